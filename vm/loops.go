package vm

// loopIterators saves most loops an allocation, by lending each the iterator of the last one that ran to its end.
type loopIterators struct {
	spareRange lent[RangeIterator]
	spareList  lent[ListIterator]
	spareTuple lent[TupleIterator]
}

type lent[T any] struct {
	iterator *T
	free     bool
}

func (l *lent[T]) take(state T) Value {
	if !l.free {
		l.iterator = new(T)
	}
	*l.iterator, l.free = state, false
	return Ref(l.iterator)
}

func (l *lent[T]) release(ended *T) {
	if ended == l.iterator {
		l.free = true
	}
}

// LoopOver is an iterator over a List or Tuple, or else ⊥. It is only for
// the Next clause of one loop: nothing may use it once that has seen its end.
func (m *Machine) LoopOver(sequence Value) Value {
	if list, ok := sequence.Object().(*List); ok {
		return m.spareList.take(ListIterator{List: list})
	} else if tuple, ok := sequence.Object().(*Tuple); ok {
		return m.spareTuple.take(TupleIterator{Tuple: tuple})
	}
	return Value{}
}

// LoopCounting is LoopOver for count ints that are step apart.
func (m *Machine) LoopCounting(first, step, count int64) Value {
	return m.spareRange.take(RangeIterator{Next: first, Step: step, Left: count})
}
