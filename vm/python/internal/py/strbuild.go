package py

import (
	"strconv"
	"unsafe"

	"notional/vm"
)

// Ways to make strs with few allocations.

// longestInline is the most bytes of text that share the allocation of their Str.
const longestInline = 96

// BlankStr makes a str of two or more bytes, for the caller to fill.
//
// A short one is laid in a block that the collector takes for plain numbers, which makes it
// cheap to allocate and to keep. That is sound as it only points into the block: it never gets an extra.
func BlankStr(size int) (*Str, []byte) {
	const headerWords = int(unsafe.Sizeof(Str{})+7) / 8
	if size > longestInline {
		text := make([]byte, size)
		return &Str{Text: unsafe.String(&text[0], size)}, text
	}
	block := make([]uint64, headerWords+(size+7)/8)
	s, text := (*Str)(unsafe.Pointer(&block[0])), (*byte)(unsafe.Pointer(&block[headerWords]))
	s.Text = unsafe.String(text, size)
	return s, unsafe.Slice(text, size)
}

// CopyStr makes a str of bytes that the caller may go on using.
func CopyStr(text []byte) Value {
	switch len(text) {
	case 0:
		return vm.Ref(emptyStr)
	case 1:
		return ASCIIChar(text[0])
	}
	s, room := BlankStr(len(text))
	copy(room, text)
	return vm.Ref(s)
}

// DecimalStr is str(n).
func DecimalStr(n int64) Value {
	var room [20]byte
	return CopyStr(strconv.AppendInt(room[:0], n, 10))
}

// JoinStrs is separator.join(items) for items that are all exactly strs, of size bytes in all.
func JoinStrs(separator string, items []Value, size int) Value {
	size += len(separator) * max(len(items)-1, 0)
	var single [1]byte
	s, room := emptyStr, single[:size%2]
	if size > 1 {
		s, room = BlankStr(size)
	}
	for i, item := range items {
		if i > 0 && separator != "" {
			room = fillText(room, separator)
		}
		room = fillText(room, item.Object().(*Str).Text)
	}
	if size == 1 {
		return ASCIIChar(single[0])
	}
	return vm.Ref(s)
}

// fillText writes text at the start of room, and gives the rest of that.
func fillText(room []byte, text string) []byte {
	if len(text) == 1 {
		room[0] = text[0]
		return room[1:]
	}
	return room[copy(room, text):]
}

// StrBatch makes the pieces of one text into strs, several to an allocation.
type StrBatch struct {
	// Expected is about how many are still to come.
	Expected int
	spare    []Str
}

// New is NewStr.
func (b *StrBatch) New(text string) Value {
	const mostShared = 8 // as one that is kept keeps them all
	if b.Expected--; len(text) <= 1 {
		return NewStr(text)
	} else if len(b.spare) == 0 {
		b.spare = make([]Str, min(max(b.Expected+1, 1), mostShared))
	}
	s := &b.spare[0]
	s.Text, b.spare = text, b.spare[1:]
	return vm.Ref(s)
}

// Concat is s + other. Adding to the result again and again takes linear time in all.
func (s *Str) Concat(other *Str) Value {
	const worthBuffering = 256
	if size := len(s.Text) + len(other.Text); size <= 1 {
		return NewStr(s.Text + other.Text)
	} else if len(s.Text) < worthBuffering {
		sum, room := BlankStr(size)
		fillText(fillText(room, s.Text), other.Text)
		return vm.Ref(sum)
	}
	// Bytes are only ever added to a buffer, so the strs made from it earlier stay as they are.
	extra := s.extra
	if extra == nil || len(extra.buffer) != len(s.Text) {
		extra = &strExtra{buffer: append(make([]byte, 0, len(s.Text)+len(other.Text)), s.Text...), spare: make([]Str, 1)}
	} else if len(extra.spare) == 0 {
		extra.spare = make([]Str, 8)
	}
	if len(other.Text) == 1 {
		extra.buffer = append(extra.buffer, other.Text[0])
	} else {
		extra.buffer = append(extra.buffer, other.Text...)
	}
	sum := &extra.spare[0]
	sum.Text, extra.spare = unsafe.String(unsafe.SliceData(extra.buffer), len(extra.buffer)), extra.spare[1:]
	sum.length, sum.extra = int32(s.Len()+other.Len())+1, extra
	return vm.Ref(sum)
}
