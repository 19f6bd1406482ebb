package itertools

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

func init() {
	define(countType, "(start=, step=)", newCounter, (*counter).next)
	countType.Repr = func(t *py.Interp, self Value) (string, error) {
		it := py.Self[counter](self)
		if step, ok := py.AsInt(it.step); ok && step == 1 {
			return callRepr(t, self, it.count)
		}
		return callRepr(t, self, it.count, it.step)
	}
	define(cycleType, "(iterable, /)", func(t *py.Interp, args py.Args) (Value, error) {
		source, err := t.Iter(args[0])
		return vm.Ref(&cycler{source: source}), err
	}, (*cycler).next)
	define(repeatType, "(object, times=)", func(t *py.Interp, args py.Args) (Value, error) {
		times, err := intArgument(t, args.Get(1), 0)
		return vm.Ref(&repeater{item: args[0], left: max(times, 0), endless: !args.Get(1).IsBound()}), err
	}, (*repeater).next)
	repeatType.Repr = func(t *py.Interp, self Value) (string, error) {
		if it := py.Self[repeater](self); !it.endless {
			return callRepr(t, self, it.item, vm.Int(it.left))
		}
		return callRepr(t, self, py.Self[repeater](self).item)
	}
	repeatType.Define(nil, func(d *py.Definition) {
		d.Unary("__length_hint__", func(_ *py.Interp, self Value) (Value, error) {
			if it := py.Self[repeater](self); !it.endless {
				return vm.Int(it.left), nil
			}
			return Value{}, py.TypeError.New("len() of unsized object")
		})
	})
}

func callRepr(t *py.Interp, self Value, args ...Value) (string, error) {
	return container.CallRepr(t, py.TypeOf(self).ShortName(), args, nil)
}

type counter struct {
	vm.Header
	count, step Value
}

func (*counter) Type() *py.Type { return countType }

func newCounter(_ *py.Interp, args py.Args) (Value, error) {
	parts := [2]Value{vm.Int(0), vm.Int(1)}
	for i, arg := range args {
		if !arg.IsBound() {
			continue
		} else if !container.IsNumber(arg) {
			return Value{}, py.TypeError.New("a number is required")
		}
		parts[i] = arg
	}
	if start, ok := py.AsInt(parts[0]); ok && parts[1].IsInt() && parts[1].Int() == 1 {
		parts[0] = vm.Int(start)
	}
	return vm.Ref(&counter{count: parts[0], step: parts[1]}), nil
}

func (it *counter) Step(t *py.Interp, _ *vm.Tuple) (Value, error) {
	return container.EndingAtStop(it.next(t))
}

func (it *counter) next(t *py.Interp) (Value, error) {
	count := it.count
	following, err := add(t, count, it.step)
	if err != nil {
		return Value{}, err
	}
	it.count = following
	return count, nil
}

func add(t *py.Interp, a, b Value) (Value, error) {
	if sum := a.Int() + b.Int(); a.IsInt() && b.IsInt() && sum > a.Int() == (b.Int() > 0) {
		return vm.Int(sum), nil
	}
	return t.Binary(py.Add, a, b)
}

type cycler struct {
	vm.Header
	source Value // unbound once it has ended
	seen   []Value
	index  int
}

func (*cycler) Type() *py.Type { return cycleType }

func (it *cycler) next(t *py.Interp) (Value, error) {
	if it.source.IsBound() {
		item, err := t.Next(it.source)
		if item.IsBound() {
			it.seen = append(it.seen, item)
		}
		if item.IsBound() || err != nil {
			return item, err
		}
		it.source = Value{}
	}
	if len(it.seen) == 0 {
		return Value{}, nil
	}
	item := it.seen[it.index]
	it.index = (it.index + 1) % len(it.seen)
	return item, nil
}

type repeater struct {
	vm.Header
	item    Value
	left    int
	endless bool
}

func (*repeater) Type() *py.Type { return repeatType }

func (it *repeater) next(*py.Interp) (Value, error) {
	if !it.endless {
		if it.left == 0 {
			return Value{}, nil
		}
		it.left--
	}
	return it.item, nil
}
