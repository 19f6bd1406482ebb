// Package bisect is the module bisect.
package bisect

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

const parameters = "(a, x, lo=, hi=, *, key=)"

func init() {
	py.GoModules["bisect"] = func(_ *py.Interp, d *py.Definition) error {
		for _, side := range []string{"_left", "_right"} {
			right := side == "_right"
			d.Function("bisect"+side+parameters, func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
				return py.IntResult(search(t, args, args[1], right))
			})
			d.Function("insort"+side+parameters, func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
				return py.None, insert(t, args, right)
			})
		}
		d.Alias("bisect", "bisect_right")
		d.Alias("insort", "insort_right")
		return nil
	}
}

func keyOf(t *py.Interp, args py.Args, item py.Value) (py.Value, error) {
	if args.Given(4) {
		return t.Call(args[4], item)
	}
	return item, nil
}

func bounds(t *py.Interp, args py.Args) (low, high int, err error) {
	if high = -1; args.Get(2).IsBound() {
		low, err = t.Int(args[2])
	}
	if err == nil && args.Given(3) {
		if !py.HasIndex(args[3]) {
			return 0, 0, py.TypeError.New("argument should be integer or None, not '%s'", py.TypeName(args[3]))
		}
		high, err = t.IndexInt(args[3], py.OverflowError)
	}
	switch typ := py.TypeOf(args[0]); {
	case err != nil:
	case low < 0:
		err = py.ValueError.New("lo must be non-negative")
	case typ == py.DictType:
		err = py.TypeError.New("dict is not a sequence")
	case typ.GetItem == nil && (high != -1 || typ.Len != nil):
		err = py.TypeError.New("'%s' object does not support indexing", typ.Name)
	case high == -1:
		high, err = t.Len(args[0])
	}
	return low, high, err
}

// search is where wanted belongs: to the right or to the left of the keys that equal it.
func search(t *py.Interp, args py.Args, wanted py.Value, right bool) (int, error) {
	low, high, err := bounds(t, args)
	for err == nil && low < high {
		middle := low + (high-low)/2
		var key py.Value
		if key, err = t.GetItem(args[0], vm.Int(middle)); err == nil {
			key, err = keyOf(t, args, key)
		}
		if err != nil {
			break
		}
		a, b := key, wanted
		if right {
			a, b = b, a
		}
		var less bool
		if less, err = container.Less(t, a, b); less == right {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low, err
}

func insert(t *py.Interp, args py.Args, right bool) error {
	wanted, err := keyOf(t, args, args[1])
	if err != nil {
		return err
	}
	index, err := search(t, args, wanted, right)
	if err == nil {
		_, err = t.CallMethod(args[0], "insert", vm.Int(index), args[1])
	}
	return err
}
