package simplipy

import (
	"slices"

	"notional/analysis"
	"notional/analysis/python/syntax"
)

func withoutDocstring(body []syntax.Stmt) []syntax.Stmt {
	if len(body) > 0 {
		if statement, ok := body[0].(*syntax.ExprStmt); ok {
			if text, ok := statement.Value.(*syntax.Constant); ok && text.Kind == syntax.StrConstant {
				return body[1:]
			}
		}
	}
	return body
}

func decoratorsOf(statement syntax.Node) []syntax.Expr {
	switch s := statement.(type) {
	case *syntax.FunctionDef:
		return s.Decorators
	case *syntax.ClassDef:
		return s.Decorators
	}
	return nil
}

func isProperty(function *syntax.FunctionDef) bool {
	return slices.ContainsFunc(function.Decorators, func(decorator syntax.Expr) bool {
		name, isName := decorator.(*syntax.Name)
		attribute, isAttribute := decorator.(*syntax.Attribute)
		return isName && name.ID == "property" || isAttribute && attribute.Attr.Name == "setter"
	})
}

// at is the location of a node's first step.
func (b *graphBuilder) at(node syntax.Node) *junction {
	if decorators := decoratorsOf(node); len(decorators) > 0 {
		node = decorators[0]
	}
	return &junction{line: b.file.Line(node.Range().Start)}
}

// block adds statements that lead on to next, and gives their start.
func (b *graphBuilder) block(body []syntax.Stmt, next *junction) *junction {
	if len(body) == 0 {
		return next
	}
	for i, statement := range body[:len(body)-1] {
		b.statement(statement, b.at(body[i+1]))
	}
	b.statement(body[len(body)-1], next)
	return b.at(body[0])
}

// begin starts a step, which gets the calls that are found from here on.
func (b *graphBuilder) begin(node syntax.Node, kind string) *step {
	s := &step{site: site{goesOn: anyOf()}, line: b.file.Line(node.Range().Start)}
	if b.steps, b.site = append(b.steps, s), &s.site; b.statements[s.line] == "" {
		b.statements[s.line] = kind
	}
	return s
}

// fallible is begin for a step that evaluates something.
func (b *graphBuilder) fallible(node syntax.Node, kind string) *step {
	s := b.begin(node, kind)
	s.leads(analysis.ErrTransfer, b.raises)
	return s
}

func (s *step) leads(kind analysis.TransferKind, to *junction) {
	if s.exits = append(s.exits, exit{kind, to}); kind != analysis.ErrTransfer {
		s.goesOn.onTo = append(s.goesOn.onTo, to)
	}
}

func (s *step) next(to *junction) { s.leads(analysis.NextTransfer, to) }

func (s *step) branches(ifTrue, ifFalse *junction) {
	s.leads(analysis.TrueTransfer, ifTrue)
	s.leads(analysis.FalseTransfer, ifFalse)
}

func (b *graphBuilder) statement(statement syntax.Stmt, next *junction) {
	switch n := statement.(type) {
	case *syntax.Pass:
		b.begin(n, "pass").next(next)
	case *syntax.Global:
		b.begin(n, "global").next(next)
	case *syntax.Nonlocal:
		b.begin(n, "nonlocal").next(next)
	case *syntax.Break:
		b.begin(n, "break").next(taken(b.breaks))
	case *syntax.Continue:
		b.begin(n, "continue").next(taken(b.continues))
	case *syntax.Return:
		b.fallible(n, "return").next(taken(b.returns))
		b.flow(b.value(n.Value), &b.routine.result)
	case *syntax.Raise:
		b.fallible(n, "raise")
		b.parts(n)
	case *syntax.Assign:
		b.fallible(n, kindOf(n.Value, "assign")).next(next)
		b.assignAll(n.Targets, n.Value)
	case *syntax.AnnAssign:
		b.fallible(n, kindOf(n.Value, "assign")).next(next)
		b.assign(n.Target, b.value(n.Value))
	case *syntax.If:
		s := b.fallible(n, "if")
		b.value(n.Test)
		s.branches(b.block(n.Body, next), b.block(n.OrElse, next))
	case *syntax.While:
		s := b.fallible(n, "while")
		b.value(n.Test)
		s.branches(b.loopBody(n, n.Body, next), b.block(n.OrElse, next))
	case *syntax.For:
		s := b.fallible(n, "for")
		b.assign(n.Target, b.consume(b.site, b.value(n.Iter)))
		s.branches(b.loopBody(n, n.Body, next), b.block(n.OrElse, next))
	case *syntax.FunctionDef:
		b.function(n, next)
	case *syntax.ClassDef:
		b.class(n, next)
	case *syntax.Try:
		b.try(n, next)
	case *syntax.With:
		b.with(n, next)
	case *syntax.Match:
		b.match(n, next)
	default:
		b.fallible(n, simpleKind(n)).next(next)
		b.parts(n)
	}
}

func kindOf(value syntax.Expr, otherwise string) string {
	if _, calls := value.(*syntax.Call); calls {
		return "call"
	}
	return otherwise
}

func simpleKind(statement syntax.Stmt) string {
	switch n := statement.(type) {
	case *syntax.ExprStmt:
		return kindOf(n.Value, "expression")
	case *syntax.Import, *syntax.ImportFrom:
		return "import"
	case *syntax.Assert:
		return "assert"
	case *syntax.Delete:
		return "del"
	}
	return "assign"
}

func (b *graphBuilder) assignAll(targets []syntax.Expr, value syntax.Expr) {
	if len(targets) == 1 && eachPair(targets[0], value, func(*syntax.Name, syntax.Expr) {}) {
		eachPair(targets[0], value, func(name *syntax.Name, value syntax.Expr) { b.assign(name, b.value(value)) })
		return
	}
	result := b.value(value)
	for _, target := range targets {
		if _, unpacks := elementsOf(target); unpacks {
			result = b.drain(b.site, result)
		}
		b.assign(target, result)
	}
}

func (b *graphBuilder) loopBody(loop syntax.Stmt, body []syntax.Stmt, after *junction) *junction {
	outer := b.ways
	defer func() { b.ways = outer }()
	b.breaks, b.continues = after, b.at(loop)
	return b.block(body, b.continues)
}

// enter adds a routine, whose body gives its first location.
func (b *graphBuilder) enter(node syntax.Node, params []*syntax.Param, body func() *junction) *routine {
	r := &routine{line: b.file.Line(node.Range().Start), params: params, isMethod: b.inClass, entry: anyOf(), returns: anyOf(), raises: anyOf()}
	if b.resolution.IsGenerator(b.resolution.ScopeOf(node)) {
		r.generator = &routine{line: r.line, isGenerator: true, entry: r.entry, returns: r.returns, raises: r.raises}
	}
	for _, param := range params {
		b.flow(b.value(param.Default), b.named(&param.Name))
	}
	_, r.isClass = node.(*syntax.ClassDef)
	outerWays, outer, site, inClass := b.ways, b.routine, b.site, b.inClass
	b.ways, b.routine, b.inClass, b.routines = ways{raises: r.raises, returns: r.returns}, r, r.isClass, append(b.routines, r)
	r.entry.line = body().line // 0 if it has no statement
	b.ways, b.routine, b.site, b.inClass = outerWays, outer, site, inClass
	return r
}

func (b *graphBuilder) lambda(n *syntax.Lambda) *routine {
	return b.enter(n, n.Params, func() *junction {
		b.fallible(n.Body, "lambda").next(b.returns)
		b.flow(b.value(n.Body), &b.routine.result)
		return b.at(n.Body)
	})
}

// definition adds the steps of a def or class, and binds its name to what define gives, decorated.
func (b *graphBuilder) definition(n syntax.Stmt, kind string, name *syntax.Ident, next *junction, define func(*step) *routine) {
	decorators := decoratorsOf(n)
	if len(decorators) > 0 {
		b.fallible(decorators[0], "decorator").next(&junction{line: b.file.Line(n.Range().Start)})
	}
	wrappers := b.values(decorators)
	s := b.begin(n, kind)
	s.next(next)
	value := b.holding(define(s))
	for i, decorator := range slices.Backward(decorators) {
		wrapped := b.call(b.site, wrappers[i], arguments{positional: []*place{value}})
		if name, isName := decorator.(*syntax.Name); !isName || b.foreign(name) {
			b.flow(value, wrapped)
		}
		value = wrapped
	}
	b.flow(value, b.named(name))
}

func (b *graphBuilder) function(n *syntax.FunctionDef, next *junction) {
	b.definition(n, "def", &n.Name, next, func(s *step) *routine {
		evaluates := func(param *syntax.Param) bool { return param.Default != nil || param.Annotation != nil }
		if len(n.Decorators) > 0 || n.Returns != nil || slices.ContainsFunc(n.Params, evaluates) {
			s.leads(analysis.ErrTransfer, b.raises)
		}
		r := b.enter(n, n.Params, func() *junction { return b.block(withoutDocstring(n.Body), b.returns) })
		if isProperty(n) {
			b.put(b.properties[n.Name.Name], r)
		}
		return r
	})
}

func (b *graphBuilder) class(n *syntax.ClassDef, next *junction) {
	b.definition(n, "class", &n.Name, next, func(s *step) *routine {
		s.leads(analysis.ErrTransfer, b.raises)
		bases := b.values(n.Bases)
		r := b.enter(n, nil, func() *junction { return b.block(withoutDocstring(n.Body), b.returns) })
		if use := b.resolution.ScopeOf(n).Lookup("__init__"); use != nil && use.Class == analysis.Local {
			r.initializer = placeIn(b.variables, use.Variable)
		} else {
			r.bases = bases
		}
		s.add(r)
		return r
	})
}

// taken notes that some statement leaves by a way, which a finally block must then carry on with.
func taken(way *junction) *junction {
	way.isTaken = true
	return way
}

func (b *graphBuilder) try(n *syntax.Try, next *junction) {
	s, outer := b.begin(n, "try"), b.ways
	b.handles = true
	if len(n.Finally) == 0 {
		s.next(b.handled(n, next))
		return
	}
	final := func() *junction { return b.at(n.Finally[0]) }
	inner := ways{final(), final(), final(), final()}
	b.ways = inner
	s.next(b.handled(n, final()))
	b.ways = outer
	after := anyOf(next, outer.raises)
	for _, way := range [][2]*junction{{inner.returns, outer.returns}, {inner.breaks, outer.breaks}, {inner.continues, outer.continues}} {
		if way[0].isTaken {
			after.onTo = append(after.onTo, taken(way[1]))
		}
	}
	b.block(n.Finally, after)
}

// handled adds a try without its finally.
func (b *graphBuilder) handled(n *syntax.Try, next *junction) *junction {
	outer := b.raises
	if len(n.Handlers) > 0 {
		b.raises = b.at(n.Handlers[0])
	}
	afterBody := next
	if len(n.OrElse) > 0 {
		afterBody = b.at(n.OrElse[0])
	}
	body := b.block(n.Body, afterBody)
	b.raises = outer
	for i, handler := range n.Handlers {
		s, unmatched, after := b.begin(handler, "except"), outer, next
		if i+1 < len(n.Handlers) {
			unmatched = b.at(n.Handlers[i+1])
		}
		if n.Star { // several of its handlers may run
			after, unmatched = anyOf(next, unmatched), anyOf(next, unmatched)
		}
		if b.value(handler.Type); handler.Type == nil {
			s.next(b.block(handler.Body, after))
		} else {
			s.leads(analysis.ErrTransfer, outer)
			s.branches(b.block(handler.Body, after), unmatched)
		}
	}
	b.block(n.OrElse, next)
	return body
}

func (b *graphBuilder) with(n *syntax.With, next *junction) {
	s, outer := b.fallible(n, "with"), b.raises
	b.handles = true
	for _, item := range n.Items {
		b.assign(item.Target, b.value(item.Context))
	}
	b.raises = anyOf(outer, next) // the manager may swallow an exception
	s.next(b.block(n.Body, next))
	b.raises = outer
}

func (b *graphBuilder) match(n *syntax.Match, next *junction) {
	b.fallible(n, "match").next(b.at(n.Cases[0].Pattern))
	subject := b.value(n.Subject)
	for i, option := range n.Cases {
		s, otherwise := b.fallible(option.Pattern, "case"), next
		syntax.Inspect(option.Pattern, func(node syntax.Node) bool {
			if capture, ok := node.(*syntax.MatchAs); ok && capture.Name.Name != "" {
				b.flow(subject, b.named(&capture.Name))
			}
			return true
		})
		if b.value(option.Guard); i+1 < len(n.Cases) {
			otherwise = b.at(n.Cases[i+1].Pattern)
		}
		s.branches(b.block(option.Body, next), otherwise)
	}
}
