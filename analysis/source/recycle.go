package source

import (
	"sync"
	"unsafe"

	"notional/analysis/internal/arena"
)

// memory is what a decoded File is made of.
type memory struct {
	text       []byte
	lineStarts []int32
}

var spareMemory = sync.Pool{New: func() any { return new(memory) }}

// newCopy is New for a copy of text, in the memory of a recycled file if there is one.
func newCopy(path string, text []byte) *File {
	m := spareMemory.Get().(*memory)
	m.text = append(arena.Reuse(m.text, len(text)), text...)
	f := &File{Path: path, Text: unsafe.String(unsafe.SliceData(m.text), len(m.text)), memory: m}
	m.lineStarts = appendLineStarts(m.lineStarts[:0], f.Text)
	f.lineStarts = m.lineStarts
	return f
}

// Recycle lets a later Decode overwrite the file's text. It is for a caller that has shared the file with
// nobody. No part of the text may be used again, and so nothing that an analysis made of it.
func (f *File) Recycle() {
	if m := f.memory; m != nil {
		*f = File{}
		spareMemory.Put(m)
	}
}
