package resolve

import (
	"sync"

	"notional/analysis"
	"notional/analysis/internal/arena"
	"notional/analysis/internal/names"
	"notional/analysis/source"
)

// memory is what a Resolution is made of.
type memory struct {
	blocks     arena.Slab[block]
	symbols    arena.Slab[symbol]
	variables  arena.Slab[analysis.Variable]
	references arena.Slab[analysis.Reference]

	counts         arena.Slab[int32]
	blockLists     arena.Slab[*block]
	symbolLists    arena.Slab[*symbol]
	scopeLists     arena.Slab[*analysis.Scope]
	useLists       arena.Slab[*analysis.Use]
	referenceLists arena.Slab[*analysis.Reference]
}

// scratch is what only Resolve itself needs.
type scratch struct {
	spellings names.Table[spelling]
	mentions  []mention
}

var (
	spareMemory  = sync.Pool{New: func() any { return new(memory) }}
	spareScratch = sync.Pool{New: func() any { return new(scratch) }}
)

func scratchFor(file *source.File) *scratch {
	const bytesPerMention = 24
	s := spareScratch.Get().(*scratch)
	s.mentions = arena.Reuse(s.mentions, len(file.Text)/bytesPerMention)
	return s
}

// release empties the scratch, so that it keeps no resolution alive.
func (s *scratch) release() {
	clear(s.mentions)
	s.spellings.Reset()
	spareScratch.Put(s)
}

// Recycle lets a later Resolve use the resolution's memory. None of its scopes, variables and references may be used again.
func (r *Resolution) Recycle() {
	m := r.memory
	arena.Reset(&m.blocks, &m.symbols, &m.variables, &m.references, &m.counts,
		&m.blockLists, &m.symbolLists, &m.scopeLists, &m.useLists, &m.referenceLists)
	*r = Resolution{}
	spareMemory.Put(m)
}
