package vm

import "notional/analysis/source"

// Directive is what a clause does. An assignment has one for each form of expression.
type Directive uint8

// The directives.
const (
	Pass      Directive = iota
	Copy                // Target = Args[0]
	Def                 // Target = def Body, closed over the current environment, with Args as defaults
	MakeList            // Target = [Args…]
	MakeTuple           // Target = (Args…)
	Retrieve            // Target = Args[0].Site
	Call                // Target = Args[0](Args[1:]…), the last of them named by Keywords
	CallMagic           // Target = Magic(Args…)
	Return              // return Args[0]
	Goto                // goto Jump
	GotoIfNot           // goto Jump if not Args[0]
	Raise               // raise Args[0]
	Catch               // catch Target
)

// NoHandler is the handler written *.
const NoHandler = -1

// Clause is `label : handler : directive`, and where in the source it came from.
type Clause struct {
	Directive Directive
	// Receiver marks a Retrieve whose temporary is only ever called, and that Call. A method is then
	// not allocated: its function goes to the temporary, and its receiver, or else ⊥, to the next one.
	Receiver bool
	// Reraise marks a clause that passes on an exception which this frame has already met.
	Reraise bool
	// Statement marks where a step by line begins: a statement, or the next turn of a loop.
	Statement bool
	// Expression marks a clause whose Target gets the value of the source expression at Span.
	Expression bool
	// End marks the Return that stands for the label *, which comes after a program's last clause.
	End bool

	Label   int32
	Handler int32 // the index of a Catch in the same Code, or NoHandler
	Jump    int32 // an index in the same Code
	// Handling is the temporary that holds the exception being handled here, counted from 1; 0 for none.
	Handling int32

	// InUse is how many temporaries, from the first, may be read after this clause.
	InUse int32

	Target   Operand
	Args     []Operand
	Keywords []string
	Magic    *Magic
	Site     *Site // of a Retrieve, or of a magic function that stores an attribute
	Body     *Code

	Scope  *Scope
	Line   int32
	Span   source.Span
	Origin any // the front end's node

	guard *guard
	// afterFetch is the instruction to run once the operands are in the frame, and the way back from it.
	afterFetch *[2]instruction
}

// Place is where the resolution of a name says that it lives.
type Place uint8

// The places.
const (
	Nowhere   Place = iota // a Target that drops the value
	Constant               // Code.Constants[Index]
	Temporary              // the frame's temporary Index
	Local                  // the frame's slot Index
	Global                 // Code.Globals.Values[Index]
	Enclosing              // slot Index of the environment Depth parents above the closure's own
	Block                  // slot Index of the environment that the frame's slot Depth holds
	Dynamic                // wherever the runtime finds Name
)

// Operand is a name with its resolution, or a constant.
type Operand struct {
	Place Place
	Index int32
	Depth int32
	Name  string
	// Span is the mention in the source, to blame if the name is unbound.
	Span source.Span
	// Otherwise is where the name is read from if its place is unbound or, for a Dynamic one, if the runtime does not find it. It may be nil.
	Otherwise *Operand

	base   base
	offset uint32
}

// Magic is a function of the language that clauses call for what the core grammar lacks.
// It may end by calling Machine.TailCall, whose result then stands for its own.
type Magic struct {
	Name string
	// Format prints a call: {0} is the first operand, {*} all that are not named, {.} the site's name.
	// Empty means Name({*}).
	Format    string
	Primitive Primitive
	// Apply takes up to three operands; the rest are ⊥.
	Apply func(m *Machine, a, b, c Value) (Value, error)
	// ApplyAll, if set, takes any number. It must not keep the slice.
	ApplyAll func(m *Machine, args []Value) (Value, error)
}

// Frozen is true: magic functions are shared between machines.
func (*Magic) Frozen() bool { return true }

// Primitive promises that a magic function has the usual meaning on the
// machine's own values, so that the fast engine may skip the call for those.
type Primitive uint8

// The primitives. Arithmetic is on ints while the result fits 64 bits, and on floats or a mix.
const (
	NoPrimitive Primitive = iota
	Add
	Subtract
	Multiply
	Divide      // always to a float
	FloorDivide // of ints
	Modulo      // of ints, with the sign of the divisor
	BitAnd
	BitOr
	BitXor
	ShiftRight
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
	Equal
	NotEqual
	Identical
	NotIdentical
	Truth    // False for False, None, 0 and an empty list
	Not      // the opposite
	Index    // of a list or tuple, from 0, or from the end if negative
	SetIndex // list, index, value
	SetField // record, value, with the clause's Site
	Next     // of a RangeIterator, ListIterator, TupleIterator or Generator; ErrExhausted at the end
	EndLoop  // None for Exhausted
	Unpack   // a tuple and its length give that tuple
)

// Scope names the slots of a frame's environment, or of a block inside it.
type Scope struct {
	Name      string
	Parent    *Scope // the enclosing block in the same Code
	Variables []Variable
	// Holder is the frame's slot that holds this block's own Env, or NoHolder
	// if its variables are slots of the frame. A block needs an Env only if closures capture it.
	Holder int32
	// Dynamic marks a scope whose variables the runtime keeps by name, such as a class body.
	Dynamic bool
	// Number counts, from 1, a Code's blocks of statements, which a trace shows as environments. It is 0 for any other scope.
	Number int32
	Origin any // the front end's scope
}

// NoHolder is the Holder of a scope that lives in the frame.
const NoHolder = -1

// Frozen is true: scopes are part of the code.
func (*Scope) Frozen() bool { return true }

// Variable is a named slot.
type Variable struct {
	Name string
	Slot int32
}

// Code is a program S: the clauses of a module or of one function.
type Code struct {
	Name      string
	File      *source.File
	Line      int32
	Clauses   []Clause
	Constants []Value
	Globals   *Namespace
	Scope     *Scope

	// Parameters are the first slots. The first Positional of them can be passed by position.
	Parameters []string
	Positional int
	// Locals counts the named slots, parameters and blocks included. The temporaries follow them.
	Locals, Temporaries int

	// Captured is set if closures may outlive a frame, which then keeps its slots in an Env.
	Captured bool
	// Generator is set if a call gives a suspended frame.
	Generator bool
	// Module is set if this is the top level, whose environment is Globals.
	Module bool
	// Library is set on the product's own code, which a debugger steps over.
	Library bool
	Extra   any // the language's own

	instructions []instruction
	scratch      int // the first slot of the room for gathered arguments
	fetched      int // and of that for copies of variables from other environments
	slots        int
	plainArity   int  // how many arguments make a call that needs no binding; -1 if none does
	reusesSlots  bool // its variables live in the frame's own buffer
	postponed    *postponement
}

// Frozen is true: breakpoints and Complete aside, code never changes.
func (*Code) Frozen() bool { return true }

// Walk visits the code and every function defined in it.
func (c *Code) Walk(visit func(*Code)) {
	visit(c)
	for i := range c.Clauses {
		if body := c.Clauses[i].Body; body != nil {
			body.Walk(visit)
		}
	}
}

// Number labels the clauses from next on in the order of a listing, and returns the first label left over.
func (c *Code) Number(next int32) int32 {
	for i := range c.Clauses {
		clause := &c.Clauses[i]
		clause.Label = next
		next++
		if clause.Body != nil {
			next = clause.Body.Number(next)
		}
	}
	return next
}
