package check

import (
	"notional/analysis"
	"notional/analysis/aring/syntax"
)

// statements checks a list in the current scope, and gives its type.
func (c *checker) statements(body []syntax.Node, want *Type) *Type {
	c.hoist(body)
	result, tail, reported := Void.Type(), syntax.Tail(body), false
	for _, node := range body {
		if result.Kind == Never && !reported && !syntax.IsStatic(node) {
			span := node.Range()
			span.End, reported = tail.Range().End, true
			c.report(span, analysis.Hint, unreachableCode, "this never runs: no way through the code before it leads here").Faded = true
		}
		var hint *Type
		if node == tail {
			hint = want
		}
		if c.expr(node, hint); result.Kind != Never && (node == tail || c.Types[node].Kind == Never) {
			result = c.statementType(node)
		}
	}
	return result
}

// statementType is the type of a node that stands alone, where an assignment has no value.
func (p *Program) statementType(node syntax.Node) *Type {
	if _, assigns := node.(*syntax.Assign); assigns {
		return Void.Type()
	}
	return p.Types[node]
}

// HasValue reports whether a statement, or an arm of a match, always gives a value.
func (p *Program) HasValue(node syntax.Node) bool { return p.statementType(node).Kind < Void }

// Tails lists the parts that can give a block, an if, a try or a match its value. A nil one stands for a way that has none.
func Tails(node syntax.Node) (tails []syntax.Node, isCompound bool) {
	switch n := node.(type) {
	case *syntax.Block:
		return []syntax.Node{syntax.Tail(n.Body)}, true
	case *syntax.If:
		return []syntax.Node{n.Then, n.Else}, true
	case *syntax.Try:
		tails = append(tails, n.Body)
		for _, catch := range n.Catches {
			tails = append(tails, catch.Body)
		}
		return tails, true
	case *syntax.Match:
		for _, arm := range n.Cases {
			tails = append(tails, arm.Value)
		}
		return tails, true
	}
	return nil, false
}

// joinTails gives a compound expression the type that all its ways fit.
func (c *checker) joinTails(node syntax.Node) *Type {
	tails, _ := Tails(node)
	joined := Never.Type()
	for _, tail := range tails {
		if tail == nil {
			joined = join(joined, Void.Type())
		} else {
			joined = join(joined, c.statementType(tail))
		}
	}
	if joined.Kind.IsNumber() {
		for _, tail := range tails {
			c.coerce(tail, joined, need{})
		}
	}
	return joined
}

// statement checks what is not a plain expression.
func (c *checker) statement(node syntax.Node, want *Type) (t *Type) {
	switch n := node.(type) {
	case *syntax.Block:
		c.inBlock(n, "", func() { t = c.statements(n.Body, want) })
		return t
	case *syntax.If:
		if t := c.value(n.Condition); t.Kind != Bool && !t.Kind.IsNumber() && t.Kind != Invalid {
			c.errorf(n.Condition, badCondition, "the condition of an if must be a bool or a number, but this has type %s", t)
		}
		if c.expr(n.Then, want); n.Else != nil {
			c.expr(n.Else, want)
		}
		return c.joinTails(n)
	case *syntax.Try:
		c.expr(n.Body, want)
		for _, catch := range n.Catches {
			c.catch(catch, want)
		}
		return c.joinTails(n)
	case *syntax.Loop:
		if n.Keyword != "for" {
			return c.loop(n)
		}
		c.inBlock(n, "for", func() { t = c.loop(n) })
		return t
	case *syntax.Jump:
		c.jump(n)
		return Never.Type()
	case *syntax.Foreach:
		c.foreach(n)
	case *syntax.Variable:
		c.variable(n)
	case *syntax.Function:
		c.whenKnown(func() { c.functionBody(c.Symbols[n.Name].Function) })
	case *syntax.Class:
		c.whenKnown(func() { c.classBodies(c.Symbols[n.Name].Type.Class, n.Body) })
	case *syntax.Enum:
		c.whenKnown(func() { c.classBodies(c.Symbols[n.Name].Type.Class, n.Body) })
	case *syntax.Namespace:
		c.namespace(n)
	}
	return Void.Type()
}

func (c *checker) namespace(node *syntax.Namespace) {
	if !c.scope.isGlobal {
		c.errorf(node.Names[0], misplaced, "a namespace can only stand at the top level, or in another namespace")
	}
	c.within(c.Scopes[node], func() {
		for _, member := range node.Body {
			if _, isVariable := member.(*syntax.Variable); !isVariable && !syntax.IsStatic(member) {
				c.errorf(member, misplaced, "a namespace holds only declarations: move this into a function")
			}
			c.expr(member, nil)
		}
	})
}

func (c *checker) catch(node *syntax.Catch, want *Type) {
	caught := Any.Type()
	if node.Type != nil {
		caught = c.typeOf(node.Type)
	}
	c.Types[node] = caught
	c.inBlock(node, "catch", func() {
		if node.Name != nil {
			c.declare(node.Name, &Symbol{Role: VariableRole, Type: caught, Node: node})
		}
		c.Types[node.Body] = c.statements(node.Body.Body, want)
	})
}

func (c *checker) loopBody(body *syntax.Block) (exits loop) {
	routine := c.scope.routine
	outer := routine.loop
	routine.loop = &exits
	c.expr(body, nil)
	routine.loop = outer
	return exits
}

func (c *checker) loop(node *syntax.Loop) *Type {
	for _, setup := range node.Setup {
		c.expr(setup, nil)
	}
	endless := node.Condition == nil
	if !endless {
		c.condition(node.Condition, "the condition of a loop")
		literal, ok := syntax.Unwrap(node.Condition).(*syntax.Literal)
		endless = ok && literal.Text == "true"
	}
	for _, step := range node.Steps {
		c.expr(step, nil)
	}
	exits := c.loopBody(node.Body)
	if !exits.breaks && (endless || node.Keyword == "do" && !exits.continues && c.Types[node.Body].Kind == Never) {
		return Never.Type()
	}
	return Void.Type()
}

func (c *checker) condition(node syntax.Node, what string) {
	if t := c.value(node); t.Kind != Bool && t.Kind != Invalid {
		c.errorf(node, badCondition, "%s must be a bool, but this has type %s", what, t)
	}
}

func (c *checker) foreach(node *syntax.Foreach) {
	element := c.elementOf(node.Items, c.value(node.Items), "foreach goes through")
	if c.Types[node.Item] = element; node.Item.Type != nil {
		written := c.typeOf(node.Item.Type)
		if !assignable(element, written) {
			c.errorf(node.Item.Type, typeMismatch, "the elements have type %s, which does not fit %s", element, written)
		} else if !element.Within(written) {
			c.Conversions[node.Item] = written
		}
		element = written
	}
	c.inBlock(node, "foreach", func() {
		c.declare(node.Item.Name, &Symbol{Role: VariableRole, Type: element, Node: node.Item})
		c.loopBody(node.Body)
	})
}

func (c *checker) jump(node *syntax.Jump) {
	routine := c.scope.routine
	switch {
	case node.Keyword == "return":
		c.returns(node, routine)
	case node.Keyword == "throw" && node.Value != nil:
		c.value(node.Value)
	case node.Keyword == "throw":
		for scope := c.scope; scope != nil && scope.routine == routine; scope = scope.Parent {
			if scope.Lexical.Name == "<catch>" {
				return
			}
		}
		c.errorf(node, misplaced, "a throw needs a value, except in a catch, where it throws the same one again")
	case routine.loop == nil:
		c.errorf(node, misplaced, "'%s' can only be used inside a loop", node.Keyword)
	case node.Keyword == "break":
		routine.loop.breaks = true
	default:
		routine.loop.continues = true
	}
}

func (c *checker) returns(node *syntax.Jump, routine *routine) {
	if node.Value != nil {
		c.expr(node.Value, routine.result)
	}
	switch f := routine.function; {
	case f == nil || f.Own.Lexical.Kind != analysis.FunctionScope:
		c.errorf(node, misplaced, "'return' can only be used inside a function")
	case routine.result == nil:
		routine.returns = append(routine.returns, node)
	default:
		c.checkReturn(node, f)
	}
}

func (c *checker) checkReturn(node *syntax.Jump, f *Function) {
	switch result := f.Type.Result; {
	case node.Value == nil:
		if result.Kind < Void {
			c.errorf(node, missingResult, "%s must give a value of type %s, but this return has none", f.title(), result)
		}
	case result.Kind != Void:
		c.coerce(node.Value, result, resultOf(f))
	case c.HasValue(node.Value):
		c.errorf(node.Value, voidValue, "%s has no result, so its return cannot have a value", f.title())
	}
}

func (f *Function) title() string {
	if _, isLambda := f.Node.(*syntax.Lambda); isLambda {
		return "the lambda"
	}
	return f.Name
}
