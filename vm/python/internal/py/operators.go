package py

import (
	"strings"

	"notional/vm"
)

// Binary is left op right.
func (t *Interp) Binary(op Operator, left, right Value) (Value, error) {
	if sum := shortConcat(op, left, right); sum.IsBound() {
		return sum, nil
	}
	result, err := t.tryBinary(op, left, right)
	if err == nil && result == NotImplemented {
		symbol := op.String()
		if op == Pow {
			symbol = "** or pow()"
		}
		err = unsupportedOperands(op, symbol, left, right)
	}
	return result, err
}

// shortConcat adds two strs, unless the result is so long that it must ask for the memory. It gives the zero Value for anything else.
func shortConcat(op Operator, left, right Value) Value {
	if a, ok := left.Object().(*Str); ok && op == Add {
		if b, ok := right.Object().(*Str); ok && len(b.Text) < 1<<10 && len(a.Text) < 1<<30 {
			return a.Concat(b)
		}
	}
	return Value{}
}

// InPlace is left op= right.
func (t *Interp) InPlace(op Operator, left, right Value) (Value, error) {
	if sum := shortConcat(op, left, right); sum.IsBound() {
		return sum, nil
	}
	if typ := TypeOf(left); typ.InPlaceOperators.Has(op) {
		if result, err := typ.InPlace(t, op, left, right); err != nil || result != NotImplemented {
			return result, err
		}
	}
	result, err := t.tryBinary(op, left, right)
	if err == nil && result == NotImplemented {
		err = unsupportedOperands(op, op.String()+"=", left, right)
	}
	return result, err
}

func (t *Interp) tryBinary(op Operator, left, right Value) (Value, error) {
	leftType, rightType := TypeOf(left), TypeOf(right)
	askRight := leftType != rightType && rightType.Operators.Has(op)
	if askRight && rightType.class != nil && goesFirst(op, leftType, rightType) {
		if result, err := rightType.Binary(t, op, right, left, true); err != nil || result != NotImplemented {
			return result, err
		}
		askRight = false
	}
	if leftType.Operators.Has(op) {
		if result, err := leftType.Binary(t, op, left, right, false); err != nil || result != NotImplemented {
			return result, err
		}
	}
	if askRight {
		return rightType.Binary(t, op, right, left, true)
	}
	return NotImplemented, nil
}

// goesFirst reports whether a right operand's reflected method is asked before the left operand.
func goesFirst(op Operator, left, right *Type) bool {
	if left.class == nil && left.Flags&Sequence != 0 && (op == Add || op == Mul) {
		return true // CPython tries concatenation and repetition last
	}
	reflected := operatorNames[op].reflected
	return right.IsSubtype(left) && right.Lookup(reflected) != left.Lookup(reflected)
}

func unsupportedOperands(op Operator, symbol string, left, right Value) error {
	leftType, rightType := TypeOf(left), TypeOf(right)
	switch sequence := leftType.layout; {
	case op == Add && leftType.Flags&Sequence != 0 && (sequence == BytesType || sequence.Name == "bytearray"):
		return TypeError.New("can't concat %s to %s", rightType.Name, leftType.Name)
	case op == Add && leftType.Flags&Sequence != 0:
		return TypeError.New(`can only concatenate %s (not "%s") to %[1]s`, sequence.ShortName(), rightType.Name)
	case op == Mul && leftType.Flags&Sequence != 0:
		return TypeError.New("can't multiply sequence by non-int of type '%s'", rightType.Name)
	case op == Mul && rightType.Flags&Sequence != 0:
		return TypeError.New("can't multiply sequence by non-int of type '%s'", leftType.Name)
	}
	hint := ""
	if builtin, ok := left.Object().(*Builtin); ok && op == RShift && builtin.Name == "print" {
		hint = `. Did you mean "print(<message>, file=<output_stream>)"?`
	}
	return TypeError.New("unsupported operand type(s) for %s: '%s' and '%s'%s", symbol, leftType.Name, rightType.Name, hint)
}

// Unary calls a method such as "__neg__". Shown is the operator as an error names it: "unary -" or "abs()".
func (t *Interp) Unary(method, shown string, operand Value) (Value, error) {
	result, err := t.TrySpecial(operand, method)
	if err == nil && !result.IsBound() {
		err = TypeError.New("bad operand type for %s: '%s'", shown, TypeName(operand))
	}
	return result, err
}

// Compare is left op right, whatever value that gives.
func (t *Interp) Compare(op Comparison, left, right Value) (Value, error) {
	if op <= Ne && right.IsNone() && (left.Object() == nil || is[Str](left.Object())) {
		return vm.Bool(left.IsNone() == (op == Eq)), nil
	}
	if err := t.Descend(" in comparison"); err != nil {
		return Value{}, err
	}
	result, err := t.tryCompare(op, left, right)
	t.Ascend()
	switch {
	case err != nil || result != NotImplemented:
		return result, err
	case op <= Ne:
		return vm.Bool(Is(left, right) == (op == Eq)), nil
	}
	return Value{}, TypeError.New("'%s' not supported between instances of '%s' and '%s'", op, TypeName(left), TypeName(right))
}

func (t *Interp) tryCompare(op Comparison, left, right Value) (Value, error) {
	leftType, rightType := TypeOf(left), TypeOf(right)
	if leftType != rightType && rightType.IsSubtype(leftType) {
		op, left, right, leftType, rightType = comparisonNames[op].swapped, right, left, rightType, leftType
	}
	if leftType.Compare != nil {
		if result, err := leftType.Compare(t, op, left, right); err != nil || result != NotImplemented {
			return result, err
		}
	}
	if rightType.Compare != nil {
		return rightType.Compare(t, comparisonNames[op].swapped, right, left)
	}
	return NotImplemented, nil
}

// Test is bool(left op right).
func (t *Interp) Test(op Comparison, left, right Value) (bool, error) {
	if left.IsInt() && right.IsInt() {
		return holds(op, left.Int(), right.Int()), nil
	} else if left.IsFloat() && right.IsFloat() {
		return holds(op, left.Float(), right.Float()), nil
	}
	if a, ok := left.Object().(*Str); ok {
		if b, ok := right.Object().(*Str); ok {
			return op.HoldsOfTexts(a.Text, b.Text), nil
		}
	}
	return t.TruthOf(t.Compare(op, left, right))
}

// HoldsOfTexts applies the comparison to two strs.
func (op Comparison) HoldsOfTexts(a, b string) bool {
	if op <= Ne {
		return (len(a) == len(b) && (len(a) == 0 || a[0] == b[0]) && a == b) == (op == Eq)
	}
	return op.Holds(strings.Compare(a, b))
}

func holds[T int64 | float64](op Comparison, a, b T) bool {
	switch op {
	case Eq:
		return a == b
	case Ne:
		return a != b
	case Lt:
		return a < b
	case Le:
		return a <= b
	case Gt:
		return a > b
	}
	return a >= b
}

// Equal is `a is b or a == b`, as containers compare their items.
func (t *Interp) Equal(a, b Value) (bool, error) {
	if Is(a, b) {
		return true, nil
	}
	return t.Test(Eq, a, b)
}

// Truth is bool(v).
func (t *Interp) Truth(v Value) (bool, error) {
	if v.IsBool() || v.IsInt() || v.IsNone() {
		return v.Int() != 0, nil
	} else if s, ok := v.Object().(*Str); ok {
		return s.Text != "", nil
	}
	switch typ := TypeOf(v); {
	case typ.Truth != nil:
		return typ.Truth(t, v)
	case typ.Len != nil:
		length, err := typ.Len(t, v)
		return length > 0, err
	}
	return true, nil
}

// TruthOf is Truth of the result of a call that may have failed.
func (t *Interp) TruthOf(v Value, err error) (bool, error) {
	if err != nil {
		return false, err
	}
	return t.Truth(v)
}
