package math

import (
	"math"
	"math/cmplx"

	"notional/vm"
	"notional/vm/internal/libm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

// The formulas are those of Kahan's "Branch Cuts for Complex Elementary Functions", which keep the sign of zero.
// Infinities and NaNs are left to math/cmplx, which follows C99 as CPython does.

const (
	hugePart     = math.MaxFloat64 / 4
	hugeExponent = 708.3964185322641 // log(hugePart)
)

type complexFunction struct {
	name            string
	finite, special func(complex128) complex128
	infinite        func() error
}

// turned is -i f(iz), which makes a circular function of a hyperbolic one.
func turned(f func(complex128) complex128) func(complex128) complex128 {
	return func(z complex128) complex128 {
		w := f(timesI(z))
		return complex(imag(w), -real(w))
	}
}

// spreadingNaN makes both parts NaN where math/cmplx keeps one.
func spreadingNaN(f func(complex128) complex128) func(complex128) complex128 {
	return func(z complex128) complex128 {
		if cmplx.IsNaN(z) {
			return cmplx.NaN()
		}
		return f(z)
	}
}

func specialTanh(z complex128) complex128 {
	if math.IsInf(real(z), 0) && number.IsFinite(imag(z)) {
		return tanh(z)
	}
	return cmplx.Tanh(z)
}

func timesI(z complex128) complex128 { return complex(-imag(z), real(z)) }
func abs(z complex128) float64       { return libm.Norm(real(z), imag(z)) }
func isFinite(z complex128) bool     { return number.IsFinite(real(z)) && number.IsFinite(imag(z)) }
func hasNaN(z complex128) bool       { return math.IsNaN(real(z)) || math.IsNaN(imag(z)) }
func isHuge(z complex128) bool       { return max(math.Abs(real(z)), math.Abs(imag(z))) > hugePart }

func (f complexFunction) apply(t *py.Interp, v Value) (complex128, error) {
	z, err := number.ToComplex(t, v)
	if err != nil {
		return 0, err
	} else if !isFinite(z) {
		if w := f.special(z); !hasNaN(w) || hasNaN(z) {
			return w, nil
		}
		return 0, domainError()
	}
	w := f.finite(z)
	if !isFinite(w) {
		return 0, f.infinite()
	}
	return w, nil
}

func defineComplexModule(_ *py.Interp, d *py.Definition) error {
	defineConstants(d)
	d.Constant("infj", py.NewComplex(complex(0, math.Inf(1))))
	d.Constant("nanj", py.NewComplex(complex(0, math.NaN())))
	decimal := func(log func(complex128) complex128) func(complex128) complex128 {
		return func(z complex128) complex128 { return complex(real(log(z))/math.Ln10, imag(log(z))/math.Ln10) }
	}
	for _, f := range []complexFunction{
		{"sqrt", sqrt, spreadingNaN(cmplx.Sqrt), rangeError}, {"exp", exp, cmplx.Exp, rangeError}, {"log10", decimal(log), decimal(cmplx.Log), domainError},
		{"sinh", sinh, cmplx.Sinh, rangeError}, {"cosh", cosh, cmplx.Cosh, rangeError}, {"tanh", tanh, specialTanh, rangeError},
		{"sin", turned(sinh), cmplx.Sin, rangeError}, {"tan", turned(tanh), turned(specialTanh), rangeError},
		{"cos", func(z complex128) complex128 { return cosh(timesI(z)) }, cmplx.Cos, rangeError},
		{"asinh", asinh, cmplx.Asinh, rangeError}, {"acosh", acosh, spreadingNaN(cmplx.Acosh), rangeError}, {"atanh", atanh, cmplx.Atanh, domainError},
		{"asin", turned(asinh), cmplx.Asin, rangeError}, {"acos", acos, cmplx.Acos, rangeError}, {"atan", turned(atanh), cmplx.Atan, domainError},
	} {
		d.Function(f.name+"(z, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
			w, err := f.apply(t, args[0])
			return py.NewComplex(w), err
		})
	}
	d.Function("log(z, base=, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
		natural := complexFunction{finite: log, special: cmplx.Log, infinite: domainError}
		w, err := natural.apply(t, args[0])
		if err != nil || len(args) == 1 {
			return py.NewComplex(w), err
		}
		unit, err := natural.apply(t, args[1])
		if err == nil && unit == 0 {
			err = domainError()
		}
		return py.NewComplex(number.DivideComplex(w, unit)), err
	})
	definePolar(d)
	defineIsClose(d, number.ToComplex)
	return nil
}

func definePolar(d *py.Definition) {
	function := func(name string, compute func(t *py.Interp, z complex128) (Value, error)) {
		d.Function(name+"(z, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
			z, err := number.ToComplex(t, args[0])
			if err != nil {
				return Value{}, err
			}
			return compute(t, z)
		})
	}
	function("isfinite", func(_ *py.Interp, z complex128) (Value, error) { return vm.Bool(isFinite(z)), nil })
	function("isinf", func(_ *py.Interp, z complex128) (Value, error) { return vm.Bool(cmplx.IsInf(z)), nil })
	function("isnan", func(_ *py.Interp, z complex128) (Value, error) { return vm.Bool(hasNaN(z)), nil })
	function("phase", func(t *py.Interp, z complex128) (Value, error) { return number.FloatResult(t, phase(z), nil) })
	function("polar", func(t *py.Interp, z complex128) (Value, error) {
		if isFinite(z) && math.IsInf(abs(z), 0) {
			return Value{}, rangeError()
		}
		return t.NewTuple(vm.Float(abs(z)), vm.Float(phase(z))), nil
	})
	reals(d, "rect(r, phi, /)", func(_ *py.Interp, x [4]float64) (Value, error) {
		switch r, angle := x[0], x[1]; {
		case math.IsInf(angle, 0) && r != 0 && !math.IsNaN(r):
			return Value{}, domainError()
		case !number.IsFinite(angle) && r == 0:
			return py.NewComplex(0), nil
		case math.IsNaN(angle) && math.IsInf(r, 0):
			return py.NewComplex(complex(math.Inf(1), angle)), nil
		case angle == 0:
			return py.NewComplex(complex(r, angle*math.Copysign(1, r))), nil
		default:
			return py.NewComplex(complex(r*libm.Cos(angle), r*libm.Sin(angle))), nil
		}
	})
}

func phase(z complex128) float64 { return libm.Atan2(imag(z), real(z)) }

// dot is a×b + c×d, each product rounded.
func dot(a, b, c, d float64) float64 { return float64(a*b) + float64(c*d) }

func sqrt(z complex128) complex128 {
	x, y := math.Abs(real(z)), math.Abs(imag(z))
	if z == 0 {
		return complex(0, imag(z))
	}
	larger := 2 * math.Sqrt(x/8+libm.Norm(x/8, y/8))
	if max(x, y) < 0x1p-1022 {
		larger = math.Sqrt(x*0x1p53+libm.Norm(x*0x1p53, y*0x1p53)) * 0x1p-27
	}
	if smaller := y / (2 * larger); real(z) < 0 {
		return complex(smaller, math.Copysign(larger, imag(z)))
	}
	return complex(larger, imag(z)/(2*larger))
}

func log(z complex128) complex128 {
	larger, smaller := max(math.Abs(real(z)), math.Abs(imag(z))), min(math.Abs(real(z)), math.Abs(imag(z)))
	switch size := abs(z); {
	case isHuge(z):
		return complex(libm.Log(libm.Norm(larger/2, smaller/2))+math.Ln2, phase(z))
	case larger < 0x1p-1022:
		return complex(libm.Log(libm.Norm(larger*0x1p53, smaller*0x1p53))-53*math.Ln2, phase(z))
	case 0.71 <= size && size <= 1.73:
		return complex(math.Log1p(dot(larger-1, larger+1, smaller, smaller))/2, phase(z))
	default:
		return complex(libm.Log(size), phase(z))
	}
}

// grown is f(x) cos y + i g(x) sin y, for functions that grow like e^|x| and might overflow where the product does not.
func grown(z complex128, f, g func(float64) float64) complex128 {
	x, factor := real(z), 1.0
	if math.Abs(x) > hugeExponent && f(x) != libm.Exp(-math.Abs(x)) {
		x, factor = x-math.Copysign(1, x), math.E
	}
	return complex(libm.Cos(imag(z))*f(x)*factor, libm.Sin(imag(z))*g(x)*factor)
}

func exp(z complex128) complex128  { return grown(z, libm.Exp, libm.Exp) }
func sinh(z complex128) complex128 { return grown(z, libm.Sinh, libm.Cosh) }
func cosh(z complex128) complex128 { return grown(z, libm.Cosh, libm.Sinh) }

func tanh(z complex128) complex128 {
	x, y := real(z), imag(z)
	if math.Abs(x) > hugeExponent {
		return complex(math.Copysign(1, x), 4*libm.Sin(y)*libm.Cos(y)*libm.Exp(-2*math.Abs(x)))
	}
	tanhX, tanY, sechX := libm.Tanh(x), libm.Tan(y), 1/libm.Cosh(x)
	divisor := dot(1, 1, tanhX*tanY, tanhX*tanY)
	return complex(tanhX*dot(1, 1, tanY, tanY)/divisor, tanY/divisor*sechX*sechX)
}

// logOfDouble is log |2z|, which the inverse functions approach for a huge z.
func logOfDouble(z complex128) float64 { return libm.Log(libm.Norm(real(z)/2, imag(z)/2)) + 2*math.Ln2 }

func acos(z complex128) complex128 {
	x, y := real(z), imag(z)
	if isHuge(z) {
		return complex(libm.Atan2(math.Abs(y), x), math.Copysign(logOfDouble(z), -y))
	}
	a, b := sqrt(complex(1-x, -y)), sqrt(complex(1+x, y))
	return complex(2*libm.Atan2(real(a), real(b)), libm.Asinh(dot(real(b), imag(a), -imag(b), real(a))))
}

func acosh(z complex128) complex128 {
	x, y := real(z), imag(z)
	if isHuge(z) {
		return complex(logOfDouble(z), phase(z))
	}
	a, b := sqrt(complex(x-1, y)), sqrt(complex(x+1, y))
	return complex(libm.Asinh(dot(real(a), real(b), imag(a), imag(b))), 2*libm.Atan2(imag(a), real(b)))
}

func asinh(z complex128) complex128 {
	x, y := real(z), imag(z)
	if isHuge(z) {
		return complex(math.Copysign(logOfDouble(z), x), libm.Atan2(y, math.Abs(x)))
	}
	a, b := sqrt(complex(1+y, -x)), sqrt(complex(1-y, x))
	return complex(libm.Asinh(dot(real(a), imag(b), -real(b), imag(a))), libm.Atan2(y, dot(real(a), real(b), -imag(a), imag(b))))
}

func atanh(z complex128) complex128 {
	x, y := real(z), imag(z)
	switch size := math.Abs(y); {
	case x < 0:
		return -atanh(-z)
	case max(x, size) > math.Sqrt(hugePart):
		half := libm.Norm(x/2, y/2)
		return complex(x/4/half/half, math.Copysign(math.Pi/2, y))
	case x == 1 && size < 0x1p-511:
		return complex(-libm.Log(math.Sqrt(size)/math.Sqrt(libm.Norm(size, 2))), math.Copysign(libm.Atan2(2, -size)/2, y))
	}
	return complex(math.Log1p(4*x/dot(1-x, 1-x, y, y))/4, -libm.Atan2(-2*y, dot(1-x, 1+x, -y, y))/2)
}
