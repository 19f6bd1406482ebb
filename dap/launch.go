package dap

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/google/go-dap"

	"notional/internal/page"
	"notional/vm"
	"notional/vm/debug"
	"notional/vm/host"
)

// launchArguments are documented in docs/debugger.md.
type launchArguments struct {
	Program     string   `json:"program"`
	Args        []string `json:"args"`
	Cwd         string   `json:"cwd"`
	StopOnEntry bool     `json:"stopOnEntry"`
	StopAtEnd   bool     `json:"stopAtEnd"`
	NoDebug     bool     `json:"noDebug"`
	Stdin       *string  `json:"stdin"`
	Console     string   `json:"console"`
	Subset      string   `json:"subset"`
	Stepping    string   `json:"stepping"`
	Narrate     bool     `json:"narrate"`
	Sandbox     bool     `json:"sandbox"`
	MaxSteps    int64    `json:"maxSteps"`
	MaxMemory   byteSize `json:"maxMemory"`
	MaxHistory  byteSize `json:"maxHistory"`
}

// byteSize is a number of bytes, or a string such as "200M".
type byteSize int64

func (b *byteSize) UnmarshalJSON(raw []byte) error {
	if string(raw) == "null" {
		return nil
	}
	size, err := host.ParseSize(strings.Trim(string(raw), `"`))
	*b = byteSize(size)
	return err
}

// settle checks the arguments, and fills in what they leave open.
func (a *launchArguments) settle() (size debug.Size, err error) {
	switch {
	case a.Program == "":
		return size, errors.New(`launch needs "program": the path of the file to run`)
	case a.MaxSteps < 0:
		return size, errors.New(`"maxSteps" cannot be negative`)
	case a.Console != "" && a.Console != "internalConsole" && a.Console != "integratedTerminal" && a.Console != "externalTerminal":
		return size, fmt.Errorf("unknown console %q: choose internalConsole, integratedTerminal or externalTerminal", a.Console)
	}
	if !filepath.IsAbs(a.Program) {
		if a.Program, err = filepath.Abs(filepath.Join(a.Cwd, a.Program)); err != nil {
			return size, err
		}
	}
	if a.Cwd == "" {
		a.Cwd = filepath.Dir(a.Program)
	} else if info, err := os.Stat(a.Cwd); err != nil || !info.IsDir() {
		return size, fmt.Errorf(`"cwd" is not a folder: %s`, a.Cwd)
	}
	a.MaxMemory = cmp.Or(a.MaxMemory, host.DefaultMaxMemory)
	return debug.ParseSize(cmp.Or(a.Stepping, "line"))
}

// run is one launch or restart.
type run struct {
	session *debug.Session // nil once the program has ended, or if it was refused
	system  *host.System
	input   *input
	release func()
	timer   *time.Timer

	started, halting, ended bool
}

// remind calls attend after a while, in place of any earlier reminder.
func (r *run) remind(after time.Duration, attend func()) {
	if r.timer == nil {
		r.timer = time.AfterFunc(after, attend)
	} else {
		r.timer.Reset(after)
	}
}

func (s *server) launch(arguments *launchArguments) (any, error) {
	if s.launched != nil {
		return nil, errors.New("a program has already been launched")
	}
	return nil, s.prepare(arguments)
}

// prepare loads the program, in place of any that is loaded. If it cannot, that one stays.
func (s *server) prepare(arguments *launchArguments) error {
	size, err := arguments.settle()
	if err != nil {
		return err
	}
	next := &run{input: s.console.newInput()}
	options := host.Options{Stdin: next.input, Stdout: s.console.stream("stdout"), Stderr: s.console.stream("stderr"), Folder: arguments.Cwd}
	if arguments.Stdin != nil {
		options.Stdin = strings.NewReader(*arguments.Stdin)
	}
	if arguments.Sandbox {
		options.Sandbox = filepath.Dir(arguments.Program)
	}
	next.system = host.New(options)
	next.input.flush = next.system.Flush
	m, program, err := s.config.Load(next.system, arguments.Program, vm.Options{Args: arguments.Args, Subset: arguments.Subset})
	if err == nil {
		err = s.open(next, m, program, arguments)
	}
	if err != nil && !errors.Is(err, ErrRefused) {
		return err
	}
	s.endRun()
	if s.launched == nil || s.launched.Stepping != arguments.Stepping {
		s.size = size
	}
	s.run, s.launched, s.lastSize, s.narrating = next, arguments, s.size, s.narrating || arguments.Narrate
	s.current.Store(next.session)
	s.spell(arguments.Program)
	s.console.offer(arguments, s.client.SupportsRunInTerminalRequest)
	s.applyBreakpoints()
	s.after = s.start
	return nil
}

func (s *server) open(r *run, m *vm.Machine, program vm.Program, arguments *launchArguments) error {
	if m.MaxMemory = int64(arguments.MaxMemory); arguments.MaxSteps > 0 {
		m.MaxSteps = arguments.MaxSteps
	}
	session, err := debug.New(m, program, debug.Options{
		HistoryBytes: int64(arguments.MaxHistory), KeepInput: arguments.Stdin != nil, StopAtEnd: arguments.StopAtEnd, NoDebug: arguments.NoDebug,
		Attend: s.answerWhileMoving, Replaying: s.replaying,
		Log: func(line string) {
			r.system.Flush()
			s.say(line)
		},
	})
	if err != nil {
		return err
	}
	// An error raised at a moment that the clock chose could not be replayed, so the limit is a stop.
	r.session, r.release = session, host.OnMemoryLimit(m.MaxMemory, session.HistorySize, func() {
		session.Halt(fmt.Sprintf("MemoryError: stopped at the memory limit of %d MiB (maxMemory)", arguments.MaxMemory>>20))
	})
	return nil
}

func (s *server) configurationDone(*none) (any, error) {
	s.configured, s.after = true, s.start
	return nil, nil
}

// start runs the program once it is both launched and configured.
func (s *server) start() {
	if s.run == nil || s.run.started || !s.configured && !s.launched.NoDebug {
		return
	}
	s.run.started = true
	s.console.openAtLaunch()
	switch session := s.run.session; {
	case session == nil:
		s.exit(1)
	case s.launched.StopOnEntry && !s.launched.NoDebug:
		s.move(func() debug.Stop { return session.Enter(s.size) })
	default:
		s.move(session.Continue)
	}
}

func (s *server) restart(arguments *struct{ Arguments json.RawMessage }) (any, error) {
	if s.launched == nil {
		return nil, errors.New("no program has been launched")
	}
	again := *s.launched
	if len(arguments.Arguments) > 0 && string(arguments.Arguments) != "null" {
		again = launchArguments{}
		if err := json.Unmarshal(arguments.Arguments, &again); err != nil {
			return nil, badArguments(err)
		}
	}
	wasStopped := s.run.started
	if err := s.prepare(&again); err != nil {
		if s.run.halting && s.run.session != nil {
			s.run.halting = false
			s.stopped(s.run.session.Stop())
		}
		return nil, err
	}
	s.dropDataBreakpoints()
	s.after = func() {
		if wasStopped {
			s.continued()
		}
		s.start()
	}
	return nil, nil
}

func (s *server) terminate(*none) (any, error) {
	s.after = func() {
		if s.run == nil || !s.run.ended {
			s.endRun()
			s.event("terminated", nil)
		}
	}
	return nil, nil
}

func (s *server) disconnect(*none) (any, error) {
	s.endRun()
	s.over = true
	return nil, nil
}

func (s *server) exit(status int) {
	s.endRun()
	s.event("exited", dap.ExitedEventBody{ExitCode: status})
	s.event("terminated", nil)
}

// endRun lets go of all that the run holds.
func (s *server) endRun() {
	r := s.run
	if r == nil || r.ended {
		return
	}
	r.ended, r.started = true, true
	s.current.Store(nil)
	s.tellPage(page.Ended)
	s.forgetHandles()
	close(r.input.closed)
	if r.timer != nil {
		r.timer.Stop()
	}
	if session := r.session; session != nil {
		r.session = nil
		r.release()
		session.Close()
	}
	r.system.Flush()
}
