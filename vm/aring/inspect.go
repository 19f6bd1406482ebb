package aring

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"notional/analysis/aring/check"
	"notional/vm"
	"notional/vm/aring/internal/lower"
	"notional/vm/aring/internal/object"
	"notional/vm/view"
)

func (*program) Describe(v vm.Value) view.Facts {
	facts := view.Core{}.Describe(v)
	if array, ok := v.Object().(*object.Array); ok {
		facts.Kind, facts.Indexed = view.Sequence, len(array.Items)
	}
	facts.Type = object.TypeName(v)
	return facts
}

func (*program) Summary(v vm.Value, width int, _ view.Trial) string { return object.Summary(v, width) }

func (*program) StringOf(v vm.Value) (string, bool) {
	if text, ok := v.Object().(*object.String); ok {
		return text.Text, true
	}
	return "", false
}

func (*program) Children(v vm.Value, from int) iter.Seq[view.Child] {
	if array, ok := v.Object().(*object.Array); ok {
		v = vm.Ref(&vm.List{Items: array.Items})
	}
	_, isTuple := v.Object().(*vm.Tuple)
	return func(yield func(view.Child) bool) {
		for child := range (view.Core{}).Children(v, from) {
			if isTuple {
				child.Name = "_" + strconv.Itoa(child.Index+1)
			}
			if !yield(child) {
				return
			}
		}
	}
}

func layoutOf(scope *vm.Scope) *lower.Layout { return scope.Origin.(*lower.Layout) }

// Bindings hides methods and constructors, and shows a variable as unbound until its declaration has run.
func (*program) Bindings(env *view.Environment, slots []view.Binding) []view.Binding {
	if env.Globals != nil {
		return slices.DeleteFunc(slots, func(binding view.Binding) bool { return strings.Contains(binding.Name, ".") })
	}
	if layout := layoutOf(env.Scope); env.Frame != nil && len(slots) == len(layout.Slots) {
		for i, slot := range layout.Slots {
			if env.Frame.PC < slot.Ready && slots[i].Name == slot.Symbol.Name {
				slots[i].Value = vm.Value{}
			}
		}
	}
	return slots
}

func (*program) Wording() view.Wording {
	return view.Wording{Local: "local", Enclosing: "captured", Global: "global"}
}

func (p *program) Members(v vm.Value) (names []string) {
	if !v.IsBound() {
		return []string{"println", "true", "false", "null", "new"}
	}
	for _, member := range p.runtime.Program.MembersOf(object.TypeOf(v)) {
		names = append(names, member.Name)
	}
	return names
}

func (*program) Explain(err error, _ view.Trial) view.Failure {
	const width = 1000
	thrown, ok := err.(*object.Thrown)
	if !ok {
		return view.Failure{Type: "Stopped", Message: err.Error(), Report: err.Error() + "\n"}
	}
	failure := view.Failure{Type: object.TypeName(thrown.Value), Message: object.Summary(thrown.Value, width)}
	heading := "uncaught " + failure.Type
	if object.IsFault(thrown.Value) {
		heading, failure.Message = failure.Type, object.ScalarText(thrown.Value.Object().(*vm.Record).Fields[0])
	}
	var report strings.Builder
	if len(thrown.Trail) > 0 {
		fmt.Fprintf(&report, "%s:%d: ", visible(thrown.Trail[0].Code.File.Path), thrown.Trail[0].Line)
	}
	fmt.Fprintf(&report, "%s: %s\n", heading, visible(failure.Message))
	for _, call := range thrown.Trail {
		written := view.Clip(strings.TrimSpace(call.Code.File.LineText(int(call.Line))), width)
		fmt.Fprintf(&report, "  in %s, line %d: %s\n", call.Code.Name, call.Line, visible(written))
	}
	if thrown.Omitted > 0 {
		fmt.Fprintf(&report, "  and %d more calls\n", thrown.Omitted)
	}
	failure.Report = report.String()
	return failure
}

func (p *program) Admit(env *view.Environment, name string, value vm.Value) (vm.Value, error) {
	var symbol *check.Symbol
	if env.Globals != nil {
		symbol = p.runtime.Program.Global(name)
	} else {
		at := slices.IndexFunc(env.Scope.Variables, func(variable vm.Variable) bool { return variable.Name == name })
		symbol = layoutOf(env.Scope).Slots[at].Symbol
	}
	return admitTo(symbol, value)
}

func (*program) SetChild(parent vm.Value, child view.Child, value vm.Value) (err error) {
	var cell *vm.Value
	switch owner := parent.Object().(type) {
	case *object.Array:
		cell = &owner.Items[child.Index]
		value, err = admit(value, owner.Type.Parts[0])
	case *vm.Record:
		cell = &owner.Fields[child.Index]
		value, err = admitTo(object.ClassOf(parent).Fields[child.Index], value)
	default:
		err = view.ErrFixed
	}
	if err == nil {
		*cell = value
	}
	return err
}

func (*program) SetDynamic(*view.Environment, string, vm.Value) error { return view.ErrFixed }

func admitTo(symbol *check.Symbol, value vm.Value) (vm.Value, error) {
	if symbol == nil || !symbol.IsStorage() || symbol.Const {
		return value, view.ErrFixed
	}
	return admit(value, symbol.Type)
}

// admit converts a value for a place of some type, as an assignment would.
func admit(v vm.Value, t *check.Type) (vm.Value, error) {
	if object.Is(v, t) {
		return v, nil
	} else if check.Widens(object.TypeOf(v).Kind, t.Kind) {
		return object.Convert(v, t.Kind), nil
	}
	return v, fmt.Errorf("a value of type %s does not fit %s", object.TypeName(v), t)
}
