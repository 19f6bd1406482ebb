package simplipy

import (
	"slices"
	"strings"

	"notional/analysis/python/syntax"
)

// term is an expression of the subset, with how tightly it binds.
type term struct {
	text  string
	level int
}

// The levels of precedence.
const (
	orLevel = iota
	andLevel
	notLevel
	compareLevel
	sumLevel
	productLevel
	signLevel
	powerLevel
	atomLevel
)

func atom(text string) term { return term{text, atomLevel} }

// within is the term's text where nothing looser than level may stand bare.
func (t term) within(level int) string {
	if t.level < level {
		return "(" + t.text + ")"
	}
	return t.text
}

func levelOf(op syntax.Operator) int {
	switch op {
	case syntax.Or:
		return orLevel
	case syntax.And:
		return andLevel
	case syntax.Not:
		return notLevel
	case syntax.Add, syntax.Sub:
		return sumLevel
	case syntax.Mult, syntax.Div, syntax.FloorDiv, syntax.Mod:
		return productLevel
	case syntax.UAdd, syntax.USub:
		return signLevel
	case syntax.Pow:
		return powerLevel
	}
	return compareLevel
}

func binary(left term, op syntax.Operator, right term) term {
	level := levelOf(op)
	leftLevel, rightLevel := level, level+1
	if op == syntax.Pow {
		leftLevel, rightLevel = atomLevel, signLevel
	} else if level == compareLevel {
		leftLevel++
	}
	return term{left.within(leftLevel) + " " + op.String() + " " + right.within(rightLevel), level}
}

// shape says how much an expression must change.
type shape uint8

const (
	verbatim   shape = iota // it is in the subset, and on one line
	reworded                // it stays one expression
	needsLines              // statements must come before it
)

func operandsOf(e syntax.Expr) ([]syntax.Expr, syntax.Operator) {
	switch e := e.(type) {
	case *syntax.UnaryOp:
		return []syntax.Expr{e.Operand}, e.Op
	case *syntax.BinOp:
		return []syntax.Expr{e.Left, e.Right}, e.Op
	case *syntax.BoolOp:
		return e.Values, e.Op
	case *syntax.Compare:
		return append([]syntax.Expr{e.Left}, e.Comparators...), e.Ops[0]
	}
	return nil, 0
}

func (s *simplifier) shapeOf(e syntax.Expr) shape {
	found, known := s.shapes[e]
	if known {
		return found
	}
	operands, _ := operandsOf(e)
	_, compares := e.(*syntax.Compare)
	if span := e.Range(); !inSubset(e) && !compares {
		found = needsLines
	} else if !inSubset(e) || s.file.Line(span.Start) != s.file.Line(span.End) || isAugmented(e) {
		found = reworded
	}
	for i, operand := range operands {
		inner := s.shapeOf(operand)
		if compares && i > 0 && i < len(operands)-1 && inner != verbatim { // it would be written twice
			inner = needsLines
		}
		found = max(found, inner)
	}
	s.shapes[e] = found
	return found
}

// isAugmented tells the operation that stands for `x += y`, whose left operand is a target.
func isAugmented(e syntax.Expr) bool {
	if operation, ok := e.(*syntax.BinOp); ok {
		name, isName := operation.Left.(*syntax.Name)
		return isName && name.Context == syntax.Store
	}
	return false
}

// expression writes the lines that must come first, and gives what is left of e.
func (s *simplifier) expression(e syntax.Expr) term {
	operands, op := operandsOf(e)
	if shape := s.shapeOf(e); shape == verbatim && operands == nil {
		return atom(s.file.Slice(e.Range()))
	} else if shape == verbatim {
		return term{s.file.Slice(e.Range()), levelOf(op)}
	}
	switch n := e.(type) {
	case *syntax.Call:
		if name, isName := n.Func.(*syntax.Name); isName {
			return s.named(name.ID+"_result", e)
		}
		return s.named("result", e)
	case *syntax.IfExp:
		return s.named("choice", e)
	case *syntax.Lambda:
		return s.named("anonymous", e)
	case *syntax.NamedExpr:
		s.assignment([]syntax.Expr{n.Target}, n.Value)
		return atom(s.file.Slice(n.Target.Span))
	case *syntax.JoinedStr:
		return s.joined(n)
	case *syntax.BoolOp:
		return s.shortCircuit(n)
	case *syntax.Compare:
		return s.comparison(n)
	}
	switch {
	case !inSubset(e):
		s.refuse(e, lacking(e))
		return atom("None")
	case len(operands) == 0: // a string that spans lines
		return atom(syntax.Unparse(e))
	case op == syntax.Not:
		return term{"not " + s.expression(operands[0]).within(notLevel), notLevel}
	case len(operands) == 1:
		return term{op.String() + s.expression(operands[0]).within(signLevel), signLevel}
	}
	terms := s.inOrder(operands)
	return binary(terms[0], op, terms[1])
}

func (s *simplifier) named(base string, e syntax.Expr) term {
	name := s.fresh(base)
	s.assign(name, e)
	return atom(name)
}

// assign binds a name only once all of e is evaluated.
func (s *simplifier) assign(name string, e syntax.Expr) {
	switch n := e.(type) {
	case *syntax.Call:
		for _, keyword := range n.Keywords {
			s.refuse(keyword, lacking(keyword))
		}
		callee := s.callee(n.Func, slices.ContainsFunc(n.Args, s.needsLines))
		var args []string
		for _, arg := range s.inOrder(n.Args) {
			args = append(args, arg.text)
		}
		s.line(name + " = " + callee + "(" + strings.Join(args, ", ") + ")")
	case *syntax.IfExp:
		s.line("if " + s.condition(n.Test) + ":")
		s.branches(n, func() { s.assign(name, n.Body) }, func() { s.assign(name, n.OrElse) })
	case *syntax.Lambda:
		s.function(n, name, n.Params, func() { s.returnValue(n.Body) })
	default:
		s.line(name + " = " + s.expression(e).text)
	}
}

func (s *simplifier) needsLines(e syntax.Expr) bool { return s.shapeOf(e) == needsLines }

// callee is a name for a function. Delayed says that other lines come before the call.
func (s *simplifier) callee(e syntax.Expr, delayed bool) string {
	switch e.(type) {
	case *syntax.Name, *syntax.Call, *syntax.IfExp, *syntax.Lambda:
		if delayed {
			return s.held(e).text
		}
		return s.expression(e).text
	}
	return s.named("function", e).text
}

// inOrder evaluates from left to right. An operand is held if a later one needs lines.
func (s *simplifier) inOrder(operands []syntax.Expr) []term {
	last := -1
	for i, operand := range operands {
		if s.needsLines(operand) {
			last = i
		}
	}
	terms := make([]term, len(operands))
	for i, operand := range operands {
		if i < last {
			terms[i] = s.held(operand)
		} else {
			terms[i] = s.expression(operand)
		}
	}
	return terms
}

// held evaluates now, to something that later lines cannot change and that cannot fail.
func (s *simplifier) held(e syntax.Expr) term {
	switch n := e.(type) {
	case *syntax.Constant, *syntax.Call, *syntax.IfExp, *syntax.Lambda:
		return s.expression(e)
	case *syntax.Name:
		variable := s.variable(n)
		if !s.volatile[variable] && (s.bound[variable] || s.functions > 0 && s.early[variable]) || s.builtin(n) != "" {
			return s.expression(e)
		}
		return s.named(n.ID+"_before", e)
	}
	if _, isLiteral := signOf(e); isLiteral {
		return s.expression(e)
	}
	return s.named("value", e)
}

// condition is True or False, as the subset demands.
func (s *simplifier) condition(e syntax.Expr) string {
	value := s.expression(e)
	if s.is(boolType, e) {
		return value.text
	}
	return "not not " + value.within(atomLevel)
}

func (s *simplifier) shortCircuit(n *syntax.BoolOp) term {
	if !slices.ContainsFunc(n.Values[1:], s.needsLines) {
		texts, level := []string(nil), levelOf(n.Op)
		for _, value := range n.Values {
			texts = append(texts, s.expression(value).within(level+1))
		}
		return term{strings.Join(texts, " "+n.Op.String()+" "), level}
	}
	result, boolean := s.fresh("outcome"), true
	s.assign(result, n.Values[0])
	for i, value := range n.Values[1:] {
		if boolean = boolean && s.is(boolType, n.Values[i]); n.Op == syntax.Or {
			s.line("if not " + result + ":")
		} else if boolean {
			s.line("if " + result + ":")
		} else {
			s.line("if not not " + result + ":")
		}
		s.branches(n, func() { s.assign(result, value) }, nothing)
	}
	return atom(result)
}

func (s *simplifier) comparison(n *syntax.Compare) term {
	operands, _ := operandsOf(n)
	if len(n.Ops) == 1 {
		terms := s.inOrder(operands)
		return binary(terms[0], n.Ops[0], terms[1])
	}
	if !s.needsLines(n) {
		terms, links := s.inOrder(operands), []string(nil)
		for i, op := range n.Ops {
			links = append(links, binary(terms[i], op, terms[i+1]).text)
		}
		return term{strings.Join(links, " and "), andLevel}
	}
	result, left := s.fresh("outcome"), s.held(n.Left)
	for i, op := range n.Ops {
		link := func() {
			right := s.held(n.Comparators[i])
			s.line(result + " = " + binary(left, op, right).text)
			left = right
		}
		if i == 0 {
			link()
		} else {
			s.line("if " + result + ":")
			s.branches(n, link, nothing)
		}
	}
	return atom(result)
}

// joined writes an f-string as a sum of texts.
func (s *simplifier) joined(n *syntax.JoinedStr) term {
	var texts []string
	for _, part := range n.Values {
		if field, ok := part.(*syntax.FormattedValue); ok {
			texts = append(texts, s.formatted(field))
		} else {
			texts = append(texts, syntax.Unparse(part))
		}
	}
	if len(texts) == 0 {
		return atom(`""`)
	}
	return term{strings.Join(texts, " + "), sumLevel}
}

func (s *simplifier) formatted(field *syntax.FormattedValue) string {
	text := s.fresh("text")
	convert := func(builtin, args string) {
		if s.rebound[builtin] {
			s.refuse(field, "this f-string needs the builtin "+builtin+", which the program hides: rename that variable")
		}
		s.line(text + " = " + builtin + "(" + args + ")")
	}
	conversion := map[byte]string{0: "str", 's': "str", 'r': "repr", 'a': "ascii"}[field.Conversion]
	if field.Spec == nil {
		convert(conversion, s.expression(field.Value).text)
		return text
	}
	value := s.held(field.Value).text
	if field.Conversion != 0 {
		convert(conversion, value)
		value = text
	}
	convert("format", value+", "+s.joined(field.Spec).text)
	return text
}
