// Package micro is the microcode engine: it runs the label machine's published
// rules one command at a time, on the same frames and heap as the fast engine.
//
// Of the state (P, Y, T, H), this package holds only Y. T is the machine's stack
// of frames, P the parent links of their environments, and H all that they reach.
// Y is empty at every label, which is why either engine can take over there.
package micro

import "notional/vm"

// Engine is a vm.Engine. Its zero value is ready to use.
type Engine struct {
	// Observe, if set, is called after each transition, and so before the next: first when a clause has been
	// expanded into Y, then after each command. The last call for a clause has an empty Y. After a Pop the
	// machine may have no frame. Y is good only during the call. An error must be a *vm.Abort, and ends the run.
	Observe func(m *vm.Machine, fired Rule, y *Stack) error

	idle []*Stack // one is in use for each builtin that waits for the program's code
}

// Judge is a vm.Runtime that can tell which of two rules applies. Without one, failures are those of magic functions.
type Judge interface {
	Callable(v vm.Value) bool
	IsAttributeError(err error) bool
}

// Execute expands the top frame's clause, and runs commands until Y is empty.
func (e *Engine) Execute(m *vm.Machine) error {
	var y *Stack
	if last := len(e.idle) - 1; last >= 0 {
		y, e.idle = e.idle[last], e.idle[:last]
	} else {
		y = new(Stack)
	}
	y.m, y.code, y.escaped = m, m.Top.Code, nil
	err := e.run(y)
	y.replace()
	e.idle = append(e.idle, y)
	return err
}

func (e *Engine) run(y *Stack) error {
	for fired := y.expand(); fired != stuck; fired = y.step() {
		if e.Observe != nil {
			if abort := e.Observe(y.m, fired, y); abort != nil {
				return abort
			}
		}
		if y.Empty() {
			break
		}
	}
	return y.escaped
}

// Rule names a transition.
type Rule string

// The rules that expand a clause.
const (
	LiteralAssignment   Rule = "Literal Assignment"
	NameAssignment      Rule = "Name Assignment"
	ListAssignment      Rule = "List Assignment"
	TupleAssignment     Rule = "Tuple Assignment"
	AttributeAssignment Rule = "Attribute Assignment"
	CallAssignment      Rule = "Call Assignment"
	MagicAssignment     Rule = "Magic Assignment"
	Pass                Rule = "Pass"
	Return              Rule = "Return"
	GotoDirective       Rule = "Goto"
	GotoIfNot           Rule = "GotoIfNot"
	RaiseDirective      Rule = "Raise"
	EndOfFunction       Rule = "End of Function"
	EndOfProgram        Rule = "End of Program"
)

// The rules that run a command.
const (
	Store                  Rule = "Store"
	Wrap                   Rule = "Wrap"
	Bind                   Rule = "Bind"
	Advance                Rule = "Advance"
	Pop                    Rule = "Pop"
	Push                   Rule = "Push"
	LookUpBound            Rule = "Look up (bound)"
	LookUpNameError        Rule = "Look up (NameError)"
	MakeList               Rule = "Make List"
	MakeTuple              Rule = "Make Tuple"
	RaiseNoLabel           Rule = "Raise (no exception label)"
	RaiseCaught            Rule = "Raise (caught)"
	RaiseUncaught          Rule = "Raise (uncaught)"
	RaiseIntoMagic         Rule = "Raise (into a magic function)"
	GotoLabel              Rule = "Goto ℓ"
	GotoifnSuccess         Rule = "Gotoifn (success)"
	GotoifnFailure         Rule = "Gotoifn (failure)"
	CallFunction           Rule = "Call function"
	CallWrongArgs          Rule = "Call function (wrong args)"
	CallTooDeep            Rule = "Call function (too deep)"
	CallMagic              Rule = "Call magic function"
	GetCall                Rule = "Get Call"
	GetCallTypeError       Rule = "Get Call (TypeError)"
	ConvertFunction        Rule = "Convert Function"
	ConvertMethod          Rule = "Convert Method"
	Retrieve               Rule = "Retrieve"
	RetrieveAttributeError Rule = "Retrieve (AttributeError)"
	AllocNameError         Rule = "Alloc NameError"
	AllocTypeError         Rule = "Alloc TypeError"
	AllocAttrError         Rule = "Alloc AttributeError"
	Deliver                Rule = "Deliver"

	// stuck says that no rule applies. Stack.escaped has the reason.
	stuck Rule = ""
)
