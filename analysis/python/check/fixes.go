package check

import (
	"fmt"
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

func insertion(offset int32, text string) analysis.Edit {
	return analysis.Edit{Span: source.Span{Start: offset, End: offset}, Text: text}
}

func isDocstring(statement syntax.Stmt) bool {
	if s, ok := statement.(*syntax.ExprStmt); ok {
		_, isText := textOf(s.Value)
		return isText
	}
	return false
}

// withoutDocstring is a body from its first statement that does something. It is never empty.
func withoutDocstring(body []syntax.Stmt) []syntax.Stmt {
	if len(body) > 1 && isDocstring(body[0]) {
		return body[1:]
	}
	return body
}

// startOf is where a statement starts, with its decorators.
func (c *checker) startOf(statement syntax.Stmt) int32 {
	var decorators []syntax.Expr
	switch s := statement.(type) {
	case *syntax.FunctionDef:
		decorators = s.Decorators
	case *syntax.ClassDef:
		decorators = s.Decorators
	}
	if len(decorators) == 0 {
		return statement.Range().Start
	}
	return int32(max(0, strings.LastIndexByte(c.file.Text[:decorators[0].Range().Start], '@')))
}

// indentBefore is the text between the start of the line and offset, if that is all blank.
func (c *checker) indentBefore(offset int32) (indent string, blank bool) {
	indent = c.file.Text[c.file.LineSpan(c.file.Line(offset)).Start:offset]
	return indent, strings.TrimLeft(indent, " \t\f") == ""
}

// statementBefore inserts a simple statement ahead of another, on a line of its own if that has one.
func (c *checker) statementBefore(next syntax.Stmt, text string) analysis.Edit {
	start := c.startOf(next)
	if indent, blank := c.indentBefore(start); blank {
		return insertion(start, text+"\n"+indent)
	}
	return insertion(start, text+"; ")
}

// importEdit adds an import after the docstring and the `__future__` imports, which have to stay first.
func (c *checker) importEdit(text string) analysis.Edit {
	for i, statement := range c.module.Body {
		from, isFrom := statement.(*syntax.ImportFrom)
		if i == 0 && isDocstring(statement) || isFrom && from.Module.Name == "__future__" {
			continue
		}
		switch statement.(type) {
		case *syntax.Import, *syntax.ImportFrom:
		default:
			if _, blank := c.indentBefore(c.startOf(statement)); blank {
				text += "\n"
			}
		}
		return c.statementBefore(statement, text)
	}
	return insertion(0, text+"\n")
}

// offerDeclaration offers to make v, a local of a function, the outer variable instead.
func (c *checker) offerDeclaration(d *analysis.Diagnostic, v, outer *variable) {
	def, ok := c.NodeOf(v.Owner).(*syntax.FunctionDef)
	if !ok || v.Parameter || v.annotated || outer.Owner.Kind == analysis.AnnotationScope {
		return
	}
	declaration := "nonlocal " + c.file.Slice(v.References[0].Span)
	if outer.Owner == c.Root {
		declaration = "global " + c.file.Slice(v.References[0].Span)
	}
	first := withoutDocstring(def.Body)[0]
	offer(d, fmt.Sprintf("Add `%s` to %s", declaration, v.Owner.Title()), c.statementBefore(first, declaration))
}

func (c *checker) offerSelfParameter(d *analysis.Diagnostic, def *syntax.FunctionDef) {
	if opening, found := c.parameterListStart(def); found && len(def.Params) > 0 {
		offer(d, "Add the `self` parameter", insertion(opening, "self, "))
	} else if found {
		offer(d, "Add the `self` parameter", insertion(opening, "self"))
	}
}

// parameterListStart is the offset after the opening parenthesis of a def.
func (c *checker) parameterListStart(def *syntax.FunctionDef) (offset int32, found bool) {
	offset = def.Name.End
	if len(def.TypeParams) > 0 {
		offset = def.TypeParams[len(def.TypeParams)-1].End
	}
	distance := strings.IndexByte(c.file.Text[offset:max(offset, def.End)], '(')
	return offset + int32(distance) + 1, distance >= 0
}

// offerDefault offers to give a closure a parameter that holds the present value of a variable.
func (c *checker) offerDefault(d *analysis.Diagnostic, f *function, name string) {
	binding, title := name+"="+name, fmt.Sprintf("Keep this turn's value with `%s=%s`", name, name)
	switch def, isDef := f.node.(*syntax.FunctionDef); {
	case len(f.params) > 0:
		last := f.params[len(f.params)-1]
		end := last.End
		if last.Kind == syntax.VarKeyword {
			if stars := strings.LastIndex(c.file.Text[:last.Start], "**"); stars >= 0 {
				offer(d, title, insertion(int32(stars), binding+", "))
			}
			return
		} else if last.Default != nil {
			end = last.Default.Range().End
		}
		// A default in parentheses ends before they do, and a `/` would make the parameter positional.
		if rest := strings.TrimLeft(c.file.Text[end:], " "); last.Kind != syntax.PositionalOnly && (last.Default == nil || c.file.Text[last.Default.Range().Start-1] != '(') && rest != "" {
			offer(d, title, insertion(end, ", "+binding))
		}
	case isDef:
		if opening, found := c.parameterListStart(def); found {
			offer(d, title, insertion(opening, binding))
		}
	case f.name == "<lambda>":
		offer(d, title, insertion(f.scope.NameSpan.End, " "+binding))
	}
}

// wholeLine is the line of a statement with its line end, if nothing else stands on it.
func (c *checker) wholeLine(statement source.Span) (span source.Span, alone bool) {
	line := c.line(statement)
	span = c.file.LineSpan(line)
	alone = strings.TrimSpace(c.file.Slice(span)) == c.file.Slice(statement)
	span.End = c.file.LineSpan(line + 1).Start
	return span, alone
}
