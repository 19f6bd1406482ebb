// Package diagnostics has what every front end does with its findings.
package diagnostics

import (
	"cmp"
	"slices"

	"notional/analysis"
	"notional/analysis/source"
)

// Sort puts findings in source order. Those that start together keep theirs.
func Sort(found []analysis.Diagnostic) {
	slices.SortStableFunc(found, func(a, b analysis.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
}

// Decoded turns the results of a decoder into those of FrontEnd.Decode.
func Decoded(file *source.File, err *source.DecodeError) (*source.File, *analysis.Diagnostic) {
	if err == nil {
		return file, nil
	}
	return file, &analysis.Diagnostic{Span: err.Span, Severity: analysis.Error, Code: "syntax-error", Message: err.Cause, Raises: "SyntaxError"}
}
