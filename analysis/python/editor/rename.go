package editor

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// Renameable is the span of the name at offset, or the reason why it must keep its name.
func (f *File) Renameable(workspace analysis.Workspace, offset int32) (source.Span, error) {
	_, span, err := f.query(workspace).renameable(offset)
	return span, err
}

func (q *query) renameable(offset int32) (target, source.Span, error) {
	t, span := q.at(offset)
	name := q.home.source.Slice(span)
	var reason string
	switch {
	case name == "":
		return t, span, errors.New("there is no name here to rename")
	case t.value.kind == moduleValue:
		reason = "is a module; rename its file instead"
	case t.value.kind == libraryMember && t.value.owner == catalog.Builtins:
		reason = "is built into Python"
	case t.value.kind != unknown:
		reason = "is defined outside the workspace"
	case !t.exists():
		reason = "cannot be traced to one definition in the workspace"
	case isSpecial(name) && (t.variable == nil || t.variable.Owner.Kind != analysis.FunctionScope):
		reason = "is a special name, which Python itself looks for"
	case t.variable != nil && t.variable.Owner.Kind == analysis.ModuleScope && !t.file.isDefined(t.variable):
		reason = "is never assigned in this file"
	default:
		return t, span, nil
	}
	return t, span, fmt.Errorf("%s %s", name, reason)
}

// Rename changes every mention of the name at offset, or refuses if the program could then behave differently.
func (f *File) Rename(workspace analysis.Workspace, offset int32, name string) ([]analysis.FileEdits, error) {
	q := f.query(workspace)
	t, span, err := q.renameable(offset)
	if err != nil || name == f.source.Slice(span) {
		return nil, err
	}
	parsed, isName := parseFragment(name).(*syntax.Name)
	switch {
	case slices.Contains(keywords, name):
		return nil, fmt.Errorf("%s is a keyword", name)
	case !isName || int(parsed.End-parsed.Start) != len(name):
		return nil, fmt.Errorf("%q is not a name: use letters, digits and _, and do not start with a digit", name)
	case isSpecial(parsed.ID) || parsed.ID == "super":
		return nil, fmt.Errorf("%s has a special meaning to Python", name)
	}
	s := q.search(t)
	if len(s.mentions) == 0 {
		return nil, fmt.Errorf("%s is never assigned in this file", f.source.Slice(span))
	}
	r := renaming{search: s, written: parsed.ID, stored: parsed.ID}
	if definitions := q.definitions(q.origin(t)); len(definitions) > 0 {
		at := slices.IndexFunc(s.mentions, func(m mention) bool { return m.place == definitions[0] })
		home := s.mentions[max(at, 0)]
		r.stored = home.file.Resolution.Mangle(home.scope, r.written)
	}
	s.suspectHiddenMentions()
	for _, check := range []func() error{r.variableConflict, r.importConflict, r.attributeConflict, r.keywordConflict} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	if s.doubt != nil {
		return nil, s.doubt
	}
	return r.edits()
}

type renaming struct {
	*search
	written, stored string // the new name, and what mangling makes of it where it is defined
}

func (r *renaming) edits() ([]analysis.FileEdits, error) {
	var all []analysis.FileEdits
	for _, m := range r.mentions {
		text, old := r.stored, m.file.source.Slice(m.span)
		switch mangle := m.file.Resolution.Mangle; {
		case m.form == verbatimForm:
		case mangle(m.scope, r.written) == r.stored:
			text = r.written
		case mangle(m.scope, r.stored) != r.stored:
			return nil, fmt.Errorf("on %s, inside a class, Python would read %s as %s", r.where(m.place), r.written, mangle(m.scope, r.written))
		}
		if _, captures := m.file.index().bindingAt(m.span).node.(syntax.Pattern); captures && text == "_" {
			return nil, fmt.Errorf("in the pattern on %s, _ would match anything and bind nothing", r.where(m.place))
		}
		switch m.form {
		case aliasForm:
			text = old + " as " + text
		case keepForm:
			text += " as " + old
		}
		at := m.location()
		if len(all) == 0 || all[len(all)-1].File != at.File {
			all = append(all, analysis.FileEdits{File: at.File})
		}
		last := &all[len(all)-1]
		last.Edits = append(last.Edits, analysis.Edit{Span: at.Span, Text: text})
	}
	return all, nil
}

func (r *renaming) variableConflict() error {
	for _, t := range r.variables {
		if _, err := t.file.result.RenameVariable(t.variable, r.stored); err != nil {
			if t.file.host != nil {
				return fmt.Errorf("the doctest on %s already uses the name %s", r.where(place{t.file, t.variable.References[0].Span}), r.written)
			}
			if t.file != r.home {
				return fmt.Errorf("in %s, %w", filepath.Base(t.file.source.Path), err)
			}
			return err
		}
	}
	for _, m := range r.mentions {
		if v := m.file.visible(m.scope, r.stored); m.form == looseForm && v != nil && m.file.isDefined(v) {
			return fmt.Errorf("the %s on %s would be captured by the %s of %s", r.name, r.where(m.place), r.written, v.Owner.Title())
		}
	}
	return nil
}

// importConflict looks at what `import *` and packages would do with the new name.
func (r *renaming) importConflict() error {
	for _, t := range r.variables {
		if t.variable.Owner.Kind != analysis.ModuleScope {
			continue
		}
		if r.moduleMember(moduleOf(t.file), r.stored).exists() {
			return fmt.Errorf("%s already gets a %s by import; the two would become one", filepath.Base(t.file.source.Path), r.written)
		}
		if t.file.isDefined(t.variable) {
			continue
		}
		for _, from := range t.file.index().stars {
			if module := r.sourceOf(t.file, from); module.file != nil && module.file.index().exports == nil && !exports(module, r.stored) {
				return fmt.Errorf("the import * on %s would leave out a name that starts with _", r.where(place{t.file, from.Span}))
			}
		}
	}
	if len(r.variables) == 0 || len(r.classes) > 0 {
		return nil
	}
	origin := r.origin(r.variables[0])
	if origin.variable.Owner.Kind != analysis.ModuleScope {
		return nil
	}
	for _, f := range r.mentioning(r.stored, origin.file) {
		for _, v := range f.index().variables[r.stored] {
			if v.Owner.Kind != analysis.ModuleScope {
				continue
			}
			for _, from := range f.index().stars {
				module := r.sourceOf(f, from)
				if module.file != nil && r.origin(r.member(module, r.name)) == origin && r.wouldExport(module) {
					return fmt.Errorf("the %s on %s means something else, and import * would replace it", r.written, r.where(place{f, v.References[0].Span}))
				}
			}
		}
	}
	return nil
}

func (r *renaming) wouldExport(module value) bool {
	if listed := module.file.index().exports; listed != nil {
		return listed[r.name]
	}
	return exports(module, r.stored)
}

func (r *renaming) attributeConflict() error {
	if len(r.classes) == 0 {
		return nil
	}
	taken := r.families(r.stored, r.mentioning(r.stored, r.home)).classes
	for _, class := range r.classes {
		lineage := r.lineage(class)
		clashes := r.member(class, r.stored).exists() || slices.ContainsFunc(taken, func(other value) bool {
			return slices.Contains(lineage, other) || slices.Contains(r.lineage(other), class)
		})
		if clashes {
			return fmt.Errorf("class %s, or one that it shares attributes with, already has a %s; the two would become one",
				class.node.(*syntax.ClassDef).Name.Name, r.written)
		}
	}
	return nil
}

// keywordConflict finds a new=… that **kwargs collects today, and the renamed parameter would take.
func (r *renaming) keywordConflict() error {
	for _, function := range r.functions {
		for _, f := range r.mentioning(r.stored, function.file) {
			for _, at := range f.index().named[r.stored] {
				if at.kind == keywordSite && r.callable(r.infer(context{file: f}, at.subject)).node == function.node {
					return fmt.Errorf("the keyword argument %s on %s would be captured by the renamed parameter", r.written, r.where(place{f, at.span}))
				}
			}
		}
	}
	return nil
}

var (
	variableLookups  = []string{"eval", "exec", "globals", "locals", "vars"}
	attributeLookups = []string{"getattr", "setattr", "hasattr", "delattr", "vars", "__dict__", "attrgetter", "methodcaller", "asdict", "eval", "exec"}
)

// suspectHiddenMentions doubts names that are looked up from strings, or lie in code that does not parse.
func (s *search) suspectHiddenMentions() {
	for _, t := range s.variables {
		within := t.variable.Owner.Span
		if lookup := t.file.firstLookup(variableLookups, within); lookup != "" {
			s.suspectStrings(t.file, within, lookup+" may look it up from there", holdsWord)
		}
	}
	for _, f := range s.files {
		if f.broken {
			s.suspectUnparsed(f)
		}
		if len(s.classes) > 0 {
			s.suspectAttributeLookups(f)
		}
	}
}

func (s *search) suspectAttributeLookups(f *File) {
	if lookup := f.firstLookup(attributeLookups, f.Module.Span); lookup != "" {
		s.suspectStrings(f, f.Module.Span, lookup+" may look it up from there", isNameOrStem)
	}
	s.suspectStrings(f, f.Module.Span, "format may look it up from there", isFormatField)
}

// isNameOrStem also accepts what a name is built from in getattr(self, "do_" + command).
func isNameOrStem(text, name string) bool {
	stem := strings.TrimSuffix(strings.TrimSuffix(text, "%s"), "{}")
	return text == name || len(stem) > 2 && strings.HasSuffix(stem, "_") && strings.HasPrefix(name, stem)
}

// isFormatField reports whether text holds something like {0.name}.
func isFormatField(text, name string) bool {
	return strings.Contains(text, "{") && slices.ContainsFunc([]string{"}", ":", "!", ".", "["}, func(end string) bool {
		return strings.Contains(text, "."+name+end)
	})
}

// firstLookup is one of the named ways to reach a name through a string that is used within a span, or empty.
func (f *File) firstLookup(lookups []string, within source.Span) string {
	x := f.index()
	for _, name := range lookups {
		for _, v := range x.variables[name] {
			for _, reference := range v.References {
				call := x.calls[reference.Span.End]
				spelledOut := call != nil && accessByFunction[name] != 0 && len(call.Args) > 1 && isString(call.Args[1])
				if call != nil && within.Contains(reference.Span.Start) && !spelledOut {
					return name
				}
			}
		}
		if slices.ContainsFunc(x.named[name], func(at *site) bool { return at.kind == attributeSite && within.Contains(at.span.Start) }) {
			return name
		}
	}
	return ""
}

func (s *search) suspectUnparsed(f *File) {
	within := source.Span{End: int32(len(f.source.Text))}
	scanner := newScanner(f.source.Text)
	for _, span := range wordSpans(f.source, within) {
		if f.source.Slice(span) != unmangled(s.name) || f.Resolution.ReferenceAt(span.Start) != nil || f.index().siteAt(span.Start) != nil {
			continue
		}
		if scanner.advance(span.Start); scanner.inCode() {
			s.suspect(place{f, span}, "is in code with a syntax error; mend that first")
		}
	}
}
