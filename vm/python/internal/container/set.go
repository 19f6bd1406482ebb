package container

import (
	"slices"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// The types of sets.
var (
	SetType         = py.NewType("set", py.MatchesSelf, py.ObjectType)
	FrozenSetType   = py.NewType("frozenset", py.MatchesSelf, py.ObjectType)
	setIteratorType = py.NewType("set_iterator", py.Final, py.ObjectType)
)

// Type is set or frozenset.
func (s *Set) Type() *py.Type {
	if s.frozen {
		return FrozenSetType
	}
	return SetType
}

func init() {
	shared := py.Slots{
		Repr: setRepr, Compare: compareSets, Binary: combineSets, Operators: setOperators,
		Len:      func(_ *py.Interp, self Value) (int, error) { return py.Self[Set](self).used, nil },
		Contains: func(t *py.Interp, self, item Value) (bool, error) { return py.Self[Set](self).Has(t, item) },
		Iter: func(_ *py.Interp, self Value) (Value, error) {
			s := py.Self[Set](self)
			return vm.Ref(&setIterator{set: s, size: s.used, left: s.used}), nil
		},
	}
	mutable, frozen := shared, shared
	mutable.New = func(t *py.Interp, _ *py.Type, _ []Value, _ []string) (Value, error) { return vm.Ref(NewSet(t)), nil }
	mutable.Init = py.InitWith("set(iterable=, /)", func(t *py.Interp, self Value, args py.Args) error {
		s := py.Self[Set](self)
		if s.clear(); len(args) == 0 {
			return nil
		}
		return s.Update(t, args[0])
	})
	mutable.InPlaceOperators = setOperators
	mutable.InPlace = func(t *py.Interp, op py.Operator, self, other Value) (Value, error) {
		if _, ok := py.As[Set](other); !ok {
			return py.NotImplemented, nil
		}
		return self, py.Self[Set](self).change(t, op, other)
	}
	frozen.New = py.NewWith("frozenset(iterable=, /)", newFrozenSet)
	frozen.Hash = func(_ *py.Interp, self Value) (int64, error) {
		s := py.Self[Set](self)
		if s.hash == 0 {
			s.hash = s.frozenHash()
		}
		return s.hash, nil
	}
	SetType.Define(&mutable, defineSetReaders)
	SetType.Define(nil, defineSetWriters)
	FrozenSetType.Define(&frozen, defineSetReaders)
	DefineWalker(setIteratorType, (*setIterator).next, func(it *setIterator) Value {
		if it.set == nil || it.set.used != it.size {
			return vm.Int(0)
		}
		return vm.Int(max(it.left, 0))
	})
}

func newFrozenSet(t *py.Interp, class *py.Type, args py.Args) (Value, error) {
	s := &Set{Header: t.NewHeader(), frozen: true}
	if len(args) == 0 {
		return vm.Ref(s), nil
	} else if class == FrozenSetType && py.TypeOf(args[0]) == class {
		return args[0], nil
	}
	return vm.Ref(s), s.Update(t, args[0])
}

// Has is `item in s`.
func (s *Set) Has(t *py.Interp, item Value) (bool, error) {
	_, found, err := s.lookUp(t, item)
	return found, err
}

// lookUp is find for an item that may be a set, which stands for the equal frozenset.
func (s *Set) lookUp(t *py.Interp, item Value) (place int, found bool, err error) {
	entry, err := entryOf(t, item)
	if err != nil {
		other, isSet := py.As[Set](item)
		if !isSet || !py.Matches(err, py.TypeError) {
			return 0, false, err
		}
		entry = setEntry{other.frozenHash(), vm.Ref(other)}
	}
	return s.find(t, entry)
}

func setRepr(t *py.Interp, self Value) (string, error) {
	name := py.TypeName(self)
	if py.Self[Set](self).used == 0 {
		return name + "()", nil
	}
	return t.ReprOnce(self, name+"(...)", func() (string, error) {
		shown, err := reprItems(t, AdoptTuple(t, slices.Collect(py.Self[Set](self).All())), "{", "}")
		if py.TypeOf(self) != SetType {
			shown = name + "(" + shown + ")"
		}
		return shown, err
	})
}

func compareSets(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
	right, ok := py.As[Set](other)
	if !ok {
		return py.NotImplemented, nil
	}
	left := py.Self[Set](self)
	return compareAsSets(op, left.used-right.used, func(swapped bool) (bool, error) {
		if swapped {
			return left.isSuperset(t, other)
		}
		return right.isSuperset(t, self)
	})
}

func combineSets(t *py.Interp, op py.Operator, self, other Value, reflected bool) (Value, error) {
	if _, ok := py.As[Set](other); !ok {
		return py.NotImplemented, nil
	} else if reflected {
		self, other = other, self
	}
	result, err := py.Self[Set](self).combine(t, op, other)
	return vm.Ref(result), err
}

// setMethods are the named forms of the operators that take any number of iterables.
var setMethods = [...]struct {
	op             py.Operator
	makes, changes string
}{{py.Or, "union", "update"}, {py.And, "intersection", "intersection_update"}, {py.Sub, "difference", "difference_update"}}

func refuseKeywords(self Value, method string, keywords []string) error {
	if len(keywords) == 0 {
		return nil
	}
	return py.TypeError.New("%s.%s() takes no keyword arguments", py.Self[Set](self).Type().Name, method)
}

func (s *Set) changeByAll(t *py.Interp, op py.Operator, others []Value) (err error) {
	for i := 0; err == nil && i < len(others); i++ {
		err = s.change(t, op, others[i])
	}
	return err
}

func defineSetReaders(d *py.Definition) {
	d.Subscriptable()
	for _, method := range setMethods {
		d.RawFunction(method.makes, func(t *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
			s := py.Self[Set](self)
			if err := refuseKeywords(self, method.makes, keywords); err != nil || len(args) == 0 {
				return vm.Ref(s.copy(t)), err
			}
			result, err := s.combine(t, method.op, args[0])
			if err != nil {
				return Value{}, err
			}
			return vm.Ref(result), result.changeByAll(t, method.op, args[1:])
		})
	}
	d.Function("symmetric_difference(other, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		result, err := py.Self[Set](self).combine(t, py.Xor, args[0])
		return vm.Ref(result), err
	})
	test := func(name string, holds func(*Set, *py.Interp, Value) (bool, error)) {
		d.Function(name+"(other, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return py.BoolResult(holds(py.Self[Set](self), t, args[0]))
		})
	}
	test("issubset", (*Set).isSubset)
	test("issuperset", (*Set).isSuperset)
	test("isdisjoint", (*Set).isDisjoint)
	d.Unary("copy", func(t *py.Interp, self Value) (Value, error) {
		if py.TypeOf(self) == FrozenSetType {
			return self, nil
		}
		return vm.Ref(py.Self[Set](self).copy(t)), nil
	})
	d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
		items := t.NewList(slices.Collect(py.Self[Set](self).All()))
		state, err := t.CallMethod(self, "__getstate__")
		return Reduction(t, py.TypeOf(self).Value(), []Value{items}, state), err
	})
	defineSize(d, func(self Value) int {
		if places := len(py.Self[Set](self).table); places > smallestTable {
			return 200 + 16*places
		}
		return 200
	})
}

func defineSetWriters(d *py.Definition) {
	for _, method := range setMethods {
		d.RawFunction(method.changes, func(t *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
			if err := refuseKeywords(self, method.changes, keywords); err != nil {
				return Value{}, err
			}
			return py.None, py.Self[Set](self).changeByAll(t, method.op, args)
		})
	}
	d.Function("symmetric_difference_update(other, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		return py.None, py.Self[Set](self).change(t, py.Xor, args[0])
	})
	d.Function("add(item, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		return py.None, py.Self[Set](self).Add(t, args[0])
	})
	for _, name := range []string{"remove", "discard"} {
		d.Function(name+"(item, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			s := py.Self[Set](self)
			place, found, err := s.lookUp(t, args[0])
			if found {
				s.removeAt(place)
			} else if err == nil && name == "remove" {
				err = py.KeyError.With(args[0])
			}
			return py.None, err
		})
	}
	d.Unary("pop", func(_ *py.Interp, self Value) (Value, error) {
		if s := py.Self[Set](self); s.used > 0 {
			return s.pop(), nil
		}
		return Value{}, py.KeyError.New("pop from an empty set")
	})
	d.Unary("clear", func(_ *py.Interp, self Value) (Value, error) { py.Self[Set](self).clear(); return py.None, nil })
}

type setIterator struct {
	vm.Header
	set               *Set // nil once it has ended
	place, size, left int
}

func (*setIterator) Type() *py.Type { return setIteratorType }

func (it *setIterator) next(t *py.Interp) (Value, error) { return it.Step(t, nil) }

func (it *setIterator) Step(*py.Interp, *vm.Tuple) (Value, error) {
	if it.set == nil {
		return Value{}, nil
	} else if it.set.used != it.size {
		it.size = -1
		return Value{}, py.RuntimeError.New("Set changed size during iteration")
	}
	for table := it.set.table; it.place < len(table); {
		if it.place++; table[it.place-1].key.IsBound() {
			it.left--
			return table[it.place-1].key, nil
		}
	}
	it.set = nil
	return Value{}, nil
}
