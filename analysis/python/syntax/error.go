package syntax

import (
	"notional/analysis"
	"notional/analysis/source"
)

// Error is a reason for which CPython refuses to compile a file.
type Error struct {
	Span    source.Span
	Class   string // SyntaxError, IndentationError or TabError
	Message string // CPython's own words, which a run prints
	Code    string // the diagnostic code; empty means "syntax-error"
	Advice  string // what the editor adds for a beginner, if anything
	Related []analysis.Related
	Fixes   []analysis.Fix
}

func (e *Error) Error() string { return e.Message }
