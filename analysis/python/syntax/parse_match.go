package syntax

// match returns nil for a line on which "match" is only a name, as well as on failure.
func (p *parser) match() Stmt {
	start, stmt := p.pos, &Match{}
	if p.recovery != nil && !p.looksLikeMatch() {
		return nil
	}
	if !p.header(func() bool {
		p.next()
		stmt.Subject = p.tupleOf((*parser).starNamedExpression)
		return stmt.Subject != nil && (p.lenient || !isStarred(stmt.Subject)) && p.colon()
	}) || p.kind != tNewline {
		return nil
	}
	if p.indent(start) {
		for p.kind != tDedent {
			if p.recovery != nil && !p.atWord("case") {
				p.recoverNonCase(stmt)
				continue
			}
			next := p.matchCase()
			if next == nil {
				return nil
			}
			stmt.Cases = append(stmt.Cases, next)
		}
		p.next()
	} else if p.recovery == nil {
		return nil
	}
	stmt.At = p.blockFrom(start)
	return stmt
}

func (p *parser) matchCase() *MatchCase {
	start, clause := p.pos, &MatchCase{}
	if !p.atWord("case") || !p.header(func() bool {
		p.next()
		if clause.Pattern = p.patterns(); clause.Pattern == nil {
			if !p.lenient {
				return false
			}
			clause.Pattern = &MatchValue{p.gap(), &BadExpr{p.gap()}}
		}
		clause.Guard = p.after(tIf, (*parser).namedExpression)
		return p.colon()
	}) {
		return nil
	}
	if clause.Body = p.block(start); clause.Body == nil {
		return nil
	}
	clause.At = p.blockFrom(start)
	return clause
}

// patterns reads one pattern, or a sequence of them without brackets.
func (p *parser) patterns() Pattern {
	start := p.pos
	items := p.patternList((*parser).starPattern)
	if len(items) > 1 || len(items) == 1 && p.tokens[p.pos-1].kind == tComma {
		return &MatchSequence{p.from(start), items}
	}
	if items == nil {
		return nil
	}
	if _, star := items[0].(*MatchStar); star {
		return nil
	}
	return items[0]
}

// patternList reads any number of items, with a trailing comma.
func (p *parser) patternList(item func(*parser) Pattern) (items []Pattern) {
	for {
		start := p.pos
		next := item(p)
		if next == nil {
			p.seek(start)
			return items
		}
		if items = append(items, next); !p.accept(tComma) {
			return items
		}
	}
}

func (p *parser) starPattern() Pattern {
	start := p.pos
	if !p.accept(tStar) {
		return p.pattern()
	}
	if p.kind != tName {
		return nil
	}
	name := p.captureName()
	return &MatchStar{p.from(start), name}
}

// captureName takes a name, which is empty for the wildcard.
func (p *parser) captureName() Ident {
	if p.atWord("_") {
		p.next()
		return Ident{}
	}
	return p.takeName()
}

func (p *parser) pattern() Pattern {
	start := p.pos
	var choices []Pattern
	for more := true; more; more = p.accept(tPipe) {
		choice := p.closedPattern()
		if choice == nil {
			return nil
		}
		choices = append(choices, choice)
	}
	pattern := choices[0]
	if len(choices) > 1 {
		pattern = &MatchOr{p.from(start), choices}
	}
	if !p.accept(tAs) {
		return pattern
	}
	if p.kind == tName && !p.atWord("_") {
		name := p.takeName()
		return &MatchAs{p.from(start), pattern, name}
	}
	if p.explaining {
		if p.kind == tName {
			p.raise(p.span(), "cannot use '_' as a target")
		}
		if target := p.expression(); target != nil {
			p.raise(target.Range(), "invalid pattern target")
		}
	}
	return nil
}

func (p *parser) closedPattern() Pattern {
	start := p.pos
	switch p.kind {
	case tName:
		if p.atWord("_") || p.peek() != tDot && p.peek() != tLParen && p.peek() != tEqual {
			name := p.captureName()
			return &MatchAs{At: p.from(start), Name: name}
		}
		value := p.dottedValue()
		if value != nil && p.kind == tLParen {
			return p.classPattern(start, value)
		}
		if value == nil || p.kind == tEqual {
			return nil
		}
		return &MatchValue{p.from(start), value}
	case tLParen:
		p.next()
		items := p.patternList((*parser).starPattern)
		group := len(items) == 1 && p.tokens[p.pos-1].kind != tComma
		if !p.close(start, tRParen) {
			return nil
		}
		if !group {
			return &MatchSequence{p.from(start), items}
		}
		if _, star := items[0].(*MatchStar); star {
			p.seek(p.pos - 1)
			return nil
		}
		return items[0]
	case tLBracket:
		p.next()
		if items := p.patternList((*parser).starPattern); p.close(start, tRBracket) {
			return &MatchSequence{p.from(start), items}
		}
		return nil
	case tLBrace:
		return p.mappingPattern()
	}
	value := p.literalValue()
	if value == nil {
		return nil
	}
	if constant, ok := value.(*Constant); ok && constant.Kind <= FalseConstant {
		return &MatchSingleton{p.from(start), constant}
	}
	return &MatchValue{p.from(start), value}
}

// dottedValue reads a name and its attributes.
func (p *parser) dottedValue() Expr {
	start, height := p.pos, p.height
	value := p.atom()
	for p.height = 0; p.accept(tDot); p.heighten() {
		name, ok := p.ident()
		if !ok {
			return nil
		}
		value = &Attribute{At: p.from(start), Value: value, Attr: name}
	}
	p.height = height
	return value
}

func (p *parser) literalValue() Expr {
	switch p.kind {
	case tString, tFStringStart, tNone, tTrue, tFalse:
		return p.atom()
	}
	start := p.pos
	negative := p.accept(tMinus)
	if p.kind != tNumber {
		return nil
	}
	number := p.number()
	var value Expr = number
	if negative {
		value = &UnaryOp{p.from(start), USub, number}
	}
	if p.kind != tPlus && p.kind != tMinus {
		return value
	}
	if number.Kind == ImaginaryConstant {
		p.raise(number.Span, "real number required in complex literal")
	}
	op := infix[p.kind].op
	if p.next(); p.kind != tNumber {
		return nil
	}
	imaginary := p.number()
	if imaginary.Kind != ImaginaryConstant {
		p.raise(imaginary.Span, "imaginary number required in complex literal")
	}
	return &BinOp{p.from(start), value, imaginary, op}
}

func (p *parser) mappingPattern() Pattern {
	open, mapping := p.pos, &MatchMapping{}
	for p.next(); p.kind != tRBrace; {
		if p.accept(tDoubleStar) {
			if p.kind != tName || p.atWord("_") {
				return nil
			}
			mapping.Rest = p.takeName()
			p.accept(tComma)
			break
		}
		var key Expr
		if p.kind != tName {
			key = p.literalValue()
		} else if key = p.dottedValue(); describe(key) == "name" {
			return nil
		}
		if key == nil || !p.accept(tColon) {
			return nil
		}
		value := p.pattern()
		if value == nil {
			return nil
		}
		if mapping.Keys, mapping.Patterns = append(mapping.Keys, key), append(mapping.Patterns, value); !p.accept(tComma) {
			break
		}
	}
	if !p.close(open, tRBrace) {
		return nil
	}
	mapping.At = p.from(open)
	return mapping
}

func (p *parser) classPattern(start int, class Expr) Pattern {
	open := p.pos
	p.next()
	pattern := &MatchClass{Class: class, Patterns: p.patternList((*parser).pattern)}
	separated := func() bool { return p.pos == open+1 || p.tokens[p.pos-1].kind == tComma }
	for separated() && p.kind == tName && p.peek() == tEqual {
		name := p.takeName()
		p.next()
		value := p.pattern()
		if value == nil {
			return nil
		}
		pattern.Keywords, pattern.KeywordPatterns = append(pattern.Keywords, name), append(pattern.KeywordPatterns, value)
		p.accept(tComma)
	}
	if p.close(open, tRParen) {
		pattern.At = p.from(start)
		return pattern
	}
	if p.explaining && pattern.Keywords != nil && separated() {
		if late := p.patternList((*parser).pattern); late != nil {
			p.raise(between(late[0].Range(), late[len(late)-1].Range()), "positional patterns follow keyword patterns")
		}
	}
	return nil
}
