package lbl

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"notional/analysis/source"
)

// Limits, far above real use.
const (
	maxNesting = 100
	maxDigits  = 4300
)

// parser reads one line at a time, so that a mistake spoils only its own clause.
type parser struct {
	*Program
	block *Block
	depth int // of the defs that are open, those beyond maxNesting too

	token  Word // empty at the end of the line
	last   int32
	end    int32 // of the line
	failed bool  // on this line
}

func (p *Program) parse() {
	p.Top = &Block{}
	r := &parser{Program: p, block: p.Top}
	p.blocks = append(p.blocks, p.Top)
	for line := 1; line <= p.file.LineCount(); line++ {
		span := p.file.LineSpan(line)
		r.token.Span.End, r.end, r.failed = span.Start, span.End, false
		if r.advance(); r.token.Text != "" {
			r.line()
			p.Top.End = source.Span{Start: r.last, End: r.last}
		}
	}
	for ; r.block != p.Top; r.block = r.block.Parent {
		p.refuse(r.block.Name.Span, syntaxError, "this def is never closed: end its body with } on a line of its own")
		r.block.End = p.Top.End
	}
}

func isWordRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func (p *parser) advance() {
	p.last = p.token.Span.End
	rest := strings.TrimLeft(p.file.Text[p.last:p.end], " \t\f")
	size := strings.IndexFunc(rest, func(r rune) bool { return !isWordRune(r) })
	switch {
	case strings.HasPrefix(rest, "#") || rest == "":
		p.token = Word{Span: source.Span{Start: p.last, End: p.last}}
		return
	case size < 0:
		size = len(rest)
	case size == 0:
		_, size = utf8.DecodeRuneInString(rest)
	}
	start := p.end - int32(len(rest))
	p.token = Word{rest[:size], source.Span{Start: start, End: start + int32(size)}}
}

func (p *parser) accept(text string) bool {
	found := !p.failed && p.token.Text == text
	if found {
		p.advance()
	}
	return found
}

// expected reports the line's first mistake. After it, nothing more is accepted.
func (p *parser) expected(what string) {
	found := "the end of the line"
	if first, _ := utf8.DecodeRuneInString(p.token.Text); unicode.Is(unicode.Zs, first) {
		found = fmt.Sprintf("a no-break or other special space (%U)", first)
	} else if p.token.Text != "" {
		found = strconv.Quote(p.token.Text[:min(len(p.token.Text), 40)])
	}
	p.fail(fmt.Sprintf("expected %s, but found %s", what, found))
}

func (p *parser) fail(message string) {
	if !p.failed {
		p.refuse(p.token.Span, syntaxError, message)
	}
	p.failed = true
}

func (p *parser) expect(text, purpose string) {
	if !p.accept(text) {
		p.expected(strconv.Quote(text) + purpose)
	}
}

func (p *parser) name() Word {
	word := p.token
	first, _ := utf8.DecodeRuneInString(word.Text)
	switch {
	case p.failed:
	case isDigits(word.Text) || word.Text == "-":
		p.fail("only a name can stand here: bind the number to one in a clause before this")
	case first != '_' && !unicode.IsLetter(first):
		p.expected("a name")
	default:
		p.advance()
		return word
	}
	return Word{}
}

func (p *parser) target() Word {
	if p.token.Text == "None" || p.token.Text == "def" {
		p.fail(p.token.Text + " cannot be bound")
	}
	return p.name()
}

func (p *parser) label(what string) Label {
	number, err := strconv.ParseInt(p.token.Text, 10, 32)
	switch {
	case p.failed:
	case !isDigits(p.token.Text):
		p.expected(what)
	case err != nil:
		p.fail("a label cannot be above 2147483647")
	default:
		defer p.advance()
		return Label{int32(number), p.token.Span}
	}
	return Label{Number: Star}
}

func (p *parser) line() {
	if p.token.Text == "}" {
		p.close()
	} else {
		p.clause()
	}
	if p.token.Text != "" {
		p.fail("a clause takes one step, and this one ends before " + strconv.Quote(p.token.Text[:min(len(p.token.Text), 40)]) +
			": put each call or attribute in a clause of its own, and write a + b as a.__add__ and a call")
	}
}

func (p *parser) close() {
	switch {
	case p.depth == 0:
		p.fail("this } closes no def")
		return
	case p.depth <= maxNesting:
		p.block.End, p.block = p.token.Span, p.block.Parent
	}
	p.depth--
	p.advance()
}

func (p *parser) clause() {
	c := &Clause{Handler: Label{Number: Star}, Jump: Label{Number: Star}}
	p.block.Clauses = append(p.block.Clauses, c)
	c.Span.Start = p.token.Span.Start
	c.Label = p.label("a label, as in 1 : * : pass")
	p.expect(":", " after the label")
	if !p.accept("*") {
		c.Handler = p.label("the label of a catch, or * for none")
	}
	p.expect(":", " after the handler")
	c.Directive.Start = p.token.Span.Start
	if form := p.directive(c); !p.failed {
		c.Form = form
	}
	opens := false
	for ; p.failed && p.token.Text != ""; p.advance() {
		opens = p.token.Text == "{"
	}
	c.Span.End, c.Directive.End = p.last, max(p.last, c.Directive.Start)
	if c.Form != Def && !opens {
		c.Body = nil
		return
	}
	if c.Body == nil || c.Body.Name.Text == "" { // a broken def still has a body
		c.Body = &Block{Name: Word{Span: c.Span}}
	}
	if p.open(c); p.token.Text == "}" {
		p.close()
	}
}

func (p *parser) open(c *Clause) {
	if p.depth++; p.depth <= maxNesting {
		c.Body.Parent, p.block = p.block, c.Body
		p.blocks = append(p.blocks, c.Body)
		return
	}
	if c.Form, c.Body = Broken, nil; p.depth == maxNesting+1 {
		p.refuse(c.Span, syntaxError, fmt.Sprintf("defs cannot be nested more than %d deep", maxNesting))
	}
}

func (p *parser) directive(c *Clause) Form {
	assigns := strings.HasPrefix(strings.TrimLeft(p.file.Text[p.token.Span.End:p.end], " \t\f"), "=")
	switch {
	case assigns:
		c.Target = p.target()
		p.expect("=", "")
		return p.expression(c)
	case p.accept("pass"):
		return Pass
	case p.accept("return"):
		c.Args = []Word{p.name()}
		return Return
	case p.accept("raise"):
		c.Args = []Word{p.name()}
		return Raise
	case p.accept("catch"):
		c.Target = p.target()
		return Catch
	case p.accept("goto"):
		if c.Jump = p.label("a label"); !p.accept("if") {
			return Goto
		}
		p.expect("not", ", as in goto 5 if not x")
		c.Args = []Word{p.name()}
		return GotoIfNot
	}
	p.expected("a directive: x = e, return x, goto ℓ, goto ℓ if not x, raise x, catch x or pass")
	return Broken
}

func (p *parser) expression(c *Clause) Form {
	switch {
	case p.accept("None"):
		return Constant
	case p.token.Text == "-" || isDigits(p.token.Text):
		c.Number = p.number()
		return Constant
	case p.accept("def"):
		c.Body = &Block{Name: p.target()}
		p.expect("(", " before the parameters")
		c.Body.Parameters = p.words(")", p.target)
		p.expect("=", ", as in f = def f(x) = {")
		p.expect("{", ", as in f = def f(x) = {")
		return Def
	case p.accept("["):
		c.Args = p.words("]", p.name)
		return List
	case p.accept("("):
		c.Args = p.words(")", p.name)
		return Tuple
	case p.token.Text == `"` || p.token.Text == "'":
		p.fail("the core grammar has no strings: its constants are integers and None")
	}
	if c.Args = []Word{p.name()}; p.accept(".") {
		c.Attribute = p.name()
		return Attribute
	} else if p.accept("(") {
		c.Args = append(c.Args, p.words(")", p.name)...)
		return Call
	}
	return Copy
}

func (p *parser) number() *big.Int {
	negative := p.accept("-")
	if !isDigits(p.token.Text) {
		p.expected("digits")
	} else if len(p.token.Text) > maxDigits {
		p.fail(fmt.Sprintf("an integer cannot have more than %d digits", maxDigits))
	}
	if p.failed {
		return nil
	}
	number, _ := new(big.Int).SetString(p.token.Text, 10)
	if p.advance(); p.token.Text == "." {
		p.fail("the core grammar has no floats, and only a name can have an attribute")
	}
	if negative {
		number.Neg(number)
	}
	return number
}

// words reads names that commas separate, and the bracket after them.
func (p *parser) words(closer string, read func() Word) (words []Word) {
	for !p.failed && !p.accept(closer) {
		if words = append(words, read()); p.token.Text != closer {
			p.expect(",", " or "+strconv.Quote(closer))
		}
	}
	return words
}
