package syntax

// binaryPrecedence is higher for an operator that binds tighter, and 0 for any other word.
func binaryPrecedence(op string) int {
	switch op {
	case "||":
		return 1
	case "&&":
		return 2
	case "|":
		return 3
	case "&":
		return 4
	case "==", "!=":
		return 5
	case "<", "<=", ">", ">=":
		return 6
	case "<<", ">>":
		return 7
	case "+", "-":
		return 8
	case "*", "/", "%":
		return 9
	}
	return 0
}

func (p *parser) expression() Node {
	p.descend()
	defer p.ascend()
	target := p.operators(p.matches(p.unary()), 1)
	switch op := p.peek().text; op {
	case "=", "+=", "-=", "*=", "/=", "%=":
		p.take()
		value := p.expression()
		return &Assign{p.from(target.Range().Start), op[:len(op)-1], target, value}
	}
	return target
}

// operators extends left with those of at least some precedence.
func (p *parser) operators(left Node, loosest int) Node {
	for {
		precedence := binaryPrecedence(p.peek().text)
		if precedence < loosest {
			return left
		}
		op := p.take().text
		right := p.operators(p.matches(p.unary()), precedence+1)
		left = &Binary{p.from(left.Range().Start), op, left, right}
	}
}

func (p *parser) matches(subject Node) Node {
	for p.accept("match") {
		match, opening := &Match{Subject: subject}, p.peek()
		if p.expect("{") {
			for _, node := range p.statements(p.matchCase) {
				match.Cases = append(match.Cases, node.(*Case))
			}
			p.closeBrace(opening)
		}
		match.At = p.from(subject.Range().Start)
		subject = match
	}
	return subject
}

func (p *parser) matchCase() Node {
	start := p.peek().Start
	if !p.expect("case") {
		return nil
	}
	arm := &Case{Pattern: p.pattern()}
	if p.accept("when") {
		arm.Guard = p.expression()
	}
	p.expect("=>")
	arm.Value = p.expression()
	arm.At = p.from(start)
	if !p.accept(",") && !p.at("}") && !p.at(";") && !p.at("case") {
		p.expected("',' or '}'")
	}
	return arm
}

func (p *parser) pattern() Node {
	p.descend()
	defer p.ascend()
	first := p.peek()
	switch {
	case first.kind == literalToken:
		return p.literal()
	case p.at("-") && p.token(p.next+1).kind == literalToken:
		p.take()
		number := p.literal()
		return &Unary{p.from(first.Start), "-", number}
	case p.at("("):
		return p.parenthesized(p.pattern)
	case first.kind != nameToken || isPrimitive(first.text):
		p.expected("a pattern")
		return &Bad{p.gap()}
	}
	path := p.path()
	if opening := p.peek(); p.accept("(") {
		parts := commaList(p, ")", p.pattern)
		return &Call{p.from(first.Start), path, &Arguments{p.from(opening.Start), parts}}
	}
	return path
}

func (p *parser) unary() Node {
	first := p.peek()
	isPrefix := p.at("-") || p.at("!") || p.at("#") || p.at("++") || p.at("--")
	if !isPrefix && !p.atCast() {
		return p.postfix(p.primary())
	}
	p.take()
	p.descend()
	defer p.ascend()
	if !isPrefix {
		written := p.typeSyntax()
		p.expect(")")
		operand := p.unary()
		return &Cast{p.from(first.Start), written, operand}
	}
	operand := p.unary()
	if len(first.text) == 2 {
		return &Step{At: p.from(first.Start), Op: first.text, Target: operand}
	}
	return &Unary{p.from(first.Start), first.text, operand}
}

// atCast tells `(T)x` from `(a) - x`: only a type that cannot be a value may have a sign after it.
func (p *parser) atCast() bool {
	if !p.at("(") {
		return false
	}
	end := p.typeEnd(p.next + 1)
	if end < 0 || p.token(end).text != ")" {
		return false
	}
	switch next := p.token(end + 1); next.text {
	case "(", "!", "#":
		return true
	case "-", "++", "--":
		return isPrimitive(p.token(p.next + 1).text)
	default:
		return startsOperand(next)
	}
}

func startsOperand(t *token) bool {
	return t.kind == nameToken || t.kind == literalToken || t.text == "this" || t.text == "base" || t.text == "new"
}

func (p *parser) postfix(operand Node) Node {
	start := operand.Range().Start
	for {
		switch next := p.peek(); {
		case p.previous().text == "}" && next.text != ".":
			return operand
		case p.accept("."):
			name := p.memberName()
			operand = &Member{p.from(start), operand, name}
		case p.accept("["):
			index := p.expression()
			p.expect("]")
			operand = &Index{p.from(start), operand, index}
		case p.at("("):
			args := p.arguments()
			operand = &Call{p.from(start), operand, args}
		case p.accept("++") || p.accept("--"):
			operand = &Step{p.from(start), next.text, true, operand}
			if after := p.peek(); !after.startsLine && (startsOperand(after) || after.text == "(") {
				p.fail(next.Span, SyntaxError, "'"+next.text+"' cannot be used as a binary operator")
			}
		default:
			return operand
		}
	}
}

func (p *parser) arguments() *Arguments {
	start := p.peek().Start
	if !p.expect("(") {
		return &Arguments{At: p.gap()}
	}
	args := &Arguments{List: commaList(p, ")", p.expression)}
	if args.At = p.from(start); p.failed && p.previous().text != ")" {
		args.End = p.peek().Start
	}
	return args
}

func (p *parser) primary() Node {
	switch next := p.peek(); next.kind {
	case literalToken:
		return p.literal()
	case nameToken:
		if p.token(p.next+1).text == "=>" && p.previous().text == "=" {
			p.fail(next.Span, SyntaxError, "a lambda's parameters need parentheses and types, as in (int "+next.text+") => …")
		}
		return p.path()
	}
	switch p.peek().text {
	case "this", "base":
		return p.word()
	case "{":
		return p.block()
	case "if":
		return p.ifChain()
	case "try":
		return p.try()
	case "new":
		return p.allocation()
	case "return", "throw", "break", "continue":
		return p.jump()
	case "(":
		if after := p.token(p.next + 1).text; after == ")" || after == "const" || p.declaresAt(p.next+1) {
			return p.lambda()
		}
		return p.parenthesized(p.expression)
	}
	p.expected("a value")
	return &Bad{p.gap()}
}

func (p *parser) literal() *Literal {
	taken := p.take()
	literal := &Literal{At: At{taken.Span}, Kind: taken.literal, Text: taken.text}
	if literal.Kind == StringLiteral || literal.Kind == CharLiteral {
		literal.Value = unquote(taken.text)
	}
	return literal
}

func (p *parser) parenthesized(item func() Node) Node {
	start := p.take().Start
	parts := []Node{item()}
	for p.accept(",") {
		parts = append(parts, item())
	}
	if p.expect(")"); len(parts) == 1 {
		return &Paren{p.from(start), parts[0]}
	}
	return &Tuple{p.from(start), parts}
}

func (p *parser) lambda() Node {
	start, params := p.peek().Start, p.parameters()
	p.expect("=>")
	body := p.expression()
	return &Lambda{p.from(start), params, body}
}

func (p *parser) allocation() Node {
	start, written := p.take().Start, p.elementType()
	if !p.at("[") {
		args := p.arguments()
		return &New{p.from(start), written, args}
	}
	array := &NewArray{Element: written}
	for p.accept("[") {
		if array.Unsized > 0 || p.at("]") && len(array.Sizes) > 0 {
			array.Unsized++
		} else {
			array.Sizes = append(array.Sizes, p.expression())
		}
		p.expect("]")
	}
	array.At = p.from(start)
	return array
}
