package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"notional/analysis"
	"notional/analysis/source"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	wordToken // a keyword, an operator or a separator
	literalToken
)

// token's text tells words from all else, as a literal's keeps its quotes.
type token struct {
	source.Span
	kind       tokenKind
	literal    LiteralKind
	startsLine bool
	text       string
}

// isKeyword reports whether a word can never be a name.
func isKeyword(word string) bool {
	switch word {
	case "var", "const", "true", "false", "null", "void", "Any", "if", "else", "for", "foreach", "while", "do", "match", "case",
		"break", "return", "continue", "class", "new", "this", "base", "enum", "try", "catch", "throw", "using", "namespace",
		"public", "protected", "private", "internal", "static", "abstract", "sealed", "external", "virtual", "override":
		return true
	}
	return false
}

// isPrimitive reports whether a word names one of the language's own types.
func isPrimitive(word string) bool {
	switch word {
	case "int", "float", "char", "bool", "string", "Any", "double", "short", "long", "ushort", "uint", "ulong", "byte", "sbyte", "object":
		return true
	}
	return false
}

// IsName reports whether a program may declare something called word.
func IsName(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return startsName(first) && nameLength(word) == len(word) && !isKeyword(word) && !isPrimitive(word)
}

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func nameLength(text string) int {
	for i, r := range text {
		if !startsName(r) && !unicode.IsDigit(r) && !unicode.Is(unicode.Mn, r) {
			return i
		}
	}
	return len(text)
}

func spanOf(start, end int) source.Span { return source.Span{Start: int32(start), End: int32(end)} }

// scan cuts the whole text into tokens.
func (p *parser) scan() {
	text, startsLine := p.file.Text, true
	p.tokens = make([]token, 0, len(text)/4+1)
	for at := 0; at < len(text); {
		rest := text[at:]
		r, size := utf8.DecodeRuneInString(rest)
		next := token{kind: endToken, startsLine: startsLine}
		switch {
		case r == '\n' || r == '\r':
			startsLine = true
		case r == ' ' || r == '\t' || r == '\f' || r == '\v':
		case strings.HasPrefix(rest, "//"):
			size = lineLength(rest)
			p.tree.Comments = append(p.tree.Comments, spanOf(at, at+size))
		case strings.HasPrefix(rest, "/*"):
			inside, _, _ := strings.Cut(rest[2:], "*/")
			size = min(len(inside)+4, len(rest))
			p.report(spanOf(at, at+2), SyntaxError, "Å has no /* */ comments: start each line of a comment with //")
		case startsName(r):
			size = nameLength(rest)
			next.name(rest[:size])
		case isDigit(rest[0]):
			next.kind = literalToken
			size, next.literal = p.scanNumber(at)
		case r == '"' || r == '\'' || r == '“' || r == '‘':
			next.kind = literalToken
			size, next.literal = p.scanQuoted(at)
		case strings.ContainsRune("+-*/%=!<>&|#.:;,(){}[]", r):
			if next.kind = wordToken; len(rest) > 1 && isTwoCharacterOperator(rest[:2]) {
				size = 2
			}
		default:
			p.stray(r, spanOf(at, at+size))
		}
		if next.kind != endToken {
			if next.Span, startsLine = spanOf(at, at+size), false; next.text == "" {
				next.text = rest[:size]
			}
			p.tokens = append(p.tokens, next)
		}
		at += size
	}
	p.tokens = append(p.tokens, token{Span: spanOf(len(text), len(text)), startsLine: true})
}

func (t *token) name(word string) {
	t.kind, t.text = nameToken, norm.NFC.String(word) // Å itself can be saved in three ways
	switch {
	case word == "true" || word == "false":
		t.kind, t.literal = literalToken, BoolLiteral
	case word == "null":
		t.kind, t.literal = literalToken, NullLiteral
	case word != "Any" && isKeyword(word):
		t.kind = wordToken
	}
}

func lineLength(text string) int {
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		return end
	}
	return len(text)
}

func isTwoCharacterOperator(text string) bool {
	switch text {
	case "++", "--", "+=", "-=", "*=", "/=", "%=", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||", "=>", "::":
		return true
	}
	return false
}

func (p *parser) scanNumber(start int) (size int, kind LiteralKind) {
	text := p.file.Text[start:]
	digits := func() {
		for size < len(text) && isDigit(text[size]) {
			size++
		}
	}
	kind = IntegerLiteral
	if digits(); size+1 < len(text) && text[size] == '.' && isDigit(text[size+1]) {
		size, kind = size+1, DoubleLiteral
		digits()
	}
	suffix := text[size : size+nameLength(text[size:])]
	if suffix == "f" && kind == DoubleLiteral {
		kind = FloatLiteral
	} else if suffix != "" {
		p.report(spanOf(start, start+size+len(suffix)), SyntaxError,
			"this is no number: write an int as 7, a float as 7.0f and a double as 7.0, and do not start a name with a digit")
	}
	return size + len(suffix), kind
}

func (p *parser) scanQuoted(start int) (size int, kind LiteralKind) {
	text := p.file.Text[start:]
	opening, width := utf8.DecodeRuneInString(text)
	closing, plain, kind := opening, `"`, StringLiteral
	if opening == '\'' || opening == '‘' {
		plain, kind = "'", CharLiteral
	}
	if width > 1 {
		closing++
	}
	for size = width; size < len(text) && text[size] != '\n' && text[size] != '\r'; {
		r, length := utf8.DecodeRuneInString(text[size:])
		size += length
		switch {
		case r == '\\' && size < len(text) && strings.IndexByte(`nt\'"`, text[size]) >= 0:
			size++
		case r == '\\':
			p.report(spanOf(start+size-1, start+size), SyntaxError, `unknown escape: Å has \n, \t, \\, \' and \"`)
		case r != closing:
		case width > 1:
			p.report(spanOf(start, start+size), SyntaxError, "these are curly quotes, as a word processor makes them: use "+plain,
				replacement("Use straight quotes", spanOf(start, start+size), plain+text[width:size-length]+plain))
			return size, kind
		default:
			if kind == CharLiteral && utf8.RuneCountInString(unquote(text[:size])) != 1 {
				p.report(spanOf(start, start+size), SyntaxError, "a char holds exactly one character; a string is written in double quotes")
			}
			return size, kind
		}
	}
	p.report(spanOf(start, start+size), SyntaxError, "the closing "+plain+" is missing from this line")
	return size, kind
}

// unquote is the content of a well-formed string or char.
func unquote(written string) string {
	rest := written[1:max(1, len(written)-1)]
	var content strings.Builder
	for {
		before, after, _ := strings.Cut(rest, `\`)
		if content.WriteString(before); after == "" {
			return content.String()
		}
		switch after[0] {
		case 'n':
			content.WriteByte('\n')
		case 't':
			content.WriteByte('\t')
		default:
			content.WriteByte(after[0])
		}
		rest = after[1:]
	}
}

func (p *parser) stray(r rune, span source.Span) {
	if p.isReported(span) {
		return
	}
	switch {
	case r == '?' || r == '^' || r == '$':
		p.report(span, SyntaxError, fmt.Sprintf("'%c' has no meaning in Å", r))
	case unicode.IsSpace(r):
		p.report(span, SyntaxError, fmt.Sprintf("this is a no-break or other special space (%U), not a plain one", r),
			replacement("Use a plain space", span, " "))
	case unicode.Is(unicode.Cf, r):
		p.report(span, SyntaxError, fmt.Sprintf("there is an invisible character (%U) here", r), replacement("Remove it", span, ""))
	case r == '−' || r == '–':
		p.report(span, SyntaxError, fmt.Sprintf("%q is a dash, not a minus sign", r), replacement("Use '-'", span, "-"))
	default:
		p.report(span, SyntaxError, fmt.Sprintf("the character %q (%U) cannot be used outside a string or a comment", r, r))
	}
}

func replacement(title string, span source.Span, text string) analysis.Fix {
	return analysis.Fix{Title: title, Edits: []analysis.Edit{{Span: span, Text: text}}}
}
