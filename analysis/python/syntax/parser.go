package syntax

import (
	"math"

	"golang.org/x/text/unicode/norm"

	"notional/analysis/source"
)

// parser descends the grammar, choosing by the next token or two.
//
// A rule that fails returns nil or false and leaves the position where it was.
// As in CPython, a rule takes the longest prefix that fits: in `a + )` the
// expression is `a`, and a plain "invalid syntax" is placed at the furthest
// token that any rule looked at. An error with words of its own is raised by
// panic, which try catches.
type parser struct {
	*slabs
	file     *source.File
	text     string
	tokens   []token
	comments []source.Span
	warnings []*Error
	pos      int
	kind     tokenKind // of tokens[pos]
	furthest int
	deadEnd  int // an operator with no right operand, which looser rules need not try again
	// noTarget holds where a loop's target has failed. It is read twice, which must not multiply with nesting.
	noTarget map[int]bool

	depth    int // of rules that recurse without a bracket
	height   int // of the tallest chain of operators or trailers in the current operand
	branches int

	// explaining turns on the search for known mistakes, which reads some
	// expressions several times; memo keeps that linear.
	explaining  bool
	memo        map[memoKey]memoEntry
	explainFrom int // the token from which it is on

	// recovery, if set, takes over when a line fails, and reads it again leniently:
	// then a missing operand is a BadExpr, and missing punctuation is assumed.
	recovery *recovery
	lenient  bool
}

const never = math.MaxInt

type memoKey struct {
	pos  int32
	prec precedence
}

type memoEntry struct {
	value Expr
	end   int
}

func newParser(l *lexer) *parser {
	return &parser{
		slabs: spareSlabs.Get().(*slabs), file: l.file, text: l.text, tokens: l.tokens, comments: l.comments,
		kind: l.tokens[0].kind, explainFrom: never,
	}
}

func (p *parser) next() {
	p.pos++
	p.kind = p.tokens[p.pos].kind
}

// peek is the kind of the token after the current one.
func (p *parser) peek() tokenKind { return p.tokens[p.pos+1].kind }

// seek moves to a token, noting how far the parser had got.
func (p *parser) seek(pos int) {
	p.furthest = max(p.furthest, p.pos)
	p.pos, p.kind = pos, p.tokens[pos].kind
}

// fail is how an expression's rule gives up.
func (p *parser) fail(start int) Expr {
	p.seek(start)
	return nil
}

func (p *parser) accept(kind tokenKind) bool {
	if p.kind != kind {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(kind tokenKind) bool { return p.accept(kind) || p.lenient }

// close takes the bracket that closes the one at open.
func (p *parser) close(open int, kind tokenKind) bool {
	if p.lenient {
		for p.tokens[p.pos].level >= p.tokens[open].level && !p.kind.isLayout() {
			p.next()
		}
	}
	return p.expect(kind)
}

// comma takes the comma between two items in brackets.
func (p *parser) comma() bool {
	return p.accept(tComma) || p.lenient && p.kind.startsExpression()
}

func (p *parser) span() source.Span { return p.tokens[p.pos].Span }

func (p *parser) tokenText() string { return p.file.Slice(p.span()) }

// atWord reports whether the current token is a given soft keyword.
func (p *parser) atWord(word string) bool { return p.kind == tName && p.tokenText() == word }

// from covers the tokens taken since start.
func (p *parser) from(start int) At {
	if p.pos == start {
		return p.gap()
	}
	return At{source.Span{Start: p.tokens[start].Start, End: p.tokens[p.pos-1].End}}
}

// gap is the empty span of something missing before the current token.
func (p *parser) gap() At {
	offset := p.tokens[p.pos].Start
	if p.pos > 0 && !p.tokens[p.pos-1].kind.isLayout() {
		offset = p.tokens[p.pos-1].End
	}
	return At{source.Span{Start: offset, End: offset}}
}

// takeName takes the current token, which is a name.
func (p *parser) takeName() Ident {
	t := &p.tokens[p.pos]
	name := p.text[t.Start:t.End]
	if t.flags != 0 || name == debugName {
		name = p.unusualName()
	}
	p.next()
	return Ident{At{t.Span}, name}
}

// unusualName normalises the current token, which is not ASCII or else is __debug__.
func (p *parser) unusualName() string {
	p.suspect()
	return norm.NFKC.String(p.tokenText())
}

func (p *parser) ident() (Ident, bool) {
	if p.kind != tName {
		return Ident{At: p.gap()}, p.lenient
	}
	return p.takeName(), true
}

// raise ends the attempt with an error. It returns only when the parser is lenient.
func (p *parser) raise(at source.Span, format string, args ...any) {
	if !p.lenient {
		panic(syntaxError(at, format, args...))
	}
}

// lastSeen is the furthest token that has been looked at.
func (p *parser) lastSeen() source.Span { return p.tokens[max(p.furthest, p.pos)].Span }

func between(first, last source.Span) source.Span {
	return source.Span{Start: first.Start, End: last.End}
}

// descend counts a level of recursion, which the caller takes off p.depth afterwards.
func (p *parser) descend() {
	if p.depth++; p.depth > maxNesting {
		p.tooDeep()
	}
}

// heighten counts a node that is built on top of the one before.
func (p *parser) heighten() {
	if p.height++; p.height > maxNesting {
		p.tooDeep()
	}
}

func (p *parser) tooDeep() {
	panic(syntaxError(p.span(), "expression is nested too deeply (the limit is %d levels)", maxNesting))
}

// try runs a rule, catching the error that it raises.
func (p *parser) try(rule func() bool) (ok bool, err *Error) {
	depth, height, branches := p.depth, p.height, p.branches
	p.deadEnd = 0
	defer func() {
		p.furthest = max(p.furthest, p.pos)
		p.depth, p.height, p.branches = depth, height, branches
		if raised := recover(); raised != nil {
			if err, _ = raised.(*Error); err == nil {
				panic(raised)
			}
		}
	}()
	return rule(), nil
}

// diagnose runs a rule and, if it fails, says why. No fault further on overrules a final error.
func (p *parser) diagnose(rule func() bool) (err *Error, final bool) {
	start := p.pos
	p.furthest = start
	ok, err := p.try(rule)
	if ok || err != nil {
		return err, false
	}
	stuck := p.tokens[p.furthest]
	p.seek(start)
	p.explainFrom = p.firstSuspectLine(start)
	p.startLine()
	_, err = p.try(rule)
	p.explaining, p.memo, p.explainFrom = false, nil, never
	switch {
	case err != nil:
		return err, false
	case stuck.kind == tIndent:
		return syntaxError(stuck.Span, "unexpected indent").withClass("IndentationError"), true
	case stuck.kind == tDedent:
		return syntaxError(stuck.Span, "unexpected unindent").withClass("IndentationError"), true
	}
	return syntaxError(stuck.Span, "invalid syntax"), false
}

// firstSuspectLine is where the search for mistakes must begin: on the line before the
// one that failed, or on an earlier one in which CPython would wrongly find a mistake.
func (p *parser) firstSuspectLine(start int) int {
	line := p.furthest
	for breaks := 0; line > start; line-- {
		if p.tokens[line-1].kind == tNewline {
			if breaks++; breaks == 2 {
				break
			}
		}
	}
	for i := start; i < line; i++ {
		if t, next := p.tokens[i], p.tokens[i+1].kind; t.kind == tName && next.startsStarred() {
			if word := p.file.Slice(t.Span); word == "match" || word == "type" && next == tName || (word == "print" || word == "exec") && next != tLParen {
				return p.lineStart(i)
			}
		}
	}
	return line
}

// startLine is called where a statement or a clause begins.
func (p *parser) startLine() {
	if p.pos >= p.explainFrom {
		p.explaining, p.memo = true, map[memoKey]memoEntry{}
	}
}

// remembered applies the rule for a precedence at most once at each position.
func (p *parser) remembered(prec precedence, rule func() Expr) Expr {
	key := memoKey{int32(p.pos), prec}
	if known, ok := p.memo[key]; ok {
		p.seek(known.end)
		return known.value
	}
	value := rule()
	p.memo[key] = memoEntry{value, p.pos}
	return value
}
