// Package matlab is the front end for the MATLAB subset.
package matlab

import (
	"os"
	"path/filepath"

	"notional/analysis"
	"notional/analysis/internal/diagnostics"
	"notional/analysis/matlab/check"
	"notional/analysis/matlab/editor"
	"notional/analysis/matlab/resolve"
	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
)

// FrontEnd reads scripts and function files. The Details of its results are an *editor.File.
type FrontEnd struct{}

// Name is "matlab".
func (FrontEnd) Name() string { return "matlab" }

// Extensions is ".m".
func (FrontEnd) Extensions() []string { return []string{".m"} }

// Decode reads UTF-8, and a legacy code page if that touches only comments.
func (FrontEnd) Decode(path string, saved []byte) (*source.File, *analysis.Diagnostic) {
	return diagnostics.Decoded(syntax.Decode(path, saved))
}

// Analyze parses, resolves and checks a file. As MATLAB has no imports, it asks
// the file's folder whether an unknown name is that of another file.
func (FrontEnd) Analyze(text *source.File, options analysis.Options) *analysis.Result {
	file := syntax.Parse(text)
	resolution := resolve.Resolve(file)
	findings := check.Run(file, resolution, func(name string) bool {
		_, err := os.Stat(filepath.Join(filepath.Dir(text.Path), name+".m"))
		return err == nil
	})
	result := &analysis.Result{File: text, Root: resolution.Root, References: resolution.References}
	result.Diagnostics = options.Enabled(findings.Diagnostics)
	diagnostics.Sort(result.Diagnostics)
	result.Details = editor.New(result, file, resolution, findings.Sizes)
	return result
}

// Explanations describes every code that Analyze can report.
func (FrontEnd) Explanations() []analysis.Explanation { return check.Explanations() }
