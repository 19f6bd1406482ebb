package analysis

import (
	"slices"

	"notional/analysis/source"
)

// FrontEnd is the half of a language that reads programs without running them.
type FrontEnd interface {
	// Name is the language's identifier in editors, such as "python".
	Name() string
	// Extensions are in lower case, with the dot.
	Extensions() []string
	// Decode turns saved bytes into text. Where it cannot, it returns its best
	// reading together with a diagnostic that names the cause.
	Decode(path string, saved []byte) (*source.File, *Diagnostic)
	// Analyze accepts any text, however broken.
	Analyze(file *source.File, options Options) *Result
	Explanations() []Explanation
}

// Options adjust an analysis.
type Options struct {
	Subset   string   // "simplipy", or empty for the whole language
	Disabled []string // diagnostic codes to leave out
}

// Enabled leaves out the diagnostics whose codes are disabled. It does not change its argument.
func (o Options) Enabled(diagnostics []Diagnostic) []Diagnostic {
	if len(o.Disabled) == 0 {
		return diagnostics
	}
	return slices.DeleteFunc(slices.Clone(diagnostics), func(d Diagnostic) bool { return slices.Contains(o.Disabled, d.Code) })
}

// Result is the analysis of one file. It never changes, so goroutines may share it.
type Result struct {
	File        *source.File
	Root        *Scope
	References  []*Reference // in source order
	Diagnostics []Diagnostic // in source order
	// Details is the front end's own. Editor features look for optional interfaces on it.
	Details any
}

// Recycle offers the result's memory to later analyses, if its Details have a method of this name.
// It is for a caller that has shared the result with nobody. Only File and Diagnostics stay valid.
func (r *Result) Recycle() {
	if details, ok := r.Details.(interface{ Recycle() }); ok {
		details.Recycle()
	}
	r.Root, r.References, r.Details = nil, nil, nil
}
