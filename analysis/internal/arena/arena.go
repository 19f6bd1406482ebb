// Package arena allocates the many small objects of one file's analysis
// together, and can use their memory again for the next file.
package arena

// Slab hands out values from chunks that grow, so that each costs a fraction
// of an allocation. Its zero value is ready for use.
type Slab[T any] struct {
	chunk  []T
	used   int
	chunks [][]T
	next   int // the first of chunks that is still unused
}

const longestChunk = 256

// advance goes on to the next chunk. It is kept small so that New can be inlined.
func (s *Slab[T]) advance() {
	if s.next == len(s.chunks) {
		s.chunks = append(s.chunks, make([]T, min(2*s.used+4, longestChunk)))
	}
	s.chunk, s.used = s.chunks[s.next], 0
	s.next++
}

func (s *Slab[T]) makeRoom(count int) {
	if s.advance(); len(s.chunk) < count {
		s.chunk = make([]T, count+count/4)
		s.chunks[s.next-1] = s.chunk
	}
}

// New is a pointer to a copy of value.
func (s *Slab[T]) New(value T) *T {
	if s.used == len(s.chunk) {
		s.advance()
	}
	item := &s.chunk[s.used]
	s.used++
	*item = value
	return item
}

// Room is an empty list to which count items can be appended.
func (s *Slab[T]) Room(count int) []T {
	if s.used+count > len(s.chunk) {
		s.makeRoom(count)
	}
	s.used += count
	return s.chunk[s.used-count : s.used-count : s.used]
}

// Zeros is a list of count zero values.
func (s *Slab[T]) Zeros(count int) []T {
	list := s.Room(count)[:count]
	clear(list)
	return list
}

// List copies items, so that callers can gather them on the stack. It is nil if there are none.
func (s *Slab[T]) List(items ...T) []T {
	if len(items) == 0 {
		return nil
	}
	if s.used+len(items) > len(s.chunk) {
		s.makeRoom(len(items))
	}
	list := s.chunk[s.used:][:len(items):len(items)]
	s.used += len(items)
	for i := range list { // most lists are too short to repay a call of copy
		list[i] = items[i]
	}
	return list
}

// longestGrown is the length beyond which a list grows on the heap, where its old copies can be freed.
const longestGrown = 1024

// Grow moves a list to where it has room for as many items again, and some more.
func (s *Slab[T]) Grow(list []T, more int) []T {
	if len(list) > longestGrown {
		return append(make([]T, 0, 2*len(list)+more), list...)
	}
	return append(s.Room(2*len(list)+more), list...)
}

// Append is the builtin append, with its memory from the slab.
func (s *Slab[T]) Append(list []T, item T) []T {
	if len(list) == cap(list) {
		list = s.Grow(list, 4)
	}
	return append(list, item)
}

// Reset takes back everything that was handed out.
func (s *Slab[T]) Reset() { s.chunk, s.used, s.next = nil, 0, 0 }

// Clear is Reset, after which the slab keeps nothing else alive.
func (s *Slab[T]) Clear() {
	for _, full := range s.chunks[:max(0, s.next-1)] {
		clear(full)
	}
	clear(s.chunk[:s.used])
	s.Reset()
}

// Reset resets slabs of any types.
func Reset(slabs ...interface{ Reset() }) {
	for _, slab := range slabs {
		slab.Reset()
	}
}
