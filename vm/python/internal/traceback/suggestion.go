package traceback

import (
	"slices"
	"strings"

	"notional/analysis/python/catalog"
	"notional/vm"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

// suggestion is what CPython adds to the message for a name that may be misspelt. Failing to find one is no error.
func suggestion(t *py.Interp, e *py.Exception, entries *py.Traceback) string {
	field := "name"
	if py.Matches(e, py.ImportError) {
		field = "name_from"
	}
	wrong, ok := py.AsString(e.Field(field))
	if !ok {
		return ""
	}
	var frame *vm.Frame
	for entry := entries; entry != nil; entry = entry.Next {
		frame = entry.Frame
	}
	likely, forgotten := "", false
	switch {
	case py.Matches(e, py.ImportError):
		module, _ := py.AsString(e.Field("name"))
		likely = py.Suggest(wrong, attributesOf(t, t.Modules.GetString(module), wrong, nil))
	case py.Matches(e, py.AttributeError):
		likely = py.Suggest(wrong, attributesOf(t, e.Field("obj"), wrong, frame))
	case py.Matches(e, py.NameError):
		likely, forgotten = likelyVariable(t, frame, wrong), catalog.IsStandardModule(wrong)
	}
	switch {
	case likely != "" && forgotten:
		return ". Did you mean: '" + likely + "'? Or did you forget to import '" + wrong + "'?"
	case likely != "":
		return ". Did you mean: '" + likely + "'?"
	case forgotten:
		return ". Did you forget to import '" + wrong + "'?"
	}
	return ""
}

func namesIn(t *py.Interp, iterable py.Value) (names []string) {
	items, _ := t.Collect(py.OrNone(iterable))
	for _, item := range items {
		if name, ok := py.AsString(item); ok {
			names = append(names, name)
		}
	}
	return names
}

func selfOf(t *py.Interp, frame *vm.Frame) (self py.Value) {
	if frame != nil {
		locals, _ := magic.Locals(t, frame)
		self, _ = t.FindName(py.OrNone(locals), "self")
	}
	return self
}

// attributesOf leaves out private names, unless one was asked for or the object is the frame's self.
func attributesOf(t *py.Interp, object py.Value, wrong string, frame *vm.Frame) []string {
	listed, _ := t.TrySpecial(py.OrNone(object), "__dir__")
	names := namesIn(t, listed)
	if !strings.HasPrefix(wrong, "_") && (!object.IsBound() || selfOf(t, frame) != object) {
		names = slices.DeleteFunc(names, func(name string) bool { return strings.HasPrefix(name, "_") })
	}
	slices.Sort(names)
	return names
}

func likelyVariable(t *py.Interp, frame *vm.Frame, wrong string) string {
	if frame == nil {
		return ""
	}
	if self := selfOf(t, frame); self.IsBound() {
		if attribute, _ := t.FindAttr(self, wrong); attribute.IsBound() {
			return "self." + wrong
		}
	}
	locals, _ := magic.Locals(t, frame)
	return py.Suggest(wrong, slices.Concat(namesIn(t, locals), namesIn(t, vm.Ref(py.GlobalsOf(frame.Code))), namesIn(t, vm.Ref(t.Builtins.Globals))))
}
