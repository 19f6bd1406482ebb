// Package py is Python's object model on the label machine: types, attributes,
// calls, operators and exceptions. The methods of numbers, text and containers
// are defined by the packages beside it.
//
// All state of a run must be reachable from its Interp through ordinary Go
// data, because a checkpoint saves and restores exactly that. So no Go closure
// holds anything that changes, no package-level variable changes after start-up,
// and nothing depends on the order of a Go map, on an address or on the real clock.
package py

import (
	"math/big"

	"notional/vm"
)

// Value is any Python value. The zero Value is no value at all: an absent argument, a missing key, an ended iterator.
type Value = vm.Value

// The values that stand alone.
var (
	None           = vm.None
	True           = vm.True
	False          = vm.False
	NotImplemented = vm.Ref(&singleton{NotImplementedType})
	Ellipsis       = vm.Ref(&singleton{EllipsisType})
)

type singleton struct{ class *Type }

func (s *singleton) Type() *Type { return s.class }
func (*singleton) Frozen() bool  { return true }

// Interp is one run of a Python program.
type Interp struct {
	*vm.Machine
	Builtins *Module
	Modules  *Dict // sys.modules
	// SparePair and SpareSlice stand in for objects that are used up before any code of the program can see them.
	SparePair  *vm.Tuple
	SpareSlice *Slice
	// Scratch is for arithmetic on big ints. Nothing in it outlasts one operation.
	Scratch struct{ Left, Right, Result, Rest *big.Int }
	Sys     *Dict // the globals of sys; nil until it is imported
	// RaisesAnything is the published rule: a catch binds exactly what was raised, whatever that is.
	RaisesAnything bool

	arguments  []Value // a stack that saves calls from builtins an allocation
	showing    []Value // containers whose repr is being made
	nesting    int
	mortals    mortals
	states     map[any]any
	identities map[Value]uint64
	subclasses map[*Type][]*Type // of the shared types
}

// New makes an interpreter, with no builtins yet, and sets it as the machine's runtime.
func New(m *vm.Machine) *Interp {
	t := &Interp{Machine: m, states: map[any]any{}, identities: map[Value]uint64{}, subclasses: map[*Type][]*Type{}}
	t.Modules, t.SparePair, t.SpareSlice = t.NewDict(), t.BlankTuple(2), new(Slice)
	t.Scratch.Left, t.Scratch.Right, t.Scratch.Result, t.Scratch.Rest = new(big.Int), new(big.Int), new(big.Int), new(big.Int)
	t.Builtins = &Module{Globals: t.NewGlobals(nil)}
	m.Runtime, m.FixedTuples = runtime{t}, true
	return t
}

// Of is the interpreter that runs on a machine.
func Of(m *vm.Machine) *Interp { return m.Runtime.(runtime).t }

// SaveSpares lets a debugger run code between the clause that fills a spare object and the one that uses it up.
func (t *Interp) SaveSpares() (restore func()) {
	pair, slice := [2]Value(t.SparePair.Items), *t.SpareSlice
	return func() { *(*[2]Value)(t.SparePair.Items), *t.SpareSlice = pair, slice }
}

// Setting is an attribute of sys. It is unbound if there is none, or if sys has not been imported.
func (t *Interp) Setting(name string) Value {
	if t.Sys == nil {
		return Value{}
	}
	return t.Sys.GetString(name)
}

// State is this run's one value of a type, zero at first: the place for what a module would keep in globals.
func State[T any](t *Interp) *T {
	state, found := t.states[(*T)(nil)].(*T)
	if !found {
		state = new(T)
		t.states[(*T)(nil)] = state
	}
	return state
}

const maxNesting = 10_000

// Descend guards Go recursion that follows the program's data; pair it with
// Ascend unless it fails. Doing completes the message, as in " in comparison".
func (t *Interp) Descend(doing string) error {
	if t.nesting >= maxNesting {
		return RecursionError.New("maximum recursion depth exceeded%s", doing)
	}
	if err := t.Poll(); err != nil {
		return err
	}
	t.nesting++
	return nil
}

// Ascend undoes Descend.
func (t *Interp) Ascend() { t.nesting-- }

// ReprOnce gives what show makes, or cycle if the repr of container is already being made.
func (t *Interp) ReprOnce(container Value, cycle string, show func() (string, error)) (string, error) {
	for _, outer := range t.showing {
		if outer == container {
			return cycle, nil
		}
	}
	t.showing = append(t.showing, container)
	text, err := show()
	t.showing = t.showing[:len(t.showing)-1]
	return text, err
}

// Fresh marks a number as newly made, so that it `is` no other.
func (t *Interp) Fresh(number Value) Value { return number.Stamped(t.Steps) }

// ID is id(v). It looks like an address, and is the same in every run.
func (t *Interp) ID(v Value) int64 {
	const heapStart, spacing = 0x7f0000000000, 16
	if object, ok := v.Object().(vm.Identified); ok && !isShared(object) {
		return heapStart + int64(t.Identify(object.Identity()))*spacing
	}
	if isSmallInt(v) {
		v = v.Stamped(0)
	}
	serial, known := t.identities[v]
	if !known {
		serial = t.NewHeader().Serial
		t.identities[v] = serial
	}
	return heapStart + int64(serial)*spacing
}

func isShared(object any) bool {
	frozen, ok := object.(vm.Frozen)
	return ok && frozen.Frozen()
}

// isSmallInt reports whether CPython keeps a single object for the number.
func isSmallInt(v Value) bool { return v.IsInt() && -5 <= v.Int() && v.Int() <= 256 }

// Is is the operator `is`. A number without a stamp is taken to be any that equals it.
func Is(a, b Value) bool {
	if a == b {
		return true
	}
	return a.Int() == b.Int() && a.Stamped(0) == b.Stamped(0) && (a.Stamp() == 0 || b.Stamp() == 0 || isSmallInt(a))
}
