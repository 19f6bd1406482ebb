package vm

import "unsafe"

// The fast engine's ways to read operands, bind results and make values.

func (f *Frame) operands(in *instruction) (Value, Value) {
	return *f.at(in.aIn, in.a), *f.at(in.bIn, in.b)
}

func (f *Frame) read(operand *Operand) Value { return *f.at(operand.base, operand.offset) }

func (f *Frame) instruction() *instruction { return f.first.after(f.PC * instructionSize) }

// fetch copies a clause's far operands into the frame, and gives the instruction that reads them there.
func (f *Frame) fetch(clause *Clause) *instruction {
	for i := range clause.Args {
		if operand := &clause.Args[i]; operand.Place == Block {
			*f.at(inSlots, operand.offset) = *f.inBlock(operand)
		} else if operand.isFar() {
			*f.at(inSlots, operand.offset) = *f.enclosing(operand)
		}
	}
	return &clause.afterFetch[0]
}

// standIn is the builtin in a slot, or ⊥ if that is -1.
func (f *Frame) standIn(slot int16) Value {
	if slot < 0 {
		return Value{}
	}
	return f.Code.Globals.Builtins.Values[slot]
}

// store binds an instruction's target, and gives the next instruction.
func (f *Frame) store(in *instruction, value Value) *instruction {
	*f.at(in.targetIn, in.target) = value
	return in.after(instructionSize)
}

// indexIn counts a negative index from the end. The result is out of range if the index is.
func indexIn(items []Value, index Value) uint64 {
	return index.word + uint64(index.Int()>>63&int64(len(items)))
}

// gatherAndEvaluate is the part of Execute that computes a value, for a clause without indirect operands.
func (m *Machine) gatherAndEvaluate(f *Frame, clause *Clause) (_ Value, err error) {
	operands := clause.Args
	args := f.Slots[f.Code.scratch:][:len(operands)]
	for i := range operands {
		arg := f.read(&operands[i])
		if !arg.IsBound() && operands[i].Place == Global {
			arg = f.Code.Globals.builtin(int(operands[i].Index))
		}
		if !arg.IsBound() {
			if arg, err = m.LookUp(f, &operands[i]); err != nil {
				return Value{}, err
			}
		}
		args[i] = arg
	}
	return m.evaluate(f, clause, args)
}

// makeTuple is ⊥ if an operand is.
func (m *Machine) makeTuple(f *Frame, in *instruction) Value {
	operands := in.clause.Args
	items := make([]Value, 0, 4)
	for i := range operands {
		if items = append(items, f.read(&operands[i])); !items[i].IsBound() {
			return Value{}
		}
	}
	return m.NewTuple(items...)
}

// makeList is ⊥ if an operand is.
func (m *Machine) makeList(f *Frame, in *instruction) Value {
	operands := in.clause.Args
	list, items := withValues[List](len(operands))
	for i := range operands {
		if items[i] = f.read(&operands[i]); !items[i].IsBound() {
			return Value{}
		}
	}
	list.Header, list.Items = m.NewHeader(), items[:len(items):len(items)]
	return Ref(list)
}

// makeClosure must stay a call, for the reason that run gives.
//
//go:noinline
func (m *Machine) makeClosure(f *Frame, in *instruction) Value { return Ref(m.define(f, in.clause)) }

// position is where the engine is while it waits for a call.
type position struct {
	frame *Frame
	in    *instruction
}

func (p *position) save(m *Machine, f *Frame, in *instruction, steps int64) {
	p.frame, p.in, f.PC, m.Steps = f, in, in.pc, steps
}

func (in *instruction) after(bytes int32) *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(in), bytes))
}
