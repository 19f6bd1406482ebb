package syntax

import (
	"slices"

	"notional/analysis"
	"notional/analysis/source"
)

// recovery collects the errors of a file that is being mended.
type recovery struct {
	faults []fault
	// brokenUntil is the newline token of the last line that had to be mended, or -1.
	brokenUntil int
	// lexed holds the first token of each line in which the lexer found a fault.
	lexed map[int]bool
	// troubled is set once blocks have been found out of place.
	troubled bool
}

// fault is an error with the stretch of source that it accounts for.
type fault struct {
	err    *Error
	extent source.Span
}

// recoverModule fills in the module and lists its errors, starting with CPython's.
func recoverModule(file *source.File, module *Module, first *Error) (errors []*Error) {
	r := &recovery{brokenUntil: -1, lexed: map[int]bool{}}
	repair := &repairer{unclosed: map[int32]bool{}, plain: map[int32]analysis.Edit{}, budget: 8 * len(file.Text)}
	withTokens(file, repair, func(l *lexer) {
		p := newParser(l)
		p.recovery = r
		end := -1
		for _, found := range repair.faults {
			if found.token > end {
				start := p.lineStart(found.token)
				end = p.lineEnd(found.token)
				r.lexed[start] = true
				r.faults = append(r.faults, fault{found.err, between(p.tokens[start].Span, p.tokens[end].Span)})
			}
		}
		module.Body = p.statements()
		module.Comments, module.warnings = p.spanLists.List(p.comments...), p.warnings
		errors, module.doubtful = withoutEchoes(file, first, r.faults)
		for i, err := range errors {
			adviser{p, repair}.advise(err, i == 0)
		}
	})
	return errors
}

// lineStart finds the first token of the logical line that holds the token at i.
func (p *parser) lineStart(i int) int {
	for p.tokens[i].kind == tIndent || p.tokens[i].kind == tDedent {
		i++
	}
	for i > 0 && !p.tokens[i-1].kind.isLayout() {
		i--
	}
	return i
}

// lineEnd finds the newline that ends the logical line of the token at i.
func (p *parser) lineEnd(i int) int {
	for p.tokens[i].kind != tNewline && p.tokens[i].kind != tEnd {
		i++
	}
	return i
}

// complain reports a fault in the layout of the statement at start, unless
// a mended line in or just before that statement may have caused it.
func (p *parser) complain(err *Error, start int) {
	r := p.recovery
	if r == nil {
		panic(err)
	}
	if r.brokenUntil < start && !r.lexed[p.lineStart(start)] {
		r.faults = append(r.faults, fault{err, err.Span})
	}
	r.troubled = true
}

// recoverLine applies a rule; if that fails, it records why and applies it again leniently.
func (p *parser) recoverLine(rule func() bool) {
	r, start := p.recovery, p.pos
	err, _ := p.diagnose(rule)
	if err == nil {
		return
	}
	end := p.lineEnd(start)
	if r.brokenUntil != end && !r.lexed[p.lineStart(start)] {
		r.faults = append(r.faults, fault{err, between(p.tokens[start].Span, p.tokens[end].Span)})
	}
	r.brokenUntil = end
	p.seek(start)
	p.lenient = true
	if _, tooDeep := p.try(rule); tooDeep != nil {
		p.blankOut(start, end)
		_, _ = p.try(rule) // nothing is left that could nest
	}
	p.lenient = false
}

// blankOut leaves of a line only its keyword, if any, and stray tokens.
func (p *parser) blankOut(start, end int) {
	for i := start; i < end; i++ {
		if t := &p.tokens[i]; i > start || t.kind.startsStarred() && t.kind != tName {
			t.kind, t.level = tStray, 0
		}
	}
	p.seek(start)
}

// skipToBlock passes the rest of a header: up to its colon, or else to the end of the line.
func (p *parser) skipToBlock() {
	end := p.lineEnd(p.pos)
	if p.tokens[end+1].kind == tIndent {
		p.seek(end)
		return
	}
	for p.pos < end && (p.kind != tColon || p.tokens[p.pos].level > 0) {
		p.next()
	}
	p.accept(tColon)
}

// recoverStatements reads a line of simple statements, or a line or block that is out of place.
func (p *parser) recoverStatements() []Stmt {
	start := p.pos
	switch {
	case p.kind == tIndent:
		p.complain(syntaxError(p.span(), "unexpected indent").withClass("IndentationError"), max(start-1, 0))
		p.next()
		body := p.statements()
		p.accept(tDedent)
		return body
	case p.lineStart(start) == start:
		if stmt := p.recoverHeader(); stmt != nil {
			return []Stmt{stmt}
		}
	}
	var body []Stmt
	p.recoverLine(func() (ok bool) {
		if p.lenient {
			body = p.salvageLine()
			return true
		}
		body, ok = p.simpleStatements(nil)
		return ok
	})
	return body
}

// salvageLine keeps whatever statements can be made of a broken line.
func (p *parser) salvageLine() (body []Stmt) {
	first := p.pos
	for p.kind != tNewline && p.kind != tEnd {
		start := p.pos
		if p.kind.startsStarred() || p.kind >= tReturn || p.kind == tYield || p.kind == tFrom {
			// After a gap, a lone keyword is more likely a name that clashes with one.
			if stmt := p.simpleStatement(); stmt != nil && (start == first || p.pos > start+1 || p.tokens[start].kind == tName) {
				body = append(body, stmt)
			}
		}
		if p.pos == start {
			p.next()
		}
	}
	if body == nil {
		body = []Stmt{&BadStmt{p.from(first)}}
	}
	p.accept(tNewline)
	return body
}

// recoverHeader makes a statement of a clause that has lost its start, or of a
// header whose keyword is misspelt or missing. It returns nil on other lines.
func (p *parser) recoverHeader() Stmt {
	start, end := p.pos, p.lineEnd(p.pos)
	stray := p.kind == tElif || p.kind == tElse || p.kind == tExcept || p.kind == tFinally
	if !stray && (p.kind != tName || p.tokens[end-1].kind != tColon) {
		return nil
	}
	r := p.recovery
	// A stray clause often follows a mended line, which then is the cause.
	if err, _ := p.diagnose(func() bool { _, ok := p.simpleStatements(nil); return ok }); err != nil && !r.lexed[start] && (!stray || r.brokenUntil < 0 && !r.troubled) {
		r.faults = append(r.faults, fault{err, between(p.tokens[start].Span, p.tokens[end].Span)})
	}
	r.brokenUntil = end
	p.seek(start)
	switch {
	case p.kind == tExcept:
		handler := p.handler(p.peek() == tStar)
		at := At{source.Span{Start: handler.Start, End: handler.Start}}
		return &Try{At: handler.At, Body: []Stmt{&BadStmt{at}}, Handlers: []*ExceptHandler{handler}}
	case p.kind == tName && p.peek() == tName && p.tokens[start+2].kind == tLParen &&
		(p.resembles("def") || p.tokens[end-2].kind == tRParen && !p.resembles("if", "elif", "while", "class", "with")):
		return p.function(start, nil)
	case p.kind == tName && p.resembles("for"):
		return p.forLoop(start)
	case p.kind == tName && p.resembles("while"):
		return p.while()
	case p.kind == tName && p.resembles("class"):
		return p.class(nil)
	case p.kind == tName && p.resembles("with"):
		return p.with(start)
	}
	return p.ifChain()
}

// resembles reports whether the current word looks like a slip of the finger for one of the keywords.
func (p *parser) resembles(keywords ...string) bool {
	return slices.ContainsFunc(keywords, func(keyword string) bool { return isSlipFor(p.tokenText(), keyword) })
}

// isSlipFor allows for capitals, and for one letter added, lost, changed or swapped.
func isSlipFor(word, keyword string) bool {
	a, b := []byte(word), []byte(keyword)
	for i := range a {
		a[i] |= 0x20
	}
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}

// looksLikeMatch tells a match statement, even a broken one, from a line that starts with the name "match".
func (p *parser) looksLikeMatch() bool {
	end := p.lineEnd(p.pos)
	return p.tokens[end-1].kind == tColon && end > p.pos+2 ||
		p.tokens[end+1].kind == tIndent && p.file.Slice(p.tokens[end+2].Span) == "case"
}

// recoverNonCase keeps a statement that stands among the cases of a match, as a case of its own.
func (p *parser) recoverNonCase(match *Match) {
	start := p.pos
	p.complain(syntaxError(p.span(), "invalid syntax"), start-1)
	p.recovery.brokenUntil = p.lineEnd(start)
	at := At{source.Span{Start: p.span().Start, End: p.span().Start}}
	var body []Stmt
	if stmt, _ := p.compoundStatement(); stmt != nil {
		body = []Stmt{stmt}
	} else {
		p.seek(start)
		body = p.recoverStatements()
	}
	match.Cases = append(match.Cases, &MatchCase{At: p.blockFrom(start), Pattern: &MatchValue{at, &BadExpr{at}}, Body: body})
}
