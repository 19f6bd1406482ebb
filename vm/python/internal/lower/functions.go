package lower

import (
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

// define emits the def of a function that is written, or postponed.
func (b *builder) define(mark int32, target vm.Operand, inner *builder, defaults ...vm.Operand) vm.Operand {
	target = b.Compute(mark, vm.Def, target, defaults...)
	if b.Last().Body = inner.Code; len(inner.Code.Clauses) > 0 {
		inner.Finish()
	}
	return target
}

// newFunction starts the code of a def or lambda.
func (b *builder) newFunction(node syntax.Node, name string, params []*syntax.Param) *builder {
	scope := b.Resolution.ScopeOf(node)
	var counts [syntax.VarKeyword + 1]int
	var names []string
	for _, kind := range [...]syntax.ParamKind{syntax.PositionalOnly, syntax.PositionalOrKeyword, syntax.KeywordOnly, syntax.VarPositional, syntax.VarKeyword} {
		for _, param := range params {
			if param.Kind == kind {
				names = append(names, b.Resolution.Mangle(scope, param.Name.Name))
				counts[kind]++
			}
		}
	}
	inner := b.newBuilder(b.Block, node, scope, name, names)
	inner.Code.Positional = counts[syntax.PositionalOnly] + counts[syntax.PositionalOrKeyword]
	inner.info.PositionalOnly, inner.info.KeywordOnly = counts[syntax.PositionalOnly], counts[syntax.KeywordOnly]
	inner.info.VarArgs, inner.info.VarKeywords = counts[syntax.VarPositional] > 0, counts[syntax.VarKeyword] > 0
	return inner
}

// noteKind says whether a call gives a generator or coroutine.
func (b *builder) noteKind() {
	yields, awaits := b.Resolution.IsGenerator(b.Own.Lexical), b.Resolution.IsCoroutine(b.Own.Lexical)
	b.Code.Generator, b.info.Coroutine, b.info.AsyncGenerator = yields || awaits, awaits && !yields, awaits && yields
}

// functionBody writes body, which must end by returning, as a generator if the scope is one.
func (b *builder) functionBody(body func()) {
	if b.noteKind(); !b.Code.Generator {
		body()
		return
	}
	escaped := b.Catch(b.Guarded(body), anywhere)
	b.Update(escaped, magic.LeaveGenerator, escaped)
	b.Reraise(escaped)
}

// signature is a function's defaults, evaluated.
type signature struct {
	defaults        []vm.Operand
	keywordDefaults vm.Operand
}

// evaluateDefaults leaves names unread only if the def comes right after.
func (b *builder) evaluateDefaults(params []*syntax.Param, usedLater bool) (s signature) {
	var positional []syntax.Expr
	var named []*syntax.Param
	for _, param := range params {
		if param.Default != nil && param.Kind == syntax.KeywordOnly {
			named = append(named, param)
		} else if param.Default != nil {
			positional = append(positional, param.Default)
		}
	}
	usedLater = usedLater || named != nil || slices.ContainsFunc(positional, b.hasClauses)
	for _, value := range positional {
		s.defaults = append(s.defaults, b.operand(value, usedLater))
	}
	if named != nil {
		mark := b.Temporaries
		var pairs []vm.Operand
		for _, param := range named {
			pairs = append(pairs, b.text(b.mangle(param.Name.Name)), b.operand(param.Default, true))
		}
		s.keywordDefaults = b.Apply(mark, magic.MakeDict, anywhere, pairs...)
	}
	return s
}

// attribute is something to set on a function once it is made, unless value is nowhere.
type attribute struct {
	name  string
	value vm.Operand
}

func (b *builder) makeFunction(mark int32, target vm.Operand, inner *builder, s signature, attributes ...attribute) vm.Operand {
	attributes = slices.DeleteFunc(append(attributes, attribute{"__kwdefaults__", s.keywordDefaults}), func(a attribute) bool { return a.value == nowhere })
	if len(attributes) == 0 {
		return b.define(mark, target, inner, s.defaults...)
	}
	function := b.define(b.Temporaries, anywhere, inner, s.defaults...)
	for _, attribute := range attributes {
		b.setAttribute(function, attribute.name, attribute.value)
	}
	return b.Move(target, function)
}

func (b *builder) lambda(target vm.Operand, e *syntax.Lambda) vm.Operand {
	mark := b.Temporaries
	defaults := b.evaluateDefaults(e.Params, false)
	inner := b.newFunction(e, "<lambda>", e.Params)
	inner.returnValueOf(e.Body)
	return b.makeFunction(mark, target, inner, defaults)
}

func (b *builder) returnValueOf(e syntax.Expr) {
	b.functionBody(func() {
		b.StartStatement(e)
		b.Emit(vm.Return, nowhere, b.expr(e))
	})
}

func (b *builder) functionDef(s *syntax.FunctionDef) {
	b.decorated(s, s.Name, s.Decorators, func(target vm.Operand, firstLine int32) {
		mark := b.Temporaries
		annotated := !b.Library && (s.Returns != nil || slices.ContainsFunc(s.Params, func(p *syntax.Param) bool { return p.Annotation != nil }))
		defaults := b.evaluateDefaults(s.Params, annotated || len(s.TypeParams) > 0)
		b.generic(s, s.TypeParams, func(typeParams vm.Operand) {
			var annotations vm.Operand
			if annotated {
				annotations = b.annotations(s)
			}
			inner := b.newFunction(s, s.Name.Name, s.Params)
			inner.Code.Line = firstLine
			if body := inner.takeDocstring(s.Body); b.Library && !b.isInFunction() {
				inner.postpone(s, body)
			} else {
				inner.defBody(s, body)
			}
			b.makeFunction(mark, target, inner, defaults, attribute{"__annotations__", annotations}, attribute{"__type_params__", typeParams})
		})
	})
}

func (b *builder) defBody(s *syntax.FunctionDef, body []syntax.Stmt) {
	b.functionBody(func() {
		if b.closers[s] {
			b.Update(nowhere, magic.CloseWhenDropped)
		}
		b.statements(body)
		if _, returns := s.Body[len(s.Body)-1].(*syntax.Return); !returns {
			b.returnNone()
		}
	})
}

func (b *builder) isInFunction() bool {
	scope := b.Block.Lexical
	for scope != nil && scope.Kind != analysis.FunctionScope {
		scope = scope.Parent
	}
	return scope != nil
}

// postpone leaves defBody until the function is first called.
func (b *builder) postpone(s *syntax.FunctionDef, body []syntax.Stmt) {
	b.noteKind()
	mostConstants := int(s.End - s.Start)
	b.t.Postpone(b.Code, mostConstants, func(apart *vm.Machine) {
		b.t = py.New(apart)
		b.defBody(s, body)
		b.Finish().Number(1)
	})
}

func (b *builder) annotations(s *syntax.FunctionDef) vm.Operand {
	mark := b.Temporaries
	var pairs []vm.Operand
	for _, kind := range [...]syntax.ParamKind{syntax.PositionalOrKeyword, syntax.PositionalOnly, syntax.VarPositional, syntax.KeywordOnly, syntax.VarKeyword} {
		for _, param := range s.Params {
			if param.Kind == kind && param.Annotation != nil {
				pairs = append(pairs, b.text(b.mangle(param.Name.Name)), b.Hold(b.annotation(param.Annotation)))
			}
		}
	}
	if s.Returns != nil {
		pairs = append(pairs, b.text("return"), b.annotation(s.Returns))
	}
	return b.Apply(mark, magic.MakeDict, anywhere, pairs...)
}

// decorated binds a name to what build leaves in its target, passed through the decorators.
func (b *builder) decorated(node syntax.Stmt, name syntax.Ident, decorators []syntax.Expr, build func(target vm.Operand, firstLine int32)) {
	defer b.assignedTo(name.Name)
	if len(decorators) == 0 {
		build(b.target(name), b.Line(node.Range()))
		return
	}
	b.StartStatement(decorators[0])
	functions := make([]vm.Operand, len(decorators))
	for i, decorator := range decorators {
		functions[i] = b.operand(decorator, true)
	}
	b.Settle()
	b.StartStatement(node)
	result := b.Temporary()
	build(result, b.Line(decorators[0].Range()))
	for i, function := range slices.Backward(functions) {
		b.At(decorators[i])
		b.Emit(vm.Call, result, function, result)
	}
	b.At(node)
	b.Move(b.target(name), result)
}

// takeDocstring sets the code's Doc, and returns the rest of the body.
func (b *builder) takeDocstring(body []syntax.Stmt) []syntax.Stmt {
	if len(body) > 0 {
		if statement, ok := body[0].(*syntax.ExprStmt); ok {
			if literal, ok := statement.Value.(*syntax.Constant); ok && literal.Kind == syntax.StrConstant {
				b.info.Doc = py.NewStr(dedent(literal.Text))
				return body[1:]
			}
		}
	}
	return body
}

// dedent expands tabs and removes the indentation that a docstring's later lines share, as the compiler does.
func dedent(doc string) string {
	const tabSize = 8
	lines := strings.Split(doc, "\n")
	margin := len(doc) * tabSize
	for i := range lines {
		for before, after, found := strings.Cut(lines[i], "\t"); found; before, after, found = strings.Cut(lines[i], "\t") {
			lines[i] = before + strings.Repeat(" ", tabSize-py.CountChars(before)%tabSize) + after
		}
		if text := strings.TrimLeft(lines[i], " "); i > 0 && (text != "" || i == len(lines)-1) {
			margin = min(margin, len(lines[i])-len(text))
		}
	}
	lines[0] = strings.TrimLeft(lines[0], " ")
	for i, line := range lines[1:] {
		lines[i+1] = line[min(margin, len(line)):]
	}
	return strings.Join(lines, "\n")
}

// namespaceBody writes the statements of a module or class, which keep their docstring and annotations as names.
func (b *builder) namespaceBody(body []syntax.Stmt) {
	annotated := false
	for _, statement := range body {
		syntax.Inspect(statement, func(node syntax.Node) bool {
			switch node.(type) {
			case *syntax.AnnAssign:
				annotated = true
			case *syntax.FunctionDef, *syntax.ClassDef, syntax.Expr:
				return false
			}
			return !annotated
		})
	}
	if annotated {
		b.Update(nowhere, magic.StartAnnotations)
	}
	if b.mode != Single || b.Own.Lexical.Kind == analysis.ClassScope {
		if body = b.takeDocstring(body); !b.info.Doc.IsNone() {
			b.implicit("__doc__", b.constant(b.info.Doc))
		}
	}
	b.statements(body)
}

// implicit binds a name that Python itself gives a module or class.
func (b *builder) implicit(name string, value vm.Operand) {
	b.Move(b.target(syntax.Ident{Name: name}), value)
}
