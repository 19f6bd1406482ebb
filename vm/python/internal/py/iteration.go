package py

import (
	"slices"

	"notional/vm"
)

// Iterable reports whether v has __iter__ or __getitem__.
func Iterable(v Value) bool { return TypeOf(v).Iter != nil || TypeOf(v).GetItem != nil }

func notIterable(v Value) error { return TypeError.New("'%s' object is not iterable", TypeName(v)) }

// Iter is iter(v).
func (t *Interp) Iter(v Value) (Value, error) {
	switch typ := TypeOf(v); {
	case typ.Iter != nil:
		return typ.Iter(t, v)
	case typ.GetItem != nil:
		return vm.Ref(&indexIterator{sequence: v}), nil
	}
	return Value{}, notIterable(v)
}

// Next is an iterator's next item, or the zero Value at its end or with an error. It polls the machine.
func (t *Interp) Next(iterator Value) (Value, error) {
	if err := t.Poll(); err != nil {
		return Value{}, err
	}
	object := iterator.Object()
	if walker, ok := object.(*vm.ListIterator); ok && walker.List != nil && walker.Index < len(walker.List.Items) {
		walker.Index++
		return walker.List.Items[walker.Index-1], nil
	} else if generator, ok := object.(*vm.Generator); ok && IsResumable(generator) {
		item, err := t.Resume(generator, None, nil)
		if generator.Frame == nil {
			item = Value{}
		}
		return item, err
	} else if counter, ok := object.(*vm.RangeIterator); ok && counter.Left > 0 {
		counter.Next, counter.Left = counter.Next+counter.Step, counter.Left-1
		return vm.Int(counter.Next - counter.Step), nil
	} else if walker, ok := object.(*vm.TupleIterator); ok && walker.Index < len(walker.Tuple.Items) {
		walker.Index++
		return walker.Tuple.Items[walker.Index-1], nil
	}
	return t.nextBySlot(iterator)
}

// Taker folds an item into a state and gives the new state, or the zero Value
// if that would run the program's code or fail. It must be a plain function.
type Taker = vm.Finisher

// NextUntaken is Next, except that the items of a generator or Stepper first go to take, for as long as that accepts them.
func (t *Interp) NextUntaken(iterator Value, take Taker, state Value) (item, folded Value, err error) {
	generator, ok := iterator.Object().(*vm.Generator)
	if !ok || !IsResumable(generator) {
		if stepper, ok := iterator.Object().(Stepper); ok && t.nesting < maxNesting {
			return t.stepUntaken(stepper, take, state)
		}
		item, err = t.Next(iterator)
		return item, state, err
	}
	if item, folded, err = t.Fold(generator, take, state); generator.Frame == nil {
		item = Value{}
	}
	return item, folded, err
}

// AppendAll appends the items of an iterator, each as soon as it comes.
func (t *Interp) AppendAll(items *[]Value, iterator Value) error {
	const deepest, mostTrusted = 4, 1 << 16
	if expected := Expected(iterator, deepest); expected > 0 {
		*items = slices.Grow(*items, min(expected, mostTrusted)+1)
	}
	for {
		item, _, err := t.NextUntaken(iterator, takeByAppending, vm.Ref(items))
		if !item.IsBound() {
			return err
		}
		*items = AppendItem(*items, item)
	}
}

func takeByAppending(_ *vm.Machine, item, state Value) (Value, error) {
	items := state.Object().(*[]Value)
	*items = AppendItem(*items, item)
	return state, nil
}

// AppendItem is append, with fewer steps of growth for short and for long lists.
// It always leaves a spare place, by which sys.getsizeof knows a list that has grown.
func AppendItem(items []Value, item Value) []Value {
	if len(items)+1 >= cap(items) {
		items = grow(items)
	}
	return append(items, item)
}

func grow(items []Value) []Value {
	switch { // an array is allocated more quickly than a slice
	case len(items) == 0:
		return new([8]Value)[:0]
	case len(items) < 8:
		return append(new([16]Value)[:0], items...)
	}
	return slices.Grow(items, max(min(len(items), 1<<16), len(items)/2))
}

func (t *Interp) nextBySlot(iterator Value) (item Value, err error) {
	if t.nesting >= maxNesting {
		return Value{}, t.Descend(" while iterating")
	}
	t.nesting++
	if stepper, ok := iterator.Object().(Stepper); ok {
		item, err = stepper.Step(t, nil)
	} else if next := TypeOf(iterator).Next; next != nil {
		item, err = next(t, iterator)
	} else {
		err = TypeError.New("'%s' object is not an iterator", TypeName(iterator))
	}
	if t.nesting--; err == nil {
		return item, nil
	} else if Matches(err, StopIteration) {
		err = nil
	}
	return Value{}, err
}

// Each visits the items of an iterable until visit fails.
func (t *Interp) Each(iterable Value, visit func(item Value) error) error {
	iterator, err := t.Iter(iterable)
	for err == nil {
		var item Value
		if item, err = t.Next(iterator); !item.IsBound() {
			break
		}
		err = visit(item)
	}
	return err
}

// Collect is the items of an iterable in a new slice.
func (t *Interp) Collect(iterable Value) (items []Value, err error) {
	switch sequence := iterable.Object().(type) {
	case *vm.List:
		return slices.Clone(sequence.Items), nil
	case *vm.Tuple:
		return slices.Clone(sequence.Items), nil
	case *Str:
		if len(sequence.Text) < 1<<16 && sequence.IsASCII() {
			return sequence.asciiItems(), nil
		}
	}
	iterator, err := t.Iter(iterable)
	if err != nil {
		return nil, err
	}
	collected := new([]Value)
	if typ := TypeOf(iterable); typ.Frozen() && typ.Len != nil && typ != MappingProxyType {
		const mostTrusted = 1 << 20
		expected, _ := typ.Len(t, iterable) // it runs none of the program's code
		*collected = make([]Value, 0, min(expected, mostTrusted)+1)
	}
	err = t.AppendAll(collected, iterator)
	return *collected, err
}

// ReduceToIter is the __reduce__ of an iterator that iter(iterable) makes again, given the state if there is one.
func (t *Interp) ReduceToIter(iterable Value, state ...Value) Value {
	return t.NewTuple(append([]Value{OrNone(t.Builtins.Globals.GetString("iter")), t.NewTuple(iterable)}, state...)...)
}
