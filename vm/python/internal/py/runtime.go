package py

import (
	"fmt"

	"notional/vm"
)

// runtime is what the machine asks of Python.
type runtime struct{ t *Interp }

func (r runtime) Call(callee, self Value, args []Value, keywords []string) (Value, error) {
	b, isBuiltin := callee.Object().(*Builtin)
	if !isBuiltin {
		return r.t.callFromClause(callee, self, args, keywords)
	}
	if len(keywords) == 0 && b.signature.accepts(len(args)) {
		receiver := self.Object()
		if b.kind == plain && !self.IsBound() || b.kind == instanceMethod &&
			(b.Owner == StrType && is[Str](receiver) || b.Owner == ListType && is[vm.List](receiver) || b.Owner == DictType && is[Dict](receiver)) {
			return b.function(r.t, self, args)
		}
	} else if b.raw != nil && b.kind == plain && !self.IsBound() {
		return b.raw(r.t, self, args, keywords)
	}
	return b.call(r.t, self, args, keywords)
}

func is[T any](object any) bool {
	_, ok := object.(*T)
	return ok
}

func (r runtime) BindArguments(function *vm.Closure, slots []Value, self Value, args []Value, keywords []string) error {
	return r.t.bindArguments(function, slots, self, args, keywords)
}

func (r runtime) Retrieve(object Value, site *vm.Site) (attribute, self Value, err error) {
	return r.t.retrieve(object, site)
}

// LookUp reads a Dynamic name from the mapping in the frame's slot Index, and words the error for an unbound name.
func (r runtime) LookUp(f *vm.Frame, operand *vm.Operand) (Value, error) {
	t, name := r.t, operand.Name
	var failure *Exception
	switch operand.Place {
	case vm.Dynamic:
		if found, err := t.FindName(f.Slots[operand.Index], name); err != nil || found.IsBound() {
			return found, err
		}
		return t.LookUp(f, operand.Otherwise)
	case vm.Global:
		if builtins := f.Code.Globals.Builtins; builtins != nil && builtins.Get(name).IsBound() {
			return builtins.Get(name), nil
		}
		failure = UndefinedName(name)
	case vm.Enclosing:
		failure = NameError.New("cannot access free variable '%s' where it is not associated with a value in enclosing scope", name)
		failure.SetField("name", NewStr(name))
	default:
		failure = UnboundLocal(name)
	}
	failure.blame = operand.Span
	return Value{}, failure
}

// UndefinedName is the NameError for a name that is bound nowhere.
func UndefinedName(name string) *Exception {
	failure := NameError.New("name '%s' is not defined", name)
	failure.SetField("name", NewStr(name))
	return failure
}

// UnboundLocal is the error for a function's own variable that has no value.
func UnboundLocal(name string) *Exception {
	return UnboundLocalError.New("cannot access local variable '%s' where it is not associated with a value", name)
}

// FindName reads a name from the mapping that a class body or exec uses for its locals. It is unbound if absent.
func (t *Interp) FindName(mapping Value, name string) (Value, error) {
	if dict, ok := mapping.Object().(*Dict); ok {
		return dict.GetString(name), nil
	}
	return Ignore(KeyError)(t.GetItem(mapping, NewStr(name)))
}

func (r runtime) Bind(f *vm.Frame, operand *vm.Operand, value Value) error {
	if !value.IsBound() {
		return dropResult(Ignore(KeyError)(None, r.t.DelItem(f.Slots[operand.Index], NewStr(operand.Name))))
	}
	return r.t.SetItem(f.Slots[operand.Index], NewStr(operand.Name), value)
}

func (r runtime) Raise(v Value) error {
	if _, isException := v.Object().(*Exception); r.t.RaisesAnything && !isException {
		return raisedValue.With(v)
	}
	exception, err := r.t.Instantiate(v, "exceptions must derive from BaseException")
	if err != nil {
		return err
	}
	exception.inFlight = r.t.Top.Clause().Reraise
	return exception
}

func (r runtime) Raised(err error, f *vm.Frame) {
	exception := AsException(err)
	r.t.Keep(f)
	span := f.Clause().Span
	if exception.blame.End > 0 {
		span, exception.blame.End = exception.blame, 0
	}
	exception.Traceback = &Traceback{Frame: f, PC: f.PC, Span: span, Next: exception.Traceback}
	if !exception.inFlight {
		exception.inFlight = true
		exception.chainTo(r.t.Handling())
	}
}

func (runtime) Callable(v Value) bool           { return Callable(v) }
func (runtime) IsAttributeError(err error) bool { return Matches(err, AttributeError) }

func (runtime) Caught(err error) Value {
	exception := AsException(err)
	if exception.class == raisedValue {
		return exception.Args[0]
	}
	return vm.Ref(exception)
}

func (runtime) TooDeep() error     { return RecursionError.New("maximum recursion depth exceeded") }
func (runtime) Interrupted() error { return KeyboardInterrupt.With() }

func (r runtime) OutOfMemory() error {
	failure := MemoryError.With()
	failure.AddNote(r.t, fmt.Sprintf("notional limits a program's memory to %d MiB; --max-memory changes that", r.t.MaxMemory>>20))
	return failure
}
