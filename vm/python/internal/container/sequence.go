// Package container defines Python's builtin containers (list, tuple, dict,
// set, range and slice), the iterator types that are builtins, the generic
// aliases that subscripting them gives, and the protocol by which objects are copied.
package container

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

// The functions here serve lists and tuples alike. Those that can run the
// program's code take a pointer to the items, since it may change a list.

func itemsOf(sequence Value) *[]Value {
	if list, ok := py.As[vm.List](sequence); ok {
		return &list.Items
	}
	return &py.Self[vm.Tuple](sequence).Items
}

// ReserveItems checks that there is memory for times lots of count values.
func ReserveItems(t *py.Interp, count, times int) error {
	const valueSize, mostItems = 16, 1 << 36
	if count > 0 && times > mostItems/count {
		return py.MemoryError.With()
	}
	return t.Reserve(int64(count) * int64(times) * valueSize)
}

// AdoptTuple makes a tuple that takes ownership of items.
func AdoptTuple(t *py.Interp, items []Value) Value {
	return vm.Ref(&vm.Tuple{Header: t.NewHeader(), Items: items})
}

// ListOf makes a list with a copy of items.
func ListOf(m *vm.Machine, items []Value) Value {
	if len(items) > fewItems {
		return m.NewList(slices.Clip(slices.Clone(items)))
	}
	list := m.BlankList(len(items))
	copy(list.Items, items)
	return vm.Ref(list)
}

// fewItems share the allocation of their list.
const fewItems = 13

// Append is list.append.
func Append(list *vm.List, item Value) {
	if len(list.Items)+1 < cap(list.Items) {
		list.Items = append(list.Items, item) // this form does not store the pointer again
	} else {
		list.Items = py.AppendItem(list.Items, item)
	}
}

// Less is a < b, quickly for the keys that programs usually sort by.
func Less(t *py.Interp, a, b Value) (bool, error) {
	if a.IsInt() && b.IsInt() {
		return a.Int() < b.Int(), nil
	}
	if left, ok := a.Object().(*vm.Tuple); ok {
		if right, ok := b.Object().(*vm.Tuple); ok {
			if order, known := plainOrder(left.Items, right.Items, plainDepth); known {
				return order < 0, nil
			}
		}
	}
	return t.Test(py.Lt, a, b)
}

// plainOrder compares sequences if ints, floats and strs decide the matter, also inside tuples down to a depth.
func plainOrder(left, right []Value, depth int) (order int, known bool) {
	for i := range min(len(left), len(right)) {
		switch a, b := left[i], right[i]; {
		case a.IsInt() && b.IsInt():
			order = cmp.Compare(a.Int(), b.Int())
		case a.IsFloat() && b.IsFloat() && !math.IsNaN(a.Float()) && !math.IsNaN(b.Float()):
			order = cmp.Compare(a.Float(), b.Float())
		default:
			if order, known = objectOrder(a, b, depth); !known {
				return 0, false
			}
		}
		if order != 0 {
			return order, true
		}
	}
	return len(left) - len(right), true
}

// plainDepth is enough for a priority with a point, and keeps plainOrder brief: it cannot be interrupted.
const plainDepth = 1

func objectOrder(a, b Value, depth int) (order int, known bool) {
	const mostItems = 16
	if x, ok := a.Object().(*py.Str); ok {
		if y, ok := b.Object().(*py.Str); ok {
			return strings.Compare(x.Text, y.Text), true
		}
	} else if x, ok := a.Object().(*vm.Tuple); ok && depth > 0 && len(x.Items) <= mostItems {
		if y, ok := b.Object().(*vm.Tuple); ok {
			return plainOrder(x.Items, y.Items, depth-1)
		}
	}
	return 0, false
}

// CompareItems compares two sequences by their first items that differ, or else by length.
func CompareItems(t *py.Interp, op py.Comparison, left, right *[]Value) (Value, error) {
	if order, known := plainOrder(*left, *right, plainDepth); known {
		return vm.Bool(op.Holds(order)), nil
	}
	for i := 0; i < len(*left) && i < len(*right); i++ {
		switch equal, err := t.Equal((*left)[i], (*right)[i]); {
		case err != nil:
			return Value{}, err
		case equal || i >= len(*left) || i >= len(*right):
		case op == py.Eq || op == py.Ne:
			return vm.Bool(op == py.Ne), nil
		default:
			return t.Compare(op, (*left)[i], (*right)[i])
		}
	}
	return vm.Bool(op.Holds(len(*left) - len(*right))), nil
}

// findItem is the first index from start and below stop whose item equals wanted, or -1.
func findItem(t *py.Interp, items *[]Value, wanted Value, start, stop int) (int, error) {
	isInt := wanted.IsInt()
	text, isStr := wanted.Object().(*py.Str)
	for i := start; i < stop && i < len(*items); i++ {
		item := (*items)[i]
		if isInt && item.IsInt() {
			if item.Int() == wanted.Int() {
				return i, nil
			}
		} else if other, ok := item.Object().(*py.Str); ok && isStr {
			if other.Text == text.Text {
				return i, nil
			}
		} else if equal, err := t.Equal(item, wanted); err != nil {
			return -1, err
		} else if equal {
			return i, nil
		}
	}
	return -1, nil
}

func sequenceLen(_ *py.Interp, self Value) (int, error) { return len(*itemsOf(self)), nil }

func sequenceContains(t *py.Interp, self, item Value) (bool, error) {
	index, err := findItem(t, itemsOf(self), item, 0, math.MaxInt)
	return index >= 0, err
}

func countItems(t *py.Interp, self Value, args py.Args) (Value, error) {
	items := itemsOf(self)
	for count, index := 0, -1; ; count++ {
		var err error
		if index, err = findItem(t, items, args[0], index+1, math.MaxInt); index < 0 {
			return vm.Int(count), err
		}
	}
}

// SearchBounds reads the optional start and stop that follow the item in a call of index.
func SearchBounds(t *py.Interp, args py.Args, length int) (start, stop int, err error) {
	bounds := [2]int{0, math.MaxInt}
	for i, arg := range args[1:] {
		if !py.HasIndex(arg) {
			return 0, 0, py.TypeError.New("slice indices must be integers or have an __index__ method")
		}
		if bounds[i], err = t.ClampedInt(arg); err != nil {
			return 0, 0, err
		} else if bounds[i] < 0 {
			bounds[i] = max(0, bounds[i]+length)
		}
	}
	return bounds[0], bounds[1], nil
}

func indexOfItem(t *py.Interp, self Value, args py.Args) (int, error) {
	start, stop, err := SearchBounds(t, args, len(*itemsOf(self)))
	if err != nil {
		return -1, err
	}
	return findItem(t, itemsOf(self), args[0], start, stop)
}

// subscript reads a key that is no slice as an index of items. It is -1 if out of range.
func subscript(t *py.Interp, kind string, items *[]Value, key Value) (index int, err error) {
	if index = int(key.Int()); !key.IsInt() {
		if !py.HasIndex(key) {
			return -1, py.TypeError.New("%s indices must be integers or slices, not %s", kind, py.TypeName(key))
		} else if index, err = t.IndexInt(key, py.IndexError); err != nil {
			return -1, err
		}
	}
	if index < 0 {
		index += len(*items)
	}
	if index < 0 || index >= len(*items) {
		return -1, nil
	}
	return index, nil
}

func itemAt(t *py.Interp, kind string, items *[]Value, key Value) (Value, error) {
	index, err := subscript(t, kind, items, key)
	if index >= 0 {
		return (*items)[index], nil
	} else if err == nil {
		err = py.IndexError.New("%s index out of range", kind)
	}
	return Value{}, err
}

// SliceOf is the items that bounds select, in a new slice.
func SliceOf[T any](items []T, bounds py.Bounds) []T {
	bounds, count := bounds.Fit(len(items))
	if count == 0 {
		return nil
	} else if bounds.Step == 1 {
		return slices.Clone(items[bounds.Start:bounds.Stop])
	}
	selected := make([]T, count)
	for i := range selected {
		selected[i] = items[bounds.Start+i*bounds.Step]
	}
	return selected
}

// combine is the items of self + other or self * other. It is not ok if other has the wrong type.
func combine(t *py.Interp, op py.Operator, kind *py.Type, self, other Value, reflected bool) (items []Value, ok bool, err error) {
	if op == py.Add {
		if reflected || !py.IsA(other, kind) {
			return nil, false, nil
		}
		left, right := *itemsOf(self), *itemsOf(other)
		if err := ReserveItems(t, len(left)+len(right), 1); err != nil {
			return nil, false, err
		}
		return append(append(make([]Value, 0, len(left)+len(right)), left...), right...), true, nil
	}
	if !py.HasIndex(other) {
		return nil, false, nil
	}
	times, err := t.IndexInt(other, py.OverflowError)
	if items = *itemsOf(self); err != nil || times <= 0 || len(items) == 0 {
		return nil, err == nil, err
	} else if err := ReserveItems(t, len(items), times); err != nil {
		return nil, false, err
	}
	return repeat(items, times), true, nil
}

func repeat(items []Value, times int) []Value {
	repeated := py.MakeTable[Value](len(items)*times, len(items)*times)
	const longestCopy = 1 << 12 // the collector must wait for each to end
	for done := copy(repeated, items); done < len(repeated); {
		done += copy(repeated[done:], repeated[:min(done, max(longestCopy/len(items), 1)*len(items))])
	}
	return repeated
}

// LengthHint is operator.length_hint.
func LengthHint(t *py.Interp, v Value, otherwise int) (int, error) {
	if py.TypeOf(v).Len != nil {
		if length, err := t.Len(v); !py.Matches(err, py.TypeError) {
			return length, err
		}
	}
	hint, err := py.Ignore(py.TypeError)(t.TrySpecial(v, "__length_hint__"))
	if err != nil || !hint.IsBound() || hint == py.NotImplemented {
		return otherwise, err
	} else if !py.IsA(hint, py.IntType) {
		return 0, py.TypeError.New("__length_hint__ must be an integer, not %s", py.TypeName(hint))
	}
	length, err := t.Int(hint)
	if err == nil && length < 0 {
		err = py.ValueError.New("__length_hint__() should return >= 0")
	}
	return length, err
}

// extend appends the items of an iterable, each as soon as it comes.
func extend(t *py.Interp, items *[]Value, iterable Value) error {
	switch source := iterable.Object().(type) {
	case *vm.List, *vm.Tuple:
		more := *itemsOf(iterable)
		if err := ReserveItems(t, len(*items)+len(more), 1); err != nil {
			return err
		}
		*items = append(*items, more...)
		return nil
	case *Range:
		if source.isSmall() {
			return source.appendTo(t, items)
		}
	}
	if own, ok := py.As[vm.List](iterable); ok && &own.Items == items {
		return extend(t, items, vm.Ref(own))
	}
	iterator, err := t.Iter(iterable)
	if err != nil {
		return err
	}
	if typ := py.TypeOf(iterable); typ.Len != nil || !typ.Frozen() {
		const mostTrusted = 1 << 20
		hint, err := LengthHint(t, iterable, 0)
		if err != nil {
			return err
		}
		*items = slices.Grow(*items, min(hint, mostTrusted)+1)
	}
	return t.AppendAll(items, iterator)
}
