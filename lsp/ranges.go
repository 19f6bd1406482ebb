package lsp

import (
	"cmp"
	"slices"

	"go.lsp.dev/protocol"

	"notional/analysis"
	"notional/analysis/source"
)

func (r *request) foldingRanges() (any, error) {
	var folds []analysis.Fold
	if folder, ok := r.result.Details.(analysis.Folder); ok {
		folds = folder.Folds()
	} else {
		for scope := range r.result.Root.All() {
			if scope.Parent != nil {
				folds = append(folds, analysis.Fold{Span: scope.Span})
			}
		}
	}
	ranges := []protocol.FoldingRange{}
	for _, fold := range folds {
		if first, last := r.result.File.Line(fold.Span.Start), r.result.File.Line(fold.Span.End-1); first < last {
			ranges = append(ranges, protocol.FoldingRange{
				StartLine: uint32(first - 1), EndLine: uint32(last - 1), Kind: protocol.FoldingRangeKind(fold.Kind),
			})
		}
	}
	// An editor shows one fold a line, so keep the longest.
	slices.SortStableFunc(ranges, func(a, b protocol.FoldingRange) int {
		return cmp.Or(cmp.Compare(a.StartLine, b.StartLine), cmp.Compare(b.EndLine, a.EndLine))
	})
	return slices.CompactFunc(ranges, func(a, b protocol.FoldingRange) bool { return a.StartLine == b.StartLine }), nil
}

func (r *request) selectionRanges() (any, error) {
	var params struct {
		Positions []*wirePosition `json:"positions"`
	}
	if err := decode(r.params, &params); err != nil {
		return nil, err
	}
	selections := make([]*protocol.SelectionRange, len(params.Positions))
	for i, position := range params.Positions {
		offset, err := position.cursor(r.result.File, r.server.client.encoding)
		if err != nil {
			return nil, err
		}
		around := r.span
		selections[i] = &protocol.SelectionRange{Range: r.rangeOf(around)}
		for _, span := range slices.Backward(r.constructsAround(offset)) {
			if span != around && encloses(around, span) && span.Contains(offset) {
				around = span
				selections[i] = &protocol.SelectionRange{Range: r.rangeOf(span), Parent: selections[i]}
			}
		}
	}
	return selections, nil
}

// constructsAround lists spans from the innermost out.
func (r *request) constructsAround(offset int32) []source.Span {
	if selector, ok := r.result.Details.(analysis.Selector); ok {
		return selector.Selections(offset)
	}
	var spans []source.Span
	if reference := r.result.ReferenceAt(offset); reference != nil {
		spans = append(spans, reference.Span)
	}
	for scope := r.result.ScopeAt(offset); scope != nil; scope = scope.Parent {
		spans = append(spans, scope.Span)
	}
	return spans
}
