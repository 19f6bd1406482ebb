package syntax

import (
	"fmt"

	"notional/analysis"
	"notional/analysis/internal/diagnostics"
	"notional/analysis/source"
)

// The codes of the parser's diagnostics.
const (
	SyntaxError = "syntax-error"
	Unsupported = "unsupported"
	TooComplex  = "too-complex"
)

const (
	// maxNesting bounds the parser's recursion. A block or a pair of parentheses is one level.
	maxNesting = 1000
	// MaxHeight bounds the tree, which a chain of operators or of `else if` also deepens.
	MaxHeight = 25_000
)

// Tree is a parsed file.
type Tree struct {
	Root     *Block
	Comments []source.Span
	// Errors are in the order of the source, at most one to a line.
	Errors []analysis.Diagnostic
}

type parser struct {
	file   *source.File
	tree   *Tree
	tokens []token
	next   int
	depth  int
	// failed is set from an error to the end of its statement, and keeps the errors that follow from it quiet.
	failed    bool
	abandoned bool
	badLines  map[int]bool
	typeEnds  map[int]int // by opening parenthesis, so that looking ahead stays linear
}

// Parse accepts any text.
func Parse(file *source.File) *Tree {
	p := &parser{file: file, tree: &Tree{}, badLines: map[int]bool{}, typeEnds: map[int]int{}}
	p.scan()
	root := &Block{At: At{spanOf(0, len(file.Text))}}
	for root.Body = p.statements(p.statement); p.peek().kind != endToken; {
		p.report(p.take().Span, SyntaxError, "this '}' closes nothing")
		root.Body = append(root.Body, p.statements(p.statement)...)
	}
	if deepest := beyond(root, MaxHeight); deepest != nil {
		p.abandon(deepest.Range(), fmt.Sprintf("this chain is longer than the limit of %d operators or branches", MaxHeight))
	}
	if p.abandoned {
		root.Body = nil
	}
	diagnostics.Sort(p.tree.Errors)
	p.tree.Root = root
	return p.tree
}

func (p *parser) isReported(span source.Span) bool {
	return p.abandoned || p.badLines[p.file.Line(span.Start)]
}

func (p *parser) report(span source.Span, code, message string, fixes ...analysis.Fix) {
	if !p.isReported(span) {
		p.badLines[p.file.Line(span.Start)] = true
		p.tree.Errors = append(p.tree.Errors, analysis.Diagnostic{
			Span: span, Severity: analysis.Error, Code: code, Message: message, Raises: "SyntaxError", Fixes: fixes,
		})
	}
}

// fail reports an error after which the rest of the statement cannot be trusted.
func (p *parser) fail(span source.Span, code, message string, fixes ...analysis.Fix) {
	if !p.failed {
		p.report(span, code, message, fixes...)
	}
	p.failed = true
}

func (p *parser) abandon(span source.Span, message string) {
	clear(p.badLines)
	p.report(span, TooComplex, message)
	p.abandoned, p.next = true, len(p.tokens)-1
}

// descend must be matched by ascend. Past the limit it skips to the end of the file.
func (p *parser) descend() {
	if p.depth++; p.depth > maxNesting {
		p.abandon(p.peek().Span, fmt.Sprintf("this is nested deeper than the limit of %d levels", maxNesting))
	}
}

func (p *parser) ascend() { p.depth-- }

func (p *parser) token(index int) *token { return &p.tokens[min(index, len(p.tokens)-1)] }
func (p *parser) peek() *token           { return &p.tokens[p.next] }
func (p *parser) previous() *token       { return &p.tokens[max(p.next-1, 0)] }
func (p *parser) at(text string) bool    { return p.peek().text == text }

func (p *parser) take() *token {
	taken := p.peek()
	if taken.kind != endToken {
		p.next++
	}
	return taken
}

func (p *parser) accept(text string) bool {
	found := p.at(text)
	if found {
		p.next++
	}
	return found
}

func (p *parser) expect(text string) bool {
	found := p.accept(text)
	if !found {
		p.expected("'" + text + "'")
	}
	return found
}

// expected blames the next token or, if that is on a later line, the one before the gap.
func (p *parser) expected(what string, fixes ...analysis.Fix) {
	const longestQuoted = 40
	next := p.peek()
	switch {
	case next.kind == endToken:
		p.fail(p.previous().Span, SyntaxError, "expected "+what+" after this, but the file ends", fixes...)
	case next.startsLine && p.next > 0 && p.previous().text != ";" && p.previous().text != "{" && p.previous().text != "}":
		p.fail(p.previous().Span, SyntaxError, "expected "+what+" after this", fixes...)
	default:
		p.fail(next.Span, SyntaxError, fmt.Sprintf("expected %s, but found '%.*s'", what, longestQuoted, next.text), fixes...)
	}
}

// from is the span from an offset to the last token taken.
func (p *parser) from(start int32) At {
	return At{source.Span{Start: start, End: max(start, p.previous().End)}}
}

// gap is the empty span where something is missing.
func (p *parser) gap() At { return p.from(min(p.previous().End, p.peek().Start)) }

func (p *parser) name() *Name {
	if p.peek().kind != nameToken {
		p.expected("a name")
		return &Name{At: p.gap()}
	}
	return p.word()
}

func (p *parser) word() *Name {
	taken := p.take()
	return &Name{At{taken.Span}, taken.text}
}

// newName is the name in a declaration.
func (p *parser) newName() *Name {
	if next := p.peek(); !next.startsLine && (isKeyword(next.text) || isPrimitive(next.text)) {
		p.report(p.take().Span, SyntaxError, "'"+next.text+"' is a word of the language, and cannot be used as a name")
		return &Name{At: p.gap()}
	}
	return p.name()
}

// path is `a` or `a::b::c`.
func (p *parser) path() Node {
	var path Node = p.name()
	for p.accept("::") {
		name := p.memberName()
		path = &Path{p.from(path.Range().Start), path, name}
	}
	return path
}

// memberName follows a dot. While it is being typed, a declaration on the next line must not be taken for it.
func (p *parser) memberName() *Name {
	if p.peek().startsLine && p.declaresAt(p.next) {
		p.expected("a name")
		return &Name{At: p.gap()}
	}
	return p.name()
}

// commaList parses items up to and including closer.
func commaList[N any](p *parser, closer string, item func() N) (items []N) {
	if p.accept(closer) {
		return nil
	}
	for items = append(items, item()); p.accept(","); {
		items = append(items, item())
	}
	p.expect(closer)
	return items
}

// statements parses items up to a closing brace or the end of the file.
func (p *parser) statements(item func() Node) (body []Node) {
	for !p.at("}") && p.peek().kind != endToken {
		if p.accept(";") {
			continue
		}
		start := p.next
		p.failed = false
		if node := item(); node != nil {
			body = append(body, node)
		}
		if p.next == start {
			p.take()
		}
		if p.failed {
			p.skipRestOfStatement()
		}
	}
	p.failed = false
	return body
}

func (p *parser) skipRestOfStatement() {
	for p.previous().text != ";" && !p.peek().startsLine && !p.at("{") && !p.at("}") {
		p.next++
	}
}

// braced parses items between braces.
func (p *parser) braced(item func() Node) []Node {
	if p.failed {
		p.skipRestOfStatement()
	}
	opening := p.peek()
	if !p.expect("{") {
		return nil
	}
	body := p.statements(item)
	p.closeBrace(opening)
	return body
}

func (p *parser) closeBrace(opening *token) {
	if !p.accept("}") {
		p.fail(opening.Span, SyntaxError, "this '{' is never closed")
	}
}

// endStatement takes the semicolon, which is optional after a closing brace.
func (p *parser) endStatement() {
	if p.accept(";") || p.previous().text == "}" {
		return
	}
	switch next := p.peek(); {
	case next.startsLine || p.at("}"):
		p.expected("';'", replacement("Add the semicolon", p.gap().Span, ";"))
	case next.text == "is" || next.text == "as":
		p.unsupported()
	default:
		p.expected("';'")
	}
}

// unsupported refuses the next token: a word that the specification reserves without giving it a meaning.
func (p *parser) unsupported() {
	word := p.take()
	p.fail(word.Span, Unsupported, "'"+word.text+"' is reserved in Å, but has no meaning yet")
}
