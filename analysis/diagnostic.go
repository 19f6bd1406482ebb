package analysis

import "notional/analysis/source"

// Severity says how sure a diagnostic is.
type Severity string

// The severities.
const (
	Error   Severity = "error"   // fails whenever it is reached
	Warning Severity = "warning" // can fail, or is surely a mistake
	Hint    Severity = "hint"
)

// Diagnostic is a finding about a stretch of source.
type Diagnostic struct {
	Span     source.Span
	Severity Severity
	Code     string // stable and readable, such as "undefined-name"
	Message  string
	Raises   string // the exception foreseen, if any
	Related  []Related
	Fixes    []Fix
	// Faded marks unused or unreachable code, which editors grey out.
	Faded bool
}

// Related points at a cause of a diagnostic, in the same file.
type Related struct {
	Span    source.Span
	Message string
}

// Fix is a titled change to the same file.
type Fix struct {
	Title string
	Edits []Edit
}

// Edit replaces a span. Its text ends lines with LF; whoever applies it keeps the file's line ends.
type Edit struct {
	Span source.Span
	Text string
}

// Explanation describes one diagnostic code, for the explain command and the docs.
type Explanation struct {
	Code    string
	Summary string // one line
	Detail  string // why it happens and what to do, in a beginner's words
	Example string // a whole program that gets this diagnostic
	Fixed   string // the same program, mended
}
