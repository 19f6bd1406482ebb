package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"notional/analysis"
)

const pageWidth = 80

func newExplainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [CODE]",
		Short: "Explain a diagnostic with an example, or list them all",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) == 0 {
				return listCodes(command.OutOrStdout())
			}
			explanations, err := explanationsOf(args[0])
			for i, explanation := range explanations {
				if i > 0 {
					fmt.Fprintln(command.OutOrStdout())
				}
				explanation.write(command.OutOrStdout())
			}
			return err
		},
	}
}

// explanation is one language's account of a code; several may share the code.
type explanation struct {
	analysis.Explanation
	language string
}

func explanationsOf(code string) ([]explanation, error) {
	var found []explanation
	var similar []string
	for _, language := range frontEnds {
		for _, known := range language.Explanations() {
			if known.Code == code {
				found = append(found, explanation{known, language.Name()})
			} else if first, _, _ := strings.Cut(code, "-"); first != "" && strings.Contains(known.Code, first) &&
				!slices.Contains(similar, known.Code) {
				similar = append(similar, known.Code)
			}
		}
	}
	switch {
	case len(found) > 0:
		return found, nil
	case len(similar) > 0:
		return nil, fmt.Errorf("unknown code %q; did you mean %s?", code, strings.Join(similar, " or "))
	}
	return nil, fmt.Errorf("unknown code %q; `notional explain` lists them all", code)
}

func listCodes(output io.Writer) error {
	table := tabwriter.NewWriter(output, 0, 0, 2, ' ', 0)
	for _, language := range frontEnds {
		fmt.Fprintf(table, "%s:\n", language.Name())
		for _, known := range language.Explanations() {
			fmt.Fprintf(table, "  %s\t%s\n", known.Code, known.Summary)
		}
	}
	return table.Flush()
}

func (e explanation) write(output io.Writer) {
	fmt.Fprintf(output, "%s (%s): %s\n\n", e.Code, e.language, e.Summary)
	for paragraph := range strings.Lines(e.Detail) {
		fmt.Fprintln(output, wrap(paragraph))
	}
	writeExample(output, "Example", e.Example)
	writeExample(output, "Fixed", e.Fixed)
}

func writeExample(output io.Writer, heading, program string) {
	if program == "" {
		return
	}
	fmt.Fprintf(output, "\n%s:\n\n", heading)
	for line := range strings.Lines(program) {
		fmt.Fprintln(output, strings.TrimRight("    "+line, " \n"))
	}
}

func wrap(paragraph string) string {
	var wrapped strings.Builder
	column := 0
	for word := range strings.FieldsSeq(paragraph) {
		if column > 0 && column+1+cells(word) > pageWidth {
			wrapped.WriteByte('\n')
			column = 0
		} else if column > 0 {
			wrapped.WriteByte(' ')
			column++
		}
		wrapped.WriteString(word)
		column += cells(word)
	}
	return wrapped.String()
}
