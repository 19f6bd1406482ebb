package editor

import (
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

var accessByFunction = map[string]analysis.Access{
	"getattr": analysis.Read, "hasattr": analysis.Read, "setattr": analysis.Write, "delattr": analysis.Delete,
}

func (x *index) noteSites(node syntax.Node) {
	switch n := node.(type) {
	case *syntax.Attribute:
		x.add(site{kind: attributeSite, span: n.Attr.Span, name: n.Attr.Name, subject: n.Value, access: x.accessOf(n)})
	case *syntax.MatchClass:
		for _, keyword := range n.Keywords {
			x.add(site{kind: attributeSite, span: keyword.Span, name: keyword.Name, subject: n.Class, verbatim: true})
		}
	case *syntax.Call:
		x.noteCall(n)
	case *syntax.Constant:
		if n.Kind == syntax.StrConstant {
			x.strings = append(x.strings, n)
		}
	case *syntax.Import:
		for _, alias := range n.Names {
			x.noteModule(alias.Name, nil)
		}
	case *syntax.ImportFrom:
		x.noteModule(n.Module, n)
		for _, alias := range n.Names {
			if alias.Name.Name != "*" {
				x.add(site{kind: importedSite, span: alias.Name.Span, name: alias.Name.Name, alias: alias, from: n})
			}
		}
	case *syntax.Assign:
		for _, target := range n.Targets {
			x.noteNameList(target, n.Value)
		}
	case *syntax.AugAssign:
		x.noteNameList(n.Target, n.Value)
	case *syntax.AnnAssign:
		x.noteNameList(n.Target, n.Value)
		x.noteQuoted(n.Annotation)
	case *syntax.FunctionDef:
		outer := x.scope
		if generic := x.file.Resolution.TypeParamScope(n); generic != nil {
			x.scope = generic
		}
		for _, param := range n.Params {
			x.noteQuoted(param.Annotation)
		}
		x.noteQuoted(n.Returns)
		x.scope = outer
	}
}

func (x *index) accessOf(attribute *syntax.Attribute) analysis.Access {
	switch attribute.Context {
	case syntax.Load:
		return analysis.Read
	case syntax.Del:
		return analysis.Delete
	}
	if _, augmented := x.bindingAt(attribute.Attr.Span).node.(*syntax.AugAssign); augmented {
		return analysis.Read | analysis.Write
	}
	return analysis.Write
}

func (x *index) noteCall(call *syntax.Call) {
	x.calls[call.Func.Range().End] = call
	for _, keyword := range call.Keywords {
		x.add(site{kind: keywordSite, span: keyword.Name.Span, name: keyword.Name.Name, subject: call.Func, verbatim: true})
	}
	switch callee := call.Func.(type) {
	case *syntax.Name:
		if access := accessByFunction[callee.ID]; access != 0 && len(call.Args) >= 2 {
			x.addString(call.Args[1], site{kind: attributeSite, subject: call.Args[0], access: access, verbatim: true})
		}
	case *syntax.Attribute:
		if (callee.Attr.Name == "append" || callee.Attr.Name == "extend") && len(call.Args) == 1 {
			x.noteNameList(callee.Value, call.Args[0])
		}
	}
}

// addString makes a site of a string literal that is written as just a name, and reports whether it was one.
func (x *index) addString(e syntax.Expr, s site) bool {
	if !isString(e) {
		return false
	}
	literal := e.(*syntax.Constant)
	at := strings.LastIndex(x.file.source.Slice(literal.Span), literal.Text)
	if at < 0 || words().FindString(literal.Text) != literal.Text {
		return false
	}
	start := literal.Start + int32(at)
	s.name, s.span = literal.Text, source.Span{Start: start, End: start + int32(len(literal.Text))}
	x.add(s)
	return true
}

// noteNameList takes the names that are put into __all__, __slots__ or __match_args__.
func (x *index) noteNameList(target, list syntax.Expr) {
	name, ok := target.(*syntax.Name)
	if !ok || list == nil {
		return
	}
	switch {
	case name.ID == "__all__" && x.scope.Kind == analysis.ModuleScope:
		if x.exports == nil {
			x.exports = map[string]bool{}
		}
		for _, item := range itemsOf(list) {
			if x.addString(item, site{kind: exportedSite, verbatim: true}) {
				x.exports[item.(*syntax.Constant).Text] = true
			} else {
				x.computedExports = true
			}
		}
	case (name.ID == "__slots__" || name.ID == "__match_args__") && x.scope.Kind == analysis.ClassScope:
		for _, item := range itemsOf(list) {
			x.addString(item, site{kind: slotSite, access: analysis.Declare, verbatim: name.ID != "__slots__"})
		}
	}
}

func itemsOf(list syntax.Expr) []syntax.Expr {
	switch l := list.(type) {
	case *syntax.List:
		return l.Elements
	case *syntax.Tuple:
		return l.Elements
	case *syntax.Set:
		return l.Elements
	case *syntax.Dict:
		return l.Keys
	case *syntax.BinOp:
		return append(append([]syntax.Expr(nil), itemsOf(l.Left)...), itemsOf(l.Right)...)
	}
	return []syntax.Expr{list}
}

func (x *index) noteModule(dotted syntax.Ident, from *syntax.ImportFrom) {
	if dotted.Name == "" {
		return
	}
	spans, end := wordSpans(x.file.source, dotted.Span), -1
	for i, part := range strings.Split(dotted.Name, ".") {
		if end += 1 + len(part); i < len(spans) {
			x.add(site{kind: moduleSite, span: spans[i], name: dotted.Name[:end], from: from, verbatim: true})
		}
	}
}

// noteQuoted finds the names in the strings of an annotation such as list["Node"].
func (x *index) noteQuoted(annotation syntax.Expr) {
	if annotation == nil {
		return
	}
	syntax.Inspect(annotation, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Subscript:
			return lastName(n.Value) != "Literal" && lastName(n.Value) != "Annotated"
		case *syntax.Call, *syntax.JoinedStr:
			return false
		case *syntax.Constant:
			if n.Kind != syntax.StrConstant || strings.Contains(n.Text, "Literal[") || parseFragment(n.Text) == nil {
				break
			}
			for _, span := range wordSpans(x.file.source, n.Span) {
				if span.Start > n.Start && x.file.source.Text[span.Start-1] != '.' {
					x.add(site{kind: quotedSite, span: span, name: x.file.source.Slice(span), verbatim: true})
				}
			}
		}
		return true
	})
}

// lastName is c for c, a.b.c and a.b.c(), and otherwise empty.
func lastName(e syntax.Expr) string {
	if call, ok := e.(*syntax.Call); ok {
		e = call.Func
	}
	switch e := e.(type) {
	case *syntax.Name:
		return e.ID
	case *syntax.Attribute:
		return e.Attr.Name
	}
	return ""
}

// parseFragment is the expression that text spells, or nil.
func parseFragment(text string) syntax.Expr {
	e, errs := syntax.ParseExpression(source.New("", "("+text+"\n)"))
	if len(errs) > 0 {
		return nil
	}
	return e
}
