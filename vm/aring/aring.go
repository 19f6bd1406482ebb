// Package aring runs programs in Å.
package aring

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"notional/analysis/aring/check"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/aring/internal/lower"
	"notional/vm/aring/internal/object"
)

// Language is Å's vm.Language.
type Language struct{}

// Load refuses a program that has a static error.
func (Language) Load(m *vm.Machine, file *source.File, _ vm.Options) (vm.Program, error) {
	checked := check.Check(file)
	if problems := checked.Errors(); len(problems) > 0 {
		lines, cursor := make([]string, len(problems)), file.Cursor(source.UTF32)
		for i, problem := range problems {
			at := cursor.Position(problem.Span.Start)
			lines[i] = visible(fmt.Sprintf("%s:%d:%d: error[%s]: %s", file.Path, at.Line, at.Column, problem.Code, problem.Message))
		}
		return nil, errors.New(strings.Join(lines, "\n"))
	}
	runtime := object.Install(m, checked)
	return &program{runtime: runtime, main: &vm.Closure{Code: lower.Program(checked, runtime.Globals)}}, nil
}

// visible keeps the control characters of a program's text, or of its path, from reaching a terminal.
func visible(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

type program struct {
	runtime *object.Runtime
	main    *vm.Closure
}

func (p *program) Main() *vm.Closure { return p.main }

// LastLine counts a closing brace, which has no clause.
func (p *program) LastLine() int { return p.runtime.Program.LastLine() }

func (*program) Literal(v vm.Value) string {
	const width = 10_000
	return object.Summary(v, width)
}

// Finish prints the program's value after its output.
func (p *program) Finish(result vm.Value, err error) int {
	m := p.runtime.Machine
	if err == nil && result != object.Void() {
		var text string
		if text, err = object.Text(m, result); err == nil {
			m.Host.Write(vm.Stdout, text+"\n")
		}
	}
	if err == nil {
		return 0
	}
	m.Host.Write(vm.Stderr, p.Explain(err, nil).Report)
	return 1
}
