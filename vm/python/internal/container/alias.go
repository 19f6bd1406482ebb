package container

import (
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// GenericAliasType is types.GenericAlias, the type of list[int].
var GenericAliasType = py.NewType("types.GenericAlias", 0, py.ObjectType)

type genericAlias struct {
	vm.Header
	origin   Value
	args     *vm.Tuple
	unpacked bool
}

func (*genericAlias) Type() *py.Type { return GenericAliasType }

func asTuple(t *py.Interp, v Value) *vm.Tuple {
	if tuple, ok := py.As[vm.Tuple](v); ok {
		return tuple
	}
	return py.Self[vm.Tuple](t.NewTuple(v))
}

func newAlias(t *py.Interp, origin, args Value) (Value, error) {
	return vm.Ref(&genericAlias{origin: origin, args: asTuple(t, args)}), nil
}

func init() {
	py.GenericAlias = newAlias
	GenericAliasType.Define(&py.Slots{
		New: py.NewWith("GenericAlias(origin, args, /)", func(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
			return newAlias(t, args[0], args[1])
		}),
		Call: callAlias, Repr: aliasRepr, GetAttr: aliasAttribute, Compare: compareAliases,
		Binary: uniteOperands, Operators: py.OperatorsOf(py.Or),
		Hash: func(t *py.Interp, self Value) (int64, error) {
			alias := py.Self[genericAlias](self)
			return t.HashTuple([]Value{alias.origin, vm.Ref(alias.args)})
		},
		GetItem: func(t *py.Interp, self, key Value) (Value, error) {
			alias := py.Self[genericAlias](self)
			args, err := substitute(t, self, alias.args, key)
			return vm.Ref(&genericAlias{origin: alias.origin, args: args, unpacked: alias.unpacked}), err
		},
		Iter: func(t *py.Interp, self Value) (Value, error) {
			alias := py.Self[genericAlias](self)
			return t.Iter(t.NewTuple(vm.Ref(&genericAlias{origin: alias.origin, args: alias.args, unpacked: true})))
		},
	}, defineAlias)
}

func callAlias(t *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
	made, err := t.Apply(py.Self[genericAlias](self).origin, Value{}, args, keywords)
	if err != nil {
		return Value{}, err
	}
	if err := t.SetAttr(made, "__orig_class__", self); err != nil && !py.Matches(err, py.ExceptionType) {
		return Value{}, err
	}
	return made, nil
}

var aliasAttributes = [...]string{
	"__class__", "__origin__", "__args__", "__unpacked__", "__parameters__", "__typing_unpacked_tuple_args__",
	"__mro_entries__", "__reduce_ex__", "__reduce__",
}

// aliasAttribute passes on to the origin all but the alias's own attributes.
func aliasAttribute(t *py.Interp, self Value, name string) (Value, error) {
	if slices.Contains(aliasAttributes[:], name) || name == "__bases__" || name == "__copy__" || name == "__deepcopy__" {
		return py.GenericGetAttr(t, self, name)
	}
	if err := t.Descend(""); err != nil {
		return Value{}, err
	}
	defer t.Ascend()
	return t.GetAttr(py.Self[genericAlias](self).origin, name)
}

func compareAliases(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
	right, ok := py.As[genericAlias](other)
	if !ok || op > py.Ne {
		return py.NotImplemented, nil
	}
	parts := func(alias *genericAlias) *[]Value {
		return &[]Value{vm.Bool(alias.unpacked), alias.origin, vm.Ref(alias.args)}
	}
	return CompareItems(t, op, parts(py.Self[genericAlias](self)), parts(right))
}

func aliasRepr(t *py.Interp, self Value) (string, error) {
	alias := py.Self[genericAlias](self)
	origin, err := typeRepr(t, alias.origin)
	if err != nil {
		return "", err
	} else if alias.unpacked {
		origin = "*" + origin
	}
	if len(alias.args.Items) == 0 {
		return origin + "[()]", nil
	}
	args, err := joinTypes(alias.args.Items, ", ", func(arg Value) (string, error) {
		if list, ok := arg.Object().(*vm.List); ok {
			inner, err := joinTypes(slices.Clone(list.Items), ", ", func(item Value) (string, error) { return typeRepr(t, item) })
			return "[" + inner + "]", err
		}
		return typeRepr(t, arg)
	})
	return origin + "[" + args + "]", err
}

func joinTypes(types []Value, separator string, show func(Value) (string, error)) (_ string, err error) {
	shown := make([]string, len(types))
	for i, typ := range types {
		if shown[i], err = show(typ); err != nil {
			return "", err
		}
	}
	return strings.Join(shown, separator), nil
}

// typeRepr shows a class or a function by name, as an annotation would.
func typeRepr(t *py.Interp, v Value) (string, error) {
	if v == py.Ellipsis {
		return "...", nil
	}
	var found [4]Value
	for i, name := range []string{"__origin__", "__args__", "__module__", "__qualname__"} {
		var err error
		if found[i], err = t.FindAttr(v, name); err != nil {
			return "", err
		}
	}
	module, hasModule := py.AsString(found[2])
	name, hasName := py.AsString(found[3])
	if found[0].IsBound() && found[1].IsBound() || !hasModule || !hasName {
		return t.Repr(v)
	} else if module == "builtins" {
		return name, nil
	}
	return module + "." + name, nil
}

func defineAlias(d *py.Definition) {
	ReadOnly(d, "__origin__", func(self Value) Value { return py.Self[genericAlias](self).origin })
	ReadOnly(d, "__unpacked__", func(self Value) Value { return vm.Bool(py.Self[genericAlias](self).unpacked) })
	defineTypeArguments(d, func(self Value) *vm.Tuple { return py.Self[genericAlias](self).args })
	ReadOnly(d, "__typing_unpacked_tuple_args__", func(self Value) Value {
		if alias := py.Self[genericAlias](self); alias.unpacked && alias.origin == py.TupleType.Value() {
			return vm.Ref(alias.args)
		}
		return py.None
	})
	d.Function("__mro_entries__(bases, /)", func(t *py.Interp, self Value, _ py.Args) (Value, error) {
		return t.NewTuple(py.Self[genericAlias](self).origin), nil
	})
	d.Unary("__dir__", func(t *py.Interp, self Value) (Value, error) {
		names, err := t.Call(py.OrNone(t.Builtins.Globals.GetString("dir")), py.Self[genericAlias](self).origin)
		all := NewSet(t)
		for i := 0; err == nil && i < len(aliasAttributes); i++ {
			err = all.Add(t, py.NewStr(aliasAttributes[i]))
		}
		if err == nil {
			err = all.Update(t, names)
		}
		return t.NewList(slices.Collect(all.All())), err
	})
	for _, check := range []string{"instance", "subclass"} {
		d.Function("__"+check+"check__(object, /)", func(*py.Interp, Value, py.Args) (Value, error) {
			return Value{}, py.TypeError.New("is%s() argument 2 cannot be a parameterized generic", check)
		})
	}
	d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
		alias := py.Self[genericAlias](self)
		if alias.unpacked {
			iterator, err := t.Iter(vm.Ref(&genericAlias{origin: alias.origin, args: alias.args}))
			return Reduction(t, py.OrNone(t.Builtins.Globals.GetString("next")), []Value{iterator}), err
		}
		return Reduction(t, py.TypeOf(self).Value(), []Value{alias.origin, vm.Ref(alias.args)}), nil
	})
}

func defineTypeArguments(d *py.Definition, args func(self Value) *vm.Tuple) {
	ReadOnly(d, "__args__", func(self Value) Value { return vm.Ref(args(self)) })
	d.Property("__parameters__", func(t *py.Interp, self Value) (Value, error) {
		variables, err := typeVariables(t, args(self))
		return AdoptTuple(t, variables), err
	}, nil)
}

// typeVariables lists the distinct type variables that args mention.
func typeVariables(t *py.Interp, args *vm.Tuple) (variables []Value, err error) {
	if err := t.Descend(""); err != nil {
		return nil, err
	}
	defer t.Ascend()
	for _, arg := range args.Items {
		if py.IsA(arg, py.TypeType) {
			continue
		}
		mentioned := []Value{arg}
		hook, err := t.FindAttr(arg, "__typing_subst__")
		if err == nil && !hook.IsBound() {
			hook, err = t.FindAttr(arg, "__parameters__")
			mentioned, _ = py.ItemsOf(hook)
		}
		if err != nil {
			return nil, err
		}
		for _, variable := range mentioned {
			if !slices.Contains(variables, variable) {
				variables = append(variables, variable)
			}
		}
	}
	return variables, nil
}

// substitute gives values to the type variables in args. Those come from typing, which also knows how to replace them.
func substitute(t *py.Interp, self Value, args *vm.Tuple, values Value) (*vm.Tuple, error) {
	if variables, err := typeVariables(t, args); err != nil {
		return nil, err
	} else if len(variables) == 0 {
		return nil, Complain(t, py.TypeError, "%s is not a generic class", self)
	}
	replace, err := t.ImportFrom("typing._aliases", "substituted_arguments")
	if err != nil {
		return nil, err
	}
	replaced, err := t.Call(replace, self, vm.Ref(asTuple(t, values)))
	return asTuple(t, replaced), err
}
