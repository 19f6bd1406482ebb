package container

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// proxied is the mapping behind a mappingproxy, and otherwise v.
func proxied(v Value) Value {
	if proxy, ok := v.Object().(*py.MappingProxy); ok {
		return proxy.Mapping
	}
	return v
}

// throughProxy guards a step into the mapping, as proxies can be nested without limit.
func throughProxy[T any](t *py.Interp, self Value, step func(mapping Value) (T, error)) (result T, err error) {
	if err := t.Descend(""); err != nil {
		return result, err
	}
	defer t.Ascend()
	return step(proxied(self))
}

func init() {
	py.MappingProxyType.Define(&py.Slots{
		New: py.NewWith("mappingproxy(mapping)", func(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
			if _, sequence := py.ItemsOf(args[0]); sequence || py.TypeOf(args[0]).GetItem == nil {
				return Value{}, py.TypeError.New("mappingproxy() argument must be a mapping, not %s", py.TypeName(args[0]))
			}
			return vm.Ref(&py.MappingProxy{Header: t.NewHeader(), Mapping: args[0]}), nil
		}),
		Repr: func(t *py.Interp, self Value) (string, error) {
			shown, err := t.Repr(proxied(self))
			return "mappingproxy(" + shown + ")", err
		},
		Str:  func(t *py.Interp, self Value) (string, error) { return t.Str(proxied(self)) },
		Hash: func(t *py.Interp, self Value) (int64, error) { return t.Hash(proxied(self)) },
		Compare: func(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
			return t.Compare(op, proxied(self), other)
		},
		Binary: func(t *py.Interp, op py.Operator, self, other Value, reflected bool) (Value, error) {
			return throughProxy(t, self, func(mapping Value) (Value, error) {
				if reflected {
					return t.Binary(op, proxied(other), mapping)
				}
				return t.Binary(op, mapping, proxied(other))
			})
		},
		InPlace: func(*py.Interp, py.Operator, Value, Value) (Value, error) {
			return Value{}, py.TypeError.New("'|=' is not supported by mappingproxy; use '|' instead")
		},
		Operators: py.OperatorsOf(py.Or), InPlaceOperators: py.OperatorsOf(py.Or),
		Len:  func(t *py.Interp, self Value) (int, error) { return throughProxy(t, self, t.Len) },
		Iter: func(t *py.Interp, self Value) (Value, error) { return throughProxy(t, self, t.Iter) },
		GetItem: func(t *py.Interp, self, key Value) (Value, error) {
			return throughProxy(t, self, func(mapping Value) (Value, error) { return t.GetItem(mapping, key) })
		},
		Contains: func(t *py.Interp, self, key Value) (bool, error) {
			return throughProxy(t, self, func(mapping Value) (bool, error) { return t.Contains(mapping, key) })
		},
	}, func(d *py.Definition) {
		d.Subscriptable()
		d.Function("get(key, default=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return throughProxy(t, self, func(mapping Value) (Value, error) {
				return t.CallMethod(mapping, "get", args[0], py.OrNone(args.Get(1)))
			})
		})
		for _, name := range []string{"keys", "values", "items", "copy", "__reversed__"} {
			d.Unary(name, func(t *py.Interp, self Value) (Value, error) {
				return throughProxy(t, self, func(mapping Value) (Value, error) { return t.CallMethod(mapping, name) })
			})
		}
	})
}
