package vm

import "errors"

// ErrExhausted is raised by asking an iterator that has ended for its next
// item. The clause that asks has a handler, so it never leaves its frame.
var ErrExhausted = errors.New("the iterator has ended")

// Generator is a frame that can be suspended.
type Generator struct {
	Header
	Code  *Code
	Frame *Frame // nil once it has ended
	// Result is what it returned, once it has ended after TailResume.
	Result  Value
	Started bool
	Running bool
	Extra   any // the language's own
}

// YieldMagic suspends the frame's generator. The clause's result is what is sent when it resumes.
var YieldMagic = &Magic{Name: "yield", Format: "yield {0}"}

func init() {
	// Set here because the engine, which Apply reaches, refers to YieldMagic.
	YieldMagic.Apply = func(m *Machine, item, _, _ Value) (Value, error) { return Value{}, m.yield(item) }
}

// generatorFrame is a frame for a new generator: that of one which has returned, if there is any.
func (m *Machine) generatorFrame(code *Code) *Frame {
	last := len(m.retired) - 1
	if last < 0 {
		return newFrame(code)
	}
	f := m.retired[last]
	m.retired = m.retired[:last]
	return f
}

// retire keeps the frame of a generator that has returned, for another to use.
func (m *Machine) retire(f *Frame) {
	const mostRetired = 64
	if !f.held && len(m.retired) < mostRetired {
		if f.ID, f.Caller, f.Generator = -1, nil, nil; f.Code.reusesSlots { // a watch knows by the ID that the call has ended
			clear(f.Slots)
		}
		m.retired = append(m.retired, f)
	}
}

func (m *Machine) newGenerator(f *Frame) Value {
	f.Generator = &Generator{Header: m.NewHeader(), Code: f.Code, Frame: f}
	return Ref(f.Generator)
}

// suspend pops the top frame, which is a generator's, and keeps it for later.
func (m *Machine) suspend(f *Frame) {
	m.Top, f.Caller, f.Generator.Running = f.Caller, nil, false
	m.Depth--
}

func (m *Machine) yield(item Value) error {
	f := m.Top
	if m.suspend(f); f.exit == toGo {
		m.result = item
		return nil
	}
	return m.complete(m.Top, item)
}

// wake pushes a suspended generator's frame and, unless sent is ⊥, completes the yield that it waits at.
func (m *Machine) wake(generator *Generator, sent Value, exit exit) error {
	if m.Depth >= m.MaxDepth {
		return m.Runtime.TooDeep()
	}
	f := generator.Frame
	f.locateGlobals()
	if generator.Started && sent.IsBound() {
		if in := f.instruction(); in.targetIn != indirect {
			*f.at(in.targetIn, in.target) = sent
			f.PC++
		} else if err := m.complete(f, sent); err != nil {
			return err
		}
	}
	generator.Started, generator.Running = true, true
	m.push(f, exit)
	return nil
}

// TailResume is TailCall for the next item of a suspended generator. Its end is ErrExhausted.
func (m *Machine) TailResume(generator *Generator, sent Value) (Value, error) {
	return Value{}, m.wake(generator, sent, toLoop)
}

// Resume runs a suspended generator from inside a builtin, raising thrown in it
// unless that is nil. The result is what it yields or, if its Frame is now nil, what it returns.
func (m *Machine) Resume(generator *Generator, sent Value, thrown error) (Value, error) {
	if thrown != nil {
		sent = Value{}
	}
	if err := m.wake(generator, sent, toGo); err != nil {
		return Value{}, err
	}
	return m.runNested(thrown)
}

// Fold is Resume for a builtin that consumes many items. While take can fold an item into
// the state without running the program's code, the generator goes on without being suspended.
// Take gives the new state, or ⊥ to have the item yielded, and no error.
func (m *Machine) Fold(generator *Generator, take Finisher, state Value) (result, folded Value, err error) {
	f := generator.Frame
	if err := m.wake(generator, None, toGo); err != nil {
		return Value{}, state, err
	}
	f.finish, f.kept = take, state
	result, err = m.runNested(nil)
	folded, f.finish, f.kept = f.kept, nil, Value{}
	return result, folded, err
}
