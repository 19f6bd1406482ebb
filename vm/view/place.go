package view

import (
	"errors"
	"math"
	"slices"
	"strings"

	"notional/vm"
)

// Place is a variable, a child of an object, or a whole object. Unlike a pointer, it means the same in every replay.
type Place struct {
	Env    int64  `json:"env,omitempty"`
	Block  int    `json:"block,omitempty"`
	Serial uint64 `json:"serial,omitempty"` // of the object; 0 for a variable
	Name   string `json:"name,omitempty"`   // a variable's name or a child's Label; empty for a whole object
	// Position is where among the object's children to look first.
	Position int `json:"position,omitempty"`
	// Title says what it is to the user.
	Title string `json:"title"`
}

// VariablePlace is the place of a name in an environment.
func (*View) VariablePlace(env *Environment, name string) Place {
	return Place{Env: env.ID, Block: env.Block, Name: name, Title: name + " in " + env.Title()}
}

// ObjectPlace is that of a whole object, if it is on the heap.
func (v *View) ObjectPlace(object vm.Value) (Place, bool) {
	return Place{Serial: v.serial(object), Title: v.Noun(object)}, v.serial(object) != 0
}

// ChildPlace is that of the child at a position, if its parent is on the heap.
func (v *View) ChildPlace(parent vm.Value, child Child, position int) (Place, bool) {
	return Place{Serial: v.serial(parent), Name: v.Label(child), Position: position, Title: v.partName(parent, child)}, v.serial(parent) != 0
}

// search looks for a place's environment or object, nearest the top frame first, among up to limit objects.
func (v *View) search(place Place, limit int) (env *Environment, object vm.Value) {
	w := v.newWalk(limit)
	objects, envs := 0, 0
	w.done = func() bool {
		for ; place.Serial != 0 && objects < len(w.Objects) && !object.IsBound(); objects++ {
			if v.serial(w.Objects[objects]) == place.Serial {
				object = w.Objects[objects]
			}
		}
		for ; place.Serial == 0 && envs < len(w.Environments) && env == nil; envs++ {
			if found := w.Environments[envs]; found.ID == place.Env && found.Block == place.Block {
				env = found
			}
		}
		return env != nil || object.IsBound()
	}
	for f := v.machine.Top; f != nil && !w.Partial && !w.done(); f = f.Caller {
		for _, value := range f.Slots[:f.Code.Locals+int(f.Clause().InUse)] {
			w.value(value) // a new object is often held by a temporary alone
		}
		if Shown(f.Code) {
			w.environment(v.Environment(f))
		}
	}
	w.environment(v.Globals(nil))
	w.drain()
	w.done()
	return env, object
}

func (v *View) child(object vm.Value, place *Place) (Child, bool) {
	for child := range v.Children(object, place.Position) {
		if v.Label(child) == place.Name {
			return child, true
		}
		break
	}
	position := 0
	for child := range v.Children(object, 0) {
		if v.Label(child) == place.Name {
			place.Position = position
			return child, true
		} else if !child.Attribute && !child.Key.IsBound() {
			break // an element is always at its position
		}
		position++
	}
	return Child{}, false
}

// ErrFixed refuses to change a place.
var ErrFixed = errors.New("this cannot be changed")

// Set changes the value of a variable or child. It returns the value, as a typed variable has converted it.
func (v *View) Set(place Place, value vm.Value) (vm.Value, error) {
	env, object := v.search(place, math.MaxInt)
	setter, canSet := v.Inspector.(Setter)
	if env != nil && env.cell(place.Name) != nil {
		if admitter, ok := v.Inspector.(Admitter); ok {
			var err error
			if value, err = admitter.Admit(env, place.Name, value); err != nil {
				return value, err
			}
		}
		*env.cell(place.Name) = value
		return value, nil
	} else if env != nil && canSet {
		return value, setter.SetDynamic(env, place.Name, value)
	} else if object.IsBound() && canSet {
		if child, found := v.child(object, &place); found {
			return value, setter.SetChild(object, child, value)
		}
	}
	return value, ErrFixed
}

// Edited is a value without identity that is changed in place, as an array is in a language that copies on assignment.
type Edited interface {
	// Edits differs after each change.
	Edits() int
}

// Watch notices changes to a place. It is good until a checkpoint of another moment is restored.
type Watch struct {
	// Old and New are the values around the last change. For a whole object, both are that object.
	Old, New vm.Value

	view     *View
	place    Place
	env      *Environment
	borrowed *vm.Frame // the frame whose slots env has, if they will be reused
	frameID  int64
	object   vm.Value
	unborn   bool // at the last look, the environment or object was yet to be made
	misses   int  // how many looks have not found it

	edits  int // of New, if it is Edited
	size   int
	sample []vm.Value // the first keys and values of a whole object
	step   int64      // of the last look
	risky  bool       // the clause begun then may change the object
	stores bool       // it stores into the object
	loans  []loan     // innermost last
}

const (
	// sampledChildren of a whole object are compared after any risky clause, and the rest only after a loan.
	sampledChildren = 512
	nearbyObjects   = 64
)

// Watch starts from what the place holds now.
func (v *View) Watch(place Place) *Watch {
	w := &Watch{view: v, place: place}
	w.Changed()
	return w
}

// Changed reports whether the place has changed since the last look. Look at every label of Shown code.
func (w *Watch) Changed() bool {
	if w.env != nil || w.object.IsBound() {
		return w.compare(false)
	}
	m, unborn := w.view.machine, w.unborn
	if w.unborn = w.place.Serial > m.Serials() || w.place.Env > m.Environments; w.unborn || !w.locate() {
		return false
	}
	changed := w.compare(true)
	return unborn && (changed || w.place.Name == "") || changed && w.misses > 1 && w.env != nil && w.env.Block > 0
}

// locate searches the whole heap ever more rarely, as what is not there has mostly died.
func (w *Watch) locate() bool {
	w.misses++
	limit := nearbyObjects
	switch comesAndGoes := w.place.Block > 0 || w.place.Env < 0; {
	case w.misses&(w.misses-1) == 0:
		limit = math.MaxInt
	case comesAndGoes:
		limit = 0
	case w.misses > nearbyObjects:
		return false
	}
	if w.env, w.object = w.view.search(w.place, limit); w.env != nil && w.env.Frame != nil {
		if f := w.env.Frame; w.env.Scope != nil && w.env.Scope.Holder == vm.NoHolder && !f.Code.Captured {
			w.borrowed, w.frameID = f, f.ID
		}
	}
	return w.env != nil || w.object.IsBound()
}

func (w *Watch) compare(first bool) bool {
	if w.env != nil {
		if w.borrowed != nil && w.borrowed.ID != w.frameID {
			return false // the call has ended, and another has its slots
		}
		value, _ := w.view.own(w.env, w.place.Name)
		return w.becomes(value)
	}
	facts := w.view.Describe(w.object)
	size, m := facts.Named+facts.Indexed, w.view.machine
	resized, stored := size != w.size, w.stores && m.Steps == w.step+1
	due := first || resized || w.risky || m.Steps != w.step+1
	w.size, w.step = size, m.Steps
	w.assess(m.Top)
	rewritten := w.settleLoans()
	if w.place.Name == "" && size > sampledChildren {
		w.noteLoans(first)
	}
	switch {
	case !due && !rewritten:
		return false
	case w.place.Name == "":
		w.Old, w.New = w.object, w.object
		return w.resample() || resized || rewritten || stored && size > sampledChildren
	case !first && !resized && !w.New.IsBound():
		return false
	}
	child, _ := w.view.child(w.object, &w.place)
	return w.becomes(child.Value)
}

func (w *Watch) becomes(value vm.Value) bool {
	edits := w.edits
	if edited, ok := value.Object().(Edited); ok {
		w.edits = edited.Edits()
	}
	if value == w.New {
		if edits != w.edits {
			w.Old = value
		}
		return edits != w.edits
	}
	w.Old, w.New = w.New, value
	return !w.view.same(w.Old, w.New)
}

func (v *View) same(a, b vm.Value) bool {
	const width = 200
	if a.Stamped(0) == b.Stamped(0) {
		return true
	} else if a.Object() == nil || b.Object() == nil || v.Describe(a).Kind != Scalar || v.Describe(b).Kind != Scalar {
		return false
	}
	text := v.Summary(a, width, nil)
	return !strings.Contains(text, "…") && text == v.Summary(b, width, nil)
}

// contents are the keys and values of the object's first children.
func (w *Watch) contents(children int) []vm.Value {
	values := make([]vm.Value, 0, 2*children)
	for child := range w.view.Children(w.object, 0) {
		if values = append(values, child.Key, child.Value); len(values) == 2*children {
			break
		}
	}
	return values
}

func (w *Watch) resample() bool {
	sample := w.contents(min(w.size, sampledChildren))
	changed := !slices.EqualFunc(w.sample, sample, w.view.same)
	w.sample = sample
	return changed
}

// assess looks at the clause about to run, so that the many which cannot touch the object cost little.
func (w *Watch) assess(f *vm.Frame) {
	clause := f.Clause()
	w.risky, w.stores = clause.Directive == vm.Return || clause.Directive == vm.Raise || clause.Magic == vm.YieldMagic, false
	if clause.Directive == vm.Call && clause.Receiver {
		w.risky = f.Temporary(clause.Args[0].Index+1).Object() != nil
	}
	if clause.Directive != vm.Call && clause.Directive != vm.CallMagic && clause.Directive != vm.Retrieve {
		return
	}
	for i := range clause.Args {
		operand := Operand(f, &clause.Args[i])
		switch operand.Object().(type) {
		case nil, *vm.List, *vm.Tuple, *vm.RangeIterator, *vm.ListIterator, *vm.Closure:
			w.risky = w.risky || operand == w.object || clause.Args[i].Place == vm.Dynamic
		default:
			w.risky = true
		}
		if i == 0 && operand == w.object && clause.Magic != nil {
			w.stores = clause.Magic.Primitive == vm.SetIndex || clause.Magic.Primitive == vm.SetField
		}
	}
}
