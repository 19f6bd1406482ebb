package vm

import "unsafe"

// NewList takes ownership of items.
func (m *Machine) NewList(items []Value) Value { return Ref(&List{m.NewHeader(), items}) }

// NewTuple copies items.
func (m *Machine) NewTuple(items ...Value) Value {
	if len(items) == 2 {
		return m.newPair(items[0], items[1])
	}
	var tuple *Tuple
	var room []Value
	if m.FixedTuples && refersToNothing(items) {
		tuple, room = unscannedTuple(len(items))
	} else {
		tuple, room = withValues[Tuple](len(items))
	}
	fill(room, items)
	tuple.Header, tuple.Items = m.NewHeader(), room
	return Ref(tuple)
}

// newPair is NewTuple for the commonest size.
func (m *Machine) newPair(first, second Value) Value {
	var pair *joined[Tuple, [2]Value]
	if m.FixedTuples && !first.isReference() && !second.isReference() {
		pair = (*joined[Tuple, [2]Value])(unsafe.Pointer(new([(unsafe.Sizeof(*pair) + 7) / 8]uint64))) // as in unscannedTuple
	} else {
		pair = new(joined[Tuple, [2]Value])
	}
	pair.values[0], pair.values[1] = first, second
	pair.object.Header, pair.object.Items = m.NewHeader(), pair.values[:]
	return Ref(&pair.object)
}

func refersToNothing(values []Value) bool {
	for _, value := range values {
		if value.isReference() {
			return false
		}
	}
	return len(values) > 0
}

// unscannedTuple lays a tuple and its items in a block that the collector takes for plain numbers, so that a million
// points cost it little. That is sound while the tuple points only into the block, and its items nowhere.
func unscannedTuple(size int) (*Tuple, []Value) {
	const headerWords, valueWords = int(unsafe.Sizeof(Tuple{})+7) / 8, int(valueSize+7) / 8
	block := make([]uint64, headerWords+size*valueWords)
	return (*Tuple)(unsafe.Pointer(&block[0])), unsafe.Slice((*Value)(unsafe.Pointer(&block[headerWords])), size)
}

// BlankTuple is a tuple for the caller to fill.
func (m *Machine) BlankTuple(size int) *Tuple {
	tuple, items := withValues[Tuple](size)
	tuple.Header, tuple.Items = m.NewHeader(), items
	return tuple
}

// BlankList is a list for the caller to fill.
func (m *Machine) BlankList(size int) *List {
	list, items := withValues[List](size)
	list.Header, list.Items = m.NewHeader(), items[:size:size]
	return list
}

// withValues makes an object and its values, in one allocation if they are few.
func withValues[T any](count int) (*T, []Value) {
	switch count {
	case 0:
		return new(T), nil
	case 1:
		both := new(joined[T, [1]Value])
		return &both.object, both.values[:]
	case 2:
		both := new(joined[T, [2]Value])
		return &both.object, both.values[:]
	case 3:
		both := new(joined[T, [3]Value])
		return &both.object, both.values[:]
	case 4:
		both := new(joined[T, [4]Value])
		return &both.object, both.values[:]
	case 5:
		both := new(joined[T, [5]Value])
		return &both.object, both.values[:]
	case 6, 7:
		both := new(joined[T, [7]Value])
		return &both.object, both.values[:count]
	case 8, 9:
		both := new(joined[T, [9]Value])
		return &both.object, both.values[:count]
	case 10, 11, 12, 13:
		both := new(joined[T, [13]Value])
		return &both.object, both.values[:count]
	}
	return new(T), make([]Value, count)
}

type joined[T, Array any] struct {
	object T
	values Array
}

// fill is copy for a few values, where a call into Go's runtime would cost more than the copying.
func fill(into, values []Value) {
	into = into[:len(values)]
	for i := len(values) - 1; i >= 0; i-- {
		into[i] = values[i]
	}
}
