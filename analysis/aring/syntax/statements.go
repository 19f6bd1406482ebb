package syntax

func (p *parser) statement() Node {
	p.descend()
	defer p.ascend()
	start := p.peek().Start
	switch p.peek().text {
	case "{", "if", "try":
		// These end at their brace, so that a next line such as `-1;` or `(a, b);` stands alone.
		node := p.primary()
		if p.previous().text != "}" || p.at("-") || binaryPrecedence(p.peek().text) == 0 && !p.at("match") {
			return node
		}
		return p.expressionStatement(p.operators(p.matches(node), 1))
	case "for":
		return p.forLoop()
	case "while":
		p.take()
		condition, body := p.condition(), p.body()
		return &Loop{At: p.from(start), Keyword: "while", Condition: condition, Body: body}
	case "do":
		p.take()
		body := p.body()
		p.accept(";")
		p.expect("while")
		condition := p.condition()
		return &Loop{At: p.from(start), Keyword: "do", Condition: condition, Body: body}
	case "foreach":
		return p.foreach()
	case "namespace":
		return p.namespace()
	case "using":
		return p.using()
	case "else":
		p.report(p.take().Span, SyntaxError, "this 'else' follows no 'if'")
		return p.body()
	case "finally":
		if p.token(p.next+1).text == "{" {
			p.report(p.take().Span, Unsupported, "Å has no 'finally'")
			return p.block()
		}
	case "interface", "yield":
		if next := p.token(p.next + 1); next.kind == nameToken || next.kind == literalToken || next.text == "return" {
			p.unsupported()
			return nil
		}
	}
	if p.atModifier() || p.at("class") || p.at("enum") || p.at("var") || p.declaresAt(p.next) {
		return p.declaration("")
	}
	return p.expressionStatement(p.expression())
}

func (p *parser) expressionStatement(value Node) Node {
	if !p.at("}") {
		p.endStatement()
	}
	return value
}

func (p *parser) block() *Block {
	start := p.peek().Start
	body := p.braced(p.statement)
	return &Block{p.from(min(start, p.previous().End)), body}
}

// body is what a loop or a branch runs.
func (p *parser) body() *Block {
	if p.at("{") || p.failed {
		return p.block()
	}
	if p.at(";") {
		return &Block{At: At{p.take().Span}}
	}
	start, block := p.peek().Start, &Block{}
	if only := p.statement(); only != nil {
		block.Body = []Node{only}
	}
	block.At = p.from(min(start, p.previous().End))
	return block
}

func (p *parser) condition() Node {
	p.expect("(")
	condition := p.expression()
	p.expect(")")
	return condition
}

// acceptAfterBlock takes a word that goes on with a statement, even past the semicolon that may follow a brace.
func (p *parser) acceptAfterBlock(word string) bool {
	if p.at(";") && p.previous().text == "}" && p.token(p.next+1).text == word {
		p.take()
	}
	return p.accept(word)
}

func (p *parser) ifChain() *If {
	var chain []*If
	for more := true; more; {
		link := &If{At: At{p.take().Span}, Condition: p.condition(), Then: p.body()}
		if len(chain) > 0 {
			chain[len(chain)-1].Else = link
		}
		chain = append(chain, link)
		if more = p.acceptAfterBlock("else"); more && !p.at("if") {
			link.Else, more = p.body(), false
		}
	}
	for _, link := range chain {
		link.At = p.from(link.Start)
	}
	return chain[0]
}

func (p *parser) forLoop() Node {
	loop := &Loop{At: At{p.take().Span}, Keyword: "for"}
	p.expect("(")
	if p.at("var") || p.at("const") || p.declaresAt(p.next) {
		start, modifiers := p.peek().Start, p.modifiers()
		loop.Setup = []Node{p.variable(start, modifiers, p.typeOrVar())}
		p.expect(";")
	} else {
		loop.Setup = commaList(p, ";", p.expression)
	}
	if !p.at(";") {
		loop.Condition = p.expression()
	}
	p.expect(";")
	loop.Steps = commaList(p, ")", p.expression)
	loop.Body = p.body()
	loop.At = p.from(loop.Start)
	return loop
}

func (p *parser) foreach() Node {
	start := p.take().Start
	p.expect("(")
	itemStart := p.peek().Start
	item := &Variable{Type: p.typeOrVar(), Name: p.newName()}
	item.At = p.from(itemStart)
	p.expect("in")
	items := p.expression()
	p.expect(")")
	body := p.body()
	return &Foreach{p.from(start), item, items, body}
}

func (p *parser) try() Node {
	try := &Try{At: At{p.take().Span}, Body: p.block()}
	for p.acceptAfterBlock("catch") {
		catch := &Catch{At: At{p.previous().Span}}
		if p.accept("(") {
			if catch.Type = p.typeSyntax(); !p.at(")") {
				catch.Name = p.newName()
			}
			p.expect(")")
		}
		catch.Body = p.block()
		catch.At = p.from(catch.Start)
		try.Catches = append(try.Catches, catch)
	}
	if len(try.Catches) == 0 && !p.at("finally") {
		p.expected("'catch'")
	}
	try.At = p.from(try.Start)
	return try
}

func (p *parser) jump() Node {
	keyword := p.take()
	var value Node
	if (keyword.text == "return" || keyword.text == "throw") && !p.at(";") && !p.at("}") && !p.at(",") {
		value = p.expression()
	}
	return &Jump{p.from(keyword.Start), keyword.text, value}
}
