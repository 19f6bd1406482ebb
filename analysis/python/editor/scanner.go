package editor

import (
	"slices"
	"strings"

	"notional/analysis/source"
)

// keywords are the words that can never be names.
var keywords = []string{
	"False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del",
	"elif", "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is", "lambda",
	"nonlocal", "not", "or", "pass", "raise", "return", "try", "while", "with", "yield",
}

// statementKeywords cannot stand inside brackets, so one at the start of a line shows that a bracket above was left open.
var statementKeywords = []string{
	"assert", "break", "class", "continue", "def", "del", "elif", "except", "finally", "global", "import",
	"nonlocal", "pass", "raise", "return", "try", "while", "with",
}

// scanner reads text up to a cursor, to say what is being typed there. The tree
// cannot, as the line under the cursor seldom parses.
type scanner struct {
	text      string
	offset    int32
	levels    []level // the open brackets and strings, after one for the top level
	statement int32   // where the current statement starts
	inComment bool
}

type level struct {
	opener    byte   // a bracket; ':' in a format specification; 0 at the top level and in a string
	quote     string // what ends the string
	formatted bool
	// callee is the operand before the bracket.
	callee source.Span
	// operand is where the chain of names, dots and brackets that reaches the scanner starts, or -1.
	operand int32
	// arguments holds the start of each item between commas.
	arguments []int32
	lambdas   int // how many are still reading their parameters
}

func newScanner(text string) *scanner { return &scanner{text: text, levels: []level{{operand: -1}}} }

func (s *scanner) top() *level { return &s.levels[len(s.levels)-1] }

func (s *scanner) inCode() bool { return !s.inComment && s.top().quote == "" && s.top().opener != ':' }

func (s *scanner) push(l level) {
	l.operand = -1
	s.levels = append(s.levels, l)
}

func (s *scanner) pop() { s.levels = s.levels[:max(1, len(s.levels)-1)] }

func isWordByte(c byte) bool {
	return c >= 0x80 || c == '_' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

func (s *scanner) advance(end int32) {
	for s.offset < end {
		rest := s.text[s.offset:end]
		switch c := rest[0]; {
		case s.inComment && c != '\n' && c != '\r':
			s.offset++
		case c == '\\' && len(rest) > 1 && rest[1] != '{':
			s.offset += 2
			if strings.HasPrefix(rest, "\\\r\n") {
				s.offset++
			}
		case s.inComment || s.inCode():
			s.inComment = false
			s.offset += int32(s.code(rest))
		default:
			s.offset += int32(s.literal(rest))
		}
	}
}

// literal reads a little of a string or format specification, and returns how much.
func (s *scanner) literal(rest string) int {
	l := *s.top()
	switch c := rest[0]; {
	case l.quote != "" && strings.HasPrefix(rest, l.quote):
		s.pop()
		return len(l.quote)
	case len(l.quote) < 3 && (c == '\n' || c == '\r'):
		s.pop()
		return 0
	case l.formatted && strings.HasPrefix(rest, "{{"):
		return 2
	case c == '{' && (l.formatted || l.opener == ':'):
		s.push(level{opener: '{', formatted: true})
	case c == '}' && l.opener == ':':
		s.pop()
	}
	return 1
}

// code reads one token, and returns its length.
func (s *scanner) code(rest string) int {
	l := s.top()
	switch c := rest[0]; c {
	case ' ', '\t', '\f', '.':
	case '#':
		s.inComment = true
	case '\n', '\r', ';':
		if l.formatted && len(s.levels[len(s.levels)-2].quote) == 1 { // a field that was left open
			s.pop()
			return 0
		}
		if len(s.levels) == 1 {
			l.operand, s.statement = -1, s.offset+1
		}
	case '"', '\'':
		return s.quote(rest)
	case '(', '[', '{':
		opened := level{opener: c, arguments: []int32{s.offset + 1}}
		if l.operand >= 0 {
			opened.callee = source.Span{Start: l.operand, End: s.offset}
		} else {
			l.operand = s.offset
		}
		s.push(opened)
	case ')', ']', '}':
		s.pop()
	case ',':
		if l.operand = -1; l.lambdas == 0 && len(s.levels) > 1 {
			l.arguments = append(l.arguments, s.offset+1)
		}
	case ':':
		if l.operand = -1; l.formatted {
			*l = level{opener: ':'}
		}
		l.lambdas = max(0, l.lambdas-1)
	default:
		if isWordByte(c) {
			return s.word(rest)
		}
		l.operand = -1
	}
	return 1
}

func (s *scanner) quote(rest string) int {
	quote := rest[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(rest, triple) {
		quote = triple
	}
	prefix := strings.ToLower(s.text[s.wordStart(s.offset):s.offset])
	if s.top().operand < 0 {
		s.top().operand = s.offset
	}
	s.push(level{quote: quote, formatted: prefix == "f" || prefix == "fr" || prefix == "rf"})
	return len(quote)
}

func (s *scanner) word(rest string) int {
	length := 1
	for length < len(rest) && isWordByte(rest[length]) {
		length++
	}
	word, previous := rest[:length], s.previous(s.offset)
	if len(s.levels) > 1 && (previous == '\n' || previous == '\r') && slices.Contains(statementKeywords, word) {
		s.levels, s.statement = s.levels[:1], s.offset
	}
	switch l := s.top(); {
	case word == "lambda":
		l.lambdas++
		l.operand = -1
	case slices.Contains(keywords, word):
		l.operand = -1
	case previous != '.':
		l.operand = s.offset
	}
	return length
}

// previous is the last byte before offset that is not a space, or 0.
func (s *scanner) previous(offset int32) byte {
	before := strings.TrimRight(s.text[:offset], " \t\f")
	if before == "" {
		return 0
	}
	return before[len(before)-1]
}

func (s *scanner) wordStart(offset int32) int32 {
	for offset > 0 && isWordByte(s.text[offset-1]) {
		offset--
	}
	return offset
}

// fragment is what the text of a span means at the scanner's place in the home file.
func (q *query) fragment(span source.Span) value {
	f := q.home
	return q.infer(context{f, f.result.ScopeAt(span.Start)}, parseFragment(f.source.Slice(span)))
}
