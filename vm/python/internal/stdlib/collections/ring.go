package collections

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// Deque is a collections.deque: a ring whose size is a power of two.
type Deque struct {
	vm.Header
	ring         []Value
	head, length int
	maxLength    int // -1 if there is none
	changes      int // lets an iterator notice them
}

// Type is deque.
func (*Deque) Type() *py.Type { return dequeType }

// Full reports whether adding an item would push another out.
func (q *Deque) Full() bool { return q.length == q.maxLength }

// Len counts the items.
func (q *Deque) Len() int { return q.length }

// At is the item at an index below Len.
func (q *Deque) At(index int) Value { return *q.at(index) }

func (q *Deque) at(index int) *Value { return &q.ring[(q.head+index)&(len(q.ring)-1)] }

// Items lists the items in a new slice.
func (q *Deque) Items() []Value { return q.copyInto(make([]Value, q.length)) }

func (q *Deque) copyInto(items []Value) []Value {
	taken := copy(items[:q.length], q.ring[q.head:])
	copy(items[taken:q.length], q.ring)
	return items
}

func (q *Deque) lengthen() {
	if q.length == len(q.ring) {
		q.ring, q.head = q.copyInto(make([]Value, max(8, 2*q.length))), 0
	}
	q.length++
	q.changes++
}

func (q *Deque) overflows() bool { return uint(q.length) > uint(q.maxLength) }

func (q *Deque) pushRight(item Value) {
	q.lengthen()
	if *q.at(q.length - 1) = item; q.overflows() {
		q.popLeft()
	}
}

func (q *Deque) pushLeft(item Value) {
	q.lengthen()
	q.head = (q.head - 1) & (len(q.ring) - 1)
	if *q.at(0) = item; q.overflows() {
		q.popRight()
	}
}

func (q *Deque) take(index int) (item Value) {
	place := q.at(index)
	item, *place = *place, Value{}
	q.length--
	q.changes++
	return item
}

func (q *Deque) popRight() Value { return q.take(q.length - 1) }

func (q *Deque) popLeft() Value {
	item := q.take(0)
	q.head = (q.head + 1) & (len(q.ring) - 1)
	return item
}

func (q *Deque) clear() {
	if q.length > 0 {
		q.ring, q.head, q.length = nil, 0, 0
		q.changes++
	}
}

// rotate moves items from the right end to the left, or the other way if that is shorter.
func (q *Deque) rotate(steps int) {
	if q.length <= 1 {
		return
	}
	q.changes++
	if steps %= q.length; steps > q.length/2 {
		steps -= q.length
	} else if steps < -q.length/2 {
		steps += q.length
	}
	for ; steps > 0; steps-- {
		q.pushLeft(q.popRight())
	}
	for ; steps < 0; steps++ {
		q.pushRight(q.popLeft())
	}
}

func (q *Deque) insert(index int, item Value) {
	if index == q.length {
		q.pushRight(item)
		return
	}
	q.rotate(-index)
	q.pushLeft(item)
	q.rotate(index)
}

func (q *Deque) removeAt(index int) {
	q.rotate(-index)
	q.popLeft()
	q.rotate(index)
}

// find is the first index from start and below stop whose item equals wanted, or -1.
// It raises mutated if a comparison changes the deque.
func (q *Deque) find(t *py.Interp, wanted Value, start, stop int, mutated *py.Type) (int, error) {
	for i, changes := start, q.changes; i < min(stop, q.length); i++ {
		switch equal, err := t.Equal(*q.at(i), wanted); {
		case err != nil:
			return -1, err
		case q.changes != changes:
			return -1, mutated.New(mutatedMessage)
		case equal:
			return i, nil
		}
	}
	return -1, nil
}

const mutatedMessage = "deque mutated during iteration"

var (
	dequeIteratorType        = py.NewType("collections._deque_iterator", py.Final, py.ObjectType)
	dequeReverseIteratorType = py.NewType("collections._deque_reverse_iterator", py.Final, py.ObjectType)
)

type dequeIterator struct {
	vm.Header
	deque         *Deque
	left, changes int
	backward      bool
}

func (it *dequeIterator) Type() *py.Type {
	if it.backward {
		return dequeReverseIteratorType
	}
	return dequeIteratorType
}

func (q *Deque) iterate(backward bool) Value {
	return vm.Ref(&dequeIterator{deque: q, left: q.length, changes: q.changes, backward: backward})
}

func (it *dequeIterator) Expected(int) int { return it.left }

func (it *dequeIterator) next(t *py.Interp) (Value, error) { return it.Step(t, nil) }

func (it *dequeIterator) Step(*py.Interp, *vm.Tuple) (Value, error) {
	q := it.deque
	if q.changes != it.changes && (it.left > 0 || !it.backward) {
		it.left = 0
		return Value{}, py.RuntimeError.New(mutatedMessage)
	} else if it.left == 0 {
		return Value{}, nil
	}
	if it.left--; it.backward {
		return *q.at(it.left), nil
	}
	return *q.at(q.length - 1 - it.left), nil
}
