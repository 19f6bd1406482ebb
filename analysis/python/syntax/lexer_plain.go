package syntax

import "unicode/utf8"

// plainTokens is a short cut through the names and punctuation that make up most of a line. It stops before
// anything else, near the end of the text, and where a list would have to grow: making no calls keeps it in registers.
func (l *lexer) plainTokens() {
	text, i := l.text, l.pos
	room, count := l.tokens[len(l.tokens):cap(l.tokens)], 0
scan:
	for ; count < len(room) && i < len(text)-chunkSize; count++ {
		first := chunkAt(text, i)
		kind, end := plainStarts[byte(first)], i+1
		switch second := byte(first >> 8); kind {
		case tName:
			letters := first.nameBytes()
			kind, end = shortWordKind(first.leading(letters)), i+letters.leading()
			for mayExtendName[text[end]] {
				if !isNameByte(text[end]) || end >= len(text)-chunkSize {
					break scan
				}
				kind, end = tName, end+chunkAt(text, end).nameBytes().leading()
			}
		case tComma:
		case tDot:
			if plainStarts[second] != tName {
				break scan
			}
		case tEqual, tColon:
			if second == '=' || len(l.fstrings) > 0 {
				break scan
			}
		case tLParen, tLBracket:
			depth := len(l.brackets)
			if depth >= cap(l.brackets) || depth >= maxBrackets {
				break scan
			}
			l.brackets = l.brackets[:depth+1]
			l.brackets[depth] = bracket{offset: int32(i), char: byte(first)}
		case tRParen, tRBracket:
			top := len(l.brackets) - 1
			if top < 0 || closerOf(l.brackets[top].char) != byte(first) {
				break scan
			}
			l.brackets = l.brackets[:top]
		default:
			break scan
		}
		t := &room[count]
		t.Start, t.End, t.kind, t.flags, t.op, t.level = int32(i), int32(end), kind, 0, 0, uint8(len(l.brackets))
		i = end + int(oneIfSpace[text[end]])
	}
	l.pos, l.tokens = i, l.tokens[:len(l.tokens)+count]
}

// plainStarts gives the token that a character starts, if plainTokens reads that.
var plainStarts = func() [256]tokenKind {
	kinds := [256]tokenKind{',': tComma, '.': tDot, '=': tEqual, ':': tColon, '(': tLParen, '[': tLBracket, ')': tRParen, ']': tRBracket}
	for c := range byte(utf8.RuneSelf) {
		if isNameByte(c) && !isDigit(c) {
			kinds[c] = tName
		}
	}
	return kinds
}()

// mayExtendName holds for quotes too, since the name may be the prefix of a string.
var mayExtendName = func() (extends [256]bool) {
	for c := range extends {
		extends[c] = isNameByte(byte(c)) || c >= utf8.RuneSelf || c == '"' || c == '\''
	}
	return extends
}()

var oneIfSpace = [256]uint8{' ': 1}

// plainString reads a string if it has one quote at each end, and no backslash.
func (l *lexer) plainString() bool {
	start, quote := l.pos, l.text[l.pos]
	end := nextStop(l.text, start+1, quote)
	if l.byteAt(end) != quote || l.byteAt(end+1) == quote {
		return false
	}
	l.pos = end + 1
	l.emit(tString, start, verbatim)
	return true
}

// plainNumber reads an integer if it is nothing but digits, with no zero before the others.
func (l *lexer) plainNumber() bool {
	start, end := l.pos, l.pos+1
	for l.text[start] != '0' && isDigit(l.byteAt(end)) {
		end++
	}
	if next := l.byteAt(end); next == '.' || isNameByte(next) {
		return false
	}
	l.pos = end
	l.emit(tNumber, start, 0)
	return true
}

// pastSpaces is the offset of the first byte from i on that is not a space.
func pastSpaces(text string, i int) int {
	for ; i < len(text)-chunkSize; i += chunkSize {
		if others := chunkAt(text, i) ^ ' '*eachByte; others != 0 {
			return i + marks(others).before()
		}
	}
	for i < len(text) && text[i] == ' ' {
		i++
	}
	return i
}
