package dap

import (
	"fmt"
	"testing"

	"github.com/google/go-dap"
)

const loop = `
total = 0
seen = []

# a comment
for i in range(10):
    total += i
print(total,
      len(seen))
`

func TestBreakpointsMoveToTheNextLineWithCode(t *testing.T) {
	c := launch(t, loop, nil)
	set := c.breakAt(3, 8, 40)
	c.equal([]any{set[0].Line, set[0].Verified, set[1].Line, set[2].Verified}, []any{5, true, 8, false})
	c.move("configurationDone", "breakpoint", 5)
	c.equal(c.stop.HitBreakpointIds, []int{set[0].Id})
	c.move("continue", "breakpoint", 5)
	c.is("i", "0")
	c.equal(c.breakAt(8)[0].Id, set[1].Id)
	c.move("continue", "breakpoint", 8)
	c.finish(0, "45 0\n")
}

func TestConditionsNeverChangeTheRun(t *testing.T) {
	c := launch(t, loop, nil)
	c.breakWith(object{"line": 6, "condition": "seen.append(i) or print(i) or i % 4 == 3"})
	c.move("configurationDone", "breakpoint", 6)
	c.move("continue", "breakpoint", 6)
	c.is("i, seen", "(7, [])")
	c.breakWith(object{"line": 6, "condition": "i == 2 or total > 14"})
	c.move("reverseContinue", "breakpoint", 6)
	c.is("i", "6")
	c.move("reverseContinue", "breakpoint", 6)
	c.is("i", "2")
	c.breakWith(object{"line": 6, "condition": "missing"})
	c.move("continue", "breakpoint", 6)
	c.contains(c.printed["console"], "NameError: name 'missing' is not defined")
	c.breakAt()
	c.finish(0, "45 0\n")
}

func TestHitCountsHoldInBothDirections(t *testing.T) {
	c := launch(t, loop, nil)
	c.equal(c.breakWith(object{"line": 6, "hitCondition": "often"})[0].Verified, false)
	c.breakWith(object{"line": 6, "hitCondition": "% 3"})
	c.move("configurationDone", "breakpoint", 6)
	c.is("i", "2")
	for _, move := range [][2]string{{"continue", "5"}, {"continue", "8"}, {"reverseContinue", "5"}, {"continue", "8"}} {
		c.move(move[0], "breakpoint", 6)
		c.is("i", move[1])
	}
	c.steps("stepBack", 5, 6)
	c.move("continue", "breakpoint", 6)
	c.is("i", "8")
}

func TestLogPoints(t *testing.T) {
	c := launch(t, loop, nil)
	c.breakWith(object{"line": 6, "condition": "i > 7", "logMessage": "{{i}} is {i}, {'a' * 2} { {1: i} } {nope} {"})
	c.do("configurationDone", nil)
	c.exits(0, "45 0\n")
	const failure = " <NameError: name 'nope' is not defined> {\n"
	c.equal(c.printed["console"], "{i} is 8, aa {1: 8}"+failure+"{i} is 9, aa {1: 9}"+failure)
}

func TestFunctionBreakpointsStopOnceForEachCall(t *testing.T) {
	c := launch(t, "def down(n):\n    while n:\n        n -= 1\ndown(3)\ndown(2)\n", nil)
	c.do("setFunctionBreakpoints", object{"breakpoints": []object{{"name": "down"}}})
	c.move("configurationDone", "function breakpoint", 2)
	c.move("continue", "function breakpoint", 2)
	c.is("n", "2")
	c.equal(c.frames()[1].Line, 5)
	c.move("reverseContinue", "function breakpoint", 2)
	c.is("n", "3")
}

func TestInlineBreakpoints(t *testing.T) {
	c := launch(t, "ns = [n * 2 for n in (1, 2)]\nif ns: print(ns)\n", nil)
	places := ask[dap.BreakpointLocationsResponseBody](c, "breakpointLocations", object{"source": object{"path": c.path}, "line": 2}).Breakpoints
	c.equal(places, []dap.BreakpointLocation{{Line: 2, Column: 4}, {Line: 2, Column: 8}})
	c.equal(c.breakWith(object{"line": 1, "column": 7}, object{"line": 2})[0].Column, 7)
	c.move("configurationDone", "breakpoint", 1)
	c.move("continue", "breakpoint", 1)
	c.equal([]int{c.top().Column, c.top().EndColumn}, []int{7, 12})
	c.is("[n + k for k in (10,)]", "[12]")
	c.equal(c.list("Locals"), []string{"n = 2"})
	c.move("continue", "breakpoint", 2)
	c.finish(0, "[2, 4]\n")
}

func TestRaisedExceptionsStopOnceEach(t *testing.T) {
	c := launch(t, `
def fail():
    int("x")
try:
    fail()
except ValueError:
    pass
raise SystemExit(3)
`, nil)
	c.do("setExceptionBreakpoints", object{"filters": []string{"raised"}})
	c.move("configurationDone", "exception", 2)
	c.equal(string(ask[dap.ExceptionInfoResponseBody](c, "exceptionInfo", nil).BreakMode), "always")
	c.move("continue", "exception", 7)
	c.move("reverseContinue", "exception", 2)
	c.equal(c.stop.Text, "ValueError")
	c.do("setExceptionBreakpoints", object{"filters": []string{"uncaught"}})
	c.finish(3, "")
}

func TestUncaughtExceptionsCanBeLetThrough(t *testing.T) {
	c := launch(t, "1 / 0\n", nil)
	c.do("setExceptionBreakpoints", object{"filters": []string{}})
	c.do("configurationDone", nil)
	c.exits(1, "")
	c.contains(c.printed["stderr"], "ZeroDivisionError")
}

func TestTheProgramCanAskToStop(t *testing.T) {
	c := launch(t, "a = 1\nbreakpoint()\nprint(a)\nb = 2\n", nil)
	c.move("configurationDone", "breakpoint", 2)
	c.steps("next", 3, 4)
	c.move("reverseContinue", "breakpoint", 2)
	c.finish(0, "1\n")
}

func TestBreakpointsInAnImportedFileSurviveReplays(t *testing.T) {
	c := launch(t, "import shapes\nprint(shapes.area(2))\nprint(shapes.area(3))\n", nil)
	c.path = c.write("shapes.py", "UNIT = 1\n\ndef area(side):\n    return side * side * UNIT\n")
	c.equal(c.breakAt(4)[0].Verified, true)
	for _, move := range [][2]string{{"configurationDone", "2"}, {"continue", "3"}, {"reverseContinue", "2"}} {
		c.move(move[0], "breakpoint", 4)
		c.is("side", move[1])
	}
	c.equal(c.top().Source.Path, c.path)
	c.equal(c.find("Globals", "UNIT").Value, "1")
	c.steps("stepBack", 2, 3, 1, 1)
	c.move("continue", "breakpoint", 4)
	c.breakAt()
	c.finish(0, "4\n9\n")
}

const data = `
import heapq
class Box:
    pass
def fill(box):
    n = 1
    n = 1
    n = 2
    box.size = n
    return n
box, xs, table = Box(), [5, 6], {"a": 1}
fill(box)
xs[0] = 4
xs[1] = 7
table["b"] = 2
table["a"] += 1
box.other = 0
heapq.heappush(xs, 1)
box.size += 1
done = True
`

func (c *client) watch(parent int, name string) {
	c.Helper()
	info := ask[dap.DataBreakpointInfoResponseBody](c, "dataBreakpointInfo", object{"variablesReference": parent, "name": name})
	set := ask[dap.SetDataBreakpointsResponseBody](c, "setDataBreakpoints", object{"breakpoints": []object{{"dataId": info.DataId}}})
	c.equal(set.Breakpoints[0].Verified, true)
}

func (c *client) changed(command string, line int, description string) {
	c.Helper()
	c.move(command, "data breakpoint", line)
	c.equal(c.stop.Description, description)
}

func TestDataBreakpointsInBothDirections(t *testing.T) {
	c := stopAt(t, data, 5)
	c.breakAt(19)
	c.watch(c.find("Locals").VariablesReference, "n")
	c.changed("continue", 5, "n in fill #"+c.environmentNumber()+" changed from ⊥ to 1")
	c.move("continue", "data breakpoint", 7)
	c.move("continue", "breakpoint", 19)
	c.move("reverseContinue", "data breakpoint", 7)
	c.move("continue", "breakpoint", 19)

	c.watch(c.find("Globals", "box").VariablesReference, "size")
	c.changed("reverseContinue", 18, "Box @3.size changed from 2 to 3")
	c.changed("reverseContinue", 8, "Box @3.size changed from ⊥ to 2")
	c.move("continue", "data breakpoint", 18)

	c.watch(c.find("Globals", "table").VariablesReference, "['a']")
	c.move("reverseContinue", "data breakpoint", 15)
	c.watch(c.find("Globals", "xs").VariablesReference, "[0]")
	c.move("reverseContinue", "data breakpoint", 12)
	c.move("continue", "data breakpoint", 17)

	id := c.find("Globals", "xs").Value[len("[1, 7, 4] "):]
	c.watch(c.find("Heap").VariablesReference, id)
	c.changed("reverseContinue", 13, "list "+id+" changed to [4, 7]")
	c.move("reverseContinue", "data breakpoint", 12)
	c.move("reverseContinue", "data breakpoint", 10)
	c.move("reverseContinue", "entry", 1)
}

// environmentNumber is that of the top frame, which depends on how many calls the imports made.
func (c *client) environmentNumber() string {
	info := ask[dap.DataBreakpointInfoResponseBody](c, "dataBreakpointInfo", object{"name": "n"})
	return info.Description[len("n in fill #"):]
}

func TestConsoleCommandsWatchAndFindTheLastChange(t *testing.T) {
	c := stopAt(t, data, 19)
	c.breakAt()
	for _, last := range []struct {
		expression string
		line       int
	}{{"xs", 17}, {"box", 16}, {"table['b']", 14}, {"xs[-1]", 13}, {"box.size", 8}} {
		c.evaluate("repl", ":last "+last.expression)
		c.event("continued")
		c.stopped("data breakpoint", last.line)
	}
	c.do("notional/lastChange", object{"expression": "box.other"})
	c.stopped("data breakpoint", 8)
	c.contains(c.printed["console"], "Box @2.other has not changed")
	c.contains(c.evaluate("repl", ":watch table['b']"), "['b']")
	c.move("continue", "data breakpoint", 14)
	c.refused("evaluate", object{"expression": ":watch 1 + 1", "context": "repl"}, "cannot change")
	c.refused("evaluate", object{"expression": ":wtach", "context": "repl"}, "unknown command")
	c.equal(c.evaluate("repl", ":unwatch"), "Nothing is watched.")
	c.contains(c.evaluate("repl", ":help"), ":last EXPRESSION")
}

func TestDataBreakpointSeesChangesFarIntoABigObject(t *testing.T) {
	const program = `
import heapq, random
from collections import deque
xs = [0] * 600 + [2, 1] + [0] * 600
table = dict.fromkeys(range(900), 0)
ring = deque(xs, len(xs))
turn = xs.reverse
%s
xs.copy(), len(ring), table.update({800: table[800]}), sorted(xs, key=lambda x: x)
done = True
`
	for _, change := range []struct{ name, statement string }{
		{"xs", "xs.reverse()"},
		{"xs", "xs.sort()"},
		{"xs", "list.reverse(xs)"},
		{"xs", "list.reverse(*[xs])"},
		{"xs", "turn()"},
		{"xs", "random.Random(1).shuffle(xs)"},
		{"xs", "xs[700:702] = 5, 6"},
		{"xs", "heapq.heapreplace(xs, 7)"},
		{"table", "table.update({899: 1})"},
		{"table", "table |= {899: 1}"},
		{"ring", "ring.rotate()"},
		{"ring", "ring.append(0)"},
	} {
		t.Run(change.statement, func(t *testing.T) {
			c := stopAt(t, fmt.Sprintf(program, change.statement), 6)
			c.breakAt(9)
			c.evaluate("repl", ":watch "+change.name)
			c.move("continue", "data breakpoint", 7)
			c.move("continue", "breakpoint", 9)
			c.move("reverseContinue", "data breakpoint", 7)
		})
	}
}

func TestBreakpointsInsideWhatTheEngineDoesAtOnce(t *testing.T) {
	c := stopAt(t, "def rows():\n    for n in 1, 2:\n        pair = n, -n\n        a, b = pair\n        yield b\nprint(sum(rows()))\n", 4)
	c.breakAt()
	const secondItem = 2 // clauses after the unpacking
	c.do("setInstructionBreakpoints", object{"breakpoints": []object{{"instructionReference": c.top().InstructionPointerReference, "offset": secondItem}}})
	c.move("continue", "instruction breakpoint", 4)
	c.move("continue", "instruction breakpoint", 4)
	c.is("a, b", "(2, -1)")
	c.do("setInstructionBreakpoints", object{"breakpoints": []object{}})
	c.breakAt(5)
	c.move("continue", "breakpoint", 5)
	c.is("a, b", "(2, -2)")
	c.breakAt()
	c.finish(0, "-3\n")
}
