package dap

import (
	"os"
	"testing"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/matlab"
)

func loaderOf(language vm.Language) func(vm.Host, string, vm.Options) (*vm.Machine, vm.Program, error) {
	return func(system vm.Host, path string, options vm.Options) (*vm.Machine, vm.Program, error) {
		saved, err := os.ReadFile(path)
		if err != nil {
			return nil, nil, err
		}
		m := vm.New(system)
		program, err := language.Load(m, source.New(path, string(saved)), options)
		return m, program, err
	}
}

const matrices = `
A = zeros(2, 2);
B = A;
for k = 1:3
  A(k) = twice(k);
end
fprintf('%d\n', sum(A(:)) + other(1));
function y = twice(x)
  y = 2 * x;
end
`

func launchMatlab(t *testing.T, stepping string) *client {
	t.Parallel()
	c := connect(t, Config{Load: loaderOf(matlab.Language{})})
	c.write("other.m", "function y = other(x)\n  y = x;\nend\n")
	c.path = c.write("main.m", matrices)
	c.do("initialize", nil)
	c.event("initialized")
	c.do("launch", object{"program": c.path, "stepping": stepping})
	return c
}

func TestMatlabConversation(t *testing.T) {
	c := launchMatlab(t, "line")
	c.breakWith(object{"line": 8, "condition": "x == 2"})
	c.move("configurationDone", "breakpoint", 8)
	c.equal(c.list("Locals"), []string{"x = 2", "y = ⊥"})
	c.is("twice(x) + numel([x x])", "6")
	c.breakAt(6)
	c.steps("next", 9)
	c.steps("stepBack", 8)
	c.move("continue", "breakpoint", 6)
	c.is("A", "[2 6; 4 0]")
	c.is("B", "[0 0; 0 0]")
	c.equal(c.find("Globals", "A").Type, "2×2 double")
	c.equal(c.list("Globals", "A"), []string{"(1,1) = 2", "(1,2) = 6", "(2,1) = 4", "(2,2) = 0"})

	c.watch(c.find("Globals").VariablesReference, "A")
	for _, turn := range []string{"3", "2"} { // neither of these turns makes a new array
		c.move("reverseContinue", "data breakpoint", 4)
		c.is("k", turn)
	}
	c.do("setDataBreakpoints", object{"breakpoints": []object{}})
	c.move("continue", "breakpoint", 6)
	c.do("setVariable", object{"variablesReference": c.find("Globals", "A").VariablesReference, "name": "(2,2)", "value": "k * 10"})
	c.evaluate("repl", "A(1) = 100")
	c.steps("stepIn", 2)
	c.equal(c.top().Source.Name, "other.m")
	c.finish(0, "141\n")
}

func TestMatlabStepsBackAtEverySize(t *testing.T) {
	for _, size := range []string{"line", "expression", "label", "microcode"} {
		t.Run(size, func(t *testing.T) {
			c := launchMatlab(t, size)
			c.breakAt(4)
			c.move("configurationDone", "breakpoint", 4)
			c.breakAt()
			for range 8 {
				c.do("stepIn", nil)
				c.awaitStop()
			}
			c.breakAt(6)
			c.move("continue", "breakpoint", 6)
			c.do("stepBack", nil)
			c.awaitStop()
			c.breakAt(1)
			c.move("reverseContinue", "breakpoint", 1)
			c.is("exist('A')", "0")
			c.breakAt()
			c.finish(0, "13\n")
		})
	}
}
