package trace

import (
	"slices"

	"notional/vm"
	"notional/vm/view"
)

type environmentKey struct {
	id    int64
	block int
}

// environment is what the trace has said of one.
type environment struct {
	number   int
	bindings map[string]*binding
	order    []*binding
	scanned  int // the last scan that saw it
	// Of a global one, slots has the values at that scan, or a stand-in where the next must look again.
	slots   []vm.Value
	globals *vm.Namespace
}

type binding struct {
	name    string
	value   vm.Value
	shown   Value
	fixed   bool // what is shown cannot change unless the name is bound again
	rebound bool // since the last scan
	scanned int
	// step and change locate it among the changes of the state being gathered.
	step, change int
}

// environment numbers one, and its parents, if they are new.
func (r *Recorder) environment(env *view.Environment) *environment {
	key := environmentKey{env.ID, env.Block}
	if known := r.environments[key]; known != nil {
		return known
	}
	created := Environment{Parent: NoParent, Name: env.Name}
	if env.Parent != nil {
		created.Parent = r.environment(env.Parent).number
	}
	created.Number = r.created
	r.created++
	r.state.Created = append(r.state.Created, created)
	r.environments[key] = &environment{number: created.Number, bindings: map[string]*binding{}}
	return r.environments[key]
}

// retire forgets the environment of a call that is ending, unless closures can keep it.
func (r *Recorder) retire(f *vm.Frame, clause *vm.Clause) {
	if clause.Directive == vm.Return && !f.Code.Captured && !f.Code.Module && clause.Handler == vm.NoHandler &&
		view.Operand(f, &clause.Args[0]).IsBound() {
		for env := r.blocks[f]; env != nil && env.Block > 0; env = env.Parent {
			delete(r.environments, environmentKey{env.ID, env.Block})
		}
		delete(r.environments, environmentKey{f.ID, 0})
	}
}

// followBlocks notes what the blocks that a frame has just left bound last. Entered again, they are new environments.
func (r *Recorder) followBlocks(f *vm.Frame) {
	left, scope := r.blocks[f], f.Clause().Scope
	if left != nil && f.PC > 0 && left.Scope != scope {
		for ; left.Scope != nil && left.Scope.Number != 0 && !encloses(left.Scope, scope); left = left.Parent {
			r.scans++
			r.write(r.look(left, nil))
			if left.Scope.Holder == vm.NoHolder {
				delete(r.environments, environmentKey{left.ID, left.Block})
			}
		}
	}
	if delete(r.blocks, f); scope != nil && scope.Number != 0 {
		r.blocks[f] = r.view.Environment(f)
	}
}

func encloses(outer, scope *vm.Scope) bool {
	for scope != nil && scope != outer {
		scope = scope.Parent
	}
	return scope != nil
}

// noteBinding marks the target of a completed clause, as it may have got the value that it had.
func (r *Recorder) noteBinding(f *vm.Frame, clause *vm.Clause) {
	if place := clause.Target.Place; place == vm.Nowhere || place == vm.Temporary {
		return
	}
	key := environmentKey{id: f.ID}
	if clause.Target.Place == vm.Global {
		key.id = r.view.Globals(f.Code).ID
	} else if clause.Target.Place != vm.Local || clause.Scope.Parent != nil {
		env := r.view.TargetOf(f, clause)
		if env == nil {
			return
		}
		key = environmentKey{env.ID, env.Block}
	}
	if env := r.environments[key]; env != nil && env.bindings[clause.Target.Name] != nil {
		if env.bindings[clause.Target.Name].rebound = true; clause.Target.Place == vm.Global && env.globals == f.Code.Globals {
			env.slots[clause.Target.Index] = lookAgain
		}
	}
}

// sighting is a binding whose value must be written again.
type sighting struct {
	env     *environment
	binding *binding
	isNew   bool
	bound   bool // it was assigned, and not only changed from inside
}

// scan adds to the state what has changed in the globals and in all that some frames can see.
func (r *Recorder) scan(frames []*vm.Frame) {
	r.scans++
	sightings := r.look(r.view.Globals(nil), nil)
	for _, f := range slices.Backward(frames) {
		sightings = r.look(r.own(f), sightings)
	}
	r.write(sightings)
}

func (r *Recorder) write(sightings []sighting) {
	p := printing{Recorder: r}
	defer p.done()
	for i := 0; i < len(sightings); i++ {
		s := sightings[i]
		shown := Value{}
		if function, ok := s.binding.value.Object().(*vm.Closure); ok && view.Shown(function.Code) {
			closed := r.view.Closed(function)
			sightings = r.look(closed, sightings)
			shown.Closure = &Closure{Entry: entryOf(function.Code), Env: r.environment(closed).number, Formals: function.Code.Parameters}
		} else if s.binding.value.IsBound() {
			shown.Text, shown.Bound = p.text(s.binding.value), true
		}
		r.record(s, shown)
	}
}

func (r *Recorder) look(env *view.Environment, sightings []sighting) []sighting {
	known := r.environment(env)
	if known.scanned == r.scans {
		return sightings
	} else if known.scanned = r.scans; env.Parent != nil {
		sightings = r.look(env.Parent, sightings)
	}
	variables := r.candidates(env, known)
	for _, variable := range variables {
		b := known.bindings[variable.Name]
		isNew := b == nil
		if isNew {
			b = &binding{name: variable.Name, step: -1}
			known.bindings[b.name], known.order = b, append(known.order, b)
		}
		if bound := isNew || b.rebound || b.value != variable.Value; bound || r.touched && !b.fixed {
			b.value, b.fixed = variable.Value, r.isFixed(variable.Value)
			sightings = append(sightings, sighting{known, b, isNew, bound})
		}
		if b.rebound, b.scanned = false, r.scans; !b.fixed && env.Globals != nil {
			if slot, found := env.Globals.Find(b.name); found {
				known.slots[slot] = lookAgain
			}
		}
	}
	if env.Globals == nil && len(variables) < len(known.order) {
		for _, b := range known.order {
			if b.scanned != r.scans && b.value.IsBound() { // a class body has deleted it
				b.value = vm.Value{}
				sightings = append(sightings, sighting{known, b, false, true})
			}
		}
	}
	return sightings
}

// lookAgain is a value that no variable has.
var lookAgain = vm.Ref(new(vm.List))

// candidates are the bindings that may have changed. There can be very many globals, so their slots are compared first.
func (r *Recorder) candidates(env *view.Environment, known *environment) []view.Binding {
	if env.Globals == nil {
		return r.view.Variables(env)
	}
	if known.globals != env.Globals { // the same file may be run again
		known.globals, known.slots = env.Globals, nil
	}
	values := env.Globals.Values
	known.slots = append(known.slots, make([]vm.Value, len(values)-len(known.slots))...)
	var changed []view.Binding
	for slot, seen := range known.slots {
		if value := values[slot]; value != seen {
			known.slots[slot], changed = value, append(changed, view.Binding{Name: env.Globals.Name(slot), Value: value})
		}
	}
	return r.view.Bindings(env, changed)
}

func (r *Recorder) isFixed(value vm.Value) bool {
	if value.Object() == nil {
		return true
	}
	kind := r.view.Describe(value).Kind
	return kind == view.Scalar || kind == view.Function || kind == view.Class
}

func (r *Recorder) record(s sighting, shown Value) {
	b := s.binding
	same := !s.isNew && shown.equal(b.shown)
	switch {
	case same && !s.bound:
	case b.step == r.state.Step:
		change := &r.state.Changes[b.change]
		change.Value, change.Same = shown, change.Same && same
	default:
		b.step, b.change = r.state.Step, len(r.state.Changes)
		r.state.Changes = append(r.state.Changes, Change{s.env.number, b.name, shown, same})
	}
	b.shown = shown
}

func entryOf(code *vm.Code) int {
	for i := range code.Clauses {
		if code.Clauses[i].Statement {
			return int(code.Clauses[i].Line)
		}
	}
	return int(code.Line)
}
