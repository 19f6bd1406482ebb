package editor

import (
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/internal/lazy"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// shown is an expression as written, or an ellipsis if that is too long for a signature.
func (f *File) shown(e syntax.Expr) string {
	const longest = 60
	if text := f.source.Slice(e.Range()); len(text) <= longest && !strings.ContainsAny(text, "\r\n") {
		return text
	}
	return "..."
}

func (f *File) declaration(name string, annotation, initial syntax.Expr) string {
	equals := "="
	if annotation != nil {
		name, equals = name+": "+f.shown(annotation), " = "
	}
	if initial != nil {
		name += equals + f.shown(initial)
	}
	return name
}

var stars = map[syntax.ParamKind]string{syntax.VarPositional: "*", syntax.VarKeyword: "**"}

// parameterList is the items between a def's parentheses, / and * among them.
func (f *File) parameterList(params []*syntax.Param) []string {
	var items []string
	for i, param := range params {
		if param.Kind == syntax.KeywordOnly && (i == 0 || params[i-1].Kind < syntax.VarPositional) {
			items = append(items, "*")
		}
		items = append(items, f.declaration(stars[param.Kind]+param.Name.Name, param.Annotation, param.Default))
		if param.Kind == syntax.PositionalOnly && (i+1 == len(params) || params[i+1].Kind != syntax.PositionalOnly) {
			items = append(items, "/")
		}
	}
	return items
}

// parameters lists what a caller passes to a callable. It reports whether that is known.
func (q *query) parameters(callable value) ([]string, bool) {
	switch callable.kind {
	case functionValue:
		params := paramsOf(callable.node)
		if callable.bound && len(params) > 0 && params[0].Kind <= syntax.PositionalOrKeyword {
			params = params[1:]
		}
		return callable.file.parameterList(params), true
	case classValue:
		return q.recordFields(callable), true
	case libraryMember:
		list := callable.entry().Parameters
		if list == "" {
			return nil, false
		}
		scanner := newScanner(list)
		scanner.advance(int32(len(list) - 1))
		var items []string
		starts := append(scanner.top().arguments, int32(len(list)))
		for i, start := range starts[:len(starts)-1] {
			if item := strings.TrimSpace(list[start : starts[i+1]-1]); item != "" {
				items = append(items, item)
			}
		}
		return items, true
	}
	return nil, false
}

func (q *query) recordFields(record value) []string {
	var names, items []string
	for _, class := range slices.Backward(q.lineage(record)) {
		if class.kind != classValue || !q.isRecord(class) {
			continue
		}
		for _, statement := range class.node.(*syntax.ClassDef).Body {
			field, ok := statement.(*syntax.AnnAssign)
			if !ok || !field.Simple || holdsWord(class.file.shown(field.Annotation), "ClassVar") {
				continue
			}
			name := lastName(field.Target)
			item := class.file.declaration(name, field.Annotation, field.Value)
			if i := slices.Index(names, name); i >= 0 {
				items[i] = item
			} else {
				names, items = append(names, name), append(items, item)
			}
		}
	}
	return items
}

// keywordsOf names the items of a parameter list that can be passed as name=….
func keywordsOf(items []string) []string {
	names := make([]string, len(items))
	for i := slices.Index(items, "/") + 1; i < len(items); i++ {
		if items[i][0] != '*' {
			names[i] = words().FindString(items[i])
		}
	}
	return names
}

// openCall is the innermost call around the scanner whose parameters are known.
func (q *query) openCall(s *scanner) (call *level, called value, items []string) {
	for i := len(s.levels) - 1; i > 0; i-- {
		l := &s.levels[i]
		if l.opener != '(' || l.callee.End == 0 {
			continue
		}
		before := strings.TrimRight(s.text[:l.callee.Start], " \t")
		if word := before[s.wordStart(int32(len(before))):]; word == "def" || word == "class" {
			break
		}
		called = q.fragment(l.callee)
		if items, known := q.parameters(q.callable(called)); known {
			return l, called, items
		}
		break
	}
	return nil, value{}, nil
}

// Signature shows the parameters of the call around the cursor.
func (f *File) Signature(workspace analysis.Workspace, offset int32) *analysis.Signature {
	q, s := f.query(workspace), newScanner(f.source.Text)
	s.advance(offset)
	call, called, items := q.openCall(s)
	if call == nil || s.inComment {
		return nil
	}
	signature := &analysis.Signature{Label: nameOf(called) + "(", Doc: q.doc(called), Active: -1}
	active := activeItem(items, f.source.Text, call.arguments)
	for i, item := range items {
		if i > 0 {
			signature.Label += ", "
		}
		if i == active {
			signature.Active = len(signature.Parameters)
		}
		if start := int32(len(signature.Label)); item != "/" && item != "*" {
			signature.Parameters = append(signature.Parameters, source.Span{Start: start, End: start + int32(len(item))})
		}
		signature.Label += item
	}
	signature.Label += ")" + resultOf(q.callable(called), called)
	return signature
}

var keywordArgument = lazy.Pattern(`^\s*([\pL\pN\pM_]+)\s*=(?:[^=]|$)`)

// keywordAt is the name of the keyword argument that starts at an offset, or empty.
func keywordAt(text string, start int32) string {
	if match := keywordArgument().FindStringSubmatch(text[start:]); match != nil {
		return match[1]
	}
	return ""
}

// activeItem is the parameter that the last of the arguments fills, or -1.
func activeItem(items []string, text string, arguments []int32) int {
	position := len(arguments) - 1
	if name := keywordAt(text, arguments[position]); name != "" {
		if i := slices.Index(keywordsOf(items), name); i >= 0 {
			return i
		}
		return slices.IndexFunc(items, func(item string) bool { return strings.HasPrefix(item, "**") })
	}
	if slices.ContainsFunc(arguments, func(start int32) bool { return keywordAt(text, start) != "" }) {
		return -1
	}
	for i, item := range items {
		switch {
		case item == "/":
		case item == "*" || strings.HasPrefix(item, "**"):
			return -1
		case position == 0 || item[0] == '*':
			return i
		default:
			position--
		}
	}
	return -1
}

// resultOf is the arrow that ends a signature, or empty.
func resultOf(callable, called value) string {
	if def, ok := callable.node.(*syntax.FunctionDef); ok && def.Returns != nil && called.kind != classValue {
		return " -> " + callable.file.shown(def.Returns)
	}
	if callable.kind == libraryMember && callable.entry().Type != "" {
		return " -> " + callable.entry().Type
	}
	return ""
}

func nameOf(v value) string {
	switch def := v.node.(type) {
	case *syntax.FunctionDef:
		return def.Name.Name
	case *syntax.ClassDef:
		return def.Name.Name
	case *syntax.Lambda:
		return "lambda"
	}
	return v.name
}
