package array

import (
	"math"
	"slices"
	"strings"

	"notional/vm"
)

// ClassName is what class() gives.
func ClassName(v vm.Value) string {
	if object, ok := v.Object().(Object); ok {
		return object.ClassName()
	}
	return Of(v).Class.String()
}

// TypeName is Octave's inner name for a value's type, which its errors use.
func TypeName(v vm.Value) string {
	a := Of(v)
	if a == nil {
		return strings.NewReplacer("_", " ", "containers.Map", "object").Replace(ClassName(v))
	}
	name := "matrix"
	if a.Len() == 1 {
		name = "scalar"
	}
	switch {
	case a.Class == Char && a.Form == DoubleQuoted:
		return "string"
	case a.Class == Char:
		return "sq_string"
	case a.Class == Struct && a.Len() == 1:
		return "scalar struct"
	case a.Class >= Cell:
		return a.Class.String()
	case a.Class == Logical:
		return strings.TrimSuffix("bool "+name, " scalar")
	case a.Class.IsInteger():
		return a.Class.String() + " " + name
	case a.Form == Range:
		return "double_range"
	case a.Form == Diagonal:
		name = "diagonal matrix"
	}
	if a.Im != nil {
		name = "complex " + name
	}
	if a.Class == Single {
		name = "float " + name
	}
	return name
}

// Round makes the numbers of a new array ones that its class can hold.
func (a *Array) Round() *Array {
	switch {
	case a.Class == Single:
		for _, part := range [][]float64{a.Re, a.Im} {
			for i, x := range part {
				part[i] = float64(float32(x))
			}
		}
	case a.Class.IsInteger():
		low, high := a.Class.Limits()
		for i, x := range a.Re {
			if a.Re[i] = min(max(math.Round(x), low), high) + 0; x != x {
				a.Re[i] = 0
			} else if size := math.Abs(a.Re[i]); size > 1<<53 && a.Re[i] != low && a.Re[i] != high {
				panic(Unsupported("a 64-bit integer beyond 2^53"))
			}
		}
		a.Im = nil
	case a.Class == Logical:
		for i := range a.Re {
			a.Re[i] = Flag(isTrue(a.At(i)))
		}
		a.Im = nil
	}
	return a
}

// Convert is a copy of numbers in another class.
func (a *Array) Convert(class Class) *Array {
	return (&Array{Class: class, Dims: a.Dims, Re: slices.Clone(a.Re), Im: slices.Clone(a.Im)}).Round()
}

// Flag is 1 or 0.
func Flag(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// IsNaN reports whether either part is NaN.
func IsNaN(z complex128) bool { return math.IsNaN(real(z)) || math.IsNaN(imag(z)) }

func isTrue(z complex128) bool {
	if IsNaN(z) {
		panic(Errorf("invalid conversion from NaN to logical"))
	}
	return z != 0
}

// Truth is whether a condition holds: it has elements, and none is zero.
func Truth(v vm.Value) bool {
	if v.IsFloat() {
		return isTrue(complex(v.Float(), 0))
	}
	a := Of(v)
	if a != nil && a.Len() == 0 {
		return false
	} else if Is(v, Cell) {
		panic(Errorf("invalid conversion from cell array to logical value"))
	} else if !a.IsNumbers() {
		panic(Errorf("wrong type argument '%s'", TypeName(v)))
	}
	all := true
	for i := range a.Re {
		all = isTrue(a.At(i)) && all
	}
	return all
}
