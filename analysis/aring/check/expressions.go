package check

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"notional/analysis"
	"notional/analysis/aring/syntax"
	"notional/analysis/source"
)

// expr checks any node and records its type. Want, which may be nil, is only a hint: it
// gives a lambda its result, picks an overload as a value, and lends `new` its namespace.
func (c *checker) expr(node syntax.Node, want *Type) (t *Type) {
	if c.depth++; c.depth > 2*syntax.MaxHeight {
		t = c.invalid(node, syntax.TooComplex, "too many fields declared with 'var' depend on one another")
	} else {
		t = c.typeOfExpression(node, want)
	}
	c.depth--
	c.Types[node] = t
	return t
}

func (c *checker) typeOfExpression(node syntax.Node, want *Type) *Type {
	switch n := node.(type) {
	case *syntax.Bad:
		return Invalid.Type()
	case *syntax.Literal:
		return c.literal(n)
	case *syntax.Name, *syntax.Path:
		return c.name(n, want, analysis.Read)
	case *syntax.Paren:
		return c.expr(n.Inner, want)
	case *syntax.Tuple:
		return c.tuple(n, want)
	case *syntax.Unary:
		return c.unary(n)
	case *syntax.Step:
		return c.step(n)
	case *syntax.Binary:
		return c.binary(n)
	case *syntax.Assign:
		return c.assign(n)
	case *syntax.Cast:
		to, from := c.typeOf(n.Type), c.value(n.Operand)
		if !castable(from, to) {
			c.errorf(n, typeMismatch, "a value of type %s cannot be cast to %s", from, to)
		}
		return to
	case *syntax.Member:
		return c.field(n, c.receiver(n), analysis.Read)
	case *syntax.Index:
		element := c.elementOf(n.Object, c.value(n.Object), "an index goes after")
		c.needInteger(n.Index, "an index")
		return element
	case *syntax.Call:
		return c.call(n, want)
	case *syntax.New:
		return c.allocation(n, want)
	case *syntax.NewArray:
		t := c.typeOf(n.Element)
		for _, size := range n.Sizes {
			c.needInteger(size, "the size of an array")
		}
		for range len(n.Sizes) + n.Unsized {
			t = c.composite(n, Array, nil, t)
		}
		return t
	case *syntax.Lambda:
		return c.lambda(n, want)
	case *syntax.Match:
		return c.match(n, want)
	}
	return c.statement(node, want)
}

// RealOf reads a float or double literal.
func RealOf(literal *syntax.Literal) float64 {
	digits, isFloat := strings.CutSuffix(literal.Text, "f")
	bits := 64
	if isFloat {
		bits = 32
	}
	x, _ := strconv.ParseFloat(digits, bits) // out of range, it is infinite
	return x
}

func (c *checker) literal(n *syntax.Literal) *Type {
	switch n.Kind {
	case syntax.IntegerLiteral:
		return c.integer(n)
	case syntax.FloatLiteral, syntax.DoubleLiteral:
		t := Double.Type()
		if n.Kind == syntax.FloatLiteral {
			t = Float.Type()
		}
		if math.IsInf(RealOf(n), 0) {
			c.errorf(n, typeMismatch, "this number is too large for a %s", t)
		}
		return t
	case syntax.CharLiteral:
		return Char.Type()
	case syntax.StringLiteral:
		return String.Type()
	case syntax.BoolLiteral:
		return Bool.Type()
	}
	return Null.Type()
}

func (c *checker) integer(node syntax.Node) *Type {
	for _, kind := range [...]Kind{Int, Long, ULong} {
		if isLiteralOf(node, kind) {
			return kind.Type()
		}
	}
	return c.invalid(node, typeMismatch, "this number does not fit in 64 bits")
}

func (c *checker) tuple(n *syntax.Tuple, want *Type) *Type {
	parts := make([]*Type, len(n.Parts))
	for i, part := range n.Parts {
		var hint *Type
		if want != nil && want.Kind == Tuple && i < len(want.Parts) {
			hint = want.Parts[i]
		}
		parts[i] = c.usable(part, c.expr(part, hint))
	}
	return c.composite(n, Tuple, nil, parts...)
}

func (c *checker) needInteger(node syntax.Node, what string) {
	if t := c.value(node); !t.Kind.IsInteger() && t.Kind != Invalid {
		c.errorf(node, typeMismatch, "%s must be an integer, but this has type %s", what, t)
	}
}

func (c *checker) elementOf(node syntax.Node, t *Type, what string) *Type {
	switch t.Kind {
	case Array:
		return t.Parts[0]
	case String:
		return Char.Type()
	case Invalid:
		return t
	}
	return c.invalid(node, typeMismatch, "%s an array or a string, but this has type %s", what, t)
}

// name checks a Name or a Path that is used as a value.
func (c *checker) name(node syntax.Node, want *Type, access analysis.Access) *Type {
	if isWord(node, "base") {
		return c.invalid(node, misplaced, "'base' can only be used to reach a member of the base class, as in base.f()")
	} else if isWord(node, "this") {
		return c.this(node.(*syntax.Name))
	}
	found := c.find(node, sought{wanted: isNotNamespace, code: undefinedName, noun: "variable"})
	if len(found) == 0 {
		return Invalid.Type()
	}
	symbol := found[0]
	if want != nil && symbol.Role == FunctionRole {
		if at := slices.IndexFunc(found, func(overload *Symbol) bool { return overload.Role == FunctionRole && identical(overload.Type, want) }); at >= 0 {
			symbol, found = found[at], found[at:at+1]
		}
	}
	c.use(node, symbol, access)
	switch {
	case symbol.Role == TypeRole && symbol.Type.Kind == Enum:
		return c.invalid(node, typeMismatch, "%s is a type, not a value; its members are written %[1]s::Name", symbol.Name)
	case symbol.Role == TypeRole:
		return c.invalid(node, typeMismatch, "%s is a type, not a value; make an object with new %[1]s(…)", symbol.Name)
	case symbol.Role == MethodRole || symbol.Role == FunctionRole && symbol.IsBuiltin():
		return c.uncalled(node, symbol)
	case symbol.Role == FunctionRole && len(found) > 1:
		return c.invalid(node, ambiguous, "%s has several overloads, and nothing here says which one is meant", symbol.Name)
	case symbol.Role == FunctionRole && c.canSee == nil:
		symbol.Function.IsValue = true
	}
	return c.storedType(node, symbol)
}

func (c *checker) uncalled(node syntax.Node, symbol *Symbol) *Type {
	return c.invalid(node, typeMismatch, "%s must be called, as in %[1]s(…); to pass it as a value, call it from a lambda", symbol.Name)
}

func (c *checker) this(name *syntax.Name) *Type {
	this := c.scope.This
	if this == nil {
		return c.invalid(name, misplaced, "'%s' can only be used inside a method or a constructor", name.Text)
	}
	c.Symbols[name] = this
	return this.Type
}

// receiver checks what stands before a dot.
func (c *checker) receiver(n *syntax.Member) (t *Type) {
	if !isWord(n.Object, "base") {
		t = c.value(n.Object)
	} else if t = c.this(n.Object.(*syntax.Name)); t.Class != nil && t.Class.Base != nil {
		t = t.Class.Base.Type
	} else if t.Class != nil {
		t = &objectType
	}
	c.Types[n.Object] = t
	if t.Kind != Invalid {
		c.Selections = append(c.Selections, Selection{Span: source.Span{Start: n.Object.Range().End + 1, End: n.Name.End}, Type: t})
	}
	return t
}

// TuplePart is the index, from 0, that a name such as _2 stands for.
func TuplePart(name string) (int, bool) {
	digits, marked := strings.CutPrefix(name, "_")
	number, err := strconv.Atoi(digits)
	return number - 1, marked && err == nil
}

func (c *checker) fieldOf(t *Type, name string) *Symbol {
	if t.Class != nil {
		if field := first(t.Class.Inner.Named(name)); field != nil && field.Role == FieldRole {
			return field
		}
	}
	return nil
}

func (c *checker) field(n *syntax.Member, object *Type, access analysis.Access) *Type {
	name := n.Name.Text
	if object.Kind == Invalid || name == "" {
		return Invalid.Type()
	}
	if field := c.fieldOf(object, name); field != nil {
		c.use(n, field, access)
		return c.storedType(n, field)
	}
	if methods := c.methodsOf(object, name); len(methods) > 0 {
		c.use(n, methods[0].Symbol, access)
		return c.uncalled(n.Name, methods[0].Symbol)
	}
	if object.Kind == Tuple {
		if index, ok := TuplePart(name); ok && 0 <= index && index < len(object.Parts) {
			return object.Parts[index]
		}
		return c.invalid(n.Name, badTupleIndex, "a tuple of type %s has the parts _1 to _%d, and no '%s'", object, len(object.Parts), name)
	}
	c.reportUnknownMember(n.Name, object, "field")
	return Invalid.Type()
}

func (c *checker) reportUnknownMember(name *syntax.Name, object *Type, noun string) {
	if unknown := c.errorf(name, unknownMember, "%s has no %s '%s'", object, noun, name.Text); len(c.Diagnostics) < mostSuggestions {
		suggest(unknown, name, c.MembersOf(object))
	}
}

func (c *checker) lambda(n *syntax.Lambda, want *Type) *Type {
	c.noteClosure()
	f := c.newFunction(n, &syntax.Name{At: syntax.At{Span: source.Span{Start: n.Start, End: n.Start + 1}}, Text: "<lambda>"}, FunctionRole, nil)
	f.Body, f.Key, f.IsValue, c.Functions[n] = n.Body, f.Name, true, f
	c.declareParameters(f, n.Params)
	routine := f.Own.routine
	if want != nil && want.Kind == Func {
		f.setResult(want.Result)
	}
	c.within(f.Own, func() {
		if block, ok := n.Body.(*syntax.Block); ok {
			c.Types[block] = c.statements(block.Body, routine.result)
		} else {
			c.expr(n.Body, routine.result)
		}
	})
	if routine.result == nil {
		result := c.statementType(n.Body)
		for _, jump := range routine.returns {
			if jump.Value == nil {
				result = join(result, Void.Type())
			} else {
				result = join(result, c.Types[jump.Value])
			}
		}
		if result.Kind == Never {
			result = Void.Type()
		}
		f.setResult(result)
		for _, jump := range routine.returns {
			c.checkReturn(jump, f)
		}
	}
	if routine.result.Kind != Void {
		c.coerce(n.Body, routine.result, resultOf(f))
	}
	return c.composite(n, Func, routine.result, f.Type.Parts...)
}
