// Package traceback shows exceptions as CPython does, and defines the objects that describe running code.
package traceback

import (
	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/python/internal/py"
)

// SyntaxError is the exception for a file that cannot be compiled.
func SyntaxError(t *py.Interp, file *source.File, err *syntax.Error) error {
	return py.SyntaxError.New("%s", err.Message)
}

// Report ends a run that err has escaped from, and gives its exit status.
func Report(t *py.Interp, err error) int {
	t.Host.Write(vm.Stderr, err.Error()+"\n")
	return 1
}
