package resolve

import (
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// The walk takes the parts of each node in CPython's order, which decides
// whether a name counts as used before its declaration, and which error is first.

func (r *resolver) statements(body []syntax.Stmt) {
	for _, statement := range body {
		r.statement(statement)
	}
}

func (r *resolver) statement(statement syntax.Stmt) {
	switch s := statement.(type) {
	case *syntax.ExprStmt:
		r.expr(s.Value)
	case *syntax.Assign:
		r.exprs(s.Targets...)
		r.expr(s.Value)
	case *syntax.AugAssign:
		if name, ok := s.Target.(*syntax.Name); ok {
			r.note(name.ID, name.Span, isAssigned, analysis.Read|analysis.Write)
		} else {
			r.expr(s.Target)
		}
		r.expr(s.Value)
	case *syntax.AnnAssign:
		r.annotatedAssignment(s)
	case *syntax.FunctionDef:
		r.function(s)
	case *syntax.ClassDef:
		r.class(s)
	case *syntax.TypeAlias:
		r.typeAlias(s)
	case *syntax.Return:
		r.expr(s.Value)
	case *syntax.Delete:
		r.exprs(s.Targets...)
	case *syntax.For:
		r.exprs(s.Target, s.Iter)
		r.statements(s.Body)
		r.statements(s.OrElse)
	case *syntax.While:
		r.expr(s.Test)
		r.statements(s.Body)
		r.statements(s.OrElse)
	case *syntax.If:
		r.expr(s.Test)
		r.statements(s.Body)
		r.statements(s.OrElse)
	case *syntax.With:
		for _, item := range s.Items {
			r.exprs(item.Context, item.Target)
		}
		r.statements(s.Body)
	case *syntax.Match:
		r.expr(s.Subject)
		for _, c := range s.Cases {
			r.patterns(c.Pattern)
			r.expr(c.Guard)
			r.statements(c.Body)
		}
	case *syntax.Raise:
		r.exprs(s.Exception, s.Cause)
	case *syntax.Try:
		r.statements(s.Body)
		for _, handler := range s.Handlers {
			r.expr(handler.Type)
			r.bind(handler.Name, isAssigned)
			r.statements(handler.Body)
		}
		r.statements(s.OrElse)
		r.statements(s.Finally)
	case *syntax.Assert:
		r.exprs(s.Test, s.Message)
	case *syntax.Import:
		r.imports(s.Names)
	case *syntax.ImportFrom:
		r.imports(s.Names)
	case *syntax.Global:
		r.declaration(s.Span, s.Names, isGlobal)
	case *syntax.Nonlocal:
		r.declaration(s.Span, s.Names, isNonlocal)
	}
}

func (r *resolver) declaration(statement source.Span, names []syntax.Ident, how role) {
	for _, name := range names {
		s := r.symbol(r.current, r.spell(name.Name), name.Span)
		if s.roles&(isParameter|isAssigned|isRead) != 0 {
			r.declaredLate(statement, name.Name, s, how)
		}
		r.mentions = append(r.mentions, mention{name.Span, s, analysis.Declare})
		if s.roles&isParameter == 0 {
			r.declare(s, how, statement)
		}
	}
}

func (r *resolver) imports(aliases []*syntax.Alias) {
	for _, alias := range aliases {
		name := alias.Name
		switch first, _, dotted := strings.Cut(name.Name, "."); {
		case alias.As.Name != "":
			r.bind(alias.As, isImported)
		case name.Name == "*":
			if r.current != r.module {
				r.fail(alias.Span, "", "Python must know a block's variables before it runs. Name what you need, or move this line to the top of the file.",
					"import * only allowed at module level")
			}
		case dotted:
			length := max(0, strings.IndexAny(r.file.Slice(name.Span), ". \t\f\\"))
			r.note(first, source.Span{Start: name.Start, End: name.Start + int32(length)}, isImported, analysis.Write)
		default:
			r.bind(name, isImported)
		}
	}
}

func (r *resolver) annotatedAssignment(s *syntax.AnnAssign) {
	switch name, isName := s.Target.(*syntax.Name); {
	case isName && s.Simple:
		if known := r.spell(name.ID).in(r.current); known != nil && known.roles&(isGlobal|isNonlocal) != 0 && r.current != r.module {
			r.annotatedDeclaration(s.Span, name.ID, known.roles, known.declaration)
		}
		access := analysis.Write
		if s.Value == nil {
			access = analysis.Declare
		}
		r.note(name.ID, name.Span, isAssigned|isAnnotated, access)
	case !isName || s.Value != nil:
		r.expr(s.Target)
	}
	r.annotation(s.Annotation)
	r.expr(s.Value)
}

func (r *resolver) annotation(e syntax.Expr) {
	if e != nil && r.FutureAnnotations {
		r.annotationScope(e, postponedPart, "<annotation>", e, "an annotation")
	} else {
		r.expr(e)
	}
}

// annotationScope walks an expression that has a scope to itself.
func (r *resolver) annotationScope(node syntax.Node, part part, name string, e syntax.Expr, construct string) *block {
	start := e.Range().Start
	b := r.enter(node, part, analysis.AnnotationScope, name, source.Span{Start: start, End: start})
	b.Span, b.Line, b.construct = e.Range(), r.file.Line(start), construct
	r.expr(e)
	r.leave()
	return b
}

func (r *resolver) function(def *syntax.FunctionDef) {
	r.bind(def.Name, isAssigned)
	r.defaults(def.Params)
	r.exprs(def.Decorators...)
	if len(def.TypeParams) > 0 {
		r.enterTypeParams(def, def.Name.Name, def.TypeParams)
		defer r.leave()
	}
	for _, keywordOnly := range [...]bool{false, true} {
		for _, param := range def.Params {
			if (param.Kind == syntax.KeywordOnly) == keywordOnly {
				r.annotation(param.Annotation)
			}
		}
	}
	r.annotation(def.Returns)
	r.enter(def, bodyPart, analysis.FunctionScope, def.Name.Name, def.Name.Span).coroutine = def.Async
	r.parameters(def.Params)
	r.statements(def.Body)
	r.leave()
}

func (r *resolver) defaults(params []*syntax.Param) {
	for _, param := range params {
		r.expr(param.Default)
	}
}

func (r *resolver) parameters(params []*syntax.Param) {
	for _, starred := range [...]bool{false, true} {
		for _, param := range params {
			if (param.Kind == syntax.VarPositional || param.Kind == syntax.VarKeyword) == starred {
				r.bind(param.Name, isParameter)
			}
		}
	}
}

func (r *resolver) class(def *syntax.ClassDef) {
	r.bind(def.Name, isAssigned)
	r.exprs(def.Decorators...)
	generic := len(def.TypeParams) > 0
	if generic {
		r.enterTypeParams(def, def.Name.Name, def.TypeParams)
		defer r.leave()
	}
	r.exprs(def.Bases...)
	r.keywords(def.Keywords)
	b := r.enter(def, bodyPart, analysis.ClassScope, def.Name.Name, def.Name.Span)
	b.private, b.onlyMangled = def.Name.Name, nil
	if generic {
		r.symbol(b, r.spell("__type_params__"), def.Name.Span).roles |= isAssigned
	}
	r.statements(def.Body)
	r.leave()
}

func (r *resolver) typeAlias(alias *syntax.TypeAlias) {
	r.expr(alias.Name)
	if len(alias.TypeParams) > 0 {
		r.enterTypeParams(alias, alias.Name.ID, alias.TypeParams)
		defer r.leave()
	}
	r.annotationScope(alias, bodyPart, alias.Name.ID, alias.Value, "a type alias").Line = r.file.Line(alias.Start)
}

var typeParamKinds = [...]string{syntax.TypeVar: "a TypeVar", syntax.TypeVarTuple: "a TypeVarTuple", syntax.ParamSpec: "a ParamSpec"}

func (r *resolver) enterTypeParams(node syntax.Node, name string, params []*syntax.TypeParam) {
	start := params[0].Start
	b := r.enter(node, typeParamsPart, analysis.AnnotationScope, name, source.Span{Start: start, End: start})
	b.construct = "the definition of a generic"
	if _, isClass := node.(*syntax.ClassDef); isClass {
		b.private, b.onlyMangled = name, new([]string)
	}
	for _, param := range params {
		if b.onlyMangled != nil && strings.HasPrefix(param.Name.Name, "__") {
			*b.onlyMangled = append(*b.onlyMangled, param.Name.Name)
		}
		r.bind(param.Name, isAssigned|isTypeParameter)
		if param.Bound != nil {
			construct := "a TypeVar bound"
			if _, isTuple := param.Bound.(*syntax.Tuple); isTuple {
				construct = "a TypeVar constraint"
			}
			r.annotationScope(param, boundPart, param.Name.Name, param.Bound, construct)
		}
		if param.Default != nil {
			construct := typeParamKinds[param.Kind] + " default"
			r.annotationScope(param, defaultPart, param.Name.Name, param.Default, construct)
		}
	}
}

func (r *resolver) patterns(patterns ...syntax.Pattern) {
	for _, pattern := range patterns {
		switch p := pattern.(type) {
		case *syntax.MatchValue:
			r.expr(p.Value)
		case *syntax.MatchSequence:
			r.patterns(p.Patterns...)
		case *syntax.MatchMapping:
			r.exprs(p.Keys...)
			r.patterns(p.Patterns...)
			r.bind(p.Rest, isAssigned)
		case *syntax.MatchClass:
			r.expr(p.Class)
			r.patterns(p.Patterns...)
			r.patterns(p.KeywordPatterns...)
		case *syntax.MatchStar:
			r.bind(p.Name, isAssigned)
		case *syntax.MatchAs:
			r.patterns(p.Pattern)
			r.bind(p.Name, isAssigned)
		case *syntax.MatchOr:
			r.patterns(p.Patterns...)
		}
	}
}
