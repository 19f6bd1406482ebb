package catalog

import (
	_ "embed"
	"strings"
)

// edge is what CPython 3.13 has and notional's own runtime lacks. Each line is a key, a colon
// and names. The test of package vm/python that compares the two keeps it true.
//
//go:embed edge.txt
var edge string

// The keys of edge that are no module or class.
const (
	supportedModules = "<modules that run>"
	lackedSubmodules = "<submodules that do not>"
)

func edgeLists(key, name string) bool {
	_, rest, _ := strings.Cut(edge, "\n"+key+":")
	line, _, _ := strings.Cut(rest, "\n")
	return name != "" && !strings.Contains(name, " ") && strings.Contains(line+" ", " "+name+" ")
}

// LacksModule reports whether CPython has the module with this dotted name, or a package of it, and notional does not.
func LacksModule(name string) bool {
	for dot := strings.LastIndexByte(name, '.'); dot >= 0; dot = strings.LastIndexByte(name, '.') {
		if edgeLists(lackedSubmodules, name) {
			return true
		}
		name = name[:dot]
	}
	return !edgeLists(supportedModules, name) && IsStandardModule(name)
}

// LacksMember reports whether CPython's module ("os.path") or class ("str", "collections.deque") has a member that notional's does not.
func LacksMember(owner, name string) bool { return edgeLists(owner, name) }

// StandardModuleNames are those of StandardModules, with spaces between.
func StandardModuleNames() string {
	_, rest, _ := strings.Cut(names, "[modules]")
	listed, _, _ := strings.Cut(rest, "\n[")
	return strings.ReplaceAll(listed, "\nm ", " ")
}
