package exceptions

import (
	"slices"

	"notional/vm"
	"notional/vm/python/internal/py"
)

func init() {
	py.BaseException.Define(nil, func(d *py.Definition) { d.Unary("__reduce__", reduce) })
}

// reduce tells copy and pickle how to make an exception again: its class, its arguments and, if it has any, its attributes.
func reduce(t *py.Interp, self py.Value) (py.Value, error) {
	e := py.Self[py.Exception](self)
	args, state := slices.Clone(e.Args), t.CopyDict(t.DictOf(self))
	if filename := e.Field("filename"); py.Matches(e, py.OSError) && len(args) == 2 && filename.IsBound() {
		if args = append(args, filename); e.Field("filename2").IsBound() {
			args = append(args, py.None, e.Field("filename2"))
		}
	}
	for _, name := range []string{"name", "path", "name_from"} {
		if value := e.Field(name); value.IsBound() && !py.Matches(e, py.NameError) {
			state.SetString(name, value)
		}
	}
	if state.Len() == 0 {
		return t.NewTuple(e.Type().Value(), t.NewTuple(args...)), nil
	}
	return t.NewTuple(e.Type().Value(), t.NewTuple(args...), vm.Ref(state)), nil
}
