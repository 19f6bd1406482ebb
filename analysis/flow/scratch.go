package flow

import (
	"sync"

	"notional/analysis/internal/arena"
)

// scratch is the analyzer's tables, whose memory serves one program after another.
type scratch struct {
	// These describe the current batch.
	bit     []uint64  // by variable
	effects []effects // by routine
	visited []bool    // by routine
	atLabel []masks

	// These are for byOwner.
	groups  [][]Variable
	grouped []Variable
	counts  []int32

	// These are for the explorer.
	facts      factMemory
	sparePaths [][]path
	trail      []trailEntry
}

var spareScratch = sync.Pool{New: func() any { return new(scratch) }}

func scratchFor(p *Program) *scratch {
	s := spareScratch.Get().(*scratch)
	variables, routines := len(p.variables), len(p.routines)
	s.bit, s.effects, s.visited = arena.Zeros(s.bit, variables), arena.Zeros(s.effects, routines), arena.Zeros(s.visited, routines)
	s.groups, s.grouped, s.counts = arena.Zeros(s.groups, routines), arena.Zeros(s.grouped, variables), arena.Zeros(s.counts, routines)
	s.atLabel = s.atLabel[:0]
	return s
}
