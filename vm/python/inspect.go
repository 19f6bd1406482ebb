package python

import (
	"iter"
	"math/big"
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/stdlib/collections"
	"notional/vm/python/internal/traceback"
	"notional/vm/view"
)

var _ interface {
	view.Inspector
	view.Evaluator
	view.Vetter
	view.Setter
	view.Completer
	view.Texter
	view.Explainer
} = (*program)(nil)

func isSpecial(name string) bool {
	return len(name) > 4 && strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__")
}

// isLearners reports whether a class was written by the learner, and not by us.
func (p *program) isLearners(class *py.Type) bool {
	return !class.Frozen() && !py.IsLibraryModule(p.t.Modules.GetString(class.ModuleName()))
}

func (p *program) Describe(v vm.Value) view.Facts {
	facts := view.Facts{Type: py.TypeOf(v).ShortName(), Kind: p.kindOf(v)}
	if facts.Kind == view.Scalar {
		return facts
	}
	p.attributes(v, func(string, vm.Value) { facts.Named++ })
	switch object := py.Unwrap(v).Object().(type) {
	case *container.Set:
		facts.Indexed = object.Len()
	case *collections.Deque:
		facts.Indexed = object.Len()
	default:
		if dict, ok := py.AsDict(v); ok {
			facts.Indexed = dict.Len()
		} else {
			items, _ := py.ItemsOf(v)
			facts.Indexed = len(items)
		}
	}
	return facts
}

func (p *program) kindOf(v vm.Value) view.Kind {
	switch object := py.Unwrap(v).Object().(type) {
	case nil, *py.Str, *py.Bytes, *py.Complex, *big.Int, *container.Range:
		if _, derived := v.Object().(*vm.Record); !derived {
			return view.Scalar
		}
	case *vm.List, *vm.Tuple, *collections.Deque:
		return view.Sequence
	case *container.Set:
		return view.Set
	case *vm.Closure:
		if view.Shown(object.Code) {
			return view.Function
		}
		return view.Opaque
	case *vm.Generator:
		return view.Generator
	case *py.Type:
		if p.isLearners(object) {
			return view.Class
		}
		return view.Opaque
	case *py.Module, *py.Builtin:
		return view.Opaque
	case vm.Identified:
		if _, ok := py.AsDict(v); ok {
			return view.Mapping
		}
	default:
		return view.Opaque
	}
	return view.Record
}

// isBookkeeping reports whether a class's attribute is one that Python, enum or abc keeps for itself.
func isBookkeeping(name string) bool {
	return len(name) > 2 && name[0] == '_' && name[len(name)-1] == '_' || name == "_abc_impl"
}

// attributes visits those that a learner would look for.
func (p *program) attributes(v vm.Value, visit func(name string, value vm.Value)) {
	switch object := v.Object().(type) {
	case *vm.List, *vm.Tuple, *py.Dict:
		return
	case *vm.Method:
		visit("__self__", object.Self)
		visit("__func__", object.Function)
	case *py.Type:
		if !p.isLearners(object) {
			return
		}
		for key, value := range object.Dict().All() {
			name, _ := py.AsString(key)
			if function, ok := value.Object().(*vm.Closure); ok && view.Shown(function.Code) || !isBookkeeping(name) {
				visit(name, value)
			}
		}
		return
	case *py.Module:
		if object.Library {
			return
		}
	}
	_, isRecord := v.Object().(*vm.Record)
	hidesPrivate := isRecord && !p.isLearners(py.TypeOf(v))
	py.EachAttribute(v, func(name string, value vm.Value) {
		if !isSpecial(name) && (!hidesPrivate || !strings.HasPrefix(name, "_")) {
			visit(name, value)
		}
	})
}

func (p *program) Children(v vm.Value, from int) iter.Seq[view.Child] {
	return func(yield func(view.Child) bool) {
		skip, wanted := from, true
		p.attributes(v, func(name string, value vm.Value) {
			if skip > 0 {
				skip--
			} else if wanted {
				wanted = yield(view.Child{Name: name, Attribute: true, Value: value})
			}
		})
		if wanted {
			elements(v, skip, yield)
		}
	}
}

func elements(v vm.Value, from int, yield func(view.Child) bool) {
	index := 0
	next := func(key, value vm.Value) bool {
		index++
		return index <= from || yield(view.Child{Index: index - 1, Key: key, Value: value})
	}
	if dict, ok := py.AsDict(v); ok {
		position := dict.First()
		if dict.Positions()-position == dict.Len() { // no entry was deleted, so there is no need to count
			position, index = position+from, from
		}
		for ; position < dict.Positions(); position++ {
			if key, value := dict.At(position); key.IsBound() && !next(key, value) {
				return
			}
		}
	} else if set, ok := py.As[container.Set](v); ok {
		set.All()(func(item vm.Value) bool { return next(vm.Value{}, item) })
	} else if deque, ok := py.As[collections.Deque](v); ok {
		for index = from; index < deque.Len() && next(vm.Value{}, deque.At(index)); {
		}
	} else {
		items, _ := py.ItemsOf(v)
		for index = from; index < len(items) && next(vm.Value{}, items[index]); {
		}
	}
}

// namespaceOf is the mapping of a class body that is running.
func namespaceOf(env *view.Environment) (*py.Dict, bool) {
	if env.Frame == nil || env.Scope == nil || !env.Scope.Dynamic {
		return nil, false
	}
	return py.AsDict(env.Slots[0])
}

func (*program) Bindings(env *view.Environment, slots []view.Binding) []view.Binding {
	if namespace, ok := namespaceOf(env); ok {
		for key, value := range namespace.All() {
			name, _ := py.AsString(key)
			slots = append(slots, view.Binding{Name: name, Value: value})
		}
	}
	return slices.DeleteFunc(slots, func(binding view.Binding) bool {
		_, isFunction := binding.Value.Object().(*vm.Closure)
		return isSpecial(binding.Name) && !isFunction
	})
}

func (p *program) SetChild(parent vm.Value, child view.Child, value vm.Value) error {
	switch {
	case child.Attribute:
		return p.t.SetAttr(parent, child.Name, value)
	case child.Key.IsBound():
		return p.t.SetItem(parent, child.Key, value)
	}
	return p.t.SetItem(parent, vm.Int(child.Index), value)
}

func (*program) SetDynamic(env *view.Environment, name string, value vm.Value) error {
	namespace, ok := namespaceOf(env)
	if !ok {
		return view.ErrFixed
	}
	namespace.SetString(name, value)
	return nil
}

func (p *program) Members(v vm.Value) (names []string) {
	add := func(dict *py.Dict) {
		for key := range dict.All() {
			if name, ok := py.AsString(key); ok {
				names = append(names, name)
			}
		}
	}
	if !v.IsBound() {
		add(p.t.Builtins.Globals)
		return append(names, strings.Fields("and del else for if import in is lambda not or")...)
	}
	py.EachAttribute(v, func(name string, _ vm.Value) { names = append(names, name) })
	class, isClass := v.Object().(*py.Type)
	if !isClass {
		class = py.TypeOf(v)
	}
	for _, base := range class.MRO {
		add(base.Dict())
	}
	return names
}

func (*program) StringOf(v vm.Value) (string, bool) { return py.AsString(v) }

func (p *program) Explain(err error, trial view.Trial) view.Failure {
	exception := py.AsException(err)
	failure := view.Failure{Type: exception.Type().ShortName(), Exit: py.Matches(exception, py.SystemExit), Report: exception.Error()}
	failure.Message, _ = py.AsString(py.Args(exception.Args).Get(0))
	if trial != nil {
		trial(func() error {
			message, err := p.t.Str(exception.Value())
			if err == nil {
				failure.Message, failure.Report = message, traceback.Format(p.t, exception)
			}
			return err
		})
	}
	return failure
}
