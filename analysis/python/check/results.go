package check

import (
	"strings"

	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

// callValue is what a call may give.
func (r *reasoner) callValue(e *syntax.Call, facts flow.Facts) flow.Set {
	if builtin := r.builtin(e.Func); builtin != "" {
		return r.builtinValue(e, builtin, facts)
	}
	if r.classNamed(e.Func) != nil {
		return r.classValue(e.Func)
	}
	if callee, known := r.targetOf(e.Func); known && callee.function != nil && !callee.lazy && !callee.decorated && !callee.virtual {
		// A function that assigns outer variables is followed, which shows the return that was taken.
		if values := facts.Of(r.counter("result", callee.node)); !flow.Everything.Within(values) {
			return values
		}
		return r.resultOf(callee.function)
	}
	if values := r.textMethodValue(e, facts); values != nil {
		return values
	}
	switch module, member := r.origin(e.Func); {
	case module == "random" && member == "randint" && len(e.Args) == 2:
		return r.span(e.Args[0], e.Args[1], 0, facts)
	case module == "random" && member == "choice" && len(e.Args) == 1:
		return r.item(e.Args[0], naturals, facts)
	case lastName(e.Func) == "split" || lastName(e.Func) == "deque":
		return ofLength(collections, r.length(e, facts))
	}
	return flow.Everything
}

func (r *reasoner) builtinValue(e *syntax.Call, builtin string, facts flow.Facts) flow.Set {
	argument := flow.Everything
	if len(e.Args) == 1 && (builtin == "int" || builtin == "float" || builtin == "str") {
		argument = r.evaluate(e.Args[0], facts)
	}
	switch builtin {
	case "len":
		if len(e.Args) == 1 {
			return r.length(e.Args[0], facts)
		}
	case "int":
		if argument.Within(integers) {
			return argument
		}
		return integers
	case "float":
		switch text, _ := r.texts.at(argument, emptyText); strings.TrimSuffix(strings.ToLower(text), "inity") {
		case "inf", "+inf":
			return infinity
		case "-inf":
			return minusInfinity
		}
		return floats
	case "str":
		// Only a string has an empty text, and one would hardly be converted.
		if len(e.Args) == 1 && !argument.Within(texts) {
			return texts.Intersect(truthy)
		}
		return texts
	case "abs":
		return inTicks(0, endlessTicks)
	case "max", "min":
		return r.extreme(e, builtin == "max", facts)
	case "input", "repr":
		return texts
	case "object":
		return r.memberValue(e)
	case "bool", "isinstance", "hasattr", "callable", "any", "all":
		return booleans
	case "list", "tuple", "set", "frozenset", "dict", "sorted", "range", "bytearray":
		return ofLength(collections, r.length(e, facts))
	}
	return flow.Everything
}

// extreme is the value of max or min, where an argument is known to be a number.
func (r *reasoner) extreme(e *syntax.Call, largest bool, facts flow.Facts) flow.Set {
	orders := ordersOf[syntax.LtE]
	if largest {
		orders = ordersOf[syntax.GtE]
	}
	var either flow.Set
	bounded := flow.Everything
	for _, argument := range e.Args {
		values := r.evaluate(argument, facts)
		if either = either.Union(values); values.Within(numbers) {
			bounded = bounded.Intersect(ordered(orders, values))
		}
	}
	if values := either.Intersect(bounded); len(values) > 0 && len(e.Args) > 1 && len(e.Keywords) == 0 {
		return values
	}
	return flow.Everything
}

// resultOf is what a function may return, whatever its arguments.
func (r *reasoner) resultOf(f *function) flow.Set {
	if values, known := r.results[f]; known {
		return values
	}
	r.results[f] = flow.Everything
	if len(f.results) > 0 && len(f.results) <= mostCandidates {
		var values flow.Set
		for _, result := range f.results {
			if result == nil {
				values = values.Union(none)
			} else {
				values = values.Union(afterChanges(r.evaluate(result, flow.Facts{}), true, false))
			}
		}
		r.results[f] = values
	}
	return r.results[f]
}

func (r *reasoner) passArguments(n note, before flow.Facts) flow.Facts {
	f, facts := r.knownFunction(n.owner), before
	if f.assignsOuter {
		facts = facts.With(r.counter("result", f.node), none)
	}
	var arguments []syntax.Expr
	if call, ok := n.node.(*syntax.Call); ok && !f.decorated {
		arguments, _ = matchArguments(f, call, n.value == 1, nil)
	}
	for i, param := range f.params {
		values, source := flow.Everything, syntax.Expr(nil)
		switch {
		case arguments == nil:
		case arguments[i] != nil:
			source, values = arguments[i], r.evaluate(arguments[i], before)
		case param.Default != nil:
			source, values = param.Default, afterChanges(r.evaluate(param.Default, flow.Facts{}), true, false)
		}
		facts = r.bind(&param.Name, values, source, facts)
	}
	return facts
}

// guardOf is the test of an assertion, or of an if statement that only raises or exits. It is nil for other statements.
func (c *checker) guardOf(statement syntax.Stmt) syntax.Expr {
	switch s := statement.(type) {
	case *syntax.Assert:
		return s.Test
	case *syntax.If:
		if len(s.Body) > 2 {
			return nil
		}
		if _, plain := s.Body[0].(*syntax.ExprStmt); len(s.Body) == 2 && !plain {
			return nil
		}
		switch last := s.Body[len(s.Body)-1].(type) {
		case *syntax.Raise:
			return s.Test
		case *syntax.ExprStmt:
			if call, ok := last.Value.(*syntax.Call); ok && exits(c.origin(call.Func)) {
				return s.Test
			}
		}
	}
	return nil
}

// checksOf lists what a function starts with that can make it raise: the tests of
// its guards, and then the operation that its next statement consists of.
func (c *checker) checksOf(f *function) (guards []syntax.Stmt, operation syntax.Expr) {
	def, ok := f.node.(*syntax.FunctionDef)
	if !ok || f.lazy || f.decorated {
		return nil, nil
	}
	body := withoutDocstring(def.Body)
	for i, statement := range body[:min(len(body), mostCandidates)] {
		switch s := statement.(type) {
		case *syntax.Return:
			operation = s.Value
		case *syntax.Assign:
			operation = s.Value
		}
		if c.guardOf(statement) == nil {
			break
		}
		guards = body[:i+1]
		if choice, ok := statement.(*syntax.If); ok && len(choice.OrElse) > 0 {
			break
		}
	}
	if !c.isAttempt(operation) {
		operation = nil
	}
	return guards, operation
}

// passChecks takes a call through its function's checks. It gives what may hold
// after them, and reports whether any of them can fail.
func (r *reasoner) passChecks(n note, facts flow.Facts) (passed []flow.Facts, canFail bool) {
	guards, operation := r.checksOf(r.knownFunction(n.owner))
	passed = []flow.Facts{r.passArguments(n, facts)}
	for _, statement := range guards {
		if len(passed) != 1 {
			return passed, true
		}
		_, asserted := statement.(*syntax.Assert)
		canFail = canFail || len(r.assume(r.guardOf(statement), !asserted, passed[0], nil)) > 0
		passed = r.assume(r.guardOf(statement), asserted, passed[0], nil)
	}
	if operation == nil || len(passed) != 1 {
		return passed, canFail || operation != nil
	}
	return r.assumeOutcome(operation, false, passed[0], nil), canFail || len(r.assumeOutcome(operation, true, passed[0], nil)) > 0
}

// assumeRefused assumes that a call raised, which it cannot if its arguments pass all that can make its function raise.
func (r *reasoner) assumeRefused(n note, facts flow.Facts, out []flow.Facts) []flow.Facts {
	f := r.knownFunction(n.owner)
	guards, operation := r.checksOf(f)
	covered := func(at int32) bool {
		return len(guards) > 0 && at < guards[len(guards)-1].Range().End || operation != nil && at == operation.Range().Start
	}
	if _, canFail := r.passChecks(n, facts); canFail || !f.built || !covered(f.lastRisk) {
		out = append(out, facts)
	}
	return out
}

// assumeAccepted learns about the arguments of a call that returned from the checks that its function starts with.
func (r *reasoner) assumeAccepted(n note, facts flow.Facts, out []flow.Facts) []flow.Facts {
	f := r.knownFunction(n.owner)
	arguments, _ := matchArguments(f, n.node.(*syntax.Call), n.value == 1, nil)
	if arguments == nil || f.assignsOuter {
		return append(out, facts)
	}
	inside, _ := r.passChecks(n, facts)
	for _, accepted := range inside {
		outside := []flow.Facts{facts}
		for i, argument := range arguments {
			v := r.variableAt(f.params[i].Name.Start)
			if argument == nil || v == nil || v.grown || len(outside) != 1 {
				continue
			}
			values := accepted.Of(v.subject)
			if outside = r.restrict(argument, values, outside[0], nil); len(outside) == 1 && r.recordsTest(argument) && values.Within(truthy) {
				outside = r.assume(argument, true, outside[0], nil)
			}
		}
		out = append(out, outside...)
	}
	return out
}
