package number

import (
	"cmp"
	"math"
	"math/cmplx"

	"notional/vm"
	"notional/vm/internal/libm"
	"notional/vm/python/internal/py"
)

func complexOf(self Value) complex128 { return py.Self[py.Complex](self).Value }

func init() {
	py.ComplexType.Define(&py.Slots{
		New: py.NewWith("complex(real=, imag=)", newComplex),
		Repr: func(t *py.Interp, self Value) (string, error) {
			return complexText(t, complexOf(self), Spec{Precision: -1})
		},
		Hash: func(_ *py.Interp, self Value) (int64, error) {
			if hash := HashFloat(real(complexOf(self))) + 1000003*HashFloat(imag(complexOf(self))); hash != -1 {
				return hash, nil
			}
			return -2, nil
		},
		Truth:  func(_ *py.Interp, self Value) (bool, error) { return complexOf(self) != 0, nil },
		Format: formatComplex, Compare: complexCompare, Binary: complexBinary,
		Operators: py.OperatorsOf(py.Add, py.Sub, py.Mul, py.TrueDiv, py.Pow),
	}, defineComplex)
}

// readComplex reads any number, and tells whether it had an imaginary part. Complaint words the error for anything else.
func readComplex(t *py.Interp, v Value, useMethod bool, complaint string) (z complex128, isComplex bool, err error) {
	if useMethod && !IsPlain(v) && py.TypeOf(v) != py.ComplexType {
		switch result, err := t.TrySpecial(v, "__complex__"); {
		case err != nil:
			return 0, false, err
		case !result.IsBound():
		case !py.IsA(result, py.ComplexType):
			return 0, false, py.TypeError.New("__complex__ returned non-complex (type %s)", py.TypeName(result))
		default:
			v = result
		}
	}
	if z, ok := py.As[py.Complex](v); ok {
		return z.Value, true, nil
	} else if !IsPlain(v) && !IsReal(v) {
		return 0, false, py.TypeError.New(complaint, py.TypeName(v))
	}
	v, err = ToFloat(t, v)
	return complex(v.Float(), 0), false, err
}

// ToComplex reads a number as the cmath module does.
func ToComplex(t *py.Interp, v Value) (complex128, error) {
	z, _, err := readComplex(t, v, true, "must be real number, not %s")
	return z, err
}

func newComplex(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
	first, second := args.Get(0), args.Get(1)
	if !first.IsBound() {
		first = vm.Int(0)
	}
	text, isText := py.AsString(first)
	switch {
	case isText && second.IsBound():
		return Value{}, py.TypeError.New("complex() can't take second arg if first is a string")
	case isText:
		if digits, ok := dropUnderscores(asciiDigits(text), 10); !ok {
			shown, err := t.Repr(first)
			return Value{}, cmp.Or[error](err, py.ValueError.New("could not convert string to complex: %s", shown))
		} else if z, ok := parseComplex(digits); ok {
			return py.NewComplex(z), nil
		}
		return Value{}, py.ValueError.New("complex() arg is a malformed string")
	case py.TypeOf(first) == py.ComplexType && !second.IsBound():
		return first, nil
	case py.IsA(second, py.StrType):
		return Value{}, py.TypeError.New("complex() second arg can't be a string")
	}
	a, firstIsComplex, err := readComplex(t, first, true, "complex() first argument must be a string or a number, not '%s'")
	if err != nil || !second.IsBound() {
		return py.NewComplex(a), err
	}
	b, secondIsComplex, err := readComplex(t, second, false, "complex() second argument must be a number, not '%s'")
	x, y := real(a), real(b)
	if secondIsComplex {
		x -= imag(b)
	}
	if firstIsComplex {
		y += imag(a)
	}
	return py.NewComplex(complex(x, y)), err
}

func complexCompare(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
	z := complexOf(self)
	if op > py.Ne {
		return py.NotImplemented, nil
	} else if w, ok := py.As[py.Complex](other); ok {
		return vm.Bool((z == w.Value) == (op == py.Eq)), nil
	} else if imag(z) != 0 {
		return floatCompare(t, op, vm.Float(math.NaN()), other)
	}
	return floatCompare(t, op, vm.Float(real(z)), other)
}

func complexBinary(t *py.Interp, op py.Operator, self, other Value, reflected bool) (Value, error) {
	left, right := operands(self, other, reflected)
	var values [2]complex128
	for i, operand := range [...]Value{left, right} {
		if z, ok := operand.Object().(*py.Complex); ok {
			values[i] = z.Value
			continue
		} else if !operand.IsFloat() && !isInt(operand) {
			return py.NotImplemented, nil
		}
		x, err := t.Float(operand)
		if err != nil {
			return Value{}, err
		}
		values[i] = complex(x, 0)
	}
	switch a, b := values[0], values[1]; {
	case op == py.Add:
		return py.NewComplex(a + b), nil
	case op == py.Sub:
		return py.NewComplex(a - b), nil
	case op == py.Mul:
		return py.NewComplex(multiplyComplex(a, b)), nil
	case op == py.Pow:
		return complexPower(a, b)
	case b == 0:
		return Value{}, py.ZeroDivisionError.New("complex division by zero")
	default:
		return py.NewComplex(DivideComplex(a, b)), nil
	}
}

// multiplyComplex keeps Go from fusing the products with the sums.
func multiplyComplex(a, b complex128) complex128 {
	return complex(float64(real(a)*real(b))-float64(imag(a)*imag(b)), float64(real(a)*imag(b))+float64(imag(a)*real(b)))
}

// DivideComplex is a / b by Smith's method. Unlike Go's /, it does not turn NaNs back into infinities.
func DivideComplex(a, b complex128) complex128 {
	if math.Abs(real(b)) >= math.Abs(imag(b)) {
		ratio := imag(b) / real(b)
		scale := real(b) + float64(imag(b)*ratio)
		return complex((real(a)+float64(imag(a)*ratio))/scale, (imag(a)-float64(real(a)*ratio))/scale)
	}
	ratio := real(b) / imag(b)
	scale := float64(real(b)*ratio) + imag(b)
	return complex((float64(real(a)*ratio)+imag(a))/scale, (float64(imag(a)*ratio)-real(a))/scale)
}

func complexPower(a, b complex128) (Value, error) {
	const mostMultiplied = 100
	result, n := complex(1, 0), real(b)
	switch {
	case a == 0 && (imag(b) != 0 || n < 0):
		return Value{}, py.ZeroDivisionError.New("0.0 to a negative or complex power")
	case imag(b) == 0 && n == math.Trunc(n) && math.Abs(n) <= mostMultiplied:
		for left := int(math.Abs(n)); left > 0; left, a = left>>1, multiplyComplex(a, a) {
			if left&1 != 0 {
				result = multiplyComplex(result, a)
			}
		}
		if n < 0 && result == 0 {
			return complexPower(0, b)
		} else if n < 0 {
			result = DivideComplex(1, result)
		}
	case a == 0:
		result = 0
	default:
		size, angle := libm.Norm(real(a), imag(a)), libm.Atan2(imag(a), real(a))
		length, phase := libm.Pow(size, n), float64(angle*n)
		if imag(b) != 0 {
			length /= libm.Exp(angle * imag(b))
			phase += float64(imag(b) * libm.Log(size))
		}
		if math.IsInf(phase, 0) { // CPython takes any domain error for this one
			return complexPower(0, -1)
		}
		result = complex(length*libm.Cos(phase), length*libm.Sin(phase))
	}
	if cmplx.IsInf(result) {
		return Value{}, py.OverflowError.New("complex exponentiation")
	}
	return py.NewComplex(result), nil
}

func defineComplex(d *py.Definition) {
	method := func(name string, compute func(complex128) complex128) {
		d.Unary(name, func(_ *py.Interp, self Value) (Value, error) { return py.NewComplex(compute(complexOf(self))), nil })
	}
	method("__neg__", func(z complex128) complex128 { return -z })
	method("conjugate", cmplx.Conj)
	for _, name := range []string{"__pos__", "__complex__"} {
		d.Unary(name, func(_ *py.Interp, self Value) (Value, error) { return py.Unwrap(self), nil })
	}
	d.Property("real", func(_ *py.Interp, self Value) (Value, error) { return vm.Float(real(complexOf(self))), nil }, nil)
	d.Property("imag", func(_ *py.Interp, self Value) (Value, error) { return vm.Float(imag(complexOf(self))), nil }, nil)
	d.Unary("__abs__", func(t *py.Interp, self Value) (Value, error) {
		z := complexOf(self)
		size := libm.Norm(real(z), imag(z))
		if math.IsInf(size, 0) && !cmplx.IsInf(z) {
			return Value{}, py.OverflowError.New("absolute value too large")
		}
		return FloatResult(t, size, nil)
	})
	d.Unary("__getnewargs__", func(t *py.Interp, self Value) (Value, error) {
		return t.NewTuple(vm.Float(real(complexOf(self))), vm.Float(imag(complexOf(self)))), nil
	})
	definePow(d, py.ComplexType)
}
