package collections

import (
	"math"
	"strconv"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

var dequeType = py.NewType("collections.deque", py.OwnsGoType|py.Sequence|py.MatchesSequence, py.ObjectType)

func init() {
	operators := py.OperatorsOf(py.Add, py.Mul)
	dequeType.Define(&py.Slots{
		New: func(t *py.Interp, _ *py.Type, _ []Value, _ []string) (Value, error) {
			return vm.Ref(&Deque{Header: t.NewHeader(), maxLength: -1}), nil
		},
		Init: py.InitWith("deque(iterable=, maxlen=)", initDeque), Repr: dequeRepr,
		Compare: func(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
			left := py.Self[Deque](self)
			right, ok := py.As[Deque](other)
			if !ok {
				return py.NotImplemented, nil
			} else if op <= py.Ne && left.length != right.length {
				return vm.Bool(op == py.Ne), nil
			}
			return container.CompareItems(t, op, new(left.Items()), new(right.Items()))
		},
		Binary: combineDeques, InPlace: changeDeque, Operators: operators, InPlaceOperators: operators,
		Len: func(_ *py.Interp, self Value) (int, error) { return py.Self[Deque](self).length, nil },
		GetItem: func(t *py.Interp, self, key Value) (Value, error) {
			q := py.Self[Deque](self)
			index, err := q.subscript(t, key)
			if err != nil {
				return Value{}, err
			}
			return *q.at(index), nil
		},
		SetItem: setDequeItem,
		DelItem: func(t *py.Interp, self, key Value) error { return setDequeItem(t, self, key, Value{}) },
		Contains: func(t *py.Interp, self, item Value) (bool, error) {
			q := py.Self[Deque](self)
			index, err := q.find(t, item, 0, q.length, py.RuntimeError)
			return index >= 0, err
		},
		Iter: func(_ *py.Interp, self Value) (Value, error) { return py.Self[Deque](self).iterate(false), nil },
	}, defineDequeEnds)
	dequeType.Define(nil, defineDequeSequence)
	for _, typ := range []*py.Type{dequeIteratorType, dequeReverseIteratorType} {
		container.DefineWalker(typ, (*dequeIterator).next, func(it *dequeIterator) Value { return vm.Int(it.left) })
	}
}

func initDeque(t *py.Interp, self Value, args py.Args) (err error) {
	q, maxLength := py.Self[Deque](self), -1
	if args.Given(1) {
		if !py.IsA(args[1], py.IntType) {
			return py.TypeError.New("an integer is required")
		} else if maxLength, err = t.Int(args[1]); err != nil {
			return err
		} else if maxLength < 0 {
			return py.ValueError.New("maxlen must be non-negative")
		}
	}
	q.maxLength = maxLength
	if q.clear(); !args.Get(0).IsBound() {
		return nil
	}
	return q.extend(t, args[0], (*Deque).pushRight)
}

func (q *Deque) extend(t *py.Interp, iterable Value, push func(*Deque, Value)) error {
	if py.Self[Deque](iterable) == q {
		iterable = t.NewList(q.Items())
	}
	return t.Each(iterable, func(item Value) error {
		push(q, item)
		return nil
	})
}

func dequeRepr(t *py.Interp, self Value) (string, error) {
	return t.ReprOnce(self, "[...]", func() (string, error) {
		q := py.Self[Deque](self)
		shown, err := t.Repr(t.NewList(q.Items()))
		if q.maxLength >= 0 {
			shown += ", maxlen=" + strconv.Itoa(q.maxLength)
		}
		return py.TypeOf(self).ShortName() + "(" + shown + ")", err
	})
}

func (q *Deque) subscript(t *py.Interp, key Value) (int, error) {
	if !py.HasIndex(key) {
		return 0, py.TypeError.New("sequence index must be integer, not '%s'", py.TypeName(key))
	}
	index, err := t.IndexInt(key, py.IndexError)
	if index < 0 {
		index += q.length
	}
	if err == nil && (index < 0 || index >= q.length) {
		err = py.IndexError.New("deque index out of range")
	}
	return index, err
}

func setDequeItem(t *py.Interp, self, key, value Value) error {
	q := py.Self[Deque](self)
	index, err := q.subscript(t, key)
	if err == nil && value.IsBound() {
		*q.at(index) = value
	} else if err == nil {
		q.removeAt(index)
	}
	return err
}

// withMaxLength is the arguments that make a deque like q out of items.
func (q *Deque) withMaxLength(items Value) []Value {
	if q.maxLength < 0 {
		return []Value{items}
	}
	return []Value{items, vm.Int(q.maxLength)}
}

func copyDeque(t *py.Interp, self Value) (Value, error) {
	duplicate, err := t.Call(py.TypeOf(self).Value(), py.Self[Deque](self).withMaxLength(self)...)
	if err == nil && !py.IsA(duplicate, dequeType) {
		err = py.TypeError.New("%s() must return a deque, not %s", py.TypeName(self), py.TypeName(duplicate))
	}
	return duplicate, err
}

func combineDeques(t *py.Interp, op py.Operator, self, other Value, reflected bool) (Value, error) {
	if op == py.Add && (reflected || !py.IsA(other, dequeType)) || op == py.Mul && !py.HasIndex(other) {
		return py.NotImplemented, nil
	}
	result, err := copyDeque(t, self)
	if err != nil {
		return Value{}, err
	}
	return changeDeque(t, op, result, other)
}

func changeDeque(t *py.Interp, op py.Operator, self, other Value) (Value, error) {
	q := py.Self[Deque](self)
	if op == py.Add {
		return self, q.extend(t, other, (*Deque).pushRight)
	} else if !py.HasIndex(other) {
		return py.NotImplemented, nil
	}
	times, err := t.IndexInt(other, py.OverflowError)
	if err != nil || q.length == 0 {
		return self, err
	} else if q.maxLength >= 0 {
		times = min(times, min(q.maxLength/q.length, math.MaxInt-1)+1)
	}
	if err := container.ReserveItems(t, q.length, max(times, 0)); err != nil {
		return Value{}, err
	}
	items := q.Items()
	for q.clear(); times > 0; times-- {
		for _, item := range items {
			q.pushRight(item)
		}
	}
	return self, nil
}

func defineDequeEnds(d *py.Definition) {
	end := func(side string, push func(*Deque, Value), pop func(*Deque) Value) {
		d.Function("append"+side+"(item, /)", func(_ *py.Interp, self Value, args py.Args) (Value, error) {
			push(py.Self[Deque](self), args[0])
			return py.None, nil
		})
		d.Function("extend"+side+"(iterable, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return py.None, py.Self[Deque](self).extend(t, args[0], push)
		})
		d.Function("pop"+side+"()", func(_ *py.Interp, self Value, _ py.Args) (Value, error) {
			if q := py.Self[Deque](self); q.length > 0 {
				return pop(q), nil
			}
			return Value{}, py.IndexError.New("pop from an empty deque")
		})
	}
	end("", (*Deque).pushRight, (*Deque).popRight)
	end("left", (*Deque).pushLeft, (*Deque).popLeft)
	d.Function("rotate(n=, /)", func(t *py.Interp, self Value, args py.Args) (_ Value, err error) {
		steps := 1
		if len(args) > 0 {
			if steps, err = t.Int(args[0]); err != nil {
				return Value{}, err
			}
		}
		py.Self[Deque](self).rotate(steps)
		return py.None, nil
	})
	d.Property("maxlen", func(_ *py.Interp, self Value) (Value, error) {
		if q := py.Self[Deque](self); q.maxLength >= 0 {
			return vm.Int(q.maxLength), nil
		}
		return py.None, nil
	}, nil)
}

func defineDequeSequence(d *py.Definition) {
	d.Subscriptable()
	d.Unary("copy", copyDeque)
	d.Unary("__copy__", copyDeque)
	d.Unary("clear", func(_ *py.Interp, self Value) (Value, error) { py.Self[Deque](self).clear(); return py.None, nil })
	d.Unary("__reversed__", func(_ *py.Interp, self Value) (Value, error) { return py.Self[Deque](self).iterate(true), nil })
	d.Unary("reverse", func(_ *py.Interp, self Value) (Value, error) {
		q := py.Self[Deque](self)
		for i, j := 0, q.length-1; i < j; i, j = i+1, j-1 {
			*q.at(i), *q.at(j) = *q.at(j), *q.at(i)
		}
		q.changes++
		return py.None, nil
	})
	d.Function("count(value, /)", func(t *py.Interp, self Value, args py.Args) (_ Value, err error) {
		q := py.Self[Deque](self)
		for count, index := 0, -1; ; count++ {
			if index, err = q.find(t, args[0], index+1, q.length, py.RuntimeError); index < 0 {
				return vm.Int(count), err
			}
		}
	})
	d.Function("index(value, start=, stop=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		return py.IntResult(py.Self[Deque](self).index(t, args, py.RuntimeError))
	})
	d.Function("remove(value, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		q := py.Self[Deque](self)
		index, err := q.index(t, args, py.IndexError)
		if err == nil {
			q.removeAt(index)
		}
		return py.None, err
	})
	d.Unary("__sizeof__", func(_ *py.Interp, self Value) (Value, error) {
		const block = 64 // CPython's, for a deque made from an iterable
		return vm.Int(216 + (py.Self[Deque](self).length/block+1)*8*(block+2)), nil
	})
	d.Function("insert(index, value, /)", insertInDeque)
	d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
		args := py.Self[Deque](self).withMaxLength(t.NewTuple())
		if len(args) == 1 {
			args = nil
		}
		state, err := t.CallMethod(self, "__getstate__")
		if err != nil {
			return Value{}, err
		}
		items, err := t.Iter(self)
		return container.Reduction(t, py.TypeOf(self).Value(), args, state, items), err
	})
}

func (q *Deque) index(t *py.Interp, args py.Args, mutated *py.Type) (int, error) {
	start, stop, err := container.SearchBounds(t, args, q.length)
	if err != nil {
		return 0, err
	}
	index, err := q.find(t, args[0], start, stop, mutated)
	if err == nil && index < 0 {
		err = container.Complain(t, py.ValueError, "%s is not in deque", args[0])
	}
	return index, err
}

func insertInDeque(t *py.Interp, self Value, args py.Args) (Value, error) {
	q := py.Self[Deque](self)
	index, err := t.Int(args[0])
	if err != nil {
		return Value{}, err
	} else if q.length == q.maxLength {
		return Value{}, py.IndexError.New("deque already at its maximum size")
	} else if index < 0 {
		index += q.length
	}
	q.insert(min(max(index, 0), q.length), args[1])
	return py.None, nil
}
