// Package simplipy is the static half of the SimpliPy machine: its subset of
// Python, the rewriting of other programs into it, and the control flow graph.
package simplipy

import (
	"notional/analysis"
	"notional/analysis/internal/diagnostics"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// Name is the value of --subset.
const Name = "simplipy"

const outsideSubset = "outside-subset"

// Explanation describes the code of a departure.
func Explanation() analysis.Explanation {
	return analysis.Explanation{
		Code: outsideSubset, Summary: "Python that is not in the SimpliPy subset (only with --subset simplipy).",
		Detail: "In SimpliPy each line takes one step of the machine. So a call stands alone on the right of an assignment, " +
			"every if has an else, a loop's block ends in continue, and a function's in return. `notional simplify` rewrites most programs.",
		Example: "print(abs(-2))\n", Fixed: "size = abs(-2)\n_ = print(size)\n",
	}
}

// checker finds departures from the subset.
type checker struct {
	file       *source.File
	departures []analysis.Diagnostic
}

// Check lists the departures from the subset, in source order. It accepts a tree recovered from errors.
func Check(file *source.File, module *syntax.Module) []analysis.Diagnostic {
	c := &checker{file: file}
	c.block(module.Body)
	diagnostics.Sort(c.departures)
	return c.departures
}

// departure covers no more than the first line of a node.
func departure(file *source.File, node syntax.Node, message string) analysis.Diagnostic {
	span := node.Range()
	span.End = min(span.End, max(span.Start, file.LineSpan(file.Line(span.Start)).End))
	return analysis.Diagnostic{Span: span, Severity: analysis.Error, Code: outsideSubset, Message: message}
}

func (c *checker) report(node syntax.Node, message string) {
	c.departures = append(c.departures, departure(c.file, node, message))
}

// startsLine reports whether only indentation comes before an offset.
func startsLine(file *source.File, offset int32) bool {
	for offset--; offset >= 0; offset-- {
		if c := file.Text[offset]; c != ' ' && c != '\t' && c != '\f' {
			return c == '\n' || c == '\r'
		}
	}
	return true
}

func (c *checker) block(body []syntax.Stmt) {
	for _, statement := range body {
		if _, bad := statement.(*syntax.BadStmt); !bad && !startsLine(c.file, statement.Range().Start) {
			c.report(statement, "SimpliPy has one statement to a line: move this one to a line of its own")
		}
		c.statement(statement)
	}
}

func endsIn[T syntax.Stmt](body []syntax.Stmt) (is bool) {
	if len(body) > 0 {
		_, is = body[len(body)-1].(T)
	}
	return is
}

func (c *checker) statement(statement syntax.Stmt) {
	switch s := statement.(type) {
	case *syntax.BadStmt, *syntax.Pass, *syntax.Break, *syntax.Continue, *syntax.Global, *syntax.Nonlocal:
	case *syntax.Assign:
		c.assignment(s)
	case *syntax.If:
		if s.Elif {
			c.report(s, "SimpliPy has no elif: write else:, and put an if inside it")
		}
		if len(s.OrElse) == 0 {
			c.report(s, "in SimpliPy every if has an else: add else: with pass in it")
		}
		c.expression(s.Test)
		c.block(s.Body)
		c.block(s.OrElse)
	case *syntax.While:
		if !endsIn[*syntax.Continue](s.Body) {
			c.report(s, "in SimpliPy a loop's block ends in continue: add that as its last line")
		}
		if len(s.OrElse) > 0 {
			c.report(s, "in SimpliPy a loop has no else: set a flag before each break, and test it after the loop")
		}
		c.expression(s.Test)
		c.block(s.Body)
		c.block(s.OrElse)
	case *syntax.FunctionDef:
		c.function(s)
	case *syntax.Return:
		if s.Value == nil {
			c.report(s, "in SimpliPy a return has a value: write return None")
		} else {
			c.expression(s.Value)
		}
	case *syntax.ExprStmt:
		c.expressionStatement(s)
	case *syntax.AugAssign:
		c.report(s, "SimpliPy has no "+s.Op.String()+"=: write x = x "+s.Op.String()+" y")
		c.expression(s.Value)
	case *syntax.AnnAssign:
		c.report(s, "SimpliPy has no annotations: write x = value")
	case *syntax.For:
		c.report(s, "SimpliPy has no for: count with a variable in a while loop")
		c.block(s.Body)
		c.block(s.OrElse)
	default:
		c.report(s, lacking(s))
		c.blocksIn(s)
	}
}

// blocksIn checks the statements inside one that is itself outside the subset.
func (c *checker) blocksIn(outer syntax.Stmt) {
	syntax.Inspect(outer, func(node syntax.Node) bool {
		inner, isStatement := node.(syntax.Stmt)
		if isStatement && inner != outer {
			c.block([]syntax.Stmt{inner})
		}
		return !isStatement || inner == outer
	})
}

func (c *checker) expressionStatement(s *syntax.ExprStmt) {
	switch value := s.Value.(type) {
	case *syntax.BadExpr:
	case *syntax.Call:
		c.report(s, "in SimpliPy a call's result is always assigned: write _ = f(…)")
		c.call(value)
	case *syntax.Constant:
		c.report(s, "in SimpliPy a constant or docstring is not a statement: write a # comment, or pass")
	default:
		c.report(s, "in SimpliPy an expression is not a statement: assign it, as in _ = …")
		c.expression(value)
	}
}

func (c *checker) assignment(s *syntax.Assign) {
	if len(s.Targets) > 1 {
		c.report(s, "in SimpliPy an assignment has one target: write a = value, and then b = a")
	}
	for _, target := range s.Targets {
		switch target.(type) {
		case *syntax.Name:
		case *syntax.Tuple, *syntax.List:
			c.report(target, "in SimpliPy an assignment has one target: assign each name on a line of its own")
			return
		default:
			c.expression(target)
		}
	}
	if call, isCall := s.Value.(*syntax.Call); isCall {
		c.call(call)
	} else {
		c.expression(s.Value)
	}
}

func (c *checker) call(e *syntax.Call) {
	before := len(c.departures)
	if _, named := e.Func.(*syntax.Name); !named {
		if c.expression(e.Func); len(c.departures) == before {
			c.report(e.Func, "in SimpliPy a function is called by name: assign it to one first")
		}
	}
	for _, arg := range e.Args {
		c.expression(arg)
	}
	for _, keyword := range e.Keywords {
		c.report(keyword, lacking(keyword))
	}
}

func (c *checker) function(s *syntax.FunctionDef) {
	if s.Async || len(s.TypeParams) > 0 {
		c.report(s, lacking(s))
	}
	for _, decorator := range s.Decorators {
		c.report(decorator, "SimpliPy has no decorators: after the def, write f = decorator(f)")
	}
	for _, param := range s.Params {
		if !isPlain(param) {
			c.report(param, lacking(param))
		} else if param.Annotation != nil {
			c.report(param.Annotation, "SimpliPy has no annotations: leave only the parameter's name")
		}
	}
	if s.Returns != nil {
		c.report(s.Returns, "SimpliPy has no annotations: leave out -> and the type")
	}
	if !endsIn[*syntax.Return](s.Body) {
		c.report(s, "in SimpliPy a function's block ends in a return: add return None as its last line")
	}
	c.block(s.Body)
}

func isPlain(param *syntax.Param) bool {
	return param.Kind == syntax.PositionalOrKeyword && param.Default == nil
}

func (c *checker) expression(e syntax.Expr) {
	syntax.Inspect(e, func(node syntax.Node) bool {
		if _, bad := node.(*syntax.BadExpr); bad || inSubset(node) {
			return true
		}
		c.report(node, lacking(node))
		if call, isCall := node.(*syntax.Call); isCall {
			c.call(call)
		}
		return false
	})
}

// inSubset reports whether a node may stand in an expression, whatever its operands are.
func inSubset(node syntax.Node) bool {
	switch e := node.(type) {
	case *syntax.Name, *syntax.BoolOp:
		return true
	case *syntax.Constant:
		return e.Kind != syntax.EllipsisConstant && e.Kind != syntax.ImaginaryConstant && e.Kind != syntax.BytesConstant
	case *syntax.UnaryOp:
		return e.Op != syntax.Invert
	case *syntax.BinOp:
		return e.Op != syntax.MatMult && (e.Op < syntax.LShift || e.Op > syntax.BitAnd)
	case *syntax.Compare:
		return len(e.Ops) == 1
	}
	return false
}
