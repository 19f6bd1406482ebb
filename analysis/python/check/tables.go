package check

import (
	"sync"

	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/internal/arena"
	"notional/analysis/internal/names"
	"notional/analysis/python/resolve"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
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

	// locals has the assigned variables outside the module, once otherScopeWith has been asked.
	locals names.Table[[]*variable]

	program flow.Program
	notes   []note
	calls   []knownCall

	diagnostics []analysis.Diagnostic

	spare struct {
		frames        arena.Slab[frame]
		functionLists arena.Slab[*function]
		variableLists arena.Slab[*variable]
		exprLists     arena.Slab[syntax.Expr]
		nameLists     arena.Slab[string]
	}
}

var spareTables = sync.Pool{New: func() any { return new(tables) }}

// tablesFor gives empty tables of the right sizes.
func tablesFor(file *source.File, resolution *resolve.Resolution) *tables {
	t := spareTables.Get().(*tables)
	t.variables, t.functions = sized(t.variables, resolution.VariableCount), sized(t.functions, resolution.ScopeCount)
	t.mentions, t.starts = arena.Zeros(t.mentions, len(resolution.References)), offsetsOf(file, t.starts)
	t.notes = arena.Reuse(t.notes, len(resolution.References)/2)
	return t
}

// release empties the tables, so that they keep no tree alive, and offers them to the next run.
func (t *tables) release() {
	t.variables, t.functions = emptied(t.variables), emptied(t.functions)
	t.notes, t.calls, t.diagnostics = emptied(t.notes), emptied(t.calls), emptied(t.diagnostics)
	arena.Reset(&t.methods, &t.storedAttributes, &t.locals, &t.program)
	t.spare.functionLists.Clear()
	t.spare.variableLists.Clear()
	t.spare.frames.Clear()
	t.spare.exprLists.Clear()
	t.spare.nameLists.Clear()
	spareTables.Put(t)
}

func emptied[T any](list []T) []T {
	clear(list)
	return list[:0]
}

// sized is arena.Zeros for a list that was emptied.
func sized[T any](spare []T, size int) []T {
	if cap(spare) < size {
		return arena.Zeros(spare, size)
	}
	return spare[:size]
}
