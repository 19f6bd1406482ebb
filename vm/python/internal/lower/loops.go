package lower

import (
	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/magic"
)

func (b *builder) whileLoop(s *syntax.While) {
	top, otherwise, end := b.newLabel(), b.newLabel(), b.newLabel()
	b.statement = nil // each turn starts at the test
	b.place(top)
	b.startStatement(s)
	b.branch(s.Test, false, otherwise)
	b.loopBody(s.Body, top, end)
	b.jump(top)
	b.place(otherwise)
	b.branchBody(s.OrElse)
	b.place(end)
}

func (b *builder) forLoop(s *syntax.For) {
	end := b.newLabel()
	b.iterate(b.iterator(s.Iter, s.Async), s.Iter, s.Target, s.Async, func(again label) {
		b.loopBody(s.Body, again, end)
		b.place(again)
		b.startStatement(s)
	})
	b.branchBody(s.OrElse)
	b.place(end)
}

func (b *builder) loopBody(body []syntax.Stmt, again, end label) {
	b.exits = append(b.exits, exit{region: b.region, isLoop: true, again: again, end: end})
	b.branchBody(body)
	b.exits = b.exits[:len(b.exits)-1]
}

func (b *builder) iterator(iterable syntax.Expr, async bool) vm.Operand {
	mark, start := b.temporaries, magic.Iter
	if async {
		start = magic.AsyncIter
	}
	value := b.readOnly(iterable)
	b.at(iterable)
	return b.apply(mark, start, anywhere, value)
}

// iterate writes a loop over an iterator. Body must place the label, which leads to the next turn.
func (b *builder) iterate(iterator vm.Operand, iterable, target syntax.Expr, async bool, body func(again label)) {
	top, mark := b.newLabel(), b.temporaries
	var ended label
	b.place(top)
	b.maybe(func() {
		item := anywhere
		name, isName := target.(*syntax.Name)
		if isName {
			item = b.name(name.ID, name.Span, syntax.Store)
		}
		b.at(iterable)
		ended = b.guarded(func() {
			if async {
				item = b.delegate(mark, item, b.derive(magic.AsyncNext, iterator))
			} else {
				item = b.apply(mark, magic.Next, item, iterator)
			}
		})
		if isName {
			b.assignedTo(name.ID)
		} else {
			b.assign(target, item)
		}
		b.temporaries = mark
		b.finalize()
		body(b.newLabel())
		b.jump(top)
	})
	b.at(iterable)
	finish := magic.EndLoop
	if async {
		finish = magic.EndAsyncLoop
	}
	b.apply(mark, finish, nowhere, b.catch(ended, anywhere))
	b.last().Reraise = true
}

func (b *builder) comprehension(target vm.Operand, e *syntax.Comprehension) vm.Operand {
	if e.Kind == syntax.GeneratorExp {
		return b.generatorExpression(target, e)
	}
	result := b.temporary()
	b.maybe(func() {
		iterator := b.iterator(e.Clauses[0].Iter, e.Clauses[0].Async)
		b.at(e)
		switch e.Kind {
		case syntax.ListComp:
			b.emit(vm.MakeList, result)
		case syntax.SetComp:
			b.update(result, magic.MakeSet)
		default:
			b.update(result, magic.MakeDict)
		}
		b.inBlock(b.Resolution.ScopeOf(e), func() {
			b.clauses(iterator, e.Clauses, func() { b.collect(result, e) })
		})
	})
	b.at(e)
	return b.move(target, result)
}

func (b *builder) collect(result vm.Operand, e *syntax.Comprehension) {
	b.at(e.Element)
	switch e.Kind {
	case syntax.ListComp:
		b.update(nowhere, magic.Append, result, b.expr(e.Element))
	case syntax.SetComp:
		b.update(nowhere, magic.AddToSet, result, b.expr(e.Element))
	default:
		b.update(nowhere, magic.SetItem, append([]vm.Operand{result}, b.operands(e.Element, e.Value)...)...)
	}
}

// clauses writes the nested loops of a comprehension, the first of which already has its iterator.
func (b *builder) clauses(iterator vm.Operand, clauses []*syntax.ForClause, innermost func()) {
	clause := clauses[0]
	b.iterate(iterator, clause.Iter, clause.Target, clause.Async, func(again label) {
		for _, condition := range clause.Ifs {
			b.branch(condition, false, again)
		}
		if len(clauses) == 1 {
			innermost()
		} else {
			b.clauses(b.iterator(clauses[1].Iter, clauses[1].Async), clauses[1:], innermost)
		}
		b.place(again)
	})
}

func (b *builder) generatorExpression(target vm.Operand, e *syntax.Comprehension) vm.Operand {
	mark := b.temporaries
	iterator := b.iterator(e.Clauses[0].Iter, e.Clauses[0].Async)
	inner := b.newBuilder(b.block, e, b.Resolution.ScopeOf(e), "<genexpr>", []string{iteratorParameter})
	inner.functionBody(func() {
		inner.clauses(inner.locate(home{inner.own, 0}, iteratorParameter), e.Clauses, func() {
			inner.at(e.Element)
			inner.yield(inner.temporaries, nowhere, inner.expr(e.Element))
		})
		inner.returnNone()
	})
	b.at(e)
	return b.compute(mark, vm.Call, target, b.define(b.temporaries, anywhere, inner), iterator)
}
