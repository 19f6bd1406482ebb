package array

import (
	"math"
	"math/cmplx"
	"slices"

	"notional/vm"
)

// Square systems are solved here, and not by gonum, for three reasons: they may be
// complex, a long one can be paused, and the sums run in the order of reference
// LAPACK. The last decides whether Octave shows a result as 3 or as 3.0000.

// LU is a factorisation with row exchanges.
type LU struct {
	Factors *Array // U, with L below the diagonal
	Rows    []int  // the original place of each row
	Sign    float64
}

// Factor eliminates column by column.
func Factor(m *vm.Machine, a *Array) LU {
	rows, columns := a.Dims[0], a.Dims[1]
	f := a.Convert(Double)
	lu := LU{f, upTo(rows), 1}
	for k := range min(rows, columns) {
		Work(m, f.Len())
		pivot := k
		for i := k + 1; i < rows; i++ {
			if cmplx.Abs(f.At(i+k*rows)) > cmplx.Abs(f.At(pivot+k*rows)) {
				pivot = i
			}
		}
		if pivot != k {
			lu.Rows[k], lu.Rows[pivot], lu.Sign = lu.Rows[pivot], lu.Rows[k], -lu.Sign
			for j := 0; j < len(f.Re); j += rows {
				upper := f.At(k + j)
				f.Put(k+j, f.At(pivot+j))
				f.Put(pivot+j, upper)
			}
		}
		if f.At(k+k*rows) != 0 {
			scale(f, k, k+1, rows, over(1, f.At(k+k*rows)))
			for j := k + 1; j < columns; j++ {
				subtract(f, j, f, k, k+1, rows, f.At(k+j*rows))
			}
		}
	}
	return lu
}

// scale multiplies some rows of a column.
func scale(a *Array, column, from, to int, factor complex128) {
	for at := from + column*a.Dims[0]; at < to+column*a.Dims[0]; at++ {
		a.Put(at, Times(a.At(at), factor))
	}
}

// subtract takes a multiple of some rows of a's column k from b's column j.
func subtract(b *Array, j int, a *Array, k, from, to int, factor complex128) {
	rows := a.Dims[0]
	for i := from; i < to; i++ {
		if a.Im == nil && b.Im == nil && imag(factor) == 0 {
			b.Re[i+j*rows] -= float64(real(factor) * a.Re[i+k*rows])
		} else {
			b.Put(i+j*rows, b.At(i+j*rows)-Times(factor, a.At(i+k*rows)))
		}
	}
}

// triangle is the upper or lower part of a square matrix, with ones on the diagonal if it is unit.
type triangle struct {
	*Array
	upper, unit bool
}

// solve replaces x by t\x, or by t.'\x.
func (t triangle) solve(m *vm.Machine, x *Array, transposed bool) *Array {
	n := t.Dims[0]
	for j := range x.Dims[1] {
		Work(m, t.Len())
		for k := range n {
			if t.upper != transposed {
				k = n - 1 - k
			}
			from, to := k+1, n
			if t.upper {
				from, to = 0, k
			}
			value := x.At(k + j*n)
			for i := from; i < to && transposed; i++ {
				value -= Times(t.At(i+k*n), x.At(i+j*n))
			}
			if !t.unit {
				value = over(value, t.At(k+k*n))
			}
			if x.Put(k+j*n, value); !transposed {
				subtract(x, j, t.Array, k, from, to, value)
			}
		}
	}
	return x
}

// invertUpper inverts the upper triangle of a matrix.
func invertUpper(m *vm.Machine, a *Array) *Array {
	n := a.Dims[0]
	inverse := New(Double, n, n)
	for j := range n {
		Work(m, a.Len())
		for k := range j {
			subtract(inverse, j, inverse, k, 0, k+1, -a.At(k+j*n))
		}
		inverse.Put(j+j*n, over(1, a.At(j+j*n)))
		scale(inverse, j, 0, j, -inverse.At(j+j*n))
	}
	return inverse
}

// cholesky is the lower triangle L of a real matrix L*L', or nil if there is none.
func cholesky(m *vm.Machine, a *Array) *Array {
	n, f := a.Dims[0], a.Convert(Double)
	if a.Im != nil || !slices.Equal(a.Re, a.Transpose(false).Re) {
		return nil
	}
	for k := range n {
		if Work(m, a.Len()); !(f.Re[k+k*n] > 0) {
			return nil
		}
		clear(f.Re[k*n:][:k])
		f.Re[k+k*n] = math.Sqrt(f.Re[k+k*n])
		scale(f, k, k+1, n, complex(1/f.Re[k+k*n], 0))
		for j := k + 1; j < n; j++ {
			subtract(f, j, f, k, j, n, f.At(j+k*n))
		}
	}
	return f
}

// system is a square matrix as the product of triangles, chosen by its form as Octave chooses.
type system struct {
	LU
	matrix    *Array
	triangles []triangle
	symmetric bool // the one triangle stands for its transpose too
}

func newSystem(m *vm.Machine, a *Array) system {
	n := a.Dims[0]
	s := system{LU: LU{a, upTo(n), 1}, matrix: a}
	above, below := false, false
	for at := range a.Re {
		above, below = above || at%n < at/n && a.At(at) != 0, below || at%n > at/n && a.At(at) != 0
	}
	if !above || !below {
		s.triangles = []triangle{{a, !below, false}}
	} else if lower := cholesky(m, a); lower != nil {
		s.Factors, s.triangles, s.symmetric = lower, []triangle{{Array: lower}}, true
	} else {
		s.LU = Factor(m, a)
		s.triangles = []triangle{{s.Factors, false, true}, {s.Factors, true, false}}
	}
	return s
}

// Determinant is that of a square matrix.
func Determinant(m *vm.Machine, a *Array) *Array {
	s, result := newSystem(m, a), Row(0)
	product := complex(s.Sign, 0)
	for k := range s.Rows {
		product = Times(product, s.Factors.At(k+k*len(s.Rows)))
	}
	if s.symmetric {
		product *= product
	}
	result.Put(0, product)
	return result
}

func (s system) isSingular() bool {
	for k := range s.Rows {
		if s.Factors.At(k+k*len(s.Rows)) == 0 {
			return true
		}
	}
	return false
}

func (a *Array) withRows(rows []int) *Array {
	return a.Gather(linear([]subscript{{places: rows}, {places: upTo(a.Dims[1])}}, a.Dims), a.Dims...).Convert(Double)
}

// unpermuted undoes the row exchanges.
func (s system) unpermuted(x *Array) *Array {
	back := make([]int, len(s.Rows))
	for i, from := range s.Rows {
		back[from] = i
	}
	return x.withRows(back)
}

// solve is a\b, or a.'\b, for a matrix that is not singular.
func (s system) solve(m *vm.Machine, b *Array, transposed bool) *Array {
	switch {
	case s.symmetric:
		return s.triangles[0].solve(m, s.triangles[0].solve(m, b.Convert(Double), false), true)
	case transposed:
		b = b.Convert(Double)
		for _, t := range slices.Backward(s.triangles) {
			t.solve(m, b, true)
		}
		return s.unpermuted(b)
	}
	b = b.withRows(s.Rows)
	for _, t := range s.triangles {
		t.solve(m, b, false)
	}
	return b
}

// invert warns if the matrix is singular, or nearly. It gives nil if it is exactly so.
func (s system) invert(m *vm.Machine) (inverse *Array) {
	switch n := len(s.Rows); {
	case s.isSingular():
	case s.symmetric:
		half := invertUpper(m, s.Factors.Transpose(false))
		inverse = Multiply(m, half, half.Transpose(false))
	case len(s.triangles) == 1 && s.triangles[0].upper:
		inverse = invertUpper(m, s.matrix)
	case len(s.triangles) == 1:
		inverse = invertUpper(m, s.matrix.Transpose(false)).Transpose(false)
	default:
		inverse = invertUpper(m, s.Factors)
		for j := n - 2; j >= 0; j-- {
			Work(m, n*n)
			for k := j + 1; k < n; k++ {
				subtract(inverse, j, inverse, k, 0, n, s.Factors.At(k+j*n))
			}
		}
		inverse = s.unpermuted(inverse.Transpose(false)).Transpose(false)
	}
	if inverse == nil || normOne(s.matrix)*normOne(inverse) > 2/Epsilon {
		m.Runtime.(Warner).Warn("Octave:singular-matrix", "matrix singular to machine precision")
	}
	return inverse
}

func normOne(a *Array) (largest float64) {
	for j := range a.Dims[1] {
		sum := 0.0
		for i := range a.Dims[0] {
			sum += cmplx.Abs(a.At(i + j*a.Dims[0]))
		}
		largest = max(largest, sum)
	}
	return largest
}

// Inverse inverts a square matrix, with a warning if it is singular.
func Inverse(m *vm.Machine, a *Array) *Array {
	inverse := newSystem(m, a).invert(m)
	if inverse == nil {
		inverse = &Array{Dims: a.Dims, Re: slices.Repeat([]float64{math.Inf(1)}, a.Len())}
	}
	if a.Form == Diagonal {
		inverse.MakeDiagonal()
	}
	return inverse
}
