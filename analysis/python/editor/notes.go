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

	if class := skippedClass(reference); class != nil {
		note("For the class's %s, write %s.%[1]s.", written, class.Name)
	}
	switch {
	case meant.variable == v:
	case f.isDefined(v):
		note("Here %s has not assigned %s yet, so Python looks further out and finds %s.", v.Owner.Title(), written, q.homeOf(meant))
	case meant.value.owner != catalog.Builtins:
		note("It comes in through import *.")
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
