package math

import (
	"math"

	"notional/vm/internal/libm"
	"notional/vm/python/internal/number"
)

// CPython does not use the C library for the gamma function, but Lanczos's
// approximation with 13 terms and this g. The same choice gives the same digits.
const lanczosG = 6.024680040776729583740234375

var (
	lanczosNumerator = [...]float64{
		23531376880.41076, 42919803642.6490987689, 35711959237.3556680494, 17921034426.0372096999, 6039542586.35202800506,
		1439720407.31172167366, 248874557.862054156511, 31426415.5854001943806, 2876370.62893537244122, 186056.265395223495040,
		8071.67200236581621063, 210.824277751579345872, 2.50662827463100027016,
	}
	// lanczosDenominator holds the coefficients of x(x+1)…(x+11).
	lanczosDenominator = [...]float64{0, 39916800, 120543840, 150917976, 105258076, 45995730, 13339535, 2637558, 357423, 32670, 1925, 66, 1}
)

func lanczos(x float64) float64 {
	var above, below float64
	for i := range lanczosNumerator {
		if top := len(lanczosNumerator) - 1 - i; x < 5 {
			above, below = float64(above*x)+lanczosNumerator[top], float64(below*x)+lanczosDenominator[top]
		} else {
			above, below = above/x+lanczosNumerator[i], below/x+lanczosDenominator[i]
		}
	}
	return above / below
}

// sinPi is sin(πx) for x ≥ 0.
func sinPi(x float64) float64 {
	turn := math.Mod(x, 2)
	quarter := math.Round(2 * turn)
	angle := math.Pi * (turn - quarter/2)
	return [...]float64{libm.Sin(angle), libm.Cos(angle), -libm.Sin(angle), -libm.Cos(angle)}[int(quarter)%4]
}

// gamma and logGamma are NaN at the poles.
func gamma(x float64) float64 {
	size := math.Abs(x)
	switch whole := x == math.Floor(x); {
	case whole && x <= 0:
		return math.NaN()
	case whole && x <= 23 || x > 200 || math.IsNaN(x):
		return math.Gamma(x)
	case size < 1e-20:
		return 1 / x
	case x < -200:
		return 0 / -sinPi(size)
	}
	const shift = lanczosG - 0.5
	y := size + shift
	lost := y - max(size, shift) - min(size, shift) // to rounding in y
	correction := lost * lanczosG / y
	factors := []float64{libm.Pow(y, size-0.5)}
	if size >= 140 {
		root := libm.Pow(y, size/2-0.25)
		factors = []float64{root, root}
	}
	result := lanczos(size) / libm.Exp(y)
	if x < 0 {
		result, correction = -math.Pi/sinPi(size)/size*libm.Exp(y)/lanczos(size), -correction
	}
	result += float64(correction * result)
	for _, factor := range factors {
		if x < 0 {
			result /= factor
		} else {
			result *= factor
		}
	}
	return result
}

func logGamma(x float64) float64 {
	size := math.Abs(x)
	switch {
	case !number.IsFinite(x):
		return size
	case x == math.Floor(x) && x <= 0:
		return math.NaN()
	case x == 1 || x == 2:
		return 0
	case size < 1e-20:
		return -libm.Log(size)
	}
	result := libm.Log(lanczos(size)) - lanczosG + float64((size-0.5)*(libm.Log(size+lanczosG-0.5)-1))
	if x < 0 {
		return libm.Log(math.Pi) - libm.Log(math.Abs(sinPi(size))) - libm.Log(size) - result
	}
	return result
}
