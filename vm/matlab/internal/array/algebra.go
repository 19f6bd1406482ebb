package array

import (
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
		result = solve(m, a, b, false)
	case symbol == "/" && a.Dims[1] == b.Dims[1]:
		result = solve(m, b, a.Transpose(false), true).Transpose(false)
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
				sums[i] += float64(x * factor)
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
	if n == 0 {
		return Identity(a.Dims[0], a.Dims[0]).MakeDiagonal()
	}
	product := a.Clone()
	for n--; n > 0; n /= 2 {
		if n%2 == 1 {
			product = Multiply(m, product, a)
		}
		if n > 1 {
			a = Multiply(m, a, a)
		}
	}
	return product
}

// solve is a\b, or a.'\b: exact for a regular square matrix, and otherwise the shortest least-squares solution.
func solve(m *vm.Machine, a, b *Array, transposed bool) *Array {
	if a.Dims[0] == a.Dims[1] && a.Len() > 0 {
		if s := newSystem(m, a); s.invert(m) != nil {
			return s.solve(m, b, transposed)
		}
	}
	if transposed {
		a = a.Transpose(false)
	}
	if Reserve(m, a.Dims[1], b.Dims[1]); a.Len() == 0 || b.Len() == 0 {
		return New(Double, a.Dims[1], b.Dims[1])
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
	useInOrder()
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
