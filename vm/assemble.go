package vm

import (
	"math"
	"slices"
	"unsafe"
)

// instruction is a clause as the fast engine reads it; instructions and clauses are one to one.
// An operand is a byte offset from one of the frame's bases.
type instruction struct {
	op                      opcode
	targetIn, aIn, bIn, cIn base
	count                   uint8 // of the operands, up to manyOperands; b is a again if there is only one
	negated                 bool  // of NotEqual, NotIdentical and Not
	target, a, b, c         uint32
	pc                      int32
	jump                    int32  // in bytes; on a test or Unpack, where what is fused with it leads; on Next, to its handler
	aBuiltin, cBuiltin      int16  // the slots of the builtins that stand in for a and c, or -1
	scratch                 uint32 // the offset of the frame's room for gathered arguments
	clause                  *Clause
	site                    *Site
	apply                   func(m *Machine, a, b, c Value) (Value, error)
}

const manyOperands = 4

// base is the byte offset of a pointer in Frame.bases.
type base uint8

const baseSize = base(unsafe.Sizeof(unsafe.Pointer(nil)))

const (
	inSlots base = iota * baseSize
	inConstants
	inGlobals
	inParent
	indirect // only Machine.Load and Machine.Store can reach it
)

type opcode uint8

// Below opGeneral, an opcode is the Primitive of the same number.
const (
	opGeneral opcode = iota + opcode(Unpack) + 1
	opTrap
	opRejoin // ends a guard's detour; it is no step
	opFetch
	opPass
	opCopy
	opPair
	opTuple
	opList
	opDef // without defaults
	opRetrieve
	opRetrieveMethod
	opCall       // without keywords
	opCallMethod // the same, with a Receiver
	opUnary      // a magic function of one operand
	opBinary
	opTernary
	opGather // any other clause that computes a value
	opYield
	opReturn
	opGoto
	opGotoIfNot

	// opMask is above every opcode, and lets the compiler drop the bounds check of the engine's switch.
	opMask opcode = 63
)

func (op opcode) isTest() bool { return opcode(Less) <= op && op <= opcode(Not) }

const (
	valueSize       = uint32(unsafe.Sizeof(Value{}))
	instructionSize = int32(unsafe.Sizeof(instruction{}))
)

// Assemble readies finished code, but not the functions in it, for the fast engine.
func (c *Code) Assemble() {
	widest := 1 // also the slot that takes dropped values
	fetched := 0
	for i := range c.Clauses {
		widest = max(widest, len(c.Clauses[i].Args))
		if fetches(&c.Clauses[i]) {
			fetched = max(fetched, len(c.Clauses[i].Args))
		}
	}
	c.scratch = c.Locals + c.Temporaries
	c.fetched = c.scratch + widest
	c.slots = c.fetched + fetched
	c.plainArity, c.reusesSlots = -1, !c.Captured && !c.Module
	if c.Positional == len(c.Parameters) && !c.Generator {
		c.plainArity = c.Positional
	}
	c.instructions = make([]instruction, len(c.Clauses))
	for pc := range c.Clauses {
		c.instructions[pc] = c.encode(int32(pc))
	}
	for pc := range c.Clauses {
		c.fuse(pc)
	}
}

// SetTrap makes the engine tell the Monitor each time that it reaches a clause, or stop doing so.
// Only the goroutine that runs the machine may call it.
func (c *Code) SetTrap(pc int, on bool) {
	c.instructions[pc], c.Clauses[pc].guard = c.encode(int32(pc)), nil
	if on {
		c.instructions[pc].op = opTrap
	}
	for before := max(pc-mostFused, 0); before <= pc; before++ {
		c.fuse(before)
	}
}

func (c *Code) locate(operand *Operand) (base, uint32) {
	offset := uint32(operand.Index) * valueSize
	switch operand.Place {
	case Nowhere:
		return inSlots, uint32(c.scratch) * valueSize
	case Local:
		return inSlots, offset
	case Temporary:
		return inSlots, uint32(c.Locals)*valueSize + offset
	case Constant:
		return inConstants, offset
	case Global:
		return inGlobals, offset
	case Enclosing:
		if operand.Depth == 0 {
			return inParent, offset
		}
	}
	return indirect, 0
}

func (c *Code) encode(pc int32) instruction {
	clause := &c.Clauses[pc]
	in := instruction{
		op: opcodeOf(clause), count: uint8(min(len(clause.Args), manyOperands)), pc: pc,
		aBuiltin: -1, cBuiltin: -1, scratch: uint32(c.scratch) * valueSize, clause: clause, site: clause.Site,
	}
	if clause.Magic != nil {
		primitive := clause.Magic.Primitive
		in.apply, in.negated = clause.Magic.Apply, primitive == NotEqual || primitive == NotIdentical || primitive == Not
	}
	if clause.Directive == Goto || clause.Directive == GotoIfNot {
		in.jump = (clause.Jump - pc) * instructionSize
	}
	if in.op == opcode(Next) && clause.Handler != NoHandler && c.Clauses[clause.Handler].Target.Place == Temporary {
		in.jump = (clause.Handler - pc) * instructionSize
	}
	if in.targetIn, in.target = c.locate(&clause.Target); in.targetIn == indirect {
		in.op = opGeneral
	}
	far := fetches(clause)
	for i := range clause.Args {
		operand := &clause.Args[i]
		if operand.base, operand.offset = c.locate(operand); operand.base == indirect && far {
			operand.base, operand.offset = inSlots, uint32(c.fetched+i)*valueSize
		}
		switch {
		case operand.base == indirect:
			in.op = opGeneral
		case i == 0:
			in.aIn, in.a = operand.base, operand.offset
			in.bIn, in.b = in.aIn, in.a
			in.aBuiltin = c.standInSlot(operand)
		case i == 1:
			in.bIn, in.b = operand.base, operand.offset
		case i == 2:
			in.cIn, in.c, in.cBuiltin = operand.base, operand.offset, c.standInSlot(operand)
		}
	}
	if far && in.op != opGeneral {
		clause.afterFetch = &[...]instruction{in, {op: opRejoin, pc: pc + 1}}
		in.op = opFetch
	}
	return in
}

func (c *Code) standInSlot(operand *Operand) int16 {
	if operand.Place != Global || c.Globals == nil || c.Globals.table == nil || int(operand.Index) >= len(c.Globals.table.builtinSlots) {
		return -1
	} else if slot := c.Globals.table.builtinSlots[operand.Index]; slot <= math.MaxInt16 {
		return int16(slot)
	}
	return -1
}

// fetches reports whether a clause reads variables that no base reaches, and is worth copying them into the frame for.
func fetches(clause *Clause) bool {
	if clause.Directive == GotoIfNot || clause.Directive == CallMagic && clause.Magic.Primitive == Next || len(clause.Args) > 3 {
		return false
	}
	return slices.ContainsFunc(clause.Args, func(operand Operand) bool { return operand.isFar() }) &&
		!slices.ContainsFunc(clause.Args, func(operand Operand) bool { return operand.Place == Dynamic })
}

func (o *Operand) isFar() bool { return o.Place == Block || o.Place == Enclosing && o.Depth > 0 }

func opcodeOf(clause *Clause) opcode {
	switch clause.Directive {
	case Pass:
		return opPass
	case Copy:
		return opCopy
	case MakeTuple:
		if len(clause.Args) == 2 {
			return opPair
		}
		return opTuple
	case Retrieve:
		if clause.Receiver {
			return opRetrieveMethod
		}
		return opRetrieve
	case MakeList:
		return opList
	case Def:
		if len(clause.Args) > 0 {
			return opGather
		}
		return opDef
	case Call:
		if len(clause.Keywords) > 0 {
			return opGather
		} else if clause.Receiver {
			return opCallMethod
		}
		return opCall
	case Return:
		return opReturn
	case Goto:
		return opGoto
	case GotoIfNot:
		return opGotoIfNot
	case CallMagic:
		switch magic := clause.Magic; {
		case magic == YieldMagic:
			return opYield
		case magic.ApplyAll != nil || len(clause.Args) == 0 || len(clause.Args) > 3:
		case magic.Primitive != NoPrimitive && magic.Primitive.operands() == len(clause.Args):
			return opcode(magic.Primitive)
		default:
			return opUnary + opcode(len(clause.Args)-1)
		}
		return opGather
	}
	return opGeneral
}

func (p Primitive) operands() int {
	switch p {
	case Truth, Not, Next, EndLoop:
		return 1
	case SetIndex:
		return 3
	}
	return 2
}
