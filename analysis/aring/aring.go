// Package aring is the front end for Å.
package aring

import (
	"slices"

	"notional/analysis"
	"notional/analysis/aring/check"
	"notional/analysis/aring/editor"
	"notional/analysis/aring/syntax"
	"notional/analysis/source"
)

// FrontEnd reads Å.
type FrontEnd struct{}

// Name is "aring".
func (FrontEnd) Name() string { return "aring" }

// Extensions is ".aa".
func (FrontEnd) Extensions() []string { return []string{".aa"} }

// Decode reads UTF-8.
func (FrontEnd) Decode(path string, saved []byte) (*source.File, *analysis.Diagnostic) {
	file, err := source.Decode(path, saved)
	if err != nil {
		return file, &analysis.Diagnostic{Span: err.Span, Severity: analysis.Error, Code: syntax.SyntaxError, Message: err.Cause, Raises: "SyntaxError"}
	}
	return file, nil
}

// Analyze parses a file, resolves its names and checks its types.
func (FrontEnd) Analyze(file *source.File, options analysis.Options) *analysis.Result {
	program := check.Check(file)
	return &analysis.Result{
		File: file, Root: program.Root.Lexical, References: program.References, Details: editor.New(program),
		Diagnostics: slices.DeleteFunc(slices.Clone(program.Diagnostics), func(d analysis.Diagnostic) bool { return slices.Contains(options.Disabled, d.Code) }),
	}
}

// Explanations describes every code that Analyze can report.
func (FrontEnd) Explanations() []analysis.Explanation { return check.Explanations() }
