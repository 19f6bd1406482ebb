package dap

import (
	"slices"
	"testing"

	"github.com/google/go-dap"
)

func TestScopesOfAClosure(t *testing.T) {
	c := stopAt(t, counter, 6)
	var names []string
	for _, scope := range c.scopes() {
		names = append(names, scope.Name)
	}
	c.equal(names, []string{"Locals", "make_counter", "Globals", "Heap"})
	c.equal(c.list("Heap"), []string{
		"@1 = <function make_counter()>", "@2 = <function make_counter.<locals>.bump(by)>", "@3 = [1, 2]",
		"make_counter #1 = returned, and kept alive by a closure",
	})
	c.equal(c.list("Locals"), []string{"by = 1", "result = ⊥"})
	c.equal(c.list("make_counter")[0], "count = 1")
	c.equal(c.list("Globals")[2:], []string{"xs = [1, 2] @3", "ys = [1, 2] @3"})
	c.equal(c.list("Heap", "@3"), []string{"[0] = 1", "[1] = 2", "(referred to by) = xs in Globals, ys in Globals"})
	c.equal(c.find("Globals", "bump", "(closure)", "count").Value, "1")
	c.equal(c.find("Globals", "xs", "[1]").EvaluateName, "xs[1]")
	c.move("reverseContinue", "entry", 1)
	c.move("continue", "breakpoint", 6)
	c.equal(c.find("Globals", "xs").Value, "[1, 2] @3")
}

func TestValuesOfEveryKind(t *testing.T) {
	c := stopAt(t, `
from collections import Counter, deque
from dataclasses import dataclass
class Node:
    def __init__(self):
        self.rest = self
class Loud:
    calls = 0
    def __repr__(self):
        Loud.calls += 1
        print("repr")
        return f"Loud({Loud.calls})"
class Endless:
    def __repr__(self):
        while True:
            pass
@dataclass
class Point:
    x: int
def walk():
    step = 7
    yield step
ring, node, walker = [1], Node(), walk()
ring.append(ring); next(walker)
others = Loud(), Loud(), Endless(), Point(1), Counter("aa"), deque([1]), {2}, (1.5,), b"x", 2**70, ValueError("v"), range(2)
print(Loud.calls)
`, 25)
	c.is("ring", "[1, [...]]")
	c.is("node", "Node(rest=Node(...))")
	c.is("others", "(Loud(1), Loud(1), Endless(), Point(x=1), Counter({'a': 2}), deque([1]), {2}, (1.5,), b'x', 1180591620717411303424, ValueError('v'), range(0, 2))")
	c.contains(c.find("Globals", "walker").Value, "<generator walk, waiting at line 21>")
	c.equal(c.find("Globals", "walker", "(frame)", "step").Value, "7")
	c.equal(c.find("Globals", "node", "rest", "rest").Value, c.find("Globals", "node").Value)
	c.equal(c.list("Globals", "others", "[4]"), []string{"['a'] = 2"})
	c.finish(0, "0\n")
}

func TestAMillionElementsArePaged(t *testing.T) {
	c := stopAt(t, "xs = list(range(10**6))\ntable = dict.fromkeys(range(2000))\ndel table[0]\npass\n", 4)
	xs := c.find("Locals", "xs")
	if c.equal(xs.IndexedVariables, 1_000_000); len(xs.Value) > 2*variableWidth {
		t.Errorf("the summary has %d bytes", len(xs.Value))
	}
	page := func(of dap.Variable, start int) []string {
		return rows(ask[dap.VariablesResponseBody](c, "variables", object{"variablesReference": of.VariablesReference, "filter": "indexed", "start": start, "count": 2}).Variables)
	}
	c.equal(page(xs, 999_999), []string{"[999999] = 999999"})
	c.equal(page(c.find("Locals", "table"), 1500), []string{"[1501] = None", "[1502] = None"})
	c.equal(c.list("Locals", "xs")[pageSize], "… = 999500 more")
	c.equal(c.list("Locals", "xs", "…")[0], "[500] = 500")
}

func TestWatchesNeverChangeTheRun(t *testing.T) {
	c := stopAt(t, "import random\nrandom.seed(1)\nxs = [1, 2]\nit = iter(xs)\nprint(xs, next(it), random.randrange(100))\n", 5)
	for range 2 {
		c.is("xs.pop(), xs, next(it), print('x'), random.randrange(100)", "(2, [1], 1, None, 17)")
	}
	c.refused("evaluate", object{"expression": "open('new.txt', 'w')", "context": "hover"}, "Read-only")
	c.refused("evaluate", object{"expression": "max(range(10**15))", "context": "hover"}, "ran too long")
	c.refused("evaluate", object{"expression": "xs = 1", "context": "watch"}, "SyntaxError")
	c.refused("evaluate", object{"expression": "xs[5]", "context": "watch"}, "IndexError: list index out of range")
	c.finish(0, "[1, 2] 1 17\n")
}

func TestEvaluationSeesAllThatTheFrameSees(t *testing.T) {
	c := stopAt(t, `
level = "global"
def outer():
    level, unused = "outer", 5
    class Safe:
        shelf = 2
        def peek(self, n):
            global level
            self.__key = n
            return n
    return Safe
outer()().peek(3)
`, 6, 9)
	c.is("shelf + unused", "7")
	c.equal(c.list("Locals"), []string{"shelf = 2"})
	c.move("continue", "breakpoint", 9)
	c.is("[n * k + unused for k in range(2)], (lambda: n)(), self.__key, level", "([5, 8], 3, 3, 'global')")
	c.equal(ask[dap.EvaluateResponseBody](c, "evaluate", object{"expression": "outer.__name__", "frameId": c.frames()[1].Id}).Result, "'outer'")
}

func TestAWatchOnAVariableWithoutAValueFailsAsTheProgramWould(t *testing.T) {
	c := stopAt(t, `
def outer():
    def inner():
        own = 1
        return own, free
    inner()
    free = 2
outer()
`, 3)
	c.refused("evaluate", object{"expression": "own", "context": "watch"}, "UnboundLocalError: cannot access local variable 'own'")
	c.refused("evaluate", object{"expression": "free", "context": "watch"}, "NameError: cannot access free variable 'free'")
}

func TestSettingValuesIsReplayed(t *testing.T) {
	c := stopAt(t, `
class P:
    pass
def f(n, p, xs, table):
    print(n, p.x, xs, table)
p = P(); p.x = 0
f(0, p, [0, (0,)], {"k": 0})
pass
`, 4, 7)
	set := func(value string, path ...string) string {
		parent := c.find("Locals", path[:len(path)-1]...).VariablesReference
		return ask[dap.SetVariableResponseBody](c, "setVariable", object{"variablesReference": parent, "name": path[len(path)-1], "value": value}).Value
	}
	c.equal([]string{set("n + 1", "n"), set("n + 1", "p", "x"), set("[3] @4", "xs", "[0]"), set("4", "table", "['k']")}, []string{"1", "2", "[3]", "4"})
	c.equal(ask[dap.SetExpressionResponseBody](c, "setExpression", object{"expression": "table['z']", "value": "5"}).Value, "5")
	c.refused("setVariable", object{"variablesReference": c.find("Locals", "xs", "[1]").VariablesReference, "name": "[0]", "value": "1"}, "TypeError")
	c.refused("setVariable", object{"variablesReference": c.find("Locals").VariablesReference, "name": "n", "value": "1 +"}, "SyntaxError")
	c.move("continue", "breakpoint", 7)
	c.move("reverseContinue", "breakpoint", 4)
	c.is("n, p.x, xs, table", "(1, 2, [[3], (0,)], {'k': 4, 'z': 5})")
	c.breakAt()
	c.finish(0, "1 2 [[3], (0,)] {'k': 4, 'z': 5}\n")
}

func TestCompletions(t *testing.T) {
	c := stopAt(t, counter, 6)
	complete := func(text string) (labels []string) {
		for _, item := range ask[dap.CompletionsResponseBody](c, "completions", object{"text": text + ")", "column": len(text) + 1}).Targets {
			labels = append(labels, item.Label)
		}
		return labels
	}
	c.equal(complete("print(cou"), []string{"count"})
	c.equal(complete("len([xs][0].app"), []string{"append"})
	c.equal(complete(":wa"), []string{"watch"})
	c.equal(slices.Contains(complete("so"), "sorted"), true)
}
