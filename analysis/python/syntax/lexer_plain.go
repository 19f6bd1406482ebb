package syntax

import "unicode/utf8"

// plainTokens is a short cut through the names, punctuation and simple strings that make up
// most of a line. It stops before anything else, and near the end of the text.
func (l *lexer) plainTokens() {
	text, i := l.text, l.pos
scan:
	for i+chunkSize < len(text) {
		kind, end := plainStarts[text[i]], i+1
		var flags uint8
		switch kind {
		case tName:
			first := chunkAt(text, i)
			letters := first.nameBytes()
			kind, end = shortWordKind(first.leading(letters)), i+letters.leading()
			for isNameByte(text[end]) {
				if end+chunkSize >= len(text) {
					break scan
				}
				kind, end = tName, end+chunkAt(text, end).nameBytes().leading()
			}
			if next := text[end]; next >= utf8.RuneSelf || next == '"' || next == '\'' {
				break scan
			}
		case tComma:
		case tDot:
			if plainStarts[text[end]] != tName {
				break scan
			}
		case tEqual, tColon:
			if text[end] == '=' || len(l.fstrings) > 0 {
				break scan
			}
		case tLParen, tLBracket:
			if len(l.brackets) >= maxBrackets {
				break scan
			}
			l.brackets = append(l.brackets, bracket{offset: int32(i), char: text[i]})
		case tRParen, tRBracket:
			top := len(l.brackets) - 1
			if top < 0 || closerOf(l.brackets[top].char) != text[i] {
				break scan
			}
			l.brackets = l.brackets[:top]
		case tString:
			if end, flags = plainStringEnd(text, i), verbatim; end < 0 {
				break scan
			}
		default:
			break scan
		}
		t := l.newToken()
		t.Start, t.End, t.kind, t.flags, t.level = int32(i), int32(end), kind, flags, uint8(len(l.brackets))
		if i = end; text[i] == ' ' {
			i++
		}
	}
	l.pos = i
}

// plainStarts gives the token that a character starts, if plainTokens reads that.
var plainStarts = func() [256]tokenKind {
	kinds := [256]tokenKind{
		',': tComma, '.': tDot, '=': tEqual, ':': tColon, '"': tString, '\'': tString,
		'(': tLParen, '[': tLBracket, ')': tRParen, ']': tRBracket,
	}
	for c := range byte(utf8.RuneSelf) {
		if isNameByte(c) && !isDigit(c) {
			kinds[c] = tName
		}
	}
	return kinds
}()

// plainStringEnd is the offset after the string at start, if that has one
// quote at each end and no backslash or control character. It is -1 otherwise.
func plainStringEnd(text string, start int) int {
	quote := text[start]
	for i := start + 1; i+chunkSize < len(text); i += chunkSize {
		c := chunkAt(text, i)
		if stops := c.equal(quote) | c.equal('\\') | c.between(0, '\r'); stops != 0 {
			if i += stops.before(); text[i] != quote || text[i+1] == quote {
				break
			}
			return i + 1
		}
	}
	return -1
}

// pastSpaces is the offset of the first byte from i on that is not a space.
func pastSpaces(text string, i int) int {
	for ; i+chunkSize <= len(text); i += chunkSize {
		if others := chunkAt(text, i).equal(' ') ^ topBits; others != 0 {
			return i + others.before()
		}
	}
	for i < len(text) && text[i] == ' ' {
		i++
	}
	return i
}
