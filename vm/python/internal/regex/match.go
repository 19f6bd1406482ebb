package regex

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"notional/vm/python/internal/py"
)

// Limits lets a match be stopped. A *vm.Machine is one.
type Limits interface {
	Poll() error
	Reserve(bytes int64) error
}

// Mode says where a match may be.
type Mode uint8

// The modes. Advancing can be added to any, and refuses an empty match at the starting position.
const (
	Search    Mode = 0
	Advancing Mode = 1
	AtStart   Mode = 2
	Whole     Mode = 4
)

// Spans holds the byte offsets where each group starts and ends, or -1, and then the number of the group closed last.
type Spans []int

// Of is the span of a group; both ends are -1 if it took no part.
func (s Spans) Of(group int) (start, end int) {
	if start, end = s[2*group], s[2*group+1]; start < 0 || end < start {
		return -1, -1
	}
	return start, end
}

// Last is the group that was closed last, or -1.
func (s Spans) Last() int { return s[len(s)-1] }

// A step on the trail is a way to go on after a failure, or a register's earlier value to put back on the way there.
type step struct {
	kind  stepKind
	index int32 // an instruction, or a register
	value int   // a position, or what the register held
	bound int   // of a greedy run, its shortest end; of a lazy one, how many more characters it may take
}

type stepKind uint8

const (
	restore stepKind = iota
	resume
	shorten
	lengthen
)

const stepBytes = 24

type matcher struct {
	*Pattern
	limits    Limits
	text      string
	mode      Mode
	start     int
	registers []int
	trail     []step
	err       error
}

var matchers = sync.Pool{New: func() any { return new(matcher) }}

// Find looks for a match from a byte offset on, and appends its spans to room. It gives nil if there is none.
func (p *Pattern) Find(limits Limits, text string, start int, mode Mode, room Spans) (Spans, error) {
	m := matchers.Get().(*matcher)
	defer matchers.Put(m)
	*m = matcher{p, limits, text, mode, start, slices.Grow(m.registers[:0], p.registers)[:p.registers], m.trail[:0], nil}
	for i := range m.registers {
		m.registers[i] = -1
	}
	once := mode >= AtStart || p.anchored
	for at := start; at <= len(text) && m.err == nil; at++ {
		for !once && p.first != nil && at < len(text) && !p.first[text[at]] {
			at++
		}
		if at < len(text) && !p.IsBytes && !utf8.RuneStart(text[at]) {
			continue
		} else if end := m.run(0, at); end >= 0 {
			m.registers[0], m.registers[1] = at, end
			return append(room, m.registers[:2*len(p.Names)+1]...), nil
		} else if once {
			break
		}
	}
	return nil, m.err
}

func (m *matcher) push(s step) {
	if len(m.trail) == cap(m.trail) && m.err == nil {
		m.err = m.limits.Reserve(int64(len(m.trail)) * 2 * stepBytes)
	}
	m.trail = append(m.trail, s)
}

func (m *matcher) store(register, value int) {
	m.push(step{kind: restore, index: int32(register), value: m.registers[register]})
	m.registers[register] = value
}

// run matches from an instruction, and gives where the match ends, or -1. A match leaves its steps on the trail.
func (m *matcher) run(pc, at int) int {
	base := len(m.trail)
	for {
		in := &m.code[pc]
		pc++
		switch in.op {
		case opText:
			if len(m.text)-at >= len(in.text) && m.text[at] == in.text[0] && m.text[at:at+len(in.text)] == in.text {
				at += len(in.text)
			} else {
				at = -1
			}
		case opSet:
			at = m.advance(in.set, at)
		case opRun:
			at = m.startRun(in, pc, at)
		case opAssert:
			if !m.holds(in.node, at) {
				at = -1
			}
		case opFork:
			m.push(step{kind: resume, index: int32(in.target), value: at})
		case opJump:
			pc = in.target
		case opMark:
			if m.store(in.register, at); in.register%2 == 1 {
				m.store(2*len(m.Names), in.register/2)
			}
		case opEnter:
			m.store(in.register, 0)
			m.store(in.register+1, -1)
		case opLoop:
			if pc = m.loop(in, pc, at); !m.poll() {
				return -1
			}
		case opIterate:
			m.store(in.register, m.registers[in.register]+1)
			m.store(in.register+1, at)
		case opReference:
			at = m.repeatGroup(in, at)
		case opIfGroup:
			if start, _ := Spans(m.registers).Of(in.register / 2); start < 0 {
				pc = in.target
			}
		case opInner:
			pc, at = in.target, m.inner(in.node, pc, at)
		case opReturn:
			return at
		case opAccept:
			if (m.mode&Whole == 0 || at == len(m.text)) && (m.mode&Advancing == 0 || at > m.start) {
				return at
			}
			at = -1
		}
		if at < 0 {
			if pc, at = m.backtrack(base); at < 0 {
				return -1
			}
		}
	}
}

func (m *matcher) poll() bool {
	if m.err == nil {
		m.err = m.limits.Poll()
	}
	return m.err == nil
}

// loop chooses between another iteration and going on. An iteration that matched nothing is the last.
func (m *matcher) loop(in *instruction, iterate, at int) (pc int) {
	count, previous := m.registers[in.register], m.registers[in.register+1]
	switch {
	case count < in.node.least:
		m.store(in.register, count+1)
		return iterate + 1
	case count >= in.node.most || previous == at:
		return in.target
	case in.node.appetite == lazy:
		m.push(step{kind: resume, index: int32(iterate), value: at})
		return in.target
	}
	m.push(step{kind: resume, index: int32(in.target), value: at})
	return iterate
}

func (m *matcher) backtrack(base int) (pc, at int) {
	for len(m.trail) > base {
		top := &m.trail[len(m.trail)-1]
		pc, at = int(top.index), top.value
		switch top.kind {
		case restore:
			m.registers[pc], at = at, -1
		case shorten:
			at = m.shorten(m.code[pc-1].follow, at, top.bound)
		case lengthen:
			at = m.lengthen(&m.code[pc-1], at, &top.bound)
		}
		if top.value = at; at < 0 || top.kind == resume {
			m.trail = m.trail[:len(m.trail)-1]
		}
		if at >= 0 {
			if !m.poll() {
				break
			}
			return pc, at
		}
	}
	return 0, -1
}

func (m *matcher) charAt(at int) (char rune, size int) {
	if c := m.text[at]; c < utf8.RuneSelf || m.IsBytes {
		return rune(c), 1
	}
	return py.DecodeChar(m.text[at:])
}

// before is where the character before a position starts, or -1.
func (m *matcher) before(at int) int {
	for at--; at > 0 && !m.IsBytes && !utf8.RuneStart(m.text[at]); at-- {
	}
	return at
}

// retreat goes back over a number of characters, or gives -1.
func (m *matcher) retreat(at, count int) int {
	for ; count > 0; count-- {
		if at < count || count%64 == 0 && !m.poll() {
			return -1
		}
		at = m.before(at)
	}
	return at
}

// advance goes over a character of a set, or gives -1.
func (m *matcher) advance(set *charSet, at int) int {
	if at < len(m.text) {
		if char, size := m.charAt(at); set.has(char) {
			return at + size
		}
	}
	return -1
}

// span goes over up to most characters of a set.
func (m *matcher) span(set *charSet, at, most int) (end, count int) {
	for text := m.text; count < most && at < len(text); count++ {
		if c := text[at]; c < utf8.RuneSelf {
			if !set.low[c] {
				break
			}
			at++
		} else if next := m.advance(set, at); next >= 0 {
			at = next
		} else {
			break
		}
	}
	// A long run counts as work, or a search that repeats it at every position could not be stopped.
	for work := count / 64; work > 0 && m.poll(); work-- {
	}
	return at, count
}

func (m *matcher) startRun(in *instruction, next, at int) int {
	n := in.node
	shortest, count := m.span(in.set, at, n.least)
	if count < n.least {
		return -1
	} else if n.appetite == lazy {
		m.push(step{lengthen, int32(next), shortest, n.most - n.least})
		return shortest
	}
	longest, _ := m.span(in.set, shortest, n.most-n.least)
	if longest > shortest && n.appetite == greedy {
		m.push(step{shorten, int32(next), longest, shortest})
	}
	return longest
}

func (m *matcher) canFollow(follow *[256]bool, at int) bool {
	return follow == nil || at < len(m.text) && follow[m.text[at]]
}

func (m *matcher) shorten(follow *[256]bool, at, shortest int) int {
	for at > shortest {
		if at = m.before(at); m.canFollow(follow, at) {
			return at
		}
	}
	return -1
}

func (m *matcher) lengthen(in *instruction, at int, allowed *int) int {
	for *allowed > 0 {
		*allowed--
		if at = m.advance(in.set, at); at < 0 || m.canFollow(in.follow, at) {
			return at
		} else if *allowed%64 == 0 && !m.poll() {
			break
		}
	}
	return -1
}

func (m *matcher) holds(assertion *node, at int) bool {
	multiline := assertion.flags&Multiline != 0
	switch assertion.char {
	case 'A':
		return at == 0
	case 'Z':
		return at == len(m.text)
	case '^':
		return at == 0 || multiline && m.text[at-1] == '\n'
	case '$':
		return at == len(m.text) || m.text[at] == '\n' && (multiline || at == len(m.text)-1)
	}
	isWord := func(at int) bool {
		if at < 0 || at == len(m.text) {
			return false
		}
		char, _ := m.charAt(at)
		return isASCIILetter(char) || char != ' ' && inClass(char, 'w', assertion.flags)
	}
	return m.text != "" && (isWord(m.before(at)) != isWord(at)) == (assertion.char == 'b')
}

func (m *matcher) repeatGroup(in *instruction, at int) int {
	start, end := Spans(m.registers).Of(in.register / 2)
	if start < 0 {
		return -1
	} else if strings.HasPrefix(m.text[at:], m.text[start:end]) {
		return at + end - start
	} else if in.node.flags&IgnoreCase == 0 {
		return -1
	}
	for start < end && at < len(m.text) {
		wanted, wantedSize := m.charAt(start)
		char, size := m.charAt(at)
		hasCase := in.node.flags&Unicode != 0 || max(char, wanted) < utf8.RuneSelf
		if char != wanted && (!hasCase || unicode.ToLower(char) != unicode.ToLower(wanted)) {
			return -1
		}
		start, at = start+wantedSize, at+size
	}
	if start < end {
		return -1
	}
	return at
}

// inner runs a lookaround or an atomic group, into which no later failure goes back.
func (m *matcher) inner(n *node, pc, at int) int {
	base, end := len(m.trail), at
	if n.behind {
		end = m.retreat(at, n.parts[0].width.least)
	}
	if end >= 0 {
		end = m.run(pc, end)
	}
	kept := slices.DeleteFunc(m.trail[base:], func(s step) bool { return s.kind != restore })
	switch m.trail = m.trail[:base+len(kept)]; {
	case m.err != nil || (end >= 0) == n.negated:
		return -1
	case n.kind == atomicNode:
		return end
	}
	return at
}
