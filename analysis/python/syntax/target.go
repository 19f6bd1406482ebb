package syntax

// Targets are read as expressions, and then checked and marked.

// badTarget is the first part of e that cannot be assigned to or deleted, if any.
func badTarget(e Expr, context Context) Expr {
	var elements []Expr
	switch e := e.(type) {
	case *Name, *Attribute, *Subscript:
		return nil
	case *Starred:
		if context == Del {
			return e
		}
		return badTarget(e.Value, context)
	case *Tuple:
		elements = e.Elements
	case *List:
		elements = e.Elements
	default:
		return e
	}
	for _, element := range elements {
		if bad := badTarget(element, context); bad != nil {
			return bad
		}
	}
	return nil
}

func isSingleTarget(e Expr) bool {
	switch e.(type) {
	case *Name, *Attribute, *Subscript:
		return true
	}
	return false
}

// startsWithWrappedTarget recognises `(a).b`, which CPython's grammar will not annotate, having settled on `(a)`.
func (p *parser) startsWithWrappedTarget(start int, target Expr) bool {
	open := p.tokens[start]
	if open.kind != tLParen || target.Range().Start != open.Start {
		return false
	}
	for target.Range().Start == open.Start {
		switch outer := target.(type) {
		case *Attribute:
			target = outer.Value
		case *Subscript:
			target = outer.Value
		case *Call:
			target = outer.Func
		default:
			return false
		}
	}
	return isSingleTarget(target)
}

// markTarget sets the context throughout a target. A part that cannot be one becomes a BadExpr.
func markTarget(e Expr, context Context) Expr {
	var elements []Expr
	switch e := e.(type) {
	case *Name:
		e.Context = context
	case *Attribute:
		e.Context = context
	case *Subscript:
		e.Context = context
	case *Starred:
		e.Context, e.Value = context, markTarget(e.Value, context)
	case *Tuple:
		e.Context, elements = context, e.Elements
	case *List:
		e.Context, elements = context, e.Elements
	default:
		return &BadExpr{At{e.Range()}}
	}
	for i, element := range elements {
		elements[i] = markTarget(element, context)
	}
	return e
}

func (p *parser) target(context Context) Expr {
	start := p.pos
	var target Expr
	switch {
	case p.kind == tStar && context == Store && p.peek() != tStar:
		target = p.starred((*parser).primary)
	case p.kind == tLParen || p.kind == tLBracket:
		// The mistakes of expressions are not looked for in a list of targets.
		explaining, memo := p.explaining, p.memo
		p.explaining, p.memo = false, nil
		target = p.primary()
		p.explaining, p.memo = explaining, memo
	default:
		target = p.primary()
	}
	if target == nil || badTarget(target, context) != nil && !p.lenient {
		return p.fail(start)
	}
	return markTarget(target, context)
}

func (p *parser) storeTarget() Expr  { return p.target(Store) }
func (p *parser) deleteTarget() Expr { return p.target(Del) }

// loopTarget reads `target in`.
func (p *parser) loopTarget(inComprehension bool) Expr {
	start := p.pos
	if p.noTarget[start] && !p.explaining && !p.lenient {
		return nil
	}
	if target := p.tupleOf((*parser).storeTarget); target != nil && p.expect(tIn) {
		return markTarget(target, Store)
	}
	if p.seek(start); inComprehension && p.tupleOf((*parser).bitwiseOr) != nil && p.kind != tIn {
		p.raise(p.lastSeen(), "'in' expected after for-loop variables")
	}
	if p.seek(start); p.explaining {
		p.explainLoopVariable(p.starExpressions())
	}
	if p.noTarget == nil {
		p.noTarget = map[int]bool{}
	}
	p.noTarget[start] = true
	return p.fail(start)
}

// describe names a kind of expression as CPython's messages do.
func describe(e Expr) string {
	switch e := e.(type) {
	case *Attribute:
		return "attribute"
	case *Subscript:
		return "subscript"
	case *Starred:
		return "starred"
	case *Name:
		return "name"
	case *List:
		return "list"
	case *Tuple:
		return "tuple"
	case *Lambda:
		return "lambda"
	case *Call:
		return "function call"
	case *Comprehension:
		return [...]string{"list comprehension", "set comprehension", "dict comprehension", "generator expression"}[e.Kind]
	case *Yield, *YieldFrom:
		return "yield expression"
	case *Await:
		return "await expression"
	case *Dict:
		return "dict literal"
	case *Set:
		return "set display"
	case *JoinedStr:
		return "f-string expression"
	case *Constant:
		return [...]string{"None", "True", "False", "ellipsis", "literal"}[min(e.Kind, IntConstant)]
	case *Compare:
		return "comparison"
	case *IfExp:
		return "conditional expression"
	case *NamedExpr:
		return "named expression"
	}
	return "expression"
}
