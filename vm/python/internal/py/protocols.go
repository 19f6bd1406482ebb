package py

import (
	"strings"

	"notional/vm"
)

// Repr is repr(v).
func (t *Interp) Repr(v Value) (string, error) {
	repr := TypeOf(v).Repr
	if repr == nil {
		repr = objectRepr
	}
	return t.show(repr, v, " while getting the repr of an object")
}

// Str is str(v).
func (t *Interp) Str(v Value) (string, error) {
	if s, ok := v.Object().(*Str); ok {
		return s.Text, nil
	} else if str := TypeOf(v).Str; str != nil {
		return t.show(str, v, " while getting the str of an object")
	}
	return t.Repr(v)
}

func (t *Interp) show(slot func(*Interp, Value) (string, error), v Value, doing string) (string, error) {
	if err := t.Descend(doing); err != nil {
		return "", err
	}
	text, err := slot(t, v)
	t.Ascend()
	return text, err
}

// Format is format(v, spec).
func (t *Interp) Format(v Value, spec string) (string, error) {
	if format := TypeOf(v).Format; format != nil {
		return format(t, v, spec)
	}
	return objectFormat(t, v, spec)
}

// JoinReprs is the reprs of items with commas between.
func (t *Interp) JoinReprs(items []Value) (string, error) {
	var joined strings.Builder
	for i, item := range items {
		text, err := t.Repr(OrNone(item)) // a repr may have shortened the list
		if err != nil {
			return "", err
		}
		if i > 0 {
			joined.WriteString(", ")
		}
		joined.WriteString(text)
	}
	return joined.String(), nil
}

// Len is len(v).
func (t *Interp) Len(v Value) (int, error) {
	if list, ok := v.Object().(*vm.List); ok {
		return len(list.Items), nil
	} else if s, ok := v.Object().(*Str); ok {
		return s.Len(), nil
	}
	if length := TypeOf(v).Len; length != nil {
		return length(t, v)
	}
	return 0, TypeError.New("object of type '%s' has no len()", TypeName(v))
}

// GenericAlias is origin[args] for a builtin container. The package that defines types.GenericAlias sets it at start-up.
var GenericAlias func(t *Interp, origin, args Value) (Value, error)

// Subscriptable lets a shared type take type arguments, as in list[int].
func (d *Definition) Subscriptable() {
	d.ClassMethod("__class_getitem__(args, /)", func(t *Interp, class Value, args Args) (Value, error) {
		return GenericAlias(t, class, args[0])
	})
}

// GetItem is v[key].
func (t *Interp) GetItem(v, key Value) (Value, error) {
	if get := TypeOf(v).GetItem; get != nil {
		return get(t, v, key)
	}
	class, ok := v.Object().(*Type)
	if !ok {
		return Value{}, TypeError.New("'%s' object is not subscriptable", TypeName(v))
	} else if class == TypeType {
		return GenericAlias(t, v, key)
	}
	method, err := t.FindAttr(v, "__class_getitem__")
	if err != nil {
		return Value{}, err
	} else if OrNone(method).IsNone() {
		return Value{}, TypeError.New("type '%s' is not subscriptable", class.Name)
	}
	return t.Call(method, key)
}

// SetItem is v[key] = value.
func (t *Interp) SetItem(v, key, value Value) error {
	if set := TypeOf(v).SetItem; set != nil {
		return set(t, v, key, value)
	}
	return TypeError.New("'%s' object does not support item assignment", TypeName(v))
}

// DelItem is del v[key].
func (t *Interp) DelItem(v, key Value) error {
	typ := TypeOf(v)
	switch {
	case typ.DelItem != nil:
		return typ.DelItem(t, v, key)
	case typ.Len != nil && HasIndex(key):
		return TypeError.New("'%s' object doesn't support item deletion", typ.Name)
	}
	return TypeError.New("'%s' object does not support item deletion", typ.Name)
}

// Contains is `item in container`.
func (t *Interp) Contains(container, item Value) (bool, error) {
	if contains := TypeOf(container).Contains; contains != nil {
		return contains(t, container, item)
	} else if !Iterable(container) {
		return false, TypeError.New("argument of type '%s' is not iterable", TypeName(container))
	}
	iterator, err := t.Iter(container)
	for found := false; err == nil; {
		var candidate Value
		if candidate, err = t.Next(iterator); !candidate.IsBound() {
			break
		}
		if found, err = t.Equal(candidate, item); found {
			return true, err
		}
	}
	return false, err
}
