package syntax

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"notional/analysis/source"
)

// Warnings lists, in source order, the SyntaxWarnings that CPython gives while compiling a module.
func Warnings(_ *source.File, module *Module) []*Error {
	warnings := slices.Clone(module.warnings)
	slices.SortStableFunc(warnings, func(a, b *Error) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return warnings
}

// The parser notes warnings as it builds the nodes, which saves a walk over the tree.

// warn keeps a warning once, though its tokens may be read again.
func (p *parser) warn(warning *Error) {
	same := func(other *Error) bool { return other.Span == warning.Span && other.Message == warning.Message }
	if len(p.warnings) < maxErrors && !slices.ContainsFunc(p.warnings, same) {
		p.warnings = append(p.warnings, warning)
	}
}

func (p *parser) warnOfCall(function Expr) {
	if class := literalClass(function); class != "" && class != "function" {
		p.warn(syntaxWarning(function.Range(), "'%s' object is not callable; perhaps you missed a comma?", class))
	}
}

func (p *parser) warnOfSubscript(value, index Expr) {
	if p.kind == tEqual || p.kind == tAugAssign {
		return // it is a target
	}
	switch class := literalClass(value); class {
	case "", "dict":
	case "str", "bytes", "tuple", "list":
		if key := literalClass(index); key != "" && key != "int" && key != "bool" {
			p.warn(syntaxWarning(value.Range(), "%s indices must be integers or slices, not %s; perhaps you missed a comma?", class, key))
		}
	default:
		p.warn(syntaxWarning(value.Range(), "'%s' object is not subscriptable; perhaps you missed a comma?", class))
	}
}

func syntaxWarning(at source.Span, format string, args ...any) *Error {
	return syntaxError(at, format, args...).withClass("SyntaxWarning")
}

// warnOfIdentity notes the first `is` beside a constant that need not be unique.
func (p *parser) warnOfIdentity(c *Compare) {
	left := c.Left
	for i, op := range c.Ops {
		if op == Is || op == IsNot {
			for _, operand := range [...]Expr{left, c.Comparators[i]} {
				switch class := constantClass(operand); class {
				case "", "NoneType", "bool", "ellipsis":
				default:
					p.warn(syntaxWarning(c.Span, `"%s" with '%s' literal. Did you mean "%s"?`, op, class, op-Is+Eq))
					return
				}
			}
		}
		left = c.Comparators[i]
	}
}

// constantClass is the type of a literal, simple arithmetic on numbers or a tuple of such; or "".
func constantClass(e Expr) string {
	switch e := e.(type) {
	case *Constant:
		return [...]string{"NoneType", "bool", "bool", "ellipsis", "int", "float", "complex", "str", "bytes"}[e.Kind]
	case *Name:
		if e.ID == debugName {
			return "bool"
		}
	case *UnaryOp:
		class := constantClass(e.Operand)
		if class != "" && e.Op == Not {
			return "bool"
		}
		if class == "int" || (class == "float" || class == "complex") && e.Op != Invert {
			return class
		}
	case *BinOp:
		if e.Op <= Mult {
			numbers := []string{"int", "float", "complex"}
			if right := slices.Index(numbers, constantClass(e.Right)); right >= 0 {
				if left := slices.Index(numbers, constantClass(e.Left)); left >= 0 {
					return numbers[max(left, right)]
				}
			}
		}
		if right, ok := e.Right.(*Constant); ok && e.Op == Add && right.Kind == StrConstant && constantClass(e.Left) == "str" {
			return "str"
		}
	case *Tuple:
		if !slices.ContainsFunc(e.Elements, func(element Expr) bool { return constantClass(element) == "" }) {
			return "tuple"
		}
	}
	return ""
}

// literalClass is the type that the form of an expression gives away, or "".
func literalClass(e Expr) string {
	switch e := e.(type) {
	case *Tuple:
		return "tuple"
	case *List:
		return "list"
	case *Dict:
		return "dict"
	case *Set:
		return "set"
	case *Comprehension:
		return [...]string{"list", "set", "dict", "generator"}[e.Kind]
	case *Lambda:
		return "function"
	case *JoinedStr:
		return "str"
	}
	return constantClass(e)
}

// warnOfEscape notes the first sequence in a token that Python does not know.
func (p *parser) warnOfEscape(t token, blamed source.Span) {
	text := p.file.Slice(t.Span)
	if t.flags&rawString != 0 || len(p.warnings) >= maxErrors {
		return
	}
	if t.kind == tFStringText { // a backslash before a brace ends the token
		text = p.text[t.Start:min(int(t.End)+1, len(p.text))]
	}
	for i, warned := 0, false; ; {
		plain := strings.IndexByte(text[i:], '\\')
		if i += plain; plain < 0 || i == len(text)-1 {
			return
		}
		r, size, _ := escape(text[i:], t.flags&bytesString != 0)
		at, c := int(t.Start)+i, text[i+1]
		where := blamed
		if t.kind == tFStringText && (c == '{' || c == '}') {
			where, warned = span(at, at+2), false
		}
		switch {
		case warned:
		case size == 1 && c < utf8.RuneSelf && c != '\r':
			warning := syntaxWarning(where, `invalid escape sequence '\%c'`, c)
			warning.Advice = "Python keeps this backslash for now, but will refuse it one day. Write two for one, or put r before the string."
			warning.Fixes = inserting("Double the backslash", int32(at), `\`)
			p.warn(warning)
			warned = true
		case isDigit(c) && r > 0xFF:
			p.warn(syntaxWarning(where, "invalid octal escape sequence '%s'", text[i:i+size]))
			warned = true
		}
		i += size
	}
}
