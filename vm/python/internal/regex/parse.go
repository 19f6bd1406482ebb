package regex

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"notional/vm/python/internal/text"
)

// maxNesting is about where CPython's parser runs out of recursion.
const maxNesting = 500

type parser struct {
	scanner
	flags   Flags // in force here; the alphabet is filled in
	global  Flags
	names   []string // of each group, or ""
	groups  []*node  // nil while open
	nesting int
	// lookBehindGroups counts the groups before the outermost open lookbehind. It is 0 outside one.
	lookBehindGroups int
	// conditions holds the group and position of each, since they may refer forward.
	conditions [][2]int
}

func (p *parser) setGlobalFlags(flags Flags) {
	p.global |= flags
	if p.flags = p.global; !p.isBytes && p.flags&ASCII == 0 {
		p.flags |= Unicode
	}
}

func (p *parser) pattern() *node {
	root := p.choice()
	problem := ""
	switch {
	case !p.isBytes && p.global&Locale != 0:
		problem = "cannot use LOCALE flag with a str pattern"
	case p.isBytes && p.global&Unicode != 0:
		problem = "cannot use UNICODE flag with a bytes pattern"
	case p.global&ASCII != 0 && p.global&Unicode != 0:
		problem = "ASCII and UNICODE flags are incompatible"
	case p.global&ASCII != 0 && p.global&Locale != 0:
		problem = "ASCII and LOCALE flags are incompatible"
	case p.peek() != end:
		p.fail(p.at, "unbalanced parenthesis")
	}
	if problem != "" {
		panic(&Error{"ValueError", problem, -1})
	}
	for _, condition := range p.conditions {
		if condition[0] >= len(p.groups) {
			p.fail(condition[1], "invalid group reference %d", condition[0])
		}
	}
	return root
}

func (p *parser) choice() *node {
	choices := []*node{p.sequence(p.nesting == 0)}
	for p.take('|') {
		choices = append(choices, p.sequence(false))
	}
	if len(choices) == 1 {
		return choices[0]
	}
	return (&node{kind: choiceNode, parts: choices}).measured()
}

func (p *parser) sequence(opensPattern bool) *node {
	var parts []*node
	for p.peek() != end && p.peek() != '|' && p.peek() != ')' {
		start := p.at
		switch char := p.next(); {
		case p.flags&Verbose != 0 && isIn(char, " \t\n\r\v\f"):
		case p.flags&Verbose != 0 && char == '#':
			for p.peek() != end && p.next() != '\n' {
			}
		case isIn(char, "*+?{") && p.repeat(char, start, parts):
		case char == '(':
			if group := p.group(start, opensPattern && len(parts) == 0); group != nil {
				parts = append(parts, group.measured())
			}
		default:
			parts = append(parts, p.atom(char, start).measured())
		}
	}
	return (&node{kind: sequenceNode, parts: parts}).measured()
}

func (p *parser) atom(char rune, start int) *node {
	switch char {
	case '[':
		return p.set()
	case '^', '$':
		return &node{kind: assertionNode, char: char, flags: p.flags}
	case '.':
		set := &charSet{negated: true}
		if p.flags&DotAll == 0 {
			set.ranges = [][2]rune{{'\n', '\n'}}
		}
		return &node{kind: setNode, set: set.finished()}
	case '\\':
		var group int
		switch letter := p.escaped(); {
		case isIn(letter, "AZbB"):
			return &node{kind: assertionNode, char: letter, flags: p.flags}
		case isIn(letter, "dDsSwW"):
			return &node{kind: setNode, set: (&charSet{classes: string(letter), flags: p.flags}).finished()}
		case !isIn(letter, decimal):
			char = p.charEscape(start, letter)
		default:
			if char, group = p.numericEscape(start); group >= len(p.groups) {
				p.fail(start+1, "invalid group reference %d", group)
			} else if group > 0 {
				return p.reference(group, start)
			}
		}
	}
	if nextCase(char, p.flags) != char {
		return &node{kind: setNode, set: oneChar(char, p.flags)}
	}
	return &node{kind: literalNode, char: char}
}

func oneChar(char rune, flags Flags) *charSet {
	return (&charSet{ranges: [][2]rune{{char, char}}, flags: flags}).finished()
}

func (p *parser) reference(group, start int) *node {
	if p.groups[group] == nil {
		p.fail(start, "cannot refer to an open group")
	}
	p.checkLookBehind(group)
	return &node{kind: referenceNode, group: group, flags: p.flags, width: p.groups[group].width}
}

func (p *parser) checkLookBehind(group int) {
	if p.lookBehindGroups > 0 && (group >= len(p.groups) || p.groups[group] == nil) {
		p.fail(p.at, "cannot refer to an open group")
	} else if p.lookBehindGroups > 0 && group >= p.lookBehindGroups {
		p.fail(p.at, "cannot refer to group defined in the same lookbehind subpattern")
	}
}

// repeat applies a quantifier to the last part. It reports false for a brace that is only a brace.
func (p *parser) repeat(quantifier rune, start int, parts []*node) bool {
	n := &node{kind: repeatNode, most: unbounded}
	switch quantifier {
	case '+':
		n.least = 1
	case '?':
		n.most = 1
	case '{':
		least := p.takeWhile(unbounded, decimal)
		most := least
		if p.take(',') {
			most = p.takeWhile(unbounded, decimal)
		}
		if p.at == start+1 || !p.take('}') {
			p.at = start + 1
			return false
		}
		if n.least, n.most = repeatCount(least, 0), repeatCount(most, unbounded); n.most < n.least {
			p.fail(start+1, "min repeat greater than max repeat")
		}
	}
	last := len(parts) - 1
	if last < 0 || parts[last].kind == assertionNode {
		p.fail(start, "nothing to repeat")
	} else if parts[last].kind == repeatNode {
		p.fail(start, "multiple repeat")
	}
	if p.take('?') {
		n.appetite = lazy
	} else if p.take('+') {
		n.appetite = possessive
	}
	n.parts = []*node{parts[last]}
	parts[last] = n.measured()
	return true
}

func repeatCount(digits string, otherwise int) int {
	count, err := strconv.Atoi(digits)
	if digits == "" {
		return otherwise
	} else if err != nil || count >= unbounded {
		panic(&Error{"OverflowError", "the repetition number is too large", -1})
	}
	return count
}

// group reads on from an opening parenthesis. It gives nil for a comment or global flags.
func (p *parser) group(start int, opensPattern bool) *node {
	if p.nesting++; p.nesting > maxNesting {
		panic(&Error{"RecursionError", "maximum recursion depth exceeded", -1})
	}
	defer func() { p.nesting-- }()
	if !p.take('?') {
		return p.capture(start, "")
	}
	switch letter := p.next(); {
	case letter == ':':
		return p.body(start, &node{kind: groupNode})
	case letter == '>':
		return p.body(start, &node{kind: atomicNode})
	case letter == '=' || letter == '!':
		return p.body(start, &node{kind: lookNode, negated: letter == '!'})
	case letter == '<' && isIn(p.peek(), "=!"):
		if p.lookBehindGroups == 0 {
			p.lookBehindGroups = len(p.groups)
			defer func() { p.lookBehindGroups = 0 }()
		}
		return p.body(start, &node{kind: lookNode, behind: true, negated: p.next() == '!'})
	case letter == 'P' && p.take('<'):
		name, position := p.name('>', "group")
		p.checkGroupName(name, position)
		if earlier := slices.Index(p.names, name); earlier >= 0 {
			p.fail(position, "redefinition of group name %s as group %d; was group %d", text.Quote(name), len(p.names), earlier)
		}
		return p.capture(start, name)
	case letter == 'P' && p.take('='):
		name, position := p.name(')', "group")
		return p.reference(p.groupNamed(name, position), position)
	case letter == '#':
		for char := p.next(); char != ')'; char = p.next() {
			switch char {
			case end:
				p.fail(start, "missing ), unterminated comment")
			case '\\':
				p.escaped()
			}
		}
		return nil
	case letter == '(':
		return p.condition(start)
	case letter == '-' || flagFor(letter) != 0:
		return p.inlineFlags(start, opensPattern)
	case letter == end || isIn(letter, "P<") && p.next() == end:
		p.fail(p.at, "unexpected end of pattern")
	}
	if p.chars[p.at-1] == '\\' {
		p.escaped()
	}
	p.fail(start+1, "unknown extension %s", p.since(start+1))
	return nil
}

func (p *parser) groupNamed(name string, position int) int {
	p.checkGroupName(name, position)
	group := slices.Index(p.names, name)
	if group < 0 {
		p.fail(position, "unknown group name %s", text.Quote(name))
	}
	return group
}

func (p *parser) body(start int, n *node) *node {
	n.parts = []*node{p.choice()}
	p.closeGroup(start)
	return n
}

func (p *parser) closeGroup(start int) {
	if !p.take(')') {
		p.fail(start, "missing ), unterminated subpattern")
	}
}

func (p *parser) capture(start int, name string) *node {
	n := &node{kind: groupNode, group: len(p.groups)}
	p.names, p.groups = append(p.names, name), append(p.groups, nil)
	p.body(start, n)
	p.groups[n.group] = n
	return n
}

func (p *parser) condition(start int) *node {
	name, position := p.name(')', "group")
	group, isNumber := p.groupNumber(name, position)
	if !isNumber {
		group = p.groupNamed(name, position)
	} else if group == 0 {
		p.fail(position, "bad group number")
	}
	p.conditions = append(p.conditions, [2]int{group, position})
	p.checkLookBehind(group)
	n := &node{kind: conditionNode, group: group, parts: []*node{p.sequence(false), {kind: sequenceNode}}}
	if p.take('|') {
		if n.parts[1] = p.sequence(false); p.peek() == '|' {
			p.fail(p.at, "conditional backref with more than two branches")
		}
	}
	p.closeGroup(start)
	return n
}

func flagFor(letter rune) Flags {
	return [...]Flags{0, IgnoreCase, Locale, Multiline, DotAll, Verbose, ASCII, Unicode}[1+strings.IndexRune("iLmsxau", letter)]
}

// readFlags reads letters, and the one of closers that must follow them.
func (p *parser) readFlags(closers, missing string, check func(so, next Flags) string) (flags Flags, closer rune) {
	for ; flagFor(p.peek()) != 0; flags |= flagFor(p.chars[p.at-1]) {
		if problem := check(flags, flagFor(p.next())); problem != "" {
			p.fail(p.at, "bad inline flags: %s", problem)
		}
	}
	if closers == ":" && flags == 0 {
		closers, missing = "", "missing flag"
	}
	position := p.at
	if closer = p.next(); closer == '\\' {
		p.escaped()
	}
	if unicode.IsLetter(closer) {
		p.fail(position, "unknown flag")
	} else if !isIn(closer, closers) {
		p.fail(position, "%s", missing)
	}
	return flags, closer
}

func (p *parser) inlineFlags(start int, opensPattern bool) *node {
	p.at--
	on, closer := p.readFlags(")-:", "missing -, : or )", func(earlier, flag Flags) string {
		switch {
		case flag == Locale && !p.isBytes:
			return "cannot use 'L' flag with a str pattern"
		case flag == Unicode && p.isBytes:
			return "cannot use 'u' flag with a bytes pattern"
		case flag&alphabets != 0 && (earlier|flag)&alphabets != flag:
			return "flags 'a', 'u' and 'L' are incompatible"
		}
		return ""
	})
	var off Flags
	switch {
	case closer == ')' && !opensPattern:
		p.fail(start, "global flags not at the start of the expression")
	case closer == ')':
		p.setGlobalFlags(on)
		return nil
	case closer == '-':
		off, _ = p.readFlags(":", "missing :", func(_, flag Flags) string {
			if flag&alphabets != 0 {
				return "cannot turn off flags 'a', 'u' and 'L'"
			}
			return ""
		})
	}
	if on&off != 0 {
		p.fail(p.at-1, "bad inline flags: flag turned on and off")
	} else if on&alphabets != 0 {
		off |= alphabets
	}
	outer := p.flags
	p.flags = outer&^off | on
	n := p.body(start, &node{kind: groupNode})
	p.flags = outer
	return n
}
