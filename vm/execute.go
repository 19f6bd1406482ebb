package vm

import "slices"

// Execute runs the top frame's clause, whatever it is. The fast engine does the
// same with shortcuts. An error is still to be raised, in the frame that is then on top.
func (m *Machine) Execute() error {
	f := m.Top
	clause := f.Clause()
	args := f.Slots[f.Code.scratch:][:len(clause.Args)]
	for i := range clause.Args {
		var err error
		if args[i], err = m.LookUp(f, &clause.Args[i]); err != nil {
			return err
		}
	}
	switch clause.Directive {
	case Pass:
		f.PC++
	case Goto:
		f.PC = clause.Jump
	case GotoIfNot:
		switch args[0] {
		case True:
			f.PC++
		case False:
			f.PC = clause.Jump
		default:
			return m.Abort("the machine is stuck at label %d: the condition of goto is not a boolean", clause.Label)
		}
	case Return:
		return m.Return(args[0])
	case Raise:
		return m.Runtime.Raise(args[0])
	case Catch:
		return m.Abort("the machine is stuck at label %d: a catch was reached with no exception", clause.Label)
	default:
		result, err := m.evaluate(f, clause, args)
		return m.conclude(f, result, err)
	}
	return nil
}

// conclude completes a frame's clause, unless it failed or another frame has taken over.
func (m *Machine) conclude(f *Frame, result Value, err error) error {
	if err != nil || m.Top != f {
		return err
	}
	return m.complete(f, result)
}

func (m *Machine) evaluate(f *Frame, clause *Clause, args []Value) (Value, error) {
	switch clause.Directive {
	case Def:
		closure := m.define(f, clause)
		if len(args) > 0 {
			closure.Defaults = slices.Clone(args)
		}
		return Ref(closure), nil
	case MakeList:
		list := m.BlankList(len(args))
		fill(list.Items, args)
		return Ref(list), nil
	case MakeTuple:
		return m.NewTuple(args...), nil
	case Retrieve:
		return m.retrieve(f, clause, args[0])
	case Call:
		var self Value
		if clause.Receiver {
			self = *f.Temporary(clause.Args[0].Index + 1)
		}
		return m.Invoke(args[0], self, args[1:], clause.Keywords)
	case CallMagic:
		return m.ApplyMagic(clause.Magic, args)
	}
	return args[0], nil
}

func (m *Machine) define(f *Frame, clause *Clause) *Closure {
	return &Closure{Header: m.NewHeader(), Code: clause.Body, Env: f.EnvOf(clause.Scope)}
}

func (m *Machine) retrieve(f *Frame, clause *Clause, object Value) (Value, error) {
	attribute, self, err := m.Runtime.Retrieve(object, clause.Site)
	switch {
	case err != nil:
	case clause.Receiver:
		*f.Temporary(clause.Target.Index + 1) = self
	case self.IsBound():
		attribute = Ref(&Method{Self: self, Function: attribute})
	}
	return attribute, err
}

// Invoke calls any value on behalf of the running clause, under the rules of TailCall.
func (m *Machine) Invoke(callee, self Value, args []Value, keywords []string) (Value, error) {
	switch function := callee.Object().(type) {
	case *Closure:
		return m.TailCall(function, self, args, keywords)
	case *Method:
		if !self.IsBound() {
			return m.Invoke(function.Function, function.Self, args, keywords)
		}
	}
	return m.Runtime.Call(callee, self, args, keywords)
}

// ApplyMagic calls a magic function on behalf of the running clause, under the rules of TailCall.
func (m *Machine) ApplyMagic(magic *Magic, args []Value) (Value, error) {
	if magic.ApplyAll != nil {
		return magic.ApplyAll(m, args)
	}
	var operands [3]Value
	copy(operands[:], args)
	return magic.Apply(m, operands[0], operands[1], operands[2])
}

// unwind takes an error to the nearest handler above floor, or returns it if there is none.
func (m *Machine) unwind(err error, floor *Frame) error {
	for arrived := false; m.Top != floor; arrived = true {
		if err = m.Handle(err, arrived); err == nil {
			return nil
		}
		m.Pop()
	}
	return err
}

// Handle raises an error in the top frame; arrived says that it comes out of a
// callee. If the clause has a handler, its catch is done and the result is nil.
// Otherwise the caller must Pop, and raise the result in the next frame.
func (m *Machine) Handle(err error, arrived bool) error {
	f := m.Top
	clause := f.Clause()
	caught, abort := m.Meet(err, arrived)
	if abort != nil {
		return abort
	}
	if clause.Handler == NoHandler {
		return err
	}
	f.PC = clause.Handler
	return m.complete(f, caught)
}
