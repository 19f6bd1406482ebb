package check_test

import (
	"fmt"
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/source"
)

// checkInvariants analyses any text, and fails unless every diagnostic is well formed.
func checkInvariants(t *testing.T, text string) *analysis.Result {
	t.Helper()
	result := analyze(text)
	for _, d := range result.Diagnostics {
		spans := []source.Span{d.Span}
		for _, related := range d.Related {
			spans = append(spans, related.Span)
		}
		for _, fix := range d.Fixes {
			for _, edit := range fix.Edits {
				spans = append(spans, edit.Span)
			}
		}
		for _, span := range spans {
			if span.Start < 0 || span.Start > span.End || int(span.End) > len(text) {
				t.Fatalf("%s has the span %v in %q", d.Code, span, text)
			}
		}
		if (d.Severity == analysis.Hint) != (d.Raises == "") || d.Message == "" || strings.Contains(d.Message, "%!") && !strings.Contains(text, "%") {
			t.Fatalf("%+v is malformed, for %q", d, text)
		}
	}
	return result
}

func FuzzAnalysis(f *testing.F) {
	for _, p := range programs(f) {
		f.Add(p.text)
	}
	for seed := range uint64(40) {
		f.Add(generate(seed))
	}
	f.Fuzz(func(t *testing.T, text string) { checkInvariants(t, text) })
}

func isCaused(d analysis.Diagnostic) bool {
	return d.Severity != analysis.Hint && d.Raises != "SyntaxError"
}

// Breaking a line of a correct program gives its syntax error, and no finding that follows from it.
func TestSyntaxErrorsDoNotCascade(t *testing.T) {
	for _, p := range programs(t) {
		if len(p.marked("fails", "can fail")) > 0 {
			continue
		}
		// A name that nothing assigns, or that has a hint, can be a true finding once its guard is broken.
		assigned := map[string]bool{}
		intact := analyze(p.text)
		for _, reference := range intact.References {
			assigned[reference.Variable.Name] = assigned[reference.Variable.Name] || reference.Variable.Bound()
		}
		for _, d := range intact.Diagnostics {
			delete(assigned, intact.File.Slice(d.Span))
		}
		lines := strings.Split(p.text, "\n")
		for i, line := range lines {
			for _, broken := range []string{line + " (", line + " $", strings.TrimSuffix(line, ":"), " " + line, line + " '"} {
				if broken == line || strings.Contains(line, "#") {
					continue
				}
				lines[i] = broken
				text := strings.Join(lines, "\n")
				lines[i] = line
				follows := func(d analysis.Diagnostic) bool { return isCaused(d) && assigned[text[d.Span.Start:d.Span.End]] }
				if result := checkInvariants(t, text); count(result, follows) > 0 {
					t.Errorf("%s with line %d broken:\n%s\n%s", p.name, i+1, text, describe(result))
				}
			}
		}
	}
}

func TestHalfTypedProgramsAreAccepted(t *testing.T) {
	for i, p := range programs(t) {
		for end := i % 7; end < len(p.text); end += 7 {
			checkInvariants(t, p.text[:end])
		}
	}
}

func TestFindingsSurviveAnErrorElsewhere(t *testing.T) {
	result := analyze("count = 0\ndef broken(:\n    pass\ndef bump():\n    count += 1\n    print(cuont)\n")
	if count(result, isCaused) != 2 {
		t.Errorf("got\n%s", describe(result))
	}
}

// largePrograms are the shapes in which a careless analysis costs the square of the size.
var largePrograms = map[string]struct{ head, each, tail string }{
	"branches":     {"def f(n):\n", "    if n == #:\n        x = #\n", "    return x\n"},
	"elifs":        {"def f(n):\n    if n < 0:\n        x = 0\n", "    elif n == #:\n        x = #\n", "    return x\n"},
	"doubts":       {"def f(n):\n", "    if n.a#:\n        x# = 1\n    print(x#)\n", ""},
	"loop":         {"while input():\n", "    if input():\n        x# = 1\n    print(x#)\n", ""},
	"calls":        {"def f0(): pass\n", "def f@():\n    return f#() + g#\ng# = 1\nf@()\n", ""},
	"undefined":    {"", "name# = nmae#\n", ""},
	"handlers":     {"try:\n    x = int(input())\n", "except E# as e:\n    print(e, x)\n", ""},
	"attributes":   {"class A:\n", "    def m#(self):\n        self.a# = a@\n", ""},
	"redefined":    {"", "def f(): return x#\nx# = f()\n", ""},
	"closures":     {"fs = []\nfor i in range(3):\n", "    fs.append(lambda: i + #)\n", ""},
	"declarations": {"x = []\n", "def f#():\n    global x\n    x.append(#)\n", ""},
}

func largeProgram(name string, size int) string {
	shape := largePrograms[name]
	var text strings.Builder
	text.WriteString(shape.head)
	for i := range size {
		text.WriteString(strings.ReplaceAll(strings.ReplaceAll(shape.each, "#", fmt.Sprint(i)), "@", fmt.Sprint(i+1)))
	}
	return text.String() + shape.tail
}

func TestALongFunctionIsStillJudged(t *testing.T) {
	result := analyze(largeProgram("branches", 10_000))
	if len(result.Diagnostics) != 1 || result.Diagnostics[0].Severity != analysis.Warning {
		t.Errorf("got\n%s", describe(result))
	}
}

// BenchmarkGrowth shows the cost of each shape at two sizes; the bytes per second should stay level.
func BenchmarkGrowth(b *testing.B) {
	for name := range largePrograms {
		for _, size := range []int{1_500, 15_000} {
			text := largeProgram(name, size)
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					analyze(text)
				}
			})
		}
	}
}
