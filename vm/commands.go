package vm

import "slices"

// This file has the parts of a call, a return and a raise that an Engine may take one at a time.

// Arguments is what a call would bind to each of a function's parameters.
// Self, unless it is ⊥, comes before args; the last of args are named by keywords.
func (m *Machine) Arguments(function *Closure, self Value, args []Value, keywords []string) ([]Value, error) {
	environments := m.Environments
	f, err := m.open(function, self, args, keywords)
	if m.Environments = environments; err != nil {
		return nil, err
	}
	return slices.Clone(f.Slots[:len(function.Code.Parameters)]), nil
}

// Push starts a call whose Arguments were just accepted, with nothing bound yet. It is not for generators.
func (m *Machine) Push(function *Closure) {
	f := m.pool[m.Depth]
	m.prepare(f, function)
	m.push(f, toClause)
}

// Awaited says where a frame's result goes: to its caller's clause or else out of
// the engine, and whether it gets there as it is, without Deliver.
func (f *Frame) Awaited() (byClause, plainly bool) { return f.exit != toGo, f.exit == toClause }

// Deliver takes the result of a frame that was just popped, and gives what its caller's clause is to bind.
func (m *Machine) Deliver(f *Frame, result Value) (Value, error) {
	switch f.exit {
	case toGo:
		m.result = result
	case toLoop:
		f.Generator.Result = result
		return Value{}, ErrExhausted
	case toFinisher:
		return f.finish(m, result, f.kept)
	}
	return result, nil
}

// Drop is Bind for a Target that is Nowhere.
func (f *Frame) Drop(value Value) { f.Slots[f.Code.scratch] = value }

// Meet tells the Runtime and the Monitor that an error has reached the top frame; arrived says
// that it comes out of a callee. It gives what a catch would bind, or else an error that no handler here may see.
func (m *Machine) Meet(err error, arrived bool) (Value, error) {
	if _, aborted := err.(*Abort); aborted {
		return Value{}, err
	} else if err == ErrExhausted {
		return Exhausted, nil
	}
	if f := m.Top; arrived || !f.Clause().Reraise {
		m.Runtime.Raised(err, f)
		if m.Monitor != nil {
			if abort := m.Monitor.Raised(m, err); abort != nil {
				return Value{}, abort
			}
		}
	}
	return m.Runtime.Caught(err), nil
}
