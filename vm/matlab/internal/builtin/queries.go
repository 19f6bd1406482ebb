package builtin

import (
	"slices"

	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
)

func dimsOf(v vm.Value) []int {
	if table, ok := v.Object().(*interp.Map); ok {
		return []int{len(table.Entries), 1}
	}
	return array.DimsOf(v)
}

func isCellOfText(a *array.Array) bool {
	return a.Class == array.Cell && !slices.ContainsFunc(a.Planes[0], func(v vm.Value) bool { return !array.Is(v, array.Char) })
}

func addQueries(all table) {
	for name, measure := range map[string]func(dims []int) int{
		"numel": array.Count, "ndims": func(dims []int) int { return len(dims) },
		"rows": func(dims []int) int { return dims[0] }, "columns": func(dims []int) int { return dims[1] },
		"length": func(dims []int) int { return min(array.Count(dims), slices.Max(dims)) },
	} {
		all[name] = func(c *call) vm.Value { return array.Int(measure(dimsOf(c.Args[0]))) }
	}
	for name, holds := range map[string]func(dims []int) bool{
		"isempty":  func(dims []int) bool { return array.Count(dims) == 0 },
		"isscalar": func(dims []int) bool { return array.Count(dims) == 1 },
		"ismatrix": func(dims []int) bool { return len(dims) == 2 },
		"isvector": func(dims []int) bool { return len(dims) == 2 && slices.Contains(dims, 1) },
		"isrow":    func(dims []int) bool { return len(dims) == 2 && dims[0] == 1 },
		"iscolumn": func(dims []int) bool { return len(dims) == 2 && dims[1] == 1 },
		"issquare": func(dims []int) bool { return len(dims) == 2 && dims[0] == dims[1] },
	} {
		all[name] = func(c *call) vm.Value { return vm.Bool(holds(dimsOf(c.Args[0]))) }
	}
	is := func(class array.Class) func(*array.Array) bool {
		return func(a *array.Array) bool { return a.Class == class }
	}
	for name, holds := range map[string]func(*array.Array) bool{
		"ischar": is(array.Char), "iscell": is(array.Cell), "isstruct": is(array.Struct), "islogical": is(array.Logical), "isbool": is(array.Logical),
		"isnumeric": func(a *array.Array) bool { return a.Class < array.Logical },
		"isfloat":   func(a *array.Array) bool { return a.Class <= array.Single },
		"isinteger": func(a *array.Array) bool { return a.Class.IsInteger() },
		"isreal":    func(a *array.Array) bool { return a.IsNumbers() && a.Im == nil },
		"iscomplex": func(a *array.Array) bool { return a.Im != nil },
		"iscellstr": isCellOfText,
	} {
		all[name] = func(c *call) vm.Value {
			a := array.Of(c.Args[0])
			return vm.Bool(a != nil && holds(a))
		}
	}
	all["class"] = func(c *call) vm.Value { return array.Text(array.ClassName(c.Args[0])) }
	all["size"] = size
	all["isequal"] = func(c *call) vm.Value {
		return vm.Bool(!slices.ContainsFunc(c.Args[1:], func(v vm.Value) bool { return !equal(c, c.Args[0], v) }))
	}
}

func size(c *call) vm.Value {
	a := &array.Array{Dims: dimsOf(c.Args[0])}
	if len(c.Args) > 1 {
		sizes := numbers(c, 1).Convert(array.Double)
		for i, dim := range sizes.Re {
			if dim < 1 {
				panic(fail(c, "requested dimension DIM (= %g) out of range", dim))
			}
			sizes.Re[i] = float64(a.Dim(toInteger(dim) - 1))
		}
		return sizes.Value()
	} else if c.Wanted <= 1 {
		return vm.Ref(array.Integers(a.Dims, 0))
	}
	sizes := make([]vm.Value, c.Wanted)
	for d := range sizes {
		sizes[d] = array.Int(array.End(vm.Ref(a), d, c.Wanted))
	}
	return interp.List(sizes...)
}

// equal keeps its own list of pairs, as cells can be nested deeper than Go's stack allows.
func equal(c *call, x, y vm.Value) bool {
	for pending := [][2]vm.Value{{x, y}}; len(pending) > 0; {
		x, y, pending = pending[len(pending)-1][0], pending[len(pending)-1][1], pending[:len(pending)-1]
		a, b := array.Of(x), array.Of(y)
		if a == nil || b == nil {
			f, _ := x.Object().(*interp.Function)
			g, _ := y.Object().(*interp.Function)
			if x != y && (f == nil || g == nil || handleText(f) != handleText(g)) {
				return false
			}
			continue
		}
		array.Work(c.Machine, a.Len())
		if !slices.Equal(a.Dims, b.Dims) || a.Class != b.Class && max(a.Class, b.Class) >= array.Cell || len(a.Planes) != len(b.Planes) {
			return false
		}
		for i := range a.Re {
			if a.At(i) != b.At(i) {
				return false
			}
		}
		for p, plane := range a.Planes {
			if a.Class == array.Struct {
				if p = slices.Index(b.Fields, a.Fields[p]); p < 0 {
					return false
				}
			}
			for i, item := range plane {
				pending = append(pending, [2]vm.Value{item, b.Planes[p][i]})
			}
		}
	}
	return true
}
