package analysis

import (
	"iter"

	"notional/analysis/source"
)

// Workspace is the other files of one language, as the editor has them. It
// serves one request, and gives the same Result each time a path is asked for.
type Workspace interface {
	// Roots are the folders open in the editor. There may be none.
	Roots() []string
	// Paths lists the language's files under the roots or open in the editor, sorted.
	Paths() []string
	// File analyses the file at an absolute path, listed or not. It is nil if there is none.
	File(path string) *Result
	// Mentioning analyses, in order of path, only the listed files whose text holds word.
	Mentioning(word string) iter.Seq[*Result]
}

// Forgetter is a Workspace that can let go of an analysis, so that a long search need not hold every file.
type Forgetter interface {
	// Forget allows the path to give another Result from now on.
	Forget(path string)
}

// Location is a span of some file.
type Location struct {
	File *source.File
	Span source.Span
}

// Occurrence is a mention of something, in any file.
type Occurrence struct {
	Location
	Access Access
}

// FileEdits are changes to one file. They do not overlap.
type FileEdits struct {
	File  *source.File
	Edits []Edit
}
