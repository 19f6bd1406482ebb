package check

import (
	"slices"

	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

// For each loop over an iterable the reasoner keeps its length and the turns
// taken. The early turns of a loop of known length are counted; in others only the first turn is told apart.

func (r *reasoner) startLoop(loop syntax.Node, iterable syntax.Expr, facts flow.Facts) flow.Facts {
	lengths := r.length(iterable, facts)
	if v := r.variableOf(iterable); v != nil && v.grown {
		lengths = ofLength(naturals, lengths)
	}
	return facts.With(r.counter("length", loop), lengths).With(r.counter("turns", loop), zero)
}

// startFlag takes the flag of a while loop to have its first value, if it is kept outside the function and nothing is known of it.
func (r *reasoner) startFlag(flag syntax.Expr, facts flow.Facts) flow.Facts {
	var first syntax.Node
	if attribute, ok := flag.(*syntax.Attribute); ok {
		first = r.storedAttributes.Get(attribute.Attr.Name).initial
	} else if v := r.variableOf(flag); v != nil && len(v.rare().setters) > 0 {
		first = v.firstBinder
	}
	subject := r.subjectOf(flag)
	if constant, ok := first.(*syntax.Constant); ok && subject != noSubject && flow.Everything.Within(facts.Of(subject)) {
		return facts.With(subject, r.constantValue(constant))
	}
	return facts
}

func (r *reasoner) turn(loop syntax.Node, iterable syntax.Expr, facts flow.Facts, out []flow.Facts) []flow.Facts {
	counter := r.counter("turns", loop)
	lengths := facts.Of(r.counter("length", loop)).Intersect(naturals)
	longest := lengths[len(lengths)-1].High
	turns := facts.Of(counter).Intersect(flow.Between(0, longest-1))
	if len(turns) == 0 {
		return out
	}
	next := positives
	if _, known := lengths.Only(); known && turns.Within(flow.Between(0, mostEnumerated)) || longest <= mostEnumerated {
		next = arithmetic(syntax.Add, turns, one)
	}
	var target syntax.Expr
	switch l := loop.(type) {
	case *syntax.For:
		target = l.Target
	case *syntax.ForClause:
		target = l.Target
	}
	for _, taken := range r.assumeItems(iterable, true, turns.Within(zero), facts, nil) {
		atStart := taken
		if !turns.Within(zero) && !r.isSteady(iterable) {
			atStart = flow.Facts{}
		}
		out = append(out, r.bindItem(target, iterable, turns, atStart, taken).With(counter, next))
	}
	return out
}

func (r *reasoner) endLoop(loop syntax.Node, iterable syntax.Expr, facts flow.Facts, out []flow.Facts) []flow.Facts {
	counter, length := r.counter("turns", loop), r.counter("length", loop)
	turns := facts.Of(counter).Intersect(facts.Of(length))
	if len(turns) == 0 || r.isEndless(iterable) {
		return out
	}
	return r.assumeItems(iterable, false, turns.Within(zero), facts.With(counter, flow.Everything).With(length, flow.Everything), out)
}

func (r *reasoner) isEndless(iterable syntax.Expr) bool {
	call, ok := iterable.(*syntax.Call)
	if !ok {
		return false
	}
	if r.builtin(call.Func) == "enumerate" && len(call.Args) > 0 {
		return r.isEndless(call.Args[0])
	}
	module, member := r.origin(call.Func)
	return module == "itertools" && (member == "count" || member == "cycle" || member == "repeat" && len(call.Args) == 1)
}

// isSteady reports whether none of the variables of an expression is ever assigned again.
func (r *reasoner) isSteady(e syntax.Expr) bool {
	steady, known := r.steady[e]
	if !known {
		steady = true
		syntax.Inspect(e, func(node syntax.Node) bool {
			if name, ok := node.(*syntax.Name); ok {
				v := r.variableAt(name.Start)
				steady = steady && v != nil && v.writes <= 1
			}
			return steady
		})
		r.steady[e] = steady
	}
	return steady
}

// wrapped is the iterable inside one that has items exactly when it does, or nil.
func (r *reasoner) wrapped(iterable syntax.Expr) syntax.Expr {
	switch e := iterable.(type) {
	case *syntax.Comprehension:
		if len(e.Clauses) == 1 && len(e.Clauses[0].Ifs) == 0 {
			return e.Clauses[0].Iter
		}
	case *syntax.Subscript:
		if slice, ok := e.Index.(*syntax.Slice); ok && slice.Lower == nil && slice.Upper == nil {
			return e.Value
		}
	case *syntax.Call:
		switch r.builtin(e.Func) {
		case "enumerate", "sorted", "reversed", "list", "tuple", "set", "frozenset", "iter", "dict":
			if len(e.Args) > 0 {
				return e.Args[0]
			}
		case "map":
			if len(e.Args) == 2 {
				return e.Args[1]
			}
		}
		switch method, _ := e.Func.(*syntax.Attribute); lastName(e.Func) {
		case "items", "keys", "values", "copy":
			if method != nil && len(e.Args) == 0 {
				return method.Value
			}
		case "deque":
			if len(e.Args) > 0 {
				return e.Args[0]
			}
		}
	}
	return nil
}

// rangeOf takes a call of range apart. Start is nil if it is 0, and step is 0 if it is not known.
func (r *reasoner) rangeOf(iterable syntax.Expr) (start, stop syntax.Expr, step int64, isRange bool) {
	call, ok := iterable.(*syntax.Call)
	if !ok || r.builtin(call.Func) != "range" || len(call.Args) == 0 || hasStar(call.Args) {
		return nil, nil, 0, false
	}
	if len(call.Args) == 1 {
		return nil, call.Args[0], 1, true
	}
	if step = 1; len(call.Args) > 2 {
		step, _ = r.integerValue(call.Args[2], flow.Facts{}).Only()
	}
	return call.Args[0], call.Args[1], step, true
}

// assumeItems assumes, at the first turn of a loop, that its iterable has some items or has none.
func (r *reasoner) assumeItems(iterable syntax.Expr, some, first bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
	if r.fuel--; !first || r.fuel < 0 {
		return append(out, facts)
	}
	if inner := r.wrapped(iterable); inner != nil {
		return r.assumeItems(inner, some, true, facts, out)
	}
	if call, ok := iterable.(*syntax.Call); ok && r.builtin(call.Func) == "zip" {
		return r.chain(len(call.Args), false, some, facts, out, func(i int) condition {
			return func(some bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
				return r.assumeItems(call.Args[i], some, true, facts, out)
			}
		})
	}
	start, stop, step, isRange := r.rangeOf(iterable)
	switch {
	case !isRange:
		return r.restrict(iterable, withTruth(some), facts, out)
	case start == nil && some:
		return r.restrict(stop, positives, facts, out)
	case start == nil:
		return r.restrict(stop, flow.Between(-endless, 0), facts, out)
	case step > 0:
		return r.compare(start, syntax.Lt, stop, some, facts, out)
	case step < 0:
		return r.compare(start, syntax.Gt, stop, some, facts, out)
	}
	return append(out, facts)
}

func displayLength(items []syntax.Expr) flow.Set {
	if slices.ContainsFunc(items, func(item syntax.Expr) bool { return item != nil && !hasStar([]syntax.Expr{item}) }) {
		return positives
	}
	return naturals
}

// length is how many items an iterable may have. It is never empty.
func (r *reasoner) length(iterable syntax.Expr, facts flow.Facts) flow.Set {
	if r.fuel--; r.fuel < 0 {
		return naturals
	}
	if inner := r.wrapped(iterable); inner != nil {
		lengths := r.length(inner, facts)
		if kind := typeOfLiteral(iterable); kind == "set" || kind == "dict" || r.isCallOf(iterable, "set") || r.isCallOf(iterable, "frozenset") {
			return ofLength(naturals, lengths)
		}
		return lengths
	}
	switch e := iterable.(type) {
	case *syntax.Call:
		return r.lengthOfResult(e, facts)
	case *syntax.Comprehension:
		return naturals
	}
	if members := r.enumerationValue(r.classNamed(iterable)); members != nil {
		return positives
	}
	return r.lengthOfValue(r.evaluate(iterable, facts))
}

func (c *checker) isCallOf(e syntax.Expr, builtin string) bool {
	call, ok := e.(*syntax.Call)
	return ok && c.builtin(call.Func) == builtin
}

func (r *reasoner) lengthOfResult(call *syntax.Call, facts flow.Facts) flow.Set {
	if start, stop, step, isRange := r.rangeOf(call); isRange {
		return r.lengthOfRange(start, stop, step, facts)
	}
	switch r.builtin(call.Func) {
	case "zip":
		low, high := endless, endless
		for _, argument := range call.Args {
			lengths := r.length(argument, facts)
			low, high = min(low, lengths[0].Low), min(high, lengths[len(lengths)-1].High)
		}
		return flow.Between(low, high)
	case "list", "tuple", "set", "dict", "bytearray":
		if len(call.Args)+len(call.Keywords) == 0 {
			return zero
		}
	}
	if method, ok := call.Func.(*syntax.Attribute); ok && (method.Attr.Name == "split" || method.Attr.Name == "splitlines") {
		text, known := r.texts.at(r.evaluate(method.Value, facts), emptyText)
		separated := method.Attr.Name == "split" && len(call.Args) > 0 && !r.evaluate(call.Args[0], facts).Within(none)
		if separated || known && slices.ContainsFunc([]rune(text[:min(len(text), 256)]), func(c rune) bool { return c > ' ' }) {
			return positives
		}
	}
	if module, member := r.origin(call.Func); module == "itertools" && (member == "product" || member == "chain") && !hasStar(call.Args) {
		hasItems := func(e syntax.Expr) bool { return r.length(e, facts).Within(positives) }
		mayLack := func(e syntax.Expr) bool { return !hasItems(e) }
		if member == "chain" && slices.ContainsFunc(call.Args, hasItems) || member == "product" && !slices.ContainsFunc(call.Args, mayLack) {
			return positives
		}
	}
	callee, known := r.targetOf(call.Func)
	if known && callee.function != nil && callee.constructed == nil {
		if def, ok := callee.node.(*syntax.FunctionDef); ok && yields(def.Body) {
			return positives
		}
	}
	if known && callee.constructed == nil || r.builtin(call.Func) == "str" {
		return r.lengthOfValue(r.evaluate(call, facts))
	}
	return naturals
}

func (r *reasoner) lengthOfRange(start, stop syntax.Expr, step int64, facts flow.Facts) flow.Set {
	from, to := zero, r.integerValue(stop, facts)
	if start != nil {
		from = r.integerValue(start, facts)
	}
	if step == 0 {
		return naturals
	} else if step < 0 {
		from, to, step = to, from, -step
	}
	distance := arithmetic(syntax.Sub, to, from)
	low, high := max(0, distance[0].Low), max(0, distance[len(distance)-1].High)
	return flow.Between((low+step-1)/step, unlessEndless((high+step-1)/step, endless, high, 0))
}

// bindItem gives a loop's target the item of one of the turns. The iterable is evaluated under atStart.
func (r *reasoner) bindItem(target, iterable syntax.Expr, turns flow.Set, atStart, facts flow.Facts) flow.Facts {
	call, isCall := iterable.(*syntax.Call)
	switch parts := elementsOf(target); {
	case !isCall || hasStar(call.Args) || hasStar(parts):
	case r.builtin(call.Func) == "enumerate" && len(parts) == 2 && len(call.Args) > 0:
		first := zero
		if len(call.Args) > 1 {
			first = r.integerValue(call.Args[1], atStart)
		} else if len(call.Keywords) > 0 {
			first = r.integerValue(call.Keywords[0].Value, atStart)
		}
		facts = r.bind(parts[0], arithmetic(syntax.Add, turns, first), nil, facts)
		return r.bindItem(parts[1], call.Args[0], turns, atStart, facts)
	case lastName(call.Func) == "items" && len(parts) == 2 && r.wrapped(call) != nil:
		facts = r.bindItem(parts[0], r.wrapped(call), turns, atStart, facts)
		return r.bind(parts[1], r.valueInDict(r.wrapped(call), turns, atStart), nil, facts)
	case lastName(call.Func) == "values" && r.wrapped(call) != nil:
		return r.bind(target, r.valueInDict(r.wrapped(call), turns, atStart), nil, facts)
	case r.builtin(call.Func) == "zip" && len(parts) == len(call.Args) && len(parts) > 0:
		for i, part := range parts {
			facts = r.bindItem(part, call.Args[i], turns, atStart, facts)
		}
		return facts
	}
	return r.bind(target, r.item(iterable, turns, atStart), nil, facts)
}

// item is what an iterable may give at one of the turns.
func (r *reasoner) item(iterable syntax.Expr, turns flow.Set, facts flow.Facts) flow.Set {
	if start, stop, step, isRange := r.rangeOf(iterable); isRange {
		from := zero
		if start != nil {
			from = r.integerValue(start, facts)
		}
		values := integers
		if step == 1 {
			values = arithmetic(syntax.Add, from, turns)
		} else if step != 0 {
			values = arithmetic(syntax.Add, from, arithmetic(syntax.Mult, turns, flow.Point(step)))
		}
		if narrowed := values.Intersect(r.span(start, stop, 1, facts)); step > 0 && len(narrowed) > 0 {
			return narrowed
		}
		return values
	}
	if call, ok := iterable.(*syntax.Call); ok && r.isEndless(call) && lastName(call.Func) == "count" && len(call.Args)+len(call.Keywords) == 0 {
		return turns
	}
	if members := r.enumerationValue(r.classNamed(iterable)); members != nil {
		return members
	}
	if v := r.variableOf(iterable); v != nil && v.grown {
		return flow.Everything
	}
	return r.itemOfValue(r.evaluate(iterable, facts), turns)
}

func (r *reasoner) itemOfValue(container, turns flow.Set) (values flow.Set) {
	if text, found := r.texts.at(container, emptyText); found && len(text) <= mostEnumerated {
		for i, character := range []rune(text) {
			if flow.Point(int64(i)).Within(turns) {
				values = values.Union(r.textValue(string(character)))
			}
		}
	} else if display, found := r.displays.at(container, emptyCollection); found && len(itemsOf(display)) <= mostEnumerated {
		_, unordered := display.(*syntax.Set)
		if unordered {
			turns = naturals
		}
		return r.pick(itemsOf(display), turns)
	}
	if values == nil {
		return flow.Everything
	}
	return values
}

// valueInDict is what going through the values of a dict may give at one of the turns.
func (r *reasoner) valueInDict(e syntax.Expr, turns flow.Set, facts flow.Facts) flow.Set {
	display, _ := r.displays.at(r.evaluate(e, facts), emptyCollection)
	v := r.variableOf(e)
	if dict, ok := display.(*syntax.Dict); ok && len(dict.Values) <= mostEnumerated && (v == nil || !v.grown) {
		return r.pick(dict.Values, turns)
	}
	return flow.Everything
}

// pick is the values of the items at some positions.
func (r *reasoner) pick(items []syntax.Expr, positions flow.Set) (values flow.Set) {
	for i, item := range items {
		if flow.Point(int64(i)).Within(positions) {
			values = values.Union(r.evaluate(item, flow.Facts{}))
		}
	}
	if values == nil {
		return flow.Everything
	}
	return values
}
