package micro

import "notional/vm"

// step runs the first command of Y on the literals before it.
func (y *Stack) step() Rule {
	m, f := y.m, y.m.Top
	switch first := y.next(); first.op {
	case opStore:
		y.prepend(y.store(first.n))
		return Store
	case opWrap: // a value here is its own object, so there is nothing to build
		y.prepend(item{op: litObject, value: y.take().value})
		return Wrap
	case opBind:
		x, value := y.take().name, y.take().value
		if x.Place == vm.Nowhere {
			f.Drop(value)
		} else if err := m.Bind(f, x, value); err != nil {
			return y.fail(Bind, err)
		}
		return Bind
	case opLookUp:
		value, err := m.LookUp(f, y.take().name)
		if err != nil {
			return y.failBy(LookUpNameError, opAllocNameError, err)
		}
		y.prepend(location(value))
		return LookUpBound
	case opList:
		y.prepend(unstored(vm.Ref(&vm.List{Items: y.takeValues(first.n)})))
		return MakeList
	case opTuple:
		y.prepend(unstored(vm.Ref(&vm.Tuple{Items: y.takeValues(first.n)})))
		return MakeTuple
	case opAdvance:
		f.PC++
		return Advance
	case opPop:
		y.popped = f
		m.Pop()
		return Pop
	case opPush:
		m.Push(y.take().value.Object().(*vm.Closure))
		return Push
	case opGoto:
		f.PC = first.n
		return GotoLabel
	case opGotoifn:
		return y.gotoifn(first.n)
	case opRaise:
		return y.raise(first.flag)
	case opGetCall:
		return y.getCall(first.n)
	case opConvert:
		return y.convert(first.n)
	case opCall:
		return y.call(first.n, first.flag)
	case opRetrieve:
		return y.retrieve()
	case opAllocNameError, opAllocTypeError, opAllocAttrError:
		y.prepend(item{op: litException, err: first.err})
		return [...]Rule{AllocNameError, AllocTypeError, AllocAttrError}[first.op-opAllocNameError]
	}
	result, err := m.Deliver(y.popped, y.take().value)
	if err != nil {
		return y.fail(Deliver, err)
	} else if !y.Empty() {
		y.prepend(location(result))
	}
	return Deliver
}

// store gives a new list, tuple or function its place on the heap. A constant has had one from the start.
func (y *Stack) store(defaults int32) item {
	stored := y.take()
	if stored.flag {
		y.m.Identify(stored.value.Object().(vm.Identified).Identity())
	}
	if defaults > 0 {
		stored.value.Object().(*vm.Closure).Defaults = y.takeValues(defaults)
	}
	return location(stored.value)
}

func (y *Stack) gotoifn(target int32) Rule {
	switch y.take().value {
	case vm.False:
		y.prepend(item{op: opGoto, n: target})
		return GotoifnSuccess
	case vm.True:
		y.prepend(command(opAdvance))
		return GotoifnFailure
	}
	return y.stick()
}

// raise takes an exception one frame on. Arrived says that the frame before has just been popped.
func (y *Stack) raise(arrived bool) Rule {
	m, f, exception := y.m, y.m.Top, y.take()
	if exception.op == litLocation {
		exception = item{op: litException, err: m.Runtime.Raise(exception.value)}
	}
	if arrived {
		if byClause, _ := y.popped.Awaited(); !byClause {
			if y.escaped = exception.err; f == nil {
				return RaiseUncaught
			}
			return RaiseIntoMagic
		}
	}
	caught, err := m.Meet(exception.err, arrived)
	if _, aborted := err.(*vm.Abort); aborted {
		y.escaped = err
		return stuck
	} else if err != nil {
		exception.err = err
	} else if handler := f.Clause().Handler; handler != vm.NoHandler {
		f.PC = handler
		y.replace()
		y.bindTarget(f)
		y.prepend(location(caught))
		return RaiseCaught
	}
	y.replace(exception, command(opPop), item{op: opRaise, flag: true})
	return RaiseNoLabel
}

// callee is the literal before the n arguments of a command.
func (y *Stack) callee(n int32) *item { return &y.literals[len(y.literals)-1-int(n)] }

func (y *Stack) getCall(n int32) Rule {
	f, callee := y.m.Top, y.callee(n)
	clause := f.Clause()
	callee.op = litValue
	if clause.Receiver { // the method was never allocated
		callee.self = *f.Temporary(clause.Args[0].Index + 1)
	}
	if method, ok := callee.value.Object().(*vm.Method); ok && !callee.self.IsBound() {
		callee.value, callee.self = method.Function, method.Self
	}
	if callee.self.IsBound() {
		callee.op = litMethod
	} else if judge, ok := y.m.Runtime.(Judge); ok && !judge.Callable(callee.value) {
		_, err := y.m.Runtime.Call(callee.value, vm.Value{}, nil, nil)
		return y.failBy(GetCallTypeError, opAllocTypeError, err)
	}
	return GetCall
}

func (y *Stack) convert(n int32) Rule {
	if y.callee(n).op != litMethod {
		y.prepend(item{op: opCall, n: n})
		return ConvertFunction
	}
	y.prepend(item{op: opCall, n: n + 1, flag: true})
	for range n {
		y.prepend(y.take())
	}
	method := y.take()
	y.prepend(item{op: litValue, value: method.value}, location(method.self))
	return ConvertMethod
}

func (y *Stack) call(n int32, hasReceiver bool) Rule {
	m, f := y.m, y.m.Top
	clause, args, self := f.Clause(), y.takeValues(n), vm.Value{}
	callee := y.take()
	if hasReceiver {
		self, args = args[0], args[1:]
	}
	var result vm.Value
	var err error
	if callee.op == litMagic {
		result, err = m.ApplyMagic(clause.Magic, args)
	} else if function, ok := callee.value.Object().(*vm.Closure); ok && !function.Code.Generator {
		return y.callFunction(function, self, args, clause.Keywords)
	} else {
		result, err = m.Invoke(callee.value, self, args, clause.Keywords)
	}
	if err != nil {
		return y.fail(CallMagic, err)
	} else if m.Top == f { // or else it has pushed a frame, whose return will bind the result
		y.bindTarget(f)
		y.prepend(location(result))
	}
	return CallMagic
}

func (y *Stack) callFunction(function *vm.Closure, self vm.Value, args []vm.Value, keywords []string) Rule {
	values, err := y.m.Arguments(function, self, args, keywords)
	if err != nil && y.m.Depth >= y.m.MaxDepth {
		return y.fail(CallTooDeep, err)
	} else if err != nil {
		return y.failBy(CallWrongArgs, opAllocTypeError, err)
	}
	code, parameters := function.Code, make([]vm.Operand, len(values))
	for i := len(values) - 1; i >= 0; i-- {
		parameters[i] = vm.Operand{Place: vm.Local, Index: int32(i), Name: code.Parameters[i]}
		y.prepend(location(values[i]), name(code, &parameters[i]), command(opBind))
	}
	y.prepend(item{op: litEnvironment, value: vm.Ref(function)}, item{op: opPush, value: vm.Ref(function)})
	return CallFunction
}

func (y *Stack) retrieve() Rule {
	m, f := y.m, y.m.Top
	clause := f.Clause()
	y.take() // the name, which the clause's Site has too
	attribute, self, err := m.Runtime.Retrieve(y.take().value, clause.Site)
	if judge, ok := m.Runtime.(Judge); err != nil && ok && judge.IsAttributeError(err) {
		return y.failBy(RetrieveAttributeError, opAllocAttrError, err)
	} else if err != nil {
		return y.fail(Retrieve, err)
	} else if clause.Receiver {
		*f.Temporary(clause.Target.Index + 1) = self
	} else if self.IsBound() {
		attribute = vm.Ref(&vm.Method{Self: self, Function: attribute})
	}
	if y.prepend(location(attribute)); m.Top != f { // a property's return will bind the result
		y.replace()
	}
	return Retrieve
}

// fail raises an exception that the language has made.
func (y *Stack) fail(rule Rule, err error) Rule { return y.failBy(rule, litException, err) }

// failBy replaces Y with what yields an exception, and Raise.
func (y *Stack) failBy(rule Rule, source op, err error) Rule {
	if _, aborted := err.(*vm.Abort); aborted {
		y.escaped = err
		return stuck
	}
	y.replace(item{op: source, err: err}, command(opRaise))
	return rule
}
