package functools

import (
	"slices"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

var partialType = py.NewType("functools.partial", 0, py.ObjectType)

type partial struct {
	vm.Header
	function   Value
	args       *vm.Tuple
	keywords   *py.Dict
	attributes *py.Dict
}

func (*partial) Type() *py.Type          { return partialType }
func (p *partial) Attributes() **py.Dict { return &p.attributes }

func init() {
	partialType.Define(&py.Slots{New: newPartial, Call: callPartial, Repr: partialRepr}, func(d *py.Definition) {
		d.DictProperty()
		d.Subscriptable()
		container.ReadOnly(d, "func", func(self Value) Value { return py.Self[partial](self).function })
		container.ReadOnly(d, "args", func(self Value) Value { return vm.Ref(py.Self[partial](self).args) })
		container.ReadOnly(d, "keywords", func(self Value) Value { return vm.Ref(py.Self[partial](self).keywords) })
		d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
			p, attributes := py.Self[partial](self), py.None
			if p.attributes != nil {
				attributes = vm.Ref(p.attributes)
			}
			state := t.NewTuple(p.function, vm.Ref(p.args), vm.Ref(p.keywords), attributes)
			return container.Reduction(t, py.TypeOf(self).Value(), []Value{p.function}, state), nil
		})
		d.Function("__setstate__(state, /)", restorePartial)
	})
}

func newPartial(t *py.Interp, _ *py.Type, args []Value, keywords []string) (Value, error) {
	given := len(args) - len(keywords)
	if given == 0 {
		return Value{}, py.TypeError.New("type 'partial' takes at least one argument")
	} else if !py.Callable(args[0]) {
		return Value{}, py.TypeError.New("the first argument must be callable")
	}
	p := &partial{Header: t.NewHeader(), function: args[0], args: new(vm.Tuple), keywords: t.NewDict()}
	inner, nested := py.As[partial](args[0])
	if nested && inner.attributes == nil && py.TypeOf(args[0]).Lookup("__call__") == partialType.Lookup("__call__") {
		p.function, p.args.Items, p.keywords = inner.function, inner.args.Items, t.CopyDict(inner.keywords)
	}
	p.args.Items = slices.Concat(p.args.Items, args[1:given])
	for i, keyword := range keywords {
		p.keywords.SetString(keyword, args[given+i])
	}
	return vm.Ref(p), nil
}

func callPartial(t *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
	p := py.Self[partial](self)
	if p.keywords.Len() == 0 && len(p.args.Items) == 1 {
		return t.Apply(p.function, p.args.Items[0], args, keywords)
	}
	given := len(args) - len(keywords)
	all := append(append(make([]Value, 0, len(p.args.Items)+len(args)+p.keywords.Len()), p.args.Items...), args[:given]...)
	var names []string
	for key, value := range p.keywords.All() {
		name, ok := py.AsString(key)
		if !ok {
			return Value{}, py.TypeError.New("keywords must be strings")
		}
		all, names = append(all, value), append(names, name)
	}
	for i, keyword := range keywords {
		if index := slices.Index(names, keyword); index >= 0 {
			all[len(all)-len(names)+index] = args[given+i]
		} else {
			all, names = append(all, args[given+i]), append(names, keyword)
		}
	}
	return t.Apply(p.function, Value{}, all, names)
}

func partialRepr(t *py.Interp, self Value) (string, error) {
	return t.ReprOnce(self, "...", func() (string, error) {
		p, typ := py.Self[partial](self), py.TypeOf(self)
		return container.CallRepr(t, typ.ModuleName()+"."+typ.Qualname(), append([]Value{p.function}, p.args.Items...), p.keywords)
	})
}

func restorePartial(t *py.Interp, self Value, args py.Args) (Value, error) {
	invalid := py.TypeError.New("invalid partial state")
	state, ok := py.As[vm.Tuple](args[0])
	if !ok || len(state.Items) != 4 || !py.Callable(state.Items[0]) {
		return Value{}, invalid
	}
	positional, ok := py.As[vm.Tuple](state.Items[1])
	keywords, hasKeywords := py.AsDict(state.Items[2])
	attributes, hasAttributes := py.AsDict(state.Items[3])
	if !ok || !hasKeywords && !state.Items[2].IsNone() || !hasAttributes && !state.Items[3].IsNone() {
		return Value{}, invalid
	} else if !hasKeywords {
		keywords = t.NewDict()
	}
	p := py.Self[partial](self)
	p.function, p.args, p.keywords, p.attributes = state.Items[0], positional, keywords, attributes
	return py.None, nil
}
