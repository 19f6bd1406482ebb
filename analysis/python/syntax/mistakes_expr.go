package syntax

import (
	"strings"

	"notional/analysis/source"
)

// The explain methods look for the mistakes that CPython has its own words for, in the
// order in which it finds them. Each raises an error or returns having found none.

const maybeComparison = "invalid syntax. Maybe you meant '==' or ':=' instead of '='?"

// explainedExpression is the rule for an expression while a memo is kept.
func (p *parser) explainedExpression() Expr {
	if p.explaining {
		p.descend()
		p.explainExpression()
		p.depth--
	}
	return p.conditional()
}

func (p *parser) explainExpression() {
	start := p.pos
	defer p.seek(start)
	// CPython takes any beginning of a soft keyword for one.
	excused := p.kind == tName && (p.peek() == tString || p.startsSoftKeyword())
	if first := p.disjunction(); first != nil {
		end := p.pos
		if !excused {
			p.explaining = false
			second := p.conditional()
			p.explaining = true
			if second != nil && !isOldStatement(first) && p.tokens[p.pos-1].level > 0 {
				p.raise(between(first.Range(), second.Range()), "invalid syntax. Perhaps you forgot a comma?")
			}
			p.seek(end)
		}
		if test := p.after(tIf, (*parser).disjunction); test != nil && p.kind != tElse && p.kind != tColon {
			p.raise(between(first.Range(), test.Range()), "expected 'else' after 'if' expression")
		}
	}
	if p.seek(start); p.kind == tName && p.peek() != tLParen {
		name := p.atom()
		if rest := p.starExpressions(); rest != nil && isOldStatement(name) {
			word := name.(*Name).ID
			p.raise(between(name.Range(), rest.Range()), "Missing parentheses in call to '%s'. Did you mean %s(...)?", word, word)
		}
	}
}

func (p *parser) startsSoftKeyword() bool {
	word := p.tokenText()
	return word == "_" || strings.HasPrefix("case", word) || strings.HasPrefix("match", word) || strings.HasPrefix("type", word)
}

// isOldStatement reports whether e is a name that began a statement in Python 2.
func isOldStatement(e Expr) bool {
	name, ok := e.(*Name)
	return ok && (name.ID == "print" || name.ID == "exec")
}

func (p *parser) explainNamedExpression() {
	start := p.pos
	if p.atWalrus() {
		return
	}
	target := p.expression()
	if target != nil && p.after(tWalrus, (*parser).expression) != nil {
		p.raise(target.Range(), "cannot use assignment expressions with %s", describe(target))
	}
	if target != nil {
		p.seek(start)
		p.explainEqualSign()
	}
	p.seek(start)
}

// explainEqualSign looks for = where a comparison may have been meant.
func (p *parser) explainEqualSign() {
	start, first := p.pos, p.kind
	left := p.bitwiseOr()
	if left == nil || p.kind != tEqual || first == tTrue || first == tFalse || first == tNone {
		return
	}
	end := p.pos
	if first == tLParen || first == tLBracket {
		p.seek(start)
		if atom := p.atom(); atom.Range().Start == p.tokens[start].Start {
			if kind := describe(atom); kind == "list" || kind == "tuple" || kind == "generator expression" {
				return
			}
		}
		p.seek(end)
	}
	right := p.after(tEqual, (*parser).bitwiseOr)
	switch {
	case right == nil || p.kind == tEqual || p.kind == tWalrus:
	case first == tName && end == start+1:
		p.raise(between(left.Range(), right.Range()), maybeComparison)
	default:
		p.raise(left.Range(), "cannot assign to %s here. Maybe you meant '==' instead of '='?", describe(left))
	}
}

func (p *parser) explainMisplacedNot() {
	if start := p.pos; p.kind == tNot && p.operation(precNot) != nil {
		p.raise(p.from(start).Span, "'not' after an operator must be parenthesized")
	}
}

func (p *parser) explainParentheses(open int) {
	p.seek(open + 1)
	at := p.span()
	if p.kind == tStar {
		if value := p.starredArgument(); p.kind == tRParen {
			p.raise(value.Range(), "cannot use starred expression here")
		}
	} else if p.after(tDoubleStar, (*parser).expression) != nil && p.kind == tRParen {
		p.raise(at, "cannot use double starred expression here")
	}
	p.explainComprehension(open)
}

func (p *parser) explainComprehension(open int) {
	if p.seek(open + 1); p.kind == tStar {
		if value := p.starredArgument(); p.forClauses() != nil {
			p.raise(value.Range(), "iterable unpacking cannot be used in comprehension")
		}
	}
	if p.seek(open + 1); p.tokens[open].kind == tLParen {
		return
	}
	first := p.starNamedExpression()
	if first == nil || p.kind != tComma {
		return
	}
	last := p.span()
	if items := p.moreItems(first, (*parser).starNamedExpression); len(items) > 1 {
		last = items[len(items)-1].Range()
	}
	if p.forClauses() != nil {
		p.raise(between(first.Range(), last), "did you forget parentheses around the comprehension target?")
	}
}

func (p *parser) explainDictValue(key Expr) {
	colon := p.pos
	if !p.accept(tColon) {
		// CPython gives the line of the key's start with the column of its end.
		at := key.Range()
		start := p.file.Position(at.Start, source.UTF8)
		start.Column = p.file.Position(at.End-1, source.UTF8).Column
		offset := p.file.Offset(start, source.UTF8)
		p.raise(source.Span{Start: offset, End: max(offset, at.End)}, "':' expected after dictionary key")
	}
	if p.kind == tRBrace || p.kind == tComma {
		p.raise(p.tokens[colon].Span, "expression expected after dictionary key and ':'")
	}
	if p.after(tStar, (*parser).bitwiseOr) != nil {
		p.raise(p.from(colon+1).Span, "cannot use a starred expression in a dictionary value")
	}
	p.seek(colon)
}

// explainKeywordName looks for something other than a name before the = of an argument.
func (p *parser) explainKeywordName() {
	start := p.pos
	if p.kind == tName && p.peek() == tEqual {
		return
	}
	if name := p.expression(); name != nil && p.kind == tEqual {
		at := between(name.Range(), p.span())
		if first := p.tokens[start].kind; p.pos == start+1 && (first == tTrue || first == tFalse || first == tNone) {
			p.raise(at, "cannot assign to %s", describe(name))
		}
		p.raise(at, `expression cannot contain assignment, perhaps you meant "=="?`)
	}
}

// explainKeywordValue looks at what follows head, which is `name=` or `**`.
func (p *parser) explainKeywordValue(head source.Span, named bool, value Expr) {
	end := p.pos
	switch {
	case value == nil:
		if named && (p.kind == tComma || p.kind == tRParen) {
			p.raise(head, "expected argument value expression")
		}
	case named:
		if p.forClauses() != nil {
			p.raise(head, maybeComparison)
		}
	default:
		if assigned := p.after(tEqual, (*parser).expression); assigned != nil {
			p.raise(between(head, assigned.Range()), "cannot assign to keyword argument unpacking")
		}
	}
	p.seek(end)
}

// explainArguments looks at what follows the arguments that were sound.
func (p *parser) explainArguments(open int, args arguments) {
	end := p.pos
	if args.empty() {
		return
	}
	unparenthesized := func(element Expr, clauses []*ForClause) {
		last := clauses[len(clauses)-1]
		final := last.Iter
		if len(last.Ifs) > 0 {
			final = last.Ifs[len(last.Ifs)-1]
		}
		p.raise(between(element.Range(), final.Range()), "Generator expression must be parenthesized")
	}
	if clauses := p.forClauses(); clauses != nil {
		if count := len(args.positional); count > 1 {
			unparenthesized(args.positional[count-1], clauses)
		} else if args.keywords == nil && p.tokens[open+2].kind != tWalrus && p.accept(tComma) {
			p.arguments() // a mistake among these comes first
			unparenthesized(args.positional[0], clauses)
		}
		return
	}
	if !p.accept(tComma) {
		return
	}
	if p.kind == tStar && args.keywords != nil && p.starredArgument() != nil {
		p.raise(between(p.tokens[end].Span, p.lastSeen()), "iterable argument unpacking follows keyword argument unpacking")
	}
	if element := p.expression(); element != nil {
		if clauses := p.forClauses(); clauses != nil {
			unparenthesized(element, clauses)
		}
	}
	p.seek(end + 1)
	if positional, keywords := p.arguments(); len(positional)+len(keywords) == 0 {
		return
	}
	if args.unpacksKeywords() {
		p.raise(p.lastSeen(), "positional argument follows keyword argument unpacking")
	}
	p.raise(p.lastSeen(), "positional argument follows keyword argument")
}
