package debug

import (
	"errors"
	"fmt"

	"notional/vm"
	"notional/vm/view"
)

// Reason is why a session has stopped.
type Reason uint8

// The reasons.
const (
	notFound Reason = iota
	Entry           // also where a search backwards ends that finds nothing
	Stepped
	Paused
	Jumped
	Restarted
	AtBreakpoint
	AtFunction
	AtInstruction
	DataChanged
	Raised
	// Going forward from the next three ends the program.
	Uncaught // at the raise that will end the program
	AtLimit
	AtEnd
	// Exited is for good.
	Exited
)

func (r Reason) isFinal() bool { return r >= Uncaught }

// Stop is the outcome of a motion.
type Stop struct {
	Reason Reason
	// Text says more, if there is more to say.
	Text string
	// Hits has the IDs of the breakpoints that caused it.
	Hits []int
	// Failure is set for Raised, Uncaught and AtLimit.
	Failure *view.Failure
	// Returned is set if a step has left a function.
	Returned *Returned
	// Status is the program's exit status, for Exited.
	Status int

	abort *vm.Abort
}

// Returned is what a function gave.
type Returned struct {
	Function string
	Value    vm.Value
}

// again is the stop without what a replay makes stale.
func (stop Stop) again() Stop {
	stop.Returned = nil
	return stop
}

// Stop is the latest.
func (s *Session) Stop() Stop { return s.stop }

func (s *Session) conclude(stop Stop) Stop {
	s.pause.Store(false)
	s.halt.Store(nil)
	s.trialTime = 0
	if s.now.isRaise() && stop.Failure == nil {
		stop.Failure = new(s.View.Explain(s.raises.current))
	}
	s.stop = stop
	return stop
}

// interrupted concludes a motion that did not get where it was going.
func (s *Session) interrupted() Stop {
	end := s.ending
	if end == nil {
		return s.conclude(Stop{Reason: Paused})
	}
	stop, at := Stop{Reason: AtEnd, Text: "The program has ended."}, Moment{end.step - 1, 0}
	wanted := s.options.StopAtEnd
	if end.err != nil {
		failure := s.View.Explain(end.err)
		if abort, aborted := errors.AsType[*vm.Abort](end.err); aborted {
			stop, wanted = Stop{Reason: AtLimit, Text: abort.Reason, Failure: &failure, abort: abort}, true
		} else if !failure.Exit {
			stop, wanted = Stop{Reason: Uncaught, Text: failure.Type, Failure: &failure}, wanted || s.onUncaught
		}
		if origin, known := s.raises.origin(end.err); known && stop.Reason == Uncaught {
			at = origin
		}
	}
	if !wanted || s.options.NoDebug || at.Step < s.history.First() {
		s.stop = stop
		return s.finish()
	}
	if !s.seek(at) && s.ending == nil {
		return s.conclude(Stop{Reason: Paused})
	}
	return s.conclude(stop)
}

// finish runs to the end, ignoring breakpoints, and has the language report it.
func (s *Session) finish() Stop {
	if s.stop.Reason == Exited {
		return s.stop
	}
	abort, status := s.stop.abort, 1
	if abort == nil {
		if s.run(motion{until: never, from: -1, visit: func(Moment) bool { return false }}); s.ending == nil {
			return s.conclude(Stop{Reason: Paused})
		}
		abort, _ = errors.AsType[*vm.Abort](s.ending.err)
	}
	if abort != nil {
		s.history.Branch(s.now.Step, false) // so that the report is not taken for output that has been shown
		s.machine.Host.Write(vm.Stderr, fmt.Sprintf("%s:%d: %s\n", abort.File, abort.Line, abort.Reason))
	} else {
		s.setAside(&aside{}, func() { status = s.program.Finish(s.ending.result, s.ending.err) })
	}
	s.abandon()
	s.stop = Stop{Reason: Exited, Status: status}
	return s.stop
}

// Clause is the one to show a frame at: the next to run, or the one whose result the stop is about.
func (s *Session) Clause(f *vm.Frame) *vm.Clause {
	if f == s.expandedIn && s.atCommand() {
		return s.expanded
	}
	if f == s.machine.Top && s.now.Part == resultPart && f.PC > 0 {
		return &f.Code.Clauses[f.PC-1]
	}
	return f.Clause()
}

// Result is the expression that has just been evaluated and its value, if the stop is about that. Otherwise the clause is nil.
func (s *Session) Result() (*vm.Clause, vm.Value) {
	if f := s.machine.Top; f != nil && s.now.Part == resultPart && s.stop.Reason != AtBreakpoint {
		if clause := s.Clause(f); clause != f.Clause() && clause.Expression {
			return clause, s.View.Result(f, clause)
		}
	}
	return nil, vm.Value{}
}
