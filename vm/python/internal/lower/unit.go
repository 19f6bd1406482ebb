// Package lower turns resolved Python into labelled clauses.
//
// Each function, class body and generator expression becomes a vm.Code. The
// other comprehensions are blocks inside their function's code, as in CPython.
// Control flow becomes gotos and handlers: a `for` loop ends by catching what
// `next` raises, and the body of a `finally` is repeated on each way out.
package lower

import (
	"strings"

	"notional/analysis"
	"notional/analysis/python/resolve"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/python/internal/py"
)

// Mode is the third argument of compile.
type Mode uint8

// The modes.
const (
	Exec Mode = iota
	Eval
	Single
)

// Unit is a source text that CPython would compile. It can be lowered for any globals.
type Unit struct {
	File       *source.File
	Module     *syntax.Module
	Resolution *resolve.Resolution
	mode       Mode
}

// Frozen is true: a unit never changes.
func (*Unit) Frozen() bool { return true }

// Options adjust lowering.
type Options struct {
	// Library marks the product's own code.
	Library bool
	// BooleanConditions is the rule of SimpliPy: the condition of an if or a while must be True or False.
	BooleanConditions bool
	// SeparateLocals gives the top level one parameter: the mapping that holds its names.
	SeparateLocals bool
	// Enclosing are the scopes of the environments, innermost first, that the top level
	// will be closed over. Their variables hide the globals; a debugger evaluates this way.
	Enclosing []*vm.Scope
}

// Compile parses and resolves. The first error is the one that CPython reports.
func Compile(file *source.File, mode Mode) (*Unit, []*syntax.Error) {
	unit := &Unit{File: file, mode: mode}
	var errs []*syntax.Error
	if mode == Eval {
		var value syntax.Expr
		if value, errs = syntax.ParseExpression(file); len(errs) > 0 {
			return nil, errs
		}
		at := syntax.At{Span: value.Range()}
		unit.Module = &syntax.Module{At: at, Body: []syntax.Stmt{&syntax.ExprStmt{At: at, Value: value}}}
		unit.Resolution = resolve.Resolve(file, unit.Module)
		errs = append(unit.Resolution.Errors, syntax.Validate(file, unit.Module)...)
	} else {
		unit.Module, unit.Resolution, errs = resolve.Compile(file)
	}
	if len(errs) > 0 {
		return nil, errs
	}
	return unit, nil
}

// Run lowers the unit and runs it from inside a builtin. Locals may be the zero Value.
func (u *Unit) Run(t *py.Interp, globals *py.Dict, locals py.Value, library bool) (py.Value, error) {
	if locals == vm.Ref(globals) {
		locals = py.Value{}
	}
	code := u.Lower(t, globals, Options{Library: library, SeparateLocals: locals.IsBound()})
	t.Announce(code)
	return t.Reenter(&vm.Closure{Code: code}, locals, nil, nil)
}

// lowering is what the builders of one unit share.
type lowering struct {
	*Unit
	Options
	t       *py.Interp
	globals *vm.Namespace
	// finalizes is set if the source has closers, defines __del__ or uses weakref, and so must look for objects that it has let go.
	finalizes bool
	closers   map[*syntax.FunctionDef]bool
	homes     map[*analysis.Variable]emit.Home
	// volatile variables can change or be unbound in the middle of an expression.
	volatile map[*analysis.Variable]bool
	// declaredGlobal variables stay global at a top level with locals of its own.
	declaredGlobal map[*analysis.Variable]bool
	strings        map[string]py.Value
	folded         map[syntax.Expr]py.Value
}

// Lower makes the code of the top level.
func (u *Unit) Lower(t *py.Interp, globals *py.Dict, options Options) *vm.Code {
	l := &lowering{
		Unit: u, Options: options, t: t, globals: globals.Namespace(t),
		homes: map[*analysis.Variable]emit.Home{}, volatile: map[*analysis.Variable]bool{},
		declaredGlobal: map[*analysis.Variable]bool{}, strings: map[string]py.Value{}, folded: map[syntax.Expr]py.Value{},
	}
	if text := u.File.Text; !options.Library {
		l.findClosers()
		l.finalizes = len(l.closers) > 0 || strings.Contains(text, "def __del__") || strings.Contains(text, "weakref")
	}
	l.survey()
	var parameters []string
	if options.SeparateLocals {
		parameters = []string{namespaceParameter}
	}
	b := l.newBuilder(nil, u.Module, u.Resolution.Root, "<module>", parameters)
	b.Code.Module, b.Code.Line = true, 1
	if u.mode == Eval {
		b.StartStatement(u.Module.Body[0])
		b.Emit(vm.Return, nowhere, b.expr(u.Module.Body[0].(*syntax.ExprStmt).Value))
	} else {
		b.namespaceBody(u.Module.Body)
		b.returnNone()
	}
	code := b.Finish()
	code.Number(1)
	return code
}

// survey finds the volatile variables, and reserves globals in the order that they are first bound, which globals() shows.
func (l *lowering) survey() {
	root := l.Resolution.Root
	for _, reference := range l.Resolution.References {
		variable := reference.Variable
		writes := reference.Access&analysis.Write != 0
		if writes && reference.Scope == root && !l.SeparateLocals {
			l.globals.Reserve(variable.Name)
		}
		if reference.Access == analysis.Declare && reference.Scope.Lookup(variable.Name).Class == analysis.Global {
			l.declaredGlobal[variable] = true
		}
		if reference.Access&analysis.Delete != 0 || writes && reference.Scope != variable.Owner {
			l.volatile[variable] = true
		}
	}
	if strings.Contains(l.File.Text, ":=") {
		syntax.Inspect(l.Module, func(node syntax.Node) bool {
			if walrus, ok := node.(*syntax.NamedExpr); ok {
				l.volatile[l.Resolution.ReferenceAt(walrus.Target.Start).Variable] = true
			}
			return true
		})
	}
}
