package builtin

import (
	"math"
	"math/rand/v2"
	"slices"

	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
	"notional/vm/matlab/internal/show"
)

func classNamed(c *call, name string) array.Class {
	for class := range array.Cell {
		if class.String() == name {
			return class
		}
	}
	panic(fail(c, "invalid data type %q", name))
}

// sizeFrom reads a size from the arguments from one on: nothing, n, a vector, or one number for each dimension.
func sizeFrom(c *call, first int) (dims []int) {
	for i := first; i < len(c.Args); i++ {
		for _, x := range numbers(c, i).Re {
			dims = append(dims, max(0, toInteger(x)))
		}
		if numbers(c, i).Len() == 0 {
			dims = append(dims, 0)
		}
	}
	if len(dims) == 1 {
		dims = append(dims, dims[0])
	}
	array.Reserve(c.Machine, dims...)
	return array.Trim(dims)
}

// blank makes the array that a size, and perhaps a class after it, ask for.
func blank(c *call, class array.Class) *array.Array {
	if last := len(c.Args) - 1; isText(c, last) {
		class, c.Args = classNamed(c, text(c, last)), c.Args[:last]
	}
	return array.New(class, sizeFrom(c, 0)...)
}

func filled(class array.Class, z complex128) interp.Native {
	scalar := array.New(class, 1, 1)
	scalar.Put(0, z)
	alone := scalar.Value()
	return func(c *call) vm.Value {
		if len(c.Args) == 0 && alone.Object() == nil {
			return alone
		}
		a := blank(c, class)
		for i := range a.Re {
			a.Put(i, z)
		}
		return a.Round().Value()
	}
}

func seed(c *call, from vm.Value) {
	s := sessionOf(c.Interp)
	if s.seeded = true; from.IsFloat() {
		s.random.Seed(math.Float64bits(from.Float()), 0)
	} else {
		s.random.Seed(c.Host.Entropy(), c.Host.Entropy())
	}
}

func random(draw func(*rand.Rand) float64) interp.Native {
	return func(c *call) vm.Value {
		s := sessionOf(c.Interp)
		if isText(c, 0) && len(c.Args) == 2 {
			seed(c, c.Args[1])
			return vm.None
		} else if !s.seeded {
			seed(c, vm.None)
		}
		a, generator := blank(c, array.Double), rand.New(&s.random)
		for i := range a.Re {
			a.Re[i] = draw(generator)
		}
		return a.Round().Value()
	}
}

func addConstructors(all table) {
	for name, x := range map[string]float64{
		"zeros": 0, "ones": 1, "pi": math.Pi, "e": math.E, "Inf": math.Inf(1), "inf": math.Inf(1), "NaN": math.NaN(), "nan": math.NaN(),
		"NA": math.Float64frombits(show.NotAvailable),
	} {
		all[name] = filled(array.Double, complex(x, 0))
	}
	all["i"], all["j"] = filled(array.Double, 1i), filled(array.Double, 1i)
	all["true"], all["false"] = filled(array.Logical, 1), filled(array.Logical, 0)
	all["rand"], all["randn"] = random((*rand.Rand).Float64), random((*rand.Rand).NormFloat64)
	all["rng"] = func(c *call) vm.Value {
		if len(c.Args) > 0 {
			seed(c, c.Args[0])
		}
		return vm.None
	}
	all["cell"] = func(c *call) vm.Value {
		if len(c.Args) == 0 {
			return vm.Ref(array.New(array.Cell, 0, 0))
		}
		return vm.Ref(array.New(array.Cell, sizeFrom(c, 0)...))
	}
	all["eye"] = func(c *call) vm.Value {
		a := blank(c, array.Double)
		if copy(a.Re, array.Identity(a.Dims[0], a.Dims[1]).Re); a.Class <= array.Single {
			a.Form = array.Diagonal
		}
		return a.Value()
	}
	for class := range array.Char {
		all[class.String()] = func(c *call) vm.Value { return numbers(c, 0).Convert(class).Value() }
	}
	for i, name := range []string{"intmin", "intmax"} {
		all[name] = func(c *call) vm.Value {
			class := array.Int32
			if isText(c, 0) {
				class = classNamed(c, text(c, 0))
			} else if len(c.Args) > 0 {
				class = numbers(c, 0).Class
			}
			if !class.IsInteger() {
				panic(fail(c, "not defined for class '%s'", class))
			}
			return array.Row(math.Inf(2*i - 1)).Convert(class).Value()
		}
	}
	for dim, name := range []string{"vertcat", "horzcat"} {
		all[name] = func(c *call) vm.Value { return array.Concat(c.Machine, dim, c.Args, false) }
	}
	all["cat"] = func(c *call) vm.Value { return array.Concat(c.Machine, dimension(c, 0, nil), c.Args[1:], false) }
	all["repmat"], all["reshape"], all["permute"], all["diag"] = repmat, reshape, permute, diag
	all["full"] = func(c *call) vm.Value { return numbers(c, 0).Clone().Value() }
}

func repmat(c *call) vm.Value {
	a, times := anyArray(c, 0), sizeFrom(c, 1)
	array.Reserve(c.Machine, slices.Concat(a.Dims, times)...)
	dims := make([]int, max(len(a.Dims), len(times)))
	for d := range dims {
		dims[d] = a.Dim(d) * (&array.Array{Dims: times}).Dim(d)
	}
	return a.Tile(c.Machine, dims).Value()
}

func reshape(c *call) vm.Value {
	a := anyArray(c, 0)
	dims := sizeFrom(c, 1)
	if open := slices.IndexFunc(c.Args[1:], func(v vm.Value) bool { return array.Of(v).Len() == 0 }); open >= 0 && open < len(dims) {
		dims[open] = 1
		known := max(array.Count(dims), 1)
		if dims[open] = a.Len() / known; a.Len()%known != 0 {
			panic(fail(c, "SIZE is not divisible by the product of known dimensions (= %d)", known))
		}
	}
	if array.Count(dims) != a.Len() {
		panic(fail(c, "can't reshape %s array to %s array", array.Size(a.Dims), array.Size(dims)))
	}
	return a.Reshaped(dims...).Value()
}

func permute(c *call) vm.Value {
	a, given := anyArray(c, 0), numbers(c, 1).Re
	order := make([]int, len(given))
	for d := range max(len(given), len(a.Dims)) {
		at := slices.Index(given, float64(d+1))
		if at < 0 {
			panic(fail(c, "PERM is not a valid permutation vector"))
		}
		order[at] = d
	}
	return a.Permute(order...).Value()
}

func diag(c *call) vm.Value {
	a, k := numbers(c, 0), integer(c, 1, 0)
	row, column := max(-k, 0), max(k, 0)
	if !a.IsVector() && !a.IsNull() {
		var places []int
		for ; row < a.Dims[0] && column < a.Dims[1]; row, column = row+1, column+1 {
			places = append(places, row+column*a.Dims[0])
		}
		return a.Gather(places, len(places), 1).Value()
	}
	n := a.Len() + row + column
	array.Reserve(c.Machine, n, n)
	result := a.Like(n, n)
	for i := range a.Re {
		result.Put(row+i+(column+i)*n, a.At(i))
	}
	if k == 0 && a.Class <= array.Single {
		result.Form = array.Diagonal
	}
	return result.Value()
}
