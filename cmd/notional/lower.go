package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"notional/vm"
	"notional/vm/host"
)

func newLowerCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "lower FILE",
		Short: "List a program's labelled clauses beside their source lines",
		Args:  cobra.MatchAll(needs("a file"), cobra.MaximumNArgs(1)),
		RunE: func(command *cobra.Command, args []string) error {
			system := host.New(host.Options{Stderr: command.ErrOrStderr()})
			defer system.Flush()
			_, loaded, err := new(runSettings).load(system, args[0], nil)
			if err != nil {
				return err
			}
			output := bufio.NewWriter(command.OutOrStdout())
			writeListing(output, loaded, loaded.Main().Code, "")
			return output.Flush()
		},
	}
}

// writeListing puts a source line, as a comment, beside the first clause of each run that comes from it.
func writeListing(output io.Writer, loaded vm.Program, code *vm.Code, indent string) {
	const clauseWidth = 48
	var shownLine int32
	for pc := range code.Clauses {
		clause := &code.Clauses[pc]
		if clause.End {
			continue
		}
		text := indent + printable(code.Describe(pc, loaded.Literal))
		if clause.Line != shownLine {
			shownLine = clause.Line
			written := printable(strings.TrimSpace(code.File.LineText(int(clause.Line))))
			text += fmt.Sprintf("%*s # %3d  %s", max(0, clauseWidth-cells(text)), "", clause.Line, written)
		}
		fmt.Fprintln(output, text)
		if clause.Body != nil {
			writeListing(output, loaded, clause.Body, indent+"  ")
			fmt.Fprintln(output, indent+"}")
		}
	}
}
