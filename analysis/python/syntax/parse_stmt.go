package syntax

// statements reads to the end of the block or file, or to the first statement that fails.
func (p *parser) statements() []Stmt {
	body := make([]Stmt, 0, 16)
	for p.kind != tEnd && p.kind != tDedent {
		p.startLine()
		if len(body) == cap(body) {
			body = p.stmtLists.Grow(body, 0)
		}
		start := p.pos
		if stmt, compound := p.compoundStatement(); stmt != nil {
			body = append(body, stmt)
		} else if p.seek(start); p.recovery != nil {
			body = append(body, p.recoverStatements()...)
		} else if compound {
			break
		} else if body, compound = p.simpleStatements(body); !compound {
			break
		}
	}
	return p.stmtLists.List(body...)
}

// simpleStatements appends those of one line to body.
func (p *parser) simpleStatements(body []Stmt) ([]Stmt, bool) {
	for {
		stmt := p.simpleStatement()
		if stmt == nil {
			return body, false
		}
		if body = append(body, stmt); !p.accept(tSemicolon) || p.kind == tNewline {
			return body, p.accept(tNewline)
		}
	}
}

func (p *parser) simpleStatement() Stmt {
	start := p.pos
	switch p.kind {
	case tPass:
		p.next()
		return &Pass{p.from(start)}
	case tBreak:
		p.next()
		return &Break{p.from(start)}
	case tContinue:
		p.next()
		return &Continue{p.from(start)}
	case tReturn:
		p.next()
		value := p.optional((*parser).starExpressions)
		return p.returns.New(Return{p.from(start), value})
	case tRaise:
		p.next()
		stmt := &Raise{Exception: p.optional((*parser).expression)}
		if stmt.Exception != nil {
			stmt.Cause = p.after(tFrom, (*parser).expression)
		}
		stmt.At = p.from(start)
		return stmt
	case tAssert:
		test := p.after(tAssert, (*parser).expression)
		if test == nil {
			return nil
		}
		message := p.after(tComma, (*parser).expression)
		if tuple, ok := test.(*Tuple); ok && len(tuple.Elements) > 0 {
			p.warn(syntaxWarning(p.from(start).Span, "assertion is always true, perhaps remove parentheses?"))
		}
		return &Assert{p.from(start), test, message}
	case tGlobal, tNonlocal:
		return p.declaration()
	case tDel:
		return p.deletion()
	case tImport:
		return p.importNames()
	case tFrom:
		return p.importFrom()
	case tName:
		if p.peek() == tName && p.atWord("type") {
			if p.explaining {
				p.explainAssignment()
			}
			if alias := p.typeAlias(); alias != nil {
				return alias
			}
			p.seek(start)
		}
	}
	return p.assignmentOrExpression()
}

func (p *parser) declaration() Stmt {
	start := p.pos
	p.next()
	var names []Ident
	for more := true; more; more = p.accept(tComma) {
		if p.kind == tName {
			names = append(names, p.takeName())
		} else if !p.lenient {
			return nil
		}
	}
	if p.tokens[start].kind == tGlobal {
		return &Global{p.from(start), names}
	}
	return &Nonlocal{p.from(start), names}
}

func (p *parser) deletion() Stmt {
	start := p.pos
	p.next()
	if first := p.deleteTarget(); first != nil {
		targets := p.moreItems(first, (*parser).deleteTarget)
		if p.kind == tSemicolon || p.kind == tNewline || p.lenient {
			return &Delete{p.from(start), targets}
		}
	}
	if p.explaining {
		p.seek(start + 1)
		p.explainTarget(p.starExpressions(), Del)
	}
	return nil
}

func (p *parser) typeAlias() Stmt {
	start := p.pos
	p.next()
	name := p.takeName()
	params := p.typeParameters()
	value := p.after(tEqual, (*parser).expression)
	if value == nil {
		return nil
	}
	return &TypeAlias{p.from(start), &Name{name.At, name.Name, Store}, params, value}
}

func (p *parser) assignmentOrExpression() Stmt {
	start := p.pos
	if p.explaining && p.kind != tYield && !p.startsAssignment() {
		p.explainAssignment()
	}
	first := p.assignedValue()
	if first == nil {
		return nil
	}
	end := p.pos
	var stmt Stmt
	switch p.kind {
	case tEqual:
		stmt = p.assignment(start, first)
	case tColon:
		stmt = p.annotatedAssignment(start, first)
	case tAugAssign:
		if isSingleTarget(first) {
			op := p.tokens[p.pos].op
			if value := p.after(tAugAssign, (*parser).assignedValue); value != nil {
				return &AugAssign{p.from(start), markTarget(first, Store), value, op}
			}
			return nil
		}
	default:
		return p.exprStmts.New(ExprStmt{p.from(start), first})
	}
	if stmt != nil {
		return stmt
	}
	if p.explaining {
		p.seek(start)
		p.explainAssignment()
	}
	p.seek(end)
	return p.exprStmts.New(ExprStmt{p.from(start), first})
}

func (p *parser) assignment(start int, value Expr) Stmt {
	targets := make([]Expr, 0, 2)
	for p.kind == tEqual {
		if badTarget(value, Store) != nil && !p.lenient {
			return nil
		}
		targets = append(targets, markTarget(value, Store))
		p.next()
		if value = p.assignedValue(); value == nil {
			return nil
		}
	}
	assign := p.assigns.New(Assign{})
	assign.At, assign.Targets, assign.Value = p.from(start), p.exprLists.List(targets...), value
	return assign
}

func (p *parser) annotatedAssignment(start int, target Expr) Stmt {
	if !isSingleTarget(target) || p.startsWithWrappedTarget(start, target) {
		return nil
	}
	annotation := p.after(tColon, (*parser).expression)
	if annotation == nil {
		return nil
	}
	value := p.after(tEqual, (*parser).assignedValue)
	_, isName := target.(*Name)
	return &AnnAssign{p.from(start), markTarget(target, Store), annotation, value, isName && p.tokens[start].kind == tName}
}
