package array

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"notional/vm"
)

// Epsilon is the gap between 1 and the next double.
const Epsilon = 0x1p-52

// Warner is a vm.Runtime that takes warnings.
type Warner interface {
	Warn(identifier, message string)
}

func warnSingular(m *vm.Machine) {
	m.Runtime.(Warner).Warn("Octave:singular-matrix", "matrix singular to machine precision")
}

func matrixOperation(m *vm.Machine, symbol string, a, b *Array) (result *Array) {
	if len(a.Dims) > 2 || len(b.Dims) > 2 {
		panic(Errorf("invalid conversion of NDArray to Matrix"))
	}
	switch {
	case symbol == "^":
		result = matrixPower(m, a, b)
	case symbol == "*" && a.Dims[1] == b.Dims[0]:
		result = Multiply(m, a, b)
	case symbol == `\` && a.Dims[0] == b.Dims[0]:
		result = solve(m, a, b)
	case symbol == "/" && a.Dims[1] == b.Dims[1]:
		result = solve(m, b.Transpose(true), a.Transpose(true)).Transpose(true)
	default:
		panic(Nonconformant("operator "+symbol, a.Dims, b.Dims))
	}
	result.Class = ResultClass(a.Class, b.Class)
	return result
}

// Multiply is the matrix product.
func Multiply(m *vm.Machine, a, b *Array) *Array {
	rows, inner, columns := a.Dims[0], a.Dims[1], b.Dims[1]
	Reserve(m, rows, columns)
	c := New(Double, rows, columns)
	for j := 0; j < columns && rows > 0; j++ {
		Work(m, rows*inner)
		sums := c.Re[j*rows:][:rows]
		for k := range inner {
			if a.Im != nil || b.Im != nil {
				for i := range rows {
					c.Put(i+j*rows, c.At(i+j*rows)+Times(a.At(i+k*rows), b.At(k+j*inner)))
				}
				continue
			}
			factor := b.Re[k+j*inner]
			for i, x := range a.Re[k*rows:][:rows] {
				sums[i] += x * factor
			}
		}
	}
	return c
}

// Identity is eye(rows, columns), in full form.
func Identity(rows, columns int) *Array {
	a := New(Double, rows, columns)
	for i := range min(rows, columns) {
		a.Re[i+i*rows] = 1
	}
	return a
}

func matrixPower(m *vm.Machine, a, b *Array) *Array {
	if a.Dims[0] != a.Dims[1] || b.Dims[0] != b.Dims[1] || a.Len() != 1 && b.Len() != 1 {
		panic(Errorf("for x^y, only square matrix arguments are permitted and one argument must be scalar.  Use .^ for elementwise power."))
	}
	if b.Len() != 1 || b.Im != nil || b.Re[0] != float64(int(b.Re[0])) {
		panic(Unsupported("a matrix power whose exponent is not a whole number"))
	}
	n := int(b.Re[0])
	if n < 0 {
		a, n = Inverse(m, a), -n
	}
	product := Identity(a.Dims[0], a.Dims[0])
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			product = Multiply(m, product, a)
		}
		if n > 1 {
			a = Multiply(m, a, a)
		}
	}
	return product
}

// LU is a factorisation with row exchanges, of real or complex numbers.
type LU struct {
	Factors *Array // U, with L below the diagonal
	Rows    []int  // the original place of each row
	Sign    float64
}

// Factor eliminates column by column. It takes complex matrices too, which gonum's does not.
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
		if f.At(k+k*rows) == 0 {
			continue
		}
		reciprocal := over(1, f.At(k+k*rows))
		for i := k + 1; i < rows; i++ {
			f.Put(i+k*rows, Times(f.At(i+k*rows), reciprocal))
		}
		for j := k + 1; j < columns; j++ {
			subtract(f, j, f, k, k+1, rows, f.At(k+j*rows))
		}
	}
	return lu
}

// subtract takes a multiple of some rows of a's column k from b's column j.
func subtract(b *Array, j int, a *Array, k, from, to int, factor complex128) {
	rows := a.Dims[0]
	for i := from; i < to; i++ {
		if a.Im == nil && b.Im == nil {
			b.Re[i+j*rows] -= real(factor) * a.Re[i+k*rows]
		} else {
			b.Put(i+j*rows, b.At(i+j*rows)-Times(factor, a.At(i+k*rows)))
		}
	}
}

func (lu LU) solve(m *vm.Machine, b *Array) *Array {
	f, n := lu.Factors, len(lu.Rows)
	x := b.Gather(linear([]subscript{{places: lu.Rows}, {places: upTo(b.Dims[1])}}, b.Dims), b.Dims...)
	x.Class, x.Form = Double, Full
	for j := range b.Dims[1] {
		Work(m, f.Len())
		for k := range n {
			subtract(x, j, f, k, k+1, n, x.At(k+j*n))
		}
		for k := n - 1; k >= 0; k-- {
			x.Put(k+j*n, over(x.At(k+j*n), f.At(k+k*n)))
			subtract(x, j, f, k, 0, k, x.At(k+j*n))
		}
	}
	return x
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

// invert gives nil for an exactly singular matrix, and the reciprocal of the condition number.
func (lu LU) invert(m *vm.Machine, a *Array) (*Array, float64) {
	n := len(lu.Rows)
	for k := range n {
		if lu.Factors.At(k+k*n) == 0 {
			return nil, 0
		}
	}
	inverse := lu.solve(m, Identity(n, n))
	return inverse, 1 / (normOne(a) * normOne(inverse))
}

// Inverse inverts a square matrix, with a warning if it is singular.
func Inverse(m *vm.Machine, a *Array) *Array {
	inverse, condition := Factor(m, a).invert(m, a)
	if condition < Epsilon/2 {
		warnSingular(m)
	}
	if inverse == nil {
		inverse = &Array{Dims: a.Dims, Re: slices.Repeat([]float64{math.Inf(1)}, a.Len())}
	}
	if a.Form == Diagonal {
		inverse.MakeDiagonal()
	}
	return inverse
}

// solve is a\b: exact for a regular square matrix, and otherwise the shortest least-squares solution.
func solve(m *vm.Machine, a, b *Array) *Array {
	if Reserve(m, a.Dims[1], b.Dims[1]); a.Len() == 0 || b.Len() == 0 {
		return New(Double, a.Dims[1], b.Dims[1])
	}
	if a.Dims[0] == a.Dims[1] {
		lu := Factor(m, a)
		if _, condition := lu.invert(m, a); !(condition < Epsilon/2) {
			return lu.solve(m, b)
		}
		warnSingular(m)
	}
	u, values, v := Decompose(m, a, mat.SVDThin)
	weights := Multiply(m, u.Transpose(false), b)
	for i := range weights.Re {
		if value := values[i%len(values)]; value > Epsilon*values[0] {
			weights.Put(i, over(weights.At(i), complex(value, 0)))
		} else {
			weights.Put(i, 0)
		}
	}
	return Multiply(m, v, weights)
}

// maxDecomposed bounds the time that gonum can take, as it cannot be paused.
const maxDecomposed = 1 << 30

// Dense copies a real matrix that has elements for gonum.
func (a *Array) Dense(m *vm.Machine) *mat.Dense {
	cost := a.Len() * min(a.Dims[0], a.Dims[1])
	switch {
	case a.Im != nil:
		panic(Unsupported("decomposing a complex matrix"))
	case cost > maxDecomposed:
		panic(Unsupported("decomposing a matrix beyond about 1000x1000"))
	case slices.ContainsFunc(a.Re, func(x float64) bool { return x-x != 0 }):
		panic(Errorf("matrix contains Inf or NaN values"))
	}
	Work(m, cost)
	return mat.NewDense(a.Dims[0], a.Dims[1], a.Transpose(false).Re)
}

// FromDense copies one of gonum's matrices.
func FromDense(d mat.Matrix) *Array {
	rows, columns := d.Dims()
	a := New(Double, rows, columns)
	for i := range a.Re {
		a.Re[i] = d.At(i%rows, i/rows)
	}
	return a
}

// Decompose is the singular value decomposition. U and V are nil for mat.SVDNone.
func Decompose(m *vm.Machine, a *Array, kind mat.SVDKind) (u *Array, values []float64, v *Array) {
	if kind == mat.SVDFull {
		Reserve(m, slices.Max(a.Dims), slices.Max(a.Dims))
	}
	var svd mat.SVD
	if !svd.Factorize(a.Dense(m), kind) {
		panic(Errorf("svd: failed to converge"))
	}
	if kind != mat.SVDNone {
		var left, right mat.Dense
		svd.UTo(&left)
		svd.VTo(&right)
		u, v = FromDense(&left), FromDense(&right)
	}
	return u, svd.Values(nil), v
}
