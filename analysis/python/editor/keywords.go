package editor

import (
	"slices"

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
		files := []*File{f}
		if class := classAround(f.Resolution.ScopeOf(function.node)); class != nil {
			files = q.mentioning(class.Name, f)
		}
		return callers{escapes: true, spread: q.isSpreadInto(function, files...)}
	}
	uses := q.search(target{file: f, variable: f.Resolution.ReferenceAt(def.Name.Start).Variable})
	if uses.doubt != nil {
		found.escapes = true
		for _, f := range uses.files {
			for _, at := range f.index().named[uses.name] {
				found.spread = found.spread || spreads(f.index().calls[at.span.End])
			}
		}
	}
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
			found.spread = found.spread || spreads(call)
		}
	}
	return found
}

func spreads(call *syntax.Call) bool {
	return call != nil && slices.ContainsFunc(call.Keywords, func(k *syntax.Keyword) bool { return k.Name.Name == "" })
}

// isSpreadInto reports whether a call with **arguments in one of the files is known to reach callable.
func (q *query) isSpreadInto(callable value, files ...*File) bool {
	for _, f := range files {
		for _, call := range f.index().calls {
			if spreads(call) && q.callable(q.infer(context{file: f}, call.Func)).node == callable.node {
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
			case callers.escapes && s.mayReach(f, at, function) || callers.spread && s.mayKeep(callee, at):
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

// mayKeep reports whether a keyword argument could be put in a dictionary, to be spread later.
func (s *search) mayKeep(callee value, keyword *site) bool {
	if callee.kind == functionValue {
		return keywordParameter(callee.file, callee.node, s.name) == nil
	}
	return slices.Contains([]string{"dict", "update"}, lastName(keyword.subject))
}

// mayReach reports whether a keyword argument that is not known to go to callable could get there under another name.
func (s *search) mayReach(f *File, keyword *site, callable value) bool {
	at := context{file: f}
	if call := f.index().calls[keyword.subject.Range().End]; call != nil { // as in partial(callable, name=…)
		for _, argument := range call.Args {
			if s.callable(s.infer(at, argument)).node == callable.node {
				return true
			}
		}
	}
	switch callee := s.callable(s.infer(at, keyword.subject)); callee.kind {
	case functionValue:
		return s.mayKeep(callee, keyword)
	case unknown:
		if method, ok := keyword.subject.(*syntax.Attribute); ok {
			return method.Attr.Name == nameOf(callable) || isSpecial(method.Attr.Name) || s.holdsData(method.Attr.Name)
		}
		return true
	}
	return false
}

// holdsData reports whether any attribute of this name is assigned, and so could hold any function.
func (s *search) holdsData(name string) bool {
	for _, f := range s.files {
		x := f.index()
		if slices.ContainsFunc(x.named[name], func(at *site) bool { return at.access&analysis.Write != 0 }) ||
			slices.ContainsFunc(x.variables[name], func(v *analysis.Variable) bool {
				kind, _ := f.Classify(v)
				return kind == analysis.FieldKind
			}) {
			return true
		}
	}
	return false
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
