//go:build oracle

package python_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"notional/internal/oracle"
)

// sweep gives the lines that a program in testdata/sweeps prints on CPython and here.
func sweep(t *testing.T, name string) (want, got []string) {
	path := filepath.Join(oracle.Root(t), "testdata", "sweeps", name)
	expected, err := exec.Command(oracle.Python(t, "3.13"), "-B", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	stdout, stderr := run(t, path, "")
	if want, got = strings.Split(string(expected), "\n"), strings.Split(stdout, "\n"); len(want) != len(got) {
		t.Fatalf("%d lines instead of %d\n%s", len(got), len(want), stderr)
	}
	return want, got
}

func TestSweeps(t *testing.T) {
	for _, area := range []string{"numbers", "formats", "text", "math", "re", "json"} {
		t.Run(area, func(t *testing.T) {
			t.Parallel()
			want, got := sweep(t, area+"_sweep.py")
			for i, shown := 0, 0; i < len(want) && shown < 10; i++ {
				if want[i] != got[i] {
					shown++
					t.Errorf("\nCPython: %s\n   ours: %s", want[i], got[i])
				}
			}
		})
	}
}

// TestLastDigit expects a CPython that uses glibc.
func TestLastDigit(t *testing.T) {
	want, got := sweep(t, "last_digit.py")
	var names []string
	calls, same := map[string]float64{}, map[string]float64{}
	for i, line := range want[:len(want)-1] {
		name, _, _ := strings.Cut(line, " ")
		if calls[name]++; calls[name] == 1 {
			names = append(names, name)
		}
		if line == got[i] {
			same[name]++
		}
	}
	for _, name := range names {
		share, least := 100*same[name]/calls[name], 99.5
		if strings.HasPrefix(name, "erf") {
			least = 90
		}
		if t.Logf("%s: %.2f%%", name, share); share < least {
			t.Errorf("%s agrees on fewer than %v%% of arguments", name, least)
		}
	}
}
