package python

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/lbl"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/python/internal/builtins"
	"notional/vm/python/internal/labels"
	"notional/vm/python/internal/py"
	"notional/vm/view"
)

// Labels is the runtime of .lbl files: the published rules, with Python's builtins.
type Labels struct{}

// Load refuses a program that is not well formed. One that reads an unbound name runs until it does.
func (Labels) Load(m *vm.Machine, file *source.File, options vm.Options) (vm.Program, error) {
	read := lbl.Read(file)
	if len(read.Refusals) > 0 {
		return nil, listed(file, read.Refusals)
	}
	t := py.New(m)
	t.RaisesAnything = true
	if err := builtins.Install(t, file.Path, options.Args); err != nil {
		return nil, err
	}
	module := t.NewModule("__main__")
	t.Modules.SetString("__main__", vm.Ref(module))
	code := labels.Lower(emit.WithAbsolutePath(m.Host, file), read, module.Globals.Namespace(t))
	return labelProgram{&program{t: t, main: &vm.Closure{Code: code}}, read.LastLine()}, nil
}

type labelProgram struct {
	*program
	lastLine int
}

func (p labelProgram) LastLine() int { return p.lastLine }

// Bindings leaves out what is not bound yet: these rules have no ⊥.
func (p labelProgram) Bindings(env *view.Environment, slots []view.Binding) []view.Binding {
	return slices.DeleteFunc(p.program.Bindings(env, slots), func(binding view.Binding) bool { return !binding.Value.IsBound() })
}

// listed is an error with a line for each of the first diagnostics.
func listed(file *source.File, diagnostics []analysis.Diagnostic) error {
	const most = 20
	var lines []string
	for _, d := range diagnostics[:min(len(diagnostics), most)] {
		at := file.Position(d.Span.Start, source.UTF32)
		lines = append(lines, fmt.Sprintf("%s:%d:%d: %s: %s [%s]", file.Path, at.Line, at.Column, d.Severity, d.Message, d.Code))
	}
	if len(diagnostics) > most {
		lines = append(lines, fmt.Sprintf("and %d more; `notional check` lists them all", len(diagnostics)-most))
	}
	return errors.New(strings.Join(lines, "\n"))
}
