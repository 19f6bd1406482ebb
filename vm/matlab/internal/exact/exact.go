// Package exact has elementary functions whose results are the nearest float, as nearly
// all of the C library's are. Go's are often one off, and format long shows that digit.
//
// Each works on the sum of two floats, which carries about twice the digits.
package exact

import "math"

type wide struct{ high, low float64 }

func normal(high, low float64) wide {
	sum := high + low
	return wide{sum, low - (sum - high)}
}

func (a wide) plus(b wide) wide {
	sum := a.high + b.high
	fromB := sum - a.high
	return normal(sum, (a.high-(sum-fromB))+(b.high-fromB)+a.low+b.low)
}

func (a wide) negated() wide { return wide{-a.high, -a.low} }

func (a wide) times(b wide) wide {
	product := float64(a.high * b.high)
	return normal(product, math.FMA(a.high, b.high, -product)+(a.high*b.low+a.low*b.high))
}

func (a wide) over(b wide) wide {
	guess := a.high / b.high
	return normal(guess, (math.FMA(-guess, b.high, a.high)+a.low-guess*b.low)/b.high)
}

func of(x float64) wide { return wide{high: x} }

var (
	one    = wide{1, 0}
	ln2    = wide{math.Ln2, 2.3190468138462996e-17}
	ln10   = wide{math.Ln10, -2.1707562233822494e-16}
	halfPi = wide{math.Pi / 2, 6.123233995736766e-17}
)

// series is 1 + x/d(1)·(1 + x/d(2)·(…)). Its small last terms need only a plain float.
func series(x wide, terms, wideTerms int, divisor func(k float64) float64) wide {
	tail := 1.0
	for k := terms; k > wideTerms; k-- {
		tail = 1 + tail*x.high/divisor(float64(k))
	}
	sum := of(tail)
	for k := wideTerms; k > 0; k-- {
		sum = one.plus(sum.times(x).over(of(divisor(float64(k)))))
	}
	return sum
}

// maxExponent keeps e^x, and the low part of it, within the normal floats.
const maxExponent = 650

func exp(x wide) wide {
	twos := math.Round(x.high / math.Ln2)
	sum := series(x.plus(ln2.times(of(-twos))), 17, 4, func(k float64) float64 { return k })
	return wide{math.Ldexp(sum.high, int(twos)), math.Ldexp(sum.low, int(twos))}
}

// log takes one of Newton's steps from Go's.
func log(x float64) wide {
	guess := math.Log(x)
	return of(guess).plus(of(x).times(exp(of(-guess))).plus(one.negated()))
}

func isTame(x float64) bool { return 1e-280 < x && x < 1e280 }

// Exp is e^x.
func Exp(x float64) float64 {
	if math.Abs(x) < maxExponent {
		return exp(of(x)).high
	}
	return math.Exp(x)
}

// Log is the natural logarithm.
func Log(x float64) float64 {
	if isTame(x) {
		return log(x).high
	}
	return math.Log(x)
}

// Log10 is the logarithm to base 10.
func Log10(x float64) float64 {
	if isTame(x) {
		return log(x).over(ln10).high
	}
	return math.Log10(x)
}

// Log2 is the logarithm to base 2.
func Log2(x float64) float64 {
	if isTame(x) {
		return log(x).over(ln2).high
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
		return exp(log(x).times(of(y))).high
	}
	product := one
	for square := of(x); n > 0; n, square = n/2, square.times(square) {
		if n%2 == 1 {
			product = product.times(square)
		}
	}
	if y < 0 {
		product = one.over(product)
	}
	return product.high
}

// maxAngle is as far as the digits of π/2 here reach.
const maxAngle = 1e6

// sine is that of x plus some quarter turns.
func sine(x float64, quarters int) wide {
	const halfPiRest = -1.4973849048591698e-33
	turns := math.Round(x / halfPi.high)
	r := of(x).plus(of(-turns).times(of(halfPi.high))).plus(of(-turns).times(wide{halfPi.low, halfPiRest}))
	quarters += int(turns)
	odd := float64(1 - 2*(quarters&1))
	value := series(r.times(r).negated(), 11, 3, func(k float64) float64 { return 2 * k * (2*k + odd) })
	if quarters&1 == 0 {
		value = value.times(r)
	}
	if quarters&2 != 0 {
		return value.negated()
	}
	return value
}

// Sin is the sine.
func Sin(x float64) float64 {
	if math.Abs(x) < maxAngle && x != 0 {
		return sine(x, 0).high
	}
	return math.Sin(x)
}

// Cos is the cosine.
func Cos(x float64) float64 {
	if math.Abs(x) < maxAngle {
		return sine(x, 1).high
	}
	return math.Cos(x)
}

// Tan is the tangent.
func Tan(x float64) float64 {
	if math.Abs(x) < maxAngle && x != 0 {
		return sine(x, 0).over(sine(x, 1)).high
	}
	return math.Tan(x)
}

// angle corrects a guess at that of the point (x, y).
func angle(guess float64, y, x wide) float64 {
	if guess == 0 || !isTame(math.Abs(x.high)+math.Abs(y.high)) {
		return guess
	}
	sin, cos := sine(guess, 0), sine(guess, 1)
	return guess + y.times(cos).plus(x.times(sin).negated()).high/(x.high*cos.high+y.high*sin.high)
}

// Atan2 is the angle of the point (x, y).
func Atan2(y, x float64) float64 { return angle(math.Atan2(y, x), of(y), of(x)) }

// Atan is the inverse tangent.
func Atan(x float64) float64 { return Atan2(x, 1) }

func root(square wide) wide {
	guess := math.Sqrt(square.high)
	if guess == 0 {
		return wide{}
	}
	return normal(guess, (math.FMA(-guess, guess, square.high)+square.low)/(2*guess))
}

func otherSide(x float64) wide { return root(one.plus(of(-x).times(of(x)))) }

// Asin is the inverse sine.
func Asin(x float64) float64 { return angle(math.Asin(x), of(x), otherSide(x)) }

// Acos is the inverse cosine.
func Acos(x float64) float64 { return angle(math.Acos(x), otherSide(x), of(x)) }

// Hypot is the length of (x, y).
func Hypot(x, y float64) float64 {
	if !isTame(x*x + y*y) {
		return math.Hypot(x, y)
	}
	return root(of(x).times(of(x)).plus(of(y).times(of(y)))).high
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
		product = product.times(of(k))
	}
	return product.high
}
