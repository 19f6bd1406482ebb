// Package python is the front end for Python 3.13.
package python

import (
	"cmp"

	"notional/analysis"
	"notional/analysis/internal/diagnostics"
	"notional/analysis/python/check"
	"notional/analysis/python/editor"
	"notional/analysis/python/resolve"
	"notional/analysis/python/simplipy"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// FrontEnd reads Python. The Details of its results are an *editor.File.
type FrontEnd struct{}

// Name is "python".
func (FrontEnd) Name() string { return "python" }

// Extensions is ".py".
func (FrontEnd) Extensions() []string { return []string{".py"} }

// Decode reads saved bytes as CPython does.
func (FrontEnd) Decode(path string, saved []byte) (*source.File, *analysis.Diagnostic) {
	file, err := syntax.Decode(path, saved)
	if err != nil {
		return file, new(diagnose(err))
	}
	return file, nil
}

// Analyze parses, resolves and checks a file.
func (FrontEnd) Analyze(file *source.File, options analysis.Options) *analysis.Result {
	module, resolution, errs := resolve.Compile(file)
	result := &analysis.Result{File: file, Root: resolution.Root, References: resolution.References}
	for _, err := range errs {
		result.Diagnostics = append(result.Diagnostics, diagnose(err))
	}
	result.Diagnostics = append(result.Diagnostics, check.Run(file, module, resolution, errs)...)
	if options.Subset == simplipy.Name {
		result.Diagnostics = append(result.Diagnostics, simplipy.Check(file, module)...)
	}
	result.Diagnostics = options.Enabled(result.Diagnostics)
	diagnostics.Sort(result.Diagnostics)
	result.Details = editor.New(result, module, resolution, len(errs) > 0)
	return result
}

// Explanations describes every code that Analyze can report.
func (FrontEnd) Explanations() []analysis.Explanation {
	return append(check.Explanations(), simplipy.Explanation())
}

func diagnose(err *syntax.Error) analysis.Diagnostic {
	message := err.Message
	if err.Advice != "" {
		if last := message[len(message)-1]; last != '.' && last != '?' {
			message += "."
		}
		message += " " + err.Advice
	}
	return analysis.Diagnostic{
		Span: err.Span, Severity: analysis.Error, Code: cmp.Or(err.Code, "syntax-error"),
		Message: message, Raises: "SyntaxError", Related: err.Related, Fixes: err.Fixes,
	}
}
