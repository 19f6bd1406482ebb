// Package aring is the front end for Å.
package aring

import (
	"notional/analysis"
	"notional/analysis/aring/check"
	"notional/analysis/aring/editor"
	"notional/analysis/internal/diagnostics"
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
	return diagnostics.Decoded(source.Decode(path, saved))
}

// Analyze parses a file, resolves its names and checks its types.
func (FrontEnd) Analyze(file *source.File, options analysis.Options) *analysis.Result {
	program := check.Check(file)
	return &analysis.Result{
		File: file, Root: program.Root.Lexical, References: program.References, Details: editor.New(program),
		Diagnostics: options.Enabled(program.Diagnostics),
	}
}

// Explanations describes every code that Analyze can report.
func (FrontEnd) Explanations() []analysis.Explanation { return check.Explanations() }
