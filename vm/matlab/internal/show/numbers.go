// Package show writes values as Octave does: its display, and its printf.
package show

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/exact"
)

// Style is what the format command sets. Its zero value is format short.
type Style struct {
	Long, Compact bool
	Notation      Notation
}

// Notation is a way of writing numbers.
type Notation uint8

// The notations.
const (
	Automatic Notation = iota
	Scientific
	General
	Bank
	Rational
)

// layout is how every number of one array is written. Width has room for a sign.
type layout struct {
	verb            byte // f, e, g, w for whole numbers, or r for a fraction
	width, decimals int
}

// digits is the place of a number's first digit: 1 for 1 to 9, 0 for 0.1 to 0.9, and 0 for zero.
func digits(x float64) int {
	if x == 0 {
		return 0
	}
	return int(math.Floor(exact.Log10(x))) + 1
}

// spread is what a layout must know of some numbers.
type spread struct {
	least, most      float64 // magnitudes, of the finite ones
	whole, nonFinite bool
}

// spreadOf takes a number for whole if it is so in single precision, where rough is set.
func spreadOf(numbers []float64, rough bool) spread {
	s := spread{least: math.Inf(1), whole: true}
	for _, x := range numbers {
		if x-x != 0 {
			s.nonFinite = true
			continue
		}
		if s.least, s.most = min(s.least, math.Abs(x)), max(s.most, math.Abs(x)); rough {
			x = float64(float32(x))
		}
		s.whole = s.whole && x == math.Floor(x)
	}
	s.least = min(s.least, s.most)
	return s
}

// measure looks at the parts of a complex scalar, and at the magnitudes of a complex matrix.
func measure(a *array.Array) spread {
	all := spreadOf(slices.Concat(a.Re, a.Im), a.Len() > 1 && a.Form != array.Range)
	if a.Form == array.Range {
		ends := spreadOf([]float64{a.Re[0], a.Limit}, false)
		all.least, all.most = ends.least, ends.most
	} else if a.Im != nil && a.Len() > 1 {
		sizes := make([]float64, a.Len())
		for i := range sizes {
			sizes[i] = array.Abs(a.At(i))
		}
		ends := spreadOf(sizes, false)
		all.least, all.most = ends.least, ends.most
	}
	return all
}

// places gives the digits before and after the point that show a number to some precision.
func places(x float64, precision int) (before, after int) {
	switch d := digits(x); {
	case d >= precision:
		return d, precision
	case d > 0:
		return d, precision - d
	case d < 0:
		return 1, precision - d
	}
	return 1, precision - 1
}

func (s Style) layoutOf(a *array.Array) layout {
	precision, mostDigits := 5, 7
	if s.Long && a.Class == array.Single {
		precision, mostDigits = 8, 8
	} else if s.Long {
		precision, mostDigits = 16, 16
	}
	all := measure(a)
	scientific := layout{'e', precision + 6, precision - 1}
	before, after := places(all.most, precision)
	_, afterLeast := places(all.least, precision)
	after = max(after, afterLeast)
	fixed := layout{'f', before + after + 2, after}
	switch {
	case a.Class == array.Logical:
		return layout{verb: 'f', width: 1}
	case a.Class.IsInteger():
		return layout{verb: 'f', width: len(strconv.FormatFloat(all.most, 'f', 0, 64)) + int(array.Flag(slices.Min(a.Re) < 0))}
	case s.Notation == Bank:
		return layout{'f', before + 4, 2}
	case s.Notation == Rational:
		return layout{verb: 'r', width: FractionWidth}
	case s.Notation == General:
		return layout{'g', precision + 6, precision}
	case s.Notation == Scientific:
		fixed = scientific
	case all.whole:
		if all.nonFinite {
			before = max(before, 3)
		}
		if before < mostDigits || before == mostDigits && a.Len() == 1 {
			return layout{'w', before + 1, before + 1}
		}
		fixed = scientific
	case before+after > mostDigits:
		fixed = scientific
	}
	if a.Form == array.Range {
		fixed.width++
	}
	return fixed
}

// NotAvailable is the bits of the NaN that stands for a missing value.
const NotAvailable = 0x7FF840F4F40007A2

// NonFinite spells NaN and the infinities, and is empty for other numbers.
func NonFinite(x float64) string {
	switch {
	case math.Float64bits(x) == NotAvailable:
		return "NA"
	case x != x:
		return "NaN"
	case math.IsInf(x, 1):
		return "Inf"
	case math.IsInf(x, -1):
		return "-Inf"
	}
	return ""
}

// whole writes an integer. The largest of a 64-bit class is held as the power of two above it.
func whole(x float64, class array.Class) string {
	switch {
	case class == array.Int64 && x == 1<<63:
		return strconv.FormatInt(math.MaxInt64, 10)
	case class == array.Uint64 && x == 1<<64:
		return strconv.FormatUint(math.MaxUint64, 10)
	}
	return strconv.FormatFloat(x+0, 'f', 0, 64)
}

func (l layout) text(x float64, class array.Class) string {
	switch {
	case x == 0:
		return "0"
	case x-x != 0:
		return NonFinite(x)
	case class.IsInteger():
		return whole(x, class)
	case l.verb == 'w':
		return strconv.FormatFloat(x, 'g', l.decimals, 64)
	case l.verb == 'r':
		return Fraction(x, FractionWidth)
	}
	return strconv.FormatFloat(x, l.verb, l.decimals, 64)
}

// FractionWidth is the room that format rat gives a number.
const FractionWidth = 9

// Fraction is the closest continued fraction to x that fits a width.
func Fraction(x float64, width int) string {
	numerator, denominator, lastNumerator, lastDenominator := math.Round(x), 1.0, 1.0, 0.0
	best := whole(numerator, array.Double)
	for rest := x - numerator; math.Abs(1/rest) < math.MaxInt32; {
		step := math.Round(1 / rest)
		rest = 1/rest - step
		numerator, lastNumerator = step*numerator+lastNumerator, numerator
		denominator, lastDenominator = step*denominator+lastDenominator, denominator
		text := fmt.Sprintf("%.0f/%.0f", numerator*math.Copysign(1, denominator), math.Abs(denominator))
		if len(text) > width {
			break
		}
		best = text
	}
	return best
}

func padLeft(text string, width int) string {
	return strings.Repeat(" ", max(0, width-len(text))) + text
}

func (l layout) element(a *array.Array, i int) string {
	text := padLeft(l.text(a.Re[i], a.Class), l.width)
	if a.Im == nil {
		return text
	}
	sign := " + "
	if math.Signbit(a.Im[i]) && a.Im[i] == a.Im[i] {
		sign = " - "
	}
	return text + sign + padLeft(l.text(math.Abs(a.Im[i]), a.Class), l.width-int(array.Flag(l.verb != 'g'))) + "i"
}

// Scalar writes an array of one number.
func (s Style) Scalar(a *array.Array) string {
	l := s.layoutOf(a)
	switch {
	case a.Im != nil:
	case a.Re[0] != 0 || s.Notation == Automatic || s.Notation == Rational || a.Class > array.Single:
		l.width = 0
	case s.Notation == Scientific:
		l.width--
	case s.Notation == Bank:
		l.width = len("0.0")
	default:
		l.width = l.decimals
	}
	return l.element(a, 0)
}
