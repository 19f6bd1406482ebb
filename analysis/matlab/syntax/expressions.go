package syntax

import (
	"strconv"
	"strings"
)

const rangeLevel = 6

// level is how tightly the current token binds as a binary operator, or 0.
func (p *parser) level() int {
	if p.token.kind != operator || p.token.separated {
		return 0
	}
	switch p.token.text {
	case "||":
		return 1
	case "&&":
		return 2
	case "|":
		return 3
	case "&":
		return 4
	case "<", "<=", ">", ">=", "==", "!=":
		return 5
	case ":":
		return rangeLevel
	case "+", "-":
		if after := p.ahead(2); p.atIncrement() && (after.kind <= newline || after.kind == keyword || after.is(";") || after.is(",")) {
			return 0
		}
		return 7
	case "*", "/", `\`, ".*", "./", `.\`:
		return 8
	}
	return 0
}

func (p *parser) expression() Expr {
	chain := p.chain
	defer func() { p.nesting, p.chain = p.nesting-1, chain }()
	if !p.descend() {
		return &Bad{Extent{p.token.span}}
	}
	return p.binary(1)
}

// assignable is an expression that may be an assignment to a name, as Octave allows.
func (p *parser) assignable() Expr {
	if p.token.kind != identifier || !p.ahead(1).is("=") || !p.lengthen() {
		return p.expression()
	}
	target := p.name()
	p.advance()
	value := p.assignable()
	return &Assign{Extent: p.since(target.Span.Start), Targets: []Expr{target}, Value: value}
}

// lengthen counts one more link of a chain of operators, and reports whether it may be read.
func (p *parser) lengthen() bool {
	if p.chain++; p.chain > maxChain {
		p.fail(p.token.span, "the expression has more than the limit of %d operators", maxChain)
	}
	return !p.broken
}

func (p *parser) binary(lowest int) Expr {
	start := p.token.span.Start
	x := p.prefixed(p.postfixed)
	for level := p.level(); level >= lowest && p.lengthen(); level = p.level() {
		op := p.advance().text
		y := p.binary(level + 1)
		switch {
		case level != rangeLevel:
			x = &Binary{p.since(start), op, x, y}
		case p.accept(":"):
			stop := p.binary(level + 1)
			x = &Sequence{p.since(start), x, y, stop}
		default:
			x = &Sequence{p.since(start), x, nil, y}
		}
	}
	return x
}

func (p *parser) prefixed(operand func() Expr) Expr {
	if !p.is("-", "+", "!") || !p.lengthen() {
		return operand()
	}
	op := p.advance()
	if op.text == "!" && p.is(",", "]") {
		return &Name{Extent{op.span}, "~"}
	}
	x := p.prefixed(operand)
	return &Unary{p.since(op.span.Start), op.text, x}
}

func (p *parser) postfixed() Expr {
	start := p.token.span.Start
	x := p.subscripted()
	for p.is("'", ".'", "^", ".^") && p.lengthen() {
		if op := p.advance().text; strings.HasSuffix(op, "'") {
			x = p.subscriptsOf(&Unary{p.since(start), op, x})
		} else {
			exponent := p.prefixed(p.subscripted)
			x = &Binary{p.since(start), op, x, exponent}
		}
	}
	return x
}

func (p *parser) subscripted() Expr { return p.subscriptsOf(p.primary()) }

func (p *parser) subscriptsOf(x Expr) Expr {
	for !p.token.separated && p.is("(", "{", ".") && p.lengthen() {
		index := &Index{X: x, Kind: p.advance().text[0]}
		switch {
		case index.Kind == '(':
			index.Args = p.arguments(")")
		case index.Kind == '{':
			index.Args = p.arguments("}")
		case p.accept("("):
			index.Args = []Expr{p.expression()}
			p.expect(")")
		default:
			field := p.name()
			index.Field, index.Args = field.ID, []Expr{&String{Extent: field.Extent, Value: field.ID}}
		}
		index.Extent = p.since(x.Range().Start)
		if name, ok := x.(*Name); ok && name.ID == "containers" && index.Field == "Map" {
			x = &Name{index.Extent, "containers.Map"}
		} else {
			x = index
		}
	}
	return x
}

func (p *parser) arguments(closer string) (args []Expr) {
	p.subscripts++
	for more := !p.is(closer); more; more = !p.broken && p.accept(",") {
		if p.is(":") && (p.ahead(1).is(",") || p.ahead(1).is(closer)) {
			args = append(args, &Colon{Extent{p.advance().span}})
		} else {
			args = append(args, p.expression())
		}
	}
	if p.subscripts--; !p.accept(closer) {
		p.unexpected("',' or '" + closer + "'")
	}
	return args
}

func (p *parser) primary() Expr {
	first := p.token
	switch {
	case p.broken:
	case first.kind == number:
		return p.number()
	case first.kind == singleQuoted || first.kind == doubleQuoted:
		return &String{Extent{p.advance().span}, first.text, first.kind == doubleQuoted}
	case first.kind == identifier && first.text == "end" && p.subscripts > 0:
		return &End{Extent{p.advance().span}}
	case first.kind == identifier && !isKeyword(first.text):
		return p.name()
	case p.accept("("):
		x := p.assignable()
		p.expect(")")
		return &Paren{p.since(first.span.Start), x}
	case p.accept("["):
		return p.matrix(first, "]")
	case p.accept("{"):
		return p.matrix(first, "}")
	case p.accept("@"):
		if !p.accept("(") {
			name := p.name()
			return &Handle{p.since(first.span.Start), name}
		}
		parameters := p.names(")")
		body := p.expression()
		return &Lambda{p.since(first.span.Start), parameters, body}
	}
	p.unexpected("a value")
	return &Bad{p.since(first.span.Start)}
}

func (p *parser) number() Expr {
	taken := p.advance()
	n := &Number{Extent: Extent{taken.span}, Text: taken.text}
	text := strings.ReplaceAll(strings.ToLower(taken.text), "_", "")
	if strings.HasPrefix(text, "0x") {
		p.refuse(taken.span, "a hexadecimal literal")
		return n
	}
	digits := strings.TrimRight(text, "ij")
	n.Imaginary = digits != text
	n.Value, _ = strconv.ParseFloat(strings.Replace(digits, "d", "e", 1), 64) // too large is Inf
	return n
}

func (p *parser) matrix(opener token, closer string) Expr {
	m := &Matrix{IsCell: closer == "}"}
	for inRow := false; !p.broken && !p.accept(closer); {
		switch {
		case p.accept(";"):
			inRow = false
		case p.accept(","):
		case p.token.kind <= newline:
			p.fail(opener.span, "this %s is never closed", opener.text)
		default:
			if !inRow {
				m.Rows, inRow = append(m.Rows, nil), true
			}
			row := &m.Rows[len(m.Rows)-1]
			*row = append(*row, p.expression())
			if !p.token.separated && !p.is(",", ";", closer) && p.token.kind > newline {
				p.unexpected("',' or '" + closer + "'")
			}
		}
	}
	m.Extent = p.since(opener.span.Start)
	return m
}
