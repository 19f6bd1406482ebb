package py

import "notional/vm"

// Stepper is a builtin iterator that loops advance without going through its type.
type Stepper interface {
	// Step is the Next slot. If it makes a pair, it fills spare instead, unless that is nil.
	Step(t *Interp, spare *vm.Tuple) (Value, error)
}

// Pair is a tuple of two for a Stepper.
func (t *Interp) Pair(spare *vm.Tuple, first, second Value) Value {
	if spare == nil {
		spare = t.BlankTuple(2)
	}
	spare.Items[0], spare.Items[1] = first, second
	return vm.Ref(spare)
}

func (t *Interp) stepUntaken(stepper Stepper, take Taker, state Value) (item, folded Value, err error) {
	for t.nesting++; ; state = folded {
		if err = t.Poll(); err == nil {
			item, err = stepper.Step(t, nil)
		}
		if err != nil || !item.IsBound() {
			item = Value{}
			break
		} else if folded, _ = take(t.Machine, item, state); !folded.IsBound() {
			break
		}
	}
	if t.nesting--; Matches(err, StopIteration) {
		err = nil
	}
	return item, state, err
}

// Countdown is a builtin iterator that can tell, without running code, how many items it is likely to give.
type Countdown interface {
	// Expected may ask the Expected of its sources at one less depth.
	Expected(depth int) int
}

// Expected is how many items an iterator is likely to give, or 0 if that is not known within a depth of adapters.
func Expected(iterator Value, depth int) int {
	switch it := iterator.Object().(type) {
	case *vm.ListIterator:
		if it.List != nil {
			return max(0, len(it.List.Items)-it.Index)
		}
	case *vm.TupleIterator:
		return len(it.Tuple.Items) - it.Index
	case *vm.RangeIterator:
		return int(max(0, it.Left))
	case Countdown:
		if depth > 0 {
			return it.Expected(depth - 1)
		}
	}
	return 0
}
