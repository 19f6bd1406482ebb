// Package check foresees how a Python program fails, and explains it to a beginner.
//
// One walk over the tree (builder) describes every function to package flow and
// notes what the simpler checks need. Flow finds the reads that can meet no
// value, asking the reasoner here what Python's tests and assignments imply.
//
// An error or a warning always names the exception that it foresees. Whatever
// can be said of a program that runs without one is a hint.
package check

import (
	"cmp"
	"fmt"
	"slices"

	"notional/analysis"
	"notional/analysis/python/resolve"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

type checker struct {
	*resolve.Resolution
	*tables
	file   *source.File
	module *syntax.Module

	sharedDefaults      []sharedDefault
	guardedLiterals     map[int32]bool // by offset, the literals that are called or indexed where a TypeError is handled
	importLines         map[int32]int  // by the offset of an unused import, the line where its statement starts
	multipleInheritance bool
	quoted              map[string]bool

	opaque   opacity
	damage   damage
	spelling spellingState
}

// Run checks a module. It accepts a tree recovered from the given compile
// errors, and then keeps quiet about whatever they may have caused. The result
// is in source order, and holds neither those errors nor what `# noqa` switches off.
func Run(file *source.File, module *syntax.Module, resolution *resolve.Resolution, errors []*syntax.Error) []analysis.Diagnostic {
	c := &checker{
		Resolution: resolution, tables: tablesFor(file, resolution), file: file, module: module,
		importLines: map[int32]int{}, guardedLiterals: map[int32]bool{},
	}
	c.listVariables()
	c.listBinders(module.Body, nil)
	c.assessDamage(errors)
	c.build()
	c.shareChanges()
	c.confineMethods()
	for _, finding := range c.program.Analyze(newReasoner(c)) {
		c.reportFinding(finding)
	}
	c.checkUnevaluatedNames()
	if len(errors) == 0 {
		c.checkArguments()
		c.reportSyntaxWarnings()
		c.checkVariables()
	}
	slices.SortStableFunc(c.diagnostics, func(a, b analysis.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	// Two checks can find the same fault.
	distinct := slices.CompactFunc(c.diagnostics, func(a, b analysis.Diagnostic) bool { return a.Span == b.Span && a.Code == b.Code })
	diagnostics := slices.Clone(c.withoutSilenced(distinct))
	c.release()
	return diagnostics
}

// report adds a diagnostic. The result is valid until the next one.
func (c *checker) report(span source.Span, severity analysis.Severity, code, format string, arguments ...any) *analysis.Diagnostic {
	c.diagnostics = append(c.diagnostics, analysis.Diagnostic{
		Span: span, Severity: severity, Code: code, Message: fmt.Sprintf(format, arguments...),
	})
	return &c.diagnostics[len(c.diagnostics)-1]
}

// foresee names the exception, unless the diagnostic is only a hint.
func foresee(d *analysis.Diagnostic, exception string) {
	if d.Severity != analysis.Hint {
		d.Raises = exception
	}
}

func relate(d *analysis.Diagnostic, span source.Span, format string, arguments ...any) {
	d.Related = append(d.Related, analysis.Related{Span: span, Message: fmt.Sprintf(format, arguments...)})
}

func offer(d *analysis.Diagnostic, title string, edits ...analysis.Edit) {
	d.Fixes = append(d.Fixes, analysis.Fix{Title: title, Edits: edits})
}

func (c *checker) line(span source.Span) int { return c.file.Line(span.Start) }

func within(inner, outer source.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}
