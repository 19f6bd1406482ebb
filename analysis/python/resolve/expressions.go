package resolve

import (
	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

func (r *resolver) exprs(list ...syntax.Expr) {
	for _, e := range list {
		r.expr(e)
	}
}

func (r *resolver) keywords(keywords []*syntax.Keyword) {
	for _, keyword := range keywords {
		r.expr(keyword.Value)
	}
}

// expr accepts nil.
func (r *resolver) expr(expression syntax.Expr) {
	switch e := expression.(type) {
	case *syntax.Name:
		r.name(e)
	case *syntax.Attribute:
		r.expr(e.Value)
	case *syntax.Call:
		r.expr(e.Func)
		r.exprs(e.Args...)
		r.keywords(e.Keywords)
	case *syntax.BinOp:
		r.expr(e.Left)
		r.expr(e.Right)
	case *syntax.Compare:
		r.expr(e.Left)
		r.exprs(e.Comparators...)
	case *syntax.Subscript:
		r.exprs(e.Value, e.Index)
	case *syntax.BoolOp:
		r.exprs(e.Values...)
	case *syntax.UnaryOp:
		r.expr(e.Operand)
	case *syntax.IfExp:
		r.exprs(e.Test, e.Body, e.OrElse)
	case *syntax.Dict:
		r.exprs(e.Keys...)
		r.exprs(e.Values...)
	case *syntax.Set:
		r.exprs(e.Elements...)
	case *syntax.List:
		r.exprs(e.Elements...)
	case *syntax.Tuple:
		r.exprs(e.Elements...)
	case *syntax.Starred:
		r.expr(e.Value)
	case *syntax.Slice:
		r.exprs(e.Lower, e.Upper, e.Step)
	case *syntax.JoinedStr:
		r.exprs(e.Values...)
	case *syntax.FormattedValue:
		r.expr(e.Value)
		if e.Spec != nil {
			r.exprs(e.Spec.Values...)
		}
	case *syntax.Lambda:
		r.defaults(e.Params)
		r.enter(e, bodyPart, analysis.FunctionScope, "<lambda>", source.Span{Start: e.Start, End: e.Start + int32(len("lambda"))})
		r.parameters(e.Params)
		r.expr(e.Body)
		r.leave()
	case *syntax.Comprehension:
		r.comprehension(e)
	case *syntax.NamedExpr:
		r.walrus(e)
	case *syntax.Await:
		r.refuseInAnnotation(e, "await expression")
		r.expr(e.Value)
		r.current.coroutine = true
	case *syntax.Yield:
		r.yield(e, e.Value)
	case *syntax.YieldFrom:
		r.yield(e, e.Value)
	}
}

func (r *resolver) name(e *syntax.Name) {
	switch e.Context {
	case syntax.Store:
		r.note(e.ID, e.Span, isAssigned, analysis.Write)
	case syntax.Del:
		r.note(e.ID, e.Span, isAssigned, analysis.Delete)
	default:
		r.note(e.ID, e.Span, isRead, analysis.Read)
		if e.ID == "super" && r.current != r.module && r.current.Kind != analysis.ClassScope {
			r.addRoles(classCellName, e.Span, isRead)
		}
	}
}

var comprehensionNames = [...]struct{ scope, prose string }{
	syntax.ListComp:     {"<listcomp>", "list comprehension"},
	syntax.SetComp:      {"<setcomp>", "set comprehension"},
	syntax.DictComp:     {"<dictcomp>", "dict comprehension"},
	syntax.GeneratorExp: {"<genexpr>", "generator expression"},
}

func (r *resolver) comprehension(e *syntax.Comprehension) {
	if len(e.Clauses) > 0 {
		r.iterable(e.Clauses[0].Iter) // evaluated outside, before the comprehension starts
	}
	b := r.enter(e, bodyPart, analysis.ComprehensionScope, comprehensionNames[e.Kind].scope, source.Span{Start: e.Start, End: e.Start + 1})
	for i, clause := range e.Clauses {
		b.inLoopTarget = true
		r.expr(clause.Target)
		b.inLoopTarget = false
		if i > 0 {
			r.iterable(clause.Iter)
		}
		r.exprs(clause.Ifs...)
		b.coroutine = b.coroutine || clause.Async
	}
	r.exprs(e.Value, e.Element)
	b.generator = e.Kind == syntax.GeneratorExp
	r.leave()
	if b.coroutine && !b.generator {
		r.current.coroutine = true
	}
}

func (r *resolver) iterable(e syntax.Expr) {
	r.current.iterables++
	r.expr(e)
	r.current.iterables--
}

func (r *resolver) yield(e, value syntax.Expr) {
	r.refuseInAnnotation(e, "yield expression")
	r.expr(value)
	r.current.generator = true
	if r.current.Kind == analysis.ComprehensionScope {
		r.fail(e.Range(), "", "A comprehension is a block of its own, so it cannot yield for the function around it. Use a for statement.",
			"'yield' inside %s", comprehensionNames[r.current.node.(*syntax.Comprehension).Kind].prose)
	}
}

func (r *resolver) walrus(e *syntax.NamedExpr) {
	switch {
	case r.refuseInAnnotation(e, "named expression"):
	case r.current.iterables > 0:
		r.fail(e.Span, misplacedWalrus, "Assign the value on a line of its own, before the comprehension.",
			"assignment expression cannot be used in a comprehension iterable expression")
	case r.current.Kind == analysis.ComprehensionScope:
		r.bindOutsideComprehension(e.Target)
	}
	r.exprs(e.Value, e.Target)
}

// bindOutsideComprehension gives the target of := to the function or module around the comprehension.
func (r *resolver) bindOutsideComprehension(target *syntax.Name) {
	name := r.spell(target.ID)
	b := r.current
	for ; b.Kind == analysis.ComprehensionScope || b.part == postponedPart; b = b.parent {
		if s := name.in(b); s != nil && s.roles&isLoopTarget != 0 && s.roles&isAssigned != 0 {
			r.fail(target.Span, misplacedWalrus, walrusOnLoopVariable,
				"assignment expression cannot rebind comprehension iteration variable '%s'", target.ID)
			return
		}
	}
	if b.Kind == analysis.ClassScope || b.Kind == analysis.AnnotationScope {
		r.walrusWithoutHome(target.Span, b)
		return
	}
	home := r.symbol(b, name, target.Span)
	how := isNonlocal
	if b == r.module || home.roles&isGlobal != 0 {
		how = isGlobal
	}
	if b == r.module {
		home.roles |= isImported // binds, but a later `global` at module level does not count it as an assignment
	} else {
		home.roles |= isAssigned
	}
	r.declare(r.symbol(r.current, name, target.Span), how, target.Span)
}
