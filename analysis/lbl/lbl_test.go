package lbl_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/lbl"
	"notional/analysis/source"
)

func analyze(text string) *analysis.Result {
	return lbl.FrontEnd{}.Analyze(source.New("case.lbl", text), analysis.Options{})
}

func findings(text string) string {
	var found []string
	result := analyze(text)
	for _, d := range result.Diagnostics {
		found = append(found, fmt.Sprint(result.File.Line(d.Span.Start), " ", d.Severity, " ", d.Code))
	}
	return strings.Join(found, ", ")
}

func TestExamplesShowTheirCodes(t *testing.T) {
	for _, e := range (lbl.FrontEnd{}).Explanations() {
		if got := findings(e.Example); !strings.HasSuffix(got, e.Code) || strings.Contains(got, ",") {
			t.Errorf("the example of %s gives %q", e.Code, got)
		}
		if got := findings(e.Fixed); got != "" {
			t.Errorf("the mended example of %s gives %q", e.Code, got)
		}
	}
}

func TestDiagnostics(t *testing.T) {
	for text, want := range map[string]string{
		"1:*: f = def f() = {\n2:*: goto 3\n}\n3:*: pass":                          "2 error unknown-label",
		"1:*: f = def f() = {\n1:*: pass\n}":                                       "2 warning repeated-label",
		"1:*: goto 3 if not True\n2:*: x = 1\n3:*: y = x":                          "3 warning unbound-name",
		"1:*: goto 4\n2:*: y = x\n3:*: goto 6\n4:*: x = 1\n5:*: goto 2\n6:*: pass": "",
		"1:3: y = x\n2:*: goto 4\n3:*: catch e\n4:*: pass":                         "1 hint undefined-name",
		"1:*: x = 1\n2:*: f = def f() = {\n3:*: y = x\n4:*: x = y\n}":              "",
		"1:*: f = def f() = {\n2:*: y = x\n3:*: x = y\n}":                          "2 error unbound-name",
		"1:*: f = def f(a, a) = {}":                                                "1 error syntax-error",
		"1:*: goto = 1 # a name like any other\r\n2:*: pass = goto\r\n":            "",
		"1:*: x = 1 + 2\n2:*: y = x\n3:*: y = (x\n4:*: goto 1":                     "1 error syntax-error, 3 error syntax-error",
		"1:*: f = def f(1) = {\n2:*: return f\n}\n3:*: y = f()":                    "1 error syntax-error",
		"1:*: f = def f() = {\n2:*: return f":                                      "1 error syntax-error",
		"}\nx = 1\n99999999999:*: pass":                                            "1 error syntax-error, 2 error syntax-error, 3 error syntax-error",
	} {
		if got := findings(text); got != want {
			t.Errorf("%q gives %q, not %q", text, got, want)
		}
	}
}

func TestControlGraph(t *testing.T) {
	const text = "1:*: f = def f(x) = {\n2:*: goto 4 if not x\n3:*: return x\n4:*: pass\n}\n5:*: g = f\n6:8: y = g(True)\n7:*: goto 9\n8:*: catch e\n9:*: pass\n"
	const want = "1 next 6, 2 true 3, 2 false 4, 2 err 9, 3 ret 8, 3 err 9, 4 next 5, 5 ret 8, 6 next 7, 6 err 11, " +
		"7 next 8, 7 call 2, 7 err 9, 8 next 10, 9 next 10, 10 next 11"
	graph, err := analyze(text).Details.(analysis.Grapher).ControlGraph()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, transfer := range graph.Transfers {
		got = append(got, fmt.Sprint(transfer.From, " ", transfer.Kind, " ", transfer.To))
	}
	if strings.Join(got, ", ") != want {
		t.Errorf("got %q", got)
	}
}

func TestNestingLimit(t *testing.T) {
	nested := func(depth int) string {
		var text strings.Builder
		for label := range depth {
			fmt.Fprintf(&text, "%d:*: f = def f() = {\n", label)
		}
		return text.String() + strings.Repeat("}\n", depth)
	}
	if got := findings(nested(100)); got != "" {
		t.Error(got)
	}
	if got := findings(nested(5000)); got != "101 error syntax-error" {
		t.Error(got)
	}
}

// FuzzAnalyze asks every question at every place. Its seeds are each prefix of the example programs.
func FuzzAnalyze(f *testing.F) {
	paths, _ := filepath.Glob("../../testdata/lbl/*.lbl")
	for _, path := range paths {
		saved, _ := os.ReadFile(path)
		for end := range saved {
			f.Add(saved[:end+1])
		}
	}
	f.Fuzz(func(t *testing.T, saved []byte) {
		file, _ := lbl.FrontEnd{}.Decode("fuzz.lbl", saved)
		result := analyze(file.Text)
		program := result.Details.(*lbl.Program)
		for _, d := range result.Diagnostics {
			_ = file.Slice(d.Span)
		}
		for _, reference := range result.References {
			if program.Classify(reference.Variable); file.Slice(reference.Span) != reference.Variable.Name {
				t.Errorf("a reference to %s covers %q", reference.Variable.Name, file.Slice(reference.Span))
			}
		}
		for offset := range int32(len(file.Text) + 1) {
			program.Describe(nil, offset)
			program.Definitions(nil, offset)
			program.Occurrences(nil, offset)
		}
		_, _ = program.ControlGraph() // it refuses a program that is not well formed
		program.Complete(nil, int32(len(file.Text)))
	})
}

func TestAPastedSpaceIsNamed(t *testing.T) {
	if found := analyze("1\u00a0: * : pass").Diagnostics; len(found) != 1 || !strings.Contains(found[0].Message, "no-break") {
		t.Errorf("got %v", found)
	}
}
