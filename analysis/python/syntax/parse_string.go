package syntax

import (
	"strings"

	"notional/analysis/source"
)

// joiner gathers the parts of adjacent strings, merging neighbouring text.
type joiner struct {
	values []Expr
	text   []string
	at     At
}

func (j *joiner) addText(text string, at At) {
	if j.text == nil {
		j.at = at
	}
	j.text, j.at.End = append(j.text, text), at.End
}

func (j *joiner) flush(p *parser) []Expr {
	if text := strings.Join(j.text, ""); text != "" {
		j.values = append(j.values, p.constants.new(Constant{At: j.at, Kind: StrConstant, Text: text}))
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
		text := p.stringValue()
		return p.constants.new(Constant{At: p.from(start), Kind: kind, Text: text})
	}
	var j joiner
	formatted, mixed := false, false
	for p.kind == tString || p.kind == tFStringStart {
		at := p.pos
		mixed = mixed || (p.tokens[at].flags^p.tokens[start].flags)&bytesString != 0
		if p.kind == tString {
			j.addText(p.stringValue(), p.from(at))
			continue
		}
		p.next()
		if !p.fstringParts(&j) || !p.expect(tFStringEnd) {
			if p.seek(at); at == start {
				return nil
			}
			break
		}
		formatted = true
	}
	if mixed {
		p.raise(p.lastSeen(), "cannot mix bytes and nonbytes literals")
	}
	if formatted {
		return &JoinedStr{p.from(start), j.flush(p)}
	}
	return p.constants.new(Constant{At: p.from(start), Kind: kind, Text: strings.Join(j.text, "")})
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
		p.warnOfEscape()
	}
	p.next()
	return value
}

// fstringParts reads text and replacement fields.
func (p *parser) fstringParts(j *joiner) bool {
	for {
		switch t := p.tokens[p.pos]; t.kind {
		case tFStringText:
			text := p.tokenText()
			if t.flags&doubledBrace != 0 {
				text = text[:len(text)-1]
			}
			value, problem := unescape(text, t.flags)
			if problem != "" {
				p.raise(p.closingQuote(), "%s", problem)
			}
			p.warnOfEscape()
			if p.next(); value != "" {
				j.addText(value, At{t.Span})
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
		j.addText(p.echoedText(open), at)
	}
	if p.accept(tBang) {
		expected = "expecting ':' or '}'"
		if !p.conversion(field) && !p.lenient {
			return false
		}
	}
	if colon := p.pos; p.accept(tColon) {
		expected = "expecting '}', or format specs"
		var spec joiner
		if !p.fstringParts(&spec) {
			return false
		}
		field.Spec = &JoinedStr{p.from(colon), spec.flush(p)}
	} else if echo && field.Conversion == 0 {
		field.Conversion = 'r'
	}
	if !p.close(open, tRBrace) {
		return p.failField(expected)
	}
	field.At = p.from(open)
	j.values = append(j.flush(p), field)
	return true
}

func (p *parser) failField(message string) bool {
	if p.explaining {
		p.raise(p.span(), "f-string: %s", message)
	}
	return false
}

// conversion reads the letter after the ! of a replacement field.
func (p *parser) conversion(field *FormattedValue) bool {
	switch p.kind {
	case tName:
	case tColon, tRBrace:
		return p.failField("missing conversion character")
	default:
		return p.failField("invalid conversion character")
	}
	bang := p.tokens[p.pos-1].Span
	name := p.takeName()
	switch {
	case name.Start != bang.End:
		p.raise(between(bang, name.Span), "f-string: conversion type must come right after the exclamanation mark")
	case name.Name == "s" || name.Name == "r" || name.Name == "a":
		field.Conversion = name.Name[0]
	case p.kind == tColon || p.kind == tRBrace:
		p.raise(name.Span, "f-string: invalid conversion character '%s': expected 's', 'r', or 'a'", name.Name)
	}
	return true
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

// closingQuote finds the end of the current f-string, which is where CPython reports a bad escape in it.
func (p *parser) closingQuote() source.Span {
	level := p.tokens[p.pos].level
	for _, t := range p.tokens[p.pos:] {
		if t.kind == tFStringEnd && t.level <= level || t.kind.isLayout() {
			return t.Span
		}
	}
	return p.span()
}
