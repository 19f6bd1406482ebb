package magic

import (
	"slices"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// The tests of patterns.
var (
	// IsSequence takes the subject, the number of parts in the pattern, and whether one of them is a star.
	IsSequence = define("is_sequence", "", func(t *py.Interp, subject, count, starred Value) (Value, error) {
		if starred == py.True {
			return hasLength(t, subject, py.MatchesSequence, py.Ge, count.Int()-1)
		}
		return hasLength(t, subject, py.MatchesSequence, py.Eq, count.Int())
	})
	IsMapping = define("is_mapping", "", func(t *py.Interp, subject, count, _ Value) (Value, error) {
		return hasLength(t, subject, py.MatchesMapping, py.Ge, count.Int())
	})
	// FromEnd is the index of an item counted from the end.
	FromEnd = define("from_end", "len({0}) - {1}", func(t *py.Interp, subject, count, _ Value) (Value, error) {
		length, err := t.Len(subject)
		return vm.Int(int64(length) - count.Int()), err
	})
	// MatchKeys gives a tuple of the values of some keys, or None.
	MatchKeys = define("match_keys", "", matchKeys)
	// OtherKeys gives the dict that **rest captures.
	OtherKeys = define("other_keys", "", otherKeys)
	// MatchClass takes the subject, the class, the number of positional parts and the names of the others.
	// It gives a tuple of the parts' values, or None.
	MatchClass = defineVariadic("match_class", "", matchClass)
)

func hasLength(t *py.Interp, subject Value, kind py.Flags, op py.Comparison, wanted int64) (Value, error) {
	if py.TypeOf(subject).Flags&kind == 0 {
		return py.False, nil
	} else if op == py.Ge && wanted == 0 {
		return py.True, nil
	}
	length, err := t.Len(subject)
	return vm.Bool(op.Holds(length - int(wanted))), err
}

func matchKeys(t *py.Interp, subject, keys, _ Value) (Value, error) {
	seen, absent := container.NewSet(t), t.NewList(nil)
	var values []Value
	for _, key := range py.Self[vm.Tuple](keys).Items {
		if repeated, err := t.Contains(vm.Ref(seen), key); err != nil {
			return Value{}, err
		} else if repeated {
			shown, _ := t.Repr(key)
			return Value{}, py.ValueError.New("mapping pattern checks duplicate key (%s)", shown)
		} else if err := seen.Add(t, key); err != nil {
			return Value{}, err
		}
		value, err := t.CallMethod(subject, "get", key, absent)
		if err != nil || value == absent {
			return py.None, err
		}
		values = append(values, value)
	}
	return t.NewTuple(values...), nil
}

func otherKeys(t *py.Interp, subject, keys, _ Value) (Value, error) {
	rest := t.NewDict()
	_, err := eachEntry(t, subject, func(key, value Value) error { return rest.Set(t, key, value) })
	for _, key := range py.Self[vm.Tuple](keys).Items {
		if err == nil {
			_, err = rest.Delete(t, key)
		}
	}
	return vm.Ref(rest), err
}

func matchClass(t *py.Interp, args []Value) (Value, error) {
	subject, positional := args[0], int(args[2].Int())
	class, ok := args[1].Object().(*py.Type)
	if !ok {
		return Value{}, py.TypeError.New("called match pattern must be a class")
	}
	if is, err := t.IsInstance(subject, args[1]); !is || err != nil {
		return py.None, err
	}
	names, err := positionalNames(t, class, positional)
	if err != nil {
		return Value{}, err
	}
	var values []Value
	if len(names) < positional {
		values = append(values, subject)
	}
	var seen []string
	for _, key := range slices.Concat(names, py.Self[vm.Tuple](args[3]).Items) {
		name, ok := py.AsString(key)
		if !ok {
			return Value{}, py.TypeError.New("__match_args__ elements must be strings (got %s)", py.TypeName(key))
		} else if slices.Contains(seen, name) {
			return Value{}, py.TypeError.New("%s() got multiple sub-patterns for attribute '%s'", class.Name, name)
		}
		value, err := t.FindAttr(subject, name)
		if !value.IsBound() {
			return py.None, err
		}
		seen, values = append(seen, name), append(values, value)
	}
	return t.NewTuple(values...), nil
}

// positionalNames is the attributes that positional parts match. It is empty where one matches the subject itself.
func positionalNames(t *py.Interp, class *py.Type, count int) (names []Value, err error) {
	if count == 0 {
		return nil, nil
	}
	declared, err := t.FindAttr(class.Value(), "__match_args__")
	allowed := 0
	switch tuple, ok := declared.Object().(*vm.Tuple); {
	case err != nil:
		return nil, err
	case ok:
		names, allowed = tuple.Items, len(tuple.Items)
	case declared.IsBound():
		return nil, py.TypeError.New("%s.__match_args__ must be a tuple (got %s)", class.Name, py.TypeName(declared))
	case class.Flags&py.MatchesSelf != 0:
		allowed = 1
	}
	if count > allowed {
		return nil, py.TypeError.New("%s() accepts %d positional sub-pattern%s (%d given)", class.Name, allowed, py.Plural(allowed), count)
	}
	return names[:min(count, len(names))], nil
}
