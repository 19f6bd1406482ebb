package resolve

import (
	"sync"

	"notional/analysis"
	"notional/analysis/internal/arena"
	"notional/analysis/internal/names"
)

// memory is what a Resolution is made of.
type memory struct {
	blocks     arena.Slab[block]
	symbols    arena.Slab[symbol]
	spellings  names.Table[spelling]
	variables  arena.Slab[analysis.Variable]
	references arena.Slab[analysis.Reference]

	counts         arena.Slab[int32]
	blockLists     arena.Slab[*block]
	symbolLists    arena.Slab[*symbol]
	scopeLists     arena.Slab[*analysis.Scope]
	useLists       arena.Slab[*analysis.Use]
	referenceLists arena.Slab[*analysis.Reference]
}

var (
	spareMemory   = sync.Pool{New: func() any { return new(memory) }}
	spareMentions = sync.Pool{New: func() any { return new([]mention) }}
)

// Recycle lets a later Resolve use the resolution's memory. None of its scopes, variables and references may be used again.
func (r *Resolution) Recycle() {
	m := r.memory
	arena.Reset(&m.blocks, &m.symbols, &m.spellings, &m.variables, &m.references, &m.counts,
		&m.blockLists, &m.symbolLists, &m.scopeLists, &m.useLists, &m.referenceLists)
	*r = Resolution{}
	spareMemory.Put(m)
}
