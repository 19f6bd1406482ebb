package vm

import "unsafe"

// The fast engine's shortcuts. Each gives up, leaving the clause to Execute, on meeting an unbound name.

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

// pushPlainCall pushes the frame of a call that passes a closure its first parameters, or returns nil.
func (m *Machine) pushPlainCall(f *Frame, args []Operand, function *Closure, self Value) *Frame {
	code, depth := function.Code, m.Depth
	missing := code.plainArity - len(args)
	if self.IsBound() {
		missing--
	}
	if uint(missing) > uint(len(function.Defaults)) || uint(depth) >= uint(len(m.pool)) || depth >= m.MaxDepth || m.pool[depth] == nil {
		return nil
	}
	callee := m.pool[depth]
	if callee.Closure != function || !code.reusesSlots {
		return m.pushOtherCall(f, args, function, self, missing)
	}
	slot := callee.at(inSlots, 0)
	if self.IsBound() {
		*slot, slot = self, slot.following()
	}
	for i := range args {
		if *slot = f.read(&args[i]); !slot.IsBound() {
			return nil
		}
		slot = slot.following()
	}
	for ; missing > 0; missing-- {
		*slot, slot = function.Defaults[len(function.Defaults)-missing], slot.following()
	}
	for range code.Locals - code.plainArity {
		*slot, slot = Value{}, slot.following()
	}
	m.Environments++
	callee.PC, callee.ID = 0, m.Environments
	callee.Caller, callee.exit, m.Top, m.Depth = f, toClause, callee, depth+1
	return callee
}

// following is the next slot. A frame always has one after its named slots.
func (v *Value) following() *Value { return (*Value)(unsafe.Add(unsafe.Pointer(v), valueSize)) }

// pushOtherCall is the rest of pushPlainCall where the frame last ran something else, or needs a new environment.
func (m *Machine) pushOtherCall(f *Frame, args []Operand, function *Closure, self Value, missing int) *Frame {
	callee, environments := m.pool[m.Depth], m.Environments
	m.prepare(callee, function)
	slot := callee.at(inSlots, 0)
	if self.IsBound() {
		*slot, slot = self, slot.following()
	}
	for i := range args {
		if *slot = f.read(&args[i]); !slot.IsBound() {
			m.Environments = environments
			return nil
		}
		slot = slot.following()
	}
	for ; missing > 0; missing-- {
		*slot, slot = function.Defaults[len(function.Defaults)-missing], slot.following()
	}
	m.push(callee, toClause)
	return callee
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

//go:noinline
func (m *Machine) makeClosure(f *Frame, in *instruction) Value { return Ref(m.define(f, in.clause)) }
