package editor

import (
	"fmt"
	"path/filepath"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

// notes explains the rules of Python's scopes that bear on a reference in the home file.
func (q *query) notes(reference *analysis.Reference, meant target) []string {
	f, v := q.home, reference.Variable
	written := f.source.Slice(reference.Span)
	var notes []string
	note := func(format string, args ...any) { notes = append(notes, fmt.Sprintf(format, args...)) }

	if written != v.Name && unmangled(v.Name) != v.Name {
		note("Inside a class, Python stores a name that starts with two underscores under the class's name: this is %s.", v.Name)
	}
	if class := skippedClass(reference); class != nil {
		note("Class %s has a %s too, but blocks inside a class do not see the variables of its body. For that one, write %s.%s.",
			class.Name, written, class.Name, written)
	}
	switch {
	case meant.variable == v:
	case isDefined(v):
		note("Here %s has not assigned %s yet, so Python looks further out and finds %s.", v.Owner.Title(), written, q.homeOf(meant))
	case meant.value.owner != catalog.Builtins:
		note("It comes in through import *.")
	}
	if v.Owner.Kind == analysis.ComprehensionScope {
		note("A comprehension is a block of its own: this %s does not exist outside it, and leaves any other %s alone.", written, written)
	}
	switch f.index().bindingAt(reference.Span).node.(type) {
	case *syntax.NamedExpr:
		if reference.Scope.Kind == analysis.ComprehensionScope {
			note(":= assigns outside the comprehension, so %s is still there after it.", written)
		}
	case *syntax.ExceptHandler:
		note("Python deletes %s when the except block ends.", written)
	}
	if class, isClass := f.receiverOf(v); class != nil && isClass {
		note("The class on which the method was called; Python passes it for you.")
	} else if class != nil {
		note("The object on which the method was called; Python passes it for you.")
	}
	return notes
}

func (q *query) homeOf(t target) string {
	switch {
	case t.file == q.home:
		return "the module's"
	case t.file != nil:
		return "the one from " + filepath.Base(t.file.source.Path)
	case t.value.owner == catalog.Builtins:
		return "the builtin"
	}
	return "the imported one"
}

// skippedClass is a class body that defines the name, which the look-up passed over.
func skippedClass(reference *analysis.Reference) *analysis.Scope {
	for scope := reference.Scope; scope != reference.Variable.Owner && scope != nil; scope = scope.Parent {
		use := scope.Lookup(reference.Variable.Name)
		if scope.Kind == analysis.ClassScope && use != nil && use.Class == analysis.Local {
			return scope
		}
	}
	return nil
}
