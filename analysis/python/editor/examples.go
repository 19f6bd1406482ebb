package editor

import (
	"bytes"
	"strings"

	"notional/analysis"
	"notional/analysis/internal/lazy"
	"notional/analysis/python/resolve"
	"notional/analysis/source"
)

// prompted matches the lines of one doctest statement, and prompt the start of each.
var (
	prompted = lazy.Pattern(`(?m)^[ \t]*>>> .*(?:\n[ \t]*\.\.\.(?: .*|\r?$))*`)
	prompt   = lazy.Pattern(`(?m)^[ \t]*(?:>>>|\.\.\.) ?`)
)

func analyze(path, text string) *File {
	file := source.New(path, text)
	module, resolution, errs := resolve.Compile(file)
	result := &analysis.Result{File: file, Root: resolution.Root, References: resolution.References}
	f := New(result, module, resolution, len(errs) > 0)
	result.Details = f
	return f
}

// readExamples makes a file of the doctest in each docstring, so that a search finds the names there too.
// All else is blanked, which keeps the offsets; a form feed ends each prompt, as indentation is counted from there.
func (f *File) readExamples() []*File {
	var examples []*File
	for _, span := range f.index().docstrings {
		literal := f.source.Slice(span)
		body := strings.TrimLeft(literal, "rRuU")
		if !strings.HasPrefix(body, `"""`) && !strings.HasPrefix(body, "'''") || !strings.Contains(body, ">>> ") {
			continue
		}
		body = body[3 : len(body)-3]
		code := bytes.Repeat([]byte{' '}, len(body))
		for _, at := range prompted().FindAllStringIndex(body, -1) {
			copy(code[at[0]:], prompt().ReplaceAllStringFunc(body[at[0]:at[1]], func(prefix string) string {
				return strings.Repeat(" ", len(prefix)-1) + "\f"
			})+"\n")
		}
		example := analyze(f.source.Path, string(code))
		example.host, example.shift = f, span.End-3-int32(len(body))
		examples = append(examples, example)
	}
	return examples
}
