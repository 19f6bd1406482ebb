package magic

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// Raising and catching.
var (
	// Handled is what a bare raise raises.
	Handled = define("handled", "", func(t *py.Interp, _, _, _ Value) (Value, error) {
		if exception := t.Handling(); exception != nil {
			return exception.Value(), nil
		}
		return Value{}, py.RuntimeError.New("No active exception to reraise")
	})
	CausedBy = define("from", "{0} from {1}", causedBy)
	// Matches is the test of an except clause.
	Matches = define("matches", "", func(_ *py.Interp, exception, classes, _ Value) (Value, error) {
		return py.BoolResult(matches(exception, classes))
	})
	TypeOf      = define("type", "", func(_ *py.Interp, v, _, _ Value) (Value, error) { return py.TypeOf(v).Value(), nil })
	TracebackOf = define("traceback", "{0}.__traceback__", func(_ *py.Interp, exception, _, _ Value) (Value, error) {
		return py.Self[py.Exception](exception).Traceback.Value(), nil
	})
)

func causedBy(t *py.Interp, raised, cause, _ Value) (Value, error) {
	exception, err := t.Instantiate(raised, "exceptions must derive from BaseException")
	if err != nil {
		return Value{}, err
	}
	if exception.Cause, exception.SuppressContext = nil, true; !cause.IsNone() {
		exception.Cause, err = t.Instantiate(cause, "exception causes must derive from BaseException")
	}
	return exception.Value(), err
}

func catchable(classes Value) []Value {
	if tuple, ok := py.As[vm.Tuple](classes); ok {
		return tuple.Items
	}
	return []Value{classes}
}

func matches(exception, classes Value) (matched bool, err error) {
	raised := py.TypeOf(exception)
	for _, item := range catchable(classes) {
		class, ok := item.Object().(*py.Type)
		if !ok || !class.IsSubtype(py.BaseException) {
			return false, py.TypeError.New("catching classes that do not inherit from BaseException is not allowed")
		}
		matched = matched || raised.IsSubtype(class)
	}
	return matched, nil
}

// ContextProtocol fetches the two methods of a context manager.
type ContextProtocol struct{ Enter, Exit *vm.Magic }

// ContextProtocols are by whether the statement is `async with`.
var ContextProtocols = map[bool]ContextProtocol{
	false: {contextMethod("__enter__", "context manager protocol"), contextMethod("__exit__", "context manager protocol (missed __exit__ method)")},
	true: {
		contextMethod("__aenter__", "asynchronous context manager protocol"),
		contextMethod("__aexit__", "asynchronous context manager protocol (missed __aexit__ method)"),
	},
}

func contextMethod(name, protocol string) *vm.Magic {
	return define(name, "{0}."+name, func(t *py.Interp, manager, _, _ Value) (Value, error) {
		method, err := t.Special(manager, name)
		if err == nil && !method.IsBound() {
			err = py.TypeError.New("'%s' object does not support the %s", py.TypeName(manager), protocol)
		}
		return method, err
	})
}
