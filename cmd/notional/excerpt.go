package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"notional/analysis"
	"notional/analysis/source"
)

// excerptReach is how many bytes of a long line are shown on each side of a span's start.
const excerptReach = 160

// writeDiagnostics prints each with its line, a caret, its causes and its fixes.
func writeDiagnostics(output io.Writer, palette palette, file *source.File, diagnostics []analysis.Diagnostic) {
	cursor := file.Cursor(source.UTF32)
	for _, diagnostic := range diagnostics {
		page := excerpts{output: output, palette: palette, file: file, digits: len(strconv.Itoa(file.LineCount()))}
		start := cursor.Position(diagnostic.Span.Start)
		color := severityStyle(diagnostic.Severity)
		fmt.Fprintf(output, "%s %s %s\n",
			palette.paint(bold, fmt.Sprintf("%s:%d:%d:", printable(file.Path), start.Line, start.Column)),
			palette.paint(color, fmt.Sprintf("%s[%s]:", diagnostic.Severity, diagnostic.Code)),
			printable(diagnostic.Message))
		page.underline(diagnostic.Span, "^", color, diagnostic.Raises)
		for _, related := range diagnostic.Related {
			page.underline(related.Span, "-", blue, related.Message)
		}
		for _, fix := range diagnostic.Fixes {
			fmt.Fprintf(output, " %*s %s %s\n", page.digits, "", palette.paint(green, "= fix:"), printable(fix.Title))
		}
		fmt.Fprintln(output)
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
	output  io.Writer
	palette palette
	file    *source.File
	digits  int    // of the widest line number
	last    string // the line printed last, which further marks may share
}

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
	marks := strings.TrimSpace(strings.Repeat(mark, max(1, cells(marked))) + " " + printable(note))
	if shown := e.palette.paint(blue, fmt.Sprintf(" %*d | ", e.digits, number)) + before + marked + after; shown != e.last {
		e.last = shown
		fmt.Fprintln(e.output, shown)
	}
	fmt.Fprintf(e.output, " %*s %s %*s%s\n", e.digits, "", e.palette.paint(blue, "|"), cells(before), "", e.palette.paint(color, marks))
}

func (e *excerpts) characterStart(offset int32) int32 {
	for offset > 0 && int(offset) < len(e.file.Text) && !utf8.RuneStart(e.file.Text[offset]) {
		offset--
	}
	return offset
}
