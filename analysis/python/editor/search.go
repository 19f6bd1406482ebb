package editor

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
)

// mentionForm says how a mention is rewritten under a new name.
type mentionForm uint8

const (
	plainForm    mentionForm = iota
	verbatimForm             // where Python does not mangle
	aliasForm                // import old as new
	keepForm                 // import new as old
	looseForm                // plain, but not among its variable's references, so checked for capture apart
)

type mention struct {
	place
	access analysis.Access
	scope  *analysis.Scope
	form   mentionForm
}

// search gathers everything that must bear one name.
type search struct {
	*query
	name      string // as stored
	files     []*File
	mentions  []mention
	variables []target
	classes   []value // those whose attribute it is
	functions []value // those whose parameter it is
	// doubt is the first reason to think that the mentions are not the whole story.
	doubt error
}

func (q *query) search(t target) *search {
	t = q.origin(t)
	s := &search{query: q}
	switch class, name := t.owningClass(); {
	case name != "":
		s.name, s.files = name, q.mentioning(name, t.file)
		s.attribute(class)
	case t.variable == nil:
		return s
	case t.variable.Owner.Kind == analysis.ModuleScope:
		s.name, s.files = t.variable.Name, q.mentioning(t.variable.Name, t.file)
		s.variable(t)
	default:
		s.name, s.files = t.variable.Name, []*File{t.file}
		s.variable(t)
		if function := t.file.Resolution.NodeOf(t.variable.Owner); keywordParameter(t.file, function, s.name) == t.variable {
			s.keywords(value{kind: functionValue, file: t.file, node: function})
		}
	}
	slices.SortStableFunc(s.mentions, func(a, b mention) int {
		return cmp.Or(cmp.Compare(a.file.source.Path, b.file.source.Path), cmp.Compare(a.location().Span.Start, b.location().Span.Start))
	})
	s.mentions = slices.CompactFunc(s.mentions, func(a, b mention) bool { return a.place == b.place })
	return s
}

// where words a place for a message.
func (q *query) where(p place) string {
	at := p.location()
	if at.File == q.home.source {
		return fmt.Sprintf("line %d", at.File.Line(at.Span.Start))
	}
	return fmt.Sprintf("line %d of %s", at.File.Line(at.Span.Start), filepath.Base(at.File.Path))
}

// suspect records a doubt about the name at a place.
func (s *search) suspect(p place, reason string) {
	if s.doubt == nil {
		s.doubt = fmt.Errorf("the %s on %s %s", unmangled(s.name), s.where(p), reason)
	}
}

func (s *search) addSite(f *File, at *site) {
	m := mention{place: place{f, at.span}, access: at.access, scope: at.scope}
	switch {
	case at.kind == quotedSite:
		m.form = looseForm
	case at.kind == importedSite && at.alias.As.Name == "":
		m.form = keepForm // gives way to the reference at the same place, if that is renamed too
	case at.verbatim:
		m.form = verbatimForm
	}
	s.mentions = append(s.mentions, m)
}

// variable gathers a variable of a function or module, and those that import it.
func (s *search) variable(t target) {
	for _, f := range s.files {
		for _, v := range f.index().variables[s.name] {
			candidate := target{file: f, variable: v}
			if !f.isDefined(v) && candidate != t {
				candidate = s.fallback(f, v)
			}
			if s.origin(candidate) == t {
				s.addVariable(target{file: f, variable: v}, t)
			} else if s.origin(s.fallback(f, v)) == t {
				s.addEarlyReads(f, v)
			}
		}
		passedOn := t.variable.Owner.Kind == analysis.ModuleScope && s.passesOn(f, t.file)
		for _, at := range f.index().named[s.name] {
			if at.kind != keywordSite && s.origin(s.siteTarget(f, at)) == t {
				s.addSite(f, at)
			} else if passedOn && s.objectOf(f, at).kind == unknown {
				s.suspect(place{f, at.span}, "is an attribute of an object that may be this module")
			}
		}
		if passedOn {
			s.suspectAttributeLookups(f)
		}
	}
}

// passesOn reports whether a file uses a module as a value, other than before a dot.
func (q *query) passesOn(f, module *File) bool {
	for _, v := range f.index().variables[moduleName(moduleOf(module))] {
		if q.valueOf(target{file: f, variable: v}) == moduleOf(module) && slices.ContainsFunc(v.References, func(r *analysis.Reference) bool {
			return r.Access == analysis.Read && !strings.HasPrefix(f.source.Text[r.Span.End:], ".")
		}) {
			return true
		}
	}
	return false
}

const eitherMeaning = "is read where it may not have been assigned yet, and would then mean another one further out"

// addVariable takes the references of a variable that stands for origin.
func (s *search) addVariable(t, origin target) {
	s.variables = append(s.variables, t)
	f := t.file
	behind := s.fallback(f, t.variable)
	hidesAnother := t.file.isDefined(t.variable) && behind.exists() && s.origin(behind) != origin
	for _, reference := range t.variable.References {
		m := mention{place: place{f, reference.Span}, access: reference.Access, scope: reference.Scope}
		if hidesAnother {
			timing := s.timing(f, reference)
			if timing == beforeBinding {
				continue
			}
			if timing == eitherSide || reference.Access == analysis.Delete {
				s.suspect(m.place, eitherMeaning)
			}
		}
		b := f.index().bindingAt(reference.Span)
		if alias, ok := b.node.(*syntax.Alias); ok && alias.As.Name == "" && s.origin(s.imported(f, alias, b.from)) != origin {
			m.form = aliasForm
			if alias.Name.Span != reference.Span {
				s.suspect(m.place, "is bound by `import "+alias.Name.Name+"`, which cannot give the package another name")
			}
		}
		s.mentions = append(s.mentions, m)
	}
}

// addEarlyReads takes the reads that fall through a variable which has no value yet.
func (s *search) addEarlyReads(f *File, v *analysis.Variable) {
	for _, reference := range v.References {
		switch p := (place{f, reference.Span}); s.timing(f, reference) {
		case beforeBinding:
			s.mentions = append(s.mentions, mention{p, reference.Access, reference.Scope, looseForm})
		case eitherSide:
			s.suspect(p, eitherMeaning)
		}
	}
}

// Occurrences finds the mentions of a name throughout the workspace.
func (f *File) Occurrences(workspace analysis.Workspace, offset int32) []analysis.Occurrence {
	q := f.query(workspace)
	t, _ := q.at(offset)
	var occurrences []analysis.Occurrence
	seen := map[analysis.Location]bool{}
	add := func(mentions []mention) {
		for _, m := range mentions {
			if at := m.location(); !seen[at] {
				seen[at] = true
				occurrences = append(occurrences, analysis.Occurrence{Location: at, Access: m.access})
			}
		}
	}
	// Whether a file mentions a module or its variable does not depend on the other files that do.
	if v := q.origin(t).variable; v != nil && v.Owner.Kind == analysis.ModuleScope {
		q.inBatches(v.Name, func(part *query) { add(part.search(t).mentions) })
	} else {
		add(q.search(t).mentions)
	}
	if module := q.throughImports(t).value; module.kind == moduleValue {
		q.inBatches(moduleName(module), func(part *query) { add(part.moduleMentions(module)) })
	}
	slices.SortStableFunc(occurrences, func(a, b analysis.Occurrence) int {
		return cmp.Or(cmp.Compare(a.File.Path, b.File.Path), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	return occurrences
}

// inBatches runs a search on the files that hold a name, a few at a time, and lets go of each batch afterwards.
func (q *query) inBatches(name string, search func(part *query)) {
	const batchBytes = 256 << 10
	var batch []*File
	word, size := unmangled(name), 0
	flush := func() {
		part := q.home.query(q.workspace)
		part.paths, part.holders[word] = q.paths, batch
		search(part)
		if workspace, ok := q.workspace.(analysis.Forgetter); ok {
			for _, f := range batch {
				if q.files[f.source.Path] == nil {
					workspace.Forget(f.source.Path)
				}
			}
		}
		batch, size = nil, 0
	}
	for result := range q.workspace.Mentioning(word) {
		if f, ok := result.Details.(*File); ok {
			batch = append(batch, f)
		}
		if size += len(result.File.Text); size > batchBytes {
			flush()
		}
	}
	flush()
}

func (q *query) moduleMentions(module value) []mention {
	var mentions []mention
	name := moduleName(module)
	for _, f := range q.mentioning(name, q.home) {
		for _, v := range f.index().variables[name] {
			if q.valueOf(target{file: f, variable: v}) == module {
				for _, reference := range v.References {
					mentions = append(mentions, mention{place: place{f, reference.Span}, access: reference.Access})
				}
			}
		}
		for _, at := range f.index().sites {
			if f.source.Slice(at.span) == name && q.valueOf(q.siteTarget(f, at)) == module {
				mentions = append(mentions, mention{place: place{f, at.span}, access: at.access})
			}
		}
	}
	return mentions
}
