// Package regex compiles and matches Python's regular expressions.
//
// No library will do. Go's regexp has no backreferences or lookaround.
// dlclark/regexp2 has .NET's syntax, group numbering, rule for empty
// iterations and messages, copies its input into runes for each search, and can
// only be stopped by a timeout, where a debugger must pause it and go on.
package regex

import (
	"fmt"
	"math"
)

// Flags are those of the module re.
type Flags int

// The flags.
const (
	IgnoreCase Flags = 2 << iota
	Locale
	Multiline
	DotAll
	Unicode
	Verbose
	Debug
	ASCII

	alphabets = ASCII | Locale | Unicode
)

// Error is a mistake in a pattern or a replacement.
type Error struct {
	// Class is the name of Python's exception.
	Class   string
	Message string
	// Position counts characters. It is -1 if the error has none.
	Position int
}

func (e *Error) Error() string { return e.Message }

// unbounded is the most that a repetition can ask for, and stands for no limit.
const unbounded = math.MaxUint32

type nodeKind uint8

const (
	literalNode nodeKind = iota
	setNode
	assertionNode
	sequenceNode
	choiceNode
	groupNode // it captures if group is not 0
	atomicNode
	lookNode
	repeatNode
	referenceNode
	conditionNode
)

type appetite uint8

const (
	greedy appetite = iota
	lazy
	possessive
)

type node struct {
	kind            nodeKind
	flags           Flags
	char            rune // of a literal; of an assertion, one of ^ $ A Z b B
	set             *charSet
	parts           []*node
	group           int
	least, most     int
	appetite        appetite
	negated, behind bool
	width           width
}

// width bounds the number of characters that a node matches.
type width struct{ least, most int }

func capped(count, times int) int {
	if times != 0 && count > unbounded/times {
		return unbounded
	}
	return count * times
}

// measured fills in the width from those of the parts.
func (n *node) measured() *node {
	switch n.kind {
	case literalNode, setNode:
		n.width = width{1, 1}
	case sequenceNode, groupNode, atomicNode:
		for _, part := range n.parts {
			n.width = width{min(n.width.least+part.width.least, unbounded), min(n.width.most+part.width.most, unbounded)}
		}
	case choiceNode, conditionNode:
		n.width = n.parts[0].width
		for _, part := range n.parts {
			n.width = width{min(n.width.least, part.width.least), max(n.width.most, part.width.most)}
		}
	case repeatNode:
		n.width = width{capped(n.parts[0].width.least, n.least), capped(n.parts[0].width.most, n.most)}
	}
	return n
}

// scanner reads a pattern or a replacement. It gives up on a mistake by panicking with an *Error, which catch recovers.
type scanner struct {
	chars   []rune
	at      int
	isBytes bool
}

const end = -1

func catch(err *error) {
	switch problem := recover().(type) {
	case nil:
	case *Error:
		*err = problem
	default:
		panic(problem)
	}
}

func (s *scanner) fail(position int, format string, args ...any) {
	// CPython reads ahead, and so sees a lone backslash at the end before the mistake next to it.
	backslashes := 0
	for backslashes < len(s.chars) && s.chars[len(s.chars)-1-backslashes] == '\\' {
		backslashes++
	}
	if backslashes%2 == 1 && s.at >= len(s.chars)-1 {
		panic(&Error{"PatternError", "bad escape (end of pattern)", len(s.chars) - 1})
	}
	panic(&Error{"PatternError", fmt.Sprintf(format, args...), position})
}

func (s *scanner) peek() rune {
	if s.at >= len(s.chars) {
		return end
	}
	return s.chars[s.at]
}

func (s *scanner) next() rune {
	char := s.peek()
	if char != end {
		s.at++
	}
	return char
}

func (s *scanner) take(char rune) bool {
	found := s.peek() == char
	if found {
		s.next()
	}
	return found
}
