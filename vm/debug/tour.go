package debug

import (
	"notional/vm"
	"notional/vm/view"
)

// Guide is told what a Tour passes. It may look at the session, but not move it.
type Guide struct {
	// Label is called at each label of the learner's code, and ends the tour by reporting false.
	Label func() bool
	// Stop is called at each stop with what its step did and printed, and ends the tour by reporting false.
	Stop func(story view.Story, printed string) bool
}

// Tour replays the stops of a size that come after one of them, or all if that is nil, as far as the run
// has gone. It reports whether it got that far. It returns to the present, so whatever View gave before is stale.
func (s *Session) Tour(size Size, after *Moment, guide Guide) bool {
	here, stop := s.now, s.stop
	if here.Part == busyPart || s.ending != nil {
		return false
	}
	from, until := Moment{s.history.First(), 0}, Moment{s.frontier - 1, 0}
	if until.Compare(here) < 0 {
		until = here
	}
	if after != nil {
		if from = *after; from.Compare(until) >= 0 {
			return true
		} else if from.isCommand() {
			from = Moment{from.Step - 1, 0}
		}
	}
	complete := from.Step >= s.history.First() && s.seek(from) && s.guide(size, after, until, guide)
	s.pause.Store(false)
	if s.seek(here) {
		s.conclude(stop)
	} else {
		s.interrupted()
	}
	return complete
}

func (s *Session) guide(size Size, after *Moment, until Moment, guide Guide) bool {
	narrator, written, observed, told := s.View.Narrator(), s.history.Written(), s.now.Step, s.now.Step
	narrated := written // the output that stories have told of; a command has none
	tell := func(at Moment) bool {
		printed, story := s.history.OutputSince(written), view.Story{}
		written = s.history.Written()
		switch {
		case at.isCommand():
			return guide.Stop(s.commandStory(), printed)
		case after == nil:
			narrator.Story()
			story.Narration = beginning
		case at.Step == told:
			story = narrator.Starting()
		default:
			narrator.Printed(s.history.OutputSince(narrated))
			story = narrator.Story()
		}
		narrated, told, after = written, at.Step, &at
		return guide.Stop(story, printed)
	}
	willing := true
	visit := func(at Moment) bool {
		shown := s.machine.Top != nil && view.Shown(s.machine.Top.Code)
		if at.isRaise() && s.raises.fresh {
			narrator.Raised(s.raises.current)
		} else if at.Part >= resultPart && at.Step > observed && shown {
			observed = at.Step
			narrator.Observe()
		}
		if at.Part == 0 && shown {
			willing = guide.Label()
		}
		if willing && s.reached(goal{size: size}, at) && (after == nil || at.Compare(*after) > 0) {
			willing = tell(at)
		}
		return !willing || at.reaches(until)
	}
	narrator.Start()
	return (visit(s.now) || s.run(motion{traps: everyClause, commands: size == Microcode, from: s.now.Step, until: until.Step, visit: visit})) && willing
}

// Busy reports whether the session has been paused inside a builtin or a wait.
func (s *Session) Busy() bool { return s.now.Part == busyPart }

// ShownOutput is Output, with a note if that is cut short. At an uncaught error it includes what was written as the stack unwound.
func (s *Session) ShownOutput() string {
	output := s.Output()
	if s.stop.Reason == Uncaught {
		output = s.history.WholeOutput()
	}
	if int64(len(output)) < s.history.Written() {
		output += "\n[later output is not kept]"
	}
	return output
}

// Top is the machine's top frame, which for a Guide is the learner's.
func (s *Session) Top() *vm.Frame { return s.machine.Top }
