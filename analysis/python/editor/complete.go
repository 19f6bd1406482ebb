package editor

import (
	"path/filepath"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/internal/lazy"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// These match a statement up to the word being typed.
var (
	typingModule   = lazy.Pattern(`^(?:from\s+|import\s+(?:[^,]*,\s*)*)(\.*)((?:[\pL\pN_]+\.)*)$`)
	typingImport   = lazy.Pattern(`^from\s*[\pL\pN_.]+\s+$`)
	typingImported = lazy.Pattern(`^from\s*(\.*)([\pL\pN_.]*)\s+import[\s(]+(?:[^,]*,\s*)*$`)
	typingDeclared = lazy.Pattern(`^(global|nonlocal)\s`)
	typingNewName  = lazy.Pattern(`(?:^(?:async\s+)?(?:def|class)|\sas)\s+$`)
	typingDef      = lazy.Pattern(`^(?:async\s+)?def\s`)
)

// Complete lists what may be typed at offset, other than the visible variables.
func (f *File) Complete(workspace analysis.Workspace, offset int32) (words []analysis.Completion, variables bool) {
	q, s := f.query(workspace), newScanner(f.source.Text)
	start := s.wordStart(offset)
	s.advance(start)
	if !s.inCode() || start < offset && '0' <= s.text[start] && s.text[start] <= '9' {
		return nil, false
	}
	statement := strings.TrimLeft(s.text[min(s.statement, start):start], " \t\f")
	if words, isImport := q.completeImport(statement); isImport {
		return words, false
	}
	previous := s.previous(start)
	startsItem := len(s.levels) > 1 && strings.Trim(s.text[lastOr(s.top().arguments, start):start], " \t\r\n*") == ""
	switch {
	case typingNewName().MatchString(statement), typingDef().MatchString(statement) && len(s.levels) == 2 && startsItem:
		return nil, false
	case typingDeclared().MatchString(statement):
		return q.declarable(f.result.ScopeAt(start), strings.HasPrefix(statement, "global")), false
	case previous == '.':
		if s.top().operand < 0 {
			return nil, false
		}
		dot := int32(strings.LastIndexByte(s.text[:start], '.'))
		if strings.Trim(s.text[s.top().operand:dot], "0123456789_") == "" {
			return nil, false // a decimal point
		}
		return q.members(q.fragment(source.Span{Start: s.top().operand, End: dot}), f.result.ScopeAt(dot)), false
	}
	if call, _, items := q.openCall(s); call == s.top() && startsItem {
		words = unusedKeywords(items, s.text, call.arguments)
	}
	for _, from := range f.index().stars {
		module := q.sourceOf(f, from)
		words = append(words, slices.DeleteFunc(q.members(module, nil), func(w analysis.Completion) bool { return !exports(module, w.Name) })...)
	}
	builtins := slices.DeleteFunc(q.libraryWords(catalog.Builtins), func(w analysis.Completion) bool { return slices.Contains(keywords, w.Name) })
	return slices.Concat(words, keywordWords(statement == ""), builtins, moduleAttributeWords()), true
}

func lastOr(offsets []int32, otherwise int32) int32 {
	if len(offsets) == 0 {
		return otherwise
	}
	return offsets[len(offsets)-1]
}

func keywordWords(startsStatement bool) []analysis.Completion {
	all := keywords
	if startsStatement {
		all = slices.Concat(keywords, []string{"match", "case"})
	}
	var words []analysis.Completion
	for _, keyword := range all {
		words = append(words, analysis.Completion{Name: keyword, Kind: analysis.KeywordKind})
	}
	return words
}

func moduleAttributeWords() []analysis.Completion {
	var words []analysis.Completion
	for _, entry := range catalog.ModuleAttributes {
		words = append(words, analysis.Completion{Name: entry.Name, Doc: entry.Doc})
	}
	return words
}

func unusedKeywords(items []string, text string, arguments []int32) []analysis.Completion {
	given := map[string]bool{"": true}
	for i, start := range arguments[:len(arguments)-1] {
		name := keywordAt(text, start)
		if name == "" && i < len(items) {
			if filled := activeItem(items, text, arguments[:i+1]); filled >= 0 {
				name = keywordsOf(items)[filled]
			}
		}
		given[name] = true
	}
	var words []analysis.Completion
	for i, name := range keywordsOf(items) {
		if !given[name] {
			words = append(words, analysis.Completion{Name: name + "=", Kind: analysis.ParameterKind, Detail: items[i]})
		}
	}
	return words
}

func (q *query) completeImport(statement string) (words []analysis.Completion, isImport bool) {
	f := q.home
	if match := typingImported().FindStringSubmatch(statement); match != nil {
		return q.members(q.module(f, match[2], len(match[1])), nil), true
	}
	match := typingModule().FindStringSubmatch(statement)
	switch {
	case match == nil && typingImport().MatchString(statement):
		return []analysis.Completion{{Name: "import", Kind: analysis.KeywordKind}}, true
	case match == nil:
		return nil, false
	case match[1] != "" || match[2] != "":
		words = q.members(q.module(f, strings.TrimSuffix(match[2], "."), len(match[1])), nil)
		return slices.DeleteFunc(words, func(w analysis.Completion) bool { return w.Kind != analysis.ModuleKind }), true
	}
	for _, folder := range q.searchPath(filepath.Dir(f.source.Path)) {
		for _, name := range q.modulesIn(folder) {
			words = append(words, analysis.Completion{Name: name, Kind: analysis.ModuleKind})
		}
	}
	for _, entry := range catalog.StandardModules() {
		if !strings.HasPrefix(entry.Name, "_") || entry.Name == "__future__" {
			words = append(words, analysis.Completion{Name: entry.Name, Kind: analysis.ModuleKind, Doc: catalog.Summary(entry.Name)})
		}
	}
	return distinct(words), true
}

// declarable lists the variables that a global or nonlocal statement in scope could name.
func (q *query) declarable(scope *analysis.Scope, global bool) []analysis.Completion {
	var words []analysis.Completion
	for around := range scope.Chain() {
		if around != scope && (around.Kind == analysis.ModuleScope) == global {
			words = append(words, q.definedWords(q.home, around)...)
		}
	}
	return distinct(words)
}

func (q *query) definedWords(f *File, scope *analysis.Scope) []analysis.Completion {
	var words []analysis.Completion
	for _, use := range scope.Uses {
		if use.Variable.Owner == scope && f.isDefined(use.Variable) {
			words = append(words, q.word(use.Name, target{file: f, variable: use.Variable}))
		}
	}
	return words
}

func (q *query) libraryWords(owner string) []analysis.Completion {
	var words []analysis.Completion
	for _, entry := range slices.Concat(catalog.Members(owner), catalog.Members(describedBy[owner])) {
		words = append(words, q.word(entry.Name, libraryTarget(owner, entry.Name)))
	}
	return distinct(words)
}

// members lists an object's attributes as scope would spell them. Scope may be nil for a module.
func (q *query) members(object value, scope *analysis.Scope) []analysis.Completion {
	var words []analysis.Completion
	switch object.kind {
	case libraryModule, libraryInstance:
		return q.libraryWords(object.owner)
	case libraryMember:
		return q.libraryWords(object.qualified())
	case moduleValue:
		if object.file != nil {
			words = q.definedWords(object.file, object.file.Resolution.Root)
		}
		if object.folder != "" {
			for _, name := range q.modulesIn(object.folder) {
				words = append(words, analysis.Completion{Name: name, Kind: analysis.ModuleKind})
			}
		}
	case classValue, instanceValue, superValue:
		for _, class := range q.searched(object) {
			words = append(words, q.classWords(class, object.kind == instanceValue)...)
		}
		words = slices.DeleteFunc(words, func(w analysis.Completion) bool {
			return q.home.Resolution.Mangle(scope, unmangled(w.Name)) != w.Name // private to another class
		})
		for i := range words {
			words[i].Name = unmangled(words[i].Name)
		}
	}
	return distinct(words)
}

func (q *query) classWords(class value, withFields bool) []analysis.Completion {
	if class.kind != classValue {
		if class.kind != libraryMember {
			return nil
		}
		return q.libraryWords(class.qualified())
	}
	var words []analysis.Completion
	def, x := class.node.(*syntax.ClassDef), class.file.index()
	for _, at := range x.sites {
		if assignments := x.fields[field{def, at.name}]; withFields && len(assignments) > 0 && assignments[0] == at {
			words = append(words, q.word(at.name, q.member(class, at.name)))
		}
	}
	return append(words, q.definedWords(class.file, class.file.Resolution.ScopeOf(def))...)
}

// distinct keeps the first word of each name, and puts those that start with _ last.
func distinct(words []analysis.Completion) []analysis.Completion {
	seen := map[string]bool{}
	words = slices.DeleteFunc(words, func(w analysis.Completion) bool {
		repeated := seen[w.Name]
		seen[w.Name] = true
		return repeated
	})
	underscores := func(w analysis.Completion) int { return len(w.Name) - len(strings.TrimLeft(w.Name, "_")) }
	slices.SortStableFunc(words, func(a, b analysis.Completion) int { return underscores(a) - underscores(b) })
	return words
}
