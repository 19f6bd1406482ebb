package py

import "notional/vm"

var indexIteratorType = NewType("iterator", Final, ObjectType)

// indexIterator iterates over something that only has __getitem__.
type indexIterator struct {
	vm.Header
	sequence Value // unbound once it has ended
	index    int
}

func (*indexIterator) Type() *Type { return indexIteratorType }

func init() {
	indexIteratorType.Define(&Slots{Iter: SelfIter, Next: func(t *Interp, self Value) (Value, error) {
		walker := Self[indexIterator](self)
		if !walker.sequence.IsBound() {
			return Value{}, nil
		}
		item, err := t.GetItem(walker.sequence, vm.Int(walker.index))
		if Matches(err, IndexError) || Matches(err, StopIteration) {
			walker.sequence = Value{}
			return Value{}, nil
		} else if err == nil {
			walker.index++
		}
		return item, err
	}}, defineIndexIterator)
}

func defineIndexIterator(d *Definition) {
	d.Unary("__length_hint__", func(t *Interp, self Value) (Value, error) {
		walker := Self[indexIterator](self)
		if !walker.sequence.IsBound() {
			return vm.Int(0), nil
		} else if TypeOf(walker.sequence).Len == nil {
			return NotImplemented, nil
		}
		length, err := t.Len(walker.sequence)
		return vm.Int(max(0, length-walker.index)), err
	})
	d.Unary("__reduce__", func(t *Interp, self Value) (Value, error) {
		if walker := Self[indexIterator](self); walker.sequence.IsBound() {
			return t.ReduceToIter(walker.sequence, vm.Int(walker.index)), nil
		}
		return t.ReduceToIter(t.NewTuple()), nil
	})
	d.Function("__setstate__(index, /)", func(t *Interp, self Value, args Args) (Value, error) {
		index, err := t.Int(args[0])
		if err == nil {
			Self[indexIterator](self).index = max(0, index)
		}
		return None, err
	})
}
