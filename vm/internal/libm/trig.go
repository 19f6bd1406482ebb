package libm

import (
	"math"
	"math/big"
	"sync"
)

const (
	halfPiHi   = 0x1.921fb54442d18p0
	halfPiMid  = 0x1.1a62633145c07p-54
	halfPiLo   = math.Pi/2 - halfPiHi - halfPiMid
	tinyAngle  = 0x1p-27 // below it, sin x rounds to x
	angleBits  = 1280    // enough of π to reduce any float
	largeAngle = 0x1p30
)

// sines holds the sine and cosine of i/steps up to π/4.
var sines = sync.OnceValue(func() *[steps][2]Pair {
	table := &[steps][2]Pair{{{}, {Hi: 1}}}
	step, square := Pair{Hi: 1.0 / steps}, Pair{Hi: -1.0 / steps / steps}
	sin, cos := taylor(step, square, 1, 2), taylor(Pair{Hi: 1}, square, 0, 2)
	for i := 1; i < steps; i++ {
		s, c := table[i-1][0], table[i-1][1]
		table[i] = [2]Pair{s.Mul(cos).Add(c.Mul(sin)), c.Mul(cos).Add(s.Mul(sin).Neg())}
	}
	return table
})

// scaledHalfPi is π/2 × 2^angleBits, by Machin's formula.
var scaledHalfPi = sync.OnceValue(func() *big.Int {
	arccot := func(factor, n int64) *big.Int {
		sum, power := new(big.Int), new(big.Int).Lsh(big.NewInt(factor*n), angleBits)
		for k := int64(1); power.Sign() != 0; k += 2 {
			power.Quo(power, big.NewInt(-n*n))
			sum.Sub(sum, new(big.Int).Quo(power, big.NewInt(k)))
		}
		return sum
	}
	return new(big.Int).Add(arccot(8, 5), arccot(-2, 239))
})

// reduce splits x ≥ 0 into a number of right angles and a rest within π/4.
func reduce(x float64) (quadrant uint, rest Pair) {
	if x < largeAngle {
		k := math.RoundToEven(x * (2 / math.Pi))
		rest = Pair{Hi: math.FMA(-k, halfPiHi, x)}.Add(Product(-k, halfPiMid))
		return uint(k), rest.Add(Pair{Hi: -k * halfPiLo})
	}
	scaled, _ := new(big.Float).SetMantExp(big.NewFloat(x), angleBits).Int(nil)
	half := new(big.Int).Rsh(scaledHalfPi(), 1)
	k, left := new(big.Int).QuoRem(scaled.Add(scaled, half), scaledHalfPi(), new(big.Int))
	exact := new(big.Float).SetInt(left.Sub(left, half))
	rest.Hi, _ = exact.SetMantExp(exact, -angleBits).Float64()
	rest.Lo, _ = exact.Sub(exact, big.NewFloat(rest.Hi)).Float64()
	return k.Bit(0) | k.Bit(1)<<1, rest
}

func sinCos(x float64) (sin, cos Pair) {
	if !ordinary(math.Abs(x)) {
		return Pair{Hi: math.Sin(x)}, Pair{Hi: math.Cos(x)}
	}
	quadrant, r := reduce(math.Abs(x))
	nearest := math.RoundToEven(r.Hi * steps)
	entry := &sines()[int(math.Abs(nearest))]
	s, c := entry[0], entry[1]
	if nearest < 0 {
		s = s.Neg()
	}
	r = Sum(r.Hi-nearest/steps, r.Lo)
	square := r.Hi * r.Hi
	sinRest := Pair{r.Hi, r.Lo - r.Hi*square*(1.0/6-square*(1.0/120-square/5040))}
	cosRest := -square*(1.0/2-square*(1.0/24-square/720)) - r.Hi*r.Lo
	sin = Pair{s.Hi, s.Lo + s.Hi*cosRest}.Add(c.Mul(sinRest))
	cos = Pair{c.Hi, c.Lo + c.Hi*cosRest}.Add(s.Mul(sinRest).Neg())
	if quadrant&1 != 0 {
		sin, cos = cos, sin.Neg()
	}
	if quadrant&2 != 0 {
		sin, cos = sin.Neg(), cos.Neg()
	}
	if x < 0 {
		sin = sin.Neg()
	}
	return sin, cos
}

// Sin is the sine.
func Sin(x float64) float64 {
	sin, _ := sinCos(x)
	return sin.Hi
}

// Cos is the cosine.
func Cos(x float64) float64 {
	_, cos := sinCos(x)
	return cos.Hi
}

// Tan is the tangent.
func Tan(x float64) float64 {
	if math.Abs(x) < tinyAngle {
		return x
	}
	sin, cos := sinCos(x)
	return sin.Div(cos).Hi
}

// angle improves Go's arctangent by one step of Newton's method.
func angle(y, x Pair) float64 {
	guess := math.Copysign(math.Atan2(y.Hi, x.Hi), y.Hi)
	size := max(math.Abs(y.Hi), math.Abs(x.Hi))
	if !ordinary(size) || math.Abs(guess) < 0x1p-500 {
		return guess
	} else if size > 0x1p400 {
		y, x = y.scale(0x1p-600), x.scale(0x1p-600)
	} else if size < 0x1p-400 {
		y, x = y.scale(0x1p600), x.scale(0x1p600)
	}
	sin, cos := sinCos(guess)
	return guess + y.Mul(cos).Add(x.Mul(sin).Neg()).Hi/(x.Hi*cos.Hi+y.Hi*sin.Hi)
}

// Atan2 is the angle of the point (x, y).
func Atan2(y, x float64) float64 { return angle(Pair{Hi: y}, Pair{Hi: x}) }

// Atan is the arctangent.
func Atan(x float64) float64 { return Atan2(x, 1) }

func otherLeg(x float64) Pair { return Sum(1, -x).Mul(Sum(1, x)).Sqrt() }

// Asin is the arcsine.
func Asin(x float64) float64 { return angle(Pair{Hi: x}, otherLeg(x)) }

// Acos is the arccosine.
func Acos(x float64) float64 { return angle(otherLeg(x), Pair{Hi: x}) }
