//go:build oracle

package matlab_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"notional/internal/oracle"
)

var update = flag.Bool("update", false, "write what Octave prints beside each script")

// octave runs programs in one process, as it starts slowly. An error ends a program's output.
func octave(t testing.TB, programs ...string) []string {
	const separator = "<end of program>\n"
	folder, driver := t.TempDir(), ""
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for i, text := range programs {
		write(fmt.Sprintf("p%d.m", i), text)
		driver += fmt.Sprintf("clear all; format; try, source('p%d.m'); catch, disp(['error: ', lasterr]), end, puts(%q);\n", i, separator)
	}
	write("driver.m", driver)
	command := exec.Command(oracle.Tool(t, "octave-cli"), "--quiet", "--norc", "driver.m")
	command.Dir = folder
	printed, err := command.Output()
	outputs := strings.Split(string(printed), separator)
	if err != nil || len(outputs) != len(programs)+1 {
		t.Fatalf("Octave ran %d programs of %d: %v", len(outputs)-1, len(programs), err)
	}
	return outputs
}

func TestRecordedOutputsAreOctaves(t *testing.T) {
	var texts []string
	for _, path := range scripts(t) {
		texts = append(texts, read(t, path))
	}
	printed := octave(t, texts...)
	for i, path := range scripts(t) {
		if *update {
			if err := os.WriteFile(outputPath(path), []byte(printed[i]), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(printed[i], read(t, outputPath(path))); diff != "" {
			t.Errorf("%s: %s", path, diff)
		}
	}
}

func TestRulingsAreOctaves(t *testing.T) {
	var texts []string
	for _, rule := range rules {
		texts = append(texts, rule.text)
	}
	for i, printed := range octave(t, texts...)[:len(rules)] {
		if squeezed(printed) != rules[i].want {
			t.Errorf("%s: Octave prints %q", rules[i].name, printed)
		}
	}
}

func expression(random *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	if depth == 0 {
		return pick("0", "1", "2", "3", "7", "0.5", "2.25", "100", "1e-3", "12345.678", "pi()", "true()", "'a'", "[1 2 3]", "[4; -5; 6]", "[0.1 0 20]", "(1:3)", "magic(3)", "[]")
	}
	operand := func() string { return expression(random, random.IntN(depth)) }
	switch random.IntN(8) {
	case 0:
		return pick("-", "~", "+") + "(" + operand() + ")"
	case 1:
		return "(" + operand() + ")" + pick("'", "(:)", "(end)", "(1, :)", ".^2", ".^-1")
	case 2:
		return pick("abs", "floor", "round", "sum", "prod", "max", "cumsum", "sort", "any", "all", "find", "size", "sin", "mean", "numel", "fliplr") + "(1 * (" + operand() + "))"
	case 3:
		return "[1 * (" + operand() + ")" + pick(", ", "; ") + "1 * (" + operand() + ")]"
	}
	return operand() + " " + pick("+", "-", "*", ".*", "./", "+", "-", "<", ">=", "==", "~=", "&", "|") + " " + operand()
}

func TestRandomExpressionsAgreeWithOctave(t *testing.T) {
	count, random := 1500, rand.New(rand.NewPCG(1, 2))
	if oracle.Full() {
		count *= 10
	}
	var lines []string
	for range count {
		lines = append(lines, "try, x = "+expression(random, 4)+", catch, disp('fails'), end, disp('=====')\n")
	}
	text := strings.Join(lines, "")
	want, got := strings.Split(octave(t, text)[0], "====="), strings.Split(run(t, text).stdout, "=====")
	if len(got) != len(want) || len(want) != count+1 {
		t.Fatalf("%d results, and %d of Octave's", len(got), len(want))
	}
	for i, line := range lines {
		if got[i] != want[i] {
			t.Errorf("%s got %q\nwant %q", line, got[i], want[i])
		}
	}
}
