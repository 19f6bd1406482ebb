package python_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/python"
)

// sleepless is a host whose sleeps end at once.
type sleepless struct{ vm.Host }

func (sleepless) Sleep(time.Duration) error { return nil }

// runLimited runs a program in a sandbox, and gives its standard error followed by what refused or stopped it.
func runLimited(folder, text string, steps int64, wrap func(vm.Host) vm.Host) string {
	file, misread := syntax.Decode(filepath.Join(folder, "main.py"), []byte(text))
	if misread != nil {
		return misread.Message
	}
	var stderr strings.Builder
	system := host.New(host.Options{Stdin: strings.NewReader("3\n4\n"), Stderr: &stderr, Folder: folder, Sandbox: folder})
	defer system.Flush()
	m := vm.New(wrap(system))
	m.MaxSteps, m.MaxMemory = steps, 1<<20
	program, err := python.Language{}.Load(m, file, vm.Options{})
	if err == nil {
		err = m.Start(program.Main())
	}
	if err != nil {
		return err.Error()
	}
	result, err := m.Run()
	if abort, aborted := errors.AsType[*vm.Abort](err); aborted {
		return fmt.Sprintf("%sline %d: %s", &stderr, abort.Line, abort.Reason)
	}
	program.Finish(result, err)
	return stderr.String()
}

func withoutSleep(system vm.Host) vm.Host { return sleepless{system} }

func TestRunawaysEnd(t *testing.T) {
	const unlimited, steps = "import sys\nsys.setrecursionlimit(10**9)\n", "stopped at the limit of 200000 steps"
	for text, want := range map[string]string{
		"while 1:\n try:\n  while 1: pass\n except: pass":                         "line 3: " + steps,
		"class A:\n def __del__(s):\n  while 1: pass\na = A()":                    "notional: " + steps,
		"import atexit\n@atexit.register\ndef f():\n while 1: pass":               "notional: " + steps,
		"x = ()\nfor i in range(99): x = x, x\nhash(x)":                           "line 3: " + steps,
		"x = [1]\nx.extend(iter(x))":                                              "line 2: " + steps,
		"class A:\n __del__ = id\nx = []\nwhile 1: x.append([A()])":               "line 4: " + steps,
		unlimited + "class A:\n def __repr__(s): return repr(s)\nprint(A())":      "RecursionError",
		unlimited + "class A:\n def __eq__(s, o): return s == o\nA() == 1":        "RecursionError",
		unlimited + "def f(x): sorted([1], key=f)\nf(1)":                          "RecursionError",
		"x = [1]\nfor i in range(15000): x = map(abs, x)\nlist(x)":                "RecursionError",
		"class A: pass\nA.__call__ = A()\nA()()":                                  "RecursionError",
		"x = 'a'\nwhile 1: x += x":                                                "MemoryError",
		"','.join(['a' * 10**4] * 10**4)":                                         "MemoryError",
		"10**10**10":                                                              "MemoryError",
		"import asyncio\nasync def f(): await asyncio.Future()\nasyncio.run(f())": "would wait for ever",
	} {
		if got := runLimited(t.TempDir(), text, 200_000, withoutSleep); !strings.Contains(got, want) {
			t.Errorf("%s\ngives\n%.2000s\nwhich lacks %q", text, got, want)
		}
	}
}

type faultyHost struct{ vm.Host }

func (faultyHost) Sleep(time.Duration) error { panic("broken clock") }

const ownFault = "stopped by a fault in notional itself"

func TestPanicIsReportedAtTheLine(t *testing.T) {
	got := runLimited(t.TempDir(), "import time\ndef f(x):\n    time.sleep(x)\nsorted([1], key=f)", 100_000,
		func(system vm.Host) vm.Host { return faultyHost{system} })
	if !strings.HasPrefix(got, "line 3: "+ownFault) || !strings.Contains(got, "broken clock (runaways_test.go:") {
		t.Errorf("gives %s", got)
	}
}

// FuzzRun lowers and runs any text under limits. It must end, and without a panic.
func FuzzRun(f *testing.F) {
	const longestSeed = 1200
	paths, _ := filepath.Glob("../../testdata/python/*/*.py")
	fuzzing := flag.Lookup("test.fuzz").Value.String() != ""
	for i, path := range paths {
		if text, err := os.ReadFile(path); err == nil && len(text) <= longestSeed && (fuzzing || i%10 == 0) {
			f.Add(string(text))
		}
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		if got := runLimited(folder, text, 10_000, withoutSleep); strings.Contains(got, ownFault) {
			t.Fatal(got)
		}
	})
}
