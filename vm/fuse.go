package vm

// mostFused is how many of the instructions after it one may carry out.
const mostFused = 16

// fuse lets an instruction carry out those that always follow it, unless one is trapped.
func (c *Code) fuse(pc int) {
	if op := c.instructions[pc].op; op == opcode(Unpack) {
		c.fuseUnpack(pc)
	} else if op.isTest() {
		c.fuseTest(pc)
	}
}

// fuseUnpack takes in the clauses that read each item in turn.
func (c *Code) fuseUnpack(pc int) {
	unpack := &c.instructions[pc]
	constant := func(in *instruction) int64 {
		if in.bIn != inConstants || !c.Constants[in.b/valueSize].IsInt() {
			return -1
		}
		return c.Constants[in.b/valueSize].Int()
	}
	count := int(constant(unpack))
	if unpack.jump = 0; count < 1 || count > mostFused || pc+count >= len(c.instructions) {
		return
	}
	for i := range count {
		read := &c.instructions[pc+1+i]
		fromTuple := read.op == opcode(Index) && read.aIn == unpack.targetIn && read.a == unpack.target
		if !fromTuple || constant(read) != int64(i) || read.targetIn == read.aIn && read.target == read.a {
			return
		}
	}
	unpack.jump = int32(count+1) * instructionSize
}

// fuseTest takes in the branch on the test's result.
func (c *Code) fuseTest(pc int) {
	test := &c.instructions[pc]
	test.jump = 0
	if pc+1 < len(c.instructions) {
		if branch := &c.instructions[pc+1]; branch.op == opGotoIfNot && branch.aIn == test.targetIn && branch.a == test.target {
			test.jump = branch.jump + instructionSize
		}
	}
}
