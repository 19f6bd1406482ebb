package lower

import (
	"slices"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/python/internal/py"
)

// builder writes the clauses of one vm.Code.
type builder struct {
	*lowering
	code  *vm.Code
	info  *py.CodeInfo
	own   *block // the code's outermost block
	block *block
	// namespace is the slot of the mapping that Dynamic names live in, if there is one.
	namespace int32

	position
	region
	exits []exit
	// statement, if set, is waiting for its first clause.
	statement syntax.Node

	labels      []int32
	constants   map[py.Value]int32
	temporaries int32 // in use; they are freed in the reverse order
	// assigned lists the variables that are surely bound here, and bound marks them.
	assigned []*analysis.Variable
	bound    map[*analysis.Variable]bool
}

// position is the source that the next clause comes from.
type position struct {
	node syntax.Node
	span source.Span
}

// region is what surrounds the next clause.
type region struct {
	handler  label
	handling int32
}

// label names a clause that may not be written yet.
type label int32

var (
	nowhere = vm.Operand{}
	// anywhere is a target that lets an expression choose: a new temporary, or the name or constant that it is.
	anywhere = vm.Operand{Place: vm.Temporary, Index: -1}
)

func (l *lowering) newBuilder(outer *block, node syntax.Node, scope *analysis.Scope, name string, parameters []string) *builder {
	b := &builder{lowering: l, block: outer, constants: map[py.Value]int32{}, bound: map[*analysis.Variable]bool{}}
	b.handler = vm.NoHandler
	b.at(node)
	b.info = &py.CodeInfo{Qualname: l.qualname(outer, name), Doc: py.None}
	b.code = &vm.Code{
		Name: name, File: l.File, Line: b.line(b.span), Globals: l.globals, Library: l.Library, Extra: b.info,
		Parameters: parameters, Positional: len(parameters),
	}
	b.openOwnBlock(scope)
	return b
}

func (b *builder) finish() *vm.Code {
	for i := range b.code.Clauses {
		clause := &b.code.Clauses[i]
		if clause.Handler != vm.NoHandler {
			clause.Handler = b.labels[clause.Handler]
		}
		if clause.Directive == vm.Goto || clause.Directive == vm.GotoIfNot {
			clause.Jump = b.labels[clause.Jump]
		}
	}
	b.code.Assemble()
	return b.code
}

func (b *builder) line(span source.Span) int32 { return int32(b.File.Line(span.Start)) }

// at makes the next clauses come from a node.
func (b *builder) at(node syntax.Node) { b.position = position{node, node.Range()} }

// startStatement makes the next clause begin a step by line.
func (b *builder) startStatement(node syntax.Node) {
	b.at(node)
	b.statement = node
}

// settle gives a statement that has no clause yet one that does nothing.
func (b *builder) settle() {
	if b.statement != nil {
		resume := b.position
		b.at(b.statement)
		b.emit(vm.Pass, nowhere)
		b.position = resume
	}
}

// emit adds a clause. The result is good until the next one is added.
func (b *builder) emit(directive vm.Directive, target vm.Operand, args ...vm.Operand) *vm.Clause {
	line := b.line(b.span)
	if b.statement != nil && line != b.line(b.statement.Range()) {
		b.settle()
	}
	b.code.Clauses = append(b.code.Clauses, vm.Clause{
		Directive: directive, Target: target, Args: slices.Clone(args), Statement: b.statement != nil,
		Handler: int32(b.handler), Handling: b.handling, InUse: b.temporaries, Scope: b.block.scope, Line: line, Span: b.span, Origin: b.node,
	})
	b.statement = nil
	return b.last()
}

func (b *builder) last() *vm.Clause { return &b.code.Clauses[len(b.code.Clauses)-1] }

// compute emits an assignment and returns its target. The temporaries from mark on are free afterwards.
func (b *builder) compute(mark int32, directive vm.Directive, target vm.Operand, args ...vm.Operand) vm.Operand {
	b.temporaries = mark
	target = b.settleTarget(target)
	b.emit(directive, target, args...)
	return target
}

// apply is compute for a magic function.
func (b *builder) apply(mark int32, magic *vm.Magic, target vm.Operand, args ...vm.Operand) vm.Operand {
	target = b.compute(mark, vm.CallMagic, target, args...)
	b.last().Magic = magic
	return target
}

// derive applies a magic function into a new temporary.
func (b *builder) derive(magic *vm.Magic, args ...vm.Operand) vm.Operand {
	return b.apply(b.temporaries, magic, anywhere, args...)
}

// update applies a magic function into a target that already exists.
func (b *builder) update(target vm.Operand, magic *vm.Magic, args ...vm.Operand) {
	b.apply(b.temporaries, magic, target, args...)
}

func (b *builder) settleTarget(target vm.Operand) vm.Operand {
	if target == anywhere {
		return b.temporary()
	}
	return target
}

func (b *builder) temporary() vm.Operand {
	b.temporaries++
	b.code.Temporaries = max(b.code.Temporaries, int(b.temporaries))
	return vm.Operand{Place: vm.Temporary, Index: b.temporaries - 1}
}

// move puts an operand's value where a target asks for it.
func (b *builder) move(target, value vm.Operand) vm.Operand {
	if target == anywhere || target == value && value.Place == vm.Temporary {
		return value
	}
	b.emit(vm.Copy, target, value)
	return target
}

// hold reads a name now, into a temporary, so that what runs next cannot change it.
func (b *builder) hold(value vm.Operand) vm.Operand {
	if value.Place == vm.Temporary || value.Place == vm.Constant {
		return value
	}
	return b.move(b.temporary(), value)
}

func (b *builder) newLabel() label {
	b.labels = append(b.labels, -1)
	return label(len(b.labels) - 1)
}

func (b *builder) place(l label) {
	b.settle()
	b.labels[l] = int32(len(b.code.Clauses))
}

func (b *builder) jump(to label) { b.emit(vm.Goto, nowhere).Jump = int32(to) }

func (b *builder) jumpUnless(condition vm.Operand, to label) {
	b.emit(vm.GotoIfNot, nowhere, condition).Jump = int32(to)
}

// guarded gives the clauses that body writes a new handler, which the caller must place with catch.
func (b *builder) guarded(body func()) label {
	outer, handler := b.handler, b.newLabel()
	b.handler = handler
	body()
	b.handler = outer
	return handler
}

func (b *builder) catch(handler label, target vm.Operand) vm.Operand {
	b.place(handler)
	return b.compute(b.temporaries, vm.Catch, target)
}

func (b *builder) reraise(exception vm.Operand) { b.emit(vm.Raise, nowhere, exception).Reraise = true }

func (b *builder) returnNone() {
	if count := len(b.code.Clauses); count > 0 && b.statement == nil {
		b.position = position{b.last().Origin.(syntax.Node), b.last().Span}
	}
	b.emit(vm.Return, nowhere, b.constant(py.None))
}
