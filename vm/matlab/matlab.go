// Package matlab runs the MATLAB subset on the label machine.
package matlab

import (
	"errors"
	"maps"
	"strings"

	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/matlab/internal/builtin"
	"notional/vm/matlab/internal/inspect"
	"notional/vm/matlab/internal/interp"
	"notional/vm/matlab/internal/lower"
)

// Language is the runtime of the MATLAB subset.
type Language struct{}

type program struct {
	inspect.Inspector
	t    *interp.Interp
	main *vm.Closure
}

// Load lowers a script. A function file is run by calling its function, if that takes no arguments.
func (Language) Load(m *vm.Machine, text *source.File, options vm.Options) (vm.Program, error) {
	text = emit.WithAbsolutePath(m.Host, text)
	file := syntax.Parse(text)
	if err := lower.ParseError(file); err != nil {
		return nil, errors.New(strings.TrimSuffix(interp.Report(err), "\n"))
	}
	t := interp.New(m)
	builtin.Install(t, text.Path, options.Args)
	unit := lower.File(t, file, lower.Options{})
	maps.Copy(t.Functions, unit.Functions)
	return &program{inspect.New(t), t, &vm.Closure{Code: unit.Main}}, nil
}

func (p *program) Main() *vm.Closure { return p.main }

func (p *program) Finish(_ vm.Value, err error) int {
	if exit, ok := err.(*interp.Exit); ok {
		return exit.Status
	} else if err != nil {
		p.t.Host.Write(vm.Stderr, interp.Report(err))
		return 1
	}
	return 0
}

func (p *program) Literal(value vm.Value) string {
	const width = 10_000
	return p.Summary(value, width, nil)
}
