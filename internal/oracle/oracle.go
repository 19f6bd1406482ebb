// Package oracle finds the outside programs that tests compare notional with.
// Tests that use it carry the build tag "oracle"; `make test` installs what they need.
package oracle

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Full reports whether sweeps should cover everything instead of a seeded sample.
func Full() bool { return os.Getenv("NOTIONAL_FULL") != "" }

// Root is the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	return filepath.Dir(output(t, "go", "env", "GOMOD"))
}

// Tool is the path of a program in .tools/bin or on PATH.
func Tool(t testing.TB, name string) string {
	t.Helper()
	for _, candidate := range []string{filepath.Join(Root(t), ".tools", "bin", name), name} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	t.Fatalf("%s is not installed; `make test` installs it", name)
	return ""
}

// Python is the path of CPython of a version such as "3.13".
func Python(t testing.TB, version string) string {
	t.Helper()
	if prefix, err := exec.Command("pyenv", "prefix", version).Output(); err == nil {
		return filepath.Join(strings.TrimSpace(string(prefix)), "bin", "python3")
	}
	return Tool(t, "python"+version)
}

// PythonLibrary is the folder of that CPython's standard library; its tests are in the subfolder "test".
func PythonLibrary(t testing.TB, version string) string {
	t.Helper()
	return output(t, Python(t, version), "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))")
}

// Notional builds the binary into a temporary folder.
func Notional(t testing.TB) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "notional")
	output(t, "go", "build", "-o", path, "notional/cmd/notional")
	return path
}

func output(t testing.TB, program string, args ...string) string {
	t.Helper()
	var complaints strings.Builder
	command := exec.Command(program, args...)
	command.Stderr = &complaints
	printed, err := command.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s", program, strings.Join(args, " "), err, &complaints)
	}
	return strings.TrimSpace(string(printed))
}
