package regex

import (
	"slices"
	"unicode/utf8"
)

type opcode uint8

const (
	opText      opcode = iota
	opSet              // one character
	opRun              // least to most characters of a set
	opAssert           // ^ $ \A \Z \b \B
	opFork             // go on, and later try target
	opJump             // to target
	opMark             // note the position in a group's register
	opEnter            // reset a loop's registers
	opLoop             // the head of a loop, which ends at target
	opIterate          // count an iteration that may be the last
	opReference        // a group's text again
	opIfGroup          // go to target unless a group has matched
	opInner            // run what follows on its own, for a lookaround or atomic group; then go to target
	opReturn           // ends what opInner runs
	opAccept
)

type instruction struct {
	op       opcode
	register int
	target   int
	text     string
	set      *charSet
	node     *node
	// follow, if not nil, has the bytes that can start what comes after a run.
	follow *[256]bool
}

// Pattern is a compiled regular expression. It never changes.
type Pattern struct {
	Flags   Flags
	IsBytes bool
	// Names has each group's name or "", from group 0.
	Names []string

	code      []instruction
	registers int // two for each group, one for the group closed last, and two for each loop
	first     *[256]bool
	anchored  bool
}

// Compile fails with an *Error.
func Compile(source string, isBytes bool, flags Flags) (_ *Pattern, err error) {
	defer catch(&err)
	p := parser{scanner: newScanner(source, isBytes), names: []string{""}, groups: []*node{nil}}
	p.setGlobalFlags(flags)
	root := p.pattern()
	pattern := &Pattern{Flags: p.flags, IsBytes: isBytes, Names: p.names, registers: 2*len(p.names) + 1}
	pattern.compile(root)
	pattern.emit(instruction{op: opAccept})
	pattern.first = pattern.firstBytes(0)
	for pc := range pattern.code {
		if in := &pattern.code[pc]; in.op == opRun {
			in.follow = pattern.firstBytes(pc + 1)
		}
	}
	if in := pattern.code[0]; in.op == opAssert {
		pattern.anchored = in.node.char == 'A' || in.node.char == '^' && in.node.flags&Multiline == 0
	}
	return pattern, nil
}

// GroupNamed is the number of a named group, or -1.
func (p *Pattern) GroupNamed(name string) int {
	if name == "" {
		return -1
	}
	return slices.Index(p.Names, name)
}

func (p *Pattern) emit(in instruction) int {
	p.code = append(p.code, in)
	return len(p.code) - 1
}

// land makes an instruction's target the next one to be emitted.
func (p *Pattern) land(pc int) { p.code[pc].target = len(p.code) }

func (p *Pattern) compile(n *node) {
	switch n.kind {
	case literalNode:
		p.compileSequence([]*node{n})
	case sequenceNode:
		p.compileSequence(n.parts)
	case setNode:
		p.emit(instruction{op: opSet, set: n.set})
	case assertionNode:
		p.emit(instruction{op: opAssert, node: n})
	case referenceNode:
		p.emit(instruction{op: opReference, register: 2 * n.group, node: n})
	case choiceNode, conditionNode:
		p.compileBranches(n)
	case groupNode:
		if n.group == 0 {
			p.compile(n.parts[0])
			break
		}
		p.emit(instruction{op: opMark, register: 2 * n.group})
		p.compile(n.parts[0])
		p.emit(instruction{op: opMark, register: 2*n.group + 1})
	case atomicNode, lookNode:
		if size := n.parts[0].width; n.behind && size.least == unbounded {
			panic(&Error{"PatternError", "looks too much behind", -1})
		} else if n.behind && size.least != size.most {
			panic(&Error{"PatternError", "look-behind requires fixed-width pattern", -1})
		}
		inner := p.emit(instruction{op: opInner, node: n})
		p.compile(n.parts[0])
		p.emit(instruction{op: opReturn})
		p.land(inner)
	case repeatNode:
		p.compileRepeat(n)
	}
}

func (p *Pattern) compileSequence(parts []*node) {
	var literal []byte
	for i, part := range parts {
		if part.kind != literalNode {
			p.compile(part)
		} else if literal = appendChar(literal, part.char, p.IsBytes); i+1 == len(parts) || parts[i+1].kind != literalNode {
			p.emit(instruction{op: opText, text: string(literal)})
			literal = nil
		}
	}
}

func (p *Pattern) compileBranches(n *node) {
	test := instruction{op: opFork}
	if n.kind == conditionNode {
		test = instruction{op: opIfGroup, register: 2 * n.group}
	}
	var exits []int
	for _, branch := range n.parts[:len(n.parts)-1] {
		fork := p.emit(test)
		p.compile(branch)
		exits = append(exits, p.emit(instruction{op: opJump}))
		p.land(fork)
	}
	p.compile(n.parts[len(n.parts)-1])
	for _, exit := range exits {
		p.land(exit)
	}
}

func (p *Pattern) compileRepeat(n *node) {
	body := n.parts[0]
	for (body.kind == sequenceNode || body.kind == groupNode && body.group == 0) && len(body.parts) == 1 {
		body = body.parts[0]
	}
	switch {
	case body.kind == literalNode:
		p.emit(instruction{op: opRun, set: oneChar(body.char, 0), node: n})
	case body.kind == setNode:
		p.emit(instruction{op: opRun, set: body.set, node: n})
	case n.appetite == possessive:
		loop := &node{kind: repeatNode, least: n.least, most: n.most, parts: []*node{{kind: atomicNode, parts: n.parts}}}
		p.compile(&node{kind: atomicNode, parts: []*node{loop}})
	default:
		register := p.registers
		p.registers += 2
		p.emit(instruction{op: opEnter, register: register})
		head := p.emit(instruction{op: opLoop, register: register, node: n})
		p.emit(instruction{op: opIterate, register: register})
		p.compile(body)
		p.emit(instruction{op: opJump, target: head})
		p.land(head)
	}
}

// firstBytes has every byte with which a match from pc can start. It is nil if that is unknown, or the match may be empty.
func (p *Pattern) firstBytes(pc int) *[256]bool {
	const mostVisited = 64
	var bytes [256]bool
	for pending, visited := []int{pc}, 0; len(pending) > 0; visited++ {
		pc, pending = pending[len(pending)-1], pending[:len(pending)-1]
		switch in := &p.code[pc]; {
		case visited == mostVisited:
			return nil
		case in.op == opText:
			bytes[in.text[0]] = true
		case in.op == opSet || in.op == opRun:
			for b := range bytes {
				bytes[b] = bytes[b] || in.set.low[b] || b >= utf8.RuneSelf && !p.IsBytes
			}
			if in.op == opRun && in.node.least == 0 {
				pending = append(pending, pc+1)
			}
		case in.op == opJump:
			pending = append(pending, in.target)
		case in.op == opFork || in.op == opLoop || in.op == opIfGroup:
			pending = append(pending, pc+1, in.target)
		case in.op == opMark || in.op == opAssert || in.op == opEnter || in.op == opIterate:
			pending = append(pending, pc+1)
		default:
			return nil
		}
	}
	return &bytes
}
