// Package functools is the module _functools: the parts of functools that must be quick.
package functools

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

func init() {
	py.GoModules["_functools"] = func(_ *py.Interp, d *py.Definition) error {
		d.Type(partialType)
		d.Type(cacheType)
		d.Function("reduce(function, iterable, initial=, /)", reduce)
		d.Function("cmp_to_key(mycmp)", func(_ *py.Interp, _ Value, args py.Args) (Value, error) {
			return vm.Ref(&sortKey{compare: args[0]}), nil
		})
		return nil
	}
	defineSortKey()
}

func reduce(t *py.Interp, _ Value, args py.Args) (Value, error) {
	function, total := args[0], args.Get(2)
	if !py.Iterable(args[1]) {
		return Value{}, py.TypeError.New("reduce() arg 2 must support iteration")
	}
	err := t.Each(args[1], func(item Value) (err error) {
		if total.IsBound() {
			item, err = t.Call(function, total, item)
		}
		total = item
		return err
	})
	if err == nil && !total.IsBound() {
		err = py.TypeError.New("reduce() of empty iterable with no initial value")
	}
	return total, err
}

var sortKeyType = py.NewType("functools.KeyWrapper", py.Final, py.ObjectType)

// sortKey is what cmp_to_key gives, which has no item, and what calling that gives.
type sortKey struct {
	vm.Header
	compare, item Value
}

func (*sortKey) Type() *py.Type { return sortKeyType }

func defineSortKey() {
	signature := py.NewSignature("K(obj)")
	sortKeyType.Define(&py.Slots{
		Call: func(_ *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
			bound, err := signature.Bind(args, keywords)
			return vm.Ref(&sortKey{compare: py.Self[sortKey](self).compare, item: bound.Get(0)}), err
		},
		Compare: func(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
			left := py.Self[sortKey](self)
			right, ok := other.Object().(*sortKey)
			if !ok {
				return Value{}, py.TypeError.New("other argument must be K instance")
			} else if !left.item.IsBound() || !right.item.IsBound() {
				return Value{}, py.AttributeError.New("object")
			}
			order, err := t.Call(left.compare, left.item, right.item)
			if err != nil || order.IsInt() {
				return vm.Bool(op.Holds(int(order.Int()))), err
			}
			return t.Compare(op, order, vm.Int(0))
		},
	}, func(d *py.Definition) {
		container.Writable(d, "obj", func(self Value) *Value { return &py.Self[sortKey](self).item })
	})
}
