package syntax

import "strings"

func (l *lexer) number() {
	start := l.pos
	var ok bool
	if base, name := numberBase(l.text[start:]); base == 10 {
		ok = l.decimal()
	} else {
		ok = l.prefixedInteger(base, name)
	}
	if ok {
		l.emit(tNumber, start, 0)
		return
	}
	for isNameByte(l.byteAt(l.pos)) {
		l.pos++
	}
	l.emit(tStray, start, 0)
}

// numberBase reads the prefix of the number at the start of text.
func numberBase(text string) (base byte, name string) {
	if len(text) > 1 && text[0] == '0' {
		switch text[1] | 0x20 {
		case 'x':
			return 16, "hexadecimal"
		case 'o':
			return 8, "octal"
		case 'b':
			return 2, "binary"
		}
	}
	return 10, "decimal"
}

// digitValue is at least 16 for what is no digit in any base.
func digitValue(c byte) byte {
	switch {
	case isDigit(c):
		return c - '0'
	case c|0x20 >= 'a' && c|0x20 <= 'f':
		return c | 0x20 - 'a' + 10
	}
	return 16
}

// digits passes digits and the underscores among them; it fails if no digit comes last.
func (l *lexer) digits(base byte) bool {
	for {
		if l.byteAt(l.pos) == '_' {
			l.pos++
		}
		if digitValue(l.byteAt(l.pos)) >= base {
			return false
		}
		for digitValue(l.byteAt(l.pos)) < base {
			l.pos++
		}
		if l.byteAt(l.pos) != '_' {
			return true
		}
	}
}

func (l *lexer) prefixedInteger(base byte, name string) bool {
	l.pos += 2
	complete := l.digits(base)
	if c := l.byteAt(l.pos); isDigit(c) {
		l.fail(l.pos, l.pos+1, "invalid digit '%c' in %s literal", c, name)
		return false
	}
	if !complete {
		return l.invalidNumber(name)
	}
	return l.endOfNumber(name)
}

func (l *lexer) decimal() bool {
	start := l.pos
	if l.text[start] != '.' && !l.digits(10) {
		return l.invalidNumber("decimal")
	}
	whole := l.pos
	if l.byteAt(l.pos) == '.' {
		if l.pos++; isDigit(l.byteAt(l.pos)) && !l.digits(10) {
			return l.invalidNumber("decimal")
		}
	}
	if l.byteAt(l.pos)|0x20 == 'e' {
		switch next := l.byteAt(l.pos + 1); {
		case next == '+' || next == '-':
			l.pos += 2
		case isDigit(next):
			l.pos++
		default:
			return l.endOfNumber("decimal")
		}
		if !isDigit(l.byteAt(l.pos)) || !l.digits(10) {
			return l.invalidNumber("decimal")
		}
	}
	if l.byteAt(l.pos)|0x20 == 'j' {
		l.pos++
		return l.endOfNumber("imaginary")
	}
	if l.pos == whole && l.text[start] == '0' {
		if rest := strings.TrimLeft(l.text[start:whole], "0_"); rest != "" {
			l.fail(start, whole-len(rest), "leading zeros in decimal integer literals are not permitted; use an 0o prefix for octal integers")
			return false
		}
	}
	return l.endOfNumber("decimal")
}

// endOfNumber refuses a letter after a number, unless it starts a keyword as in `1if x else 2`.
func (l *lexer) endOfNumber(name string) bool {
	if !isNameByte(l.byteAt(l.pos)) {
		return true
	}
	rest := l.text[l.pos:]
	for _, word := range [...]string{"if", "in", "is", "and", "else", "for", "or", "not"} {
		if next := l.byteAt(l.pos + len(word)); strings.HasPrefix(rest, word) && (word[0] == 'i' || !isNameByte(next) && next < 0x80) {
			return true
		}
	}
	return l.invalidNumber(name)
}

func (l *lexer) invalidNumber(name string) bool {
	l.fail(l.pos-1, l.pos, "invalid %s literal", name)
	return false
}
