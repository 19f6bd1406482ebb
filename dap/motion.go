package dap

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/google/go-dap"

	"notional/internal/page"
	"notional/vm/debug"
)

func (s *server) session() *debug.Session { return s.run.session }

// move lets the program move, and tells the client where it has stopped.
func (s *server) move(motion func() debug.Stop) {
	s.forgetHandles()
	s.moving, s.began, s.shown = true, time.Now(), time.Time{}
	if len(s.held)+len(s.queue) > 0 || s.closed.Load() {
		s.attend()
	}
	s.tellPage(page.Running)
	stop, narration := motion(), ""
	if s.narrating && stop.Reason != debug.Exited && stop.Reason != debug.Paused {
		narration = s.session().Story(s.lastSize).Narration
		stop = s.session().Stop()
	}
	stop = s.showPage(stop)
	s.moving = false
	s.endProgress()
	if s.run.system.Flush(); narration != "" {
		s.say(narration)
	}
	if stop.Reason == debug.Exited {
		s.exit(stop.Status)
	} else if !s.run.halting {
		s.stopped(stop)
	}
}

// moveAfter answers the current request first, as the protocol wants.
func (s *server) moveAfter(size debug.Size, motion func() debug.Stop) (any, error) {
	s.lastSize, s.after = size, func() { s.move(motion) }
	return nil, nil
}

// moveUnasked is moveAfter for a request from which the client does not expect a motion.
func (s *server) moveUnasked(motion func() debug.Stop) {
	s.after = func() {
		s.continued()
		s.move(motion)
	}
}

func (s *server) continued() {
	s.event("continued", dap.ContinuedEventBody{ThreadId: threadID, AllThreadsContinued: true})
}

func reasonOf(reason debug.Reason) string {
	switch reason {
	case debug.Entry:
		return "entry"
	case debug.Paused:
		return "pause"
	case debug.Jumped:
		return "goto"
	case debug.Restarted:
		return "restart"
	case debug.AtBreakpoint:
		return "breakpoint"
	case debug.AtFunction:
		return "function breakpoint"
	case debug.AtInstruction:
		return "instruction breakpoint"
	case debug.DataChanged:
		return "data breakpoint"
	case debug.Raised, debug.Uncaught, debug.AtLimit:
		return "exception"
	case debug.AtEnd:
		return "end"
	}
	return "step"
}

func (s *server) stopped(stop debug.Stop) {
	body := dap.StoppedEventBody{Reason: reasonOf(stop.Reason), ThreadId: threadID, AllThreadsStopped: true, HitBreakpointIds: stop.Hits, Description: stop.Text}
	if failure := stop.Failure; failure != nil {
		if body.Text, body.Description = failure.Type, failure.Type; failure.Message != "" {
			body.Description += ": " + failure.Message
		}
	} else if expression, value, ok := s.result(); ok && stop.Text == "" {
		body.Description = expression + " → " + s.session().View.Text(value, narrowWidth)
	}
	if stop.Reason == debug.DataChanged || stop.Reason == debug.AtLimit {
		s.say(stop.Text)
	}
	s.event("stopped", body)
}

// sizeFor keeps the chosen size for "statement", which some clients send with every step.
func (s *server) sizeFor(granularity dap.SteppingGranularity) debug.Size {
	switch granularity {
	case "line":
		return debug.Line
	case "instruction":
		return max(s.size, debug.Label)
	}
	return s.size
}

func (s *server) resume(*none) (any, error) {
	_, err := s.moveAfter(s.size, s.session().Continue)
	return dap.ContinueResponseBody{AllThreadsContinued: true}, err
}

func (s *server) stepBy(granularity dap.SteppingGranularity, step func(debug.Size) debug.Stop) (any, error) {
	size := s.sizeFor(granularity)
	return s.moveAfter(size, func() debug.Stop { return step(size) })
}

func (s *server) next(arguments *dap.NextArguments) (any, error) {
	return s.stepBy(arguments.Granularity, s.session().StepOver)
}

func (s *server) stepIn(arguments *dap.StepInArguments) (any, error) {
	if target := arguments.TargetId; target > 0 {
		return s.stepBy(arguments.Granularity, func(size debug.Size) debug.Stop { return s.session().StepInto(size, target-1) })
	}
	return s.stepBy(arguments.Granularity, s.session().StepIn)
}

func (s *server) stepOut(arguments *dap.StepOutArguments) (any, error) {
	return s.stepBy(arguments.Granularity, s.session().StepOut)
}

func (s *server) stepBack(arguments *dap.StepBackArguments) (any, error) {
	return s.stepBy(arguments.Granularity, s.session().StepBack)
}

func (s *server) reverseContinue(*none) (any, error) {
	return s.stepBy("", s.session().ReverseContinue)
}

func (s *server) restartFrame(arguments *dap.RestartFrameArguments) (any, error) {
	index, err := s.frameIndex(arguments.FrameId)
	if err != nil {
		return nil, err
	}
	frame := s.frames()[index]
	return s.stepBy("", func(size debug.Size) debug.Stop { return s.session().RestartFrame(frame, size) })
}

func (s *server) stepInTargets(arguments *dap.StepInTargetsArguments) (any, error) {
	body := dap.StepInTargetsResponseBody{Targets: []dap.StepInTarget{}}
	index, err := s.frameIndex(arguments.FrameId)
	if err != nil || index > 0 {
		return body, err
	}
	file := s.frames()[0].Code.File
	for _, target := range s.session().Targets() {
		at := s.extent(file, target.Clause.Span)
		body.Targets = append(body.Targets, dap.StepInTarget{
			Id: target.ID + 1, Label: excerpt(file, target.Clause.Span), Line: at.line, Column: at.column, EndLine: at.endLine, EndColumn: at.endColumn,
		})
	}
	return body, nil
}

func (s *server) pause(*none) (any, error) {
	if s.moving {
		s.session().Pause()
	} else if s.run == nil || !s.run.started || s.run.ended {
		return nil, errors.New("the program is not running")
	}
	return nil, nil
}

// cancel can end only a replay; other requests are answered too soon for it.
func (s *server) cancel(arguments *dap.CancelArguments) (any, error) {
	if s.moving && arguments.ProgressId == s.progressID() {
		s.session().Pause()
	}
	return nil, nil
}

// stepSize is the body of notional/stepSize: the request, its response and the event.
type stepSize struct {
	Size string `json:"size"`
}

func (s *server) stepSize(arguments *stepSize) (any, error) {
	if arguments.Size != "" {
		if err := s.setSize(arguments.Size); err != nil {
			return nil, err
		}
	}
	return stepSize{s.size.String()}, nil
}

func (s *server) setSize(name string) error {
	size, err := debug.ParseSize(name)
	if err == nil {
		s.size, s.lastSize = size, size
		s.after = func() {
			s.event("notional/stepSize", stepSize{name})
			s.invalidate("stacks", "variables")
			s.resizePage()
		}
	}
	return err
}

func (s *server) invalidate(areas ...dap.InvalidatedAreas) {
	if s.client.SupportsInvalidatedEvent && !s.moving {
		s.event("invalidated", dap.InvalidatedEventBody{Areas: areas})
	}
}

// progress reports on a replay that takes long.
type progress struct {
	began, shown time.Time // the motion, and the last report if there was one
	reports      int
}

var progressPeriod = 250 * time.Millisecond

func (p *progress) progressID() string { return "replay" + strconv.Itoa(p.reports) }

func (s *server) replaying(share float64) {
	if !s.client.SupportsProgressReporting || time.Since(s.began) < progressPeriod || time.Since(s.shown) < progressPeriod {
		return
	}
	percentage, at := min(int(100*share), 100), fmt.Sprintf("step %d", s.session().Step())
	if s.shown.IsZero() {
		s.reports++
		s.event("progressStart", dap.ProgressStartEventBody{ProgressId: s.progressID(), Title: "Replaying", Cancellable: true, Message: at, Percentage: percentage})
	} else {
		s.event("progressUpdate", dap.ProgressUpdateEventBody{ProgressId: s.progressID(), Message: at, Percentage: percentage})
	}
	s.shown = time.Now()
}

func (s *server) endProgress() {
	if !s.shown.IsZero() {
		s.event("progressEnd", dap.ProgressEndEventBody{ProgressId: s.progressID()})
	}
}
