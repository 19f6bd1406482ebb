package analysis

import (
	"iter"
	"sort"
)

// ReferenceAt is the reference that a cursor at offset touches, or nil.
func (r *Result) ReferenceAt(offset int32) *Reference {
	next := sort.Search(len(r.References), func(i int) bool { return r.References[i].Span.Start > offset })
	if next > 0 && r.References[next-1].Span.Contains(offset) {
		return r.References[next-1]
	}
	return nil
}

// ScopeAt is the innermost scope around a cursor at offset.
func (r *Result) ScopeAt(offset int32) *Scope {
	if reference := r.ReferenceAt(offset); reference != nil {
		return reference.Scope // a default value, say, lies inside a function but belongs outside
	}
	scope := r.Root
	for descended := true; descended; {
		descended = false
		for _, child := range scope.Children {
			if child.Span.Contains(offset) {
				scope, descended = child, true
				break
			}
		}
	}
	return scope
}

// All yields the scope and every scope within it, parents first.
func (s *Scope) All() iter.Seq[*Scope] {
	return func(yield func(*Scope) bool) { s.walk(yield) }
}

func (s *Scope) walk(yield func(*Scope) bool) bool {
	if !yield(s) {
		return false
	}
	for _, child := range s.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}

// Chain yields the scopes in which a name read here is looked for, from this
// one out to the module. A class body is hidden from the blocks within it,
// other than annotation scopes, unless it HasMembers.
func (s *Scope) Chain() iter.Seq[*Scope] {
	return func(yield func(*Scope) bool) {
		seesClass := true
		for scope := s; scope != nil; scope = scope.Parent {
			if (seesClass || scope.Kind != ClassScope || scope.HasMembers) && !yield(scope) {
				return
			}
			seesClass = seesClass && scope.Kind == AnnotationScope
		}
	}
}

// Bound reports whether anything in the file gives the variable a value.
func (v *Variable) Bound() bool { return v.FirstBinding() != nil }

// FirstBinding is the first reference that writes the variable, or nil.
func (v *Variable) FirstBinding() *Reference {
	var first *Reference
	for _, reference := range v.References {
		if reference.Access&Write != 0 && (first == nil || reference.Span.Start < first.Span.Start) {
			first = reference
		}
	}
	return first
}

// Title names a scope inside a sentence, such as "function outer" or "the module".
func (s *Scope) Title() string {
	switch {
	case s.Caption != "":
		return s.Caption
	case s.Kind == ModuleScope:
		return "the module"
	case s.Name == "<lambda>":
		return "the lambda"
	case s.Kind == AnnotationScope:
		return "the annotation scope of " + s.Name
	case s.Name == "" || s.Name[0] == '<':
		return "the " + string(s.Kind)
	}
	return string(s.Kind) + " " + s.Name
}
