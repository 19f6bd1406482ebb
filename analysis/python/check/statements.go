package check

import (
	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

func (b *builder) block(body []syntax.Stmt) {
	for i, statement := range body {
		if !b.Reachable() {
			if i > 0 {
				b.reportUnreachable(body[i-1], body[i:])
			}
			return
		}
		b.at = statement.Range().Start
		b.statement(statement)
	}
}

func (b *builder) statement(statement syntax.Stmt) {
	switch s := statement.(type) {
	case *syntax.ExprStmt:
		b.expr(s.Value)
	case *syntax.Assign:
		b.assignment(s.Targets, s.Value)
	case *syntax.AnnAssign:
		if s.Value != nil {
			b.assignment([]syntax.Expr{s.Target}, s.Value)
		} else if attribute, ok := s.Target.(*syntax.Attribute); ok {
			b.peek(attribute.Value)
		}
		if v := b.variableOf(s.Target); v != nil {
			v.annotated = true
		}
		if b.scope.Kind != analysis.FunctionScope {
			b.annotation(s.Annotation)
		}
	case *syntax.AugAssign:
		b.update(s)
	case *syntax.Return:
		b.expr(s.Value)
		b.noteResult(s.Value)
		b.callAfterReturn(s.Value)
		b.leave(returning)
	case *syntax.If:
		b.choose(s, s.Test, func() { b.block(s.Body) }, func() { b.block(s.OrElse) })
	case *syntax.While:
		b.whileLoop(s)
	case *syntax.For:
		b.iterable(s.Iter)
		b.forLoop(s, s.Target, s.Iter, func(flow.Label) { b.block(s.Body) }, s.OrElse)
	case *syntax.Break:
		b.leave(breaking)
	case *syntax.Continue:
		b.leave(continuing)
	case *syntax.FunctionDef:
		b.functionDef(s)
	case *syntax.ClassDef:
		b.classDef(s)
	case *syntax.TypeAlias:
		b.store(s.Name, nil)
	case *syntax.Delete:
		b.delete(s.Targets)
	case *syntax.Import:
		b.imports(s.Names, nil)
	case *syntax.ImportFrom:
		b.imports(s.Names, s)
	case *syntax.Raise:
		b.raise(s)
	case *syntax.Assert:
		b.assert(s)
	case *syntax.Try:
		b.try(s)
	case *syntax.With:
		b.with(s, s.Items, s.Body)
	case *syntax.Match:
		b.match(s)
	case *syntax.Global:
		b.checkDeclaration(s, "global", s.Names)
	case *syntax.Nonlocal:
		b.checkDeclaration(s, "nonlocal", s.Names)
	}
}

func (b *builder) noteResult(value syntax.Expr) {
	if f := b.function; f != nil && b.Reachable() {
		if len(f.results) <= mostCandidates {
			f.results = b.spare.exprLists.Append(f.results, value)
		}
		if f.assignsOuter && value != nil {
			b.learn(resultNote, value, f.node)
		}
	}
}

func (b *builder) assignment(targets []syntax.Expr, value syntax.Expr) {
	lambda, isLambda := value.(*syntax.Lambda)
	v := b.variableOf(targets[0])
	if isLambda && len(targets) == 1 && v != nil {
		b.define(b.lambda(lambda), v)
	} else {
		if v != nil && len(targets) == 1 && v.writes == 1 && !v.inClass {
			b.held = value
		}
		b.watch(value)
	}
	for _, target := range targets {
		b.store(target, value)
		if v := b.variableOf(target); v != nil {
			v.assignedPlainly, v.leaked = true, v.leaked || len(targets) > 1
		}
	}
}

func (b *builder) update(s *syntax.AugAssign) {
	name, isName := s.Target.(*syntax.Name)
	if !isName {
		b.peek(s.Target)
	} else if v := b.read(name); v != nil {
		v.grown, v.shrunk = true, v.shrunk || s.Op != syntax.Add && s.Op != syntax.BitOr
	}
	b.watch(s.Value)
	b.mayRaise(arithmeticRisk(s.Op, s.Value))
	b.learn(updatedNote, s, nil)
	switch t := s.Target.(type) {
	case *syntax.Name:
		if v := b.assign(t.Start); v != nil && v.shadows {
			b.noteShadowing(v, t, b.dataIn(&syntax.BinOp{Left: t, Right: s.Value}, 0))
		}
	case *syntax.Attribute:
		b.storeAttribute(t.Attr.Name, nil)
	case *syntax.Subscript:
		b.change(grewNote, t.Value)
	}
}

func (b *builder) delete(targets []syntax.Expr) {
	for _, target := range targets {
		switch t := target.(type) {
		case *syntax.Name:
			b.read(t)
			b.unbind(t, nil)
		case *syntax.Attribute, *syntax.Subscript:
			b.store(t, nil)
		default:
			b.delete(elementsOf(t))
		}
	}
}

func (b *builder) imports(aliases []*syntax.Alias, from *syntax.ImportFrom) {
	b.checkSupport(aliases, from)
	for _, alias := range aliases {
		if len(b.frames) > 0 && !isEverydayImport(alias, from) {
			b.mayRaise(risk{expected: importError})
		}
		if v := b.bindIdent(boundName(alias), nil); v != nil && b.catches(importError) != uncaught {
			v.triedImport = true
		}
	}
}

// isEverydayImport reports whether every Python 3.13 has what is imported.
func isEverydayImport(alias *syntax.Alias, from *syntax.ImportFrom) bool {
	if from == nil {
		return catalog.IsStandardModule(alias.Name.Name) && len(catalog.Members(alias.Name.Name)) > 0
	}
	_, known := catalog.Lookup(from.Module.Name, alias.Name.Name)
	return known && from.Level == 0 && from.Module.Name != "os"
}

// choose describes an if statement or a conditional expression.
func (b *builder) choose(owner syntax.Node, test syntax.Expr, then, otherwise func()) {
	other, done := b.NewLabel(), b.NewLabel()
	b.branch(owner, test, false, other)
	then()
	b.Jump(done)
	b.Place(other)
	otherwise()
	b.Place(done)
}

func (b *builder) assert(s *syntax.Assert) {
	passed := b.NewLabel()
	b.branch(s, s.Test, true, passed)
	b.expr(s.Message)
	b.mayRaise(risk{expected: assertionError})
	b.Stop()
	b.Place(passed)
}

func (b *builder) whileLoop(s *syntax.While) {
	flag := s.Test
	if not, ok := flag.(*syntax.UnaryOp); ok && not.Op == syntax.Not {
		flag = not.Operand
	}
	b.learn(flagNote, flag, nil)
	ended := b.NewLabel()
	head := b.StartLoop()
	b.branch(s, s.Test, false, ended)
	b.loop(s, head, ended, func(flow.Label) { b.block(s.Body) }, func() { b.block(s.OrElse) })
}

// loop describes a loop from its body on. The body gets the label that `continue` leads to.
func (b *builder) loop(node syntax.Node, head, ended flow.Label, body func(next flow.Label), orElse func()) {
	f := b.push(frame{breakTo: b.NewLabel(), continueTo: b.NewLabel()})
	b.loops = append(b.loops, node.Range())
	body(f.continueTo)
	b.frames, b.loops = b.frames[:len(b.frames)-1], b.loops[:len(b.loops)-1]
	b.Place(f.continueTo)
	b.EndLoop(head)
	b.Place(ended)
	orElse()
	b.Place(f.breakTo)
}

// iterable describes the evaluation of what a loop goes through.
func (b *builder) iterable(e syntax.Expr) {
	b.consumed = e
	b.test(e)
	b.runGenerator(e)
}

// forLoop describes a for statement or clause, once its iterable has been evaluated.
func (b *builder) forLoop(node syntax.Node, target, iterable syntax.Expr, body func(next flow.Label), orElse []syntax.Stmt) {
	b.learn(startedNote, node, iterable)
	ended := b.NewLabel()
	head := b.StartLoop()
	if call, isCall := iterable.(*syntax.Call); isCall && b.builtin(call.Func) == "" {
		b.mayRaise(anyRisk)
	} else if elementsOf(iterable) == nil {
		b.mayRaise(risk{possible: typeError})
	}
	b.Fork(ended)
	b.learn(turnedNote, node, iterable)
	b.storeParts(target, nil)
	if v := b.variableOf(target); v != nil && v.shadows {
		b.noteShadowing(v, target, b.dataAmong(iterable))
	}
	b.loop(node, head, ended, body, func() {
		b.learn(endedNote, node, iterable)
		b.block(orElse)
	})
}

func (b *builder) match(s *syntax.Match) {
	b.test(s.Subject)
	done := b.NewLabel()
	for _, matchCase := range s.Cases {
		missed, next := b.NewLabel(), b.NewLabel()
		b.eachInPattern(matchCase.Pattern, b.peek, nil)
		if !isIrrefutable(matchCase.Pattern) {
			b.Fork(missed)
		}
		b.learn(matchedNote, matchCase, s)
		b.eachInPattern(matchCase.Pattern, nil, func(name *syntax.Ident) {
			if whole, ok := matchCase.Pattern.(*syntax.MatchAs); ok && name == &whole.Name && name.Name != "" {
				b.assign(name.Start)
				b.learn(assignedNote, name, s.Subject)
			} else {
				b.bindIdent(name, nil)
			}
		})
		if matchCase.Guard != nil {
			b.branch(s, matchCase.Guard, false, next)
		}
		b.block(matchCase.Body)
		b.Jump(done)
		b.Place(missed)
		b.learn(missedNote, matchCase, s)
		b.Place(next)
	}
	b.Place(done)
}

// eachInPattern visits the expressions that a pattern evaluates, or the names that it captures.
func (b *builder) eachInPattern(pattern syntax.Pattern, evaluate func(syntax.Expr), capture func(*syntax.Ident)) {
	syntax.Inspect(pattern, func(node syntax.Node) bool {
		var name *syntax.Ident
		switch n := node.(type) {
		case syntax.Expr:
			if evaluate != nil {
				evaluate(n)
			}
			return false
		case *syntax.MatchAs:
			name = &n.Name
		case *syntax.MatchStar:
			name = &n.Name
		case *syntax.MatchMapping:
			name = &n.Rest
		}
		if name != nil && capture != nil {
			capture(name)
		}
		return true
	})
}

func isIrrefutable(pattern syntax.Pattern) bool {
	switch p := pattern.(type) {
	case *syntax.MatchAs:
		return p.Pattern == nil || isIrrefutable(p.Pattern)
	case *syntax.MatchOr:
		return len(p.Patterns) > 0 && isIrrefutable(p.Patterns[len(p.Patterns)-1])
	case *syntax.MatchStar:
		return true
	}
	return false
}

func (b *builder) annotation(e syntax.Expr) {
	if !b.FutureAnnotations {
		b.peek(e)
	}
}

// inScope runs describe with a scope that is part of the same routine as the current one. A nil scope changes nothing.
func (b *builder) inScope(scope *analysis.Scope, describe func()) {
	outer := b.scope
	if scope != nil {
		b.scope = scope
	}
	describe()
	b.scope = outer
}

func (b *builder) typeParamScope(node syntax.Node, params []*syntax.TypeParam) *analysis.Scope {
	if len(params) == 0 {
		return nil
	}
	return b.TypeParamScope(node)
}

func (b *builder) functionDef(s *syntax.FunctionDef) {
	f := b.functionOf(s)
	b.exprs(s.Decorators)
	b.defaults(s.Params)
	b.inScope(b.typeParamScope(s, s.TypeParams), func() {
		for _, param := range s.Params {
			b.annotation(param.Annotation)
		}
		b.annotation(s.Returns)
	})
	b.buildFunction(f, func(inner *builder) {
		inner.block(s.Body)
		inner.noteResult(nil)
	})
	b.noteDefaults(f)
	b.decorate(s.Decorators)
	b.define(f, b.bindIdent(&s.Name, s))
}

// define lets a function escape unless every call of it goes through v.
func (b *builder) define(f *function, v *variable) {
	if f.decorated || v == nil || v.inClass || len(v.functions) > mostCandidates {
		b.Escape(f.routine)
	} else {
		v.assignedPlainly = true
	}
}

func (b *builder) defaults(params []*syntax.Param) {
	for _, param := range params {
		b.expr(param.Default)
	}
}

func (b *builder) decorate(decorators []syntax.Expr) {
	for _, decorator := range decorators {
		b.callImplicitly(decorator)
		b.opaque.dynamic = b.opaque.dynamic || lastName(decorator) == "global_enum"
		b.mayRaise(anyRisk)
	}
}
