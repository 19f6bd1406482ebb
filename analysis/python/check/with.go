package check

import (
	"slices"

	"notional/analysis/python/syntax"
)

// with describes the items that are left of a with statement, and then its body.
func (b *builder) with(s *syntax.With, items []*syntax.WithItem, body []syntax.Stmt) {
	if len(items) == 0 {
		b.block(body)
		return
	}
	item := items[0]
	b.consumed = item.Context
	b.expr(item.Context)
	if call, isCall := item.Context.(*syntax.Call); !isCall || b.builtin(call.Func) != "open" && !isHarmlessManager(call) {
		b.mayRaise(anyRisk)
	}
	b.callSpecial(item.Context, "__enter__")
	start, done := b.NewLabel(), b.NewLabel()
	f := b.push(frame{rare: b.NewLabel()})
	c, suppresses := b.suppression(item.Context)
	for _, statement := range body[:min(len(body), mostCandidates)] {
		if entered := enteredBy(statement); entered != nil && !suppresses {
			c, suppresses = b.suppression(entered)
		}
	}
	if suppresses {
		c.label = b.NewLabel()
	}
	if item.Target != nil {
		b.store(item.Target, nil)
	}
	b.mayBeInterrupted()
	items = items[1:]
	unplaced := false // it is not known where the exception comes from
	if c.demanded && len(items) == 0 && len(body) > 0 {
		// A test that demands an exception expects it from its last statement.
		b.block(body[:len(body)-1])
		body = body[len(body)-1:]
	}
	if suppresses {
		unplaced = c.demanded && (len(items) > 0 || isCompound(body[0]))
		f.catchers = []catcher{c}
		b.Fork(start)
	}
	b.with(s, items, body)
	b.pop()
	if !suppresses {
		b.Place(f.rare)
		b.mayBeInterrupted()
		return
	}
	b.Jump(done)
	b.reachOverlooked(f, start)
	b.Place(c.label)
	if unplaced {
		b.goOnRarely()
	}
	b.learn(handledNote, item, s)
	b.Place(done)
}

func isHarmlessManager(call *syntax.Call) bool {
	switch lastName(call.Func) {
	case "suppress", "nullcontext", "ExitStack", "StringIO", "redirect_stdout", "Lock":
		return true
	}
	return false
}

// enteredBy is the context manager that a statement adds to an ExitStack, or nil.
func enteredBy(statement syntax.Stmt) syntax.Expr {
	if s, ok := statement.(*syntax.ExprStmt); ok {
		if call, ok := s.Value.(*syntax.Call); ok && lastName(call.Func) == "enter_context" && len(call.Args) == 1 {
			return call.Args[0]
		}
	}
	return nil
}

func isCompound(statement syntax.Stmt) (compound bool) {
	eachBlock(statement, func([]syntax.Stmt) { compound = true })
	return compound
}

// suppression recognises the context managers that swallow exceptions.
func (b *builder) suppression(manager syntax.Expr) (c catcher, suppresses bool) {
	if value, ok := b.soleBinder(b.variableOf(manager)).(syntax.Expr); ok {
		manager = value
	}
	call, ok := manager.(*syntax.Call)
	if !ok {
		return c, false
	}
	name := lastName(call.Func)
	if module, member := b.origin(call.Func); module == "contextlib" {
		name = member
	}
	if class := b.classNamed(call.Func); class != nil {
		for _, method := range [...]string{"__exit__", "__aexit__"} {
			if exit, _ := b.member(class, method); exit != nil {
				return catcher{may: anyException}, b.swallows(exit)
			}
		}
	}
	switch name {
	case "suppress":
		return b.catcherOf(0, call.Args...), true
	case "raises", "assertRaises", "assertRaisesRegex":
		c = b.catcherOf(0, call.Args[:min(1, len(call.Args))]...)
		c.demanded = true
		return c, true
	}
	callee, known := b.targetOf(call.Func)
	return catcher{may: anyException}, known && callee.function != nil && callee.lazy && b.swallows(callee.function)
}

// swallows reports whether an __exit__ method can return something true, or
// whether the generator behind a context manager handles what is thrown at its yield.
func (b *builder) swallows(f *function) bool {
	if !f.exitKnown {
		def, _ := f.node.(*syntax.FunctionDef)
		f.exitKnown, f.swallows = true, def != nil && b.swallowsIn(def.Body, b.IsGenerator(f.scope))
	}
	return f.swallows
}

func (b *builder) swallowsIn(body []syntax.Stmt, generator bool) (found bool) {
	for _, statement := range body {
		switch s := statement.(type) {
		case *syntax.Return:
			truth, known := b.constantTruth(s.Value)
			found = found || !generator && s.Value != nil && (truth || !known)
		case *syntax.Try:
			found = found || generator && yields(s.Body) && slices.ContainsFunc(s.Handlers, goesOn)
		}
		eachBlock(statement, func(block []syntax.Stmt) { found = found || b.swallowsIn(block, generator) })
	}
	return found
}

func goesOn(handler *syntax.ExceptHandler) bool {
	return !slices.ContainsFunc(handler.Body, func(s syntax.Stmt) bool {
		_, raises := s.(*syntax.Raise)
		return raises
	})
}

// yields reports whether a block is sure to reach a yield statement.
func yields(body []syntax.Stmt) bool {
	for _, statement := range body {
		switch s := statement.(type) {
		case *syntax.ExprStmt:
			if _, isYield := s.Value.(*syntax.Yield); isYield {
				return true
			}
		case *syntax.While:
			forever, ok := s.Test.(*syntax.Constant)
			return ok && forever.Kind == syntax.TrueConstant && yields(s.Body)
		case *syntax.With:
			return yields(s.Body)
		case *syntax.Assign, *syntax.AugAssign, *syntax.AnnAssign:
		default:
			return false
		}
	}
	return false
}
