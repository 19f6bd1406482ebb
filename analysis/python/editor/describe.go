package editor

import (
	"fmt"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

// Classify says what a variable holds, and whether Python supplies it.
func (f *File) Classify(v *analysis.Variable) (kind analysis.Kind, builtin bool) {
	if first := slices.IndexFunc(v.References, defines); first >= 0 {
		return f.kindOf(v, f.index().bindingAt(v.References[first].Span)), false
	}
	if entry, listed := catalog.Lookup(catalog.Builtins, v.Name); listed && v.Owner.Kind == analysis.ModuleScope {
		return entry.Kind, true
	}
	_, supplied := suppliedVariable(v)
	return analysis.VariableKind, supplied
}

func (f *File) kindOf(v *analysis.Variable, first *binding) analysis.Kind {
	inClass := v.Owner.Kind == analysis.ClassScope
	switch node := first.node.(type) {
	case *syntax.Param:
		return analysis.ParameterKind
	case *syntax.TypeParam:
		return analysis.TypeParameterKind
	case *syntax.ClassDef, *syntax.TypeAlias:
		return analysis.ClassKind
	case *syntax.FunctionDef:
		return functionKind(node, inClass)
	case *syntax.Alias:
		if first.from == nil {
			return analysis.ModuleKind
		}
		if entry, listed := catalog.Lookup(first.from.Module.Name, node.Name.Name); listed && first.from.Level == 0 {
			return entry.Kind
		}
	}
	return variableKind(v.Name, v.Owner.Kind)
}

func functionKind(def *syntax.FunctionDef, inClass bool) analysis.Kind {
	switch {
	case !inClass:
		return analysis.FunctionKind
	case isProperty(def):
		return analysis.FieldKind
	}
	return analysis.MethodKind
}

func variableKind(name string, owner analysis.ScopeKind) analysis.Kind {
	switch {
	case owner == analysis.ClassScope:
		return analysis.FieldKind
	case owner == analysis.ModuleScope && len(name) > 1 && name == strings.ToUpper(name) && name != strings.ToLower(name):
		return analysis.ConstantKind
	}
	return analysis.VariableKind
}

var classAttributes = []catalog.Entry{
	{Name: "__class__", Doc: "The class in whose body this function is written."},
	{Name: "__module__", Type: "str", Doc: "The name of the module that defines this class."},
	{Name: "__qualname__", Type: "str", Doc: "This class's name, after those of the blocks around it."},
	{Name: "__type_params__", Type: "tuple", Doc: "This class's type parameters."},
}

// suppliedVariable describes a variable that Python gives a module or class.
func suppliedVariable(v *analysis.Variable) (catalog.Entry, bool) {
	entries := catalog.ModuleAttributes
	if v.Owner.Kind == analysis.ClassScope || len(v.References) > 0 && v.References[0].Scope.Kind == analysis.ClassScope {
		entries = slices.Concat(entries, classAttributes)
	}
	if i := slices.IndexFunc(entries, func(e catalog.Entry) bool { return e.Name == v.Name }); i >= 0 {
		return entries[i], true
	}
	return catalog.Entry{}, false
}

// Describe gives the signature and docstring of the name at offset, and what is special to Python about its scope.
func (f *File) Describe(workspace analysis.Workspace, offset int32) *analysis.Description {
	q := f.query(workspace)
	q.nearby = true
	t, span := q.at(offset)
	word := q.word(f.source.Slice(span), t)
	if def, ok := f.index().bindingAt(span).node.(*syntax.FunctionDef); ok && span.End > 0 {
		function := value{kind: functionValue, file: f, node: def}
		word.Detail, word.Doc = q.heading("", function), q.doc(function)
	}
	paragraphs := []string{word.Doc}
	if reference := f.result.ReferenceAt(offset); reference != nil {
		paragraphs = append(paragraphs, q.notes(reference, t)...)
	} else if class, name := t.owningClass(); name != "" && t.variable == nil {
		paragraphs = append(paragraphs, fmt.Sprintf("An attribute of each %s object.", nameOf(class)))
	}
	doc := strings.TrimSpace(strings.Join(paragraphs, "\n\n"))
	if word.Detail == "" && doc == "" {
		return nil
	}
	return &analysis.Description{Span: span, Signature: word.Detail, Doc: doc}
}

// word describes a target, for a hover or a list of completions.
func (q *query) word(name string, t target) analysis.Completion {
	word := analysis.Completion{Name: name}
	t = q.throughImports(t)
	v := t.value
	switch {
	case t.class != nil:
		v, word.Kind = q.valueOf(t), analysis.FieldKind
	case t.variable != nil:
		v = q.valueOf(t)
		word.Kind, _ = t.file.Classify(t.variable)
		if entry, supplied := suppliedVariable(t.variable); supplied && !t.variable.Bound() {
			word.Detail, word.Doc = q.heading(name, instanceOf(entry.Type)), entry.Doc
			return word
		}
	case v.kind == libraryMember:
		if word.Kind = v.entry().Kind; word.Kind == analysis.FunctionKind && !catalog.IsStandardModule(v.owner) {
			word.Kind = analysis.MethodKind
		}
	case v.kind == moduleValue || v.kind == libraryModule:
		word.Kind = analysis.ModuleKind
	}
	word.Detail = q.heading(name, v)
	if v.kind != instanceValue && v.kind != libraryInstance {
		word.Doc = q.doc(v)
	}
	for _, p := range q.definitions(t) {
		if b := p.file.index().bindingAt(p.span); b.annotation != nil && !isStarred(b.node) {
			word.Detail = p.file.declaration(name, b.annotation, nil)
			break
		}
	}
	return word
}

// heading is one line of Python that shows what a name holds, or empty.
func (q *query) heading(name string, v value) string {
	orNone := ""
	if v.optional {
		orNone = " | None"
	}
	switch v.kind {
	case moduleValue:
		return "module " + moduleName(v)
	case libraryModule:
		return "module " + v.owner
	case instanceValue:
		return name + ": " + nameOf(v) + orNone
	case libraryInstance:
		return name + ": " + v.owner + orNone
	case libraryMember:
		return libraryHeading(v)
	case classValue:
		if items, known := q.parameters(q.constructor(v)); known {
			return "class " + nameOf(v) + "(" + strings.Join(items, ", ") + ")"
		}
		return "class " + nameOf(v)
	case functionValue:
		list := strings.Join(v.file.parameterList(paramsOf(v.node)), ", ")
		def, isDef := v.node.(*syntax.FunctionDef)
		if !isDef {
			return strings.TrimSpace("lambda "+list) + ": ..."
		}
		heading := "def " + def.Name.Name + "(" + list + ")" + resultOf(v, v)
		if def.Async {
			return "async " + heading
		}
		return heading
	}
	return ""
}

func libraryHeading(v value) string {
	entry := v.entry()
	switch {
	case entry.Kind == analysis.ClassKind:
		return "class " + v.qualified() + entry.Parameters
	case entry.Kind == analysis.FunctionKind && entry.Parameters == "":
		return "def " + v.qualified() + "(...)" + resultOf(v, v)
	case entry.Kind == analysis.FunctionKind:
		return "def " + v.qualified() + entry.Parameters + resultOf(v, v)
	case entry.Type != "":
		return v.qualified() + ": " + entry.Type
	}
	return v.qualified()
}

func (q *query) doc(v value) string {
	switch v.kind {
	case libraryModule:
		return catalog.Summary(v.owner)
	case libraryMember:
		return v.entry().Doc
	case moduleValue:
		if v.file != nil {
			return docstring(v.file.Module.Body)
		}
	}
	switch def := v.node.(type) {
	case *syntax.FunctionDef:
		return docstring(def.Body)
	case *syntax.ClassDef:
		if doc := docstring(def.Body); doc != "" {
			return doc
		}
		if constructor := q.constructor(v); constructor.kind == functionValue {
			return q.doc(constructor)
		}
	}
	return ""
}

// docstring is a body's leading string, without the indentation that its later lines share.
func docstring(body []syntax.Stmt) string {
	if len(body) == 0 {
		return ""
	}
	first, ok := body[0].(*syntax.ExprStmt)
	if !ok || !isString(first.Value) {
		return ""
	}
	lines := strings.Split(strings.ToValidUTF8(first.Value.(*syntax.Constant).Text, "\uFFFD"), "\n")
	margin := -1
	for _, line := range lines[1:] {
		if indent := len(line) - len(strings.TrimLeft(line, " \t")); indent < len(line) && (margin < 0 || indent < margin) {
			margin = indent
		}
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = lines[i][min(max(margin, 0), len(lines[i])):]
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
