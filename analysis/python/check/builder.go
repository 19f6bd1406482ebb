package check

import (
	"slices"

	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

type noteKind uint8

const (
	heldNote      noteKind = iota // node was true; owner is the statement or expression that tested it
	failedNote                    // node was false
	assignedNote                  // the target node got the value in owner, or an unknown one if that is nil
	updatedNote                   // node is an augmented assignment
	grewNote                      // an item was added to node
	changedNote                   // node was changed in another way
	touchedNote                   // the method in owner ran on node
	startedNote                   // node is a loop over the iterable in owner, which was just evaluated
	turnedNote                    // that loop took an item
	endedNote                     // that loop ran out of items
	matchedNote                   // the case node of the match in owner matched
	missedNote                    // that case did not match
	leavingNote                   // the try statement node is being left, in way number value
	leftNote                      // its finally block has run, and it is left in way number value
	handledNote                   // an exception left the statement in owner, and node took it
	passedNote                    // the body of the try statement in owner raised nothing
	raisedNote                    // the operation node raised an exception
	workedNote                    // it did not
	holdsNote                     // the name node holds the function in owner
	holdsNotNote                  // it does not
	enteredNote                   // the call node, or something implicit, runs the function in owner; value is 1 with a receiver
	finishedNote                  // the function node is about to return
	refusedNote                   // that call raised
	resultNote                    // the function in owner returns node
	flagNote                      // a while loop that tests node is about to start
	returnedNote                  // that call returned
	classHasNote                  // the class variable number value is assigned
	classLostNote                 // it has no value from here on
	fellBackNote                  // a read of it goes on to the module
	deletedNote                   // the name node was deleted, by the except clause in owner if that is set
	calledNote                    // the name node, which shadows a builtin, is called; value is its catch
	shadowedNote                  // the name node was given something that cannot be called
)

// note is what the reasoner and the messages need to know about a step of the
// graph. A read has no entry: its flow.Note is the complement of its reference's index.
type note struct {
	node, owner syntax.Node
	value       int32
	kind        noteKind
}

// builder describes one function, with the classes and comprehensions that run as part of it.
type builder struct {
	*checker
	*flow.Routine
	outer    *builder
	inner    *builder        // kept from the last nested function, for the next
	function *function       // nil for the module
	top      *analysis.Scope // the function's own scope
	scope    *analysis.Scope
	exit     flow.Label
	frames   []*frame // the statements around this point that intercept jumps or exceptions
	loops    []source.Span

	watching  bool        // names read now bear on a test
	consumed  syntax.Expr // the generator or coroutine that is about to be run
	drained   syntax.Expr // the argument that is about to be run to its end, with nothing in between
	held      syntax.Expr // the value that is about to be assigned to a variable
	at        int32       // the offset of the statement or operation being described
	searching search
	raised    *syntax.Call // the call that makes the exception of a raise statement
	inspected *syntax.Call // a call of globals() or the like whose result is only looked at
}

func (c *checker) build() {
	b := &builder{checker: c, Routine: c.program.NewRoutine(), top: c.Root, scope: c.Root}
	b.exit = b.NewLabel()
	b.block(c.module.Body)
	b.Place(b.exit)
}

// buildFunction describes f, whose steps body adds.
func (b *builder) buildFunction(f *function, body func(*builder)) {
	if !b.Reachable() {
		return
	}
	if b.inner == nil {
		b.inner = new(builder)
	}
	inner := b.inner
	*inner = builder{
		checker: b.checker, Routine: f.routine, outer: b, inner: inner.inner, function: f, top: f.scope, scope: f.scope,
		frames: inner.frames, loops: inner.loops,
	}
	inner.exit = inner.NewLabel()
	body(inner)
	inner.Place(inner.exit)
	inner.learn(finishedNote, f.node, nil)
	f.built = true
}

func (b *builder) note(kind noteKind, node, owner syntax.Node, value int) flow.Note {
	b.notes = append(b.notes, note{})
	n := &b.notes[len(b.notes)-1]
	n.node, n.owner, n.value, n.kind = node, owner, int32(value), kind
	return flow.Note(len(b.notes) - 1)
}

func (b *builder) learn(kind noteKind, node, owner syntax.Node) {
	if b.Reachable() {
		b.Learn(b.note(kind, node, owner, 0))
	}
}

// goOnRarely makes it unexpected that a run gets past this point.
func (b *builder) goOnRarely() {
	next := b.NewLabel()
	b.ForkRarely(next)
	b.Stop()
	b.Place(next)
}

// ownerOf is the builder of the function that v belongs to.
func (b *builder) ownerOf(v *variable) *builder {
	owner := b
	for scope := b.scope; scope != v.Owner && scope != nil; scope = scope.Parent {
		if scope == owner.top && owner.outer != nil {
			owner = owner.outer
		}
	}
	return owner
}

// tracks reports whether v can lack a value, and makes sure that the graph has it.
func (b *builder) tracks(v *variable) bool {
	tracked := !v.provided && !v.inAnnotation && (!v.parameter || v.deleted)
	if !v.declared && (tracked || v.shadows) {
		owner := b.ownerOf(v).Routine
		if v.declared = true; v.parameter {
			v.id = b.program.NewParameter(owner)
		} else {
			v.id = b.program.NewVariable(owner)
		}
		if v.shadows {
			v.callable = b.program.NewParameter(owner)
		}
	}
	return tracked
}

// read describes a use of the value of a name, and returns its variable or nil.
func (b *builder) read(name *syntax.Name) *variable {
	index := b.referenceAt(name.Start)
	if index < 0 {
		return nil
	}
	m := &b.mentions[index]
	v := &b.variables[m.variable]
	v.watched, m.evaluated = v.watched || b.watching, b.Reachable()
	switch {
	case !b.tracks(v) || b.scope.Kind == analysis.ClassScope && b.classProvides(v):
	case v.inClass:
		b.readInClass(v, index)
	default:
		b.require(v, index)
	}
	return v
}

// require adds the step at which the reference with this index fails if v has no value.
func (b *builder) require(v *variable, index int) {
	if m := &b.mentions[index]; len(b.frames) > 0 {
		if m.caught = b.catches(nameError); m.caught == caughtByName || v.writes == 0 {
			b.mayRaise(risk{expected: nameError})
		}
	}
	b.Read(v.id, ^flow.Note(index))
}

// assign describes the binding of the name at offset, and returns its variable or nil.
func (b *builder) assign(offset int32) *variable {
	v := b.variableAt(offset)
	if v == nil {
		return nil
	}
	if b.tracks(v) {
		b.Assign(v.id)
	}
	if v.shadows {
		b.Assign(v.callable)
	}
	if v.hidden != nil {
		b.Learn(b.note(classHasNote, nil, nil, int(v.subject)))
	}
	if v.Owner != b.scope && b.ownerOf(v) != b {
		if rare := v.changeRare(); len(rare.setters) < mostCandidates && !slices.Contains(rare.setters, b.function) {
			rare.setters = append(rare.setters, b.function)
		}
	}
	b.mayBeInterrupted()
	return v
}

// bindIdent describes a def, class, import, capture or except clause giving a name its value.
func (b *builder) bindIdent(name *syntax.Ident, value syntax.Node) *variable {
	if name.Name == "" {
		return nil
	}
	v := b.assign(name.Start)
	if v != nil && (v.writes > 1 || len(b.loops) > 0) {
		b.learn(assignedNote, name, value)
	}
	return v
}

func (b *builder) unbind(name, by syntax.Node) {
	v := b.variableAt(name.Range().Start)
	if v == nil {
		return
	}
	if v.deleted = true; b.tracks(v) {
		b.Unbind(v.id, b.note(deletedNote, name, by, 0))
	}
	if v.shadows {
		b.Assign(v.callable)
	}
	if v.hidden != nil {
		b.Learn(b.note(classLostNote, nil, nil, int(v.subject)))
	}
}

// store describes the assignment of value, or of something unknown if that is nil, to a target.
func (b *builder) store(target, value syntax.Expr) {
	b.storeParts(target, value)
	b.learn(assignedNote, target, value)
}

func (b *builder) storeParts(target, value syntax.Expr) {
	switch t := target.(type) {
	case *syntax.Name:
		if v := b.assign(t.Start); v != nil && v.shadows {
			b.noteShadowing(v, t, b.dataIn(value, 0))
		}
	case *syntax.Attribute:
		b.peek(t.Value)
		b.mayRaise(risk{possible: attributeError})
		b.storeAttribute(t.Attr.Name, value)
		if b.isNamespace(t.Value) {
			b.opaque.provide(t.Attr.Name)
		}
		b.keep(value)
	case *syntax.Subscript:
		b.storeItem(t)
		b.hold(t.Value, value)
		b.keep(value)
	case *syntax.Starred:
		b.storeParts(t.Value, nil)
	case *syntax.Tuple, *syntax.List:
		targets, values := elementsOf(target), elementsOf(value)
		if len(values) != len(targets) || hasStar(values) || hasStar(targets) {
			b.mayRaise(risk{expected: valueError, possible: typeError})
			values = nil
		}
		for i, part := range targets {
			if values == nil {
				b.storeParts(part, nil)
			} else {
				b.storeParts(part, values[i])
			}
		}
	}
}

func (b *builder) storeItem(t *syntax.Subscript) {
	key, isLiteral := textOf(t.Index)
	if call, ok := t.Value.(*syntax.Call); ok && isLiteral && (b.builtin(call.Func) == "globals" || b.scope == b.Root && b.isNamespaceCall(call)) {
		b.opaque.provide(key)
		b.inspected = call
	}
	b.peek(t.Value)
	b.expr(t.Index)
	b.mayRaise(risk{possible: typeError | indexError | keyError})
	if _, isSlice := t.Index.(*syntax.Slice); isSlice || t.Context == syntax.Del {
		b.change(changedNote, t.Value)
	} else {
		b.change(grewNote, t.Value)
	}
}

// change describes a container growing, or changing in some other way.
func (b *builder) change(kind noteKind, container syntax.Expr) {
	if v := b.variableOf(container); v != nil {
		v.grown, v.shrunk = true, v.shrunk || kind != grewNote
		v.changedElsewhere = v.changedElsewhere || b.ownerOf(v) != b
	}
	if attribute, ok := container.(*syntax.Attribute); ok {
		b.storeAttribute(attribute.Attr.Name, nil)
	}
	b.learn(kind, container, nil)
}

// elementsOf is nil unless the expression is a tuple, list or set display.
func elementsOf(e syntax.Expr) []syntax.Expr {
	switch e := e.(type) {
	case *syntax.Tuple:
		return e.Elements
	case *syntax.List:
		return e.Elements
	case *syntax.Set:
		return e.Elements
	}
	return nil
}

func hasStar(list []syntax.Expr) bool {
	for _, e := range list {
		if _, starred := e.(*syntax.Starred); starred {
			return true
		}
	}
	return false
}
