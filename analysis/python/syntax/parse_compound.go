package syntax

import "notional/analysis/source"

// compoundStatement also reports whether one, sound or not, certainly starts here.
func (p *parser) compoundStatement() (Stmt, bool) {
	start := p.pos
	switch p.kind {
	case tName:
		if p.atWord("match") {
			return p.match(), false
		}
		return nil, false
	case tIf:
		return p.ifChain(), true
	case tWhile:
		return p.while(), true
	case tTry:
		return p.tryStatement(), true
	case tAt:
		return p.decorated(), true
	case tClass:
		return p.class(nil), true
	}
	async := p.accept(tAsync)
	switch p.kind {
	case tDef:
		return p.function(start, nil), true
	case tFor:
		return p.forLoop(start), true
	case tWith:
		return p.with(start), true
	}
	return nil, async
}

// header applies the rule for a line that opens a block.
func (p *parser) header(rule func() bool) bool {
	if p.recovery != nil {
		p.recoverLine(rule)
		return true
	}
	p.startLine()
	return rule()
}

// colon ends a header.
func (p *parser) colon() bool {
	if p.lenient {
		p.skipToBlock()
		return true
	}
	if p.explaining && p.kind == tNewline {
		p.raise(p.lastSeen(), "expected ':'")
	}
	return p.accept(tColon)
}

// bareHeader reads a keyword and the colon that must follow it.
func (p *parser) bareHeader() bool {
	p.next()
	if p.kind != tColon {
		p.raise(p.span(), "expected ':'")
	}
	return p.colon()
}

// block reads the body of the clause whose keyword is the token at opener. It is nil on failure.
func (p *parser) block(opener int) []Stmt {
	switch {
	case p.kind != tNewline && p.recovery != nil:
		return p.recoverStatements()
	case p.kind != tNewline:
		var line [1]Stmt
		if body, ok := p.simpleStatements(line[:0]); ok {
			return p.stmtLists.List(body...)
		}
	case p.indent(opener):
		if body := p.statements(); p.accept(tDedent) {
			return body
		}
	case p.recovery != nil:
		end := p.tokens[p.pos-1].Start
		return []Stmt{&BadStmt{At{source.Span{Start: end, End: end}}}}
	}
	return nil
}

// indent takes the newline and the indent that open a block.
func (p *parser) indent(opener int) bool {
	if p.next(); p.accept(tIndent) {
		return true
	}
	if p.explaining || p.recovery != nil {
		keyword := p.tokens[opener]
		clause := "'" + p.file.Slice(keyword.Span) + "' statement"
		switch {
		case keyword.kind == tDef:
			clause = "function definition"
		case keyword.kind == tClass:
			clause = "class definition"
		case keyword.kind == tExcept && p.tokens[opener+1].kind == tStar:
			clause = "'except*' statement"
		}
		const message = "expected an indented block after %s on line %d"
		p.complain(syntaxError(p.span(), message, clause, p.file.Line(keyword.Start)).withClass("IndentationError"), opener)
	}
	return false
}

// blockFrom covers the tokens since start, without the layout at their end.
func (p *parser) blockFrom(start int) At {
	last := p.pos - 1
	for last > start && p.tokens[last].kind.isLayout() {
		last--
	}
	at := At{between(p.tokens[start].Span, p.tokens[last].Span)}
	if p.recovery != nil && p.tokens[last].kind == tColon {
		at.End = p.tokens[last+1].Start // to hold the BadStmt of a missing block
	}
	return at
}

// clause reads `else:` or `finally:` with its block, if it is there.
func (p *parser) clause(keyword tokenKind) (body []Stmt, ok bool) {
	if p.kind != keyword {
		return nil, true
	}
	start := p.pos
	p.header(p.bareHeader)
	body = p.block(start)
	return body, body != nil
}

// guardedBlock reads `keyword test:` and its block.
func (p *parser) guardedBlock() (test Expr, body []Stmt) {
	start := p.pos
	if !p.header(func() bool {
		p.next()
		test = p.namedExpression()
		return test != nil && p.colon()
	}) {
		return nil, nil
	}
	return test, p.block(start)
}

func (p *parser) ifChain() Stmt {
	chain, outer := make([]*If, 0, 4), p.branches
	for len(chain) == 0 || p.kind == tElif {
		at := p.span()
		if p.branches++; p.branches > maxBranches {
			p.complain(syntaxError(at, "too many elif branches (the limit is %d)", maxBranches), p.pos)
			break
		}
		test, body := p.guardedBlock()
		if body == nil {
			return nil
		}
		chain = append(chain, p.ifs.New(If{At: At{at}, Test: test, Body: body, Elif: len(chain) > 0}))
	}
	orElse, ok := p.clause(tElse)
	if p.branches = outer; !ok || len(chain) == 0 {
		return nil
	}
	end := p.blockFrom(0).End
	for i := len(chain) - 1; i >= 0; i-- {
		if chain[i].End, chain[i].OrElse = end, orElse; i > 0 {
			orElse = p.stmtLists.List(chain[i])
		}
	}
	return chain[0]
}

func (p *parser) while() Stmt {
	start := p.pos
	test, body := p.guardedBlock()
	if body == nil {
		return nil
	}
	orElse, ok := p.clause(tElse)
	if !ok {
		return nil
	}
	return &While{p.blockFrom(start), test, body, orElse}
}

func (p *parser) forLoop(start int) Stmt {
	keyword := p.pos
	loop := p.fors.New(For{Async: keyword != start})
	ok := p.header(func() bool {
		p.next()
		if loop.Target = p.loopTarget(false); loop.Target == nil {
			return false
		}
		loop.Iter = p.starExpressions()
		return loop.Iter != nil && p.colon()
	})
	if !ok {
		return nil
	}
	if loop.Body = p.block(keyword); loop.Body == nil {
		return nil
	}
	if loop.OrElse, ok = p.clause(tElse); !ok {
		return nil
	}
	loop.At = p.blockFrom(start)
	return loop
}

func (p *parser) with(start int) Stmt {
	keyword := p.pos
	stmt := p.withs.New(With{Async: keyword != start})
	if !p.header(func() bool {
		p.next()
		if open := p.pos; p.accept(tLParen) {
			stmt.Items = p.withItems(true)
			if stmt.Items != nil && p.close(open, tRParen) && (p.kind == tColon || p.kind == tNewline) {
				return p.colon()
			}
			p.seek(open)
		}
		stmt.Items = p.withItems(false)
		return stmt.Items != nil && p.colon()
	}) {
		return nil
	}
	if stmt.Body = p.block(keyword); stmt.Body == nil {
		return nil
	}
	stmt.At = p.blockFrom(start)
	return stmt
}

func (p *parser) withItems(parenthesized bool) (items []*WithItem) {
	for {
		start := p.pos
		item := p.items.New(WithItem{Context: p.expression()})
		if item.Context == nil {
			return nil
		}
		if as := p.pos; p.kind == tAs {
			item.Target = p.after(tAs, (*parser).storeTarget)
			if p.explaining && (item.Target == nil || !p.endsWithItem()) {
				p.explainWithTarget(as)
			}
		}
		item.At = p.from(start)
		if items = p.itemLists.Append(items, item); !p.accept(tComma) || parenthesized && p.kind == tRParen {
			return items
		}
	}
}

func (p *parser) endsWithItem() bool {
	return p.kind == tComma || p.kind == tRParen || p.kind == tColon
}

func (p *parser) tryStatement() Stmt {
	start := p.pos
	stmt := p.tries.New(Try{})
	if stmt.Body, _ = p.clause(tTry); stmt.Body == nil {
		return nil
	}
	if p.kind != tExcept && p.kind != tFinally {
		if !p.explaining && p.recovery == nil {
			return nil
		}
		p.complain(syntaxError(p.span(), "expected 'except' or 'finally' block"), start)
	}
	stmt.Star = p.kind == tExcept && p.peek() == tStar
	for p.kind == tExcept {
		handler := p.handler(stmt.Star)
		if handler == nil {
			return nil
		}
		stmt.Handlers = append(stmt.Handlers, handler)
	}
	var ok bool
	if stmt.OrElse, ok = p.clause(tElse); !ok {
		return nil
	}
	if stmt.Finally, ok = p.clause(tFinally); !ok {
		return nil
	}
	stmt.At = p.blockFrom(start)
	return stmt
}

func (p *parser) handler(star bool) *ExceptHandler {
	start, handler := p.pos, &ExceptHandler{}
	if !p.header(func() bool {
		p.next()
		if p.explaining {
			p.explainHandler(star)
		}
		if (p.kind == tStar) != star && !p.lenient {
			return false
		}
		p.accept(tStar)
		if handler.Type = p.optional((*parser).expression); handler.Type != nil {
			handler.Name = p.nameAfter(tAs)
		}
		return (handler.Type != nil || !star || p.lenient) && p.colon()
	}) {
		return nil
	}
	if handler.Body = p.block(start); handler.Body == nil {
		return nil
	}
	handler.At = p.blockFrom(start)
	return handler
}

func (p *parser) decorated() Stmt {
	var decorators []Expr
	for p.kind == tAt {
		var decorator Expr
		if !p.header(func() bool {
			decorator = p.after(tAt, (*parser).namedExpression)
			for p.lenient && !p.kind.isLayout() {
				p.next()
			}
			return decorator != nil && p.kind == tNewline
		}) {
			return nil
		}
		p.next()
		decorators = append(decorators, decorator)
	}
	start := p.pos
	if p.kind == tClass {
		return p.class(decorators)
	}
	if p.accept(tAsync); p.kind == tDef {
		return p.function(start, decorators)
	}
	if p.recovery == nil {
		return nil
	}
	p.seek(start)
	p.complain(syntaxError(p.span(), "invalid syntax"), start-1)
	at := At{between(decorators[0].Range(), decorators[len(decorators)-1].Range())}
	return &ExprStmt{at, &Tuple{At: at, Elements: decorators}}
}

func (p *parser) function(start int, decorators []Expr) Stmt {
	keyword := p.pos
	def := p.functions.New(FunctionDef{Decorators: decorators, Async: keyword != start})
	if !p.header(func() bool {
		p.next()
		return p.signature(def)
	}) {
		return nil
	}
	if def.Body = p.block(keyword); def.Body == nil {
		return nil
	}
	def.At = p.blockFrom(start)
	return def
}

// signature reads a function's header from its name on.
func (p *parser) signature(def *FunctionDef) (ok bool) {
	if def.Name, ok = p.ident(); !ok {
		return false
	}
	def.TypeParams = p.typeParameters()
	for p.lenient && p.kind != tLParen && p.kind != tColon && !p.kind.isLayout() {
		p.next()
	}
	if open := p.pos; p.accept(tLParen) {
		if def.Params, ok = p.parameters(tRParen); !ok || !p.close(open, tRParen) {
			return false
		}
	} else if !p.lenient {
		return p.failExpecting("(")
	}
	if def.Returns = p.after(tArrow, (*parser).expression); p.kind != tColon && !p.lenient {
		return p.failExpecting(":")
	}
	return p.colon()
}

func (p *parser) failExpecting(punctuation string) bool {
	if p.explaining {
		p.raise(p.span(), "expected '%s'", punctuation)
	}
	return false
}

func (p *parser) class(decorators []Expr) Stmt {
	start := p.pos
	class := p.classes.New(ClassDef{Decorators: decorators})
	if !p.header(func() (ok bool) {
		p.next()
		if class.Name, ok = p.ident(); !ok {
			return false
		}
		if class.TypeParams = p.typeParameters(); p.kind == tLParen {
			var args arguments
			p.argumentList(&args, false)
			class.Bases, class.Keywords = args.positional, args.keywords
		}
		return p.colon()
	}) {
		return nil
	}
	if class.Body = p.block(start); class.Body == nil {
		return nil
	}
	class.At = p.blockFrom(start)
	return class
}
