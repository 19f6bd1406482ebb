package traceback

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"notional/vm/python/internal/exceptions"
	"notional/vm/python/internal/py"
)

// The most that is shown.
const (
	mostRepeats  = 3
	widestGroup  = 15
	deepestGroup = 10
	// mostText stops groups that hold one another many times over.
	mostText = 4 << 20
)

// printer lays out an exception with those that led to it and those that it groups.
type printer struct {
	t     *py.Interp
	out   strings.Builder
	seen  map[*py.Exception]bool
	depth int // of groups
	// closed is set if the last thing written was the rule under a group.
	closed bool
}

// Format is the text that CPython prints for an uncaught exception. The frames of the library are left out.
func Format(t *py.Interp, exception *py.Exception) string {
	p := &printer{t: t, seen: map[*py.Exception]bool{}}
	p.chain(exception)
	return p.out.String()
}

func (p *printer) write(text string) { p.writeAfter('|', text) }

func (p *printer) writeAfter(margin byte, text string) {
	for line := range strings.Lines(text) {
		if p.depth > 0 {
			fmt.Fprintf(&p.out, "%*s%c ", 2*p.depth, "", margin)
		}
		p.out.WriteString(line)
		p.closed = false
	}
}

func (p *printer) chain(last *py.Exception) {
	var chain []*py.Exception
	for link := last; link != nil; {
		chain, p.seen[link] = append(chain, link), true
		switch {
		case link.Cause != nil && !p.seen[link.Cause]:
			link = link.Cause
		case !link.SuppressContext && !p.seen[link.Context]:
			link = link.Context
		default:
			link = nil
		}
	}
	for i, link := range slices.Backward(chain) {
		switch {
		case i == len(chain)-1:
		case link.Cause == chain[i+1]:
			p.write("\nThe above exception was the direct cause of the following exception:\n\n")
		default:
			p.write("\nDuring handling of the above exception, another exception occurred:\n\n")
		}
		if members := exceptions.Members(link); members != nil {
			p.group(link, members)
		} else {
			p.single(link, '|', "Traceback")
		}
	}
}

func (p *printer) single(exception *py.Exception, margin byte, title string) {
	if frames := p.frames(exception.Traceback); frames != "" {
		p.writeAfter(margin, title+" (most recent call last):\n")
		p.write(frames)
	}
	p.write(p.summary(exception) + p.notes(exception))
}

func (p *printer) group(group *py.Exception, members []py.Value) {
	if p.depth > deepestGroup {
		p.write(fmt.Sprintf("... (max_group_depth is %d)\n", deepestGroup))
		return
	}
	outer, margin := p.depth, byte('|')
	if outer == 0 {
		p.depth, margin = 1, '+'
	}
	p.single(group, margin, "Exception Group Traceback")
	indent := strings.Repeat("  ", p.depth)
	p.depth++
	for i, member := range members {
		corner := "  "
		if i == 0 {
			corner = "+-"
		}
		if hidden := len(members) - i; i == widestGroup || p.out.Len() > mostText {
			fmt.Fprintf(&p.out, "%s%s+---------------- ... ----------------\n", indent, corner)
			p.write(fmt.Sprintf("and %d more exception%s\n", hidden, py.Plural(hidden)))
			break
		}
		fmt.Fprintf(&p.out, "%s%s+---------------- %d ----------------\n", indent, corner, i+1)
		p.chain(py.Self[py.Exception](member))
	}
	if !p.closed {
		p.out.WriteString(indent + "  +------------------------------------\n")
	}
	p.depth, p.closed = outer, true
}

func (p *printer) frames(first *py.Traceback) string {
	var entries []*py.Traceback
	for entry := first; entry != nil; entry = entry.Next {
		if !entry.Frame.Code.Library {
			entries = append(entries, entry)
		}
	}
	limit := len(entries)
	if chosen, ok := py.AsInt(p.t.Setting("tracebacklimit")); ok {
		limit = max(int(chosen), 0)
	}
	var text strings.Builder
	for entries = entries[max(0, len(entries)-limit):]; len(entries) > 0; {
		place, repeats := heading(entries[0]), 1
		for repeats < len(entries) && heading(entries[repeats]) == place {
			repeats++
		}
		for _, entry := range entries[:min(repeats, mostRepeats)] {
			text.WriteString(place + excerpt(entry))
		}
		if hidden := repeats - mostRepeats; hidden > 0 {
			fmt.Fprintf(&text, "  [Previous line repeated %d more time%s]\n", hidden, py.Plural(hidden))
		}
		entries = entries[repeats:]
	}
	return text.String()
}

func heading(entry *py.Traceback) string {
	code := entry.Frame.Code
	return fmt.Sprintf("  File \"%s\", line %d, in %s\n", code.File.Path, lineOf(entry), code.Name)
}

func lineOf(entry *py.Traceback) int {
	if entry.Span.End > 0 {
		return entry.Frame.Code.File.Line(entry.Span.Start)
	}
	return int(entry.Frame.Code.Clauses[entry.PC].Line)
}

// show stands in a remark for the text of an object that fails to give it.
func show(text func(py.Value) (string, error), v py.Value, failure string) string {
	shown, err := text(v)
	if err != nil {
		return "<" + failure + " failed>"
	}
	return shown
}

func (p *printer) summary(exception *py.Exception) string {
	name := strings.TrimPrefix(exception.Type().FullName(), "__main__.")
	if py.Matches(exception, py.SyntaxError) {
		return p.syntaxSummary(exception, name)
	}
	if message := show(p.t.Str, exception.Value(), "exception str()") + suggestion(p.t, exception, exception.Traceback); message != "" {
		name += ": " + message
	}
	return name + "\n"
}

func (p *printer) notes(exception *py.Exception) string {
	notes, _ := p.t.FindAttr(exception.Value(), "__notes__")
	listed, ok := py.ItemsOf(notes)
	if !ok && !py.OrNone(notes).IsNone() {
		return show(p.t.Repr, notes, "__notes__ repr()") + "\n"
	}
	var text strings.Builder
	for _, note := range slices.Clone(listed) {
		text.WriteString(show(p.t.Str, note, "note str()") + "\n")
	}
	return text.String()
}

func (p *printer) syntaxSummary(e *py.Exception, name string) string {
	field := func(name, otherwise string) string {
		if given, _ := p.t.Truth(py.OrNone(e.Field(name))); !given && otherwise != "" {
			return otherwise
		}
		return show(p.t.Str, e.Field(name), name+" str()")
	}
	place, suffix := "", ""
	if !py.OrNone(e.Field("lineno")).IsNone() {
		place = fmt.Sprintf("  File \"%s\", line %s\n", field("filename", "<string>"), field("lineno", ""))
	} else if !py.OrNone(e.Field("filename")).IsNone() {
		suffix = " (" + field("filename", "") + ")"
	}
	return place + syntaxExcerpt(e) + name + ": " + field("msg", "<no detail available>") + suffix + "\n"
}

func syntaxExcerpt(e *py.Exception) string {
	text, ok := py.AsString(e.Field("text"))
	if !ok {
		return ""
	}
	whole := strings.TrimRight(text, "\n")
	line := strings.TrimLeft(whole, " \n\f")
	beyond := int64(py.CountChars(whole)) + 1
	start, located := py.AsInt(e.Field("offset"))
	end, _ := py.AsInt(e.Field("end_offset"))
	if py.OrNone(e.Field("lineno")).Stamped(0) != py.OrNone(e.Field("end_lineno")).Stamped(0) {
		end = beyond
	}
	start, end = min(start, beyond), min(end, beyond)
	column := start - 1 - int64(len(whole)-len(line))
	if !located || column < 0 {
		return "    " + line + "\n"
	}
	blanks := []rune(line)
	blanks = blanks[:min(int(column), len(blanks))]
	for i, char := range blanks {
		if !unicode.IsSpace(char) {
			blanks[i] = ' '
		}
	}
	return "    " + line + "\n    " + string(blanks) + strings.Repeat("^", int(max(1, end-start))) + "\n"
}
