// Package catalog describes the builtin functions of the MATLAB subset, and names those of Octave that it lacks.
package catalog

import (
	_ "embed"
	"math"
	"slices"
	"strings"
	"sync"
)

// Each line of builtins.txt is "results = name(parameters) | what it does". A parameter
// that ends in ? may be left out, and ... stands for any number.
//
//go:embed builtins.txt
var builtins string

//go:embed outside.txt
var outside string

//go:embed drawing.txt
var drawing string

// Any is the count of a list that has no limit.
const Any = math.MaxInt

// Entry describes a builtin.
type Entry struct {
	Name, Signature, Doc string
	Parameters           []string
	// Least and Most bound the number of arguments, and Results that of results.
	Least, Most, Results int
	// Draws marks a plotting function, which does nothing.
	Draws bool
}

// Frozen is true: entries are shared between runs.
func (*Entry) Frozen() bool { return true }

// Takes reports whether the function can be given so many arguments.
func (e *Entry) Takes(count int) bool { return e.Least <= count && count <= e.Most }

func count(list []string) int {
	if slices.Contains(list, "...") {
		return Any
	}
	return len(list)
}

func parse(line string) *Entry {
	e := &Entry{}
	e.Signature, e.Doc, _ = strings.Cut(line, " | ")
	split := func(list string) []string {
		return strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune("[], )", r) })
	}
	call := e.Signature
	if results, rest, found := strings.Cut(call, " = "); found {
		e.Results, call = count(split(results)), rest
	}
	name, parameters, _ := strings.Cut(call, "(")
	e.Name, e.Parameters = name, split(parameters)
	e.Most = count(e.Parameters)
	for _, parameter := range e.Parameters {
		if parameter != "..." && !strings.HasSuffix(parameter, "?") {
			e.Least++
		}
	}
	return e
}

var entries = sync.OnceValue(func() map[string]*Entry {
	all := map[string]*Entry{}
	for line := range strings.Lines(builtins) {
		entry := parse(strings.TrimSpace(line))
		all[entry.Name] = entry
	}
	for name := range strings.FieldsSeq(drawing) {
		all[name] = &Entry{Name: name, Signature: name + "(...)", Doc: "A plotting call. The script goes on, but nothing is drawn.", Most: Any, Results: Any, Draws: true}
	}
	return all
})

// Lookup is nil for a name that is no builtin.
func Lookup(name string) *Entry { return entries()[name] }

// All lists the builtins in order of name.
func All() (all []*Entry) {
	for _, entry := range entries() {
		all = append(all, entry)
	}
	slices.SortFunc(all, func(a, b *Entry) int { return strings.Compare(a.Name, b.Name) })
	return all
}

var outsiders = sync.OnceValue(func() []string { return slices.Sorted(strings.FieldsSeq(outside)) })

// IsOutside reports whether Octave or MATLAB has a function that the subset lacks.
func IsOutside(name string) bool {
	_, found := slices.BinarySearch(outsiders(), name)
	return found
}
