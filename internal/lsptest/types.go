package lsptest

import (
	"cmp"
	"regexp"
	"slices"
	"unicode/utf16"
)

// Position counts lines and UTF-16 units from 0.
type Position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

// Range is the text from Start up to End.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// Span makes a range within one line.
func Span(line, from, to int) Range { return Range{Position{line, from}, Position{line, to}} }

// Location is a range of a document.
type Location struct {
	URI   string
	Range Range
}

// Diagnostic is the protocol's.
type Diagnostic struct {
	Range              Range
	Severity           int
	Code, Message      string
	Tags               []int
	RelatedInformation []struct {
		Location Location
		Message  string
	}
}

// TextEdit is the protocol's.
type TextEdit struct {
	Range   Range
	NewText string
}

// WorkspaceEdit is the protocol's, in either form.
type WorkspaceEdit struct {
	Changes         map[string][]TextEdit
	DocumentChanges []struct {
		TextDocument struct {
			URI     string
			Version *int
		}
		Edits []TextEdit
	}
}

// CodeAction is the protocol's.
type CodeAction struct {
	Title, Kind string
	Edit        WorkspaceEdit
	Command     Object
}

var lineEnd = regexp.MustCompile("\r\n|\n|\r")

// Offset finds a position's byte in text.
func Offset(text string, at Position) int {
	start, end := 0, len(text)
	for line, match := range lineEnd.FindAllStringIndex(text, at.Line+1) {
		if line < at.Line {
			start = match[1]
		} else {
			end = match[0]
		}
	}
	units := 0
	for i, r := range text[start:end] {
		if units += utf16.RuneLen(r); units > at.Character {
			return start + i
		}
	}
	return end
}

// PositionOf is the inverse of Offset.
func PositionOf(text string, offset int) Position {
	lines := lineEnd.Split(text[:offset], -1)
	return Position{len(lines) - 1, len(utf16.Encode([]rune(lines[len(lines)-1])))}
}

// Slice is the text of a range.
func Slice(text string, span Range) string {
	return text[Offset(text, span.Start):Offset(text, span.End)]
}

// Apply makes edits that all refer to the given text.
func Apply(text string, edits []TextEdit) string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b TextEdit) int {
		return cmp.Compare(Offset(text, a.Range.Start), Offset(text, b.Range.Start))
	})
	edited, done := "", 0
	for _, edit := range edits {
		edited += text[done:Offset(text, edit.Range.Start)] + edit.NewText
		done = Offset(text, edit.Range.End)
	}
	return edited + text[done:]
}
