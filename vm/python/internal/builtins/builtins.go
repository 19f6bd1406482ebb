// Package builtins is the module of the names that need no import.
package builtins

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// Install readies an interpreter to run the program at path, as it was named on the command line.
func Install(t *py.Interp, path string, args []string) error {
	d := t.Builtins.Definition()
	for _, typ := range py.BuiltinExceptions {
		d.Type(typ)
	}
	d.RawFunction("print", func(t *py.Interp, _ py.Value, args []py.Value, _ []string) (py.Value, error) {
		for i, arg := range args {
			text, err := t.Str(arg)
			if err != nil {
				return py.Value{}, err
			} else if i > 0 {
				text = " " + text
			}
			t.Host.Write(vm.Stdout, text)
		}
		t.Host.Write(vm.Stdout, "\n")
		return py.None, nil
	})
	return nil
}
