// Package libm computes elementary functions with the last digit that CPython
// prints on glibc. Go's are often one unit off, which shows in a float's repr.
// MATLAB's functions, which differ from these in some last digits, are built on its Pair.
//
// Where glibc rounds correctly in nearly all cases, we compute about 70 bits in
// pairs of floats and round once. Elsewhere we use the textbook identity that it does.
//
// Products are written float64(a*b) where a fused multiply-add would change the result.
package libm

import "math"

// Pair is the unevaluated sum of two floats, the first of which is that sum rounded.
type Pair struct{ Hi, Lo float64 }

// Sum is a + b exactly.
func Sum(a, b float64) Pair {
	s := a + b
	part := s - a
	return Pair{s, (a - (s - part)) + (b - part)}
}

// Product is a × b exactly.
func Product(a, b float64) Pair {
	p := float64(a * b)
	return Pair{p, math.FMA(a, b, -p)}
}

// normalized is Sum for |a| ≥ |b|.
func normalized(a, b float64) Pair {
	s := a + b
	return Pair{s, b - (s - a)}
}

// Add is p + q.
func (p Pair) Add(q Pair) Pair {
	s := Sum(p.Hi, q.Hi)
	return normalized(s.Hi, s.Lo+(p.Lo+q.Lo))
}

// Neg is -p.
func (p Pair) Neg() Pair { return Pair{-p.Hi, -p.Lo} }

// Mul is p × q.
func (p Pair) Mul(q Pair) Pair {
	m := Product(p.Hi, q.Hi)
	return normalized(m.Hi, m.Lo+(p.Hi*q.Lo+p.Lo*q.Hi))
}

func (p Pair) scale(x float64) Pair {
	m := Product(p.Hi, x)
	return normalized(m.Hi, m.Lo+p.Lo*x)
}

// Div is p / q.
func (p Pair) Div(q Pair) Pair {
	first := p.Hi / q.Hi
	return normalized(first, p.Add(q.scale(-first)).Hi/q.Hi)
}

// Sqrt is the square root.
func (p Pair) Sqrt() Pair {
	root := math.Sqrt(p.Hi)
	if root == 0 {
		return Pair{}
	}
	return normalized(root, (math.FMA(-root, root, p.Hi)+p.Lo)/(2*root))
}

// taylor sums first × step^i / (order + i×stride)! × order!, for building tables.
func taylor(first, step Pair, order, stride int) Pair {
	sum, term := first, first
	for range 30 {
		term = term.Mul(step)
		for range stride {
			order++
			term = term.Div(Pair{Hi: float64(order)})
		}
		sum = sum.Add(term)
	}
	return sum
}

// Norm is the Euclidean length of a vector.
func Norm(coordinates ...float64) float64 {
	largest, hasNaN := 0.0, false
	for _, x := range coordinates {
		if x = math.Abs(x); x > largest {
			largest = x
		}
		hasNaN = hasNaN || x != x
	}
	switch {
	case math.IsInf(largest, 0):
		return largest
	case hasNaN:
		return math.NaN()
	}
	scale := 1.0
	if largest > 0x1p400 {
		scale = 0x1p-600
	} else if largest < 0x1p-400 {
		scale = 0x1p600
	}
	var squares Pair
	for _, x := range coordinates {
		squares = squares.Add(Product(x*scale, x*scale))
	}
	return squares.Sqrt().Hi / scale
}
