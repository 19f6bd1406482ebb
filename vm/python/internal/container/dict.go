package container

import (
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
)

func dictOf(self Value) *py.Dict {
	dict, _ := py.AsDict(self)
	return dict
}

// DictSlots are the slots of dict, for a subtype to start from.
func DictSlots() *py.Slots {
	return &py.Slots{
		New: func(t *py.Interp, _ *py.Type, _ []Value, _ []string) (Value, error) { return vm.Ref(t.NewDict()), nil },
		Init: func(t *py.Interp, self Value, args []Value, keywords []string) error {
			return updateFromCall(t, "dict", dictOf(self), args, keywords)
		},
		Repr: dictRepr, Compare: compareDicts, Binary: dictUnion,
		InPlace: func(t *py.Interp, _ py.Operator, self, other Value) (Value, error) {
			return self, UpdateDict(t, dictOf(self), other)
		},
		Operators: py.OperatorsOf(py.Or), InPlaceOperators: py.OperatorsOf(py.Or),
		Len:     func(_ *py.Interp, self Value) (int, error) { return dictOf(self).Len(), nil },
		GetItem: dictGetItem,
		SetItem: func(t *py.Interp, self, key, value Value) error { return dictOf(self).Set(t, key, value) },
		DelItem: func(t *py.Interp, self, key Value) error {
			value, err := dictOf(self).Delete(t, key)
			if err == nil && !value.IsBound() {
				err = py.KeyError.With(key)
			}
			return err
		},
		Contains: func(t *py.Interp, self, key Value) (bool, error) {
			position, err := dictOf(self).Find(t, key)
			return position >= 0, err
		},
		Iter: func(_ *py.Interp, self Value) (Value, error) {
			return dictViews[keysPart].iterate(dictOf(self), false), nil
		},
	}
}

func init() {
	py.DictType.Define(DictSlots(), defineDict)
}

func dictGetItem(t *py.Interp, self, key Value) (Value, error) {
	value, err := dictOf(self).Get(t, key)
	if err != nil || value.IsBound() {
		return value, err
	}
	if py.TypeOf(self) != py.DictType {
		if value, err = t.TrySpecial(self, "__missing__", key); err != nil || value.IsBound() {
			return value, err
		}
	}
	return Value{}, py.KeyError.With(key)
}

func dictRepr(t *py.Interp, self Value) (string, error) {
	return t.ReprOnce(self, "{...}", func() (string, error) {
		var text strings.Builder
		for key, value := range dictOf(self).All() {
			if text.Len() > 0 {
				text.WriteString(", ")
			}
			if err := writeRepr(t, &text, key); err != nil {
				return "", err
			}
			text.WriteString(": ")
			if err := writeRepr(t, &text, value); err != nil {
				return "", err
			}
		}
		return "{" + text.String() + "}", nil
	})
}

func compareDicts(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
	right, ok := py.AsDict(other)
	if !ok || op > py.Ne {
		return py.NotImplemented, nil
	}
	left := dictOf(self)
	equal := left.Len() == right.Len()
	for position := left.First(); equal && position < left.Positions(); position++ {
		key, value := left.At(position)
		if !key.IsBound() {
			continue
		}
		found, err := right.FindHashed(t, key, left.HashAt(position))
		if equal = found >= 0; equal {
			_, counterpart := right.At(found)
			equal, err = t.Equal(value, counterpart)
		}
		if err != nil {
			return Value{}, err
		}
	}
	return vm.Bool(equal == (op == py.Eq)), nil
}

func dictUnion(t *py.Interp, _ py.Operator, self, other Value, reflected bool) (Value, error) {
	// A subtype that is written in Go has its own |, which goes first.
	if typ := py.TypeOf(other); !typ.IsSubtype(py.DictType) || typ != py.DictType && typ.Frozen() && py.TypeOf(self) == py.DictType {
		return py.NotImplemented, nil
	} else if reflected {
		self, other = other, self
	}
	union := t.NewDict()
	if err := UpdateDict(t, union, self); err != nil {
		return Value{}, err
	}
	return vm.Ref(union), UpdateDict(t, union, other)
}

func updateFromCall(t *py.Interp, name string, dict *py.Dict, args []Value, keywords []string) error {
	given := len(args) - len(keywords)
	err := py.CheckCount(name, given, 0, 1)
	if err == nil && given == 1 {
		err = UpdateDict(t, dict, args[0])
	}
	for i := 0; err == nil && i < len(keywords); i++ {
		err = dict.Set(t, py.NewStr(keywords[i]), args[given+i])
	}
	return err
}

// UpdateDict is dict.update for one mapping or iterable of pairs.
func UpdateDict(t *py.Interp, dict *py.Dict, source Value) error {
	if other, ok := py.AsDict(source); ok {
		if typ := py.TypeOf(source); typ == py.DictType || !typ.IsSubtype(OrderedDictType) && !overrides(typ, "__iter__") {
			return dict.Merge(t, other)
		}
	}
	set := func(key, value Value) error { return dict.Set(t, key, value) }
	if isMapping, err := eachOfMapping(t, source, set); isMapping || err != nil {
		return err
	}
	count := 0
	return t.Each(source, func(element Value) error {
		pair, ok := py.ItemsOf(element)
		if !ok {
			var err error
			if pair, err = t.Collect(element); py.Matches(err, py.TypeError) {
				return py.TypeError.New("cannot convert dictionary update sequence element #%d to a sequence", count)
			} else if err != nil {
				return err
			}
		}
		if len(pair) != 2 {
			return py.ValueError.New("dictionary update sequence element #%d has length %d; 2 is required", count, len(pair))
		}
		count++
		return set(pair[0], pair[1])
	})
}

// overrides reports whether a method of a type is not written in Go.
func overrides(typ *py.Type, method string) bool {
	_, builtin := typ.Lookup(method).Object().(*py.Builtin)
	return !builtin
}

// eachOfMapping visits the entries of source if it has a keys method.
func eachOfMapping(t *py.Interp, source Value, visit func(key, value Value) error) (isMapping bool, err error) {
	method, err := t.FindAttr(source, "keys")
	if err != nil || !method.IsBound() {
		return false, err
	}
	view, err := t.Call(method)
	if err != nil {
		return true, err
	} else if !py.Iterable(view) {
		return true, py.TypeError.New("%s.keys() returned a non-iterable (type %s)", py.TypeName(source), py.TypeName(view))
	}
	keys, err := t.Collect(view)
	for i := 0; err == nil && i < len(keys); i++ {
		var value Value
		if value, err = t.GetItem(source, keys[i]); err == nil {
			err = visit(keys[i], value)
		}
	}
	return true, err
}

func defineDict(d *py.Definition) {
	d.Subscriptable()
	defineViewMethods(d, &dictViews)
	d.Function("get(key, default=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		value, err := dictOf(self).Get(t, args[0])
		if !value.IsBound() {
			value = py.OrNone(args.Get(1))
		}
		return value, err
	})
	d.Function("setdefault(key, default=, /)", setDefault)
	d.Function("pop(key, default=, /)", popKey)
	d.Unary("popitem", func(t *py.Interp, self Value) (Value, error) {
		dict := dictOf(self)
		if dict.Len() == 0 {
			return Value{}, py.KeyError.New("popitem(): dictionary is empty")
		}
		return t.NewTuple(dict.PopLast()), nil
	})
	d.RawFunction("update", func(t *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
		return py.None, updateFromCall(t, "update", dictOf(self), args, keywords)
	})
	d.ClassMethod("fromkeys(iterable, value=, /)", fromKeys)
	d.Unary("clear", clearDict)
	d.Unary("copy", func(t *py.Interp, self Value) (Value, error) {
		duplicate := t.NewDict()
		return vm.Ref(duplicate), UpdateDict(t, duplicate, self)
	})
	defineSize(d, dictSize)
}

func clearDict(_ *py.Interp, self Value) (Value, error) {
	dictOf(self).Clear()
	return py.None, nil
}

// dictSize is CPython's for a dict that has only grown.
func dictSize(self Value) int {
	dict := dictOf(self)
	if dict.Len() == 0 {
		return 48
	}
	places, placeSize, entrySize := 8, 1, 16
	for places*2/3 < dict.Len() {
		if places *= 2; places == 1<<8 || places == 1<<16 {
			placeSize *= 2
		}
	}
	for key := range dict.All() {
		if py.TypeOf(key) != py.StrType {
			entrySize = 24
		}
	}
	return 80 + places*placeSize + places*2/3*entrySize
}

func setDefault(t *py.Interp, self Value, args py.Args) (Value, error) {
	dict, key := dictOf(self), args[0]
	hash, err := t.Hash(key)
	if err != nil {
		return Value{}, err
	}
	position, err := dict.FindHashed(t, key, hash)
	if err != nil {
		return Value{}, err
	} else if position >= 0 {
		_, value := dict.At(position)
		return value, nil
	}
	value := py.OrNone(args.Get(1))
	dict.AddHashed(key, hash, value)
	return value, nil
}

func popKey(t *py.Interp, self Value, args py.Args) (value Value, err error) {
	if dict := dictOf(self); dict.Len() > 0 {
		value, err = dict.Delete(t, args[0])
	}
	if err != nil || value.IsBound() {
		return value, err
	} else if args.Get(1).IsBound() {
		return args[1], nil
	}
	return Value{}, py.KeyError.With(args[0])
}

func fromKeys(t *py.Interp, class Value, args py.Args) (Value, error) {
	iterable, value := args[0], py.OrNone(args.Get(1))
	made, err := t.Call(class)
	if err != nil {
		return Value{}, err
	}
	if dict, exact := made.Object().(*py.Dict); exact {
		if set, exact := iterable.Object().(*Set); exact {
			return made, set.each(func(entry setEntry) error { return dict.SetHashed(t, entry.key, entry.hash, value) })
		}
	}
	return made, t.Each(iterable, func(key Value) error { return t.SetItem(made, key, value) })
}
