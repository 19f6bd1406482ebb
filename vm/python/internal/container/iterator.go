package container

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// IteratorSlots are the slots of an iterator whose Go object is a T.
//
//go:noinline
func IteratorSlots[T any](next func(it *T, t *py.Interp) (Value, error)) *py.Slots {
	return &py.Slots{Iter: py.SelfIter, Next: func(t *py.Interp, self Value) (Value, error) {
		return next(py.Self[T](self), t)
	}}
}

// DefineWalker defines an iterator over a container. A copy of its Go object must walk on by itself.
func DefineWalker[T any](typ *py.Type, next func(it *T, t *py.Interp) (Value, error), left func(it *T) Value) {
	typ.Define(IteratorSlots(next), func(d *py.Definition) {
		d.Unary("__length_hint__", func(_ *py.Interp, self Value) (Value, error) { return left(py.Self[T](self)), nil })
		d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
			twin := *py.Self[T](self)
			rest, err := t.Collect(vm.Ref(&twin))
			return t.ReduceToIter(t.NewList(rest)), err
		})
	})
}

// definePosition lets an iterator over a sequence be copied without copying the sequence.
// Place gives the sequence, which is unbound once the iterator has ended, and the index.
func definePosition[T any](typ *py.Type, place func(it *T) (Value, *int)) {
	typ.Define(nil, func(d *py.Definition) {
		d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
			if sequence, index := place(py.Self[T](self)); sequence.IsBound() {
				return t.ReduceToIter(sequence, vm.Int(*index)), nil
			}
			return t.ReduceToIter(t.NewTuple()), nil
		})
		d.Function("__setstate__(index, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			wanted, err := t.Int(args[0])
			if sequence, index := place(py.Self[T](self)); err == nil && sequence.IsBound() {
				*index = min(max(wanted, 0), len(*itemsOf(sequence)))
			}
			return py.None, err
		})
	})
}

var listReverseIteratorType = py.NewType("list_reverseiterator", py.Final, py.ObjectType)

func nextInTuple(it *vm.TupleIterator, _ *py.Interp) (Value, error) {
	if it.Index >= len(it.Tuple.Items) {
		return Value{}, nil
	}
	it.Index++
	return it.Tuple.Items[it.Index-1], nil
}

type listReverseIterator struct {
	vm.Header
	list  *vm.List
	index int // -1 once it has ended
}

func (*listReverseIterator) Type() *py.Type { return listReverseIteratorType }

func (it *listReverseIterator) left() int {
	if it.index >= len(it.list.Items) {
		return 0
	}
	return it.index + 1
}

func (it *listReverseIterator) Expected(int) int { return it.left() }

func (it *listReverseIterator) next(t *py.Interp) (Value, error) { return it.Step(t, nil) }

func (it *listReverseIterator) Step(*py.Interp, *vm.Tuple) (Value, error) {
	if it.left() == 0 {
		it.index = -1
		return Value{}, nil
	}
	it.index--
	return it.list.Items[it.index+1], nil
}

func leftInList(it *vm.ListIterator) int {
	if it.List == nil {
		return 0
	}
	return max(0, len(it.List.Items)-it.Index)
}

// listAhead reads an iterator over a list that has another item. Otherwise it is nil.
func listAhead(iterator Value) *vm.ListIterator {
	if it, ok := iterator.Object().(*vm.ListIterator); ok && it.List != nil && it.Index < len(it.List.Items) {
		return it
	}
	return nil
}

func takeAhead(it *vm.ListIterator) Value {
	it.Index++
	return it.List.Items[it.Index-1]
}

func nextInList(it *vm.ListIterator, _ *py.Interp) (Value, error) {
	if leftInList(it) == 0 {
		it.List = nil
		return Value{}, nil
	}
	return takeAhead(it), nil
}

func init() {
	DefineWalker(py.ListIteratorType, nextInList, func(it *vm.ListIterator) Value { return vm.Int(leftInList(it)) })
	definePosition(py.ListIteratorType, func(it *vm.ListIterator) (Value, *int) {
		if it.List == nil {
			return Value{}, nil
		}
		return vm.Ref(it.List), &it.Index
	})
	DefineWalker(py.TupleIteratorType, nextInTuple, func(it *vm.TupleIterator) Value { return vm.Int(len(it.Tuple.Items) - it.Index) })
	definePosition(py.TupleIteratorType, func(it *vm.TupleIterator) (Value, *int) { return vm.Ref(it.Tuple), &it.Index })
	DefineWalker(listReverseIteratorType, (*listReverseIterator).next, func(it *listReverseIterator) Value { return vm.Int(it.left()) })
	listReverseIteratorType.Define(nil, func(d *py.Definition) {
		d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
			it := py.Self[listReverseIterator](self)
			return Reduction(t, ReversedType.Value(), []Value{vm.Ref(it.list)}, vm.Int(it.index)), nil
		})
		d.Function("__setstate__(index, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			it := py.Self[listReverseIterator](self)
			index, err := t.Int(args[0])
			if err == nil {
				it.index = min(max(index, -1), it.index)
			}
			return py.None, err
		})
	})
}
