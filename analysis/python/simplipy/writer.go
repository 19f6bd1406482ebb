package simplipy

import (
	"strings"
	"unicode"

	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// writer collects lines of code, and carries the source's comments and blank lines over.
type writer struct {
	file           *source.File
	comments       []source.Span // those not yet written
	lines          []string
	depth          int
	functions      int // how many defs are open
	statementCount int
}

func (w *writer) add(text string) { w.lines = append(w.lines, strings.Repeat("    ", w.depth)+text) }

func (w *writer) line(code string) {
	w.add(code)
	w.statementCount++
}

func (w *writer) text() string {
	if len(w.lines) == 0 {
		return ""
	}
	isASCII := !strings.ContainsFunc(w.file.Text, func(r rune) bool { return r > unicode.MaxASCII })
	for i, line := range w.lines[:min(2, len(w.lines))] {
		harmless := strings.NewReplacer("coding:", "coding :", "coding=", "coding =").Replace(line)
		switch first := strings.TrimSpace(w.file.LineText(1)); {
		case !strings.HasPrefix(line, "#") || harmless == line:
		case line != strings.TrimSpace(w.file.LineText(i+1)) || first != "" && first[0] != '#':
			w.lines[i] = harmless // it would become a coding line, which it was not
		case !isASCII:
			w.lines[i] = "# coding: utf-8" // as the result is, whatever the source was
		}
	}
	return strings.Join(w.lines, "\n") + "\n"
}

func (w *writer) blanksAbove(line int) {
	for above := line - 1; above > 0 && strings.TrimSpace(w.file.LineText(above)) == ""; above-- {
		w.lines = append(w.lines, "")
	}
}

func (w *writer) beginStatement(start int32) {
	line := w.file.Line(start)
	if w.commentsBefore(line); startsLine(w.file, start) || w.file.Text[start-1] == '@' {
		w.blanksAbove(line)
	}
}

func (w *writer) commentsBefore(line int) {
	for ; len(w.comments) > 0 && w.file.Line(w.comments[0].Start) < line; w.comments = w.comments[1:] {
		w.blanksAbove(w.file.Line(w.comments[0].Start))
		w.add(w.file.Slice(w.comments[0]))
	}
}

// commentsBeside puts the comments up to the end of a node's last line after the last line written.
func (w *writer) commentsBeside(node syntax.Node) {
	end := w.file.LineSpan(w.file.Line(node.Range().End)).End
	for first := true; len(w.comments) > 0 && w.comments[0].Start < end; w.comments, first = w.comments[1:], false {
		if comment := w.file.Slice(w.comments[0]); first && len(w.lines) > 0 {
			w.lines[len(w.lines)-1] += "  " + comment
		} else {
			w.add(comment)
		}
	}
}

// docstring keeps a string that stands alone as comments.
func (w *writer) docstring(text string) {
	for line := range strings.Lines(strings.TrimSpace(text)) {
		w.add(strings.TrimSpace("# " + strings.Map(func(r rune) rune {
			if unicode.IsControl(r) {
				return ' '
			}
			return r
		}, strings.TrimSpace(line))))
	}
}
