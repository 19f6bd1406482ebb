//go:build oracle

package container_test

import (
	"os/exec"
	"strings"
	"testing"

	"notional/internal/oracle"
)

func TestRandomOperationsMatchCPython(t *testing.T) {
	rounds := "500"
	if oracle.Full() {
		rounds = "20000"
	}
	lines := func(command ...string) []string {
		output, err := exec.Command(command[0], append(command[1:], "testdata/random_operations.py", rounds)...).Output()
		if err != nil {
			t.Fatalf("%s: %v", command[0], err)
		}
		return strings.Split(string(output), "\n")
	}
	want, got := lines(oracle.Python(t, "3.13"), "-X", "utf8"), lines(oracle.Notional(t), "run")
	if len(got) != len(want) {
		t.Fatalf("printed %d lines, CPython %d", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Fatalf("line %d:\n   ours %s\nCPython %s", i+1, got[i], want[i])
		}
	}
}
