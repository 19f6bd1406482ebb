package operator

import (
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

var (
	itemGetterType   = py.NewType("operator.itemgetter", py.Final, py.ObjectType)
	attrGetterType   = py.NewType("operator.attrgetter", py.Final, py.ObjectType)
	methodCallerType = py.NewType("operator.methodcaller", py.Final, py.ObjectType)
)

// getter is an itemgetter, an attrgetter or a methodcaller, with the arguments that it was made from.
type getter struct {
	vm.Header
	class    *py.Type
	args     []Value
	keywords []string
}

func (g *getter) Type() *py.Type { return g.class }

func init() {
	defineGetter(itemGetterType, func(g *getter, t *py.Interp, object Value) (Value, error) {
		return g.each(t, object, (*py.Interp).GetItem)
	})
	defineGetter(attrGetterType, func(g *getter, t *py.Interp, object Value) (Value, error) { return g.each(t, object, followPath) })
	defineGetter(methodCallerType, func(g *getter, t *py.Interp, object Value) (Value, error) {
		method, err := t.GetAttr(object, py.Text(g.args[0]))
		if err != nil {
			return Value{}, err
		}
		return t.Apply(method, Value{}, g.args[1:], g.keywords)
	})
}

func defineGetter(typ *py.Type, apply func(g *getter, t *py.Interp, object Value) (Value, error)) {
	signature := py.NewSignature(typ.ShortName() + "(obj, /)")
	typ.Define(&py.Slots{
		New: newGetter,
		Call: func(t *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
			if _, err := signature.Bind(args, keywords); err != nil {
				return Value{}, err
			}
			return apply(py.Self[getter](self), t, args[0])
		},
		Repr: func(t *py.Interp, self Value) (string, error) {
			return t.ReprOnce(self, typ.Name+"(...)", func() (string, error) {
				g, named := py.Self[getter](self), t.NewDict()
				given := len(g.args) - len(g.keywords)
				for i, keyword := range g.keywords {
					named.SetString(keyword, g.args[given+i])
				}
				return container.CallRepr(t, typ.Name, g.args[:given], named)
			})
		},
	}, func(d *py.Definition) { d.Unary("__reduce__", reduceGetter) })
}

func newGetter(_ *py.Interp, class *py.Type, args []Value, keywords []string) (_ Value, err error) {
	notStr := func(v Value) bool { return !py.IsA(v, py.StrType) }
	switch calls := class == methodCallerType; {
	case calls && len(args) == len(keywords):
		err = py.TypeError.New("methodcaller needs at least one argument, the method name")
	case calls && notStr(args[0]):
		err = py.TypeError.New("method name must be a string")
	case calls:
	case len(keywords) > 0:
		err = py.TypeError.New("%s() takes no keyword arguments", class.ShortName())
	case len(args) == 0:
		err = py.CheckCount(class.ShortName(), 0, 1, 1)
	case class == attrGetterType && slices.ContainsFunc(args, notStr):
		err = py.TypeError.New("attribute name must be a string")
	}
	return vm.Ref(&getter{class: class, args: slices.Clone(args), keywords: slices.Clone(keywords)}), err
}

// each gets one part of an object for each argument: a tuple of them if there are several.
func (g *getter) each(t *py.Interp, object Value, get func(t *py.Interp, object, which Value) (Value, error)) (_ Value, err error) {
	if len(g.args) == 1 {
		return get(t, object, g.args[0])
	}
	parts := t.BlankTuple(len(g.args))
	for i, which := range g.args {
		if parts.Items[i], err = get(t, object, which); err != nil {
			return Value{}, err
		}
	}
	return vm.Ref(parts), nil
}

func followPath(t *py.Interp, object, path Value) (_ Value, err error) {
	for name := range strings.SplitSeq(py.Text(path), ".") {
		if object, err = t.GetAttr(object, name); err != nil {
			return Value{}, err
		}
	}
	return object, nil
}

func reduceGetter(t *py.Interp, self Value) (Value, error) {
	g := py.Self[getter](self)
	if len(g.keywords) == 0 {
		return container.Reduction(t, g.class.Value(), g.args), nil
	}
	partial, err := t.ImportFrom("functools", "partial")
	if err != nil {
		return Value{}, err
	}
	maker, err := t.Apply(partial, g.class.Value(), g.args, g.keywords)
	return container.Reduction(t, maker, nil), err
}
