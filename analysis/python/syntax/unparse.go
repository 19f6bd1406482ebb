package syntax

import "strings"

// Unparse writes an expression as CPython does for an annotation under
// `from __future__ import annotations`. A BadExpr comes out as "...".
func Unparse(e Expr) string { return unparseAt(e, precTest) }

func unparseAt(e Expr, context precedence) string {
	var u unparser
	u.expr(e, context)
	return u.String()
}

type unparser struct{ strings.Builder }

func (o Operator) precedence() precedence {
	switch o {
	case Not:
		return precNot
	case Invert, UAdd, USub:
		return precUnary
	}
	for _, entry := range infix {
		if entry.op == o && entry.prec != precTuple {
			return entry.prec
		}
	}
	return precCompare
}

func precedenceOf(e Expr) precedence {
	switch e := e.(type) {
	case *BoolOp:
		return e.Op.precedence()
	case *BinOp:
		return e.Op.precedence()
	case *UnaryOp:
		return e.Op.precedence()
	case *Compare:
		return precCompare
	case *Lambda, *IfExp:
		return precTest
	case *Await:
		return precAwait
	case *NamedExpr:
		return precTuple
	case *Tuple:
		if len(e.Elements) > 0 {
			return precTuple
		}
	}
	return precAtom
}

// then writes text and an expression, if there is one.
func (u *unparser) then(text string, e Expr, context precedence) {
	if e != nil {
		u.WriteString(text)
		u.expr(e, context)
	}
}

func (u *unparser) join(items []Expr, separator string, context precedence) {
	for i, item := range items {
		if i > 0 {
			u.WriteString(separator)
		}
		u.expr(item, context)
	}
}

func (u *unparser) expr(e Expr, context precedence) {
	own := precedenceOf(e)
	if own < context {
		u.WriteByte('(')
		defer u.WriteByte(')')
	}
	switch e := e.(type) {
	case *BoolOp:
		u.join(e.Values, " "+e.Op.String()+" ", own+1)
	case *BinOp:
		left, right := own, own+1
		if e.Op == Pow {
			left, right = right, left
		}
		u.expr(e.Left, left)
		u.then(" "+e.Op.String()+" ", e.Right, right)
	case *UnaryOp:
		if u.WriteString(e.Op.String()); e.Op == Not {
			u.WriteByte(' ')
		}
		u.expr(e.Operand, own)
	case *Compare:
		u.expr(e.Left, own+1)
		for i, op := range e.Ops {
			u.then(" "+op.String()+" ", e.Comparators[i], own+1)
		}
	case *Lambda:
		u.lambda(e)
	case *IfExp:
		u.expr(e.Body, own+1)
		u.then(" if ", e.Test, own+1)
		u.then(" else ", e.OrElse, own)
	case *NamedExpr:
		u.then(e.Target.ID+" := ", e.Value, precAtom)
	case *Await:
		u.then("await ", e.Value, precAtom)
	case *Starred:
		u.then("*", e.Value, precBitOr)
	case *Tuple:
		u.join(e.Elements, ", ", precTest)
		if len(e.Elements) < 2 {
			u.WriteString([...]string{"()", ","}[len(e.Elements)])
		}
	case *Slice:
		u.then("", e.Lower, precTest)
		u.WriteByte(':')
		u.then("", e.Upper, precTest)
		u.then(":", e.Step, precTest)
	default:
		u.primary(e)
	}
}

func (u *unparser) primary(e Expr) {
	switch e := e.(type) {
	case *Name:
		u.WriteString(e.ID)
	case *Constant:
		u.WriteString(reprConstant(e))
	case *JoinedStr:
		u.WriteString("f" + reprText(fstringBody(e), false))
	case *FormattedValue:
		u.field(e)
	case *Attribute:
		u.expr(e.Value, precAtom)
		if number, ok := e.Value.(*Constant); ok && number.Kind == IntConstant {
			u.WriteByte(' ')
		}
		u.WriteString("." + e.Attr.Name)
	case *Subscript:
		u.expr(e.Value, precAtom)
		u.then("[", e.Index, precTuple)
		u.WriteByte(']')
	case *Call:
		u.call(e)
	case *List:
		u.WriteByte('[')
		u.join(e.Elements, ", ", precTest)
		u.WriteByte(']')
	case *Set:
		u.WriteByte('{')
		u.join(e.Elements, ", ", precTest)
		u.WriteByte('}')
	case *Dict:
		u.dict(e)
	case *Comprehension:
		u.comprehension(e)
	case *Yield:
		u.WriteString("(yield")
		u.then(" ", e.Value, precTest)
		u.WriteByte(')')
	case *YieldFrom:
		u.then("(yield from ", e.Value, precTest)
		u.WriteByte(')')
	default:
		u.WriteString("...")
	}
}

func (u *unparser) lambda(e *Lambda) {
	u.WriteString("lambda")
	for i, param := range e.Params {
		previous := PositionalOrKeyword
		if i > 0 {
			previous = e.Params[i-1].Kind
			u.WriteString(", ")
		} else if param.Kind < VarPositional {
			u.WriteByte(' ')
		}
		switch {
		case param.Kind == VarPositional:
			u.WriteByte('*')
		case param.Kind == VarKeyword:
			u.WriteString("**")
		case param.Kind == KeywordOnly && previous < VarPositional:
			u.WriteString("*, ")
		}
		u.WriteString(param.Name.Name)
		u.then("=", param.Default, precTest)
		if param.Kind == PositionalOnly && (i+1 == len(e.Params) || e.Params[i+1].Kind != PositionalOnly) {
			u.WriteString(", /")
		}
	}
	u.then(": ", e.Body, precTest)
}

func (u *unparser) call(e *Call) {
	u.expr(e.Func, precAtom)
	if len(e.Args) == 1 && len(e.Keywords) == 0 {
		if generator, ok := e.Args[0].(*Comprehension); ok && generator.Kind == GeneratorExp {
			u.comprehension(generator)
			return
		}
	}
	u.WriteByte('(')
	u.join(e.Args, ", ", precTest)
	for i, keyword := range e.Keywords {
		if i > 0 || len(e.Args) > 0 {
			u.WriteString(", ")
		}
		if keyword.Name.Name == "" {
			u.then("**", keyword.Value, precTest)
		} else {
			u.then(keyword.Name.Name+"=", keyword.Value, precTest)
		}
	}
	u.WriteByte(')')
}

func (u *unparser) dict(e *Dict) {
	u.WriteByte('{')
	for i, key := range e.Keys {
		if i > 0 {
			u.WriteString(", ")
		}
		if key == nil {
			u.then("**", e.Values[i], precBitOr)
		} else {
			u.expr(key, precTest)
			u.then(": ", e.Values[i], precTest)
		}
	}
	u.WriteByte('}')
}

func (u *unparser) comprehension(e *Comprehension) {
	opener := "[{{("[e.Kind]
	u.then(string(opener), e.Element, precTest)
	u.then(": ", e.Value, precTest)
	for _, clause := range e.Clauses {
		if clause.Async {
			u.WriteString(" async")
		}
		u.then(" for ", clause.Target, precTuple)
		u.then(" in ", clause.Iter, precOr)
		for _, test := range clause.Ifs {
			u.then(" if ", test, precOr)
		}
	}
	u.WriteByte(closerOf(opener))
}

func fstringBody(e *JoinedStr) string {
	var u unparser
	for _, part := range e.Values {
		if literal, ok := part.(*Constant); ok {
			u.WriteString(strings.ReplaceAll(strings.ReplaceAll(literal.Text, "{", "{{"), "}", "}}"))
		} else {
			u.primary(part)
		}
	}
	return u.String()
}

func (u *unparser) field(e *FormattedValue) {
	value := unparseAt(e.Value, precOr)
	if u.WriteByte('{'); strings.HasPrefix(value, "{") {
		u.WriteByte(' ')
	}
	if u.WriteString(value); e.Conversion != 0 {
		u.WriteString("!" + string(e.Conversion))
	}
	if e.Spec != nil {
		u.WriteString(":" + fstringBody(e.Spec))
	}
	u.WriteByte('}')
}
