package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"notional/lsp"
)

func newLSPCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor as a language server, on standard input and output",
		Args:  cobra.NoArgs,
	}
	newLogger := serverFlags(command)
	// VS Code's client adds this flag. The server ends with its input anyway.
	command.Flags().Int("clientProcessId", 0, "")
	_ = command.Flags().MarkHidden("clientProcessId")
	command.RunE = func(*cobra.Command, []string) error {
		err := lsp.Serve(os.Stdin, os.Stdout, lsp.Config{Languages: frontEnds, Version: currentVersion(), Log: newLogger()})
		if errors.Is(err, lsp.ErrNoShutdown) {
			return statusFailed
		}
		return err
	}
	return command
}

// serverFlags adds the flags of a protocol server. Call its result once they are parsed.
func serverFlags(command *cobra.Command) func() *zap.Logger {
	command.Flags().Bool("stdio", true, "accepted for editors that pass it; there is no other transport")
	verbose := command.Flags().Bool("verbose", false, "log every message on standard error, not only the faults")
	return func() *zap.Logger {
		level := zapcore.WarnLevel
		if *verbose {
			level = zapcore.DebugLevel
		}
		encoder := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
		return zap.New(zapcore.NewCore(encoder, zapcore.Lock(os.Stderr), level))
	}
}
