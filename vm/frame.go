package vm

import "unsafe"

// Env is an environment that closures can keep alive, with its link in the parental map.
type Env struct {
	ID     int64 // in order of creation; the global environment is 0
	Parent *Env  // nil for the global environment
	Scope  *Scope
	Slots  []Value
}

// Frame is the machine's ⟨η, ℓ, S⟩. Frames are reused, so a pointer to one is
// good only while it is on the stack, in a Generator, or after Machine.Keep.
type Frame struct {
	bases [indirect / baseSize]unsafe.Pointer // must come first

	Code    *Code
	PC      int32 // the clause about to run, or running
	exit    exit
	held    bool // by Keep
	Closure *Closure
	Caller  *Frame
	Slots   []Value
	// ID numbers the frame's environment. Env is that environment as an object, if Code.Captured.
	ID        int64
	Env       *Env
	Generator *Generator
	Extra     any // the language's own, which it may set only after Machine.Keep

	first  *instruction // of Code
	finish Finisher     // or, in a generator, what Fold takes items with
	kept   Value
	buffer []Value
}

// exit says where a frame's result goes.
type exit uint8

const (
	toClause   exit = iota // the Target of the caller's clause
	toFinisher             // the same, through finish
	toLoop                 // the same for a yield; a return is ErrExhausted
	toGo                   // out of the engine
)

// Finisher turns the result of a tail call, and a value kept meanwhile, into the result of the clause.
// It must be a plain function: a checkpoint cannot save what a Go closure holds.
type Finisher func(m *Machine, result, kept Value) (Value, error)

// Clause is the frame's current clause.
func (f *Frame) Clause() *Clause { return &f.Code.Clauses[f.PC] }

// Temporary is the place of one of the frame's temporaries.
func (f *Frame) Temporary(index int32) *Value { return &f.Slots[f.Code.Locals+int(index)] }

// Dropped is the value of the clause just completed, if its Target is Nowhere.
func (f *Frame) Dropped() Value { return f.Slots[f.Code.scratch] }

// EnvOf is the innermost environment object at a scope of the frame's code: what a def there closes over.
func (f *Frame) EnvOf(scope *Scope) *Env {
	for ; scope != nil; scope = scope.Parent {
		if scope.Holder != NoHolder {
			env, _ := f.Slots[scope.Holder].Object().(*Env)
			return env
		}
	}
	if f.Env != nil {
		return f.Env
	}
	return f.Closure.Env
}

func (f *Frame) base(in base) *unsafe.Pointer {
	return (*unsafe.Pointer)(unsafe.Add(unsafe.Pointer(f), in))
}

func (f *Frame) at(in base, offset uint32) *Value { return (*Value)(unsafe.Add(*f.base(in), offset)) }

// Cell is where an operand lives, or nil if it is Dynamic or Nowhere.
func (f *Frame) Cell(operand *Operand) *Value {
	switch operand.Place {
	case Constant:
		return &f.Code.Constants[operand.Index]
	case Temporary:
		return f.Temporary(operand.Index)
	case Local:
		return &f.Slots[operand.Index]
	case Global:
		return &f.Code.Globals.Values[operand.Index]
	case Block:
		return f.inBlock(operand)
	case Enclosing:
		return f.enclosing(operand)
	}
	return nil
}

func (f *Frame) inBlock(operand *Operand) *Value {
	return &f.Slots[operand.Depth].Object().(*Env).Slots[operand.Index]
}

func (f *Frame) enclosing(operand *Operand) *Value {
	env := f.Closure.Env
	for range operand.Depth {
		env = env.Parent
	}
	return &env.Slots[operand.Index]
}

// LookUp reads an operand.
func (m *Machine) LookUp(f *Frame, operand *Operand) (Value, error) {
	if cell := f.Cell(operand); cell != nil && cell.IsBound() {
		return *cell, nil
	}
	if operand.Place == Global {
		if builtin := f.Code.Globals.builtin(int(operand.Index)); builtin.IsBound() {
			return builtin, nil
		}
	}
	if operand.Otherwise != nil && operand.Place != Dynamic {
		return m.LookUp(f, operand.Otherwise)
	}
	return m.Runtime.LookUp(f, operand)
}

// Bind writes an operand.
func (m *Machine) Bind(f *Frame, operand *Operand, value Value) error {
	if cell := f.Cell(operand); cell != nil {
		*cell = value
	} else if operand.Place == Dynamic {
		return m.Runtime.Bind(f, operand, value)
	}
	return nil
}

// EnterMagic makes the Env of the clause's Scope. Its Target is that scope's Holder.
var EnterMagic = &Magic{Name: "enter", Apply: func(m *Machine, _, _, _ Value) (Value, error) {
	scope := m.Top.Clause().Scope
	return Ref(m.newEnv(scope, m.Top.EnvOf(scope.Parent), len(scope.Variables))), nil
}}

func (m *Machine) newEnv(scope *Scope, parent *Env, size int) *Env {
	env, slots := withValues[Env](size)
	m.Environments++
	env.ID, env.Parent, env.Scope, env.Slots = m.Environments, parent, scope, slots
	return env
}

// prepare points a frame at a function, with every named slot unbound.
func (m *Machine) prepare(f *Frame, function *Closure) {
	code := function.Code
	if f.Closure != function {
		if f.Code != code {
			f.adopt(code)
		}
		if f.Closure = function; function.Env != nil {
			*f.base(inParent) = unsafe.Pointer(unsafe.SliceData(function.Env.Slots))
		}
	}
	switch f.PC = 0; {
	case code.Captured:
		f.Env = m.newEnv(code.Scope, function.Env, code.slots)
		f.Slots = f.Env.Slots
		*f.base(inSlots) = unsafe.Pointer(unsafe.SliceData(f.Slots))
	case code.Module:
		clear(f.Slots)
		f.ID = 0
		return
	default:
		for left, slot := code.Locals, f.at(inSlots, 0); left > 0; left, slot = left-1, slot.following() { // clear costs a call
			*slot = Value{}
		}
		m.Environments++
	}
	f.ID = m.Environments
}

func (f *Frame) adopt(code *Code) {
	f.Code, f.Env, f.first = code, nil, unsafe.SliceData(code.instructions)
	*f.base(inConstants) = unsafe.Pointer(unsafe.SliceData(code.Constants))
	f.locateGlobals()
	if !code.Captured {
		if len(f.buffer) < code.slots {
			f.buffer = make([]Value, code.slots)
		}
		f.Slots = f.buffer[:code.slots]
		*f.base(inSlots) = unsafe.Pointer(unsafe.SliceData(f.Slots))
	}
}

// newFrame makes a frame, with its slots in the same allocation if they are few.
func newFrame(code *Code) *Frame {
	if code.Captured {
		return new(Frame)
	}
	f, buffer := withValues[Frame](code.slots)
	f.buffer = buffer[:cap(buffer)]
	return f
}

func (f *Frame) locateGlobals() {
	*f.base(inGlobals) = unsafe.Pointer(unsafe.SliceData(f.Code.Globals.Values))
}

// relocateGlobals follows a namespace that has moved. Suspended generators do so when they resume.
func (m *Machine) relocateGlobals() {
	for f := m.Top; f != nil; f = f.Caller {
		f.locateGlobals()
	}
	for _, f := range m.pool {
		if f != nil && f.Code != nil {
			f.locateGlobals()
		}
	}
}

// Keep stops a frame that is on the stack, or in a Generator, from being reused, so that it can be read after it has ended.
func (m *Machine) Keep(frame *Frame) {
	if frame.held {
		return
	}
	depth := m.Depth
	for f := m.Top; f != nil && f != frame; f = f.Caller {
		depth--
	}
	if depth > 0 && depth <= len(m.pool) && m.pool[depth-1] == frame {
		m.pool[depth-1], frame.held = nil, true
	} else if frame.Generator != nil {
		frame.held = true
	}
}
