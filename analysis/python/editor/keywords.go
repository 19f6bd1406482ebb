package editor

import (
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// callers is what a search for a function's name shows about its calls.
type callers struct {
	// ends holds the end of each mention, where a call's arguments would open.
	ends map[place]bool
	// rivals are the defs that the same mentions may mean: overriding methods, or a second def of the name.
	rivals []value
	// escapes is set if the function may be called under another name.
	escapes bool
	// spread is set if some call passes it **arguments.
	spread bool
}

func endOf(f *File, span source.Span) place { return place{f, source.Span{End: span.End}} }

func (q *query) callersOf(function value) callers {
	f, found := function.file, callers{ends: map[place]bool{}}
	def, isDef := function.node.(*syntax.FunctionDef)
	if !isDef || f.Resolution.ReferenceAt(def.Name.Start) == nil || isSpecial(def.Name.Name) {
		return callers{escapes: true, spread: isDef && q.isSpreadInto(function)}
	}
	uses := q.search(target{file: f, variable: f.Resolution.ReferenceAt(def.Name.Start).Variable})
	found.escapes = uses.doubt != nil
	for _, m := range uses.mentions {
		x := m.file.index()
		found.ends[endOf(m.file, m.span)] = true
		switch node := x.bindingAt(m.span).node.(type) {
		case *syntax.FunctionDef:
			found.rivals = append(found.rivals, value{kind: functionValue, file: m.file, node: node})
		case *syntax.Alias:
		default:
			call := x.calls[m.span.End]
			found.escapes = found.escapes || call == nil
			found.spread = found.spread || call != nil && spreads(call)
		}
	}
	return found
}

func spreads(call *syntax.Call) bool {
	return slices.ContainsFunc(call.Keywords, func(k *syntax.Keyword) bool { return k.Name.Name == "" })
}

// isSpreadInto reports whether a call with **arguments is known to reach a special method.
func (q *query) isSpreadInto(method value) bool {
	files := []*File{method.file}
	if class := classAround(method.file.Resolution.ScopeOf(method.node)); class != nil {
		files = q.mentioning(class.Name, method.file)
	}
	for _, f := range files {
		for _, call := range f.index().calls {
			if spreads(call) && q.callable(q.infer(context{file: f}, call.Func)).node == method.node {
				return true
			}
		}
	}
	return false
}

// keywords gathers the keyword arguments that fill a parameter of a function.
func (s *search) keywords(function value) {
	s.functions = []value{function}
	if class, _ := function.file.receiverOf(s.variables[0].variable); class != nil {
		return // self is never passed by name
	}
	s.files = s.mentioning(s.name, function.file)
	callers := s.callersOf(function)
	sharedWithRivals := false
	for _, f := range s.files {
		for _, at := range f.index().named[s.name] {
			if at.kind != keywordSite {
				continue
			}
			called := s.infer(context{file: f}, at.subject)
			switch callee := s.callable(called); {
			case callee.node == function.node || callers.ends[endOf(f, at.subject.Range())]:
				s.addSite(f, at)
				sharedWithRivals = true
				if called.kind == classValue && s.member(called, "__new__").variable != nil && s.member(called, "__init__").variable != nil {
					s.suspect(place{f, at.span}, "is passed to both __new__ and __init__")
				}
			case (callers.escapes || callers.spread) && s.mayPassOn(callee):
				s.suspect(place{f, at.span}, "is a keyword argument that may or may not reach this function")
			}
		}
		if callers.spread {
			s.suspectStrings(f, f.Module.Span, "may reach this function through **arguments", isExactly)
		}
	}
	if !sharedWithRivals {
		return
	}
	for _, rival := range callers.rivals {
		if v := keywordParameter(rival.file, rival.node, s.name); v != nil && rival.node != function.node {
			t := target{file: rival.file, variable: v}
			s.addVariable(t, t)
			s.functions = append(s.functions, rival)
		}
	}
}

// mayPassOn reports whether a keyword argument given to callee could end up in some other function.
func (s *search) mayPassOn(callee value) bool {
	switch callee.kind {
	case functionValue:
		return keywordParameter(callee.file, callee.node, s.name) == nil
	case classValue:
		return false
	case libraryMember:
		parameters := callee.entry().Parameters
		return parameters == "" || strings.Contains(parameters, "**") && !holdsWord(parameters, s.name)
	}
	return true
}

func isExactly(text, name string) bool { return text == name }

// suspectStrings doubts any string literal within a span that spells the name and is not itself a site.
func (s *search) suspectStrings(f *File, within source.Span, reason string, spells func(text, name string) bool) {
	x := f.index()
	for _, literal := range x.strings {
		if within.Contains(literal.Start) && (spells(literal.Text, s.name) || spells(literal.Text, unmangled(s.name))) &&
			x.siteAt(literal.End-1) == nil {
			s.suspect(place{f, literal.Span}, "is in a string, and "+reason)
		}
	}
}

// parameterOfSoleMethod settles x.method(name=…) where x is unknown but only one class has that method.
func (q *query) parameterOfSoleMethod(f *File, keyword *site) target {
	method, ok := keyword.subject.(*syntax.Attribute)
	if !ok || method.Attr.Name == "" {
		return target{}
	}
	t := q.attributeWithoutDefinition(f, f.index().siteAt(method.Attr.Start))
	if t.variable == nil || t.variable.Owner.Kind != analysis.ClassScope {
		return target{}
	}
	return q.parameter(q.callable(q.valueOf(t)), keyword.name)
}
