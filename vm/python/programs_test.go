package python_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/python"
)

// TestPrograms runs each testdata/python/AREA/NAME.py, with NAME.in as its input,
// and expects the standard output that CPython wrote to NAME.out.
func TestPrograms(t *testing.T) {
	expectations, _ := filepath.Glob("../../testdata/python/*/*.out")
	if len(expectations) == 0 {
		t.Fatal("no programs found")
	}
	for _, expectation := range expectations {
		stem, _ := filepath.Abs(strings.TrimSuffix(expectation, ".out"))
		t.Run(filepath.Base(filepath.Dir(stem))+"/"+filepath.Base(stem), func(t *testing.T) {
			t.Parallel()
			want, _ := os.ReadFile(expectation)
			input, _ := os.ReadFile(stem + ".in")
			stdout, stderr := run(t, stem+".py", string(input))
			if diff := cmp.Diff(string(want), stdout); diff != "" {
				t.Errorf("output differs (-CPython +ours):\n%s\nstderr:\n%s", diff, stderr)
			}
		})
	}
}

func run(t testing.TB, path, input string) (stdout, stderr string) {
	saved, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	file, misread := syntax.Decode(path, saved)
	if misread != nil {
		t.Fatal(misread)
	}
	var out, errs strings.Builder
	system := host.New(host.Options{Stdin: strings.NewReader(input), Stdout: &out, Stderr: &errs, Folder: t.TempDir()})
	m := vm.New(system)
	m.MaxSteps = 200_000_000
	program, err := python.Language{}.Load(m, file, vm.Options{})
	if err == nil {
		err = m.Start(program.Main())
	}
	if err != nil {
		t.Fatal(err)
	}
	result, err := m.Run()
	if abort, aborted := err.(*vm.Abort); aborted {
		t.Fatal(abort)
	}
	program.Finish(result, err)
	system.Flush()
	return out.String(), errs.String()
}
