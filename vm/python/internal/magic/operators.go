// Package magic holds Python's magic functions: what lowered clauses call for
// everything that the label machine's core grammar lacks.
package magic

import (
	"strings"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

// Value is a Python value.
type Value = py.Value

// function is a magic function of up to three operands.
type function func(t *py.Interp, a, b, c Value) (Value, error)

// Go inlines nothing into a closure whose maker was inlined, so the makers of magic functions must not be.

// define makes a magic function. An empty format prints as a call.
//
//go:noinline
func define(name, format string, apply function) *vm.Magic {
	return direct(name, format, func(m *vm.Machine, a, b, c Value) (Value, error) { return apply(py.Of(m), a, b, c) })
}

// direct is define for the most used, which it saves a call.
func direct(name, format string, apply apply) *vm.Magic {
	return &vm.Magic{Name: name, Format: format, Apply: apply}
}

//go:noinline
func defineVariadic(name, format string, apply func(t *py.Interp, args []Value) (Value, error)) *vm.Magic {
	return &vm.Magic{Name: name, Format: format, ApplyAll: func(m *vm.Machine, args []Value) (Value, error) { return apply(py.Of(m), args) }}
}

func primitive(kind vm.Primitive, magic *vm.Magic) *vm.Magic {
	magic.Primitive = kind
	return magic
}

type operatorTable [syntax.NotIn + 1]*vm.Magic

var primitives = [len(operatorTable{})]vm.Primitive{
	syntax.Add: vm.Add, syntax.Sub: vm.Subtract, syntax.Mult: vm.Multiply, syntax.Div: vm.Divide,
	syntax.FloorDiv: vm.FloorDivide, syntax.Mod: vm.Modulo, syntax.RShift: vm.ShiftRight,
	syntax.BitAnd: vm.BitAnd, syntax.BitOr: vm.BitOr, syntax.BitXor: vm.BitXor,
	syntax.Lt: vm.Less, syntax.LtE: vm.LessOrEqual, syntax.Gt: vm.Greater, syntax.GtE: vm.GreaterOrEqual,
	syntax.Eq: vm.Equal, syntax.NotEq: vm.NotEqual, syntax.Is: vm.Identical, syntax.IsNot: vm.NotIdentical,
}

// The operators, by syntax.Operator. A Test is a comparison in a condition, whose result is made a bool.
var (
	Binary  = operators(syntax.Add, syntax.FloorDiv, "", binary)
	InPlace = operators(syntax.Add, syntax.FloorDiv, "=", inPlace)
	Compare = operators(syntax.Eq, syntax.NotIn, "", compare)
	Test    = operators(syntax.Eq, syntax.NotIn, "", test)
	Unary   = operatorTable{
		syntax.Invert: unary("~", "__invert__"),
		syntax.UAdd:   unary("+", "__pos__"),
		syntax.USub:   unary("-", "__neg__"),
		syntax.Not: primitive(vm.Not, direct("not", "not {0}", func(m *vm.Machine, a, _, _ Value) (Value, error) {
			truth, err := py.Of(m).Truth(a)
			return vm.Bool(!truth), err
		})),
	}
	Truth = primitive(vm.Truth, direct("bool", "", func(m *vm.Machine, a, _, _ Value) (Value, error) { return py.BoolResult(py.Of(m).Truth(a)) }))
)

// Boolean is its operand, which must be True or False.
var Boolean = define("boolean", "", func(_ *py.Interp, a, _, _ Value) (Value, error) {
	if !a.IsBool() {
		return Value{}, py.TypeError.New("in SimpliPy a condition must be True or False, not %s: write a comparison", py.TypeName(a))
	}
	return a, nil
})

type apply = func(m *vm.Machine, a, b, c Value) (Value, error)

func operators(first, last syntax.Operator, suffix string, implement func(syntax.Operator) apply) (table operatorTable) {
	for op := first; op <= last; op++ {
		name := op.String() + suffix
		table[op] = &vm.Magic{Name: name, Format: "{0} " + name + " {1}", Primitive: primitives[op], Apply: implement(op)}
	}
	return table
}

//go:noinline
func binary(op syntax.Operator) apply {
	return func(m *vm.Machine, a, b, _ Value) (Value, error) {
		if number.IsPlain(a) && number.IsPlain(b) {
			if result, err := number.Arithmetic(py.Of(m), py.Operator(op), a, b); result != py.NotImplemented {
				return result, err
			}
		}
		return py.Of(m).Binary(py.Operator(op), a, b)
	}
}

//go:noinline
func inPlace(op syntax.Operator) apply {
	return func(m *vm.Machine, a, b, _ Value) (Value, error) {
		if number.IsPlain(a) && number.IsPlain(b) {
			if result, err := number.Arithmetic(py.Of(m), py.Operator(op), a, b); result != py.NotImplemented {
				return result, err
			}
		}
		return py.Of(m).InPlace(py.Operator(op), a, b)
	}
}

//go:noinline
func compare(op syntax.Operator) apply {
	if op > syntax.GtE {
		return test(op)
	}
	comparison := py.Comparison(op - syntax.Eq)
	return func(m *vm.Machine, a, b, _ Value) (Value, error) {
		if left, ok := a.Object().(*py.Str); ok {
			if right, ok := b.Object().(*py.Str); ok {
				return vm.Bool(comparison.HoldsOfTexts(left.Text, right.Text)), nil
			}
		}
		return py.Of(m).Compare(comparison, a, b)
	}
}

//go:noinline
func test(op syntax.Operator) apply {
	switch op {
	case syntax.Is, syntax.IsNot:
		return func(_ *vm.Machine, a, b, _ Value) (Value, error) {
			return vm.Bool(py.Is(a, b) == (op == syntax.Is)), nil
		}
	case syntax.In, syntax.NotIn:
		return func(m *vm.Machine, item, collection, _ Value) (Value, error) {
			found, err := contains(py.Of(m), collection, item)
			return vm.Bool(found == (op == syntax.In)), err
		}
	}
	comparison := py.Comparison(op - syntax.Eq)
	return func(m *vm.Machine, a, b, _ Value) (Value, error) {
		if left, ok := a.Object().(*py.Str); ok {
			if right, ok := b.Object().(*py.Str); ok {
				return vm.Bool(comparison.HoldsOfTexts(left.Text, right.Text)), nil
			}
		}
		return py.BoolResult(py.Of(m).Test(comparison, a, b))
	}
}

func contains(t *py.Interp, collection, item Value) (bool, error) {
	switch collection := collection.Object().(type) {
	case *py.Dict:
		position, err := collection.Find(t, item)
		return position >= 0, err
	case *container.Set:
		return collection.Has(t, item)
	case *py.Str:
		if part, ok := item.Object().(*py.Str); ok {
			return strings.Contains(collection.Text, part.Text), nil
		}
	}
	return t.Contains(collection, item)
}

//go:noinline
func unary(symbol, method string) *vm.Magic {
	shown, negates := "unary "+symbol, symbol == "-"
	return direct(symbol, symbol+"{0}", func(m *vm.Machine, a, _, _ Value) (Value, error) {
		switch t := py.Of(m); {
		case negates && a.IsFloat():
			return t.Fresh(vm.Float(-a.Float())), nil
		case negates && a.IsInt() && a.Int() != -a.Int():
			return t.Fresh(vm.Int(-a.Int())), nil
		default:
			return t.Unary(method, shown, a)
		}
	})
}
