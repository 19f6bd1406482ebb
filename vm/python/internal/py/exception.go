package py

import (
	"fmt"
	"slices"
	"strings"

	"notional/analysis/source"
	"notional/vm"
)

// Exception is an instance of BaseException or any subclass, and the Go error that raises it.
type Exception struct {
	vm.Header
	Args            []Value
	Cause, Context  *Exception
	Traceback       *Traceback
	SuppressContext bool

	// inFlight is set once it has been raised, so that passing through a frame does not change its context.
	inFlight bool
	soleArg  [1]Value // saves Args an allocation
	class    *Type
	dict     *Dict
	fields   []exceptionField // such as errno, which are not in __dict__
	blame    source.Span      // narrows the first traceback entry
}

type exceptionField struct {
	name  string
	value Value
}

// Traceback is where an exception passed through one frame. Next is nearer to where it was raised.
type Traceback struct {
	vm.Header
	Frame *vm.Frame
	PC    int32
	Span  source.Span
	Next  *Traceback
}

// Type is traceback.
func (*Traceback) Type() *Type { return TracebackType }

// New makes an exception of this class with a message, without running __init__.
func (typ *Type) New(format string, args ...any) *Exception {
	if len(args) == 0 && !strings.Contains(format, "%") {
		return typ.With(NewStr(format))
	}
	return typ.With(NewStr(fmt.Sprintf(format, args...)))
}

// With makes an exception of this class with the given args, without running __init__.
func (typ *Type) With(args ...Value) *Exception {
	exception := &Exception{class: typ}
	exception.setArgs(args)
	return exception
}

func (e *Exception) setArgs(args []Value) {
	if len(args) == 1 {
		e.soleArg[0], e.Args = args[0], e.soleArg[:]
	} else {
		e.Args = append([]Value(nil), args...)
	}
}

// Unsupported is the error for something that CPython can do and notional cannot.
func Unsupported(what string) *Exception {
	return NotImplementedError.New("notional does not support %s (CPython does)", what)
}

// Type is the exception's class.
func (e *Exception) Type() *Type { return e.class }

// Attributes is its __dict__.
func (e *Exception) Attributes() **Dict { return &e.dict }

// Error is for Go's use only. It runs none of the program's code, so it may differ from str().
func (e *Exception) Error() string {
	if message, ok := AsString(Args(e.Args).Get(0)); ok {
		return e.class.Name + ": " + message
	}
	return e.class.Name
}

// Value is the exception as a Python value, and None for nil.
func (e *Exception) Value() Value {
	if e == nil {
		return None
	}
	return vm.Ref(e)
}

// Field reads an attribute that a builtin exception class declares, or gives the zero Value.
func (e *Exception) Field(name string) Value {
	for _, field := range e.fields {
		if field.name == name {
			return field.value
		}
	}
	return Value{}
}

// SetField writes what Field reads.
func (e *Exception) SetField(name string, value Value) { *e.fieldPlace(name) = value }

func (e *Exception) fieldPlace(name string) *Value {
	index := slices.IndexFunc(e.fields, func(field exceptionField) bool { return field.name == name })
	if index < 0 {
		index, e.fields = len(e.fields), append(e.fields, exceptionField{name: name})
	}
	return &e.fields[index].value
}

// AddNote appends to __notes__, and reports whether that is a list.
func (e *Exception) AddNote(t *Interp, note string) bool {
	dict := t.DictOf(e.Value())
	if !dict.GetString("__notes__").IsBound() {
		dict.SetString("__notes__", t.NewList(nil))
	}
	notes, ok := As[vm.List](dict.GetString("__notes__"))
	if ok {
		notes.Items = append(notes.Items, NewStr(note))
	}
	return ok
}

// chainTo sets the context, cutting any cycle that this would close.
func (e *Exception) chainTo(handled *Exception) {
	if handled == nil || handled == e {
		return
	}
	const longestChain = 10_000 // a program can make a cycle of its own
	for link, seen := handled, 0; link != nil && seen < longestChain; link, seen = link.Context, seen+1 {
		if link.Context == e {
			link.Context = nil
		}
	}
	e.Context = handled
}

// AsException reads an error that is no *vm.Abort. Anything but an Exception is a fault of ours, and says so.
func AsException(err error) *Exception {
	if exception, ok := err.(*Exception); ok {
		return exception
	}
	return SystemError.New("notional failed: %v", err)
}

// Matches reports whether err is an exception of a class or of a subclass.
func Matches(err error, class *Type) bool {
	exception, ok := err.(*Exception)
	return ok && exception.class.IsSubtype(class)
}

// Ignore wraps a call, and turns an exception of a class into the zero Value: Ignore(KeyError)(t.GetItem(…)).
func Ignore(class *Type) func(Value, error) (Value, error) {
	return func(result Value, err error) (Value, error) {
		if Matches(err, class) {
			return Value{}, nil
		}
		return result, err
	}
}

// Instantiate turns what follows `raise` into an exception, or fails with a TypeError that says complaint.
func (t *Interp) Instantiate(v Value, complaint string) (*Exception, error) {
	if exception, ok := v.Object().(*Exception); ok {
		return exception, nil
	}
	class, ok := v.Object().(*Type)
	if !ok || !class.IsSubtype(BaseException) {
		return nil, TypeError.New("%s", complaint)
	}
	made, err := t.Call(v)
	exception, ok := made.Object().(*Exception)
	if err == nil && !ok {
		err = TypeError.New("calling <class '%s'> should have returned an instance of BaseException, not <class '%s'>",
			class.FullName(), TypeOf(made).FullName())
	}
	return exception, err
}

// Handling is the exception being handled, as sys.exception gives it, or nil.
func (t *Interp) Handling() *Exception {
	for f := t.Top; f != nil; f = f.Caller {
		if temporary := f.Clause().Handling; temporary > 0 {
			if exception, ok := f.Temporary(temporary - 1).Object().(*Exception); ok {
				return exception
			}
		}
	}
	return nil
}
