package array

import (
	"slices"
	"strconv"
	"strings"

	"notional/vm"
)

// subscript is the places, from 0, that one argument picks.
type subscript struct {
	places []int
	dims   []int
	all    bool
	extent int // one more than the greatest place
}

// Subscripts are the arguments of one pair of parentheses or braces, and the variable to blame.
type Subscripts struct {
	Name string
	Args []vm.Value
}

func (s Subscripts) blame(position int, text string) string {
	parts := slices.Repeat([]string{"_"}, len(s.Args))
	parts[position] = text
	if s.Name == "" {
		return "index (" + strings.Join(parts, ",") + ")"
	}
	return s.Name + "(" + strings.Join(parts, ",") + ")"
}

// folded is the size of an array as seen through a number of subscripts.
func folded(dims []int, count int) []int {
	seen := slices.Repeat([]int{1}, count)
	for d, size := range dims {
		seen[min(d, count-1)] *= size
	}
	return seen
}

// End is the value of end as one of count subscripts.
func End(v vm.Value, position, count int) int { return folded(DimsOf(v), count)[position] }

func upTo(count int) []int {
	places := make([]int, count)
	for i := range places {
		places[i] = i
	}
	return places
}

func (s Subscripts) resolve(sizes []int) []subscript {
	resolved := make([]subscript, len(s.Args))
	for position, arg := range s.Args {
		a, sub := Of(arg), &resolved[position]
		switch {
		case !a.IsNumbers() || a.Im != nil:
			panic(Errorf("subscript indices must be either positive integers or logicals").Identified("Octave:bad-index"))
		case a.Class == Char && len(a.Re) == 1 && a.Re[0] == ':':
			*sub = subscript{upTo(sizes[position]), []int{sizes[position], 1}, true, sizes[position]}
			continue
		}
		sub.places, sub.dims = make([]int, 0, len(a.Re)), a.Dims
		for i, x := range a.Re {
			if a.Class == Logical {
				if x == 0 {
					continue
				}
				x = float64(i + 1)
			}
			if x < 1 || x != float64(int(x)) {
				text := s.blame(position, strconv.FormatFloat(x, 'g', 6, 64))
				panic(Errorf("%s: subscripts must be either integers 1 to (2^63)-1 or logicals", text).Identified("Octave:invalid-index"))
			}
			sub.places, sub.extent = append(sub.places, int(x)-1), max(sub.extent, int(x))
		}
		if a.Class == Logical {
			sub.dims = FoundDims(a, len(sub.places))
		}
	}
	return resolved
}

// FoundDims is the size of the list of a mask's true places.
func FoundDims(mask *Array, count int) []int {
	switch {
	case mask.Len() == 1 || mask.IsNull():
		return []int{count, count}
	case len(mask.Dims) == 2 && mask.Dims[0] == 1:
		return []int{1, count}
	}
	return []int{count, 1}
}

func lengths(subs []subscript) []int {
	dims := make([]int, len(subs))
	for d, sub := range subs {
		dims[d] = len(sub.places)
	}
	return dims
}

// linear turns subscripts into offsets.
func linear(subs []subscript, sizes []int) []int {
	places, stride := subs[0].places, sizes[0]
	for d := 1; d < len(subs); d++ {
		wider := make([]int, 0, len(places)*len(subs[d].places))
		for _, outer := range subs[d].places {
			for _, inner := range places {
				wider = append(wider, inner+outer*stride)
			}
		}
		places, stride = wider, stride*sizes[d]
	}
	return places
}

func gather[T any](from []T, places []int) []T {
	if from == nil {
		return nil
	}
	to := make([]T, len(places))
	for i, place := range places {
		to[i] = from[place]
	}
	return to
}

// Gather makes an array of the elements at some offsets.
func (a *Array) Gather(places []int, dims ...int) *Array {
	b := &Array{Class: a.Class, Dims: Trim(dims), Re: gather(a.Re, places), Im: gather(a.Im, places), Fields: slices.Clone(a.Fields)}
	if a.Form == DoubleQuoted {
		b.Form = DoubleQuoted
	}
	for _, plane := range a.Planes {
		picked := gather(plane, places)
		for _, item := range picked {
			Share(item)
		}
		b.Planes = append(b.Planes, picked)
	}
	return b
}

// Element is a(i+1).
func (a *Array) Element(i int) vm.Value {
	if a.Class == Double && a.Im == nil {
		return vm.Float(a.Re[i])
	}
	return a.Gather([]int{i}, 1, 1).Value()
}

// Offset finds the one element that one or two plain numbers pick, if it exists.
func (a *Array) Offset(args []vm.Value) (int, bool) {
	if len(args) == 0 || len(args) > 2 || len(a.Dims) > 2 {
		return 0, false
	}
	if len(args) == 1 {
		return within(args[0], a.Dims[0]*a.Dims[1])
	}
	row, hasRow := within(args[0], a.Dims[0])
	column, hasColumn := within(args[1], a.Dims[1])
	return row + column*a.Dims[0], hasRow && hasColumn
}

func within(v vm.Value, size int) (int, bool) {
	place := int(v.Float())
	return place - 1, v.IsFloat() && float64(place) == v.Float() && 1 <= place && place <= size
}

// Locate finds the offsets that subscripts read, and the size of the result.
func (a *Array) Locate(m *vm.Machine, s Subscripts) (places, dims []int) {
	if len(s.Args) == 0 {
		return upTo(a.Len()), a.Dims
	} else if at, ok := a.Offset(s.Args); ok {
		return []int{at}, []int{1, 1}
	}
	sizes := folded(a.Dims, len(s.Args))
	subs := s.resolve(sizes)
	for d, sub := range subs {
		if sub.extent > sizes[d] {
			text := s.blame(d, strconv.Itoa(sub.extent))
			panic(Errorf("%s: out of bound %d (dimensions are %s)", text, sizes[d], Size(a.Dims)).Identified("Octave:index-out-of-bounds"))
		}
	}
	dims = lengths(subs)
	Reserve(m, dims...)
	if sub := subs[0]; len(subs) == 1 {
		keepsDirection := !sub.all && a.IsVector() && a.Len() != 1 && len(sub.dims) == 2 && (sub.dims[0] == 1 || sub.dims[1] == 1)
		if !keepsDirection {
			dims = sub.dims
		} else if a.Dims[0] == 1 {
			dims = []int{1, dims[0]}
		}
	}
	return linear(subs, sizes), dims
}

// Index is a(…).
func (a *Array) Index(m *vm.Machine, s Subscripts) vm.Value {
	places, dims := a.Locate(m, s)
	b := a.Gather(places, dims...)
	if a.Form == Diagonal && len(s.Args) == 2 && len(places) > 1 {
		b.Form = a.formOfPart(s.resolve(a.Dims))
	}
	return b.Value()
}

// formOfPart is Diagonal for a diagonal matrix's leading block, and Permutation for the identity reordered.
func (a *Array) formOfPart(subs []subscript) Form {
	isLeading := func(places []int) bool { return slices.Equal(places, upTo(len(places))) }
	if isLeading(subs[0].places) && isLeading(subs[1].places) {
		return Diagonal
	}
	n := a.Dims[0]
	for d, sub := range subs {
		if subs[1-d].all && len(sub.places) == n && isLeading(slices.Sorted(slices.Values(sub.places))) && slices.Equal(a.Re, Identity(n, n).Re) {
			return Permutation
		}
	}
	return Full
}

// Own is an array that the caller may change: a itself, unless something else may see it.
func (a *Array) Own() *Array {
	if !a.owned {
		a = a.Clone()
		a.owned = true
	}
	a.edits++
	return a
}

// SetPlain does a(…) = v in place if that needs no copy, conversion or growth.
func (a *Array) SetPlain(args []vm.Value, v vm.Value) bool {
	at, ok := a.Offset(args)
	switch {
	case !ok || !a.owned || a.Im != nil || a.Form == Diagonal && !a.onDiagonal(at):
		return false
	case a.Class == Double && v.IsFloat():
		a.Re[at] = v.Float()
	case a.Class == Logical && v.IsBool():
		a.Re[at] = float64(v.Int())
	default:
		return false
	}
	a.edits++
	return true
}

func (a *Array) onDiagonal(at int) bool { return at%a.Dims[0] == at/a.Dims[0] }

// resize grows an array that the caller owns. Growth at the end takes amortised constant time.
func (a *Array) resize(m *vm.Machine, dims []int) {
	dims = Trim(dims)
	if slices.Equal(dims, a.Dims) {
		return
	}
	count, last := a.Len(), len(dims)-1
	for last > 0 && dims[last] == 1 {
		last--
	}
	if count > 0 && !slices.Equal(folded(a.Dims, last+1)[:last], dims[:last]) {
		Reserve(m, dims...)
		grown := a.Like(dims...)
		subs := make([]subscript, len(dims))
		for d := range subs {
			subs[d].places = upTo(a.Dim(d))
		}
		grown.scatter(linear(subs, dims), a)
		grown.owned, grown.edits = a.owned, a.edits
		*a = *grown
		return
	}
	if count == 0 || slices.Max(dims) > 2*count || Count(dims) > max(cap(a.Re), 2*count) {
		Reserve(m, dims...)
	}
	extra := Count(dims) - count
	if a.Dims = dims; a.Class < Cell {
		a.Re = append(a.Re, make([]float64, extra)...)
	}
	if a.Im != nil {
		a.Im = append(a.Im, make([]float64, extra)...)
	}
	for p := range a.Planes {
		a.Planes[p] = append(a.Planes[p], blanks(extra)...)
	}
}

// scatter writes the elements of from, or its only one, at some offsets.
func (a *Array) scatter(places []int, from *Array) {
	step := 1
	if from.Len() == 1 {
		step = 0
	}
	if a.Class < Cell {
		for i, place := range places {
			a.Put(place, from.At(i*step))
		}
	}
	for p, plane := range a.Planes {
		if a.Class == Struct {
			p = slices.Index(from.Fields, a.Fields[p])
		}
		for i, place := range places {
			if p < 0 {
				plane[place] = Empty()
			} else {
				plane[place] = Share(from.Planes[p][i*step])
			}
		}
	}
}

func withoutOnes(dims []int) []int {
	return slices.DeleteFunc(slices.Clone(dims), func(size int) bool { return size == 1 })
}

// Nonconformant is the error for sizes that do not fit.
func Nonconformant(what string, a, b []int) *Error {
	return Errorf("%s: nonconformant arguments (op1 is %s, op2 is %s)", what, Size(a), Size(b)).Identified("Octave:nonconformant-args")
}

// Extend grows an array that the caller owns to take a value of some size at subscripts, and gives the offsets.
func (a *Array) Extend(m *vm.Machine, s Subscripts, value []int) []int {
	if len(s.Args) == 0 {
		panic(Errorf("invalid empty index in indexed assignment"))
	}
	sizes := folded(a.Dims, len(s.Args))
	subs := s.resolve(sizes)
	if len(subs) > 1 && slices.Max(a.Dims) == 0 {
		sizeColons(m, subs, value)
	}
	picked := lengths(subs)
	if fits := Count(value) == 1 || len(subs) == 1 && Count(value) == picked[0] || slices.Equal(withoutOnes(picked), withoutOnes(value)); !fits {
		if Count(value) == 0 && Count(picked) == 0 {
			return nil
		}
		panic(Nonconformant("=", Trim(picked), value))
	}
	grown := slices.Clone(sizes)
	for d, sub := range subs {
		grown[d] = max(grown[d], sub.extent)
	}
	switch {
	case slices.Equal(grown, sizes):
	case len(subs) >= len(a.Dims):
		a.resize(m, grown)
	case len(subs) == 1 && len(a.Dims) == 2 && a.Dims[0] <= 1:
		a.resize(m, []int{1, grown[0]})
	case len(subs) == 1 && a.IsVector():
		a.resize(m, grown)
	default:
		panic(Errorf("Invalid resizing operation or ambiguous assignment to an out-of-bounds array element").Identified("Octave:invalid-resize"))
	}
	Reserve(m, picked...)
	return linear(subs, grown)
}

// sizeColons lets the colons of an assignment to [] take their lengths from the value.
func sizeColons(m *vm.Machine, subs []subscript, value []int) {
	var open []*subscript
	for d := range subs {
		if subs[d].all || len(subs[d].places) != 1 {
			open = append(open, &subs[d])
		}
	}
	if len(open) != len(value) {
		value = withoutOnes(value)
	}
	for i, sub := range open {
		if sub.all {
			if sub.extent = 1; i < len(value) {
				sub.extent = value[i]
			}
			Reserve(m, sub.extent)
			sub.places = upTo(sub.extent)
		}
	}
}

// Assign is a(…) = v. It gives the array that the variable holds afterwards.
func (a *Array) Assign(m *vm.Machine, s Subscripts, v vm.Value) *Array {
	from := Of(Share(v))
	switch {
	case a.Class == Cell && !Is(v, Cell):
		from = Cells(v)
	case from != nil && a.Len() == 0 && a.Class == Double && from.Class >= Cell:
		a = from.Like(a.Dims...)
	case from == nil || from.Class != a.Class && max(a.Class, from.Class) >= Cell:
		panic(Errorf("operator =: no conversion for assignment of '%s' to indexed '%s'", TypeName(v), TypeName(a.Value())))
	case from.Class != a.Class:
		from = from.Convert(a.Class)
	}
	at, isOne := a.Offset(s.Args)
	staysDiagonal := a.Form == Diagonal && isOne && a.onDiagonal(at)
	if a = a.Own(); staysDiagonal {
		a.Form = Diagonal
	} else if a.Form == Diagonal {
		a.Form = Full
	}
	places := a.Extend(m, s, from.Dims)
	for _, field := range from.Fields {
		a.Plane(field)
	}
	a.scatter(places, from)
	return a
}

// Delete is a(…) = [].
func (a *Array) Delete(m *vm.Machine, s Subscripts) *Array {
	if len(s.Args) == 0 {
		panic(Errorf("invalid empty index in indexed assignment"))
	}
	sizes := folded(a.Dims, len(s.Args))
	subs := s.resolve(sizes)
	if slices.Contains(lengths(subs), 0) {
		return a
	}
	along, kept := -1, make([][]int, len(subs))
	for d, sub := range subs {
		if sub.extent > sizes[d] {
			form := map[bool]string{true: "I", false: "..,I,.."}[len(subs) == 1]
			panic(Errorf("A(%s) = []: index out of bounds: value %d out of bound %d", form, sub.extent, sizes[d]).Identified("Octave:index-out-of-bounds"))
		}
		gone := make([]bool, sizes[d])
		for _, place := range sub.places {
			gone[place] = true
		}
		kept[d] = slices.DeleteFunc(upTo(sizes[d]), func(place int) bool { return gone[place] })
		if along >= 0 && len(kept[along]) > 0 && len(kept[d]) > 0 {
			panic(Errorf("a null assignment can only have one non-colon index"))
		} else if !sub.all && (along < 0 || len(kept[d]) > 0) {
			along = d
		}
	}
	for d := range subs {
		if subs[d].places = upTo(sizes[d]); d == max(along, 0) {
			subs[d].places = kept[d]
		}
	}
	dims := lengths(subs)
	if len(subs) == 1 && along < 0 {
		dims = []int{0, 0}
	} else if len(subs) == 1 && (a.Dims[1] != 1 || a.Len() == 1) {
		dims = []int{1, dims[0]}
	}
	Work(m, a.Len())
	return a.Gather(linear(subs, sizes), dims...)
}

// Permute reorders the dimensions, counted from 0.
func (a *Array) Permute(order ...int) *Array {
	places, dims := []int{0}, make([]int, len(order))
	for i, d := range order {
		dims[i] = a.Dim(d)
		stride := Count(a.Dims[:min(d, len(a.Dims))])
		wider := make([]int, 0, len(places)*dims[i])
		for k := 0; k < dims[i] && len(places) > 0; k++ {
			for _, place := range places {
				wider = append(wider, place+k*stride)
			}
		}
		places = wider
	}
	return a.Gather(places, dims...)
}
