package check

import (
	"cmp"
	"slices"

	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

func (b *builder) exprs(list []syntax.Expr) {
	for _, e := range list {
		b.expr(e)
	}
}

// watch describes an expression whose value may later decide a test.
func (b *builder) watch(e syntax.Expr) {
	watching := b.watching
	b.watching = true
	b.expr(e)
	b.watching = watching
}

// test describes an expression whose value decides which way the run goes.
func (b *builder) test(e syntax.Expr) {
	watching := b.watching
	b.watching = true
	b.peek(e)
	b.watching = watching
	if v := b.variableOf(e); v != nil {
		v.tested = true
	}
}

// peek describes an expression whose value is looked at and not handed on.
func (b *builder) peek(e syntax.Expr) {
	if name, ok := e.(*syntax.Name); ok {
		b.letEscape(b.read(name))
	} else {
		b.expr(e)
	}
}

func (b *builder) letEscape(v *variable) {
	if v != nil && v.runnable {
		b.letFunctionsEscape(v)
	}
}

func (b *builder) letFunctionsEscape(v *variable) {
	if generator := v.rare().generator; generator != nil {
		b.Escape(b.functionOf(generator).routine)
	}
	if len(v.functions) <= mostCandidates {
		for _, f := range v.functions {
			b.Escape(f.routine)
		}
	}
}

// expr describes the evaluation of an expression, which may be nil.
func (b *builder) expr(expression syntax.Expr) {
	switch e := expression.(type) {
	case nil, *syntax.Constant:
	case *syntax.Name:
		if v := b.read(e); v != nil {
			v.leaked = true
			b.letEscape(v)
		}
	case *syntax.Attribute:
		b.peek(e.Value)
		b.mayRaise(risk{possible: attributeError})
		b.readAttribute(e)
		b.opaque.dynamic = b.opaque.dynamic || e.Attr.Name == "f_globals" || e.Attr.Name == "__dict__" && b.isNamespace(e.Value)
		if e.Attr.Name == "f_locals" {
			b.opaque.writable = append(b.opaque.writable, b.scope)
		}
	case *syntax.Call:
		b.call(e)
	case *syntax.BinOp:
		b.inspect(e.Left)
		b.inspect(e.Right)
		b.attempt(e, arithmeticRisk(e.Op, e.Right))
	case *syntax.Compare:
		b.compare(e)
	case *syntax.Subscript:
		b.noteGuardedLiteral(e.Value)
		b.inspect(e.Value)
		b.peek(e.Index)
		if _, isSlice := e.Index.(*syntax.Slice); isSlice {
			b.mayRaise(risk{possible: typeError})
		} else if _, isKey := textOf(e.Index); isKey {
			b.attempt(e, risk{expected: keyError, possible: typeError})
		} else {
			b.attempt(e, subscriptRisk)
		}
	case *syntax.BoolOp:
		done := b.NewLabel()
		for _, operand := range e.Values[:len(e.Values)-1] {
			b.branch(e, operand, e.Op == syntax.Or, done)
		}
		b.expr(e.Values[len(e.Values)-1])
		b.Place(done)
	case *syntax.IfExp:
		b.choose(e, e.Test, func() { b.expr(e.Body) }, func() { b.expr(e.OrElse) })
	case *syntax.UnaryOp:
		b.peek(e.Operand)
	case *syntax.NamedExpr:
		b.watch(e.Value)
		b.store(e.Target, e.Value)
		if v := b.variableOf(e.Target); v != nil && b.watching {
			v.watched = true
		}
	case *syntax.Dict:
		for i := range e.Values {
			b.expr(e.Keys[i])
			b.expr(e.Values[i])
		}
	case *syntax.Tuple, *syntax.List, *syntax.Set:
		b.exprs(elementsOf(e))
	case *syntax.Starred:
		b.consumed = e.Value
		b.peek(e.Value)
	case *syntax.Slice:
		b.peek(e.Lower)
		b.peek(e.Upper)
		b.peek(e.Step)
	case *syntax.JoinedStr:
		b.exprs(e.Values)
	case *syntax.FormattedValue:
		b.peek(e.Value)
		if b.callSpecial(e.Value, "__format__", "__str__", "__repr__"); e.Spec != nil {
			b.exprs(e.Spec.Values)
			b.mayRaise(risk{possible: valueError | typeError})
		}
	case *syntax.Lambda:
		b.Escape(b.lambda(e).routine)
	case *syntax.Comprehension:
		b.comprehension(e)
	case *syntax.Await:
		b.runFrom(e.Value)
	case *syntax.YieldFrom:
		b.runFrom(e.Value)
	case *syntax.Yield:
		b.expr(e.Value)
		b.mayRaise(risk{possible: anything})
	}
}

// inspect is peek, where a call of globals() or the like is only read from.
func (b *builder) inspect(e syntax.Expr) {
	if call, ok := e.(*syntax.Call); ok {
		b.inspected = call
	}
	b.peek(e)
}

func (b *builder) runFrom(e syntax.Expr) {
	b.consumed = e
	b.expr(e)
	b.mayRaise(anyRisk)
}

// subscriptRisk expects no error in particular: that depends on the container, so handling either is enough.
var subscriptRisk = risk{possible: keyError | indexError | typeError}

func arithmeticRisk(op syntax.Operator, right syntax.Expr) risk {
	divisor, isConstant := right.(*syntax.Constant)
	if (op == syntax.Div || op == syntax.FloorDiv || op == syntax.Mod) && (!isConstant || divisor.Int == 0 && divisor.Float == 0) {
		return risk{expected: zeroDivisionError, possible: typeError}
	}
	return risk{possible: typeError}
}

func (b *builder) compare(e *syntax.Compare) {
	b.peek(e.Left)
	var done flow.Label
	for i, right := range e.Comparators {
		if _, binds := right.(*syntax.NamedExpr); binds && i > 0 {
			done = cmp.Or(done, b.NewLabel())
			b.Fork(done)
		}
		b.inspect(right)
		if op := e.Ops[i]; op >= syntax.Lt && op <= syntax.GtE {
			b.mayRaise(risk{possible: typeError})
		}
	}
	if done != 0 {
		b.Place(done)
	}
}

// branch describes a test that goes to target if its truth is as wanted, and else carries on.
func (b *builder) branch(owner syntax.Node, test syntax.Expr, wanted bool, target flow.Label) {
	switch e := test.(type) {
	case *syntax.UnaryOp:
		if e.Op == syntax.Not {
			b.branch(owner, e.Operand, !wanted, target)
			return
		}
	case *syntax.BoolOp:
		deciding, after := e.Op == syntax.Or, b.NewLabel()
		for _, operand := range e.Values[:len(e.Values)-1] {
			if deciding == wanted {
				b.branch(owner, operand, deciding, target)
			} else {
				b.branch(owner, operand, deciding, after)
			}
		}
		b.branch(owner, e.Values[len(e.Values)-1], wanted, target)
		b.Place(after)
		return
	}
	b.test(test)
	if truth, known := b.constantTruth(test); known {
		if truth == wanted {
			b.Jump(target)
		}
		return
	}
	other := b.NewLabel()
	b.Fork(other)
	b.outcome(owner, test, wanted)
	b.Jump(target)
	b.Place(other)
	b.outcome(owner, test, !wanted)
}

func (b *builder) outcome(owner syntax.Node, test syntax.Expr, truth bool) {
	if truth {
		b.learn(heldNote, test, owner)
	} else {
		b.learn(failedNote, test, owner)
	}
	e, ok := test.(*syntax.Compare)
	if !ok || len(e.Ops) != 1 {
		return
	}
	// A file is judged as the program that is run, not as a module that is imported.
	if text, _ := textOf(e.Comparators[0]); text == "__main__" && lastName(e.Left) == "__name__" && truth != (e.Ops[0] == syntax.Eq) {
		b.goOnRarely()
	}
	// After `"x" in locals()`, x has a value.
	if e.Ops[0] == syntax.In && truth || e.Ops[0] == syntax.NotIn && !truth {
		name, isLiteral := textOf(e.Left)
		if call, ok := e.Comparators[0].(*syntax.Call); ok && isLiteral && b.isNamespaceCall(call) {
			b.vouchFor(name)
		}
	}
}

func (b *builder) isNamespaceCall(call *syntax.Call) bool {
	name := b.builtin(call.Func)
	return len(call.Args) == 0 && (name == "locals" || name == "globals" || name == "vars" || name == "dir")
}

func (b *builder) vouchFor(name string) {
	use := b.scope.Lookup(name)
	if use == nil {
		return
	}
	if v := &b.variables[use.Variable.Index]; v.writes == 0 {
		b.opaque.provide(name)
	} else if b.tracks(v) {
		b.Assign(v.id)
	}
}

// constantTruth knows literals, TYPE_CHECKING and tests of Python's version.
func (c *checker) constantTruth(test syntax.Expr) (truth, known bool) {
	switch e := test.(type) {
	case *syntax.Constant:
		return e.Kind == syntax.TrueConstant || e.Kind == syntax.EllipsisConstant || e.Int != 0 || e.Big != nil || e.Float != 0 || e.Text != "", true
	case *syntax.Compare:
		return c.versionTruth(e)
	case *syntax.Name:
		if v := c.variableOf(e); v != nil && v.Owner == c.Root {
			if comparison, ok := c.soleBinder(v).(*syntax.Compare); ok {
				return c.versionTruth(comparison)
			}
		}
	}
	return false, lastName(test) == "TYPE_CHECKING"
}

func (c *checker) versionTruth(e *syntax.Compare) (truth, known bool) {
	subject, ours, theirs := e.Left, []int64{3, 13}, elementsOf(e.Comparators[0])
	switch part := e.Left.(type) {
	case *syntax.Attribute:
		if part.Attr.Name == "major" {
			subject, ours, theirs = part.Value, ours[:1], e.Comparators
		}
	case *syntax.Subscript:
		if index, ok := part.Index.(*syntax.Constant); ok && index.Int == 0 {
			subject, ours, theirs = part.Value, ours[:1], e.Comparators
		} else if slice, ok := part.Index.(*syntax.Slice); ok && slice.Lower == nil && len(theirs) == 2 {
			subject = part.Value
		}
	}
	if lastName(subject) != "version_info" || len(e.Ops) != 1 || len(theirs) == 0 {
		return false, false
	}
	var numbers []int64
	for _, part := range theirs {
		number, ok := part.(*syntax.Constant)
		if !ok || number.Kind != syntax.IntConstant {
			return false, false
		}
		numbers = append(numbers, number.Int)
	}
	if module, _ := c.origin(subject); module != "sys" || len(numbers) > 2 && slices.Equal(numbers[:2], ours) {
		return false, false
	}
	order := slices.Compare(ours, numbers)
	if order == 0 && subject == e.Left {
		order = 1 // version_info goes on after the minor version
	}
	orders, isOrdering := ordersOf[e.Ops[0]]
	return flow.Point(int64(order)).Within(orders), isOrdering
}

func (b *builder) lambda(e *syntax.Lambda) *function {
	f := b.functionOf(e)
	b.defaults(e.Params)
	b.buildFunction(f, func(inner *builder) { inner.expr(e.Body) })
	return f
}

func (b *builder) comprehension(e *syntax.Comprehension) {
	if len(e.Clauses) == 0 {
		return
	}
	later := e.Kind == syntax.GeneratorExp && b.drained != e
	b.iterable(e.Clauses[0].Iter)
	if !later {
		b.inScope(b.ScopeOf(e), func() { b.clauses(e, 0) })
		return
	}
	f := b.functionOf(e)
	b.buildFunction(f, func(inner *builder) { inner.clauses(e, 0) })
	if b.held != e {
		b.Escape(f.routine)
	}
}

func (b *builder) clauses(e *syntax.Comprehension, index int) {
	if index == len(e.Clauses) {
		b.loops = append(b.loops, e.Span)
		for _, part := range [...]syntax.Expr{e.Element, e.Value} {
			if b.expr(part); e.Kind != syntax.GeneratorExp {
				b.keep(part)
			}
		}
		b.loops = b.loops[:len(b.loops)-1]
		return
	}
	clause := e.Clauses[index]
	if index > 0 {
		b.iterable(clause.Iter)
	}
	b.forLoop(clause, clause.Target, clause.Iter, func(next flow.Label) {
		for _, test := range clause.Ifs {
			b.branch(e, test, false, next)
		}
		if b.searching.generator == e && index == len(e.Clauses)-1 {
			b.searchElement(e)
		} else {
			b.clauses(e, index+1)
		}
	}, nil)
}

// isLocalTo reports whether code in scope reads owner's variables as its own, which decides the exception for a missing value.
func (c *checker) isLocalTo(scope, owner *analysis.Scope) bool {
	for scope != owner && scope.Kind == analysis.ComprehensionScope && !c.IsGenerator(scope) {
		scope = scope.Parent
	}
	return scope == owner && (owner.Kind == analysis.FunctionScope || owner.Kind == analysis.ComprehensionScope)
}
