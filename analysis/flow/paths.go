package flow

import (
	"math"
	"slices"
)

// The second pass works within these limits, which keep its cost linear.
const (
	baseBudget     = 2_000_000 // steps taken, counting each path, in any program
	budgetPerStep  = 20
	variableBudget = 300_000
	mostPaths      = 12 // kept apart at one label
	mostTurns      = 32 // states told apart at the start of a loop
	deepestCall    = 24
	mostCallers    = 32
	longestPath    = 64
)

type status uint8

const (
	lacking status = iota
	holding
	unsure // a routine that has escaped may have assigned it
)

// path is the runs that have come one way, or several ways that were merged.
type path struct {
	facts  Facts
	status status
	trail  int32 // the latest entry of explorer.trail
}

type trailEntry struct {
	note     Note
	previous int32
}

// verdict is what the paths have shown about one read.
type verdict struct {
	read      Note
	certainty Certainty
	trail     int32
	passed    bool
	foreign   bool
}

// explorer follows the paths of one variable.
type explorer struct {
	*analyzer
	reasoner Reasoner
	shares   []bool // by routine: it assigns another's variable, itself or through a call
	budget   int
	outcomes []Facts
	noFacts  Facts // what every path starts from

	id       Variable
	verdicts []verdict
	byRead   map[Note]int
	active   []int32
	callers  map[int32]bool // when starting from the owner's callers: the routines that lead to it
	keepAll  bool           // paths on which it has a value still matter
	guessed  bool           // the Reasoner ruled a path out
	unproved int            // when above 0: how many more reads must fail for the search to be over
	over     bool
	partial  bool // a call that matters was not followed
}

func (a *analyzer) followPaths(reasoner Reasoner) {
	e := &explorer{analyzer: a, reasoner: reasoner, shares: a.sharingRoutines(), byRead: map[Note]int{}}
	if _, ok := reasoner.(interface{ KeepsNoFacts() }); ok {
		e.noFacts.memory = &a.facts
	}
	remaining := baseBudget + budgetPerStep*a.size()
	// The more variables share the budget, the less each looks at what came before it.
	lookBehind := int32(max(8, remaining/(16*len(a.doubts))))
	settled := make(map[Note]int, len(a.findings))
	for i, finding := range a.findings {
		settled[finding.Read] = i
	}
	for _, d := range a.doubts {
		granted := min(remaining, variableBudget)
		e.budget = granted
		for _, finding := range e.resolve(d, lookBehind) {
			if i, known := settled[finding.Read]; known && a.findings[i].Variable == finding.Variable {
				a.findings[i].Path = finding.Path
			} else {
				a.findings = append(a.findings, finding)
			}
		}
		remaining -= granted - e.budget
	}
}

func (a *analyzer) sharingRoutines() []bool {
	shares := make([]bool, len(a.routines))
	var found []site
	for i := range a.variables {
		for _, at := range a.variables[i].foreign {
			if a.stepAt(at).operation == assign {
				found = append(found, at)
			}
		}
	}
	for len(found) > 0 {
		id := found[len(found)-1].routine
		if found = found[:len(found)-1]; !shares[id] {
			shares[id] = true
			found = append(found, a.routines[id].users...)
		}
	}
	return shares
}

func (e *explorer) reset() {
	e.verdicts, e.trail = e.verdicts[:0], append(e.trail[:0], trailEntry{})
	e.facts.reset()
	e.guessed, e.partial, e.over, e.unproved = false, false, false, 0
	if len(e.byRead) > 0 {
		e.byRead = map[Note]int{}
	}
}

// start is the path on which the variable's owner begins.
func (e *explorer) start() path {
	if e.variables[e.id].preset {
		return path{facts: e.noFacts, status: holding}
	}
	return path{facts: e.noFacts, status: lacking}
}

func (e *explorer) resolve(d doubt, lookBehind int32) (findings []Finding) {
	v := &e.variables[d.variable]
	owner := e.routines[v.owner]
	e.id, e.callers, e.keepAll = d.variable, nil, v.unbound()
	e.reset()
	if e.budget > 0 {
		window := e.open([]Variable{d.variable})
		e.budget -= len(e.affected)
		window.first = max(0, window.first-lookBehind)
		e.run(owner, owner.wholeLoops(window), []path{e.start()}, false)
	}
	for _, note := range d.reads {
		if e.budget <= 0 {
			e.record(note, path{status: unsure}, false)
		}
	}
	foreign := false
	for _, seen := range e.verdicts {
		if seen.certainty != 0 {
			foreign = foreign || seen.foreign
			findings = append(findings, Finding{d.variable, seen.read, seen.certainty, e.notes(seen.trail)})
		}
	}
	if len(findings) > 0 && !e.narrowToCallers(owner, findings) && foreign && !v.unbound() {
		e.proveAlways(owner, findings)
	}
	return findings
}

// proveAlways looks for reads in other routines that keep the owner from ever returning.
func (e *explorer) proveAlways(owner *Routine, findings []Finding) {
	e.reset()
	e.callers, e.keepAll = nil, true
	returned := e.run(owner, owner.whole(), []path{e.start()}, false)
	if len(returned) > 0 || e.guessed || e.partial || e.budget <= 0 {
		return
	}
	// Code that the graph does not show can only get past the read once the variable has had a value.
	if len(findings) == 1 && findings[0].Certainty == OnSomePath && !e.everHeld() {
		findings[0].Certainty = Always
	}
}

func (e *explorer) everHeld() bool {
	return slices.ContainsFunc(e.verdicts, func(v verdict) bool { return v.passed })
}

func (r *Routine) whole() extent { return extent{0, r.next() - 1} }

// narrowToCallers follows the paths again from the calls of owner, if all are
// known, and weakens the findings that none of them leads to. It reports whether it weakened any.
func (e *explorer) narrowToCallers(owner *Routine, findings []Finding) (weakened bool) {
	if owner.escapes || len(owner.users) == 0 {
		return false
	}
	e.reset()
	e.callers, e.keepAll = map[int32]bool{owner.id: true}, true
	e.unproved = len(findings)
	var roots []*Routine
	for queue := []*Routine{owner}; len(queue) > 0; queue = queue[1:] {
		r := queue[0]
		if r.escapes || len(r.users) == 0 {
			roots = append(roots, r)
		}
		for _, user := range r.users {
			if e.budget--; len(e.callers) > mostCallers {
				return false
			}
			if !e.callers[user.routine] {
				e.callers[user.routine] = true
				queue = append(queue, e.routines[user.routine])
			}
		}
	}
	for _, root := range roots {
		e.run(root, root.whole(), []path{{facts: e.noFacts, status: holding}}, false)
	}
	if len(roots) == 0 || e.over || e.partial || e.budget <= 0 {
		return false
	}
	for i, finding := range findings {
		at, reached := e.byRead[finding.Read]
		if finding.Certainty == OnSomePath && (!reached || e.verdicts[at].certainty != OnSomePath) {
			findings[i].Certainty, weakened = ForOtherArguments, true
		}
	}
	return weakened
}

func (e *explorer) notes(trail int32) (notes []Note) {
	for ; trail != 0 && len(notes) < longestPath; trail = e.trail[trail].previous {
		notes = append(notes, e.trail[trail].note)
	}
	return notes
}

func (e *explorer) extend(trail int32, note Note) int32 {
	e.trail = append(e.trail, trailEntry{note, trail})
	return int32(len(e.trail) - 1)
}

func (e *explorer) record(note Note, p path, foreign bool) {
	at, known := e.byRead[note]
	if !known {
		at = len(e.verdicts)
		e.byRead[note], e.verdicts = at, append(e.verdicts, verdict{read: note, foreign: foreign})
	}
	seen := &e.verdicts[at]
	seen.passed = seen.passed || p.status != lacking
	if certainty := [...]Certainty{lacking: OnSomePath, holding: 0, unsure: Unproven}[p.status]; certainty > seen.certainty {
		seen.certainty, seen.trail = certainty, p.trail
		if certainty == OnSomePath {
			e.unproved--
			e.over = e.over || e.unproved == 0
		}
	}
}

// run takes paths through a window of a routine, and returns those that pass its last step.
func (e *explorer) run(r *Routine, window extent, now []path, caught bool) []path {
	e.active = append(e.active, r.id)
	defer func() { e.active = e.active[:len(e.active)-1] }()
	waiting, turns := map[int32][]path{}, map[int32][]path{}
	for i := window.first; i <= window.last && e.budget > 0 && !e.over; i++ {
		s := r.steps[i]
		e.budget -= 1 + len(now)
		if s.operation == place {
			if r.labels[s.operand].firstSource < window.first {
				now = e.gather(now, e.start())
			}
			if arriving, found := waiting[s.operand]; found {
				now = e.gather(now, arriving...)
				delete(waiting, s.operand)
				e.sparePaths = append(e.sparePaths, arriving[:0])
			}
			if r.labels[s.operand].loopHead {
				turns[s.operand], now = admit(turns[s.operand], now)
			}
		}
		if len(now) == 0 {
			continue
		}
		switch s.operation {
		case read, assign, unbind:
			if Variable(s.operand) == e.id {
				now = e.mention(s, now, caught, r.id != e.variables[e.id].owner)
			}
		case learn:
			now = e.learn(s.note, now)
		case jump:
			if target := r.labels[s.operand].index; target < i {
				i = target - 1
			} else {
				waiting[s.operand], now = e.gather(waiting[s.operand], now...), now[:0]
			}
		case fork:
			waiting[s.operand] = e.gather(waiting[s.operand], now...)
		case forkRarely:
			e.guessed = true
		case stop:
			now = now[:0]
		case call:
			now = e.call(s, now, caught)
		case escape:
			if e.routines[s.operand].escapes {
				e.lose(s, now)
			}
		}
	}
	return now
}

func (e *explorer) mention(s step, now []path, caught, foreign bool) []path {
	after := now[:0]
	for _, p := range now {
		switch s.operation {
		case unbind:
			p.status, p.trail = lacking, e.extend(p.trail, s.note)
		case assign:
			p.status = holding
		default:
			if !caught || p.status == holding {
				e.record(s.note, p, foreign)
			}
			if p.status == lacking {
				continue
			}
			p.status = holding
		}
		if e.keepAll {
			after = append(after, p)
		}
	}
	return after
}

func (e *explorer) learn(note Note, now []path) []path {
	count := len(now)
	for _, p := range now[:count] {
		if e.reasoner == nil {
			e.outcomes = append(e.outcomes[:0], p.facts)
		} else {
			e.outcomes = e.reasoner.Learn(note, p.facts, e.outcomes[:0])
		}
		e.guessed = e.guessed || len(e.outcomes) == 0
		trail := e.extend(p.trail, note)
		for _, facts := range e.outcomes {
			now = append(now, path{facts, p.status, trail})
		}
	}
	if len(now) > 2*count {
		return e.gather(nil, now[count:]...)
	}
	return append(now[:0], now[count:]...)
}

// lose accounts for a routine whose running is not followed.
func (e *explorer) lose(s step, now []path) {
	for i := range now {
		if e.effects[s.operand].assigns != 0 && now[i].status == lacking {
			now[i].status = unsure
		}
	}
}

func (e *explorer) call(s step, now []path, caught bool) []path {
	callee, owner := e.routines[s.operand], e.variables[e.id].owner
	matters := e.effects[callee.id] != effects{} || e.callers[callee.id]
	if s.is(isLater) && e.active[len(e.active)-1] != owner {
		return now
	}
	if !matters && !callee.returns {
		e.guessed = true
		return now[:0]
	}
	if !matters && (!e.shares[callee.id] || callee.id == owner) {
		return now
	}
	if len(e.active) > deepestCall || slices.Contains(e.active, callee.id) {
		e.partial = e.partial || matters
		e.over = e.over || e.partial && e.callers != nil
		e.lose(s, now)
		return now
	}
	trail := now[0].trail
	now = e.learn(s.note, now)
	for i := range now {
		if callee.id == owner {
			now[i].status = e.start().status
		}
	}
	now = e.run(callee, callee.whole(), now, caught || s.is(isCaught) && slices.Contains(e.active, owner))
	for i := range now {
		if callee.id == owner {
			now[i].status = holding
		}
		if e.effects[callee.id].assigns|e.effects[callee.id].unbinds == 0 {
			now[i].trail = trail
		}
	}
	return now
}

// nearest finds a path of p's status that covers it, or else the one that
// differs least from it. The index is -1 if all differ in more than limit subjects.
func nearest(paths []path, p path, limit int) (index int, covered bool) {
	index = -1
	for i := range paths {
		if paths[i].status != p.status {
			continue
		}
		differences, covers := paths[i].facts.compare(p.facts, limit)
		if covers {
			return i, true
		}
		if differences <= limit {
			index, limit = i, differences
		}
	}
	return index, false
}

// gather adds paths to those at a label. Two that differ in one subject merge
// with no loss; others stay apart while there is room.
func (e *explorer) gather(paths []path, more ...path) []path {
	if last := len(e.sparePaths) - 1; paths == nil && last >= 0 {
		paths, e.sparePaths = e.sparePaths[last], e.sparePaths[:last]
	}
	for _, p := range more {
		limit := 1
		if len(paths) >= mostPaths {
			limit = math.MaxInt
		}
		switch i, covered := nearest(paths, p, limit); {
		case covered:
		case i >= 0:
			paths[i].facts = paths[i].facts.merge(p.facts, false)
		default:
			paths = append(paths, p)
		}
	}
	return paths
}

// admit picks the paths that bring something new to the start of a loop, and adds them to those seen there.
func admit(seen, arriving []path) (all, fresh []path) {
	fresh = arriving[:0]
	for _, p := range arriving {
		limit := 0
		if len(seen) >= mostTurns {
			limit = math.MaxInt
		}
		switch i, covered := nearest(seen, p, limit); {
		case covered:
			continue
		case i >= 0:
			p.facts = seen[i].facts.merge(p.facts, true)
			seen[i] = p
		default:
			seen = append(seen, p)
		}
		fresh = append(fresh, p)
	}
	return seen, fresh
}
