// Package exact has elementary functions whose results are the nearest float, as nearly
// all of the C library's are. Go's are often one off, and format long shows that digit.
//
// Each works on the sum of two floats, which carries about twice the digits.
package exact

import (
	"math"

	"notional/vm/internal/libm"
)

type wide = libm.Pair

func of(x float64) wide { return wide{Hi: x} }

var (
	one    = wide{Hi: 1, Lo: 0}
	ln2    = wide{Hi: math.Ln2, Lo: 2.3190468138462996e-17}
	ln10   = wide{Hi: math.Ln10, Lo: -2.1707562233822494e-16}
	halfPi = wide{Hi: math.Pi / 2, Lo: 6.123233995736766e-17}
)

// series is 1 + x/d(1)·(1 + x/d(2)·(…)). Its small last terms need only a plain float.
func series(x wide, terms, wideTerms int, divisor func(k float64) float64) wide {
	tail := 1.0
	for k := terms; k > wideTerms; k-- {
		tail = 1 + tail*x.Hi/divisor(float64(k))
	}
	sum := of(tail)
	for k := wideTerms; k > 0; k-- {
		sum = one.Add(sum.Mul(x).Div(of(divisor(float64(k)))))
	}
	return sum
}

// maxExponent keeps e^x, and the low part of it, within the normal floats.
const maxExponent = 650

func exp(x wide) wide {
	twos := math.Round(x.Hi / math.Ln2)
	sum := series(x.Add(ln2.Mul(of(-twos))), 17, 4, func(k float64) float64 { return k })
	return wide{Hi: math.Ldexp(sum.Hi, int(twos)), Lo: math.Ldexp(sum.Lo, int(twos))}
}

// log takes one of Newton's steps from Go's.
func log(x float64) wide {
	guess := math.Log(x)
	return of(guess).Add(of(x).Mul(exp(of(-guess))).Add(one.Neg()))
}

func isTame(x float64) bool { return 1e-280 < x && x < 1e280 }

// Exp is e^x.
func Exp(x float64) float64 {
	if math.Abs(x) < maxExponent {
		return exp(of(x)).Hi
	}
	return math.Exp(x)
}

// Log is the natural logarithm.
func Log(x float64) float64 {
	if isTame(x) {
		return log(x).Hi
	}
	return math.Log(x)
}

// Log10 is the logarithm to base 10.
func Log10(x float64) float64 {
	if isTame(x) {
		return log(x).Div(ln10).Hi
	}
	return math.Log10(x)
}

// Log2 is the logarithm to base 2.
func Log2(x float64) float64 {
	if isTame(x) {
		return log(x).Div(ln2).Hi
	}
	return math.Log2(x)
}

// Pow is x^y.
func Pow(x, y float64) float64 {
	rough, n := math.Pow(x, y), int(math.Abs(y))
	switch {
	case y == 2:
		return x * x
	case !isTame(math.Abs(rough)) || !isTame(math.Abs(x)) || math.Abs(x) == 1 || y == 0.5:
		return rough
	case float64(n) != math.Abs(y):
		return exp(log(x).Mul(of(y))).Hi
	}
	product := one
	for square := of(x); n > 0; n, square = n/2, square.Mul(square) {
		if n%2 == 1 {
			product = product.Mul(square)
		}
	}
	if y < 0 {
		product = one.Div(product)
	}
	return product.Hi
}

// maxAngle is as far as the digits of π/2 here reach.
const maxAngle = 1e6

// sine is that of x plus some quarter turns.
func sine(x float64, quarters int) wide {
	const halfPiRest = -1.4973849048591698e-33
	turns := math.Round(x / halfPi.Hi)
	r := of(x).Add(of(-turns).Mul(of(halfPi.Hi))).Add(of(-turns).Mul(wide{Hi: halfPi.Lo, Lo: halfPiRest}))
	quarters += int(turns)
	odd := float64(1 - 2*(quarters&1))
	value := series(r.Mul(r).Neg(), 11, 3, func(k float64) float64 { return 2 * k * (2*k + odd) })
	if quarters&1 == 0 {
		value = value.Mul(r)
	}
	if quarters&2 != 0 {
		return value.Neg()
	}
	return value
}

// Sin is the sine.
func Sin(x float64) float64 {
	if math.Abs(x) < maxAngle && x != 0 {
		return sine(x, 0).Hi
	}
	return math.Sin(x)
}

// Cos is the cosine.
func Cos(x float64) float64 {
	if math.Abs(x) < maxAngle {
		return sine(x, 1).Hi
	}
	return math.Cos(x)
}

// Tan is the tangent.
func Tan(x float64) float64 {
	if math.Abs(x) < maxAngle && x != 0 {
		return sine(x, 0).Div(sine(x, 1)).Hi
	}
	return math.Tan(x)
}

// angle corrects a guess at that of the point (x, y).
func angle(guess float64, y, x wide) float64 {
	if guess == 0 || !isTame(math.Abs(x.Hi)+math.Abs(y.Hi)) {
		return guess
	}
	sin, cos := sine(guess, 0), sine(guess, 1)
	return guess + y.Mul(cos).Add(x.Mul(sin).Neg()).Hi/(x.Hi*cos.Hi+y.Hi*sin.Hi)
}

// Atan2 is the angle of the point (x, y).
func Atan2(y, x float64) float64 { return angle(math.Atan2(y, x), of(y), of(x)) }

// Atan is the inverse tangent.
func Atan(x float64) float64 { return Atan2(x, 1) }

func otherSide(x float64) wide { return one.Add(of(-x).Mul(of(x))).Sqrt() }

// Asin is the inverse sine.
func Asin(x float64) float64 { return angle(math.Asin(x), of(x), otherSide(x)) }

// Acos is the inverse cosine.
func Acos(x float64) float64 { return angle(math.Acos(x), otherSide(x), of(x)) }

// Hypot is the length of (x, y).
func Hypot(x, y float64) float64 {
	if !isTame(x*x + y*y) {
		return math.Hypot(x, y)
	}
	return of(x).Mul(of(x)).Add(of(y).Mul(of(y))).Sqrt().Hi
}

// Gamma is the gamma function.
func Gamma(x float64) float64 {
	switch {
	case x != math.Floor(x) || x > 171:
		return math.Gamma(x)
	case x < 0:
		return math.NaN()
	case x == 0:
		return 1 / x
	}
	product := one
	for k := 2.0; k < x; k++ {
		product = product.Mul(of(k))
	}
	return product.Hi
}
