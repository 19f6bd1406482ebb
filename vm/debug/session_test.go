package debug_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/debug"
	"notional/vm/host"
	"notional/vm/python"
)

const path = "/main.py"

func start(t testing.TB, text string, options debug.Options) *debug.Session {
	m := vm.New(host.New(host.Options{}))
	program, err := python.Language{}.Load(m, source.New(path, strings.TrimPrefix(text, "\n")), vm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	options.StopAtEnd = true
	session, err := debug.New(m, program, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(session.Close)
	return session
}

func valueOf(t testing.TB, session *debug.Session, expression string) string {
	answer, err := session.Evaluate(expression, 0, 1000)
	if err != nil {
		t.Fatal(err)
	}
	return answer.Text
}

const varied = `
class Cell:
    def __init__(self, n): self.n = n
    @property
    def twice(self): return 2 * self.n
def outer(k):
    def inner(i, x, word, xs, cell, rest):
        if i % 2:
            pass
        return i
    return inner
f, g = outer(3), 5
for i in range(-3, 40):
    f(i, i / 4, "ab"[i % 2] * (i % 3), [i] * (i % 5 + 1), Cell(i), None if i % 7 else i)
`

// A guard takes over from the condition's own code once that has been false. The list comprehension keeps it away.
func TestGuardedConditionsStopWhereUnguardedOnesDo(t *testing.T) {
	for _, condition := range []string{
		"i == 9", "i % 5 == 2", "i * k - g > 90 or i < -2", "not i + 1 <= 30", "3 < i < 6 and x != 1.25", "word == 'bb'", "len(xs) > 4", "xs[0] >= 38",
		"cell.n == 11", "cell.twice == 12", "rest is not None", "abs(x) < 0.3", "i * 2**62 > 2**67", "i // 0 if i == 7 else False", "xs[3] < 0", "i % 9",
	} {
		for line := 7; line <= 9; line++ {
			stops := func(condition string) (steps []int64) {
				session := start(t, varied, debug.Options{})
				session.SetBreakpoints([]*debug.Breakpoint{{ID: 1, Path: debug.RealPath(path), Line: line, Condition: condition}})
				for session.Continue().Reason == debug.AtBreakpoint {
					steps = append(steps, session.Step())
				}
				for steps = append(steps, session.Step()); session.ReverseContinue(debug.Line).Reason == debug.AtBreakpoint; {
					steps = append(steps, session.Step())
				}
				return steps
			}
			if got, want := stops(condition), stops("["+condition+" for _ in 'x'][0]"); !slices.Equal(got, want) || line == 7 && len(got) < 3 {
				t.Errorf("%s at line %d stopped at %v, not %v", condition, line, got, want)
			}
		}
	}
}

func TestHistoryStaysWithinItsBudget(t *testing.T) {
	const budget = 4 << 20
	session := start(t, "xs = [0] * 10_000\nfor i in range(300_000):\n    xs[i % 10_000] = i\n", debug.Options{HistoryBytes: budget, HistoryGap: time.Microsecond})
	session.Continue()
	if size := session.HistorySize(); size > budget || size < budget/2 {
		t.Errorf("history holds %d bytes", size)
	}
	if session.GoTo(debug.Moment{Step: 500}); valueOf(t, session, "xs[9_999], xs[5]") != "(0, 5)" {
		t.Errorf("the early state is lost: %s", valueOf(t, session, "xs"))
	}
}

func TestALogOfInputsThatOutgrowsTheBudgetGivesUpTheOldestPast(t *testing.T) {
	const budget = 4 << 20
	session := start(t, "import time\nfor i in range(200_000):\n    now = time.time()\n", debug.Options{HistoryBytes: budget, HistoryGap: time.Millisecond})
	session.Continue()
	last, end := valueOf(t, session, "now"), session.Now()
	if first, _ := session.Extent(); first == 0 || session.HistorySize() > budget {
		t.Errorf("history holds %d bytes from step %d", session.HistorySize(), first)
	}
	session.ReverseContinue(debug.Line)
	if session.GoTo(end); valueOf(t, session, "now") != last {
		t.Error("the replay read another time")
	}
}

// BenchmarkStepBack runs 100 million labels, and reports the median time of a step back by line: from
// the end, and from random steps, where the time of the jump is reported apart.
func BenchmarkStepBack(b *testing.B) {
	for _, size := range []int{100, 100_000} {
		b.Run(fmt.Sprintf("objects=%d", size), func(b *testing.B) {
			session := start(b, fmt.Sprintf(`
rows = [[n] for n in range(%d)]
def mix(a, b):
    return (a * 31 + b) %% 1000003
total = 0
for i in range(10_000_000):
    row = rows[i %% %[1]d]
    total = row[0] = mix(total, row[0])
`, size), debug.Options{})
			if session.Continue(); session.Step() < 100_000_000 {
				b.Fatalf("only %d labels ran", session.Step())
			}
			end, random, most := session.Step(), rand.New(rand.NewPCG(1, 2)), session.HistorySize()
			var fromEnd, jumps, afterJump []time.Duration
			timed := func(into *[]time.Duration, move func()) {
				began := time.Now()
				move()
				*into, most = append(*into, time.Since(began)), max(most, session.HistorySize())
			}
			for range 21 {
				timed(&fromEnd, func() { session.StepBack(debug.Line) })
			}
			for b.Loop() {
				timed(&jumps, func() { session.GoTo(debug.Moment{Step: random.Int64N(end)}) })
				timed(&afterJump, func() { session.StepBack(debug.Line) })
			}
			for unit, times := range map[string][]time.Duration{"ms/back-from-end": fromEnd, "ms/jump": jumps, "ms/back-after-jump": afterJump} {
				slices.Sort(times)
				b.ReportMetric(times[len(times)/2].Seconds()*1000, unit)
			}
			b.ReportMetric(float64(most)/(1<<20), "MB-history")
		})
	}
}
