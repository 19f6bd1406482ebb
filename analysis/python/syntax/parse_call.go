package syntax

import "slices"

// arguments are those of a call or a class definition.
type arguments struct {
	positional []Expr
	keywords   []*Keyword
}

func (a *arguments) empty() bool { return len(a.positional)+len(a.keywords) == 0 }

func (a arguments) unpacksKeywords() bool {
	return slices.ContainsFunc(a.keywords, func(k *Keyword) bool { return k.Name.Name == "" })
}

func (p *parser) call(start int, function Expr) Expr {
	var args arguments
	if !p.argumentList(&args, true) {
		return nil
	}
	if _, isMethod := function.(*Attribute); !isMethod {
		p.warnOfCall(function)
	}
	call := p.calls.New(Call{})
	call.At, call.Func, call.Args, call.Keywords = p.from(start), function, args.positional, args.keywords
	return call
}

// argumentList reads arguments with their parentheses, which a generator expression may share.
func (p *parser) argumentList(args *arguments, allowGenerator bool) bool {
	open := p.pos
	p.next()
	if p.accept(tRParen) {
		return true
	}
	args.positional, args.keywords = p.arguments()
	end := p.pos
	if allowGenerator && p.atForClause() && len(args.positional) == 1 && args.keywords == nil && !isStarred(args.positional[0]) {
		if generator := p.comprehension(open, GeneratorExp, args.positional[0], nil, tRParen); generator != nil {
			args.positional[0] = generator
			return true
		}
	} else {
		if !args.empty() {
			p.accept(tComma)
		}
		if p.close(open, tRParen) {
			return true
		}
	}
	if p.explaining {
		p.seek(end)
		p.explainArguments(open, *args)
	}
	p.seek(open)
	return false
}

// arguments reads as many as are in a lawful order, and stops before the comma after the last.
func (p *parser) arguments() ([]Expr, []*Keyword) {
	positional, keywords := make([]Expr, 0, 8), make([]*Keyword, 0, 8)
	unpacked := false
	for end := p.pos; ; {
		start := p.pos
		var value Expr
		switch {
		case p.kind == tRParen:
		case p.kind == tDoubleStar || p.kind == tName && p.peek() == tEqual:
			if len(keywords) > 0 {
				p.suspect()
			}
			if keyword := p.keywordArgument(); keyword != nil {
				keywords, value = append(keywords, keyword), keyword.Value
				unpacked = unpacked || keyword.Name.Name == ""
			}
		case p.kind == tStar && (!unpacked || p.lenient):
			if value = p.starredArgument(); value != nil {
				positional = append(positional, value)
			}
		case len(keywords) == 0 || p.lenient:
			if value = p.walrusOrExpression(); value != nil && (p.kind != tEqual || p.lenient) {
				positional = append(positional, value)
			} else {
				value = p.fail(start)
			}
		case p.kind == tName:
			p.furthest = max(p.furthest, start+1) // it might have been a keyword
		}
		if value == nil {
			if p.explaining {
				p.explainKeywordName()
			}
			p.seek(end)
			break
		}
		if end = p.pos; !p.comma() {
			break
		}
	}
	if len(keywords) == 0 {
		return p.exprLists.List(positional...), nil
	}
	return p.exprLists.List(positional...), p.keywordLists.List(keywords...)
}

func (p *parser) keywordArgument() *Keyword {
	start := p.pos
	var name Ident
	if p.kind == tName {
		name = p.takeName()
	}
	p.next()
	head := p.from(start).Span
	value := p.expression()
	if p.explaining {
		p.explainKeywordValue(head, name.Name != "", value)
	}
	if value == nil {
		p.seek(start)
		return nil
	}
	return p.keywords.New(Keyword{p.from(start), name, value})
}

func (p *parser) starredArgument() Expr {
	start := p.pos
	value := p.starred((*parser).expression)
	if value == nil {
		p.raise(p.lastSeen(), "Invalid star expression")
	}
	if p.explaining {
		end := p.pos
		if p.after(tEqual, (*parser).expression) != nil {
			p.raise(p.from(start).Span, "cannot assign to iterable argument unpacking")
		}
		p.seek(end)
	}
	return value
}
