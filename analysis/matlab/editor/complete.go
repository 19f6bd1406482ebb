package editor

import (
	"path/filepath"
	"strings"

	"notional/analysis"
	"notional/analysis/matlab/catalog"
	"notional/analysis/matlab/resolve"
	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
)

// around lists the nodes that a cursor touches, outermost first.
func (f *File) around(offset int32) (nodes []syntax.Node) {
	f.tree.Inspect(func(node syntax.Node) bool {
		inside := node.Range().Contains(offset)
		if inside {
			nodes = append(nodes, node)
		}
		_, isBranch := node.(*syntax.Branch) // whose span is only its first line
		return inside || isBranch
	})
	return nodes
}

func (f *File) inProse(offset int32) bool {
	if at := f.commentFrom(offset); at < len(f.tree.Comments) && f.tree.Comments[at].Start < offset {
		return true
	}
	for _, node := range f.around(offset) {
		if text, ok := node.(*syntax.String); ok && text.Span.Start < offset && strings.ContainsAny(f.result.File.Text[text.Span.Start:][:1], `'"`) {
			return true
		}
	}
	return false
}

// Complete lists the variables itself, as a function does not see those of the script around it.
func (f *File) Complete(workspace analysis.Workspace, offset int32) (words []analysis.Completion, variables bool) {
	if f.inProse(offset) {
		return nil, false
	}
	seen := map[string]bool{"": true}
	add := func(word analysis.Completion) {
		if !seen[word.Name] {
			seen[word.Name], words = true, append(words, word)
		}
	}
	before := strings.TrimRightFunc(f.result.File.Text[:offset], func(r rune) bool { return syntax.IsName("_" + string(r)) })
	if strings.HasSuffix(before, ".") {
		f.fields(int32(len(before)-1), offset, add)
		return words, false
	}
	for scope := f.result.ScopeAt(offset); ; scope = scope.Parent {
		for _, use := range scope.Uses {
			if kind, _ := f.Classify(use.Variable); kind != analysis.FunctionKind {
				add(analysis.Completion{Name: use.Name, Kind: kind})
			}
		}
		if scope.Name != resolve.Anonymous {
			break
		}
	}
	for _, function := range f.tree.Functions {
		add(analysis.Completion{Name: function.Name.ID, Kind: analysis.FunctionKind, Detail: f.header(function), Doc: f.help(function)})
	}
	for _, path := range workspace.Paths() {
		if name := strings.TrimSuffix(filepath.Base(path), ".m"); syntax.IsName(name) && path != f.result.File.Path && filepath.Dir(path) == filepath.Dir(f.result.File.Path) {
			add(analysis.Completion{Name: name, Kind: analysis.FunctionKind, Detail: filepath.Base(path)})
		}
	}
	for _, entry := range catalog.All() {
		add(analysis.Completion{Name: entry.Name, Kind: analysis.FunctionKind, Detail: entry.Signature, Doc: entry.Doc})
	}
	for _, keyword := range syntax.Keywords() {
		add(analysis.Completion{Name: keyword, Kind: analysis.KeywordKind})
	}
	return words, false
}

// fields offers those that the file uses with the variable before a dot.
func (f *File) fields(dot, cursor int32, add func(analysis.Completion)) {
	var owner *analysis.Variable
	for _, node := range f.around(dot) {
		if node.Range().End == dot && owner == nil {
			owner = f.names.Variable(syntax.Base(node))
		}
	}
	isOwner := func(e syntax.Expr) bool { return owner != nil && f.names.Variable(syntax.Base(e)) == owner }
	f.tree.Inspect(func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Index:
			if n.Field != "" && !n.Args[0].Range().Contains(cursor) && isOwner(n.X) {
				add(analysis.Completion{Name: n.Field, Kind: analysis.FieldKind})
			}
		case *syntax.Assign:
			callee, args := f.names.Callee(n.Value)
			for i := 0; callee == "struct" && isOwner(n.Targets[0]) && i < len(args); i += 2 {
				if name, ok := args[i].(*syntax.String); ok && syntax.IsName(name.Value) {
					add(analysis.Completion{Name: name.Value, Kind: analysis.FieldKind})
				}
			}
		}
		return true
	})
}

// Signature explains the innermost call of a known function whose parentheses hold the cursor.
func (f *File) Signature(workspace analysis.Workspace, offset int32) (found *analysis.Signature) {
	text := f.result.File.Text
	last := int32(len(strings.TrimRight(text[:offset], " \t"))) // an unfinished call ends before the spaces
	for _, node := range f.around(last) {
		name, args := f.names.Callee(node)
		call, isCall := node.(*syntax.Index)
		if !isCall || name == "" || last <= call.X.Range().End || last == call.Span.End && text[last-1] == ')' && (len(args) == 0 || args[len(args)-1].Range().End < last) {
			continue
		}
		signature, parameters := &analysis.Signature{}, []string(nil)
		if file, function := f.definition(workspace, name); function != nil {
			parameters = syntax.IDs(function.Parameters)
			signature.Label, signature.Doc = name+"("+strings.Join(parameters, ", ")+")", file.help(function)
		} else if entry := catalog.Lookup(name); entry != nil {
			signature.Label, signature.Doc, parameters = entry.Signature, entry.Doc, entry.Parameters
		} else {
			continue
		}
		start := int32(strings.IndexByte(signature.Label, '(') + 1)
		for _, parameter := range parameters {
			signature.Parameters = append(signature.Parameters, source.Span{Start: start, End: start + int32(len(parameter))})
			start += int32(len(parameter) + len(", "))
		}
		for signature.Active < len(args)-1 && args[signature.Active].Range().End < last {
			signature.Active++
		}
		signature.Active, found = min(signature.Active, len(parameters)-1), signature
	}
	return found
}

// Selections are the nodes around the cursor.
func (f *File) Selections(offset int32) (spans []source.Span) {
	nodes := f.around(offset)
	for i := len(nodes) - 1; i >= 0; i-- {
		span := nodes[i].Range()
		if n := len(spans); n == 0 || span != spans[n-1] && span.Start <= spans[n-1].Start && span.End >= spans[n-1].End {
			spans = append(spans, span)
		}
	}
	return spans
}

// Folds are the blocks, the literals and the block comments.
func (f *File) Folds() (folds []analysis.Fold) {
	f.tree.Inspect(func(node syntax.Node) bool {
		switch node.(type) {
		case *syntax.Function, *syntax.If, *syntax.Switch, *syntax.While, *syntax.For, *syntax.Try, *syntax.Matrix:
			folds = append(folds, analysis.Fold{Span: node.Range()})
		}
		return true
	})
	for _, comment := range f.tree.Comments {
		folds = append(folds, analysis.Fold{Span: comment, Kind: analysis.CommentFold})
	}
	return folds
}
