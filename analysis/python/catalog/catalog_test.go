package catalog

import (
	"slices"
	"strings"
	"testing"

	"notional/analysis"
)

func TestEveryDescriptionIsOfAListedName(t *testing.T) {
	owner := ""
	for line := range strings.Lines(descriptions) {
		if line[0] == '[' {
			owner, _, _ = strings.Cut(line[1:], "]")
			continue
		}
		if head, _, isEntry := strings.Cut(line, " | "); isEntry && owner != "" {
			name := head[:strings.IndexAny(head+" ", "( ")]
			entry, _ := Lookup(owner, name)
			if entry.Doc == "" || entry.Type != "" && len(Members(entry.Type)) == 0 && entry.Type != "bool" {
				t.Errorf("%s.%s is not in names.txt, or its type is not: %+v", owner, name, entry)
			}
		}
	}
}

func TestCoreIsDescribedInFull(t *testing.T) {
	for _, owner := range []string{Builtins, "str", "list", "tuple", "dict", "set", "frozenset", "int", "float", "complex", "range"} {
		for _, entry := range Members(owner) {
			if entry.Doc == "" || entry.Kind == analysis.FunctionKind && entry.Parameters == "" {
				t.Errorf("%s.%s lacks a description or its parameters", owner, entry.Name)
			}
		}
	}
}

func TestQuestions(t *testing.T) {
	if !IsBuiltin("len") || IsBuiltin("sqrt") || IsBuiltin("__file__") || !IsModuleAttribute("__file__") {
		t.Error("len is a builtin, sqrt is not, and __file__ belongs to the module")
	}
	if !IsStandardModule("os.path") || IsStandardModule("numpy") {
		t.Error("os.path is standard, and numpy is not")
	}
	if got := ModulesDefining("sqrt"); !slices.Equal(got, []string{"math"}) || len(ModulesDefining("popleft")) > 0 {
		t.Errorf("sqrt is in math alone, not %v, and popleft in no module", got)
	}
}

func TestEachMemberOfBuiltinsIsBuiltin(t *testing.T) {
	for _, member := range Members(Builtins) {
		if !IsBuiltin(member.Name) || IsBuiltin(member.Name[:len(member.Name)-1]+"?") {
			t.Errorf("%s is misjudged", member.Name)
		}
	}
}
