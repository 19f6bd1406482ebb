package catalog

import (
	_ "embed"
	"strings"
	"sync"
)

// edge is what CPython 3.13 has and notional's own runtime lacks. Each line is a key, a colon
// and names. The test in internal/conformance that compares the two keeps it true.
//
//go:embed edge.txt
var edge string

// The keys of edge that are no module or class.
const (
	supportedModules = "<modules that run>"
	lackedSubmodules = "<submodules that do not>"
)

var edgeLines = sync.OnceValue(func() map[string]string {
	lines := map[string]string{}
	for line := range strings.Lines(edge) {
		key, listed, _ := strings.Cut(line, ":")
		lines[key] = strings.TrimRight(listed, "\r\n") + " "
	}
	return lines
})

func edgeSet(key string) func() map[string]bool {
	return sync.OnceValue(func() map[string]bool {
		listed := map[string]bool{}
		for name := range strings.FieldsSeq(edgeLines()[key]) {
			listed[name] = true
		}
		return listed
	})
}

var supported, lacked = edgeSet(supportedModules), edgeSet(lackedSubmodules)

// LacksModule reports whether CPython has the module with this dotted name, or a package of it, and notional does not.
func LacksModule(name string) bool {
	for dot := strings.LastIndexByte(name, '.'); dot >= 0; dot = strings.LastIndexByte(name, '.') {
		if lacked()[name] {
			return true
		}
		name = name[:dot]
	}
	return !supported()[name] && IsStandardModule(name)
}

// LacksMember reports whether CPython's module ("os.path") or class ("str", "collections.deque") has a member that notional's does not.
func LacksMember(owner, name string) bool {
	listed, known := edgeLines()[owner]
	return known && !strings.Contains(name, " ") && strings.Contains(listed, " "+name+" ")
}

// StandardModuleNames are those of StandardModules, with spaces between.
func StandardModuleNames() string {
	_, rest, _ := strings.Cut(names, "[modules]")
	listed, _, _ := strings.Cut(rest, "\n[")
	return strings.ReplaceAll(listed, "\nm ", " ")
}
