package view

import (
	"slices"

	"notional/vm"
)

// loan is a clause under way that has handed a big watched object to code whose labels are not looked at.
type loan struct {
	depth  int        // of the clause's frame
	before []vm.Value // all the object's keys and values
}

// noteLoans notes the clause about to run and, at the first look, those that wait for it.
func (w *Watch) noteLoans(first bool) {
	m, known := w.view.machine, len(w.loans)
	var before []vm.Value
	for f, depth := m.Top, m.Depth; f != nil && (first || f == m.Top); f, depth = f.Caller, depth-1 {
		if !w.lends(f) {
			continue
		} else if before == nil {
			before = w.contents(w.size)
		}
		w.loans = append(w.loans, loan{depth, before})
	}
	slices.Reverse(w.loans[known:])
}

// settleLoans reports whether the clauses that have just ended changed the object.
func (w *Watch) settleLoans() bool {
	var before []vm.Value
	for last := len(w.loans) - 1; last >= 0 && w.loans[last].depth >= w.view.machine.Depth; last-- {
		before = w.loans[last].before
		w.loans = slices.Delete(w.loans, last, last+1)
	}
	return before != nil && !slices.EqualFunc(before, w.contents(w.size), w.view.same)
}

func (w *Watch) lends(f *vm.Frame) bool {
	clause := f.Clause()
	if clause.Directive == vm.CallMagic {
		switch clause.Magic.Primitive {
		case vm.Index, vm.SetIndex, vm.SetField:
			return false
		}
	} else if clause.Directive != vm.Call {
		return false
	}
	operands := w.operandsOf(f)
	if !slices.ContainsFunc(operands, w.isOrCarries) {
		return false
	}
	if callee, ok := operands[0].Object().(*vm.Closure); ok && clause.Directive == vm.Call && Shown(callee.Code) {
		return false
	}
	sparer, ok := w.view.Inspector.(Sparer)
	return !ok || !sparer.Spares(clause, operands)
}

// operandsOf gives a method as its function and then its receiver.
func (w *Watch) operandsOf(f *vm.Frame) (operands []vm.Value) {
	clause := f.Clause()
	for i := range clause.Args {
		value := Operand(f, &clause.Args[i])
		if clause.Args[i].Place == vm.Dynamic {
			_, value = w.view.Owner(w.view.Environment(f), clause.Args[i].Name)
		}
		if builtins := f.Code.Globals.Builtins; !value.IsBound() && builtins != nil {
			value = builtins.Get(clause.Args[i].Name)
		}
		if method, ok := value.Object().(*vm.Method); ok {
			operands = append(operands, method.Function, method.Self)
		} else if operands = append(operands, value); i == 0 && clause.Receiver {
			operands = append(operands, *f.Temporary(clause.Args[0].Index + 1))
		}
	}
	return operands
}

// isOrCarries looks into short tuples and lists, which is how unpacked arguments travel.
func (w *Watch) isOrCarries(operand vm.Value) bool {
	const short = 8
	var items []vm.Value
	switch carrier := operand.Object().(type) {
	case *vm.Tuple:
		items = carrier.Items
	case *vm.List:
		items = carrier.Items
	}
	return operand == w.object || len(items) <= short && slices.Contains(items, w.object)
}
