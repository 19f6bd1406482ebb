package aring

import (
	"strings"
	"testing"

	"notional/analysis/aring/check"
	"notional/analysis/aring/syntax"
	"notional/analysis/source"
	"notional/vm"
)

func TestRunawaysEndWithTheirCause(t *testing.T) {
	for _, runaway := range []struct{ program, cause string }{
		{"while (true) {}", "--max-steps"},
		{"for (;;) { try { while (true) {} } catch {} }", "--max-steps"},
		{"int f(int n) { f(n + 1) + 1; } f(0);", "StackOverflow"},
		{`class C { string ToString() { "" + this; } } println(new C());`, "StackOverflow"},
		{"Any[] a = new Any[1]; a[0] = a; println(a);", "StackOverflow"},
		{"tagged class P(P next); P p = P(null); p.next = p; P q = P(p); q.next = q; p.Equals(q);", "StackOverflow"},
		{"Any a = 1; for (int i = 0; i < 60; i++) { a = (a, a); } a == a;", "--max-steps"},
		{`string s = "x"; while (true) { s += s; }`, "OutOfMemory"},
		{"new int[2000000000];", "OutOfMemory"},
		{"new int[100000][100000][100000];", "OutOfMemory"},
		{"new int[-1];", "IndexOutOfRange"},
	} {
		got := run(source.New("main.aa", runaway.program), func(m *vm.Machine) { m.MaxSteps, m.MaxMemory = 500_000, 8<<20 })
		if got.Status != 1 || !strings.Contains(got.Stderr, runaway.cause) || len(got.Stderr) > 4000 {
			t.Errorf("%s: status %d, stderr %.500q", runaway.program, got.Status, got.Stderr)
		}
	}
}

func TestNoCatchStopsAnInterruption(t *testing.T) {
	got := run(source.New("main.aa", "\ntry { while (true) {} } catch {}"), func(m *vm.Machine) { m.Monitor, m.StopAt = interrupter{}, 10 })
	if !got.aborted || got.Stderr != "interrupted\n" {
		t.Errorf("%+v", got)
	}
}

type interrupter struct{ vm.Monitor }

func (interrupter) Label(m *vm.Machine, _ bool) error {
	m.Interrupt(m.Runtime.Interrupted())
	return nil
}

func TestLargeProgramsBelowTheLimitsRun(t *testing.T) {
	for want, program := range map[string]string{
		"10001\n": "1" + strings.Repeat(" + 1", 10_000) + ";",
		"2\n":     "int f(bool b) { " + strings.Repeat("if (b) { 1; } else ", 10_000) + "{ 2; } } f(false);",
		"3\n":     strings.Repeat("(", 900) + "3" + strings.Repeat(")", 900) + ";",
		"4\n":     strings.Repeat("{ int x = 4; ", 900) + "x;" + strings.Repeat("}", 900),
	} {
		if got := runText(program); got.Stdout != want {
			t.Errorf("%.40s: %.200v", program, got)
		}
	}
}

// FuzzRun holds that no text panics, and that none which the checker accepts meets a type fault or changes when it is unparsed.
func FuzzRun(f *testing.F) {
	for _, file := range examples(f) {
		f.Add(file.Text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, misread := source.Decode("main.aa", []byte(text))
		if misread != nil || len(check.Check(file).Errors()) > 0 {
			return
		}
		limit := func(m *vm.Machine) { m.MaxSteps, m.MaxMemory = 20_000, 1<<20 }
		got := run(file, limit)
		if got.aborted {
			if !strings.Contains(got.Stderr, "--max-steps") {
				t.Fatal(got.Stderr)
			}
			return
		}
		unparsed := syntax.Unparse(syntax.Parse(file).Root)
		if again := run(source.New("main.aa", unparsed), limit); !again.aborted && (again.Stdout != got.Stdout || again.Status != got.Status) {
			t.Fatalf("unparsed, it gives %+v, not %+v\n%s", again, got, unparsed)
		}
	})
}
