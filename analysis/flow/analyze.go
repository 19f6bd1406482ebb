package flow

import (
	"math/bits"
	"slices"
	"sort"

	"notional/analysis/internal/arena"
)

// Certainty says how sure it is that a read meets no value.
type Certainty uint8

// The certainties, from the weakest.
const (
	// Unproven reads depend on code that the graph does not show, or have too many paths to follow.
	Unproven Certainty = iota + 1
	// ForOtherArguments reads have a failing path, which none of the program's own calls takes.
	ForOtherArguments
	// OnSomePath reads have a failing path that the Reasoner could not rule out.
	OnSomePath
	// Always reads fail whenever they are reached.
	Always
)

// Finding is a read that can meet a variable with no value.
type Finding struct {
	Variable  Variable
	Read      Note
	Certainty Certainty
	// Path has the notes of the Learn, Unbind and unfinished Call steps on one way to the failure, latest first.
	Path []Note
}

// Reasoner knows what a language's tests and assignments mean. One that holds on to
// no Facts after Learn may say so with a method KeepsNoFacts(), and their memory is then used again.
type Reasoner interface {
	// Learn appends to outcomes what may hold after the noted step, given what
	// held before it. It appends nothing if no run can pass the step.
	Learn(note Note, before Facts, outcomes []Facts) []Facts
}

// Batches whose variables span the same loop or chain of calls each go through
// all of it. These limits keep that linear: see skim.
const (
	baseAllowance    = 1_000_000
	allowancePerStep = 16
	routineCost      = 16 // of working out one routine's effects, in steps
	longestSkim      = 4096
)

// masks has a bit for each variable of a batch.
type masks struct {
	alive   uint64 // a path leads here on which no read of it has failed for certain
	bound   uint64 // it may have a value
	unbound uint64 // it may have none
}

func (m *masks) join(other masks) {
	m.alive, m.bound, m.unbound = m.alive|other.alive, m.bound|other.bound, m.unbound|other.unbound
}

// doubt is a variable that the first pass could not settle.
type doubt struct {
	variable Variable
	reads    []Note // the owner's reads that may fail
}

type analyzer struct {
	*Program
	*scratch
	findings  []Finding
	doubts    []doubt
	allowance int // the steps that the first pass may still take in full

	// These describe the current batch.
	batch    []Variable
	preset   uint64
	skimmed  bool
	affected []int32 // the routines that have effects, each after those that use it
}

// Analyze finds the reads that can fail. A nil Reasoner takes every path to be possible.
func (p *Program) Analyze(reasoner Reasoner) []Finding {
	a := &analyzer{Program: p, scratch: scratchFor(p)}
	defer spareScratch.Put(a.scratch)
	a.allowance = baseAllowance + allowancePerStep*p.size()
	p.findReturning()
	for _, group := range a.byOwner() {
		for len(group) > 0 {
			size := min(len(group), 64)
			a.settle(group[:size])
			group = group[size:]
		}
	}
	a.findNeverAssigned()
	if len(a.doubts) > 0 {
		a.followPaths(reasoner)
	}
	return a.findings
}

// size counts the steps of all routines.
func (p *Program) size() (steps int) {
	for _, r := range p.routines {
		steps += len(r.steps)
	}
	return steps
}

// byOwner lists, for each routine, its variables whose reads depend on the path.
func (a *analyzer) byOwner() [][]Variable {
	counts, groups, room := a.counts, a.groups, a.grouped
	for i := range a.variables {
		counts[a.variables[i].owner]++
	}
	for owner, count := range counts {
		groups[owner], room = room[:0:count], room[count:]
	}
	for i := range a.variables {
		if v := &a.variables[i]; v.read() && v.assigned() || v.doubted {
			groups[v.owner] = append(groups[v.owner], Variable(i))
		}
	}
	return groups
}

func (a *analyzer) findNeverAssigned() {
	if !slices.ContainsFunc(a.variables, func(v variable) bool { return v.read() && !v.assigned() }) {
		return
	}
	for _, r := range a.routines {
		for _, s := range r.steps {
			if s.operation == read && !s.is(isDoubted) && !a.variables[s.operand].assigned() {
				a.findings = append(a.findings, Finding{Variable: Variable(s.operand), Read: s.note, Certainty: Always})
			}
		}
	}
}

// wholeLoops widens a window until no loop is partly in it.
func (r *Routine) wholeLoops(window extent) extent {
	for _, end := range [...]int32{window.first, window.last} {
		i := sort.Search(len(r.loops), func(i int) bool { return r.loops[i].last >= end })
		if i < len(r.loops) && r.loops[i].first <= end {
			window.include(r.loops[i])
		}
	}
	return window
}

// settle runs the first pass for at most 64 variables of one routine.
func (a *analyzer) settle(batch []Variable) {
	var window extent
	if a.skimmed = a.allowance < 0; a.skimmed {
		window = a.skim(batch)
	} else {
		window = a.open(batch)
	}
	if window == noExtent {
		return
	}
	a.allowance -= int(window.last-window.first) + routineCost*len(a.affected)
	r := a.routines[a.variables[batch[0]].owner]
	if len(a.atLabel) < len(r.labels) {
		a.atLabel = arena.Zeros(a.atLabel, 2*len(r.labels))
	}
	// Few reads can fail, so only a batch that has one is swept again to list them.
	if suspects := a.sweep(r, window, nil); suspects != 0 {
		a.list(r, window, suspects)
	}
	for _, s := range r.steps[window.first : window.last+1] {
		if s.operation >= place && s.operation <= forkRarely {
			a.atLabel[s.operand] = masks{}
		}
	}
}

func (a *analyzer) list(r *Routine, window extent, suspects uint64) {
	// A routine that escapes can assign at any time, also after an unbinding.
	var unseen uint64
	if a.skimmed {
		unseen = ^unseen
	}
	for _, id := range a.affected {
		if a.routines[id].escapes {
			unseen |= a.effects[id].assigns
		}
	}
	var reads [64][]Note
	var doubted uint64
	a.sweep(r, window, func(s step, failing, mayPass uint64) {
		switch {
		case s.operation == call:
			doubted |= failing
		case failing&(mayPass|unseen) != 0 || s.is(isDoubted):
			doubted |= failing
			i := bits.TrailingZeros64(failing)
			reads[i] = append(reads[i], s.note)
		case a.variables[s.operand].assigned():
			a.findings = append(a.findings, Finding{Variable: Variable(s.operand), Read: s.note, Certainty: Always})
			if a.variables[s.operand].unbound() {
				doubted |= failing // to learn which step took the value away
			}
		}
	})
	for rest := doubted & suspects; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		a.doubts = append(a.doubts, doubt{variable: a.batch[i], reads: reads[i]})
	}
}

// sweep carries the masks through the window until the loops settle, and
// returns the variables that a step may find without a value.
func (a *analyzer) sweep(r *Routine, window extent, visit func(s step, failing, mayPass uint64)) (suspects uint64) {
	start := masks{alive: ^uint64(0), bound: a.preset, unbound: ^a.preset}
	now := start
	for i := window.first; i <= window.last; i++ {
		s := &r.steps[i]
		var failing uint64
		mayPass := now.bound
		switch s.operation {
		case read:
			bit := a.bit[s.operand]
			failing = now.unbound & bit
			now.alive &^= bit &^ now.bound
			now.unbound &^= bit
		case assign:
			now.bound |= now.alive & a.bit[s.operand]
			now.unbound &^= a.bit[s.operand]
		case unbind:
			now.bound &^= a.bit[s.operand]
			now.unbound |= now.alive & a.bit[s.operand]
		case place:
			if r.labels[s.operand].firstSource < window.first {
				now.join(start)
			}
			now.join(a.atLabel[s.operand])
			a.atLabel[s.operand] = now
		case jump:
			before := a.atLabel[s.operand]
			a.atLabel[s.operand].join(now)
			if target := r.labels[s.operand].index; window.first <= target && target < i && a.atLabel[s.operand] != before {
				i = target - 1
			}
			now = masks{}
		case fork:
			a.atLabel[s.operand].join(now)
		case forkRarely:
			a.atLabel[s.operand].join(masks{alive: now.alive, bound: now.bound})
		case stop:
			now = masks{}
		case call:
			e := a.effects[s.operand]
			now.bound |= now.alive & e.assigns
			now.unbound |= now.alive & e.unbinds
			failing = now.unbound & e.reads
			if !a.routines[s.operand].returns {
				now.unbound = 0
			}
		case escape:
			if a.routines[s.operand].escapes {
				now.bound |= now.alive & a.effects[s.operand].assigns
			}
		}
		if suspects |= failing; failing != 0 && visit != nil {
			visit(*s, failing, mayPass)
		}
	}
	return suspects
}
