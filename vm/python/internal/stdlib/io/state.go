package io

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// attributesOf is a stream's __dict__, or None.
func attributesOf(self py.Value) py.Value {
	if dict := coreOf(self).dict; dict != nil {
		return vm.Ref(dict)
	}
	return py.None
}

// defineState lets a stream in memory be copied and pickled. Its state is the arguments that
// make it again, its position, and its attributes. Restore takes those arguments.
func defineState(d *py.Definition, count int, arguments func(*py.Interp, py.Value) []py.Value, restore func(*py.Interp, py.Value, py.Args) error) {
	d.Unary("__getstate__", func(t *py.Interp, self py.Value) (py.Value, error) {
		position, err := t.CallMethod(self, "tell")
		if err != nil {
			return py.Value{}, err
		}
		return t.NewTuple(append(arguments(t, self), position, attributesOf(self))...), nil
	})
	d.Unary("__reduce__", func(t *py.Interp, self py.Value) (py.Value, error) {
		state, err := t.CallMethod(self, "__getstate__")
		if err != nil {
			return py.Value{}, err
		}
		create, err := t.ImportFrom("copyreg", "__newobj__")
		return t.NewTuple(py.OrNone(create), t.NewTuple(py.TypeOf(self).Value()), state), err
	})
	d.Function("__setstate__(state, /)", func(t *py.Interp, self py.Value, args py.Args) (_ py.Value, err error) {
		state, ok := py.As[vm.Tuple](args[0])
		if !ok || len(state.Items) < count+2 {
			return py.Value{}, py.TypeError.New("%s.__setstate__ argument should be %d-tuple, got %s", py.TypeName(self), count+2, py.TypeName(args[0]))
		} else if coreOf(self).closed {
			return py.Value{}, closedError()
		}
		if err = restore(t, self, state.Items[:count]); err == nil {
			_, err = t.CallMethod(self, "seek", state.Items[count])
		}
		if attributes := state.Items[count+1]; err == nil && !attributes.IsNone() {
			_, err = t.CallMethod(vm.Ref(t.DictOf(self)), "update", attributes)
		}
		return done(err)
	})
}
