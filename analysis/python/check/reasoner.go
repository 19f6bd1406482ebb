package check

import (
	"slices"

	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

// reasoner tells flow which paths a run can take. It only ever rules paths out,
// so where it guesses wrong a warning is lost, and none is made up.
type reasoner struct {
	*checker
	fuel int // bounds the work of one step

	terms       []term
	parts       []uint64 // of each term: see partsOf
	termNumbers map[term]flow.Subject
	subjects    map[syntax.Expr]flow.Subject
	lifelong    map[*variable]flow.Set
	pure        map[*function]bool
	results     map[*function]flow.Set
	steady      map[syntax.Expr]bool

	texts, classes numbering[string]
	displays       numbering[syntax.Expr]
	members        numbering[syntax.Node]
}

const fuelPerStep = 300

func newReasoner(c *checker) *reasoner {
	return &reasoner{
		checker: c, termNumbers: map[term]flow.Subject{}, subjects: map[syntax.Expr]flow.Subject{},
		lifelong: map[*variable]flow.Set{}, pure: map[*function]bool{}, results: map[*function]flow.Set{}, steady: map[syntax.Expr]bool{},
	}
}

// KeepsNoFacts lets flow use their memory again.
func (*reasoner) KeepsNoFacts() {}

// Learn implements flow.Reasoner.
func (r *reasoner) Learn(id flow.Note, facts flow.Facts, out []flow.Facts) []flow.Facts {
	r.fuel = fuelPerStep
	n := r.notes[id]
	node, _ := n.node.(syntax.Expr)
	owner, _ := n.owner.(syntax.Expr)
	switch n.kind {
	case heldNote, failedNote:
		if search, ok := n.owner.(*syntax.Comprehension); ok && within(search.Span, n.node.Range()) {
			return append(out, facts.With(r.subjectOf(node), truthValue(n.kind == heldNote)))
		}
		return r.assume(node, n.kind == heldNote, facts, out)
	case assignedNote:
		return r.assign(n.node, n.owner, facts, out)
	case updatedNote:
		s := n.node.(*syntax.AugAssign)
		facts = r.bind(s.Target, arithmetic(s.Op, r.evaluate(s.Target, facts), r.evaluate(s.Value, facts)), nil, facts)
	case grewNote:
		facts = r.replace(r.subjectOf(node), collections.Intersect(truthy), facts)
	case changedNote:
		facts = r.replace(r.subjectOf(node), flow.Everything, facts)
	case touchedNote:
		facts = r.forgetAttributes(r.subjectOf(node), r.knownFunction(n.owner), facts)
	case startedNote:
		facts = r.startLoop(n.node, owner, facts)
	case turnedNote:
		return r.turn(n.node, owner, facts, out)
	case endedNote:
		return r.endLoop(n.node, owner, facts, out)
	case matchedNote, missedNote:
		return r.assumeMatch(n.owner.(*syntax.Match).Subject, n.node.(*syntax.MatchCase).Pattern, n.kind == matchedNote, facts, out)
	case leavingNote:
		facts = facts.With(r.counter("way", n.node), flow.Point(int64(n.value)))
	case leftNote:
		way := r.counter("way", n.node)
		if !overlap(facts.Of(way), flow.Point(int64(n.value))) {
			return out
		}
		facts = facts.With(way, flow.Everything)
	case raisedNote, workedNote:
		return r.assumeOutcome(node, n.kind == raisedNote, facts, out)
	case holdsNote, holdsNotNote:
		return r.restrict(node, among(r.memberValue(n.owner), n.kind == holdsNote), facts, out)
	case flagNote:
		facts = r.startFlag(node, facts)
	case resultNote:
		facts = facts.With(r.counter("result", n.owner), r.evaluate(node, facts))
	case classHasNote, classLostNote, fellBackNote:
		has := r.intern(term{"has", noSubject, noSubject, r.variables[n.value].References[0].Span.Start})
		if n.kind == fellBackNote && !overlap(facts.Of(has), zero) {
			return out
		}
		facts = facts.With(has, truthValue(n.kind == classHasNote))
	case finishedNote:
		facts = r.forgetLocals(n.node.Range(), facts)
	case refusedNote:
		return r.assumeRefused(n, facts, out)
	case returnedNote:
		return r.assumeAccepted(n, facts, out)
	case enteredNote:
		facts = r.passArguments(n, facts)
	}
	return append(out, facts)
}

func (r *reasoner) assign(target, source syntax.Node, facts flow.Facts, out []flow.Facts) []flow.Facts {
	switch source.(type) {
	case *syntax.FunctionDef:
		return append(out, r.bind(target, r.memberValue(source), nil, facts))
	case *syntax.ExceptHandler:
		return append(out, r.bind(target, region(firstInstance), nil, facts))
	}
	value, _ := source.(syntax.Expr)
	if tuple, ok := target.(syntax.Expr); ok && elementsOf(tuple) != nil {
		return append(out, r.unpack(elementsOf(tuple), elementsOf(value), facts, facts))
	}
	_, isName := target.(*syntax.Name)
	v := r.variableAt(target.Range().Start)
	if isName = isName && v != nil; isName && !v.watched {
		return append(out, r.replace(v.subject, flow.Everything, facts))
	}
	if choice, ok := value.(*syntax.IfExp); ok && r.fuel > 0 {
		for _, taken := range r.assume(choice.Test, true, facts, nil) {
			out = r.assign(target, choice.Body, taken, out)
		}
		for _, taken := range r.assume(choice.Test, false, facts, nil) {
			out = r.assign(target, choice.OrElse, taken, out)
		}
		return out
	}
	values := r.evaluate(value, facts)
	if !isName || !r.recordsTest(value) && (!v.tested || r.subjectOf(value) == noSubject) {
		return append(out, r.bind(target, values, value, facts))
	}
	// The path splits, so that testing the variable later says the same as testing its value now.
	for _, truth := range [...]bool{true, false} {
		if part := values.Intersect(withTruth(truth)); len(part) > 0 {
			for _, taken := range r.assume(value, truth, facts, nil) {
				out = append(out, r.bind(target, part, value, taken))
			}
		}
	}
	return out
}

func (r *reasoner) recordsTest(value syntax.Expr) bool {
	switch e := value.(type) {
	case *syntax.Compare, *syntax.BoolOp:
		return true
	case *syntax.UnaryOp:
		return e.Op == syntax.Not
	case *syntax.Call:
		name := r.builtin(e.Func)
		return name == "len" || name == "bool" || name == "isinstance"
	}
	return false
}

// unpack assigns the sources, evaluated under before, to the targets.
func (r *reasoner) unpack(targets, sources []syntax.Expr, before, facts flow.Facts) flow.Facts {
	paired := len(sources) == len(targets) && !hasStar(sources) && !hasStar(targets)
	for i, target := range targets {
		if paired {
			facts = r.bind(target, r.evaluate(sources[i], before), sources[i], facts)
		} else {
			facts = r.bind(target, flow.Everything, nil, facts)
		}
	}
	return facts
}

// bind records the new values of a target. Source is the expression that gave them, or nil.
func (r *reasoner) bind(target syntax.Node, values flow.Set, source syntax.Expr, facts flow.Facts) flow.Facts {
	switch t := target.(type) {
	case *syntax.Name, *syntax.Ident:
		v := r.variableAt(t.Range().Start)
		if v == nil {
			return facts
		}
		if !v.watched || r.isSetUnseen(v) || r.lifelongValue(v).Within(values) {
			values = flow.Everything
		}
		values = afterChanges(values, r.isHandedOn(v, source) || v.changedElsewhere, v.changedElsewhere && v.shrunk)
		return r.replace(v.subject, values, facts)
	case *syntax.Attribute:
		return r.replace(r.subjectOf(t), afterChanges(values, true, false), facts)
	case *syntax.Subscript:
		return r.replace(r.subjectOf(t), afterChanges(values, true, false), facts)
	case *syntax.Starred:
		return r.bind(t.Value, collections, nil, facts)
	case syntax.Expr:
		display, _ := r.displays.at(values, emptyCollection)
		return r.unpack(elementsOf(t), elementsOf(display), flow.Facts{}, facts)
	}
	return facts
}

// isSetUnseen reports whether a function that may run at any time assigns the variable.
func (r *reasoner) isSetUnseen(v *variable) bool {
	return slices.ContainsFunc(v.rare().setters, func(f *function) bool { return f.routine.Escapes() })
}
