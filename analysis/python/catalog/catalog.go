// Package catalog knows the names that Python supplies: the builtins, the
// standard modules, and the members of everyday modules and types.
//
// names.txt lists them as CPython 3.13 has them, and descriptions.txt says in a
// line what the common ones do. Each section is parsed when it is first asked for.
package catalog

//go:generate python3.13 generate.py

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"notional/analysis"
)

// Builtins is the owner of the names that need no import.
const Builtins = "builtins"

var (
	//go:embed names.txt
	names string
	//go:embed descriptions.txt
	descriptions string
)

// Entry is a member of a module or type.
type Entry struct {
	Name string
	Kind analysis.Kind // FunctionKind, ClassKind, ModuleKind or ConstantKind
	// Parameters is the list in its parentheses, without self. It is empty if unknown.
	Parameters string
	// Type is that of the value, or of what calling it gives, if that is always the same.
	Type string
	Doc  string
}

// section is the part of both files that is headed by one owner.
type section struct {
	doc, names, descriptions string

	once    sync.Once
	entries []Entry
	index   map[string]int
}

var sections = sync.OnceValue(func() map[string]*section {
	all := map[string]*section{}
	for _, text := range strings.Split(names, "\n[")[1:] {
		owner, body, _ := strings.Cut(text, "]\n")
		all[owner] = &section{names: body}
	}
	for _, text := range strings.Split(descriptions, "\n[")[1:] {
		heading, body, _ := strings.Cut(text, "\n")
		owner, doc, _ := strings.Cut(heading, "] ")
		if s := all[owner]; s != nil {
			s.doc, s.descriptions = doc, body
		}
	}
	return all
})

var kinds = map[byte]analysis.Kind{
	'c': analysis.ClassKind, 'f': analysis.FunctionKind, 'm': analysis.ModuleKind, 'v': analysis.ConstantKind,
}

func (s *section) parse() {
	s.index = make(map[string]int, strings.Count(s.names, "\n"))
	for line := range strings.Lines(s.names) {
		name, parameters := splitSignature(strings.TrimSpace(line[2:]))
		s.index[name] = len(s.entries)
		s.entries = append(s.entries, Entry{Name: name, Kind: kinds[line[0]], Parameters: parameters})
	}
	for line := range strings.Lines(s.descriptions) {
		head, doc, _ := strings.Cut(strings.TrimSpace(line), " | ")
		signature, result, _ := strings.Cut(head, " -> ")
		name, parameters := splitSignature(signature)
		if i, listed := s.index[name]; listed {
			entry := &s.entries[i]
			entry.Type, entry.Doc = result, doc
			if parameters != "" {
				entry.Parameters = parameters
			}
		}
	}
}

func splitSignature(signature string) (name, parameters string) {
	if i := strings.IndexByte(signature, '('); i >= 0 {
		return signature[:i], signature[i:]
	}
	return signature, ""
}

func find(owner string) *section {
	s := sections()[owner]
	if s == nil {
		return &section{}
	}
	s.once.Do(s.parse)
	return s
}

// Members lists, sorted, the public members of a module ("os.path"), builtin
// type ("str") or library class ("collections.deque"). It is empty for an owner
// that the catalog does not cover. The caller must not change it.
func Members(owner string) []Entry { return find(owner).entries }

// Lookup finds one of an owner's Members.
func Lookup(owner, name string) (Entry, bool) {
	s := find(owner)
	if i, listed := s.index[name]; listed {
		return s.entries[i], true
	}
	return Entry{}, false
}

// Summary says in a line what an owner is for, or is empty.
func Summary(owner string) string { return find(owner).doc }

// ModuleAttributes describes the variables that Python itself gives a module.
var ModuleAttributes = []Entry{
	{Name: "__annotations__", Type: "dict", Doc: "The annotations of this module's variables."},
	{Name: "__builtins__", Doc: "Where names are looked for when the module does not have them."},
	{Name: "__cached__", Doc: "Where this module's compiled form is kept."},
	{Name: "__doc__", Type: "str", Doc: "This module's docstring, or None."},
	{Name: "__file__", Type: "str", Doc: "The path of this module's file."},
	{Name: "__loader__", Doc: "The object that loaded this module."},
	{Name: "__name__", Type: "str", Doc: `This module's name; "__main__" when it is the program being run.`},
	{Name: "__package__", Type: "str", Doc: "The name of the package that holds this module."},
	{Name: "__path__", Type: "list", Doc: "In a package, the folders where its modules are looked for."},
	{Name: "__spec__", Doc: "How this module was found and loaded."},
}

// IsBuiltin reports whether name is in the builtins module.
func IsBuiltin(name string) bool {
	b := builtins()
	return name != "" && b.lengths[name[0]]>>len(name)&1 != 0 && b.names[name]
}

// builtinNames is quick to refuse, since the checks ask about nearly every variable.
type builtinNames struct {
	lengths [256]uint32 // by first letter, a bit for each length that occurs
	names   map[string]bool
}

var builtins = sync.OnceValue(func() *builtinNames {
	b := &builtinNames{names: map[string]bool{}}
	for line := range strings.Lines(sections()[Builtins].names) {
		name, _ := splitSignature(strings.TrimSpace(line[2:]))
		b.lengths[name[0]] |= 1 << len(name)
		b.names[name] = true
	}
	return b
})

// IsModuleAttribute reports whether name is one of the ModuleAttributes.
func IsModuleAttribute(name string) bool {
	return slices.ContainsFunc(ModuleAttributes, func(e Entry) bool { return e.Name == name })
}

// StandardModules lists the top-level modules of the standard library. The caller must not change it.
func StandardModules() []Entry { return Members("modules") }

// IsStandardModule reports whether a possibly dotted name lies under one of the StandardModules.
func IsStandardModule(name string) bool {
	top, _, _ := strings.Cut(name, ".")
	_, listed := find("modules").index[top]
	return listed
}

// ModulesDefining lists the modules that have an everyday member of this name, likeliest first.
func ModulesDefining(name string) []string { return definers()[name] }

var definers = sync.OnceValue(func() map[string][]string {
	byMember := map[string][]string{}
	for _, text := range strings.Split(descriptions, "\n[")[1:] {
		owner, _, _ := strings.Cut(text, "]")
		if owner == Builtins || !IsStandardModule(owner) || isClass(owner) {
			continue
		}
		for _, entry := range Members(owner) {
			if entry.Doc != "" {
				byMember[entry.Name] = append(byMember[entry.Name], owner)
			}
		}
	}
	return byMember
})

func isClass(owner string) bool {
	dot := strings.LastIndexByte(owner, '.')
	entry, _ := Lookup(owner[:max(dot, 0)], owner[dot+1:])
	return entry.Kind == analysis.ClassKind
}
