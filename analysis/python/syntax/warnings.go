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
	warnings := slices.Clone(module.tokenWarnings)
	warn := func(at source.Span, format string, args ...any) {
		warnings = append(warnings, syntaxWarning(at, format, args...))
	}
	Inspect(module, func(node Node) bool {
		switch n := node.(type) {
		case *Compare:
			if op, literal := identityWithLiteral(n); literal != "" {
				warn(n.Span, `"%s" with '%s' literal. Did you mean "%s"?`, op, literal, op-Is+Eq)
			}
		case *Assert:
			if tuple, ok := n.Test.(*Tuple); ok && len(tuple.Elements) > 0 {
				warn(n.Span, "assertion is always true, perhaps remove parentheses?")
			}
		case *Call:
			if class := literalClass(n.Func); class != "" && class != "function" {
				warn(n.Func.Range(), "'%s' object is not callable; perhaps you missed a comma?", class)
			}
		case *Subscript:
			if n.Context != Load {
				break
			}
			switch class := literalClass(n.Value); class {
			case "", "dict":
			case "str", "bytes", "tuple", "list":
				if index := literalClass(n.Index); index != "" && index != "int" && index != "bool" {
					warn(n.Value.Range(), "%s indices must be integers or slices, not %s; perhaps you missed a comma?", class, index)
				}
			default:
				warn(n.Value.Range(), "'%s' object is not subscriptable; perhaps you missed a comma?", class)
			}
		}
		return len(warnings) < maxErrors
	})
	slices.SortStableFunc(warnings, func(a, b *Error) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return warnings
}

func syntaxWarning(at source.Span, format string, args ...any) *Error {
	return syntaxError(at, format, args...).withClass("SyntaxWarning")
}

// identityWithLiteral finds the first `is` beside a constant that need not be unique.
func identityWithLiteral(c *Compare) (op Operator, class string) {
	left := c.Left
	for i, op := range c.Ops {
		if op == Is || op == IsNot {
			for _, operand := range [...]Expr{left, c.Comparators[i]} {
				switch class := constantClass(operand); class {
				case "", "NoneType", "bool", "ellipsis":
				default:
					return op, class
				}
			}
		}
		left = c.Comparators[i]
	}
	return 0, ""
}

// constantClass is the type of a literal, a signed number or a tuple of such; or "".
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

// warnOfEscape notes the first sequence in the current token that Python does not know.
func (p *parser) warnOfEscape() {
	t, text := p.tokens[p.pos], p.tokenText()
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
		where := t.Span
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
			p.warn(syntaxWarning(t.Span, "invalid octal escape sequence '%s'", text[i:i+size]))
			warned = true
		}
		i += size
	}
}

// warn keeps a warning once, though its token may be read again.
func (p *parser) warn(warning *Error) {
	if n := len(p.warnings); n == 0 || p.warnings[n-1].Span.Start < warning.Span.Start {
		p.warnings = append(p.warnings, warning)
	}
}
