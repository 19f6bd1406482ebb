package regex

import (
	"strconv"
	"strings"
	"unicode"

	"notional/analysis/python/syntax"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/text"
)

const (
	decimal = "0123456789"
	octal   = "01234567"
)

func newScanner(source string, isBytes bool) scanner {
	if !isBytes {
		return scanner{chars: text.Chars(source)}
	}
	chars := make([]rune, len(source))
	for i := range chars {
		chars[i] = rune(source[i])
	}
	return scanner{chars: chars, isBytes: true}
}

func isIn(char rune, choices string) bool { return char != end && strings.ContainsRune(choices, char) }
func isASCIILetter(char rune) bool        { return 'a' <= char|0x20 && char|0x20 <= 'z' }

// since is what has been read from a position on.
func (s *scanner) since(start int) string {
	var read []byte
	for _, char := range s.chars[start:s.at] {
		read = py.AppendChar(read, char)
	}
	return string(read)
}

func (s *scanner) takeWhile(most int, choices string) string {
	start := s.at
	for s.at-start < most && isIn(s.peek(), choices) {
		s.at++
	}
	return s.since(start)
}

// escaped reads the character after a backslash.
func (s *scanner) escaped() rune {
	if s.peek() == end {
		s.fail(s.at-1, "bad escape (end of pattern)")
	}
	return s.next()
}

// name reads up to a closing character, and tells where it began.
func (s *scanner) name(closer rune, what string) (name string, start int) {
	for start = s.at; s.peek() != closer && s.peek() != end; {
		if s.next() == '\\' {
			s.escaped()
		}
	}
	name = s.since(start)
	if closed := s.take(closer); name == "" {
		s.fail(start, "missing %s name", what)
	} else if !closed {
		s.fail(start, "missing %c, unterminated name", closer)
	}
	return name, start
}

func (s *scanner) checkGroupName(name string, start int) {
	if shown := text.Quote(name); s.isBytes && (text.ASCII(name) != name || !text.IsIdentifier(name)) {
		s.fail(start, "bad character in group name %s", text.ASCII(shown))
	} else if !text.IsIdentifier(name) {
		s.fail(start, "bad character in group name %s", shown)
	}
}

// groupNumber reads a name that is all digits.
func (s *scanner) groupNumber(name string, start int) (int, bool) {
	if strings.Trim(name, decimal) != "" {
		return 0, false
	}
	number, err := strconv.ParseInt(name, 10, 31)
	if err != nil {
		s.fail(start, "invalid group reference %s", strings.TrimLeft(name, "0"))
	}
	return int(number), true
}

func controlEscape(letter rune) (rune, bool) {
	if index := strings.IndexRune(`abfnrtv\`, letter); index >= 0 {
		return rune("\a\b\f\n\r\t\v\\"[index]), true
	}
	return letter, false
}

// numericEscape reads on from a backslash and a digit: an octal character or, if group is not 0, a reference.
func (s *scanner) numericEscape(start int) (char rune, group int) {
	s.at = start + 1
	if digits := s.takeWhile(3, octal); len(digits) == 3 || strings.HasPrefix(digits, "0") {
		return s.octalChar(start), 0
	}
	s.at = start + 1
	group, _ = strconv.Atoi(s.takeWhile(2, decimal))
	return 0, group
}

func (s *scanner) octalChar(start int) rune {
	code, _ := strconv.ParseInt(s.since(start+1), 8, 32)
	if code > 0xff {
		s.fail(start, "octal escape value %s outside of range 0-0o377", s.since(start))
	}
	return rune(code)
}

// charEscape reads on from a backslash and a letter that stand for one character, in a set or outside.
func (s *scanner) charEscape(start int, letter rune) rune {
	if char, ok := controlEscape(letter); ok {
		return char
	}
	switch {
	case letter == 'x' || !s.isBytes && isIn(letter, "uU"):
		count := 2 << strings.IndexRune("xuU", letter)
		digits := s.takeWhile(count, decimal+"abcdefABCDEF")
		if len(digits) < count {
			s.fail(start, "incomplete escape %s", s.since(start))
		} else if code, _ := strconv.ParseInt(digits, 16, 64); code <= unicode.MaxRune {
			return rune(code)
		}
	case letter == 'N' && !s.isBytes:
		if !s.take('{') {
			s.fail(s.at, "missing {")
		}
		name, _ := s.name('}', "character")
		char, ok := syntax.RuneNamed(name)
		if !ok {
			s.fail(start, "undefined character name %s", text.Quote(name))
		}
		return char
	case isIn(letter, octal):
		s.takeWhile(2, octal)
		return s.octalChar(start)
	case !isASCIILetter(letter) && !isIn(letter, decimal):
		return letter
	}
	s.fail(start, "bad escape %s", s.since(start))
	return 0
}

// Piece is a part of a replacement: text, then a group unless that is -1.
type Piece struct {
	Text  string
	Group int
}

// ParseTemplate reads a replacement.
func (p *Pattern) ParseTemplate(template string, isBytes bool) (pieces []Piece, err error) {
	defer catch(&err)
	s := newScanner(template, isBytes)
	var literal []byte
	for s.peek() != end {
		char, group := s.next(), -1
		if char == '\\' {
			char, group = p.templateEscape(&s)
		}
		if group >= 0 {
			pieces, literal = append(pieces, Piece{string(literal), group}), nil
		} else {
			literal = appendChar(literal, char, isBytes)
		}
	}
	return append(pieces, Piece{string(literal), -1}), nil
}

func appendChar(out []byte, char rune, isBytes bool) []byte {
	if isBytes {
		return append(out, byte(char))
	}
	return py.AppendChar(out, char)
}

func (p *Pattern) templateEscape(s *scanner) (char rune, group int) {
	start := s.at - 1
	letter, position := s.escaped(), start+1
	switch char, isControl := controlEscape(letter); {
	case isControl:
		return char, -1
	case letter == 'g':
		if !s.take('<') {
			s.fail(s.at, "missing <")
		}
		var name string
		var isNumber bool
		name, position = s.name('>', "group")
		if group, isNumber = s.groupNumber(name, position); !isNumber {
			s.checkGroupName(name, position)
			if group = p.GroupNamed(name); group < 0 {
				panic(&Error{"IndexError", "unknown group name " + text.Quote(name), -1})
			}
		}
	case isIn(letter, decimal):
		if char, group = s.numericEscape(start); group == 0 {
			return char, -1
		}
	case isASCIILetter(letter):
		s.fail(start, "bad escape %s", s.since(start))
	default:
		s.at--
		return '\\', -1
	}
	if group >= len(p.Names) {
		s.fail(position, "invalid group reference %d", group)
	}
	return 0, group
}
