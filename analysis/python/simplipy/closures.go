package simplipy

import (
	"slices"

	"notional/analysis"
	"notional/analysis/python/resolve"
	"notional/analysis/python/syntax"
)

// closures finds the functions that can flow to each callee. It ignores the order of
// statements, takes a container for its items, and takes all attributes of one name for one place.
type closures struct {
	resolution *resolve.Resolution
	variables  map[*analysis.Variable]*place
	attributes map[string]*place
	properties map[string]*place
	pending    []arrival
	work       int
}

// routine is the top level, a def, a lambda or a class.
type routine struct {
	line     int
	entry    *junction // of a generator, also where it goes on after each yield
	params   []*syntax.Param
	isMethod bool
	result   place
	// Calling a generator function runs nothing, and gives its generator, which isGenerator.
	generator   *routine
	isGenerator bool
	// A class has its own __init__, or else bases to inherit one from.
	isClass     bool
	initializer *place
	bases       []*place

	// returns and raises stand for wherever its callers go on, until those are known.
	returns, raises *junction
}

// place holds the routines that can reach it, and tells its watchers of each.
type place struct {
	held     []*routine
	holds    map[*routine]bool
	watchers []func(*routine)
}

type arrival struct {
	watcher func(*routine)
	routine *routine
}

// site is a statement's calls, in order of evaluation.
type site struct {
	calls []*call
	// goesOn is wherever the statement leads unless it fails. If it yields, suspends is its generator's way out.
	goesOn, suspends *junction
}

type call struct {
	callees []*routine
	// again is how many calls, counting back from this one, may follow it, as in a comprehension.
	again int
}

func (s *site) add(callees ...*routine) *call {
	s.calls = append(s.calls, &call{callees: callees})
	return s.calls[len(s.calls)-1]
}

// repeatFrom says that the calls from an index on are made in a loop.
func (s *site) repeatFrom(first int) {
	if count := len(s.calls); count > first {
		s.calls[count-1].again = count - first
	}
}

func placeIn[K comparable](places map[K]*place, key K) *place {
	if places[key] == nil {
		places[key] = new(place)
	}
	return places[key]
}

func (c *closures) put(into *place, r *routine) {
	if into.holds[r] {
		return
	} else if into.holds == nil {
		into.holds = map[*routine]bool{}
	}
	into.holds[r], into.held = true, append(into.held, r)
	for _, watcher := range into.watchers {
		c.notify(watcher, r)
	}
}

func (c *closures) notify(watcher func(*routine), r *routine) {
	if c.work++; c.work < analysis.MaxGraphWork {
		c.pending = append(c.pending, arrival{watcher, r})
	}
}

// watch accepts nil, for a place that nothing can reach.
func (c *closures) watch(p *place, watcher func(*routine)) {
	if p == nil {
		return
	}
	p.watchers = append(p.watchers, watcher)
	for _, r := range p.held {
		c.notify(watcher, r)
	}
}

func (c *closures) flow(from, to *place) {
	if to != nil {
		c.watch(from, func(r *routine) { c.put(to, r) })
	}
}

func (c *closures) union(places ...*place) *place {
	if places = slices.DeleteFunc(slices.Clone(places), func(p *place) bool { return p == nil }); len(places) == 0 {
		return nil
	}
	joined := new(place)
	for _, p := range places {
		c.flow(p, joined)
	}
	return joined
}

func (c *closures) solve() {
	for len(c.pending) > 0 {
		next := c.pending[len(c.pending)-1]
		c.pending = c.pending[:len(c.pending)-1]
		next.watcher(next.routine)
	}
}

func (c *closures) holding(r *routine) *place {
	p := new(place)
	c.put(p, r)
	return p
}

// named is the place of a name. That of a class's variable is the attribute's.
func (c *closures) named(name syntax.Node) *place {
	reference := c.resolution.ReferenceAt(name.Range().Start)
	if reference == nil {
		return nil
	}
	known := c.variables[reference.Variable] != nil
	p := placeIn(c.variables, reference.Variable)
	if !known && reference.Variable.Owner.Kind == analysis.ClassScope {
		c.flow(p, placeIn(c.attributes, reference.Variable.Name))
	}
	return p
}

// arguments are the places of a call's arguments.
type arguments struct {
	positional []*place
	keywords   map[string]*place
	unpacked   *place // what * and ** supply
}

// call makes s call whatever reaches callee.
func (c *closures) call(s *site, callee *place, args arguments) *place {
	made, result, seen := s.add(), new(place), map[*routine]bool{}
	var enter func(*routine)
	enter = func(r *routine) {
		if seen[r] || r.isGenerator {
			return
		}
		if seen[r] = true; r.isClass {
			c.watch(r.initializer, enter)
			for _, base := range r.bases {
				c.watch(base, enter)
			}
			return
		}
		if c.pass(args, r); r.generator != nil {
			c.put(result, r.generator)
			return
		}
		made.callees = append(made.callees, r)
		c.flow(&r.result, result)
	}
	c.watch(callee, enter)
	return result
}

// consume makes s run the generators that reach an iterable, and gives the place of its items.
func (c *closures) consume(s *site, iterable *place) *place {
	if iterable == nil {
		return nil
	}
	made, items := s.add(), new(place)
	c.watch(iterable, func(r *routine) {
		if r.isGenerator {
			made.callees = append(made.callees, r)
			c.flow(&r.result, items)
		} else {
			c.put(items, r)
		}
	})
	return items
}

// drain is consume for all the items at once.
func (c *closures) drain(s *site, iterable *place) *place {
	defer s.repeatFrom(len(s.calls))
	return c.consume(s, iterable)
}

func (c *closures) pass(args arguments, r *routine) {
	for i, param := range r.params {
		to := c.named(&param.Name)
		first, last := i, i
		if r.isMethod { // it may be called with or without a receiver
			first--
		}
		if param.Kind == syntax.VarPositional {
			last = len(args.positional)
		}
		for j := max(first, 0); j <= last && j < len(args.positional) && param.Kind <= syntax.VarPositional; j++ {
			c.flow(args.positional[j], to)
		}
		c.flow(args.keywords[param.Name.Name], to)
		c.flow(args.unpacked, to)
	}
}

// assign lets a value reach a target, or the container that the target is in.
func (b *graphBuilder) assign(target syntax.Expr, value *place) {
	if elements, ok := elementsOf(target); ok {
		for _, element := range elements {
			b.assign(element, value)
		}
	} else if target != nil {
		b.flow(value, b.value(target))
	}
}

// value records the calls in an expression, which may be nil, and gives the place of its result.
func (b *graphBuilder) value(e syntax.Expr) *place {
	switch e := e.(type) {
	case nil, *syntax.Constant:
		return nil
	case *syntax.Name:
		return b.named(e)
	case *syntax.Attribute:
		if b.value(e.Value); b.properties[e.Attr.Name] != nil {
			return b.call(b.site, b.properties[e.Attr.Name], arguments{})
		}
		return placeIn(b.attributes, e.Attr.Name)
	case *syntax.Subscript:
		b.value(e.Index)
		return b.value(e.Value)
	case *syntax.Lambda:
		return b.holding(b.lambda(e))
	case *syntax.Call:
		return b.callExpression(e)
	case *syntax.NamedExpr:
		b.assign(e.Target, b.value(e.Value))
		return b.named(e.Target)
	case *syntax.IfExp:
		b.value(e.Test)
		return b.union(b.value(e.Body), b.value(e.OrElse))
	case *syntax.Comprehension:
		first := len(b.site.calls)
		for _, clause := range e.Clauses {
			b.assign(clause.Target, b.consume(b.site, b.value(clause.Iter)))
			b.values(clause.Ifs)
		}
		result := b.union(b.value(e.Element), b.value(e.Value))
		b.site.repeatFrom(first)
		return result
	case *syntax.Yield:
		b.yield(b.value(e.Value))
		return nil
	case *syntax.YieldFrom:
		b.yield(b.drain(b.site, b.value(e.Value)))
		return nil
	case *syntax.Starred:
		return b.drain(b.site, b.value(e.Value))
	case *syntax.UnaryOp, *syntax.BinOp, *syntax.Compare, *syntax.JoinedStr:
		b.parts(e)
		return nil
	}
	return b.union(b.parts(e)...)
}

func (b *graphBuilder) yield(item *place) {
	if generator := b.routine.generator; generator != nil {
		b.flow(item, &generator.result)
		b.site.suspends, generator.entry.onTo = generator.returns, append(generator.entry.onTo, b.site.goesOn)
	}
}

func (b *graphBuilder) values(list []syntax.Expr) (places []*place) {
	for _, e := range list {
		places = append(places, b.value(e))
	}
	return places
}

// parts is value for each outermost expression inside a node.
func (b *graphBuilder) parts(outer syntax.Node) (places []*place) {
	syntax.Inspect(outer, func(node syntax.Node) bool {
		e, isExpression := node.(syntax.Expr)
		if isExpression && node != outer {
			places = append(places, b.value(e))
		}
		return !isExpression || node == outer
	})
	return places
}

// What builtins and library functions of these names do with the functions that they are given.
var (
	callingBack = []string{"map", "filter", "reduce", "sub", "takewhile", "dropwhile", "filterfalse", "starmap", "accumulate"}
	passingOn   = []string{"list", "tuple", "set", "dict", "sorted", "reversed", "zip", "enumerate", "iter", "next", "partial", "cmp_to_key", "staticmethod", "classmethod"}
	storing     = []string{"append", "extend", "insert", "add", "update", "setdefault", "get", "pop", "items", "values", "copy"}
)

func (b *graphBuilder) callExpression(e *syntax.Call) *place {
	var callee, receiver *place
	var name string
	switch function := e.Func.(type) {
	case *syntax.Attribute:
		receiver, callee, name = b.value(function.Value), placeIn(b.attributes, function.Attr.Name), function.Attr.Name
	case *syntax.Name:
		if callee = b.named(function); b.foreign(function) {
			name = function.ID
		}
	default:
		callee = b.value(function)
	}
	args := arguments{positional: b.values(e.Args), keywords: map[string]*place{}}
	given := slices.Clone(args.positional)
	for _, keyword := range e.Keywords {
		args.keywords[keyword.Name.Name] = b.value(keyword.Value)
		given = append(given, args.keywords[keyword.Name.Name])
	}
	if slices.ContainsFunc(e.Args, func(arg syntax.Expr) bool { _, starred := arg.(*syntax.Starred); return starred }) || args.keywords[""] != nil {
		args.unpacked = b.union(given...)
	}
	result := b.call(b.site, callee, args)
	first := len(b.site.calls)
	if name != "" && name != "print" {
		b.consume(b.site, b.union(append(given, receiver)...))
	}
	if slices.Contains(callingBack, name) {
		b.flow(b.call(b.site, b.union(given...), arguments{}), result)
	} else if name != "" && args.keywords["key"] != nil {
		b.call(b.site, args.keywords["key"], arguments{})
	}
	b.site.repeatFrom(first)
	if slices.Contains(passingOn, name) {
		b.flow(b.union(given...), result)
	} else if slices.Contains(storing, name) {
		b.flow(b.union(given...), receiver)
		b.flow(receiver, result)
	}
	return result
}

// foreign reports whether a name can only be a builtin or something imported.
func (b *graphBuilder) foreign(name *syntax.Name) bool {
	reference := b.resolution.ReferenceAt(name.Start)
	return reference == nil || !b.defined[reference.Variable]
}
