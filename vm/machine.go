package vm

import (
	"errors"
	"fmt"
	"math"
	"sync/atomic"
)

// Machine is one run of a program. One goroutine owns it; others may only call Attend and Interrupt.
type Machine struct {
	State
	Runtime Runtime
	Host    Host

	// Monitor, if set, is told of traps, of StopAt, and of Attend.
	Monitor Monitor
	// Engine, if set, runs each clause in place of the fast engine. It can be changed while the Monitor has control.
	Engine Engine
	// StopAt is the value of Steps at which the Monitor is next told. Set it before a run or from the Monitor.
	StopAt int64
	// MaxSteps ends the run once it has done that much work.
	MaxSteps int64
	// MaxMemory is the most bytes that the program may hold.
	MaxMemory int64
	// Length and Append, if set, are builtins that the fast engine may carry out itself on a List: a function and a method.
	Length, Append Value
	// FixedTuples promises that nothing changes the items of a tuple that NewTuple or a clause made. That makes some cheaper.
	FixedTuples bool
	// Reentries counts the builtins that are waiting, on Go's stack, for code of the program.
	Reentries int

	limit     atomic.Int64 // the engine calls attend once Steps reaches it
	attention atomic.Bool
	interrupt atomic.Pointer[error]
	sites     []*Site
	result    Value // of a frame that has left toGo
}

// State is the part of a Machine that a checkpoint saves, along with all that it and the Runtime refer to.
type State struct {
	Top      *Frame
	Depth    int
	MaxDepth int
	// Steps counts the clauses begun, and so names a moment of the run.
	Steps int64
	// Environments is the ID of the newest environment.
	Environments int64

	polls          int64 // work done inside builtins
	serials        uint64
	memoryWarnings int
	pool           []*Frame // by depth
	retired        []*Frame // of generators that have returned
	loopIterators
}

// Runtime is the half of a language that gives meaning to what the clauses leave open.
// An error that it returns is an exception of the language, or an *Abort passed on.
type Runtime interface {
	// Call calls anything but a Closure. Self, unless ⊥, comes before args, which it must not keep.
	Call(callee, self Value, args []Value, keywords []string) (Value, error)
	// BindArguments fills the parameters' slots for a call that does more than pass them by position.
	BindArguments(function *Closure, slots []Value, self Value, args []Value, keywords []string) error
	// Retrieve reads an attribute. For a method it may return the function and its receiver; otherwise self is ⊥.
	Retrieve(object Value, site *Site) (attribute, self Value, err error)
	// LookUp reads a name that is Dynamic, or whose place is unbound.
	LookUp(f *Frame, operand *Operand) (Value, error)
	// Bind writes a Dynamic name.
	Bind(f *Frame, operand *Operand, value Value) error
	// Raise is the error that raising a value causes.
	Raise(exception Value) error
	// Raised notes that an error has reached a frame, as for a traceback.
	Raised(err error, f *Frame)
	// Caught is the value that a catch clause binds.
	Caught(err error) Value
	// TooDeep is the error for a call beyond MaxDepth.
	TooDeep() error
	// Interrupted is the error for Ctrl-C. Unlike the other methods, it is called from any goroutine.
	Interrupted() error
	// OutOfMemory is the error for going beyond MaxMemory.
	OutOfMemory() error
}

// Monitor is a debugger or tracer. It runs on the machine's goroutine, which waits for it.
// An error that it returns is raised in the program; an *Abort ends the run.
type Monitor interface {
	// Label is called before the top frame's clause runs, if that is trapped, StopAt is reached, or Attend was called.
	Label(m *Machine, trapped bool) error
	// Busy is called inside a long builtin after Attend was called.
	Busy(m *Machine) error
	// Raised is called when an error reaches the top frame, other than by a Reraise clause.
	Raised(m *Machine, err error) error
}

// Pauser is a Monitor that the program can ask to stop, as Python's breakpoint() does.
type Pauser interface {
	// Pause is called from inside a builtin. The Monitor should stop at the next label.
	Pause(m *Machine)
}

// Trapper is a Monitor that wants to set traps in code that is loaded during the run.
type Trapper interface {
	// Loaded is given the top level of a file, numbered and assembled, before any of it runs.
	Loaded(code *Code)
}

// Announce is due when a runtime has lowered another file of the program.
func (m *Machine) Announce(code *Code) {
	if trapper, ok := m.Monitor.(Trapper); ok {
		trapper.Loaded(code)
	}
}

// Engine is another way to run clauses, on the same state.
type Engine interface {
	// Execute does what Machine.Execute does.
	Execute(m *Machine) error
}

// Abort ends a run. No handler of the program sees it.
type Abort struct {
	Reason string
	// File and Line are where the program was.
	File string
	Line int32
}

func (a *Abort) Error() string { return a.Reason }

// New makes a machine without limits on steps and memory.
func New(host Host) *Machine {
	const never = math.MaxInt64
	return &Machine{State: State{MaxDepth: 1000}, Host: host, StopAt: never, MaxSteps: never, MaxMemory: never}
}

// Start pushes the frame of a program's top level.
func (m *Machine) Start(main *Closure) error {
	f, err := m.open(main, Value{}, nil, nil)
	if err == nil {
		m.push(f, toGo)
	}
	return err
}

// Run goes on from the current state until the first frame returns or an error escapes it.
// A fault in notional itself ends it with an *Abort.
func (m *Machine) Run() (_ Value, err error) {
	defer m.contain(&err)
	m.Rearm()
	return m.run(nil, nil)
}

// Attend asks, from any goroutine, for the Monitor to be called as soon as possible.
func (m *Machine) Attend() {
	m.attention.Store(true)
	m.limit.Store(0)
}

// Interrupt raises an error in the program as soon as possible, from any goroutine.
func (m *Machine) Interrupt(err error) {
	m.interrupt.Store(&err)
	m.Attend()
}

// Rearm makes a change of StopAt, MaxSteps or Engine count at once. The engine calls it after the Monitor's Label.
func (m *Machine) Rearm() {
	m.limit.Store(min(m.StopAt, m.MaxSteps-m.polls))
	if m.Engine != nil || m.attention.Load() {
		m.limit.Store(0)
	}
}

// Poll is called for each unit of work of a builtin that can run long, so that it can be paused and stopped.
func (m *Machine) Poll() error {
	if m.polls++; m.polls%256 != 0 {
		return nil
	}
	return m.pollNow()
}

func (m *Machine) pollNow() error {
	if m.attention.Swap(false) && m.Monitor != nil {
		if err := m.Monitor.Busy(m); err != nil {
			return err
		}
	}
	m.Rearm()
	return m.due()
}

// Reserve is called before a builtin makes something of many bytes at once.
func (m *Machine) Reserve(bytes int64) error {
	const beyondAnyMachine = 1 << 40
	if bytes < 0 || bytes > min(m.MaxMemory, beyondAnyMachine) {
		return m.Runtime.OutOfMemory()
	}
	return nil
}

// Abort ends the run at the current line.
func (m *Machine) Abort(format string, args ...any) *Abort {
	abort := &Abort{Reason: fmt.Sprintf(format, args...)}
	for f := m.Top; f != nil && abort.File == ""; f = f.Caller {
		if !f.Code.Library {
			abort.File, abort.Line = f.Code.File.Path, f.Clause().Line
		}
	}
	return abort
}

// ErrOutOfMemory, given to Interrupt, says that the program holds more than MaxMemory.
var ErrOutOfMemory = errors.New("out of memory")

func (m *Machine) interruption(err error) error {
	if abort, ok := err.(*Abort); ok && abort.File == "" {
		return m.Abort("%s", abort.Reason) // another goroutine could not tell where the program was
	} else if err != ErrOutOfMemory {
		return err
	}
	// A program may catch the error and let go of its data, but not go on for ever.
	const mostWarnings = 3
	if m.memoryWarnings++; m.memoryWarnings > mostWarnings {
		return m.Abort("stopped at the memory limit of %d MiB (--max-memory)", m.MaxMemory>>20)
	}
	return m.Runtime.OutOfMemory()
}

// due is the interruption or limit that the program has run into, if any.
func (m *Machine) due() error {
	if m.interrupt.Load() != nil {
		return m.interruption(*m.interrupt.Swap(nil))
	}
	if m.Steps+m.polls >= m.MaxSteps {
		return m.Abort("stopped at the limit of %d steps (--max-steps)", m.MaxSteps)
	}
	return nil
}

// attend runs one clause under the eyes of the Monitor and the limits.
func (m *Machine) attend() error {
	f := m.Top
	trapped := f.instruction().op == opTrap
	asked := m.attention.Load() && m.attention.Swap(false)
	if m.Monitor != nil && (trapped || asked || m.Steps >= m.StopAt) {
		if err := m.Monitor.Label(m, trapped); err != nil {
			return err
		}
	}
	m.Rearm()
	if err := m.due(); err != nil {
		return err
	}
	m.Steps++
	if m.Engine != nil {
		return m.Engine.Execute(m)
	}
	return m.Execute()
}
