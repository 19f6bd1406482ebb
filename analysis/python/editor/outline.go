package editor

import (
	"cmp"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// Symbols lists the functions and classes, the variables of the module and of
// classes, and the attributes that methods assign through self.
func (f *File) Symbols() []analysis.Symbol {
	fields := map[*syntax.ClassDef][]analysis.Symbol{}
	for key, assignments := range f.index().fields {
		if at := assignments[0].span; variableIn(value{file: f, node: key.class}, key.name) == nil {
			fields[key.class] = append(fields[key.class], analysis.Symbol{Name: f.source.Slice(at), Kind: analysis.FieldKind, Span: at, NameSpan: at})
		}
	}
	return f.symbolsOf(f.Resolution.Root, fields)
}

func (f *File) symbolsOf(scope *analysis.Scope, fields map[*syntax.ClassDef][]analysis.Symbol) []analysis.Symbol {
	var symbols []analysis.Symbol
	if class, ok := f.Resolution.NodeOf(scope).(*syntax.ClassDef); ok {
		symbols = fields[class]
	}
	for _, use := range scope.Uses {
		first := slices.IndexFunc(use.Variable.References, defines)
		if scope.Kind == analysis.FunctionScope || use.Variable.Owner != scope || first < 0 {
			continue
		}
		at := use.Variable.References[first].Span
		b := f.index().bindingAt(at)
		switch b.node.(type) {
		case *syntax.Assign, *syntax.AnnAssign, *syntax.TypeAlias:
			symbols = append(symbols, analysis.Symbol{Name: f.source.Slice(at), Kind: f.kindOf(use.Variable, b), Span: b.node.Range(), NameSpan: at})
		}
	}
	for _, child := range scope.Children {
		node := f.Resolution.NodeOf(child)
		body := f.Resolution.ScopeOf(node)
		symbol := analysis.Symbol{Name: child.Name, Kind: analysis.ClassKind}
		switch def := node.(type) {
		case *syntax.FunctionDef:
			symbol.Kind = functionKind(def, scope.Kind == analysis.ClassScope)
			symbol.Detail = "(" + strings.Join(f.parameterList(def.Params), ", ") + ")"
		case *syntax.ClassDef:
		default:
			continue
		}
		if symbol.Name != "" {
			symbol.Span, symbol.NameSpan, symbol.Children = extent(node.(syntax.Stmt)), body.NameSpan, f.symbolsOf(body, fields)
			symbols = append(symbols, symbol)
		}
	}
	slices.SortFunc(symbols, func(a, b analysis.Symbol) int { return cmp.Compare(a.NameSpan.Start, b.NameSpan.Start) })
	return symbols
}

// Folds covers each clause of a compound statement, brackets and strings over
// several lines, and runs of imports and of comments.
func (f *File) Folds() []analysis.Fold {
	folds := append(f.commentFolds(), importFolds(f.Module.Body)...)
	add := func(span source.Span) {
		if span.Start < span.End && f.source.Line(span.Start) < f.source.Line(span.End) {
			folds = append(folds, analysis.Fold{Span: span})
		}
	}
	syntax.Inspect(f.Module, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Match, *syntax.MatchCase:
			add(n.Range())
			return true
		case *syntax.Call, *syntax.List, *syntax.Tuple, *syntax.Set, *syntax.Dict, *syntax.Comprehension, *syntax.Constant, *syntax.JoinedStr:
			add(n.Range())
		case syntax.Stmt:
			start := n.Range().Start
			for _, block := range blocks(n) {
				if len(block) == 0 {
					continue
				}
				if inner, ok := block[0].(*syntax.If); !ok || !inner.Elif {
					add(source.Span{Start: f.nextToken(start), End: spanOf(block).End})
				}
				start = spanOf(block).End
			}
		}
		return true
	})
	// An editor can show only one fold on a line, and the widest is the one meant.
	slices.SortStableFunc(folds, func(a, b analysis.Fold) int {
		return cmp.Or(f.source.Line(a.Span.Start)-f.source.Line(b.Span.Start), cmp.Compare(b.Span.End, a.Span.End))
	})
	return slices.CompactFunc(folds, func(a, b analysis.Fold) bool { return f.source.Line(a.Span.Start) == f.source.Line(b.Span.Start) })
}

// nextToken skips what may lie between two statements.
func (f *File) nextToken(offset int32) int32 {
	text := f.source.Text
	for int(offset) < len(text) && strings.IndexByte(" \t\f\r\n;#", text[offset]) >= 0 {
		if text[offset] == '#' {
			offset = f.source.LineSpan(f.source.Line(offset)).End - 1
		}
		offset++
	}
	return offset
}

func importFolds(body []syntax.Stmt) []analysis.Fold {
	var folds []analysis.Fold
	running := false
	for _, statement := range body {
		switch statement.(type) {
		case *syntax.Import, *syntax.ImportFrom:
			if !running {
				folds = append(folds, analysis.Fold{Span: statement.Range(), Kind: analysis.ImportsFold})
			}
			folds[len(folds)-1].Span.End, running = statement.Range().End, true
		default:
			running = false
		}
	}
	return folds
}

func (f *File) commentFolds() []analysis.Fold {
	var folds []analysis.Fold
	var regions []int32
	lastLine := -1
	for _, comment := range f.Module.Comments {
		line := f.source.Line(comment.Start)
		if strings.TrimSpace(f.source.Text[f.source.LineSpan(line).Start:comment.Start]) != "" {
			continue
		}
		switch word, _, _ := strings.Cut(strings.TrimLeft(f.source.Slice(comment), "# "), " "); {
		case word == "region":
			regions = append(regions, comment.Start)
		case word == "endregion" && len(regions) > 0:
			folds = append(folds, analysis.Fold{Span: source.Span{Start: regions[len(regions)-1], End: comment.End}})
			regions = regions[:len(regions)-1]
		case line == lastLine+1:
			folds[len(folds)-1].Span.End, lastLine = comment.End, line
		default:
			folds, lastLine = append(folds, analysis.Fold{Span: comment, Kind: analysis.CommentFold}), line
		}
	}
	return folds
}

// Selections lists the name, expressions, statements and blocks around offset, innermost first.
func (f *File) Selections(offset int32) []source.Span {
	spans := []source.Span{{End: int32(len(f.source.Text))}}
	narrow := func(span source.Span) {
		if outer := spans[len(spans)-1]; span.Contains(offset) && span != outer && span.Start < span.End && outer.Start <= span.Start && span.End <= outer.End {
			spans = append(spans, span)
		}
	}
	syntax.Inspect(f.Module, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Module:
			return true
		case syntax.Stmt:
			if !extent(n).Contains(offset) {
				return false
			}
			narrow(extent(n))
			for _, block := range blocks(n) {
				if _, hasClauses := n.(*syntax.Match); !hasClauses {
					narrow(spanOf(block))
				}
			}
		default:
			narrow(n.Range())
		}
		return true
	})
	if reference := f.result.ReferenceAt(offset); reference != nil {
		narrow(reference.Span)
	} else if at := f.index().siteAt(offset); at != nil {
		narrow(at.span)
	}
	slices.Reverse(spans)
	return spans
}
