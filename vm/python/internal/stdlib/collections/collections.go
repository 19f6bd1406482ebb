// Package collections is the module _collections: the parts of collections that must be quick.
package collections

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

func init() {
	py.GoModules["_collections"] = func(_ *py.Interp, d *py.Definition) error {
		for _, typ := range []*py.Type{dequeType, defaultDictType, container.OrderedDictType, fieldType} {
			d.Type(typ)
		}
		d.Function("_count_elements(mapping, iterable, /)", countElements)
		return nil
	}
	defineField()
}

func countElements(t *py.Interp, _ Value, args py.Args) (Value, error) {
	mapping, typ := args[0], py.TypeOf(args[0])
	inherits := func(name string) bool { return typ.Lookup(name) == py.DictType.Lookup(name) }
	if dict, ok := py.AsDict(mapping); ok && inherits("get") && inherits("__setitem__") {
		return py.None, t.Each(args[1], func(item Value) error { return countInDict(t, dict, item) })
	}
	return py.None, t.Each(args[1], func(item Value) error {
		count, err := t.CallMethod(mapping, "get", item, vm.Int(0))
		if err == nil {
			count, err = t.Binary(py.Add, count, vm.Int(1))
		}
		if err != nil {
			return err
		}
		return t.SetItem(mapping, item, count)
	})
}

func countInDict(t *py.Interp, dict *py.Dict, item Value) error {
	hash, err := t.Hash(item)
	if err != nil {
		return err
	}
	position, err := dict.FindHashed(t, item, hash)
	if err != nil {
		return err
	} else if position < 0 {
		dict.AddHashed(item, hash, vm.Int(1))
		return nil
	}
	_, count := dict.At(position)
	if count.IsInt() && count.Int()+1 > count.Int() {
		dict.SetAt(position, vm.Int(count.Int()+1))
		return nil
	} else if count, err = t.Binary(py.Add, count, vm.Int(1)); err != nil {
		return err
	}
	return dict.SetHashed(t, item, hash, count)
}

var fieldType = py.NewType("collections._tuplegetter", py.Final, py.ObjectType)

// field reads one item of a named tuple.
type field struct {
	vm.Header
	index int
	doc   Value
}

func (*field) Type() *py.Type { return fieldType }

func defineField() {
	fieldType.Define(&py.Slots{
		New: py.NewWith("_tuplegetter(index, doc, /)", func(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
			index, err := t.Int(args[0])
			return vm.Ref(&field{index: index, doc: args[1]}), err
		}),
		Repr: func(t *py.Interp, self Value) (string, error) {
			f := py.Self[field](self)
			shown, err := t.JoinReprs([]Value{vm.Int(f.index), f.doc})
			return "_tuplegetter(" + shown + ")", err
		},
		Get: func(_ *py.Interp, self, instance Value, _ *py.Type) (Value, error) {
			index := py.Self[field](self).index
			switch tuple, ok := py.As[vm.Tuple](instance); {
			case !instance.IsBound():
				return self, nil
			case !ok:
				return Value{}, py.TypeError.New("descriptor for index '%d' for tuple subclasses doesn't apply to '%s' object", index, py.TypeName(instance))
			case index < 0 || index >= len(tuple.Items):
				return Value{}, py.IndexError.New("tuple index out of range")
			default:
				return tuple.Items[index], nil
			}
		},
		Set: func(_ *py.Interp, _, _, value Value) error {
			if value.IsBound() {
				return py.AttributeError.New("can't set attribute")
			}
			return py.AttributeError.New("can't delete attribute")
		},
	}, func(d *py.Definition) {
		container.Writable(d, "__doc__", func(self Value) *Value { return &py.Self[field](self).doc })
	})
}
