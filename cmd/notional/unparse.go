package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"notional/analysis"
	"notional/analysis/aring"
	"notional/analysis/aring/syntax"
)

func newUnparseCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "unparse FILE",
		Short: "Write an Å program back from its tree, to show how it was understood",
		Args:  cobra.MatchAll(needs("a file"), cobra.MaximumNArgs(1)),
		RunE: func(command *cobra.Command, args []string) error {
			read, err := readProgram(args[0])
			if err != nil {
				return err
			} else if read.language != (aring.FrontEnd{}) {
				return fmt.Errorf("%s: unparse is for Å programs, whose names end in .aa", printable(args[0]))
			}
			tree := syntax.Parse(read.file)
			problems := tree.Errors
			if read.misread != nil {
				problems = []analysis.Diagnostic{*read.misread}
			}
			if len(problems) > 0 {
				return refuse(command, &analysis.Result{File: read.file}, problems)
			}
			_, err = fmt.Fprint(command.OutOrStdout(), syntax.Unparse(tree.Root))
			return err
		},
	}
}
