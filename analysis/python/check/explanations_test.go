package check_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/python"
	"notional/analysis/python/simplipy"
	"notional/analysis/source"
)

var update = flag.Bool("update", false, "write the list of codes in docs/diagnostics.md again")

func TestExamplesShowTheirCodes(t *testing.T) {
	for _, explanation := range (python.FrontEnd{}).Explanations() {
		analyze := analyze
		if explanation.Code == simplipy.Explanation().Code {
			analyze = func(text string) *analysis.Result {
				return python.FrontEnd{}.Analyze(source.New("case.py", text), analysis.Options{Subset: simplipy.Name})
			}
		}
		example := analyze(explanation.Example)
		if count(example, func(d analysis.Diagnostic) bool { return d.Code == explanation.Code }) == 0 {
			t.Errorf("the example of %s gives\n%s", explanation.Code, describe(example))
		}
		if fixed := analyze(explanation.Fixed); len(fixed.Diagnostics) > 0 {
			t.Errorf("the mended example of %s gives\n%s", explanation.Code, describe(fixed))
		}
		disabled := python.FrontEnd{}.Analyze(source.New("case.py", explanation.Example), analysis.Options{Disabled: []string{explanation.Code}})
		if count(disabled, func(d analysis.Diagnostic) bool { return d.Code == explanation.Code }) > 0 {
			t.Errorf("%s cannot be disabled", explanation.Code)
		}
	}
}

func TestEveryCodeIsExplained(t *testing.T) {
	explained := map[string]bool{}
	for _, explanation := range (python.FrontEnd{}).Explanations() {
		explained[explanation.Code] = true
	}
	for _, p := range programs(t) {
		for _, d := range analyze(p.text).Diagnostics {
			if !explained[d.Code] {
				t.Errorf("%s gives %s, which has no explanation", p.name, d.Code)
			}
		}
	}
}

func TestManualListsTheExplanations(t *testing.T) {
	const path, heading = "../../../docs/diagnostics.md", "\n## Codes\n"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	written, _, _ := strings.Cut(string(page), heading)
	var want strings.Builder
	want.WriteString(written + heading + "\n<!-- From here on, written by: go test ./analysis/python/check -run Manual -update -->\n")
	for _, e := range (python.FrontEnd{}).Explanations() {
		fmt.Fprintf(&want, "\n### %s\n\n%s %s\n\n```python\n%s```\n\nMended:\n\n```python\n%s```\n", e.Code, e.Summary, e.Detail, e.Example, e.Fixed)
	}
	if *update {
		if err := os.WriteFile(path, []byte(want.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if want.String() != string(page) {
		t.Error("docs/diagnostics.md is out of date: go test ./analysis/python/check -run Manual -update")
	}
}
