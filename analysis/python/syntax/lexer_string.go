package syntax

import "strings"

// fstring is an f-string whose closing quote has not been reached.
type fstring struct {
	start    int
	quote    string
	flags    uint8
	brackets int // how many were open before it
}

// prefixedString reads a string if the word just passed is a prefix for one.
func (l *lexer) prefixedString(start int) bool {
	switch strings.ToLower(l.text[start:l.pos]) {
	case "u":
		l.stringLiteral(start, 0)
	case "r":
		l.stringLiteral(start, rawString)
	case "b":
		l.stringLiteral(start, bytesString)
	case "br", "rb":
		l.stringLiteral(start, rawString|bytesString)
	case "f":
		l.fstringStart(start, 0)
	case "fr", "rf":
		l.fstringStart(start, rawString)
	default:
		return false
	}
	return true
}

func (l *lexer) openingQuote() (quote string, flags uint8) {
	start := l.pos
	l.pos++
	if c := l.text[start]; l.byteAt(start+1) == c && l.byteAt(start+2) == c {
		l.pos += 2
		flags = tripleQuoted
	}
	return l.text[start:l.pos], flags
}

func (l *lexer) stringLiteral(start int, flags uint8) {
	quote, triple := l.openingQuote()
	text, i, mark := l.text, l.pos, quote[0]
	if size := indexOrEnd(text[i:], mark); flags&bytesString == 0 && strings.HasPrefix(text[i+size:], quote) {
		if body := text[i : i+size]; !l.needsScanning(body, triple) {
			l.pos = i + size + len(quote)
			l.emit(tString, start, flags|triple|verbatim)
			return
		}
	}
	escapedQuote := false
scan:
	for i = nextStop(text, i, mark); i < len(text); i = nextStop(text, i+1, mark) {
		switch c := text[i]; {
		case c == mark:
			if triple == 0 || strings.HasPrefix(text[i:], quote) {
				l.pos = i + len(quote)
				l.emit(tString, start, flags|triple)
				return
			}
		case c == '\\':
			escapedQuote = escapedQuote || l.byteAt(i+1) == mark
			i = pastLineEnd(text, i+1) - 1
		case c <= '\r' && triple == 0 && isLineEnd(c):
			break scan
		}
	}
	switch {
	case len(l.fstrings) > 0 && l.fstrings[len(l.fstrings)-1].quote == quote:
		l.fail(start, l.pos, "f-string: expecting '}'")
	case escapedQuote && triple == 0:
		l.unterminatedString(start, i, quote, "string", "; perhaps you escaped the end quote?")
	default:
		l.unterminatedString(start, i, quote, "string", "")
	}
	l.pos = l.lineEnd(l.pos)
	l.emit(tString, start, unterminated)
}

// nextStop passes text in a string that holds no quote, backslash or line end. It may stop short of one.
func nextStop(text string, i int, quote byte) int {
	for ; i < len(text)-chunkSize; i += chunkSize {
		c := chunkAt(text, i)
		if stops := c.equal(quote) | c.equal('\\') | c.between('\n', '\r'); stops != 0 {
			return i + stops.before()
		}
	}
	return i
}

func (l *lexer) needsScanning(body string, triple uint8) bool {
	return strings.IndexByte(body, '\\') >= 0 || triple == 0 && strings.IndexByte(body, '\n') >= 0 ||
		l.hasCR && strings.IndexByte(body, '\r') >= 0
}

func (l *lexer) unterminatedString(start, detected int, quote, kind, hint string) {
	if len(quote) == 3 {
		kind = "triple-quoted " + kind
	}
	line := l.file.Line(int32(min(detected, l.lastOffset())))
	l.fail(start, l.lineEnd(start), "unterminated %s literal (detected at line %d)%s", kind, line, hint)
}

func (l *lexer) fstringStart(start int, flags uint8) {
	quote, triple := l.openingQuote()
	if len(l.fstrings)+1 >= maxFStrings {
		l.fail(l.pos-1, l.pos, "too many nested f-strings")
		return
	}
	l.fstrings = append(l.fstrings, fstring{start, quote, flags, len(l.brackets)})
	l.emit(tFStringStart, start, flags|triple)
	l.fstringText(false)
}

// fstringText reads literal text up to the next replacement field or the closing
// quote. Doubled braces are not special straight after the colon of a format spec.
func (l *lexer) fstringText(afterColon bool) {
	if len(l.fstrings) == 0 {
		return
	}
	f := l.fstrings[len(l.fstrings)-1]
	fields := len(l.brackets) - f.brackets
	start, named := l.pos, false
	flush := func(flags uint8) {
		l.emit(tFStringText, start, f.flags|flags)
		start = l.pos
	}
	for {
		c := l.byteAt(l.pos)
		switch {
		case l.pos == len(l.text) || len(f.quote) == 1 && isLineEnd(c):
			if !afterColon || l.pos == len(l.text) && len(f.quote) == 3 {
				l.unterminatedString(f.start, l.pos, f.quote, "f-string", "")
				l.pos = l.lineEnd(start)
				l.endFString(l.pos)
				return
			}
			flush(0)
			return
		case c == f.quote[0] && strings.HasPrefix(l.text[l.pos:], f.quote):
			if l.pos > start {
				flush(0)
			}
			l.pos += len(f.quote)
			l.endFString(start)
			return
		case c == '\\':
			named = l.fstringEscape(f) || named
		case c == '}' && named:
			named = false
			l.pos++
		case (c == '{' && !afterColon || c == '}' && fields == 0) && l.byteAt(l.pos+1) == c:
			l.pos += 2
			flush(doubledBrace)
		case c == '{':
			if l.pos > start {
				flush(0)
			}
			if fields >= maxFields {
				l.fail(l.pos-1, l.pos, "f-string: expressions nested too deeply")
			}
			l.open(c, true)
			return
		case c == '}':
			if flush(0); fields > 0 {
				return
			}
			l.pos++
			l.fail(start, l.pos, "f-string: single '}' is not allowed")
		default:
			l.pos++
		}
	}
}

// fstringEscape passes a backslash and what it protects, and reports whether that opens \N{…}.
func (l *lexer) fstringEscape(f fstring) bool {
	l.pos++
	switch next := l.byteAt(l.pos); {
	case next == 'N' && f.flags&rawString == 0 && l.byteAt(l.pos+1) == '{':
		l.pos += 2
		return true
	case next != '{' && next != '}':
		l.pos = pastLineEnd(l.text, l.pos)
	}
	return false
}

func (l *lexer) endFString(start int) {
	f := l.fstrings[len(l.fstrings)-1]
	l.fstrings = l.fstrings[:len(l.fstrings)-1]
	for i := len(l.brackets) - 1; i >= f.brackets; i-- {
		if l.repair != nil {
			l.fail(start, l.pos, "f-string: expecting '}'")
			l.popBracket(start)
		} else {
			l.brackets[i].field = false
		}
	}
	l.emit(tFStringEnd, start, 0)
}
