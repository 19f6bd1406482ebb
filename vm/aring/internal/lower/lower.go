// Package lower turns checked Å into labelled clauses.
//
// Functions, methods and constructors are globals, which the top level defines
// before its first statement. Every block is a vm.Scope. It has an environment of
// its own only if closures are made in it; otherwise its variables are slots of the frame.
package lower

import (
	"cmp"
	"slices"
	"strings"

	"notional/analysis/aring/check"
	"notional/analysis/aring/syntax"
	"notional/vm"
	"notional/vm/aring/internal/object"
	"notional/vm/internal/emit"
)

// Layout is the Origin of each vm.Scope.
type Layout struct {
	Scope *check.Scope
	// Slots has an entry for each of the vm.Scope's Variables.
	Slots []Slot
}

// Slot is a variable of a block.
type Slot struct {
	Symbol *check.Symbol
	// Ready is the first clause after its declaration. Before it, the slot may still hold what the last turn of a loop left.
	Ready int32
}

// Outside is a variable of an environment that a fragment is closed over. Depth counts those from the innermost.
type Outside struct {
	Depth int
	vm.Variable
}

// lowering is what the builders of one text share.
type lowering struct {
	*check.Program
	globals   *vm.Namespace
	homes     map[*check.Symbol]home
	outside   map[*check.Symbol]Outside
	strings   map[string]vm.Value
	operators map[operator]*vm.Magic
}

type home struct {
	emit.Home
	index int // in its Layout
}

type operator struct {
	op   string
	kind check.Kind
}

// builder writes the clauses of one vm.Code.
type builder struct {
	*lowering
	*emit.Builder
	function *check.Function // nil at the top level
	blocks   int32
	loop     loopLabels
	caught   vm.Operand // in the innermost catch
}

type loopLabels struct{ again, end emit.Label }

var (
	nowhere, anywhere = emit.Nowhere, emit.Anywhere
	// returning is the target of a value that the code returns.
	returning = vm.Operand{Place: vm.Temporary, Index: -2}
)

func newLowering(program *check.Program, globals *vm.Namespace) *lowering {
	return &lowering{
		Program: program, globals: globals,
		homes: map[*check.Symbol]home{}, strings: map[string]vm.Value{}, operators: map[operator]*vm.Magic{},
	}
}

// Program makes the code of the top level.
func Program(program *check.Program, globals *vm.Namespace) *vm.Code {
	l, root := newLowering(program, globals), program.Tree.Root
	b := l.newBuilder(nil, root, program.Root, "<module>", check.Void.Type())
	b.Code.Module = true
	for _, f := range program.Statics {
		b.define(b.variable(f.Symbol, f.Node), f)
	}
	if main := program.Main; main == nil {
		b.statements(returning, root.Body)
	} else {
		b.statements(nowhere, root.Body)
		b.StartStatement(b.CallOfMain())
		b.deliver(returning, b.Compute(0, vm.Call, anywhere, b.variable(main.Symbol, main.Node)))
	}
	return b.finishTop()
}

// Fragment makes the code of a debugger's text.
func Fragment(fragment *check.Program, globals *vm.Namespace, outside map[*check.Symbol]Outside) *vm.Code {
	l, root := newLowering(fragment, globals), fragment.Tree.Root
	l.outside = outside
	b := l.newBuilder(nil, root, fragment.Root, "<console>", check.Void.Type())
	b.statements(returning, root.Body)
	return b.finishTop()
}

func (b *builder) finishTop() *vm.Code {
	b.end()
	b.Finish().Number(1)
	return b.Code
}

func (l *lowering) newBuilder(outer *emit.Block, node syntax.Node, scope *check.Scope, name string, t *check.Type) *builder {
	code := &vm.Code{Name: name, File: l.File, Globals: l.globals, Extra: t}
	b := &builder{lowering: l, Builder: emit.New(code, node, scope.Lexical, outer)}
	b.declareAll(scope)
	code.Captured = scope.MakesClosures && len(code.Scope.Variables) > 0
	b.Own.HasEnv = code.Captured
	return b
}

// isVariable reports whether a symbol needs a slot in its block.
func isVariable(symbol *check.Symbol) bool {
	return !symbol.Global && (symbol.IsStorage() || symbol.Role == check.FunctionRole)
}

// declareAll lays out the current block.
func (b *builder) declareAll(scope *check.Scope) {
	layout := &Layout{Scope: scope}
	b.Block.Scope.Origin = layout
	for _, symbol := range scope.Symbols {
		if isVariable(symbol) {
			b.homes[symbol] = home{b.Declare(cmp.Or(symbol.Key, symbol.Name)), len(layout.Slots)}
			layout.Slots = append(layout.Slots, Slot{Symbol: symbol})
		}
	}
}

func (b *builder) inBlock(node syntax.Node, body func()) {
	scope := b.Scopes[node]
	name := strings.Trim(scope.Lexical.Name, "<>")
	b.InBlock(scope.Lexical, name, scope.MakesClosures && slices.ContainsFunc(scope.Symbols, isVariable), func() {
		b.blocks++
		b.Block.Scope.Number = b.blocks
		b.declareAll(scope)
		body()
	})
}

// declared notes that a variable now has its first value.
func (b *builder) declared(symbol *check.Symbol) {
	if place, found := b.homes[symbol]; found {
		place.Block.Scope.Origin.(*Layout).Slots[place.index].Ready = int32(len(b.Code.Clauses))
	}
}

// variable is the operand for a variable or a function that a node mentions.
func (b *builder) variable(symbol *check.Symbol, node syntax.Node) (operand vm.Operand) {
	if place, found := b.homes[symbol]; found {
		operand = b.Locate(place.Home, cmp.Or(symbol.Key, symbol.Name))
	} else if outer, found := b.outside[symbol]; found {
		operand = b.LocateOutside(outer.Depth, outer.Variable)
	} else {
		operand = vm.Operand{Place: vm.Global, Index: int32(b.globals.Reserve(symbol.Key)), Name: symbol.Key}
	}
	operand.Span = node.Range()
	return operand
}

func (b *builder) this() vm.Operand {
	return b.variable(b.Block.Scope.Origin.(*Layout).Scope.This, b.Node)
}

// deliver takes a value to a target.
func (b *builder) deliver(target, value vm.Operand) vm.Operand {
	switch {
	case target == returning:
		b.Emit(vm.Return, nowhere, value)
	case target != nowhere:
		return b.Move(target, value)
	}
	return nowhere
}

// end closes the code, if some way through it has not returned.
func (b *builder) end() {
	if b.FallsThrough() {
		b.ReturnAtEnd(b.noResult())
	}
}

// define emits the def of a function.
func (b *builder) define(target vm.Operand, f *check.Function) vm.Operand {
	outer, where := b.Block, syntax.Node(syntax.At{Span: f.Span})
	if f.Global {
		outer = nil
	}
	inner := b.newBuilder(outer, where, f.Own, f.Name, f.Type)
	inner.function = f
	for _, slot := range inner.Code.Scope.Origin.(*Layout).Slots {
		if slot.Symbol.Role == check.ParameterRole {
			inner.Code.Parameters = append(inner.Code.Parameters, slot.Symbol.Name)
		}
	}
	inner.Code.Positional = len(inner.Code.Parameters)
	inner.functionBody(f)
	if _, isLambda := f.Node.(*syntax.Lambda); !isLambda {
		b.At(where)
	}
	target = b.Compute(b.Temporaries, vm.Def, target)
	b.Last().Body = inner.Finish()
	return target
}

func (b *builder) functionBody(f *check.Function) {
	target := returning
	if f.Type.Result.Kind == check.Void {
		target = nowhere
	}
	switch {
	case f.Role == check.ConstructorRole:
		b.prepareObject(f)
	case f.Body == nil:
		for _, field := range f.Scope.Class.Initialized() {
			b.StartStatement(field.Node)
			b.setField(b.this(), field, b.expr(anywhere, field.Node.(*syntax.Variable).Value))
			b.Temporaries = 0
		}
	}
	if block, ok := f.Body.(*syntax.Block); ok {
		b.wholeBody(target, block)
	} else if f.Body != nil {
		b.StartStatement(f.Body)
		b.expr(target, f.Body)
	}
	b.end()
}

// wholeBody lowers a function's braces, which share the scope of its parameters.
func (b *builder) wholeBody(target vm.Operand, block *syntax.Block) {
	if len(block.Body) == 0 {
		b.StartStatement(block)
	}
	to := b.Conversions[block]
	if to == nil {
		b.statements(target, block.Body)
		return
	}
	value := b.Temporary()
	b.statements(value, block.Body)
	b.deliver(target, b.convert(anywhere, value, to))
}

// noResult is what a return without a value gives. A constructor gives its object.
func (b *builder) noResult() vm.Operand {
	if b.function != nil && b.function.Role == check.ConstructorRole {
		return b.this()
	}
	return b.Constant(object.Void())
}

// prepareObject is what a constructor does before its body.
func (b *builder) prepareObject(f *check.Function) {
	b.Code.Library = f.Body == nil && f.BaseArgs == nil // there is no source to step through
	if f.Base != nil {
		b.StartStatement(b.Node)
		args := append([]vm.Operand{b.variable(f.Base.Symbol, b.Node), b.this()}, b.operands(f.BaseArgs...)...)
		b.Compute(0, vm.Call, nowhere, args...)
	}
	for i, field := range f.Fills {
		b.setField(b.this(), field, b.variable(f.Params[i], b.Node))
	}
	if initializer := f.Scope.Class.Initializer; initializer != nil {
		b.Emit(vm.Call, nowhere, b.variable(initializer.Symbol, b.Node), b.this())
	}
}
