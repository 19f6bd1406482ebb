package syntax

import "strings"

// indent is the depth of a block, measured with a tab as eight columns and as
// one. Both measures must order the lines alike.
type indent struct {
	wide, narrow int
	slack        int // how much less deep a repaired line of the block is
}

// measureIndent passes the white space at the start of a line.
func (l *lexer) measureIndent() (depth indent) {
	continued := 0
	for l.halt == nil {
		start := l.pos
		end := pastSpaces(l.text, start)
		l.pos = end
		depth.wide += end - start
		depth.narrow += end - start
		switch l.byteAt(end) {
		case '\t':
			depth.wide += 8 - depth.wide%8
			depth.narrow++
			l.pos++
		case '\f':
			depth = indent{}
			l.pos++
		case '\\':
			if continued == 0 {
				continued = depth.wide
			}
			l.continuation()
		default:
			if l.repair != nil && l.skipPasted(&depth) {
				continue
			}
			if continued != 0 {
				return indent{wide: continued, narrow: continued}
			}
			return depth
		}
	}
	return depth
}

// indentation moves to the next line of code, if there is one, and opens or closes blocks for it.
func (l *lexer) indentation() bool {
	for {
		start := l.pos
		end := pastSpaces(l.text, start)
		if next := l.byteAt(end); next == '\n' {
			l.pos = end + 1
			continue
		} else if isNameByte(next) { // nothing but spaces comes before the code
			l.pos = end
			if depth := (indent{wide: end - start, narrow: end - start}); depth != l.indents[len(l.indents)-1] {
				l.changeIndent(depth, start)
			}
			return true
		}
		depth := l.measureIndent()
		l.skipComment()
		switch {
		case l.halt != nil || l.pos == len(l.text):
			return false
		case isLineEnd(l.text[l.pos]):
			l.pos = pastLineEnd(l.text, l.pos)
		default:
			if blanks := l.text[start:l.pos]; strings.IndexByte(blanks, '\\') >= 0 {
				start += strings.LastIndexAny(blanks, "\r\n") + 1
			}
			if depth != l.indents[len(l.indents)-1] {
				l.changeIndent(depth, start)
			}
			return true
		}
	}
}

func (l *lexer) changeIndent(depth indent, start int) {
	complain := func(class, message string) {
		l.report(syntaxError(span(start, l.pos), "%s", message).withClass(class), false)
	}
	const mixed = "inconsistent use of tabs and spaces in indentation"
	level := len(l.indents) - 1
	if top := l.indents[level]; depth.wide > top.wide {
		if level+1 >= maxIndents {
			complain("IndentationError", "too many levels of indentation")
			return
		}
		if depth.narrow <= top.narrow {
			if complain("TabError", mixed); l.repair == nil || !l.followsColon() {
				return
			}
		}
		l.indents = append(l.indents, depth)
		l.emit(tIndent, start, 0)
		return
	}
	for level > 0 && depth.wide <= l.indents[level-1].wide {
		level--
	}
	if block := &l.indents[level]; depth.wide < block.wide-block.slack {
		complain("IndentationError", "unindent does not match any outer indentation level")
		block.slack = block.wide - depth.wide
	} else if depth.wide == block.wide && depth.narrow != block.narrow {
		complain("TabError", mixed)
	}
	for l.halt == nil && len(l.indents)-1 > level {
		l.indents = l.indents[:len(l.indents)-1]
		l.emit(tDedent, l.pos, 0)
	}
}

func (l *lexer) followsColon() bool {
	return len(l.tokens) >= 2 && l.tokens[len(l.tokens)-2].kind == tColon
}
