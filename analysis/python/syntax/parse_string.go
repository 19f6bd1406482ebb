package syntax

import "strings"

// joiner gathers the parts of adjacent strings, merging neighbouring text.
type joiner struct {
	values []Expr
	text   []string
	at     At
	// escaped lists the tokens of f-string text with a backslash, whose faults wait for the closing quote.
	escaped []int
}

func (j *joiner) addText(p *parser, text string, at At) {
	if j.text == nil {
		j.at = at
	}
	j.text, j.at.End = p.textLists.Append(j.text, text), at.End
}

func (j *joiner) flush(p *parser) []Expr {
	if text := strings.Join(j.text, ""); text != "" {
		j.values = p.exprLists.Append(j.values, p.constants.New(Constant{At: j.at, Kind: StrConstant, Text: text}))
	}
	j.text = nil
	return j.values
}

// strings reads adjacent string literals.
func (p *parser) strings() Expr {
	start, kind := p.pos, StrConstant
	if p.tokens[start].flags&bytesString != 0 {
		kind = BytesConstant
	}
	if p.kind == tString && p.peek() != tString && p.peek() != tFStringStart {
		c := p.constants.New(Constant{})
		c.Span, c.Kind = p.span(), kind
		c.Text = p.stringValue()
		return c
	}
	var j joiner
	formatted, mixed := false, false
	for p.kind == tString || p.kind == tFStringStart {
		at := p.pos
		mixed = mixed || (p.tokens[at].flags^p.tokens[start].flags)&bytesString != 0
		if p.kind == tString {
			j.addText(p, p.stringValue(), p.from(at))
			continue
		}
		p.next()
		if !p.fstringParts(&j) || p.kind != tFStringEnd && !p.lenient {
			if p.seek(at); at == start {
				return nil
			}
			break
		}
		for _, text := range j.escaped {
			p.checkEscapes(text, p.pos)
		}
		p.accept(tFStringEnd)
		formatted, j.escaped = true, nil
	}
	if mixed {
		p.raise(p.lastSeen(), "cannot mix bytes and nonbytes literals")
	}
	if formatted {
		return &JoinedStr{p.from(start), j.flush(p)}
	}
	return p.constants.New(Constant{At: p.from(start), Kind: kind, Text: strings.Join(j.text, "")})
}

// stringValue takes a string token.
func (p *parser) stringValue() string {
	t, text := p.tokens[p.pos], p.tokenText()
	if t.flags&unterminated != 0 {
		p.next()
		return ""
	}
	quote := 1
	if t.flags&tripleQuoted != 0 {
		quote = 3
	}
	prefix := 0
	for text[prefix] >= 'A' {
		prefix++
	}
	value, problem := text[prefix+quote:len(text)-quote], ""
	if t.flags&verbatim == 0 {
		if value, problem = unescape(value, t.flags); problem != "" {
			p.raise(t.Span, "%s", problem)
		}
		p.warnOfEscape(t, t.Span)
	}
	p.next()
	return value
}

// fstringParts reads text and replacement fields.
func (p *parser) fstringParts(j *joiner) bool {
	for {
		switch t := p.tokens[p.pos]; t.kind {
		case tFStringText:
			if strings.IndexByte(p.tokenText(), '\\') >= 0 {
				j.escaped = append(j.escaped, p.pos)
			}
			value, _ := p.textValue(t)
			if p.next(); value != "" {
				j.addText(p, value, At{t.Span})
			}
		case tLBrace:
			if !p.replacementField(j) {
				return false
			}
		default:
			return true
		}
	}
}

func (p *parser) textValue(t token) (value, problem string) {
	if t.flags&doubledBrace != 0 {
		t.End--
	}
	return unescape(p.file.Slice(t.Span), t.flags)
}

// checkEscapes reports the faults of one token of f-string text at the token blamed.
func (p *parser) checkEscapes(text, blamed int) {
	t, at := p.tokens[text], p.tokens[blamed].Span
	if _, problem := p.textValue(t); problem != "" {
		p.raise(at, "%s", problem)
	}
	if p.file.Line(at.Start) == p.file.Line(t.Start) {
		at = t.Span
	}
	p.warnOfEscape(t, at)
}

func (p *parser) replacementField(j *joiner) bool {
	open := p.pos
	p.next()
	if p.explaining && (p.kind == tEqual || p.kind == tBang || p.kind == tColon || p.kind == tRBrace) {
		p.raise(p.span(), "f-string: valid expression required before '%s'", p.tokenText())
	}
	field := &FormattedValue{Value: p.assignedValue()}
	if field.Value == nil {
		return p.failField("expecting a valid expression after '{'")
	}
	expected := "expecting '=', or '!', or ':', or '}'"
	echo := p.accept(tEqual)
	if echo {
		expected = "expecting '!', or ':', or '}'"
		at := At{span(int(p.tokens[open].End), int(p.span().Start))}
		j.addText(p, p.echoedText(open), at)
	}
	var conversion Ident
	if p.accept(tBang) {
		expected = "expecting ':' or '}'"
		if conversion = p.conversion(); conversion.Name == "" && !p.lenient {
			return false
		}
	}
	if colon := p.pos; p.accept(tColon) {
		expected = "expecting '}', or format specs"
		var spec joiner
		if !p.fstringParts(&spec) {
			return false
		}
		for _, text := range spec.escaped {
			p.checkEscapes(text, text)
		}
		field.Spec = &JoinedStr{p.from(colon), spec.flush(p)}
	} else if echo {
		field.Conversion = 'r'
	}
	if !p.close(open, tRBrace) {
		return p.failField(expected)
	}
	switch conversion.Name {
	case "":
	case "s", "r", "a":
		field.Conversion = conversion.Name[0]
	default:
		p.raise(conversion.Span, "f-string: invalid conversion character '%s': expected 's', 'r', or 'a'", conversion.Name)
	}
	field.At = p.from(open)
	j.values = p.exprLists.Append(j.flush(p), field)
	return true
}

func (p *parser) failField(message string) bool {
	if p.explaining {
		p.raise(p.span(), "f-string: %s", message)
	}
	return false
}

// conversion reads the name after the ! of a replacement field.
func (p *parser) conversion() Ident {
	switch bang := p.tokens[p.pos-1].Span; p.kind {
	case tName:
		if p.span().Start != bang.End {
			p.raise(between(bang, p.span()), "f-string: conversion type must come right after the exclamanation mark")
		}
		return p.takeName()
	case tColon, tRBrace:
		p.failField("missing conversion character")
	default:
		p.failField("invalid conversion character")
	}
	return Ident{}
}

// echoedText is what `{x = }` prints before the value: its source, without comments.
func (p *parser) echoedText(open int) string {
	var text strings.Builder
	for i := open; i < p.pos; i++ {
		if i > open {
			text.WriteString(p.file.Slice(p.tokens[i].Span))
		}
		for line := range strings.Lines(normalizeLineEnds(p.text[p.tokens[i].End:p.tokens[i+1].Start])) {
			code, _, commented := strings.Cut(line, "#")
			if text.WriteString(code); commented {
				text.WriteByte('\n')
			}
		}
	}
	return normalizeLineEnds(text.String())
}
