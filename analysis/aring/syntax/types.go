package syntax

// typeEnd is the index of the token after the type that starts at one, or -1 if none does.
func (p *parser) typeEnd(at int) int {
	switch first := p.token(at); {
	case first.kind == nameToken || first.text == "void":
		for at++; p.token(at).text == "::" && p.token(at+1).kind == nameToken && !p.token(at+1).startsLine; {
			at += 2
		}
	case first.text == "(":
		end, known := p.typeEnds[at]
		if !known {
			end = p.parenthesizedTypeEnd(at)
			p.typeEnds[at] = end
		}
		if at = end; at < 0 {
			return -1
		}
	default:
		return -1
	}
	for p.token(at).text == "[" && p.token(at+1).text == "]" {
		at += 2
	}
	return at
}

// parenthesizedTypeEnd is typeEnd for a tuple type or a function type.
func (p *parser) parenthesizedTypeEnd(opening int) int {
	if p.depth > maxNesting {
		return -1
	}
	p.depth++
	defer p.ascend()
	at, parts := opening+1, 0
	switch {
	case p.token(at).text == "=>":
	case p.token(at).text == "(" && p.token(at+1).text == ")":
		at += 2
	case p.isLoneParameter(at):
		at = p.typeEnd(at+1) + 1
	default:
		for more := true; more; parts++ {
			if at = p.typeEnd(at); at < 0 {
				return -1
			}
			if more = p.token(at).text == ","; more {
				at++
			}
		}
	}
	if p.token(at).text == "=>" {
		at = p.typeEnd(at + 1)
	} else if parts < 2 {
		return -1
	}
	if at < 0 || p.token(at).text != ")" {
		return -1
	}
	return at + 1
}

// isLoneParameter recognises the `(T)` of `((T) => R)`.
func (p *parser) isLoneParameter(at int) bool {
	if p.token(at).text != "(" {
		return false
	}
	end := p.typeEnd(at + 1)
	return end >= 0 && p.token(end).text == ")" && p.token(end+1).text == "=>"
}

// declaresAt reports whether a type and then a name start at a token.
func (p *parser) declaresAt(at int) bool {
	end := p.typeEnd(at)
	if end < 0 {
		return false
	}
	name, first := p.token(end), p.token(at)
	if name.startsLine && name.kind == nameToken && p.token(end+1).kind == nameToken {
		return false // a name being typed, above a declaration
	}
	return name.kind == nameToken && (name.text != "is" && name.text != "as" || p.token(end+1).kind != nameToken) ||
		first.text == "void" || isPrimitive(first.text) && isKeyword(name.text)
}

func (p *parser) typeSyntax() Node {
	element := p.elementType()
	for p.at("[") && p.token(p.next+1).text == "]" {
		p.next += 2
		element = &ArrayType{p.from(element.Range().Start), element}
	}
	return element
}

func (p *parser) elementType() Node {
	switch {
	case p.at("void"):
		return p.word()
	case p.peek().kind == nameToken:
		return p.path()
	case !p.at("(") || p.typeEnd(p.next) < 0:
		p.expected("a type")
		return &Bad{p.gap()}
	}
	p.descend()
	defer p.ascend()
	start := p.take().Start
	var parts []Node
	switch {
	case p.at("=>"):
	case p.at("(") && p.token(p.next+1).text == ")" || p.isLoneParameter(p.next):
		p.take()
		parts = commaList(p, ")", p.typeSyntax)
	default:
		for parts = append(parts, p.typeSyntax()); p.accept(","); {
			parts = append(parts, p.typeSyntax())
		}
		if list, ok := parts[0].(*Tuple); ok && len(parts) == 1 {
			parts = list.Parts // ((A, B) => R) takes two arguments
		}
	}
	if p.accept("=>") {
		result := p.typeSyntax()
		p.expect(")")
		return &FunctionType{p.from(start), parts, result}
	}
	p.expect(")")
	return &Tuple{p.from(start), parts}
}
