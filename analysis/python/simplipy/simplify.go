package simplipy

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/internal/diagnostics"
	"notional/analysis/python/resolve"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// simplifier writes a program again, a statement at a time. Whatever the subset allows
// only as a statement is written on a line before its use, and gets a fresh name.
type simplifier struct {
	writer
	*facts
	refusals []analysis.Diagnostic

	taken    map[string]bool
	counts   map[string]int
	discard  string // the target of results that are not used
	finished string // the flag that a break must clear, if the loop has an else
	// bound has the variables that surely have a value here, and assigned lists them in order.
	bound    map[*analysis.Variable]bool
	assigned []*analysis.Variable
	shapes   map[syntax.Expr]shape
}

// Simplify rewrites a program that compiles into the subset, with the same
// meaning and order of evaluation. Or else it lists what cannot be expressed.
func Simplify(file *source.File, module *syntax.Module, resolution *resolve.Resolution) (string, []analysis.Diagnostic) {
	s := &simplifier{
		writer: writer{file: file, comments: module.Comments}, facts: gatherFacts(module, resolution),
		taken: map[string]bool{}, counts: map[string]int{}, bound: map[*analysis.Variable]bool{}, shapes: map[syntax.Expr]shape{},
	}
	for _, reference := range resolution.References {
		variable := reference.Variable
		if s.taken[variable.Name] = true; isReflective(variable.Name) && !s.written[variable] {
			s.refuse(&syntax.At{Span: reference.Span}, variable.Name+" would see the rewriting itself, so the meaning cannot be kept")
		}
	}
	s.statements(module.Body)
	s.commentsBefore(file.LineCount() + 1)
	if len(s.refusals) > 0 {
		diagnostics.Sort(s.refusals)
		return "", s.refusals
	}
	return s.text(), nil
}

func isReflective(name string) bool {
	return slices.Contains([]string{"locals", "globals", "vars", "dir", "eval", "exec", "__doc__", "__annotations__"}, name)
}

func (s *simplifier) refuse(node syntax.Node, message string) {
	s.refusals = append(s.refusals, departure(s.file, node, message))
}

// fresh is a name that the program does not mention.
func (s *simplifier) fresh(base string) string {
	name := base
	for s.taken[name] {
		s.counts[base]++
		name = fmt.Sprint(base, s.counts[base]+1)
	}
	s.taken[name] = true
	return name
}

func (s *simplifier) unused() string {
	if s.discard == "" && s.taken["_"] {
		s.discard = s.fresh("unused")
	}
	return cmp.Or(s.discard, "_")
}

func (s *simplifier) noteBound(name syntax.Node) {
	if variable := s.variable(name); !s.bound[variable] {
		s.bound[variable], s.assigned = true, append(s.assigned, variable)
	}
}

// maxIndentation is as deep as CPython reads.
const maxIndentation = 99

// indented writes a block, which may not run.
func (s *simplifier) indented(at syntax.Node, body func()) {
	if s.depth == maxIndentation {
		s.refuse(at, fmt.Sprintf("in SimpliPy this needs more than %d levels of indentation, which Python refuses: split it into functions", maxIndentation))
		return
	}
	known, written := len(s.assigned), s.statementCount
	s.depth++
	if body(); s.statementCount == written {
		s.line("pass")
	}
	s.depth--
	for _, variable := range s.assigned[known:] {
		delete(s.bound, variable)
	}
	s.assigned = s.assigned[:known]
}

// branches writes an if whose header is already there.
func (s *simplifier) branches(at syntax.Node, then, otherwise func()) {
	s.indented(at, then)
	s.line("else:")
	s.indented(at, otherwise)
}

func nothing() {}

func (s *simplifier) statements(body []syntax.Stmt) {
	for _, statement := range body {
		start := statement.Range().Start
		if function, ok := statement.(*syntax.FunctionDef); ok && len(function.Decorators) > 0 {
			start = function.Decorators[0].Range().Start
		}
		s.beginStatement(start)
		s.statement(statement)
		s.commentsBeside(statement)
	}
}

func (s *simplifier) statement(statement syntax.Stmt) {
	switch n := statement.(type) {
	case *syntax.Pass:
		s.line("pass")
	case *syntax.Continue:
		s.line("continue")
	case *syntax.Break:
		if s.finished != "" {
			s.line(s.finished + " = False")
		}
		s.line("break")
	case *syntax.Global:
		s.line("global " + s.names(n.Names))
	case *syntax.Nonlocal:
		s.line("nonlocal " + s.names(n.Names))
	case *syntax.Return:
		s.returnValue(n.Value)
	case *syntax.ExprStmt:
		s.expressionStatement(n)
	case *syntax.Assign:
		s.assignment(n.Targets, n.Value)
	case *syntax.AugAssign:
		s.augmented(n)
	case *syntax.AnnAssign:
		if s.annotation(n.Annotation); n.Value != nil {
			s.assignment([]syntax.Expr{n.Target}, n.Value)
		} else if !n.Simple || !s.written[s.variable(n.Target)] {
			s.refuse(n, "SimpliPy cannot declare a name without assigning it: give it a value")
		}
	case *syntax.If:
		s.line("if " + s.condition(n.Test) + ":")
		s.commentsBeside(n.Test)
		s.branches(n, func() { s.statements(n.Body) }, func() { s.statements(n.OrElse) })
	case *syntax.While:
		s.loop(n, n.OrElse, func() { s.whileLoop(n) })
	case *syntax.For:
		s.loop(n, n.OrElse, func() { s.forLoop(n) })
	case *syntax.FunctionDef:
		s.functionDef(n)
	default:
		s.refuse(n, lacking(n))
	}
}

func (s *simplifier) names(names []syntax.Ident) string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = s.file.Slice(name.Span)
	}
	return strings.Join(texts, ", ")
}

func (s *simplifier) returnValue(value syntax.Expr) {
	if value == nil {
		s.line("return None")
	} else {
		s.line("return " + s.expression(value).text)
	}
}

func (s *simplifier) expressionStatement(n *syntax.ExprStmt) {
	if constant, ok := n.Value.(*syntax.Constant); !ok {
		s.assign(s.unused(), n.Value)
	} else if constant.Kind == syntax.StrConstant {
		s.docstring(constant.Text)
	}
}

// annotation lets one be dropped, unless it calls something.
func (s *simplifier) annotation(e syntax.Expr) {
	if e != nil && callsIn(e) {
		s.refuse(e, "SimpliPy has no annotations, and this one makes a call: leave it out")
	}
}

func (s *simplifier) assignment(targets []syntax.Expr, value syntax.Expr) {
	first, isName := targets[0].(*syntax.Name)
	if !isName {
		if len(targets) > 1 {
			s.refuse(targets[0], lacking(targets[0]))
		}
		s.parallel(targets[0], value)
		return
	}
	s.assign(s.file.Slice(first.Span), value)
	for _, target := range targets {
		if _, isName := target.(*syntax.Name); !isName {
			s.refuse(target, lacking(target))
			return
		} else if target != targets[0] {
			s.line(s.file.Slice(target.Range()) + " = " + s.file.Slice(first.Span))
		}
		s.noteBound(target)
	}
}

// parallel writes `a, b = x, y`: every value first, then every name.
func (s *simplifier) parallel(targets, values syntax.Expr) {
	var names []*syntax.Name
	var held []string
	paired := eachPair(targets, values, func(name *syntax.Name, value syntax.Expr) {
		names = append(names, name)
		if _, isConstant := value.(*syntax.Constant); isConstant {
			held = append(held, s.expression(value).text)
		} else {
			held = append(held, s.fresh("new_"+name.ID))
			s.assign(held[len(held)-1], value)
		}
	})
	if _, unpacks := elementsOf(targets); !paired && unpacks {
		s.refuse(targets, "SimpliPy has no tuples to unpack: write one value for each name")
	} else if !paired {
		s.refuse(targets, lacking(targets))
	}
	for i, name := range names {
		s.line(s.file.Slice(name.Span) + " = " + held[i])
		s.noteBound(name)
	}
}

func (s *simplifier) augmented(n *syntax.AugAssign) {
	_, isName := n.Target.(*syntax.Name)
	mutates := n.Op == syntax.Add || n.Op == syntax.Sub || n.Op == syntax.Mult
	if !isName {
		s.refuse(n.Target, lacking(n.Target))
	} else if mutates && s.hasContainers && !s.is(intType, n.Target) && (n.Op == syntax.Mult || !s.is(intType, n.Value)) {
		s.refuse(n, "this may change a list or set in place, which SimpliPy cannot: write x = x "+n.Op.String()+" y if a new value will do")
	} else {
		s.assign(s.file.Slice(n.Target.Range()), &syntax.BinOp{At: n.At, Left: n.Target, Op: n.Op, Right: n.Value})
	}
}

func (s *simplifier) functionDef(n *syntax.FunctionDef) {
	if n.Async || len(n.TypeParams) > 0 {
		s.refuse(n, lacking(n))
	}
	var decorators []string
	for _, decorator := range n.Decorators {
		decorators = append(decorators, s.callee(decorator, true))
	}
	s.annotation(n.Returns)
	name := s.file.Slice(n.Name.Span)
	defined := name
	if len(decorators) > 0 { // the name is bound only to the final result
		defined = s.fresh("plain_" + n.Name.Name)
	} else {
		s.noteBound(&n.Name)
	}
	s.function(n, defined, n.Params, func() {
		s.commentsBeside(&n.Name)
		if s.statements(n.Body); !endsIn[*syntax.Return](n.Body) {
			s.returnValue(nil)
		}
	})
	for i, decorator := range slices.Backward(decorators) {
		target := defined
		if i == 0 {
			target = name
		}
		s.line(target + " = " + decorator + "(" + defined + ")")
	}
	s.noteBound(&n.Name)
}

func (s *simplifier) function(at syntax.Node, name string, params []*syntax.Param, body func()) {
	var names []syntax.Ident
	for _, param := range params {
		if s.annotation(param.Annotation); !isPlain(param) {
			s.refuse(param, lacking(param))
		}
		names = append(names, param.Name)
	}
	s.line("def " + name + "(" + s.names(names) + "):")
	s.functions++
	s.indented(at, func() {
		for _, param := range params {
			s.noteBound(&param.Name)
		}
		body()
	})
	s.functions--
}
