package view

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"notional/vm"
)

// Unbound is how a variable without a value is written.
const Unbound = "⊥"

// View looks at one run. What it returns is good until the machine moves; its ids are good for the whole run.
type View struct {
	Inspector
	// Trial, if set, lets summaries use the program's own way of printing values.
	Trial Trial

	machine *vm.Machine
	main    *vm.Code
	ids     map[uint64]int   // by serial, in order of first sight, which keeps them short
	modules map[string]int64 // by path
}

// New makes the view of a loaded program.
func New(m *vm.Machine, program vm.Program) *View {
	inspector, ok := program.(Inspector)
	if !ok {
		inspector = Core{Literal: program.Literal}
	}
	return &View{Inspector: inspector, machine: m, main: program.Main().Code, ids: map[uint64]int{}, modules: map[string]int64{}}
}

// Shown reports whether code is the learner's: neither library code, nor made from a string such as <string>.
func Shown(code *vm.Code) bool { return !code.Library && !strings.HasPrefix(code.File.Path, "<") }

// Frames lists the frames of Shown code, innermost first.
func (v *View) Frames() (frames []*vm.Frame) {
	for f := v.machine.Top; f != nil; f = f.Caller {
		if Shown(f.Code) {
			frames = append(frames, f)
		}
	}
	return frames
}

// Environment is a global environment, that of a call, or that of a block inside one.
type Environment struct {
	// ID is the machine's: 0 for the program's globals, then in order of creation. Other modules' globals count down from -1.
	ID int64
	// Block tells apart the blocks that live in a call's slots and so share its ID: by Scope.Number, or else by depth.
	Block  int
	Name   string
	Parent *Environment // nil for a global one

	// Frame is the frame that it was reached from as its own, and nil if it was reached through a closure.
	Frame *vm.Frame
	// A global environment has Globals; any other has a Scope and Slots.
	Globals *vm.Namespace
	Scope   *vm.Scope
	Slots   []vm.Value
}

// Key tells environments apart, as in "0", "3" or "3.1".
func (e *Environment) Key() string {
	if e.Block > 0 {
		return fmt.Sprintf("%d.%d", e.ID, e.Block)
	}
	return strconv.FormatInt(e.ID, 10)
}

// Title is "Globals", or a name and number such as "make_counter #1".
func (e *Environment) Title() string {
	if e.Globals != nil {
		return e.Name
	}
	return e.Name + " #" + e.Key()
}

// Globals is the global environment of some code; for nil, the program's.
func (v *View) Globals(code *vm.Code) *Environment {
	if code == nil || code.Globals == v.main.Globals {
		return &Environment{Name: "Globals", Globals: v.main.Globals}
	}
	path := code.File.Path
	if v.modules[path] == 0 {
		v.modules[path] = -int64(len(v.modules) + 1)
	}
	return &Environment{ID: v.modules[path], Name: "Globals of " + filepath.Base(path), Globals: code.Globals}
}

// Environment is the innermost environment of a frame. Those that are the frame's own have it as their Frame.
func (v *View) Environment(f *vm.Frame) *Environment { return v.within(f, scopeOf(f)) }

func (v *View) within(f *vm.Frame, scope *vm.Scope) *Environment {
	if scope.Parent == nil {
		if f.Code.Module && len(scope.Variables) == 0 && !scope.Dynamic {
			globals := v.Globals(f.Code)
			globals.Frame = f
			return globals
		}
		own := &Environment{ID: f.ID, Name: f.Code.Name, Parent: v.Closed(f.Closure), Frame: f, Scope: scope, Slots: f.Slots}
		if f.Code.Module {
			own.ID, own.Block = own.Parent.ID, 1
		}
		return own
	}
	parent := v.within(f, scope.Parent)
	if own := heldEnv(f, scope); own != nil {
		return &Environment{ID: own.ID, Name: scope.Name, Parent: parent, Frame: f, Scope: scope, Slots: own.Slots}
	} else if scope.Holder != vm.NoHolder {
		return parent
	}
	return &Environment{ID: parent.ID, Block: cmp.Or(int(scope.Number), parent.Block+1), Name: scope.Name, Parent: parent, Frame: f, Scope: scope, Slots: f.Slots}
}

// Closed is the environment that a function was defined in.
func (v *View) Closed(function *vm.Closure) *Environment { return v.kept(function.Env, function.Code) }

func (v *View) kept(env *vm.Env, code *vm.Code) *Environment {
	if env == nil || env.Scope == v.main.Scope && len(env.Scope.Variables) == 0 {
		return v.Globals(code)
	}
	shown := &Environment{ID: env.ID, Name: env.Scope.Name, Parent: v.kept(env.Parent, code), Scope: env.Scope, Slots: env.Slots}
	if env.Scope.Dynamic && len(v.Variables(shown)) == 0 {
		return shown.Parent // such as a class body, which its methods cannot see
	}
	return shown
}

// Inside is the environment that a value leads to: a function's, or that of a generator's frame. It may be nil.
func (v *View) Inside(value vm.Value) *Environment {
	switch object := value.Object().(type) {
	case *vm.Closure:
		if Shown(object.Code) {
			return v.Closed(object)
		}
	case *vm.Generator:
		if object.Frame != nil && Shown(object.Code) {
			return v.Environment(object.Frame)
		}
	}
	return nil
}

// Variables lists an environment's bindings. A global that is unbound is left out.
func (v *View) Variables(env *Environment) []Binding {
	var slots []Binding
	if env.Globals != nil {
		for slot, value := range env.Globals.Values {
			if value.IsBound() {
				slots = append(slots, Binding{env.Globals.Name(slot), value})
			}
		}
	} else {
		for _, variable := range env.Scope.Variables {
			slots = append(slots, Binding{variable.Name, env.Slots[variable.Slot]})
		}
	}
	return v.Bindings(env, slots)
}

// cell is the slot of a name, or nil if the environment has none for it.
func (e *Environment) cell(name string) *vm.Value {
	if e.Globals != nil {
		if slot, found := e.Globals.Find(name); found {
			return &e.Globals.Values[slot]
		}
		return nil
	}
	for _, variable := range e.Scope.Variables {
		if variable.Name == name {
			return &e.Slots[variable.Slot]
		}
	}
	return nil
}

// Owner is the environment, from env outwards, that has a name, and its value there. It is nil if none has.
func (v *View) Owner(env *Environment, name string) (*Environment, vm.Value) {
	for ; env != nil; env = env.Parent {
		if value, found := v.own(env, name); found {
			return env, value
		}
	}
	return nil, vm.Value{}
}

func (v *View) own(env *Environment, name string) (vm.Value, bool) {
	if cell := env.cell(name); cell != nil {
		return *cell, true
	}
	if env.Scope != nil && env.Scope.Dynamic {
		for _, binding := range v.Variables(env) {
			if binding.Name == name {
				return binding.Value, true
			}
		}
	}
	return vm.Value{}, false
}

// serial is that of an object on the heap, and 0 for anything else.
func (v *View) serial(value vm.Value) uint64 {
	object, ok := value.Object().(vm.Identified)
	if !ok {
		return 0
	}
	if kind := v.Describe(value).Kind; kind == Scalar || kind == Opaque {
		return 0
	}
	return object.Identity().Serial
}

// ID is the short number of an object on the heap, the same whenever and however it is reached. It is 0 for any other value.
func (v *View) ID(value vm.Value) int {
	serial := v.serial(value)
	if serial != 0 && v.ids[serial] == 0 {
		v.ids[serial] = len(v.ids) + 1
	}
	return v.ids[serial]
}

// Text is a value's summary, or ⊥.
func (v *View) Text(value vm.Value, width int) string {
	if !value.IsBound() {
		return Unbound
	}
	return v.Summary(value, width, v.Trial)
}

// Plain is Text, except that a string is written as it is, for a log message.
func (v *View) Plain(value vm.Value, width int) string {
	if texter, ok := v.Inspector.(Texter); ok {
		if text, isString := texter.StringOf(value); isString {
			return Clip(text, width)
		}
	}
	return v.Text(value, width)
}

// Tagged is Text followed by the value's id, if it has one: "[1, 2] @3".
func (v *View) Tagged(value vm.Value, width int) string {
	if id := v.ID(value); id != 0 {
		return fmt.Sprintf("%s @%d", v.Text(value, width), id)
	}
	return v.Text(value, width)
}

// Noun is an object's type and id: "list @3".
func (v *View) Noun(object vm.Value) string {
	if id := v.ID(object); id != 0 {
		return fmt.Sprintf("%s @%d", v.Describe(object).Type, id)
	}
	return v.Describe(object).Type
}

// Label names a child among its siblings: "next", "[3]" or "['key']".
func (v *View) Label(child Child) string {
	const keyWidth = 200
	switch {
	case child.Name != "" || child.Attribute:
		return child.Name
	case !child.Key.IsBound():
		return "[" + strconv.Itoa(child.Index) + "]"
	case v.Describe(child.Key).Kind == Record:
		return "[" + v.Noun(child.Key) + "]" // its summary can change, and be another key's too
	}
	return "[" + v.Summary(child.Key, keyWidth, nil) + "]"
}
