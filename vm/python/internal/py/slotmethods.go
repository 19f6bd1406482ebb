package py

import "notional/vm"

// addSlotMethods gives a shared type a __dunder__ method for each of its slots.
func (d *Definition) addSlotMethods() {
	typ := d.owner
	if typ.Slots.New != nil {
		d.add(staticMethod, "__new__", nil, typ.callNew).fromSlot = true
	}
	if typ.Init != nil {
		d.add(slotMethod, "__init__", nil, func(t *Interp, self Value, args []Value, keywords []string) (Value, error) {
			return None, typ.Init(t, self, args, keywords)
		}).fromSlot = true
	}
	if typ.Call != nil {
		d.add(slotMethod, "__call__", nil, typ.Call).fromSlot = true
	}
	d.addValueMethods(typ)
	d.addOperatorMethods(typ)
	d.addContainerMethods(typ)
	d.addAttributeMethods(typ)
}

func (d *Definition) slot(present bool, signature string, function Func) {
	if present {
		d.add(slotMethod, signature, function, nil).fromSlot = true
	}
}

func (d *Definition) addValueMethods(typ *Type) {
	d.slot(typ.Repr != nil, "__repr__()", func(t *Interp, self Value, _ Args) (Value, error) { return StrResult(typ.Repr(t, self)) })
	d.slot(typ.Str != nil, "__str__()", func(t *Interp, self Value, _ Args) (Value, error) { return StrResult(typ.Str(t, self)) })
	d.slot(typ.Format != nil, "__format__(spec, /)", func(t *Interp, self Value, args Args) (Value, error) {
		spec, ok := AsString(args[0])
		if !ok {
			return Value{}, TypeError.New("__format__() argument must be str, not %s", ArgumentTypeName(args[0]))
		}
		return StrResult(typ.Format(t, self, spec))
	})
	d.slot(typ.Truth != nil, "__bool__()", func(t *Interp, self Value, _ Args) (Value, error) { return BoolResult(typ.Truth(t, self)) })
	d.slot(typ.Hash != nil, "__hash__()", func(t *Interp, self Value, _ Args) (Value, error) { return IntResult(typ.Hash(t, self)) })
	if typ.Hash == nil && typ.Compare != nil {
		d.Constant("__hash__", None)
	}
}

func (d *Definition) addOperatorMethods(typ *Type) {
	for op := range comparisonCount {
		d.slot(typ.Compare != nil, comparisonNames[op].method+"(other, /)", func(t *Interp, self Value, args Args) (Value, error) {
			return typ.Compare(t, op, self, args[0])
		})
	}
	for op := range operatorCount {
		if !typ.Operators.Has(op) {
			continue
		}
		names := operatorNames[op]
		d.slot(true, names.method+"(other, /)", func(t *Interp, self Value, args Args) (Value, error) {
			return typ.Binary(t, op, self, args[0], false)
		})
		d.slot(op != Add || typ.Flags&Sequence == 0, names.reflected+"(other, /)", func(t *Interp, self Value, args Args) (Value, error) {
			return typ.Binary(t, op, self, args[0], true)
		})
		d.slot(typ.InPlaceOperators.Has(op), names.inPlace+"(other, /)", func(t *Interp, self Value, args Args) (Value, error) {
			return typ.InPlace(t, op, self, args[0])
		})
	}
}

func (d *Definition) addContainerMethods(typ *Type) {
	d.slot(typ.Len != nil, "__len__()", func(t *Interp, self Value, _ Args) (Value, error) { return IntResult(typ.Len(t, self)) })
	d.slot(typ.GetItem != nil, "__getitem__(key, /)", func(t *Interp, self Value, args Args) (Value, error) {
		return typ.GetItem(t, self, args[0])
	})
	d.slot(typ.SetItem != nil, "__setitem__(key, value, /)", func(t *Interp, self Value, args Args) (Value, error) {
		return None, typ.SetItem(t, self, args[0], args[1])
	})
	d.slot(typ.DelItem != nil, "__delitem__(key, /)", func(t *Interp, self Value, args Args) (Value, error) {
		return None, typ.DelItem(t, self, args[0])
	})
	d.slot(typ.Contains != nil, "__contains__(item, /)", func(t *Interp, self Value, args Args) (Value, error) {
		return BoolResult(typ.Contains(t, self, args[0]))
	})
	d.slot(typ.Iter != nil, "__iter__()", func(t *Interp, self Value, _ Args) (Value, error) { return typ.Iter(t, self) })
	d.slot(typ.Next != nil, "__next__()", func(t *Interp, self Value, _ Args) (Value, error) {
		item, err := typ.Next(t, self)
		if err == nil && !item.IsBound() {
			err = StopIteration.With()
		}
		return item, err
	})
}

func (d *Definition) addAttributeMethods(typ *Type) {
	d.slot(typ.GetAttr != nil, "__getattribute__(name, /)", getAttributeMethod(typ.GetAttr))
	d.slot(typ.SetAttr != nil, "__setattr__(name, value, /)", setAttributeMethod(typ.SetAttr))
	d.slot(typ.SetAttr != nil, "__delattr__(name, /)", setAttributeMethod(typ.SetAttr))
	d.slot(typ.Get != nil, "__get__(instance, owner=, /)", func(t *Interp, self Value, args Args) (Value, error) {
		owner, _ := args.Get(1).Object().(*Type)
		switch {
		case !args.Given(0) && !args.Given(1):
			return Value{}, TypeError.New("__get__(None, None) is invalid")
		case owner == nil:
			owner = TypeOf(args[0])
		}
		if args[0].IsNone() {
			return typ.Get(t, self, Value{}, owner)
		}
		return typ.Get(t, self, args[0], owner)
	})
	set := func(t *Interp, self Value, args Args) (Value, error) {
		return None, typ.Set(t, self, args[0], args.Get(1))
	}
	d.slot(typ.Set != nil, "__set__(instance, value, /)", set)
	d.slot(typ.Set != nil, "__delete__(instance, /)", set)
}

func getAttributeMethod(get func(*Interp, Value, string) (Value, error)) Func {
	return func(t *Interp, self Value, args Args) (Value, error) {
		name, err := AttributeName(args[0])
		if err != nil {
			return Value{}, err
		}
		attribute, err := get(t, self, name)
		if err == nil && !attribute.IsBound() {
			err = t.MissingAttribute(self, name)
		}
		return attribute, err
	}
}

func setAttributeMethod(set func(*Interp, Value, string, Value) error) Func {
	return func(t *Interp, self Value, args Args) (Value, error) {
		name, err := AttributeName(args[0])
		if err != nil {
			return Value{}, err
		}
		return None, set(t, self, name, args.Get(1))
	}
}

// callNew is a shared type's __new__.
func (typ *Type) callNew(t *Interp, _ Value, args []Value, keywords []string) (Value, error) {
	if len(args) == len(keywords) {
		return Value{}, TypeError.New("%s.__new__(): not enough arguments", typ.Name)
	}
	class, ok := args[0].Object().(*Type)
	switch {
	case !ok:
		return Value{}, TypeError.New("%s.__new__(X): X is not a type object (%s)", typ.Name, TypeName(args[0]))
	case !class.IsSubtype(typ):
		return Value{}, TypeError.New("%s.__new__(%s): %[2]s is not a subtype of %[1]s", typ.Name, class.Name)
	case class.layout != typ.layout:
		return Value{}, TypeError.New("%s.__new__(%s) is not safe, use %s.__new__()", typ.Name, class.Name, class.layout.Name)
	}
	return typ.construct(t, class, args[1:], keywords)
}

// construct makes an instance of class with the New slot of a shared type.
func (typ *Type) construct(t *Interp, class *Type, args []Value, keywords []string) (Value, error) {
	instance, err := typ.Slots.New(t, class, args, keywords)
	if err != nil {
		return Value{}, err
	}
	return t.Wrap(class, instance), nil
}

// StrResult passes on the result of a Go function as a Python value.
func StrResult(text string, err error) (Value, error) { return NewStr(text), err }

// BoolResult passes on the result of a Go function as a Python value.
func BoolResult(truth bool, err error) (Value, error) { return vm.Bool(truth), err }

// IntResult passes on the result of a Go function as a Python value.
func IntResult[T int | int64](n T, err error) (Value, error) { return vm.Int(n), err }
