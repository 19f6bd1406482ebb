package lower

import (
	"notional/analysis/aring/check"
	"notional/analysis/aring/syntax"
	"notional/vm"
	"notional/vm/aring/internal/object"
	"notional/vm/internal/emit"
)

// statements lowers a list in the current block. Its value, on the ways that have one, goes to a settled target.
func (b *builder) statements(target vm.Operand, body []syntax.Node) {
	for _, node := range body {
		if declaration, ok := node.(*syntax.Function); ok {
			if symbol := b.Symbols[declaration.Name]; !symbol.Global {
				b.Settle()
				b.define(b.variable(symbol, node), symbol.Function)
			}
		}
	}
	tail := syntax.Tail(body)
	for _, node := range body {
		switch namespace, isNamespace := node.(*syntax.Namespace); {
		case isNamespace:
			b.statements(nowhere, namespace.Body)
		case syntax.IsStatic(node) || b.Skipped[node]:
		case node == tail:
			b.statement(target, node)
		default:
			b.statement(nowhere, node)
		}
	}
}

func (b *builder) statement(target vm.Operand, node syntax.Node) {
	if _, assigns := node.(*syntax.Assign); assigns {
		target = nowhere
	}
	mark := b.Temporaries
	if _, isBlock := node.(*syntax.Block); !isBlock {
		if b.Statement != nil && b.Line(b.Statement.Range()) != b.Line(node.Range()) {
			b.Settle()
		}
		b.StartStatement(node)
	}
	b.expr(target, node)
	b.Settle()
	b.Temporaries = mark
}

// compound lowers a block, an if, a try or a match.
func (b *builder) compound(target vm.Operand, node syntax.Node) {
	switch n := node.(type) {
	case *syntax.Block:
		b.inBlock(n, func() { b.statements(target, n.Body) })
	case *syntax.If:
		b.ifChain(target, n)
	case *syntax.Try:
		b.try(target, n)
	case *syntax.Match:
		b.match(target, n)
	}
}

// control lowers what has no value.
func (b *builder) control(node syntax.Node) {
	switch n := node.(type) {
	case *syntax.Variable:
		symbol := b.Symbols[n.Name]
		switch target := b.variable(symbol, n.Name); {
		case n.Value != nil:
			b.expr(target, n.Value)
		case symbol.Type.Kind == check.Tuple:
			b.Update(target, object.Blank, b.typeConstant(symbol.Type))
		default:
			b.Move(target, b.Constant(object.Zero(nil, symbol.Type)))
		}
		b.declared(symbol)
	case *syntax.Loop:
		if b.Statement = nil; n.Keyword == "for" { // each turn is a step, and the first starts at the setup
			b.inBlock(n, func() { b.repeat(n) })
		} else {
			b.repeat(n)
		}
	case *syntax.Foreach:
		b.foreach(n)
	case *syntax.Jump:
		b.jump(n)
	}
}

// jumpOn leaves the end of a branch. The goto belongs to the line that was just run.
func (b *builder) jumpOn(to emit.Label) {
	if b.Settle(); !b.FallsThrough() {
		return
	}
	resume := b.Position
	if len(b.Code.Clauses) > 0 {
		b.Position = emit.Position{Node: b.Last().Origin.(emit.Node), Span: b.Last().Span}
	}
	b.Jump(to)
	b.Position = resume
}

func (b *builder) ifChain(target vm.Operand, n *syntax.If) {
	otherwise := b.NewLabel()
	b.jumpUnless(n.Condition, otherwise)
	b.expr(target, n.Then)
	if n.Else == nil {
		b.Place(otherwise)
		return
	}
	end := b.NewLabel()
	b.jumpOn(end)
	b.Place(otherwise)
	b.statement(target, n.Else)
	b.Place(end)
}

// jumpUnless tests a bool, or the number that an if accepts.
func (b *builder) jumpUnless(condition syntax.Node, to emit.Label) {
	outer, mark := b.Position, b.Temporaries
	value := b.expr(anywhere, condition)
	b.At(condition)
	if kind := b.Types[condition].Kind; kind.IsNumber() {
		value = b.Apply(mark, b.operator("!=", kind), anywhere, value, b.number(0, kind))
	}
	b.JumpUnless(value, to)
	b.Position, b.Temporaries = outer, mark
}

func (b *builder) loopBody(body *syntax.Block, labels loopLabels) {
	outer := b.loop
	b.loop = labels
	b.expr(nowhere, body)
	b.loop = outer
	b.Place(labels.again)
}

func (b *builder) repeat(n *syntax.Loop) {
	top, labels := b.NewLabel(), loopLabels{b.NewLabel(), b.NewLabel()}
	test := func() {
		if n.Condition != nil {
			b.jumpUnless(n.Condition, labels.end)
		}
	}
	for _, setup := range n.Setup {
		b.statement(nowhere, setup)
	}
	b.Place(top)
	switch {
	case n.Keyword == "do":
		b.loopBody(n.Body, labels)
		b.StartStatement(n.Condition)
		test()
	case len(n.Setup) > 0 && len(n.Steps) > 0: // the test is part of the step that sets up or advances
		test()
		b.loopBody(n.Body, labels)
	default:
		b.StartStatement(n)
		test()
		b.Settle()
		b.loopBody(n.Body, labels)
	}
	for _, step := range n.Steps {
		b.statement(nowhere, step)
	}
	b.jumpOn(top)
	b.Place(labels.end)
}

func (b *builder) foreach(n *syntax.Foreach) {
	top, labels, mark := b.NewLabel(), loopLabels{b.NewLabel(), b.NewLabel()}, b.Temporaries
	items := b.Hold(b.expr(anywhere, n.Items))
	length, index := b.Derive(object.Length, items), b.Move(b.Temporary(), b.number(0, check.Int))
	b.Place(top)
	b.Span.End = n.Body.Start
	b.JumpUnless(b.Derive(b.operator("<", check.Int), index, length), labels.end)
	b.inBlock(n, func() {
		symbol := b.Symbols[n.Item.Name]
		item := b.variable(symbol, n.Item.Name)
		if to := b.Conversions[n.Item]; to != nil {
			b.convert(item, b.Derive(object.Element, items, index), to)
		} else {
			b.Update(item, object.Element, items, index)
		}
		b.declared(symbol)
		b.loopBody(n.Body, labels)
	})
	b.StartStatement(n)
	b.Update(index, b.operator("+", check.Int), index, b.number(1, check.Int))
	b.Jump(top)
	b.Place(labels.end)
	b.Temporaries = mark
}

func (b *builder) jump(n *syntax.Jump) {
	switch {
	case n.Keyword == "break":
		b.Jump(b.loop.end)
	case n.Keyword == "continue":
		b.Jump(b.loop.again)
	case n.Keyword == "throw" && n.Value == nil:
		b.Emit(vm.Raise, nowhere, b.caught)
	case n.Keyword == "throw":
		b.Emit(vm.Raise, nowhere, b.expr(anywhere, n.Value))
	case b.function.Type.Result.Kind != check.Void:
		b.expr(returning, n.Value)
	default:
		if n.Value != nil {
			b.expr(nowhere, n.Value)
		}
		b.deliver(returning, b.noResult())
	}
}

func (b *builder) try(target vm.Operand, n *syntax.Try) {
	end, mark, outer := b.NewLabel(), b.Temporaries, b.caught
	b.Settle()
	handler := b.Guarded(func() { b.expr(target, n.Body) })
	b.jumpOn(end)
	b.At(n.Catches[0])
	b.caught = b.Catch(handler, anywhere)
	for _, catch := range n.Catches {
		next := b.NewLabel()
		b.StartStatement(catch)
		b.Span.End = catch.Body.Start
		if t := b.Types[catch]; t.Kind != check.Any {
			b.JumpUnless(b.Derive(object.Test, b.caught, b.typeConstant(t)), next)
		}
		b.inBlock(catch, func() {
			if catch.Name != nil {
				b.bind(catch.Name, b.caught)
			}
			b.statements(target, catch.Body.Body)
		})
		b.jumpOn(end)
		b.Place(next)
	}
	b.Reraise(b.caught)
	b.Place(end)
	b.Temporaries, b.caught = mark, outer
}

func (b *builder) bind(name *syntax.Name, value vm.Operand) {
	b.Move(b.variable(b.Symbols[name], name), value)
	b.declared(b.Symbols[name])
}

func (b *builder) match(target vm.Operand, n *syntax.Match) {
	end, mark := b.NewLabel(), b.Temporaries
	subject := b.Hold(b.expr(anywhere, n.Subject))
	start, kept := b.Position, b.Temporaries
	for _, arm := range n.Cases {
		next := b.NewLabel()
		if b.At(arm); b.Line(arm.Span) != b.Line(start.Span) {
			b.Settle()
			b.StartStatement(arm)
		}
		pending := b.Statement
		b.Statement = nil // the step starts inside the arm's block
		b.inBlock(arm, func() {
			b.Statement = pending
			if b.pattern(arm.Pattern, subject, b.Types[n.Subject], next); arm.Guard != nil {
				b.jumpUnless(arm.Guard, next)
			}
			if _, assigns := arm.Value.(*syntax.Assign); assigns {
				b.expr(nowhere, arm.Value)
			} else {
				b.expr(target, arm.Value)
			}
			b.jumpOn(end)
		})
		b.Place(next)
		b.Temporaries = kept
	}
	b.Position = start
	b.Update(nowhere, object.NoMatch, subject)
	b.Place(end)
	b.Temporaries = mark
}

// pattern goes to failed unless a value, known to have some type, matches.
func (b *builder) pattern(node syntax.Node, value vm.Operand, t *check.Type, failed emit.Label) {
	b.At(node)
	mark := b.Temporaries
	if tested := b.Types[node]; tested != nil && (tested.Kind == check.Tuple || tested.Kind == check.Object) {
		b.JumpUnless(b.Derive(object.Test, value, b.typeConstant(tested)), failed)
		t, b.Temporaries = tested, mark
	}
	name, isName := node.(*syntax.Name)
	switch n := node.(type) {
	case *syntax.Paren:
		b.pattern(n.Inner, value, t, failed)
	case *syntax.Tuple:
		for i, part := range n.Parts {
			b.pattern(part, b.Apply(mark, object.Part, anywhere, value, b.number(int64(i+1), check.Int)), t.Parts[i], failed)
		}
	case *syntax.Call:
		for i, part := range n.Args.List {
			field := t.Class.Listed[i]
			b.pattern(part, b.retrieve(mark, anywhere, value, field.Key), field.Type, failed)
		}
	default:
		if !isName || b.Symbols[name] != nil && b.Symbols[name].Role == check.MemberRole {
			b.JumpUnless(b.Derive(b.operator("==", t.Kind), value, b.constantOf(node)), failed)
		} else if b.Symbols[name] != nil {
			b.bind(name, value)
		}
	}
	b.Temporaries = mark
}
