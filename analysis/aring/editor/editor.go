// Package editor answers an editor's questions about a checked Å program, and draws its control flow.
package editor

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"notional/analysis"
	"notional/analysis/aring/check"
	"notional/analysis/aring/syntax"
	"notional/analysis/source"
)

// File has the optional interfaces of package analysis.
type File struct{ program *check.Program }

// New wraps a program.
func New(program *check.Program) *File { return &File{program} }

func (f *File) mentionAt(offset int32) *check.Mention {
	mentions := f.program.Mentions
	next := sort.Search(len(mentions), func(i int) bool { return mentions[i].Span.Start > offset })
	if next > 0 && mentions[next-1].Span.Contains(offset) {
		return &mentions[next-1]
	}
	return nil
}

func kindOf(symbol *check.Symbol) analysis.Kind {
	switch {
	case symbol.Const:
		return analysis.ConstantKind
	case symbol.Role == check.ParameterRole:
		return analysis.ParameterKind
	case symbol.Role == check.FieldRole:
		return analysis.FieldKind
	case symbol.Role == check.FunctionRole:
		return analysis.FunctionKind
	case symbol.Function != nil:
		return analysis.MethodKind
	case symbol.Role == check.TypeRole:
		return analysis.ClassKind
	case symbol.Role == check.NamespaceRole:
		return analysis.ModuleKind
	}
	return analysis.VariableKind
}

// Classify says what a name declares.
func (f *File) Classify(variable *analysis.Variable) (analysis.Kind, bool) {
	symbol := f.program.SymbolOf(variable)
	return kindOf(symbol), symbol.IsBuiltin()
}

// signature is a symbol's declaration, with any `var` worked out.
func signature(symbol *check.Symbol) string {
	var words []string
	switch node := symbol.Node.(type) {
	case *syntax.Function:
		words = slices.Clone(node.Modifiers)
	case *syntax.Class:
		words = slices.Clone(node.Modifiers)
	}
	switch {
	case symbol.Function != nil:
		words = append(words, symbol.Function.Signature())
	case symbol.Role == check.NamespaceRole:
		words = append(words, "namespace", symbol.Name)
	case symbol.Role == check.MemberRole:
		words = append(words, symbol.Type.String()+"::"+symbol.Name)
	case symbol.Role == check.TypeRole && symbol.Type.Kind == check.Enum:
		words = append(words, "enum", symbol.Type.String())
	case symbol.Role == check.TypeRole:
		words = append(words, "class", classHeading(symbol.Type.Class))
	case symbol.Const:
		words = append(words, "const", symbol.Type.String(), symbol.Name)
	default:
		words = append(words, symbol.Type.String(), symbol.Name)
	}
	return strings.Join(words, " ")
}

func classHeading(class *check.Class) string {
	heading := class.Type.String()
	if len(class.Listed) > 0 {
		fields := make([]string, len(class.Listed))
		for i, field := range class.Listed {
			fields[i] = signature(field)
		}
		heading += "(" + strings.Join(fields, ", ") + ")"
	}
	if class.Base != nil {
		heading += " : " + class.Base.Type.String()
	}
	return heading
}

// Describe gives a name's type, whether it is const, the block that declares it and what it shadows.
func (f *File) Describe(_ analysis.Workspace, offset int32) *analysis.Description {
	mention := f.mentionAt(offset)
	if mention == nil {
		return nil
	}
	symbol := mention.Symbol
	facts := []string{"Supplied by the language."}
	if !symbol.IsBuiltin() {
		facts[0] = "Declared " + f.where(symbol) + "."
	}
	if symbol.Const && symbol.IsStorage() {
		facts = append(facts, "It is const, so it cannot be changed.")
	}
	if hidden := symbol.Shadows; hidden != nil && !hidden.IsBuiltin() {
		facts = append(facts, fmt.Sprintf("It shadows %s, declared %s.", signature(hidden), f.where(hidden)))
	}
	if function := symbol.Function; function != nil && function.Overrides != nil && !function.Overrides.IsBuiltin() {
		facts = append(facts, "It overrides the one declared "+f.where(function.Overrides.Symbol)+".")
	} else if function != nil && function.Slot != "" {
		facts = append(facts, "It is virtual: the object's own class decides which one runs.")
	}
	doc := strings.Join(facts, " ")
	if comment := f.commentAbove(symbol); comment != "" {
		doc += "\n\n" + comment
	}
	return &analysis.Description{Span: mention.Span, Signature: signature(symbol), Doc: doc}
}

func (f *File) where(symbol *check.Symbol) string {
	return fmt.Sprintf("on line %d, in %s", f.program.File.Line(symbol.Span.Start), symbol.Scope.Lexical.Title())
}

// commentAbove is the text of the comment lines just over a declaration that starts its line.
func (f *File) commentAbove(symbol *check.Symbol) string {
	file := f.program.File
	if symbol.Node == nil {
		return ""
	}
	start := symbol.Node.Range().Start
	line := file.Line(start)
	if strings.TrimSpace(file.Text[file.LineSpan(line).Start:start]) != "" {
		return ""
	}
	var lines []string
	for line--; line > 0; line-- {
		text, isComment := strings.CutPrefix(strings.TrimSpace(file.LineText(line)), "//")
		if !isComment {
			break
		}
		lines = append(lines, strings.TrimSpace(text))
	}
	slices.Reverse(lines)
	return strings.Join(lines, "\n")
}

// Definitions is the one declaration that a name means, down to the overload.
func (f *File) Definitions(_ analysis.Workspace, offset int32) []analysis.Location {
	if mention := f.mentionAt(offset); mention != nil && !mention.Symbol.IsBuiltin() {
		return []analysis.Location{{File: f.program.File, Span: mention.Symbol.Span}}
	}
	return nil
}

// family is what must keep one name with a symbol: a constructor's class, or the first of the methods that override one another.
func family(symbol *check.Symbol) *check.Symbol {
	if symbol.Role == check.ConstructorRole {
		return symbol.Scope.Class.Symbol
	}
	for symbol.Function != nil && symbol.Function.Overrides != nil {
		symbol = symbol.Function.Overrides.Symbol
	}
	return symbol
}

// Occurrences lists the mentions of a symbol's family.
func (f *File) Occurrences(_ analysis.Workspace, offset int32) (found []analysis.Occurrence) {
	at := f.mentionAt(offset)
	if at == nil {
		return nil
	}
	for _, mention := range f.program.Mentions {
		if family(mention.Symbol) == family(at.Symbol) {
			found = append(found, analysis.Occurrence{Location: analysis.Location{File: f.program.File, Span: mention.Span}, Access: mention.Access})
		}
	}
	return found
}

// Symbols is the outline: all but local variables.
func (f *File) Symbols() []analysis.Symbol { return f.outline(f.program.Tree.Root.Body) }

func (f *File) outline(body []syntax.Node) (entries []analysis.Symbol) {
	for _, node := range body {
		var name *syntax.Name
		var inner []syntax.Node
		switch n := node.(type) {
		case *syntax.Name:
			name = n
		case *syntax.Variable:
			name = n.Name
		case *syntax.Function:
			name = n.Name
		case *syntax.Class:
			for _, field := range n.Params {
				inner = append(inner, field)
			}
			name, inner = n.Name, append(inner, n.Body...)
		case *syntax.Enum:
			for _, member := range n.Members {
				inner = append(inner, member)
			}
			name, inner = n.Name, append(inner, n.Body...)
		case *syntax.Namespace:
			name, inner = n.Names[len(n.Names)-1], n.Body
		}
		symbol := f.program.Symbols[name]
		if _, isName := node.(*syntax.Name); symbol != nil && name.Text != "" && (!isName || symbol.Node == node) {
			entries = append(entries, analysis.Symbol{
				Name: name.Text, Kind: kindOf(symbol), Detail: signature(symbol), Span: node.Range(), NameSpan: name.Span, Children: f.outline(inner),
			})
		}
	}
	return entries
}

// Folds are the constructs with braces, and runs of comments.
func (f *File) Folds() (folds []analysis.Fold) {
	file, root := f.program.File, f.program.Tree.Root
	syntax.Inspect(root, func(node syntax.Node) bool {
		switch node.(type) {
		case *syntax.Block, *syntax.Class, *syntax.Enum, *syntax.Namespace, *syntax.Match:
			// The line of the closing brace stays in sight, as an else may start there.
			span := node.Range()
			if span.End = file.LineSpan(file.Line(span.End) - 1).End; node != syntax.Node(root) && span.Start < span.End {
				folds = append(folds, analysis.Fold{Span: span})
			}
		}
		return true
	})
	for _, comment := range f.program.Tree.Comments {
		line := file.Line(comment.Start)
		switch last := len(folds) - 1; {
		case strings.TrimSpace(file.Text[file.LineSpan(line).Start:comment.Start]) != "":
		case last >= 0 && folds[last].Kind == analysis.CommentFold && file.Line(folds[last].Span.End) == line-1:
			folds[last].Span.End = comment.End
		default:
			folds = append(folds, analysis.Fold{Span: comment, Kind: analysis.CommentFold})
		}
	}
	return folds
}

// Selections are the nodes around the cursor.
func (f *File) Selections(offset int32) (spans []source.Span) {
	syntax.Inspect(f.program.Tree.Root, func(node syntax.Node) bool {
		span := node.Range()
		isInside := span.Contains(offset) && (len(spans) == 0 || spans[len(spans)-1].Contains(span.Start) && spans[len(spans)-1].Contains(span.End))
		if isInside && span.Start < span.End {
			spans = append(spans, span)
		}
		return isInside
	})
	slices.Reverse(spans)
	return slices.Compact(spans)
}
