package builtins

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// walker goes through an iterable, without making an iterator for a list or tuple.
type walker struct {
	items    *[]py.Value
	index    int
	iterator py.Value
}

func walk(t *py.Interp, iterable py.Value) (w walker, err error) {
	switch sequence := iterable.Object().(type) {
	case *vm.List:
		w.items = &sequence.Items
	case *vm.Tuple:
		w.items = &sequence.Items
	default:
		w.iterator, err = t.Iter(iterable)
	}
	return w, err
}

// next is unbound at the end, or with an error.
func (w *walker) next(t *py.Interp) (py.Value, error) {
	if w.items == nil {
		return t.Next(w.iterator)
	} else if err := t.Poll(); err != nil || w.index >= len(*w.items) {
		return py.Value{}, err
	}
	w.index++
	return (*w.items)[w.index-1], nil
}

// nextUntaken is next under the rules of py.Interp.NextUntaken.
func (w *walker) nextUntaken(t *py.Interp, take py.Taker, state py.Value) (item, folded py.Value, err error) {
	if w.items == nil {
		return t.NextUntaken(w.iterator, take, state)
	}
	item, err = w.next(t)
	return item, state, err
}

func all(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	found, err := seek(t, args[0], false)
	return vm.Bool(!found), err
}

func anyOf(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	return py.BoolResult(seek(t, args[0], true))
}

// seek reports whether an item has the wanted truth.
func seek(t *py.Interp, iterable py.Value, wanted bool) (bool, error) {
	items, err := walk(t, iterable)
	for err == nil {
		var item py.Value
		var truth bool
		if item, _, err = items.nextUntaken(t, takeUnwanted, vm.Bool(wanted)); !item.IsBound() {
			break
		} else if truth, err = t.Truth(item); truth == wanted {
			return true, err
		}
	}
	return false, err
}

func takeUnwanted(_ *vm.Machine, item, wanted py.Value) (py.Value, error) {
	if (item.IsBool() || item.IsInt()) && vm.Bool(item.Int() != 0) != wanted {
		return wanted, nil
	}
	return py.Value{}, nil
}

// extreme is min or max.
type extreme struct {
	name  string
	beats py.Comparison
	take  py.Taker
}

func takeGreater(_ *vm.Machine, item, best py.Value) (py.Value, error) {
	return betterInt(item, best, item.Int() > best.Int()), nil
}

func takeLess(_ *vm.Machine, item, best py.Value) (py.Value, error) {
	return betterInt(item, best, item.Int() < best.Int()), nil
}

func betterInt(item, best py.Value, beats bool) py.Value {
	if !item.IsInt() {
		return py.Value{}
	} else if beats {
		return item
	}
	return best
}

func (e *extreme) find(t *py.Interp, _ py.Value, args []py.Value, keywords []string) (py.Value, error) {
	if len(args) < 2 || len(keywords) > 0 {
		return e.findInFull(t, args, keywords)
	}
	best := args[0]
	for _, item := range args[1:] {
		if item.IsInt() && best.IsInt() {
			if e.beats == py.Gt && item.Int() > best.Int() || e.beats == py.Lt && item.Int() < best.Int() {
				best = item
			}
		} else if better, err := t.Test(e.beats, item, best); err != nil {
			return py.Value{}, err
		} else if better {
			best = item
		}
	}
	return best, nil
}

func (e *extreme) findInFull(t *py.Interp, args []py.Value, keywords []string) (py.Value, error) {
	var options [2]py.Value
	given, err := py.SplitKeywords(e.name, args, keywords, options[:], "key", "default")
	key, otherwise := py.OrNone(options[0]), options[1]
	var items walker
	switch {
	case len(args) == len(keywords):
		err = py.TypeError.New("%s expected at least 1 argument, got 0", e.name)
	case err != nil:
	case len(given) == 1:
		items, err = walk(t, given[0])
	case otherwise.IsBound():
		err = py.TypeError.New("Cannot specify a default for %s() with multiple positional arguments", e.name)
	default:
		items.items = &given
	}
	if err != nil {
		return py.Value{}, err
	}
	best, err := e.among(t, &items, key)
	if err != nil || best.IsBound() {
		return best, err
	} else if !otherwise.IsBound() {
		err = py.ValueError.New("%s() iterable argument is empty", e.name)
	}
	return otherwise, err
}

func (e *extreme) among(t *py.Interp, items *walker, key py.Value) (best py.Value, _ error) {
	var bestRank py.Value
	for {
		var item py.Value
		var err error
		if key.IsNone() && best.IsInt() {
			item, best, err = items.nextUntaken(t, e.take, best)
			bestRank = best
		} else {
			item, err = items.next(t)
		}
		if !item.IsBound() {
			return best, err
		}
		rank, better := item, true
		if !key.IsNone() {
			rank, err = t.Call(key, item)
		}
		if err == nil && best.IsBound() {
			better, err = t.Test(e.beats, rank, bestRank)
		}
		if err != nil {
			return py.Value{}, err
		} else if better {
			best, bestRank = item, rank
		}
	}
}

func sorted(t *py.Interp, _ py.Value, args []py.Value, keywords []string) (py.Value, error) {
	if err := py.CheckCount("sorted", len(args)-len(keywords), 1, 1); err != nil {
		return py.Value{}, err
	}
	items, err := t.Collect(args[0])
	if err != nil {
		return py.Value{}, err
	}
	list := t.NewList(items)
	if len(keywords) == 0 {
		return list, container.Sort(t, py.Self[vm.List](list), py.None, false)
	}
	_, err = t.Apply(py.ListType.Lookup("sort"), list, args[1:], keywords)
	return list, err
}

func next(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	if generator, ok := args[0].Object().(*vm.Generator); ok && len(args) == 1 && py.IsResumable(generator) {
		return t.Advance(generator, py.None)
	}
	advance := py.TypeOf(args[0]).Next
	if len(args) > 1 || advance == nil {
		item, err := t.Next(args[0])
		if !item.IsBound() {
			item = args.Get(1)
		}
		return item, err
	}
	if err := t.Descend(" while iterating"); err != nil {
		return py.Value{}, err
	}
	item, err := advance(t, args[0]) // not t.Next, which would drop the value of a StopIteration
	if t.Ascend(); err == nil && !item.IsBound() {
		err = py.StopIteration.With()
	}
	return item, err
}

func iter(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	if len(args) == 1 {
		return t.Iter(args[0])
	} else if !py.Callable(args[0]) {
		return py.Value{}, py.TypeError.New("iter(v, w): v must be callable")
	}
	return vm.Ref(&callIterator{t.NewHeader(), args[0], args[1]}), nil
}

var callIteratorType = py.NewType("callable_iterator", py.Final, py.ObjectType)

type callIterator struct {
	vm.Header
	function py.Value // unbound once it has ended
	sentinel py.Value
}

func (*callIterator) Type() *py.Type { return callIteratorType }

func init() {
	callIteratorType.Define(&py.Slots{Iter: py.SelfIter, Next: func(t *py.Interp, self py.Value) (py.Value, error) {
		calls := py.Self[callIterator](self)
		if !calls.function.IsBound() {
			return py.Value{}, nil
		}
		item, err := py.Ignore(py.StopIteration)(t.Call(calls.function))
		ended := err == nil && (!item.IsBound() || !calls.function.IsBound())
		if err == nil && !ended {
			ended, err = t.Equal(calls.sentinel, item)
		}
		if ended {
			calls.function, item = py.Value{}, py.Value{}
		}
		return item, err
	}}, nil)
}

func aiter(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	iterator, err := t.TrySpecial(args[0], "__aiter__")
	if err == nil && !iterator.IsBound() {
		err = py.TypeError.New("'%s' object is not an async iterable", py.TypeName(args[0]))
	} else if err == nil && !py.TypeOf(iterator).Lookup("__anext__").IsBound() {
		err = py.TypeError.New("aiter() returned not an async iterator of type '%s'", py.TypeName(iterator))
	}
	return iterator, err
}

func anext(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	awaitable, err := t.TrySpecial(args[0], "__anext__")
	if err == nil && !awaitable.IsBound() {
		err = py.TypeError.New("'%s' object is not an async iterator", py.TypeName(args[0]))
	}
	if err != nil || len(args) == 1 {
		return awaitable, err
	}
	otherwise := args[1]
	wrap, err := t.ImportFrom("_anext", "or_default")
	if err != nil {
		return py.Value{}, err
	}
	return t.Call(wrap, awaitable, otherwise)
}
