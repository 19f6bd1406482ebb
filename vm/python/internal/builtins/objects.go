package builtins

import (
	"notional/vm"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/text"
)

func length(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	switch object := args[0].Object().(type) {
	case *vm.List:
		return t.Fresh(vm.Int(len(object.Items))), nil
	case *py.Str:
		return t.Fresh(vm.Int(object.Len())), nil
	case *vm.Tuple:
		return t.Fresh(vm.Int(len(object.Items))), nil
	}
	return py.IntResult(t.Len(args[0]))
}

func isinstance(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	return py.BoolResult(t.IsInstance(args[0], args[1]))
}

func issubclass(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	return py.BoolResult(t.IsSubclass(args[0], args[1]))
}

func callable(_ *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	return vm.Bool(py.Callable(args[0])), nil
}

func hash(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	return py.IntResult(t.Hash(args[0]))
}

func id(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	return t.Fresh(vm.Int(t.ID(args[0]))), nil
}

func repr(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	return py.StrResult(t.Repr(args[0]))
}

func ascii(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	shown, err := t.Repr(args[0])
	return py.NewStr(text.ASCII(shown)), err
}

func format(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	spec, ok := py.AsString(args.Get(1))
	if !ok && len(args) > 1 {
		return py.Value{}, py.TypeError.New("format() argument 2 must be str, not %s", py.ArgumentTypeName(args[1]))
	}
	return py.StrResult(t.Format(args[0], spec))
}

func getattr(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	name, err := py.AttributeName(args[1])
	if err != nil {
		return py.Value{}, err
	} else if len(args) < 3 {
		return t.GetAttr(args[0], name)
	}
	attribute, err := t.FindAttr(args[0], name)
	if !attribute.IsBound() {
		attribute = args[2]
	}
	return attribute, err
}

func hasattr(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	name, err := py.AttributeName(args[1])
	if err != nil {
		return py.Value{}, err
	}
	attribute, err := t.FindAttr(args[0], name)
	return vm.Bool(attribute.IsBound()), err
}

// setattr is delattr too, when there is no value.
func setattr(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	name, err := py.AttributeName(args[1])
	if err == nil {
		err = t.SetAttr(args[0], name, args.Get(2))
	}
	return py.None, err
}

// caller is the frame that a builtin was called from.
func caller(t *py.Interp) (*vm.Frame, error) {
	if t.Top == nil {
		return nil, py.SystemError.New("frame does not exist")
	}
	return t.Top, nil
}

func globals(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) {
	f, err := caller(t)
	if err != nil {
		return py.Value{}, err
	}
	return vm.Ref(py.GlobalsOf(f.Code)), nil
}

func locals(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) {
	f, err := caller(t)
	if err != nil {
		return py.Value{}, err
	}
	return magic.Locals(t, f)
}

func vars(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	if len(args) == 0 {
		return locals(t, py.Value{}, nil)
	}
	attributes, err := t.FindAttr(args[0], "__dict__")
	if err == nil && !attributes.IsBound() {
		err = py.TypeError.New("vars() argument must have __dict__ attribute")
	}
	return attributes, err
}

func dir(t *py.Interp, _ py.Value, args py.Args) (names py.Value, err error) {
	if len(args) > 0 {
		names, err = t.CallSpecial(args[0], "__dir__")
	} else if names, err = locals(t, py.Value{}, nil); err == nil {
		names, err = t.CallMethod(names, "keys")
	}
	if err != nil {
		return py.Value{}, err
	}
	return sorted(t, py.Value{}, []py.Value{names}, nil)
}
