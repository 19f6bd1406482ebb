package simplipy

import (
	"fmt"
	"strings"

	"notional/analysis/python/syntax"
)

// loop turns a loop's else into an if on a flag.
func (s *simplifier) loop(at syntax.Node, orElse []syntax.Stmt, write func()) {
	outer, flag := s.finished, ""
	if len(orElse) > 0 {
		flag = s.fresh("finished")
		s.line(flag + " = True")
	}
	s.finished = flag
	write()
	if s.finished = outer; flag != "" {
		s.line("if " + flag + ":")
		s.branches(at, func() { s.statements(orElse) }, nothing)
	}
}

func (s *simplifier) loopBody(body []syntax.Stmt) {
	if s.statements(body); !endsIn[*syntax.Continue](body) {
		s.line("continue")
	}
}

func (s *simplifier) whileLoop(n *syntax.While) {
	if s.shapeOf(n.Test) != needsLines {
		s.line("while " + s.condition(n.Test) + ":")
		s.commentsBeside(n.Test)
		s.indented(n, func() { s.loopBody(n.Body) })
		return
	}
	s.line("while True:")
	s.commentsBeside(n.Test)
	s.indented(n, func() {
		s.line("if not " + s.expression(n.Test).within(atomLevel) + ":")
		s.branches(n, func() { s.line("break") }, nothing)
		s.loopBody(n.Body)
	})
}

// forLoop counts in a variable of its own, as the body may assign the loop's.
func (s *simplifier) forLoop(n *syntax.For) {
	target, isName := n.Target.(*syntax.Name)
	args := s.rangeArguments(n.Iter)
	if !isName || args == nil || n.Async {
		s.refuse(n, "only a for with one name over range(…) can be written in SimpliPy: count with a while loop")
		s.indented(n, func() { s.statements(n.Body) })
		return
	}
	roles := [][]string{{"stop"}, {"next", "stop"}, {"next", "stop", "step"}}[len(args)-1]
	values, given, allInts := map[string]string{"step": "1"}, []string(nil), true
	for i, role := range roles {
		if _, isLiteral := signOf(args[i]); isLiteral && role != "next" {
			values[role] = s.expression(args[i]).text
		} else {
			values[role] = s.fresh(target.ID + "_" + role)
			s.assign(values[role], args[i])
		}
		given, allInts = append(given, values[role]), allInts && s.is(intType, args[i])
	}
	sign := int64(1)
	if len(args) == 3 {
		sign, _ = signOf(args[2])
	}
	if !allInts || sign == 0 {
		s.line(fmt.Sprintf("%s = range(%s)  # fails on what the for would refuse", s.unused(), strings.Join(given, ", ")))
	}
	next, stop, step := values["next"], values["stop"], values["step"]
	if len(args) == 1 {
		next = s.fresh(target.ID + "_next")
		s.line(next + " = 0")
	} else if !s.is(intType, args[0]) {
		s.line(next + " = " + next + " + 0  # makes an int of True or False")
	}
	s.line(fmt.Sprintf([]string{
		"while %[1]s > %[2]s:", "while (%[3]s > 0 and %[1]s < %[2]s) or (%[3]s < 0 and %[1]s > %[2]s):", "while %[1]s < %[2]s:",
	}[sign+1], next, stop, step))
	s.commentsBeside(n.Iter)
	s.indented(n, func() {
		s.line(s.file.Slice(target.Span) + " = " + next)
		if s.noteBound(target); sign < 0 {
			s.line(next + " = " + next + " - " + strings.TrimSpace(strings.TrimPrefix(step, "-")))
		} else {
			s.line(next + " = " + next + " + " + step)
		}
		s.loopBody(n.Body)
	})
}

// signOf is -1, 0 or 1 for an int literal, which may have a minus before it, and 0 for anything else.
func signOf(e syntax.Expr) (sign int64, isLiteral bool) {
	sign = 1
	if negation, ok := e.(*syntax.UnaryOp); ok && negation.Op == syntax.USub {
		e, sign = negation.Operand, -1
	}
	literal, ok := e.(*syntax.Constant)
	if isLiteral = ok && literal.Kind == syntax.IntConstant; !isLiteral || literal.Int == 0 && literal.Big == nil {
		return 0, isLiteral
	}
	return sign, true
}
