package vm

// The fast engine's shortcuts. Each gives up, leaving the clause to Execute, on meeting an unbound name.

func (f *Frame) operands(in *instruction) (Value, Value) {
	return *f.at(in.aIn, in.a), *f.at(in.bIn, in.b)
}

func (f *Frame) read(operand *Operand) Value { return *f.at(operand.base, operand.offset) }

func (c *Clause) passesOne() bool { return len(c.Args) == 2 && c.Keywords == nil }

// fetch copies a clause's far operands into the frame, and gives the instruction that reads them there.
func (f *Frame) fetch(clause *Clause) *instruction {
	for i := range clause.Args {
		if operand := &clause.Args[i]; operand.isFar() {
			*f.at(inSlots, operand.offset) = *f.Cell(operand)
		}
	}
	return &clause.afterFetch[0]
}

// builtin is what stands in for an unbound operand, or ⊥.
func (f *Frame) builtin(in base, offset uint32) Value {
	if in != inGlobals {
		return Value{}
	}
	return f.Code.Globals.builtin(int(offset / valueSize))
}

func (v Value) items() []Value {
	object := v.Object()
	if list, ok := object.(*List); ok {
		return list.Items
	}
	if tuple, ok := object.(*Tuple); ok {
		return tuple.Items
	}
	return nil
}

func itemAt(items []Value, index int64) *Value {
	if index < 0 {
		index += int64(len(items))
	}
	if uint64(index) < uint64(len(items)) {
		return &items[index]
	}
	return nil
}

// method is the function that the site remembers for a receiver, or ⊥.
func (s *Site) method(receiver Value) Value {
	switch {
	case receiver.tag() < tagCount:
	case receiver.word == s.kind:
		return s.kindMethod
	case receiver.word != recordKind:
	case (*Record)(receiver.pointer).Shape == s.shapes[0].shape:
		return s.shapes[0].method
	case (*Record)(receiver.pointer).Shape == s.shapes[1].shape:
		return s.shapes[1].method
	}
	return Value{}
}

var recordKind = Ref(new(Record)).word

// pushPlainCall pushes the frame of a call that passes a closure exactly its parameters, or returns nil.
func (m *Machine) pushPlainCall(f *Frame, in *instruction) *Frame {
	function, ok := f.at(in.aIn, in.a).Object().(*Closure)
	if !ok || m.Depth >= len(m.pool) || m.Depth >= m.MaxDepth {
		return nil
	}
	callee, code, args := m.pool[m.Depth], function.Code, in.clause.Args[1:]
	var self Value
	next := 0
	if in.clause.Receiver {
		if self = *f.at(inSlots, in.a+valueSize); self.IsBound() {
			next = 1
		}
	}
	if callee == nil || next+len(args) != code.plainArity || in.clause.Keywords != nil {
		return nil
	}
	environments := m.Environments
	if callee.Closure == function && !code.Captured && !code.Module {
		m.Environments++
		callee.PC, callee.ID = 0, m.Environments
		for slot := code.plainArity; slot < code.Locals; slot++ {
			callee.Slots[slot] = Value{}
		}
	} else {
		m.prepare(callee, function)
	}
	slots := callee.Slots
	if next == 1 {
		slots[0] = self
	}
	for i := range args {
		arg := f.read(&args[i])
		if !arg.IsBound() {
			m.Environments = environments
			return nil
		}
		slots[next+i] = arg
	}
	callee.Caller, callee.exit = f, toClause
	m.Top = callee
	m.Depth++
	return callee
}

// call makes any other call.
func (m *Machine) call(f *Frame, in *instruction) error {
	clause := in.clause
	callee, operands := *f.at(in.aIn, in.a), clause.Args[1:]
	if !callee.IsBound() {
		callee = f.builtin(in.aIn, in.a)
	}
	args := f.Slots[f.Code.scratch:][:len(operands)]
	for i := range operands {
		arg := f.read(&operands[i])
		if !arg.IsBound() {
			if arg = f.builtin(operands[i].base, operands[i].offset); !arg.IsBound() {
				return m.Execute()
			}
		}
		args[i] = arg
	}
	var self, result Value
	var err error
	if clause.Receiver {
		self = *f.at(inSlots, in.a+valueSize)
	}
	switch object := callee.Object(); {
	case object == nil:
		return m.Execute()
	case isA[Method](object) || isA[Closure](object):
		result, err = m.Invoke(callee, self, args, clause.Keywords)
	default:
		result, err = m.Runtime.Call(callee, self, args, clause.Keywords)
	}
	return m.concludeDirectly(f, in, result, err)
}

func (m *Machine) applyMagic(f *Frame, in *instruction) error {
	clause := in.clause
	a, b := f.operands(in)
	if !a.IsBound() || !b.IsBound() {
		return m.Execute()
	}
	var c Value
	switch len(clause.Args) {
	case 1:
		b = Value{}
	case 3:
		if c = f.read(&clause.Args[2]); !c.IsBound() {
			return m.Execute()
		}
	}
	result, err := clause.Magic.Apply(m, a, b, c)
	return m.concludeDirectly(f, in, result, err)
}

func (m *Machine) retrieveUncached(f *Frame, in *instruction) error {
	object := *f.at(in.aIn, in.a)
	if !object.IsBound() {
		return m.Execute()
	}
	result, err := m.retrieve(f, in.clause, object)
	return m.concludeDirectly(f, in, result, err)
}

func (m *Machine) makeTuple(f *Frame, in *instruction) error {
	args := in.clause.Args
	for i := range args {
		if !f.read(&args[i]).IsBound() {
			return m.Execute()
		}
	}
	tuple := m.BlankTuple(len(args))
	for i := range args {
		tuple.Items[i] = f.read(&args[i])
	}
	return m.concludeDirectly(f, in, Ref(tuple), nil)
}

// concludeDirectly is conclude for an instruction whose target is not indirect.
func (m *Machine) concludeDirectly(f *Frame, in *instruction, result Value, err error) error {
	if err == nil && m.Top == f {
		*f.at(in.targetIn, in.target) = result
		f.PC++
	}
	return err
}
