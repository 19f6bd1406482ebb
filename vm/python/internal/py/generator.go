package py

import (
	"fmt"

	"notional/vm"
)

// The types of suspended frames.
var (
	GeneratorType        = NewType("generator", Final, ObjectType)
	CoroutineType        = NewType("coroutine", Final, ObjectType)
	AsyncGeneratorType   = NewType("async_generator", Final, ObjectType)
	coroutineWrapperType = NewType("coroutine_wrapper", Final, ObjectType)
)

func (info *CodeInfo) generatorType() *Type {
	switch {
	case info.AsyncGenerator:
		return AsyncGeneratorType
	case info.Coroutine:
		return CoroutineType
	}
	return GeneratorType
}

// coroutineWrapper is the iterator that a coroutine's __await__ gives.
type coroutineWrapper struct {
	vm.Header
	coroutine *vm.Generator
}

func (*coroutineWrapper) Type() *Type { return coroutineWrapperType }

// GeneratorOf is the suspended frame in a generator, coroutine or coroutine wrapper, or nil.
func GeneratorOf(v Value) *vm.Generator {
	if wrapper, ok := v.Object().(*coroutineWrapper); ok {
		return wrapper.coroutine
	}
	generator, _ := v.Object().(*vm.Generator)
	return generator
}

// IsResumable reports whether a generator is a plain one that waits for its next turn.
func IsResumable(generator *vm.Generator) bool {
	info := InfoOf(generator.Code)
	return generator.Frame != nil && !generator.Running && !info.Coroutine && !info.AsyncGenerator
}

// GeneratorNoun is what error messages call a generator of this code.
func GeneratorNoun(code *vm.Code) string {
	if InfoOf(code).AsyncGenerator {
		return "async generator"
	}
	return InfoOf(code).generatorType().Name
}

// Send resumes a generator with a value, or by raising thrown in it. If it has ended, result is what it returned.
func (t *Interp) Send(generator *vm.Generator, sent Value, thrown error) (result Value, ended bool, err error) {
	switch {
	case generator.Running:
		return result, false, ValueError.New("%s already executing", GeneratorNoun(generator.Code))
	case generator.Frame == nil && InfoOf(generator.Code).Coroutine:
		return result, true, RuntimeError.New("cannot reuse already awaited coroutine")
	case generator.Frame == nil:
		return None, true, thrown
	case !generator.Started && thrown == nil && !sent.IsNone():
		return result, false, TypeError.New("can't send non-None value to a just-started %s", GeneratorNoun(generator.Code))
	}
	result, err = t.Resume(generator, sent, thrown)
	return result, generator.Frame == nil, err
}

// yieldOrStop turns the end of a generator into StopIteration.
func yieldOrStop(result Value, ended bool, err error) (Value, error) {
	switch {
	case err != nil || !ended:
		return result, err
	case result.IsNone():
		return Value{}, StopIteration.With()
	}
	return Value{}, StopIteration.With(result)
}

// Advance is a generator's method send.
func (t *Interp) Advance(generator *vm.Generator, sent Value) (Value, error) {
	return yieldOrStop(t.Send(generator, sent, nil))
}

func nextOfGenerator(t *Interp, self Value) (Value, error) {
	result, ended, err := t.Send(GeneratorOf(self), None, nil)
	if ended && err == nil && result.IsNone() {
		return Value{}, nil
	}
	return yieldOrStop(result, ended, err)
}

// Thrown is the exception that the arguments of a generator's throw describe.
func (t *Interp) Thrown(args Args) (*Exception, error) {
	thrown := args[0]
	class, isClass := thrown.Object().(*Type)
	switch {
	case args.Given(2) && TypeOf(args[2]) != TracebackType:
		return nil, TypeError.New("throw() third argument must be a traceback object")
	case !args.Given(1):
	case IsA(thrown, BaseException):
		return nil, TypeError.New("instance exception may not have a separate value")
	case isClass && IsA(args[1], class):
		thrown = args[1]
	case isClass && class.IsSubtype(BaseException):
		values := args[1:2]
		if tuple, ok := As[vm.Tuple](args[1]); ok {
			values = tuple.Items
		}
		var err error
		if thrown, err = t.Call(thrown, values...); err != nil {
			return nil, err
		}
	}
	exception, err := t.Instantiate(thrown, "exceptions must be classes or instances deriving from BaseException, not "+TypeName(thrown))
	if err == nil && args.Given(2) {
		exception.Traceback = Self[Traceback](args[2])
	}
	return exception, err
}

func closeGenerator(t *Interp, self Value) (Value, error) {
	generator := GeneratorOf(self)
	if !generator.Started || generator.Frame == nil {
		generator.Frame = nil
		return None, nil
	}
	result, ended, err := t.Send(generator, None, GeneratorExit.With())
	switch {
	case Matches(err, GeneratorExit):
		return None, nil
	case err == nil && !ended:
		err = RuntimeError.New("%s ignored GeneratorExit", GeneratorNoun(generator.Code))
	}
	return result, err
}

func generatorRepr(t *Interp, self Value) (string, error) {
	return fmt.Sprintf("<%s object %s at %#x>", TypeName(self), InfoOf(GeneratorOf(self).Code).Qualname, t.ID(self)), nil
}

func init() {
	GeneratorType.Define(&Slots{Iter: SelfIter, Next: nextOfGenerator, Repr: generatorRepr}, defineResumption)
	coroutineWrapperType.Define(&Slots{Iter: SelfIter, Next: nextOfGenerator}, defineResumption)
	CoroutineType.Define(&Slots{Repr: generatorRepr}, func(d *Definition) {
		defineResumption(d)
		d.Unary("__await__", func(_ *Interp, self Value) (Value, error) {
			return vm.Ref(&coroutineWrapper{coroutine: GeneratorOf(self)}), nil
		})
	})
	AsyncGeneratorType.Define(&Slots{Repr: generatorRepr}, generatorAttributes("ag_"))
	GeneratorType.Define(nil, generatorAttributes("gi_"))
	CoroutineType.Define(nil, generatorAttributes("cr_"))
}

func defineResumption(d *Definition) {
	d.Function("send(value, /)", func(t *Interp, self Value, args Args) (Value, error) {
		return t.Advance(GeneratorOf(self), args[0])
	})
	d.Function("throw(type, value=, traceback=, /)", func(t *Interp, self Value, args Args) (Value, error) {
		thrown, err := t.Thrown(args)
		if class, ok := args[0].Object().(*Type); ok && class.IsSubtype(BaseException) && len(args) == 1 && Matches(err, BaseException) {
			thrown, err = AsException(err), nil // a failure to make the exception is thrown in its place
		}
		if err != nil {
			return Value{}, err
		}
		return yieldOrStop(t.Send(GeneratorOf(self), None, thrown))
	})
	d.Unary("close", closeGenerator)
}

func generatorAttributes(prefix string) func(*Definition) {
	return func(d *Definition) {
		attribute := func(name string, read func(*vm.Generator) Value) {
			d.Property(name, func(_ *Interp, self Value) (Value, error) { return read(GeneratorOf(self)), nil }, nil)
		}
		attribute("__name__", func(g *vm.Generator) Value { return NewStr(g.Code.Name) })
		attribute("__qualname__", func(g *vm.Generator) Value { return NewStr(InfoOf(g.Code).Qualname) })
		attribute(prefix+"code", func(g *vm.Generator) Value { return vm.Ref(g.Code) })
		attribute(prefix+"running", func(g *vm.Generator) Value { return vm.Bool(g.Running) })
		attribute(prefix+"suspended", func(g *vm.Generator) Value { return vm.Bool(g.Started && !g.Running && g.Frame != nil) })
	}
}
