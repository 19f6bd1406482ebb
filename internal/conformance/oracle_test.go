//go:build oracle

package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"notional/internal/oracle"
)

var update = flag.Bool("update", false, "write the catalog's edge.txt again")

func TestAgainstCPython(t *testing.T) {
	s := &settings{notional: oracle.Notional(t), python: oracle.Python(t, "3.13"), limit: time.Minute, jobs: runtime.NumCPU()}
	t.Run("Edge", s.testEdge)
	t.Run("Programs", s.testPrograms)
	t.Run("Suite", s.testSuite)
}

// testEdge keeps true the list of what CPython has and we lack.
func (s *settings) testEdge(t *testing.T) {
	const path = "../../analysis/python/catalog/edge.txt"
	text := ""
	for _, step := range [][]string{
		{s.notional, "run", "harness/edge.py", "modules"}, {s.python, "-B", "-P", "harness/edge.py", "describe"}, {s.notional, "run", "harness/edge.py", "compare"},
	} {
		var stderr strings.Builder
		command := exec.Command(step[0], step[1:]...)
		command.Stdin, command.Stderr = strings.NewReader(text), &stderr
		printed, err := command.Output()
		if err != nil {
			t.Fatalf("%v: %v\n%s", step, err, &stderr)
		}
		text = string(printed)
	}
	expectFile(t, path, text)
	_, modules, _ := strings.Cut(strings.Split(text, "\n")[1], ":")
	page := manual(t)
	for _, module := range strings.Fields(modules) {
		if module[0] != '_' && !strings.Contains(page, "`"+module+"`") {
			t.Errorf("docs/python.md does not list the module %s", module)
		}
	}
}

func manual(t *testing.T) string {
	page, err := os.ReadFile("../../docs/python.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

func expectFile(t *testing.T, path, want string) {
	t.Helper()
	saved, _ := os.ReadFile(path)
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(strings.Fields(string(saved)), strings.Fields(want)); diff != "" {
		t.Errorf("%s is out of date; run: go test -tags oracle ./internal/conformance -run /Edge -update\n%s", path, diff)
	}
}

// testPrograms compares standard error and exit status too, which the plain test of package vm/python cannot.
func (s *settings) testPrograms(t *testing.T) {
	expectations, _ := filepath.Glob("../../testdata/python/*/*.out")
	if len(expectations) == 0 {
		t.Fatal("no programs found")
	}
	for _, c := range inParallel(s.jobs, expectations, func(path string) comparison { return s.compare(strings.TrimSuffix(path, ".out") + ".py") }) {
		if c.aside != "" || c.difference != "" {
			t.Errorf("%s: %s %s", c.path, c.aside, c.difference)
		}
	}
}

// testSuite expects each file to pass no fewer methods than docs/python.md says.
func (s *settings) testSuite(t *testing.T) {
	page := manual(t)
	files := strings.Fields("scope with class patma listcomps exception_group bool range dictviews memoryio posixpath bisect operator textwrap")
	if oracle.Full() {
		files = nil
		for _, area := range areas {
			files = append(files, strings.Fields(area.files)...)
		}
	}
	folder := filepath.Join(oracle.PythonLibrary(t, "3.13"), "test")
	for i, results := range inParallel(s.jobs, files, func(name string) []result { return s.runFile(folder, name) }) {
		var found tally
		var promised int
		_, row, _ := strings.Cut(page, "\n| "+files[i]+" | ")
		if _, err := fmt.Sscan(row, &promised); err != nil {
			t.Errorf("docs/python.md has no row for %s", files[i])
		} else if found.add(results); found[0] < promised {
			t.Errorf("%s: %d pass, and docs/python.md says %d", files[i], found[0], promised)
			s.showFailures(results)
		}
	}
}
