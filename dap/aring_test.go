package dap

import (
	"testing"

	"github.com/google/go-dap"

	"notional/vm/aring"
)

func launchAring(t *testing.T, program string, arguments object) *client {
	t.Parallel()
	c := connect(t, Config{Load: loaderOf(aring.Language{})})
	c.path = c.write("main.aa", program)
	c.do("initialize", nil)
	c.event("initialized")
	arguments["program"] = c.path
	c.do("launch", arguments)
	return c
}

func (c *client) scopeNames() (names []string) {
	for _, scope := range c.scopes() {
		names = append(names, scope.Name)
	}
	return names
}

const aringAccount = `
class Account(int balance) {
    void add(int amount) {
        balance += amount;
    }
}
int main() {
    Account a = new Account(10);
    const int x = 1;
    double rate = 0.5;
    for (int i = 0; i < 2; i++) {
        int x = x + i + 4;
        a.add(x);
        x = 0;
    }
    var peek = () => a.balance + x;
    peek();
}
`

func TestAringBlocksAreEnvironments(t *testing.T) {
	c := launchAring(t, aringAccount, object{})
	c.breakAt(11)
	c.move("configurationDone", "breakpoint", 11)
	c.equal(c.scopeNames(), []string{"Locals", "block #1.2", "for #1.1", "main #1", "Globals", "Heap"})
	c.equal(c.list("block #1.2"), []string{"x = ⊥"})
	c.is("x", "1") // the inner one is not declared yet
	c.steps("next", 12)
	c.is("x", "5")
	c.is("(x / 2, rate * x, \"n\" + i)", `(2, 2.5, "n0")`)
	c.steps("stepIn", 3)
	c.is("balance + amount", "15")
	c.steps("stepBack", 12, 11)
	c.move("continue", "breakpoint", 11)
	c.equal(c.list("block #1.2"), []string{"x = ⊥"}) // not what the last turn left
	c.equal(c.list("main #1", "a"), []string{"balance = 15"})
	c.breakAt(15)
	c.move("continue", "breakpoint", 15)
	c.breakAt()
	c.steps("next", 16)
	c.steps("stepIn", 15)
	c.is("a.balance + x", "22")
	c.finish(0, "22\n")
}

func TestAringDataBreakpoints(t *testing.T) {
	c := launchAring(t, aringAccount, object{})
	c.breakAt(12)
	c.move("configurationDone", "breakpoint", 12)
	c.breakAt()
	c.watch(c.find("main #1", "a").VariablesReference, "balance")
	c.move("continue", "data breakpoint", 3)
	c.contains(c.stop.Description, "from 10 to 15")
	c.move("continue", "data breakpoint", 3)
	c.contains(c.stop.Description, "from 15 to 21")
	c.move("reverseContinue", "data breakpoint", 3)
	c.steps("stepOut", 13)
	c.watch(c.find("for #1.1").VariablesReference, "i")
	c.move("reverseContinue", "data breakpoint", 10)
	c.contains(c.stop.Description, "to 0")
}

func TestAringConsoleKeepsToTheTypes(t *testing.T) {
	c := launchAring(t, aringAccount, object{})
	c.breakWith(object{"line": 12, "condition": "i == 1"})
	c.move("configurationDone", "breakpoint", 12)
	c.is("x", "6")
	c.refused("evaluate", object{"expression": `x = "s"`, "context": "repl", "frameId": c.top().Id}, "has type int")
	c.refused("evaluate", object{"expression": "1 / (i - 1)", "context": "watch", "frameId": c.top().Id}, "DivideByZero")
	set := func(name, value string) object {
		return object{"variablesReference": c.find("main #1").VariablesReference, "name": name, "value": value}
	}
	c.refused("setVariable", set("x", "2"), "cannot be changed")
	c.refused("setVariable", set("rate", "true"), "does not fit double")
	c.equal(ask[dap.SetVariableResponseBody](c, "setVariable", set("rate", "2")).Value, "2.0")
	c.evaluate("repl", "int ten = 10; x = ten * ten")
	c.finish(0, "116\n")
}

func TestAringStepsBackAtEverySize(t *testing.T) {
	for _, size := range []string{"line", "expression", "label", "microcode"} {
		t.Run(size, func(t *testing.T) {
			c := launchAring(t, aringAccount, object{"stepping": size})
			c.breakAt(12)
			c.move("configurationDone", "breakpoint", 12)
			c.breakAt()
			for range 4 {
				before := c.top()
				for _, command := range []string{"next", "stepBack"} {
					c.do(command, object{"threadId": threadID})
					c.awaitStop()
				}
				after := c.top()
				c.equal([]any{after.Name, after.Line, after.Column}, []any{before.Name, before.Line, before.Column})
				c.do("next", object{"threadId": threadID})
				c.awaitStop()
			}
			c.finish(0, "22\n")
		})
	}
}

func TestAringStopsAtAnUncaughtFault(t *testing.T) {
	c := launchAring(t, "int[] a = new int[2];\nint i = 2;\na[i];\n", object{})
	c.do("setExceptionBreakpoints", object{"filters": []string{"uncaught"}})
	c.move("configurationDone", "exception", 3)
	c.contains(ask[dap.ExceptionInfoResponseBody](c, "exceptionInfo", object{"threadId": threadID}).ExceptionId, "IndexOutOfRange")
	c.is("#a", "2")
	c.finish(1, "")
}
