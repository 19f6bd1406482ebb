package lower

import (
	"slices"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

// exit is a construct that break, continue and return must leave in an orderly way.
type exit struct {
	emit.Region // the one outside it
	cleanUp     func()
	isLoop      bool
	again, end  emit.Label
}

// leave writes the clean-ups of the exits from depth on, innermost first, and then the jump itself.
func (b *builder) leave(depth int, jump func()) {
	exits, inside, from := b.exits, b.Region, b.Position
	for i := len(exits) - 1; i >= depth; i-- {
		if exits[i].cleanUp != nil {
			b.Settle()
			b.exits, b.Region = slices.Clip(exits[:i]), exits[i].Region
			b.maybe(exits[i].cleanUp)
		}
	}
	b.Position = from
	jump()
	b.exits, b.Region = exits, inside
}

func (b *builder) leaveLoop(destination func(loop exit) emit.Label) {
	depth := len(b.exits) - 1
	for !b.exits[depth].isLoop {
		depth--
	}
	to := destination(b.exits[depth])
	b.leave(depth, func() { b.Jump(to) })
}

func (b *builder) returnStatement(s *syntax.Return) {
	value := b.operand(s.Value, false)
	if slices.ContainsFunc(b.exits, func(e exit) bool { return e.cleanUp != nil }) {
		value = b.Hold(value)
	}
	b.leave(0, func() { b.Emit(vm.Return, nowhere, value) })
}

// protect writes body so that cleanUp runs on every way out of it but an
// exception. That goes to failed, which must not run on past its end unless it means to swallow it.
func (b *builder) protect(body, cleanUp func(), failed func(exception vm.Operand)) {
	from, end := b.Position, b.NewLabel()
	b.Settle()
	b.exits = append(b.exits, exit{Region: b.Region, cleanUp: cleanUp})
	handler := b.Guarded(func() { b.maybe(body) })
	b.exits = b.exits[:len(b.exits)-1]
	b.maybe(cleanUp)
	b.Jump(end)
	b.Position = from
	b.maybe(func() {
		exception := b.Catch(handler, anywhere)
		b.whileHandling(exception, func() { failed(exception) })
	})
	b.Place(end)
}

// finally is protect with the same clean-up for an exception, which then goes on.
func (b *builder) finally(body, cleanUp func()) {
	b.protect(body, cleanUp, func(exception vm.Operand) {
		cleanUp()
		b.Reraise(exception)
	})
}

func (b *builder) whileHandling(exception vm.Operand, body func()) {
	outer := b.Handling
	b.Handling = exception.Index + 1
	body()
	b.Handling = outer
}

func (b *builder) try(s *syntax.Try) {
	body := func() { b.tryExcept(s) }
	if len(s.Handlers) == 0 {
		body = func() { b.statements(s.Body) }
	}
	if len(s.Finally) == 0 {
		body()
	} else {
		b.finally(body, func() { b.statements(s.Finally) })
	}
}

func (b *builder) tryExcept(s *syntax.Try) {
	end := b.NewLabel()
	b.Settle()
	var handler emit.Label
	b.maybe(func() {
		handler = b.Guarded(func() { b.statements(s.Body) })
		b.statements(s.OrElse)
	})
	b.Jump(end)
	b.At(s.Handlers[0])
	exception := b.Catch(handler, anywhere)
	b.whileHandling(exception, func() {
		if s.Star {
			b.exceptStar(s.Handlers, exception, end)
			return
		}
		for _, clause := range s.Handlers {
			next := b.NewLabel()
			b.maybe(func() {
				if b.StartStatement(clause); clause.Type != nil {
					classes := b.expr(clause.Type)
					b.At(clause.Type)
					b.JumpUnless(b.Derive(magic.Matches, exception, classes), next)
				}
				b.handlerBody(clause, exception)
				b.Jump(end)
			})
			b.Place(next)
		}
		b.Reraise(exception)
	})
	b.Place(end)
}

func (b *builder) handlerBody(clause *syntax.ExceptHandler, exception vm.Operand) {
	if clause.Name.Name == "" {
		b.statements(clause.Body)
		return
	}
	b.volatile[b.variable(clause.Name.Name)] = true
	b.bind(clause.Name, exception)
	b.finally(func() { b.statements(clause.Body) }, func() { b.unbind(clause.Name) })
}

func (b *builder) exceptStar(clauses []*syntax.ExceptHandler, exception vm.Operand, end emit.Label) {
	sorting := b.Derive(magic.StartSplitting, exception)
	for _, clause := range clauses {
		next := b.NewLabel()
		b.maybe(func() {
			b.StartStatement(clause)
			part := b.Derive(magic.Split, sorting, b.expr(clause.Type))
			b.jumpIfNone(part, next)
			handler := b.Guarded(func() { b.whileHandling(part, func() { b.handlerBody(clause, part) }) })
			b.Jump(next)
			b.Update(nowhere, magic.KeepRaised, sorting, b.Catch(handler, anywhere))
		})
		b.Place(next)
	}
	remaining := b.Derive(magic.EndSplitting, sorting)
	b.jumpIfNone(remaining, end)
	b.Reraise(remaining)
}

func (b *builder) jumpIfNone(value vm.Operand, to emit.Label) {
	b.JumpUnless(b.Derive(magic.Test[syntax.IsNot], value, b.constant(py.None)), to)
}

func (b *builder) with(s *syntax.With, items []*syntax.WithItem) {
	if len(items) == 0 {
		b.statements(s.Body)
		return
	}
	item, protocol := items[0], magic.ContextProtocols[s.Async]
	manager := b.Hold(b.expr(item.Context))
	b.At(item.Context)
	// call calls one of the manager's methods, and awaits the result if need be.
	call := func(awaiter *vm.Magic, args ...vm.Operand) vm.Operand {
		b.At(item.Context)
		mark := b.Temporaries
		result := b.Compute(mark, vm.Call, anywhere, args...)
		if s.Async {
			result = b.delegate(mark, anywhere, b.Apply(mark, awaiter, anywhere, result))
		}
		return result
	}
	enter := b.Derive(protocol.Enter, manager)
	leave := b.Derive(protocol.Exit, manager)
	entered, none := call(magic.AwaitEntry, enter), b.constant(py.None)
	b.protect(func() {
		if item.Target != nil {
			b.assign(item.Target, entered)
		}
		b.with(s, items[1:])
	}, func() {
		call(magic.AwaitExit, leave, none, none, none)
	}, func(exception vm.Operand) {
		swallowed := b.NewLabel()
		verdict := call(magic.AwaitExit, leave, b.Derive(magic.TypeOf, exception), exception, b.Derive(magic.TracebackOf, exception))
		b.JumpUnless(b.Derive(truthTest(false), verdict), swallowed)
		b.Reraise(exception)
		b.Place(swallowed)
	})
}
