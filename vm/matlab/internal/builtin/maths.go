package builtin

import (
	"math"
	"math/cmplx"
	"slices"

	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/exact"
	"notional/vm/matlab/internal/interp"
)

// mapping is a function of each element.
type mapping struct {
	real    func(float64) float64
	complex func(complex128) complex128
	// leaves, unless nil, says whether a real number has a complex result.
	leaves  func(float64) bool
	logical bool
}

func (f mapping) native(c *call) vm.Value {
	v := c.Args[0]
	if v.IsFloat() && !f.logical && (f.leaves == nil || !f.leaves(v.Float())) {
		return vm.Float(f.real(v.Float()))
	}
	if a := array.Of(v); !a.IsNumbers() || a.Im != nil && f.complex == nil {
		panic(fail(c, "not defined for %s", array.TypeName(v)))
	}
	a := numbers(c, 0)
	result := array.New(array.ResultClass(a.Class, array.Double), a.Dims...)
	for i, x := range a.Re {
		if a.Im != nil || f.leaves != nil && f.leaves(x) {
			result.Put(i, f.complex(a.At(i)))
		} else {
			result.Re[i] = f.real(x)
		}
	}
	if f.logical {
		result.Class = array.Logical
	} else if a.Form == array.Diagonal && slices.Contains([]string{"sqrt", "abs", "real", "imag"}, c.Name) {
		result.Form = array.Diagonal
	}
	return result.Round().Value()
}

func byParts(f func(float64) float64) mapping {
	return mapping{real: f, complex: func(z complex128) complex128 { return complex(f(real(z)), f(imag(z))) }}
}

func toReal(f func(complex128) float64) mapping {
	return mapping{real: func(x float64) float64 { return f(complex(x, 0)) }, complex: func(z complex128) complex128 { return complex(f(z), 0) }}
}

func property(holds func(complex128) bool) mapping {
	f := toReal(func(z complex128) float64 { return array.Flag(holds(z)) })
	f.logical = true
	return f
}

func logarithm(real func(float64) float64, base float64) mapping {
	return mapping{real: real, complex: func(z complex128) complex128 { return cmplx.Log(z) / complex(base, 0) }, leaves: isNegative}
}

func isNegative(x float64) bool  { return x < 0 }
func isBeyondOne(x float64) bool { return math.Abs(x) > 1 }

func sign(x float64) float64 {
	if x == 0 || x != x {
		return x + 0
	}
	return math.Copysign(1, x)
}

// belowCut takes the reals beyond 1 from the side that Octave does.
func belowCut(f func(complex128) complex128) func(complex128) complex128 {
	return func(z complex128) complex128 {
		if imag(z) == 0 && real(z) > 1 {
			return cmplx.Conj(f(z))
		}
		return f(z)
	}
}

func exponential(z complex128) complex128 {
	return array.Times(complex(exact.Exp(real(z)), 0), complex(exact.Cos(imag(z)), exact.Sin(imag(z))))
}

func addMaths(all table) {
	for name, f := range map[string]mapping{
		"sqrt": {real: math.Sqrt, complex: cmplx.Sqrt, leaves: isNegative},
		"exp":  {real: exact.Exp, complex: exponential},
		"log":  logarithm(exact.Log, 1), "log2": logarithm(exact.Log2, math.Ln2), "log10": logarithm(exact.Log10, math.Ln10),
		"sin": {real: exact.Sin, complex: cmplx.Sin}, "cos": {real: exact.Cos, complex: cmplx.Cos},
		"tan":  {real: exact.Tan, complex: cmplx.Tan},
		"sinh": {real: math.Sinh, complex: cmplx.Sinh}, "cosh": {real: math.Cosh, complex: cmplx.Cosh}, "tanh": {real: math.Tanh, complex: cmplx.Tanh},
		"asin": {real: exact.Asin, complex: belowCut(cmplx.Asin), leaves: isBeyondOne}, "acos": {real: exact.Acos, complex: belowCut(cmplx.Acos), leaves: isBeyondOne},
		"atan": {real: exact.Atan, complex: cmplx.Atan}, "asinh": {real: math.Asinh, complex: cmplx.Asinh},
		"acosh": {real: math.Acosh, complex: cmplx.Acosh, leaves: func(x float64) bool { return x < 1 }},
		"atanh": {real: math.Atanh, complex: cmplx.Atanh, leaves: isBeyondOne},
		"cbrt":  {real: math.Cbrt}, "expm1": {real: math.Expm1}, "log1p": {real: math.Log1p},
		"erf": {real: math.Erf}, "erfc": {real: math.Erfc}, "erfinv": {real: math.Erfinv}, "gamma": {real: exact.Gamma},
		"gammaln": {real: func(x float64) float64 { log, _ := math.Lgamma(x); return log }},
		"floor":   byParts(math.Floor), "ceil": byParts(math.Ceil), "round": byParts(math.Round), "fix": byParts(math.Trunc),
		"sign": {real: sign, complex: func(z complex128) complex128 { return z / complex(max(cmplx.Abs(z), math.SmallestNonzeroFloat64), 0) }},
		"abs":  toReal(array.Abs), "angle": toReal(array.Phase), "arg": toReal(array.Phase),
		"real": toReal(func(z complex128) float64 { return real(z) }), "imag": toReal(func(z complex128) float64 { return imag(z) }),
		"conj":  {real: func(x float64) float64 { return x }, complex: cmplx.Conj},
		"isnan": property(array.IsNaN), "isinf": property(cmplx.IsInf),
		"isfinite": property(func(z complex128) bool { return !array.IsNaN(z) && !cmplx.IsInf(z) }),
	} {
		all[name] = f.native
	}
	all["isprime"] = isPrime
	all["complex"] = func(c *call) vm.Value {
		if len(c.Args) == 1 {
			c.Args = []vm.Value{c.Args[0], vm.Float(0)}
		}
		join := &array.Elementwise{Name: c.Name, Real: func(x, _ float64) float64 { return x }}
		re, im := array.Of(join.Apply(c.Machine, c.Args[0], c.Args[1])), array.Of(join.Apply(c.Machine, c.Args[1], c.Args[0]))
		re.Im = im.Re
		return vm.Ref(re)
	}
	addPairs(all)
	addOperators(all)
}

func isPrime(c *call) vm.Value {
	if a := numbers(c, 0); a.Im != nil || slices.ContainsFunc(a.Re, func(x float64) bool { return x < 0 || x != math.Floor(x) }) {
		panic(fail(c, "X contains non-integer entries"))
	}
	return property(func(z complex128) bool {
		n := int64(min(real(z), 1<<53))
		for divisor := int64(2); divisor*divisor <= n; divisor += 1 + divisor%2 {
			if n%divisor == 0 {
				return false
			} else if divisor%64 == 1 {
				array.Check(c.Poll())
			}
		}
		return n > 1
	}).native(c)
}

// remainder takes a quotient that is whole but for rounding, as in mod(0.3, 0.1), to leave nothing.
func remainder(x, y float64, whole func(float64) float64, signed float64) float64 {
	quotient := x / y
	if nearest := math.Round(quotient); y != math.Floor(y) && math.Abs((quotient-nearest)/nearest) < array.Epsilon {
		return 0
	}
	rest := x - float64(y*whole(quotient))
	if x != y && rest != 0 {
		return math.Copysign(rest, signed)
	}
	return rest
}

func greatestDivisor(x, y float64) float64 {
	if x != math.Floor(x) || y != math.Floor(y) || x-x != 0 || y-y != 0 {
		panic(array.Errorf("gcd: all values must be integers"))
	}
	for y != 0 {
		x, y = y, math.Mod(x, y)
	}
	return math.Abs(x)
}

func addPairs(all table) {
	for name, f := range map[string]func(x, y float64) float64{
		"atan2": exact.Atan2, "hypot": exact.Hypot, "gcd": greatestDivisor,
		"mod": func(x, y float64) float64 {
			if y == 0 {
				return x
			}
			return remainder(x, y, math.Floor, y)
		},
		"rem":    func(x, y float64) float64 { return remainder(x, y, math.Trunc, x) },
		"bitand": func(x, y float64) float64 { return float64(int64(x) & int64(y)) },
		"bitor":  func(x, y float64) float64 { return float64(int64(x) | int64(y)) },
		"bitxor": func(x, y float64) float64 { return float64(int64(x) ^ int64(y)) },
	} {
		op := &array.Elementwise{Symbol: name, Name: name, Real: f}
		all[name] = folding(func(m *vm.Machine, x, y vm.Value) vm.Value {
			if x.IsFloat() && y.IsFloat() {
				return vm.Float(f(x.Float(), y.Float()))
			}
			return op.Apply(m, x, y)
		})
	}
}

func folding(operate array.Binary) interp.Native {
	return func(c *call) vm.Value {
		result := c.Args[0]
		for _, next := range c.Args[1:] {
			result = operate(c.Machine, result, next)
		}
		return result
	}
}

func addOperators(all table) {
	for name, symbol := range map[string]string{
		"plus": "+", "minus": "-", "times": ".*", "rdivide": "./", "ldivide": `.\`, "power": ".^", "mtimes": "*", "mrdivide": "/",
		"mldivide": `\`, "mpower": "^", "eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">=", "and": "&", "or": "|",
	} {
		all[name] = folding(array.Operator(symbol))
	}
	for name, symbol := range map[string]string{"not": "!", "uminus": "-", "transpose": ".'", "ctranspose": "'"} {
		all[name] = func(c *call) vm.Value { return array.Unary(symbol, c.Args[0]) }
	}
}
