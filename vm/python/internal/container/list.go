package container

import (
	"math"
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
)

func init() {
	sequenceOperators := py.OperatorsOf(py.Add, py.Mul)
	py.ListType.Define(&py.Slots{
		New:  func(t *py.Interp, _ *py.Type, _ []Value, _ []string) (Value, error) { return t.NewList(nil), nil },
		Init: initList,
		Repr: func(t *py.Interp, self Value) (string, error) { return reprItems(t, self, "[", "]") },
		Compare: func(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
			left := py.Self[vm.List](self)
			right, ok := py.As[vm.List](other)
			if !ok {
				return py.NotImplemented, nil
			} else if op <= py.Ne && len(left.Items) != len(right.Items) {
				return vm.Bool(op == py.Ne), nil
			}
			return CompareItems(t, op, &left.Items, &right.Items)
		},
		Binary: combineLists, InPlace: listInPlace, Operators: sequenceOperators, InPlaceOperators: sequenceOperators,
		Len: sequenceLen, Contains: sequenceContains, GetItem: listGetItem, SetItem: listSetItem,
		DelItem: func(t *py.Interp, self, key Value) error { return listSetItem(t, self, key, Value{}) },
		Iter: func(_ *py.Interp, self Value) (Value, error) {
			return vm.Ref(&vm.ListIterator{List: py.Self[vm.List](self)}), nil
		},
	}, defineList)
}

func initList(t *py.Interp, self Value, args []Value, keywords []string) error {
	// Keywords are for a subclass that has its own __new__.
	if len(keywords) > 0 && !overrides(py.TypeOf(self), "__new__") {
		return py.TypeError.New("list() takes no keyword arguments")
	}
	given := len(args) - len(keywords)
	if err := py.CheckCount("list", given, 0, 1); err != nil {
		return err
	}
	list := py.Self[vm.List](self)
	if list.Items = nil; given == 0 {
		return nil
	}
	var err error
	if s, ok := args[0].Object().(*py.Str); ok && len(s.Text) < 1<<16 {
		list.Items, err = t.Collect(args[0])
	} else {
		err = extend(t, &list.Items, args[0])
	}
	list.Items = slices.Clip(list.Items) // so that its size is that of a list made whole
	return err
}

func reprItems(t *py.Interp, self Value, opening, closing string) (string, error) {
	return t.ReprOnce(self, opening+"..."+closing[len(closing)-1:], func() (string, error) {
		var text strings.Builder
		text.WriteString(opening)
		for i, items := 0, itemsOf(self); i < len(*items); i++ {
			if i > 0 {
				text.WriteString(", ")
			}
			if err := writeRepr(t, &text, (*items)[i]); err != nil {
				return "", err
			}
		}
		text.WriteString(closing)
		return text.String(), nil
	})
}

func writeRepr(t *py.Interp, text *strings.Builder, v Value) error {
	shown, err := t.Repr(v)
	if err != nil {
		return err
	}
	text.WriteString(shown)
	return t.Reserve(int64(text.Len()))
}

func combineLists(t *py.Interp, op py.Operator, self, other Value, reflected bool) (Value, error) {
	left := py.Self[vm.List](self).Items
	if right, ok := other.Object().(*vm.List); ok && op == py.Add && !reflected && len(left)+len(right.Items) <= fewItems {
		sum := t.BlankList(len(left) + len(right.Items))
		copy(sum.Items[copy(sum.Items, left):], right.Items)
		return vm.Ref(sum), nil
	} else if times := other.Int(); op == py.Mul && len(left) == 1 && other.IsInt() && uint64(times) <= fewItems {
		row := t.BlankList(int(times))
		for i := range row.Items {
			row.Items[i] = left[0]
		}
		return vm.Ref(row), nil
	}
	items, ok, err := combine(t, op, py.ListType, self, other, reflected)
	if !ok {
		return py.NotImplemented, err
	}
	return t.NewList(items), nil
}

func listInPlace(t *py.Interp, op py.Operator, self, other Value) (Value, error) {
	list := py.Self[vm.List](self)
	if op == py.Add {
		if typ := py.TypeOf(other); !typ.Frozen() && py.TypeOf(self) == py.ListType && typ.Operators.Has(op) {
			// As for +, concatenation is the last thing that CPython tries.
			if sum, err := typ.Binary(t, op, other, self, true); err != nil || sum != py.NotImplemented {
				return sum, err
			}
		}
		return self, extend(t, &list.Items, other)
	}
	items, ok, err := combine(t, op, py.ListType, self, other, false)
	if !ok {
		return py.NotImplemented, err
	}
	list.Items = items
	return self, nil
}

func listGetItem(t *py.Interp, self, key Value) (Value, error) {
	list := py.Self[vm.List](self)
	slice, ok := key.Object().(*py.Slice)
	if !ok {
		return itemAt(t, "list", &list.Items, key)
	}
	bounds, err := slice.Bounds(t)
	if err != nil {
		return Value{}, err
	}
	fitted, count := bounds.Fit(len(list.Items))
	if count > fewItems {
		return t.NewList(SliceOf(list.Items, bounds)), nil
	}
	selected := t.BlankList(count)
	for i := range selected.Items {
		selected.Items[i] = list.Items[fitted.Start+i*fitted.Step]
	}
	return vm.Ref(selected), nil
}

// listSetItem deletes if value is the zero Value.
func listSetItem(t *py.Interp, self, key, value Value) error {
	list := py.Self[vm.List](self)
	if slice, ok := key.Object().(*py.Slice); ok {
		return assignSlice(t, list, slice, value)
	}
	switch index, err := subscript(t, "list", &list.Items, key); {
	case err != nil:
		return err
	case index < 0:
		return py.IndexError.New("list assignment index out of range")
	case value.IsBound():
		list.Items[index] = value
	default:
		removeAt(list, index)
	}
	return nil
}

func assignSlice(t *py.Interp, list *vm.List, slice *py.Slice, value Value) error {
	bounds, err := slice.Bounds(t)
	if err != nil {
		return err
	} else if !value.IsBound() {
		list.Items = DeleteSlice(list.Items, bounds)
		return nil
	} else if !py.Iterable(value) {
		return py.TypeError.New("must assign iterable to extended slice")
	}
	var items []Value
	if other, ok := value.Object().(*vm.List); ok && other != list && len(other.Items) <= len(list.Items) {
		items = other.Items
	} else if err := extend(t, &items, value); err != nil {
		return err
	}
	changed, count := ReplaceSlice(list.Items, bounds, items)
	if bounds.Step != 1 && count != len(items) {
		return py.ValueError.New("attempt to assign sequence of size %d to extended slice of size %d", len(items), count)
	}
	list.Items = changed
	return nil
}

// ReplaceSlice puts others in place of the items that bounds select, and counts those.
// It changes nothing if the step is not 1 and the counts differ.
func ReplaceSlice[T any](items []T, bounds py.Bounds, others []T) (changed []T, count int) {
	if bounds, count = bounds.Fit(len(items)); bounds.Step == 1 && count == len(others) {
		copy(items[bounds.Start:], others)
	} else if bounds.Step == 1 {
		return slices.Replace(items, bounds.Start, bounds.Start+count, others...), count
	} else if count == len(others) {
		for i, other := range others {
			items[bounds.Start+i*bounds.Step] = other
		}
	}
	return items, count
}

// DeleteSlice removes the items that bounds select.
func DeleteSlice[T any](items []T, bounds py.Bounds) []T {
	bounds, count := bounds.Fit(len(items))
	if count == 0 {
		return items
	}
	start, step := bounds.Start, bounds.Step
	if step < 0 {
		start, step = start+(count-1)*step, -step
	}
	if step == 1 {
		return slices.Delete(items, start, start+count)
	}
	kept := start
	for i := start; i < len(items); i++ {
		if (i-start)%step != 0 || (i-start)/step >= count {
			items[kept] = items[i]
			kept++
		}
	}
	clear(items[kept:])
	return items[:kept]
}

// removeAt takes constant time at either end, as learners use lists as queues.
func removeAt(list *vm.List, index int) {
	items := list.Items
	last := len(items) - 1
	if index == 0 && last > 8 {
		items[0], list.Items = Value{}, items[1:]
		return
	}
	if index < last {
		copy(items[index:], items[index+1:])
	}
	items[last], list.Items = Value{}, items[:last]
}

func defineList(d *py.Definition) {
	d.Subscriptable()
	d.Function("append(object, /)", func(_ *py.Interp, self Value, args py.Args) (Value, error) {
		Append(py.Self[vm.List](self), args[0])
		return py.None, nil
	})
	d.Function("extend(iterable, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		return py.None, extend(t, itemsOf(self), args[0])
	})
	d.Function("insert(index, object, /)", listInsert)
	d.Function("pop(index=, /)", listPop)
	d.Function("remove(value, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		list := py.Self[vm.List](self)
		index, err := findItem(t, &list.Items, args[0], 0, math.MaxInt)
		if err == nil && index < 0 {
			err = py.ValueError.New("list.remove(x): x not in list")
		} else if err == nil && index < len(list.Items) {
			removeAt(list, index)
		}
		return py.None, err
	})
	d.Function("index(value, start=, stop=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		index, err := indexOfItem(t, self, args)
		if err == nil && index < 0 {
			err = Complain(t, py.ValueError, "%s is not in list", args[0])
		}
		return vm.Int(index), err
	})
	d.Function("count(value, /)", countItems)
	d.Function("sort(*, key=, reverse=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		reverse, err := t.Truth(py.OrNone(args.Get(1)))
		if err != nil {
			return Value{}, err
		}
		return py.None, Sort(t, py.Self[vm.List](self), args.Get(0), reverse)
	})
	d.Unary("reverse", func(_ *py.Interp, self Value) (Value, error) { slices.Reverse(*itemsOf(self)); return py.None, nil })
	d.Unary("clear", func(_ *py.Interp, self Value) (Value, error) { *itemsOf(self) = nil; return py.None, nil })
	d.Unary("copy", func(t *py.Interp, self Value) (Value, error) { return ListOf(t.Machine, *itemsOf(self)), nil })
	d.Unary("__reversed__", func(_ *py.Interp, self Value) (Value, error) {
		list := py.Self[vm.List](self)
		return vm.Ref(&listReverseIterator{list: list, index: len(list.Items) - 1}), nil
	})
	defineSize(d, listSize)
}

// listSize is CPython's for a list that was made whole or grown by appending.
func listSize(self Value) int {
	items := *itemsOf(self)
	places := (len(items) + 1) &^ 1
	if cap(items) > len(items) {
		for places = 0; places < len(items); {
			places = (places + 1 + (places+1)>>3 + 6) &^ 3
		}
	}
	return 40 + 8*places
}

func listInsert(t *py.Interp, self Value, args py.Args) (Value, error) {
	index, err := t.Int(args[0])
	if err != nil {
		return Value{}, err
	}
	list := py.Self[vm.List](self)
	if index < 0 {
		index += len(list.Items)
	}
	list.Items = slices.Insert(list.Items, min(max(index, 0), len(list.Items)), args[1])
	return py.None, nil
}

func listPop(t *py.Interp, self Value, args py.Args) (item Value, err error) {
	index := -1
	if len(args) > 0 {
		if index, err = t.Int(args[0]); err != nil {
			return Value{}, err
		}
	}
	list := py.Self[vm.List](self)
	if index < 0 {
		index += len(list.Items)
	}
	if len(list.Items) == 0 {
		return Value{}, py.IndexError.New("pop from empty list")
	} else if index < 0 || index >= len(list.Items) {
		return Value{}, py.IndexError.New("pop index out of range")
	}
	item = list.Items[index]
	removeAt(list, index)
	return item, nil
}
