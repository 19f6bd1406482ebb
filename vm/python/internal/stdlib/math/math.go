// Package math defines the modules math and cmath.
package math

import (
	"math"
	"math/big"

	"notional/vm"
	"notional/vm/internal/libm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

func init() {
	py.GoModules["math"] = func(_ *py.Interp, d *py.Definition) error {
		defineConstants(d)
		defineElementary(d)
		defineRepresentation(d)
		defineIntegers(d)
		defineSums(d)
		return nil
	}
	py.GoModules["cmath"] = defineComplexModule
}

func defineConstants(d *py.Definition) {
	d.Constant("pi", vm.Float(math.Pi))
	d.Constant("e", vm.Float(math.E))
	d.Constant("tau", vm.Float(2*math.Pi))
	d.Constant("inf", vm.Float(math.Inf(1)).Stamped(1))
	d.Constant("nan", vm.Float(math.NaN()).Stamped(1))
}

func domainError() error { return py.ValueError.New("math domain error") }
func rangeError() error  { return py.OverflowError.New("math range error") }

// reals adds a function whose arguments, at most four, are all floats.
func reals(d *py.Definition, signature string, compute func(t *py.Interp, x [4]float64) (Value, error)) {
	d.Function(signature, func(t *py.Interp, _ Value, args py.Args) (_ Value, err error) {
		var x [4]float64
		for i, arg := range args {
			if x[i] = arg.Float(); !arg.IsFloat() {
				if x[i], err = t.Float(arg); err != nil {
					return Value{}, err
				}
			}
		}
		return compute(t, x)
	})
}

// checked turns a NaN or an infinity that did not come from x or y into an error.
func checked(t *py.Interp, result, x, y float64, infinite func() error) (Value, error) {
	switch {
	case number.IsFinite(result):
	case math.IsNaN(result) && !math.IsNaN(x) && !math.IsNaN(y):
		return Value{}, domainError()
	case number.IsFinite(x) && number.IsFinite(y):
		return Value{}, infinite()
	}
	return t.Fresh(vm.Float(result)), nil
}

//go:noinline
func ofOneReal(f func(float64) float64, infinite func() error) py.Func {
	return func(t *py.Interp, _ Value, args py.Args) (_ Value, err error) {
		x := args[0].Float()
		if !args[0].IsFloat() {
			if x, err = t.Float(args[0]); err != nil {
				return Value{}, err
			}
		}
		result := f(x)
		if !number.IsFinite(result) {
			return checked(t, result, x, 0, infinite)
		}
		return t.Fresh(vm.Float(result)), nil
	}
}

func defineElementary(d *py.Definition) {
	unary := func(name string, f func(float64) float64, infinite func() error) {
		d.Function(name+"(x, /)", ofOneReal(f, infinite))
	}
	binary := func(name string, f func(x, y float64) float64) {
		reals(d, name+"(x, y, /)", func(t *py.Interp, x [4]float64) (Value, error) {
			if x[0] == 0 {
				return checked(t, f(x[0], x[1]), x[0], x[1], domainError)
			}
			return checked(t, f(x[0], x[1]), x[0], x[1], rangeError)
		})
	}
	type named struct {
		name string
		f    func(float64) float64
	}
	for _, each := range []named{
		{"acos", libm.Acos}, {"acosh", libm.Acosh}, {"asin", libm.Asin}, {"asinh", libm.Asinh}, {"atan", libm.Atan}, {"atanh", math.Atanh},
		{"cbrt", libm.Cbrt}, {"cos", libm.Cos}, {"erf", math.Erf}, {"erfc", math.Erfc}, {"fabs", math.Abs}, {"log1p", math.Log1p},
		{"sin", libm.Sin}, {"sqrt", math.Sqrt}, {"tan", libm.Tan}, {"tanh", libm.Tanh},
	} {
		unary(each.name, each.f, domainError)
	}
	for _, each := range []named{
		{"cosh", libm.Cosh}, {"sinh", libm.Sinh}, {"exp", libm.Exp}, {"exp2", libm.Exp2}, {"expm1", math.Expm1}, {"gamma", gamma}, {"lgamma", logGamma},
	} {
		unary(each.name, each.f, rangeError)
	}
	binary("atan2", libm.Atan2)
	binary("copysign", math.Copysign)
	binary("fmod", number.Fmod)
	binary("pow", libm.Pow)
	binary("remainder", math.Remainder)
	reals(d, "degrees(x, /)", func(t *py.Interp, x [4]float64) (Value, error) { return number.FloatResult(t, x[0]*(180/math.Pi), nil) })
	reals(d, "radians(x, /)", func(t *py.Interp, x [4]float64) (Value, error) { return number.FloatResult(t, x[0]*(math.Pi/180), nil) })
	reals(d, "fma(x, y, z, /)", fusedMultiplyAdd)
	for _, each := range []named{{"log2", libm.Log2}, {"log10", libm.Log10}} {
		d.Function(each.name+"(x, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
			result, err := logarithm(t, args[0], each.f)
			return number.FloatResult(t, result, err)
		})
	}
	d.Function("log(x, base=, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
		result, err := logarithm(t, args[0], libm.Log)
		if err != nil || len(args) == 1 {
			return number.FloatResult(t, result, err)
		}
		unit, err := logarithm(t, args[1], libm.Log)
		if err == nil && unit == 0 {
			err = py.ZeroDivisionError.New("float division by zero")
		}
		return number.FloatResult(t, result/unit, err)
	})
}

func logarithm(t *py.Interp, v Value, log func(float64) float64) (float64, error) {
	x, err := t.Float(v)
	if n, large := py.As[big.Int](v); large && err != nil {
		var fraction big.Float
		exponent := new(big.Float).SetPrec(53).SetInt(n).MantExp(&fraction)
		if x, _ = fraction.Float64(); x > 0 {
			return log(x) + float64(log(2)*float64(exponent)), nil
		}
	} else if err != nil {
		return 0, err
	}
	if x <= 0 {
		return 0, domainError()
	}
	return log(x), nil
}

func fusedMultiplyAdd(t *py.Interp, x [4]float64) (Value, error) {
	result, largest := math.FMA(x[0], x[1], x[2]), max(math.Abs(x[0]), math.Abs(x[1]), math.Abs(x[2]))
	if math.IsNaN(result) && !math.IsNaN(largest) {
		return Value{}, py.ValueError.New("invalid operation in fma")
	} else if math.IsInf(result, 0) && number.IsFinite(largest) {
		return Value{}, py.OverflowError.New("overflow in fma")
	}
	return number.FloatResult(t, result, nil)
}

func defineRepresentation(d *py.Definition) {
	for i, name := range []string{"floor", "ceil", "trunc"} {
		round, method := [...]func(float64) float64{math.Floor, math.Ceil, math.Trunc}[i], "__"+name+"__"
		d.Function(name+"(x, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
			if args[0].IsFloat() {
				return number.Truncate(t, round(args[0].Float()))
			} else if result, err := t.TrySpecial(args[0], method); err != nil || result.IsBound() {
				return result, err
			} else if name == "trunc" {
				return Value{}, py.TypeError.New("type %s doesn't define __trunc__ method", py.TypeName(args[0]))
			}
			x, err := t.Float(args[0])
			if err != nil {
				return Value{}, err
			}
			return number.Truncate(t, round(x))
		})
	}
	reals(d, "isfinite(x, /)", func(_ *py.Interp, x [4]float64) (Value, error) { return vm.Bool(number.IsFinite(x[0])), nil })
	reals(d, "isinf(x, /)", func(_ *py.Interp, x [4]float64) (Value, error) { return vm.Bool(math.IsInf(x[0], 0)), nil })
	reals(d, "isnan(x, /)", func(_ *py.Interp, x [4]float64) (Value, error) { return vm.Bool(math.IsNaN(x[0])), nil })
	reals(d, "frexp(x, /)", func(t *py.Interp, x [4]float64) (Value, error) {
		fraction, exponent := math.Frexp(x[0])
		return t.NewTuple(vm.Float(fraction), vm.Int(exponent)), nil
	})
	reals(d, "modf(x, /)", func(t *py.Interp, x [4]float64) (Value, error) {
		whole, fraction := math.Modf(x[0])
		if math.IsInf(whole, 0) {
			fraction = 0
		}
		return t.NewTuple(vm.Float(math.Copysign(fraction, whole)), vm.Float(whole)), nil
	})
	reals(d, "ulp(x, /)", func(t *py.Interp, x [4]float64) (Value, error) {
		size := min(math.Abs(x[0]), math.Nextafter(math.MaxFloat64, 0))
		if !number.IsFinite(x[0]) {
			return number.FloatResult(t, math.Abs(x[0]), nil)
		}
		return number.FloatResult(t, math.Nextafter(size, math.Inf(1))-size, nil)
	})
	d.Function("ldexp(x, i, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
		x, err := t.Float(args[0])
		if err != nil {
			return Value{}, err
		} else if !py.IsA(args[1], py.IntType) {
			return Value{}, py.TypeError.New("Expected an int as second argument to ldexp.")
		}
		exponent, _ := t.ClampedInt(args[1])
		return checked(t, math.Ldexp(x, min(max(exponent, math.MinInt32), math.MaxInt32)), x, 0, rangeError)
	})
	d.Function("nextafter(x, y, /, *, steps=)", nextAfter)
	defineIsClose(d, func(t *py.Interp, v Value) (complex128, error) {
		x, err := t.Float(v)
		return complex(x, 0), err
	})
}

func nextAfter(t *py.Interp, _ Value, args py.Args) (Value, error) {
	ends, err := floats(t, args[:2])
	steps := 1
	if err == nil && args.Given(2) {
		steps, err = t.ClampedInt(args[2])
	}
	if err != nil {
		return Value{}, err
	}
	rank := func(x float64) uint64 { // floats in order, with both zeros in the middle
		if x < 0 {
			return 1<<63 - math.Float64bits(-x)
		}
		return 1<<63 | math.Float64bits(x)
	}
	x, y := ends[0], ends[1]
	from, to := rank(x), rank(y)
	switch {
	case steps < 0:
		return Value{}, py.ValueError.New("steps must be a non-negative integer")
	case steps == 0 || math.IsNaN(x):
		y = x
	case math.IsNaN(y) || x == y:
	case max(from, to)-min(from, to) >= uint64(steps):
		if to < from {
			steps = -steps
		}
		offset := int64(from + uint64(steps) - 1<<63)
		if y = math.Float64frombits(uint64(max(offset, -offset))); offset < 0 || offset == 0 && x < 0 {
			y = -y
		}
	}
	return number.FloatResult(t, y, nil)
}

func floats(t *py.Interp, values []Value) (_ []float64, err error) {
	converted := make([]float64, len(values))
	for i := 0; i < len(values) && err == nil; i++ {
		converted[i], err = t.Float(values[i])
	}
	return converted, err
}

func defineIsClose(d *py.Definition, read func(*py.Interp, Value) (complex128, error)) {
	d.Function("isclose(a, b, *, rel_tol=, abs_tol=)", func(t *py.Interp, _ Value, args py.Args) (_ Value, err error) {
		var z [2]complex128
		tolerances := [...]float64{1e-9, 0}
		for i := 0; i < len(args) && err == nil; i++ {
			if i < 2 {
				z[i], err = read(t, args[i])
			} else if args[i].IsBound() {
				tolerances[i-2], err = t.Float(args[i])
			}
		}
		if err == nil && min(tolerances[0], tolerances[1]) < 0 {
			err = py.ValueError.New("tolerances must be non-negative")
		}
		size, distance := max(abs(z[0]), abs(z[1])), abs(z[0]-z[1])
		return vm.Bool(z[0] == z[1] || !math.IsInf(size, 0) && (distance <= tolerances[0]*size || distance <= tolerances[1])), err
	})
}
