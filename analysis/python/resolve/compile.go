package resolve

import (
	"slices"
	"strings"

	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// Compile parses, validates and resolves a file. It always gives a tree and its
// resolution. If CPython would refuse the file, its error is the first.
func Compile(file *source.File) (*syntax.Module, *Resolution, []*syntax.Error) {
	module, errs, invalid := syntax.ParseAndValidate(file)
	resolution := Resolve(file, module)
	futures := 0
	for futures < len(invalid) && isUnknownFeature(invalid[futures]) {
		futures++
	}
	later := slices.Concat(invalid[:futures], resolution.Errors, invalid[futures:])
	if len(errs) > 0 {
		later = withoutEchoes(file, later, errs)
	}
	return module, resolution, append(errs, later...)
}

func isUnknownFeature(err *syntax.Error) bool {
	return strings.HasPrefix(err.Message, "future feature") || err.Message == "not a chance"
}

// withoutEchoes drops the errors that may only come of recovering from a syntax error.
func withoutEchoes(file *source.File, later, unparsed []*syntax.Error) []*syntax.Error {
	brokenLines := map[int]bool{}
	for _, err := range unparsed {
		brokenLines[file.Line(err.Span.Start)] = true
	}
	return slices.DeleteFunc(later, func(err *syntax.Error) bool {
		return brokenLines[file.Line(err.Span.Start)] || err.Code == nonlocalWithoutBinding
	})
}
