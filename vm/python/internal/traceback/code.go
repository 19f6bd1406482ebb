package traceback

import (
	"fmt"
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/lower"
	"notional/vm/python/internal/py"
)

// Compiled is the code object that compile gives. Unlike a vm.Code, it is not yet tied to any globals.
type Compiled struct {
	vm.Header
	Unit *lower.Unit
}

// Type is code.
func (*Compiled) Type() *py.Type { return py.CodeType }

func codeOf(t *py.Interp, self py.Value) *vm.Code {
	if compiled, ok := self.Object().(*Compiled); ok {
		return compiled.Unit.Lower(t, t.NewDict(), lower.Options{})
	}
	code := py.Self[vm.Code](self)
	code.Complete()
	return code
}

func init() {
	py.CodeType.Define(&py.Slots{Repr: func(t *py.Interp, self py.Value) (string, error) {
		code := codeOf(t, self)
		return fmt.Sprintf("<code object %s at %#x, file \"%s\", line %d>", code.Name, t.ID(self), code.File.Path, code.Line), nil
	}}, defineCode)
}

func defineCode(d *py.Definition) {
	attribute := func(name string, get func(*py.Interp, *vm.Code) py.Value) {
		d.Property(name, func(t *py.Interp, self py.Value) (py.Value, error) { return get(t, codeOf(t, self)), nil }, nil)
	}
	text := func(name string, get func(*vm.Code) string) {
		attribute(name, func(_ *py.Interp, code *vm.Code) py.Value { return py.NewStr(get(code)) })
	}
	count := func(name string, get func(*vm.Code) int) {
		attribute(name, func(_ *py.Interp, code *vm.Code) py.Value { return vm.Int(get(code)) })
	}
	names := func(name string, get func(*vm.Code) []string) {
		attribute(name, func(t *py.Interp, code *vm.Code) py.Value { return t.NewTuple(py.NewStrs(get(code))...) })
	}
	text("co_name", func(code *vm.Code) string { return code.Name })
	text("co_qualname", func(code *vm.Code) string { return py.InfoOf(code).Qualname })
	text("co_filename", func(code *vm.Code) string { return code.File.Path })
	count("co_firstlineno", func(code *vm.Code) int { return int(code.Line) })
	count("co_argcount", func(code *vm.Code) int { return code.Positional })
	count("co_posonlyargcount", func(code *vm.Code) int { return py.InfoOf(code).PositionalOnly })
	count("co_kwonlyargcount", func(code *vm.Code) int { return py.InfoOf(code).KeywordOnly })
	count("co_nlocals", func(code *vm.Code) int { return len(plainVariables(code)) })
	count("co_flags", flags)
	names("co_varnames", plainVariables)
	names("co_cellvars", capturedVariables)
	names("co_freevars", func(code *vm.Code) (free []string) {
		for _, variable := range py.InfoOf(code).Free {
			free = append(free, variable.Name)
		}
		return free
	})
}

func isFunction(code *vm.Code) bool { return !code.Module && !code.Scope.Dynamic }

func flags(code *vm.Code) (bits int) {
	info := py.InfoOf(code)
	nested := isFunction(code) && strings.Contains(info.Qualname, "<locals>")
	for bit, set := range []bool{
		isFunction(code), isFunction(code), info.VarArgs, info.VarKeywords, nested,
		code.Generator && !info.Coroutine && !info.AsyncGenerator, false, info.Coroutine && !info.AsyncGenerator, false, info.AsyncGenerator,
	} {
		if set {
			bits |= 1 << bit
		}
	}
	return bits
}

// capturedVariables are those of a code that the functions inside it use, in order of name.
func capturedVariables(code *vm.Code) (names []string) {
	for i := range code.Clauses {
		if body := code.Clauses[i].Body; body != nil {
			for _, free := range py.InfoOf(body).Free {
				if free.Depth == 0 && code.Captured {
					names = append(names, free.Name)
				}
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// plainVariables are a function's parameters and the other variables that no inner function uses.
func plainVariables(code *vm.Code) []string {
	if !isFunction(code) {
		return nil
	}
	names, captured := slices.Clone(code.Parameters), capturedVariables(code)
	for _, variable := range code.Scope.Variables {
		if int(variable.Slot) >= len(code.Parameters) && !slices.Contains(captured, variable.Name) {
			names = append(names, variable.Name)
		}
	}
	return names
}
