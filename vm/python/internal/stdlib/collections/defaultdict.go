package collections

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

var defaultDictType = py.NewType("collections.defaultdict", py.OwnsGoType|py.MatchesSelf|py.MatchesMapping, py.DictType)

type defaultDict struct {
	py.Dict
	factory Value
}

func (*defaultDict) Type() *py.Type { return defaultDictType }

func init() {
	slots := container.DictSlots()
	slots.New = func(t *py.Interp, _ *py.Type, _ []Value, _ []string) (Value, error) {
		made := &defaultDict{factory: py.None}
		made.Header = t.NewHeader()
		return vm.Ref(made), nil
	}
	slots.Init, slots.Repr, slots.Binary, slots.GetItem = initDefaultDict, defaultDictRepr, uniteDefaultDicts, defaultDictGetItem
	defaultDictType.Define(slots, func(d *py.Definition) {
		container.Writable(d, "default_factory", func(self Value) *Value { return &py.Self[defaultDict](self).factory })
		d.Function("__missing__(key, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) { return supply(t, self, args[0]) })
		for _, name := range []string{"copy", "__copy__"} {
			d.Unary(name, func(t *py.Interp, self Value) (Value, error) { return defaultDictLike(t, self, self) })
		}
		d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
			var args []Value
			if factory := py.Self[defaultDict](self).factory; !factory.IsNone() {
				args = append(args, factory)
			}
			pairs, err := container.IterateItems(t, self)
			return container.Reduction(t, py.TypeOf(self).Value(), args, py.None, py.None, pairs), err
		})
	})
}

func initDefaultDict(t *py.Interp, self Value, args []Value, keywords []string) error {
	factory := py.None
	if len(args) > len(keywords) {
		if factory, args = args[0], args[1:]; !factory.IsNone() && !py.Callable(factory) {
			return py.TypeError.New("first argument must be callable or None")
		}
	}
	py.Self[defaultDict](self).factory = factory
	return py.DictType.Init(t, self, args, keywords)
}

func defaultDictGetItem(t *py.Interp, self, key Value) (Value, error) {
	dict, exact := self.Object().(*defaultDict)
	if !exact {
		return py.DictType.GetItem(t, self, key)
	} else if value, err := dict.Get(t, key); err != nil || value.IsBound() {
		return value, err
	}
	return supply(t, self, key)
}

func supply(t *py.Interp, self, key Value) (Value, error) {
	factory := py.Self[defaultDict](self).factory
	if factory.IsNone() {
		return Value{}, py.KeyError.With(key)
	}
	value, err := t.Call(factory)
	if err != nil {
		return Value{}, err
	}
	return value, t.SetItem(self, key, value)
}

func defaultDictRepr(t *py.Interp, self Value) (string, error) {
	entries, err := py.DictType.Repr(t, self)
	if err != nil {
		return "", err
	}
	factory := py.Self[defaultDict](self).factory
	shown, err := t.ReprOnce(factory, "...", func() (string, error) { return t.Repr(factory) })
	return py.TypeOf(self).ShortName() + "(" + shown + ", " + entries + ")", err
}

func defaultDictLike(t *py.Interp, self, entries Value) (Value, error) {
	return t.Call(py.TypeOf(self).Value(), py.Self[defaultDict](self).factory, entries)
}

func uniteDefaultDicts(t *py.Interp, _ py.Operator, self, other Value, reflected bool) (Value, error) {
	left, right := self, other
	if !py.IsA(other, py.DictType) {
		return py.NotImplemented, nil
	} else if reflected {
		left, right = other, self
	}
	union, err := defaultDictLike(t, self, left)
	if dict, ok := py.AsDict(union); ok && err == nil {
		err = container.UpdateDict(t, dict, right)
	}
	return union, err
}
