package magic

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

// Building lists, sets and dicts.
var (
	Append = direct("append", "", func(_ *vm.Machine, list, item, _ Value) (Value, error) {
		container.Append(list.Object().(*vm.List), item)
		return py.None, nil
	})
	Extend = define("extend", "", func(t *py.Interp, list, iterable, _ Value) (Value, error) {
		if !py.Iterable(iterable) {
			return Value{}, py.TypeError.New("Value after * must be an iterable, not %s", py.TypeName(iterable))
		}
		items, err := t.Collect(iterable)
		target := list.Object().(*vm.List)
		target.Items = append(target.Items, items...)
		return py.None, err
	})
	ToTuple = define("tuple", "", func(t *py.Interp, list, _, _ Value) (Value, error) {
		return t.NewTuple(list.Object().(*vm.List).Items...), nil
	})
	MakeSet = defineVariadic("set", "", func(t *py.Interp, items []Value) (Value, error) {
		set := container.NewSet(t)
		for _, item := range items {
			if err := set.Add(t, item); err != nil {
				return Value{}, err
			}
		}
		return vm.Ref(set), nil
	})
	AddToSet = define("add", "", func(t *py.Interp, set, item, _ Value) (Value, error) {
		return py.None, set.Object().(*container.Set).Add(t, item)
	})
	UpdateSet = define("update", "", func(t *py.Interp, set, items, _ Value) (Value, error) {
		return py.None, set.Object().(*container.Set).Update(t, items)
	})
	// MakeDict takes keys and values in turn.
	MakeDict = defineVariadic("dict", "", func(t *py.Interp, pairs []Value) (Value, error) {
		dict := t.NewDictFor(len(pairs) / 2)
		for i := 0; i < len(pairs); i += 2 {
			if err := dict.Set(t, pairs[i], pairs[i+1]); err != nil {
				return Value{}, err
			}
		}
		return vm.Ref(dict), nil
	})
	UpdateDict = define("update", "", func(t *py.Interp, dict, mapping, _ Value) (Value, error) {
		isMapping, err := eachEntry(t, mapping, func(key, value Value) error { return dict.Object().(*py.Dict).Set(t, key, value) })
		if !isMapping && err == nil {
			err = py.TypeError.New("'%s' object is not a mapping", py.TypeName(mapping))
		}
		return py.None, err
	})
)

// eachEntry visits what `**mapping` gives, and reports whether it is a mapping.
func eachEntry(t *py.Interp, mapping Value, visit func(key, value Value) error) (bool, error) {
	if dict, ok := py.AsDict(mapping); ok && (vm.Ref(dict) == mapping || py.TypeOf(mapping).Lookup("__iter__") == py.DictType.Lookup("__iter__")) {
		for key, value := range dict.All() {
			if err := visit(key, value); err != nil {
				return true, err
			}
		}
		return true, nil
	}
	keys, err := t.FindAttr(mapping, "keys")
	if !keys.IsBound() {
		return false, err
	}
	if keys, err = t.Call(keys); err != nil {
		return true, err
	}
	return true, t.Each(keys, func(key Value) error {
		value, err := t.GetItem(mapping, key)
		if err != nil {
			return err
		}
		return visit(key, value)
	})
}

// Formatted strings.
var (
	Join = defineVariadic("join", "", func(_ *py.Interp, parts []Value) (Value, error) {
		size := 0
		for _, part := range parts {
			size += len(part.Object().(*py.Str).Text)
		}
		return py.JoinStrs("", parts, size), nil
	})
	// Format takes a value and, if there is one, a specification.
	Format = define("format", "", func(t *py.Interp, value, spec, _ Value) (Value, error) {
		switch _, isStr := value.Object().(*py.Str); {
		case spec.IsBound():
			if text, ok := number.AppendFormatted(make([]byte, 0, 32), value, py.Text(spec)); ok {
				return py.CopyStr(text), nil
			}
			return py.StrResult(t.Format(value, py.Text(spec)))
		case isStr:
			return value, nil
		case value.IsInt():
			return py.DecimalStr(value.Int()), nil
		}
		return py.StrResult(t.Format(value, ""))
	})
	// Conversions are by the letter after the !.
	Conversions = ['s' + 1]*vm.Magic{
		's': define("str", "", func(t *py.Interp, value, _, _ Value) (Value, error) { return py.StrResult(t.Str(value)) }),
		'r': define("repr", "", func(t *py.Interp, value, _, _ Value) (Value, error) { return py.StrResult(t.Repr(value)) }),
		'a': define("ascii", "", func(t *py.Interp, value, _, _ Value) (Value, error) {
			return t.CallMethod(py.NewStr("{!a}"), "format", value)
		}),
	}
	// Display shows an expression statement's value, as the interactive prompt does.
	Display = define("display", "", func(t *py.Interp, value, _, _ Value) (Value, error) {
		hook, err := t.ImportFrom("sys", "displayhook")
		if err != nil {
			return Value{}, err
		}
		return t.Call(hook, value)
	})
)
