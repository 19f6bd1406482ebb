package array

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"notional/vm"
	"notional/vm/matlab/internal/exact"
)

// Elementwise is an operation on pairs of elements.
type Elementwise struct {
	Symbol string // for errors about types
	Name   string // for errors about sizes
	Real   func(x, y float64) float64
	// Complex may be nil. Leaves, unless nil, says whether a real pair has a complex result.
	Complex func(x, y complex128) complex128
	Leaves  func(x, y float64) bool
	Logical bool
}

// ResultClass is the class of arithmetic on two classes.
func ResultClass(a, b Class) Class {
	switch {
	case a.IsInteger():
		return a
	case b.IsInteger():
		return b
	case a == Single || b == Single:
		return Single
	}
	return Double
}

func operands(symbol string, x, y vm.Value, mixesIntegers bool) (a, b *Array) {
	a, b = Of(x), Of(y)
	if !a.IsNumbers() || !b.IsNumbers() || !mixesIntegers && a.Class.IsInteger() && b.Class.IsInteger() && a.Class != b.Class {
		name := func(v vm.Value) string {
			if Is(v, Char) {
				return "matrix"
			}
			return TypeName(v)
		}
		panic(Errorf("binary operator '%s' not implemented for '%s' by '%s' operations", symbol, name(x), name(y)))
	}
	return a, b
}

// broadcast repeats two arrays along their dimensions of 1 until they have one size. A scalar stays as it is.
func broadcast(m *vm.Machine, name string, a, b *Array) (_, _ *Array, dims []int) {
	switch {
	case b.Len() == 1 || slices.Equal(a.Dims, b.Dims):
		return a, b, a.Dims
	case a.Len() == 1:
		return a, b, b.Dims
	}
	dims = make([]int, max(len(a.Dims), len(b.Dims)))
	for d := range dims {
		if dims[d] = a.Dim(d); dims[d] == 1 {
			dims[d] = b.Dim(d)
		} else if b.Dim(d) != 1 && b.Dim(d) != dims[d] {
			panic(Nonconformant(name, a.Dims, b.Dims))
		}
	}
	return a.Tile(m, dims), b.Tile(m, dims), dims
}

// Tile repeats an array until it has a size.
func (a *Array) Tile(m *vm.Machine, dims []int) *Array {
	if Reserve(m, dims...); Count(dims) == 0 {
		return a.Like(dims...)
	}
	subs := make([]subscript, len(dims))
	for d, size := range dims {
		subs[d].places = slices.Repeat(upTo(a.Dim(d)), size/a.Dim(d))
	}
	return a.Gather(linear(subs, folded(a.Dims, len(dims))), dims...)
}

// Apply applies the operation, with broadcasting.
func (op *Elementwise) Apply(m *vm.Machine, x, y vm.Value) vm.Value {
	a, b := operands(op.Symbol, x, y, op.Logical)
	class := ResultClass(a.Class, b.Class)
	if class == Single {
		a, b = a.Convert(Single), b.Convert(Single)
	}
	if op.Logical {
		class = Logical
	}
	a, b, dims := broadcast(m, op.Name, a, b)
	Reserve(m, dims...)
	result := New(class, dims...)
	strideA, strideB := min(len(a.Re)-1, 1), min(len(b.Re)-1, 1)
	isComplex := a.Im != nil || b.Im != nil
	for i := 0; op.Leaves != nil && !isComplex && i < len(result.Re); i++ {
		isComplex = op.Leaves(a.Re[i*strideA], b.Re[i*strideB])
	}
	if isComplex && op.Complex == nil {
		panic(Errorf("%s: not defined for complex numbers", op.Name))
	}
	for i := range result.Re {
		if isComplex {
			result.Put(i, op.Complex(a.At(i*strideA), b.At(i*strideB)))
		} else {
			result.Re[i] = op.Real(a.Re[i*strideA], b.Re[i*strideB])
		}
	}
	if !op.Logical {
		result.Round()
	}
	return result.Value()
}

// Abs is a number's magnitude.
func Abs(z complex128) float64 {
	if imag(z) == 0 {
		return math.Abs(real(z))
	}
	return exact.Hypot(real(z), imag(z))
}

// Phase is a number's angle.
func Phase(z complex128) float64 { return exact.Atan2(imag(z), real(z)) }

// CompareComplex orders by magnitude and then by angle.
func CompareComplex(x, y complex128) int {
	return cmp.Or(cmp.Compare(cmplx.Abs(x), cmplx.Abs(y)), cmp.Compare(cmplx.Phase(x), cmplx.Phase(y)))
}

func comparison(symbol, name string, holds func(x, y float64) bool) *Elementwise {
	return &Elementwise{
		Symbol: symbol, Name: "mx_el_" + name, Logical: true,
		Real: func(x, y float64) float64 { return Flag(holds(x, y)) },
		Complex: func(x, y complex128) complex128 {
			if IsNaN(x) || IsNaN(y) {
				return complex(Flag(symbol == "!="), 0)
			}
			return complex(Flag(holds(float64(CompareComplex(x, y)), 0)), 0)
		},
	}
}

func connective(symbol, name string, needed float64) *Elementwise {
	holds := func(x, y complex128) float64 { return Flag(Flag(isTrue(x))+Flag(isTrue(y)) >= needed) }
	return &Elementwise{
		Symbol: symbol, Name: "mx_el_" + name, Logical: true,
		Real:    func(x, y float64) float64 { return holds(complex(x, 0), complex(y, 0)) },
		Complex: func(x, y complex128) complex128 { return complex(holds(x, y), 0) },
	}
}

// Times multiplies without making NaN of an infinity times a missing imaginary part.
func Times(x, y complex128) complex128 {
	if imag(x) == 0 {
		x, y = y, x
	}
	if imag(y) == 0 && imag(x) != 0 {
		return complex(real(x)*real(y), imag(x)*real(y))
	} else if imag(y) == 0 {
		return complex(real(x)*real(y), 0)
	}
	return x * y
}

func over(x, y complex128) complex128 {
	if imag(y) == 0 {
		return complex(real(x)/real(y), imag(x)/real(y))
	}
	return x / y
}

func leavesReals(x, y float64) bool { return x < 0 && y != math.Floor(y) && y == y }

func complexPower(x, y complex128) complex128 {
	n := int(real(y))
	switch {
	case imag(x) == 0 && imag(y) == 0 && !leavesReals(real(x), real(y)):
		return complex(exact.Pow(real(x), real(y)), 0)
	case complex(float64(n), 0) != y || n > 1<<30 || n < -1<<30:
		if x == 0 || imag(y) != 0 {
			return cmplx.Pow(x, y)
		}
		size, turn := exact.Pow(Abs(x), real(y)), real(y)*Phase(x)
		return complex(size*exact.Cos(turn), size*exact.Sin(turn))
	case n < 0:
		return 1 / complexPower(x, -y)
	}
	product := complex128(1)
	for ; n > 0; n, x = n/2, x*x {
		if n%2 == 1 {
			product *= x
		}
	}
	return product
}

// ElementwiseOperator is the operation of an element-wise operator, or nil.
func ElementwiseOperator(symbol string) *Elementwise {
	op := &Elementwise{Symbol: symbol, Name: "operator " + symbol}
	switch symbol {
	case "+":
		op.Real, op.Complex = func(x, y float64) float64 { return x + y }, func(x, y complex128) complex128 { return x + y }
	case "-":
		op.Real, op.Complex = func(x, y float64) float64 { return x - y }, func(x, y complex128) complex128 { return x - y }
	case ".*":
		op.Name, op.Real, op.Complex = "product", func(x, y float64) float64 { return x * y }, Times
	case "./":
		op.Name, op.Real, op.Complex = "quotient", func(x, y float64) float64 { return x / y }, over
	case `.\`:
		op.Name, op.Real, op.Complex = "quotient", func(x, y float64) float64 { return y / x }, func(x, y complex128) complex128 { return over(y, x) }
	case ".^":
		op.Real, op.Complex, op.Leaves = exact.Pow, complexPower, leavesReals
	case "<":
		return comparison(symbol, "lt", func(x, y float64) bool { return x < y })
	case "<=":
		return comparison(symbol, "le", func(x, y float64) bool { return x <= y })
	case ">":
		return comparison(symbol, "gt", func(x, y float64) bool { return x > y })
	case ">=":
		return comparison(symbol, "ge", func(x, y float64) bool { return x >= y })
	case "==":
		return comparison(symbol, "eq", func(x, y float64) bool { return x == y })
	case "!=":
		return comparison(symbol, "ne", func(x, y float64) bool { return x != y })
	case "&":
		return connective(symbol, "and", 2)
	case "|":
		return connective(symbol, "or", 1)
	default:
		return nil
	}
	return op
}

// Binary is the meaning of a binary operator.
type Binary func(m *vm.Machine, x, y vm.Value) vm.Value

// Operator is the meaning of any binary operator but && and ||.
func Operator(symbol string) Binary {
	op := ElementwiseOperator(symbol)
	onMatrices := op == nil
	if onMatrices {
		op = ElementwiseOperator("." + symbol)
		op.Symbol = symbol
	}
	return func(m *vm.Machine, x, y vm.Value) vm.Value {
		if x.IsFloat() && y.IsFloat() && (op.Leaves == nil || !op.Leaves(x.Float(), y.Float())) {
			if op.Logical {
				return vm.Bool(op.Real(x.Float(), y.Float()) != 0)
			}
			return vm.Float(op.Real(x.Float(), y.Float()))
		}
		a, b := operands(symbol, x, y, op.Logical)
		var result vm.Value
		if onMatrices && !scales(symbol, a, b) {
			result = matrixOperation(m, symbol, a, b).Round().Value()
		} else {
			result = op.Apply(m, x, y)
		}
		if c, ok := result.Object().(*Array); ok && staysDiagonal(symbol, a, b) && !c.Class.IsInteger() {
			c.MakeDiagonal()
		}
		return result
	}
}

// scales reports whether a matrix operator works element by element on these operands.
func scales(symbol string, a, b *Array) bool {
	switch symbol {
	case "*":
		return a.Len() == 1 || b.Len() == 1
	case "/":
		return b.Len() == 1
	case `\`:
		return a.Len() == 1
	}
	return a.Len() == 1 && b.Len() == 1
}

func staysDiagonal(symbol string, a, b *Array) bool {
	both := a.Form == Diagonal && b.Form == Diagonal
	switch symbol {
	case "+", "-":
		return both
	case "*", `\`:
		return both || a.Len() == 1 && b.Form == Diagonal || symbol == "*" && a.Form == Diagonal && b.Len() == 1
	case "/", "^":
		return both || a.Form == Diagonal && b.Len() == 1
	}
	return false
}

// MakeDiagonal gives a new matrix the form Diagonal.
func (a *Array) MakeDiagonal() *Array {
	for i := range a.Re {
		if !a.onDiagonal(i) {
			a.Put(i, 0)
		}
	}
	a.Form = Diagonal
	return a
}

// Unary applies one of - + ! ' and .' to a value.
func Unary(symbol string, v vm.Value) vm.Value {
	if symbol == "-" && v.IsFloat() {
		return vm.Float(-v.Float())
	}
	a, transposes := Of(v), symbol[len(symbol)-1] == '\''
	if a == nil || !transposes && !a.IsNumbers() {
		panic(Errorf("unary operator '%s' not implemented for '%s' operands", symbol, TypeName(v)))
	}
	var b *Array
	switch {
	case transposes:
		b = a.Transpose(symbol == "'")
	case symbol == "!":
		b = a.Convert(Logical)
		for i, x := range b.Re {
			b.Re[i] = 1 - x
		}
		return b.Value()
	default:
		if b = a.Convert(ResultClass(a.Class, Double)); symbol == "-" {
			negate(b.Re)
			negate(b.Im)
		}
		b.Round()
	}
	if a.Form == Diagonal || a.Form == Permutation && transposes {
		b.Form = a.Form
	}
	return b.Value()
}

func negate(numbers []float64) {
	for i, x := range numbers {
		numbers[i] = -x
	}
}

// Transpose swaps rows and columns.
func (a *Array) Transpose(conjugate bool) *Array {
	if len(a.Dims) > 2 {
		panic(Errorf("transpose not defined for N-D objects"))
	}
	b := a.Permute(1, 0)
	if conjugate {
		negate(b.Im)
	}
	return b
}
