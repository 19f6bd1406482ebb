package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os/signal"
	"path/filepath"
	"sync/atomic"
	"syscall"

	"github.com/spf13/cobra"

	"notional/internal/programs"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/micro"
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
		signal.Ignore(syscall.SIGPIPE) // so that a closed pipe ends the run with the program's files saved
		guard := new(supervisor)
		stdout := &checkedOutput{Writer: guard.alertedBy(command.OutOrStdout())}
		system := settings.newHost(command, args[0], stdout, guard.alertedBy(command.ErrOrStderr()))
		defer system.Flush()
		m, loaded, err := settings.load(system, args[0], args[1:])
		if err != nil {
			return err
		}
		guard.watch(m, system)
		defer guard.leave()
		stdout.machine.Store(m)
		status := runToEnd(m, loaded)
		guard.stayAway()
		if system.Flush(); stdout.failure != nil && status == nil {
			return finish(m, loaded, vm.Value{}, stdout.failure)
		}
		return status
	}
	return command
}

// checkedOutput stops a run whose output is being lost, as to a full disk or a closed pipe.
type checkedOutput struct {
	io.Writer
	machine atomic.Pointer[vm.Machine]
	failure *vm.Abort
}

func (o *checkedOutput) Write(data []byte) (int, error) {
	written, err := o.Writer.Write(data)
	if m := o.machine.Load(); err != nil && o.failure == nil && m != nil {
		o.failure = &vm.Abort{Reason: fmt.Sprint("the output cannot be written: ", cmp.Or(errors.Unwrap(err), err))}
		m.Interrupt(o.failure)
	}
	return written, err
}

// runSettings are the flags of the commands that run a program.
type runSettings struct {
	engine    *string
	subset    string
	maxSteps  int64
	maxMemory byteSize
	sandbox   bool
}

func runFlags(command *cobra.Command) *runSettings {
	settings := &runSettings{maxMemory: host.DefaultMaxMemory}
	command.Flags().StringVar(&settings.subset, "subset", "", "refuse what lies outside a subset: simplipy")
	command.Flags().Int64Var(&settings.maxSteps, "max-steps", 0, "stop after `N` labels (default: no limit)")
	command.Flags().Var(&settings.maxMemory, "max-memory", "the most that the program may hold, such as 200M or 4G")
	command.Flags().BoolVar(&settings.sandbox, "sandbox", false, "read only in the program's folder, and keep writes in memory")
	settings.engine = choiceFlag(command, "engine", "micro runs the published rules one command at a time", "fast", "micro")
	return settings
}

func (s *runSettings) newHost(command *cobra.Command, path string, stdout, stderr io.Writer) *host.System {
	options := host.Options{Stdin: command.InOrStdin(), Stdout: stdout, Stderr: stderr}
	if s.sandbox {
		options.Sandbox = filepath.Dir(path)
	}
	return host.New(options)
}

// byteSize is a flag that takes a number of bytes.
type byteSize int64

func (b *byteSize) String() string { return fmt.Sprintf("%dM", *b>>20) }
func (*byteSize) Type() string     { return "SIZE" }

func (b *byteSize) Set(text string) error {
	size, err := host.ParseSize(text)
	*b = byteSize(size)
	return err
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
		system.Write(vm.Stderr, fmt.Sprintf("%s:%d: %s: %s\n", printable(path), read.file.Line(problem.Span.Start), cmp.Or(problem.Raises, "error"), problem.Message))
		return nil, nil, statusFailed
	}
	m := vm.New(system)
	if s.engine != nil && *s.engine == "micro" {
		m.Engine = new(micro.Engine)
	}
	if s.maxSteps > 0 {
		m.MaxSteps = s.maxSteps
	}
	if s.maxMemory > 0 {
		m.MaxMemory = int64(s.maxMemory)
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
	result, err := runMain(m, loaded)
	return finish(m, loaded, result, err)
}

func runMain(m *vm.Machine, loaded vm.Program) (vm.Value, error) {
	if err := m.Start(loaded.Main()); err != nil {
		return vm.Value{}, err
	}
	return m.Run()
}

// finish reports how a run ended.
func finish(m *vm.Machine, loaded vm.Program, result vm.Value, err error) error {
	if abort, aborted := errors.AsType[*vm.Abort](err); aborted {
		place := "notional"
		if abort.File != "" {
			place = fmt.Sprintf("%s:%d", printable(abort.File), abort.Line)
		}
		m.Host.Write(vm.Stderr, place+": "+abort.Reason+"\n")
		return statusFailed
	}
	if status := loaded.Finish(result, err); status != 0 {
		return exitStatus(status)
	}
	return nil
}
