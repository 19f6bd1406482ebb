package traceback

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/vm/python/internal/py"
)

// excerpt is the source under a frame's heading, with the part that failed underlined.
func excerpt(entry *py.Traceback) string {
	if !isSaved(entry.Frame.Code.File) {
		return ""
	}
	return excerptOfAnyFile(entry)
}

// excerptOfAnyFile is for source that linecache knows, such as a doctest's, whether or not it is saved.
func excerptOfAnyFile(entry *py.Traceback) string {
	file, span := entry.Frame.Code.File, entry.Span
	if span.End <= span.Start {
		return indent([]string{strings.TrimSpace(file.LineText(lineOf(entry)))})
	}
	first, last := file.Line(span.Start), file.Line(span.End)
	focus, hasFocus := focusOf(file, span)
	underlined := !isWholeValue(file, span) && (hasFocus || !isWholeLines(file, span))
	wanted := []int{first, last}
	if hasFocus {
		for _, line := range []int{file.Line(focus.Start), file.Line(focus.End)} {
			wanted = append(wanted, max(first, line-1), line, min(last, line+1))
		}
	}
	var rows []string
	margin := leadingSpace(linesOf(file, span)...)
	for line := first; line <= last; line++ {
		next := slices.Min(slices.DeleteFunc(slices.Clone(wanted), func(other int) bool { return other < line }))
		if next-line > 1 {
			rows, line = append(rows, fmt.Sprintf("...<%d lines>...", next-line)), next
		}
		text := strings.TrimRightFunc(file.LineText(line), unicode.IsSpace)
		cut := min(len(margin), len(text))
		if rows = append(rows, text[cut:]); underlined {
			rows = append(rows, underline(text[cut:], file.LineSpan(line).Start+int32(cut), span, focus))
		}
	}
	return indent(rows)
}

// linesOf are the whole lines that a span touches.
func linesOf(file *source.File, span source.Span) (lines []string) {
	for line := file.Line(span.Start); line <= file.Line(span.End); line++ {
		lines = append(lines, file.LineText(line))
	}
	return lines
}

// leadingSpace is the indentation that all the lines with anything on them share.
func leadingSpace(lines ...string) (common string) {
	found := false
	for _, line := range lines {
		switch own := line[:len(line)-len(strings.TrimLeft(line, " \t"))]; {
		case own == line:
		case !found:
			common, found = own, true
		default:
			for !strings.HasPrefix(own, common) {
				common = common[:len(common)-1]
			}
		}
	}
	return common
}

func indent(rows []string) string {
	var text strings.Builder
	margin := leadingSpace(rows...)
	for _, row := range rows {
		if strings.TrimSpace(row) == "" {
			row = ""
		}
		text.WriteString("    " + strings.TrimPrefix(row, margin) + "\n")
	}
	return text.String()
}

// underline marks a line that starts at offset: the focus with ^ and the rest of the span with ~, or all of it with ^.
func underline(line string, offset int32, span, focus source.Span) string {
	var marks strings.Builder
	blank := len(line) - len(strings.TrimLeftFunc(line, unicode.IsSpace))
	for i, char := range line {
		mark := "^"
		switch at := offset + int32(i); {
		case at >= span.End:
			return marks.String()
		case i < blank || at < span.Start:
			mark = " "
		case focus.End > 0 && (at < focus.Start || at >= focus.End):
			mark = "~"
		}
		if kind := width.LookupRune(char).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			mark += mark
		}
		marks.WriteString(mark)
	}
	return marks.String()
}

// focusOf is the operator of a binary operation, or the brackets of a call or subscript.
func focusOf(file *source.File, span source.Span) (focus source.Span, found bool) {
	const opening = "(\n"
	text := file.Slice(span)
	expression, errs := syntax.ParseExpression(source.New("", opening+text+"\n)"))
	if len(errs) > 0 {
		return focus, false
	}
	// after is the first thing past an operand, its closing parentheses and comments.
	after := func(operand syntax.Expr) int32 {
		at := int(operand.Range().End) - len(opening)
		for inComment := false; at < len(text) && (inComment || strings.IndexByte(" \t\f\r\n\\)#", text[at]) >= 0); at++ {
			inComment = text[at] == '#' || inComment && text[at] != '\n' && text[at] != '\r'
		}
		return span.Start + int32(at)
	}
	switch node := expression.(type) {
	case *syntax.BinOp:
		start := after(node.Left)
		end := start + int32(len(node.Op.String()))
		if end == start+1 && file.Text[end] == '(' && span.Start+node.Right.Range().Start-int32(len(opening)) > end {
			end++ // CPython takes a parenthesis that follows for half of the operator
		}
		return source.Span{Start: start, End: end}, true
	case *syntax.Subscript:
		return source.Span{Start: after(node.Value), End: span.End}, true
	case *syntax.Call:
		return source.Span{Start: after(node.Func), End: span.End}, true
	}
	return focus, false
}

// surroundings is the text before a span on its first line, and after it on its last.
func surroundings(file *source.File, span source.Span) (before, after string) {
	start, end := file.LineSpan(file.Line(span.Start)).Start, file.LineSpan(file.Line(span.End)).End
	return file.Text[start:span.Start], file.Text[min(span.End, end):end]
}

func isWholeLines(file *source.File, span source.Span) bool {
	before, after := surroundings(file, span)
	return strings.TrimSpace(before+after) == ""
}

// isWholeValue recognises the call in `return name(…)` or `name = …(…)`, where underlining would tell nothing.
func isWholeValue(file *source.File, span source.Span) bool {
	before, after := surroundings(file, span)
	before = strings.TrimLeft(before, " \t")
	upToEnd := before + file.Slice(span)
	module, errs := syntax.Parse(source.New("", upToEnd+after))
	// CPython compares a column in bytes with one in characters, so it only finds this on a line of ASCII.
	lastLine := upToEnd[strings.LastIndexByte(upToEnd, '\n')+1:]
	if len(errs) > 0 || len(module.Body) == 0 || py.CountChars(before+lastLine) != len(before+lastLine) {
		return false
	}
	var value, name syntax.Expr
	switch statement := module.Body[0].(type) {
	case *syntax.Return:
		if call, ok := statement.Value.(*syntax.Call); ok {
			value, name = call, call.Func
		}
	case *syntax.Assign:
		if call, ok := statement.Value.(*syntax.Call); ok && len(statement.Targets) == 1 {
			value, name = call, statement.Targets[0]
		}
	}
	_, simple := name.(*syntax.Name)
	start := int32(len(before))
	return simple && value.Range() == source.Span{Start: start, End: start + span.End - span.Start}
}
