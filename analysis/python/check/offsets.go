package check

import (
	"math/bits"

	"notional/analysis/internal/arena"
	"notional/analysis/source"
)

// offsets numbers some places of a file in source order, and finds a place's number without a search.
type offsets []stretch

// stretch describes 64 bytes of the file.
type stretch struct {
	marked uint64 // a bit for each byte
	first  int32  // the number of its first marked byte
}

// offsetsOf has no marks yet. It may use the memory of spare.
func offsetsOf(file *source.File, spare offsets) offsets {
	return arena.Zeros(spare, len(file.Text)>>6+1)
}

// mark gives an offset the number after that of the one before it.
func (o offsets) mark(offset int32, number int) {
	s := &o[offset>>6]
	s.marked |= 1 << (offset & 63)
	s.first = int32(number + 1 - bits.OnesCount64(s.marked))
}

// number is -1 for an offset that is not marked.
func (o offsets) number(offset int32) int {
	s := o[offset>>6]
	upTo := s.marked << (^offset & 63)
	if int64(upTo) >= 0 {
		return -1
	}
	return int(s.first) + bits.OnesCount64(upTo) - 1
}
