package emit

import (
	"slices"
	"sync"

	"notional/vm"
)

// Clauses are large, so a code's are written in a draft that is used again, and then copied to a list that fits.
var drafts sync.Pool

func newDraft() []vm.Clause {
	if draft, ok := drafts.Get().(*[]vm.Clause); ok {
		return *draft
	}
	return make([]vm.Clause, 0, 32)
}

func fairCopy(draft []vm.Clause) []vm.Clause {
	const longestReused = 1024
	if cap(draft) > longestReused {
		return draft
	}
	clauses := slices.Clone(draft)
	clear(draft)
	drafts.Put(new(draft[:0]))
	return clauses
}
