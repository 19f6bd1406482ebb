package regex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"notional/vm/python/internal/text"
)

// charSet is whatever matches one character.
type charSet struct {
	ranges  [][2]rune
	classes string // letters among dDsSwW
	negated bool
	flags   Flags
	// low has the answers for the first 256 characters.
	low [256]bool
}

func (s *charSet) finished() *charSet {
	for char := range s.low {
		s.low[char] = s.test(rune(char))
	}
	return s
}

func (s *charSet) has(char rune) bool {
	if char < rune(len(s.low)) {
		return s.low[char]
	}
	return s.test(char)
}

func (s *charSet) test(char rune) bool {
	for _, class := range s.classes {
		if inClass(char, unicode.ToLower(class), s.flags) == unicode.IsLower(class) {
			return !s.negated
		}
	}
	for variant := char; ; {
		for _, span := range s.ranges {
			if span[0] <= variant && variant <= span[1] {
				return !s.negated
			}
		}
		if variant = nextCase(variant, s.flags); variant == char {
			return s.negated
		}
	}
}

// nextCase cycles through the characters that match each other.
func nextCase(char rune, flags Flags) rune {
	const cycles = "IiİıI \u0390\u1fd3\u0390 \u03b0\u1fe3\u03b0 \ufb05\ufb06\ufb05" // beyond Unicode's simple folding
	switch {
	case flags&IgnoreCase == 0:
		return char
	case flags&Unicode == 0 && isASCIILetter(char):
		return char ^ 0x20
	case flags&Unicode == 0:
		return char
	case char != ' ' && strings.ContainsRune(cycles, char):
		next, _ := utf8.DecodeRuneInString(cycles[strings.IndexRune(cycles, char)+utf8.RuneLen(char):])
		return next
	}
	return unicode.SimpleFold(char)
}

func inClass(char, class rune, flags Flags) bool {
	switch narrow := flags&Unicode == 0; {
	case narrow && char >= utf8.RuneSelf:
		return false
	case class == 'd':
		return unicode.IsDigit(char)
	case class == 'w':
		return char == '_' || text.IsAlnum(char)
	case narrow:
		return unicode.IsSpace(char)
	}
	return text.IsSpace(char)
}

// set reads on from an opening bracket.
func (p *parser) set() *node {
	opening := p.at - 1
	set := &charSet{negated: p.take('^'), flags: p.flags}
	member := func() (char rune, isClass bool) {
		start := p.at
		if char = p.next(); char == end {
			p.fail(opening, "unterminated character set")
		} else if char != '\\' {
			return char, false
		}
		if char = p.escaped(); isIn(char, "dDsSwW") {
			return char, true
		}
		return p.charEscape(start, char), false
	}
	for first := true; first || !p.take(']'); first = false {
		start := p.at
		low, isClass := member()
		high := low
		if p.peek() == '-' && (p.at+1 == len(p.chars) || p.chars[p.at+1] != ']') {
			p.at++
			var endsInClass bool
			if high, endsInClass = member(); isClass || endsInClass || high < low {
				p.fail(start, "bad character range %s", p.since(start))
			}
		}
		if isClass {
			set.classes += string(low)
		} else {
			set.ranges = append(set.ranges, [2]rune{low, high})
		}
	}
	return &node{kind: setNode, set: set.finished()}
}
