package magic

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// Items and attributes.
var (
	GetItem = primitive(vm.Index, direct("getitem", "{0}[{1}]", getItem))
	SetItem = primitive(vm.SetIndex, direct("setitem", "({0}[{1}] = {2})", func(m *vm.Machine, object, key, value Value) (Value, error) {
		t := py.Of(m)
		if dict, ok := object.Object().(*py.Dict); ok && key != vm.Ref(t.SpareSlice) {
			return py.None, dict.Set(t, key, value)
		}
		return py.None, t.SetItem(object, ownKey(t, object, key), value)
	}))
	GetSlice = direct("getslice", "{0}[{1}:{2}]", getSlice)
	DelItem  = define("delitem", "(del {0}[{1}])", func(t *py.Interp, object, key, _ Value) (Value, error) {
		return py.None, t.DelItem(object, key)
	})
	SetAttr = primitive(vm.SetField, define("setattr", "({0}.{.} = {1})", func(t *py.Interp, object, value, _ Value) (Value, error) {
		return py.None, t.StoreAttribute(object, t.Top.Clause().Site, value)
	}))
	DelAttr = define("delattr", "(del {0}.{.})", func(t *py.Interp, object, _, _ Value) (Value, error) {
		return py.None, t.SetAttr(object, t.Top.Clause().Site.Name, Value{})
	})
	MakeSlice = define("slice", "", func(_ *py.Interp, start, stop, step Value) (Value, error) {
		return vm.Ref(&py.Slice{Start: start, Stop: stop, Step: step}), nil
	})
	// SubscriptSlice is MakeSlice where the next clause, a GetItem or SetItem, is its only reader.
	SubscriptSlice = direct("slice", "", func(m *vm.Machine, start, stop, step Value) (Value, error) {
		slice := py.Of(m).SpareSlice
		if start.Object() != nil || stop.Object() != nil || step.Object() != nil { // its __index__ may slice too
			slice = new(py.Slice)
		}
		*slice = py.Slice{Start: start, Stop: stop, Step: step}
		return vm.Ref(slice), nil
	})
)

func getItem(m *vm.Machine, object, key, _ Value) (Value, error) {
	t := py.Of(m)
	if dict, ok := object.Object().(*py.Dict); ok && key != vm.Ref(t.SpareSlice) {
		value, err := dict.Get(t, key)
		if err == nil && !value.IsBound() {
			err = py.KeyError.With(key)
		}
		return value, err
	} else if s, ok := object.Object().(*py.Str); ok && key.IsInt() && s.IsASCII() {
		index := key.Int()
		if index < 0 {
			index += int64(len(s.Text))
		}
		if uint64(index) < uint64(len(s.Text)) {
			return py.ASCIIChar(s.Text[index]), nil
		}
	}
	return t.GetItem(object, ownKey(t, object, key))
}

// ownKey copies the spare slice for an object that might keep it.
func ownKey(t *py.Interp, object, key Value) Value {
	if key != vm.Ref(t.SpareSlice) {
		return key
	}
	switch object.Object().(type) {
	case *py.Str, *vm.List, *vm.Tuple:
		return key
	}
	return vm.Ref(new(*t.SpareSlice))
}

func getSlice(m *vm.Machine, object, start, stop Value) (Value, error) {
	if s, ok := object.Object().(*py.Str); ok {
		if from, to, ok := plainBounds(start, stop, s.Len()); ok {
			return s.Slice(from, to), nil
		}
	} else if list, ok := object.Object().(*vm.List); ok {
		if from, to, ok := plainBounds(start, stop, len(list.Items)); ok {
			return container.ListOf(m, list.Items[from:to]), nil
		}
	} else if tuple, ok := object.Object().(*vm.Tuple); ok {
		if from, to, ok := plainBounds(start, stop, len(tuple.Items)); ok && to-from < len(tuple.Items) {
			return m.NewTuple(tuple.Items[from:to]...), nil
		}
	}
	return py.Of(m).GetItem(object, vm.Ref(&py.Slice{Start: start, Stop: stop, Step: py.None}))
}

// plainBounds fits the bounds of a slice to a length, if each is an int or None.
func plainBounds(start, stop Value, length int) (from, to int, ok bool) {
	clip := func(bound Value, otherwise int) int {
		if index := int(bound.Int()); bound.IsNone() {
			return otherwise
		} else if index < 0 {
			return max(index+length, 0)
		}
		return min(int(bound.Int()), length)
	}
	from = clip(start, 0)
	return from, max(from, clip(stop, length)), (start.IsInt() || start.IsNone()) && (stop.IsInt() || stop.IsNone())
}

// Unbinding names. The clause's target is the name.
var (
	// Unbound unbinds, whether or not the name was bound.
	Unbound = define("unbound", "⊥", func(*py.Interp, Value, Value, Value) (Value, error) { return Value{}, nil })
	// Delete is `del name`.
	Delete = define("delete", "⊥ (del)", func(t *py.Interp, _, _, _ Value) (Value, error) {
		f := t.Top
		target := &f.Clause().Target
		current, err := Value{}, error(nil)
		switch target.Place {
		case vm.Dynamic:
			current, err = t.FindName(f.Slots[target.Index], target.Name)
		case vm.Global:
			current = *f.Cell(target)
		default:
			current, err = t.LookUp(f, target)
		}
		if err == nil && !current.IsBound() {
			err = py.UndefinedName(target.Name)
		}
		return Value{}, err
	})
	// Finalize calls __del__ on the objects that the program has let go.
	Finalize = define("finalize", "", func(t *py.Interp, _, _, _ Value) (Value, error) { return py.None, t.Finalize(py.Unreferenced) })
	// CloseWhenDropped marks the running generator for Finalize.
	CloseWhenDropped = define("close_when_dropped", "", func(t *py.Interp, _, _, _ Value) (Value, error) {
		t.CloseWhenDropped(t.Top.Generator)
		return py.None, nil
	})
	// StartAnnotations gives the running module or class body its __annotations__.
	StartAnnotations = define("start_annotations", "", func(t *py.Interp, _, _, _ Value) (Value, error) {
		namespace := namespaceOf(t.Top)
		existing, err := t.FindName(namespace, "__annotations__")
		if err == nil && !existing.IsBound() {
			err = t.SetItem(namespace, py.NewStr("__annotations__"), vm.Ref(t.NewDict()))
		}
		return py.None, err
	})
)

// namespaceOf is the mapping that holds the names of a module or class body.
func namespaceOf(f *vm.Frame) Value {
	if f.Code.Scope.Dynamic {
		return f.Slots[0]
	}
	return vm.Ref(py.GlobalsOf(f.Code))
}

// Locals is locals() in a frame.
func Locals(t *py.Interp, f *vm.Frame) (Value, error) {
	innermost, hasMapping := f.Clause().Scope, f.Code.Module || f.Code.Scope.Dynamic
	if hasMapping && innermost == f.Code.Scope {
		return namespaceOf(f), nil
	}
	locals := t.NewDict()
	if dict, ok := py.AsDict(namespaceOf(f)); ok && f.Code.Module {
		locals = t.CopyDict(dict)
	}
	add := func(name string, value Value) {
		if value.IsBound() {
			locals.SetString(name, value)
		}
	}
	var addScope func(scope *vm.Scope)
	addScope = func(scope *vm.Scope) {
		slots := f.Slots
		if scope.Parent != nil {
			addScope(scope.Parent)
		}
		if scope.Holder != vm.NoHolder {
			slots = f.EnvOf(scope).Slots
		}
		for _, variable := range scope.Variables {
			add(variable.Name, slots[variable.Slot])
		}
	}
	addScope(innermost)
	if free := py.InfoOf(f.Code).Free; !hasMapping {
		for i := range free {
			add(free[i].Name, *f.Cell(&free[i]))
		}
	}
	return vm.Ref(locals), nil
}
