package editor

import (
	"slices"
	"strconv"
	"strings"

	"notional/analysis"
	"notional/analysis/aring/check"
	"notional/analysis/aring/syntax"
	"notional/analysis/source"
)

const keywords = "int double float long bool char string void var const true false null if else for foreach while do match case when " +
	"break continue return try catch throw new this base class enum namespace using abstract sealed tagged virtual override " +
	"public protected private internal Any object short ushort uint ulong byte sbyte"

func completions(symbols []*check.Symbol) (words []analysis.Completion) {
	for _, symbol := range symbols {
		words = append(words, analysis.Completion{Name: symbol.Name, Kind: kindOf(symbol), Detail: signature(symbol)})
	}
	return words
}

// Complete offers members after a dot or a `::`, and elsewhere what is declared by now, nearest block first.
func (f *File) Complete(_ analysis.Workspace, offset int32) (words []analysis.Completion, variables bool) {
	if f.isInText(offset) {
		return nil, false
	}
	for _, selection := range f.program.Selections {
		if selection.Span.Contains(offset) {
			return f.selectable(selection), false
		}
	}
	before := strings.TrimRightFunc(f.program.File.Text[:offset], func(r rune) bool { return syntax.IsName("_" + string(r)) })
	if strings.HasSuffix(before, ".") || strings.HasSuffix(before, "::") {
		return nil, false
	}
	inFunction := false
	for scope := f.scopeAt(offset); scope != nil; scope = scope.Parent {
		words = append(words, completions(slices.DeleteFunc(slices.Clone(scope.Members()), func(symbol *check.Symbol) bool {
			isLater := symbol.Role == check.VariableRole && symbol.Node.Range().End > offset && (!symbol.Global || !inFunction)
			return isLater || symbol.Name == "this"
		}))...)
		if scope.Class != nil {
			words = append(words, completions(f.program.MembersOf(scope.Class.Type))...)
		}
		words = append(words, completions(scope.Imported())...)
		inFunction = inFunction || scope.Lexical != nil && scope.Lexical.Kind == analysis.FunctionScope
	}
	for keyword := range strings.FieldsSeq(keywords) {
		words = append(words, analysis.Completion{Name: keyword, Kind: analysis.KeywordKind})
	}
	return words, false
}

func (f *File) selectable(selection check.Selection) (words []analysis.Completion) {
	if selection.Scope != nil {
		return completions(slices.DeleteFunc(slices.Clone(selection.Scope.Members()), func(symbol *check.Symbol) bool {
			return symbol.Role == check.FieldRole || symbol.Role == check.MethodRole
		}))
	}
	if selection.Type.Kind == check.Tuple {
		for i, part := range selection.Type.Parts {
			words = append(words, analysis.Completion{Name: "_" + strconv.Itoa(i+1), Kind: analysis.FieldKind, Detail: part.String()})
		}
	}
	return append(words, completions(f.program.MembersOf(selection.Type))...)
}

// isInText reports whether the cursor is in a comment, a string or a char.
func (f *File) isInText(offset int32) bool {
	inside := slices.ContainsFunc(f.program.Tree.Comments, func(comment source.Span) bool { return comment.Start < offset && offset <= comment.End })
	syntax.Inspect(f.program.Tree.Root, func(node syntax.Node) bool {
		span := node.Range()
		if literal, ok := node.(*syntax.Literal); ok && (literal.Kind == syntax.StringLiteral || literal.Kind == syntax.CharLiteral) {
			inside = inside || span.Start < offset && offset < span.End
		}
		return span.Contains(offset)
	})
	return inside
}

// scopeAt is the innermost scope around the cursor. One whose brace is not closed yet goes on to the end of the file.
func (f *File) scopeAt(offset int32) *check.Scope {
	text, innermost := f.program.File.Text, f.program.Root
	syntax.Inspect(f.program.Tree.Root, func(node syntax.Node) bool {
		span := node.Range()
		isOpen := len(f.program.Tree.Errors) > 0 && span.End <= offset && text[max(span.End, 1)-1:span.End] != "}" && strings.TrimSpace(text[span.End:]) == ""
		if span.Start > offset || span.End < offset && !isOpen {
			return false
		}
		if scope := f.program.Scopes[node]; scope != nil && span.Start < offset && (offset < span.End || text[span.End-1] != '}') {
			innermost = scope
		}
		return true
	})
	return innermost
}

// Signature shows the first overload that has room for the argument at the cursor.
func (f *File) Signature(_ analysis.Workspace, offset int32) *analysis.Signature {
	text := f.program.File.Text
	var site *check.CallSite
	for i, candidate := range f.program.CallSites {
		args := candidate.Args
		isInside := args.Start < offset && (offset < args.End || offset == args.End && text[offset-1] != ')')
		if isInside && len(candidate.Candidates) > 0 && (site == nil || args.Start > site.Args.Start) {
			site = &f.program.CallSites[i]
		}
	}
	if site == nil {
		return nil
	}
	active := 0
	for _, arg := range site.Args.List {
		if end := arg.Range().End; end < offset && strings.HasPrefix(strings.TrimSpace(text[end:offset]), ",") {
			active++
		}
	}
	function := site.Candidates[max(0, slices.IndexFunc(site.Candidates, func(candidate *check.Function) bool {
		return len(candidate.Params) >= len(site.Args.List)
	}))]
	help := &analysis.Signature{Label: function.Signature(), Doc: f.commentAbove(function.Symbol), Active: active}
	at := strings.Index(help.Label, function.Name+"(") + len(function.Name) + 1
	for _, param := range function.Params {
		end := at + len(param.Type.String()+" "+param.Name)
		help.Parameters, at = append(help.Parameters, source.Span{Start: int32(at), End: int32(end)}), end+len(", ")
	}
	if active >= len(help.Parameters) {
		help.Active = -1
	}
	return help
}
