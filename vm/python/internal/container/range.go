package container

import (
	"math"
	"math/big"
	"slices"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// RangeType is range.
var RangeType = py.NewType("range", py.Final|py.MatchesSequence|py.OwnsGoType, py.ObjectType)

var longRangeIteratorType = py.NewType("longrange_iterator", py.Final, py.ObjectType)

// Range is a range. Its fields are exact ints of any size.
type Range struct{ Start, Stop, Step, Length Value }

// Type is range.
func (*Range) Type() *py.Type { return RangeType }

// Frozen is true: a range never changes.
func (*Range) Frozen() bool { return true }

func (r *Range) isSmall() bool {
	return r.Start.IsInt() && r.Stop.IsInt() && r.Step.IsInt() && r.Length.IsInt()
}

func bigOf(v Value) *big.Int {
	n, _ := py.AsBigInt(v)
	return n
}

func makeRange(start, stop, step Value) *Range {
	r := &Range{start, stop, step, vm.Int(0)}
	if r.isSmall() {
		low, high, stride := start.Int(), stop.Int(), uint64(step.Int())
		if step.Int() < 0 {
			low, high, stride = high, low, -stride
		}
		if low >= high {
			return r
		} else if length := (uint64(high-low)-1)/stride + 1; length <= math.MaxInt64 {
			r.Length = vm.Int(int64(length))
			return r
		}
	}
	stride := bigOf(step)
	if span := new(big.Int).Sub(bigOf(stop), bigOf(start)); span.Sign() == stride.Sign() {
		span.Sub(span, big.NewInt(int64(stride.Sign()))).Quo(span, stride)
		r.Length = py.NewBigInt(span.Add(span, big.NewInt(1)))
	}
	return r
}

func newRange(t *py.Interp, _ *py.Type, args []Value, keywords []string) (_ Value, err error) {
	if len(keywords) > 0 {
		return Value{}, py.TypeError.New("range() takes no keyword arguments")
	} else if len(args) < 1 || len(args) > 3 {
		return Value{}, py.CheckCount("range", len(args), 1, 3)
	}
	if stop := args[0]; len(args) == 1 && stop.IsInt() {
		return vm.Ref(&Range{vm.Int(0), stop, vm.Int(1), vm.Int(max(stop.Int(), 0))}), nil
	}
	parts := [3]Value{vm.Int(0), vm.Int(0), vm.Int(1)}
	given := parts[:]
	if len(args) == 1 {
		given = parts[1:]
	}
	for i, arg := range args {
		if given[i] = arg; !arg.IsInt() {
			if given[i], err = t.Index(arg); err != nil {
				return Value{}, err
			}
		}
	}
	if parts[2].IsInt() && parts[2].Int() == 0 {
		return Value{}, py.ValueError.New("range() arg 3 must not be zero")
	}
	return vm.Ref(makeRange(parts[0], parts[1], parts[2])), nil
}

// at is Start + index × Step.
func (r *Range) at(index *big.Int) Value {
	n := new(big.Int).Mul(index, bigOf(r.Step))
	return py.NewBigInt(n.Add(n, bigOf(r.Start)))
}

func (r *Range) appendTo(t *py.Interp, items *[]Value) error {
	length := int(r.Length.Int())
	if err := ReserveItems(t, length, 1); err != nil {
		return err
	}
	grown := slices.Grow(*items, length)
	for i := range int64(length) {
		grown = append(grown, vm.Int(r.Start.Int()+i*r.Step.Int()))
	}
	*items = grown
	return nil
}

// position is the index of an exact int, or the zero Value.
func (r *Range) position(n Value) Value {
	if r.isSmall() && n.IsInt() {
		distance, stride, ahead := uint64(n.Int()-r.Start.Int()), uint64(r.Step.Int()), n.Int() >= r.Start.Int()
		if r.Step.Int() < 0 {
			distance, stride, ahead = -distance, -stride, n.Int() <= r.Start.Int()
		}
		if !ahead || distance%stride != 0 || distance/stride >= uint64(r.Length.Int()) {
			return Value{}
		}
		return vm.Int(int64(distance / stride))
	}
	index, rest := new(big.Int).QuoRem(new(big.Int).Sub(bigOf(n), bigOf(r.Start)), bigOf(r.Step), new(big.Int))
	if rest.Sign() != 0 || index.Sign() < 0 || index.Cmp(bigOf(r.Length)) >= 0 {
		return Value{}
	}
	return py.NewBigInt(index)
}

func isPlainInt(v Value) bool { return v.IsInt() || v.IsBool() || py.TypeOf(v) == py.IntType }

// search finds the first position of any value, and counts the items that equal it if all is set.
func (r *Range) search(t *py.Interp, wanted Value, all bool) (first Value, count int, err error) {
	if isPlainInt(wanted) {
		if first = r.position(wanted); first.IsBound() {
			count = 1
		}
		return first, count, nil
	}
	index := 0
	err = t.Each(vm.Ref(r), func(item Value) error {
		equal, err := t.Equal(item, wanted)
		if index++; err != nil || !equal {
			return err
		} else if count++; all {
			return nil
		}
		first = vm.Int(index - 1)
		return errEnough
	})
	return first, count, unlessEnough(err)
}

// identity is what equal ranges share: their length, and as much of start and step as matters.
func (r *Range) identity() []Value {
	parts := []Value{r.Length, r.Start, r.Step}
	if r.Length.IsInt() && r.Length.Int() <= 1 {
		if parts[2] = py.None; r.Length.Int() == 0 {
			parts[1] = py.None
		}
	}
	return parts
}

func rangeGetItem(t *py.Interp, self, key Value) (Value, error) {
	r := py.Self[Range](self)
	if key.IsInt() && r.isSmall() && uint64(key.Int()) < uint64(r.Length.Int()) {
		return vm.Int(r.Start.Int() + key.Int()*r.Step.Int()), nil
	}
	length := bigOf(r.Length)
	if slice, ok := key.Object().(*py.Slice); ok {
		start, stop, step, err := sliceIndices(t, slice, length)
		if err != nil {
			return Value{}, err
		}
		return vm.Ref(makeRange(r.at(start), r.at(stop), py.NewBigInt(new(big.Int).Mul(step, bigOf(r.Step))))), nil
	} else if !py.HasIndex(key) {
		return Value{}, py.TypeError.New("range indices must be integers or slices, not %s", py.TypeName(key))
	}
	key, err := t.Index(key)
	if err != nil {
		return Value{}, err
	}
	index := bigOf(key)
	if index.Sign() < 0 {
		index = new(big.Int).Add(index, length)
	}
	if index.Sign() < 0 || index.Cmp(length) >= 0 {
		return Value{}, py.IndexError.New("range object index out of range")
	}
	return r.at(index), nil
}

func (r *Range) arguments() []Value { return []Value{r.Start, r.Stop, r.Step} }

func (r *Range) iterate() Value {
	if r.isSmall() {
		return vm.Ref(&vm.RangeIterator{Next: r.Start.Int(), Step: r.Step.Int(), Left: r.Length.Int()})
	}
	return vm.Ref(&longRangeIterator{whole: r, index: vm.Int(0)})
}

// Loop is an iterator under the rules of vm.Machine.LoopOver.
func (r *Range) Loop(m *vm.Machine) Value {
	if r.isSmall() {
		return m.LoopCounting(r.Start.Int(), r.Step.Int(), r.Length.Int())
	}
	return r.iterate()
}

func (r *Range) iterateBackwards() Value {
	if r.isSmall() {
		length, step := r.Length.Int(), r.Step.Int()
		return vm.Ref(&vm.RangeIterator{Next: r.Start.Int() + (length-1)*step, Step: -step, Left: length})
	}
	last := new(big.Int).Sub(bigOf(r.Length), big.NewInt(1))
	return makeRange(r.at(last), r.at(big.NewInt(-1)), py.NewBigInt(new(big.Int).Neg(bigOf(r.Step)))).iterate()
}

func init() {
	RangeType.Define(&py.Slots{
		New: newRange, GetItem: rangeGetItem,
		Repr: func(t *py.Interp, self Value) (string, error) {
			parts := py.Self[Range](self).arguments()
			if parts[2].IsInt() && parts[2].Int() == 1 {
				parts = parts[:2]
			}
			return CallRepr(t, "range", parts, nil)
		},
		Hash:  func(t *py.Interp, self Value) (int64, error) { return t.HashTuple(py.Self[Range](self).identity()) },
		Truth: func(_ *py.Interp, self Value) (bool, error) { return py.Self[Range](self).Length != vm.Int(0), nil },
		Compare: func(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
			right, ok := other.Object().(*Range)
			if !ok || op > py.Ne {
				return py.NotImplemented, nil
			}
			return CompareItems(t, op, new(py.Self[Range](self).identity()), new(right.identity()))
		},
		Len: func(t *py.Interp, self Value) (int, error) { return t.Int(py.Self[Range](self).Length) },
		Contains: func(t *py.Interp, self, item Value) (bool, error) {
			_, count, err := py.Self[Range](self).search(t, item, false)
			return count > 0, err
		},
		Iter: func(_ *py.Interp, self Value) (Value, error) { return py.Self[Range](self).iterate(), nil },
	}, defineRange)
	defineRangeIterators()
}

func defineRange(d *py.Definition) {
	defineParts(d, func(self Value) []Value { return py.Self[Range](self).arguments() })
	d.Unary("__reversed__", func(_ *py.Interp, self Value) (Value, error) { return py.Self[Range](self).iterateBackwards(), nil })
	d.Function("count(value, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		_, count, err := py.Self[Range](self).search(t, args[0], true)
		return vm.Int(count), err
	})
	d.Function("index(value, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		first, _, err := py.Self[Range](self).search(t, args[0], false)
		if err != nil || first.IsBound() {
			return first, err
		} else if isPlainInt(args[0]) {
			return Value{}, Complain(t, py.ValueError, "%s is not in range", args[0])
		}
		return Value{}, py.ValueError.New("sequence.index(x): x not in sequence")
	})
	defineSize(d, func(Value) int { return 48 })
}

type longRangeIterator struct {
	vm.Header
	whole *Range
	index Value
}

func (*longRangeIterator) Type() *py.Type { return longRangeIteratorType }

func (it *longRangeIterator) next(*py.Interp) (Value, error) {
	index := bigOf(it.index)
	if index.Cmp(bigOf(it.whole.Length)) >= 0 {
		return Value{}, nil
	}
	it.index = py.NewBigInt(new(big.Int).Add(index, big.NewInt(1)))
	return it.whole.at(index), nil
}

func (it *longRangeIterator) rest() *Range {
	return makeRange(it.whole.at(bigOf(it.index)), it.whole.Stop, it.whole.Step)
}

func nextInRange(it *vm.RangeIterator, _ *py.Interp) (Value, error) {
	if it.Left <= 0 {
		return Value{}, nil
	}
	item := vm.Int(it.Next)
	it.Next += it.Step
	it.Left--
	return item, nil
}

func defineRangeIterators() {
	defineRangeIterator(longRangeIteratorType, (*longRangeIterator).next, (*longRangeIterator).rest)
	defineRangeIterator(py.RangeIteratorType, nextInRange, func(it *vm.RangeIterator) *Range {
		rest := &Range{Start: vm.Int(it.Next), Step: vm.Int(it.Step), Length: vm.Int(it.Left)}
		rest.Stop = rest.at(big.NewInt(it.Left))
		return rest
	})
}

func defineRangeIterator[T any](typ *py.Type, next func(*T, *py.Interp) (Value, error), rest func(*T) *Range) {
	typ.Define(IteratorSlots(next), func(d *py.Definition) {
		d.Unary("__length_hint__", func(_ *py.Interp, self Value) (Value, error) { return rest(py.Self[T](self)).Length, nil })
		d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
			return t.ReduceToIter(vm.Ref(rest(py.Self[T](self))), py.None), nil
		})
	})
}
