package builtin

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
)

func matrix(c *call) *array.Array {
	a := numbers(c, 0)
	if len(a.Dims) > 2 {
		panic(fail(c, "A must be a 2-D matrix"))
	}
	return a
}

func square(c *call, who string) *array.Array {
	a := matrix(c)
	if a.Dims[0] != a.Dims[1] {
		panic(array.Errorf("%s must be a square matrix", who))
	}
	return a
}

func diagonal(values *array.Array, rows, columns int) vm.Value {
	d := array.New(array.Double, rows, columns)
	for i := range values.Re {
		d.Put(i+i*rows, values.At(i))
	}
	return d.MakeDiagonal().Value()
}

// ofElements gives [] for an empty matrix, which gonum refuses.
func ofElements(native interp.Native) interp.Native {
	return func(c *call) vm.Value {
		if matrix(c).Len() == 0 {
			return interp.List(array.Empty(), array.Empty(), array.Empty())
		}
		return native(c)
	}
}

func addAlgebra(all table) {
	all["inv"] = func(c *call) vm.Value { return array.Inverse(c.Machine, square(c, "inverse: A")).Value() }
	all["det"] = func(c *call) vm.Value { return array.Determinant(c.Machine, square(c, "det: A")).Value() }
	all["lu"], all["eig"], all["svd"], all["qr"] = ofElements(lu), ofElements(eig), ofElements(svd), ofElements(qr)
	all["chol"] = ofElements(func(c *call) vm.Value {
		a := square(c, "chol: A")
		var factors mat.Cholesky
		if !factors.Factorize(mat.NewSymDense(a.Dims[0], a.Dense(c.Machine).RawMatrix().Data)) {
			panic(fail(c, "input matrix must be positive definite"))
		}
		return array.FromDense(factors.RawU()).Value()
	})
}

func lu(c *call) vm.Value {
	a := matrix(c)
	factors, rows := array.Factor(c.Machine, a), a.Dims[0]
	if c.Wanted <= 1 {
		return factors.Factors.Value()
	}
	array.Reserve(c.Machine, rows, rows)
	inner := min(rows, a.Dims[1])
	lower, upper, p := array.Identity(rows, inner), array.New(array.Double, inner, a.Dims[1]), array.New(array.Double, rows, rows)
	for at := range a.Re {
		if i, j := at%rows, at/rows; i > j {
			lower.Put(at, factors.Factors.At(at))
		} else {
			upper.Put(i+j*inner, factors.Factors.At(at))
		}
	}
	for i, from := range factors.Rows {
		p.Re[i+from*rows] = 1
	}
	if p.Form = array.Permutation; c.Wanted == 2 {
		lower = array.Multiply(c.Machine, p.Transpose(false), lower)
	}
	return interp.List(lower.Value(), upper.Value(), p.Value())
}

func eig(c *call) vm.Value {
	a := square(c, "eig: argument")
	n, dense := a.Dims[0], a.Dense(c.Machine)
	values, vectors := array.New(array.Double, n, 1), array.New(array.Double, n, n)
	var symmetric mat.EigenSym
	var general mat.Eigen
	switch {
	case slices.Equal(a.Re, dense.RawMatrix().Data) && symmetric.Factorize(mat.NewSymDense(n, dense.RawMatrix().Data), true):
		symmetric.Values(values.Re)
		vectors = array.FromDense(symmetric.RawQ())
	case general.Factorize(dense, mat.EigenRight):
		var right mat.CDense
		general.VectorsTo(&right)
		for j, value := range general.Values(nil) {
			values.Put(j, value)
			for i := range n {
				vectors.Put(i+j*n, right.At(i, j))
			}
		}
	default:
		panic(fail(c, "failed to converge"))
	}
	if c.Wanted <= 1 {
		return values.Value()
	}
	return interp.List(vectors.Value(), diagonal(values, n, n))
}

func svd(c *call) vm.Value {
	kind := mat.SVDFull
	if c.Wanted <= 1 {
		kind = mat.SVDNone
	} else if len(c.Args) > 1 {
		kind = mat.SVDThin
	}
	u, values, v := array.Decompose(c.Machine, matrix(c), kind)
	if c.Wanted <= 1 {
		return array.Row(values...).Transpose(false).Value()
	}
	return interp.List(u.Value(), diagonal(array.Row(values...), u.Dims[1], v.Dims[1]), v.Value())
}

func qr(c *call) vm.Value {
	a := matrix(c)
	if a.Dims[0] < a.Dims[1] {
		panic(array.Unsupported("qr of a matrix with more columns than rows"))
	}
	array.Reserve(c.Machine, a.Dims[0], a.Dims[0])
	var factors mat.QR
	var q, r mat.Dense
	factors.Factorize(a.Dense(c.Machine))
	factors.QTo(&q)
	factors.RTo(&r)
	kept := a.Dims[min(len(c.Args)-1, 1)]
	upper := array.FromDense(r.Slice(0, kept, 0, a.Dims[1])).Value()
	if c.Wanted <= 1 {
		return upper
	}
	return interp.List(array.FromDense(q.Slice(0, a.Dims[0], 0, kept)).Value(), upper)
}
