package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"notional/analysis/source"
)

// lexer cuts a whole file into tokens. It stops at the first fault, as CPython's
// does, unless it has a repairer: then it reports faults and mends them.
type lexer struct {
	file     *source.File
	text     string
	hasCR    bool
	pos      int
	tokens   []token
	comments []source.Span
	brackets []bracket
	indents  []indent
	fstrings []fstring
	halt     *halt
	repair   *repairer
}

type bracket struct {
	offset int32
	char   byte
	field  bool // it opens a replacement field
}

// halt is the fault that ended the tokens.
type halt struct {
	err *Error
	// urgent faults are reported in preference to a parser's error earlier in the file.
	urgent bool
	// unclosed is the complaint about the innermost bracket that was open, if any.
	unclosed *Error
}

func span(start, end int) source.Span { return source.Span{Start: int32(start), End: int32(end)} }

func syntaxError(at source.Span, format string, args ...any) *Error {
	return &Error{Span: at, Class: "SyntaxError", Message: fmt.Sprintf(format, args...)}
}

func (e *Error) withClass(class string) *Error {
	e.Class = class
	return e
}

// fail reports a fault in the characters of a token.
func (l *lexer) fail(start, end int, format string, args ...any) {
	l.report(syntaxError(span(start, min(end, len(l.text))), format, args...), len(l.fstrings) == 0)
}

func (l *lexer) report(err *Error, urgent bool) {
	switch {
	case l.repair != nil:
		l.repair.faults = append(l.repair.faults, lexFault{err, len(l.tokens)})
	case l.halt == nil:
		l.halt = &halt{err: err, urgent: urgent}
		if !urgent && len(l.fstrings) == 0 && len(l.brackets) > 0 {
			l.halt.unclosed = l.neverClosed()
		}
		l.emit(tError, l.pos, 0)
	}
}

func (l *lexer) neverClosed() *Error {
	open := l.brackets[len(l.brackets)-1]
	return syntaxError(source.Span{Start: open.offset, End: open.offset + 1}, "'%c' was never closed", open.char)
}

// emit adds the token that runs from start to the current position.
func (l *lexer) emit(kind tokenKind, start int, flags uint8) {
	t := l.newToken()
	t.Start, t.End, t.kind, t.flags, t.level = int32(start), int32(l.pos), kind, flags, uint8(len(l.brackets))
}

// newToken adds a token to be filled in place, which avoids a slow copy of fields that were only just written.
func (l *lexer) newToken() *token {
	l.tokens = append(l.tokens, token{})
	return &l.tokens[len(l.tokens)-1]
}

func (l *lexer) byteAt(i int) byte {
	if i < len(l.text) {
		return l.text[i]
	}
	return 0
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }
func isDigit(c byte) bool   { return c-'0' < 10 }

// nameBytes has a 1 for each ASCII character that can continue a name.
const nameBytes = "" +
	"0000000000000000000000000000000000000000000000001111111111000000" +
	"0111111111111111111111111110000101111111111111111111111111100000" +
	"0000000000000000000000000000000000000000000000000000000000000000" +
	"0000000000000000000000000000000000000000000000000000000000000000"

func isNameByte(c byte) bool { return nameBytes[c] == '1' }

// pastLineEnd is the offset after the line end at i.
func pastLineEnd(text string, i int) int {
	if strings.HasPrefix(text[i:], "\r\n") {
		return i + 2
	}
	return min(i+1, len(text))
}

// lineEnd is the offset of the first line end from i on.
func (l *lexer) lineEnd(i int) int {
	if !l.hasCR {
		return i + indexOrEnd(l.text[i:], '\n')
	}
	for i < len(l.text) && !isLineEnd(l.text[i]) {
		i++
	}
	return i
}

func indexOrEnd(text string, c byte) int {
	if i := strings.IndexByte(text, c); i >= 0 {
		return i
	}
	return len(text)
}

// lastOffset is the end of the last line, where CPython places the end of the file.
func (l *lexer) lastOffset() int {
	return len(strings.TrimSuffix(strings.TrimSuffix(l.text, "\n"), "\r"))
}

func (l *lexer) run() {
	l.hasCR = strings.IndexByte(l.text, '\r') >= 0
	l.indents = append(l.indents, indent{})
	for l.halt == nil && l.indentation() {
		if l.repair != nil {
			l.repairedLine()
		} else {
			l.logicalLine()
		}
	}
	if l.halt == nil {
		l.pos = l.lastOffset()
		for range l.indents[1:] {
			l.emit(tDedent, l.pos, 0)
		}
		l.emit(tEnd, l.pos, 0)
	}
	// Padding lets the parser look ahead without checking bounds.
	last := l.tokens[len(l.tokens)-1]
	l.tokens = append(l.tokens, last, last)
}

// logicalLine reads up to and including a newline token.
func (l *lexer) logicalLine() {
	text := l.text
	for l.halt == nil {
		l.plainTokens()
		i := l.pos
		if i == len(text) {
			if l.endOfLine(i) {
				return
			}
			continue
		}
		switch c := text[i]; c {
		case ' ':
			l.pos = pastSpaces(text, i)
		case '\t', '\f':
			l.pos++
		case '#', '\r':
			l.skipComment()
			if l.endOfLine(i) {
				return
			}
		case '\n':
			if len(l.brackets)+len(l.fstrings) == 0 {
				l.emit(tNewline, i, 0)
				l.pos++
				return
			}
			if l.endOfLine(i) {
				return
			}
		case '(', '[', '{':
			l.open(c, false)
		case ')', ']', '}':
			l.close(c)
		case ',':
			l.pos++
			l.emit(tComma, i, 0)
		case '"', '\'':
			if !l.plainString() {
				l.stringLiteral(i, 0)
			}
		case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
			if !l.plainNumber() {
				l.number()
			}
		case '\\':
			l.continuation()
		default:
			if isNameByte(c) || c >= utf8.RuneSelf {
				l.word()
			} else {
				l.operator(c)
			}
		}
	}
}

func (l *lexer) skipComment() {
	if start := l.pos; l.byteAt(start) == '#' {
		l.pos = l.lineEnd(start)
		l.comments = append(l.comments, span(start, l.pos))
	}
}

// endOfLine passes a line end, and reports whether that ends the logical line, whose last token ends by start.
func (l *lexer) endOfLine(start int) bool {
	if l.repair != nil && len(l.brackets)+len(l.fstrings) > 0 && l.endsOpenLine() {
		l.closeAll(start)
	}
	ends := len(l.brackets) == 0
	if ends {
		l.emit(tNewline, start, 0)
	} else if l.pos == len(l.text) {
		l.report(l.neverClosed(), false)
	}
	l.pos = pastLineEnd(l.text, l.pos)
	return ends
}

// continuation passes a backslash and the line end that must follow it.
func (l *lexer) continuation() {
	l.pos++
	if l.pos < len(l.text) && !isLineEnd(l.text[l.pos]) {
		_, size := utf8.DecodeRuneInString(l.text[l.pos:])
		l.report(syntaxError(span(l.pos, l.pos+size), "unexpected character after line continuation character"), false)
		if end := l.lineEnd(l.pos); strings.TrimSpace(l.text[l.pos:end]) == "" {
			l.pos = pastLineEnd(l.text, end)
		}
		return
	}
	end := l.pos
	if l.pos = pastLineEnd(l.text, end); l.pos == len(l.text) {
		if len(l.brackets) == 0 {
			l.report(syntaxError(span(end, end), "unexpected EOF while parsing"), false)
		}
	}
}

func (l *lexer) word() {
	text, start := l.text, l.pos
	i := start
	for i < len(text) && isNameByte(text[i]) {
		i++
	}
	l.pos = i
	if i < len(text) {
		if c := text[i]; c >= utf8.RuneSelf {
			l.unicodeWord(start)
			return
		} else if (c == '"' || c == '\'') && i-start <= 2 && l.prefixedString(start) {
			return
		}
	}
	l.emit(keywordKind(text[start:i]), start, 0)
}

func (l *lexer) unicodeWord(start int) {
	for l.pos < len(l.text) {
		r, size := utf8.DecodeRuneInString(l.text[l.pos:])
		if r < utf8.RuneSelf && !isNameByte(byte(r)) {
			break
		}
		if r >= utf8.RuneSelf && !IsNameRune(r, l.pos == start) {
			if l.repair != nil && l.pos > start {
				break
			}
			l.invalidCharacter(r, size)
			return
		}
		l.pos += size
	}
	l.emit(keywordKind(l.text[start:l.pos]), start, nonASCIIName)
}

func (l *lexer) invalidCharacter(r rune, size int) {
	start := l.pos
	l.pos += size
	if unicode.IsPrint(r) {
		l.fail(start, l.pos, "invalid character '%c' (U+%04X)", r, r)
	} else {
		l.fail(start, l.pos, "invalid non-printable character U+%04X", r)
	}
	if l.repair != nil {
		l.readAsMeant(r, start)
	}
}

func (l *lexer) open(c byte, field bool) {
	start := l.pos
	l.pos++
	if len(l.brackets) >= maxBrackets {
		l.fail(start, l.pos, "too many nested parentheses")
		l.pos = l.lineEnd(l.pos)
		return
	}
	l.brackets = append(l.brackets, bracket{int32(start), c, field})
	kind, _ := bracketKinds(c)
	l.emit(kind, start, 0)
}

func bracketKinds(opener byte) (opening, closing tokenKind) {
	switch opener {
	case '(':
		return tLParen, tRParen
	case '[':
		return tLBracket, tRBracket
	}
	return tLBrace, tRBrace
}

func closerOf(opener byte) byte {
	if opener == '(' {
		return ')'
	}
	return opener + 2
}

func (l *lexer) close(c byte) {
	start := l.pos
	l.pos++
	if len(l.brackets) == 0 {
		l.fail(start, l.pos, "unmatched '%c'", c)
		return
	}
	open := l.brackets[len(l.brackets)-1]
	if closerOf(open.char) != c {
		l.mismatch(open, c, start)
		if l.repair == nil || !l.closeMismatched(c, start) {
			return
		}
		open = l.brackets[len(l.brackets)-1]
	}
	l.popBracket(start)
	if open.field {
		l.fstringText(false)
	}
}

// popBracket emits the closer of the innermost bracket.
func (l *lexer) popBracket(start int) {
	open := l.brackets[len(l.brackets)-1]
	l.brackets = l.brackets[:len(l.brackets)-1]
	_, kind := bracketKinds(open.char)
	l.emit(kind, start, 0)
}

func (l *lexer) mismatch(open bracket, closer byte, at int) {
	const message = "closing parenthesis '%c' does not match opening parenthesis '%c'"
	switch line := l.file.Line(open.offset); {
	case open.field:
		l.fail(at, at+1, "f-string: unmatched '%c'", closer)
	case line == l.file.Line(int32(at)):
		l.fail(at, at+1, message, closer, open.char)
	default:
		l.fail(at, at+1, message+" on line %d", closer, open.char, line)
	}
}

// operators gives the token for a character alone, doubled, and before "=" where that is no augmented assignment.
var operators = [utf8.RuneSelf]struct{ single, double, beforeEqual tokenKind }{
	'+': {single: tPlus}, '-': {single: tMinus}, '%': {single: tPercent}, '@': {single: tAt},
	'&': {single: tAmpersand}, '|': {single: tPipe}, '^': {single: tCaret}, '~': {single: tTilde},
	'*': {single: tStar, double: tDoubleStar}, '/': {single: tSlash, double: tDoubleSlash},
	'<': {tLess, tLShift, tLessEq}, '>': {tGreater, tRShift, tGreaterEq},
	'=': {single: tEqual, beforeEqual: tEqEq}, '!': {single: tBang, beforeEqual: tNotEq},
	':': {single: tColon, beforeEqual: tWalrus}, ';': {single: tSemicolon}, '.': {single: tDot},
	'$': {single: tStray}, '?': {single: tStray}, '`': {single: tStray},
}

func (l *lexer) operator(c byte) {
	start, next := l.pos, l.byteAt(l.pos+1)
	forms := operators[c]
	kind, size := forms.single, 1
	switch {
	case kind == tEnd:
		l.invalidCharacter(rune(c), 1)
		return
	case c == '.' && isDigit(next):
		l.number()
		return
	case c == '.' && next == '.' && l.byteAt(start+2) == '.':
		kind, size = tEllipsis, 3
	case c == ':' && len(l.fstrings) > 0 && len(l.brackets) > 0 && l.brackets[len(l.brackets)-1].field:
		l.pos++
		l.emit(tColon, start, 0)
		l.fstringText(true)
		return
	case next == '=' && forms.beforeEqual != tEnd:
		kind, size = forms.beforeEqual, 2
	case next == c && forms.double != tEnd:
		kind, size = forms.double, 2
	case next == '>' && c == '-':
		kind, size = tArrow, 2
	case next == '>' && c == '<':
		kind, size = tStray, 2
	}
	l.pos += size
	if infix[kind].prec >= precBitOr && l.byteAt(l.pos) == '=' {
		l.pos++
		l.emit(tAugAssign, start, 0)
		l.tokens[len(l.tokens)-1].op = infix[kind].op
		return
	}
	l.emit(kind, start, 0)
}
