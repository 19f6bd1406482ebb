//go:build oracle

package catalog

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"notional/internal/oracle"
)

func TestNamesAreCPythons(t *testing.T) {
	for owner, expression := range map[string]string{
		Builtins: "set(dir(builtins)) - set(dir(type(sys)('m')))", "modules": "sys.stdlib_module_names",
	} {
		output, err := exec.Command(oracle.Python(t, "3.13"), "-c", "import builtins, sys; print(*sorted("+expression+"))").Output()
		if err != nil {
			t.Fatal(err)
		}
		var listed []string
		for _, entry := range Members(owner) {
			listed = append(listed, entry.Name)
		}
		// Patch releases add private modules.
		missing := slices.DeleteFunc(strings.Fields(string(output)), func(name string) bool {
			return slices.Contains(listed, name) || owner != Builtins && name[0] == '_' || name == "_IncompleteInputError"
		})
		if len(missing) > 0 {
			t.Errorf("%s lacks %v", owner, missing)
		}
	}
}
