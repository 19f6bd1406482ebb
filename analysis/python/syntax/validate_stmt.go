package syntax

import (
	"strings"

	"notional/analysis/source"
)

func (v *validator) statements(body []Stmt) {
	for _, stmt := range body {
		v.statement(stmt)
	}
}

func (v *validator) statement(stmt Stmt) {
	switch s := stmt.(type) {
	case *ExprStmt:
		if v.suspects.within(s.Span) {
			v.expr(s.Value)
		}
	case *Assign:
		if v.suspects.within(s.Span) {
			v.expr(s.Value)
			v.exprs(s.Targets...)
		}
	case *AugAssign:
		if attribute, ok := s.Target.(*Attribute); ok {
			v.exprs(attribute.Value, s.Value)
		} else {
			v.exprs(s.Target, s.Value)
		}
	case *AnnAssign:
		if v.exprs(s.Value, s.Target); !v.unit.function && !v.postponed {
			v.expr(s.Annotation)
		}
	case *If:
		if v.suspects.within(s.Span) {
			v.expr(s.Test)
		}
		v.statements(s.Body)
		v.statements(s.OrElse)
	case *While:
		v.loop(s.Span, s.Body, s.OrElse, s.Test)
	case *For:
		if s.Async && !v.unit.async {
			v.fail(s.Span, needsAsyncDef, "'async for' outside async function")
		}
		v.loop(s.Span, s.Body, s.OrElse, s.Iter, s.Target)
	case *With:
		v.with(s)
	case *Try:
		v.try(s)
	case *Match:
		v.match(s)
	case *FunctionDef:
		v.function(s)
	case *ClassDef:
		v.class(s)
	case *TypeAlias:
		v.typeParameters(s.TypeParams)
		v.expr(s.Value)
		v.binds(s.Name.ID, s.Span)
	case *Return:
		v.returns(s)
	case *Break:
		v.leaveLoop(s.Span, "'break' outside loop")
	case *Continue:
		v.leaveLoop(s.Span, "'continue' not properly in loop")
	case *Import:
		v.imports(s.Names, s.Span)
	case *ImportFrom:
		if isFutureImport(s) && s.End > v.futureEnd {
			v.fail(s.Span, "Move this line above all other statements.", "from __future__ imports must occur at the beginning of the file")
		}
		v.imports(s.Names, s.Span)
	default:
		v.walk.node(stmt)
	}
}

func (v *validator) imports(names []*Alias, at source.Span) {
	for _, alias := range names {
		name := alias.As.Name
		if name == "" {
			name, _, _ = strings.Cut(alias.Name.Name, ".")
		}
		v.binds(name, at)
	}
}

// openBlock counts a loop, with item or part of a try. The body of a generator or coroutine is a block too.
func (v *validator) openBlock(at source.Span) {
	if v.unit.blocks++; v.unit.blocks < maxBlocks {
		return
	}
	limit := maxBlocks
	if v.unit.async || v.inGenerator() {
		limit--
	}
	if v.unit.blocks == limit+1 {
		v.fail(at, "Move the inner part into a function of its own.", "too many statically nested blocks")
	}
}

func (v *validator) inGenerator() bool {
	body := v.unit.body
	if body == nil {
		return false
	}
	found, known := v.generators[body[0]]
	if !known {
		found = hasYield(body)
		v.generators[body[0]] = found
	}
	return found
}

func hasYield(body []Stmt) (found bool) {
	inspectAll(func(node Node) bool {
		switch node.(type) {
		case *Yield, *YieldFrom:
			found = true
		case *FunctionDef, *ClassDef, *Lambda:
			return false
		}
		return !found
	}, body)
	return found
}

func (v *validator) loop(at source.Span, body, orElse []Stmt, header ...Expr) {
	outer := v.unit
	v.openBlock(at)
	v.exprs(header...)
	v.unit.loop, v.unit.leavesGroup = true, false
	v.statements(body)
	v.unit = outer
	v.statements(orElse)
}

const leavingGroup = "'break', 'continue' and 'return' cannot appear in an except* block"

func (v *validator) leaveLoop(at source.Span, message string) {
	if v.unit.leavesGroup {
		v.fail(at, "", leavingGroup)
	} else if !v.unit.loop {
		v.fail(at, "It works only inside a for or while loop of the same function. Check this line's indentation.", "%s", message)
	}
}

func (v *validator) returns(s *Return) {
	switch {
	case !v.unit.function:
		v.fail(s.Span, "It belongs in the body of a def. Check this line's indentation.", "'return' outside function")
	case s.Value != nil && v.unit.async && v.inGenerator():
		v.fail(s.Span, "", "'return' with value in async generator")
	case v.unit.handlingGroup:
		at := s.Span
		if constant, ok := s.Value.(*Constant); ok {
			at = constant.Span
		}
		v.fail(at, "", leavingGroup)
	}
	if v.suspects.within(s.Span) {
		v.expr(s.Value)
	}
}

func (v *validator) with(s *With) {
	if s.Async && !v.unit.async {
		v.fail(s.Span, needsAsyncDef, "'async with' outside async function")
	}
	for _, item := range s.Items {
		if v.suspects.within(item.Span) {
			v.expr(item.Context)
		}
		v.openBlock(item.Context.Range())
		v.expr(item.Target)
	}
	v.statements(s.Body)
	v.unit.blocks -= len(s.Items)
}

func (v *validator) blockOf(at source.Span, body []Stmt) {
	v.openBlock(at)
	v.statements(body)
	v.unit.blocks--
}

func (v *validator) try(s *Try) {
	if s.Finally != nil {
		v.openBlock(s.Span)
	}
	if s.Handlers == nil {
		v.statements(s.Body)
	} else {
		v.blockOf(s.Span, s.Body)
	}
	if !s.Star {
		v.statements(s.OrElse)
	}
	outer := v.unit
	if s.Star {
		v.unit.handlingGroup, v.unit.leavesGroup = true, true
	}
	v.unit.blocks++
	for i, handler := range s.Handlers {
		if handler.Type == nil && i < len(s.Handlers)-1 {
			v.fail(handler.Span, "A bare except catches everything, so the handlers after it could never run.", "default 'except:' must be last")
		}
		v.expr(handler.Type)
		v.binds(handler.Name.Name, handler.Span)
		v.blockOf(handler.Span, handler.Body)
	}
	if v.unit = outer; s.Star {
		v.statements(s.OrElse)
	}
	if s.Finally != nil {
		v.statements(s.Finally)
		v.unit.blocks--
	}
}

func (v *validator) function(s *FunctionDef) {
	v.exprs(s.Decorators...)
	suspected := v.suspects.within(s.Span)
	if suspected {
		v.parameters(s.Params)
	}
	v.typeParameters(s.TypeParams)
	if suspected && !v.postponed {
		for _, param := range s.Params {
			v.elements(param.Annotation)
		}
		v.expr(s.Returns)
	}
	outer := v.enter(unit{function: true, async: s.Async, body: s.Body})
	v.statements(s.Body)
	v.unit = outer
	v.binds(s.Name.Name, s.Span)
}

func (v *validator) class(s *ClassDef) {
	v.exprs(s.Decorators...)
	v.typeParameters(s.TypeParams)
	outer := v.enter(unit{})
	v.statements(s.Body)
	v.unit = outer
	v.keywordNames(s.Keywords)
	v.elements(s.Bases...)
	v.keywordValues(s.Keywords)
	v.binds(s.Name.Name, s.Span)
}

func (v *validator) typeParameters(params []*TypeParam) {
	defaulted := false
	for _, param := range params {
		v.expr(param.Bound)
		v.elements(param.Default)
		if param.Default == nil && defaulted {
			v.fail(param.Span, "", "non-default type parameter '%s' follows default type parameter", param.Name.Name)
		}
		defaulted = defaulted || param.Default != nil
		v.binds(param.Name.Name, param.Span)
	}
}
