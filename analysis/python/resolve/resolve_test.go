package resolve

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

func firstError(file *source.File, errs []*syntax.Error) string {
	if len(errs) == 0 {
		return ""
	}
	return fmt.Sprintf("%d: %s", file.Line(errs[0].Span.Start), errs[0].Message)
}

// The expected errors are CPython 3.13's; the oracle tests hold them to that.
var errorCases = map[string]string{
	"def f(a, *, a): pass":                            "1: duplicate argument 'a' in function definition",
	"def f[T, T](): pass":                             "1: duplicate type parameter 'T'",
	"def f(a):\n global a":                            "2: name 'a' is parameter and global",
	"def f():\n a\n global a":                         "3: name 'a' is used prior to global declaration",
	"def f():\n a = 1\n nonlocal a":                   "3: name 'a' is assigned to before nonlocal declaration",
	"def f():\n global a\n a: int":                    "3: annotated name 'a' can't be global",
	"def f():\n import a\n global a":                  "",
	"nonlocal a":                                      "1: nonlocal declaration not allowed at module level",
	"a = 1\ndef f():\n nonlocal a":                    "3: no binding for nonlocal 'a' found",
	"class C:\n def f():\n  nonlocal __a":             "3: no binding for nonlocal '_C__a' found",
	"class C:\n def f():\n  nonlocal __class__":       "",
	"def f():\n global a\n nonlocal a":                "2: name 'a' is nonlocal and global",
	"def f[T]():\n nonlocal T":                        "2: nonlocal binding not allowed for type parameter 'T'",
	"def f():\n from m import *":                      "2: import * only allowed at module level",
	"def f():\n {(yield): 1 for a in b}":              "2: 'yield' inside dict comprehension",
	"[a := 1 for a in b]":                             "1: assignment expression cannot rebind comprehension iteration variable 'a'",
	"[1 for a in b if (c := 1) for c in b]":           "1: comprehension inner loop cannot rebind assignment expression target 'c'",
	"[1 for a in (b := c)]":                           "1: assignment expression cannot be used in a comprehension iterable expression",
	"class C:\n [b := 1 for a in c]":                  "2: assignment expression within a comprehension cannot be used in a class body",
	"type A = (b := 1)":                               "1: named expression cannot be used within a type alias",
	"def f[T: (yield)](): pass":                       "1: yield expression cannot be used within a TypeVar bound",
	"return\nnonlocal a":                              "2: nonlocal declaration not allowed at module level",
	"from __future__ import nothing\nnonlocal a":      "1: future feature nothing is not defined",
	"from __future__ import annotations\na: (b := 1)": "2: named expression cannot be used within an annotation",
}

func TestErrors(t *testing.T) {
	for text, want := range errorCases {
		file := source.New("", text)
		if _, _, errs := Compile(file); firstError(file, errs) != want {
			t.Errorf("%q: got %q, want %q", text, firstError(file, errs), want)
		}
	}
}

func TestOwnerOfLastName(t *testing.T) {
	for text, want := range map[string]string{
		"def f(x):\n def g():\n  def h(): x":                             "f",
		"def f(x):\n def g():\n  global x\n  def h(): x":                 "<module>",
		"def f(x):\n class C:\n  global x\n  def h(): x":                 "f",
		"def f(x):\n class C:\n  global x\n  type A = (x, lambda: x)":    "f",
		"class C:\n x = 1\n def f(): x":                                  "<module>",
		"class C:\n x = 1\n [1 for a in x]":                              "C",
		"class C:\n x = 1\n [1 for a in b if x]":                         "<module>",
		"class C:\n x = 1\n type A = x":                                  "C",
		"class C:\n def f(): __class__":                                  "C",
		"def f():\n [[x := 1 for a in b] for c in d]\n x":                "f",
		"def f():\n [1 for x in b]\n x":                                  "<module>",
		"def f(_C__x):\n class C:\n  __x":                                "f",
		"def f():\n import x.y\n x":                                      "f",
		"from __future__ import annotations\ndef f(x):\n def g(a: x): 1": "f",
	} {
		_, resolution, errs := Compile(source.New("", text))
		last := resolution.References[len(resolution.References)-1]
		if got := last.Variable.Owner.Name; got != want || len(errs) > 0 || resolution.ReferenceAt(last.Span.Start) != last {
			t.Errorf("%q: owner is %s, want %s; errors %v", text, got, want, errs)
		}
	}
}

func TestScopeFacts(t *testing.T) {
	_, r, _ := Compile(source.New("", "class C:\n async def f(self): super()\n def g(self): yield\nclass D:\n def f(self): pass\n"))
	c, d := r.Root.Children[0], r.Root.Children[1]
	if r.ClassCell(c) == nil || r.ClassCell(d) != nil {
		t.Error("only a class that uses super has a cell")
	}
	if f, g := c.Children[0], c.Children[1]; !r.IsCoroutine(f) || r.IsGenerator(f) || r.IsCoroutine(g) || !r.IsGenerator(g) {
		t.Error("f is a coroutine and g a generator")
	}
	if got := r.Mangle(c.Children[0], "__x") + r.Mangle(c, "__x__") + r.Mangle(r.Root, "__x"); got != "_C__x__x____x" {
		t.Errorf("mangled to %s", got)
	}
}

func TestExplanations(t *testing.T) {
	for _, explanation := range Explanations() {
		_, _, errs := Compile(source.New("", explanation.Example))
		if !slices.ContainsFunc(errs, func(e *syntax.Error) bool { return e.Code == explanation.Code }) {
			t.Errorf("the example of %s gets %v", explanation.Code, errs)
		}
		if _, _, errs := Compile(source.New("", explanation.Fixed)); len(errs) > 0 {
			t.Errorf("the mended example of %s gets %v", explanation.Code, errs)
		}
	}
}

func BenchmarkResolve(b *testing.B) {
	var text strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&text, "def f%d(items, limit=10):\n    total = 0\n    for item in items:\n        total += len(item.name) * limit\n    return [total + n for n in range(limit)]\n", i)
	}
	file := source.New("", text.String())
	module, _ := syntax.Parse(file)
	b.SetBytes(int64(len(file.Text)))
	for b.Loop() {
		Resolve(file, module)
	}
}
