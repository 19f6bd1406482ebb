package check_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/python"
	"notional/analysis/source"
)

// program is one case of testdata/scope, whose README has the format.
type program struct{ name, text string }

var (
	caseHeading = regexp.MustCompile(`(?m)^# --- (.*)\n`)
	caseMarker  = regexp.MustCompile(`# (fails|can fail|hint): ([\w-]+)`)
)

func programs(t testing.TB) (all []program) {
	t.Helper()
	paths, err := filepath.Glob("../../../testdata/scope/*.py")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases", err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		headings, parts := caseHeading.FindAllStringSubmatch(string(text), -1), caseHeading.Split(string(text), -1)
		if len(headings) == 0 {
			all = append(all, program{filepath.Base(path), string(text)})
		}
		for i, heading := range headings {
			all = append(all, program{filepath.Base(path) + "/" + heading[1], parts[i+1]})
		}
	}
	return all
}

// marked lists a program's markers of the given kinds as "LINE WORD".
func (p program) marked(kinds ...string) (list []string) {
	for i, line := range strings.Split(p.text, "\n") {
		for _, marker := range caseMarker.FindAllStringSubmatch(line, -1) {
			if slices.Contains(kinds, marker[1]) {
				list = append(list, fmt.Sprint(i+1, " ", marker[2]))
			}
		}
	}
	return list
}

func analyze(text string) *analysis.Result {
	return python.FrontEnd{}.Analyze(source.New("case.py", text), analysis.Options{})
}

func describe(result *analysis.Result) string {
	var text strings.Builder
	for _, d := range result.Diagnostics {
		fmt.Fprintf(&text, "%d: %s[%s] %s\n", result.File.Line(d.Span.Start), d.Severity, d.Code, d.Message)
	}
	return text.String()
}

func TestCases(t *testing.T) {
	for _, p := range programs(t) {
		result := analyze(p.text)
		var foreseen, hints []string
		for _, d := range result.Diagnostics {
			line := result.File.Line(d.Span.Start)
			if d.Severity != analysis.Hint {
				foreseen = append(foreseen, fmt.Sprint(line, " ", d.Raises))
			} else {
				hints = append(hints, fmt.Sprint(line, " ", d.Code))
			}
		}
		if want := p.marked("fails", "can fail"); !slices.Equal(slices.Compact(slices.Clone(foreseen)), want) {
			t.Errorf("%s: foresaw %q, want %q\n%s", p.name, foreseen, want, describe(result))
		}
		if want := p.marked("hint"); strings.HasPrefix(p.name, "hints.py") && !slices.Equal(hints, want) {
			t.Errorf("%s: hinted %q, want %q\n%s", p.name, hints, want, describe(result))
		}
	}
}

func apply(text string, fix analysis.Fix) string {
	edits := slices.Clone(fix.Edits)
	slices.SortFunc(edits, func(a, b analysis.Edit) int { return int(b.Span.Start - a.Span.Start) })
	for _, edit := range edits {
		text = text[:edit.Span.Start] + edit.Text + text[edit.Span.End:]
	}
	return text
}

func count(result *analysis.Result, matches func(analysis.Diagnostic) bool) (n int) {
	for _, d := range result.Diagnostics {
		if matches(d) {
			n++
		}
	}
	return n
}

func TestEachFixRemovesItsDiagnostic(t *testing.T) {
	all, fixed := programs(t), map[string]bool{}
	for _, explanation := range (python.FrontEnd{}).Explanations() {
		all = append(all, program{explanation.Code, explanation.Example})
	}
	for _, p := range all {
		before := analyze(p.text)
		for _, d := range before.Diagnostics {
			same := func(other analysis.Diagnostic) bool { return other.Code == d.Code }
			for _, fix := range d.Fixes {
				fixed[d.Code] = true
				text := apply(p.text, fix)
				after := analyze(text)
				if count(after, same) >= count(before, same) || count(after, func(d analysis.Diagnostic) bool { return d.Raises == "SyntaxError" }) > 0 {
					t.Errorf("%s: %q gives\n%s\n%s", p.name, fix.Title, text, describe(after))
				}
			}
		}
	}
	for _, code := range strings.Fields(`used-before-assignment undefined-name missing-import missing-self hidden-class-variable
		loop-variable-captured shadowing-assignment mutable-default needless-declaration wrong-arguments`) {
		if !fixed[code] {
			t.Errorf("no fix of %s was tried", code)
		}
	}
}
