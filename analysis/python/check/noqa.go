package check

import (
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/internal/lazy"
)

// aliases are the codes that pyflakes, ruff and pylint have for the same findings.
var aliases = map[string][]string{
	"F821": {undefinedName, missingImport, missingSelf, hiddenClassVariable, usedBeforeAssignment, possiblyUnbound, deletedName, calledTooEarly},
	"F823": {usedBeforeAssignment}, "F401": {unusedImport}, "F841": {unusedVariable, shadowingAssignment}, "F824": {needlessDeclaration},
	"B006": {mutableDefault}, "B023": {loopVariableCaptured}, "A001": {shadowedBuiltin},
	"W605": {suspiciousSyntax}, "F631": {suspiciousSyntax}, "F632": {suspiciousSyntax},
	"PLW0602": {needlessDeclaration}, "PLW0604": {needlessDeclaration}, "PLW0101": {unreachableCode},
}

// noqa matches `# noqa`, `# noqa: code, code`, and the same after `notional:` for a whole file.
var noqa = lazy.Pattern(`#\s*(notional:\s*)?(?i:noqa)\b(?:\s*:\s*([\w-]+(?:[\s,]+[\w-]+)*))?`)

const wholeFile = 0

// mayBeNoqa first looks for a letter that few comments have.
func mayBeNoqa(comment string) bool {
	return strings.IndexByte(comment, 'q') >= 0 && strings.Contains(comment, "noqa") ||
		strings.IndexByte(comment, 'Q') >= 0 && (strings.Contains(comment, "NOQA") || strings.Contains(comment, "NoQA"))
}

func (c *checker) withoutSilenced(diagnostics []analysis.Diagnostic) []analysis.Diagnostic {
	if len(diagnostics) == 0 {
		return nil
	}
	silenced := map[int]map[string]bool{} // the codes by line; an empty one stands for all
	for _, comment := range c.module.Comments {
		text := c.file.Slice(comment)
		if !mayBeNoqa(text) {
			continue
		}
		for _, match := range noqa().FindAllStringSubmatch(text, -1) {
			line := c.line(comment)
			if match[1] != "" {
				line = wholeFile
			}
			if silenced[line] == nil {
				silenced[line] = map[string]bool{}
			}
			for _, word := range strings.Split(strings.Join(strings.Fields(strings.ReplaceAll(match[2], ",", " ")), ","), ",") {
				silenced[line][word] = true
				for _, code := range aliases[word] {
					silenced[line][code] = true
				}
			}
		}
	}
	if len(silenced) == 0 {
		return diagnostics
	}
	return slices.DeleteFunc(diagnostics, func(d analysis.Diagnostic) bool {
		lines := [...]int{wholeFile, c.line(d.Span), c.file.Line(d.Span.End), c.importLines[d.Span.Start]}
		return slices.ContainsFunc(lines[:], func(line int) bool { return silenced[line][""] || silenced[line][d.Code] })
	})
}
