//go:build oracle

package editor

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"notional/internal/oracle"
)

const suffix = "00zq"

// renameAtRandom gives suffix to up to count names of a file, one after another, and counts the refusals.
func renameAtRandom(t *testing.T, w workspace, path string, count int, random *rand.Rand) (renamed []string, refused int) {
	for range count {
		f := w[path]
		if len(f.result.References) == 0 {
			break
		}
		span := f.result.References[random.IntN(len(f.result.References))].Span
		if sites := f.index().sites; len(sites) > 0 && random.IntN(4) == 0 {
			span = sites[random.IntN(len(sites))].span
		}
		name := f.source.Slice(span)
		if _, err := f.Renameable(w, span.Start); err != nil || strings.HasSuffix(name, suffix) || strings.HasSuffix(name, "__") {
			continue
		}
		changes, err := f.Rename(w, span.Start, name+suffix)
		if err != nil {
			if refused++; oracle.Full() {
				t.Logf("%s: %v", filepath.Base(path), err)
			}
			continue
		}
		for _, change := range changes {
			w[change.File.Path] = analyze(change.File.Path, apply(change))
		}
		renamed = append(renamed, name)
	}
	return renamed, refused
}

func TestRenamesKeepTheLibrarysCode(t *testing.T) {
	library := oracle.PythonLibrary(t, "3.13")
	top, _ := filepath.Glob(filepath.Join(library, "*.py"))
	nested, _ := filepath.Glob(filepath.Join(library, "[a-r]*", "*.py"))
	random := rand.New(rand.NewPCG(3, 4))
	type rename struct{ Path, Before, After string }
	var renames []rename
	accepted, refused := 0, 0
	for _, path := range append(top, nested...) {
		if !oracle.Full() && random.IntN(12) != 0 {
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		f, w := alone(string(text))
		renamed, declined := renameAtRandom(t, w, f.source.Path, 25, random)
		accepted, refused = accepted+len(renamed), refused+declined
		renames = append(renames, rename{path, string(text), w[f.source.Path].source.Text})
	}
	input, _ := json.Marshal(renames)
	command := exec.Command(oracle.Python(t, "3.13"), "testdata/same_code.py", suffix)
	command.Stdin, command.Stderr = bytes.NewReader(input), os.Stderr
	output, err := command.Output()
	var differences []string
	if err != nil || json.Unmarshal(output, &differences) != nil {
		t.Fatalf("CPython failed: %v", err)
	}
	for i, difference := range differences {
		if difference != "" {
			t.Errorf("%s: %s", renames[i].Path, difference)
		}
	}
	if t.Logf("%d files, %d renames, %d refusals", len(renames), accepted, refused); refused*5 > accepted {
		t.Error("too many renames were refused")
	}
}

// Compiled code cannot show a keyword argument, attribute or import that was
// missed. So modules are renamed together with their tests, which must still pass.
func TestRenamedModulesPassTheirTests(t *testing.T) {
	modules := []string{"textwrap", "shlex", "fnmatch", "colorsys"}
	if oracle.Full() {
		modules = append(modules, "difflib", "getopt", "netrc", "sched", "plistlib", "pprint", "optparse", "base64", "calendar", "configparser")
	}
	library, random := oracle.PythonLibrary(t, "3.13"), rand.New(rand.NewPCG(5, 6))
	for _, module := range modules {
		folder, w := t.TempDir(), workspace{}
		for _, name := range []string{module + ".py", "test/test_" + module + ".py"} {
			text, err := os.ReadFile(filepath.Join(library, name))
			if err != nil {
				t.Fatal(err)
			}
			path := filepath.Join(folder, filepath.Base(name))
			w[path] = analyze(path, string(text))
		}
		renamed, refused := renameAtRandom(t, w, filepath.Join(folder, module+".py"), 120, random)
		for path, f := range w {
			if err := os.WriteFile(path, []byte(f.source.Text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		// The test runner goes on using the real module; only the test gets the renamed one.
		run := "import sys, unittest, unittest.mock, doctest, test.support; sys.modules.pop(sys.argv[1], None); sys.path.insert(0, '.');" +
			"test.support.check__all__ = lambda *a, **k: None; unittest.main('test_' + sys.argv.pop())"
		command := exec.Command(oracle.Python(t, "3.13"), "-PB", "-c", run, module)
		command.Dir = folder
		if output, err := command.CombinedOutput(); err != nil {
			t.Errorf("%s after renaming %v:\n%s", module, renamed, output[max(0, len(output)-1500):])
		}
		t.Logf("%s: %d renames, %d refusals", module, len(renamed), refused)
	}
}
