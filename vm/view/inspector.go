// Package view is the one picture of a machine's state that the debugger, the
// trace and the machine page all show: frames, environments, the heap, and what
// the last step changed. Looking changes nothing and runs none of the program's code.
//
// It knows no language. A vm.Program that is an Inspector says what its values are.
package view

import (
	"iter"

	"notional/vm"
)

// Inspector shows a language's values. No method may change the run or call
// the program's code. A vm.Program that is none is shown through Core.
type Inspector interface {
	// Describe takes constant time.
	Describe(v vm.Value) Facts
	// Summary is one line of about width bytes at most, made in time bounded by width.
	// The program's own way of printing a value may be used only through trial, which may be nil.
	Summary(v vm.Value, width int, trial Trial) string
	// Children ranges from a position on: first the Named ones, then the Indexed.
	Children(v vm.Value, from int) iter.Seq[Child]
	// Bindings is what to show of an environment, given what its slots hold. It
	// drops hidden names, and adds those of a Dynamic scope. It may reuse slots.
	Bindings(env *Environment, slots []Binding) []Binding
}

// Trial runs some of the program's code within a budget, and undoes what it did. It reports whether run succeeded.
type Trial func(run func() error) bool

// Kind says how a value is drawn.
type Kind string

// The kinds. Scalar and Opaque values are written in place; the others are objects on the heap.
const (
	Scalar    Kind = "scalar"
	Opaque    Kind = "opaque" // a module, a builtin: not the learner's data
	Sequence  Kind = "sequence"
	Set       Kind = "set"
	Mapping   Kind = "mapping"
	Record    Kind = "record"
	Class     Kind = "class"
	Function  Kind = "function"  // a *vm.Closure shows its environment
	Generator Kind = "generator" // a *vm.Generator shows its frame
	Grid      Kind = "grid"      // its Indexed children are cells, row by row
)

// Facts describe a value.
type Facts struct {
	Type           string
	Kind           Kind
	Named, Indexed int // how many children it has
	Rows, Columns  int // of a Grid
}

// Child is a part of a value: an attribute, an entry with a Key, or else an element.
type Child struct {
	// Name is an attribute's name. On an element it replaces the label [Index].
	Name      string
	Attribute bool
	Index     int // among the Indexed children
	Key       vm.Value
	Value     vm.Value
}

// Binding is a name in an environment. Its Value may be ⊥.
type Binding struct {
	Name  string
	Value vm.Value
}

// Evaluator is an Inspector that runs what the user types at a stop.
type Evaluator interface {
	// Compile readies text for any frame that is at the same clause as f; see
	// ScopesOf and EnvOf. The error's text is shown to the user.
	Compile(text string, f *vm.Frame, mode Mode) (Fragment, error)
	// Assignment is the statement that gives target the value of an expression.
	Assignment(target, expression string) string
	// Path is the expression for a child, given that for its parent. It is empty if there is none.
	Path(parent string, child Child) string
}

// Mode is what a Fragment is compiled as.
type Mode uint8

// The modes.
const (
	Expression Mode = iota
	Condition       // gives vm.True or vm.False
	Statements      // gives the value if they are one expression that is worth showing, and otherwise ⊥
)

// Fragment is compiled text.
type Fragment struct {
	Code *vm.Code
	// Run runs Code by Machine.Reenter, with EnvOf(f) as its closure's environment.
	Run func(f *vm.Frame) (vm.Value, error)
}

// Vetter is an Inspector that can tell harmless clauses, so that a condition or watch needs no checkpoint to undo it.
type Vetter interface {
	// Harmless reports whether a Retrieve, Call or CallMagic with these operands changes nothing
	// that existed before, apart from what any of the program's functions that it calls may do.
	Harmless(clause *vm.Clause, operands []vm.Value) bool
	// Instant reports whether a Call or CallMagic is Harmless and quick, and calls none of the program's
	// functions, for all operands of these Go types (and, for a Call, this callee). It may always say no.
	Instant(clause *vm.Clause, operands []vm.Value) bool
}

// Sparer is an Inspector that can tell which clauses need not have all of a big watched object compared after them.
type Sparer interface {
	// Spares reports whether a Call or CallMagic can change its operands only by changing their sizes. It may always say no.
	Spares(clause *vm.Clause, operands []vm.Value) bool
}

// Setter is an Inspector whose values the user can edit.
type Setter interface {
	// SetChild replaces one of the Children of parent.
	SetChild(parent vm.Value, child Child, value vm.Value) error
	// SetDynamic binds a name that Bindings added to an environment.
	SetDynamic(env *Environment, name string, value vm.Value) error
}

// Admitter is an Inspector whose variables have types.
type Admitter interface {
	// Admit is what a variable would hold if it were assigned a value. Its error is shown to the user.
	Admit(env *Environment, name string, value vm.Value) (vm.Value, error)
}

// Completer is an Inspector that knows more names than bindings and attributes.
type Completer interface {
	// Members lists what can follow a value and a dot. For ⊥ it lists the builtins and keywords.
	Members(v vm.Value) []string
}

// Texter is an Inspector whose language has strings.
type Texter interface {
	StringOf(v vm.Value) (text string, isString bool)
}

// Explainer is an Inspector that can describe the errors of its language.
type Explainer interface {
	Explain(err error, trial Trial) Failure
}

// Failure describes an error.
type Failure struct {
	Type, Message string
	Report        string // as the language would print it
	// Exit marks a way of ending the program that is no fault.
	Exit bool
}

// Worder is an Inspector whose language has other words than Python's.
type Worder interface{ Wording() Wording }

// Wording has the words that narration uses for where a name lives, as in "`x` is nonlocal".
type Wording struct{ Local, Enclosing, Global string }

// ScopesOf lists the scopes that a frame sees, innermost first, one for each link of EnvOf(f).
func ScopesOf(f *vm.Frame) (scopes []*vm.Scope) {
	for env := EnvOf(f); env != nil; env = env.Parent {
		scopes = append(scopes, env.Scope)
	}
	return scopes
}

// EnvOf is a chain of environments that share their slots with the frame and all that it sees.
func EnvOf(f *vm.Frame) *vm.Env { return envFrom(f, scopeOf(f)) }

func envFrom(f *vm.Frame, scope *vm.Scope) *vm.Env {
	if scope == nil {
		return f.Closure.Env
	}
	env := &vm.Env{ID: f.ID, Parent: envFrom(f, scope.Parent), Scope: scope, Slots: f.Slots}
	if own := heldEnv(f, scope); own != nil {
		env.ID, env.Slots = own.ID, own.Slots
	} else if scope.Holder != vm.NoHolder {
		env.Slots = make([]vm.Value, len(scope.Variables)) // the block is only about to be entered
	}
	return env
}

func heldEnv(f *vm.Frame, scope *vm.Scope) *vm.Env {
	if scope.Holder == vm.NoHolder {
		return nil
	}
	env, _ := f.Slots[scope.Holder].Object().(*vm.Env)
	return env
}

func scopeOf(f *vm.Frame) *vm.Scope {
	if scope := f.Clause().Scope; scope != nil {
		return scope
	}
	return f.Code.Scope
}
