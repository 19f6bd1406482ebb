//go:build oracle

package dap

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"notional/internal/oracle"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/view"
)

func TestVSCodesTestClient(t *testing.T) {
	program := filepath.Join(t.TempDir(), "my counter.py")
	if err := os.WriteFile(program, []byte(counter[1:]), 0o600); err != nil {
		t.Fatal(err)
	}
	if output, err := exec.Command(oracle.Tool(t, "node"), "testdata/testsupport.js", oracle.Notional(t), program).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}

// spawn starts an adapter in a process of its own.
func spawn(b *testing.B, adapter *exec.Cmd) *client {
	in, _ := adapter.StdinPipe()
	out, _ := adapter.StdoutPipe()
	if err := adapter.Start(); err != nil {
		b.Fatal(err)
	}
	return newClient(b, in, out)
}

// debugToEnd runs a program past one breakpoint, in the order of requests that every adapter takes.
func (c *client) debugToEnd(path string, breakpoint object) {
	c.path = path
	c.do("initialize", object{"adapterID": "benchmark"})
	c.send("launch", object{"program": path, "console": "internalConsole"})
	c.event("initialized")
	c.breakWith(breakpoint)
	c.do("configurationDone", nil)
	if event := c.event("stopped", "terminated"); event.Event == "stopped" {
		c.Errorf("the breakpoint %v was hit: %s", breakpoint, c.printed["console"])
	}
	c.do("disconnect", object{})
	c.close()
}

func cpuSeconds(b *testing.B, process *exec.Cmd, err error) float64 {
	if err != nil {
		b.Fatal(err)
	}
	return (process.ProcessState.UserTime() + process.ProcessState.SystemTime()).Seconds()
}

// sampler finds the statement that runs most often, and a variable that is an int there.
type sampler struct {
	hits  map[int32]int
	names map[int32]string
}

func (s *sampler) Label(m *vm.Machine, _ bool) error {
	f := m.Top
	if m.StopAt = m.Steps + 997; view.Shown(f.Code) && f.Clause().Statement && f.Clause().Line != f.Code.Line { // a lambda shares its line
		line := f.Clause().Line
		s.hits[line]++
		for _, variable := range slices.Backward(f.Code.Scope.Variables) {
			if f.Slots[variable.Slot].IsInt() && s.hits[line] == 1 {
				s.names[line] = variable.Name
			}
		}
	}
	return nil
}

func (*sampler) Busy(*vm.Machine) error          { return nil }
func (*sampler) Raised(*vm.Machine, error) error { return nil }

// hottest gives a program's hottest line before which another can be put, and a condition that is false there.
func hottest(b *testing.B, path string, lines []string) (line int, condition string) {
	m, program, err := loadPython(host.New(host.Options{}), path, vm.Options{})
	if err != nil || m.Start(program.Main()) != nil {
		b.Fatal(err)
	}
	s := &sampler{map[int32]int{}, map[int32]string{}}
	m.Monitor, m.StopAt = s, 0
	if _, err := m.Run(); err != nil {
		b.Fatal(err)
	}
	for i, text := range lines {
		word, _, _ := strings.Cut(strings.TrimSpace(text), " ")
		if s.hits[int32(i+1)] > s.hits[int32(line)] && !slices.Contains([]string{"elif", "except", "except:", "case"}, word) {
			line = i + 1
		}
	}
	if name := s.names[int32(line)]; name != "" {
		return line, name + " == -987654321"
	}
	return line, "__name__ == 'other'"
}

// BenchmarkUnderTheDebugger reports each workload's processor time under `notional dap` as a ratio to `notional run`:
// with a breakpoint that is never reached beside its hottest line, and with a false condition on that line.
func BenchmarkUnderTheDebugger(b *testing.B) {
	binary := oracle.Notional(b)
	paths, _ := filepath.Glob(filepath.Join(oracle.Root(b), "benchmarks", "programs", "*.py"))
	for _, path := range paths {
		b.Run(filepath.Base(path), func(b *testing.B) {
			text, _ := os.ReadFile(path)
			lines := strings.Split(string(text), "\n")
			line, condition := hottest(b, path, lines)
			indent := strings.TrimSuffix(lines[line-1], strings.TrimLeft(lines[line-1], " "))
			widened := filepath.Join(b.TempDir(), "main.py")
			if err := os.WriteFile(widened, []byte(strings.Join(slices.Insert(lines, line-1, indent+"if __name__ is None:", indent+" pass"), "\n")), 0o600); err != nil {
				b.Fatal(err)
			}
			best := map[string]float64{}
			for b.Loop() {
				for name, setting := range map[string]struct {
					path       string
					breakpoint object
				}{"breakpoint": {widened, object{"line": line + 1}}, "condition": {path, object{"line": line, "condition": condition}}} {
					plain, adapter := exec.Command(binary, "run", setting.path), exec.Command(binary, "dap")
					keepLeast(best, "plain "+name, cpuSeconds(b, plain, plain.Run()))
					spawn(b, adapter).debugToEnd(setting.path, setting.breakpoint)
					keepLeast(best, name, cpuSeconds(b, adapter, adapter.Wait()))
				}
			}
			reportRatios(b, best)
		})
	}
}

func keepLeast(best map[string]float64, name string, seconds float64) {
	if least, known := best[name]; !known || seconds < least {
		best[name] = seconds
	}
}

func reportRatios(b *testing.B, best map[string]float64) {
	b.ReportMetric(0, "ns/op")
	for _, name := range []string{"breakpoint", "condition"} {
		b.ReportMetric(math.Round(100*best[name]/best["plain "+name])/100, "x-"+name)
	}
}

// timedLoop prints the processor time of its loop, so that a debugger's start-up does not count.
const timedLoop = `import time
def work(n):
    total = 0
    for i in range(n):
        total += i * i %% 7
        if total < 0:
            print("never")
began = time.process_time()
work(%d)
print(time.process_time() - began)
`

// BenchmarkDebugpy reports the same two ratios on one loop, for us and for debugpy, each to its own plain run.
func BenchmarkDebugpy(b *testing.B) {
	binary, python := oracle.Notional(b), oracle.Python(b, "3.13")
	b.Setenv("PYTHONPATH", filepath.Join(oracle.Root(b), ".tools", "peers"))
	for _, peer := range []struct {
		name           string
		turns          int
		plain, adapter []string
	}{
		{"notional", 20_000_000, []string{binary, "run"}, []string{binary, "dap"}},
		{"debugpy", 20_000, []string{python}, []string{python, "-m", "debugpy.adapter"}},
	} {
		b.Run(peer.name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "loop.py")
			if err := os.WriteFile(path, fmt.Appendf(nil, timedLoop, peer.turns), 0o600); err != nil {
				b.Fatal(err)
			}
			// Our process_time is the clock's, so our whole process is timed instead.
			seconds := func(process *exec.Cmd, err error, printed string) float64 {
				own, unreadable := strconv.ParseFloat(strings.TrimSpace(printed), 64)
				if unreadable != nil {
					b.Fatalf("the program printed %q (%v)", printed, err)
				} else if peer.name == "notional" {
					return cpuSeconds(b, process, err)
				}
				return own
			}
			best := map[string]float64{}
			for b.Loop() {
				for name, breakpoint := range map[string]object{"breakpoint": {"line": 7}, "condition": {"line": 5, "condition": "i == -1"}} {
					plain, adapter := exec.Command(peer.plain[0], append(peer.plain[1:], path)...), exec.Command(peer.adapter[0], peer.adapter[1:]...)
					printed, err := plain.Output()
					keepLeast(best, "plain "+name, seconds(plain, err, string(printed)))
					c := spawn(b, adapter)
					c.debugToEnd(path, breakpoint)
					keepLeast(best, name, seconds(adapter, adapter.Wait(), c.printed["stdout"]))
				}
			}
			reportRatios(b, best)
		})
	}
}
