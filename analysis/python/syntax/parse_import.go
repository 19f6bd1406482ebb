package syntax

import "strings"

func (p *parser) importNames() Stmt {
	start := p.pos
	p.next()
	if p.explaining {
		p.explainImport(start)
	}
	names := p.aliases(true)
	if names == nil {
		return nil
	}
	return &Import{p.from(start), names}
}

func (p *parser) importFrom() Stmt {
	start := p.pos
	stmt := &ImportFrom{}
	for p.next(); p.kind == tDot || p.kind == tEllipsis; p.next() {
		stmt.Level += len(p.tokenText())
	}
	if p.kind == tName {
		stmt.Module = p.dottedName()
	} else if stmt.Level == 0 {
		return nil
	}
	if !p.expect(tImport) {
		return nil
	}
	switch open := p.pos; {
	case p.accept(tStar):
		stmt.Names = []*Alias{{At: p.from(open), Name: Ident{p.from(open), "*"}}}
	case p.accept(tLParen):
		if stmt.Names = p.aliases(false); stmt.Names == nil && !p.lenient {
			return nil
		}
		p.accept(tComma)
		if !p.close(open, tRParen) {
			return nil
		}
	default:
		if p.explaining {
			p.explainNothingImported()
		}
		stmt.Names = p.aliases(false)
		if p.explaining && stmt.Names != nil && p.kind == tComma && p.peek() == tNewline {
			p.raise(p.lastSeen(), "trailing comma not allowed without surrounding parentheses")
		}
	}
	if stmt.Names == nil && !p.lenient {
		return nil
	}
	stmt.At = p.from(start)
	return stmt
}

// aliases stops before a comma that no name follows.
func (p *parser) aliases(dotted bool) (names []*Alias) {
	for end := p.pos; ; {
		if p.kind != tName {
			p.seek(end)
			return names
		}
		start, alias := p.pos, p.imported.New(Alias{})
		if dotted {
			alias.Name = p.dottedName()
		} else {
			alias.Name = p.takeName()
		}
		alias.As = p.nameAfter(tAs)
		alias.At, end = p.from(start), p.pos
		if names = p.aliasLists.Append(names, alias); !p.accept(tComma) {
			return names
		}
	}
}

// nameAfter reads `mark name` if both are there.
func (p *parser) nameAfter(mark tokenKind) Ident {
	if start := p.pos; p.accept(mark) {
		if p.kind == tName {
			return p.takeName()
		}
		p.seek(start)
	}
	return Ident{}
}

func (p *parser) dottedName() Ident {
	start := p.pos
	parts := make([]string, 0, 4)
	for part := p.takeName(); part.Name != ""; part = p.nameAfter(tDot) {
		parts = append(parts, part.Name)
	}
	return Ident{p.from(start), strings.Join(parts, ".")}
}
