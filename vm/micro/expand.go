package micro

import "notional/vm"

// expand fills an empty Y from the top frame's clause. Y is built from its end.
func (y *Stack) expand() Rule {
	f := y.m.Top
	clause := f.Clause()
	args, count := clause.Args, len(clause.Args)
	switch clause.Directive {
	case vm.Pass:
		y.prepend(command(opAdvance))
		return Pass
	case vm.Goto:
		y.prepend(item{op: opGoto, n: clause.Jump})
		return GotoDirective
	case vm.GotoIfNot:
		y.lookUp(args, item{op: opGotoifn, n: clause.Jump})
		return GotoIfNot
	case vm.Raise:
		y.lookUp(args, command(opRaise))
		return RaiseDirective
	case vm.Return:
		return y.expandReturn(f, clause)
	case vm.Call:
		y.lookUp(args, counted(opGetCall, count-1), counted(opConvert, count-1))
		return CallAssignment
	case vm.CallMagic:
		y.lookUp(args, counted(opCall, count))
		y.prepend(item{op: litMagic, code: f.Code, n: f.PC})
		return MagicAssignment
	case vm.Catch:
		return y.stick()
	}
	y.bindTarget(f)
	return y.expandExpression(f, clause)
}

func (y *Stack) expandExpression(f *vm.Frame, clause *vm.Clause) Rule {
	args, store, wrap := clause.Args, command(opStore), command(opWrap)
	switch {
	case clause.Directive == vm.MakeList:
		y.lookUp(args, counted(opList, len(args)), store, wrap, store)
		return ListAssignment
	case clause.Directive == vm.MakeTuple:
		y.lookUp(args, counted(opTuple, len(args)), store, wrap, store)
		return TupleAssignment
	case clause.Directive == vm.Retrieve:
		y.lookUp(args, name(f.Code, &vm.Operand{Place: vm.Dynamic, Name: clause.Site.Name}), command(opRetrieve))
		return AttributeAssignment
	case clause.Directive == vm.Def:
		// The first Store takes the default values too.
		y.lookUp(args, unstored(vm.Ref(&vm.Closure{Code: clause.Body, Env: f.EnvOf(clause.Scope)})), counted(opStore, len(args)), wrap, store)
	case args[0].Place == vm.Constant:
		y.prepend(item{op: litValue, value: *f.Cell(&args[0])}, store, wrap, store)
	default:
		y.lookUp(args)
		return NameAssignment
	}
	return LiteralAssignment
}

func (y *Stack) expandReturn(f *vm.Frame, clause *vm.Clause) Rule {
	byClause, plainly := f.Awaited()
	if byClause {
		y.bindTarget(f.Caller)
	}
	if !plainly {
		y.prepend(command(opDeliver))
	}
	rule := Return
	if f.Caller == nil {
		rule = EndOfProgram
	} else if clause.End {
		rule = EndOfFunction
	}
	if clause.End {
		y.prepend(command(opPop), location(vm.None))
	} else {
		y.lookUp(clause.Args, command(opPop))
	}
	return rule
}

// bindTarget prepends `x Bind Advance` for a frame's clause.
func (y *Stack) bindTarget(f *vm.Frame) {
	y.prepend(name(f.Code, &f.Clause().Target), command(opBind), command(opAdvance))
}

// lookUp prepends `x LookUp` for each operand, followed by then. A constant has a location reserved for it.
func (y *Stack) lookUp(operands []vm.Operand, then ...item) {
	y.prepend(then...)
	for i := len(operands) - 1; i >= 0; i-- {
		if operand := &operands[i]; operand.Place == vm.Constant {
			y.prepend(location(y.code.Constants[operand.Index]))
		} else {
			y.prepend(name(y.code, operand), command(opLookUp))
		}
	}
}

// stick ends the run where no rule applies, in the fast engine's words.
func (y *Stack) stick() Rule {
	y.escaped = y.m.Execute()
	return stuck
}
