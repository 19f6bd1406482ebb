package itertools

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

func init() {
	define(batchedType, "(iterable, n, *, strict=)", newBatcher, (*batcher).next)
	define(groupByType, "(iterable, key=)", func(t *py.Interp, args py.Args) (Value, error) {
		source, err := t.Iter(args[0])
		return vm.Ref(&grouper{source: source, function: py.OrNone(args.Get(1))}), err
	}, (*grouper).next)
	groupType.Define(container.IteratorSlots((*group).next), nil)
	define(teeType, "(iterable, /)", func(t *py.Interp, args py.Args) (Value, error) { return newBranch(t, args[0]) }, (*branch).next)
	teeType.Define(nil, func(d *py.Definition) { d.Unary("__copy__", newBranch) })
}

type batcher struct {
	vm.Header
	source Value // unbound once it has ended
	size   int
	strict bool
}

func (*batcher) Type() *py.Type { return batchedType }

func newBatcher(t *py.Interp, args py.Args) (_ Value, err error) {
	it := new(batcher)
	it.size, err = t.Int(args[1])
	if it.strict, err = t.TruthOf(py.OrNone(args.Get(2)), err); err != nil {
		return Value{}, err
	} else if it.size < 1 {
		return Value{}, py.ValueError.New("n must be at least one")
	}
	it.source, err = t.Iter(args[0])
	return vm.Ref(it), err
}

func (it *batcher) next(t *py.Interp) (_ Value, err error) {
	var batch []Value
	for source := it.source; source.IsBound() && len(batch) < it.size; {
		var item Value
		if item, err = t.Next(source); !item.IsBound() {
			break
		}
		batch = append(batch, item)
	}
	if err == nil && it.strict && 0 < len(batch) && len(batch) < it.size {
		err = py.ValueError.New("batched(): incomplete batch")
	}
	if err != nil || len(batch) == 0 {
		it.source = Value{}
		return Value{}, err
	}
	return container.AdoptTuple(t, batch), nil
}

type grouper struct {
	vm.Header
	source, function Value
	item, key        Value // read ahead, or unbound
	latestKey        Value
	current          *group
}

func (*grouper) Type() *py.Type { return groupByType }

func (it *grouper) readAhead(t *py.Interp) (more bool, err error) {
	item, err := t.Next(it.source)
	key := item
	if item.IsBound() && !it.function.IsNone() {
		key, err = t.Call(it.function, item)
	}
	if err != nil || !item.IsBound() {
		return false, err
	}
	it.item, it.key = item, key
	return true, nil
}

func (it *grouper) next(t *py.Interp) (_ Value, err error) {
	for it.current = nil; ; {
		skip := !it.key.IsBound()
		if !skip && it.latestKey.IsBound() {
			if skip, err = t.Equal(it.latestKey, it.key); err != nil {
				return Value{}, err
			}
		}
		if !skip && it.key.IsBound() {
			it.latestKey, it.current = it.key, &group{parent: it, key: it.key}
			return t.NewTuple(it.key, vm.Ref(it.current)), nil
		} else if more, err := it.readAhead(t); !more {
			return Value{}, err
		}
	}
}

type group struct {
	vm.Header
	parent *grouper
	key    Value
}

func (*group) Type() *py.Type { return groupType }

func (it *group) next(t *py.Interp) (item Value, err error) {
	parent := it.parent
	if parent.current != it {
		return Value{}, nil
	} else if !parent.item.IsBound() {
		if more, err := parent.readAhead(t); !more {
			return Value{}, err
		}
	}
	if same, err := t.Equal(it.key, parent.key); !same || err != nil {
		return Value{}, err
	}
	item, parent.item, parent.key = parent.item, Value{}, Value{}
	return item, nil
}

// branch is one of the iterators of a tee. They share a chain of buffers, whose start is collected once all have passed it.
type branch struct {
	vm.Header
	buffer *teeBuffer
	index  int
}

type teeBuffer struct {
	source    Value
	items     []Value
	following *teeBuffer
	reading   bool
}

const teeBufferSize = 256

func (*branch) Type() *py.Type { return teeType }

func newBranch(t *py.Interp, iterable Value) (Value, error) {
	source, err := t.Iter(iterable)
	if other, ok := py.As[branch](source); ok {
		return vm.Ref(&branch{buffer: other.buffer, index: other.index}), nil
	}
	return vm.Ref(&branch{buffer: &teeBuffer{source: source}}), err
}

func tee(t *py.Interp, _ Value, args py.Args) (Value, error) {
	count, err := intArgument(t, args.Get(1), 2)
	if err != nil {
		return Value{}, err
	} else if count < 0 {
		return Value{}, py.ValueError.New("n must be >= 0")
	} else if err := container.ReserveItems(t, count, 4); err != nil {
		return Value{}, err
	}
	branches, source := make([]Value, count), args[0]
	for i := range branches {
		if source, err = newBranch(t, source); err != nil {
			return Value{}, err
		}
		branches[i] = source
	}
	return container.AdoptTuple(t, branches), nil
}

func (it *branch) next(t *py.Interp) (Value, error) {
	if it.index == teeBufferSize {
		if it.buffer.following == nil {
			it.buffer.following = &teeBuffer{source: it.buffer.source}
		}
		it.buffer, it.index = it.buffer.following, 0
	}
	buffer := it.buffer
	if it.index == len(buffer.items) {
		if buffer.reading {
			return Value{}, py.RuntimeError.New("cannot re-enter the tee iterator")
		}
		buffer.reading = true
		item, err := t.Next(buffer.source)
		if buffer.reading = false; !item.IsBound() {
			return Value{}, err
		}
		buffer.items = append(buffer.items, item)
	}
	it.index++
	return buffer.items[it.index-1], nil
}
