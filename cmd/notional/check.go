package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"notional/analysis"
	"notional/analysis/source"
	"notional/internal/programs"
)

func newCheckCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "check [flags] PATH...",
		Short: "Find the mistakes in programs without running them",
		Long: "Find the mistakes in programs without running them. A PATH may be a folder.\n" +
			"The exit status is 1 if any finding is an error, and 2 if a file cannot be read.",
		Args: needs("a file or a folder"),
	}
	var options analysis.Options
	format := choiceFlag(command, "format", "how to print the findings", "text", "json")
	colors := colorFlag(command)
	command.Flags().StringVar(&options.Subset, "subset", "", "also report what lies outside a subset: simplipy")
	command.Flags().StringSliceVar(&options.Disabled, "disable", nil, "leave out these `codes`, separated by commas")
	command.RunE = func(command *cobra.Command, paths []string) error {
		if err := programs.CheckSubset(options.Subset); err != nil {
			return err
		}
		for _, code := range options.Disabled {
			if _, err := explanationsOf(code); err != nil {
				return err
			}
		}
		var found tally
		palette := colors()
		err := reportOnEach(command, paths, func(program program, output *bytes.Buffer) {
			diagnostics := program.diagnostics(options)
			found.add(diagnostics)
			if *format == "json" {
				writeDiagnosticsJSON(output, program.file, diagnostics)
			} else {
				writeDiagnostics(output, palette, program.file, diagnostics)
			}
		})
		if *format == "text" && (err == nil || found.files > 0) {
			fmt.Fprintln(command.OutOrStdout(), found.summary())
		}
		if err == nil && found.errors > 0 {
			return statusFailed
		}
		return err
	}
	return command
}

func (p program) diagnostics(options analysis.Options) []analysis.Diagnostic {
	result := p.language.Analyze(p.file, options)
	result.Recycle()
	diagnostics := result.Diagnostics
	if p.misread != nil {
		diagnostics = slices.Concat([]analysis.Diagnostic{*p.misread}, diagnostics)
	}
	return options.Enabled(diagnostics)
}

type diagnosticJSON struct {
	Path      string            `json:"path"`
	Line      int               `json:"line"`
	Column    int               `json:"column"`
	EndLine   int               `json:"endLine"`
	EndColumn int               `json:"endColumn"`
	Severity  analysis.Severity `json:"severity"`
	Code      string            `json:"code"`
	Message   string            `json:"message"`
	Raises    string            `json:"raises,omitempty"`
}

func writeDiagnosticsJSON(output *bytes.Buffer, file *source.File, diagnostics []analysis.Diagnostic) {
	cursor := file.Cursor(source.UTF32)
	for _, d := range diagnostics {
		start, end := cursor.Position(d.Span.Start), cursor.Position(d.Span.End)
		writeJSON(output, diagnosticJSON{
			file.Path, start.Line, start.Column, end.Line, end.Column, d.Severity, d.Code, d.Message, d.Raises,
		})
	}
}

// tally counts the findings of files checked in parallel.
type tally struct {
	mutex                          sync.Mutex
	files, errors, warnings, hints int
}

func (t *tally) add(diagnostics []analysis.Diagnostic) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.files++
	for _, diagnostic := range diagnostics {
		switch diagnostic.Severity {
		case analysis.Error:
			t.errors++
		case analysis.Warning:
			t.warnings++
		case analysis.Hint:
			t.hints++
		}
	}
}

func (t *tally) summary() string {
	if t.files == 0 {
		return "No programs found: their names must end in " + strings.Join(frontEnds.Extensions(), ", ") + "."
	}
	var parts []string
	for _, part := range []struct {
		count int
		noun  string
	}{{t.errors, "error"}, {t.warnings, "warning"}, {t.hints, "hint"}} {
		if part.count > 0 {
			parts = append(parts, counted(part.count, part.noun))
		}
	}
	if len(parts) == 0 {
		return "No problems in " + counted(t.files, "file") + "."
	}
	return strings.Join(parts, ", ") + " in " + counted(t.files, "file") + ". `notional explain CODE` says more."
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}
