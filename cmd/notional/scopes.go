package main

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"notional/analysis"
)

func newScopesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "scopes [flags] PATH...",
		Short: "Show the lexical blocks of programs and how each name resolves",
		Args:  needs("a file or a folder"),
	}
	format := choiceFlag(command, "format", "how to print the blocks", "text", "json")
	colors := colorFlag(command)
	command.RunE = func(command *cobra.Command, paths []string) error {
		palette := colors()
		return reportOnEach(command, paths, func(program program, output *bytes.Buffer) {
			result := program.language.Analyze(program.file, analysis.Options{})
			defer result.Recycle()
			if *format == "json" {
				writeJSON(output, struct {
					Path  string    `json:"path"`
					Scope scopeJSON `json:"scope"`
				}{program.file.Path, scopeToJSON(result.Root)})
				return
			}
			fmt.Fprintln(output, palette.paint(bold, printable(program.file.Path)))
			writeScope(output, palette, result, result.Root, "")
			writeUnparsed(output, program, result)
			fmt.Fprintln(output)
		})
	}
	return command
}

type scopeJSON struct {
	Kind     analysis.ScopeKind        `json:"kind"`
	Name     string                    `json:"name"`
	Line     int                       `json:"line"`
	Names    map[string]analysis.Class `json:"names"`
	Children []scopeJSON               `json:"children"`
}

func scopeToJSON(scope *analysis.Scope) scopeJSON {
	converted := scopeJSON{scope.Kind, scope.Name, scope.Line,
		make(map[string]analysis.Class, len(scope.Uses)), make([]scopeJSON, len(scope.Children))}
	for _, use := range scope.Uses {
		converted.Names[use.Name] = use.Class
	}
	for i, child := range scope.Children {
		converted.Children[i] = scopeToJSON(child)
	}
	return converted
}

// widestAlignedName keeps one very long name from pushing every other row aside.
const widestAlignedName = 32

func writeScope(output *bytes.Buffer, palette palette, result *analysis.Result, scope *analysis.Scope, indent string) {
	heading := string(scope.Kind)
	if scope.Kind != analysis.ModuleScope {
		heading = fmt.Sprintf("%s %s, line %d", scope.Kind, printable(scope.Name), scope.Line)
	}
	fmt.Fprintln(output, indent+palette.paint(blue, heading))
	indent += "  "
	column := 0
	for _, use := range scope.Uses {
		column = max(column, min(cells(use.Name), widestAlignedName))
	}
	for _, use := range scope.Uses {
		name := printable(use.Name)
		row := fmt.Sprintf("%s%s%*s  %-9s  %s", indent, name, max(0, column-cells(name)), "", use.Class, remark(result, use))
		fmt.Fprintln(output, strings.TrimRight(row, " "))
	}
	for _, child := range scope.Children {
		writeScope(output, palette, result, child, indent)
	}
}

// remark says what the class of a name leaves unsaid.
func remark(result *analysis.Result, use *analysis.Use) string {
	variable := use.Variable
	switch use.Class {
	case analysis.Enclosing, analysis.Nonlocal:
		return "belongs to " + printable(variable.Owner.Title())
	case analysis.Module:
		if classifier, ok := result.Details.(analysis.Classifier); ok {
			if _, builtin := classifier.Classify(variable); builtin {
				return "builtin"
			}
		}
	case analysis.Local:
		var remarks []string
		if variable.Parameter {
			remarks = append(remarks, "parameter")
		}
		if variable.Captured {
			remarks = append(remarks, "captured")
		}
		return strings.Join(remarks, ", ")
	}
	return ""
}

// writeUnparsed warns that the blocks of a broken program are a best guess.
func writeUnparsed(output *bytes.Buffer, program program, result *analysis.Result) {
	for _, diagnostic := range result.Diagnostics {
		if diagnostic.Raises == "SyntaxError" {
			fmt.Fprintf(output, "Line %d does not compile, so this may be incomplete: %s\n",
				program.file.Line(diagnostic.Span.Start), printable(diagnostic.Message))
			return
		}
	}
}
