package dap

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"

	"notional/vm"
)

func init() { progressPeriod = time.Millisecond }

func TestInputFromTheDebugConsole(t *testing.T) {
	c := launch(t, "import sys\nname = input('Name? ')\nprint(name, repr(sys.stdin.read()))\n", nil)
	c.do("configurationDone", nil)
	c.outputWith("waiting for input")
	c.equal(c.printed["stdout"], "Name? ")
	c.move("pause", "pause", 2)
	c.steps("stepBack", 2, 1)
	c.do("continue", nil)
	for _, line := range []string{"Ada", "more", ":eof"} {
		c.do("evaluate", object{"expression": line, "context": "repl"})
		if line != ":eof" {
			c.outputWith("waiting for input")
		}
	}
	c.exits(0, "Name? Ada 'more\\n'\n")
}

const greeting = "print('hello')\nprint(input('Name? ').upper())\n"

func TestInputFromTheClientsTerminal(t *testing.T) {
	t.Parallel()
	for _, arguments := range []object{nil, {"console": "integratedTerminal"}} {
		c := connect(t, Config{Relay: []string{"my notional", "relay"}}).launch(greeting, arguments, object{"supportsRunInTerminalRequest": true})
		c.do("configurationDone", nil)
		request := c.await("runInTerminal", func(r received) bool { return r.Type == "request" })
		args := decoded[dap.RunInTerminalRequestArguments](c, request.Arguments).Args
		c.equal(args[:2], []string{"my notional", "relay"})
		var screen strings.Builder
		relayed := make(chan error)
		go func() { relayed <- Relay(args[2], strings.NewReader("Ada\r\n"), &screen) }()
		c.exits(0, "hello\nName? ADA\n")
		c.do("disconnect", nil)
		c.equal(<-relayed, nil)
		c.equal(screen.String(), "hello\nName? ADA\n")
		if _, err := os.Stat(filepath.Dir(args[2])); err == nil {
			t.Error("the socket's folder was left behind")
		}
	}
}

func TestATerminalThatFailsLeavesTheConsole(t *testing.T) {
	t.Parallel()
	c := connect(t, Config{Relay: []string{"relay"}}).launch(greeting, nil, object{"supportsRunInTerminalRequest": true})
	c.do("configurationDone", nil)
	request := c.await("runInTerminal", func(r received) bool { return r.Type == "request" })
	c.sendRaw(fmt.Sprintf(`{"seq":99,"type":"response","request_seq":%d,"command":"runInTerminal","success":false}`, request.Seq))
	c.outputWith("waiting for input")
	c.do("evaluate", object{"expression": "Ada", "context": "repl"})
	c.exits(0, "hello\nName? ADA\n")
}

func TestRunawaysCanBePausedAndEnded(t *testing.T) {
	for name, runaway := range map[string]string{
		"loop": "while True: pass", "builtin": "sum(itertools.count())", "sleep": "time.sleep(1000)", "flood": "while True: print('x' * 99)",
		"pattern": "re.match('(a*)*b', 'a' * 60)",
	} {
		t.Run(name, func(t *testing.T) {
			c := stopAt(t, "import itertools, re, time\nn = 1\n"+runaway+"\n", 3)
			c.breakAt()
			c.do("continue", nil)
			c.refused("stackTrace", nil, "running")
			c.move("pause", "pause", 3)
			c.is("n", "1")
			c.do("stepBack", nil)
			c.awaitStop()
			c.do("continue", nil)
			c.do("terminate", nil)
			c.event("terminated")
			c.refused("continue", nil, "has ended")
		})
	}
}

func TestBreakpointsCanBeSetWhileRunning(t *testing.T) {
	c := launch(t, "print('go')\nwhile True:\n    pass\n", nil)
	c.do("configurationDone", nil)
	c.outputWith("go")
	c.breakAt(3)
	c.stopped("breakpoint", 3)
}

func TestLimitsStopWithTheStateOpen(t *testing.T) {
	c := launch(t, "n = 0\nwhile True:\n    n += 1\n", object{"maxSteps": 1000})
	c.do("configurationDone", nil)
	c.awaitStop()
	c.contains(c.stop.Description, "limit of 1000 steps")
	c.is("n > 300", "True")
	c.finish(1, "")
	c.contains(c.printed["stderr"], "limit of 1000 steps")
}

func TestTheMemoryLimitStops(t *testing.T) { // not in parallel: the limit is on the whole process
	c := connect(t, Config{}).launch("xs = []\nwhile True: xs.append('x' * 10_000 + str(len(xs)))\n", object{"maxMemory": "50M"}, nil)
	c.move("configurationDone", "exception", 2)
	c.contains(c.stop.Description, "memory limit of 50 MiB")
	c.is("len(xs) > 1000", "True")
	c.finish(1, "")
}

func TestEndlessRecursionCanBeInspected(t *testing.T) {
	c := launch(t, "def f(n):\n    return f(n + 1)\nf(0)\n", nil)
	c.move("configurationDone", "exception", 2)
	c.equal(c.stop.Text, "RecursionError")
	c.is("(lambda: n)()", "998")
	page := ask[dap.StackTraceResponseBody](c, "stackTrace", object{"startFrame": 998, "levels": 20})
	c.equal([]any{page.TotalFrames, len(page.StackFrames), page.StackFrames[1].Name}, []any{1000, 2, "<module>"})
}

func TestALongReplayReportsProgress(t *testing.T) {
	t.Parallel()
	c := connect(t, Config{}).launch("for i in range(500_000):\n    pass\n", object{"stopAtEnd": true}, object{"supportsProgressReporting": true})
	c.do("configurationDone", nil)
	c.awaitStop()
	c.move("reverseContinue", "entry", 1)
	c.equal(decoded[dap.ProgressStartEventBody](c, c.event("progressStart").Body).Cancellable, true)
	c.event("progressEnd")
}

func TestNoDebugIgnoresBreakpointsAndPassesArguments(t *testing.T) {
	t.Parallel()
	c := connect(t, Config{})
	c.path = c.write("my prog é.py", "import sys\nbreakpoint()\nprint(sys.argv[1:])\n1 / 0\n")
	c.do("initialize", nil)
	c.breakAt(3)
	c.do("launch", object{"program": "my prog é.py", "cwd": c.folder, "noDebug": true, "stopOnEntry": true, "args": []string{"a b"}})
	c.exits(1, "['a b']\n")
}

func TestTheSandboxKeepsWritesInMemory(t *testing.T) {
	c := launch(t, "open('out.txt', 'w').write('x')\ntry:\n    open('../other')\nexcept PermissionError:\n    print('refused')\n", object{"sandbox": true})
	c.do("configurationDone", nil)
	c.exits(0, "refused\n")
	if _, err := os.Stat(filepath.Join(c.folder, "out.txt")); err == nil {
		t.Error("the file was written")
	}
}

func TestRestartReadsTheFileAgain(t *testing.T) {
	c := stopAt(t, "a = 1\nprint(a)\nwhile a == 2: pass\n", 2)
	c.write("main.py", "a = 2\nprint(a)\nwhile a == 2: pass\n")
	c.move("restart", "breakpoint", 2)
	c.do("continue", nil)
	c.outputWith("2")
	c.write("main.py", "a = 3\nprint(a)\n")
	c.move("restart", "breakpoint", 2)
	c.refused("restart", object{"arguments": object{"program": c.path + ".gone"}}, "no such file")
	c.finish(0, "2\n3\n")
}

func TestAProgramWithASyntaxErrorIsReported(t *testing.T) {
	c := launch(t, "print(\n", nil)
	c.equal(c.breakAt(1)[0].Verified, false)
	c.do("configurationDone", nil)
	c.exits(1, "")
	c.contains(c.printed["stderr"], "SyntaxError")
}

func TestBreakpointsThroughALinkBeforeLaunchCountedFromZero(t *testing.T) {
	t.Parallel()
	c := connect(t, Config{})
	program := c.write("main.py", "if True:\n    a = 1\n")
	c.path = filepath.Join(c.folder, "link.py")
	if err := os.Symlink(program, c.path); err != nil {
		t.Fatal(err)
	}
	c.do("initialize", object{"linesStartAt1": false, "columnsStartAt1": false})
	c.equal(c.breakAt(1)[0].Line, 1)
	c.do("configurationDone", nil)
	c.do("launch", object{"program": c.path})
	c.stopped("breakpoint", 1)
	c.equal([]any{c.top().Source.Path, c.top().Column}, []any{c.path, 4})
}

func TestARudeClientKeepsItsConnection(t *testing.T) {
	t.Parallel()
	c := connect(t, Config{Load: func(system vm.Host, path string, options vm.Options) (*vm.Machine, vm.Program, error) {
		if strings.HasSuffix(path, "panic.py") {
			panic("a fault of ours")
		}
		return loadPython(system, path, options)
	}})
	c.refused("threads", nil, "initialize")
	c.do("initialize", nil)
	c.refused("initialize", nil, "already")
	c.refused("next", nil, "not started")
	c.refused("restart", nil, "no program")
	c.refused("teleport", nil, "not supported")
	c.path = c.write("main.py", counter)
	for complaint, arguments := range map[string]any{
		`needs "program"`: nil, `"program" cannot be a JSON number`: object{"program": 1}, "bad arguments": "text",
		"no such file": object{"program": c.path + "x"}, "unknown step size": object{"program": c.path, "stepping": "big"},
		"not a size": object{"program": c.path, "maxMemory": "lots"}, "not a folder": object{"program": c.path, "cwd": c.path},
		"a fault of ours": object{"program": "panic.py"},
	} {
		c.refused("launch", arguments, complaint)
	}
	for _, body := range []string{"{", "[]", `{"type":"event"}`, `{"seq":"x"}`, strings.Repeat(" ", maxMessage+1)} {
		c.sendRaw(body)
		c.equal(c.response(0).Success, false)
	}
	c.do("launch", object{"program": c.path, "stopOnEntry": true})
	c.refused("launch", object{"program": c.path}, "already")
	c.move("configurationDone", "entry", 1)
	frame, scope := c.top().Id, c.scopes()[0].VariablesReference
	for range 300 {
		c.send("cancel", object{"requestId": 1})
	}
	c.send("next", nil)
	c.send("next", nil) // without waiting for the first to stop
	c.awaitStop()
	c.stopped("step", 11)
	c.refused("scopes", object{"frameId": frame}, "no longer")
	c.refused("variables", object{"variablesReference": scope}, "no longer")
	c.equal(len(c.breakWith(object{"line": -5, "column": 1 << 40}, object{"line": 1 << 40, "column": 3})), 2)
	c.do("completions", object{"text": "x", "column": 99, "line": 99})
	c.do("stackTrace", object{"startFrame": 99, "levels": -1})
	c.do("disconnect", nil)
	c.equal(<-c.done, nil)
}

func TestTheAdapterEndsWithItsInputWhileTheProgramRuns(t *testing.T) {
	t.Parallel()
	for _, program := range []string{"print('go')\nwhile True: pass\n", "input('go')\n"} {
		c := connect(t, Config{}).launch(program, nil, nil)
		c.do("configurationDone", nil)
		c.outputWith("go")
		c.close()
		c.equal(<-c.done, nil)
	}
}

func TestAThousandRestartsHoldMemoryAndGoroutinesLevel(t *testing.T) {
	c := connect(t, Config{}).launch("xs = [0] * 1000\nprint(xs[0])\npass\n", nil, nil)
	c.breakAt(3)
	c.move("configurationDone", "breakpoint", 3)
	after := func(restarts int) (heap int64, goroutines int) {
		for range restarts {
			c.do("restart", nil)
			c.awaitStop()
			c.backlog = nil
		}
		time.Sleep(50 * time.Millisecond) // for the host's last flush
		runtime.GC()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc), runtime.NumGoroutine()
	}
	heap, goroutines := after(20)
	if laterHeap, laterGoroutines := after(1000); laterHeap > heap+2<<20 || laterGoroutines > goroutines+2 {
		t.Errorf("from %d bytes and %d goroutines to %d and %d", heap, goroutines, laterHeap, laterGoroutines)
	}
}

// FuzzRequests sends one request a line, as a command and its arguments, to a stopped program.
func FuzzRequests(f *testing.F) {
	for _, seed := range []string{
		`stackTrace {}` + "\n" + `scopes {"frameId":1}` + "\n" + `variables {"variablesReference":3,"start":1,"count":2}` + "\n" + `setVariable {"variablesReference":3,"name":"by","value":"[xs]"}` + "\nstepBack {}",
		`evaluate {"expression":":watch xs[0]","context":"repl"}` + "\nreverseContinue {}\ncontinue {}\n" + `evaluate {"expression":":goto 7"}`,
		`notional/stepSize {"size":"microcode"}` + "\nstepIn {}\nnext {}\nstepBack {}\nstepOut {}\nrestartFrame {}\n" + `evaluate {"expression":":why"}`,
		`setDataBreakpoints {"breakpoints":[{"dataId":"[{\"env\":1,\"name\":\"count\"}]","hitCondition":"2"}]}` + "\ncontinue {}\nrestart {}",
		`disassemble {"memoryReference":"0x10000000","instructionCount":9}` + "\n" + `completions {"text":"xs.a","column":4}` + "\n" + `stepIn {"targetId":2}`,
		`evaluate {"expression":"del by; xs.clear()","context":"repl"}` + "\ncontinue {}\nexceptionInfo {}\nstepBack {}\n" + `notional/lastChange {"expression":"xs"}`,
	} {
		f.Add(seed)
	}
	path := filepath.Join(f.TempDir(), "main.py")
	if err := os.WriteFile(path, []byte(counter[1:]), 0o600); err != nil {
		f.Fatal(err)
	}
	opening := fmt.Sprintf("initialize {}\nlaunch {\"program\":%q,\"sandbox\":true,\"maxSteps\":10000,\"stdin\":\"\"}\n"+
		"setBreakpoints {\"source\":{\"path\":%[1]q},\"lines\":[6]}\nconfigurationDone {}\n", path)
	load := func(system vm.Host, wanted string, options vm.Options) (*vm.Machine, vm.Program, error) {
		if filepath.Base(wanted) != "main.py" {
			return nil, nil, os.ErrNotExist
		}
		return loadPython(system, path, options)
	}
	f.Fuzz(func(t *testing.T, script string) {
		if strings.Contains(script, `rguments"`) { // a restart with its own arguments would leave the sandbox
			return
		}
		in, requests := io.Pipe()
		answers, out := io.Pipe()
		go func() { _ = out.CloseWithError(Serve(in, out, Config{Load: load})); _ = in.Close() }()
		lines := strings.Split(opening+script+"\ndisconnect {}", "\n")
		go func() {
			for seq, line := range lines {
				command, arguments, _ := strings.Cut(line, " ")
				_ = dap.WriteBaseMessage(requests, fmt.Appendf(nil, `{"seq":%d,"type":"request","command":%q,"arguments":%s}`, seq+1, command, arguments))
				time.Sleep(200 * time.Microsecond) // mostly long enough for a motion, which a disconnect would cut short
			}
		}()
		for reader := bufio.NewReader(answers); ; {
			answer, err := dap.ReadBaseMessage(reader)
			if err != nil {
				return
			} else if bytes.Contains(answer, []byte("notional failed on")) && !strings.Contains(script, "notional failed") {
				t.Errorf("%s", answer)
			}
		}
	})
}
