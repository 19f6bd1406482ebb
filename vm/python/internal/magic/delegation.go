package magic

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// delegation is one `yield from` or `await` in progress.
type delegation struct {
	iterator Value
	result   Value
}

// Starting a delegation.
var (
	YieldFrom = define("yield_from", "", func(t *py.Interp, iterable, _, _ Value) (Value, error) {
		if py.TypeOf(iterable) == py.CoroutineType {
			if !py.IsIterableCoroutine(t.Top.Closure) {
				return Value{}, py.TypeError.New("cannot 'yield from' a coroutine object in a non-coroutine generator")
			}
			return vm.Ref(&delegation{iterator: iterable}), nil
		}
		iterator, err := t.Iter(iterable)
		return vm.Ref(&delegation{iterator: iterator}), err
	})
	Await      = awaiter("object %s can't be used in 'await' expression")
	AwaitEntry = awaiter("'async with' received an object from __aenter__ that does not implement __await__: %s")
	AwaitExit  = awaiter("'async with' received an object from __aexit__ that does not implement __await__: %s")
)

// The steps of a delegation. Send and Throw give the next item to pass out, or raise vm.ErrExhausted.
var (
	Send  = direct("send", "", send)
	Throw = define("throw", "", throw)
	// Outcome takes what Send or Throw raised, and gives the delegation's result or raises it again.
	Outcome = define("outcome", "", func(_ *py.Interp, progress, caught, _ Value) (Value, error) {
		d := py.Self[delegation](progress)
		if generator, ok := d.iterator.Object().(*vm.Generator); ok && !d.result.IsBound() {
			d.result = generator.Result
		}
		return d.result, unlessExhausted(caught)
	})
	// LeaveGenerator keeps an exception that escapes a generator from looking like its end.
	LeaveGenerator = define("leave_generator", "", func(t *py.Interp, escaped, _, _ Value) (Value, error) {
		for _, stop := range []*py.Type{py.StopIteration, py.StopAsyncIteration} {
			if py.IsA(escaped, stop) && (stop == py.StopIteration || py.InfoOf(t.Top.Code).AsyncGenerator) {
				failure, cause := py.RuntimeError.New("%s raised %s", py.GeneratorNoun(t.Top.Code), stop.Name), py.Self[py.Exception](escaped)
				failure.Cause, failure.Context, failure.SuppressContext = cause, cause, true
				return failure.Value(), nil
			}
		}
		return escaped, nil
	})
)

// Asynchronous loops.
var (
	AsyncIter = define("aiter", "", func(t *py.Interp, iterable, _, _ Value) (Value, error) {
		iterator, err := t.TrySpecial(iterable, "__aiter__")
		switch {
		case err != nil:
		case !iterator.IsBound():
			err = py.TypeError.New("'async for' requires an object with __aiter__ method, got %s", py.TypeName(iterable))
		case !py.TypeOf(iterator).Lookup("__anext__").IsBound():
			err = py.TypeError.New("'async for' received an object from __aiter__ that does not implement __anext__: %s", py.TypeName(iterator))
		}
		return iterator, err
	})
	AsyncNext = define("anext", "", func(t *py.Interp, iterator, _, _ Value) (Value, error) {
		awaitable, err := t.CallSpecial(iterator, "__anext__")
		if err != nil {
			return Value{}, err
		}
		return await(t, awaitable, "'async for' received an invalid object from __anext__: %s")
	})
	EndAsyncLoop = define("end_loop", "", func(_ *py.Interp, caught, _, _ Value) (Value, error) {
		if py.IsA(caught, py.StopAsyncIteration) {
			return py.None, nil
		}
		return Value{}, unlessExhausted(caught)
	})
	// AsyncItem tells what an asynchronous generator yields from what its awaits pass out.
	AsyncItem = define("async_item", "", func(_ *py.Interp, item, _, _ Value) (Value, error) {
		return vm.Ref(&py.AsyncItem{Item: item}), nil
	})
)

func awaiter(complaint string) *vm.Magic {
	return define("await", "", func(t *py.Interp, awaitable, _, _ Value) (Value, error) { return await(t, awaitable, complaint) })
}

func await(t *py.Interp, awaitable Value, complaint string) (Value, error) {
	if generator, ok := awaitable.Object().(*vm.Generator); ok {
		isCoroutine := py.InfoOf(generator.Code).Coroutine
		if isCoroutine && generator.Started && generator.Frame != nil && !generator.Running {
			return Value{}, py.RuntimeError.New("coroutine is being awaited already")
		} else if isCoroutine || generator.Frame != nil && py.IsIterableCoroutine(generator.Frame.Closure) {
			return vm.Ref(&delegation{iterator: awaitable}), nil
		}
	}
	iterator, err := t.TrySpecial(awaitable, "__await__")
	switch {
	case err != nil:
	case !iterator.IsBound():
		err = py.TypeError.New(complaint, py.TypeName(awaitable))
	case py.TypeOf(iterator) == py.CoroutineType:
		err = py.TypeError.New("__await__() returned a coroutine")
	case py.TypeOf(iterator).Next == nil:
		err = py.TypeError.New("__await__() returned non-iterator of type '%s'", py.TypeName(iterator))
	}
	return vm.Ref(&delegation{iterator: iterator}), err
}

// step reads what the inner iterator did.
func (d *delegation) step(t *py.Interp, item Value, ended bool, err error) (Value, error) {
	if py.Matches(err, py.StopIteration) {
		ended = true
		item, err = t.GetAttr(py.AsException(err).Value(), "value")
	}
	if err == nil && ended {
		d.result, err = py.OrNone(item), vm.ErrExhausted
	}
	return item, err
}

func send(m *vm.Machine, progress, sent, _ Value) (item Value, err error) {
	d := progress.Object().(*delegation)
	if generator, ok := d.iterator.Object().(*vm.Generator); ok && generator.Frame != nil && !generator.Running && (generator.Started || sent.IsNone()) {
		return m.TailResume(generator, sent)
	}
	t, ended := py.Of(m), false
	if generator, next := py.GeneratorOf(d.iterator), py.TypeOf(d.iterator).Next; generator != nil {
		item, ended, err = t.Send(generator, sent, nil)
	} else if sent.IsNone() && next != nil {
		item, err = next(t, d.iterator)
		ended = !item.IsBound()
	} else {
		item, err = t.CallMethod(d.iterator, "send", sent)
	}
	return d.step(t, item, ended, err)
}

func throw(t *py.Interp, progress, thrown, _ Value) (Value, error) {
	d, exception := py.Self[delegation](progress), py.Self[py.Exception](thrown)
	closing := py.Matches(exception, py.GeneratorExit)
	name := "throw"
	if closing {
		name = "close"
	}
	method, err := t.FindAttr(d.iterator, name)
	if method.IsBound() && closing {
		_, err = t.Call(method)
	} else if method.IsBound() {
		exception.Traceback = exception.Traceback.Next // this frame will be passed again on the way out
		item, err := t.Call(method, thrown)
		return d.step(t, item, false, err)
	}
	if err != nil {
		return Value{}, err
	}
	exception.Traceback = exception.Traceback.Next
	return Value{}, exception
}
