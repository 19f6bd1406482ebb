package traceback

import "notional/vm/python/internal/py"

// The module _traceback shares with traceback.py what it would otherwise have to do a second time.
func init() {
	py.GoModules["_traceback"] = func(_ *py.Interp, d *py.Definition) error {
		d.Function("excerpt(entry, /)", func(_ *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
			if entry, ok := args[0].Object().(*py.Traceback); ok {
				return py.NewStr(excerptOfAnyFile(entry)), nil
			}
			return py.NewStr(""), nil
		})
		d.Function("suggestion(exception, traceback, /)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
			if e, ok := args[0].Object().(*py.Exception); ok {
				return py.NewStr(suggestion(t, e, py.Self[py.Traceback](args[1]))), nil
			}
			return py.NewStr(""), nil
		})
		return nil
	}
}
