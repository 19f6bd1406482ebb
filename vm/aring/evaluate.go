package aring

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"notional/analysis/aring/check"
	"notional/analysis/aring/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/aring/internal/lower"
	"notional/vm/aring/internal/object"
	"notional/vm/view"
)

// visibleAt finds the variables that are declared, and in reach, at a frame's clause.
func visibleAt(f *vm.Frame) map[*check.Symbol]lower.Outside {
	visible, inFrame := map[*check.Symbol]lower.Outside{}, true
	for depth, scope := range view.ScopesOf(f) {
		for i, slot := range layoutOf(scope).Slots {
			isDeclared := slot.Ready <= f.PC
			if !inFrame {
				isDeclared = slot.Symbol.Role != check.VariableRole || slot.Symbol.Span.Start < f.Clause().Span.Start
			}
			if isDeclared {
				visible[slot.Symbol] = lower.Outside{Depth: depth, Variable: scope.Variables[i]}
			}
		}
		inFrame = inFrame && scope != f.Code.Scope
	}
	return visible
}

func (p *program) Compile(text string, f *vm.Frame, mode view.Mode) (view.Fragment, error) {
	outside := visibleAt(f)
	fragment := p.runtime.Program.Fragment(source.New("<console>", text+"\n;"), layoutOf(f.Clause().Scope).Scope, func(symbol *check.Symbol) bool {
		_, found := outside[symbol]
		return found
	})
	if problems := fragment.Errors(); len(problems) > 0 {
		return view.Fragment{}, errors.New(problems[0].Message)
	}
	tail := syntax.Tail(fragment.Tree.Root.Body)
	switch {
	case mode == view.Statements:
	case tail == nil || !fragment.HasValue(tail):
		return view.Fragment{}, errors.New("this gives no value")
	case mode == view.Condition && fragment.Types[tail].Kind != check.Bool:
		return view.Fragment{}, errors.New("a condition must be a bool, but this has type " + fragment.Types[tail].String())
	}
	code := lower.Fragment(fragment, p.runtime.Globals, outside)
	return view.Fragment{Code: code, Run: func(f *vm.Frame) (vm.Value, error) {
		result, err := p.runtime.Machine.Reenter(&vm.Closure{Code: code, Env: view.EnvOf(f)}, vm.Value{}, nil, nil)
		if result == object.Void() {
			result = vm.Value{}
		}
		return result, err
	}}, nil
}

func (*program) Assignment(target, expression string) string { return target + " = " + expression }

func (*program) Path(parent string, child view.Child) string {
	switch {
	case strings.Contains(child.Name, "."):
		return "" // a field that hides another
	case child.Name != "":
		return parent + "." + child.Name
	}
	return parent + "[" + strconv.Itoa(child.Index) + "]"
}

func (*program) Harmless(clause *vm.Clause, _ []vm.Value) bool {
	if clause.Directive != vm.CallMagic {
		return true
	}
	changers := []string{object.SetElement.Name, object.SetField.Name, object.WriteStream.Name, "println", "close", check.FileStream}
	return !slices.Contains(changers, clause.Magic.Name)
}

// Instant knows the operators on numbers, and reading an element or a length.
func (*program) Instant(clause *vm.Clause, operands []vm.Value) bool {
	if clause.Directive != vm.CallMagic {
		return false
	}
	onNumbers := !slices.ContainsFunc(operands, func(v vm.Value) bool { return v.Object() != nil })
	return clause.Magic == object.Element || clause.Magic == object.Length || onNumbers && clause.Magic.Name != "println"
}
