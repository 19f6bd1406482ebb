package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"notional/analysis"
	"notional/analysis/cfg"
)

func newCFGCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "cfg [flags] FILE",
		Short: "Show a program's lexical blocks, control transfer functions and control flow graph",
		Args:  cobra.MatchAll(needs("a file"), cobra.MaximumNArgs(1)),
	}
	format := choiceFlag(command, "format", "how to show it", "table", "json", "dot", "svg")
	command.RunE = func(command *cobra.Command, args []string) error {
		result, err := analyzeWellFormed(command, args[0])
		if err != nil {
			return err
		}
		var output bytes.Buffer
		graph, err := cfg.Of(result)
		if errors.Is(err, analysis.ErrStatic) {
			return refuse(command, result, slices.DeleteFunc(slices.Clone(result.Diagnostics), func(d analysis.Diagnostic) bool { return d.Severity != analysis.Error }))
		} else if err == nil {
			err = writeGraph(&output, graph, *format)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", printable(args[0]), err)
		}
		_, err = output.WriteTo(command.OutOrStdout())
		return err
	}
	return command
}

func writeGraph(output *bytes.Buffer, graph *cfg.Graph, format string) error {
	switch format {
	case "json":
		writeJSON(output, graph.Summary())
	case "dot":
		output.WriteString(graph.DOT())
	case "svg":
		drawing, err := graph.SVG()
		output.WriteString(drawing)
		return err
	default:
		output.WriteString(graph.Table())
	}
	return nil
}

// analyzeWellFormed analyses a file, or reports its syntax errors.
func analyzeWellFormed(command *cobra.Command, path string) (*analysis.Result, error) {
	read, err := readProgram(path)
	if err != nil {
		return nil, err
	}
	result := read.language.Analyze(read.file, analysis.Options{})
	errs := slices.DeleteFunc(slices.Clone(result.Diagnostics), func(d analysis.Diagnostic) bool { return d.Raises != "SyntaxError" && d.Code != "syntax-error" })
	if read.misread != nil {
		errs = []analysis.Diagnostic{*read.misread}
	}
	return result, refuse(command, result, errs)
}

// refuse prints diagnostics as errors, and fails if there are any.
func refuse(command *cobra.Command, result *analysis.Result, diagnostics []analysis.Diagnostic) error {
	if len(diagnostics) == 0 {
		return nil
	}
	var report bytes.Buffer
	writeDiagnostics(&report, false, result.File, diagnostics)
	command.PrintErr(report.String())
	return statusFailed
}
