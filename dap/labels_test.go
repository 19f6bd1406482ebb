package dap

import (
	"testing"

	"notional/vm/python"
)

const increment = `
10 : * : one = 1
20 : * : inc = def inc(n) = {
  30 : * : add = n.__add__
  40 : * : sum = add(one)
  50 : * : return sum
}
60 : * : two = inc(one)
70 : * : out = print(two)
`

func TestLabelProgramConversation(t *testing.T) {
	t.Parallel()
	c := connect(t, Config{Load: loaderOf(python.Labels{})})
	c.path = c.write("main.lbl", increment)
	c.do("initialize", nil)
	c.event("initialized")
	c.do("launch", object{"program": c.path, "stepping": "label"})
	c.equal(c.breakAt(4)[0].Verified, true)
	c.move("configurationDone", "breakpoint", 4)
	c.breakAt()
	c.equal(c.find("Locals", "n").Value, "1")
	c.equal(c.find("Globals", "one").Value, "1")
	c.equal(c.list("Machine")[:3], []string{"label = 40", "handler = *", "clause = 40 : * : sum = add(one)"})
	c.steps("next", 5)
	c.equal(c.find("Locals", "sum").Value, "2")
	c.is("sum + n", "3")
	c.steps("stepBack", 4, 3, 7)

	c.do("notional/stepSize", stepSize{"microcode"})
	var seen [][]string
	for c.top().Line == 7 {
		seen = append(seen, c.list("Machine"))
		c.do("stepIn", nil)
		c.awaitStop()
	}
	c.equal(c.top().Line, 3)
	c.contains(seen[1][3], "inc, LookUp, one, LookUp, GetCall 1, Convert 1")
	for i := len(seen) - 1; i >= 0; i-- {
		c.steps("stepBack", 7)
		c.equal(c.list("Machine"), seen[i])
	}
	c.finish(0, "2\n")
}
