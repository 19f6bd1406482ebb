package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/trace"
)

// mostDiagramSteps bounds what a diagram must remember.
const mostDiagramSteps = 10_000

func newTraceCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "trace [flags] FILE [ARG...]",
		Short: "Show the state (e, h, k) after each step of a run, or the execution diagram",
		Args:  needs("a file"),
	}
	settings := runFlags(command)
	format := choiceFlag(command, "format", "diagram and svg give the execution diagram", "text", "json", "diagram", "svg")
	command.RunE = func(command *cobra.Command, args []string) error {
		system := settings.newHost(command, args[0], io.Discard, command.ErrOrStderr())
		defer system.Flush()
		output := bufio.NewWriter(command.OutOrStdout())
		m, loaded, err := settings.load(flushing{system, output}, args[0], args[1:])
		if err != nil {
			return err
		}
		guard := new(supervisor)
		guard.watch(m, system)
		guard.arrive()
		defer guard.leave()
		writer := &traceWriter{output: output, format: *format, machine: m, file: loaded.Main().Code.File}
		recorder := trace.Record(m, loaded, writer.add)
		result, err := runMain(m, loaded)
		var status error
		recorder.Finish(err, func() { status = finish(m, loaded, result, err) })
		switch *format {
		case "diagram":
			fmt.Fprint(output, writer.diagram.Text())
		case "svg":
			fmt.Fprint(output, writer.diagram.SVG())
		}
		if err := output.Flush(); err != nil {
			return err
		}
		return status
	}
	return command
}

// flushing shows the trace so far before the program waits for input.
type flushing struct {
	vm.Host
	output *bufio.Writer
}

func (f flushing) ReadLine() (string, error) {
	_ = f.output.Flush() // the last Flush returns the error
	return f.Host.ReadLine()
}

type traceWriter struct {
	output  *bufio.Writer
	format  string
	machine *vm.Machine
	file    *source.File
	diagram trace.Diagram
	from    trace.Context // where the next step starts
}

func (w *traceWriter) add(state *trace.State) error {
	switch w.format {
	case "json":
		line, _ := state.MarshalJSON() // it never fails
		fmt.Fprintf(w.output, "%s\n", line)
	case "text":
		fmt.Fprintf(w.output, "step %d  %s\n", state.Step, w.heading(state))
		for _, line := range state.Lines() {
			fmt.Fprintln(w.output, "   ", printable(line))
		}
		w.from = state.K[0]
	default:
		if w.diagram.Add(state); state.Step == mostDiagramSteps {
			return w.machine.Abort("stopped at the limit of %d steps for an execution diagram", mostDiagramSteps)
		}
	}
	return nil
}

// heading names the statement that a step ran.
func (w *traceWriter) heading(state *trace.State) string {
	if state.Step == 0 {
		return "start"
	} else if w.from.Path != "" {
		return fmt.Sprintf("line %d of %s", w.from.Line, printable(w.from.Path))
	}
	return fmt.Sprintf("line %d: %s", w.from.Line, printable(strings.TrimSpace(w.file.LineText(w.from.Line))))
}
