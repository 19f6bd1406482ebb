package check

import (
	"notional/analysis/flow"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

// mostCandidates is how many functions one name may hold while its calls are still followed.
const mostCandidates = 4

// knownCall is a call whose arguments can be compared with the parameters.
type knownCall struct {
	*syntax.Call
	target
	caught catch
}

func (b *builder) call(e *syntax.Call) {
	consumed, builtin, method := b.consumed == e, "", ""
	var v *variable
	switch callee := e.Func.(type) {
	case *syntax.Name:
		if v = b.read(callee); v != nil && v.provided && v.writes == 0 {
			builtin = v.Name
		}
	case *syntax.Attribute:
		if method = callee.Attr.Name; method == "get" || method == "items" || method == "keys" || method == "copy" {
			b.inspect(callee.Value)
			b.readAttribute(callee)
		} else {
			b.expr(callee)
		}
	case *syntax.Lambda:
		b.lambda(callee)
	default:
		b.noteGuardedLiteral(callee)
		b.expr(callee)
	}
	b.noteReflection(e, builtin)
	module, member := b.origin(e.Func)
	var callee target
	known := false
	if builtin == "" {
		callee, known = b.targetOf(e.Func)
	}
	if len(e.Args)+len(e.Keywords) > 0 {
		b.arguments(e, builtin, method, known, consumed)
	}
	switch {
	case builtin != "" && b.isAttempt(e):
		b.attempt(e, b.callRisk(e, module, builtin, method))
	case e == b.raised:
	case known && callee.function != nil && callee.built && !callee.lazy && !callee.decorated && !callee.virtual:
		if b.isProtected() {
			b.mayRaiseIf(b.note(refusedNote, e, callee.node, callee.receivers()), callee.risk)
		} else {
			b.mayRaise(callee.risk)
		}
	default:
		b.mayRaise(b.callRisk(e, module, builtin, method))
	}
	if v != nil && v.shadows && b.Reachable() {
		b.Read(v.callable, b.note(calledNote, e.Func, nil, int(b.catches(typeError))))
	}
	switch {
	case known:
		b.callKnown(e, callee, consumed)
	case v != nil && len(v.functions) > 0:
		b.callCandidates(e, v, consumed)
	default:
		b.callLibrary(e, builtin, method)
		if member != "" {
			b.mayExit(module, member)
		}
		if builtin == "" {
			b.callStored(e.Func)
		}
	}
}

func (b *builder) arguments(e *syntax.Call, builtin, method string, known, consumed bool) {
	looks, consumes := builtin != "" && builtin != "setattr" || method == "format" || method == "join", consumesArguments(builtin, method, consumed)
	drains := consumes && consumesArguments(builtin, method, false)
	watching := b.watching
	b.watching = watching || known
	for _, argument := range e.Args {
		if consumes {
			b.consumed = argument
		}
		if drains {
			b.drained = argument
		}
		comprehension, isComprehension := argument.(*syntax.Comprehension)
		switch {
		case isComprehension && comprehension.Kind == syntax.GeneratorExp && (builtin == "any" || builtin == "all" || builtin == "next"):
			b.search(e, builtin, comprehension)
		case known && b.variableOf(argument) != nil:
			b.variableOf(argument).passed = true
			b.peek(argument)
		case looks && builtin != "exec" && builtin != "vars":
			b.inspect(argument)
		default:
			b.expr(argument)
		}
		if consumes {
			b.runGenerator(argument)
		}
	}
	for _, keyword := range e.Keywords {
		if keyword.Name.Name == "" {
			b.inspect(keyword.Value)
		} else {
			b.expr(keyword.Value)
		}
	}
	b.watching = watching
}

// consumesArguments reports whether a call runs the generators that it is given. A
// builtin that only wraps them does if its own result is consumed.
func consumesArguments(builtin, method string, consumed bool) bool {
	switch builtin {
	case "list", "tuple", "set", "frozenset", "dict", "sum", "min", "max", "sorted", "any", "all", "next", "bytes":
		return true
	case "enumerate", "zip", "map", "filter", "iter":
		return consumed
	}
	return method == "join" || method == "extend" || method == "run" || method == "run_until_complete" || method == "gather" && consumed
}

// search describes `any`, `all` or `next` over a generator expression, which stop at the element that decides.
func (b *builder) search(call *syntax.Call, builtin string, e *syntax.Comprehension) {
	outer := b.searching
	b.searching = search{call, e, builtin, b.NewLabel()}
	b.expr(e)
	switch {
	case builtin != "next":
		b.outcome(e, call, builtin == "all")
	case len(call.Args) == 1:
		b.mayRaise(risk{expected: otherError})
		b.goOnRarely()
	}
	b.Place(b.searching.found)
	b.searching = outer
}

// search is a generator expression that is being run until an element decides the call around it.
type search struct {
	call      *syntax.Call
	generator *syntax.Comprehension
	builtin   string
	found     flow.Label
}

func (b *builder) searchElement(e *syntax.Comprehension) {
	s, next := b.searching, b.NewLabel()
	if s.builtin == "next" {
		b.expr(e.Element)
	} else {
		b.branch(e, e.Element, s.builtin == "all", next)
		b.outcome(e, s.call, s.builtin == "any")
	}
	b.Jump(s.found)
	b.Place(next)
}

func (b *builder) callRisk(e *syntax.Call, module, builtin, method string) risk {
	switch builtin {
	case "print", "isinstance", "type", "id", "callable", "hasattr", "repr", "str", "bool", "locals", "globals":
		return risk{}
	case "int", "float":
		return risk{expected: valueError, possible: typeError}
	case "len", "range", "abs", "round", "enumerate", "zip", "reversed":
		return risk{possible: typeError}
	case "open":
		return risk{expected: osError, possible: typeError}
	case "input":
		return risk{possible: otherError | interruption}
	}
	if builtin != "" && !isBuiltinFunction(builtin) {
		return risk{} // it makes an exception
	}
	switch method {
	case "append", "strip", "lower", "upper", "split", "startswith", "endswith", "items", "keys", "values":
		if b.methods.Get(method).count == 0 {
			return risk{possible: typeError}
		}
	case "get", "pop", "popleft", "lstrip", "rstrip", "splitlines", "title", "capitalize", "isdigit", "copy", "add":
		if b.methods.Get(method).count == 0 && isNotImported(b.variableOf(e.Func.(*syntax.Attribute).Value)) {
			return risk{expected: anyException &^ valueError, possible: interruption}
		}
	case "exit":
		return risk{expected: interruption}
	}
	if module == "math" {
		return risk{expected: valueError, possible: typeError}
	} else if isHarmlessManager(e) {
		return risk{}
	}
	return anyRisk
}

func isNotImported(v *variable) bool { return v == nil || v.imported == nil }

func (b *builder) callKnown(e *syntax.Call, callee target, consumed bool) {
	if b.Reachable() {
		b.calls = append(b.calls, knownCall{e, callee, b.catches(typeError)})
	}
	if callee.function == nil {
		return
	}
	for i, argument := range e.Args {
		if callee.receiver {
			i++
		}
		if b.isFunction(argument) && b.callsParameter(callee.function, i) {
			b.mayCall(argument)
		}
	}
	b.enter(e, callee, consumed)
	if attribute, ok := e.Func.(*syntax.Attribute); ok {
		b.learn(touchedNote, attribute.Value, callee.node)
		if b.function != nil {
			b.function.callsMethods = true
		}
		callee.calls++
	}
}

// enter describes the running of a function. The call is nil where the text shows none.
func (b *builder) enter(call syntax.Node, callee target, consumed bool) {
	if callee.lazy {
		b.Escape(callee.routine)
	}
	if callee.lazy && !consumed || !b.Reachable() {
		return
	}
	// A generator may be left before its end, and a decorator need not call what it wraps.
	after := b.NewLabel()
	if callee.decorated || callee.lazy && b.IsGenerator(callee.scope) {
		b.Fork(after)
	}
	caught := b.catches(nameError)
	callee.calledGuarded = callee.calledGuarded || caught == caughtByName
	callee.calledUnguarded = callee.calledUnguarded || caught != caughtByName
	b.Call(callee.routine, b.note(enteredNote, call, callee.node, callee.receivers()), caught != uncaught)
	if guards, operation := b.checksOf(callee.function); call != nil && (guards != nil || operation != nil) {
		if operation != nil {
			b.watchOperands(operation)
		}
		b.Learn(b.note(returnedNote, call, callee.node, callee.receivers()))
	}
	b.Place(after)
	b.mayBeInterrupted()
	if callee.neverReturns {
		b.goOnRarely()
	}
}

// callCandidates describes a call of a name that is assigned more than once.
func (b *builder) callCandidates(e *syntax.Call, v *variable, consumed bool) {
	if len(v.functions) > mostCandidates {
		return
	}
	v.watched = true
	done := b.NewLabel()
	for _, f := range v.functions {
		next := b.NewLabel()
		b.Fork(next)
		b.learn(holdsNote, e.Func, f.node)
		b.enter(e, target{function: f}, consumed)
		b.Jump(done)
		b.Place(next)
		b.learn(holdsNotNote, e.Func, f.node)
	}
	if int(v.writes) == len(v.functions) && !v.provided {
		b.goOnRarely()
	}
	b.Place(done)
}

// callLibrary knows what some functions and methods from outside the file do.
func (b *builder) callLibrary(e *syntax.Call, builtin, method string) {
	for _, keyword := range e.Keywords {
		switch keyword.Name.Name {
		case "key":
			if builtin != "" || method == "sort" {
				b.mayCall(keyword.Value)
			}
		case "command", "callback", "target":
			b.keep(keyword.Value)
		}
	}
	if builtin != "" {
		b.callBuiltin(e, builtin)
	} else if attribute, ok := e.Func.(*syntax.Attribute); ok {
		b.callMethod(e, attribute)
	}
}

func (b *builder) callBuiltin(e *syntax.Call, builtin string) {
	for _, argument := range e.Args {
		switch builtin {
		case "print", "str":
			b.callSpecial(argument, "__str__", "__repr__")
		case "repr":
			b.callSpecial(argument, "__repr__")
		case "len":
			b.callSpecial(argument, "__len__")
		}
	}
	if (builtin == "map" || builtin == "filter") && len(e.Args) > 1 && b.consumed == e.Args[len(e.Args)-1] {
		b.mayCall(e.Args[0])
	}
}

// mayExit describes what follows a call of a function of this origin.
func (b *builder) mayExit(module, member string) {
	switch {
	case exits(module, member):
		b.Stop()
	case member == "assert_never" || member == "exit" || member == "abort", module == "pytest" && (member == "skip" || member == "xfail"):
		b.goOnRarely()
	}
}

// exits reports whether calling a function of this origin ends the program.
func exits(module, member string) bool {
	return module == "sys" && member == "exit" || module == catalog.Builtins && (member == "exit" || member == "quit") ||
		module == "os" && (member == "_exit" || member == "abort")
}

func (b *builder) callMethod(e *syntax.Call, attribute *syntax.Attribute) {
	switch attribute.Attr.Name {
	case "append", "add", "insert", "appendleft", "setdefault", "put":
		b.change(grewNote, attribute.Value)
		if len(e.Args) > 0 {
			b.keep(e.Args[len(e.Args)-1])
			b.hold(attribute.Value, e.Args[len(e.Args)-1])
		}
	case "extend", "update":
		if len(e.Args) == 1 && len(elementsOf(e.Args[0])) > 0 {
			b.change(grewNote, attribute.Value)
		} else {
			b.change(changedNote, attribute.Value)
		}
	case "pop", "popleft", "popitem", "remove", "discard", "clear", "sort", "reverse", "difference_update", "intersection_update":
		b.change(changedNote, attribute.Value)
	case "connect", "bind", "register", "after", "call_later", "call_soon", "submit":
		for _, argument := range e.Args {
			b.keep(argument)
		}
	case "fail", "skipTest", "exit":
		if b.methods.Get(attribute.Attr.Name).count == 0 {
			b.goOnRarely()
		}
	case "error":
		// Of the methods with this name, only an argument parser's ends the program.
		made, _ := b.soleBinder(b.variableOf(attribute.Value)).(*syntax.Call)
		if lastName(attribute.Value) == "parser" || made != nil && lastName(made.Func) == "ArgumentParser" {
			b.goOnRarely()
		}
	}
}
