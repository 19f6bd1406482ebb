package view

import (
	"iter"
	"strings"
	"unicode/utf8"

	"notional/vm"
)

// Core inspects the machine's own values: lists, tuples, records and closures.
// A language can embed it, and add its own.
type Core struct {
	// Literal writes any other value.
	Literal func(vm.Value) string
}

// Describe takes any value that is not the machine's own for a Scalar.
func (Core) Describe(v vm.Value) Facts {
	switch object := v.Object().(type) {
	case *vm.List:
		return Facts{Type: "list", Kind: Sequence, Indexed: len(object.Items)}
	case *vm.Tuple:
		return Facts{Type: "tuple", Kind: Sequence, Indexed: len(object.Items)}
	case *vm.Record:
		return Facts{Type: "record", Kind: Record, Named: len(object.Fields)}
	case *vm.Closure:
		return Facts{Type: "function", Kind: Function}
	case *vm.Generator:
		return Facts{Type: "generator", Kind: Generator}
	}
	return Facts{Kind: Scalar}
}

// Summary writes lists and records to a depth that fits.
func (c Core) Summary(v vm.Value, width int, _ Trial) string {
	facts := c.Describe(v)
	if function, ok := v.Object().(*vm.Closure); ok {
		return Clip("function "+function.Code.Name+"("+strings.Join(function.Code.Parameters, ", ")+")", width)
	} else if facts.Kind != Sequence && facts.Kind != Record {
		return Clip(c.Literal(v), width)
	}
	brackets := map[string]string{"list": "[]", "tuple": "()", "record": "{}"}[facts.Type]
	text, separator := brackets[:1], ""
	for child := range c.Children(v, 0) {
		if text, separator = text+separator, ", "; len(text) >= width {
			text += "…"
			break
		}
		if child.Attribute {
			text += child.Name + ": "
		}
		if !child.Value.IsBound() {
			text += Unbound
		} else {
			text += c.Summary(child.Value, width-len(text), nil)
		}
	}
	return text + brackets[1:]
}

// Children are a sequence's elements or a record's fields.
func (Core) Children(v vm.Value, from int) iter.Seq[Child] {
	var items []vm.Value
	var names []string
	switch object := v.Object().(type) {
	case *vm.List:
		items = object.Items
	case *vm.Tuple:
		items = object.Items
	case *vm.Record:
		items, names = object.Fields, object.Shape.Names
	}
	return func(yield func(Child) bool) {
		for i := from; i < len(items); i++ {
			child := Child{Index: i, Value: items[i]}
			if names != nil {
				child.Name, child.Attribute = names[i], true
			}
			if !yield(child) {
				return
			}
		}
	}
}

// Bindings shows every slot.
func (Core) Bindings(_ *Environment, slots []Binding) []Binding { return slots }

// Clip cuts text that is longer than width bytes, and marks the cut.
func Clip(text string, width int) string {
	if width = max(width, 0); len(text) <= width {
		return text
	}
	for width > 0 && !utf8.RuneStart(text[width]) {
		width--
	}
	return text[:width] + "…"
}
