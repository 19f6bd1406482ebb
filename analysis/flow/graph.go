// Package flow finds the reads that can meet a variable with no value, in any language.
//
// A front end walks its tree once and describes each function as a Routine: a
// list of reads, assignments, labels and jumps in the order of the source.
// Analyze then works in two passes. The first follows every edge for 64
// variables at a time and settles nearly all reads. The second takes each
// variable that is left in doubt and follows its paths one by one, into calls
// too, asking the front end's Reasoner which of them a run could really take.
package flow

import (
	"slices"

	"notional/analysis/internal/arena"
)

// Variable identifies a variable of a Program.
type Variable int32

// Label is a place in one Routine that jumps lead to. The zero Label is no place.
type Label int32

// Note is the front end's own handle on a step, such as an index into a table of nodes.
type Note int32

type operation uint8

const (
	read operation = iota
	assign
	unbind
	learn
	place
	jump
	fork
	forkRarely
	stop
	call
	escape
)

type step struct {
	operation operation
	flags     flags
	operand   int32 // a variable, label or routine
	note      Note
}

// flags keep a step to four fields, which the compiler holds in registers.
type flags uint8

const (
	isCaught  flags = 1 << iota // of a call: the caller handles a failed read
	isLater                     // of a call: it stands for one after the routine has returned
	isDoubted                   // of a read: only the Reasoner can tell whether a run gets to it
)

func (s step) is(flag flags) bool { return s.flags&flag != 0 }

// site is where a step stands.
type site struct{ routine, index int32 }

// extent is a run of steps, with both ends.
type extent struct{ first, last int32 }

const nowhere = int32(1<<31 - 1)

var noExtent = extent{nowhere, -1}

func (e *extent) include(other extent) {
	e.first, e.last = min(e.first, other.first), max(e.last, other.last)
}

type variable struct {
	owner      int32
	mentions   extent // in the owner
	foreign    []site // the mentions in other routines
	operations uint8  // a bit for each kind of step that mentions it
	doubted    bool   // it has a ReadInDoubt
	preset     bool   // it has a value when its owner starts
}

func (v *variable) read() bool     { return v.operations&(1<<read) != 0 }
func (v *variable) assigned() bool { return v.operations&(1<<assign) != 0 || v.preset }
func (v *variable) unbound() bool  { return v.operations&(1<<unbind) != 0 }

type label struct {
	index       int32 // where it is placed
	firstSource int32 // the earliest step that leads to it
	loopHead    bool
}

// Program is the routines of one file. Its zero value is ready for use.
type Program struct {
	routines  []*Routine
	variables []variable
	sites     arena.Slab[site]
	steps     arena.Slab[step]
	labels    arena.Slab[label]
	loops     arena.Slab[extent]
}

// Routine is the flow graph of a function, or of a file's top level. Steps that
// are added where no path leads are dropped. A run returns by passing the last step.
type Routine struct {
	program *Program
	id      int32
	steps   []step
	labels  []label
	loops   []extent // the outermost ones, in order
	users   []site   // the steps that call it or let it escape
	dead    bool
	escapes bool
	returns bool // set by Analyze, for a routine that is called
}

// usualSteps is room enough for most routines.
const usualSteps = 24

// NewRoutine adds an empty routine.
func (p *Program) NewRoutine() *Routine {
	id := len(p.routines)
	p.routines = slices.Grow(p.routines, 1)[:id+1]
	if p.routines[id] == nil {
		p.routines[id] = new(Routine)
	}
	r := p.routines[id]
	*r = Routine{}
	r.program, r.id = p, int32(id)
	return r
}

// Reset empties the program and keeps its memory for the next. Its routines may not be used again.
func (p *Program) Reset() {
	p.routines, p.variables = p.routines[:0], p.variables[:0]
	arena.Reset(&p.sites, &p.steps, &p.labels, &p.loops)
}

// NewVariable adds a variable that has no value whenever owner starts.
// The routines that are nested in owner may use it too.
func (p *Program) NewVariable(owner *Routine) Variable {
	p.variables = append(p.variables, variable{})
	v := &p.variables[len(p.variables)-1]
	v.owner, v.mentions = owner.id, noExtent
	return Variable(len(p.variables) - 1)
}

// NewParameter adds a variable that has a value whenever owner starts.
func (p *Program) NewParameter(owner *Routine) Variable {
	id := p.NewVariable(owner)
	p.variables[id].preset = true
	return id
}

// Reachable reports whether any path leads to the next step.
func (r *Routine) Reachable() bool { return !r.dead }

// Escapes reports whether code that the graph does not show may call the routine.
func (r *Routine) Escapes() bool { return r.escapes }

// Confine takes back that the routine escapes, once its front end has seen that every call of it is in the graph.
func (r *Routine) Confine() {
	r.escapes = false
	r.users = slices.DeleteFunc(r.users, func(user site) bool { return r.program.stepAt(user).operation == escape })
}

func (r *Routine) next() int32 { return int32(len(r.steps)) }

func (r *Routine) add(s step) {
	if r.dead {
		return
	}
	if len(r.steps) == cap(r.steps) {
		r.steps = r.program.steps.Grow(r.steps, usualSteps)
	}
	r.steps = append(r.steps, s)
}

func (r *Routine) mention(operation operation, id Variable, note Note) {
	if r.dead {
		return
	}
	v := &r.program.variables[id]
	v.operations |= 1 << operation
	if v.owner == r.id {
		v.mentions.include(extent{r.next(), r.next()})
	} else {
		v.foreign = r.program.sites.Append(v.foreign, site{r.id, r.next()})
	}
	r.add(step{operation: operation, operand: int32(id), note: note})
}

// Read needs the variable to have a value. A path on which it has none ends here.
func (r *Routine) Read(v Variable, note Note) { r.mention(read, v, note) }

// ReadInDoubt is a Read that only the Reasoner can show to be reached, so the first pass never settles it.
func (r *Routine) ReadInDoubt(v Variable, note Note) {
	if r.Read(v, note); !r.dead {
		r.steps[len(r.steps)-1].flags, r.program.variables[v].doubted = isDoubted, true
	}
}

// Assign gives the variable a value.
func (r *Routine) Assign(v Variable) { r.mention(assign, v, 0) }

// Unbind takes the variable's value away.
func (r *Routine) Unbind(v Variable, note Note) { r.mention(unbind, v, note) }

// Learn marks something that the Reasoner understands, such as the outcome of a test.
func (r *Routine) Learn(note Note) { r.add(step{operation: learn, note: note}) }

// NewLabel makes a label, which must be placed if anything jumps to it.
func (r *Routine) NewLabel() Label {
	r.labels = r.program.labels.Append(r.labels, label{index: nowhere, firstSource: nowhere})
	return Label(len(r.labels))
}

// Place puts a label before the next step.
func (r *Routine) Place(l Label) {
	at := &r.labels[l-1]
	if at.firstSource != nowhere {
		r.dead = false
		at.index = r.next()
		r.add(step{operation: place, operand: int32(l - 1)})
	}
}

// StartLoop makes and places the label that EndLoop goes back to.
func (r *Routine) StartLoop() Label {
	l := r.NewLabel()
	if !r.dead {
		r.labels[l-1].firstSource, r.labels[l-1].loopHead = r.next(), true
		r.Place(l)
	}
	return l
}

// EndLoop is the one way back to the start of a loop; all other jumps lead forward.
func (r *Routine) EndLoop(head Label) {
	if r.dead {
		return
	}
	loop := extent{r.labels[head-1].index, r.next()}
	for len(r.loops) > 0 && r.loops[len(r.loops)-1].first > loop.first {
		r.loops = r.loops[:len(r.loops)-1]
	}
	r.loops = r.program.loops.Append(r.loops, loop)
	r.Jump(head)
}

func (r *Routine) edge(operation operation, l Label) {
	if r.dead || l == 0 {
		return
	}
	at := &r.labels[l-1]
	at.firstSource = min(at.firstSource, r.next())
	r.add(step{operation: operation, operand: int32(l - 1)})
}

// Fork lets a run either go to the label or carry on.
func (r *Routine) Fork(l Label) { r.edge(fork, l) }

// ForkRarely is a Fork that cannot be ruled out but is not expected. It keeps
// a read from being called certain to fail, and is never a reason to report one.
func (r *Routine) ForkRarely(l Label) { r.edge(forkRarely, l) }

// Jump goes to the label. Going to the zero Label leaves the routine without returning.
func (r *Routine) Jump(l Label) {
	if l == 0 {
		r.add(step{operation: stop})
	}
	r.edge(jump, l)
	r.dead = true
}

// Stop ends the path without returning.
func (r *Routine) Stop() { r.Jump(0) }

// Call runs callee here. The Reasoner gets the note on the way in, to pass the
// arguments. Reads that fail inside a caught call are not reported. If callee
// never returns, a run is not expected to go on from here, as after ForkRarely.
func (r *Routine) Call(callee *Routine, note Note, caught bool) {
	s := step{operation: call, operand: callee.id, note: note}
	if caught {
		s.flags = isCaught
	}
	r.use(callee, s)
}

// CallLater stands for a call of a closure that the routine is about to return,
// and ends the path. It bears only on the routine's own variables, which can no longer change.
func (r *Routine) CallLater(closure *Routine, note Note) {
	r.use(closure, step{operation: call, operand: closure.id, note: note, flags: isLater})
	r.Stop()
}

// Escape lets callee run at any time from here on.
func (r *Routine) Escape(callee *Routine) {
	callee.escapes = callee.escapes || !r.dead
	r.use(callee, step{operation: escape, operand: callee.id})
}

func (r *Routine) use(callee *Routine, s step) {
	if !r.dead {
		callee.users = r.program.sites.Append(callee.users, site{r.id, r.next()})
		r.add(s)
	}
}
