package magic

import (
	"slices"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// splitting is the progress of one exception through the except* clauses of a statement.
type splitting struct {
	original *py.Exception
	rest     Value // what no clause has matched yet, or None
	raised   []*py.Exception
}

// The steps of except*.
var (
	StartSplitting = define("start_splitting", "", func(_ *py.Interp, exception, _, _ Value) (Value, error) {
		return vm.Ref(&splitting{original: py.Self[py.Exception](exception), rest: exception}), nil
	})
	// Split takes out the group that one clause handles, or gives None.
	Split = define("split", "", split)
	// KeepRaised notes an exception that came out of a clause.
	KeepRaised = define("keep_raised", "", func(_ *py.Interp, progress, exception, _ Value) (Value, error) {
		s := py.Self[splitting](progress)
		s.raised = append(s.raised, py.Self[py.Exception](exception))
		return py.None, nil
	})
	// EndSplitting gives what is left to raise, or None.
	EndSplitting = define("end_splitting", "", endSplitting)
)

func newGroup(t *py.Interp, members ...Value) (Value, error) {
	return t.Call(py.BaseExceptionGroup.Value(), py.NewStr(""), t.NewTuple(members...))
}

func split(t *py.Interp, progress, classes, _ Value) (Value, error) {
	s := py.Self[splitting](progress)
	whole, err := matches(s.rest, classes)
	if err != nil {
		return Value{}, err
	}
	for _, class := range catchable(classes) {
		if py.Self[py.Type](class).IsSubtype(py.BaseExceptionGroup) {
			return Value{}, py.TypeError.New("catching ExceptionGroups with except* is not allowed. Use except instead.")
		}
	}
	switch rest, isGroup := s.rest, py.IsA(s.rest, py.BaseExceptionGroup); {
	case whole && isGroup:
		s.rest = py.None
		return rest, nil
	case whole:
		s.rest = py.None
		return newGroup(t, rest)
	case !isGroup:
		return py.None, nil
	}
	pair, err := t.CallMethod(s.rest, "split", classes)
	if err != nil {
		return Value{}, err
	}
	parts, _ := py.ItemsOf(pair)
	if len(parts) != 2 || slices.ContainsFunc(parts, func(part Value) bool { return !part.IsNone() && !py.IsA(part, py.BaseException) }) {
		return Value{}, py.TypeError.New("%s.split must return a pair of exceptions or None", py.TypeName(s.rest))
	}
	s.rest = parts[1]
	return parts[0], nil
}

func endSplitting(t *py.Interp, progress, _, _ Value) (Value, error) {
	s := py.Self[splitting](progress)
	leaving, original := s.raised, s.original
	if !s.rest.IsNone() {
		leaving = append(leaving, py.Self[py.Exception](s.rest))
	}
	if len(leaving) == 0 {
		return py.None, nil
	} else if !py.IsA(original.Value(), py.BaseExceptionGroup) {
		return leaving[0].Value(), nil
	}
	// Parts of the original go on together, in its shape; new exceptions go beside them.
	var members []Value
	kept := t.NewList(nil)
	for _, exception := range leaving {
		if exception.Traceback != original.Traceback || exception.Cause != original.Cause || exception.Context != original.Context {
			members = append(members, exception.Value())
		} else if err := addLeaves(t, py.Self[vm.List](kept), exception.Value()); err != nil {
			return Value{}, err
		}
	}
	projection, err := t.CallMethod(original.Value(), "subgroup", py.NewMethod(isAmong, kept))
	if err != nil {
		return Value{}, err
	} else if !projection.IsNone() {
		members = append(members, projection)
	}
	if len(members) == 1 {
		return members[0], nil
	}
	return newGroup(t, members...)
}

var isAmong = py.NewBuiltin("is_among(list, item, /)", func(_ *py.Interp, _ Value, args py.Args) (Value, error) {
	return vm.Bool(slices.Contains(py.Self[vm.List](args[0]).Items, args[1])), nil
})

func addLeaves(t *py.Interp, leaves *vm.List, exception Value) error {
	if !py.IsA(exception, py.BaseExceptionGroup) {
		leaves.Items = append(leaves.Items, exception)
		return nil
	}
	members, err := t.GetAttr(exception, "exceptions")
	if err == nil {
		err = t.Descend(" in exception group")
	}
	if err != nil {
		return err
	}
	defer t.Ascend()
	return t.Each(members, func(member Value) error { return addLeaves(t, leaves, member) })
}
