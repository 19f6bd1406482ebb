package itertools

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

func init() {
	container.DefineAdapter(chainType, func(t *py.Interp, class *py.Type, args []Value, keywords []string) (Value, error) {
		iterables, err := container.PositionalOnly(chainType, class, args, keywords)
		if err != nil {
			return Value{}, err
		}
		return newChain(t, t.NewTuple(iterables...))
	}, (*chain).next, nil)
	chainType.Define(nil, func(d *py.Definition) {
		d.Subscriptable()
		d.ClassMethod("from_iterable(iterables, /)", func(t *py.Interp, class Value, args py.Args) (Value, error) {
			made, err := newChain(t, args[0])
			return t.Wrap(py.Self[py.Type](class), made), err
		})
	})
	container.DefineAdapter(zipLongestType, newLongZipper, (*longZipper).next, nil)
	define(accumulateType, "(iterable, func=, *, initial=)", func(t *py.Interp, args py.Args) (Value, error) {
		source, err := t.Iter(args[0])
		it := &accumulator{source: source, function: py.OrNone(args.Get(1)), initial: args.Given(2)}
		if it.initial {
			it.total = args[2]
		}
		return vm.Ref(it), err
	}, (*accumulator).next)
	define(pairwiseType, "(iterable, /)", func(t *py.Interp, args py.Args) (Value, error) {
		source, err := t.Iter(args[0])
		return vm.Ref(&pairer{source: source}), err
	}, (*pairer).next)
}

type chain struct {
	vm.Header
	iterables, current Value // each unbound once it has ended
}

func (*chain) Type() *py.Type { return chainType }

func newChain(t *py.Interp, iterables Value) (Value, error) {
	source, err := t.Iter(iterables)
	return vm.Ref(&chain{iterables: source}), err
}

func (it *chain) Step(t *py.Interp, _ *vm.Tuple) (Value, error) {
	return container.EndingAtStop(it.next(t))
}

func (it *chain) next(t *py.Interp) (Value, error) {
	for it.iterables.IsBound() {
		if !it.current.IsBound() {
			iterable, err := t.Next(it.iterables)
			if iterable.IsBound() {
				it.current, err = t.Iter(iterable)
			}
			if err != nil || !iterable.IsBound() {
				it.iterables = Value{}
				return Value{}, err
			}
		}
		if item, err := t.Next(it.current); item.IsBound() || err != nil {
			return item, err
		}
		it.current = Value{}
	}
	return Value{}, nil
}

type longZipper struct {
	vm.Header
	sources []Value // each unbound once it has ended
	active  int
	filler  Value
}

func (*longZipper) Type() *py.Type { return zipLongestType }

func newLongZipper(t *py.Interp, _ *py.Type, args []Value, keywords []string) (Value, error) {
	filler := [1]Value{py.None}
	iterables, err := py.SplitKeywords("zip_longest", args, keywords, filler[:], "fillvalue")
	if err != nil {
		return Value{}, py.TypeError.New("zip_longest() got an unexpected keyword argument")
	}
	sources, err := container.Iterators(t, iterables)
	return vm.Ref(&longZipper{sources: sources, active: len(sources), filler: filler[0]}), err
}

func (it *longZipper) next(t *py.Interp) (Value, error) {
	if it.active <= 0 {
		return Value{}, nil
	}
	tuple := t.BlankTuple(len(it.sources))
	for i, source := range it.sources {
		if tuple.Items[i] = it.filler; !source.IsBound() {
			continue
		}
		item, err := t.Next(source)
		if item.IsBound() {
			tuple.Items[i] = item
			continue
		}
		if it.sources[i], it.active = (Value{}), it.active-1; it.active <= 0 || err != nil {
			it.active = 0
			return Value{}, err
		}
	}
	return vm.Ref(tuple), nil
}

type accumulator struct {
	vm.Header
	source, function, total Value
	initial                 bool // total has yet to be given
}

func (*accumulator) Type() *py.Type { return accumulateType }

func (it *accumulator) next(t *py.Interp) (Value, error) {
	if it.initial {
		it.initial = false
		return it.total, nil
	}
	total, err := t.Next(it.source)
	switch {
	case !total.IsBound():
		return Value{}, err
	case !it.total.IsBound():
	case it.function.IsNone():
		total, err = add(t, it.total, total)
	default:
		total, err = t.Call(it.function, it.total, total)
	}
	if err != nil {
		return Value{}, err
	}
	it.total = total
	return total, nil
}

type pairer struct {
	vm.Header
	source, previous Value
}

func (*pairer) Type() *py.Type { return pairwiseType }

func (it *pairer) pull(t *py.Interp) (item Value, err error) {
	if it.source.IsBound() {
		item, err = t.Next(it.source)
	}
	if it.previous = item; !item.IsBound() {
		it.source = Value{}
	}
	return item, err
}

func (it *pairer) next(t *py.Interp) (first Value, err error) {
	if first = it.previous; !first.IsBound() {
		if first, err = it.pull(t); !first.IsBound() {
			return Value{}, err
		}
	}
	second, err := it.pull(t)
	if !second.IsBound() {
		return Value{}, err
	}
	return t.NewTuple(first, second), nil
}
