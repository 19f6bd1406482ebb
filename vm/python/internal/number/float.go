package number

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"notional/vm"
	"notional/vm/python/internal/py"
)

func floatOf(self Value) float64 { return py.Unwrap(self).Float() }

func init() {
	py.FloatType.Define(&py.Slots{
		New: py.NewWith("float(x=, /)", func(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
			if !args.Get(0).IsBound() {
				return FloatResult(t, 0, nil)
			}
			return ToFloat(t, args[0])
		}),
		Repr:    func(_ *py.Interp, self Value) (string, error) { return FloatRepr(floatOf(self)), nil },
		Hash:    func(_ *py.Interp, self Value) (int64, error) { return HashFloat(floatOf(self)), nil },
		Truth:   func(_ *py.Interp, self Value) (bool, error) { return floatOf(self) != 0, nil },
		Compare: floatCompare, Format: formatFloat, Binary: floatBinary, Operators: realOperators,
	}, defineFloat)
}

// IsReal reports whether v has __float__ or __index__.
func IsReal(v Value) bool { return py.TypeOf(v).Lookup("__float__").IsBound() || py.HasIndex(v) }

// ToFloat is float(x).
func ToFloat(t *py.Interp, x Value) (Value, error) {
	switch {
	case x.IsFloat():
		return x, nil
	case py.Unwrap(x).IsFloat():
		result, err := t.CallSpecial(x, "__float__")
		if result = py.Unwrap(result); err == nil && !result.IsFloat() {
			err = py.TypeError.New("%s.__float__ returned non-float (type %s)", py.TypeName(x), py.TypeName(result))
		}
		return result, err
	case x.IsInt() || py.TypeOf(x) != py.StrType && IsReal(x):
		converted, err := t.Float(x)
		return FloatResult(t, converted, err)
	}
	if text, ok := numberText(x); ok {
		return parseFloat(t, x, text)
	}
	return Value{}, py.TypeError.New("float() argument must be a string or a real number, not '%s'", py.TypeName(x))
}

// HashFloat is hash(x), which equals the hash of an equal int.
func HashFloat(x float64) int64 {
	const infinityHash, modulusBits = 314159, 61
	switch {
	case x == math.Trunc(x) && math.Abs(x) < 1<<63:
		return py.HashInt(int64(x))
	case math.IsNaN(x):
		return 0
	case math.IsInf(x, 0):
		return int64(math.Copysign(infinityHash, x))
	}
	fraction, exponent := math.Frexp(math.Abs(x))
	mantissa := uint64(fraction * (1 << 53))
	turn := ((exponent-53)%modulusBits + modulusBits) % modulusBits // doubling modulo 2^61 - 1 rotates the bits
	hash := int64(mantissa<<turn&py.HashModulus | mantissa>>(modulusBits-turn))
	if x < 0 {
		hash = -hash
	}
	return py.HashInt(hash)
}

func floatCompare(_ *py.Interp, op py.Comparison, self, other Value) (Value, error) {
	x, other := floatOf(self), py.Unwrap(other)
	switch {
	case !other.IsFloat() && !isInt(other):
		return py.NotImplemented, nil
	case math.IsNaN(x) || other.IsFloat() && math.IsNaN(other.Float()):
		return vm.Bool(op == py.Ne), nil
	case other.IsFloat():
		return vm.Bool(op.Holds(cmp.Compare(x, other.Float()))), nil
	case isWord(other) && magnitude(other.Int()) <= 1<<53:
		return vm.Bool(op.Holds(cmp.Compare(x, float64(other.Int())))), nil
	}
	return vm.Bool(op.Holds(big.NewFloat(x).Cmp(new(big.Float).SetInt(bigOf(other))))), nil
}

func defineFloat(d *py.Definition) {
	method := func(name string, compute func(t *py.Interp, x float64) (Value, error)) {
		d.Unary(name, func(t *py.Interp, self Value) (Value, error) { return compute(t, floatOf(self)) })
	}
	plain := func(_ *py.Interp, self Value) (Value, error) { return py.Unwrap(self), nil }
	for _, name := range []string{"__pos__", "__float__", "conjugate"} {
		d.Unary(name, plain)
	}
	d.Property("real", plain, nil)
	d.Property("imag", constant(vm.Float(0)), nil)
	method("__neg__", func(t *py.Interp, x float64) (Value, error) { return FloatResult(t, -x, nil) })
	method("__abs__", func(t *py.Interp, x float64) (Value, error) { return FloatResult(t, math.Abs(x), nil) })
	method("__int__", Truncate)
	method("__trunc__", Truncate)
	method("__floor__", func(t *py.Interp, x float64) (Value, error) { return Truncate(t, math.Floor(x)) })
	method("__ceil__", func(t *py.Interp, x float64) (Value, error) { return Truncate(t, math.Ceil(x)) })
	method("__getnewargs__", func(t *py.Interp, x float64) (Value, error) { return t.NewTuple(vm.Float(x)), nil })
	method("is_integer", func(_ *py.Interp, x float64) (Value, error) { return vm.Bool(IsFinite(x) && x == math.Trunc(x)), nil })
	method("hex", func(_ *py.Interp, x float64) (Value, error) { return py.NewStr(hexFloat(x)), nil })
	method("as_integer_ratio", integerRatio)
	d.Function("__round__(ndigits=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		if !args.Given(0) {
			return Truncate(t, math.RoundToEven(floatOf(self)))
		}
		places, err := t.ClampedInt(args[0])
		if err != nil {
			return Value{}, err
		}
		rounded, err := roundFloat(floatOf(self), places)
		return FloatResult(t, rounded, err)
	})
	d.ClassMethod("fromhex(string, /)", func(t *py.Interp, class Value, args py.Args) (Value, error) {
		text, ok := py.AsString(args[0])
		if !ok {
			return Value{}, py.TypeError.New("bad argument type for built-in operation")
		}
		x, err := parseHexFloat(text)
		if err != nil {
			return Value{}, err
		}
		return t.Call(class, t.Fresh(vm.Float(x)))
	})
	d.ClassMethod("__getformat__(typestr, /)", func(_ *py.Interp, _ Value, args py.Args) (Value, error) {
		if name, ok := py.AsString(args[0]); !ok {
			return Value{}, py.TypeError.New("__getformat__() argument must be str, not %s", py.ArgumentTypeName(args[0]))
		} else if name != "double" && name != "float" {
			return Value{}, py.ValueError.New("__getformat__() argument 1 must be 'double' or 'float'")
		}
		return py.NewStr("IEEE, little-endian"), nil
	})
	definePow(d, py.FloatType)
}

func integerRatio(t *py.Interp, x float64) (Value, error) {
	if math.IsNaN(x) {
		return Value{}, py.ValueError.New("cannot convert NaN to integer ratio")
	} else if math.IsInf(x, 0) {
		return Value{}, py.OverflowError.New("cannot convert Infinity to integer ratio")
	}
	ratio := new(big.Rat).SetFloat64(x)
	return t.NewTuple(py.NewBigInt(ratio.Num()), py.NewBigInt(ratio.Denom())), nil
}

func hexFloat(x float64) string {
	const fractionBits = 52
	sign := ""
	if math.Signbit(x) {
		sign = "-"
	}
	switch word := math.Float64bits(math.Abs(x)); {
	case !IsFinite(x):
		return FloatRepr(x)
	case x == 0:
		return sign + "0x0.0p+0"
	default:
		exponent := int(word >> fractionBits)
		return fmt.Sprintf("%s0x%d.%013xp%+d", sign, min(exponent, 1), word&(1<<fractionBits-1), max(exponent, 1)-1023)
	}
}

// roundFloat rounds the exact decimal value of x, half to even.
func roundFloat(x float64, places int) (float64, error) {
	switch {
	case !IsFinite(x) || places > 323:
		return x, nil
	case places < -308:
		return 0 * x, nil
	case 0 <= places && places <= 22:
		// Away from a tie, the error of scaling cannot change which integer is nearest.
		scale := math.Pow10(places)
		scaled := float64(x * scale)
		if nearest := math.RoundToEven(scaled); math.Abs(scaled) < 1<<50 && math.Abs(scaled-nearest) != 0.5 {
			return nearest / scale, nil
		}
	case places < 0:
		unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(-places)), nil)
		exact := new(big.Rat).SetFloat64(math.Abs(x))
		divisor := new(big.Int).Mul(unit, exact.Denom())
		q, r := new(big.Int).QuoRem(exact.Num(), divisor, new(big.Int))
		if order := r.Lsh(r, 1).Cmp(divisor); order > 0 || order == 0 && q.Bit(0) != 0 {
			q.Add(q, one)
		}
		rounded, _ := q.Mul(q, unit).Float64()
		if !IsFinite(rounded) {
			return 0, py.OverflowError.New("rounded value too large to represent")
		}
		return math.Copysign(rounded, x), nil
	}
	return strconv.ParseFloat(strconv.FormatFloat(x, 'f', places, 64), 64)
}
