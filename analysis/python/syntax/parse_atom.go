package syntax

func (p *parser) atom() Expr {
	switch p.kind {
	case tName:
		return p.name()
	case tNumber:
		return p.number()
	case tString, tFStringStart:
		return p.strings()
	case tNone:
		return p.keywordConstant(NoneConstant)
	case tTrue:
		return p.keywordConstant(TrueConstant)
	case tFalse:
		return p.keywordConstant(FalseConstant)
	case tEllipsis:
		return p.keywordConstant(EllipsisConstant)
	case tLParen:
		return p.parenthesized()
	case tLBracket:
		return p.list()
	case tLBrace:
		return p.dictOrSet()
	}
	if !p.lenient {
		return nil
	}
	start := p.pos
	p.accept(tStray)
	return &BadExpr{p.from(start)}
}

// name takes the current token, which is a name, as a variable.
func (p *parser) name() *Name {
	t, name := &p.tokens[p.pos], p.names.New(Name{})
	name.Span, name.ID = t.Span, p.text[t.Start:t.End]
	if t.flags != 0 || name.ID == debugName {
		name.ID = p.unusualName()
	}
	p.next()
	return name
}

func (p *parser) keywordConstant(kind ConstantKind) *Constant {
	p.next()
	return p.constants.New(Constant{At: p.from(p.pos - 1), Kind: kind})
}

func isStarred(e Expr) bool {
	_, ok := e.(*Starred)
	return ok
}

func (p *parser) atForClause() bool { return p.kind == tFor || p.kind == tAsync }

func (p *parser) parenthesized() Expr {
	open := p.pos
	p.next()
	if p.accept(tRParen) {
		return p.tuples.New(Tuple{At: p.from(open), Parenthesized: true})
	}
	var first Expr
	if p.kind == tYield {
		if first = p.yield(); p.close(open, tRParen) {
			return first
		}
		return p.fail(open)
	}
	switch first = p.starNamedExpression(); {
	case first == nil:
	case p.kind == tComma:
		if items := p.moreItems(first, (*parser).starNamedExpression); p.close(open, tRParen) {
			return p.tuples.New(Tuple{At: p.from(open), Elements: items, Parenthesized: true})
		}
	case isStarred(first) && !p.lenient:
	case p.atForClause():
		return p.comprehension(open, GeneratorExp, first, nil, tRParen)
	case p.close(open, tRParen):
		return first
	}
	if p.explaining {
		p.explainParentheses(open)
	}
	return p.fail(open)
}

func (p *parser) list() Expr {
	open := p.pos
	p.next()
	if p.accept(tRBracket) {
		return p.lists.New(List{At: p.from(open)})
	}
	if first := p.starNamedExpression(); first != nil {
		if p.atForClause() && !isStarred(first) {
			return p.comprehension(open, ListComp, first, nil, tRBracket)
		}
		if items := p.moreItems(first, (*parser).starNamedExpression); p.close(open, tRBracket) {
			return p.lists.New(List{At: p.from(open), Elements: items})
		}
	}
	if p.explaining {
		p.explainComprehension(open)
	}
	return p.fail(open)
}

func (p *parser) dictOrSet() Expr {
	open := p.pos
	p.next()
	if p.kind == tRBrace || p.kind == tDoubleStar {
		return p.dict(open, nil)
	}
	bare := p.kind != tStar && !p.atWalrus()
	if first := p.starNamedExpression(); first != nil {
		switch {
		case p.kind == tColon && bare:
			return p.dict(open, first)
		case p.atForClause() && !isStarred(first):
			return p.comprehension(open, SetComp, first, nil, tRBrace)
		}
		if items := p.moreItems(first, (*parser).starNamedExpression); p.close(open, tRBrace) {
			return &Set{p.from(open), items}
		}
	}
	if p.explaining {
		p.explainComprehension(open)
	}
	return p.fail(open)
}

// dict reads on from its first key, if that has been read.
func (p *parser) dict(open int, key Expr) Expr {
	keys, values := make([]Expr, 0, 8), make([]Expr, 0, 8)
	for p.kind != tRBrace {
		start := p.pos
		value := p.after(tDoubleStar, (*parser).bitwiseOr)
		if value == nil {
			if key == nil {
				key = p.expression()
			}
			if key != nil {
				value = p.dictValue(key)
			}
		}
		if value == nil {
			return p.fail(open)
		}
		if len(keys) == 0 && p.atForClause() {
			if key != nil {
				return p.comprehension(open, DictComp, key, value, tRBrace)
			}
			if p.explaining && p.forClauses() != nil && p.kind == tRBrace {
				p.raise(p.tokens[start].Span, "dict unpacking cannot be used in dict comprehension")
			}
			if !p.lenient {
				return p.fail(open)
			}
		}
		keys, values, key = p.exprLists.Append(keys, key), p.exprLists.Append(values, value), nil
		if !p.comma() {
			break
		}
	}
	if !p.close(open, tRBrace) {
		return p.fail(open)
	}
	return &Dict{p.from(open), p.exprLists.List(keys...), p.exprLists.List(values...)}
}

func (p *parser) dictValue(key Expr) Expr {
	if p.lenient {
		p.accept(tColon)
		return p.expression()
	}
	value := p.after(tColon, (*parser).expression)
	if value == nil {
		p.explainDictValue(key)
	}
	return value
}

func (p *parser) comprehension(open int, kind ComprehensionKind, element, value Expr, closer tokenKind) Expr {
	clauses := p.forClauses()
	if clauses == nil && !p.lenient || !p.close(open, closer) {
		return p.fail(open)
	}
	if clauses == nil {
		return &BadExpr{p.from(open)}
	}
	return &Comprehension{p.from(open), kind, element, value, clauses}
}

func (p *parser) forClauses() (clauses []*ForClause) {
	for p.atForClause() {
		start := p.pos
		if p.kind == tAsync {
			p.suspect()
		}
		clause := &ForClause{Async: p.accept(tAsync)}
		if p.accept(tFor) {
			if clause.Target = p.loopTarget(true); clause.Target != nil {
				clause.Iter = p.disjunction()
			}
		}
		if clause.Iter == nil {
			p.seek(start)
			break
		}
		for {
			test := p.after(tIf, (*parser).disjunction)
			if test == nil {
				break
			}
			clause.Ifs = append(clause.Ifs, test)
		}
		clause.At = p.from(start)
		clauses = append(clauses, clause)
	}
	return clauses
}
