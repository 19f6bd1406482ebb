package check

import (
	"slices"
	"strings"

	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

// exceptions is a set of families of exception classes.
type exceptions uint16

const (
	valueError exceptions = 1 << iota
	typeError
	zeroDivisionError
	keyError
	indexError
	attributeError
	osError
	importError
	nameError
	assertionError
	otherError
	interruption // KeyboardInterrupt and SystemExit

	anyException = interruption - 1
	anything     = anyException | interruption
)

// families says what an except clause with a builtin class is sure to take.
var families = map[string]exceptions{
	"ValueError": valueError, "TypeError": typeError, "ZeroDivisionError": zeroDivisionError,
	"ArithmeticError": zeroDivisionError, "KeyError": keyError, "IndexError": indexError,
	"LookupError": keyError | indexError, "AttributeError": attributeError,
	"OSError": osError, "IOError": osError, "EnvironmentError": osError,
	"ImportError": importError, "ModuleNotFoundError": importError,
	"NameError": nameError, "UnboundLocalError": nameError, "AssertionError": assertionError,
	"KeyboardInterrupt": interruption, "SystemExit": interruption,
	"Exception": anyException, "BaseException": anything,
}

// risk is what an operation may raise. A finally block is not blamed for what
// is only possible, once the except clauses have taken all that is expected.
type risk struct {
	expected, possible exceptions
	classes            []string // of a raise statement: the class and those of its bases that are known
}

var anyRisk = risk{expected: anyException, possible: interruption}

// catcher is an except clause, or a context manager that suppresses.
type catcher struct {
	label     flow.Label
	may, sure exceptions
	classes   []string
	reraises  bool
	demanded  bool // a test fails unless the exception comes
	reached   bool
}

// catch says what becomes of an exception at some point.
type catch uint8

const (
	uncaught catch = iota
	caughtBroadly
	caughtByName
)

// way is a way of leaving a statement.
type way uint8

const (
	finishing way = iota
	raising
	returning
	breaking
	continuing
	wayCount
)

// frame is a statement that intercepts jumps or exceptions from within it.
type frame struct {
	breakTo, continueTo flow.Label

	catchers []catcher
	risky    bool       // something within it may raise
	cleanup  flow.Label // takes every exception, and raises it again
	rare     flow.Label // takes the exceptions that nothing leads us to expect

	handler *syntax.ExceptHandler // whose name is unbound on the way out

	try     *syntax.Try // whose finally block runs on the way out
	finally flow.Label
	ways    [wayCount]bool
}

func (b *builder) push(f frame) *frame {
	pushed := b.spare.frames.New(f)
	b.frames = append(b.frames, pushed)
	return pushed
}

func (b *builder) pop() { b.frames = b.frames[:len(b.frames)-1] }

// mayRaise adds the edges to wherever an exception from this point would go.
func (b *builder) mayRaise(r risk) {
	considered := false
	for i := len(b.frames) - 1; i >= 0 && r.expected|r.possible != 0 && b.Reachable(); i-- {
		f := b.frames[i]
		if f.cleanup != 0 {
			if r.expected != 0 || !considered {
				b.Fork(f.cleanup)
			}
			return
		}
		f.risky = f.risky || r.expected == 0
		for j := range f.catchers {
			c := &f.catchers[j]
			named := slices.ContainsFunc(r.classes, func(class string) bool { return slices.Contains(c.classes, class) })
			if considered = true; named || c.may&(r.expected|r.possible) != 0 {
				b.Fork(c.label)
				c.reached = true
			}
			if r.expected, r.possible = r.expected&^c.sure, r.possible&^c.sure; named {
				return
			}
		}
	}
	if f := b.function; f != nil && b.Reachable() {
		f.risk.expected, f.risk.possible = f.risk.expected|r.expected, f.risk.possible|r.possible
		if r.expected != 0 {
			f.lastRisk = b.at
		}
	}
}

// isProtected reports whether an exception from this point could run more of the function.
func (b *builder) isProtected() bool {
	return slices.ContainsFunc(b.frames, func(f *frame) bool { return f.cleanup != 0 || f.catchers != nil })
}

// isAttempt reports whether the reasoner can sometimes tell if an operation raises.
func (c *checker) isAttempt(operation syntax.Expr) bool {
	switch e := operation.(type) {
	case *syntax.BinOp, *syntax.Subscript:
		return true
	case *syntax.Call:
		return len(e.Args) == 1 && (c.builtin(e.Func) == "int" || c.builtin(e.Func) == "float")
	}
	return false
}

// attempt is mayRaise for an operation whose operands may tell the reasoner whether it raises.
func (b *builder) attempt(operation syntax.Expr, r risk) {
	if b.at = operation.Range().Start; !b.isProtected() {
		b.mayRaise(r)
		return
	}
	b.watchOperands(operation)
	b.mayRaiseIf(b.note(raisedNote, operation, nil, 0), r)
	b.learn(workedNote, operation, nil)
}

// mayRaiseIf is mayRaise where the reasoner gets the note on the way to the handlers.
func (b *builder) mayRaiseIf(raised flow.Note, r risk) {
	worked := b.NewLabel()
	b.Fork(worked)
	b.Learn(raised)
	b.mayRaise(r)
	b.Stop()
	b.Place(worked)
}

func (b *builder) watchOperands(operation syntax.Expr) {
	for _, operand := range operandsOf(operation) {
		if v := b.variableOf(operand); v != nil {
			v.watched = true
		}
	}
}

func operandsOf(operation syntax.Expr) []syntax.Expr {
	switch e := operation.(type) {
	case *syntax.BinOp:
		return []syntax.Expr{e.Left, e.Right}
	case *syntax.Subscript:
		return []syntax.Expr{e.Value, e.Index}
	}
	return operation.(*syntax.Call).Args
}

// mayBeInterrupted allows for an exception that no operation accounts for, or that a context manager might swallow.
func (b *builder) mayBeInterrupted() {
	for i := len(b.frames) - 1; i >= 0; i-- {
		if rare := b.frames[i].rare; rare != 0 {
			b.ForkRarely(rare)
			return
		}
	}
}

// catches tells whether the function goes on after an exception of this family.
func (b *builder) catches(family exceptions) catch {
	for i := len(b.frames) - 1; i >= 0; i-- {
		for _, c := range b.frames[i].catchers {
			switch {
			case c.sure&family == 0 || c.reraises:
			case c.sure&anyException == anyException:
				return caughtBroadly
			default:
				return caughtByName
			}
		}
	}
	return uncaught
}

// leave describes a return, break or continue.
func (b *builder) leave(how way) {
	for i := len(b.frames) - 1; i >= 0; i-- {
		switch f := b.frames[i]; {
		case f.handler != nil:
			b.unbind(&f.handler.Name, f.handler)
		case f.try != nil:
			b.enterFinally(f, how)
			return
		case how == breaking && f.breakTo != 0:
			b.Jump(f.breakTo)
			return
		case how == continuing && f.continueTo != 0:
			b.Jump(f.continueTo)
			return
		}
	}
	b.Jump(b.exit)
}

func (b *builder) raise(s *syntax.Raise) {
	class := s.Exception
	if call, ok := class.(*syntax.Call); ok && b.isExceptionClass(call.Func) {
		class, b.raised = call.Func, call
	}
	b.expr(s.Exception)
	b.expr(s.Cause)
	r := anyRisk
	if b.isExceptionClass(class) {
		r.classes, r.expected = b.ancestry(class)
		r.possible = 0
	}
	b.mayRaise(r)
	b.Stop()
}

// ancestry lists the names of an exception class and its bases, and gives the families that it may belong to.
func (c *checker) ancestry(class syntax.Expr) (names []string, family exceptions) {
	for range longestChain {
		names = append(names, lastName(class))
		local := c.classNamed(class)
		if local == nil || len(local.Bases) != 1 {
			break
		}
		class = local.Bases[0]
	}
	switch builtin := c.builtin(class); {
	case builtin == "":
		return names, otherError | valueError | osError
	case builtin == "Exception" || builtin == "RuntimeError" || builtin == "StopIteration" || builtin == "NotImplementedError":
		return names, otherError
	case families[builtin] != 0:
		return names, families[builtin]
	}
	return names, otherError | osError | valueError
}

func (b *builder) isExceptionClass(e syntax.Expr) bool {
	return b.builtin(e) != "" || b.classNamed(e) != nil
}

// catcherOf reads what follows `except`, or the arguments of suppress.
func (b *builder) catcherOf(label flow.Label, classes ...syntax.Expr) catcher {
	c := catcher{label: label}
	for _, class := range classes {
		if parts := elementsOf(class); parts != nil {
			inner := b.catcherOf(0, parts...)
			c.may, c.sure, c.classes = c.may|inner.may, c.sure|inner.sure, append(c.classes, inner.classes...)
			continue
		}
		c.classes = append(c.classes, lastName(class))
		switch family := families[b.builtin(class)]; {
		case class == nil:
			c.may, c.sure = anything, anything
		case family != 0:
			c.may, c.sure = c.may|family, c.sure|family
		default:
			_, family = b.ancestry(class)
			// Of the other builtin classes, only these are kinds of ValueError.
			if builtin := b.builtin(class); builtin != "" && !strings.HasPrefix(builtin, "Unicode") {
				family &^= valueError
			}
			c.may |= family
		}
	}
	return c
}

func (b *builder) try(s *syntax.Try) {
	if len(s.Finally) == 0 {
		b.tryExcept(s)
		return
	}
	// The finally block is described once. The reasoner remembers in which way
	// it was entered, and lets each path out in that way only.
	f := b.push(frame{try: s, finally: b.NewLabel(), cleanup: b.NewLabel()})
	f.rare = f.cleanup
	b.mayBeInterrupted()
	b.tryExcept(s)
	b.pop()
	b.enterFinally(f, finishing)
	b.Place(f.cleanup)
	b.learn(handledNote, s, s)
	b.enterFinally(f, raising)
	b.Place(f.finally)
	b.block(s.Finally)
	for how := wayCount - 1; how > finishing; how-- {
		if !f.ways[how] {
			continue
		}
		next := b.NewLabel()
		b.Fork(next)
		b.Learn(b.note(leftNote, s, nil, int(how)))
		if how == raising {
			b.raiseAgain()
		} else {
			b.leave(how)
		}
		b.Place(next)
	}
	b.Learn(b.note(leftNote, s, nil, int(finishing)))
	if !f.ways[finishing] {
		b.Stop()
	}
}

func (b *builder) raiseAgain() {
	b.mayBeInterrupted()
	b.mayRaise(anyRisk)
	b.Stop()
}

func (b *builder) enterFinally(f *frame, how way) {
	if b.Reachable() {
		f.ways[how] = true
		b.Learn(b.note(leavingNote, f.try, nil, int(how)))
		b.Jump(f.finally)
	}
}

// mostCatchers bounds the edges from one operation; later except clauses share the last one's.
const mostCatchers = 8

func (b *builder) tryExcept(s *syntax.Try) {
	if len(s.Handlers) == 0 {
		b.block(s.Body)
		return
	}
	f := b.push(frame{rare: b.NewLabel()})
	for _, handler := range s.Handlers[:min(len(s.Handlers), mostCatchers)] {
		c := b.catcherOf(b.NewLabel(), handler.Type)
		if len(handler.Body) > 0 {
			again, ok := handler.Body[len(handler.Body)-1].(*syntax.Raise)
			c.reraises = ok && (again.Exception == nil || handler.Name.Name != "" && lastName(again.Exception) == handler.Name.Name)
		}
		f.catchers = append(f.catchers, c)
	}
	if len(s.Handlers) > mostCatchers {
		f.catchers[mostCatchers-1].may = anything
	}
	start, done := b.NewLabel(), b.NewLabel()
	b.Fork(start)
	b.mayBeInterrupted()
	b.block(s.Body)
	b.pop()
	b.learn(passedNote, s, s)
	b.block(s.OrElse)
	b.Jump(done)
	b.reachOverlooked(f, start)

	var next flow.Label
	for i, handler := range s.Handlers {
		if i < mostCatchers {
			next = f.catchers[i].label
		}
		b.Place(next)
		b.peek(handler.Type)
		if next = 0; i >= mostCatchers-1 && i < len(s.Handlers)-1 {
			next = b.NewLabel()
			b.Fork(next)
		}
		b.learn(handledNote, handler, s)
		b.handler(handler)
		if s.Star && i+1 < len(f.catchers) {
			b.ForkRarely(f.catchers[i+1].label) // one group can run several clauses
		}
		b.Jump(done)
	}
	b.Place(done)
}

// reachOverlooked leads to the catchers of a frame in the ways that its operations did not show.
// The author expects each of them to run, so one with no edge gets an edge from the start.
func (b *builder) reachOverlooked(f *frame, start flow.Label) {
	b.Place(start)
	for _, c := range f.catchers {
		if f.risky && !c.reached {
			b.Fork(c.label)
		}
	}
	b.Stop()
	b.Place(f.rare)
	for _, c := range f.catchers {
		b.Fork(c.label)
	}
	b.mayBeInterrupted()
	b.Stop()
}

func (b *builder) handler(handler *syntax.ExceptHandler) {
	if handler.Name.Name == "" {
		b.block(handler.Body)
		return
	}
	b.assign(handler.Name.Start)
	b.learn(assignedNote, &handler.Name, handler)
	f := b.push(frame{handler: handler, cleanup: b.NewLabel()})
	b.block(handler.Body)
	b.pop()
	done := b.NewLabel()
	b.unbind(&handler.Name, handler)
	b.Jump(done)
	b.Place(f.cleanup)
	b.unbind(&handler.Name, handler)
	b.raiseAgain()
	b.Place(done)
}
