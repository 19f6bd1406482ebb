package syntax_test

import (
	"fmt"
	"strings"
	"testing"

	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

func height(node syntax.Node) (tallest int) {
	syntax.Inspect(node, func(child syntax.Node) bool {
		if child != node {
			tallest = max(tallest, height(child))
		}
		return child == node
	})
	return tallest + 1
}

func staircase(steps int) (text string) {
	for i := range steps {
		text += strings.Repeat(" ", i) + "if a:\n"
	}
	return text + strings.Repeat(" ", steps) + "pass\n"
}

func TestLimitsBoundTheHeightOfTrees(t *testing.T) {
	repeat := strings.Repeat
	const deep, many = "nested too deeply", 45_000
	for _, c := range []struct{ name, text, message string }{
		{"long sum", "a" + repeat("+a", 9000), ""},
		{"many branches", "if a: pass\n" + repeat("elif a: pass\n", 10_000), ""},
		{"brackets", repeat("(", 200) + repeat(")", 200), ""},
		{"blocks", staircase(99), ""},
		{"sum", "a" + repeat("+a", many), deep},
		{"sums in brackets", repeat("(", 9) + "a" + repeat(repeat("+a", 5000)+")", 9), deep},
		{"power", "if a" + repeat("**a", many) + ":\n    pass", deep},
		{"signs", repeat("-", many) + "a", deep},
		{"trailers", "a" + repeat(".b()", many), deep},
		{"lambdas", repeat("lambda:", many) + "a", deep},
		{"conditions", repeat("a if a else ", many) + "a", deep},
		{"pattern", "match a:\n case a" + repeat(".b", many) + ": pass", deep},
		{"branches", "if a: pass\n" + repeat("elif a: pass\n", many), "too many elif branches"},
		{"too many brackets", repeat("[", many), "too many nested parentheses"},
		{"too many blocks", staircase(101), "too many levels of indentation"},
		{"f-strings", repeat("f'{", many), "too many nested f-strings"},
	} {
		module, errors, _ := check(c.text)
		if (errors == nil) != (c.message == "") || errors != nil && !strings.Contains(errors[0].Message, c.message) {
			t.Errorf("%s: got %v, want %q", c.name, errors, c.message)
		}
		if got := height(module); got > 20_010 {
			t.Errorf("%s: the tree is %d high", c.name, got)
		}
	}
}

// A rule that read its part twice would make these take for ever.
func TestNestedMistakesDoNotMultiplyTheWork(t *testing.T) {
	wrappers := []string{
		"(_)", "[_, a]", "{_: a}", "{a: _}", "{**_}", "f(_)", "f(k=_)", "f(*_)", "f(k=1, _)", "f(_=1)", "a[_]", "a[_:]", "(a + _)", "(a < _)",
		"(a or not _)", "(a if _ else b)", "(a if _)", "(lambda a=_: a)", "(a _)", "(_ a)", "(*_,)", "(a := _)", "(yield _)", "f'{_}'", "(_ = 1)",
		"[_ for a in b]", "[a for _ in b]", "[a for (_) in b]", "[a for a[_] in b]", "[a for a in _]", "[a for a in b if _]", "f(a for a in _, b)",
	}
	for _, wrapper := range wrappers {
		before, after, _ := strings.Cut(wrapper, "_")
		for _, core := range []string{"a", "$", "a b", "1 +"} {
			nest := strings.Repeat(before, 60) + core + strings.Repeat(after, 60)
			for _, statement := range []string{"_ $", "with _ as _ $", "for _ in _ $", "match _ $", "del _ $"} {
				if _, errors, _ := check(strings.ReplaceAll(statement, "_", nest)); errors == nil {
					t.Errorf("%q around %q was accepted", wrapper, core)
				}
			}
		}
	}
}

// BenchmarkGrowth shows that the cost of a byte stays level as a file grows, sound or broken.
func BenchmarkGrowth(b *testing.B) {
	for _, unit := range []string{
		"a = f(b, 1)\n", "f(a,\n", "print a\n", "a b ", "a, ", "if a\n", " a\nb\n", "'''a\n'", "“a” ", "a = (]\n", "@a\n", "else:\n a\n",
		"a; ) ", "f'{a} ", "\n", "\\\n", "a = ", "'a' ", "match a:\n b\n", ">>> a\n", "(\n#\n", "a: ", "f(k=1, ", "if a: ", "{a: ", "[a for a in ", "a(b c)\n", "not ", "a if ",
	} {
		for _, count := range []int{10_000, 100_000} {
			file := source.New("", strings.Repeat(unit, count)+"$")
			b.Run(fmt.Sprintf("%q/%d", unit, count), func(b *testing.B) {
				b.SetBytes(int64(len(file.Text)))
				for b.Loop() {
					syntax.Parse(file)
				}
			})
		}
	}
}
