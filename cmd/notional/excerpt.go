package main

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"notional/analysis"
	"notional/analysis/source"
)

// excerptReach is how many bytes of a long line are shown on each side of a span's start.
const excerptReach = 160

// writeDiagnostics prints each with its line, a caret, its causes and its fixes.
func writeDiagnostics(output *bytes.Buffer, palette palette, file *source.File, diagnostics []analysis.Diagnostic) {
	cursor, path := file.Cursor(source.UTF32), printable(file.Path)
	page := excerpts{output: output, palette: palette, file: file, digits: len(strconv.Itoa(file.LineCount()))}
	for _, diagnostic := range diagnostics {
		start := cursor.Position(diagnostic.Span.Start)
		color := severityStyle(diagnostic.Severity)
		page.paint(bold, path, ":", strconv.Itoa(start.Line), ":", strconv.Itoa(start.Column), ":")
		page.write(" ")
		page.paint(color, string(diagnostic.Severity), "[", diagnostic.Code, "]:")
		page.write(" ", printable(diagnostic.Message), "\n")
		page.last = page.last[:0]
		page.underline(diagnostic.Span, "^", color, diagnostic.Raises)
		for _, related := range diagnostic.Related {
			page.underline(related.Span, "-", blue, related.Message)
		}
		for _, fix := range diagnostic.Fixes {
			page.write(blanks(page.digits + 2))
			page.paint(green, "= fix:")
			page.write(" ", printable(fix.Title), "\n")
		}
		page.write("\n")
	}
}

func severityStyle(severity analysis.Severity) style {
	switch severity {
	case analysis.Error:
		return red
	case analysis.Warning:
		return yellow
	}
	return cyan
}

type excerpts struct {
	output  *bytes.Buffer
	palette palette
	file    *source.File
	digits  int    // of the widest line number
	last    []byte // the line printed last, which further marks may share
}

func (e *excerpts) write(parts ...string) {
	for _, part := range parts {
		e.output.WriteString(part)
	}
}

// paint is palette.paint without the joining of strings, which would show in the time of a large check.
func (e *excerpts) paint(style style, parts ...string) {
	if e.palette {
		e.write(e.palette.paint(style, strings.Join(parts, "")))
	} else {
		e.write(parts...)
	}
}

func blanks(count int) string { return strings.Repeat(" ", count) }

// underline prints the first line of a span, and marks under it.
func (e *excerpts) underline(span source.Span, mark string, color style, note string) {
	number := e.file.Line(span.Start)
	line := e.file.LineSpan(number)
	start := min(max(span.Start, line.Start), line.End)
	from := e.characterStart(max(line.Start, start-excerptReach))
	to := max(start, e.characterStart(min(line.End, start+excerptReach)))
	end := min(max(span.End, start), to)

	before, marked, after := printable(e.file.Text[from:start]), printable(e.file.Text[start:end]), printable(e.file.Text[end:to])
	if from > line.Start {
		before = "…" + before
	}
	if to < line.End {
		after += "…"
	}
	label, size := strconv.Itoa(number), e.output.Len()
	e.paint(blue, blanks(1+e.digits-len(label)), label, " | ")
	e.write(before, marked, after, "\n")
	if shown := e.output.Bytes()[size:]; bytes.Equal(shown, e.last) {
		e.output.Truncate(size)
	} else {
		e.last = append(e.last[:0], shown...)
	}
	e.write(blanks(e.digits + 2))
	e.paint(blue, "|")
	e.write(blanks(1 + cells(before)))
	e.paint(color, strings.TrimSpace(strings.Repeat(mark, max(1, cells(marked)))+" "+printable(note)))
	e.write("\n")
}

func (e *excerpts) characterStart(offset int32) int32 {
	for offset > 0 && int(offset) < len(e.file.Text) && !utf8.RuneStart(e.file.Text[offset]) {
		offset--
	}
	return offset
}
