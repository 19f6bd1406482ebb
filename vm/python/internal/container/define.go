package container

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// ReadOnly adds an attribute that CPython keeps in a field, and so words its refusal to change it briefly.
func ReadOnly(d *py.Definition, name string, get func(self Value) Value) {
	d.Property(name, func(_ *py.Interp, self Value) (Value, error) { return get(self), nil },
		func(*py.Interp, Value, Value) error { return py.AttributeError.New("readonly attribute") })
}

// Writable adds an attribute that is kept in a field. Deleting it leaves None.
func Writable(d *py.Definition, name string, place func(self Value) *Value) {
	d.Property(name, func(_ *py.Interp, self Value) (Value, error) { return py.OrNone(*place(self)), nil },
		func(_ *py.Interp, self, value Value) error { *place(self) = py.OrNone(value); return nil })
}

// Complain makes an exception whose message has the repr of a value in place of its one %s.
func Complain(t *py.Interp, class *py.Type, format string, v Value) error {
	shown, err := t.Repr(v)
	if err != nil {
		return err
	}
	return class.New(format, shown)
}

func defineSize(d *py.Definition, size func(self Value) int) {
	d.Unary("__sizeof__", func(_ *py.Interp, self Value) (Value, error) { return vm.Int(size(self)), nil })
}

// CallRepr writes a call, as the repr of what it would make. Keywords may be nil.
func CallRepr(t *py.Interp, callee string, args []Value, keywords *py.Dict) (string, error) {
	shown, err := t.JoinReprs(args)
	if err != nil || keywords == nil {
		return callee + "(" + shown + ")", err
	}
	for key, value := range keywords.All() {
		name, err := t.Str(key)
		if err != nil {
			return "", err
		}
		text, err := t.Repr(value)
		if err != nil {
			return "", err
		} else if shown != "" {
			shown += ", "
		}
		shown += name + "=" + text
	}
	return callee + "(" + shown + ")", nil
}

// IsNumber reports whether v is complex, or can be turned into an int or a float other than by parsing it.
func IsNumber(v Value) bool {
	typ := py.TypeOf(v)
	return py.HasIndex(v) || typ.Lookup("__float__").IsBound() || typ.Lookup("__int__").IsBound() || typ.IsSubtype(py.ComplexType)
}
