package vm

import "notional/analysis/source"

// Language is the half of a language that runs programs.
type Language interface {
	// Load lowers a program and sets the machine's Runtime. If the program is
	// refused, the error's text is the report to print, in the language's own layout.
	Load(m *Machine, file *source.File, options Options) (Program, error)
}

// Options adjust a run.
type Options struct {
	Args   []string // after the program's path
	Subset string   // "simplipy", or empty for the whole language
}

// Program is a loaded program. Commands look for optional interfaces on it.
type Program interface {
	// Main is the top level, to give to Machine.Start.
	Main() *Closure
	// Finish takes what Machine.Run returned, unless that was an *Abort, reports
	// it through the Host as the language does, and returns the exit status.
	Finish(result Value, err error) int
	// Literal writes a constant as it would stand in a listing.
	Literal(Value) string
}
