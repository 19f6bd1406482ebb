package editor

import (
	"cmp"
	"slices"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// target is what a name denotes: a variable of a file, an attribute that no
// class body defines, or a value such as a module or builtin.
type target struct {
	file     *File
	variable *analysis.Variable
	class    *syntax.ClassDef
	name     string
	value    value
}

func (t target) exists() bool { return t.variable != nil || t.class != nil || t.value.kind != unknown }

// owningClass is the class whose attribute a target is, and the attribute's name.
func (t target) owningClass() (class value, name string) {
	switch {
	case t.class != nil:
		return value{kind: classValue, file: t.file, node: t.class}, t.name
	case t.variable != nil && t.variable.Owner.Kind == analysis.ClassScope && t.variable.Name != "__class__":
		return t.file.classOf(t.variable.Owner), t.variable.Name
	}
	return value{}, ""
}

// place is a span of some file.
type place struct {
	file *File
	span source.Span
}

func (p place) location() analysis.Location {
	shown := cmp.Or(p.file.host, p.file)
	return analysis.Location{File: shown.source, Span: source.Span{Start: p.span.Start + p.file.shift, End: p.span.End + p.file.shift}}
}

// at is what the name under a cursor in the home file denotes. The span is empty if there is no name.
func (q *query) at(offset int32) (target, source.Span) {
	f := q.home
	if reference := f.result.ReferenceAt(offset); reference != nil {
		return q.referent(f, reference), reference.Span
	}
	s := f.index().siteAt(offset)
	if s == nil {
		return target{}, source.Span{}
	}
	t := q.siteTarget(f, s)
	if !t.exists() && s.kind == attributeSite {
		t = q.attributeWithoutDefinition(f, s)
	}
	if !t.exists() && s.kind == keywordSite {
		t = q.parameterOfSoleMethod(f, s)
	}
	return t, s.span
}

func (q *query) siteTarget(f *File, s *site) target {
	switch s.kind {
	case attributeSite:
		return q.member(q.infer(context{file: f}, s.subject), s.name)
	case slotSite:
		return target{file: f, class: f.Resolution.NodeOf(s.scope).(*syntax.ClassDef), name: s.name}
	case keywordSite:
		return q.parameter(q.callable(q.infer(context{file: f}, s.subject)), s.name)
	case importedSite:
		return q.imported(f, s.alias, s.from)
	case moduleSite:
		if s.from != nil {
			return target{value: q.module(f, s.name, s.from.Level)}
		}
		return target{value: q.module(f, s.name, 0)}
	case exportedSite:
		return q.moduleMember(moduleOf(f), s.name)
	}
	return q.visible(f, s.scope, s.name)
}

// parameter is what name=… fills in a call.
func (q *query) parameter(callable value, name string) target {
	if callable.kind == classValue {
		return q.member(callable, name)
	}
	if v := keywordParameter(callable.file, callable.node, name); v != nil {
		return target{file: callable.file, variable: v}
	}
	return target{}
}

// visible is what a name would mean if scope read it.
func (q *query) visible(f *File, scope *analysis.Scope, name string) target {
	if v := f.visible(scope, name); v != nil && f.isDefined(v) {
		return target{file: f, variable: v}
	}
	return q.beyondModule(f, name)
}

// beyondModule is what a name means that the module's own statements have not bound.
func (q *query) beyondModule(f *File, name string) target {
	if starred := q.starImported(f, name); starred.exists() {
		return starred
	}
	if f.host != nil {
		return q.visible(f.host, f.host.Resolution.Root, name)
	}
	return libraryTarget(catalog.Builtins, name)
}

// fallback is what a read finds while a variable of a module or class body has no value.
func (q *query) fallback(f *File, v *analysis.Variable) target {
	switch v.Owner.Kind {
	case analysis.ModuleScope:
		return q.beyondModule(f, v.Name)
	case analysis.ClassScope:
		return q.visible(f, f.Resolution.Root, v.Name)
	}
	return target{}
}

// referent is what a reference means: its variable, unless that cannot have a value yet.
func (q *query) referent(f *File, reference *analysis.Reference) target {
	if behind := q.fallback(f, reference.Variable); behind.exists() && q.timing(f, reference) == beforeBinding {
		return behind
	}
	return target{file: f, variable: reference.Variable}
}

type timing uint8

const (
	afterBinding timing = iota
	beforeBinding
	eitherSide
)

// timing says whether a variable of a module or class body has been bound when a reference reads it.
func (q *query) timing(f *File, reference *analysis.Reference) timing {
	v, x := reference.Variable, f.index()
	inBody := reference.Scope
	for inBody.Kind == analysis.ComprehensionScope {
		inBody = inBody.Parent
	}
	switch {
	case !f.isDefined(v):
		return beforeBinding
	case reference.Access&analysis.Read == 0:
		return afterBinding
	case inBody != v.Owner:
		return remember(q, q.timings, v, func() timing { return f.timingOfCalls(v) })
	}
	answer := beforeBinding
	for _, other := range v.References {
		if other.Access&analysis.Write == 0 {
			continue
		}
		reach := x.bindingAt(other.Span).reach
		sharesLoop := func(loop source.Span) bool {
			return loop.Start >= v.Owner.Span.Start && loop.Contains(other.Span.Start) && loop.Contains(reference.Span.Start)
		}
		switch {
		case other.Scope == v.Owner && reach.Contains(reference.Span.Start):
			return afterBinding
		case answer == eitherSide:
		case other.Scope != v.Owner || other == reference || reach.Start <= reference.Span.Start || slices.ContainsFunc(x.loops, sharesLoop):
			answer = eitherSide
		}
	}
	return answer
}

// timingOfCalls is afterBinding if the body always binds v, and calls none of its own functions until then.
func (f *File) timingOfCalls(v *analysis.Variable) timing {
	first := v.FirstBinding()
	if first == nil || first.Scope != v.Owner || v.Owner.Kind == analysis.ClassScope {
		return afterBinding
	}
	x := f.index()
	reach := x.bindingAt(first.Span).reach
	if reach.End < spanOf(f.Module.Body).End {
		return eitherSide
	}
	// Only a function written above the binding can run before it.
	if top := v.References[0]; top != first && f.callsOwnCode(source.Span{Start: top.Span.End, End: reach.Start}) {
		return eitherSide
	}
	return afterBinding
}

// callsOwnCode reports whether the module's body, within span, calls a function or class that it defines.
func (f *File) callsOwnCode(span source.Span) bool {
	x := f.index()
	for _, use := range f.Resolution.Root.Uses {
		first := use.Variable.FirstBinding()
		if first == nil {
			continue
		}
		if _, imported := x.bindingAt(first.Span).node.(*syntax.Alias); imported {
			continue
		}
		for _, reference := range use.Variable.References {
			if reference.Scope == f.Resolution.Root && span.Contains(reference.Span.Start) && x.calls[reference.Span.End] != nil {
				return true
			}
		}
	}
	return false
}

// origin follows a variable through imports that keep its name, to the file that defines it.
func (q *query) origin(t target) target {
	if t.variable == nil || t.variable.Owner.Kind == analysis.ClassScope {
		return t
	}
	found := remember(q, q.origins, t, func() target {
		for _, reference := range t.variable.References {
			b := t.file.index().bindingAt(reference.Span)
			if alias, ok := b.node.(*syntax.Alias); ok && b.from != nil && alias.As.Name == "" {
				if source := q.imported(t.file, alias, b.from); source.variable != nil {
					return q.origin(source)
				}
			}
		}
		return t
	})
	if !found.exists() {
		return t
	}
	return found
}

// definitions lists the places that bind or declare a target, class bodies first.
func (q *query) definitions(t target) []place {
	var places []place
	if t.variable != nil {
		for _, reference := range t.variable.References {
			if defines(reference) {
				places = append(places, place{t.file, reference.Span})
			}
		}
	}
	if class, name := t.owningClass(); name != "" {
		for _, owner := range q.lineage(class) {
			if def, ok := owner.node.(*syntax.ClassDef); ok && owner.kind == classValue {
				for _, s := range owner.file.index().fields[field{def, name}] {
					places = append(places, place{owner.file, s.span})
				}
			}
		}
	}
	return places
}

// throughImports follows a variable that only imports bind, renamed or not, as far as the workspace goes.
func (q *query) throughImports(t target) target {
	for range deepest {
		if t.variable == nil || !t.variable.Bound() {
			break
		}
		b := t.file.index().bindingAt(t.variable.FirstBinding().Span)
		alias, ok := b.node.(*syntax.Alias)
		if !ok {
			break
		}
		source := q.imported(t.file, alias, b.from)
		if source.file == nil && source.value.file == nil {
			break
		}
		t = source
	}
	return t
}

// Definitions follows imports, attributes and keyword arguments.
func (f *File) Definitions(workspace analysis.Workspace, offset int32) []analysis.Location {
	q := f.query(workspace)
	t, _ := q.at(offset)
	t = q.throughImports(t)
	if t.value.kind == moduleValue && t.value.file != nil {
		return []analysis.Location{{File: t.value.file.source}}
	}
	if reference := f.result.ReferenceAt(offset); reference != nil && reference.Variable == t.variable {
		return nil
	}
	places := q.definitions(t)
	var locations []analysis.Location
	for _, p := range places[:min(1, len(places))] {
		locations = append(locations, p.location())
	}
	return locations
}
