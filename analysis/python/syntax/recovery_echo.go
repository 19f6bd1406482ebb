package syntax

import (
	"cmp"
	"slices"
	"strings"

	"notional/analysis/source"
)

// withoutEchoes adds to CPython's error those that recovery found and that an earlier
// one cannot have caused. It also gives the stretches whose nesting is in doubt.
func withoutEchoes(file *source.File, first *Error, faults []fault) (errors []*Error, doubtful []source.Span) {
	firstLine := file.Line(first.Span.Start)
	holdsFirst := func(f fault) bool {
		return file.Line(min(f.extent.Start, f.err.Span.Start)) <= firstLine && firstLine <= file.Line(f.extent.End)
	}
	if i := slices.IndexFunc(faults, holdsFirst); i >= 0 {
		faults[i].err = first
	} else {
		faults = append(faults, fault{first, first.Span})
	}
	slices.SortStableFunc(faults, func(a, b fault) int { return cmp.Compare(a.extent.Start, b.extent.Start) })
	errors = []*Error{first}
	lastLine, doubt := -1, source.Span{Start: -1, End: -1}
	for _, f := range faults {
		line, message := file.Line(f.extent.Start), f.err.Message
		echo := line <= lastLine || holdsFirst(f) || line == lastLine+1 && message == "invalid syntax" ||
			doubt.Contains(f.extent.Start) && (f.err.Class != "SyntaxError" || strings.HasPrefix(message, "unmatched"))
		if !echo && len(errors) < maxErrors {
			errors = append(errors, f.err)
		}
		if lastLine = file.Line(f.extent.End); f.extent.End > doubt.End {
			doubt = shadowOf(file, f)
			doubtful = append(doubtful, doubt)
		}
	}
	return errors, doubtful
}

// shadowOf covers a broken line and those under it, up to the start of the first that is not.
func shadowOf(file *source.File, f fault) source.Span {
	measure := func(line int) (depth int, blank bool) {
		text := file.LineText(line)
		code := strings.TrimLeft(text, " \t")
		return len(text) - len(code), code == "" || code[0] == '#'
	}
	line := file.Line(f.extent.Start)
	start := file.LineSpan(line).Start
	own, _ := measure(line)
	if f.err.Class != "SyntaxError" {
		own = max(own-1, 0) // the lines level with it share its trouble
	}
	for line = file.Line(f.extent.End) + 1; line <= file.LineCount(); line++ {
		if depth, blank := measure(line); !blank && depth <= own {
			return source.Span{Start: start, End: file.LineSpan(line).Start + int32(depth)}
		}
	}
	return source.Span{Start: start, End: int32(len(file.Text))}
}
