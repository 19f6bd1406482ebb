package lower

import (
	"slices"

	"notional/analysis/matlab/catalog"
	"notional/analysis/matlab/syntax"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
)

type loop struct {
	again, end emit.Label
	cleanUps   int // how many were open outside it
}

// cleanUp is the second half of an unwind_protect. It is written once, and told by a temporary where to go on.
type cleanUp struct {
	start emit.Label
	way   vm.Operand
	ways  []func()
}

func (b *builder) statements(body []syntax.Stmt) {
	for _, statement := range body {
		mark := b.Temporaries
		b.statement(statement)
		b.Settle()
		b.Temporaries = mark
	}
}

func (b *builder) statement(statement syntax.Stmt) {
	switch s := statement.(type) {
	case *syntax.While:
		b.whileLoop(s)
		return
	case *syntax.If:
		b.branches(s.Branches, b.branchUnless)
		return
	}
	b.StartStatement(statement)
	switch s := statement.(type) {
	case *syntax.Evaluate:
		b.expressionStatement(s)
	case *syntax.Assign:
		b.assignment(s)
	case *syntax.Switch:
		subject := b.Hold(b.value(s.Subject))
		b.Settle()
		b.branches(s.Branches, func(label syntax.Expr, next emit.Label) {
			mark := b.Temporaries
			b.JumpUnless(b.Apply(mark, interp.Matches(), emit.Anywhere, subject, b.value(label)), next)
			b.Temporaries = mark
		})
	case *syntax.For:
		b.forLoop(s)
	case *syntax.Try:
		if b.Settle(); s.Always {
			b.protect(s)
		} else {
			b.try(s)
		}
	case *syntax.Jump:
		b.jump(s)
	case *syntax.Declare:
		variable, end := b.variable(s.Name), b.NewLabel()
		b.JumpUnless(b.Derive(interp.IsMissing(), b.orElse(variable, vm.None)), end)
		if s.Value == nil {
			b.Move(variable, b.Constant(array.Empty()))
		} else {
			b.bind(variable, s.Value)
		}
		b.Place(end)
	}
}

func (b *builder) branches(branches []*syntax.Branch, unless func(syntax.Expr, emit.Label)) {
	end := b.NewLabel()
	for i, branch := range branches {
		next := b.NewLabel()
		if branch.Test != nil {
			b.StartStatement(branch)
			unless(branch.Test, next)
		}
		if b.statements(branch.Body); i < len(branches)-1 {
			b.Jump(end)
		}
		b.Place(next)
	}
	b.Place(end)
}

func (b *builder) loopBody(body []syntax.Stmt, again, end emit.Label) {
	b.loops = append(b.loops, loop{again, end, len(b.cleanUps)})
	b.statements(body)
	b.loops = b.loops[:len(b.loops)-1]
}

func (b *builder) whileLoop(s *syntax.While) {
	top, end := b.NewLabel(), b.NewLabel()
	if b.Place(top); s.Until {
		test := b.NewLabel()
		b.loopBody(s.Body, test, end)
		b.Place(test)
		b.StartStatement(s.Test)
		b.branchUnless(s.Test, top)
	} else {
		b.StartStatement(s)
		b.branchUnless(s.Test, end)
		b.loopBody(s.Body, top, end)
		b.Jump(top)
	}
	b.Place(end)
}

func (b *builder) forLoop(s *syntax.For) {
	mark, values := b.Temporaries, unparenthesised(s.Values)
	var state vm.Operand
	if sequence, ok := values.(*syntax.Sequence); ok {
		state = b.Apply(mark, interp.Count(), emit.Anywhere, b.bounds(sequence)...)
	} else {
		state = b.Apply(mark, interp.Columns(), emit.Anywhere, b.value(values))
	}
	top, again, end, variable := b.NewLabel(), b.NewLabel(), b.NewLabel(), b.variable(s.Variable)
	b.Place(top)
	b.At(s.Variable)
	ended := b.Guarded(func() { b.Update(variable, interp.Next(variable), state) })
	b.loopBody(s.Body, again, end)
	b.Place(again)
	b.StartStatement(s)
	b.Jump(top)
	b.Update(emit.Nowhere, interp.EndLoop(), b.Catch(ended, emit.Anywhere))
	b.Last().Reraise = true
	b.Place(end)
}

func (b *builder) try(s *syntax.Try) {
	end := b.NewLabel()
	handler := b.Guarded(func() { b.statements(s.Body) })
	b.Jump(end)
	target := emit.Nowhere
	if b.At(s); s.Caught != nil {
		b.At(s.Caught)
		target = b.variable(s.Caught)
	}
	b.Apply(b.Temporaries, interp.Exception(), target, b.Catch(handler, emit.Anywhere))
	b.Last().Reraise = true
	b.statements(s.Handler)
	b.Place(end)
}

func (b *builder) protect(s *syntax.Try) {
	end, depth, caught := b.NewLabel(), len(b.cleanUps), b.Temporary()
	b.cleanUps = append(b.cleanUps, cleanUp{start: b.NewLabel(), way: b.Temporary()})
	handler := b.Guarded(func() { b.statements(s.Body) })
	b.leave(depth, func() { b.Jump(end) })
	b.Catch(handler, caught)
	b.leave(depth, func() { b.Reraise(caught) })
	finished := b.cleanUps[depth]
	b.cleanUps = b.cleanUps[:depth]
	b.Place(finished.start)
	b.statements(s.Handler)
	for i, goOn := range finished.ways {
		next := b.NewLabel()
		b.JumpUnless(b.Apply(b.Temporaries, b.operator("=="), emit.Anywhere, finished.way, b.Constant(array.Int(i))), next)
		b.Temporaries--
		goOn()
		b.Place(next)
	}
	b.Place(end)
}

// leave goes through the clean-ups from depth on, innermost first, and then jumps.
func (b *builder) leave(depth int, jump func()) {
	if len(b.cleanUps) == depth {
		jump()
		return
	}
	inner := &b.cleanUps[len(b.cleanUps)-1]
	b.Move(inner.way, b.Constant(array.Int(len(inner.ways))))
	b.Jump(inner.start)
	inner.ways = append(inner.ways, func() { b.leave(depth, jump) })
}

func (b *builder) jump(s *syntax.Jump) {
	to, depth := b.exit, 0
	if s.Keyword != "return" {
		inner := b.loops[len(b.loops)-1]
		if to, depth = inner.end, inner.cleanUps; s.Keyword == "continue" {
			to = inner.again
		}
	}
	b.leave(depth, func() { b.Jump(to) })
}

func unparenthesised(e syntax.Expr) syntax.Expr {
	for paren, ok := e.(*syntax.Paren); ok; paren, ok = e.(*syntax.Paren) {
		e = paren.X
	}
	return e
}

// givesNothing reports whether an expression surely calls a function that has no result.
func (b *builder) givesNothing(e syntax.Expr) bool {
	name, _ := b.Callee(e)
	if own := b.Functions[name]; own != nil {
		return len(own.Results) == 0
	}
	entry := catalog.Lookup(name)
	return entry != nil && entry.Results == 0 && b.functions[name] == nil
}

func (b *builder) expressionStatement(s *syntax.Evaluate) {
	e := unparenthesised(s.X)
	name, isName := e.(*syntax.Name)
	_, isIndex := e.(*syntax.Index)
	end := b.NewLabel()
	defer b.Place(end)
	if isName && b.isVariable(name) {
		variable, bound := b.variable(name), b.NewLabel()
		b.JumpUnless(b.Derive(interp.IsMissing(), b.orElse(variable, vm.None)), bound)
		b.answer(b.call(emit.Anywhere, name, b.handle(name), use{}, nil), s.Show, end)
		b.Jump(end)
		b.Place(bound)
		b.display(variable, s.Show)
		return
	}
	switch {
	case b.givesNothing(e):
		b.evaluate(emit.Nowhere, e, use{})
	case isName || isIndex:
		b.answer(b.evaluate(emit.Anywhere, e, use{list: true}), s.Show, end)
	default:
		b.bind(b.own("ans"), e)
		b.display(b.own("ans"), s.Show)
	}
}

// answer sets ans to a call's result, or goes to none.
func (b *builder) answer(result vm.Operand, show bool, none emit.Label) {
	b.JumpUnless(b.Derive(interp.Gives(), result), none)
	if b.Update(b.own("ans"), interp.Last(), result); show {
		b.Update(emit.Nowhere, interp.Display("ans"), result)
	}
}

func (b *builder) display(variable vm.Operand, show bool) {
	if show {
		b.Update(emit.Nowhere, interp.Display(variable.Name), variable)
	}
}

// bind assigns an expression to a whole variable.
func (b *builder) bind(variable vm.Operand, e syntax.Expr) {
	switch unparenthesised(e).(type) {
	case *syntax.Name, *syntax.Index:
		b.Apply(b.Temporaries, interp.Copy(), variable, b.value(e))
	default:
		b.evaluate(variable, e, one)
	}
}

func isNull(e syntax.Expr) bool {
	matrix, isMatrix := e.(*syntax.Matrix)
	text, isText := e.(*syntax.String)
	return isMatrix && !matrix.IsCell && len(matrix.Rows) == 0 || isText && text.Value == ""
}

func (b *builder) assignment(s *syntax.Assign) {
	target, value := s.Targets[0], s.Value
	if s.Increment && s.Show {
		quiet := *s
		quiet.Show = false
		steps := []syntax.Stmt{&syntax.Evaluate{Extent: s.Extent, X: &syntax.Unary{Extent: s.Extent, Op: "+", X: target}, Show: true}, &quiet}
		if s.Prefix {
			slices.Reverse(steps)
		}
		b.Statement = nil
		b.statements(steps)
		return
	} else if s.Op != "" {
		value = &syntax.Binary{Extent: s.Extent, Op: s.Op, X: target, Y: value}
	}
	part, isPart := target.(*syntax.Index)
	switch {
	case len(s.Targets) > 1 || syntax.Base(target).ID == "~":
		results := b.Hold(b.evaluate(emit.Anywhere, value, use{wanted: len(s.Targets), list: true}))
		for i, target := range s.Targets {
			b.assignResult(target, results, i, s.Show)
		}
		return
	case !isPart:
		b.bind(b.variable(target.(*syntax.Name)), value)
	case part.Kind == '(' && isNull(value):
		b.store(part, interp.Delete)
	default:
		b.store(part, interp.Store, b.value(value))
	}
	b.display(b.variable(syntax.Base(target)), s.Show)
}

func (b *builder) assignResult(target syntax.Expr, results vm.Operand, position int, show bool) {
	name, mark := syntax.Base(target), b.Temporaries
	if name.ID == "~" {
		return
	} else if part, ok := target.(*syntax.Index); ok {
		b.store(part, interp.Store, b.Derive(interp.Result(position), results))
	} else {
		b.Update(b.variable(name), interp.Result(position), results)
	}
	b.display(b.variable(name), show)
	b.Temporaries = mark
}

// store changes a part of a variable, by a magic function of the variable, a value if any, and the subscripts.
func (b *builder) store(target *syntax.Index, change func(string, []interp.Step) *vm.Magic, value ...vm.Operand) {
	var chain []*syntax.Index
	for link, ok := target, true; ok; link, ok = link.X.(*syntax.Index) {
		chain = append(chain, link)
	}
	variable := b.variable(syntax.Base(target))
	base := b.orElse(variable, vm.None)
	if variable.Place == vm.Local && int(variable.Index) < b.Code.Positional && !slices.Contains(b.info.Changed, variable.Index) {
		b.info.Changed = append(b.info.Changed, variable.Index)
	}
	var steps []interp.Step
	var args []vm.Operand
	for _, link := range slices.Backward(chain) {
		added := b.subscripts(link.Args, func() vm.Operand {
			return b.Derive(interp.Peek(slices.Clone(steps)), append([]vm.Operand{base}, args...)...)
		})
		steps, args = append(steps, interp.Step{Kind: link.Kind, Count: len(added)}), append(args, added...)
	}
	b.At(target)
	b.Update(variable, change(variable.Name, steps), slices.Concat([]vm.Operand{base}, value, args)...)
}
