package syntax

// startsAssignment reports whether an =, a colon or an augmented assignment follows the first expression.
func (p *parser) startsAssignment() bool {
	start, explaining, memo := p.pos, p.explaining, p.memo
	p.explaining, p.memo = false, nil
	first := p.starExpressions()
	found := first != nil && (p.kind == tEqual && badTarget(first, Store) == nil ||
		(p.kind == tColon || p.kind == tAugAssign) && isSingleTarget(first))
	p.explaining, p.memo, p.deadEnd = explaining, memo, 0
	p.seek(start)
	return found
}

func (p *parser) explainAssignment() {
	start := p.pos
	defer p.seek(start)
	p.explainAnnotatedTarget()
	p.seek(start)
	for first := true; ; first = false {
		bareYield := p.kind == tYield
		value := p.assignedValue()
		if value == nil {
			return
		}
		if first && !bareYield && p.after(tAugAssign, (*parser).assignedValue) != nil {
			p.raise(value.Range(), "'%s' is an illegal expression for augmented assignment", describe(value))
		}
		if p.kind != tEqual {
			return
		}
		if bareYield {
			p.raise(value.Range(), "assignment to yield expression not possible")
		}
		p.explainTarget(value, Store)
		p.next()
	}
}

func (p *parser) explainAnnotatedTarget() {
	start, walrus := p.pos, p.atWalrus()
	annotated := func() bool { return p.after(tColon, (*parser).expression) != nil }
	target := p.starNamedExpression()
	switch {
	case target == nil:
	case p.kind == tComma:
		for p.next(); p.starNamedExpression() != nil; {
			p.accept(tComma)
		}
		if annotated() {
			p.raise(target.Range(), "only single target (not tuple) can be annotated")
		}
	case !walrus && p.tokens[start].kind != tStar && annotated():
		if kind := describe(target); kind == "list" || kind == "tuple" {
			p.raise(target.Range(), "only single target (not %s) can be annotated", kind)
		}
		p.raise(target.Range(), "illegal target for annotation")
	}
}

func (p *parser) explainTarget(target Expr, context Context) {
	switch bad := badTarget(target, context); {
	case bad == nil: // also where there is no target
	case context == Del:
		p.raise(bad.Range(), "cannot delete %s", describe(bad))
	default:
		p.raise(bad.Range(), "cannot assign to %s", describe(bad))
	}
}

// explainLoopVariable checks a target that was read as an expression, together with its `in`.
func (p *parser) explainLoopVariable(target Expr) {
	var parts []Expr
	switch target := target.(type) {
	case *Compare:
		if target.Ops[0] == In {
			parts = []Expr{target.Left}
		}
	case *Starred:
		parts = []Expr{target.Value}
	case *Tuple:
		parts = target.Elements
	case *List:
		parts = target.Elements
	default:
		p.explainTarget(target, Store)
	}
	for _, part := range parts {
		p.explainLoopVariable(part)
	}
}

func (p *parser) explainWithTarget(as int) {
	end := p.pos
	p.seek(as + 1)
	if target := p.expression(); p.endsWithItem() {
		p.explainTarget(target, Store)
	}
	p.seek(end)
}

// explainHandler looks at what follows `except`, in a statement whose first handler has a star or not.
func (p *parser) explainHandler(star bool) {
	start := p.pos
	keyword := p.tokens[start-1].Span
	starred := p.accept(tStar)
	if starred && (p.kind == tColon || p.kind == tNewline) {
		p.raise(p.lastSeen(), "expected one or more exception types")
	}
	class := p.expression()
	several := class != nil && p.after(tComma, (*parser).expressions) != nil
	if class != nil {
		p.nameAfter(tAs)
	}
	const both = "cannot have both 'except' and 'except*' on the same 'try'"
	switch {
	case p.kind == tNewline && !several:
		p.raise(p.lastSeen(), "expected ':'")
	case p.kind != tColon:
	case several:
		p.raise(between(class.Range(), p.tokens[p.pos-1].Span), "multiple exception types must be parenthesized")
	case starred && !star:
		p.raise(between(keyword, p.tokens[start].Span), both)
	case star && !starred:
		p.raise(keyword, both)
	}
	p.seek(start)
}

func (p *parser) explainImport(keyword int) {
	p.explainNothingImported()
	for p.kind == tName {
		if p.dottedName(); p.accept(tFrom) && p.kind == tName {
			p.dottedName()
			p.raise(p.from(keyword).Span, "Did you mean to use 'from ... import ...' instead?")
		}
		if !p.accept(tComma) {
			break
		}
	}
	p.seek(keyword + 1)
}

func (p *parser) explainNothingImported() {
	if p.kind == tNewline {
		p.raise(p.span(), "Expected one or more names after 'import'")
	}
}

func (p *parser) explainParameter(s *signature) {
	start, at := p.pos, p.span()
	defer p.seek(start)
	switch {
	case s.kind == VarKeyword:
		if param := p.namedParameter(s, KeywordOnly); param != nil {
			at = param.Span
		} else if p.kind != tStar && p.kind != tDoubleStar && p.kind != tSlash {
			return
		}
		p.raise(at, "arguments cannot follow var-keyword argument")
	case p.kind == tSlash:
		p.explainSlash(s)
	case p.accept(tStar):
		if s.kind == KeywordOnly {
			if p.kind == tComma || p.namedParameter(s, KeywordOnly) != nil && (p.kind == tComma || p.kind == s.closer) {
				p.raise(at, "* argument may appear only once")
			}
		} else if p.kind == s.closer || p.accept(tComma) && (p.kind == s.closer || p.kind == tDoubleStar) {
			if s.closer == tColon {
				at = p.lastSeen()
			}
			p.raise(at, "named arguments must follow bare *")
		}
	case p.kind == tLParen && !s.slash && !s.defaulted && s.kind == PositionalOrKeyword:
		p.next()
		for p.namedParameter(s, s.kind) != nil && p.accept(tComma) {
		}
		if p.kind == tRParen && p.pos > start+1 {
			owner := "Function"
			if s.closer == tColon {
				owner = "Lambda expression"
			}
			p.raise(between(at, p.span()), "%s parameters cannot be parenthesized", owner)
		}
	}
}

func (p *parser) explainSlash(s *signature) {
	if s.count == 0 && s.kind != KeywordOnly {
		p.furthest = max(p.furthest, p.pos+1)
	}
	switch {
	case s.kind == KeywordOnly:
		p.raise(p.span(), "/ must be ahead of *")
	case s.slash:
		p.raise(p.span(), "/ may appear only once")
	case s.count == 0 && p.peek() == tComma:
		p.raise(p.span(), "at least one argument must precede /")
	case s.count > 0 && p.peek() == tStar:
		p.raise(p.tokens[p.pos+1].Span, "expected comma between / and *")
	}
}
