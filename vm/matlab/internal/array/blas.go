package array

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/blas/gonum"
)

// inOrder is gonum's BLAS with the sums taken one by one, as the reference BLAS
// takes them. The last digits of a decomposition are then the same on every processor, and mostly Octave's.
type inOrder struct{ gonum.Implementation }

var useInOrder = sync.OnceFunc(func() { blas64.Use(inOrder{}) })

func (inOrder) Ddot(n int, x []float64, incX int, y []float64, incY int) (sum float64) {
	for i := range n {
		sum += float64(x[i*incX] * y[i*incY])
	}
	return sum
}

func (b inOrder) Dnrm2(n int, x []float64, incX int) float64 {
	if squares := b.Ddot(n, x, incX, x, incX); 1e-280 < squares && squares < 1e280 {
		return math.Sqrt(squares)
	}
	return b.Implementation.Dnrm2(n, x, incX)
}

func (b inOrder) Dgemv(t blas.Transpose, m, n int, alpha float64, a []float64, lda int, x []float64, incX int, beta float64, y []float64, incY int) {
	if alpha != 1 || beta != 0 || m == 0 || n == 0 {
		b.Implementation.Dgemv(t, m, n, alpha, a, lda, x, incX, beta, y, incY)
		return
	}
	across, along := lda, 1
	if t != blas.NoTrans {
		m, n, across, along = n, m, 1, lda
	}
	for i := range m {
		y[i*incY] = b.Ddot(n, a[i*across:], along, x, incX)
	}
}

func (inOrder) Dger(m, n int, alpha float64, x []float64, incX int, y []float64, incY int, a []float64, lda int) {
	for i := range m {
		for j := range n {
			a[i*lda+j] += float64(x[i*incX] * (alpha * y[j*incY]))
		}
	}
}
