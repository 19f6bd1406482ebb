package lower

import (
	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/python/internal/magic"
)

// condition is the test of an if or a while.
func (b *builder) condition(e syntax.Expr, otherwise emit.Label) {
	if !b.BooleanConditions {
		b.branch(e, false, otherwise)
		return
	}
	mark, value := b.Temporaries, b.expr(e)
	b.At(e)
	b.JumpUnless(b.Apply(mark, magic.Boolean, anywhere, value), otherwise)
	b.Temporaries = mark
}

// branch jumps to a label if a condition's truth is sense, and otherwise goes on.
func (b *builder) branch(e syntax.Expr, sense bool, to emit.Label) {
	outer, mark := b.Position, b.Temporaries
	defer func() { b.Position, b.Temporaries = outer, mark }()
	b.At(e)
	if value := b.fold(e); value.IsBound() {
		if truth, _ := b.t.Truth(value); truth == sense {
			b.Jump(to)
		}
		return
	}
	switch e := e.(type) {
	case *syntax.UnaryOp:
		if e.Op == syntax.Not {
			b.branch(e.Operand, !sense, to)
			return
		}
	case *syntax.BoolOp:
		b.branchOnChain(e, sense, to)
		return
	case *syntax.Compare:
		if !sense {
			b.testChain(e, to)
			return
		}
		otherwise := b.NewLabel()
		b.testChain(e, otherwise)
		b.Jump(to)
		b.Place(otherwise)
		return
	}
	b.JumpUnless(b.Apply(mark, truthTest(!sense), anywhere, b.expr(e)), to)
}

// truthTest is the magic function that is True when its operand's truth is sense.
func truthTest(sense bool) *vm.Magic {
	if sense {
		return magic.Truth
	}
	return magic.Unary[syntax.Not]
}

func (b *builder) branchOnChain(e *syntax.BoolOp, sense bool, to emit.Label) {
	decisive, decided := e.Op == syntax.Or, to
	if decisive != sense {
		decided = b.NewLabel()
	}
	last := len(e.Values) - 1
	for _, value := range e.Values[:last] {
		b.branch(value, decisive, decided)
	}
	b.branch(e.Values[last], sense, to)
	if decided != to {
		b.Place(decided)
	}
}

// links visits each comparison of a chain with its operands evaluated.
func (b *builder) links(e *syntax.Compare, visit func(op syntax.Operator, left, right vm.Operand, last bool)) {
	left := b.operand(e.Left, b.hasClauses(e.Comparators[0]))
	for i, op := range e.Ops {
		var right vm.Operand
		last := i == len(e.Ops)-1
		if last && (op == syntax.In || op == syntax.NotIn) {
			right = b.readOnly(e.Comparators[i])
		} else {
			right = b.operand(e.Comparators[i], !last)
		}
		visit(op, left, right, last)
		left = right
	}
}

func (b *builder) testChain(e *syntax.Compare, otherwise emit.Label) {
	mark := b.Temporaries
	b.links(e, func(op syntax.Operator, left, right vm.Operand, last bool) {
		if last {
			b.Temporaries = mark
		}
		outcome := b.Derive(magic.Test[op], left, right)
		b.Last().Expression = last
		b.JumpUnless(outcome, otherwise)
	})
}

func (b *builder) comparison(target vm.Operand, e *syntax.Compare) vm.Operand {
	if mark := b.Temporaries; len(e.Ops) == 1 {
		b.links(e, func(op syntax.Operator, left, right vm.Operand, _ bool) {
			target = b.Apply(mark, magic.Compare[op], target, left, right)
		})
		return target
	}
	return b.join(target, func(result vm.Operand, end emit.Label) {
		b.links(e, func(op syntax.Operator, left, right vm.Operand, last bool) {
			if b.Update(result, magic.Compare[op], left, right); !last {
				b.JumpUnless(b.Derive(magic.Truth, result), end)
			}
		})
	})
}

// join writes an expression with several ways through it. Each leaves the value in result and goes to end.
func (b *builder) join(target vm.Operand, ways func(result vm.Operand, end emit.Label)) vm.Operand {
	result, end := b.Temporary(), b.NewLabel()
	b.maybe(func() { ways(result, end) })
	b.Place(end)
	return b.Move(target, result)
}

func (b *builder) shortCircuit(target vm.Operand, e *syntax.BoolOp) vm.Operand {
	return b.join(target, func(result vm.Operand, end emit.Label) {
		mark := b.Temporaries
		for i, value := range e.Values {
			if b.exprInto(result, value); i < len(e.Values)-1 {
				b.JumpUnless(b.Apply(mark, truthTest(e.Op == syntax.And), anywhere, result), end)
			}
		}
	})
}

func (b *builder) conditional(target vm.Operand, e *syntax.IfExp) vm.Operand {
	return b.join(target, func(result vm.Operand, end emit.Label) {
		otherwise := b.NewLabel()
		b.branch(e.Test, false, otherwise)
		b.exprInto(result, e.Body)
		b.Jump(end)
		b.Place(otherwise)
		b.exprInto(result, e.OrElse)
	})
}
