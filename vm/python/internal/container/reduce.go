package container

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// Reduction is a result of __reduce__: a maker, its arguments, and then any of state, items and pairs.
func Reduction(t *py.Interp, maker Value, args []Value, rest ...Value) Value {
	return AdoptTuple(t, append([]Value{maker, t.NewTuple(args...)}, rest...))
}

// IterateItems is iter(mapping.items()).
func IterateItems(t *py.Interp, mapping Value) (Value, error) {
	items, err := t.CallMethod(mapping, "items")
	if err != nil {
		return Value{}, err
	}
	return t.Iter(items)
}

func init() {
	py.ObjectType.Define(nil, func(d *py.Definition) {
		d.Unary("__getstate__", objectState)
		d.Unary("__reduce__", reduceObject)
		d.Function("__reduce_ex__(protocol, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			if _, err := t.Int(args[0]); err != nil {
				return Value{}, err
			} else if py.TypeOf(self).Lookup("__reduce__") != py.ObjectType.Lookup("__reduce__") {
				return t.CallMethod(self, "__reduce__")
			}
			return reduceObject(t, self)
		})
	})
	for _, typ := range []*py.Type{py.BuiltinType, py.MethodType} {
		typ.Define(nil, func(d *py.Definition) { d.Unary("__reduce__", reduceCallable) })
	}
}

// reduceCallable is the name of a builtin function, or the getattr call that binds a method.
func reduceCallable(t *py.Interp, self Value) (Value, error) {
	name, err := t.GetAttr(self, "__name__")
	method, bound := self.Object().(*vm.Method)
	if err != nil || !bound {
		return name, err
	}
	return Reduction(t, py.OrNone(t.Builtins.Globals.GetString("getattr")), []Value{method.Self, name}), nil
}

// objectState is None, a copy of __dict__, or a pair of either and a dict of the __slots__.
func objectState(t *py.Interp, self Value) (Value, error) {
	var slotNames []Value
	if typ := py.TypeOf(self); typ.Lookup("__slots__").IsBound() {
		names, err := callCopyreg(t, "_slotnames", typ.Value())
		if err != nil {
			return Value{}, err
		}
		slotNames, _ = py.ItemsOf(names)
	}
	attributes, slots := t.NewDict(), t.NewDict()
	py.EachAttribute(self, attributes.SetString)
	for _, slot := range slotNames {
		if name, _ := py.AsString(slot); attributes.GetString(name).IsBound() {
			slots.SetString(name, attributes.GetString(name))
			attributes.DeleteString(name)
		}
	}
	state := py.None
	if attributes.Len() > 0 {
		state = vm.Ref(attributes)
	}
	if slots.Len() > 0 {
		state = t.NewTuple(state, vm.Ref(slots))
	}
	return state, nil
}

func callCopyreg(t *py.Interp, name string, args ...Value) (Value, error) {
	function, err := t.ImportFrom("copyreg", name)
	if err != nil {
		return Value{}, err
	}
	return t.Call(function, args...)
}

// newArguments is what an object asks to have passed to __new__. Both are unbound if it does not say.
func newArguments(t *py.Interp, self Value) (args, keywords Value, err error) {
	both, err := t.TrySpecial(self, "__getnewargs_ex__")
	if err == nil && !both.IsBound() {
		if args, err = t.TrySpecial(self, "__getnewargs__"); err == nil && args.IsBound() && !py.IsA(args, py.TupleType) {
			err = py.TypeError.New("__getnewargs__ should return a tuple, not '%s'", py.TypeName(args))
		}
		return args, Value{}, err
	}
	switch pair, ok := py.As[vm.Tuple](both); {
	case err != nil:
	case !ok:
		err = py.TypeError.New("__getnewargs_ex__ should return a tuple, not '%s'", py.TypeName(both))
	case len(pair.Items) != 2:
		err = py.ValueError.New("__getnewargs_ex__ should return a tuple of len 2, not %d", len(pair.Items))
	case !py.IsA(pair.Items[0], py.TupleType):
		err = py.TypeError.New("first item of the tuple returned by __getnewargs_ex__ must be a tuple, not '%s'", py.TypeName(pair.Items[0]))
	case !py.IsA(pair.Items[1], py.DictType):
		err = py.TypeError.New("second item of the tuple returned by __getnewargs_ex__ must be a dict, not '%s'", py.TypeName(pair.Items[1]))
	default:
		args, keywords = pair.Items[0], pair.Items[1]
	}
	return args, keywords, err
}

// hidesState reports whether an object holds more than its attributes, items and entries tell.
func hidesState(self Value) bool {
	base := py.TypeOf(py.Unwrap(self))
	if !base.Frozen() {
		_, plain := self.Object().(*vm.Record)
		return !plain
	}
	return base != py.ObjectType && base != py.ListType && base != py.DictType && base != py.NoneType
}

func reduceObject(t *py.Interp, self Value) (Value, error) {
	typ := py.TypeOf(self)
	args, keywords, err := newArguments(t, self)
	if err != nil {
		return Value{}, err
	} else if !args.IsBound() && hidesState(self) && !overrides(typ, "__getstate__") {
		return Value{}, py.TypeError.New("cannot pickle '%s' object", typ.Name)
	}
	makerName, makerArgs := "__newobj__", []Value{typ.Value()}
	if keywords.IsBound() && dictOf(keywords).Len() > 0 {
		makerName, makerArgs = "__newobj_ex__", append(makerArgs, args, keywords)
	} else if args.IsBound() {
		makerArgs = append(makerArgs, *itemsOf(args)...)
	}
	maker, err := t.ImportFrom("copyreg", makerName)
	if err != nil {
		return Value{}, err
	}
	items, pairs := py.None, py.None
	state, err := t.CallMethod(self, "__getstate__")
	if err == nil && typ.IsSubtype(py.ListType) {
		items, err = t.Iter(self)
	} else if err == nil && typ.IsSubtype(py.DictType) {
		pairs, err = IterateItems(t, self)
	}
	return Reduction(t, maker, makerArgs, state, items, pairs), err
}
