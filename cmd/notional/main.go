// Command notional is a language server, a debug adapter and a set of
// commands that show what a program means and what it does.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// version is set by the linker for a release.
var version string

// exitStatus is the error of a command that has already said what went wrong.
type exitStatus int

const (
	statusFailed    exitStatus = 1 // the program has an error
	statusWrongCall exitStatus = 2 // or an input cannot be read
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	defer func() {
		if fault := recover(); fault != nil {
			fmt.Fprintln(os.Stderr, "notional: stopped by a fault in notional itself:", fault)
			os.Exit(int(statusFailed))
		}
	}()
	err := newRootCommand().Execute()
	if status, ok := errors.AsType[exitStatus](err); ok {
		os.Exit(int(status))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "notional:", strings.TrimSpace(err.Error()))
		os.Exit(int(statusWrongCall))
	}
}

func newRootCommand() *cobra.Command {
	cobra.MousetrapHelpText = "" // an editor on Windows may start the servers through Explorer
	root := &cobra.Command{
		Use:           "notional",
		Short:         "See what a program means and what it does",
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(command *cobra.Command, _ []string) error {
			command.PrintErr(command.UsageString())
			return statusWrongCall
		},
	}
	root.SetFlagErrorFunc(wrongCall)
	root.AddCommand(
		newCFGCommand(),
		newCheckCommand(),
		newDAPCommand(),
		newExplainCommand(),
		newLowerCommand(),
		newLSPCommand(),
		newRunCommand(),
		newScopesCommand(),
		newViewCommand(),
		newSimplifyCommand(),
		newTraceCommand(),
		newUnparseCommand(),
	)
	return root
}

func currentVersion() string {
	if version != "" {
		return version
	}
	if build, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(build.Main.Version, "v") {
		return build.Main.Version[1:]
	}
	return "0.0.0-dev"
}

// wrongCall adds to a complaint the right way to call the command.
func wrongCall(command *cobra.Command, err error) error {
	return fmt.Errorf("%w\nusage: %s", err, command.UseLine())
}

// needs asks for at least one argument, and names what is missing.
func needs(what string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) == 0 {
			return wrongCall(command, fmt.Errorf("%s needs %s", command.Name(), what))
		}
		return nil
	}
}

// choice is a flag that takes one of a few words.
type choice struct {
	value string
	words []string
}

// choiceFlag adds a flag whose default is the first of its words.
func choiceFlag(command *cobra.Command, name, usage string, words ...string) *string {
	flag := &choice{words[0], words}
	command.Flags().Var(flag, name, usage)
	return &flag.value
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return strings.Join(c.words, "|") }

func (c *choice) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("choose from %s", strings.Join(c.words, ", "))
	}
	c.value = word
	return nil
}
