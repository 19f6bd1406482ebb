package py

import "notional/vm"

// AsyncItem wraps what an asynchronous generator yields, as against what its awaits pass out.
type AsyncItem struct{ Item Value }

var (
	asendType  = NewType("async_generator_asend", Final, ObjectType)
	athrowType = NewType("async_generator_athrow", Final, ObjectType)
)

// asyncStep is the awaitable that takes an asynchronous generator to its next yield.
type asyncStep struct {
	vm.Header
	generator *vm.Generator
	sent      Value
	thrown    *Exception

	closing, started, done bool
}

func (s *asyncStep) Type() *Type {
	if s.thrown != nil {
		return athrowType
	}
	return asendType
}

func (s *asyncStep) resume(t *Interp, sent Value, thrown error) (Value, error) {
	switch {
	case s.done && s.thrown != nil:
		return Value{}, RuntimeError.New("cannot reuse already awaited aclose()/athrow()")
	case s.done:
		return Value{}, RuntimeError.New("cannot reuse already awaited __anext__()/asend()")
	case s.thrown != nil && s.generator.Frame == nil:
		s.done = true
		return Value{}, StopIteration.With()
	case s.started || thrown != nil:
	case s.thrown != nil:
		thrown = s.thrown
	case sent.IsNone():
		sent = s.sent
	}
	s.started = true
	result, ended, err := t.Send(s.generator, sent, thrown)
	item, yielded := result.Object().(*AsyncItem)
	s.done = ended || yielded || err != nil
	switch {
	case s.closing && yielded:
		return Value{}, RuntimeError.New("async generator ignored GeneratorExit")
	case s.closing && ended && (err == nil || Matches(err, GeneratorExit)):
		return Value{}, StopIteration.With()
	case yielded:
		return yieldOrStop(item.Item, true, nil)
	case ended && err == nil:
		return Value{}, StopAsyncIteration.With()
	}
	return result, err
}

func init() {
	for _, typ := range []*Type{asendType, athrowType} {
		typ.Define(&Slots{Iter: SelfIter, Next: func(t *Interp, self Value) (Value, error) {
			return Self[asyncStep](self).resume(t, None, nil)
		}}, defineAsyncStep)
	}
	AsyncGeneratorType.Define(nil, func(d *Definition) {
		step := func(signature string, prepare func(t *Interp, s *asyncStep, args Args) error) {
			d.Function(signature, func(t *Interp, self Value, args Args) (Value, error) {
				s := &asyncStep{generator: GeneratorOf(self), sent: None}
				return vm.Ref(s), prepare(t, s, args)
			})
		}
		d.Unary("__aiter__", SelfIter)
		step("__anext__()", func(*Interp, *asyncStep, Args) error { return nil })
		step("asend(value, /)", func(_ *Interp, s *asyncStep, args Args) error { s.sent = args[0]; return nil })
		step("athrow(type, value=, traceback=, /)", func(t *Interp, s *asyncStep, args Args) (err error) {
			s.thrown, err = t.Thrown(args)
			return err
		})
		step("aclose()", func(_ *Interp, s *asyncStep, _ Args) error {
			s.thrown, s.closing = GeneratorExit.With(), true
			return nil
		})
	})
}

func defineAsyncStep(d *Definition) {
	d.Unary("__await__", SelfIter)
	d.Function("send(value, /)", func(t *Interp, self Value, args Args) (Value, error) {
		return Self[asyncStep](self).resume(t, args[0], nil)
	})
	d.Function("throw(type, value=, traceback=, /)", func(t *Interp, self Value, args Args) (Value, error) {
		thrown, err := t.Thrown(args)
		if err != nil {
			return Value{}, err
		}
		return Self[asyncStep](self).resume(t, None, thrown)
	})
	d.Unary("close", func(_ *Interp, self Value) (Value, error) {
		Self[asyncStep](self).done = true
		return None, nil
	})
}

// IsIterableCoroutine reports whether types.coroutine has marked a generator function as fit to await.
func IsIterableCoroutine(function *vm.Closure) bool {
	return ownAttribute(vm.Ref(function), "_is_iterable_coroutine") == True
}
