package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"notional/analysis/source"
)

// The limits keep every walk of a tree within Go's stack.
const (
	maxNesting = 200
	maxChain   = 10_000
	maxErrors  = 200
)

type parser struct {
	file    *File
	tokens  []token
	at      int
	token   token
	nesting int
	chain   int // operators in the current statement's deepest expression
	loops   int
	// subscripts counts the open argument lists, in which end is a value.
	subscripts int
	// broken is set from an error to the end of its statement.
	broken bool
	// gaveUp is set once the rest of the file has been passed over.
	gaveUp bool
	// outermost has the functions so far that are not known to be nested, and unended those of them that lack an end.
	outermost, unended []*Function
}

// Parse reads a file, recovering from errors.
func Parse(text *source.File) *File {
	file := &File{Source: text}
	p := &parser{file: file, tokens: scan(file)}
	p.token = p.tokens[0]
	p.skipSeparators()
	startsWithFunction := p.is("function")
	for file.Body = p.block(); p.token.kind != endOfFile; file.Body = append(file.Body, p.block()...) {
		if p.is("end", "endfunction") && len(p.unended) > 0 {
			p.closeParent()
		} else {
			p.fail(p.token.span, "this %s belongs to no open block", p.token.text)
		}
		p.advance()
		p.finishStatement()
	}
	file.IsFunctionFile = startsWithFunction && len(file.Body) == 0
	slices.SortStableFunc(file.Functions, func(a, b *Function) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	slices.SortStableFunc(file.Errors, func(a, b *Error) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return file
}

func (p *parser) advance() token {
	taken := p.token
	p.at = min(p.at+1, len(p.tokens)-1)
	p.token = p.tokens[p.at]
	return taken
}

func (p *parser) ahead(n int) token { return p.tokens[min(p.at+n, len(p.tokens)-1)] }

func (t token) is(text string) bool {
	return t.text == text && (t.kind == operator || t.kind == keyword)
}

func (p *parser) is(texts ...string) bool { return slices.ContainsFunc(texts, p.token.is) }

func (p *parser) accept(text string) bool {
	found := p.token.is(text)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected("'" + text + "'")
	}
}

// since is the extent from an offset to the last token taken.
func (p *parser) since(start int32) Extent {
	return Extent{source.Span{Start: start, End: max(start, p.tokens[max(p.at-1, 0)].span.End)}}
}

// fail reports one error for a statement, and none for a line that already has one.
func (p *parser) fail(span source.Span, format string, args ...any) *Error {
	err := &Error{Span: span, Message: fmt.Sprintf(format, args...)}
	line := p.file.Source.Line(span.Start)
	onLine := func(other *Error) bool { return p.file.Source.Line(other.Span.Start) == line }
	if !p.broken && !p.gaveUp && len(p.file.Errors) < maxErrors && !slices.ContainsFunc(p.file.Errors, onLine) {
		p.file.Errors = append(p.file.Errors, err)
	}
	p.broken = true
	return err
}

func (p *parser) refuse(span source.Span, what string) {
	p.fail(span, "%s is outside the MATLAB subset", what).Unsupported = true
}

func (p *parser) unexpected(wanted string) {
	found := "'" + p.file.Source.Slice(p.token.span) + "'"
	switch {
	case p.token.kind <= newline || strings.ContainsAny(found, "\r\n"):
		found = "the end of the line"
	case p.token.kind == singleQuoted || p.token.kind == doubleQuoted:
		found = "a string"
	case p.is("="):
		found += " (which assigns; == compares)"
	}
	p.fail(p.token.span, "expected %s, but found %s", wanted, found)
}

// descend guards a recursive rule, which must decrement nesting when it ends.
func (p *parser) descend() bool {
	if p.nesting++; p.nesting <= maxNesting {
		return true
	}
	p.broken = false
	p.fail(p.token.span, "the code is nested deeper than the limit of %d levels", maxNesting)
	p.giveUp()
	return false
}

func (p *parser) giveUp() {
	p.at, p.gaveUp = len(p.tokens), true
	p.advance()
}

func (p *parser) atSeparator() bool { return p.token.kind <= newline || p.is(";", ",") }

func (p *parser) skipSeparators() {
	for p.token.kind != endOfFile && p.atSeparator() {
		p.advance()
	}
	p.broken = false
}

func (p *parser) atBlockEnd() bool {
	return p.token.kind == endOfFile || p.token.kind == keyword &&
		(strings.HasPrefix(p.token.text, "end") || p.is("else", "elseif", "case", "otherwise", "catch", "until", "unwind_protect_cleanup"))
}

// finishStatement reports whether the statement shows its result.
func (p *parser) finishStatement() bool {
	if !p.atSeparator() && !p.atBlockEnd() {
		p.unexpected("an operator or the end of the statement")
	}
	for p.broken && p.token.kind > newline && p.token.kind != keyword {
		p.advance()
	}
	return !p.is(";")
}

func (p *parser) block() (body []Stmt) {
	if p.descend() {
		for p.skipSeparators(); !p.atBlockEnd() && (p.nesting == 1 || !p.is("function")); p.skipSeparators() {
			p.chain = 0
			body = p.statement(body)
		}
	}
	p.nesting--
	return body
}

func (p *parser) close(opener token, closer string) Extent {
	if !p.accept("end") && !p.accept(closer) {
		p.broken = false
		p.fail(opener.span, "this %s has no matching end", opener.text)
		p.broken = false
	}
	return p.since(opener.span.Start)
}

func (p *parser) statement(body []Stmt) []Stmt {
	if p.token.kind != keyword {
		return append(body, p.simple())
	}
	opener := p.advance()
	switch opener.text {
	case "if":
		return append(body, p.ifStatement(opener))
	case "switch":
		return append(body, p.switchStatement(opener))
	case "while":
		s := &While{Test: p.header(), Body: p.loopBody()}
		s.Extent = p.close(opener, "endwhile")
		return append(body, s)
	case "do":
		s := &While{Body: p.loopBody(), Until: true}
		p.expect("until")
		s.Test = p.header()
		s.Extent = p.since(opener.span.Start)
		return append(body, s)
	case "for", "parfor":
		return append(body, p.forStatement(opener))
	case "try", "unwind_protect":
		return append(body, p.tryStatement(opener))
	case "global", "persistent":
		for more := true; more; more = p.token.kind == identifier {
			s := &Declare{Name: p.name(), Persistent: opener.text == "persistent"}
			if p.accept("=") {
				s.Value = p.expression()
			}
			s.Extent = p.since(s.Name.Span.Start)
			body = append(body, s)
		}
	case "function":
		p.function(opener)
		return body
	case "classdef":
		p.refuse(opener.span, "classdef")
		p.giveUp()
	default:
		if opener.text != "return" && p.loops == 0 {
			p.fail(opener.span, "%s must appear in a loop", opener.text)
		} else {
			body = append(body, &Jump{Extent{opener.span}, opener.text})
		}
	}
	p.finishStatement()
	return body
}

// header reads the expression after a keyword. A statement may follow it with no separator.
func (p *parser) header() Expr {
	test := p.assignable()
	if p.broken || p.is("=", ")", "]") {
		p.finishStatement()
	}
	return test
}

func (p *parser) loopBody() []Stmt {
	p.loops++
	defer func() { p.loops-- }()
	return p.block()
}

func (p *parser) branch(opener token) *Branch {
	b := &Branch{}
	if p.chain = 0; opener.text != "else" && opener.text != "otherwise" {
		b.Test = p.header()
	}
	b.Extent = p.since(opener.span.Start)
	b.Body = p.block()
	return b
}

func (p *parser) ifStatement(opener token) Stmt {
	s := &If{Branches: []*Branch{p.branch(opener)}}
	for s.Branches[len(s.Branches)-1].Test != nil && p.is("elseif", "else") {
		s.Branches = append(s.Branches, p.branch(p.advance()))
	}
	s.Extent = p.close(opener, "endif")
	return s
}

func (p *parser) switchStatement(opener token) Stmt {
	s := &Switch{Subject: p.header()}
	if stray := p.block(); len(stray) > 0 {
		p.fail(stray[0].Range(), "expected case after switch")
	}
	var otherwise []*Branch
	for p.is("case") || p.is("otherwise") && otherwise == nil {
		if branch := p.branch(p.advance()); branch.Test == nil {
			otherwise = append(otherwise, branch)
		} else {
			s.Branches = append(s.Branches, branch)
		}
	}
	s.Branches = append(s.Branches, otherwise...)
	s.Extent = p.close(opener, "endswitch")
	return s
}

func (p *parser) forStatement(opener token) Stmt {
	parenthesised := p.accept("(")
	if p.is("[") {
		p.refuse(p.token.span, "a loop over a struct's fields")
	}
	s := &For{Variable: p.name()}
	p.expect("=")
	if s.Values = p.expression(); parenthesised {
		p.expect(")")
	}
	if p.broken {
		p.finishStatement()
	}
	s.Body = p.loopBody()
	s.Extent = p.close(opener, "end"+opener.text)
	return s
}

func (p *parser) tryStatement(opener token) Stmt {
	s := &Try{Body: p.block(), Always: opener.text != "try"}
	middle, closer := "catch", "end_try_catch"
	if s.Always {
		middle, closer = "unwind_protect_cleanup", "end_unwind_protect"
	}
	if p.accept(middle) {
		if next := p.ahead(1); !s.Always && p.token.kind == identifier && (next.kind == newline || next.is(";") || next.is(",")) {
			s.Caught = p.name()
		}
		s.Handler = p.block()
	}
	s.Extent = p.close(opener, closer)
	return s
}

func (p *parser) function(opener token) {
	f := &Function{}
	if p.accept("[") {
		f.Results = p.names("]")
		p.expect("=")
	} else if p.ahead(1).is("=") {
		f.Results = []*Name{p.name()}
		p.advance()
	}
	if f.Name = p.name(); p.accept("(") {
		f.Parameters = p.names(")")
	}
	if f.Header = p.since(opener.span.Start).Span; p.broken {
		p.finishStatement()
	}
	if p.skipSeparators(); p.token.kind == identifier && p.token.text == "arguments" && p.ahead(1).kind == newline {
		p.refuse(p.token.span, "an arguments block")
	}
	f.Body, f.Last = p.block(), f.Header
	if len(f.Body) > 0 {
		end := f.Body[len(f.Body)-1].Range().End
		f.Last = source.Span{Start: end, End: end}
	}
	if p.is("end", "endfunction") {
		f.Last = p.advance().span
	} else if p.is("function") {
		p.unended = append(p.unended, f)
	}
	f.Span = source.Span{Start: opener.span.Start, End: f.Last.End}
	p.file.Functions, p.outermost = append(p.file.Functions, f), append(p.outermost, f)
}

// closeParent is at a spare end, which shows that the functions after the last unended one were inside it.
func (p *parser) closeParent() {
	parent := p.unended[len(p.unended)-1]
	p.unended = p.unended[:len(p.unended)-1]
	for last := len(p.outermost) - 1; p.outermost[last] != parent; last-- {
		inner := p.outermost[last]
		p.refuse(inner.Name.Span, "the nested function "+inner.Name.ID)
		p.outermost, p.broken, inner.SharesVariables = p.outermost[:last], false, true
	}
	body := p.file.Body
	first := len(body)
	for first > 0 && body[first-1].Range().Start > parent.Span.Start {
		first--
	}
	p.file.Body, parent.Body = body[:first], append(parent.Body, body[first:]...)
	parent.Last, parent.Span.End, parent.SharesVariables = p.token.span, p.token.span.End, true
}

func (p *parser) name() *Name {
	if p.token.kind != identifier {
		p.unexpected("a name")
		return &Name{Extent: Extent{source.Span{Start: p.token.span.Start, End: p.token.span.Start}}}
	}
	taken := p.advance()
	return &Name{Extent{taken.span}, taken.text}
}

func (p *parser) names(closer string) (names []*Name) {
	for !p.broken && !p.accept(closer) {
		if closer == ")" && p.is("!") {
			names = append(names, &Name{Extent{p.advance().span}, "~"})
		} else {
			names = append(names, p.name())
		}
		if p.is("=") && closer == ")" {
			p.refuse(p.token.span, "a default value for a parameter")
		} else if !p.accept(",") && !p.is(closer) && !p.token.separated {
			p.unexpected("',' or '" + closer + "'")
		}
	}
	return names
}

func (p *parser) simple() Stmt {
	start := p.token.span.Start
	if p.ahead(1).kind == word {
		call := &Index{X: p.name(), Kind: '('}
		for p.token.kind == word {
			call.Args = append(call.Args, &String{Extent: Extent{p.token.span}, Value: p.advance().text})
		}
		call.Extent = p.since(start)
		return &Evaluate{call.Extent, call, p.finishStatement()}
	}
	s := &Assign{}
	if p.atIncrement() && p.ahead(2).kind == identifier {
		s.Prefix = true
		p.increment(s)
	}
	target := p.expression()
	switch text := p.token.text; {
	case s.Value != nil:
	case p.atIncrement():
		p.increment(s)
	case p.token.kind == operator && strings.HasSuffix(text, "="):
		p.advance()
		s.Op, s.Value = text[:len(text)-1], p.assignable()
	default:
		p.rejectTildes(target)
		return &Evaluate{p.since(start), target, p.finishStatement()}
	}
	s.Extent = p.since(start)
	p.rejectTildes(s.Value)
	p.setTargets(s, target)
	s.Show = p.finishStatement()
	return s
}

func (p *parser) atIncrement() bool {
	return p.is("+", "-") && p.ahead(1).is(p.token.text) && p.ahead(1).span.Start == p.token.span.End
}

func (p *parser) increment(s *Assign) {
	p.advance()
	sign := p.advance()
	s.Increment, s.Op, s.Value = true, sign.text, &Number{Extent: Extent{sign.span}, Text: "1", Value: 1}
}

func (p *parser) rejectTildes(e Expr) {
	Inspect(e, func(node Node) bool {
		if name, ok := node.(*Name); ok && name.ID == "~" {
			p.fail(name.Span, "~ needs an operand here")
		}
		_, isLambda := node.(*Lambda)
		return !isLambda
	})
}

func (p *parser) setTargets(s *Assign, target Expr) {
	s.Targets = []Expr{target}
	if list, ok := target.(*Matrix); ok && !list.IsCell && len(list.Rows) == 1 && s.Op == "" {
		s.Targets = list.Rows[0]
	}
	for i, target := range s.Targets {
		if Base(target) == nil {
			p.fail(target.Range(), "only a variable, or a part of one, can be assigned to")
			s.Targets[i] = &Bad{Extent{target.Range()}}
		}
	}
}
