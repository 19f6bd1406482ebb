package vm

// guard lets the engine pass a trap without the Monitor, as a breakpoint with a false condition must to be cheap.
type guard struct {
	passes func(*Frame) bool
	// detour is the trapped instruction as it was, then the ways back to the next clause and to its jump's.
	detour [3]instruction
}

// SetGuard makes the engine ignore a clause's trap whenever passes, which
// must change nothing, reports true. It holds until the next SetTrap there.
func (c *Code) SetGuard(pc int, passes func(*Frame) bool) {
	original := c.encode(int32(pc))
	if original.op == opGoto || original.op == opGotoIfNot {
		original.jump = 2 * instructionSize
	} else {
		original.jump = 0 // no shortcut can be taken from outside the code
	}
	clause := &c.Clauses[pc]
	clause.guard = &guard{passes, [...]instruction{original, {op: opRejoin, pc: int32(pc) + 1}, {op: opRejoin, pc: clause.Jump}}}
}

// detour is the instruction to go on with if the top frame's trap can be passed, or nil.
func (m *Machine) detour(in *instruction) *instruction {
	if guard := in.clause.guard; guard != nil && guard.passes(m.Top) {
		return &guard.detour[0]
	}
	return nil
}
