package vm

// Header gives an object an identity that is the same in every replay of a
// run, unlike its address. Objects that a learner can alias embed it.
type Header struct {
	// Serial counts from 1 in order of creation. It is 0 until Machine.Identify gives one.
	Serial uint64
}

// Identity lets any object that embeds a Header be used as an Identified.
func (h *Header) Identity() *Header { return h }

// Identified is an object that embeds a Header.
type Identified interface{ Identity() *Header }

// Frozen is an object that may be shared and that a checkpoint neither saves
// nor looks into while Frozen reports true: nothing in it that a program can observe ever changes.
type Frozen interface{ Frozen() bool }

// NewHeader is the header of an object being made now.
func (m *Machine) NewHeader() Header {
	m.serials++
	return Header{m.serials}
}

// Serials is the serial of the newest object.
func (m *Machine) Serials() uint64 { return m.serials }

// Identify is an object's serial, which it gets now if it has none.
func (m *Machine) Identify(h *Header) uint64 {
	if h.Serial == 0 {
		*h = m.NewHeader()
	}
	return h.Serial
}

// List is the machine's [m, …].
type List struct {
	Header
	Items []Value
}

// Tuple is the machine's (m, …).
type Tuple struct {
	Header
	Items []Value
}

// Closure is the machine's ⟨η, def(x…) → S⟩.
type Closure struct {
	Header
	Code     *Code
	Env      *Env    // nil for the global environment
	Defaults []Value // of the last positional parameters
	Extra    any     // the language's own
}

// Method is the machine's ⟨m, F⟩.
type Method struct {
	Header
	Self, Function Value
}

// RangeIterator counts. The engine advances it without asking the language.
type RangeIterator struct {
	Header
	Next, Step, Left int64
}

// ListIterator walks a list, seeing changes to it. List is nil once it has ended.
type ListIterator struct {
	Header
	List  *List
	Index int
}

// TupleIterator walks a tuple.
type TupleIterator struct {
	Header
	Tuple *Tuple
	Index int
}
