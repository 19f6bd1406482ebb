package libm

import (
	"math"
	"sync"
)

const steps = 128 // table entries for each power of two

var ln2 = Pair{math.Ln2, math.Ln2 - 0x1.62e42fefa39efp-1}

// powersOfTwo holds 2^(i/steps).
var powersOfTwo = sync.OnceValue(func() *[steps]Pair {
	table := &[steps]Pair{{Hi: 1}}
	root := taylor(Pair{Hi: 1}, ln2.scale(1.0/steps), 0, 1)
	for i := 1; i < steps; i++ {
		table[i] = table[i-1].Mul(root)
	}
	return table
})

type logEntry struct {
	inverse float64
	log     Pair // of 1/inverse
}

// logarithms has an entry for each i/steps from 0.75 to 1.5.
var logarithms = sync.OnceValue(func() *[2 * steps]logEntry {
	table := new([2 * steps]logEntry)
	for i := steps * 3 / 4; i <= steps*3/2; i++ {
		inverse := steps / float64(i)
		guess := Pair{Hi: -math.Log(inverse)}
		miss := taylor(Pair{Hi: 1}, guess, 0, 1).scale(inverse).Add(Pair{Hi: -1})
		table[i] = logEntry{inverse, guess.Add(miss.Neg())}
	}
	return table
})

func exp(x Pair) float64 {
	switch {
	case x.Hi > 710:
		return math.Inf(1)
	case x.Hi < -746:
		return 0
	}
	k := math.RoundToEven(x.Hi * (steps / math.Ln2))
	r := x.Add(ln2.scale(-k / steps))
	h := r.Hi
	rest := r.Lo + h*r.Lo + h*h*(1.0/2+h*(1.0/6+h*(1.0/24+h*(1.0/120+h*(1.0/720+h/5040)))))
	base := powersOfTwo()[int(k)&(steps-1)]
	result, exponent := base.Add(base.Mul(Pair{h, rest})), int(k)>>7
	if exponent < -1022 { // round once, to the few bits that a subnormal has
		shift := math.Ldexp(1, exponent+1022)
		return (Pair{Hi: 1}.Add(result.scale(shift)).Hi - 1) * 0x1p-1022
	} else if exponent > 1023 {
		return math.Ldexp(result.Hi, exponent)
	}
	return result.Hi * math.Float64frombits(uint64(exponent+1023)<<52)
}

// log needs a positive, finite x.
func log(x float64) Pair {
	m, k := math.Frexp(x)
	if m < 0.75 {
		m, k = 2*m, k-1
	}
	entry := &logarithms()[int(m*steps+0.5)]
	product := Product(m, entry.inverse)
	r := Sum(product.Hi-1, product.Lo)
	h := r.Hi
	series := Product(h, -h/2)
	series.Lo += h*h*h*(1.0/3-h*(1.0/4-h*(1.0/5-h*(1.0/6-h*(1.0/7-h*(1.0/8-h*(1.0/9-h/10))))))) - h*r.Lo
	return ln2.scale(float64(k)).Add(entry.log).Add(r.Add(series))
}

func ordinary(x float64) bool { return x > 0 && x <= math.MaxFloat64 }

// Exp is e**x.
func Exp(x float64) float64 {
	if x != x {
		return x
	}
	return exp(Pair{Hi: x})
}

// Exp2 is 2**x.
func Exp2(x float64) float64 { return Pow(2, x) }

// Log is the natural logarithm.
func Log(x float64) float64 {
	if !ordinary(x) {
		return math.Log(x)
	}
	return log(x).Hi
}

// Log2 is the binary logarithm.
func Log2(x float64) float64 {
	if !ordinary(x) {
		return math.Log(x)
	}
	return log(x).Div(ln2).Hi
}

// Log10 is the decimal logarithm.
func Log10(x float64) float64 {
	const log2Hi, log2Lo = 0x1.34413509f6p-2, math.Ln2/math.Ln10 - 0x1.34413509f6p-2
	if !ordinary(x) {
		return math.Log(x)
	}
	m, k := math.Frexp(x)
	if k > 0 {
		m, k = 2*m, k-1
	}
	return float64(float64(k)*log2Lo) + float64(math.Log10E*Log(m)) + float64(float64(k)*log2Hi)
}

// Pow is x**y, with C's special cases.
func Pow(x, y float64) float64 {
	size := math.Abs(x)
	switch {
	case y == 2:
		return x * x
	case !ordinary(size) || !ordinary(math.Abs(y)) || size == 1 || math.Abs(y) > 0x1p64:
		return math.Pow(x, y)
	case 2 < y && y <= 8 && y == math.Trunc(y) && 0x1p-64 < size && size < 0x1p64:
		power := Product(x, x)
		for range int(y) - 2 {
			power = power.scale(x)
		}
		return power.Hi
	case y == 0.5:
		return math.Sqrt(x)
	case x < 0 && y != math.Trunc(y):
		return math.NaN()
	}
	result := exp(log(size).scale(y))
	if x < 0 && y/2 != math.Trunc(y/2) {
		return -result
	}
	return result
}

const largestExp = 709.78

// Sinh is the hyperbolic sine.
func Sinh(x float64) float64 {
	size, half := math.Abs(x), math.Copysign(0.5, x)
	switch t := math.Expm1(size); {
	case size < 0x1p-28:
		return x
	case size < 1:
		return half * (2*t - t*t/(t+1))
	case size < 22:
		return half * (t + t/(t+1))
	}
	return 2 * half * Cosh(x)
}

// Cosh is the hyperbolic cosine.
func Cosh(x float64) float64 {
	switch x = math.Abs(x); {
	case x < math.Ln2/2:
		t := math.Expm1(x)
		return 1 + t*t/(2*(1+t))
	case x < largestExp:
		t := Exp(x)
		return t/2 + 0.5/t
	}
	t := Exp(x / 2)
	return t / 2 * t
}

// Tanh is the hyperbolic tangent.
func Tanh(x float64) float64 {
	switch size := math.Abs(x); {
	case size >= 22:
		return math.Copysign(1, x)
	case size >= 1:
		return math.Copysign(1-2/(math.Expm1(2*size)+2), x)
	default:
		t := math.Expm1(-2 * size)
		return math.Copysign(t/(t+2), x)
	}
}

// Asinh is the inverse hyperbolic sine.
func Asinh(x float64) float64 {
	switch size := math.Abs(x); {
	case size > 0x1p28:
		return math.Copysign(Log(size)+math.Ln2, x)
	case size > 2:
		return math.Copysign(Log(2*size+1/(math.Sqrt(float64(x*x)+1)+size)), x)
	}
	return math.Asinh(x)
}

// Acosh is the inverse hyperbolic cosine.
func Acosh(x float64) float64 {
	switch {
	case x > 0x1p28:
		return Log(x) + math.Ln2
	case x > 2:
		return Log(2*x - 1/(x+math.Sqrt(float64(x*x)-1)))
	}
	return math.Acosh(x)
}

// Cbrt is the cube root: one step of Halley's method from a polynomial guess. That is often a unit off, as glibc is.
func Cbrt(x float64) float64 {
	const root2, root4 = 1.2599210498948731648, 1.5874010519681994748
	if !ordinary(math.Abs(x)) {
		return x
	}
	m, k := math.Frexp(math.Abs(x))
	guess := 0.0
	for _, coefficient := range [...]float64{
		-0.145263899385486377, 0.784932344976639262, -1.83469277483613086, 2.44693122563534430,
		-2.11499494167371287, 1.50819193781584896, 0.354895765043919860,
	} {
		guess = float64(guess*m) + coefficient
	}
	cube := float64(guess * guess * guess)
	factors := [...]float64{1 / float64(root4), 1 / float64(root2), 1, root2, root4}
	return math.Copysign(math.Ldexp(guess*(cube+2*m)/(2*cube+m)*factors[2+k%3], k/3), x)
}
