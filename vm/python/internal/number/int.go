package number

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"notional/vm"
	"notional/vm/python/internal/py"
)

var realOperators = py.OperatorsOf(py.Add, py.Sub, py.Mul, py.TrueDiv, py.FloorDiv, py.Mod, py.DivMod, py.Pow)

func init() {
	slots := py.Slots{
		New: py.NewWith("int(x=, /, base=)", newInt), Repr: intRepr, Format: formatInt, Hash: intHash,
		Truth: func(_ *py.Interp, self Value) (bool, error) {
			n, small := py.AsInt(self)
			return n != 0 || !small, nil
		},
		Compare: intCompare, Binary: intBinary,
		Operators: realOperators | py.OperatorsOf(py.LShift, py.RShift, py.And, py.Or, py.Xor),
	}
	py.IntType.Define(&slots, defineInt)
	slots.New = py.NewWith("bool(x=, /)", func(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
		return py.BoolResult(t.Truth(py.OrNone(args.Get(0))))
	})
	slots.Repr = func(_ *py.Interp, self Value) (string, error) { return [...]string{"False", "True"}[self.Int()], nil }
	py.BoolType.Define(&slots, func(d *py.Definition) {
		definePow(d, py.IntType)
		d.Unary("__invert__", func(t *py.Interp, self Value) (Value, error) {
			return vm.Int(^self.Int()), t.Warn(py.DeprecationWarning, "Bitwise inversion '~' on bool is deprecated and will be removed in Python 3.16. "+
				"This returns the bitwise inversion of the underlying int object and is usually not what you expect from negating a bool. "+
				"Use the 'not' operator for boolean negation or ~int(x) if you really want the bitwise inversion of the underlying int.")
		})
	})
}

// DefaultDigitLimit is the most decimal digits that an int may be converted from or to, until a program changes it.
const DefaultDigitLimit = 4300

type digitLimit struct{ aboveDefault int }

// DigitLimit is sys.get_int_max_str_digits(). 0 means no limit.
func DigitLimit(t *py.Interp) int { return DefaultDigitLimit + py.State[digitLimit](t).aboveDefault }

// SetDigitLimit is sys.set_int_max_str_digits.
func SetDigitLimit(t *py.Interp, limit int) error {
	if limit != 0 && limit < 640 {
		return py.ValueError.New("maxdigits must be 0 or larger than 640")
	}
	py.State[digitLimit](t).aboveDefault = limit - DefaultDigitLimit
	return nil
}

// Digits writes any int in a base, with its sign but no prefix.
func Digits(t *py.Interp, v Value, base int) (string, error) {
	if n, ok := py.AsInt(v); ok {
		return strconv.FormatInt(n, base), nil
	}
	n, limit := bigOf(v), DigitLimit(t)
	if base != 10 {
		return n.Text(base), nil
	} else if limit == 0 || n.BitLen()/4 <= limit {
		if text, err := decimalDigits(t, n); err != nil || limit == 0 || len(text)+min(n.Sign(), 0) <= limit {
			return text, err
		}
	}
	return "", py.ValueError.New("Exceeds the limit (%d digits) for integer string conversion; use sys.set_int_max_str_digits() to increase the limit", limit)
}

// decimalDigits is n.Text(10) in pieces that can be interrupted.
func decimalDigits(t *py.Interp, n *big.Int) (string, error) {
	if len(n.Bits()) <= 4*pieceWords {
		return n.Text(10), nil
	}
	half := n.BitLen() * 3 / 20
	unit, err := power(t, big.NewInt(10), big.NewInt(int64(half)), nil)
	if err != nil {
		return "", err
	}
	q, r, err := divideMagnitudes(t, n, unit)
	if err != nil {
		return "", err
	} else if n.Sign() < 0 {
		q.Neg(q)
	}
	high, err := decimalDigits(t, q)
	if err != nil {
		return "", err
	}
	low, err := decimalDigits(t, r)
	return high + repeat('0', half-len(low)) + low, err
}

func intRepr(t *py.Interp, self Value) (string, error) { return Digits(t, self, 10) }

func intHash(_ *py.Interp, self Value) (int64, error) {
	if n, ok := py.AsInt(self); ok {
		return py.HashInt(n), nil
	}
	return py.HashInt(new(big.Int).Rem(bigOf(self), big.NewInt(py.HashModulus)).Int64()), nil
}

func intCompare(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
	a, b := operands(self, other, false)
	if isWord(a) && isWord(b) {
		return vm.Bool(op.Holds(cmp.Compare(a.Int(), b.Int()))), nil
	} else if !isInt(b) {
		return py.NotImplemented, nil
	}
	return vm.Bool(op.Holds(operandIn(t.Scratch.Left, a).Cmp(operandIn(t.Scratch.Right, b)))), nil
}

func newInt(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
	x := args.Get(0)
	switch {
	case !x.IsBound() && args.Get(1).IsBound():
		return Value{}, py.TypeError.New("int() missing string argument")
	case !x.IsBound():
		return vm.Int(0), nil
	case !args.Get(1).IsBound():
		return ToInt(t, x)
	}
	base, err := t.ClampedInt(args[1])
	if err != nil {
		return Value{}, err
	} else if base != 0 && base < 2 || base > 36 {
		return Value{}, py.ValueError.New("int() base must be >= 2 and <= 36, or 0")
	}
	text, ok := numberText(x)
	if !ok || !slices.Contains([]string{"str", "bytes", "bytearray"}, py.TypeName(py.Unwrap(x))) {
		return Value{}, py.TypeError.New("int() can't convert non-string with explicit base")
	}
	return parseInt(t, x, text, base)
}

// ToInt is int(x).
func ToInt(t *py.Interp, x Value) (Value, error) {
	if x.IsInt() {
		return x, nil
	} else if x.IsFloat() {
		return Truncate(t, x.Float())
	} else if s, ok := x.Object().(*py.Str); ok {
		return parseInt(t, x, asciiDigits(s.Text), 10)
	}
	for _, method := range []string{"__int__", "__index__", "__trunc__"} {
		switch result, err := t.TrySpecial(x, method); {
		case err != nil:
			return Value{}, err
		case !result.IsBound():
		case py.IsA(result, py.IntType) || method == "__trunc__" && py.HasIndex(result):
			return t.Index(result)
		case method == "__trunc__":
			return Value{}, py.TypeError.New("__trunc__ returned non-Integral (type %s)", py.TypeName(result))
		default:
			return Value{}, py.TypeError.New("%s returned non-int (type %s)", method, py.TypeName(result))
		}
	}
	if text, ok := numberText(x); ok {
		return parseInt(t, x, text, 10)
	}
	return Value{}, py.TypeError.New("int() argument must be a string, a bytes-like object or a real number, not '%s'", py.TypeName(x))
}

// Truncate is int(x).
func Truncate(t *py.Interp, x float64) (Value, error) {
	switch {
	case math.Abs(x) < 1<<63:
		return t.Fresh(vm.Int(int64(x))), nil
	case math.IsNaN(x):
		return Value{}, py.ValueError.New("cannot convert float NaN to integer")
	case math.IsInf(x, 0):
		return Value{}, py.OverflowError.New("cannot convert float infinity to integer")
	}
	n, _ := big.NewFloat(x).Int(nil)
	return BigResult(t, n, nil)
}

// plainInt drops the subclass, or bool.
func plainInt(_ *py.Interp, self Value) (Value, error) {
	if self = py.Unwrap(self); self.IsBool() {
		return vm.Int(self.Int()), nil
	}
	return self, nil
}

func constant(v Value) func(*py.Interp, Value) (Value, error) {
	return func(*py.Interp, Value) (Value, error) { return v, nil }
}

func defineInt(d *py.Definition) {
	for _, name := range []string{"__pos__", "__int__", "__index__", "__trunc__", "__floor__", "__ceil__", "conjugate"} {
		d.Unary(name, plainInt)
	}
	d.Property("real", plainInt, nil)
	d.Property("numerator", plainInt, nil)
	d.Property("imag", constant(vm.Int(0)), nil)
	d.Property("denominator", constant(vm.Int(1)), nil)
	d.Unary("is_integer", constant(py.True))
	d.Unary("__neg__", negateInt)
	d.Unary("__abs__", func(t *py.Interp, self Value) (Value, error) {
		if n, small := py.AsInt(self); small && n < 0 || !small && bigOf(self).Sign() < 0 {
			return negateInt(t, self)
		}
		return plainInt(t, self)
	})
	d.Unary("__invert__", func(t *py.Interp, self Value) (Value, error) { return intBinary(t, py.Xor, self, vm.Int(-1), false) })
	d.Unary("__float__", func(t *py.Interp, self Value) (Value, error) {
		x, err := t.Float(py.Unwrap(self))
		return FloatResult(t, x, err)
	})
	d.Unary("__getnewargs__", func(t *py.Interp, self Value) (Value, error) {
		n, err := plainInt(t, self)
		return t.NewTuple(n), err
	})
	d.Unary("as_integer_ratio", func(t *py.Interp, self Value) (Value, error) {
		n, err := plainInt(t, self)
		return t.NewTuple(n, vm.Int(1)), err
	})
	d.Unary("bit_length", func(_ *py.Interp, self Value) (Value, error) { return vm.Int(bigOf(self).BitLen()), nil })
	d.Unary("bit_count", func(_ *py.Interp, self Value) (Value, error) {
		count := 0
		for _, word := range bigOf(self).Bits() {
			count += bits.OnesCount(uint(word))
		}
		return vm.Int(count), nil
	})
	d.Function("__round__(ndigits=, /)", roundInt)
	d.Function("to_bytes(length=, byteorder=, *, signed=)", intToBytes)
	d.ClassMethod("from_bytes(bytes, byteorder=, *, signed=)", intFromBytes)
	definePow(d, py.IntType)
}

func negateInt(t *py.Interp, self Value) (Value, error) {
	return intBinary(t, py.Sub, vm.Int(0), self, false)
}

func roundInt(t *py.Interp, self Value, args py.Args) (Value, error) {
	if !args.Given(0) {
		return plainInt(t, self)
	}
	places, err := t.ClampedInt(args[0])
	switch {
	case err != nil:
		return Value{}, err
	case places >= 0:
		return plainInt(t, self)
	case places < -bigOf(self).BitLen():
		return vm.Int(0), nil
	}
	unit, err := power(t, big.NewInt(10), big.NewInt(int64(-places)), nil)
	if err != nil {
		return Value{}, err
	}
	rounded, err := roundToMultiple(t, bigOf(self), unit)
	return BigResult(t, rounded, err)
}

// byteLayout reads the arguments byteorder and signed.
func byteLayout(t *py.Interp, function string, args py.Args) (little, signed bool, err error) {
	if given := args.Get(1); given.IsBound() {
		order, ok := py.AsString(given)
		if !ok {
			return false, false, py.TypeError.New("%s() argument 'byteorder' must be str, not %s", function, py.ArgumentTypeName(given))
		} else if little = order == "little"; !little && order != "big" {
			return false, false, py.ValueError.New("byteorder must be either 'little' or 'big'")
		}
	}
	signed, err = t.Truth(py.OrNone(args.Get(2)))
	return little, signed, err
}

func intToBytes(t *py.Interp, self Value, args py.Args) (_ Value, err error) {
	length, n := 1, bigOf(self)
	if args.Get(0).IsBound() {
		if length, err = t.Int(args[0]); err != nil {
			return Value{}, err
		}
	}
	little, signed, err := byteLayout(t, "to_bytes", args)
	negative := n.Sign() < 0
	switch {
	case err != nil:
		return Value{}, err
	case length < 0:
		return Value{}, py.ValueError.New("length argument must be non-negative")
	case negative && !signed:
		return Value{}, py.OverflowError.New("can't convert negative int to unsigned")
	case negative:
		n = new(big.Int).Not(n)
	}
	if err := t.Reserve(int64(length)); err != nil {
		return Value{}, err
	} else if size := n.BitLen(); size > 8*length || signed && size > 0 && size == 8*length {
		return Value{}, py.OverflowError.New("int too big to convert")
	}
	data := n.FillBytes(make([]byte, length))
	for i := 0; negative && i < length; i++ {
		data[i] = ^data[i]
	}
	if little {
		slices.Reverse(data)
	}
	return py.NewBytes(string(data)), nil
}

func intFromBytes(t *py.Interp, class Value, args py.Args) (Value, error) {
	little, signed, err := byteLayout(t, "from_bytes", args)
	if err != nil {
		return Value{}, err
	} else if py.IsA(args[0], py.StrType) || py.IsA(args[0], py.IntType) {
		return Value{}, py.TypeError.New("cannot convert '%s' object to bytes", py.TypeName(args[0]))
	}
	converted, err := t.Call(py.BytesType.Value(), args[0])
	if err != nil {
		return Value{}, err
	}
	data := []byte(py.Self[py.Bytes](converted).Data)
	if little {
		slices.Reverse(data)
	}
	n := new(big.Int).SetBytes(data)
	if signed && len(data) > 0 && data[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(one, uint(8*len(data))))
	}
	return t.Call(class, t.Fresh(py.NewBigInt(n)))
}
