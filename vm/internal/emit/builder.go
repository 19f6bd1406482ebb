// Package emit writes clauses for the lowering of any language: it keeps the
// labels, temporaries, handlers, constants, statement marks and block environments.
package emit

import (
	"slices"

	"notional/analysis"
	"notional/analysis/source"
	"notional/vm"
)

// Builder writes the clauses of one vm.Code. A language's own builder embeds it.
type Builder struct {
	Code *vm.Code
	// Own is the code's outermost block, and Block the one around the next clause.
	Own, Block *Block
	Position
	Region
	// Temporaries counts those in use. They are freed in the reverse order, by setting it back to an earlier mark.
	Temporaries int32
	// Statement, if set, is waiting for its first clause.
	Statement Node

	labels     []int32
	lastPlaced int
	constants  map[vm.Value]int32
}

// Node is a piece of a front end's tree.
type Node interface{ Range() source.Span }

// Position is the source that the next clause comes from.
type Position struct {
	Node Node
	Span source.Span
}

// Region is what surrounds the next clause.
type Region struct {
	Handler  Label
	Handling int32 // as in vm.Clause
}

// Label names a clause that may not be written yet.
type Label int32

// The targets that name no place.
var (
	// Nowhere drops the value.
	Nowhere = vm.Operand{}
	// Anywhere lets an expression choose: a new temporary, or the name or constant that it is.
	Anywhere = vm.Operand{Place: vm.Temporary, Index: -1}
)

// New starts the code of a node, which is defined inside outer unless that is nil. The code must have its
// Name and File. The caller gives the parameters their slots, and sets Own.HasEnv along with Code.Captured.
func New(code *vm.Code, node Node, lexical *analysis.Scope, outer *Block) *Builder {
	b := &Builder{Code: code, Region: Region{Handler: vm.NoHandler}, constants: map[vm.Value]int32{}}
	b.At(node)
	code.Line = b.Line(b.Span)
	code.Scope = &vm.Scope{Name: code.Name, Holder: vm.NoHolder, Origin: lexical}
	b.Own = &Block{Lexical: lexical, Scope: code.Scope, Parent: outer, Builder: b}
	b.Block = b.Own
	return b
}

// Finish resolves the labels and assembles the code.
func (b *Builder) Finish() *vm.Code {
	for i := range b.Code.Clauses {
		clause := &b.Code.Clauses[i]
		if clause.Handler != vm.NoHandler {
			clause.Handler = b.labels[clause.Handler]
		}
		if clause.Directive == vm.Goto || clause.Directive == vm.GotoIfNot {
			clause.Jump = b.labels[clause.Jump]
		}
	}
	b.Code.Clauses = fairCopy(b.Code.Clauses)
	b.Code.Assemble()
	return b.Code
}

// Line is the line on which a span starts.
func (b *Builder) Line(span source.Span) int32 { return int32(b.Code.File.Line(span.Start)) }

// At makes the next clauses come from a node.
func (b *Builder) At(node Node) { b.Position = Position{node, node.Range()} }

// StartStatement makes the next clause begin a step by line.
func (b *Builder) StartStatement(node Node) {
	b.At(node)
	b.Statement = node
}

// Settle gives a statement that has no clause yet one that does nothing.
func (b *Builder) Settle() {
	if b.Statement != nil {
		resume := b.Position
		b.At(b.Statement)
		b.Emit(vm.Pass, Nowhere)
		b.Position = resume
	}
}

// Emit adds a clause. The result is good until the next one is added.
func (b *Builder) Emit(directive vm.Directive, target vm.Operand, args ...vm.Operand) *vm.Clause {
	line := b.Line(b.Span)
	if b.Statement != nil && line != b.Line(b.Statement.Range()) {
		b.Settle()
	}
	if b.Code.Clauses == nil {
		b.Code.Clauses = newDraft()
	}
	b.Code.Clauses = append(b.Code.Clauses, vm.Clause{
		Directive: directive, Target: target, Args: slices.Clone(args), Statement: b.Statement != nil,
		Handler: int32(b.Handler), Handling: b.Handling, InUse: b.Temporaries, Scope: b.Block.Scope, Line: line, Span: b.Span, Origin: b.Node,
	})
	b.Statement = nil
	return b.Last()
}

// Last is the newest clause.
func (b *Builder) Last() *vm.Clause { return &b.Code.Clauses[len(b.Code.Clauses)-1] }

// Compute emits an assignment and returns its target. The temporaries from mark on are free afterwards.
func (b *Builder) Compute(mark int32, directive vm.Directive, target vm.Operand, args ...vm.Operand) vm.Operand {
	b.Temporaries = mark
	target = b.SettleTarget(target)
	b.Emit(directive, target, args...)
	return target
}

// Apply is Compute for a magic function.
func (b *Builder) Apply(mark int32, magic *vm.Magic, target vm.Operand, args ...vm.Operand) vm.Operand {
	target = b.Compute(mark, vm.CallMagic, target, args...)
	b.Last().Magic = magic
	return target
}

// Derive applies a magic function into a new temporary.
func (b *Builder) Derive(magic *vm.Magic, args ...vm.Operand) vm.Operand {
	return b.Apply(b.Temporaries, magic, Anywhere, args...)
}

// Update applies a magic function into a target that already exists.
func (b *Builder) Update(target vm.Operand, magic *vm.Magic, args ...vm.Operand) {
	b.Apply(b.Temporaries, magic, target, args...)
}

// SettleTarget turns Anywhere into a new temporary.
func (b *Builder) SettleTarget(target vm.Operand) vm.Operand {
	if target == Anywhere {
		return b.Temporary()
	}
	return target
}

// Temporary takes the next free one.
func (b *Builder) Temporary() vm.Operand {
	b.Temporaries++
	b.Code.Temporaries = max(b.Code.Temporaries, int(b.Temporaries))
	return vm.Operand{Place: vm.Temporary, Index: b.Temporaries - 1}
}

// Constant is the operand for a value. Identical values share one.
func (b *Builder) Constant(value vm.Value) vm.Operand {
	index, known := b.constants[value]
	if !known {
		index = int32(len(b.Code.Constants))
		b.constants[value], b.Code.Constants = index, append(b.Code.Constants, value)
	}
	return vm.Operand{Place: vm.Constant, Index: index}
}

// Move puts an operand's value where a target asks for it.
func (b *Builder) Move(target, value vm.Operand) vm.Operand {
	if target == Anywhere || target == value && value.Place == vm.Temporary {
		return value
	}
	b.Emit(vm.Copy, target, value)
	return target
}

// Hold reads a name now, into a temporary, so that what runs next cannot change it.
func (b *Builder) Hold(value vm.Operand) vm.Operand {
	if value.Place == vm.Temporary || value.Place == vm.Constant {
		return value
	}
	return b.Move(b.Temporary(), value)
}

// NewLabel makes a label, which must be placed if anything leads to it.
func (b *Builder) NewLabel() Label {
	b.labels = append(b.labels, -1)
	return Label(len(b.labels) - 1)
}

// Place puts a label on the next clause.
func (b *Builder) Place(l Label) {
	b.Settle()
	b.labels[l], b.lastPlaced = int32(len(b.Code.Clauses)), len(b.Code.Clauses)
}

// FallsThrough reports whether the next clause can be reached: by a label, or from the one before it.
func (b *Builder) FallsThrough() bool {
	if len(b.Code.Clauses) == b.lastPlaced || b.Statement != nil {
		return true
	}
	last := b.Last().Directive
	return last != vm.Return && last != vm.Goto && last != vm.Raise
}

// Jump emits a goto.
func (b *Builder) Jump(to Label) { b.Emit(vm.Goto, Nowhere).Jump = int32(to) }

// JumpUnless emits a goto that is taken if a boolean is false.
func (b *Builder) JumpUnless(condition vm.Operand, to Label) {
	b.Emit(vm.GotoIfNot, Nowhere, condition).Jump = int32(to)
}

// Guarded gives the clauses that body writes a new handler, which the caller must place with Catch.
func (b *Builder) Guarded(body func()) Label {
	outer, handler := b.Handler, b.NewLabel()
	b.Handler = handler
	body()
	b.Handler = outer
	return handler
}

// Catch places a handler, and returns where the exception goes.
func (b *Builder) Catch(handler Label, target vm.Operand) vm.Operand {
	b.Place(handler)
	return b.Compute(b.Temporaries, vm.Catch, target)
}

// Reraise passes on an exception that this frame has already met.
func (b *Builder) Reraise(exception vm.Operand) { b.Emit(vm.Raise, Nowhere, exception).Reraise = true }

// ReturnAtEnd emits the return that the source leaves unwritten, on the line of the clause before it.
func (b *Builder) ReturnAtEnd(value vm.Operand) {
	if len(b.Code.Clauses) > 0 && b.Statement == nil {
		b.Position = Position{b.Last().Origin.(Node), b.Last().Span}
	}
	b.Emit(vm.Return, Nowhere, value)
}
