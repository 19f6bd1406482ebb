package exceptions

import (
	"fmt"
	"slices"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// Members are the exceptions in a group, and nil for any other exception.
func Members(e *py.Exception) []py.Value {
	members, _ := py.ItemsOf(e.Field("exceptions"))
	return members
}

func init() {
	py.BaseExceptionGroup.DefineException(func(slots *py.Slots) {
		slots.New = newGroup
		slots.Str = func(t *py.Interp, self py.Value) (string, error) {
			group := py.Self[py.Exception](self)
			message, err := t.Str(group.Field("message"))
			count := len(Members(group))
			return fmt.Sprintf("%s (%d sub-exception%s)", message, count, py.Plural(count)), err
		}
	}, func(d *py.Definition) {
		for _, name := range []string{"message", "exceptions"} {
			d.Property(name, func(_ *py.Interp, self py.Value) (py.Value, error) {
				return py.Self[py.Exception](self).Field(name), nil
			}, nil)
		}
		d.Subscriptable()
		d.Function("derive(excs, /)", func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
			return t.Call(py.BaseExceptionGroup.Value(), py.Self[py.Exception](self).Field("message"), args[0])
		})
		d.Function("split(matcher_value, /)", func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
			matched, rest, err := splitter{t, args[0], true}.start(self)
			return t.NewTuple(matched.Value(), rest.Value()), err
		})
		d.Function("subgroup(matcher_value, /)", func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
			matched, _, err := splitter{t, args[0], false}.start(self)
			return matched.Value(), err
		})
	})
}

func newGroup(t *py.Interp, class *py.Type, args []py.Value, keywords []string) (py.Value, error) {
	args = args[:len(args)-len(keywords)]
	switch {
	case len(args) != 2:
		return py.Value{}, py.TypeError.New("BaseExceptionGroup.__new__() takes exactly 2 arguments (%d given)", len(args))
	case !py.IsA(args[0], py.StrType):
		return py.Value{}, py.TypeError.New("BaseExceptionGroup.__new__() argument 1 must be str, not %s", py.ArgumentTypeName(args[0]))
	case py.TypeOf(args[1]).GetItem == nil || py.IsA(args[1], py.DictType):
		return py.Value{}, py.TypeError.New("second argument (exceptions) must be a sequence")
	}
	members, err := t.Collect(args[1])
	if err != nil {
		return py.Value{}, err
	} else if len(members) == 0 {
		return py.Value{}, py.ValueError.New("second argument (exceptions) must be a non-empty sequence")
	}
	if i := slices.IndexFunc(members, func(v py.Value) bool { return !py.IsA(v, py.BaseException) }); i >= 0 {
		return py.Value{}, py.ValueError.New("Item %d of second argument (exceptions) is not an exception", i)
	}
	switch ordinary := !slices.ContainsFunc(members, func(v py.Value) bool { return !py.IsA(v, py.ExceptionType) }); {
	case ordinary && class == py.BaseExceptionGroup:
		class = py.ExceptionGroup
	case !ordinary && class == py.ExceptionGroup:
		return py.Value{}, py.TypeError.New("Cannot nest BaseExceptions in an ExceptionGroup")
	case !ordinary && class.IsSubtype(py.ExceptionType):
		return py.Value{}, py.TypeError.New("Cannot nest BaseExceptions in '%s'", class.Name)
	}
	group := class.With(slices.Clone(args)...)
	group.Header = t.NewHeader()
	group.SetField("message", args[0])
	group.SetField("exceptions", t.NewTuple(members...))
	return group.Value(), nil
}

// splitter divides a group by a class, a tuple of classes or a predicate.
type splitter struct {
	t         *py.Interp
	condition py.Value
	wantsRest bool
}

// classes are those in the condition, or nil if it holds anything else.
func (s splitter) classes() (classes []*py.Type, ok bool) {
	listed := []py.Value{s.condition}
	if tuple, ok := s.condition.Object().(*vm.Tuple); ok {
		listed = tuple.Items
	}
	for _, value := range listed {
		class, ok := value.Object().(*py.Type)
		if !ok || !class.IsSubtype(py.BaseException) {
			return nil, false
		}
		classes = append(classes, class)
	}
	return classes, true
}

func (s splitter) start(group py.Value) (matched, rest *py.Exception, err error) {
	if _, ok := s.classes(); !ok && (!py.Callable(s.condition) || py.IsA(s.condition, py.TypeType)) {
		return nil, nil, py.TypeError.New("expected an exception type, a tuple of exception types, or a callable (other than a class)")
	}
	return s.split(py.Self[py.Exception](group))
}

func (s splitter) matches(e *py.Exception) (bool, error) {
	if classes, ok := s.classes(); ok {
		return slices.ContainsFunc(classes, e.Type().IsSubtype), nil
	}
	return s.t.TruthOf(s.t.Call(s.condition, e.Value()))
}

func (s splitter) split(e *py.Exception) (matched, rest *py.Exception, err error) {
	if whole, err := s.matches(e); err != nil || whole {
		return e, nil, err
	} else if Members(e) == nil {
		return nil, e, nil
	}
	if err := s.t.Descend(" in exceptiongroup_split_recursive"); err != nil {
		return nil, nil, err
	}
	defer s.t.Ascend()
	var taken, left []py.Value
	for _, member := range Members(e) {
		if matched, rest, err = s.split(py.Self[py.Exception](member)); err != nil {
			return nil, nil, err
		}
		if matched != nil {
			taken = append(taken, matched.Value())
		}
		if rest != nil && s.wantsRest {
			left = append(left, rest.Value())
		}
	}
	if matched, err = derive(s.t, e, taken); err == nil {
		rest, err = derive(s.t, e, left)
	}
	return matched, rest, err
}

// derive makes a group like the original with other members, or nil if there are none.
func derive(t *py.Interp, original *py.Exception, members []py.Value) (*py.Exception, error) {
	if members == nil {
		return nil, nil
	}
	made, err := t.CallMethod(original.Value(), "derive", t.NewList(members))
	if err != nil {
		return nil, err
	} else if !py.IsA(made, py.BaseExceptionGroup) {
		return nil, py.TypeError.New("derive must return an instance of BaseExceptionGroup")
	}
	group := py.Self[py.Exception](made)
	group.Traceback, group.Context, group.Cause, group.SuppressContext = original.Traceback, original.Context, original.Cause, true
	notes, err := t.FindAttr(original.Value(), "__notes__")
	if notes.IsBound() && py.TypeOf(notes).GetItem != nil {
		var copied []py.Value
		if copied, err = t.Collect(notes); err == nil {
			err = t.SetAttr(made, "__notes__", t.NewList(copied))
		}
	}
	return group, err
}
