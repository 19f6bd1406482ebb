package py

import "notional/vm"

// refreshSlots derives a class's slots from its attributes. A slot is taken from
// a shared type if all its methods are that type's, and otherwise calls the methods.
// It asks for a hundred names, which Lookup would keep for every class.
func (typ *Type) refreshSlots() {
	from := func(names ...string) *Slots {
		source := &Slots{}
		for _, name := range names {
			attribute := lookupAlong(typ.MRO, name)
			builtin, _ := attribute.Object().(*Builtin)
			switch {
			case !attribute.IsBound():
			case builtin == nil || !builtin.fromSlot || builtin.Name != name || !typ.IsSubtype(builtin.Owner):
				return &dispatchers
			default:
				source = &builtin.Owner.Slots
			}
		}
		return source
	}
	compare := from("__eq__", "__ne__", "__lt__", "__le__", "__gt__", "__ge__")
	typ.Slots = Slots{
		Init: from("__init__").Init, Call: from("__call__").Call,
		Repr: from("__repr__").Repr, Str: from("__str__").Str, Format: from("__format__").Format,
		Hash: from("__hash__").Hash, Truth: from("__bool__").Truth, Compare: compare.Compare,
		Len: from("__len__").Len, GetItem: from("__getitem__").GetItem,
		SetItem: from("__setitem__").SetItem, DelItem: from("__delitem__").DelItem,
		Contains: from("__contains__").Contains, Iter: from("__iter__").Iter, Next: from("__next__").Next,
		GetAttr: from("__getattribute__").GetAttr, SetAttr: from("__setattr__", "__delattr__").SetAttr,
		Get: from("__get__").Get, Set: from("__set__", "__delete__").Set,
		Binary: dispatchers.Binary, InPlace: dispatchers.InPlace,
	}
	for op, names := range operatorNames {
		if lookupAlong(typ.MRO, names.method).IsBound() || lookupAlong(typ.MRO, names.reflected).IsBound() {
			typ.Operators |= 1 << op
		}
		if lookupAlong(typ.MRO, names.inPlace).IsBound() {
			typ.InPlaceOperators |= 1 << op
		}
	}
	class := typ.class
	class.overridesNew = from("__new__") == &dispatchers
	class.overridesInit = from("__init__") != &ObjectType.Slots
	class.overridesCall = from("__call__") == &dispatchers
	class.overridesIter = from("__iter__") == &dispatchers
	class.initializer = typ.function("__init__")
	class.frequent = typ.frequentMethods()
	_, inheritsClass := lookupAlong(typ.MRO, "__class__").Object().(*getSet)
	class.overridesClass = !inheritsClass
	class.overridesGetAttribute = from("__getattribute__") == &dispatchers
	class.hasFinalizer = lookupAlong(typ.MRO, "__del__").IsBound()
	class.hasGetAttr = lookupAlong(typ.MRO, "__getattr__").IsBound()
	if typ.Slots.New = dispatchers.New; !class.overridesNew {
		if builtin, ok := lookupAlong(typ.MRO, "__new__").Object().(*Builtin); ok && builtin.Owner.layout == typ.layout {
			typ.Slots.New = builtin.Owner.Slots.New
		}
	}
}

// function is a method if it is a Python function, or else nil.
func (typ *Type) function(name string) *vm.Closure {
	function, _ := lookupAlong(typ.MRO, name).Object().(*vm.Closure)
	return function
}

// frequentMethods saves the commonest dispatchers a search by name.
type frequentMethods struct {
	binary                      [operatorCount]*vm.Closure
	compare                     [comparisonCount]*vm.Closure
	getItem, length, next, hash *vm.Closure
}

func (typ *Type) frequentMethods() frequentMethods {
	methods := frequentMethods{
		getItem: typ.function("__getitem__"), length: typ.function("__len__"), next: typ.function("__next__"), hash: typ.function("__hash__"),
	}
	for op, names := range operatorNames {
		methods.binary[op] = typ.function(names.method)
	}
	for op, names := range comparisonNames {
		methods.compare[op] = typ.function(names.method)
	}
	return methods
}

// frequentOf takes an instance of a class of the program.
func frequentOf(self Value) *frequentMethods { return &TypeOf(self).class.frequent }

// callFrequent is CallSpecial for a method that is function, unless that is nil.
func (t *Interp) callFrequent(function *vm.Closure, self Value, name string, args ...Value) (Value, error) {
	if function != nil {
		return t.ReenterPlainly(function, self, args)
	}
	return t.CallSpecial(self, name, args...)
}

// dispatchers are the slots that call a class's own methods.
var dispatchers Slots

func init() {
	dispatchers = Slots{
		New: dispatchNew, Init: dispatchInit,
		Call: func(t *Interp, self Value, args []Value, keywords []string) (Value, error) {
			return t.applySpecial(self, "__call__", args, keywords)
		},
		Repr:   func(t *Interp, self Value) (string, error) { return t.dispatchText(self, "__repr__") },
		Str:    func(t *Interp, self Value) (string, error) { return t.dispatchText(self, "__str__") },
		Format: dispatchFormat, Hash: dispatchHash, Truth: dispatchTruth,
		Compare: func(t *Interp, op Comparison, self, other Value) (Value, error) {
			return t.callFrequent(frequentOf(self).compare[op], self, comparisonNames[op].method, other)
		},
		Binary: dispatchBinary,
		InPlace: func(t *Interp, op Operator, self, other Value) (Value, error) {
			return t.CallSpecial(self, operatorNames[op].inPlace, other)
		},
		Len: dispatchLen,
		GetItem: func(t *Interp, self, key Value) (Value, error) {
			return t.callFrequent(frequentOf(self).getItem, self, "__getitem__", key)
		},
		SetItem: func(t *Interp, self, key, value Value) error {
			return dropResult(t.CallSpecial(self, "__setitem__", key, value))
		},
		DelItem:  func(t *Interp, self, key Value) error { return dropResult(t.CallSpecial(self, "__delitem__", key)) },
		Contains: dispatchContains, Iter: dispatchIter,
		Next: func(t *Interp, self Value) (Value, error) {
			return t.callFrequent(frequentOf(self).next, self, "__next__")
		},
		GetAttr: func(t *Interp, self Value, name string) (Value, error) {
			return t.CallSpecial(self, "__getattribute__", NewStr(name))
		},
		SetAttr: func(t *Interp, self Value, name string, value Value) error {
			return t.dispatchStore(self, "__setattr__", "__delattr__", NewStr(name), value)
		},
		Get: func(t *Interp, self, instance Value, owner *Type) (Value, error) {
			return t.Call(TypeOf(self).Lookup("__get__"), self, OrNone(instance), owner.Value())
		},
		Set: func(t *Interp, self, instance, value Value) error {
			return t.dispatchStore(self, "__set__", "__delete__", instance, value)
		},
	}
}

func dropResult(_ Value, err error) error { return err }

func dispatchNew(t *Interp, class *Type, args []Value, keywords []string) (Value, error) {
	constructor, err := t.GetAttr(class.Value(), "__new__")
	if err != nil {
		return Value{}, err
	}
	return t.Apply(constructor, class.Value(), args, keywords)
}

func dispatchInit(t *Interp, self Value, args []Value, keywords []string) error {
	result, err := t.applySpecial(self, "__init__", args, keywords)
	if err != nil {
		return err
	}
	return dropResult(finishInit(t.Machine, result, self))
}

func finishInit(_ *vm.Machine, result, instance Value) (Value, error) {
	if !result.IsNone() {
		return Value{}, TypeError.New("__init__() should return None, not '%s'", TypeName(result))
	}
	return instance, nil
}

func (t *Interp) dispatchText(self Value, method string) (string, error) {
	result, err := t.CallSpecial(self, method)
	text, ok := AsString(result)
	if err == nil && !ok {
		err = TypeError.New("%s returned non-string (type %s)", method, TypeName(result))
	}
	return text, err
}

func dispatchFormat(t *Interp, self Value, spec string) (string, error) {
	result, err := t.CallSpecial(self, "__format__", NewStr(spec))
	text, ok := AsString(result)
	if err == nil && !ok {
		err = TypeError.New("__format__ must return a str, not %s", TypeName(result))
	}
	return text, err
}

func dispatchHash(t *Interp, self Value) (int64, error) {
	function := frequentOf(self).hash
	if function == nil && TypeOf(self).Lookup("__hash__").IsNone() {
		return 0, unhashable(self)
	}
	result, err := t.callFrequent(function, self, "__hash__")
	if err != nil {
		return 0, err
	}
	if !IsA(result, IntType) {
		return 0, TypeError.New("__hash__ method should return an integer")
	}
	if hash, fits := AsInt(result); fits && hash != -1 {
		return hash, nil
	}
	return t.Hash(Unwrap(result))
}

func dispatchTruth(t *Interp, self Value) (bool, error) {
	result, err := t.CallSpecial(self, "__bool__")
	if err == nil && !result.IsBool() {
		err = TypeError.New("__bool__ should return bool, returned %s", TypeName(result))
	}
	return result == True, err
}

func dispatchBinary(t *Interp, op Operator, self, other Value, reflected bool) (Value, error) {
	name := operatorNames[op].method
	if reflected {
		name = operatorNames[op].reflected
	} else if function := frequentOf(self).binary[op]; function != nil {
		return t.ReenterPlainly(function, self, []Value{other})
	}
	result, err := t.TrySpecial(self, name, other)
	if err == nil && !result.IsBound() {
		result = NotImplemented
	}
	return result, err
}

func dispatchLen(t *Interp, self Value) (int, error) {
	result, err := t.callFrequent(frequentOf(self).length, self, "__len__")
	if err != nil || result.IsInt() && result.Int() >= 0 {
		return int(result.Int()), err
	}
	if length, err := t.ClampedInt(result); err == nil && length < 0 {
		return 0, ValueError.New("__len__() should return >= 0")
	}
	return t.IndexInt(result, OverflowError)
}

func dispatchContains(t *Interp, self, item Value) (bool, error) {
	if TypeOf(self).Lookup("__contains__").IsNone() {
		return false, TypeError.New("'%s' object is not a container", TypeName(self))
	}
	return t.TruthOf(t.CallSpecial(self, "__contains__", item))
}

func dispatchIter(t *Interp, self Value) (Value, error) {
	if TypeOf(self).Lookup("__iter__").IsNone() {
		return Value{}, notIterable(self)
	}
	iterator, err := t.CallSpecial(self, "__iter__")
	if err == nil && TypeOf(iterator).Next == nil {
		err = TypeError.New("iter() returned non-iterator of type '%s'", TypeName(iterator))
	}
	return iterator, err
}

func (t *Interp) dispatchStore(self Value, setter, deleter string, key, value Value) error {
	if value.IsBound() {
		return dropResult(t.CallSpecial(self, setter, key, value))
	}
	return dropResult(t.CallSpecial(self, deleter, key))
}
