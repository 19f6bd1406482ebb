// Package operator is the module _operator, which operator presents.
package operator

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

func init() {
	py.GoModules["_operator"] = func(_ *py.Interp, d *py.Definition) error {
		defineArithmetic(d)
		defineLogic(d)
		defineSequences(d)
		for _, typ := range []*py.Type{itemGetterType, attrGetterType, methodCallerType} {
			d.Type(typ)
		}
		d.RawFunction("call", func(t *py.Interp, _ Value, args []Value, keywords []string) (Value, error) {
			if len(args) == len(keywords) {
				return Value{}, py.CheckCount("call", 0, 1, 1<<30)
			}
			return t.Apply(args[0], Value{}, args[1:], keywords)
		})
		return nil
	}
}

func unary(d *py.Definition, name string, apply func(t *py.Interp, a Value) (Value, error)) {
	d.Function(name+"(a, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) { return apply(t, args[0]) })
}

func binary(d *py.Definition, name string, apply func(t *py.Interp, a, b Value) (Value, error)) {
	d.Function(name+"(a, b, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) { return apply(t, args[0], args[1]) })
}

func defineArithmetic(d *py.Definition) {
	for i, name := range [...]string{
		py.Add: "add", py.Sub: "sub", py.Mul: "mul", py.MatMul: "matmul", py.TrueDiv: "truediv", py.Mod: "mod", py.Pow: "pow",
		py.LShift: "lshift", py.RShift: "rshift", py.Or: "or", py.Xor: "xor", py.And: "and", py.FloorDiv: "floordiv",
	} {
		op := py.Operator(i)
		binary(d, "i"+name, func(t *py.Interp, a, b Value) (Value, error) { return t.InPlace(op, a, b) })
		if op == py.Or || op == py.And {
			name += "_"
		}
		binary(d, name, func(t *py.Interp, a, b Value) (Value, error) { return t.Binary(op, a, b) })
	}
	for _, op := range [][3]string{
		{"neg", "__neg__", "unary -"}, {"pos", "__pos__", "unary +"}, {"abs", "__abs__", "abs()"},
		{"inv", "__invert__", "unary ~"}, {"invert", "__invert__", "unary ~"},
	} {
		unary(d, op[0], func(t *py.Interp, a Value) (Value, error) { return t.Unary(op[1], op[2], a) })
	}
	unary(d, "index", (*py.Interp).Index)
}

func defineLogic(d *py.Definition) {
	for op, name := range [...]string{py.Eq: "eq", py.Ne: "ne", py.Lt: "lt", py.Le: "le", py.Gt: "gt", py.Ge: "ge"} {
		binary(d, name, func(t *py.Interp, a, b Value) (Value, error) { return t.Compare(py.Comparison(op), a, b) })
	}
	unary(d, "truth", func(t *py.Interp, a Value) (Value, error) { return py.BoolResult(t.Truth(a)) })
	unary(d, "not_", func(t *py.Interp, a Value) (Value, error) {
		truth, err := t.Truth(a)
		return vm.Bool(!truth), err
	})
	binary(d, "is_", func(_ *py.Interp, a, b Value) (Value, error) { return vm.Bool(py.Is(a, b)), nil })
	binary(d, "is_not", func(_ *py.Interp, a, b Value) (Value, error) { return vm.Bool(!py.Is(a, b)), nil })
}

func defineSequences(d *py.Definition) {
	binary(d, "getitem", (*py.Interp).GetItem)
	binary(d, "delitem", func(t *py.Interp, a, b Value) (Value, error) { return py.None, t.DelItem(a, b) })
	d.Function("setitem(a, b, c, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
		return py.None, t.SetItem(args[0], args[1], args[2])
	})
	binary(d, "contains", func(t *py.Interp, a, b Value) (Value, error) { return py.BoolResult(t.Contains(a, b)) })
	concatenation := func(name string, add func(*py.Interp, py.Operator, Value, Value) (Value, error)) {
		binary(d, name, func(t *py.Interp, a, b Value) (Value, error) {
			if typ := py.TypeOf(a); typ.GetItem == nil || !typ.Operators.Has(py.Add) && !typ.InPlaceOperators.Has(py.Add) {
				return Value{}, py.TypeError.New("'%s' object can't be concatenated", typ.Name)
			}
			return add(t, py.Add, a, b)
		})
	}
	concatenation("concat", (*py.Interp).Binary)
	concatenation("iconcat", (*py.Interp).InPlace)
	binary(d, "countOf", func(t *py.Interp, a, b Value) (Value, error) { return py.IntResult(search(t, a, b, true)) })
	binary(d, "indexOf", func(t *py.Interp, a, b Value) (Value, error) { return py.IntResult(search(t, a, b, false)) })
	d.Function("length_hint(obj, default=, /)", func(t *py.Interp, _ Value, args py.Args) (_ Value, err error) {
		otherwise := 0
		if len(args) > 1 {
			if otherwise, err = t.Int(args[1]); err != nil {
				return Value{}, err
			}
		}
		return py.IntResult(container.LengthHint(t, args[0], otherwise))
	})
}

// search counts the items that equal wanted, or else finds the index of the first.
func search(t *py.Interp, iterable, wanted Value, counting bool) (int, error) {
	if !py.Iterable(iterable) {
		return 0, py.TypeError.New("argument of type '%s' is not iterable", py.TypeName(iterable))
	}
	iterator, err := t.Iter(iterable)
	count := 0
	for index := 0; err == nil; index++ {
		var item Value
		if item, err = t.Next(iterator); !item.IsBound() {
			break
		}
		var equal bool
		if equal, err = t.Equal(item, wanted); equal && !counting {
			return index, err
		} else if equal {
			count++
		}
	}
	if err == nil && !counting {
		err = py.ValueError.New("sequence.index(x): x not in sequence")
	}
	return count, err
}
