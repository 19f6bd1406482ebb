// Package python runs Python programs on the label machine.
package python

import (
	"errors"
	"strings"

	"notional/analysis/python/simplipy"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/python/internal/builtins"
	"notional/vm/python/internal/lower"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/traceback"
)

// Language is Python's runtime.
type Language struct{}

type program struct {
	t    *py.Interp
	unit *lower.Unit
	main *vm.Closure
}

// Load lowers a program as the module __main__.
func (Language) Load(m *vm.Machine, file *source.File, options vm.Options) (vm.Program, error) {
	t := py.New(m)
	if err := builtins.Install(t, file.Path, options.Args); err != nil {
		return nil, err
	}
	typed := file
	m.Length, m.Append = t.Builtins.Globals.GetString("len"), py.ListType.Lookup("append")
	file = emit.WithAbsolutePath(m.Host, file)
	unit, errs := lower.Compile(file, lower.Exec)
	if len(errs) > 0 {
		return nil, refusal(t, traceback.SyntaxError(t, file, errs[0]))
	}
	inSubset := options.Subset == simplipy.Name
	if inSubset {
		if departures := simplipy.Check(typed, unit.Module); len(departures) > 0 {
			return nil, listed(typed, departures)
		}
	}
	if err := traceback.Warn(t, file, unit.Module); err != nil {
		return nil, refusal(t, err)
	}
	module := t.NewModule("__main__")
	module.Globals.SetString("__annotations__", vm.Ref(t.NewDict()))
	module.Globals.SetString("__builtins__", vm.Ref(t.Builtins))
	module.Globals.SetString("__file__", py.NewStr(file.Path))
	module.Globals.SetString("__cached__", py.None)
	t.Modules.SetString("__main__", vm.Ref(module))
	return &program{t, unit, &vm.Closure{Code: unit.Lower(t, module.Globals, lower.Options{BooleanConditions: inSubset})}}, nil
}

// recorder keeps what a program writes instead of passing it on.
type recorder struct {
	vm.Host
	written strings.Builder
}

func (r *recorder) Write(_ vm.Stream, text string) { r.written.WriteString(text) }

// refusal is an error whose text is what CPython prints for an exception.
func refusal(t *py.Interp, exception error) error {
	host := &recorder{Host: t.Host}
	t.Host = host
	traceback.Report(t, exception)
	t.Host = host.Host
	return errors.New(strings.TrimSuffix(host.written.String(), "\n"))
}

func (p *program) Main() *vm.Closure { return p.main }

func (p *program) LastLine() int { return simplipy.LastLine(p.unit.File, p.unit.Module) }

func (p *program) Repr(value vm.Value) (string, error) { return p.t.Repr(value) }

func (p *program) Finish(_ vm.Value, err error) int {
	status := traceback.Report(p.t, err)
	if err := p.t.Finalize(py.Exiting); err != nil {
		p.t.Host.Write(vm.Stderr, "notional: "+err.Error()+"\n")
		return 1
	}
	return status
}

func (p *program) Literal(value vm.Value) string {
	switch constant := value.Object().(type) {
	case *py.Builtin:
		return constant.Name
	case *py.Type:
		return constant.Name
	}
	text, err := p.t.Repr(value)
	if err != nil {
		return "<" + py.TypeName(value) + ">"
	}
	return text
}
