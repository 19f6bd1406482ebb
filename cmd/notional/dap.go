package main

import (
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"notional/dap"
	"notional/vm"
	"notional/vm/host"
)

func newDAPCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "dap",
		Short: "Serve an editor as a debug adapter, on standard input and output",
		Args:  cobra.NoArgs,
	}
	newLogger := serverFlags(command)
	// The adapter has the editor run this in its terminal, for the program's input and output.
	terminal := command.Flags().String("terminal", "", "")
	_ = command.Flags().MarkHidden("terminal")
	command.RunE = func(*cobra.Command, []string) error {
		if *terminal != "" {
			clearScreen() // of the long command line that the editor typed
			return dap.Relay(*terminal, os.Stdin, os.Stdout)
		}
		host.PaceCollector()
		config := dap.Config{Load: loadForDebugging, Graph: graphOf, Log: newLogger()}
		if self, err := os.Executable(); err == nil {
			config.Relay = []string{self, "dap", "--terminal"}
		}
		return dap.Serve(os.Stdin, os.Stdout, config)
	}
	return command
}

func loadForDebugging(system vm.Host, path string, options vm.Options) (*vm.Machine, vm.Program, error) {
	m, loaded, err := (&runSettings{subset: options.Subset}).load(system, path, options.Args)
	if err == statusFailed {
		err = dap.ErrRefused
	}
	return m, loaded, err
}

// clearScreen leaves Windows alone, where a console may print escape sequences as they are.
func clearScreen() {
	if obeysEscapes() && runtime.GOOS != "windows" {
		_, _ = os.Stdout.WriteString("\x1b[H\x1b[2J\x1b[3J") // left in the scrollback, VS Code would pin it over the prompt
	}
}
