package check

import (
	"fmt"

	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

func severityOf(certainty flow.Certainty, caught catch) analysis.Severity {
	switch {
	case caught != uncaught || certainty < flow.OnSomePath:
		return analysis.Hint
	case certainty == flow.Always:
		return analysis.Error
	}
	return analysis.Warning
}

// failure is a read of a variable that flow found can fail.
type failure struct {
	flow.Finding
	*variable
	reference *analysis.Reference
	name      string // as it is written there
	severity  analysis.Severity
}

func (c *checker) reportFinding(finding flow.Finding) {
	if finding.Read >= 0 {
		c.reportShadowedCall(finding)
		return
	}
	reference, m := c.References[^finding.Read], c.mentions[^finding.Read]
	f := failure{finding, &c.variables[m.variable], reference, c.file.Slice(reference.Span), severityOf(finding.Certainty, m.caught)}
	if f.hidden != nil && f.hidden.id == finding.Variable {
		f.variable = f.hidden
	}
	if m.caught == caughtByName || c.isExcused(f.variable, reference) {
		return
	}
	if f.Owner == c.Root && (c.opaque.dynamic || c.opaque.unknownStar) || f.Owner != c.Root && c.opaque.isWritable(f.Owner) {
		f.severity = analysis.Hint
	}
	if around := c.knownFunction(c.NodeOf(reference.Scope)); around != nil && around.calledGuarded && !around.calledUnguarded && !around.routine.Escapes() {
		f.severity = analysis.Hint
	}
	if f.writes == 0 && f.Owner == c.Root {
		c.reportUndefined(f, m.caught)
	} else if !c.isAffectedByDamage(f) {
		c.reportUnbound(f)
	}
}

// isExcused reports whether something that the graph does not show may give v its value.
func (c *checker) isExcused(v *variable, reference *analysis.Reference) bool {
	if c.damage.words[v.Name] || c.damage.touches(reference.Span) {
		return true
	}
	return v.Owner == c.Root && (c.opaque.names[v.Name] || c.opaque.unknownStar && v.writes == 0)
}

// isAffectedByDamage reports whether broken text may have changed the order in which things happen.
func (c *checker) isAffectedByDamage(f failure) bool {
	if len(c.damage.spans) == 0 || f.Owner == c.Root {
		return len(c.damage.spans) > 0
	}
	// Whether a path can be taken, or a call returns, may depend on a broken definition elsewhere.
	return c.damage.touches(f.Owner.Span) || f.Certainty != flow.Always
}

func (c *checker) reportUnbound(f failure) {
	exception := "NameError"
	if c.isLocalTo(f.reference.Scope, f.Owner) {
		exception = "UnboundLocalError"
	}
	var d *analysis.Diagnostic
	calls, deletion := c.callsOnPath(f), c.deletionOnPath(f)
	switch {
	case deletion != nil:
		d = c.reportDeleted(f, deletion)
	case f.Certainty == flow.Unproven:
		d = c.report(f.reference.Span, f.severity, possiblyUnbound, "`%s` has a value here only if the code that assigns it has run first.", f.name)
		relate(d, c.firstWrite(f.variable), "`%s` is assigned here", f.name)
	case f.Certainty == flow.Always && len(calls) == 0:
		d = c.reportNeverBound(f)
	default:
		d = c.reportSkipped(f, calls)
	}
	for _, call := range calls {
		relate(d, call.node.Range(), "this call runs %s while `%s` has no value", c.knownFunction(call.owner).scope.Title(), f.name)
	}
	if f.Certainty == flow.ForOtherArguments {
		d.Message += " No call in this file leads there."
	}
	foresee(d, exception)
}

// callsOnPath lists the calls through which the read was reached, outermost first.
func (c *checker) callsOnPath(f failure) (calls []note) {
	at := f.reference.Span
	for _, id := range f.Path {
		if n := c.notes[id]; n.kind == enteredNote && n.node != nil && within(at, n.owner.Range()) && !within(f.Owner.Span, n.owner.Range()) {
			calls, at = append([]note{n}, calls...), n.node.Range()
		}
	}
	return calls
}

func (c *checker) deletionOnPath(f failure) *note {
	for _, id := range f.Path {
		if c.notes[id].kind == deletedNote {
			return &c.notes[id]
		}
	}
	return nil
}

func (c *checker) reportDeleted(f failure, deletion *note) *analysis.Diagnostic {
	has, span := "may have", deletion.node.Range()
	if f.Certainty == flow.Always {
		has = "has"
	}
	if deletion.owner == nil {
		d := c.report(f.reference.Span, f.severity, deletedName, "`%s` %s no value here, because `del` on line %d removes it.", f.name, has, c.line(span))
		relate(d, span, "`%s` is deleted here", f.name)
		return d
	}
	d := c.report(f.reference.Span, f.severity, deletedName,
		"`%s` %s no value here: Python deletes the name after `except … as` when that block ends, even if it had a value before. "+
			"To keep the exception, assign it to another name inside the block.", f.name, has)
	relate(d, span, "`%s` is deleted at the end of this except block", f.name)
	return d
}

// reportNeverBound explains a read that no assignment can come before.
func (c *checker) reportNeverBound(f failure) *analysis.Diagnostic {
	span, cause := f.reference.Span, c.bindingReference(f.variable, f.reference)
	if outer := c.outerVariable(f.variable); outer != nil && f.Owner.Kind == analysis.FunctionScope {
		return c.reportMadeLocal(f, cause, outer)
	}
	if class := c.classBeingDefined(f); class != nil {
		d := c.report(span, f.severity, usedBeforeAssignment,
			"The class `%s` does not exist yet: it gets its name only when its whole body has run.", f.name)
		relate(d, class.Name.Span, "this class is still being made")
		return d
	}
	var message string
	switch {
	case f.writes == 0 && cause.Access == analysis.Declare:
		message = "`%s` has no value: the annotation on line %d makes it a variable, but does not assign to it."
	case f.writes == 0:
		message = "`%s` has no value: line %d deletes it, and nothing assigns to it."
	case cause == f.reference:
		message = "`%s` has no value to update yet. Give it a starting value before line %d."
	case cause.Span.Start < span.Start && c.line(cause.Span) != c.line(span):
		message = "`%s` has no value here: no run that gets here passes its assignment on line %d."
	default:
		message = "`%s` is used before it gets a value on line %d."
	}
	d := c.report(span, f.severity, usedBeforeAssignment, message, f.name, c.line(cause.Span))
	if cause != f.reference {
		relate(d, cause.Span, "`%s` is %s here", f.name, bindingVerb(cause))
	}
	c.offerSelf(d, f)
	return d
}

func bindingVerb(reference *analysis.Reference) string {
	switch {
	case reference.Access&analysis.Write != 0:
		return "assigned"
	case reference.Access&analysis.Delete != 0:
		return "deleted"
	}
	return "annotated"
}

// bindingReference is the reference that best shows why v is a variable of its owner.
func (c *checker) bindingReference(v *variable, read *analysis.Reference) *analysis.Reference {
	if v.writes > 0 {
		return c.References[v.firstWrite]
	}
	rare := v.changeRare()
	if rare.binding == nil {
		rare.binding = read
		for _, reference := range v.References {
			if reference.Access&(analysis.Delete|analysis.Declare) != 0 {
				rare.binding = reference
				break
			}
		}
	}
	return rare.binding
}

func (c *checker) classBeingDefined(f failure) *syntax.ClassDef {
	if class, ok := c.soleBinder(f.variable).(*syntax.ClassDef); ok && within(f.reference.Span, class.Span) {
		return class
	}
	return nil
}

// outerVariable is the variable that v's name would mean if its owner did not
// assign to it. It has no Variable if that is a builtin.
func (c *checker) outerVariable(v *variable) *variable {
	for scope := v.Owner.Parent; scope != nil; scope = scope.Parent {
		if outer := c.boundIn(scope, v.Name); outer != nil && scope.Kind != analysis.ClassScope {
			return outer
		}
	}
	if v.Owner != c.Root && isProvided(v.Name) {
		return &variable{}
	}
	return nil
}

func (c *checker) reportMadeLocal(f failure, cause *analysis.Reference, outer *variable) *analysis.Diagnostic {
	hidden := "the builtin"
	if outer.Variable != nil {
		hidden = "the one in " + outer.Owner.Title()
	}
	d := c.report(f.reference.Span, f.severity, usedBeforeAssignment,
		"`%s` has no value yet. It is %s on line %d, which makes it local to the whole of %s, so this is not %s.",
		f.name, bindingVerb(cause), c.line(cause.Span), f.Owner.Title(), hidden)
	relate(d, cause.Span, "this makes `%s` local to %s", f.name, f.Owner.Title())
	if outer.Variable != nil {
		relate(d, c.firstWrite(outer), "the outer `%s`, which is hidden", f.name)
		c.offerDeclaration(d, f.variable, outer)
	}
	return d
}

// reportSkipped explains a read that some path reaches without passing an assignment.
func (c *checker) reportSkipped(f failure, calls []note) *analysis.Diagnostic {
	write := c.firstWrite(f.variable)
	why, at, skipped := c.skippingBranch(f)
	switch {
	case skipped != nil:
		d := c.report(f.reference.Span, f.severity, possiblyUnbound, "`%s` may have no value here: %s, nothing has been assigned to it.", f.name, why)
		relate(d, at, "%s, the assignment is skipped", why)
		relate(d, skipped.Span, "`%s` is assigned here", f.name)
		if outer := c.outerVariable(f.variable); outer != nil && outer.Variable != nil && f.Owner.Kind == analysis.FunctionScope {
			d.Message += fmt.Sprintf(" That assignment makes it local, so the `%s` in %s is not used instead.", f.name, outer.Owner.Title())
			c.offerDeclaration(d, f.variable, outer)
		}
		return d
	case len(calls) > 0:
		d := c.report(f.reference.Span, f.severity, calledTooEarly,
			"`%s` has no value yet when the call on line %d runs this code; it is assigned on line %d.", f.name, c.line(calls[0].node.Range()), c.line(write))
		relate(d, write, "`%s` is assigned here", f.name)
		return d
	}
	d := c.report(f.reference.Span, f.severity, possiblyUnbound, "`%s` may have no value here: a run can get here before the assignment on line %d.", f.name, c.line(write))
	relate(d, write, "`%s` is assigned here", f.name)
	return d
}

// skippingBranch finds the latest turn of the path at which it passed an assignment by.
func (c *checker) skippingBranch(f failure) (why string, at source.Span, skipped *analysis.Reference) {
	for _, id := range f.Path {
		n := c.notes[id]
		var format string
		around := n.owner
		switch n.kind {
		case heldNote:
			format, at = "when the condition on line %d is true", n.node.Range()
		case failedNote:
			format, at = "when the condition on line %d is false", n.node.Range()
		case endedNote:
			format, at, around = "when the loop on line %d has no items", n.owner.Range(), c.loopAround(n.node)
		case turnedNote:
			format, at, around = "on the first turn of the loop on line %d", n.owner.Range(), c.loopAround(n.node)
			if !within(f.reference.Span, around.Range()) {
				continue
			}
		case missedNote:
			format, at = "when the case on line %d does not match", n.node.(*syntax.MatchCase).Pattern.Range()
		case matchedNote:
			format, at = "when the case on line %d matches", n.node.(*syntax.MatchCase).Pattern.Range()
		case passedNote:
			format, at = "when the `try` on line %d meets no exception", c.firstLineOf(n.owner)
		case handledNote:
			format, at = "when an exception cuts the block on line %d short", c.firstLineOf(n.owner)
		default:
			continue
		}
		if skipped = writeIn(f.variable, around.Range(), analysis.Write); skipped != nil {
			if n.kind == endedNote && c.tookTurn(f, n.node) {
				format = "when the loop on line %d ends without reaching the assignment"
			}
			return fmt.Sprintf(format, c.line(at)), at, skipped
		}
	}
	return "", at, nil
}

func (c *checker) firstLineOf(node syntax.Node) source.Span {
	span := node.Range()
	return source.Span{Start: span.Start, End: min(span.End, c.file.LineSpan(c.line(span)).End)}
}

func (c *checker) tookTurn(f failure, loop syntax.Node) bool {
	for _, id := range f.Path {
		if c.notes[id].kind == turnedNote && c.notes[id].node == loop {
			return true
		}
	}
	return false
}

// loopAround is the whole of a loop: a for statement, or the comprehension of a clause.
func (c *checker) loopAround(loop syntax.Node) syntax.Node {
	if clause, ok := loop.(*syntax.ForClause); ok {
		i := c.referenceAt(clause.Target.Range().Start)
		if i >= 0 {
			return c.NodeOf(c.References[i].Scope)
		}
	}
	return loop
}
