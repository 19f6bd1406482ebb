package container

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

func init() {
	py.TupleType.Define(&py.Slots{
		New: py.NewWith("tuple(iterable=, /)", newTuple),
		Repr: func(t *py.Interp, self Value) (string, error) {
			if len(*itemsOf(self)) == 1 {
				return reprItems(t, self, "(", ",)")
			}
			return reprItems(t, self, "(", ")")
		},
		Hash: func(t *py.Interp, self Value) (int64, error) { return t.HashTuple(py.Self[vm.Tuple](self).Items) },
		Compare: func(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
			right, ok := py.As[vm.Tuple](other)
			if !ok {
				return py.NotImplemented, nil
			}
			return CompareItems(t, op, &py.Self[vm.Tuple](self).Items, &right.Items)
		},
		Binary:    combineTuples,
		Operators: py.OperatorsOf(py.Add, py.Mul),
		Len:       sequenceLen, Contains: sequenceContains, GetItem: tupleGetItem,
		Iter: func(_ *py.Interp, self Value) (Value, error) {
			return vm.Ref(&vm.TupleIterator{Tuple: py.Self[vm.Tuple](self)}), nil
		},
	}, func(d *py.Definition) {
		d.Subscriptable()
		d.Function("count(value, /)", countItems)
		d.Function("index(value, start=, stop=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			index, err := indexOfItem(t, self, args)
			if err == nil && index < 0 {
				err = py.ValueError.New("tuple.index(x): x not in tuple")
			}
			return vm.Int(index), err
		})
		d.Unary("__getnewargs__", func(t *py.Interp, self Value) (Value, error) { return t.NewTuple(py.Unwrap(self)), nil })
		defineSize(d, func(self Value) int { return 24 + 8*len(*itemsOf(self)) })
	})
}

func newTuple(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
	if len(args) == 0 {
		return t.NewTuple(), nil
	}
	switch source := args[0].Object().(type) {
	case *vm.Tuple:
		return args[0], nil
	case *vm.List:
		return t.NewTuple(source.Items...), nil
	}
	var items []Value
	err := extend(t, &items, args[0])
	return AdoptTuple(t, items), err
}

func combineTuples(t *py.Interp, op py.Operator, self, other Value, reflected bool) (Value, error) {
	left := py.Self[vm.Tuple](self).Items
	if right, ok := other.Object().(*vm.Tuple); ok && op == py.Add && !reflected && len(right.Items) > 0 && len(left)+len(right.Items) <= fewItems {
		return t.NewTuple(append(append(make([]Value, 0, fewItems), left...), right.Items...)...), nil
	}
	items, ok, err := combine(t, op, py.TupleType, self, other, reflected)
	if !ok {
		return py.NotImplemented, err
	}
	return tupleLike(t, self, items), nil
}

// tupleLike makes a tuple of items, which are self's own if there are as many. It then reuses self.
func tupleLike(t *py.Interp, self Value, items []Value) Value {
	if tuple, exact := self.Object().(*vm.Tuple); exact && len(tuple.Items) == len(items) {
		return self
	}
	return AdoptTuple(t, items)
}

func tupleGetItem(t *py.Interp, self, key Value) (Value, error) {
	tuple := py.Self[vm.Tuple](self)
	slice, ok := key.Object().(*py.Slice)
	if !ok {
		return itemAt(t, "tuple", &tuple.Items, key)
	}
	bounds, err := slice.Bounds(t)
	if err != nil {
		return Value{}, err
	} else if bounds.Step != 1 {
		return AdoptTuple(t, SliceOf(tuple.Items, bounds)), nil
	} else if fitted, count := bounds.Fit(len(tuple.Items)); 0 < count && count < len(tuple.Items) {
		return t.NewTuple(tuple.Items[fitted.Start:fitted.Stop]...), nil
	}
	return tupleLike(t, self, SliceOf(tuple.Items, bounds)), nil
}
