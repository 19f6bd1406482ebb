package simplipy_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"notional/analysis"
	"notional/analysis/python/resolve"
	"notional/analysis/python/simplipy"
	"notional/analysis/source"
)

func departures(text string) []analysis.Diagnostic {
	file := source.New("case.py", text)
	module, _, _ := resolve.Compile(file)
	return simplipy.Check(file, module)
}

// simplify wants its result to compile and to be in the subset.
func simplify(t *testing.T, text string) (string, []analysis.Diagnostic) {
	t.Helper()
	file := source.New("case.py", text)
	module, resolution, errs := resolve.Compile(file)
	if len(errs) > 0 {
		t.Fatalf("%s\n%s", errs[0].Message, text)
	}
	simple, refusals := simplipy.Simplify(file, module, resolution)
	if _, _, errs := resolve.Compile(source.New("simple.py", simple)); len(errs) > 0 {
		t.Fatalf("%s\n%s\nfrom\n%s", errs[0].Message, simple, text)
	} else if found := departures(simple); len(found) > 0 {
		t.Fatalf("%s\n%s\nfrom\n%s", found[0].Message, simple, text)
	}
	return simple, refusals
}

func TestDepartures(t *testing.T) {
	for text, want := range map[string]string{
		"x = 1; y = 2":                        "one statement to a line",
		"x = f(1) + 2":                        "result = f(…)",
		"x = f(g(1))":                         "result = f(…)",
		"x = f(1)(2)":                         "result = f(…)",
		"x = (f or g)(2)":                     "called by name",
		"f(1)":                                "_ = f(…)",
		"x = f(a=1)":                          "by position",
		"x += 1":                              "x = x + y",
		"x = y = 1":                           "one target",
		"x, y = 1, 2":                         "one target",
		"x: int = 1":                          "annotations",
		"x = 1 < y < 2":                       "a < b and b < c",
		"x = 1 & 2":                           "operator &",
		"x = ~1":                              "-x - 1",
		"x = b'a'":                            "bytes",
		"x = [1]":                             "lists",
		"x.y = 1":                             "attributes",
		"x = lambda: 1":                       "def",
		"if x:\n  pass":                       "add else:",
		"while x:\n  pass":                    "ends in continue",
		"for x in y:\n  pass":                 "while loop",
		"def f():\n  pass":                    "add return None",
		"def f():\n  return":                  "write return None",
		"def f(x=1):\n  return x":             "plain name",
		"@g\ndef f():\n  return 1":            "decorators",
		"class C:\n  pass":                    "classes",
		"import math":                         "imports",
		"'text'":                              "# comment",
		"try:\n  pass\nexcept E:\n  pass":     "exceptions",
		"if x:\n  pass\nelse: pass":           "one statement to a line",
		"while x:\n  continue\nelse:\n  pass": "set a flag",
		"if x:\n  pass\nelif y:\n  pass\nelse:\n  pass": "elif",
	} {
		if found := departures(text + "\n"); len(found) != 1 || !strings.Contains(found[0].Message, want) {
			t.Errorf("%q gives %v, not one departure with %q", text, found, want)
		}
	}
}

func TestTheSubsetIsLeftAlone(t *testing.T) {
	const text = `# Every form of the subset.
x = -1 + +2.5 - 3 * 4 / 5 // 6 % 7 ** 8  # arithmetic
y = (x < 1 or x > 2) and not (x <= 3 or x >= 4) and x == 5 and x != 6
z = "a" in 'b' or "a" not in "b" or x is None or x is not True


def f(a, b):
    global x
    def g():
        nonlocal a
        return a
    while a < b:
        if False:
            break
        else:
            pass
        continue
    return g

w = f(x + 1, 0x10)
`
	if found := departures(text); len(found) > 0 {
		t.Errorf("it has departures: %v", found)
	}
	if simple, _ := simplify(t, text); simple != text {
		t.Error(cmp.Diff(text, simple))
	}
}

func TestRefusalsNameTheirLines(t *testing.T) {
	for _, line := range []string{
		"x = [1]", "import math", "x = y.z", "print(1, end='')", "for c in 'ab': pass", "a, b = x", "def f(a=1): pass",
		"x = 1 | 2", "print(locals())", "class C: pass", "del x", "assert x", "x = list('a'); x += 'b'", "y: int", "str = 1; x = f'{x}'",
	} {
		text := "x = 1\n" + line + "\nx = 2\n"
		if simple, refusals := simplify(t, text); simple != "" || len(refusals) != 1 || source.New("", text).Line(refusals[0].Span.Start) != 2 {
			t.Errorf("%q gives %q and %v", line, simple, refusals)
		}
	}
}

func TestCodingLines(t *testing.T) {
	for text, want := range map[string]string{
		"'Run-length encoding: part 1'\nx = 1\n": "# Run-length encoding : part 1\nx = 1\n",
		"'Doc'\n# encoding=caesar\nx = 1\n":      "# Doc\n# encoding =caesar\nx = 1\n",
		"# coding: latin-1\nx = 'é'\n":           "# coding: utf-8\nx = 'é'\n",
		"# coding: latin-1\nx = 1\n":             "# coding: latin-1\nx = 1\n",
	} {
		if got, _ := simplify(t, text); got != want {
			t.Errorf("%q gives %q, not %q", text, got, want)
		}
	}
}

func TestLongChains(t *testing.T) {
	chain := func(count int) string {
		return "x = 1\nif x == 0: pass\n" + strings.Repeat("elif x == 1: pass\n", count)
	}
	if _, refusals := simplify(t, chain(98)); len(refusals) > 0 {
		t.Error(refusals)
	}
	if _, refusals := simplify(t, chain(5000)); len(refusals) == 0 || !strings.Contains(refusals[0].Message, "99 levels") {
		t.Error(refusals)
	}
	if simple, _ := simplify(t, "x = 0"+strings.Repeat(" or f(1)", 2000)+"\n"); len(simple) > 200_000 {
		t.Errorf("the result has %d bytes", len(simple))
	}
}

func transfers(t *testing.T, text string) (all []string) {
	file := source.New("case.py", text)
	module, resolution, _ := resolve.Compile(file)
	graph, err := simplipy.Graph(file, module, resolution)
	if err != nil {
		t.Fatal(err)
	}
	for _, transfer := range graph.Transfers {
		all = append(all, fmt.Sprint(transfer.From, " ", transfer.Kind, " ", transfer.To))
	}
	return all
}

func TestGraphs(t *testing.T) {
	for _, c := range []struct{ name, text, kind, want string }{
		{"only what flows is called", "def f():\n return 1\ndef g():\n return 2\ndef h(k):\n x = k()\n return x\ny = h(f)\nz = print(g)\n", "call", "6 call 2, 8 call 6"},
		{"a returned closure", "def f():\n def g():\n  return 1\n return g\nh = f()\nx = h()\n", "call", "5 call 2, 6 call 3"},
		{"each call gets a ret", "def f():\n return 1\nx = f()\ny = f()\npass\n", "ret", "2 ret 4, 2 ret 5"},
		{"a builtin around a call", "def f():\n return 1\nprint(f())\npass\n", "ret", "2 ret 4"},
		{"one return leads into the next call", "def f():\n return 1\ndef g(x):\n return x\ng(f())\n", "ret", "2 ret 4, 2 ret 6, 4 ret 6"},
		{"an inherited initializer", "class A:\n def __init__(self):\n  pass\nclass B(A):\n pass\nB()\n", "call", "1 call 2, 4 call 5, 6 call 3"},
		{"a generator runs where it is used", "def g():\n yield 1\n yield 2\n pass\nx = g()\nfor i in x:\n pass\n", "call", "6 call 2, 6 call 3, 6 call 4"},
		{"err leads to the handler", "try:\n x = 1\nexcept A:\n y = 2\n", "err", "2 err 3, 3 err 5, 4 err 5"},
		{"and to a caller's", "def f():\n raise E\ntry:\n f()\nexcept:\n pass\n", "err", "2 err 5, 4 err 5"},
		{"break and continue", "while x:\n if y:\n  break\n continue\npass\n", "next", "3 next 5, 4 next 1, 5 next 6"},
	} {
		got := slices.DeleteFunc(transfers(t, c.text), func(edge string) bool { return !strings.Contains(edge, c.kind) })
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %q, want %s", c.name, got, c.want)
		}
	}
}

// FuzzSimpliPy wants any text checked and, if it compiles, graphed and either refused or rewritten into the subset.
func FuzzSimpliPy(f *testing.F) {
	paths, _ := filepath.Glob("../../../vm/trace/testdata/*.py")
	for _, path := range paths {
		saved, _ := os.ReadFile(path)
		f.Add(string(saved))
	}
	for seed := range uint64(20) {
		f.Add(randomProgram(seed))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, misread := source.Decode("fuzz.py", []byte(text))
		module, resolution, errs := resolve.Compile(file)
		if simplipy.Check(file, module); len(errs) > 0 || misread != nil {
			return
		}
		simplify(t, file.Text)
		graph, err := simplipy.Graph(file, module, resolution)
		if err != nil {
			return
		}
		locations := map[int]bool{graph.End: true}
		for _, statement := range graph.Statements {
			locations[statement.Line] = true
		}
		for _, transfer := range graph.Transfers {
			if !locations[transfer.From] || !locations[transfer.To] {
				t.Fatalf("%v joins lines that are no locations", transfer)
			}
		}
	})
}
