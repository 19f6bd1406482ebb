// Package arena allocates the many small objects of one file's analysis
// together, and can use their memory again for the next file.
package arena

// Slab hands out values from chunks that grow, so that each costs a fraction
// of an allocation. Its zero value is ready for use.
type Slab[T any] struct {
	chunk   []T
	used    int
	earlier int // the length of the chunks that have filled up
}

const longestChunk = 256

func (s *Slab[T]) grow(atLeast int) {
	s.earlier += len(s.chunk)
	s.chunk, s.used = make([]T, max(atLeast, min(2*len(s.chunk)+4, longestChunk))), 0
}

// New is a pointer to a copy of value.
func (s *Slab[T]) New(value T) *T {
	if s.used == len(s.chunk) {
		s.grow(1)
	}
	item := &s.chunk[s.used]
	s.used++
	*item = value
	return item
}

// Room is an empty list to which count items can be appended.
func (s *Slab[T]) Room(count int) []T {
	if s.used+count > len(s.chunk) {
		s.grow(count)
	}
	s.used += count
	return s.chunk[s.used-count : s.used-count : s.used]
}

// List copies items, so that callers can gather them on the stack. It is nil if there are none.
func (s *Slab[T]) List(items ...T) []T {
	if len(items) == 0 {
		return nil
	}
	return append(s.Room(len(items)), items...)
}

// Append is the builtin append, with its memory from the slab.
func (s *Slab[T]) Append(list []T, item T) []T {
	if len(list) == cap(list) {
		list = append(s.Room(2*len(list)+4), list...)
	}
	return append(list, item)
}

// Reset takes back everything that was handed out. As much again will then fit in one chunk.
func (s *Slab[T]) Reset() {
	if s.earlier > 0 {
		s.chunk = make([]T, 2*(s.earlier+s.used))
	}
	s.used, s.earlier = 0, 0
}

// Reset resets slabs of any types.
func Reset(slabs ...interface{ Reset() }) {
	for _, slab := range slabs {
		slab.Reset()
	}
}
