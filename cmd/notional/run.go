package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"notional/internal/programs"
	"notional/vm"
	"notional/vm/host"
)

func newRunCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "run [flags] FILE [ARG...]",
		Short: "Run a program",
		Long:  "Run a program. Its output and exit status are the language's own.",
		Args:  needs("a file"),
	}
	command.Flags().SetInterspersed(false) // what follows the file is the program's
	settings := runFlags(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		system := host.New(host.Options{Stdin: command.InOrStdin(), Stdout: command.OutOrStdout(), Stderr: command.ErrOrStderr()})
		defer system.Flush()
		m, loaded, err := settings.load(system, args[0], args[1:])
		if err != nil {
			return err
		}
		return runToEnd(m, loaded)
	}
	return command
}

// runSettings are the flags of the commands that run a program.
type runSettings struct {
	subset   string
	maxSteps int64
}

func runFlags(command *cobra.Command) *runSettings {
	settings := &runSettings{}
	command.Flags().StringVar(&settings.subset, "subset", "", "refuse what lies outside a subset: simplipy")
	command.Flags().Int64Var(&settings.maxSteps, "max-steps", 0, "stop after `N` labels (default: no limit)")
	return settings
}

// load readies a machine. A program that its language refuses is reported through the host.
func (s *runSettings) load(system vm.Host, path string, args []string) (*vm.Machine, vm.Program, error) {
	if err := programs.CheckSubset(s.subset); err != nil {
		return nil, nil, err
	}
	if s.maxSteps < 0 {
		return nil, nil, errors.New("--max-steps cannot be negative")
	}
	read, err := readProgram(path)
	if err != nil {
		return nil, nil, err
	}
	if problem := read.misread; problem != nil {
		system.Write(vm.Stderr, fmt.Sprintf("%s:%d: %s\n", printable(path), read.file.Line(problem.Span.Start), problem.Message))
		return nil, nil, statusFailed
	}
	m := vm.New(system)
	if s.maxSteps > 0 {
		m.MaxSteps = s.maxSteps
	}
	loaded, err := runtimes[read.language.Name()].Load(m, read.file, vm.Options{Args: args, Subset: s.subset})
	if err != nil {
		system.Write(vm.Stderr, err.Error()+"\n")
		return nil, nil, statusFailed
	}
	return m, loaded, nil
}

// runToEnd returns nil or an exitStatus.
func runToEnd(m *vm.Machine, loaded vm.Program) error {
	var result vm.Value
	err := m.Start(loaded.Main())
	if err == nil {
		result, err = m.Run()
	}
	if abort, aborted := errors.AsType[*vm.Abort](err); aborted {
		m.Host.Write(vm.Stderr, fmt.Sprintf("%s:%d: %s\n", printable(abort.File), abort.Line, abort.Reason))
		return statusFailed
	}
	if status := loaded.Finish(result, err); status != 0 {
		return exitStatus(status)
	}
	return nil
}
