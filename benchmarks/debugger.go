package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/google/go-dap"

	"notional/internal/oracle"
)

type object = map[string]any

// debug runs a program to its end past one breakpoint, which must be accepted and must not stop it.
func (b *bench) debug(adapter []string, path string, breakpoint object) (s sample) {
	command := b.command(adapter...)
	input, _ := command.StdinPipe()
	output, _ := command.StdoutPipe()
	began, sent := time.Now(), 0
	b.must(command.Start())
	send := func(request string, arguments object) {
		sent++
		body, _ := json.Marshal(object{"seq": sent, "type": "request", "command": request, "arguments": arguments})
		b.must(dap.WriteBaseMessage(input, body))
	}
	send("initialize", object{"adapterID": "benchmark", "linesStartAt1": true, "pathFormat": "path"})
	for reader := bufio.NewReader(output); s.seconds == 0; {
		var message struct {
			Type, Command, Event string
			Success              bool
			Body                 struct {
				Category, Output string
				Breakpoints      []struct{ Verified bool }
			}
		}
		raw, err := dap.ReadBaseMessage(reader)
		b.must(err)
		b.must(json.Unmarshal(raw, &message))
		switch {
		case message.Type == "response" && !message.Success, message.Event == "stopped",
			message.Command == "setBreakpoints" && !message.Body.Breakpoints[0].Verified:
			b.Fatalf("%s with the breakpoint %v: %s", path, breakpoint, raw)
		case message.Command == "initialize":
			send("launch", object{"program": path, "console": "internalConsole"})
		case message.Event == "initialized":
			send("setBreakpoints", object{"source": object{"path": path}, "breakpoints": []object{breakpoint}})
			send("configurationDone", object{})
		case message.Event == "output" && message.Body.Category == "stdout":
			s.output += message.Body.Output
		case message.Event == "terminated":
			s.seconds = time.Since(began).Seconds()
		}
	}
	send("disconnect", object{})
	_ = input.Close()
	_, _ = io.Copy(io.Discard, output)
	_ = command.Wait()
	return s
}

func (b *bench) underTheDebugger() {
	table("Under `dap` with history on, as a ratio to `run`", "workload", "hottest line", "a breakpoint beside it", "a false condition on it")
	adapter := []string{b.notional, "dap"}
	var breakpoints, conditions []float64
	for _, path := range b.programs(".py") {
		lines := strings.Split(b.read(path), "\n")
		line, condition := b.hottest(path, lines)
		indent := strings.TrimSuffix(lines[line-1], strings.TrimLeft(lines[line-1], " "))
		widened := b.write("widened.py", strings.Join(slices.Insert(lines, line-1, indent+"if __name__ is None:", indent+" pass"), "\n"))
		samples := race(max(1, b.rounds-1),
			func() sample { return b.timed(0, b.notional, "run", widened) },
			func() sample { return b.debug(adapter, widened, object{"line": line + 1}) },
			func() sample { return b.timed(0, b.notional, "run", path) },
			func() sample { return b.debug(adapter, path, object{"line": line, "condition": condition}) })
		b.agree(nameOf(path), samples[0], samples[1])
		b.agree(nameOf(path), samples[2], samples[3])
		unreached, untrue := samples[1].seconds/samples[0].seconds, samples[3].seconds/samples[2].seconds
		row(nameOf(path), line, unreached, untrue)
		breakpoints, conditions = append(breakpoints, unreached), append(conditions, untrue)
	}
	row("**geometric mean**", "", geometricMean(breakpoints), geometricMean(conditions))
	row("**highest**", "", slices.Max(breakpoints), slices.Max(conditions))
}

// timedLoop times itself, so that a debugger's start-up does not count.
const timedLoop = `import time
def work(n):
    total = 0
    for i in range(n):
        total += i * i %% 7
        if total < 0:
            print("never")
    return total
began = time.perf_counter()
print(work(%d))
print("seconds:", time.perf_counter() - began)
`

func (b *bench) besideDebugpy() {
	python := oracle.Python(b, "3.13")
	withDebugpy := []string{"env", "PYTHONPATH=" + filepath.Join(b.root, ".tools", "peers"), python, "-m"}
	version := strings.TrimSpace(b.timed(0, append(withDebugpy, "debugpy", "--version")...).output)
	table("One loop under each debugger, as a ratio to its own plain run", "debugger", "turns", "a breakpoint in the loop", "a false condition")
	for _, rival := range []struct {
		name           string
		turns          int
		plain, adapter []string
	}{
		{"ours", 10_000_000, []string{b.notional, "run"}, []string{b.notional, "dap"}},
		{"debugpy " + version + " on " + b.version(python), 100_000, []string{python}, append(withDebugpy, "debugpy.adapter")},
	} {
		path := b.write("loop.py", fmt.Sprintf(timedLoop, rival.turns))
		own := func(s sample) sample {
			result, seconds, _ := strings.Cut(s.output, "seconds:")
			return sample{seconds: b.number(seconds), output: result}
		}
		samples := race(b.rounds,
			func() sample { return own(b.timed(0, append(rival.plain, path)...)) },
			func() sample { return own(b.debug(rival.adapter, path, object{"line": 7})) },
			func() sample { return own(b.debug(rival.adapter, path, object{"line": 5, "condition": "i == -1"})) })
		b.agree("the loop", samples[0], samples[1])
		b.agree("the loop", samples[0], samples[2])
		row(rival.name, rival.turns, samples[1].seconds/samples[0].seconds, samples[2].seconds/samples[0].seconds)
	}
}

// stepBack prints the figures of package debug's own benchmark, which can see how large the history is.
func (b *bench) stepBack() {
	command := b.command("go", "test", "-run", "^$", "-bench", "StepBack", "-benchtime", fmt.Sprint(7*b.rounds, "x"), "notional/vm/debug")
	command.Dir, command.Stderr = b.root, os.Stderr
	printed, err := command.Output()
	if err != nil {
		b.Fatalf("%v\n%s", err, printed)
	}
	table("Going back after 100 million labels", "live objects", "a step back from the end, ms", "a jump to any step, ms", "a step back from there, ms", "history, MiB")
	for line := range strings.Lines(string(printed)) {
		if rest, found := strings.CutPrefix(line, "BenchmarkStepBack/objects="); found {
			fields := strings.Fields(rest)
			objects, _, _ := strings.Cut(fields[0], "-")
			cells := []any{objects}
			for _, unit := range []string{"ms/back-from-end", "ms/jump", "ms/back-after-jump", "MB-history"} {
				at := slices.Index(fields, unit)
				if at < 0 {
					b.Fatalf("there is no %s in %s", unit, line)
				}
				cells = append(cells, b.number(fields[at-1]))
			}
			row(cells...)
		}
	}
}
