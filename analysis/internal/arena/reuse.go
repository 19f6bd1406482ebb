package arena

// Reuse is an empty list with room for count items, in the memory of spare if they fit.
// New memory has room for more, since a still larger file may follow.
func Reuse[T any](spare []T, count int) []T {
	if cap(spare) >= count {
		return spare[:0]
	}
	return make([]T, 0, max(count, 2*cap(spare)))
}

// Zeros is a list of count zero values, in the memory of spare if they fit.
func Zeros[T any](spare []T, count int) []T {
	list := Reuse(spare, count)[:count]
	clear(list) // also when it is new: a page that is read before it is written faults twice
	return list
}
