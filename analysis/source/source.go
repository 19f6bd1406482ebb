// Package source holds program text, and converts between the byte offsets
// used inside notional and the lines and columns that people and editors use.
package source

import (
	"slices"
	"strings"
	"unicode/utf16"
)

// Span is the bytes from Start up to, but not including, End.
type Span struct{ Start, End int32 }

// Contains reports whether a cursor at offset touches the span, at either end too.
func (s Span) Contains(offset int32) bool { return s.Start <= offset && offset <= s.End }

// Encoding is the unit in which columns are counted.
type Encoding uint8

// The column units. UTF32 counts characters.
const (
	UTF32 Encoding = iota
	UTF16
	UTF8
)

// Position is a line and a column, both counted from 1.
type Position struct{ Line, Column int }

// File is decoded text. It never changes, so goroutines may share it.
type File struct {
	Path string
	// Text is UTF-8 with its line ends as they were saved: LF, CRLF or CR.
	Text       string
	lineStarts []int32
	memory     *memory
}

// New indexes the lines of text.
func New(path, text string) *File {
	return &File{Path: path, Text: text, lineStarts: appendLineStarts(nil, text)}
}

func appendLineStarts(starts []int32, text string) []int32 {
	starts = append(slices.Grow(starts, strings.Count(text, "\n")+1), 0)
	if strings.IndexByte(text, '\r') < 0 {
		for rest := text; ; {
			end := strings.IndexByte(rest, '\n')
			if end < 0 {
				break
			}
			rest = rest[end+1:]
			starts = append(starts, int32(len(text)-len(rest)))
		}
	} else {
		for i := range len(text) {
			if c := text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
				starts = append(starts, int32(i+1))
			}
		}
	}
	return starts
}

// LineCount counts the empty line after a final line end too.
func (f *File) LineCount() int { return len(f.lineStarts) }

// Line is the number of the line that holds offset.
func (f *File) Line(offset int32) int {
	// The loop has no branch that depends on the offset, and so none to mispredict.
	first := 0
	for count := len(f.lineStarts); count > 1; count -= count / 2 {
		first += count / 2 & int((int64(f.lineStarts[first+count/2])-int64(offset)-1)>>63)
	}
	return first + 1
}

// LineSpan covers a line without its line end. A line out of range is empty, at the nearer end of the text.
func (f *File) LineSpan(line int) Span {
	size := int32(len(f.Text))
	switch {
	case line < 1:
		return Span{}
	case line > len(f.lineStarts):
		return Span{size, size}
	case line == len(f.lineStarts):
		return Span{f.lineStarts[line-1], size}
	}
	start := f.lineStarts[line-1]
	return Span{start, start + int32(len(strings.TrimRight(f.Text[start:f.lineStarts[line]], "\r\n")))}
}

// LineText is a line without its line end.
func (f *File) LineText(line int) string { return f.Slice(f.LineSpan(line)) }

// Slice is the text of a span.
func (f *File) Slice(span Span) string { return f.Text[span.Start:span.End] }

// Position locates offset, which is clamped to the text.
func (f *File) Position(offset int32, encoding Encoding) Position {
	offset = min(max(offset, 0), int32(len(f.Text)))
	line := f.Line(offset)
	before := f.Text[f.lineStarts[line-1]:offset]
	if encoding == UTF8 {
		return Position{line, len(before) + 1}
	}
	column := 1
	for _, r := range before {
		column += encoding.width(r)
	}
	return Position{line, column}
}

// Offset is the inverse of Position. A column past the line means its end, and
// one inside a character means that character's start.
func (f *File) Offset(position Position, encoding Encoding) int32 {
	span := f.LineSpan(position.Line)
	column := 1
	for i, r := range f.Slice(span) {
		if column += encoding.width(r); column > position.Column {
			return span.Start + int32(i)
		}
	}
	return span.End
}

func (e Encoding) width(r rune) int {
	switch e {
	case UTF16:
		return utf16.RuneLen(r)
	case UTF8:
		return len(string(r))
	default:
		return 1
	}
}
