// Package lower turns a MATLAB file into clauses.
package lower

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/matlab/catalog"
	"notional/analysis/matlab/resolve"
	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
)

// Options say how a file is to run.
type Options struct {
	// Library marks the product's own functions.
	Library bool
	// Within, if set, is a frame whose workspace the top level shares. Run such code with Enter.
	Within *vm.Frame
	// Gives makes the top level return the value of its one expression, or that value's Truth.
	Gives, Truth bool
	// Wanted is the nargout of that expression.
	Wanted int
}

// Unit is a lowered file.
type Unit struct {
	Main      *vm.Code
	Functions map[string]*interp.Function
}

type lowering struct {
	*resolve.Resolution
	Options
	t         *interp.Interp
	file      *syntax.File
	functions map[string]*interp.Function
	operators map[string]*vm.Magic
}

// builder writes the clauses of one workspace.
type builder struct {
	*emit.Builder
	*lowering
	info      *interp.Info
	variables map[string]vm.Operand
	loops     []loop
	cleanUps  []cleanUp
	exit      emit.Label
	// subscripted gives the value that an end here measures. It is nil outside a subscript.
	subscripted func() vm.Operand
	end         *vm.Magic
}

// ParseError is the error for a file that has one, in Octave's layout.
func ParseError(file *syntax.File) *array.Error {
	if len(file.Errors) == 0 {
		return nil
	}
	first := file.Errors[0]
	at := file.Source.Position(first.Span.Start, source.UTF32)
	const widest = 200
	line := strings.Map(func(r rune) rune { return max(r, ' ') }, file.Source.LineText(at.Line))
	excerpt := ""
	if len(line) <= widest {
		excerpt = fmt.Sprintf("\n\n>>> %s\n%*s", line, at.Column+4, "^")
	}
	return array.Errorf("parse error near line %d of file %s\n\n  %s%s", at.Line, file.Source.Path, first.Message, excerpt)
}

// Stem is the name by which a file is called.
func Stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// File lowers a file that has no errors.
func File(t *interp.Interp, file *syntax.File, options Options) *Unit {
	l := &lowering{Options: options, t: t, file: file, functions: map[string]*interp.Function{}, operators: map[string]*vm.Magic{}}
	var shared []vm.Operand
	var given []string
	if f := options.Within; f != nil {
		for name, function := range interp.InfoOf(f.Code).Siblings {
			l.functions[name] = function
		}
		for _, variable := range t.Variables(f) {
			if variable.Place == vm.Local {
				variable.Place = vm.Enclosing
			}
			shared, given = append(shared, variable), append(given, variable.Name)
		}
	}
	l.Resolution = resolve.Resolve(file, given...)
	for name := range l.Functions {
		l.functions[name] = &interp.Function{Name: name, Closure: &vm.Closure{}}
	}
	b := l.newBuilder(&syntax.Bad{}, l.Root, Stem(file.Source.Path))
	b.Code.Module = options.Within == nil || options.Within.Code.Module
	for _, variable := range shared {
		b.add(variable)
	}
	b.declareAll(l.Root)
	for _, function := range file.Functions {
		body := l.define(function)
		b.At(function)
		b.Emit(vm.Def, emit.Nowhere).Body = body
	}
	b.topLevel()
	code := b.Finish()
	if !options.Library && !strings.HasPrefix(file.Source.Path, "<") {
		t.NextLabel = code.Number(t.NextLabel)
	}
	return &Unit{code, l.functions}
}

// Enter runs code that was lowered Within a frame at the same clause as f.
func Enter(t *interp.Interp, code *vm.Code, f *vm.Frame) (vm.Value, error) {
	env := f.Closure.Env
	if interp.InfoOf(f.Code).IsFunction {
		env = &vm.Env{ID: f.ID, Scope: f.Code.Scope, Slots: f.Slots}
		for _, argument := range f.Slots[:f.Code.Positional] {
			array.Share(argument) // the caller may own it, and the code may change it
		}
	}
	return t.Reenter(&vm.Closure{Code: code, Env: env}, vm.Value{}, nil, nil)
}

func (b *builder) topLevel() {
	switch {
	case b.Gives:
		e := b.file.Body[0].(*syntax.Evaluate).X
		b.StartStatement(e)
		value := b.evaluate(emit.Anywhere, e, use{wanted: b.Wanted, list: !b.Truth})
		if b.Truth {
			value = b.Derive(interp.Truth(), value)
		}
		b.Emit(vm.Return, emit.Nowhere, value)
		return
	case b.file.IsFunctionFile && len(b.file.Functions[0].Parameters) == 0:
		first := b.file.Functions[0]
		b.StartStatement(first.Name)
		b.expressionStatement(&syntax.Evaluate{X: first.Name, Show: true})
	}
	b.statements(b.file.Body)
	b.Place(b.exit)
	b.ReturnAtEnd(b.Constant(vm.None))
}

func (l *lowering) newBuilder(node syntax.Node, scope *analysis.Scope, name string) *builder {
	info := &interp.Info{Siblings: l.functions}
	code := &vm.Code{Name: name, File: l.file.Source, Globals: l.t.Base, Library: l.Library, Extra: info}
	b := &builder{Builder: emit.New(code, node, scope, nil), lowering: l, info: info, variables: map[string]vm.Operand{}}
	b.exit = b.NewLabel()
	return b
}

func (b *builder) add(variable vm.Operand) vm.Operand {
	b.variables[variable.Name], b.info.Variables = variable, append(b.info.Variables, variable)
	return variable
}

// inBase gives a variable a slot of the script's workspace. A script's variable and a global one may have the same name.
func (b *builder) inBase(slot, name string, shared bool) vm.Operand {
	if taken, found := b.t.Base.Find(slot); found && b.t.Shared[int32(taken)] != shared {
		slot = map[bool]string{true: "global ", false: "script's "}[shared] + slot
	}
	index := int32(b.t.Base.Reserve(slot))
	b.t.Shared[index] = shared
	return b.add(vm.Operand{Place: vm.Global, Index: index, Name: name})
}

// own gives a name a place in the workspace, unless it has one.
func (b *builder) own(name string) vm.Operand {
	if variable, known := b.variables[name]; known && name != "~" {
		return variable
	} else if b.Code.Module {
		return b.inBase(name, name, false)
	}
	return b.add(b.Locate(b.Declare(name), name))
}

func (b *builder) declareAll(scope *analysis.Scope) {
	for _, use := range scope.Uses {
		switch b.Storage(use.Variable) {
		case resolve.Global:
			b.inBase(use.Name, use.Name, true)
		case resolve.Persistent:
			b.inBase("persistent "+use.Name+" of "+b.Code.Name, use.Name, true)
		case resolve.Workspace:
			b.own(use.Name)
		default:
			// Another script, or eval, may make a variable of a name that looks like a function's.
			unknown := b.Code.Module && catalog.Lookup(use.Name) == nil
			if b.functions[use.Name] == nil && (unknown || b.IsOpen(scope)) {
				b.own(use.Name)
			}
		}
	}
}

func (l *lowering) newFunction(node syntax.Node, name string, parameters []*syntax.Name) *builder {
	b := l.newBuilder(node, l.ScopeOf(node), name)
	b.Code.Parameters, b.Code.Positional = syntax.IDs(parameters), len(parameters)
	for _, parameter := range parameters {
		b.add(b.Locate(b.Declare(parameter.ID), parameter.ID))
	}
	b.info.IsFunction, b.info.Varargin = true, endsWith(parameters, "varargin")
	b.info.Nargin, b.info.Nargout = b.NewSlot(), b.NewSlot()
	return b
}

func endsWith(names []*syntax.Name, id string) bool {
	return len(names) > 0 && names[len(names)-1].ID == id
}

func (l *lowering) define(f *syntax.Function) *vm.Code {
	b := l.newFunction(f, f.Name.ID, f.Parameters)
	b.declareAll(l.ScopeOf(f))
	b.info.Varargout = endsWith(f.Results, "varargout")
	for _, name := range f.Results {
		b.info.Results = append(b.info.Results, b.orElse(b.variable(name), vm.None))
	}
	b.statements(f.Body)
	b.Place(b.exit)
	// The function's end is a step of its own, where the results can be seen.
	b.StartStatement(&syntax.Bad{Extent: syntax.Extent{Span: f.Last}})
	result := b.Constant(vm.None)
	if len(f.Results) > 0 {
		result = b.Derive(interp.Results(), b.info.Results...)
	}
	b.Emit(vm.Return, emit.Nowhere, result)
	if l.Functions[f.Name.ID] == f {
		l.functions[f.Name.ID].Closure.Code = b.Code
	}
	return b.Finish()
}

func (b *builder) lambda(target vm.Operand, e *syntax.Lambda) vm.Operand {
	inner, mark := b.newFunction(e, "@<anonymous>", e.Parameters), b.Temporaries
	inner.info.Lambda = e
	var captured []vm.Operand
	for _, use := range b.ScopeOf(e).Uses {
		if outer, found := b.variables[use.Name]; found && !slices.Contains(inner.Code.Parameters, use.Name) {
			captured = append(captured, b.orElse(outer, vm.None))
			inner.info.Captures = append(inner.info.Captures, inner.own(use.Name).Index)
		}
	}
	inner.StartStatement(e.Body)
	inner.Emit(vm.Return, emit.Nowhere, inner.evaluate(emit.Anywhere, e.Body, use{wanted: interp.Passed}))
	b.At(e)
	closure := b.Compute(mark, vm.Def, emit.Anywhere)
	b.Last().Body = inner.Finish()
	return b.Apply(mark, interp.Capture(), target, append([]vm.Operand{closure}, captured...)...)
}

// variable is the operand for a name that is one.
func (b *builder) variable(name *syntax.Name) vm.Operand {
	operand := b.own(name.ID)
	operand.Span = name.Span
	return operand
}

// orElse reads a constant in place of a variable that is unbound.
func (b *builder) orElse(variable vm.Operand, value vm.Value) vm.Operand {
	variable.Otherwise = new(b.Constant(value))
	return variable
}
