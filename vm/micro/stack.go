package micro

import (
	"fmt"
	"slices"
	"strings"

	"notional/vm"
)

// Stack is the microcode stack Y.
type Stack struct {
	m    *vm.Machine
	code *vm.Code // of the clause that was expanded
	// Y is literals, then the reverse of rest. Only literals come before the first command.
	literals, rest []item
	popped         *vm.Frame
	// escaped is the error that leaves the engine once Y is empty.
	escaped error
}

// op is a kind of literal, or a command.
type op uint8

const (
	litName        op = iota // x
	litLocation              // m
	litValue                 // v
	litObject                // v, as Wrap leaves it
	litMethod                // ⟨m, F⟩
	litMagic                 // 𝔐
	litEnvironment           // η
	litException             // an m that is being raised

	opStore
	opWrap
	opBind
	opLookUp
	opList
	opTuple
	opAdvance
	opPop
	opPush
	opRaise
	opGoto
	opGotoifn
	opCall
	opGetCall
	opConvert
	opRetrieve
	opAllocNameError
	opAllocTypeError
	opAllocAttrError
	opDeliver
)

var commandNames = [...]string{
	opStore: "Store", "Wrap", "Bind", "LookUp", "List", "Tuple", "Advance", "Pop", "Push", "Raise", "Goto", "Gotoifn",
	"Call", "GetCall", "Convert", "Retrieve", "AllocNameError", "AllocTypeError", "AllocAttrError", "Deliver",
}

// item is a literal or a command.
type item struct {
	op op
	// flag is set on a value that has no location yet, a Call whose first argument
	// is a receiver, and a Raise that comes out of a callee.
	flag        bool
	n           int32 // a count, or the index of a clause
	value, self vm.Value
	name        *vm.Operand
	code        *vm.Code // that a name belongs to
	err         error
}

func command(op op) item                     { return item{op: op} }
func counted(op op, n int) item              { return item{op: op, n: int32(n)} }
func location(v vm.Value) item               { return item{op: litLocation, value: v} }
func name(code *vm.Code, x *vm.Operand) item { return item{op: litName, name: x, code: code} }
func unstored(v vm.Value) item               { return item{op: litValue, value: v, flag: true} }

// Empty reports whether the machine is at a label.
func (y *Stack) Empty() bool { return len(y.rest) == 0 }

// prepend puts items, in their order, before the rest of Y.
func (y *Stack) prepend(items ...item) {
	for _, item := range slices.Backward(items) {
		y.rest = append(y.rest, item)
	}
}

// replace makes items all of Y.
func (y *Stack) replace(items ...item) {
	y.literals, y.rest = y.literals[:0], y.rest[:0]
	y.prepend(items...)
}

// next removes the first command.
func (y *Stack) next() item {
	for {
		first := y.rest[len(y.rest)-1]
		if y.rest = y.rest[:len(y.rest)-1]; first.op >= opStore {
			return first
		}
		y.literals = append(y.literals, first)
	}
}

// take removes the literal before the command.
func (y *Stack) take() item {
	last := y.literals[len(y.literals)-1]
	y.literals = y.literals[:len(y.literals)-1]
	return last
}

// takeValues removes the n locations before the command.
func (y *Stack) takeValues(n int32) []vm.Value {
	values := make([]vm.Value, n)
	for i := n - 1; i >= 0; i-- {
		values[i] = y.take().value
	}
	return values
}

// Items writes each literal and command of Y, first to last. Show writes a value. A location is m‹what it holds›.
func (y *Stack) Items(show func(vm.Value) string) []string {
	texts := make([]string, 0, len(y.literals)+len(y.rest))
	for _, item := range y.literals {
		texts = append(texts, y.text(item, show))
	}
	for _, item := range slices.Backward(y.rest) {
		texts = append(texts, y.text(item, show))
	}
	return texts
}

func (y *Stack) text(it item, show func(vm.Value) string) string {
	held := func(v vm.Value) string {
		if v == vm.Exhausted {
			return "exhausted"
		} else if !v.IsBound() {
			return "⊥"
		} else if function, ok := v.Object().(*vm.Closure); ok {
			return fmt.Sprintf("def %s(%s)", function.Code.Name, strings.Join(function.Code.Parameters, ", "))
		}
		return show(v)
	}
	switch it.op {
	case litName:
		return it.code.OperandName(it.name, show)
	case litLocation:
		return "m‹" + held(it.value) + "›"
	case litException:
		if it.err == vm.ErrExhausted {
			return "m‹" + held(vm.Exhausted) + "›"
		}
		return "m‹" + held(y.m.Runtime.Caught(it.err)) + "›"
	case litValue:
		return held(it.value)
	case litObject:
		return "{*value ↦ " + held(it.value) + "}"
	case litMethod:
		return "⟨m‹" + held(it.self) + "›, " + held(it.value) + "⟩"
	case litMagic:
		return "𝔐‹" + it.code.Clauses[it.n].Magic.Name + "›"
	case litEnvironment:
		if env := it.value.Object().(*vm.Closure).Env; env != nil {
			return fmt.Sprint("η", env.ID)
		}
		return "η0"
	case opPush:
		return "Push " + it.value.Object().(*vm.Closure).Code.Name
	case opGoto, opGotoifn:
		return fmt.Sprint(commandNames[it.op], " ", y.code.Clauses[it.n].Label)
	case opList, opTuple, opCall, opGetCall, opConvert:
		return fmt.Sprint(commandNames[it.op], " ", it.n)
	}
	return commandNames[it.op]
}
