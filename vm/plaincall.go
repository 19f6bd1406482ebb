package vm

import "unsafe"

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
	callee := m.pool[depth] // as the last call at this depth left it, which was mostly of the same function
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
