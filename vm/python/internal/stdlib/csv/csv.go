// Package csv is the module _csv, on which csv is built. It is not encoding/csv,
// which has no escape characters or ways of quoting, and refuses text that Python reads.
package csv

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

var errorType *py.Type

// settings belong to one run.
type settings struct {
	dialects   py.Dict
	fieldLimit int
}

func init() {
	errorType = py.NewExceptionType("_csv.Error", py.ExceptionType)
	py.GoModules["_csv"] = defineModule
}

func defineModule(t *py.Interp, d *py.Definition) error {
	py.State[settings](t).fieldLimit = 128 << 10
	for quoting, name := range []string{"MINIMAL", "ALL", "NONNUMERIC", "NONE", "STRINGS", "NOTNULL"} {
		d.Constant("QUOTE_"+name, vm.Int(quoting))
	}
	d.Type(errorType)
	d.Type(dialectType)
	takingDialect(d, "reader", newReader)
	takingDialect(d, "writer", newWriter)
	takingDialect(d, "register_dialect", func(t *py.Interp, name Value, format *dialect) (Value, error) {
		if !py.IsA(name, py.StrType) {
			return Value{}, py.TypeError.New("dialect name must be a string")
		}
		return py.None, py.State[settings](t).dialects.Set(t, name, vm.Ref(format))
	})
	d.Function("get_dialect(name)", func(t *py.Interp, _ Value, args py.Args) (Value, error) { return namedDialect(t, args[0]) })
	d.Function("unregister_dialect(name)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
		_, err := namedDialect(t, args[0])
		if err == nil {
			_, err = py.State[settings](t).dialects.Delete(t, args[0])
		}
		return py.None, err
	})
	d.Unary("list_dialects", func(t *py.Interp, _ Value) (Value, error) {
		return t.NewList(py.State[settings](t).dialects.Keys()), nil
	})
	d.Function("field_size_limit(new_limit=)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
		limit := &py.State[settings](t).fieldLimit
		old := vm.Int(*limit)
		if wanted := args.Get(0); wanted.IsInt() {
			*limit = int(wanted.Int())
		} else if wanted.IsBound() {
			return Value{}, py.TypeError.New("limit must be an integer")
		}
		return old, nil
	})
	return nil
}

// takingDialect adds a function whose arguments after the first describe a dialect.
func takingDialect(d *py.Definition, name string, function func(t *py.Interp, first Value, format *dialect) (Value, error)) {
	d.RawFunction(name, func(t *py.Interp, _ Value, args []Value, keywords []string) (Value, error) {
		if err := py.CheckCount(name, len(args)-len(keywords), 1, 2); err != nil {
			return Value{}, err
		}
		format, err := dialectType.Slots.New(t, dialectType, args[1:], keywords)
		if err != nil {
			return Value{}, err
		}
		return function(t, args[0], py.Self[dialect](format))
	})
}

func namedDialect(t *py.Interp, name Value) (Value, error) {
	format, err := py.State[settings](t).dialects.Get(t, name)
	if err == nil && !format.IsBound() {
		err = errorType.New("unknown dialect")
	}
	return format, err
}

func defineDialectOf[T any](d *py.Definition, format func(*T) *dialect) {
	container.ReadOnly(d, "dialect", func(self Value) Value { return vm.Ref(format(py.Self[T](self))) })
}
