package check

import (
	"slices"
	"sync"

	"notional/analysis/flow"
	"notional/analysis/internal/arena"
	"notional/analysis/internal/names"
	"notional/analysis/python/syntax"
)

// tables are the parts of a checker that grow with the file. Their memory is used again for the next.
type tables struct {
	variables []variable // by Index
	mentions  []mention  // one for each of References
	starts    offsets    // of References
	functions []function // by the Index of their scope

	// methods and storedAttributes are by attribute name, for the whole file.
	methods          names.Table[namesakes]
	storedAttributes names.Table[stores]

	program flow.Program
	notes   []note
	calls   []knownCall

	spare struct {
		frames        arena.Slab[frame]
		functionLists arena.Slab[*function]
		exprLists     arena.Slab[syntax.Expr]
		nameLists     arena.Slab[string]
	}
}

var spareTables = sync.Pool{New: func() any { return new(tables) }}

// release empties the tables and offers them to the next run.
func (t *tables) release() {
	t.variables, t.mentions, t.starts, t.functions = emptied(t.variables), emptied(t.mentions), emptied(t.starts), emptied(t.functions)
	t.notes, t.calls = emptied(t.notes), emptied(t.calls)
	arena.Reset(&t.methods, &t.storedAttributes, &t.program, &t.spare.frames, &t.spare.functionLists, &t.spare.exprLists, &t.spare.nameLists)
	spareTables.Put(t)
}

func emptied[T any](list []T) []T {
	clear(list)
	return list[:0]
}

// sized reuses an emptied slice for size items.
func sized[T any](spare []T, size int) []T { return slices.Grow(spare[:0], size)[:size] }
