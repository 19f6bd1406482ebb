package magic

import (
	"slices"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// Loops and unpacking.
var (
	Iter = direct("iter", "", startLoop)
	Next = nextMagic(false)
	// NextPair is Next for an item that is unpacked into two variables at once.
	NextPair = nextMagic(true)
	// EndLoop takes what a loop caught from Next, and raises it again unless it is only the end.
	EndLoop = primitive(vm.EndLoop, define("end_loop", "", func(_ *py.Interp, caught, _, _ Value) (Value, error) {
		return py.None, unlessExhausted(caught)
	}))
	// Unpack gives a tuple of exactly so many items.
	Unpack = primitive(vm.Unpack, define("unpack", "", unpack))
	// UnpackToVariables is Unpack where no code of the program runs before the last item is read, so a list needs no copy.
	UnpackToVariables = primitive(vm.Unpack, direct("unpack", "", func(m *vm.Machine, iterable, count, _ Value) (Value, error) {
		if list, ok := iterable.Object().(*vm.List); ok && int64(len(list.Items)) == count.Int() {
			return iterable, nil
		}
		return unpack(py.Of(m), iterable, count, Value{})
	}))
	// UnpackStar gives a tuple of the items before the star, a list, and those after it.
	UnpackStar = define("unpack_star", "", unpackStar)
)

func startLoop(m *vm.Machine, iterable, _, _ Value) (Value, error) {
	if counted, ok := iterable.Object().(*container.Range); ok {
		return counted.Loop(m), nil
	} else if iterator := m.LoopOver(iterable); iterator.IsBound() {
		return iterator, nil
	}
	return py.Of(m).Iter(iterable)
}

func unlessExhausted(caught Value) error {
	if exception, ok := caught.Object().(*py.Exception); ok {
		return exception
	}
	return nil
}

//go:noinline
func nextMagic(reusesPair bool) *vm.Magic {
	return primitive(vm.Next, direct("next", "", func(m *vm.Machine, iterator, _, _ Value) (Value, error) {
		t := py.Of(m)
		stepper, ok := iterator.Object().(py.Stepper)
		if !ok {
			return next(t, iterator)
		}
		var spare *vm.Tuple
		if reusesPair {
			spare = t.SparePair
		}
		return orExhausted(stepper.Step(t, spare))
	}))
}

func orExhausted(item Value, err error) (Value, error) {
	if !item.IsBound() && err == nil {
		return item, vm.ErrExhausted
	}
	return item, err
}

func next(t *py.Interp, iterator Value) (Value, error) {
	if generator, ok := iterator.Object().(*vm.Generator); ok && generator.Frame != nil && !generator.Running {
		return t.TailResume(generator, py.None)
	}
	item, err := t.Next(iterator)
	if _, counts := iterator.Object().(*vm.RangeIterator); counts {
		item = t.Fresh(item) // as the fast engine's own shortcut does
	}
	return orExhausted(item, err)
}

func checkUnpackable(v Value) error {
	if py.Iterable(v) {
		return nil
	}
	return py.TypeError.New("cannot unpack non-iterable %s object", py.TypeName(v))
}

func unpack(t *py.Interp, iterable, count, _ Value) (Value, error) {
	wanted := int(count.Int())
	if list, ok := iterable.Object().(*vm.List); ok && len(list.Items) == wanted {
		return t.NewTuple(list.Items...), nil
	} else if tuple, ok := py.PlainTuple(iterable); ok && len(tuple.Items) == wanted {
		return vm.Ref(tuple), nil
	} else if err := checkUnpackable(iterable); err != nil {
		return Value{}, err
	}
	tuple, got := t.BlankTuple(wanted), 0
	err := t.Each(iterable, func(item Value) error {
		if got == wanted {
			return py.ValueError.New("too many values to unpack (expected %d)", wanted)
		}
		tuple.Items[got] = item
		got++
		return nil
	})
	if err == nil && got < wanted {
		err = py.ValueError.New("not enough values to unpack (expected %d, got %d)", wanted, got)
	}
	return vm.Ref(tuple), err
}

func unpackStar(t *py.Interp, iterable, before, after Value) (Value, error) {
	if err := checkUnpackable(iterable); err != nil {
		return Value{}, err
	}
	items, err := t.Collect(iterable)
	from, to := int(before.Int()), len(items)-int(after.Int())
	if err != nil {
		return Value{}, err
	} else if to < from {
		return Value{}, py.ValueError.New("not enough values to unpack (expected at least %d, got %d)", before.Int()+after.Int(), len(items))
	}
	return t.NewTuple(slices.Concat(items[:from], []Value{t.NewList(items[from:to:to])}, items[to:])...), nil
}
