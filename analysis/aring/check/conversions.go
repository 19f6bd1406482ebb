package check

import (
	"notional/analysis/aring/syntax"
	"notional/analysis/source"
)

// need names what a value is for, as in "'x'" or "the result of f".
type need struct {
	what string
	// function is set if the value is its result.
	function *Function
}

func resultOf(f *Function) need { return need{"the result of " + f.title(), f} }

// value checks an expression that must give a value.
func (c *checker) value(node syntax.Node) *Type { return c.usable(node, c.expr(node, nil)) }

func (c *checker) usable(node syntax.Node, t *Type) *Type {
	if t.Kind == Void || t.Kind == Never {
		return c.invalid(node, typeMismatch, "a value is needed here, but this does not always give one")
	}
	return t
}

// expect checks an expression whose value goes to a place of some type.
func (c *checker) expect(node syntax.Node, to *Type, n need) {
	c.expr(node, to)
	c.coerce(node, to, n)
}

// fits reports whether a checked argument could be coerced.
func (c *checker) fits(node syntax.Node, to *Type) bool {
	if assignable(c.Types[node], to) || isLiteralOf(node, to.Kind) {
		return true
	}
	tuple, ok := syntax.Unwrap(node).(*syntax.Tuple)
	if !ok || to.Kind != Tuple || len(tuple.Parts) != len(to.Parts) {
		return false
	}
	for i, part := range tuple.Parts {
		if !c.fits(part, to.Parts[i]) {
			return false
		}
	}
	return true
}

// coerce makes a checked expression fit a type. Where it does not as a whole, each part that gives the value gets its chance, or the blame.
func (c *checker) coerce(node syntax.Node, to *Type, n need) {
	from := c.Types[node]
	delete(c.Conversions, node)
	if from.Within(to) {
		return
	} else if Widens(from.Kind, to.Kind) || isLiteralOf(node, to.Kind) {
		c.Conversions[node] = to
		return
	}
	tails, isCompound := Tails(node)
	tuple, isTuple := node.(*syntax.Tuple)
	switch paren, isParen := node.(*syntax.Paren); {
	case isParen:
		c.coerce(paren.Inner, to, n)
	case isCompound:
		for _, tail := range tails {
			if _, assigns := tail.(*syntax.Assign); assigns {
				c.reportNoValue(tail, to, n)
			} else if tail == nil {
				c.reportNoValue(node, to, n)
			} else {
				c.coerce(tail, to, n)
			}
		}
	case isTuple && to.Kind == Tuple && len(tuple.Parts) == len(to.Parts):
		for i, part := range tuple.Parts {
			c.coerce(part, to.Parts[i], need{what: "this part of " + n.what})
		}
	case from.Kind == Void:
		c.reportNoValue(node, to, n)
	default:
		mismatch := c.errorf(node, typeMismatch, "%s has type %s, but this has type %s", n.what, to, from)
		if literal, ok := node.(*syntax.Literal); ok && literal.Kind == syntax.DoubleLiteral && to.Kind == Float {
			mismatch.Message += "; a float is written " + literal.Text + "f"
		} else if castable(from, to) {
			mismatch.Message += "; a cast, (" + to.String() + "), would convert it"
		}
	}
	c.Types[node] = to
}

func (c *checker) reportNoValue(node syntax.Node, to *Type, n need) {
	span, reason := node.Range(), "this gives no value"
	switch node.(type) {
	case *syntax.Block:
		span.Start, reason = max(span.Start, span.End-1), "this block ends without a value"
	case *syntax.If:
		span, reason = source.Span{Start: span.Start, End: span.Start + 2}, "this if has no else, so it gives no value when its condition is false"
	case *syntax.Loop, *syntax.Foreach:
		span.End, reason = min(span.End, c.File.LineSpan(c.File.Line(span.Start)).End), "no value follows when this loop ends"
	}
	if n.function == nil {
		c.errorf(syntax.At{Span: span}, typeMismatch, "%s has type %s, but %s", n.what, to, reason)
	} else if len(c.Tree.Errors) == 0 { // the value may be in what did not parse
		relate(c.errorf(syntax.At{Span: span}, missingResult, "%s must give a value of type %s, but %s", n.function.title(), to, reason),
			n.function.Symbol, "declared here")
	}
}

func isScalar(t *Type) bool { return t.Kind <= Double }

// castable reports whether a cast could succeed.
func castable(from, to *Type) bool {
	return assignable(from, to) || to.Within(from) || isScalar(from) && isScalar(to) ||
		from.Kind == Enum && to.Kind.IsInteger() || from.Kind.IsInteger() && to.Kind == Enum
}

// promote brings two numbers to one type. It is nil if there is none.
func (c *checker) promote(left, right syntax.Node) *Type {
	a, b := c.Types[left], c.Types[right]
	if !a.Kind.IsNumber() || !b.Kind.IsNumber() {
		return nil
	}
	unsigned := func(t *Type, literal syntax.Node) bool {
		return (t.Kind == UInt || t.Kind == ULong) && isLiteralOf(literal, t.Kind)
	}
	var common *Type
	switch {
	case Widens(b.Kind, a.Kind) || unsigned(a, right):
		common = a
	case Widens(a.Kind, b.Kind) || unsigned(b, left):
		common = b
	case Widens(a.Kind, Int) && Widens(b.Kind, Int):
		common = Int.Type()
	case Widens(a.Kind, Long) && Widens(b.Kind, Long):
		common = Long.Type()
	default:
		return nil
	}
	c.coerce(left, common, need{})
	c.coerce(right, common, need{})
	return common
}
