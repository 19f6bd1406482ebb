package dap

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-dap"
)

const counter = `
def make_counter():
    count = 0
    def bump(by):
        nonlocal count
        count += by
        result = count
        return result
    return bump

bump = make_counter()
xs = [1, 2]
ys = xs
bump(1)
total = bump(2)
print(total)
`

func TestStepsInOverAndOut(t *testing.T) {
	c := launch(t, counter, object{"stopOnEntry": true})
	c.move("configurationDone", "entry", 1)
	c.steps("next", 10)
	c.steps("stepIn", 2, 3, 8, 11)
	c.steps("next", 12, 13, 14)
	c.steps("stepIn", 4)
	c.steps("stepOut", 15)
	c.equal(c.find("Locals", "(return) bump").Value, "3")
	c.do("next", nil)
	c.exits(0, "3\n")
}

func TestAStepBackUndoesTheLastStepAndOtherwiseEntersCalls(t *testing.T) {
	c := stopAt(t, counter, 14)
	c.breakAt()
	c.steps("next", 15)
	c.steps("stepBack", 14, 7, 6, 5)
	c.is("count", "0")
	c.evaluate("repl", ":back over")
	c.stopped("step", 4)
	c.steps("stepBack", 13)
	c.evaluate("repl", ":back over")
	c.stopped("step", 12)
	c.move("reverseContinue", "entry", 1)
	c.move("stepBack", "entry", 1)
	c.finish(0, "3\n")
}

func TestSteppingInsideBuiltinsAndGenerators(t *testing.T) {
	c := stopAt(t, `
def key(n):
    return -n
def numbers():
    yield 1
    yield 2
print(sorted(numbers(), key=key))
print("end")
`, 6)
	c.breakAt()
	c.steps("stepIn", 4, 5, 2, 2, 7)
	c.breakAt(2)
	c.move("reverseContinue", "breakpoint", 2)
	c.is("n", "2")
	c.steps("stepBack", 2, 5, 4, 6)
	c.breakAt()
	c.finish(0, "[2, 1]\nend\n")
}

func TestLibraryCodeIsSteppedOver(t *testing.T) {
	c := stopAt(t, "import textwrap, functools\n@functools.singledispatch\ndef f(x):\n    return x\nf(textwrap.dedent(' a'))\nprint(1)\n", 5)
	c.steps("stepIn", 4)
	c.equal(len(c.frames()), 2)
	c.steps("stepIn", 6)
}

func TestStepInTargets(t *testing.T) {
	c := stopAt(t, "def f():\n    return 1\ndef g(x):\n    return x\nprint(g(f()))\n", 5)
	targets := ask[dap.StepInTargetsResponseBody](c, "stepInTargets", object{"frameId": c.top().Id}).Targets
	c.equal([]string{targets[0].Label, targets[1].Label, targets[2].Label}, []string{"f()", "g(f())", "print(g(f()))"})
	c.do("stepIn", object{"targetId": targets[1].Id})
	c.stopped("step", 4)
}

func TestStepsByExpression(t *testing.T) {
	c := launch(t, "a = 2\ndef f(n):\n    return n * n\nb = ('é😀', f(a + 1) - 4)\nprint(b)\n", object{"stepping": "expression"})
	c.breakAt(4)
	c.move("configurationDone", "breakpoint", 4)
	c.breakAt()
	type seen struct {
		Text            string
		Line, From, End int
	}
	look := func() seen { top := c.top(); return seen{c.stop.Description, top.Line, top.Column, top.EndColumn} }
	want := []seen{{"f → <function f(n)>", 4, 13, 14}, {"a + 1 → 3", 4, 15, 20}, {"", 3, 5, 0}, {"n * n → 9", 3, 12, 17}, {"f(a + 1) → 9", 4, 13, 21}, {"f(a + 1) - 4 → 5", 4, 13, 25}}
	for _, stop := range want {
		c.move("stepIn", "step", stop.Line)
		c.equal(look(), stop)
	}
	c.equal(c.find("Locals", "(value) f(a + 1) - 4").Value, "5")
	c.breakAt(5)
	c.move("continue", "breakpoint", 5)
	c.steps("stepBack", 4)
	for i := len(want) - 1; i >= 0; i-- {
		c.move("stepBack", "step", want[i].Line)
		c.equal(look(), want[i])
	}
}

func TestStepsByLabelAndMicrocode(t *testing.T) {
	c := stopAt(t, "a = 2\nb = a * 3 + 1\nprint(b)\n", 2)
	c.breakAt()
	c.equal(len(c.scopes()), 3)
	c.do("next", object{"granularity": "instruction"})
	c.stopped("step", 2)
	c.equal(c.list("Machine"), []string{
		"label = 3", "handler = *", "clause = 3 : * : b = t1 + 1", "Y = []", "rule = none: the clause is about to be expanded", "step = 2", "t1 = 6",
	})
	c.equal(ask[stepSize](c, "notional/stepSize", stepSize{"microcode"}), stepSize{"microcode"})
	c.contains(string(c.event("notional/stepSize").Body), "microcode")
	var seen [][]string
	for c.top().Line == 2 {
		seen = append(seen, c.list("Machine"))
		c.do("next", object{"granularity": "statement"})
		c.awaitStop()
	}
	c.equal(seen[1][4], "rule = Magic Assignment")
	c.contains(seen[1][3], "t1, LookUp")
	c.evaluate("repl", ":goto 3") // so that the steps back have no trail to follow
	c.stopped("goto", 3)
	for i := len(seen) - 1; i >= 0; i-- {
		c.steps("stepBack", 2)
		c.equal(c.list("Machine"), seen[i])
	}
	c.equal(c.evaluate("repl", ":size line"), "Stepping by line.")
	c.steps("next", 3)
	c.refused("notional/stepSize", stepSize{"huge"}, "unknown step size")
	c.finish(0, "7\n")
}

func TestDisassemblyAndInstructionBreakpoints(t *testing.T) {
	c := stopAt(t, "a = 2\nb = a * 3 + 1\nprint(b)\n", 1)
	here := c.top().InstructionPointerReference
	listed := ask[dap.DisassembleResponseBody](c, "disassemble", object{"memoryReference": here, "instructionOffset": -1, "instructionCount": 50}).Instructions
	c.equal(len(listed), 50)
	c.equal([]string{listed[0].Instruction, listed[1].Address, listed[2].Instruction}, []string{"", here, "2 : * : t1 = a * 3"})
	c.do("setInstructionBreakpoints", object{"breakpoints": []object{{"instructionReference": here, "offset": 2}}})
	c.move("continue", "instruction breakpoint", 2)
	c.equal(c.top().InstructionPointerReference, listed[3].Address)
	c.refused("disassemble", object{"memoryReference": "0x1", "instructionCount": 1}, "unknown address")
}

func TestRestartFrame(t *testing.T) {
	c := stopAt(t, counter, 7)
	c.move("continue", "breakpoint", 7)
	c.do("restartFrame", object{"frameId": c.top().Id})
	c.stopped("restart", 4)
	c.is("by, count", "(2, 1)")
	c.do("restartFrame", object{"frameId": c.frames()[1].Id})
	c.stopped("restart", 1)
}

const effects = `
import random, time
name = input("Name? ")
luck = (random.random(), time.time())
with open("log.txt", "a") as log:
    log.write(name)
print(name, input())
done = True
`

func TestAReplayHasNoEffects(t *testing.T) {
	c := launch(t, effects, object{"stdin": "Ada\nL\n", "stopAtEnd": true})
	c.move("configurationDone", "end", 7)
	luck := c.evaluate("watch", "luck")
	c.steps("stepBack", 7, 6)
	c.move("reverseContinue", "entry", 1)
	c.move("continue", "end", 7)
	c.is("luck", luck)
	c.finish(0, "Name? Ada L\n")
	written, _ := os.ReadFile(filepath.Join(c.folder, "log.txt"))
	c.equal(string(written), "Ada")
}

func TestChangingThePastStartsANewFuture(t *testing.T) {
	c := launch(t, effects, object{"stdin": "Ada\nL\n", "stopAtEnd": true})
	c.move("configurationDone", "end", 7)
	c.breakAt(3)
	c.move("reverseContinue", "breakpoint", 3)
	c.equal(c.evaluate("repl", "name + '!'"), "'Ada!'")
	c.equal(c.printed["console"], "")
	c.do("setVariable", object{"variablesReference": c.find("Globals").VariablesReference, "name": "name", "value": "name * 2"})
	c.contains(c.printed["console"], "new future")
	c.evaluate("repl", "extra = [name]; print('hi')")
	c.move("continue", "end", 7)
	c.breakAt()
	c.move("reverseContinue", "entry", 1)
	c.move("continue", "end", 7)
	c.is("name, extra", "('AdaAda', ['AdaAda'])")
	c.finish(0, "Name? Ada L\nhi\nAdaAda L\n")
}

func TestGoingBackFromAnUncaughtException(t *testing.T) {
	c := launch(t, `
def mean(xs):
    count = len(xs)
    return sum(xs) / count
try:
    mean([])
finally:
    print("tidy")
`, nil)
	c.move("configurationDone", "exception", 3)
	c.equal(c.stop.Description, "ZeroDivisionError: division by zero")
	c.equal(c.list("Locals"), []string{"xs = [] @1", "count = 0"})
	info := ask[dap.ExceptionInfoResponseBody](c, "exceptionInfo", nil)
	c.equal([]string{info.ExceptionId, info.Description, string(info.BreakMode)}, []string{"ZeroDivisionError", "division by zero", "unhandled"})
	c.contains(info.Details.StackTrace, "line 5, in <module>")
	c.steps("stepBack", 3, 2)
	c.refused("exceptionInfo", nil, "not stopped at an exception")
	c.move("continue", "exception", 3)
	c.finish(1, "tidy\n")
	c.equal(strings.Count(c.printed["stderr"], "ZeroDivisionError: division by zero"), 1)
}

func TestNarrationOfLoopsErrorsAndExpressions(t *testing.T) {
	c := launch(t, "for n in [0]:\n    try:\n        1 / n\n    except ZeroDivisionError:\n        del n\nb = abs(len('a') - 3)\n", object{"narrate": true, "stopOnEntry": true})
	c.move("configurationDone", "entry", 1)
	for step := range 10 {
		if step == 6 {
			c.evaluate("repl", ":size expression")
		}
		c.do("next", nil)
		c.awaitStop()
	}
	c.equal(strings.Split(c.printed["console"], "\n"), []string{
		"The program is about to begin.",
		"`n` is bound to 0 in Globals.",
		"Nothing changes, and line 3 is next.",
		"`1 / n` raises ZeroDivisionError; the handler at line 4 takes over.",
		"The test of `ZeroDivisionError` succeeds, so line 5 is next.",
		"`n` is unbound in Globals.",
		"`[0]` has no more items, so the loop ends.",
		"`abs` is <built-in function abs>.",
		"`len('a')` is 1.",
		"`len('a') - 3` is -2.",
		"`b` is bound to 2 in Globals.",
		"",
	})
}

func TestNarration(t *testing.T) {
	c := launch(t, counter+"ys.append(3)\nif total > 5:\n    pass\ndone = 1\n", object{"narrate": true})
	c.breakAt(12)
	c.move("configurationDone", "breakpoint", 12)
	c.breakAt()
	for _, want := range []string{
		"`ys` in Globals now names the same list @1 as `xs`: nothing is copied.",
		"`bump` begins in a new environment #2, whose parent is `make_counter` #1, with `by` = 1.",
		"Nothing changes, and line 5 is next.",
		"`count` is nonlocal, so 1 is bound in `make_counter` #1.",
		"`result` is local, so 1 is bound in `bump` #2.",
		"`bump` #2 returns 1.",
		"", "", "", "",
		"`bump` #3 returns 3; `total` is bound to 3 in Globals.",
		`"3" is printed.`,
		"`ys.append(3)` changes list @1 in place, to [1, 2, 3].",
		"`total > 5` is false, so line 19 is next.",
	} {
		c.printed["console"] = ""
		c.do("stepIn", nil)
		if c.awaitStop(); want != "" {
			c.equal(c.printed["console"], want+"\n")
		}
	}
	c.evaluate("repl", ":narrate off")
	c.printed["console"] = ""
	c.evaluate("repl", ":why")
	c.stopped("step", 19)
	c.contains(c.printed["console"], "is false")
	c.finish(0, "3\n")
}

func TestTheConsoleDoesNotDisturbAnExpressionUnderWay(t *testing.T) {
	c := stopAt(t, "log = []\nfor k, v in enumerate('ab'): print(k, v, 'abcdef'[k::2])\n", 2)
	c.breakAt()
	for range 12 {
		c.do("next", object{"granularity": "instruction"})
		c.stopped("step", 2)
		c.is("'xyz'[::-1]", "'zyx'")
		c.evaluate("repl", "log += [j[::-1] for i, j in enumerate('xyz', 7)]")
	}
	c.finish(0, "0 a ace\n1 b bdf\n")
}
