package array

import (
	"math"
	"slices"

	"notional/vm"
)

// Concat joins values along a dimension, counted from 0. Pad lets char rows of different lengths be stacked.
func Concat(m *vm.Machine, dim int, values []vm.Value, pad bool) vm.Value {
	if len(values) == 1 {
		if a, ok := values[0].Object().(*Array); ok && a.Form != Full {
			return a.Clone().Value()
		}
		return Share(values[0])
	}
	parts, model := concatParts(values)
	if pad && dim == 0 && !slices.ContainsFunc(parts, func(a *Array) bool { return a.Class != Char || len(a.Dims) > 2 }) && len(parts) > 0 {
		var rows []string
		for _, part := range parts {
			if part.Len() > 0 {
				rows = append(rows, part.Rows()...)
			}
		}
		return vm.Ref(Lines(rows))
	}
	dims := concatDims(dim, parts)
	Reserve(m, dims...)
	joined := model.Like(dims...)
	chunk, start := Count(dims[:min(dim+1, len(dims))]), 0
	for _, part := range parts {
		if part.Len() == 0 {
			continue
		}
		run := Count(part.Dims[:min(dim+1, len(part.Dims))])
		if run == part.Len() && part.Class < Cell && part.Im == nil {
			copy(joined.Re[start:], part.Re)
		} else {
			places := make([]int, part.Len())
			for i := range places {
				places[i] = start + i/run*chunk + i%run
			}
			joined.scatter(places, part)
		}
		start += run
	}
	return joined.Round().Value()
}

// concatParts gives the arrays to join, and one with the class of the result.
func concatParts(values []vm.Value) (parts []*Array, model *Array) {
	anyCell := slices.ContainsFunc(values, func(v vm.Value) bool { return v.Object() != nil && Is(v, Cell) })
	model = &Array{}
	for _, v := range values {
		a := Of(v)
		switch {
		case anyCell && a != nil && a.Class != Cell && a.Len() == 0:
			continue
		case anyCell && !Is(v, Cell):
			a = Cells(v)
		case a != nil && a.Class == Double && a.IsNull() && slices.ContainsFunc(values, func(v vm.Value) bool { return Is(v, Struct) }):
			continue
		case a == nil || len(parts) > 0 && (a.Class == Struct) != (model.Class == Struct):
			panic(Errorf("concatenation operator not implemented for '%s' by '%s' operations", TypeName(values[0]), TypeName(v)))
		}
		switch {
		case len(parts) == 0:
			model.Class, model.Fields = a.Class, a.Fields
		case a.Class == Struct && !slices.Equal(slices.Sorted(slices.Values(a.Fields)), slices.Sorted(slices.Values(model.Fields))):
			panic(Errorf("concatenation operator not implemented for structs with different fields"))
		case a.Class == Char || model.Class == Char:
			model.Class = Char
		case a.Class != model.Class:
			model.Class = ResultClass(model.Class, a.Class)
		}
		if parts = append(parts, a); a.Form == DoubleQuoted {
			model.Form = DoubleQuoted
		}
	}
	return parts, model
}

func concatDims(dim int, parts []*Array) []int {
	dims := []int{0, 0}
	for i, part := range parts {
		sofar := &Array{Dims: dims}
		next, fits := make([]int, max(dim+1, len(dims), len(part.Dims))), true
		for d := range next {
			if next[d] = part.Dim(d); d == dim {
				next[d] += sofar.Dim(d)
			} else if next[d] != sofar.Dim(d) {
				fits = false
			}
		}
		skippable := func(a *Array) bool {
			return a.Len() == 0 && len(a.Dims) == 2 && (a.Dims[0]+a.Dims[1] <= 1 || a.Class == Cell)
		}
		switch {
		case i == 0 || sofar.IsNull():
			dims = part.Dims
		case fits:
			dims = next
		case skippable(part):
		case skippable(sofar):
			dims = part.Dims
		case dim > 1:
			panic(Errorf("cat: dimension mismatch in dimension %d at position %d", dim+1, i+1))
		default:
			panic(Errorf("%s dimensions mismatch (%s vs %s)", [2]string{"vertical", "horizontal"}[dim], Size(dims), Size(part.Dims)))
		}
	}
	return dims
}

// Steps is a range that has not been filled in.
type Steps struct {
	Start, Step, Stop float64
	Count             int
	Class             Class
}

// NewSteps is start:step:stop.
func NewSteps(start, step, stop vm.Value) Steps {
	var numbers [3]float64
	class := Double
	for i, v := range [...]vm.Value{start, step, stop} {
		if v.IsFloat() {
			numbers[i] = v.Float()
			continue
		}
		a := Of(v)
		if !a.IsNumbers() {
			panic(Errorf("invalid types found in range subscript"))
		} else if a.Len() == 0 {
			return Steps{}
		}
		numbers[i], class = a.Re[0], ResultClass(class, a.Class)
	}
	if !start.IsFloat() && Is(start, Char) && Is(stop, Char) {
		class = Char
	}
	s := Steps{Start: numbers[0], Step: numbers[1], Stop: numbers[2], Class: class}
	switch span := (s.Stop - s.Start) / s.Step; {
	case s.Step == 0 || span < 0:
	case span != span:
		s.Start, s.Count = span, 1
	default:
		const slack = 3 * 0x1p-52
		last := math.Floor(span * (1 + slack))
		if beyond := s.Start + (last+1)*s.Step; math.Abs(beyond-s.Stop) < max(math.Abs(beyond), math.Abs(s.Stop))*slack {
			last++
		}
		s.Count = int(min(last, 1<<62)) + 1
	}
	return s
}

// At is an element, which rounding never takes beyond Stop.
func (s *Steps) At(i int) float64 {
	if i == 0 {
		return s.Start
	}
	x := s.Start + float64(float64(i)*s.Step)
	if i == s.Count-1 && (x-s.Stop)*s.Step > 0 {
		return s.Stop
	}
	return x
}

// Fill makes the range's row.
func (s *Steps) Fill(m *vm.Machine) vm.Value {
	Reserve(m, s.Count)
	a := New(s.Class, 1, s.Count)
	for i := range a.Re {
		a.Re[i] = s.At(i)
	}
	if s.Class == Double {
		a.Form, a.Limit = Range, s.Stop
	}
	return a.Round().Value()
}
