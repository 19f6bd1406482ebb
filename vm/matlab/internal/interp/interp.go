// Package interp is MATLAB's vm.Runtime: calls, errors, and the magic functions that lowered code uses.
package interp

import (
	"fmt"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/show"
)

// maxRecursion is Octave's max_recursion_depth.
const maxRecursion = 256

// Interp is the state of one run, beside the machine's.
type Interp struct {
	*vm.Machine
	// Base is the script's workspace. Global and persistent variables are there too.
	Base *vm.Namespace
	// Shared marks the slots of Base that hold those.
	Shared map[int32]bool
	// Functions is the function table: the scripts' functions, and all that Search has been asked for.
	Functions map[string]*Function
	// Builtins has those of the builtins that have been asked for.
	Builtins map[string]*Function
	// Search looks for a function in files, and LoadBuiltin in the library. They give nil if there is none.
	Search, LoadBuiltin func(t *Interp, name string) *Function
	NextLabel           int32
	Style               show.Style
	LastError           *array.Error
	// Muted has the identifiers of the warnings that are off, or "all".
	Muted       map[string]bool
	LastWarning array.Error
	// Captured, unless nil, takes what is printed.
	Captured *[]byte
	Session  any // the builtins' own

	nested int // builtins called by builtins, which have no frames
}

// New makes a machine's Runtime.
func New(m *vm.Machine) *Interp {
	t := &Interp{Machine: m, Base: m.NewNamespace(nil), Shared: map[int32]bool{}, Muted: map[string]bool{}, NextLabel: 1}
	t.Functions, t.Builtins = map[string]*Function{}, map[string]*Function{}
	m.Runtime, m.MaxDepth = t, maxRecursion+1
	return t
}

// Of is a machine's Runtime.
func Of(m *vm.Machine) *Interp { return m.Runtime.(*Interp) }

// Exit ends the program with a status. No catch keeps it.
type Exit struct {
	Status      int
	Interrupted bool
}

func (*Exit) Error() string { return "exit" }

// Recover, when deferred, turns the panic of a failed operation into an error.
func (t *Interp) Recover(err *error) {
	switch cause := recover().(type) {
	case nil:
	case *array.Error:
		*err = cause
	case array.Thrown:
		*err = cause.Err
	case array.Unsupported:
		*err = t.Abort("%s is outside the MATLAB subset", string(cause))
	default:
		panic(cause)
	}
}

// Print writes to standard output.
func (t *Interp) Print(text string) {
	if t.Captured != nil {
		*t.Captured = append(*t.Captured, text...)
	} else {
		t.Host.Write(vm.Stdout, text)
	}
}

// Warn prints a warning, unless it has been turned off.
func (t *Interp) Warn(identifier, message string) {
	if !t.Muted["all"] && !t.Muted[identifier] {
		t.LastWarning = array.Error{Identifier: identifier, Message: message}
		t.Host.Write(vm.Stderr, "warning: "+message+"\n")
	}
}

// Find is the function that a name means, or nil.
func (t *Interp) Find(name string) *Function {
	f, known := t.Functions[name]
	if !known {
		if f = t.Search(t, name); f == nil {
			f = t.Builtin(name)
		}
		t.Functions[name] = f
	}
	return f
}

// Builtin is the builtin of a name, even if the program hides it, or nil.
func (t *Interp) Builtin(name string) *Function {
	f, known := t.Builtins[name]
	if !known {
		f = t.LoadBuiltin(t, name)
		t.Builtins[name] = f
	}
	return f
}

// Named is the function that a name means in the running code, which may have functions of its own.
func (t *Interp) Named(name string) *Function {
	if own := InfoOf(t.Caller().Code).Siblings[name]; own != nil {
		return own
	}
	return &Function{Name: name}
}

// Caller is the innermost frame that is not the library's.
func (t *Interp) Caller() *vm.Frame {
	f := t.Top
	for f.Code.Library && f.Caller != nil {
		f = f.Caller
	}
	return f
}

// Variables lists those of a frame's workspace, bound or not.
func (t *Interp) Variables(f *vm.Frame) []vm.Operand {
	variables := InfoOf(f.Code).Variables
	if !f.Code.Module {
		return variables
	}
	seen := map[string]bool{}
	var all []vm.Operand
	for _, variable := range variables {
		all, seen[variable.Name] = append(all, variable), true
	}
	for slot := range t.Base.Values {
		if name := t.Base.Name(slot); !seen[name] && !t.Shared[int32(slot)] {
			all = append(all, vm.Operand{Place: vm.Global, Index: int32(slot), Name: name})
		}
	}
	return all
}

// IsShared reports whether a variable is global or persistent.
func (t *Interp) IsShared(variable vm.Operand) bool {
	return variable.Place == vm.Global && t.Shared[variable.Index]
}

// Undefined is the error for a name, written at an offset of the running code, that means nothing.
func (t *Interp) Undefined(name string, offset int32) *array.Error {
	at := t.Top.Code.File.Position(offset, source.UTF32)
	return array.Errorf("'%s' undefined near line %d, column %d", name, at.Line, at.Column).Identified("Octave:undefined-function")
}

// LookUp tries an unbound variable as a function.
func (t *Interp) LookUp(_ *vm.Frame, operand *vm.Operand) (_ vm.Value, err error) {
	defer t.Recover(&err)
	f := t.Named(operand.Name)
	if t.Resolve(f) == nil {
		return vm.Value{}, t.Undefined(operand.Name, operand.Span.Start)
	}
	return single(t.Apply(f, 1)), nil
}

// Bind is never called, as no name is Dynamic.
func (t *Interp) Bind(*vm.Frame, *vm.Operand, vm.Value) error {
	return t.Abort("the machine is stuck: MATLAB has no dynamic names")
}

// Retrieve is never called, as reading a field can give a list.
func (t *Interp) Retrieve(vm.Value, *vm.Site) (_, _ vm.Value, err error) {
	return vm.Value{}, vm.Value{}, t.Abort("the machine is stuck: MATLAB has no attributes")
}

// Raise passes on what a catch clause bound.
func (*Interp) Raise(exception vm.Value) error { return exception.Object().(error) }

// Caught is the error itself, which the magic function Exception turns into a struct.
func (*Interp) Caught(err error) vm.Value {
	switch err.(type) {
	case *array.Error, *Exit:
		return vm.RefAny(err)
	}
	return vm.Ref(&array.Error{Message: err.Error()})
}

// Raised adds a frame to an error's stack.
func (*Interp) Raised(err error, f *vm.Frame) {
	if e, ok := err.(*array.Error); ok && !f.Code.Library {
		at := f.Code.File.Position(f.Clause().Span.Start, source.UTF8)
		e.Stack = append(e.Stack, array.Place{File: f.Code.File.Path, Name: f.Code.Name, Line: at.Line, Column: at.Column})
	}
}

// TooDeep is the error for endless recursion.
func (*Interp) TooDeep() error { return array.Errorf("max_recursion_depth exceeded") }

// Interrupted ends the program, as Ctrl-C does in Octave.
func (*Interp) Interrupted() error { return &Exit{Status: 130, Interrupted: true} }

// OutOfMemory is the error for going beyond the memory limit.
func (*Interp) OutOfMemory() error {
	return array.Errorf("out of memory or dimension too large for Octave's index type").Identified("Octave:bad-alloc")
}

// Report is what Octave prints for an error that nothing caught.
func Report(err error) string {
	report := "error: " + err.Error() + "\n"
	if e, ok := err.(*array.Error); ok && len(e.Stack) > 0 {
		report += "error: called from\n"
		for i, place := range e.Stack {
			if i == 0 || place != e.Stack[i-1] {
				report += fmt.Sprintf("    %s at line %d column %d\n", place.Name, place.Line, place.Column)
			}
		}
	}
	return report
}

// Describe is the struct that catch gives for an error.
func Describe(e *array.Error) vm.Value {
	var at array.Place
	if len(e.Stack) > 0 {
		at = e.Stack[0]
	}
	stack := array.Record([]string{"file", "name", "line", "column"}, array.Text(at.File), array.Text(at.Name), array.Int(at.Line), array.Int(at.Column))
	return vm.Ref(array.Record([]string{"message", "identifier", "stack"}, array.Text(e.Message), array.Text(e.Identifier), vm.Ref(stack)))
}
