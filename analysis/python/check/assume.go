package check

import (
	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

// Each method here appends to out what may hold once a test has had the given
// outcome, and appends nothing if it cannot have that outcome.

// condition is such a method, with the test chosen.
type condition func(truth bool, facts flow.Facts, out []flow.Facts) []flow.Facts

func (r *reasoner) assume(test syntax.Expr, truth bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
	if r.fuel--; r.fuel < 0 {
		return append(out, facts)
	}
	switch e := test.(type) {
	case *syntax.UnaryOp:
		if e.Op == syntax.Not {
			return r.assume(e.Operand, !truth, facts, out)
		}
	case *syntax.BoolOp:
		return r.chain(len(e.Values), e.Op == syntax.Or, truth, facts, out, func(i int) condition {
			return func(truth bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
				return r.assume(e.Values[i], truth, facts, out)
			}
		})
	case *syntax.Compare:
		if len(e.Ops) == 1 {
			return r.compare(e.Left, e.Ops[0], e.Comparators[0], truth, facts, out)
		}
		operands := append([]syntax.Expr{e.Left}, e.Comparators...)
		return r.chain(len(e.Ops), false, truth, facts, out, func(i int) condition {
			return func(truth bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
				return r.compare(operands[i], e.Ops[i], operands[i+1], truth, facts, out)
			}
		})
	case *syntax.Call:
		switch name := r.builtin(e.Func); {
		case name == "bool" && len(e.Args) == 1:
			return r.assume(e.Args[0], truth, facts, out)
		case name == "isinstance" && len(e.Args) == 2:
			for _, narrowed := range r.assumeInstance(e.Args[0], e.Args[1], truth, facts, nil) {
				out = r.restrict(e, withTruth(truth), narrowed, out)
			}
			return out
		}
	}
	return r.restrict(test, withTruth(truth), facts, out)
}

// chain assumes an outcome of several conditions joined by `or` (deciding is true) or by `and`.
func (r *reasoner) chain(count int, deciding, truth bool, facts flow.Facts, out []flow.Facts, part func(int) condition) []flow.Facts {
	const mostOutcomes = 8
	start, undecided := len(out), []flow.Facts{facts}
	for i := range count {
		var next []flow.Facts
		for _, before := range undecided {
			if truth == deciding {
				out = part(i)(deciding, before, out)
			}
			next = part(i)(!deciding, before, next)
		}
		if undecided = next; r.fuel < 0 || len(next)+len(out)-start > mostOutcomes {
			return append(out[:start], facts)
		}
	}
	if truth != deciding {
		out = append(out, undecided...)
	}
	return out
}

// restrict assumes that an expression has one of the allowed values.
func (r *reasoner) restrict(e syntax.Expr, allowed flow.Set, facts flow.Facts, out []flow.Facts) []flow.Facts {
	before := r.evaluate(e, facts)
	values := before.Intersect(allowed)
	switch {
	case len(values) == 0:
		return out
	case before.Within(values):
		return append(out, facts)
	}
	if subject := r.subjectOf(e); subject != noSubject {
		facts = facts.With(subject, values)
	}
	if call, ok := e.(*syntax.Call); ok && len(call.Args) == 1 && r.builtin(call.Func) == "len" {
		return r.restrict(call.Args[0], ofLength(flow.Everything, values), facts, out)
	}
	return append(out, facts)
}

func (r *reasoner) compare(left syntax.Expr, op syntax.Operator, right syntax.Expr, truth bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
	switch op {
	case syntax.In, syntax.NotIn:
		return r.assumeMember(left, right, truth == (op == syntax.In), facts, out)
	case syntax.Is, syntax.Eq:
		return r.assumeEqual(left, right, truth, op == syntax.Is, facts, out)
	case syntax.IsNot, syntax.NotEq:
		return r.assumeEqual(left, right, !truth, op == syntax.IsNot, facts, out)
	}
	if truth {
		return r.assumeOrder(left, right, ordersOf[op], facts, out)
	}
	return r.assumeOrder(left, right, allOrders.Without(ordersOf[op]), facts, out)
}

func (r *reasoner) assumeEqual(left, right syntax.Expr, equal, identity bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
	a, b := r.evaluate(left, facts), r.evaluate(right, facts)
	if exact(a) && !exact(b) {
		left, right, a, b = right, left, b, a
	}
	if exact(b) && !identity {
		return r.restrict(left, among(equals(b), equal), facts, out)
	}
	switch {
	case exact(b):
		return r.restrict(left, among(b, equal), facts, out)
	case equal && !overlap(a, b) && a.Within(comparableValues) && b.Within(comparableValues):
		return out
	case identity:
		return r.relate("is", left, right, truthValue(equal), facts, out)
	case equal:
		return r.assumeOrder(left, right, ordersOf[syntax.Eq], facts, out)
	}
	return r.assumeOrder(left, right, ordersOf[syntax.NotEq], facts, out)
}

// among is values if inside is set, and else all the others.
func among(values flow.Set, inside bool) flow.Set {
	if inside {
		return values
	}
	return flow.Everything.Without(values)
}

func reversed(orders flow.Set) (result flow.Set) {
	for order := range orders.Values() {
		result = result.Union(flow.Point(-order))
	}
	return result
}

func (r *reasoner) assumeOrder(left, right syntax.Expr, orders flow.Set, facts flow.Facts, out []flow.Facts) []flow.Facts {
	a, b := r.evaluate(left, facts), r.evaluate(right, facts)
	// Where infinity is the best so far, any real candidate is expected to beat it.
	if less, more := b.Within(infinity) || a.Within(minusInfinity), a.Within(infinity) || b.Within(minusInfinity); less != more {
		if less && overlap(orders, flow.Point(-1)) || more && overlap(orders, one) {
			out = append(out, facts)
		}
		return out
	}
	numeric := a.Within(numbers) && overlap(b, numbers) || b.Within(numbers) && overlap(a, numbers)
	if numeric && len(orders) == 1 {
		narrowed := r.restrict(left, ordered(orders, b.Intersect(numbers)), facts, nil)
		if len(narrowed) > 0 {
			narrowed = r.restrict(right, ordered(reversed(orders), a.Intersect(numbers)), narrowed[0], nil)
		}
		if len(narrowed) == 0 || exact(a) || exact(b) {
			return append(out, narrowed...)
		}
		facts = narrowed[0]
	}
	if r.subjectOf(left) > r.subjectOf(right) {
		left, right, orders = right, left, reversed(orders)
	}
	return r.relate("order", left, right, orders, facts, out)
}

// relate assumes the outcome of a comparison whose sides are not known, so that the same comparison agrees later.
func (r *reasoner) relate(relation string, left, right syntax.Expr, allowed flow.Set, facts flow.Facts, out []flow.Facts) []flow.Facts {
	subject := r.combine(relation, r.subjectOf(left), r.subjectOf(right))
	if subject == noSubject {
		return append(out, facts)
	}
	if values := facts.Of(subject).Intersect(allowed); len(values) > 0 {
		out = append(out, facts.With(subject, values))
	}
	return out
}

func (r *reasoner) assumeMember(item, container syntax.Expr, member bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
	values := r.evaluate(container, facts)
	if display, found := r.displays.at(values, emptyCollection); found {
		if choices, allExact := r.exactValues(itemsOf(display)); allExact {
			return r.restrict(item, among(choices, member), facts, out)
		}
	}
	if start, stop, step, isRange := r.rangeOf(container); isRange && step == 1 && exact(r.length(container, facts)) && exact(r.evaluate(stop, facts)) {
		return r.restrict(item, among(r.span(start, stop, 1, facts), member), facts, out)
	}
	// One character is in a string if it is one of its characters.
	if text, found := r.texts.at(values, emptyText); found && len(text) <= mostEnumerated {
		choices := r.item(container, naturals, facts)
		if !member {
			return r.restrict(item, flow.Everything.Without(choices), facts, out)
		}
		if value, known := r.texts.at(r.evaluate(item, facts), emptyText); !known || len(value) == 1 {
			return r.restrict(item, choices, facts, out)
		}
	}
	for _, related := range r.relate("in", item, container, truthValue(member), facts, nil) {
		if member {
			out = r.restrict(container, truthy, related, out)
		} else {
			out = append(out, related)
		}
	}
	return out
}

func (r *reasoner) exactValues(items []syntax.Expr) (values flow.Set, allExact bool) {
	for _, item := range items {
		value := r.evaluate(item, flow.Facts{})
		if !exact(value) {
			return nil, false
		}
		values = values.Union(equals(value))
	}
	return values, true
}

func (r *reasoner) assumeInstance(object, classes syntax.Expr, truth bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
	var certain, possible flow.Set
	for _, class := range alternativesOf(classes) {
		values := r.classValue(class)
		switch name := r.builtin(class); {
		case name == "float":
			certain, possible = certain.Union(floats), possible.Union(floats)
		case !overlap(values, instances):
			certain, possible = certain.Union(values), possible.Union(values)
		case name == "list" || name == "tuple" || name == "dict" || name == "set" || r.classNamed(class) != nil:
			certain, possible = certain.Union(values).Union(r.displayOfType(object, name, facts)), possible.Union(instances).Union(collections)
		default: // an abstract class can claim anything
			certain, possible = certain.Union(values), flow.Everything
		}
	}
	if truth {
		return r.restrict(object, possible, facts, out)
	}
	return r.restrict(object, flow.Everything.Without(certain), facts, out)
}

// displayOfType is the value of object if that is a display of the named builtin type.
func (r *reasoner) displayOfType(object syntax.Expr, name string, facts flow.Facts) flow.Set {
	values := r.evaluate(object, facts)
	if display, _ := r.displays.at(values, emptyCollection); display != nil && typeOfLiteral(display) == name {
		return values
	}
	return nil
}

// alternativesOf splits `(A, B)` and `A | B`.
func alternativesOf(classes syntax.Expr) []syntax.Expr {
	var list []syntax.Expr
	for union, ok := classes.(*syntax.BinOp); ok && len(list) < mostEnumerated; union, ok = classes.(*syntax.BinOp) {
		list, classes = append(list, union.Right), union.Left
	}
	if parts := elementsOf(classes); len(parts) > 0 && len(parts) < mostEnumerated {
		return append(list, parts...)
	}
	return append(list, classes)
}
