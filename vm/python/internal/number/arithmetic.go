// Package number defines int, bool, float and complex, and the format specification that str shares with them.
package number

import (
	"math"
	"math/big"
	"math/bits"

	"notional/vm"
	"notional/vm/internal/libm"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

func operands(self, other Value, reflected bool) (left, right Value) {
	if reflected {
		self, other = other, self
	}
	return py.Unwrap(self), py.Unwrap(other)
}

func isWord(v Value) bool { return v.IsInt() || v.IsBool() }

func isInt(v Value) bool {
	_, large := v.Object().(*big.Int)
	return large || isWord(v)
}

func bigOf(v Value) *big.Int {
	n, _ := py.AsBigInt(v)
	return n
}

// FloatResult passes on the result of a Go function as a new float.
func FloatResult(t *py.Interp, x float64, err error) (Value, error) {
	return t.Fresh(vm.Float(x)), err
}

// BigResult passes on the result of a Go function as a new int.
func BigResult(t *py.Interp, n *big.Int, err error) (Value, error) {
	if err != nil {
		return Value{}, err
	}
	return t.Fresh(py.NewBigInt(n)), nil
}

// IsPlain reports whether a value is an int, a bool or a float, and of no subclass.
func IsPlain(v Value) bool {
	object := v.Object()
	_, large := object.(*big.Int)
	return large || object == nil && !v.IsNone()
}

// Arithmetic is left op right for plain numbers, or NotImplemented if they lack the operator.
func Arithmetic(t *py.Interp, op py.Operator, left, right Value) (Value, error) {
	switch {
	case op == py.Pow && left.IsFloat() && right.IsInt():
		return floatPower(t, left.Float(), float64(right.Int()))
	case left.IsFloat() || right.IsFloat():
		if realOperators.Has(op) {
			return floatArithmetic(t, op, left, right)
		}
	case op != py.MatMul:
		return intArithmetic(t, op, left, right)
	}
	return py.NotImplemented, nil
}

func intBinary(t *py.Interp, op py.Operator, self, other Value, reflected bool) (Value, error) {
	left, right := operands(self, other, reflected)
	if !isInt(left) || !isInt(right) {
		return py.NotImplemented, nil
	}
	return intArithmetic(t, op, left, right)
}

func intArithmetic(t *py.Interp, op py.Operator, left, right Value) (Value, error) {
	if isWord(left) && isWord(right) {
		if result := wordBinary(t, op, left.Int(), right.Int()); result.IsBound() {
			if left.IsBool() && right.IsBool() && py.Or <= op && op <= py.And {
				return vm.Bool(result.Int() != 0), nil
			}
			return t.Fresh(result), nil
		}
	}
	if result := shortBinary(op, left, right); result.IsBound() {
		return t.Fresh(result), nil
	} else if result = briefBinary(t, op, left, right); result.IsBound() {
		return t.Fresh(result), nil
	}
	if isWord(right) && right.Int() == 0 && op == py.Mod {
		return Value{}, py.ZeroDivisionError.New("integer modulo by zero")
	} else if isWord(right) && right.Int() == 0 && (op == py.FloorDiv || op == py.DivMod) {
		return Value{}, py.ZeroDivisionError.New("integer division or modulo by zero")
	}
	a, b := bigOf(left), bigOf(right)
	if op == py.Pow && b.Sign() < 0 {
		return floatArithmetic(t, op, left, right)
	}
	return bigBinary(t, op, a, b)
}

// wordBinary gives the zero Value if the result needs more than 64 bits, or is an error.
func wordBinary(t *py.Interp, op py.Operator, a, b int64) Value {
	switch op {
	case py.Add:
		if sum := a + b; (sum > a) == (b > 0) {
			return vm.Int(sum)
		}
	case py.Sub:
		if difference := a - b; (difference < a) == (b > 0) {
			return vm.Int(difference)
		}
	case py.Mul:
		if product, ok := MultiplyWords(a, b); ok {
			return vm.Int(product)
		}
	case py.TrueDiv:
		if b != 0 && magnitude(a)|magnitude(b) < 1<<53 {
			return vm.Float(float64(a) / float64(b))
		}
	case py.FloorDiv, py.Mod, py.DivMod:
		if b == 0 || a == math.MinInt64 {
			break
		}
		q, r := a/b, a%b
		if r != 0 && (r < 0) != (b < 0) {
			q, r = q-1, r+b
		}
		return pick(t, op, vm.Int(q), vm.Int(r))
	case py.Pow:
		return wordPower(a, b)
	case py.LShift:
		if 0 <= b && b < 63 && a<<b>>b == a {
			return vm.Int(a << b)
		}
	case py.RShift:
		if b >= 0 {
			return vm.Int(a >> b)
		}
	case py.And:
		return vm.Int(a & b)
	case py.Or:
		return vm.Int(a | b)
	case py.Xor:
		return vm.Int(a ^ b)
	}
	return Value{}
}

// pick is the part of a division that op asks for.
func pick(t *py.Interp, op py.Operator, quotient, remainder Value) Value {
	switch op {
	case py.FloorDiv:
		return t.Fresh(quotient)
	case py.Mod:
		return t.Fresh(remainder)
	}
	return t.NewTuple(t.Fresh(quotient), t.Fresh(remainder))
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

// MultiplyWords is a × b, and whether that surely fits.
func MultiplyWords(a, b int64) (int64, bool) {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, high == 0 && low <= math.MaxInt64
}

func wordPower(base, exponent int64) Value {
	result, ok := int64(1), exponent >= 0
	if base == -1 {
		exponent &= 1
	}
	for ; ok; base, ok = MultiplyWords(base, base) {
		if exponent&1 != 0 {
			if result, ok = MultiplyWords(result, base); !ok {
				break
			}
		}
		if exponent >>= 1; exponent == 0 {
			return vm.Int(result)
		}
	}
	return Value{}
}

func bigBinary(t *py.Interp, op py.Operator, a, b *big.Int) (Value, error) {
	var result *big.Int
	var err error
	switch op {
	case py.Add:
		result = new(big.Int).Add(a, b)
	case py.Sub:
		result = new(big.Int).Sub(a, b)
	case py.Mul:
		result, err = Multiply(t, a, b)
	case py.And:
		result = new(big.Int).And(a, b)
	case py.Or:
		result = new(big.Int).Or(a, b)
	case py.Xor:
		result = new(big.Int).Xor(a, b)
	case py.LShift, py.RShift:
		result, err = shiftBig(t, op, a, b)
	case py.Pow:
		result, err = power(t, a, b, nil)
	case py.TrueDiv:
		x, err := divideExactly(a, b)
		return FloatResult(t, x, err)
	default:
		q, r, err := DivMod(t, a, b)
		if err != nil {
			return Value{}, err
		}
		return pick(t, op, py.NewBigInt(q), py.NewBigInt(r)), nil
	}
	return BigResult(t, result, err)
}

// PowMod is pow(base, exponent, modulus) for any values.
func PowMod(t *py.Interp, base, exponent, modulus Value) (Value, error) {
	if !modulus.IsBound() || modulus.IsNone() {
		return t.Binary(py.Pow, base, exponent)
	}
	result, err := t.TrySpecial(base, "__pow__", exponent, modulus)
	if err != nil || result.IsBound() && result != py.NotImplemented {
		return result, err
	}
	for _, operand := range []Value{exponent, modulus} {
		if err := refuseModulus(py.Unwrap(operand)); err != nil {
			return Value{}, err
		}
	}
	return Value{}, py.TypeError.New("unsupported operand type(s) for ** or pow(): '%s', '%s', '%s'",
		py.TypeName(base), py.TypeName(exponent), py.TypeName(modulus))
}

func refuseModulus(operand Value) error {
	if operand.IsFloat() {
		return py.TypeError.New("pow() 3rd argument not allowed unless all arguments are integers")
	} else if _, ok := operand.Object().(*py.Complex); ok {
		return py.ValueError.New("complex modulo")
	}
	return nil
}

// definePow replaces the methods that come from the Binary slot with ones that take a modulus.
func definePow(d *py.Definition, typ *py.Type) {
	for reflected, name := range []string{"__pow__", "__rpow__"} {
		d.Function(name+"(other, modulus=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			if !args.Given(1) {
				return typ.Binary(t, py.Pow, self, args[0], reflected == 1)
			} else if err := refuseModulus(py.Unwrap(self)); err != nil {
				return Value{}, err
			}
			base, exponent := operands(self, args[0], reflected == 1)
			return modularPower(t, base, exponent, py.Unwrap(args[1]))
		})
	}
}

func modularPower(t *py.Interp, base, exponent, modulus Value) (Value, error) {
	if base.IsInt() && exponent.IsInt() && modulus.IsInt() && base.Int()|exponent.Int() >= 0 && modulus.Int() > 0 {
		m := uint64(modulus.Int())
		times := func(a, b uint64) uint64 {
			high, low := bits.Mul64(a, b)
			return bits.Rem64(high, low, m)
		}
		result := 1 % m
		for b, e := uint64(base.Int()), exponent.Int(); e > 0; b, e = times(b, b), e>>1 {
			if e&1 != 0 {
				result = times(result, b)
			}
		}
		return t.Fresh(vm.Int(int64(result))), nil
	} else if !isInt(base) || !isInt(exponent) || !isInt(modulus) {
		return py.NotImplemented, nil
	}
	e, m := bigOf(exponent), new(big.Int).Abs(bigOf(modulus))
	if m.Sign() == 0 {
		return Value{}, py.ValueError.New("pow() 3rd argument cannot be 0")
	} else if m.Cmp(one) == 0 {
		return vm.Int(0), nil
	}
	b := new(big.Int).Mod(bigOf(base), m)
	if e.Sign() < 0 && b.ModInverse(b, m) == nil {
		return Value{}, py.ValueError.New("base is not invertible for the given modulus")
	}
	result, err := power(t, b, new(big.Int).Abs(e), m)
	if err == nil && bigOf(modulus).Sign() < 0 && result.Sign() != 0 {
		result = m.Sub(result, m)
	}
	return BigResult(t, result, err)
}

func floatBinary(t *py.Interp, op py.Operator, self, other Value, reflected bool) (Value, error) {
	left, right := operands(self, other, reflected)
	if !left.IsFloat() && !isInt(left) || !right.IsFloat() && !isInt(right) {
		return py.NotImplemented, nil
	}
	return floatArithmetic(t, op, left, right)
}

func floatArithmetic(t *py.Interp, op py.Operator, left, right Value) (Value, error) {
	a, err := t.Float(left)
	if err != nil {
		return Value{}, err
	}
	b, err := t.Float(right)
	switch {
	case err != nil:
		return Value{}, err
	case op == py.Add:
		return FloatResult(t, a+b, nil)
	case op == py.Sub:
		return FloatResult(t, a-b, nil)
	case op == py.Mul:
		return FloatResult(t, a*b, nil)
	case op == py.Pow:
		return floatPower(t, a, b)
	case b == 0:
		return Value{}, py.ZeroDivisionError.New("float %s", map[py.Operator]string{
			py.TrueDiv: "division by zero", py.FloorDiv: "floor division by zero", py.Mod: "modulo by zero", py.DivMod: "divmod()"}[op])
	case op == py.TrueDiv:
		return FloatResult(t, a/b, nil)
	}
	q, r := floatDivMod(a, b)
	return pick(t, op, vm.Float(q), vm.Float(r)), nil
}

// Fmod is C's fmod. Go's takes a step for each bit of the quotient.
func Fmod(a, b float64) float64 {
	if q := math.Trunc(a / b); math.Abs(q) < 1<<52 && !math.IsInf(b, 0) {
		if r := math.FMA(-q, b, a); r == 0 || (r < 0) == (a < 0) {
			return math.Copysign(r, a)
		}
	}
	return math.Mod(a, b)
}

func floatDivMod(a, b float64) (q, r float64) {
	r = Fmod(a, b)
	q = (a - r) / b
	if r == 0 {
		r = math.Copysign(0, b)
	} else if (r < 0) != (b < 0) {
		q, r = q-1, r+b
	}
	if q == 0 {
		return math.Copysign(0, a/b), r
	} else if floor := math.Floor(q); q-floor <= 0.5 {
		return floor, r
	}
	return math.Ceil(q), r
}

// IsFinite reports whether x is neither infinite nor NaN.
func IsFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func floatPower(t *py.Interp, a, b float64) (Value, error) {
	result := libm.Pow(a, b)
	switch {
	case IsFinite(result) || !IsFinite(a) || !IsFinite(b):
		return FloatResult(t, result, nil)
	case a == 0:
		return Value{}, py.ZeroDivisionError.New("0.0 cannot be raised to a negative power")
	case math.IsNaN(result):
		return complexPower(complex(a, 0), complex(b, 0))
	}
	return Value{}, py.OverflowError.With(vm.Int(34), py.NewStr("Numerical result out of range"))
}
