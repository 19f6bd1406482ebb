package syntax

import (
	"strings"
	"unicode/utf8"

	"notional/analysis"
)

// repairer lets a lexer make sense of broken text. Its tokens have balanced brackets.
//
// A bracket left open would swallow the rest of the file. So when a logical line
// runs into something that cannot be in brackets, those still open are noted as
// unclosed and the line is read again, ending where the layout suggests.
type repairer struct {
	faults   []lexFault
	unclosed map[int32]bool
	first    int  // the first token of the logical line
	again    bool // the line must be read again
	budget   int  // bytes that may still be read again, which keeps the cost linear

	prompts []analysis.Edit         // these remove the >>> of an interactive session
	plain   map[int32]analysis.Edit // these replace look-alike characters, by offset
}

type lexFault struct {
	err   *Error
	token int // the one that followed
}

func (l *lexer) repairedLine() {
	r := l.repair
	pos, comments, faults := l.pos, len(l.comments), len(r.faults)
	r.first = len(l.tokens)
	for {
		r.again = false
		if l.logicalLine(); !r.again {
			return
		}
		r.budget -= l.pos - pos
		l.pos, l.tokens, l.comments, r.faults = pos, l.tokens[:r.first], l.comments[:comments], r.faults[:faults]
	}
}

func (r *repairer) markUnclosed(brackets []bracket) {
	for _, open := range brackets {
		if !r.unclosed[open.offset] {
			r.unclosed[open.offset] = true
			r.again = r.budget > 0
		}
	}
}

// endsOpenLine decides, at a line end inside brackets, whether the statement stops here.
func (l *lexer) endsOpenLine() bool {
	r := l.repair
	if len(l.brackets) == 0 || r.again {
		return true
	}
	last := l.tokens[len(l.tokens)-1]
	if l.pos < len(l.text) && strings.ContainsAny(l.text[last.End:l.pos], "\r\n") {
		return false // decided at the end of the last line with code
	}
	depth, next := l.nextCodeLine()
	word := 0
	for word < len(next) && isNameByte(next[word]) {
		word++
	}
	if next == "" || keywordKind(next[:word]).onlyInStatements() {
		r.markUnclosed(l.brackets)
		return true
	}
	switch {
	case !r.unclosed[l.brackets[len(l.brackets)-1].offset] || strings.IndexByte(")]}", next[0]) >= 0:
		return false
	case depth <= l.indents[len(l.indents)-1].wide:
		return true
	}
	return l.tokens[r.first].kind.startsHeader() && !last.kind.needsMore() ||
		last.kind == tColon && l.brackets[len(l.brackets)-1].char != '{'
}

// nextCodeLine is the indentation of the next line with code, and the text from there on.
func (l *lexer) nextCodeLine() (depth int, text string) {
	for i := l.pos; i < len(l.text); i++ {
		switch c := l.text[i]; {
		case c == ' ':
			depth++
		case c == '\t':
			depth += 8 - depth%8
		case c == '#':
			i = l.lineEnd(i) - 1
		case isLineEnd(c) || c == '\f':
			depth = 0
		default:
			return depth, l.text[i:]
		}
	}
	return 0, ""
}

// closeAll supplies, at offset at, the closing brackets and quotes that the line lacks.
func (l *lexer) closeAll(at int) {
	if len(l.brackets) > 0 {
		l.report(l.neverClosed(), false)
	}
	pos := l.pos
	l.pos = at
	for len(l.brackets)+len(l.fstrings) > 0 {
		if n := len(l.fstrings); n > 0 && l.fstrings[n-1].brackets >= len(l.brackets) {
			l.endFString(at)
		} else {
			l.popBracket(at)
		}
	}
	l.pos = pos
}

// closeMismatched reports whether a closer of the wrong kind should close the
// innermost bracket, after closing any that it skips.
func (l *lexer) closeMismatched(closer byte, at int) bool {
	top := len(l.brackets) - 1
	if l.brackets[top].field {
		return false
	}
	if l.file.Line(l.brackets[top].offset) != l.file.Line(int32(at)) {
		l.repair.markUnclosed(l.brackets[top:])
	}
	if top > 0 && closerOf(l.brackets[top-1].char) == closer && l.byteAt(l.pos) != closer {
		l.pos = at
		l.popBracket(at)
		l.pos++
	}
	return true
}

// skipPasted passes an interpreter's prompt or an odd space in the indentation.
func (l *lexer) skipPasted(depth *indent) bool {
	r, start := l.repair, l.pos
	rest := l.text[start:]
	if strings.HasPrefix(rest, ">>>") || r.prompts != nil && depth.wide == 0 && strings.HasPrefix(rest, "...") {
		if r.prompts == nil {
			l.fail(start, start+2, "invalid syntax")
		}
		l.pos += len(rest) - len(strings.TrimPrefix(rest[3:], " "))
		r.prompts = append(r.prompts, analysis.Edit{Span: span(start, l.pos)})
		return true
	}
	odd, size := utf8.DecodeRuneInString(rest)
	meant, known := plainForm(odd)
	if !known || meant != " " && meant != "" {
		return false
	}
	l.invalidCharacter(odd, size)
	depth.wide += len(meant)
	depth.narrow += len(meant)
	return true
}

// readAsMeant makes a token of the invalid character r at start, if it is clear what it stands for.
func (l *lexer) readAsMeant(r rune, start int) {
	meant, known := plainForm(r)
	if !known {
		l.emit(tStray, start, 0)
		return
	}
	replace := func(start int) { l.repair.plain[int32(start)] = analysis.Edit{Span: span(start, l.pos), Text: meant} }
	replace(start)
	switch meant {
	case "", " ":
	case `"`, "'":
		for l.pos < len(l.text) && !isLineEnd(l.text[l.pos]) {
			next, size := utf8.DecodeRuneInString(l.text[l.pos:])
			l.pos += size
			if string(next) == meant {
				break
			}
			// A curly apostrophe before a letter is part of the text.
			if closer, _ := plainForm(next); closer == meant && (meant == `"` || !isNameByte(l.byteAt(l.pos))) {
				replace(l.pos - size)
				break
			}
		}
		l.emit(tString, start, unterminated)
	case ",":
		l.emit(tComma, start, 0)
	default:
		l.emit(tMinus, start, 0) // any operator keeps the names on both sides
	}
}
