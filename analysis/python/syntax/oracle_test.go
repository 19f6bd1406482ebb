//go:build oracle

package syntax_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"notional/analysis/python/resolve"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/internal/oracle"
)

// verdict is what CPython made of a text.
type verdict struct {
	Text, Class, Message, Tree string
	Line, Column               int
	Warnings                   []string
}

// verdicts runs testdata/cases.py for a sample, or for the wider count in a full sweep.
func verdicts(t *testing.T, kind string, sample, full int) (all []verdict) {
	t.Helper()
	t.Parallel()
	if oracle.Full() {
		sample = full
	}
	command := exec.Command(oracle.Python(t, "3.13"), "-B", "testdata/cases.py", kind, fmt.Sprint(sample), "1")
	command.Stderr = os.Stderr
	printed, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(printed) {
		var v verdict
		if err := json.Unmarshal(line, &v); err != nil {
			t.Fatal(err)
		}
		all = append(all, v)
	}
	if len(all) < min(sample, 1000) {
		t.Fatalf("only %d cases", len(all))
	}
	return all
}

func sameWarnings(t *testing.T, file *source.File, module *syntax.Module, want []string) bool {
	t.Helper()
	var got []string
	for _, warning := range syntax.Warnings(file, module) {
		got = append(got, fmt.Sprintf("%d: %s", file.Line(warning.Span.Start), warning.Message))
	}
	slices.Sort(got)
	if got = slices.Compact(got); !slices.Equal(got, want) {
		t.Logf("warnings of %.300q\n got %q\nwant %q", file.Text, got, want)
		return false
	}
	return true
}

func TestTreesEqualCPythons(t *testing.T) {
	cases := verdicts(t, "dumps", 40, 10_000)
	for _, want := range cases {
		file := source.New("case.py", want.Text)
		module, errors := syntax.Parse(file)
		if want.Class == "" {
			errors = append(errors, syntax.Validate(file, module)...)
			if !sameWarnings(t, file, module, want.Warnings) {
				t.Fail()
			}
		}
		if len(errors) > 0 {
			t.Errorf("%v at %q", errors[0], file.LineText(file.Line(errors[0].Span.Start)))
		}
		var out strings.Builder
		if dump(&out, reflect.ValueOf(module)); out.String() != want.Tree {
			got, same := out.String(), 0
			for same < min(len(got), len(want.Tree)) && got[same] == want.Tree[same] {
				same++
			}
			from := max(same-100, 0)
			t.Errorf("in %.60q\n got %.300s\nwant %.300s", want.Text, got[from:], want.Tree[from:])
		}
	}
	t.Logf("%d files", len(cases))
}

// compareVerdicts demands CPython's decision every time, its line but for so
// many in 100,000, and its words nearly always.
func compareVerdicts(t *testing.T, cases []verdict, strayLines int) {
	var rejected, lines, messages, columns int
	for _, want := range cases {
		file := source.New("case.py", want.Text)
		module, errors := compile(file)
		checkTree(t, file, module)
		got := verdict{}
		if len(errors) > 0 {
			at := file.Position(errors[0].Span.Start, source.UTF32)
			got = verdict{Class: errors[0].Class, Message: errors[0].Message, Line: at.Line, Column: at.Column}
		}
		report := fmt.Sprintf("%q\n got %d:%d %s\nwant %d:%d %s", excerpt(file, got.Line, want.Line),
			got.Line, got.Column, got.Message, want.Line, want.Column, want.Message)
		if want.Class != "" {
			rejected++
		}
		switch {
		case got.Class == "" && want.Class == "":
			if !sameWarnings(t, file, module, want.Warnings) {
				messages++
			}
		case got.Class == "" || want.Class == "":
			t.Error("DECISION ", report)
		case got.Line != want.Line && want.Line != 0:
			lines++
			t.Log("LINE ", report)
		case got.Class != want.Class || got.Message != want.Message:
			messages++
			t.Log("message ", report)
		case got.Column != want.Column && got.Class == "SyntaxError" && want.Column > 0:
			columns++
			t.Log("column ", report)
		}
	}
	t.Logf("%d programs, %d rejected; differences: %d of line, %d of message, %d of column", len(cases), rejected, lines, messages, columns)
	if lines*100_000 > strayLines*len(cases) || messages*500 > rejected {
		t.Error("too many differences")
	}
}

func excerpt(file *source.File, a, b int) string {
	if len(file.Text) < 200 {
		return file.Text
	}
	return file.Text[file.LineSpan(min(a, b)).Start:file.LineSpan(max(a, b)).End]
}

func TestMutationsOfTheLibrary(t *testing.T) {
	compareVerdicts(t, verdicts(t, "mutations", 12_000, 200_000), 0)
}

func TestCPythonsOwnCases(t *testing.T) {
	compareVerdicts(t, verdicts(t, "suite", 100_000, 100_000), 0)
}

func TestMutationsOfCPythonsOwnCases(t *testing.T) {
	compareVerdicts(t, verdicts(t, "suite_mutations", 10_000, 100_000), 0)
}

func TestScrambledCharacters(t *testing.T) {
	compareVerdicts(t, verdicts(t, "scrambles", 10_000, 150_000), 10)
}

func TestJumbledWords(t *testing.T) {
	compareVerdicts(t, verdicts(t, "jumbles", 20_000, 300_000), 0)
}

func TestUnparseWritesAnnotationsAsCPythonDoes(t *testing.T) {
	for _, want := range verdicts(t, "annotations", 4000, 50_000) {
		value, errors := syntax.ParseExpression(source.New("", "("+want.Text+")"))
		// The tree does not keep the prefix of u'…'.
		if got := syntax.Unparse(value); errors != nil || got != want.Message && !strings.Contains(want.Text, "u'") {
			t.Errorf("%s\n got %s %v\nwant %s", want.Text, got, errors, want.Message)
		}
	}
}

func compile(file *source.File) (*syntax.Module, []*syntax.Error) {
	module, _, errors := resolve.Compile(file)
	return module, errors
}

func TestTheTableOfErrorsIsCPythons(t *testing.T) {
	const script = `
import sys
for text in sys.argv[1:]:
    try: compile(text, "case.py", "exec")
    except SyntaxError as e: print(f"{e.lineno}:{e.offset} {e.msg}")`
	args, want := []string{"-X", "utf8", "-c", script}, ""
	for _, c := range rejected {
		args, want = append(args, c[0]), want+c[1]+"\n"
	}
	if printed, err := exec.Command(oracle.Python(t, "3.13"), args...).Output(); err != nil || string(printed) != want {
		t.Errorf("%v: CPython says\n%s", err, printed)
	}
}

func TestTheTableOfSavedFilesIsCPythons(t *testing.T) {
	python, path := oracle.Python(t, "3.13"), filepath.Join(t.TempDir(), "a.py")
	for _, c := range savedFiles {
		if err := os.WriteFile(path, []byte(c.saved), 0o600); err != nil {
			t.Fatal(err)
		}
		printed, _ := exec.Command(python, "-I", "-S", path).CombinedOutput()
		_, message, rejected := strings.Cut(string(printed), "SyntaxError: ")
		if rejected != (c.message != "") || !strings.HasPrefix(message, c.message) {
			t.Errorf("%q: CPython says %s", c.saved, printed)
		}
	}
}

// BenchmarkLibrary reads all of CPython's library on one core.
func BenchmarkLibrary(b *testing.B) {
	var files []*source.File
	size := 0
	for _, pattern := range []string{"/*.py", "/*/*.py"} {
		paths, _ := filepath.Glob(oracle.PythonLibrary(b, "3.13") + pattern)
		for _, path := range paths {
			saved, err := os.ReadFile(path)
			if err != nil {
				b.Fatal(err)
			}
			file, _ := syntax.Decode(path, saved)
			files, size = append(files, file), size+len(saved)
		}
	}
	run := func(name string, work func(*source.File)) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(size))
			b.ReportAllocs()
			for b.Loop() {
				for _, file := range files {
					work(file)
				}
			}
		})
	}
	run("index", func(file *source.File) { source.New(file.Path, file.Text) })
	run("parse", func(file *source.File) { syntax.Parse(file) })
	run("broken", func(file *source.File) { syntax.Parse(source.New(file.Path, file.Text+"x = y.\n")) })
	run("all", func(file *source.File) {
		module, _ := syntax.Parse(file)
		syntax.Validate(file, module)
		syntax.Warnings(file, module)
	})
}
