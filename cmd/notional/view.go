package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"notional/analysis"
	"notional/analysis/source"
	"notional/internal/page"
	"notional/vm"
	"notional/vm/debug"
	"notional/vm/host"
)

type viewSettings struct {
	*runSettings
	stepping *string
	output   string
	keep     int
	port     int
	noOpen   bool
}

func newViewCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "view [flags] FILE [ARG...]",
		Short: "Step through a program on the machine page",
		Long:  "Open the machine page in a browser, or save it with the run as one file.",
		Args:  needs("a file"),
	}
	settings := viewSettings{runSettings: runFlags(command)}
	flags := command.Flags()
	_ = flags.MarkHidden("engine") // the step size chooses it
	settings.stepping = choiceFlag(command, "stepping", "the size of a step", "line", "expression", "label", "microcode")
	flags.StringVarP(&settings.output, "output", "o", "", "save the page and the run as `PAGE.html`; standard input feeds the program")
	flags.IntVar(&settings.keep, "keep", page.DefaultSteps, "save at most `N` steps")
	flags.IntVar(&settings.port, "port", 0, "serve on this port of 127.0.0.1 (default: any that is free)")
	flags.BoolVar(&settings.noOpen, "no-open", false, "only print the page's address")
	command.RunE = func(command *cobra.Command, args []string) error {
		size, err := debug.ParseSize(*settings.stepping)
		if err != nil {
			return err
		} else if settings.output != "" {
			return settings.save(command, args, size)
		}
		return settings.serve(command, args, size)
	}
	return command
}

// ready loads a program whose output goes to the page alone.
func (s *viewSettings) ready(command *cobra.Command, args []string, stdin io.Reader) (*vm.Machine, vm.Program, *host.System, error) {
	complaints := &gate{command.ErrOrStderr()}
	options := host.Options{Stdin: stdin, Stderr: complaints}
	if s.sandbox {
		options.Sandbox = filepath.Dir(args[0])
	}
	system := host.New(options)
	m, loaded, err := s.load(system, args[0], args[1:])
	system.Flush()
	complaints.Writer = io.Discard
	return m, loaded, system, err
}

// gate is a writer that can be pointed elsewhere.
type gate struct{ io.Writer }

func limitMemory(m *vm.Machine, session *debug.Session) (release func()) {
	limit := m.MaxMemory
	return host.OnMemoryLimit(limit, session.HistorySize, func() {
		session.Halt(fmt.Sprintf("MemoryError: stopped at the memory limit of %d MiB (--max-memory)", limit>>20))
	})
}

func (s *viewSettings) save(command *cobra.Command, args []string, size debug.Size) error {
	const mostKept = 1_000_000
	if s.keep < 1 || s.keep > mostKept {
		return fmt.Errorf("--keep must be from 1 to %d", mostKept)
	}
	if program, err := os.Stat(args[0]); err == nil {
		if output, err := os.Stat(s.output); err == nil && os.SameFile(program, output) {
			return errors.New("--output would overwrite the program")
		}
	}
	stdin := &patientInput{command: command}
	m, loaded, system, err := s.ready(command, args, stdin)
	if err != nil {
		return err
	}
	defer system.Flush()
	session, err := page.NewSession(m, loaded, nil)
	if err != nil {
		return err
	}
	defer session.Close()
	defer limitMemory(m, session)()
	stdin.timer = time.AfterFunc(longestRecording, session.Pause)
	defer stdin.timer.Stop()
	saved := page.Record(session, size, s.keep, graphOf)
	if err := os.WriteFile(s.output, []byte(saved.HTML), 0o666); err != nil {
		return err
	}
	if saved.Partial {
		command.PrintErrf("notional: the run is longer than the page, which holds its first %d steps\n", saved.Steps)
	}
	return nil
}

// longestRecording cuts short a run that mostly sleeps, or never comes to another step.
const longestRecording = 30 * time.Second

// patientInput is standard input that holds a timer back while it waits. It asks for
// what must be typed, as the program's own prompt goes to the page.
type patientInput struct {
	command *cobra.Command
	timer   *time.Timer
}

func (p *patientInput) Read(into []byte) (int, error) {
	p.timer.Stop()
	defer p.timer.Reset(longestRecording)
	if isKeyboard(p.command.InOrStdin()) {
		p.command.PrintErr("input for the program: ")
	}
	return p.command.InOrStdin().Read(into)
}

func isKeyboard(input io.Reader) bool {
	file, ok := input.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
}

func (s *viewSettings) serve(command *cobra.Command, args []string, size debug.Size) error {
	keyboard := page.NewKeyboard()
	m, loaded, system, err := s.ready(command, args, keyboard)
	if err != nil {
		return err
	}
	defer system.Flush()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	player, err := page.NewPlayer(m, loaded, keyboard, size, graphOf)
	if err != nil {
		return err
	}
	defer limitMemory(m, player.Session)()
	server, err := page.Serve(s.port, player.Follower, player.Order)
	if err != nil {
		return err
	}
	defer server.Close()
	fmt.Fprintln(command.OutOrStdout(), server.URL)
	if !s.noOpen && openBrowser(server.URL) != nil {
		command.PrintErrln("Open this address in a browser.")
	}
	command.PrintErrln("Press Ctrl-C to end.")
	<-interrupts
	return nil
}

func graphOf(file *source.File) (*analysis.ControlGraph, error) {
	if language := frontEnds.ForPath(file.Path); language != nil {
		if grapher, ok := language.Analyze(file, analysis.Options{}).Details.(analysis.Grapher); ok {
			return grapher.ControlGraph()
		}
	}
	return nil, nil
}

func openBrowser(url string) error {
	opener := exec.Command("xdg-open", url)
	switch runtime.GOOS {
	case "darwin":
		opener = exec.Command("open", url)
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", url)
	}
	return opener.Start()
}
