// Package html is the module html.
package html

import (
	"html"
	"strings"

	"notional/vm/python/internal/py"
)

func init() {
	py.GoModules["html"] = func(_ *py.Interp, d *py.Definition) error {
		d.Function("escape(s, quote=)", escape)
		d.Function("unescape(s)", func(_ *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
			text, ok := py.AsString(args[0])
			if !ok {
				return py.Value{}, py.TypeError.New("argument of type '%s' is not iterable", py.TypeName(args[0]))
			}
			return py.NewStr(html.UnescapeString(text)), nil
		})
		return nil
	}
}

func escape(t *py.Interp, _ py.Value, args py.Args) (_ py.Value, err error) {
	text, ok := py.AsString(args[0])
	if !ok {
		return py.Value{}, t.MissingAttribute(args[0], "replace")
	}
	pairs, quote := []string{"&", "&amp;", "<", "&lt;", ">", "&gt;"}, true
	if args.Get(1).IsBound() {
		quote, err = t.Truth(args[1])
	}
	if quote {
		pairs = append(pairs, `"`, "&quot;", "'", "&#x27;")
	}
	return py.NewStr(strings.NewReplacer(pairs...).Replace(text)), err
}
