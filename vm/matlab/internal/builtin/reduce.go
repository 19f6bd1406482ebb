package builtin

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
)

const maxDimensions = 64

// dimension reads one, counted from 0. Without that argument it is the first along which dims is not 1.
func dimension(c *call, i int, dims []int) int {
	if dims != nil && (i >= len(c.Args) || isText(c, i)) {
		return max(0, slices.IndexFunc(dims, func(size int) bool { return size != 1 }))
	}
	dim := integer(c, i, 0)
	if dim < 1 || dim > maxDimensions {
		panic(fail(c, "DIM must be a valid dimension"))
	}
	return dim - 1
}

// lanes is an array seen as runs along one dimension.
type lanes struct {
	dims                []int
	dim, length, stride int
}

func lanesOf(c *call, dims []int, argument int) lanes {
	dim := dimension(c, argument, dims)
	dims = slices.Clone(dims)
	for len(dims) <= dim {
		dims = append(dims, 1)
	}
	return lanes{dims, dim, dims[dim], array.Count(dims[:dim])}
}

// reduced is the size with one element for each lane.
func (l lanes) reduced() []int {
	dims := slices.Clone(l.dims)
	dims[l.dim] = 1
	return dims
}

// all yields the number of each lane and its first offset.
func (l lanes) all() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for lane := range array.Count(l.reduced()) {
			if !yield(lane, lane%l.stride+lane/l.stride*l.stride*l.length) {
				return
			}
		}
	}
}

// accumulation folds each lane, keeping every step if it is running.
type accumulation struct {
	start            complex128
	combine          func(sofar, next complex128) complex128
	running, logical bool
}

func (f accumulation) native(c *call) vm.Value {
	a := numbers(c, 0)
	dims := a.Dims
	if isText(c, 1) && text(c, 1) == "all" {
		panic(fail(c, "unrecognized type argument 'all'"))
	} else if a.IsNull() && len(c.Args) == 1 && !f.running {
		dims = []int{0, 1}
	}
	l, class := lanesOf(c, dims, 1), array.ResultClass(a.Class, array.Double)
	if !f.running {
		dims = l.reduced()
	}
	if class.IsInteger() && c.Name != "cummax" && c.Name != "cummin" {
		class = array.Double
	}
	array.Reserve(c.Machine, dims...)
	result := array.New(class, dims...)
	for lane, first := range l.all() {
		sofar := f.start
		for k := range l.length {
			if sofar = f.combine(sofar, a.At(first+k*l.stride)); f.running {
				result.Put(first+k*l.stride, sofar)
			}
		}
		if !f.running {
			result.Put(lane, sofar)
		}
	}
	if f.logical {
		result.Class = array.Logical
	}
	return result.Round().Value()
}

func addReductions(all table) {
	add := func(x, y complex128) complex128 { return x + y }
	for name, f := range map[string]accumulation{
		"sum": {combine: add}, "cumsum": {combine: add, running: true},
		"prod": {start: 1, combine: array.Times}, "cumprod": {start: 1, combine: array.Times, running: true},
		"any": {logical: true, combine: func(x, y complex128) complex128 { return complex(array.Flag(x != 0 || y != 0 && !array.IsNaN(y)), 0) }},
		"all": {logical: true, start: 1, combine: func(x, y complex128) complex128 { return complex(array.Flag(x != 0 && y != 0), 0) }},
	} {
		all[name] = f.native
	}
	for name, direction := range map[string]int{"min": -1, "max": 1} {
		all[name] = extreme(name, direction)
		all["cum"+name] = accumulation{start: complex(math.NaN(), 0), running: true, combine: func(x, y complex128) complex128 {
			return complex(further(real(x), real(y), direction), 0)
		}}.native
	}
	all["sort"], all["find"] = sort, find
}

// further is the greater or the lesser of two numbers, passing over NaN.
func further(x, y float64, direction int) float64 {
	if x != x || y == y && cmp.Compare(y, x) == direction {
		return y
	}
	return x
}

// order compares two elements, with NaN last.
func order(a *array.Array, i, j int) int {
	if x, y := a.At(i), a.At(j); array.IsNaN(x) || array.IsNaN(y) {
		return cmp.Compare(array.Flag(array.IsNaN(x)), array.Flag(array.IsNaN(y)))
	} else if a.Im != nil {
		return array.CompareComplex(x, y)
	}
	return cmp.Compare(a.Re[i], a.Re[j])
}

func extreme(name string, direction int) interp.Native {
	pair := &array.Elementwise{
		Symbol: name, Name: name, Real: func(x, y float64) float64 { return further(x, y, direction) },
		Complex: func(x, y complex128) complex128 {
			if array.CompareComplex(y, x) == direction {
				return y
			}
			return x
		},
	}
	return func(c *call) vm.Value {
		if len(c.Args) == 2 && c.Args[0].IsFloat() && c.Args[1].IsFloat() {
			return vm.Float(pair.Real(c.Args[0].Float(), c.Args[1].Float()))
		} else if len(c.Args) == 2 {
			return pair.Apply(c.Machine, c.Args[0], c.Args[1])
		} else if isText(c, 2) {
			panic(fail(c, "DIM must be a valid dimension"))
		}
		a := numbers(c, 0)
		l := lanesOf(c, a.Dims, 2)
		if l.length == 0 {
			return interp.List(vm.Ref(array.New(array.Double, a.Dims...)), vm.Ref(array.New(array.Double, a.Dims...)))
		}
		positions := array.New(array.Double, l.reduced()...)
		places := make([]int, len(positions.Re))
		for lane, first := range l.all() {
			best := first
			for at := first; at < first+l.length*l.stride; at += l.stride {
				if a.Re[at] == a.Re[at] && (a.Re[best] != a.Re[best] || order(a, at, best) == direction) {
					best = at
				}
			}
			places[lane], positions.Re[lane] = best, float64((best-first)/l.stride+1)
		}
		result := a.Gather(places, positions.Dims...)
		if result.Class == array.Char {
			result = result.Convert(array.Double)
		}
		return interp.List(result.Value(), positions.Value())
	}
}

func sort(c *call) vm.Value {
	a, direction := anyArray(c, 0), 1
	compare := func(i, j int) int { return order(a, i, j) }
	if isCellOfText(a) {
		texts := make([]string, a.Len())
		for i, item := range a.Planes[0] {
			texts[i] = textOf(c, item)
		}
		compare = func(i, j int) int { return strings.Compare(texts[i], texts[j]) }
	} else if !a.IsNumbers() {
		panic(fail(c, "only cell arrays of character strings may be sorted"))
	}
	if last := len(c.Args) - 1; last > 0 && isText(c, last) {
		if direction = map[string]int{"ascend": 1, "descend": -1}[strings.ToLower(text(c, last))]; direction == 0 {
			panic(fail(c, `MODE must be either "ascend" or "descend"`))
		}
	}
	l, places, positions := lanesOf(c, a.Dims, 1), make([]int, a.Len()), array.New(array.Double, a.Dims...)
	run := make([]int, min(l.length, a.Len()))
	for _, first := range l.all() {
		for k := range run {
			run[k] = first + k*l.stride
		}
		slices.SortFunc(run, func(i, j int) int {
			array.Check(c.Poll())
			return cmp.Or(direction*compare(i, j), i-j)
		})
		for k, from := range run {
			places[first+k*l.stride], positions.Re[first+k*l.stride] = from, float64((from-first)/l.stride+1)
		}
	}
	return interp.List(a.Gather(places, a.Dims...).Value(), positions.Value())
}

func find(c *call) vm.Value {
	a := numbers(c, 0)
	var places []int
	for i := range a.Re {
		if a.At(i) != 0 {
			places = append(places, i)
		}
	}
	count := integer(c, 1, math.MaxInt)
	if count < 1 {
		panic(fail(c, "N must be an integer"))
	} else if count = min(count, len(places)); isText(c, 2) && text(c, 2) == "last" {
		places = places[len(places)-count:]
	}
	places = places[:count]
	dims := array.FoundDims(a, count)
	if c.Wanted <= 1 {
		return array.Integers(places, 1).Reshaped(dims...).Value()
	}
	rows, columns := array.New(array.Double, dims...), array.New(array.Double, dims...)
	for i, place := range places {
		rows.Re[i], columns.Re[i] = float64(place%a.Dims[0]+1), float64(place/a.Dims[0]+1)
	}
	return interp.List(rows.Value(), columns.Value(), a.Gather(places, dims...).Value())
}
