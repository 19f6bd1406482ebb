package lower

import (
	"slices"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

// exit is a construct that break, continue and return must leave in an orderly way.
type exit struct {
	region     // the one outside it
	cleanUp    func()
	isLoop     bool
	again, end label
}

// leave writes the clean-ups of the exits from depth on, innermost first, and then the jump itself.
func (b *builder) leave(depth int, jump func()) {
	exits, inside, from := b.exits, b.region, b.position
	for i := len(exits) - 1; i >= depth; i-- {
		if exits[i].cleanUp != nil {
			b.settle()
			b.exits, b.region = slices.Clip(exits[:i]), exits[i].region
			b.maybe(exits[i].cleanUp)
		}
	}
	b.position = from
	jump()
	b.exits, b.region = exits, inside
}

func (b *builder) leaveLoop(destination func(loop exit) label) {
	depth := len(b.exits) - 1
	for !b.exits[depth].isLoop {
		depth--
	}
	to := destination(b.exits[depth])
	b.leave(depth, func() { b.jump(to) })
}

func (b *builder) returnStatement(s *syntax.Return) {
	value := b.operand(s.Value, false)
	if slices.ContainsFunc(b.exits, func(e exit) bool { return e.cleanUp != nil }) {
		value = b.hold(value)
	}
	b.leave(0, func() { b.emit(vm.Return, nowhere, value) })
}

// protect writes body so that cleanUp runs on every way out of it but an
// exception. That goes to failed, which must not run on past its end unless it means to swallow it.
func (b *builder) protect(body, cleanUp func(), failed func(exception vm.Operand)) {
	from, end := b.position, b.newLabel()
	b.settle()
	b.exits = append(b.exits, exit{region: b.region, cleanUp: cleanUp})
	handler := b.guarded(func() { b.maybe(body) })
	b.exits = b.exits[:len(b.exits)-1]
	b.maybe(cleanUp)
	b.jump(end)
	b.position = from
	b.maybe(func() {
		exception := b.catch(handler, anywhere)
		b.whileHandling(exception, func() { failed(exception) })
	})
	b.place(end)
}

// finally is protect with the same clean-up for an exception, which then goes on.
func (b *builder) finally(body, cleanUp func()) {
	b.protect(body, cleanUp, func(exception vm.Operand) {
		cleanUp()
		b.reraise(exception)
	})
}

func (b *builder) whileHandling(exception vm.Operand, body func()) {
	outer := b.handling
	b.handling = exception.Index + 1
	body()
	b.handling = outer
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
	end := b.newLabel()
	b.settle()
	var handler label
	b.maybe(func() {
		handler = b.guarded(func() { b.statements(s.Body) })
		b.statements(s.OrElse)
	})
	b.jump(end)
	b.at(s.Handlers[0])
	exception := b.catch(handler, anywhere)
	b.whileHandling(exception, func() {
		if s.Star {
			b.exceptStar(s.Handlers, exception, end)
			return
		}
		for _, clause := range s.Handlers {
			next := b.newLabel()
			b.maybe(func() {
				if b.startStatement(clause); clause.Type != nil {
					classes := b.expr(clause.Type)
					b.at(clause.Type)
					b.jumpUnless(b.derive(magic.Matches, exception, classes), next)
				}
				b.handlerBody(clause, exception)
				b.jump(end)
			})
			b.place(next)
		}
		b.reraise(exception)
	})
	b.place(end)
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

func (b *builder) exceptStar(clauses []*syntax.ExceptHandler, exception vm.Operand, end label) {
	sorting := b.derive(magic.StartSplitting, exception)
	for _, clause := range clauses {
		next := b.newLabel()
		b.maybe(func() {
			b.startStatement(clause)
			part := b.derive(magic.Split, sorting, b.expr(clause.Type))
			b.jumpIfNone(part, next)
			handler := b.guarded(func() { b.whileHandling(part, func() { b.handlerBody(clause, part) }) })
			b.jump(next)
			b.update(nowhere, magic.KeepRaised, sorting, b.catch(handler, anywhere))
		})
		b.place(next)
	}
	remaining := b.derive(magic.EndSplitting, sorting)
	b.jumpIfNone(remaining, end)
	b.reraise(remaining)
}

func (b *builder) jumpIfNone(value vm.Operand, to label) {
	b.jumpUnless(b.derive(magic.Test[syntax.IsNot], value, b.constant(py.None)), to)
}

func (b *builder) with(s *syntax.With, items []*syntax.WithItem) {
	if len(items) == 0 {
		b.statements(s.Body)
		return
	}
	item, protocol := items[0], magic.ContextProtocols[s.Async]
	manager := b.hold(b.expr(item.Context))
	b.at(item.Context)
	// call calls one of the manager's methods, and awaits the result if need be.
	call := func(awaiter *vm.Magic, args ...vm.Operand) vm.Operand {
		b.at(item.Context)
		mark := b.temporaries
		result := b.compute(mark, vm.Call, anywhere, args...)
		if s.Async {
			result = b.delegate(mark, anywhere, b.apply(mark, awaiter, anywhere, result))
		}
		return result
	}
	enter := b.derive(protocol.Enter, manager)
	leave := b.derive(protocol.Exit, manager)
	entered, none := call(magic.AwaitEntry, enter), b.constant(py.None)
	b.protect(func() {
		if item.Target != nil {
			b.assign(item.Target, entered)
		}
		b.with(s, items[1:])
	}, func() {
		call(magic.AwaitExit, leave, none, none, none)
	}, func(exception vm.Operand) {
		swallowed := b.newLabel()
		verdict := call(magic.AwaitExit, leave, b.derive(magic.TypeOf, exception), exception, b.derive(magic.TracebackOf, exception))
		b.jumpUnless(b.derive(truthTest(false), verdict), swallowed)
		b.reraise(exception)
		b.place(swallowed)
	})
}
