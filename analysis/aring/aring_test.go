package aring

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/aring/editor"
	"notional/analysis/source"
)

func analyze(text string) *analysis.Result {
	return FrontEnd{}.Analyze(source.New("main.aa", text), analysis.Options{})
}

func codesOf(text string) (codes []string) {
	for _, diagnostic := range analyze(text).Diagnostics {
		codes = append(codes, diagnostic.Code)
	}
	return codes
}

func examples(t testing.TB, pattern string) (texts []string) {
	paths, _ := filepath.Glob("../../testdata/aring/" + pattern + ".aa")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	if len(texts) == 0 {
		t.Fatal("no programs found")
	}
	return texts
}

func TestExplanationsShowTheirCodes(t *testing.T) {
	for _, explanation := range (FrontEnd{}).Explanations() {
		if got := codesOf(explanation.Example); explanation.Example != "" && !slices.Equal(got, []string{explanation.Code}) {
			t.Errorf("the example of %s gives %v", explanation.Code, got)
		}
		if got := codesOf(explanation.Fixed); got != nil {
			t.Errorf("the mended example of %s gives %v", explanation.Code, got)
		}
	}
}

func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i+1, i)
	}
	return text.String()
}

func TestLimitsAreRefusedByName(t *testing.T) {
	for _, text := range []string{
		strings.Repeat("(", 50_000),
		strings.Repeat("{", 50_000),
		strings.Repeat("- ", 50_000),
		strings.Repeat("class C {", 5000),
		strings.Repeat("(int a) => ", 5000),
		"namespace a" + strings.Repeat("::a", 5000) + " {}",
		"1 match { case " + strings.Repeat("(", 5000),
		"1" + strings.Repeat("+1", 30_000) + ";",
		"int" + strings.Repeat("[]", 30_000) + " a;",
		"var t0 = 1;" + numbered(40, "var t%d = (t%d, t%[2]d);"),
		"class C0;" + numbered(300, "class C%d : C%d;"),
		numbered(300, "namespace n%d {} using n%[1]d; // %d\n"),
		numbered(300, "class C%d; void f(C%[1]d c%d) {}"),
	} {
		if !slices.Contains(codesOf(text), "too-complex") {
			t.Errorf("%.40s: %v", text, codesOf(text))
		}
	}
}

func TestPastedTextIsNamedAndMended(t *testing.T) {
	for _, pasted := range []struct{ text, cause string }{
		{"int\u00a0x = 1;", "no-break"},
		{"println(“a”);", "curly quotes"},
		{"println(‘a’);", "curly quotes"},
		{"int x = 2 − 1;", "dash"},
		{"int x\u200b = 1;", "invisible"},
	} {
		problem := analyze(pasted.text).Diagnostics[0]
		edit := problem.Fixes[0].Edits[0]
		if mended := pasted.text[:edit.Span.Start] + edit.Text + pasted.text[edit.Span.End:]; !strings.Contains(problem.Message, pasted.cause) || codesOf(mended) != nil {
			t.Errorf("%q: %s; mended to %q", pasted.text, problem.Message, mended)
		}
	}
	if got := codesOf("int \u00c5 = 1; A\u030a + \u212b;"); got != nil {
		t.Errorf("the three ways to save Å are different names: %v", got)
	}
	if _, problem := (FrontEnd{}).Decode("main.aa", []byte("\xff\xfe1\x00;\x00")); problem == nil || !strings.Contains(problem.Message, "UTF-16") {
		t.Errorf("UTF-16 gives %+v", problem)
	}
}

// askEverything puts every editor question at some offsets, and checks that the spans lie in the text.
func askEverything(t *testing.T, text string, offsets ...int32) {
	result := analyze(text)
	check := func(span source.Span) {
		if span.Start < 0 || span.Start > span.End || int(span.End) > len(text) {
			t.Fatalf("the span %v lies outside %q", span, text)
		}
	}
	for _, diagnostic := range result.Diagnostics {
		check(diagnostic.Span)
	}
	for scope := range result.Root.All() {
		check(scope.Span)
		check(scope.NameSpan)
	}
	file := result.Details.(*editor.File)
	for _, reference := range result.References {
		file.Classify(reference.Variable)
	}
	for _, fold := range file.Folds() {
		check(fold.Span)
	}
	for _, symbol := range file.Symbols() {
		check(symbol.Span)
	}
	_, _ = file.ControlGraph()
	for _, offset := range offsets {
		file.Describe(nil, offset)
		file.Definitions(nil, offset)
		file.Complete(nil, offset)
		file.Signature(nil, offset)
		_, _ = file.Rename(nil, offset, "renamed")
		for _, span := range file.Selections(offset) {
			check(span)
		}
	}
}

func TestEveryPrefixIsAnswered(t *testing.T) {
	sampled := os.Getenv("NOTIONAL_FULL") == ""
	for _, text := range examples(t, "language/*") {
		for end := range text {
			if !sampled || end%5 == 0 {
				askEverything(t, text[:end], int32(end))
			}
		}
	}
}

func FuzzAnalyze(f *testing.F) {
	for _, text := range examples(f, "*/*") {
		f.Add(text, uint16(len(text)/2))
	}
	f.Fuzz(func(t *testing.T, saved string, at uint16) {
		file, _ := FrontEnd{}.Decode("main.aa", []byte(saved))
		askEverything(t, file.Text, int32(int(at)%(len(file.Text)+1)), int32(len(file.Text)))
	})
}
