package view

import "notional/vm"

// IsJump reports whether the label after this clause may be reached without completing the clause before it.
func IsJump(clause *vm.Clause) bool {
	return clause.Directive == vm.Goto || clause.Directive == vm.GotoIfNot
}

// previous is the clause that a frame has just completed, unless it got here by a jump. It is nil at the first.
func previous(f *vm.Frame) *vm.Clause {
	if f.PC == 0 {
		return nil
	}
	return &f.Code.Clauses[f.PC-1]
}

// Operand reads an operand without asking the language. It is ⊥ for a Dynamic name or a builtin.
func Operand(f *vm.Frame, operand *vm.Operand) vm.Value {
	if cell := f.Cell(operand); cell != nil {
		return *cell
	}
	return vm.Value{}
}

// Result is the value of a clause that a frame has just completed.
func (v *View) Result(f *vm.Frame, clause *vm.Clause) vm.Value {
	switch clause.Target.Place {
	case vm.Nowhere:
		return f.Dropped()
	case vm.Dynamic:
		_, value := v.Owner(v.Environment(f), clause.Target.Name)
		return value
	}
	return Operand(f, &clause.Target)
}

// TargetOf is the environment that has the name which a clause of the frame binds, or nil.
func (v *View) TargetOf(f *vm.Frame, clause *vm.Clause) *Environment {
	scope := clause.Scope
	if scope == nil {
		scope = f.Code.Scope
	}
	cell, name := f.Cell(&clause.Target), clause.Target.Name
	for env := v.within(f, scope); env != nil; env = env.Parent {
		if _, found := v.own(env, name); found && (cell == nil || env.cell(name) == cell) {
			return env
		}
	}
	return nil
}

// Temporaries lists those of a frame that a later clause may read. The others hold only what earlier work left there.
func (v *View) Temporaries(f *vm.Frame) (live []Binding) {
	for index := range int32(f.Code.Temporaries) {
		if isLive(f.Code, f.PC, index) {
			name := f.Code.OperandName(&vm.Operand{Place: vm.Temporary, Index: index}, nil)
			live = append(live, Binding{name, *f.Temporary(index)})
		}
	}
	return live
}

func isLive(code *vm.Code, from, index int32) bool {
	is := func(operand *vm.Operand, offset int32) bool {
		return operand.Place == vm.Temporary && operand.Index+offset == index
	}
	seen := map[int32]bool{}
	for next := []int32{from}; len(next) > 0; {
		pc := next[len(next)-1]
		if next = next[:len(next)-1]; pc == vm.NoHandler || int(pc) >= len(code.Clauses) || seen[pc] {
			continue
		}
		seen[pc] = true
		clause := &code.Clauses[pc]
		for i := range clause.Args {
			if is(&clause.Args[i], 0) || i == 0 && clause.Receiver && clause.Directive == vm.Call && is(&clause.Args[0], 1) {
				return true
			}
		}
		if next = append(next, clause.Handler); IsJump(clause) {
			next = append(next, clause.Jump)
		}
		written := is(&clause.Target, 0) || clause.Receiver && clause.Directive == vm.Retrieve && is(&clause.Target, 1)
		if !written && clause.Directive != vm.Goto && clause.Directive != vm.Return && clause.Directive != vm.Raise {
			next = append(next, pc+1)
		}
	}
	return false
}

// Explain describes an error of the program.
func (v *View) Explain(err error) Failure {
	if abort, aborted := err.(*vm.Abort); aborted {
		return Failure{Type: "Stopped", Message: abort.Reason, Report: abort.Reason}
	} else if explainer, ok := v.Inspector.(Explainer); ok {
		return explainer.Explain(err, v.Trial)
	}
	return Failure{Type: "Error", Message: err.Error(), Report: err.Error()}
}
