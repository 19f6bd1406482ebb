package syntax

import "slices"

func (p *parser) atModifier() bool {
	switch p.peek().text {
	case "const", "public", "protected", "private", "internal", "static", "external", "abstract", "sealed", "virtual", "override":
		return true
	case "tagged":
		next := p.token(p.next + 1)
		return next.kind == wordToken && isKeyword(next.text) && next.text != "match"
	}
	return false
}

func (p *parser) modifiers() (modifiers Modifiers) {
	for p.atModifier() {
		switch word := p.take(); {
		case word.text == "static" || word.text == "external":
			p.report(word.Span, Unsupported, "'"+word.text+"' is reserved in Å, but has no meaning yet")
		case modifiers.Has(word.text):
			p.report(word.Span, SyntaxError, "'"+word.text+"' is written twice")
		default:
			modifiers = append(modifiers, word.text)
		}
	}
	return modifiers
}

// allow refuses the modifiers other than those of access and the ones given.
func (p *parser) allow(modifiers Modifiers, name *Name, what string, allowed ...string) {
	allowed = append(allowed, "public", "protected", "private", "internal")
	for _, word := range modifiers {
		if !slices.Contains(allowed, word) {
			p.report(name.Span, SyntaxError, what+" cannot be '"+word+"'")
		}
	}
}

// declaration parses what may have modifiers. Owner is the name of the class or enum that it is a member of, if any.
func (p *parser) declaration(owner string) Node {
	start, modifiers := p.peek().Start, p.modifiers()
	switch {
	case p.at("class"):
		return p.class(start, modifiers)
	case p.at("enum"):
		return p.enum(start, modifiers)
	case p.at("interface") && p.token(p.next+1).kind == nameToken:
		p.unsupported()
		return nil
	case owner != "" && p.peek().kind == nameToken && p.token(p.next+1).text == "(":
		if !p.at(owner) {
			p.report(p.peek().Span, SyntaxError, "a method needs a result type or 'void' before its name; a constructor is named "+owner)
			return p.function(start, modifiers, &Bad{p.gap()}, owner)
		}
		return p.function(start, modifiers, nil, owner)
	}
	written := p.typeOrVar()
	if p.at("operator") && p.token(p.next+1).kind == wordToken && binaryPrecedence(p.token(p.next+1).text) > 0 {
		p.unsupported()
		return nil
	}
	if written != nil && p.token(p.next+1).text == "(" {
		return p.function(start, modifiers, written, owner)
	}
	variable := p.variable(start, modifiers, written)
	p.endStatement()
	return variable
}

func (p *parser) typeOrVar() Node {
	if p.accept("var") {
		return nil
	}
	return p.typeSyntax()
}

func (p *parser) variable(start int32, modifiers Modifiers, written Node) *Variable {
	variable := &Variable{Modifiers: modifiers, Type: written, Name: p.newName()}
	p.allow(modifiers, variable.Name, "a variable", "const")
	if p.accept("=") {
		variable.Value = p.expression()
	} else if written == nil || modifiers.Has("const") {
		p.expected("'=' and a value, which 'var' and 'const' need")
		variable.Value = &Bad{p.gap()}
	}
	variable.At = p.from(start)
	return variable
}

func (p *parser) parameters() []*Variable {
	p.expect("(")
	return commaList(p, ")", func() *Variable {
		start, parameter := p.peek().Start, &Variable{}
		if p.accept("const") {
			parameter.Modifiers = Modifiers{"const"}
		}
		parameter.Type, parameter.Name = p.typeSyntax(), p.newName()
		parameter.At = p.from(start)
		return parameter
	})
}

func (p *parser) function(start int32, modifiers Modifiers, result Node, owner string) Node {
	function := &Function{Modifiers: modifiers, Result: result, Name: p.newName(), Params: p.parameters()}
	switch {
	case result == nil:
		p.allow(modifiers, function.Name, "a constructor")
		if p.accept(":") && p.expect("base") {
			function.Base = p.arguments()
		}
	case owner == "":
		p.allow(modifiers, function.Name, "a function outside a class")
	default:
		p.allow(modifiers, function.Name, "a method", "virtual", "override", "abstract", "sealed")
	}
	if modifiers.Has("abstract") && !p.at("{") {
		p.endStatement()
	} else {
		function.Body = p.block()
	}
	function.At = p.from(start)
	return function
}

func (p *parser) class(start int32, modifiers Modifiers) Node {
	p.take()
	class := &Class{Modifiers: modifiers, Name: p.newName()}
	p.allow(modifiers, class.Name, "a class", "abstract", "sealed", "tagged")
	if p.at("<") {
		p.fail(p.peek().Span, Unsupported, "Å has no generic classes yet")
	}
	if p.at("(") {
		class.Params = p.parameters()
	}
	if p.accept(":") {
		if class.Base = p.typeSyntax(); p.at("(") {
			class.BaseArgs = p.arguments()
		}
		if p.at(",") {
			p.fail(p.peek().Span, Unsupported, "a class can have only one base class")
		}
	}
	if !p.accept(";") {
		class.Body = p.braced(p.memberOf(class.Name))
	}
	class.At = p.from(start)
	return class
}

func (p *parser) memberOf(owner *Name) func() Node {
	return func() Node {
		p.descend()
		defer p.ascend()
		if owner.Text == "" {
			return p.declaration("as its class is")
		}
		return p.declaration(owner.Text)
	}
}

func (p *parser) enum(start int32, modifiers Modifiers) Node {
	p.take()
	enum := &Enum{Modifiers: modifiers, Name: p.newName()}
	p.allow(modifiers, enum.Name, "an enum")
	if opening := p.peek(); p.expect("{") {
		// Nothing separates the members from the methods, so after a last comma `int f(` must be told from `B (int, int) f(`.
		for more := true; more && p.peek().kind == nameToken && !p.atMethod(); more = p.accept(",") {
			enum.Members = append(enum.Members, p.newName())
		}
		if len(enum.Members) == 0 {
			p.expected("the name of the enum's first member")
		}
		enum.Body = p.statements(p.memberOf(enum.Name))
		p.closeBrace(opening)
	}
	enum.At = p.from(start)
	return enum
}

func (p *parser) atMethod() bool {
	end := p.typeEnd(p.next)
	return end >= 0 && p.token(end).kind == nameToken && p.token(end+1).text == "("
}

func (p *parser) namespace() Node {
	namespace := &Namespace{At: At{p.take().Span}}
	outside := p.depth
	for more := true; more; more = p.accept("::") {
		namespace.Names = append(namespace.Names, p.newName())
		p.descend()
	}
	namespace.Body = p.braced(p.statement)
	p.depth = outside
	namespace.At = p.from(namespace.Start)
	return namespace
}

func (p *parser) using() Node {
	using := &Using{At: At{p.take().Span}}
	if p.token(p.next+1).text == "from" {
		using.Name = p.name()
		p.accept("from")
	}
	using.From = p.path()
	using.At = p.from(using.Start)
	p.endStatement()
	return using
}
