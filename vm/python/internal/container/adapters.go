package container

import (
	"math"
	"strconv"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// The iterator types that are builtins.
var (
	EnumerateType = py.NewType("enumerate", 0, py.ObjectType)
	ZipType       = py.NewType("zip", 0, py.ObjectType)
	MapType       = py.NewType("map", 0, py.ObjectType)
	FilterType    = py.NewType("filter", 0, py.ObjectType)
	ReversedType  = py.NewType("reversed", 0, py.ObjectType)
)

// DefineAdapter defines an iterator that the program makes by calling its type.
// Arguments, unless nil, gives those of a call that makes one in the same state.
func DefineAdapter[T any](
	typ *py.Type, construct func(*py.Interp, *py.Type, []Value, []string) (Value, error),
	next func(it *T, t *py.Interp) (Value, error), arguments func(it *T) []Value,
) {
	slots := IteratorSlots(next)
	slots.New = construct
	typ.Define(slots, func(d *py.Definition) {
		if arguments != nil {
			d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
				return Reduction(t, py.TypeOf(self).Value(), arguments(py.Self[T](self))), nil
			})
		}
	})
}

// PositionalOnly is the arguments for the New slot of typ, which takes no keywords unless a subclass has an __init__ for them.
func PositionalOnly(typ, class *py.Type, args []Value, keywords []string) ([]Value, error) {
	if len(keywords) > 0 && class.Lookup("__init__") == typ.Lookup("__init__") {
		return nil, py.TypeError.New("%s() takes no keyword arguments", typ.ShortName())
	}
	return args[:len(args)-len(keywords)], nil
}

// Iterators is iter() of each iterable.
func Iterators(t *py.Interp, iterables []Value) ([]Value, error) {
	return appendIterators(t, make([]Value, 0, len(iterables)), iterables)
}

func appendIterators(t *py.Interp, iterators, iterables []Value) ([]Value, error) {
	for _, iterable := range iterables {
		iterator, err := t.Iter(iterable)
		if err != nil {
			return nil, err
		}
		iterators = append(iterators, iterator)
	}
	return iterators, nil
}

func init() {
	DefineAdapter(EnumerateType, py.NewWith("enumerate(iterable=, start=)", newEnumerator), (*enumerator).next,
		func(it *enumerator) []Value { return []Value{it.source, it.count} })
	EnumerateType.Define(nil, (*py.Definition).Subscriptable)
	DefineAdapter(ZipType, newZipper, (*zipper).next, nil)
	ZipType.Define(nil, defineZipState)
	DefineAdapter(MapType, newMapper, (*mapper).next, func(it *mapper) []Value { return append([]Value{it.function}, it.sources...) })
	DefineAdapter(FilterType, py.NewWith("filter(function, iterable, /)", func(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
		source, err := t.Iter(args[1])
		return vm.Ref(&filterer{predicate: args[0], source: source}), err
	}), (*filterer).next, func(it *filterer) []Value { return []Value{it.predicate, it.source} })
	DefineAdapter(ReversedType, py.NewWith("reversed(sequence, /)", newReverser), (*reverser).next, nil)
	ReversedType.Define(nil, defineReverserState)
}

type enumerator struct {
	vm.Header
	source, count Value
}

func (*enumerator) Type() *py.Type { return EnumerateType }

func newEnumerator(t *py.Interp, _ *py.Type, args py.Args) (_ Value, err error) {
	it := &enumerator{count: vm.Int(0)}
	if !args.Get(0).IsBound() {
		return Value{}, py.TypeError.New("enumerate() missing required argument 'iterable'")
	} else if args.Get(1).IsBound() {
		if it.count, err = t.Index(args[1]); err != nil {
			return Value{}, err
		}
	}
	it.source, err = t.Iter(args[0])
	return vm.Ref(it), err
}

func (it *enumerator) next(t *py.Interp) (Value, error) { return it.Step(t, nil) }

func (it *enumerator) Expected(depth int) int { return py.Expected(it.source, depth) }

func (it *enumerator) Step(t *py.Interp, spare *vm.Tuple) (Value, error) {
	if source, count := listAhead(it.source), it.count; source != nil && count.IsInt() && count.Int() < math.MaxInt64 {
		it.count = vm.Int(count.Int() + 1)
		return t.Pair(spare, count, takeAhead(source)), nil
	}
	item, err := t.Next(it.source)
	if !item.IsBound() {
		return Value{}, err
	}
	count := it.count
	if count.IsInt() && count.Int() < math.MaxInt64 {
		it.count = vm.Int(count.Int() + 1)
	} else if it.count, err = t.Binary(py.Add, count, vm.Int(1)); err != nil {
		it.count = count
		return Value{}, err
	}
	return t.Pair(spare, count, item), nil
}

type zipper struct {
	vm.Header
	sources []Value
	room    [2]Value // for sources
	strict  bool
}

func (*zipper) Type() *py.Type { return ZipType }

func newZipper(t *py.Interp, _ *py.Type, args []Value, keywords []string) (Value, error) {
	strict := [1]Value{py.False}
	iterables, err := py.SplitKeywords("zip", args, keywords, strict[:], "strict")
	it := new(zipper)
	if it.strict, err = t.TruthOf(strict[0], err); err == nil {
		it.sources, err = appendIterators(t, it.room[:0], iterables)
	}
	return vm.Ref(it), err
}

func (it *zipper) next(t *py.Interp) (Value, error) {
	if len(it.sources) == 0 {
		return Value{}, nil
	}
	tuple := t.BlankTuple(len(it.sources))
	for i, source := range it.sources {
		item, err := t.Next(source)
		if !item.IsBound() {
			if err == nil && it.strict {
				err = it.checkAllEnded(t, i)
			}
			return Value{}, err
		}
		tuple.Items[i] = item
	}
	return vm.Ref(tuple), nil
}

func (it *zipper) Expected(depth int) int { return fewestExpected(it.sources, depth) }

func fewestExpected(iterators []Value, depth int) (fewest int) {
	for i, iterator := range iterators {
		if expected := py.Expected(iterator, depth); i == 0 || expected < fewest {
			fewest = expected
		}
	}
	return fewest
}

func (it *zipper) Step(t *py.Interp, spare *vm.Tuple) (Value, error) {
	if len(it.sources) != 2 || it.strict {
		return it.next(t)
	}
	if left, right := listAhead(it.sources[0]), listAhead(it.sources[1]); left != nil && right != nil && left != right {
		return t.Pair(spare, takeAhead(left), takeAhead(right)), nil
	}
	first, err := t.Next(it.sources[0])
	if !first.IsBound() {
		return Value{}, err
	}
	second, err := t.Next(it.sources[1])
	if !second.IsBound() {
		return Value{}, err
	}
	return t.Pair(spare, first, second), nil
}

func (it *zipper) checkAllEnded(t *py.Interp, ended int) error {
	mismatch := func(index int, how string) error {
		earlier := " 1"
		if index > 1 {
			earlier = "s 1-" + strconv.Itoa(index)
		}
		return py.ValueError.New("zip() argument %d is %s than argument%s", index+1, how, earlier)
	}
	if ended > 0 {
		return mismatch(ended, "shorter")
	}
	for i, source := range it.sources[1:] {
		if item, err := t.Next(source); err != nil {
			return err
		} else if item.IsBound() {
			return mismatch(i+1, "longer")
		}
	}
	return nil
}

func defineZipState(d *py.Definition) {
	d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
		it := py.Self[zipper](self)
		return Reduction(t, py.TypeOf(self).Value(), it.sources, vm.Bool(it.strict)), nil
	})
	d.Function("__setstate__(strict, /)", func(t *py.Interp, self Value, args py.Args) (_ Value, err error) {
		py.Self[zipper](self).strict, err = t.Truth(args[0])
		return py.None, err
	})
}

type mapper struct {
	vm.Header
	function Value
	sources  []Value
	room     [1]Value // for sources
}

func (*mapper) Type() *py.Type { return MapType }

func newMapper(t *py.Interp, class *py.Type, args []Value, keywords []string) (Value, error) {
	args, err := PositionalOnly(MapType, class, args, keywords)
	if err != nil {
		return Value{}, err
	} else if len(args) < 2 {
		return Value{}, py.TypeError.New("map() must have at least two arguments.")
	}
	it := &mapper{function: args[0]}
	it.sources, err = appendIterators(t, it.room[:0], args[1:])
	return vm.Ref(it), err
}

func (it *mapper) next(t *py.Interp) (Value, error) {
	if len(it.sources) == 1 {
		item, err := t.Next(it.sources[0])
		if !item.IsBound() {
			return Value{}, err
		}
		return t.Call(it.function, item)
	}
	args := make([]Value, 0, 4)
	for _, source := range it.sources {
		item, err := t.Next(source)
		if !item.IsBound() {
			return Value{}, err
		}
		args = append(args, item)
	}
	return t.Call(it.function, args...)
}

func (it *mapper) Expected(depth int) int { return fewestExpected(it.sources, depth) }

func (it *mapper) Step(t *py.Interp, _ *vm.Tuple) (Value, error) { return EndingAtStop(it.next(t)) }

// EndingAtStop takes a StopIteration from a function that an adapter calls for the adapter's own end.
func EndingAtStop(item Value, err error) (Value, error) {
	if err == nil {
		return item, nil
	} else if py.Matches(err, py.StopIteration) {
		err = nil
	}
	return Value{}, err
}

type filterer struct {
	vm.Header
	predicate, source Value
}

func (*filterer) Type() *py.Type { return FilterType }

func (it *filterer) next(t *py.Interp) (Value, error) {
	return NextWhere(t, it.source, it.predicate, true)
}

func (it *filterer) Step(t *py.Interp, _ *vm.Tuple) (Value, error) {
	return EndingAtStop(NextWhere(t, it.source, it.predicate, true))
}

// NextWhere is the next item of an iterator for which a predicate, or None for the item itself, has the wanted truth.
func NextWhere(t *py.Interp, source, predicate Value, wanted bool) (Value, error) {
	for {
		item, err := t.Next(source)
		if !item.IsBound() {
			return Value{}, err
		}
		verdict := item
		if !predicate.IsNone() {
			verdict, err = t.Call(predicate, item)
		}
		if err == nil && (verdict.IsBool() || verdict.IsInt()) {
			if (verdict.Int() != 0) == wanted {
				return item, nil
			}
		} else if truth, err := t.TruthOf(verdict, err); err != nil {
			return Value{}, err
		} else if truth == wanted {
			return item, nil
		}
	}
}

type reverser struct {
	vm.Header
	sequence Value
	left     int
}

func (*reverser) Type() *py.Type { return ReversedType }

func newReverser(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
	typ := py.TypeOf(args[0])
	method := typ.Lookup("__reversed__")
	if method.IsNone() || !method.IsBound() && typ.GetItem == nil {
		return Value{}, py.TypeError.New("'%s' object is not reversible", typ.Name)
	} else if method.IsBound() {
		return t.CallSpecial(args[0], "__reversed__")
	}
	length, err := t.Len(args[0])
	return vm.Ref(&reverser{sequence: args[0], left: length}), err
}

func (it *reverser) next(t *py.Interp) (Value, error) {
	if it.left <= 0 {
		return Value{}, nil
	}
	it.left--
	item, err := t.GetItem(it.sequence, vm.Int(it.left))
	if err != nil {
		it.left = 0
	}
	return py.Ignore(py.IndexError)(item, err)
}

func (it *reverser) Expected(int) int { return it.left }

func defineReverserState(d *py.Definition) {
	d.Unary("__length_hint__", func(t *py.Interp, self Value) (Value, error) {
		it := py.Self[reverser](self)
		if it.left <= 0 {
			return vm.Int(0), nil
		} else if length, err := t.Len(it.sequence); err != nil || length < it.left {
			return vm.Int(0), err
		}
		return vm.Int(it.left), nil
	})
	d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
		it := py.Self[reverser](self)
		return Reduction(t, py.TypeOf(self).Value(), []Value{it.sequence}, vm.Int(it.left-1)), nil
	})
	d.Function("__setstate__(index, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		it := py.Self[reverser](self)
		index, err := t.Int(args[0])
		if err == nil && it.left > 0 {
			it.left = min(index, it.left-1) + 1
		}
		return py.None, err
	})
}
