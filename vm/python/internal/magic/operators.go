// Package magic holds Python's magic functions: what lowered clauses call for
// everything that the label machine's core grammar lacks.
package magic

import (
	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/py"
)

// Value is a Python value.
type Value = py.Value

// function is a magic function of up to three operands.
type function func(t *py.Interp, a, b, c Value) (Value, error)

// define is inlined, so that apply is called directly. An empty format prints as a call.
func define(name, format string, apply function) *vm.Magic {
	return &vm.Magic{Name: name, Format: format, Apply: func(m *vm.Machine, a, b, c Value) (Value, error) { return apply(py.Of(m), a, b, c) }}
}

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
		syntax.Not: primitive(vm.Not, define("not", "not {0}", func(t *py.Interp, a, _, _ Value) (Value, error) {
			truth, err := t.Truth(a)
			return vm.Bool(!truth), err
		})),
	}
	Truth = primitive(vm.Truth, define("bool", "", func(t *py.Interp, a, _, _ Value) (Value, error) { return py.BoolResult(t.Truth(a)) }))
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

func binary(op syntax.Operator) apply {
	return func(m *vm.Machine, a, b, _ Value) (Value, error) { return py.Of(m).Binary(py.Operator(op), a, b) }
}

func inPlace(op syntax.Operator) apply {
	return func(m *vm.Machine, a, b, _ Value) (Value, error) { return py.Of(m).InPlace(py.Operator(op), a, b) }
}

func compare(op syntax.Operator) apply {
	if op > syntax.GtE {
		return test(op)
	}
	return func(m *vm.Machine, a, b, _ Value) (Value, error) {
		return py.Of(m).Compare(py.Comparison(op-syntax.Eq), a, b)
	}
}

func test(op syntax.Operator) apply {
	switch op {
	case syntax.Is, syntax.IsNot:
		return func(_ *vm.Machine, a, b, _ Value) (Value, error) {
			return vm.Bool(py.Is(a, b) == (op == syntax.Is)), nil
		}
	case syntax.In, syntax.NotIn:
		return func(m *vm.Machine, item, container, _ Value) (Value, error) {
			if dict, ok := container.Object().(*py.Dict); ok {
				position, err := dict.Find(py.Of(m), item)
				return vm.Bool(position >= 0 == (op == syntax.In)), err
			}
			found, err := py.Of(m).Contains(container, item)
			return vm.Bool(found == (op == syntax.In)), err
		}
	}
	return func(m *vm.Machine, a, b, _ Value) (Value, error) {
		return py.BoolResult(py.Of(m).Test(py.Comparison(op-syntax.Eq), a, b))
	}
}

func unary(symbol, method string) *vm.Magic {
	shown, negates := "unary "+symbol, symbol == "-"
	return define(symbol, symbol+"{0}", func(t *py.Interp, a, _, _ Value) (Value, error) {
		switch {
		case negates && a.IsFloat():
			return t.Fresh(vm.Float(-a.Float())), nil
		case negates && a.IsInt() && a.Int() != -a.Int():
			return t.Fresh(vm.Int(-a.Int())), nil
		}
		return t.Unary(method, shown, a)
	})
}
