package check

import (
	"fmt"
	"slices"

	"notional/analysis"
	"notional/analysis/aring/syntax"
)

func (c *checker) unary(n *syntax.Unary) *Type {
	if _, ok := IntegerOf(n); ok {
		return c.integer(n)
	}
	t, takes := c.value(n.Operand), "a bool"
	switch n.Op {
	case "-":
		if takes = "a number"; t.Kind.IsNumber() {
			return t
		}
	case "#":
		if takes = "a string or an array"; t.Kind == String || t.Kind == Array {
			return Int.Type()
		}
	default:
		if t.Kind == Bool {
			return t
		}
	}
	if t.Kind != Invalid {
		c.errorf(n, typeMismatch, "'%s' takes %s, but this has type %s", n.Op, takes, t)
	}
	return Invalid.Type()
}

func (c *checker) binary(n *syntax.Binary) *Type {
	a, b := c.value(n.Left), Bool.Type()
	if n.Op == "&&" || n.Op == "||" { // as in `ok || throw "failed"`
		if t := c.expr(n.Right, nil); t.Kind != Never {
			b = c.usable(n.Right, t)
		}
	} else {
		b = c.value(n.Right)
	}
	if a.Kind == Invalid || b.Kind == Invalid {
		return Invalid.Type()
	}
	if t := c.operation(n, a, b); t != nil {
		return t
	}
	return c.invalid(n, typeMismatch, "'%s' cannot be used between %s and %s", n.Op, a, b)
}

// operation is nil if the operator does not take these types.
func (c *checker) operation(n *syntax.Binary, a, b *Type) *Type {
	bools, integers := a.Kind == Bool && b.Kind == Bool, a.Kind.IsInteger() && b.Kind.IsInteger()
	switch n.Op {
	case "&&", "||", "&", "|":
		if bools {
			return a
		} else if integers && len(n.Op) == 1 {
			return c.promote(n.Left, n.Right)
		}
	case "<<", ">>":
		if integers || n.Op == "<<" && a.Class == c.Builtin(FileStream) {
			return a
		}
	case "==", "!=":
		if a.Kind.IsNumber() && b.Kind.IsNumber() {
			if c.promote(n.Left, n.Right) == nil {
				return nil
			}
		} else if !canEqual(a, b) {
			c.report(n.Span, analysis.Warning, neverEqual, fmt.Sprintf("a value of type %s never equals one of type %s", a, b))
		}
		return Bool.Type()
	case "<", "<=", ">", ">=":
		if a.Kind == Char && b.Kind == Char || c.promote(n.Left, n.Right) != nil {
			return Bool.Type()
		}
	default:
		if n.Op == "+" && (a.Kind == String || b.Kind == String) {
			return String.Type()
		}
		return c.promote(n.Left, n.Right)
	}
	return nil
}

// canEqual reports whether values of two types can ever be equal.
func canEqual(a, b *Type) bool {
	if a.Kind == Tuple && b.Kind == Tuple {
		return slices.EqualFunc(a.Parts, b.Parts, canEqual)
	}
	return a.Within(b) || b.Within(a) || a.Kind.IsNumber() && b.Kind.IsNumber()
}

// target checks what is assigned to.
func (c *checker) target(node syntax.Node, access analysis.Access) (t *Type, what string) {
	var symbol *Symbol
	switch n := node.(type) {
	case *syntax.Paren:
		t, what = c.target(n.Inner, access)
	case *syntax.Name, *syntax.Path:
		t, symbol = c.name(n, nil, access), c.Symbols[syntax.LastName(n)]
	case *syntax.Member:
		object := c.receiver(n)
		if t, symbol = c.field(n, object, access), c.Symbols[n.Name]; object.Kind == Tuple && t.Kind != Invalid {
			t = c.invalid(n, badTarget, "the parts of a tuple cannot be changed: make a new tuple")
		}
	case *syntax.Index:
		if t, what = c.expr(n, nil), "the element"; c.Types[n.Object].Kind == String {
			t = c.invalid(n, badTarget, "the characters of a string cannot be changed: make a new string")
		}
	default:
		if t = c.expr(n, nil); t.Kind != Invalid {
			t = c.invalid(n, badTarget, "only a variable, a field or an element of an array can be given a value")
		}
	}
	switch {
	case symbol == nil || t.Kind == Invalid:
	case !symbol.IsStorage() || symbol.Name == "this":
		t = c.invalid(node, badTarget, "'%s' is not a variable, so it cannot be given a value", symbol.Name)
	case symbol.Const:
		relate(c.errorf(node, constModified, "'%s' is const, so it cannot be changed", symbol.Name), symbol, "declared const here")
		fallthrough
	default:
		what = "'" + symbol.Name + "'"
	}
	c.Types[node] = t
	return t, what
}

func (c *checker) step(n *syntax.Step) *Type {
	switch syntax.Unwrap(n.Target).(type) {
	case *syntax.Name, *syntax.Path, *syntax.Member, *syntax.Index, *syntax.Bad:
	default:
		c.expr(n.Target, nil)
		return c.invalid(n, badTarget, "'%s' can only be used on a variable", n.Op)
	}
	t, what := c.target(n.Target, analysis.Read|analysis.Write)
	if !isScalar(t) && t.Kind != Invalid {
		return c.invalid(n, typeMismatch, "'%s' takes a number, but %s has type %s", n.Op, what, t)
	}
	return t
}

func (c *checker) assign(n *syntax.Assign) *Type {
	access := analysis.Write
	if n.Op != "" {
		access |= analysis.Read
	}
	t, what := c.target(n.Target, access)
	switch {
	case n.Op == "" || t.Kind.IsNumber() || t.Kind == Invalid:
		c.expect(n.Value, t, need{what: what})
	case n.Op == "+" && t.Kind == String:
		c.value(n.Value)
	default:
		c.value(n.Value)
		c.errorf(n, typeMismatch, "'%s=' cannot be used on %s, which has type %s", n.Op, what, t)
	}
	return t
}
