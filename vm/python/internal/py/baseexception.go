package py

import "notional/vm"

// raisedValue carries what a label program raises, if that is no exception.
var raisedValue *Type

func init() {
	for _, typ := range BuiltinExceptions {
		typ.inheritsSlots = true
	}
	BaseException.DefineException(func(slots *Slots) {
		*slots = Slots{New: newException, Init: initException, Str: exceptionStr, Repr: exceptionRepr}
	}, defineBaseException)
	raisedValue = NewExceptionType("RaisedValue", BaseException)
	KeyError.DefineException(func(slots *Slots) {
		slots.Str = func(t *Interp, self Value) (string, error) {
			if args := Self[Exception](self).Args; len(args) == 1 {
				return t.Repr(args[0])
			}
			return exceptionStr(t, self)
		}
	}, nil)
	StopIteration.DefineException(nil, func(d *Definition) { d.ExceptionField("value", firstArgument) })
	SystemExit.DefineException(nil, func(d *Definition) {
		d.ExceptionField("code", func(t *Interp, e *Exception) Value {
			if len(e.Args) > 1 {
				return t.NewTuple(e.Args...)
			}
			return firstArgument(t, e)
		})
	})
	defineKeywordFields(NameError, "name")
	defineKeywordFields(AttributeError, "name", "obj")
	defineKeywordFields(ImportError, "name", "path", "name_from")
	ImportError.DefineException(nil, func(d *Definition) { d.ExceptionField("msg", firstArgument) })
}

func firstArgument(_ *Interp, e *Exception) Value { return OrNone(Args(e.Args).Get(0)) }

// ExceptionField adds an attribute kept by Exception.Field. Until it is set, it is what otherwise gives, or None.
func (d *Definition) ExceptionField(name string, otherwise func(*Interp, *Exception) Value) {
	d.Property(name, func(t *Interp, self Value) (Value, error) {
		exception := Self[Exception](self)
		value := exception.Field(name)
		if !value.IsBound() && otherwise != nil {
			value = otherwise(t, exception)
		}
		return OrNone(value), nil
	}, func(_ *Interp, self, value Value) error {
		Self[Exception](self).SetField(name, OrNone(value))
		return nil
	})
}

func defineKeywordFields(typ *Type, names ...string) {
	typ.DefineException(func(slots *Slots) {
		slots.Init = func(t *Interp, self Value, args []Value, keywords []string) error {
			values := make([]Value, len(names))
			positional, err := SplitKeywords(typ.Name, args, keywords, values, names...)
			if err != nil {
				return err
			}
			for i, name := range names {
				Self[Exception](self).SetField(name, values[i])
			}
			return initException(t, self, positional, nil)
		}
	}, func(d *Definition) {
		for _, name := range names {
			d.ExceptionField(name, nil)
		}
	})
}

func newException(t *Interp, class *Type, args []Value, keywords []string) (Value, error) {
	exception := class.With(args[:len(args)-len(keywords)]...)
	exception.Header = t.NewHeader()
	return vm.Ref(exception), nil
}

func initException(_ *Interp, self Value, args []Value, keywords []string) error {
	if len(keywords) > 0 {
		return TypeError.New("%s() takes no keyword arguments", TypeName(self))
	}
	Self[Exception](self).setArgs(args)
	return nil
}

func exceptionStr(t *Interp, self Value) (string, error) {
	switch args := Self[Exception](self).Args; len(args) {
	case 0:
		return "", nil
	case 1:
		return t.Str(args[0])
	default:
		return t.Repr(t.NewTuple(args...))
	}
}

func exceptionRepr(t *Interp, self Value) (string, error) {
	args, err := t.JoinReprs(Self[Exception](self).Args)
	return TypeOf(self).ShortName() + "(" + args + ")", err
}

func defineBaseException(d *Definition) {
	property := func(name string, get func(*Interp, *Exception) Value, set func(*Interp, *Exception, Value) error) {
		d.Property(name, func(t *Interp, self Value) (Value, error) { return get(t, Self[Exception](self)), nil },
			func(t *Interp, self, value Value) error {
				if !value.IsBound() {
					return TypeError.New("%s may not be deleted", name)
				}
				return set(t, Self[Exception](self), value)
			})
	}
	link := func(place **Exception, role string, value Value) error {
		exception, ok := value.Object().(*Exception)
		if !ok && !value.IsNone() {
			return TypeError.New("exception %s must be None or derive from BaseException", role)
		}
		*place = exception
		return nil
	}
	property("args", func(t *Interp, e *Exception) Value { return t.NewTuple(e.Args...) }, func(t *Interp, e *Exception, value Value) error {
		args, err := t.Collect(value)
		if err == nil {
			e.Args = args
		}
		return err
	})
	property("__context__", func(_ *Interp, e *Exception) Value { return e.Context.Value() },
		func(_ *Interp, e *Exception, value Value) error { return link(&e.Context, "context", value) })
	property("__cause__", func(_ *Interp, e *Exception) Value { return e.Cause.Value() }, func(_ *Interp, e *Exception, value Value) error {
		e.SuppressContext = true
		return link(&e.Cause, "cause", value)
	})
	property("__suppress_context__", func(_ *Interp, e *Exception) Value { return vm.Bool(e.SuppressContext) },
		func(_ *Interp, e *Exception, value Value) error {
			if !value.IsBool() {
				return TypeError.New("attribute value type must be bool")
			}
			e.SuppressContext = value == True
			return nil
		})
	property("__traceback__", func(_ *Interp, e *Exception) Value { return e.Traceback.Value() }, setTraceback)
	d.DictProperty()
	d.Function("__setstate__(state, /)", func(t *Interp, self Value, args Args) (Value, error) {
		state, ok := AsDict(args[0])
		if args[0].IsNone() {
			return None, nil
		} else if !ok {
			return Value{}, TypeError.New("state is not a dictionary")
		}
		for key, value := range state.All() {
			name, err := AttributeName(key)
			if err == nil {
				err = t.SetAttr(self, name, value)
			}
			if err != nil {
				return Value{}, err
			}
		}
		return None, nil
	})
	d.Function("with_traceback(traceback, /)", func(t *Interp, self Value, args Args) (Value, error) {
		return self, setTraceback(t, Self[Exception](self), args[0])
	})
	d.Function("add_note(note, /)", func(t *Interp, self Value, args Args) (Value, error) {
		if !IsA(args[0], StrType) {
			return Value{}, TypeError.New("note must be a str, not '%s'", TypeName(args[0]))
		} else if !Self[Exception](self).AddNote(t, Text(args[0])) {
			return Value{}, TypeError.New("Cannot add note: __notes__ is not a list")
		}
		return None, nil
	})
}

// Value is the traceback as a Python value, and None for nil.
func (tb *Traceback) Value() Value {
	if tb == nil {
		return None
	}
	return vm.Ref(tb)
}

func setTraceback(_ *Interp, e *Exception, value Value) error {
	traceback, ok := value.Object().(*Traceback)
	if !ok && !value.IsNone() {
		return TypeError.New("__traceback__ must be a traceback or None")
	}
	e.Traceback = traceback
	return nil
}
