package syntax

// tupleOf reads items separated by commas, without brackets. One item with no comma is itself.
func (p *parser) tupleOf(item func(*parser) Expr) Expr {
	start := p.pos
	first := item(p)
	if first == nil || p.kind != tComma {
		return first
	}
	return p.tuples.New(Tuple{Elements: p.moreItems(first, item), At: p.from(start)})
}

// moreItems reads the items after the first, and a trailing comma.
func (p *parser) moreItems(first Expr, item func(*parser) Expr) []Expr {
	items := append(make([]Expr, 0, 8), first)
	for p.accept(tComma) || p.tokens[p.pos-1].level > 0 && p.comma() {
		if p.lenient && !p.kind.startsStarred() && p.kind != tColon {
			break
		}
		start := p.pos
		next := item(p)
		if next == nil || p.pos == start {
			break
		}
		items = p.exprLists.Append(items, next)
	}
	return p.exprLists.List(items...)
}

func (p *parser) expressions() Expr     { return p.tupleOf((*parser).expression) }
func (p *parser) starExpressions() Expr { return p.tupleOf((*parser).starExpression) }

func (p *parser) starExpression() Expr {
	if p.kind == tStar {
		return p.starred((*parser).bitwiseOr)
	}
	return p.expression()
}

func (p *parser) starNamedExpression() Expr {
	if p.kind == tStar {
		return p.starred((*parser).bitwiseOr)
	}
	return p.namedExpression()
}

func (p *parser) starred(operand func(*parser) Expr) Expr {
	start := p.pos
	p.suspect()
	p.next()
	value := operand(p)
	if value == nil {
		return p.fail(start)
	}
	return &Starred{At: p.from(start), Value: value}
}

// assignedValue is what may follow the = of an assignment.
func (p *parser) assignedValue() Expr {
	if p.kind == tYield {
		return p.yield()
	}
	return p.starExpressions()
}

func (p *parser) yield() Expr {
	start := p.pos
	p.suspect()
	p.next()
	if p.accept(tFrom) {
		if value := p.expression(); value != nil {
			return &YieldFrom{p.from(start), value}
		}
		p.seek(start + 1)
	}
	value := p.optional((*parser).starExpressions)
	return &Yield{p.from(start), value}
}

// optional applies a rule only if an expression starts here.
func (p *parser) optional(rule func(*parser) Expr) Expr {
	if !p.kind.startsStarred() {
		return nil
	}
	return rule(p)
}

// after reads `mark value` if both are there.
func (p *parser) after(mark tokenKind, rule func(*parser) Expr) Expr {
	start := p.pos
	if !p.accept(mark) {
		return nil
	}
	if value := rule(p); value != nil {
		return value
	}
	return p.fail(start)
}

func (p *parser) namedExpression() Expr {
	if p.explaining {
		p.explainNamedExpression()
	}
	return p.walrusOrExpression()
}

func (p *parser) atWalrus() bool { return p.kind == tName && p.peek() == tWalrus }

func (p *parser) walrusOrExpression() Expr {
	start := p.pos
	if p.atWalrus() {
		name := p.takeName()
		value := p.after(tWalrus, (*parser).expression)
		if value == nil {
			return p.fail(start)
		}
		return &NamedExpr{p.from(start), p.names.New(Name{name.At, name.Name, Store}), value}
	}
	value := p.expression()
	if p.kind == tWalrus && !p.lenient {
		return p.fail(start)
	}
	return value
}

func (p *parser) expression() Expr {
	if p.memo != nil {
		return p.remembered(precTest, p.explainedExpression)
	}
	// Most expressions are one token, and need not go down through every rule.
	if p.kind.isAtom() && endsExpression[p.peek()] {
		return p.atom()
	}
	return p.conditional()
}

var endsExpression = [256]bool{tComma: true, tRParen: true, tRBracket: true, tRBrace: true, tColon: true, tEqual: true, tNewline: true}

func (p *parser) conditional() Expr {
	if p.kind == tLambda {
		return p.lambda()
	}
	start := p.pos
	var body Expr
	if p.memo == nil {
		body = p.operation(precOr)
	} else {
		body = p.disjunction()
	}
	if body == nil || p.kind != tIf {
		return body
	}
	end := p.pos
	if test := p.after(tIf, (*parser).disjunction); test != nil && p.expect(tElse) {
		p.descend()
		orElse := p.expression()
		p.depth--
		if orElse != nil {
			return &IfExp{p.from(start), test, body, orElse}
		}
	}
	p.seek(end)
	return body
}

func (p *parser) lambda() Expr {
	start := p.pos
	p.next()
	p.descend()
	var body Expr
	params, ok := p.parameters(tColon)
	if ok && p.expect(tColon) {
		if p.explaining && p.kind == tFStringText {
			p.raise(p.from(start).Span, "f-string: lambda expressions are not allowed without parentheses")
		}
		body = p.expression()
	}
	p.depth--
	if body == nil {
		return p.fail(start)
	}
	return &Lambda{p.from(start), params, body}
}

func (p *parser) disjunction() Expr {
	if p.memo != nil {
		return p.remembered(precOr, func() Expr { return p.operation(precOr) })
	}
	return p.operation(precOr)
}

func (p *parser) bitwiseOr() Expr {
	if p.memo != nil {
		return p.remembered(precBitOr, func() Expr { return p.operation(precBitOr) })
	}
	return p.operation(precBitOr)
}

// operation reads operands joined by operators that bind at least as tightly as loosest.
func (p *parser) operation(loosest precedence) Expr {
	start, height := p.pos, p.height
	p.height = 0
	var left Expr
	if p.kind.isAtom() && p.memo == nil {
		left = p.primary()
	} else {
		left = p.operand(loosest)
	}
	for left != nil && infix[p.kind].prec >= loosest && p.pos != p.deadEnd {
		var joined Expr
		switch infix[p.kind].prec {
		case precOr, precAnd:
			joined = p.boolOp(start, left)
		case precCompare:
			joined = p.comparison(start, left)
		default:
			joined = p.binOp(start, left)
		}
		if joined == nil {
			p.deadEnd = p.pos
			break
		}
		left = joined
		p.heighten()
	}
	p.height = max(p.height, height)
	return left
}

func (p *parser) binOp(start int, left Expr) Expr {
	at, operator := p.pos, infix[p.kind]
	p.next()
	var right Expr
	if operator.op == Pow {
		p.descend()
		right = p.operation(precUnary)
		p.depth--
	} else {
		if p.explaining && operator.prec >= precSum {
			p.explainMisplacedNot()
		}
		right = p.operation(operator.prec + 1)
	}
	if right == nil {
		return p.fail(at)
	}
	return p.binOps.New(BinOp{p.from(start), left, right, operator.op})
}

func (p *parser) boolOp(start int, left Expr) Expr {
	kind := p.kind
	values := append(make([]Expr, 0, 4), left)
	for p.kind == kind && p.pos != p.deadEnd {
		at := p.pos
		p.next()
		right := p.operation(infix[kind].prec + 1)
		if right == nil {
			p.seek(at)
			p.deadEnd = at
			break
		}
		values = append(values, right)
	}
	if len(values) == 1 {
		return nil
	}
	return &BoolOp{p.from(start), infix[kind].op, p.exprLists.List(values...)}
}

func (p *parser) comparison(start int, left Expr) Expr {
	ops, operands := make([]Operator, 0, 4), make([]Expr, 0, 4)
	for infix[p.kind].prec == precCompare && p.pos != p.deadEnd {
		at, op := p.pos, infix[p.kind].op
		p.next()
		if op == Is && p.accept(tNot) {
			op = IsNot
		}
		var right Expr
		if op != NotIn || p.expect(tIn) {
			right = p.bitwiseOr()
		}
		if right == nil {
			p.seek(at)
			p.deadEnd = at
			break
		}
		ops, operands = append(ops, op), append(operands, right)
	}
	if len(ops) == 0 {
		return nil
	}
	compare := p.compares.New(Compare{p.from(start), left, p.opLists.List(ops...), p.exprLists.List(operands...)})
	p.warnOfIdentity(compare)
	return compare
}

func (p *parser) operand(loosest precedence) Expr {
	switch p.kind {
	case tNot:
		if loosest <= precNot || p.lenient {
			return p.unary(Not, precNot)
		}
	case tMinus:
		return p.unary(USub, precUnary)
	case tPlus:
		return p.unary(UAdd, precUnary)
	case tTilde:
		return p.unary(Invert, precUnary)
	case tAwait:
		p.suspect()
		start := p.pos
		if value := p.after(tAwait, (*parser).primary); value != nil {
			return &Await{p.from(start), value}
		}
		return nil
	}
	if p.memo != nil {
		return p.remembered(precAtom, p.primary)
	}
	return p.primary()
}

func (p *parser) unary(op Operator, prec precedence) Expr {
	start := p.pos
	p.next()
	p.descend()
	if p.explaining && op != Not {
		p.explainMisplacedNot()
	}
	operand := p.operation(prec)
	p.depth--
	if operand == nil {
		return p.fail(start)
	}
	return p.unaryOps.New(UnaryOp{p.from(start), op, operand})
}

// primary reads an atom with its attributes, calls and subscripts.
func (p *parser) primary() Expr {
	start := p.pos
	var value Expr
	if p.kind == tName {
		value = p.name()
	} else {
		value = p.atom()
	}
	for value != nil {
		if at := p.pos; p.explaining && (p.kind == tLParen || p.kind == tLBracket || p.kind == tLBrace) {
			p.explainComprehension(at)
			p.seek(at)
		}
		var outer Expr
		switch at := p.pos; p.kind {
		case tDot:
			p.next()
			if name, ok := p.ident(); ok {
				attribute := p.attributes.New(Attribute{})
				attribute.At, attribute.Value, attribute.Attr = p.from(start), value, name
				outer = attribute
			} else {
				p.seek(at)
			}
		case tLParen:
			outer = p.call(start, value)
		case tLBracket:
			p.next()
			if index := p.index(); index != nil && p.close(at, tRBracket) {
				outer = p.subscripts.New(Subscript{At: p.from(start), Value: value, Index: index})
				p.warnOfSubscript(value, index)
			} else {
				p.seek(at)
			}
		}
		if outer == nil {
			break
		}
		value = outer
		p.heighten()
	}
	return value
}

func (p *parser) index() Expr {
	index := p.tupleOf((*parser).slice)
	if starred, ok := index.(*Starred); ok {
		return p.tuples.New(Tuple{At: starred.At, Elements: p.exprLists.List(index)})
	}
	return index
}

func (p *parser) slice() Expr {
	start := p.pos
	switch {
	case p.kind == tStar:
		return p.starredArgument()
	case p.atWalrus():
		return p.namedExpression()
	}
	var lower, step Expr
	if p.kind != tColon {
		if lower = p.expression(); p.kind != tColon {
			if p.explaining {
				p.seek(start)
				return p.namedExpression()
			}
			return lower
		}
	}
	p.next()
	upper := p.optional((*parser).expression)
	if p.accept(tColon) {
		step = p.optional((*parser).expression)
	}
	return &Slice{p.from(start), lower, upper, step}
}
