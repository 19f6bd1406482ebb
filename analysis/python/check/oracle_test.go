//go:build oracle

package check_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"testing"

	"notional/analysis"
	"notional/internal/oracle"
)

// inCPython gives the programs to one of the scripts in testdata, and returns what it says of each.
func inCPython[T any](t *testing.T, script string, programs []string) (outcomes []T) {
	t.Helper()
	input, err := json.Marshal(programs)
	if err != nil {
		t.Fatal(err)
	}
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), oracle.Python(t, "3.13"), "-W", "ignore", script)
	command.Stdin, command.Stderr = bytes.NewReader(input), &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &complaints)
	}
	if err := json.Unmarshal(output, &outcomes); err != nil || len(outcomes) != len(programs) {
		t.Fatalf("%d outcomes for %d programs: %v", len(outcomes), len(programs), err)
	}
	return outcomes
}

type failure struct {
	Line      int
	Exception string
}

func TestCPythonFailsWhereTheCasesSay(t *testing.T) {
	all := programs(t)
	var texts []string
	for _, p := range all {
		texts = append(texts, p.text)
	}
	for i, outcome := range inCPython[*failure](t, "testdata/run_cases.py", texts) {
		var got []string
		if outcome != nil {
			got = []string{fmt.Sprint(outcome.Line, " ", outcome.Exception)}
		}
		if want := all[i].marked("fails"); !slices.Equal(got, want) {
			t.Errorf("%s: CPython gives %q, the case says %q", all[i].name, got, want)
		}
	}
}

// Every name error of a run is foreseen, and a line with an error never runs without one.
func TestGeneratedProgramsAgreeWithCPython(t *testing.T) {
	size := 1500
	if oracle.Full() {
		size = 20000
	}
	texts := make([]string, size)
	for seed := range texts {
		texts[seed] = generate(uint64(seed))
	}
	type runs struct {
		Worked   []int
		Failures []failure
	}
	var compiled, failures, errors, warnings, confirmed, faults int
	for seed, outcome := range inCPython[*runs](t, "testdata/run_generated.py", texts) {
		if outcome == nil {
			continue
		}
		compiled++
		result, foreseen := analyze(texts[seed]), map[failure]bool{}
		fault := func(format string, arguments ...any) {
			if faults++; faults <= 5 {
				t.Errorf("seed %d: %s\n%s\n%s", seed, fmt.Sprintf(format, arguments...), texts[seed], describe(result))
			}
		}
		for _, d := range result.Diagnostics {
			at := failure{result.File.Line(d.Span.Start), d.Raises}
			foreseen[at] = true
			switch d.Severity {
			case analysis.Warning:
				if warnings++; slices.Contains(outcome.Failures, at) {
					confirmed++
				}
			case analysis.Error:
				if errors++; slices.Contains(outcome.Worked, at.Line) {
					fault("line %d has an error, and ran", at.Line)
				}
			}
		}
		for _, failed := range outcome.Failures {
			if failures++; !foreseen[failed] {
				fault("%s on line %d was not foreseen", failed.Exception, failed.Line)
			}
		}
	}
	t.Logf("%d programs, %d failing lines, %d errors, %d warnings of which %d were seen to fail, %d faults", compiled, failures, errors, warnings, confirmed, faults)
	if compiled < size/2 || failures < size/2 {
		t.Error("the programs exercise too little")
	}
}
