package check_test

import (
	"fmt"
	"strings"
	"testing"

	"notional/analysis"
)

func TestRecycledMemoryChangesNoFinding(t *testing.T) {
	var fresh, recycled []*analysis.Result
	cases := programs(t)
	for _, p := range cases {
		fresh = append(fresh, analyze(p.text))
	}
	for _, p := range cases {
		result := analyze(p.text)
		result.Recycle()
		recycled = append(recycled, result)
	}
	for i, p := range cases {
		if got, want := describe(recycled[i]), describe(fresh[i]); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", p.name, got, want)
		}
	}
}

// So many variables in one loop exhaust the first pass's allowance.
func TestALoopOfManyVariablesIsStillJudged(t *testing.T) {
	const variables = 12_000
	var text strings.Builder
	text.WriteString("while input():\n")
	for i := range variables {
		fmt.Fprintf(&text, "    x%d = 1\n    print(x%[1]d)\n", i)
	}
	text.WriteString("    print(late)\n    late = 1\n")
	result := analyze(text.String())
	if found := result.Diagnostics; len(found) != 1 || result.File.Slice(found[0].Span) != "late" || found[0].Raises != "NameError" {
		t.Errorf("got\n%.1000s", describe(result))
	}
}
