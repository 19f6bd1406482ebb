// Package dap is the debug adapter: the Debug Adapter Protocol in and out of a debug.Session.
//
// One goroutine reads messages into a queue. Another owns the session and all
// other state, and answers requests in order. While that one is moving the
// program, the session calls it back to answer those that cannot wait. The
// program's output and its wait for input are reported from goroutines of their own.
package dap

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"github.com/google/go-dap"
	"go.uber.org/zap"

	"notional/analysis"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/debug"
)

// Config is what the adapter needs from outside.
type Config struct {
	// Load readies a machine for the program at an absolute path.
	Load func(system vm.Host, path string, options vm.Options) (*vm.Machine, vm.Program, error)
	// Relay, followed by an address, is a command that calls Relay. Without it the client's terminal is not used.
	Relay []string
	// Graph gives the machine page the control flow of a file. It may be nil.
	Graph func(*source.File) (*analysis.ControlGraph, error)
	// Log may be nil.
	Log *zap.Logger
}

// ErrRefused is Load's error for a program that its language refuses, once that has been reported through the host.
var ErrRefused = errors.New("the program has an error")

const (
	threadID = 1
	// patience is how long a request that needs a stopped program waits for one.
	patience = 250 * time.Millisecond
)

type server struct {
	*wire
	config Config
	client dap.InitializeRequestArguments

	queue chan *message
	held  []heldRequest
	// current is for the goroutines that do not own the session, to call Attend.
	current atomic.Pointer[debug.Session]
	closed  atomic.Bool // the client's input has ended

	initialized, configured bool
	launched                *launchArguments
	run                     *run // nil before a launch
	moving                  bool
	// after is what to do once the current request has been answered.
	after func()
	over  bool

	size, lastSize debug.Size
	narrating      bool
	console        *console
	breakpoints
	handles
	progress
	pages
}

type heldRequest struct {
	*message
	until time.Time
}

// Serve talks to one client until it disconnects or its input ends.
func Serve(in io.Reader, out io.Writer, config Config) error {
	if config.Log == nil {
		config.Log = zap.NewNop()
	}
	const queueLength = 256
	s := &server{wire: &wire{out: bufio.NewWriter(out), log: config.Log}, config: config, queue: make(chan *message, queueLength)}
	s.console, s.onUncaught = newConsole(s.wire, config.Relay, s.attend), true
	done, failure := make(chan struct{}), make(chan error, 1)
	defer close(done)
	go func() {
		failure <- s.read(bufio.NewReader(in), done)
		s.closed.Store(true)
		close(s.queue)
		s.attend()
	}()
	defer s.console.close()
	defer s.closePages()
	defer s.endRun()
	for !s.over {
		if held := s.held; len(held) > 0 {
			s.held = held[1:]
			s.handle(held[0].message)
			continue
		}
		select {
		case order := <-s.orders:
			s.obey(order)
		case request := <-s.queue:
			if request == nil {
				return <-failure
			}
			s.handle(request)
		}
	}
	return nil
}

func (s *server) read(in *bufio.Reader, done <-chan struct{}) error {
	for {
		received, err := readMessage(in)
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("cannot read the client's messages: %w", err)
		}
		s.log.Debug("received", zap.String("command", received.Command), zap.ByteString("arguments", received.Arguments))
		if received.Type == "response" {
			if !received.Success {
				s.console.terminalFailed()
			}
			continue
		}
		select {
		case s.queue <- received:
			s.attend()
		case <-done:
			return nil
		}
	}
}

func (s *server) attend() {
	if session := s.current.Load(); session != nil {
		session.Attend()
	}
}

// need is the state that a request must find.
type need uint8

const (
	nothing need = iota
	aStop        // it waits a little while the program moves, and is then refused
	aHalt        // it ends the motion, and is answered afterwards
)

type handler struct {
	need need
	call func(s *server, arguments json.RawMessage) (body any, err error)
}

// taking makes the handler of a request whose arguments are an A.
func taking[A any](need need, call func(*server, *A) (any, error)) handler {
	return handler{need, func(s *server, raw json.RawMessage) (any, error) {
		arguments := new(A)
		if len(raw) > 0 {
			if err := json.Unmarshal(raw, arguments); err != nil {
				return nil, badArguments(err)
			}
		}
		return call(s, arguments)
	}}
}

func badArguments(err error) error {
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && mistyped.Field != "" {
		return fmt.Errorf("%q cannot be a JSON %s", mistyped.Field, mistyped.Value)
	}
	return fmt.Errorf("bad arguments: %w", err)
}

type none struct{}

func handlerOf(command string) (handler, bool) {
	switch command {
	case "initialize":
		return taking(nothing, (*server).initialize), true
	case "launch":
		return taking(nothing, (*server).launch), true
	case "configurationDone":
		return taking(nothing, (*server).configurationDone), true
	case "restart":
		return taking(aHalt, (*server).restart), true
	case "terminate":
		return taking(aHalt, (*server).terminate), true
	case "disconnect":
		return taking(aHalt, (*server).disconnect), true
	case "threads":
		return taking(nothing, (*server).threads), true
	case "pause":
		return taking(nothing, (*server).pause), true
	case "cancel":
		return taking(nothing, (*server).cancel), true
	case "setBreakpoints":
		return taking(nothing, (*server).setBreakpoints), true
	case "breakpointLocations":
		return taking(nothing, (*server).breakpointLocations), true
	case "setFunctionBreakpoints":
		return taking(nothing, (*server).setFunctionBreakpoints), true
	case "setInstructionBreakpoints":
		return taking(nothing, (*server).setInstructionBreakpoints), true
	case "setDataBreakpoints":
		return taking(nothing, (*server).setDataBreakpoints), true
	case "setExceptionBreakpoints":
		return taking(nothing, (*server).setExceptionBreakpoints), true
	case "dataBreakpointInfo":
		return taking(aStop, (*server).dataBreakpointInfo), true
	case "continue":
		return taking(aStop, (*server).resume), true
	case "next":
		return taking(aStop, (*server).next), true
	case "stepIn":
		return taking(aStop, (*server).stepIn), true
	case "stepOut":
		return taking(aStop, (*server).stepOut), true
	case "stepBack":
		return taking(aStop, (*server).stepBack), true
	case "reverseContinue":
		return taking(aStop, (*server).reverseContinue), true
	case "restartFrame":
		return taking(aStop, (*server).restartFrame), true
	case "stepInTargets":
		return taking(aStop, (*server).stepInTargets), true
	case "stackTrace":
		return taking(aStop, (*server).stackTrace), true
	case "exceptionInfo":
		return taking(aStop, (*server).exceptionInfo), true
	case "disassemble":
		return taking(aStop, (*server).disassemble), true
	case "scopes":
		return taking(aStop, (*server).scopes), true
	case "variables":
		return taking(aStop, (*server).variables), true
	case "setVariable":
		return taking(aStop, (*server).setVariable), true
	case "setExpression":
		return taking(aStop, (*server).setExpression), true
	case "evaluate":
		return taking(aStop, (*server).evaluate), true
	case "completions":
		return taking(aStop, (*server).completions), true
	case "notional/page":
		return taking(nothing, (*server).page), true
	case "notional/pageQuery":
		return taking(nothing, (*server).pageQuery), true
	case "notional/stepSize":
		return taking(nothing, (*server).stepSize), true
	case "notional/lastChange":
		return taking(aStop, (*server).lastChange), true
	}
	return handler{}, false
}

// handle answers a request, and then does what it has left to do.
func (s *server) handle(request *message) {
	s.perform(request.Command, func() (any, error) { return s.dispatch(request) }, func(body any, err error) {
		if await, waits := body.(later); waits {
			go func() { s.respond(request, await(), nil) }()
		} else {
			s.respond(request, body, err)
		}
	})
}

func (s *server) perform(command string, call func() (any, error), answer func(body any, err error)) {
	var body any
	s.after = nil
	err := s.guarded(command, func() (err error) {
		body, err = call()
		return err
	})
	answer(body, err)
	if after := s.after; after != nil && err == nil {
		s.after = nil
		if err := s.guarded(command, func() error { after(); return nil }); err != nil {
			s.moving = false
			s.output("important", err.Error()+"\n")
			s.exit(1)
		}
	}
}

func (s *server) guarded(command string, call func() error) (err error) {
	defer func() {
		if problem := recover(); problem != nil {
			s.log.Error("a request panicked", zap.String("command", command), zap.Any("panic", problem), zap.Stack("stack"))
			err = fmt.Errorf("notional failed on %s: %v", command, problem)
		}
	}()
	return call()
}

func (s *server) dispatch(request *message) (any, error) {
	handler, known := handlerOf(request.Command)
	switch {
	case request.fault != nil:
		return nil, request.fault
	case !known:
		return nil, fmt.Errorf("the request %q is not supported", request.Command)
	case !s.initialized && request.Command != "initialize" && request.Command != "disconnect":
		return nil, errors.New("the first request must be initialize")
	case handler.need != aStop:
	case s.moving:
		if line, isInput := s.inputIn(request); isInput {
			s.console.enter(line)
			return dap.EvaluateResponseBody{}, nil
		}
		return nil, errors.New("the program is running: pause it first")
	case s.run == nil || !s.run.started:
		return nil, errors.New("the program has not started")
	case s.run.session == nil:
		return nil, errors.New("the program has ended")
	}
	return handler.call(s, request.Arguments)
}

// answerWhileMoving is the session's Attend.
func (s *server) answerWhileMoving() {
	for len(s.queue) > 0 {
		s.held = append(s.held, heldRequest{<-s.queue, time.Now().Add(patience)})
	}
	waiting := s.held
	s.held = nil
	for i, request := range waiting {
		handler, _ := handlerOf(request.Command)
		if _, isInput := s.inputIn(request.message); handler.need == aStop && !isInput && time.Now().Before(request.until) {
			s.held = append(s.held, request)
		} else if handler.need == aHalt {
			s.held = append(s.held, waiting[i:]...)
			s.halt()
			return
		} else {
			s.handle(request.message)
		}
	}
	if s.closed.Load() && len(s.queue) == 0 {
		s.halt()
	} else if len(s.held) > 0 {
		s.run.remind(time.Until(s.held[0].until), s.attend)
	}
}

// halt ends the motion without telling the client of a stop.
func (s *server) halt() {
	s.run.halting = true
	s.run.session.Pause()
}

func (s *server) initialize(arguments *json.RawMessage) (any, error) {
	if s.initialized {
		return nil, errors.New("initialize has already been sent")
	}
	s.client = dap.InitializeRequestArguments{LinesStartAt1: true, ColumnsStartAt1: true}
	if len(*arguments) > 0 {
		if err := json.Unmarshal(*arguments, &s.client); err != nil {
			return nil, badArguments(err)
		}
	}
	s.initialized, s.after = true, func() { s.event("initialized", nil) }
	return dap.Capabilities{
		SupportsConfigurationDoneRequest: true, SupportsRestartRequest: true, SupportsTerminateRequest: true, SupportsCancelRequest: true,
		SupportsStepBack: true, SupportsRestartFrame: true, SupportsStepInTargetsRequest: true, SupportsSteppingGranularity: true,
		SupportsConditionalBreakpoints: true, SupportsHitConditionalBreakpoints: true, SupportsLogPoints: true,
		SupportsFunctionBreakpoints: true, SupportsDataBreakpoints: true, SupportsBreakpointLocationsRequest: true,
		SupportsInstructionBreakpoints: true, SupportsDisassembleRequest: true, SupportsExceptionInfoRequest: true,
		SupportsEvaluateForHovers: true, SupportsClipboardContext: true, SupportsSetVariable: true, SupportsSetExpression: true,
		SupportsCompletionsRequest: true, CompletionTriggerCharacters: []string{".", ":"}, SupportsDelayedStackTraceLoading: true,
		ExceptionBreakpointFilters: []dap.ExceptionBreakpointsFilter{
			{Filter: "raised", Label: "Raised exceptions", Description: "Stop wherever an exception is raised in your code."},
			{Filter: "uncaught", Label: "Uncaught exceptions", Description: "Stop at the raise that will end the program.", Default: true},
		},
	}, nil
}

func (s *server) threads(*none) (any, error) {
	return dap.ThreadsResponseBody{Threads: []dap.Thread{{Id: threadID, Name: "main"}}}, nil
}
