package editor

import (
	"errors"
	"fmt"

	"notional/analysis"
	"notional/analysis/python/simplipy"
	"notional/analysis/source"
)

// ControlGraph finds the control transfer functions.
func (f *File) ControlGraph() (*analysis.ControlGraph, error) {
	if f.broken {
		return nil, errors.New("the program has a syntax error")
	}
	return simplipy.Graph(f.source, f.Module, f.Resolution)
}

// Simplify is the program, which must compile, in the SimpliPy subset, or else what cannot be expressed there.
func (f *File) Simplify() (string, []analysis.Diagnostic) {
	return simplipy.Simplify(f.source, f.Module, f.Resolution)
}

// Rewrites offers to simplify a program that compiles.
func (f *File) Rewrites() []analysis.Rewrite {
	if f.broken || len(f.Module.Body) == 0 {
		return nil
	}
	return []analysis.Rewrite{{Title: "Simplify: rewrite in the SimpliPy subset", Edits: func() ([]analysis.Edit, error) {
		text, refusals := f.Simplify()
		if len(refusals) > 0 {
			return nil, fmt.Errorf("line %d: %s", f.source.Line(refusals[0].Span.Start), refusals[0].Message)
		}
		return []analysis.Edit{{Span: source.Span{End: int32(len(f.source.Text))}, Text: text}}, nil
	}}}
}
