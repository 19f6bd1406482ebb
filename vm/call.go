package vm

import "slices"

// maxReentries bounds the Go stack that builtins calling back into the program can use.
const maxReentries = 12_000

// open makes the frame of a call, with its arguments bound, without pushing it.
// Self, unless it is ⊥, comes before args; the last of args are named by keywords.
func (m *Machine) open(function *Closure, self Value, args []Value, keywords []string) (*Frame, error) {
	code := function.Code
	if code.postponed != nil {
		code.Complete()
	}
	var f *Frame
	if code.Generator {
		f = m.generatorFrame(code)
	} else {
		if m.Depth >= m.MaxDepth {
			return nil, m.Runtime.TooDeep()
		}
		for m.Depth >= len(m.pool) {
			m.pool = append(m.pool, nil)
		}
		if f = m.pool[m.Depth]; f == nil {
			f = newFrame(code)
			m.pool[m.Depth] = f
		}
	}
	environments := m.Environments
	m.prepare(f, function)
	slots := f.Slots
	given := len(args)
	if self.IsBound() {
		given++
	}
	missing := code.Positional - given
	if len(keywords) > 0 || code.Positional != len(code.Parameters) || missing < 0 || missing > len(function.Defaults) {
		if err := m.Runtime.BindArguments(function, slots, self, args, keywords); err != nil {
			m.Environments = environments
			return nil, err
		}
		return f, nil
	}
	if self.IsBound() {
		slots[0], slots = self, slots[1:]
	}
	fill(slots, args)
	for i, fallback := range function.Defaults[len(function.Defaults)-missing:] {
		slots[len(args)+i] = fallback
	}
	return f, nil
}

func (m *Machine) push(f *Frame, exit exit) {
	f.Caller, f.exit = m.Top, exit
	m.Top = f
	m.Depth++
}

// Pop drops the top frame, and ends its generator if it has one.
func (m *Machine) Pop() {
	f := m.Top
	m.Top = f.Caller
	m.Depth--
	if generator := f.Generator; generator != nil {
		generator.Frame, generator.Running = nil, false
	}
}

// TailCall calls a function on behalf of the running clause, without Go
// recursion. Only a Magic or Runtime.Call may use it, and must return what it returns.
func (m *Machine) TailCall(function *Closure, self Value, args []Value, keywords []string) (Value, error) {
	f, err := m.open(function, self, args, keywords)
	if err != nil {
		return Value{}, err
	}
	if function.Code.Generator {
		return m.newGenerator(f), nil
	}
	m.push(f, toClause)
	return Value{}, nil
}

// TailCallThen is TailCall with the result passed through finish.
func (m *Machine) TailCallThen(finish Finisher, function *Closure, self Value, args []Value, keywords []string) (Value, error) {
	result, err := m.TailCall(function, self, args, keywords)
	switch {
	case err != nil:
		return result, err
	case result.IsBound():
		return finish(m, result, self)
	}
	m.Top.exit, m.Top.finish, m.Top.kept = toFinisher, finish, self
	return result, nil
}

// Reenter runs a function to its end from inside a builtin. It can be stopped
// in and stepped like any other code, but no checkpoint is taken meanwhile.
func (m *Machine) Reenter(function *Closure, self Value, args []Value, keywords []string) (Value, error) {
	f, err := m.open(function, self, args, keywords)
	if err != nil {
		return Value{}, err
	}
	if function.Code.Generator {
		return m.newGenerator(f), nil
	}
	m.push(f, toGo)
	return m.runNested(nil)
}

// ReenterPlainly is Reenter without keywords, and lets args stay on the caller's Go stack.
func (m *Machine) ReenterPlainly(function *Closure, self Value, args []Value) (Value, error) {
	code, given, depth := function.Code, len(args), m.Depth
	if self.IsBound() {
		given++
	}
	if given != code.plainArity || uint(depth) >= uint(len(m.pool)) || depth >= m.MaxDepth || m.pool[depth] == nil || m.Reentries >= maxReentries {
		return m.Reenter(function, self, slices.Clone(args), nil)
	}
	f := m.pool[depth]
	if f.Closure == function && code.reusesSlots && code.Locals == given {
		m.Environments++
		f.PC, f.ID = 0, m.Environments
	} else {
		m.prepare(f, function)
	}
	slot := f.at(inSlots, 0)
	if self.IsBound() {
		*slot, slot = self, slot.following()
	}
	for _, arg := range args {
		*slot, slot = arg, slot.following()
	}
	m.push(f, toGo)
	m.Reentries++
	result, err := m.run(f.Caller, nil)
	m.Reentries--
	return result, err
}

// runNested runs the top frame until it leaves, first raising thrown in it unless that is nil.
func (m *Machine) runNested(thrown error) (Value, error) {
	floor := m.Top.Caller
	if m.Reentries >= maxReentries {
		m.Pop()
		return Value{}, m.Runtime.TooDeep()
	}
	m.Reentries++
	result, err := m.run(floor, thrown)
	m.Reentries--
	return result, err
}

// Return pops the top frame and gives its result to whatever called it.
func (m *Machine) Return(result Value) error {
	f := m.Top
	m.Pop()
	result, err := m.Deliver(f, result)
	if f.Generator != nil {
		m.retire(f)
	}
	if err != nil || f.exit == toGo {
		return err
	}
	return m.complete(m.Top, result)
}

// complete binds the result of a frame's clause, and advances.
func (m *Machine) complete(f *Frame, result Value) error {
	if in := f.instruction(); in.targetIn != indirect {
		*f.at(in.targetIn, in.target) = result
	} else if err := m.Bind(f, &in.clause.Target, result); err != nil {
		return err
	}
	f.PC++
	return nil
}
