package syntax

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"notional/analysis"
	"notional/analysis/source"
)

// Advice for text that was pasted from a slide, a web page or a terminal.

// editsWithin lists the edits that start in a span, in order.
func editsWithin(edits map[int32]analysis.Edit, at source.Span) (within []analysis.Edit) {
	for _, offset := range slices.Sorted(maps.Keys(edits)) {
		if at.Contains(offset) {
			within = append(within, edits[offset])
		}
	}
	return within
}

func (a adviser) lineOf(err *Error) source.Span { return a.file.LineSpan(a.file.Line(err.Span.Start)) }

func (a adviser) pastedPrompts(err *Error) bool {
	if !strings.HasPrefix(strings.TrimLeft(a.file.Slice(a.lineOf(err)), " \t"), ">>>") || a.repair.prompts == nil {
		return false
	}
	err.Advice = ">>> is the prompt of Python's interactive shell, not part of a program. Remove the prompts, and any answers pasted with them."
	err.Fixes = []analysis.Fix{{Title: "Remove the prompts", Edits: a.repair.prompts}}
	return true
}

func (a adviser) oddCharacter(err *Error, first bool) bool {
	if !strings.HasPrefix(err.Message, "invalid character") && !strings.HasPrefix(err.Message, "invalid non-printable") {
		return false
	}
	r, _ := utf8.DecodeRuneInString(a.file.Slice(err.Span))
	switch meant, known := plainForm(r); {
	case !known:
		err.Advice = "This character can stand only in a string or a comment."
		return true
	case meant == `"` || meant == "'":
		err.Advice = fmt.Sprintf("This is a smart quote, as word processors and slides make them. Python needs the straight quote %s.", meant)
	case meant == " ":
		err.Advice = "This is a no-break space or another special space, often pasted from a web page. Python needs a plain space."
	case meant == "":
		err.Advice = "This character is invisible, and probably came with pasted text."
	default:
		err.Advice = fmt.Sprintf("Python needs %s here, typed on the keyboard.", meant)
	}
	here := editsWithin(a.repair.plain, a.lineOf(err))
	if here != nil {
		err.Fixes = []analysis.Fix{{Title: "Use plain characters on this line", Edits: here}}
	}
	if first && len(a.repair.plain) > len(here) {
		all := editsWithin(a.repair.plain, span(0, len(a.text)))
		err.Fixes = append(err.Fixes, analysis.Fix{Title: "Use plain characters in the whole file", Edits: all})
	}
	return true
}

// plainForm is the ASCII that a word processor's or another keyboard's character stands for.
func plainForm(r rune) (meant string, known bool) {
	switch r {
	case '“', '”', '„', '‟', '″':
		return `"`, true
	case '‘', '’', '‚', '‛', '′', '´':
		return "'", true
	case '‐', '‑', '‒', '–', '—', '−':
		return "-", true
	case '×', '∗':
		return "*", true
	case '÷':
		return "/", true
	case '≤':
		return "<=", true
	case '≥':
		return ">=", true
	case '≠':
		return "!=", true
	case '…':
		return "...", true
	case '\u037e': // the Greek question mark
		return ";", true
	}
	switch {
	case '！' <= r && r <= '～':
		return string(r - '！' + '!'), true
	case r > unicode.MaxASCII && unicode.Is(unicode.Zs, r):
		return " ", true
	}
	return "", unicode.Is(unicode.Cf, r)
}

func (a adviser) mixedIndentation(err *Error, first bool) bool {
	if err.Class == "SyntaxError" {
		return false
	}
	if first {
		err.Fixes = a.tabFixes()
	}
	line := a.file.Line(err.Span.Start)
	this, above := a.file.LineText(line), a.file.LineText(line-1)
	unlike := strings.HasPrefix(this, "\t") && strings.HasPrefix(above, " ") || strings.HasPrefix(this, " ") && strings.HasPrefix(above, "\t")
	if err.Class != "TabError" && err.Fixes == nil && !unlike {
		return false
	}
	err.Advice = "This file is indented with both tabs and spaces, so lines that look level are not level for Python. Use only spaces."
	return true
}

// tabFixes offers to turn tabs into spaces at each usual width that makes the file parse.
func (a adviser) tabFixes() (fixes []analysis.Fix) {
	var tabbed []source.Span
	for i, t := range a.tokens {
		if !t.kind.isLayout() && (i == 0 || a.tokens[i-1].kind.isLayout()) {
			start := int32(len(strings.TrimRight(a.text[:t.Start], " \t")))
			if strings.Contains(a.text[start:t.Start], "\t") {
				tabbed = append(tabbed, source.Span{Start: start, End: t.Start})
			}
		}
	}
	if tabbed == nil {
		return nil
	}
	for _, width := range [...]int{4, 8} {
		if edits, text := expandTabs(a.text, tabbed, width); parses(text) {
			fixes = append(fixes, analysis.Fix{Title: fmt.Sprintf("Indent with spaces, %d for a tab", width), Edits: edits})
		}
	}
	return fixes
}

func expandTabs(text string, indents []source.Span, width int) (edits []analysis.Edit, result string) {
	var out strings.Builder
	done := int32(0)
	for _, at := range indents {
		depth := 0
		for _, c := range text[at.Start:at.End] {
			if depth++; c == '\t' {
				depth += (width - depth%width) % width
			}
		}
		spaces := strings.Repeat(" ", depth)
		edits = append(edits, analysis.Edit{Span: at, Text: spaces})
		out.WriteString(text[done:at.Start] + spaces)
		done = at.End
	}
	return edits, out.String() + text[done:]
}

func parses(text string) bool {
	return parseStrictly(source.New("", text), func(p *parser) bool {
		p.statements()
		return p.kind == tEnd
	}) == nil
}
