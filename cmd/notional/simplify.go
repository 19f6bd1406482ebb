package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"notional/analysis"
)

// simplifier is the Details of a language that can be rewritten into the SimpliPy subset.
type simplifier interface {
	Simplify() (text string, refusals []analysis.Diagnostic)
}

func newSimplifyCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "simplify FILE",
		Short: "Print a Python program rewritten in the SimpliPy subset",
		Args:  cobra.MatchAll(needs("a file"), cobra.MaximumNArgs(1)),
		RunE: func(command *cobra.Command, args []string) error {
			result, err := analyzeWellFormed(command, args[0])
			if err != nil {
				return err
			}
			program, ok := result.Details.(simplifier)
			if !ok {
				return fmt.Errorf("%s: only Python can be simplified", printable(args[0]))
			}
			text, refusals := program.Simplify()
			if len(refusals) > 0 {
				return refuse(command, result, refusals)
			}
			_, err = fmt.Fprint(command.OutOrStdout(), text)
			return err
		},
	}
}
