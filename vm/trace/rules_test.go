package trace_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"notional/analysis/cfg"
	"notional/analysis/source"
)

// TestTransitions has, for each published rule, a program and the state after one of its steps.
func TestTransitions(t *testing.T) {
	const nested = "def f():\n    x = 1\n    def g():\n        nonlocal x\n        x = 2\n        return x\n    y = g()\n    return y\nz = f()\n"
	for _, c := range []struct {
		rule, program string
		step          int
		state         string
	}{
		{"Pass", "pass\npass\n", 1, "k = [(2, 0)]"},
		{"Break", "while True:\n    break\n    continue\npass\n", 2, "k = [(4, 0)]"},
		{"Continue", "while True:\n    continue\n", 2, "k = [(1, 0)]"},
		{"Global", "def f():\n    global x\n    x = 1\n    return x\ny = f()\n", 4, "k = [(4, 1), (5, 0)]; e[0] += {x ↦ 1}"},
		{"Nonlocal", nested, 7, "k = [(6, 2), (7, 1), (9, 0)]; e[1] += {x ↦ 2}"},
		{"Expression Assignment", "x = 1 + 2\n", 1, "k = [(2, 0)]; e[0] += {x ↦ 3}"},
		{"Expression Assignment (error)", "x = 1 // 0\npass\n", 1, "k = [(3, 0)]; error: ZeroDivisionError: integer division or modulo by zero"},
		{"If (true)", "if True:\n    pass\nelse:\n    pass\n", 1, "k = [(2, 0)]"},
		{"If (false)", "if False:\n    pass\nelse:\n    pass\n", 1, "k = [(4, 0)]"},
		{"If (error)", "if 1:\n    pass\nelse:\n    pass\n", 1, "k = [(5, 0)]; error: TypeError: in SimpliPy a condition must be True or False, not int: write a comparison"},
		{"While (true)", "while True:\n    continue\n", 1, "k = [(2, 0)]"},
		{"While (false)", "while False:\n    continue\npass\n", 1, "k = [(3, 0)]"},
		{"Function Definition", nested, 4, "k = [(7, 1), (9, 0)]; e[1] += {g ↦ (4, 1, {})}"},
		{"Call Assignment", nested, 2, "k = [(2, 1), (9, 0)]; h[1] = 0; e[1] = {x ↦ ⊥, g ↦ ⊥, y ↦ ⊥}"},
		{"Call Assignment (error)", "def f():\n    return 1\nx = f(1)\n", 2, "k = [(4, 0)]; error: TypeError: f() takes 0 positional arguments but 1 was given"},
		{"Return", nested, 8, "k = [(8, 1), (9, 0)]; e[1] += {y ↦ 2}"},
	} {
		t.Run(c.rule, func(t *testing.T) {
			states := record(t, source.New("/rule.py", c.program), "simplipy", 20)
			if got := strings.Join(states[c.step].Lines(), "; "); got != c.state {
				t.Errorf("got  %s\nwant %s", got, c.state)
			}
		})
	}
}

// TestStepsOfAnyPythonAreEdges runs programs that use much more than the subset.
func TestStepsOfAnyPythonAreEdges(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.py")
	if len(paths) == 0 {
		t.Fatal("no programs found")
	}
	for _, path := range paths {
		saved, _ := os.ReadFile(path)
		file := source.New("/"+filepath.Base(path), string(saved))
		edges, states := graphOf(t, file).Summary().Edges, record(t, file, "", 1000)
		for i, state := range states[1:] {
			from, to := states[i].K[0].Line, state.K[0].Line
			if !slices.ContainsFunc(edges, func(edge cfg.Edge) bool { return edge.From == from && edge.To == to }) {
				t.Errorf("%s: no edge from %d to %d: %s => %s", path, from, to, strings.TrimSpace(file.LineText(from)), strings.TrimSpace(file.LineText(to)))
				break
			}
		}
	}
}
