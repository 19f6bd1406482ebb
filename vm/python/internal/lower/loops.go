package lower

import (
	"slices"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/python/internal/magic"
)

func (b *builder) whileLoop(s *syntax.While) {
	top, otherwise, end := b.NewLabel(), b.NewLabel(), b.NewLabel()
	b.Statement = nil // each turn starts at the test
	b.Place(top)
	b.StartStatement(s)
	b.condition(s.Test, otherwise)
	b.loopBody(s.Body, top, end)
	b.Jump(top)
	b.Place(otherwise)
	b.branchBody(s.OrElse)
	b.Place(end)
}

func (b *builder) forLoop(s *syntax.For) {
	end := b.NewLabel()
	b.iterate(b.iterator(s.Iter, s.Async), s.Iter, s.Target, s.Async, func(again emit.Label) {
		b.loopBody(s.Body, again, end)
		b.Place(again)
		b.StartStatement(s)
	})
	b.branchBody(s.OrElse)
	b.Place(end)
}

func (b *builder) loopBody(body []syntax.Stmt, again, end emit.Label) {
	b.exits = append(b.exits, exit{Region: b.Region, isLoop: true, again: again, end: end})
	b.branchBody(body)
	b.exits = b.exits[:len(b.exits)-1]
}

func (b *builder) iterator(iterable syntax.Expr, async bool) vm.Operand {
	mark, start := b.Temporaries, magic.Iter
	if async {
		start = magic.AsyncIter
	}
	value := b.readOnly(iterable)
	b.At(iterable)
	return b.Apply(mark, start, anywhere, value)
}

// iterate writes a loop over an iterator. Body must place the label, which leads to the next turn.
func (b *builder) iterate(iterator vm.Operand, iterable, target syntax.Expr, async bool, body func(again emit.Label)) {
	top, mark := b.NewLabel(), b.Temporaries
	var ended emit.Label
	b.Place(top)
	b.maybe(func() {
		item := anywhere
		name, isName := target.(*syntax.Name)
		if isName {
			item = b.name(name.ID, name.Span, syntax.Store)
		}
		b.At(iterable)
		ended = b.Guarded(func() {
			if async {
				item = b.delegate(mark, item, b.Derive(magic.AsyncNext, iterator))
			} else if b.isPairOfVariables(target) {
				item = b.Apply(mark, magic.NextPair, item, iterator)
			} else {
				item = b.Apply(mark, magic.Next, item, iterator)
			}
		})
		if isName {
			b.assignedTo(name.ID)
		} else {
			b.assign(target, item)
		}
		b.Temporaries = mark
		b.finalize()
		body(b.NewLabel())
		b.Jump(top)
	})
	b.At(iterable)
	finish := magic.EndLoop
	if async {
		finish = magic.EndAsyncLoop
	}
	b.Apply(mark, finish, nowhere, b.Catch(ended, anywhere))
	b.Last().Reraise = true
}

func (b *builder) isPairOfVariables(target syntax.Expr) bool {
	places, _ := elementsOf(target)
	return len(places) == 2 && b.areVariables(places)
}

// areVariables reports whether assigning to places can run none of the program's code.
func (b *builder) areVariables(places []syntax.Expr) bool {
	return !b.Block.Scope.Dynamic && !slices.ContainsFunc(places, func(place syntax.Expr) bool {
		_, isName := place.(*syntax.Name)
		return !isName
	})
}

func (b *builder) comprehension(target vm.Operand, e *syntax.Comprehension) vm.Operand {
	if e.Kind == syntax.GeneratorExp {
		return b.generatorExpression(target, e)
	}
	result := b.Temporary()
	b.maybe(func() {
		iterator := b.iterator(e.Clauses[0].Iter, e.Clauses[0].Async)
		b.At(e)
		switch e.Kind {
		case syntax.ListComp:
			b.Emit(vm.MakeList, result)
		case syntax.SetComp:
			b.Update(result, magic.MakeSet)
		default:
			b.Update(result, magic.MakeDict)
		}
		b.inBlock(b.Resolution.ScopeOf(e), func() {
			b.clauses(iterator, e.Clauses, func() { b.collect(result, e) })
		})
	})
	b.At(e)
	return b.Move(target, result)
}

func (b *builder) collect(result vm.Operand, e *syntax.Comprehension) {
	b.At(e.Element)
	switch e.Kind {
	case syntax.ListComp:
		b.Update(nowhere, magic.Append, result, b.expr(e.Element))
	case syntax.SetComp:
		b.Update(nowhere, magic.AddToSet, result, b.expr(e.Element))
	default:
		b.Update(nowhere, magic.SetItem, append([]vm.Operand{result}, b.operands(e.Element, e.Value)...)...)
	}
}

// clauses writes the nested loops of a comprehension, the first of which already has its iterator.
func (b *builder) clauses(iterator vm.Operand, clauses []*syntax.ForClause, innermost func()) {
	clause := clauses[0]
	b.iterate(iterator, clause.Iter, clause.Target, clause.Async, func(again emit.Label) {
		for _, condition := range clause.Ifs {
			b.branch(condition, false, again)
		}
		if len(clauses) == 1 {
			innermost()
		} else {
			b.clauses(b.iterator(clauses[1].Iter, clauses[1].Async), clauses[1:], innermost)
		}
		b.Place(again)
	})
}

func (b *builder) generatorExpression(target vm.Operand, e *syntax.Comprehension) vm.Operand {
	mark := b.Temporaries
	iterator := b.iterator(e.Clauses[0].Iter, e.Clauses[0].Async)
	inner := b.newBuilder(b.Block, e, b.Resolution.ScopeOf(e), "<genexpr>", []string{iteratorParameter})
	inner.functionBody(func() {
		inner.clauses(inner.Locate(emit.Home{Block: inner.Own, Slot: 0}, iteratorParameter), e.Clauses, func() {
			inner.At(e.Element)
			inner.yield(inner.Temporaries, nowhere, inner.expr(e.Element))
		})
		inner.returnNone()
	})
	b.At(e)
	return b.Compute(mark, vm.Call, target, b.define(b.Temporaries, anywhere, inner), iterator)
}
