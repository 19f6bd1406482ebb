package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"notional/analysis"
	"notional/analysis/source"
)

type kind uint8

const (
	endOfFile kind = iota
	newline
	identifier
	keyword
	number
	singleQuoted
	doubleQuoted
	word // an argument in command syntax
	operator
)

type token struct {
	kind kind
	text string // of a string, its value
	span source.Span
	// separated is set where white space inside brackets starts a new element.
	separated bool
}

const keywords = " break case catch classdef continue do else elseif end end_try_catch end_unwind_protect endfor endfunction" +
	" endif endparfor endswitch endwhile for function global if otherwise parfor persistent return switch try until" +
	" unwind_protect unwind_protect_cleanup while "

// Keywords lists the reserved words.
func Keywords() []string { return strings.Fields(keywords) }

func isKeyword(text string) bool { return strings.Contains(keywords, " "+text+" ") }

// IsName reports whether text can name a variable or a function.
func IsName(text string) bool {
	return text != "" && !isDigit(text[0]) && wordLength(text) == len(text) && !isKeyword(text)
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' }
func isBlank(c byte) bool  { return c == ' ' || c == '\t' || c == '\f' }

func wordLength(text string) (n int) {
	for n < len(text) && (isLetter(text[n]) || isDigit(text[n])) {
		n++
	}
	return n
}

// scanner makes the tokens of a whole file. What a space, a quote or a line end means depends on the open brackets.
type scanner struct {
	file   *File
	text   string
	at     int
	tokens []token
	// open has ( [ { for each open bracket; i for the braces of a subscript, and @ for a parameter list.
	open []byte
	// afterParameters is the token count at which an anonymous function's body starts.
	afterParameters int
	assigned        map[string]bool
}

func scan(file *File) []token {
	s := &scanner{file: file, text: file.Source.Text, assigned: map[string]bool{}, afterParameters: -1}
	for s.at < len(s.text) {
		s.next()
	}
	s.add(newline, "", s.at)
	s.add(endOfFile, "", s.at)
	return s.tokens
}

func (s *scanner) peek(ahead int) byte {
	if s.at+ahead < len(s.text) {
		return s.text[s.at+ahead]
	}
	return '\n'
}

func (s *scanner) from(start int) source.Span {
	return source.Span{Start: int32(start), End: int32(s.at)}
}

func (s *scanner) add(k kind, text string, start int) {
	s.tokens = append(s.tokens, token{kind: k, text: text, span: s.from(start)})
}

func (s *scanner) fail(start int, message string, fixes ...analysis.Fix) {
	if len(s.file.Errors) < maxErrors {
		s.file.Errors = append(s.file.Errors, &Error{Span: s.from(start), Message: message, Fixes: fixes})
	}
}

func (s *scanner) last() token {
	if len(s.tokens) == 0 {
		return token{kind: newline}
	}
	return s.tokens[len(s.tokens)-1]
}

func (s *scanner) inMatrix() bool {
	return len(s.open) > 0 && (s.open[len(s.open)-1] == '[' || s.open[len(s.open)-1] == '{')
}

func (s *scanner) afterValue() bool {
	last := s.last()
	if last.kind == operator {
		return strings.Contains(")]}'", last.text[len(last.text)-1:]) && s.afterParameters != len(s.tokens)
	}
	return last.kind != newline && last.kind != keyword
}

func (s *scanner) atStatementStart() bool {
	last := s.last()
	return len(s.open) == 0 && (last.kind == newline || last.kind == operator && (last.text == ";" || last.text == ",") ||
		last.kind == keyword && (last.text == "try" || last.text == "else"))
}

func (s *scanner) atLineEnd() bool { return s.peek(0) == '\n' || s.peek(0) == '\r' }

func (s *scanner) skipLine() {
	for !s.atLineEnd() {
		s.at++
	}
}

func (s *scanner) skipLineEnd() {
	if strings.HasPrefix(s.text[s.at:], "\r\n") {
		s.at++
	}
	s.at = min(s.at+1, len(s.text))
}

func (s *scanner) next() {
	start, c := s.at, s.peek(0)
	switch {
	case isBlank(c):
		s.at++
		return
	case c == '%' || c == '#':
		s.comment()
		return
	case strings.HasPrefix(s.text[start:], "..."):
		s.skipLine()
		s.file.Comments = append(s.file.Comments, s.from(start))
		s.skipLineEnd()
		return
	case s.atLineEnd():
		s.lineEnd()
		return
	case c >= utf8.RuneSelf:
		s.foreign()
		return
	}
	separated := s.inMatrix() && s.afterValue() && int(s.last().span.End) < start && s.startsElement()
	count := len(s.tokens)
	switch {
	case isLetter(c):
		s.word()
	case isDigit(c) || c == '.' && isDigit(s.peek(1)):
		s.number()
	case c == '"' || c == '\'' && (separated || !s.afterValue()):
		s.quoted()
	default:
		s.operator(separated)
	}
	if len(s.tokens) > count {
		s.tokens[count].separated = separated
	}
}

// startsElement tells [1 -2] from [1 - 2].
func (s *scanner) startsElement() bool {
	switch c := s.peek(0); c {
	case '+', '-':
		return !isBlank(s.peek(1))
	case '~', '!':
		return s.peek(1) != '='
	case '.':
		return isDigit(s.peek(1))
	default:
		return isLetter(c) || isDigit(c) || strings.IndexByte(`([{@'"`, c) >= 0
	}
}

func (s *scanner) comment() {
	start := s.at
	line := s.file.Source.Line(int32(start))
	alone := int(s.last().span.End) <= int(s.file.Source.LineSpan(line).Start)
	for depth := 0; ; line++ {
		s.skipLine()
		switch strings.TrimSpace(s.file.Source.LineText(line)) {
		case "%{", "#{":
			depth++
		case "%}", "#}":
			depth--
		}
		if depth <= 0 || s.at == len(s.text) {
			break
		}
		s.skipLineEnd()
	}
	s.file.Comments = append(s.file.Comments, s.from(start))
	if alone && s.last().kind != newline {
		s.skipLineEnd() // a comment line does not end a continued statement
	}
}

func (s *scanner) lineEnd() {
	start := s.at
	s.skipLineEnd()
	if len(s.open) > 0 && s.abandoned() {
		s.open = s.open[:0]
	}
	switch {
	case len(s.open) == 0:
		s.tokens = append(s.tokens, token{kind: newline, span: source.Span{Start: int32(start), End: int32(start)}})
	case s.inMatrix():
		s.add(operator, ";", start)
	}
}

// abandoned guesses from the next line that the open brackets will never be closed.
func (s *scanner) abandoned() bool {
	rest := strings.TrimLeft(s.text[s.at:], " \t")
	first := rest[:wordLength(rest)]
	after := strings.TrimLeft(rest[len(first):], " \t")
	if isKeyword(first) && (first != "end" || after == "" || after[0] == '\n' || after[0] == '\r') {
		return true
	}
	assigns := strings.HasPrefix(after, "=") && !strings.HasPrefix(after, "==")
	return first != "" && (assigns || !s.inMatrix() && s.afterValue())
}

// foreign reports a character that has come from a word processor or a slide.
func (s *scanner) foreign() {
	start := s.at
	r, size := utf8.DecodeRuneInString(s.text[start:])
	s.at += size
	cause, plain := "cannot be used outside strings and comments", ""
	switch r {
	case '‘', '’':
		cause, plain = "is a typographic quote", "'"
	case '“', '”':
		cause, plain = "is a typographic quote", `"`
	case '−', '–', '—':
		cause, plain = "is a typographic dash", "-"
	case '×':
		cause, plain = "is not the multiplication operator", "*"
	case '…':
		cause, plain = "is a typographic ellipsis", "..."
	case '\u00a0', '\u2009', '\u202f', '\u3000':
		cause, plain = "is a no-break or other special space", " "
	}
	var fixes []analysis.Fix
	if plain != "" {
		fixes = append(fixes, analysis.Fix{Title: "Replace with " + strconv.Quote(plain), Edits: []analysis.Edit{{Span: s.from(start), Text: plain}}})
	}
	s.fail(start, fmt.Sprintf("the character %q (%U) %s", r, r, cause), fixes...)
}

func (s *scanner) word() {
	start, last, first := s.at, s.last(), s.atStatementStart()
	s.at += wordLength(s.text[start:])
	text := s.text[start:s.at]
	if isKeyword(text) && len(s.open) == 0 && (last.kind != operator || last.text != ".") {
		s.add(keyword, text, start)
		return
	}
	s.add(identifier, text, start)
	if first && !s.assigned[text] && s.startsCommand() {
		s.command()
	}
}

// startsCommand tells `hold on` and `clear -x` from `a - b` and `a = 1`.
func (s *scanner) startsCommand() bool {
	gap := 0
	for isBlank(s.peek(gap)) {
		gap++
	}
	c := s.peek(gap)
	return gap > 0 && (isLetter(c) || isDigit(c) || c == '\'' || c == '"' || c == '-' && isLetter(s.peek(gap+1)))
}

func (s *scanner) command() {
	ended := func() bool { return s.atLineEnd() || strings.IndexByte(",;%#", s.peek(0)) >= 0 }
	for !ended() {
		start := s.at
		switch c := s.peek(0); {
		case isBlank(c):
			s.at++
		case c == '\'' || c == '"':
			s.quoted()
			s.tokens[len(s.tokens)-1].kind = word
		default:
			for !ended() && !isBlank(s.peek(0)) {
				s.at++
			}
			s.add(word, s.text[start:s.at], start)
		}
	}
}

func (s *scanner) number() {
	start := s.at
	digits := func() {
		for isDigit(s.peek(0)) || s.peek(0) == '_' {
			s.at++
		}
	}
	if s.peek(0) == '0' && s.peek(1)|0x20 == 'x' {
		s.at += wordLength(s.text[start:])
		s.add(number, s.text[start:s.at], start)
		return
	}
	digits()
	if s.peek(0) == '.' && strings.IndexByte(`*/\^'`, s.peek(1)) < 0 && !strings.HasPrefix(s.text[s.at:], "...") {
		s.at++
		digits()
	}
	if e := s.peek(0) | 0x20; (e == 'e' || e == 'd') && (isDigit(s.peek(1)) || (s.peek(1) == '+' || s.peek(1) == '-') && isDigit(s.peek(2))) {
		s.at += 2
		digits()
	}
	if unit := s.peek(0) | 0x20; (unit == 'i' || unit == 'j') && wordLength(s.text[s.at:]) == 1 {
		s.at++
	}
	s.add(number, s.text[start:s.at], start)
}

func (s *scanner) quoted() {
	start, quote := s.at, s.peek(0)
	var value []byte
	for s.at++; ; s.at++ {
		if s.atLineEnd() {
			s.fail(start, "this string has no closing quote")
			s.open = s.open[:0]
			break
		}
		c := s.peek(0)
		if c == quote {
			if s.at++; s.peek(0) != quote {
				break
			}
		} else if c == '\\' && quote == '"' && s.at+1 < len(s.text) {
			if s.at++; s.atLineEnd() {
				s.skipLineEnd()
				s.at--
				continue
			}
			value, c = append(value, c), s.peek(0)
		}
		value = append(value, c)
	}
	if quote == '"' {
		s.add(doubleQuoted, Unescape(string(value)), start)
	} else {
		s.add(singleQuoted, string(value), start)
	}
}

const (
	escapeLetters = `abfnrtv\'"`
	escapedBytes  = "\a\b\f\n\r\t\v\\'\""
)

// Unescape replaces the backslash sequences of a double-quoted string or a format.
func Unescape(text string) string {
	var out []byte
	for {
		before, rest, found := strings.Cut(text, `\`)
		if !found || rest == "" {
			return string(out) + text
		}
		out = append(out, before...)
		if at := strings.IndexByte(escapeLetters, rest[0]); at >= 0 {
			out, text = append(out, escapedBytes[at]), rest[1:]
			continue
		}
		start, base, digits := 0, 8, "01234567"
		if rest[0] == 'x' {
			start, base, digits = 1, 16, "0123456789abcdefABCDEF"
		}
		end := start
		for end < min(3, len(rest)) && strings.IndexByte(digits, rest[end]) >= 0 {
			end++
		}
		if code, err := strconv.ParseUint(rest[start:end], base, 16); err == nil {
			out, text = append(out, byte(code)), rest[end:]
		} else {
			out, text = append(out, rest[0]), rest[1:]
		}
	}
}

func (s *scanner) operator(separated bool) {
	const pairs = ` == ~= != <= >= && || .* ./ .\ .^ .' ** += -= *= /= ^= |= &= `
	start, size := s.at, 1
	rest := s.text[start:]
	if len(rest) > 1 && !isBlank(rest[1]) && strings.Contains(pairs, " "+rest[:2]+" ") {
		size = 2
	}
	if size == 2 && rest[0] == '.' && rest[1] != '\'' && s.peek(2) == '=' && s.peek(3) != '=' {
		size = 3
	}
	s.at += size
	text, last := rest[:size], s.last()
	switch text {
	case "(", "[", "{":
		bracket := text[0]
		if bracket == '{' && s.afterValue() && !separated {
			bracket = 'i'
		} else if bracket == '(' && last.kind == operator && last.text == "@" {
			bracket = '@'
		}
		s.open = append(s.open, bracket)
	case ")", "]", "}":
		if depth := len(s.open) - 1; depth >= 0 {
			if s.open[depth] == '@' {
				s.afterParameters = len(s.tokens) + 1
			}
			s.open = s.open[:depth]
		}
	case "=":
		if last.kind == identifier {
			s.assigned[last.text] = true
		}
	case ">":
		if last.kind == newline && s.peek(0) == '>' {
			s.at++
			s.fail(start, "the prompt >> is not part of the program", analysis.Fix{Title: "Remove the prompt", Edits: []analysis.Edit{{Span: s.from(start)}}})
			return
		}
	case "~", "~=":
		text = "!" + text[1:]
	case "**":
		text = "^"
	}
	s.add(operator, text, start)
}
