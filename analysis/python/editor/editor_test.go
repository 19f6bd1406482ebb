package editor

import (
	"fmt"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"notional/analysis"
)

// The features' answers are tested through the server, with the fixtures in testdata/editor.

// workspace is a few files in memory, by path.
type workspace map[string]*File

func alone(text string) (*File, workspace) {
	f := analyze(filepath.FromSlash("/project/main.py"), text)
	return f, workspace{f.source.Path: f}
}

func (workspace) Roots() []string { return nil }

func (w workspace) Paths() []string { return slices.Sorted(maps.Keys(w)) }

func (w workspace) File(path string) *analysis.Result {
	if w[path] == nil {
		return nil
	}
	return w[path].result
}

func (w workspace) Mentioning(word string) iter.Seq[*analysis.Result] {
	return func(yield func(*analysis.Result) bool) {
		for _, path := range w.Paths() {
			if strings.Contains(w[path].source.Text, word) && !yield(w[path].result) {
				return
			}
		}
	}
}

func apply(change analysis.FileEdits) string {
	var text strings.Builder
	done := int32(0)
	for _, edit := range change.Edits {
		text.WriteString(change.File.Text[done:edit.Span.Start] + edit.Text)
		done = edit.Span.End
	}
	return text.String() + change.File.Text[done:]
}

func fixtures(t *testing.T) []string {
	var texts []string
	for _, name := range []string{"attributes", "completion", "outline", "rename_keywords", "rename_variables", "unfinished"} {
		text, err := os.ReadFile("../../../testdata/editor/python/" + name + ".py")
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, regexp.MustCompile(` *#@.*`).ReplaceAllString(string(text), ""))
	}
	return texts
}

// askEverything fails if an answer lies outside the text; a panic fails the test too.
func askEverything(t *testing.T, f *File, w workspace, offset int32) {
	t.Helper()
	spans := f.Selections(offset)
	if description := f.Describe(w, offset); description != nil {
		spans = append(spans, description.Span)
	}
	for _, location := range f.Definitions(w, offset) {
		spans = append(spans, location.Span)
	}
	for _, occurrence := range f.Occurrences(w, offset) {
		spans = append(spans, occurrence.Span)
	}
	f.Complete(w, offset)
	if signature := f.Signature(w, offset); signature != nil && signature.Active >= len(signature.Parameters) {
		t.Errorf("at %d: no parameter %d in %s", offset, signature.Active, signature.Label)
	}
	if changes, err := f.Rename(w, offset, "renamed"); err == nil && !f.broken && len(changes) > 0 {
		if after := analyze("", apply(changes[0])); after.broken {
			t.Errorf("a rename at %d broke the program:\n%.2000s", offset, after.source.Text)
		}
	}
	for _, span := range spans {
		if span.Start < 0 || span.Start > span.End || int(span.End) > len(f.source.Text) {
			t.Errorf("at %d: span %v lies outside %.2000q", offset, span, f.source.Text)
		}
	}
}

func checkOutline(t *testing.T, symbols []analysis.Symbol) {
	t.Helper()
	for _, symbol := range symbols {
		if symbol.Name == "" || symbol.NameSpan.Start < symbol.Span.Start || symbol.NameSpan.End > symbol.Span.End {
			t.Errorf("editors reject the symbol %+v", symbol)
		}
		checkOutline(t, symbol.Children)
	}
}

func TestEveryKeystroke(t *testing.T) {
	for _, text := range fixtures(t) {
		for offset := 0; offset < len(text); offset += 2 {
			lineEnd := offset + strings.IndexByte(text[offset:], '\n')
			f, w := alone(text[:offset] + text[lineEnd:])
			askEverything(t, f, w, int32(offset))
			checkOutline(t, f.Symbols())
			f.Folds()
		}
	}
}

// sameSharing reports whether the references that share a variable in one file do so in the other.
func sameSharing(before, after *File) bool {
	if after.broken || len(before.result.References) != len(after.result.References) {
		return false
	}
	for i, was := range before.result.References {
		now := after.result.References[i]
		if len(was.Variable.References) != len(now.Variable.References) || was.Variable.Owner.Line != now.Variable.Owner.Line ||
			was.Variable.Owner.Kind != now.Variable.Owner.Kind {
			return false
		}
	}
	return true
}

func TestRenameNeverCaptures(t *testing.T) {
	f, w := alone(`a = b = 1
def c(d):
    e = [g := h for h in range(d) if [i for i in (a, h)]]
    def j[T](k: T):
        nonlocal e
        global b
        def l():
            return b, e, d
        e = b = k
    class M:
        n = d
        __o = n
        type P = n
        def q(r):
            return a, e, (lambda s: s + g)
    return j, M
`)
	accepted := 0
	for _, reference := range f.result.References {
		for _, name := range strings.Fields("a b c d e g h i j k l M n __o _M__o P q r s T range fresh __fresh") {
			changes, err := f.Rename(w, reference.Span.Start, name)
			if err != nil && name == "fresh" && reference.Variable.Name != "range" {
				t.Errorf("%s to fresh: %v", reference.Variable.Name, err)
			}
			if len(changes) > 0 {
				if accepted++; !sameSharing(f, analyze("", apply(changes[0]))) {
					t.Errorf("%s to %s changed what a name means:\n%s", reference.Variable.Name, name, apply(changes[0]))
				}
			}
		}
	}
	t.Logf("%d renames accepted", accepted)
}

func TestLongChains(t *testing.T) {
	const length = 1000
	var variables, classes, calls strings.Builder
	for i := range length {
		fmt.Fprintf(&variables, "v%d = v%d\n", i+1, i)
		fmt.Fprintf(&classes, "class C%d(C%d, C%d):\n def m(self): return self.m()\n", i+2, i+1, i)
		fmt.Fprintf(&calls, "def f%d(): return f%d() if x else f%[2]d()\n", i+1, i)
	}
	for _, text := range []string{
		variables.String() + "v1000.x", classes.String() + "C1000().m", calls.String() + "f1000().x",
		"x" + strings.Repeat(".y", length), "x" + strings.Repeat(".y()[0]", length) + ".z", strings.Repeat("f(", length),
		"class A(B): x = B.x\nclass B(A): x = A.x\nB().x",
	} {
		f, w := alone(text)
		askEverything(t, f, w, int32(len(text)))
	}
}
