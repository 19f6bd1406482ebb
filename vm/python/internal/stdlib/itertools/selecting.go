package itertools

import (
	"math"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// applier is an iterator made from a function and an iterable. Its class decides what it does with them.
type applier struct {
	vm.Header
	class            *py.Type
	function, source Value
	turned           bool // the predicate has been false
}

func (it *applier) Type() *py.Type { return it.class }

func init() {
	defineApplier := func(typ *py.Type, next func(*applier, *py.Interp) (Value, error)) {
		define(typ, "(function, iterable, /)", func(t *py.Interp, args py.Args) (Value, error) {
			source, err := t.Iter(args[1])
			return vm.Ref(&applier{class: typ, function: args[0], source: source}), err
		}, next)
	}
	defineApplier(takeWhileType, (*applier).takeWhile)
	defineApplier(dropWhileType, (*applier).dropWhile)
	defineApplier(starMapType, (*applier).starMap)
	defineApplier(filterFalseType, func(it *applier, t *py.Interp) (Value, error) {
		return container.NextWhere(t, it.source, it.function, false)
	})
	define(compressType, "(data, selectors)", func(t *py.Interp, args py.Args) (Value, error) {
		sources, err := container.Iterators(t, args)
		return vm.Ref(&compressor{sources: sources}), err
	}, (*compressor).next)
	container.DefineAdapter(isliceType, newSlicer, (*slicer).next, nil)
}

// judge is the next item, having noted whether the predicate fails for it.
func (it *applier) judge(t *py.Interp) (Value, error) {
	item, err := t.Next(it.source)
	if !item.IsBound() || it.turned {
		return item, err
	}
	holds, err := t.TruthOf(t.Call(it.function, item))
	if err != nil {
		return Value{}, err
	}
	it.turned = !holds
	return item, nil
}

func (it *applier) takeWhile(t *py.Interp) (Value, error) {
	if it.turned {
		return Value{}, nil
	} else if item, err := it.judge(t); !it.turned {
		return item, err
	}
	return Value{}, nil
}

func (it *applier) dropWhile(t *py.Interp) (Value, error) {
	for {
		if item, err := it.judge(t); !item.IsBound() || it.turned {
			return item, err
		}
	}
}

func (it *applier) starMap(t *py.Interp) (Value, error) {
	item, err := t.Next(it.source)
	if !item.IsBound() {
		return Value{}, err
	}
	args, err := t.Collect(item)
	if err != nil {
		return Value{}, err
	}
	return t.Apply(it.function, Value{}, args, nil)
}

type compressor struct {
	vm.Header
	sources []Value // the data, then the selectors
}

func (*compressor) Type() *py.Type { return compressType }

func (it *compressor) next(t *py.Interp) (Value, error) {
	for {
		item, err := t.Next(it.sources[0])
		if !item.IsBound() {
			return Value{}, err
		}
		selector, err := t.Next(it.sources[1])
		if !selector.IsBound() {
			return Value{}, err
		} else if selected, err := t.Truth(selector); selected || err != nil {
			return item, err
		}
	}
}

type slicer struct {
	vm.Header
	source                    Value // unbound once it has ended
	taken, wanted, stop, step int
}

func (*slicer) Type() *py.Type { return isliceType }

func newSlicer(t *py.Interp, class *py.Type, args []Value, keywords []string) (Value, error) {
	args, err := container.PositionalOnly(isliceType, class, args, keywords)
	if err == nil {
		err = py.CheckCount("islice", len(args), 2, 4)
	}
	if err != nil {
		return Value{}, err
	}
	start, stop, step := args[1], py.Args(args).Get(2), py.Args(args).Get(3)
	if len(args) == 2 {
		start, stop = stop, start
	}
	read := func(arg Value, otherwise, least int, complaint string) int {
		if err != nil || py.OrNone(arg).IsNone() {
			return otherwise
		}
		n, failure := t.Int(arg)
		if err = failure; py.Matches(err, py.ExceptionType) || err == nil && n < least {
			err = py.ValueError.New("%s", complaint)
		}
		return n
	}
	const bounds = " for islice() must be None or an integer: 0 <= x <= sys.maxsize."
	if stop.IsInt() && stop.Int() < -1 {
		return Value{}, py.ValueError.New("Indices" + bounds)
	}
	it := &slicer{stop: read(stop, math.MaxInt, 0, "Stop argument"+bounds)}
	it.wanted = read(start, 0, 0, "Indices"+bounds)
	if it.step = read(step, 1, 1, "Step for islice() must be a positive integer or None."); err == nil {
		it.source, err = t.Iter(args[0])
	}
	return vm.Ref(it), err
}

func (it *slicer) Step(t *py.Interp, _ *vm.Tuple) (Value, error) {
	return container.EndingAtStop(it.next(t))
}

func (it *slicer) next(t *py.Interp) (item Value, err error) {
	for it.source.IsBound() && (it.taken < it.wanted || it.taken < it.stop) {
		if item, err = t.Next(it.source); !item.IsBound() {
			break
		} else if it.taken++; it.taken > it.wanted {
			it.wanted += min(it.step, it.stop-it.wanted)
			return item, nil
		}
	}
	it.source = Value{}
	return Value{}, err
}
