package container

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// OrderedDictType is collections.OrderedDict.
var OrderedDictType = py.NewType("collections.OrderedDict", py.MatchesSelf|py.MatchesMapping, py.DictType)

const orderedMutation = "OrderedDict mutated during iteration"

// orderedDict differs from a dict in its methods alone. Those that add entries go through a subclass's __setitem__.
type orderedDict struct {
	py.Dict
	attributes *py.Dict
}

func (*orderedDict) Type() *py.Type          { return OrderedDictType }
func (d *orderedDict) Attributes() **py.Dict { return &d.attributes }

func init() {
	slots := DictSlots()
	slots.New = func(t *py.Interp, _ *py.Type, _ []Value, _ []string) (Value, error) {
		made := new(orderedDict)
		made.Header = t.NewHeader()
		return vm.Ref(made), nil
	}
	slots.Init = func(t *py.Interp, self Value, args []Value, keywords []string) error {
		if given := len(args) - len(keywords); given > 1 {
			return py.TypeError.New("expected at most 1 arguments, got %d", given)
		}
		return updateOrdered(t, self, args, keywords)
	}
	slots.Repr, slots.Compare, slots.Binary = orderedRepr, compareOrdered, orderedUnion
	slots.InPlace = func(t *py.Interp, _ py.Operator, self, other Value) (Value, error) {
		return self, updateOrdered(t, self, []Value{other}, nil)
	}
	slots.Iter = func(_ *py.Interp, self Value) (Value, error) {
		return orderedViews[keysPart].iterate(dictOf(self), false), nil
	}
	OrderedDictType.Define(slots, defineOrderedDict)
}

func updateOrdered(t *py.Interp, self Value, args []Value, keywords []string) (err error) {
	given := len(args) - len(keywords)
	if given == 1 {
		err = eachPair(t, args[0], func(key, value Value) error { return t.SetItem(self, key, value) })
	}
	for i := 0; err == nil && i < len(keywords); i++ {
		err = t.SetItem(self, py.NewStr(keywords[i]), args[given+i])
	}
	return err
}

func eachPair(t *py.Interp, source Value, visit func(key, value Value) error) error {
	if isMapping, err := eachOfMapping(t, source, visit); isMapping || err != nil {
		return err
	}
	items, err := t.FindAttr(source, "items")
	if err == nil && items.IsBound() {
		source, err = t.Call(items)
	}
	if err != nil {
		return err
	}
	return t.Each(source, func(element Value) error {
		switch pair, err := t.Collect(element); {
		case err != nil:
			return err
		case len(pair) < 2:
			return py.ValueError.New("need more than %d value%s to unpack", len(pair), py.Plural(len(pair)))
		case len(pair) > 2:
			return py.ValueError.New("too many values to unpack (expected 2)")
		default:
			return visit(pair[0], pair[1])
		}
	})
}

func orderedRepr(t *py.Interp, self Value) (string, error) {
	name := py.TypeOf(self).ShortName()
	if dictOf(self).Len() == 0 {
		return name + "()", nil
	}
	return t.ReprOnce(self, "...", func() (string, error) {
		plain := t.NewDict()
		if err := UpdateDict(t, plain, self); err != nil {
			return "", err
		}
		shown, err := t.Repr(vm.Ref(plain))
		return name + "(" + shown + ")", err
	})
}

func compareOrdered(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
	result, err := compareDicts(t, op, self, other)
	if err != nil || result != vm.Bool(op == py.Eq) || !py.IsA(other, OrderedDictType) {
		return result, err
	}
	left, right := dictOf(self).Keys(), dictOf(other).Keys()
	versions := dictOf(self).Version() + dictOf(other).Version()
	result, err = CompareItems(t, op, &left, &right)
	if err == nil && versions != dictOf(self).Version()+dictOf(other).Version() {
		err = py.RuntimeError.New(orderedMutation)
	}
	return result, err
}

func orderedUnion(t *py.Interp, _ py.Operator, self, other Value, reflected bool) (Value, error) {
	class := py.TypeOf(self).Value()
	if !py.IsA(other, py.DictType) {
		return py.NotImplemented, nil
	} else if reflected {
		self, other = other, self
	}
	union, err := t.Call(class, self)
	if err != nil {
		return Value{}, err
	}
	return union, updateOrdered(t, union, []Value{other}, nil)
}

// atEnd reads the argument `last`, which is true by default.
func atEnd(t *py.Interp, last Value) (bool, error) {
	if !last.IsBound() {
		return true, nil
	}
	return t.Truth(last)
}

func defineOrderedDict(d *py.Definition) {
	d.DictProperty()
	defineViewMethods(d, &orderedViews)
	d.ClassMethod("fromkeys(iterable, value=)", fromKeys)
	d.Function("pop(key, default=)", popKey)
	d.Unary("clear", clearDict)
	d.Function("setdefault(key, default=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		if found, err := t.Contains(self, args[0]); err != nil {
			return Value{}, err
		} else if found {
			return t.GetItem(self, args[0])
		}
		return py.OrNone(args.Get(1)), t.SetItem(self, args[0], py.OrNone(args.Get(1)))
	})
	d.RawFunction("update", func(t *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
		if given := len(args) - len(keywords); given > 1 {
			return Value{}, py.TypeError.New("update() takes at most 1 positional argument (%d given)", given)
		}
		return py.None, updateOrdered(t, self, args, keywords)
	})
	d.Function("popitem(last=)", popOrdered)
	d.Function("move_to_end(key, last=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		last, err := atEnd(t, args.Get(1))
		if err != nil {
			return Value{}, err
		}
		position, err := dictOf(self).Find(t, args[0])
		if position >= 0 {
			dictOf(self).Move(position, last)
		} else if err == nil {
			err = py.KeyError.With(args[0])
		}
		return py.None, err
	})
	d.Unary("copy", copyOrdered)
	d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
		state, err := t.CallMethod(self, "__getstate__")
		if err != nil {
			return Value{}, err
		}
		pairs, err := IterateItems(t, self)
		return Reduction(t, py.TypeOf(self).Value(), nil, state, py.None, pairs), err
	})
}

func popOrdered(t *py.Interp, self Value, args py.Args) (Value, error) {
	dict := dictOf(self)
	switch last, err := atEnd(t, args.Get(0)); {
	case err != nil:
		return Value{}, err
	case dict.Len() == 0:
		return Value{}, py.KeyError.New("dictionary is empty")
	case last:
		return t.NewTuple(dict.PopLast()), nil
	}
	for position := dict.First(); ; position++ {
		if key, value := dict.At(position); key.IsBound() {
			dict.DeleteAt(position)
			return t.NewTuple(key, value), nil
		}
	}
}

func copyOrdered(t *py.Interp, self Value) (Value, error) {
	duplicate, err := t.Call(py.TypeOf(self).Value())
	for _, key := range dictOf(self).Keys() {
		var value Value
		if err == nil {
			value, err = t.GetItem(self, key)
		}
		if err == nil {
			err = t.SetItem(duplicate, key, value)
		}
	}
	return duplicate, err
}
