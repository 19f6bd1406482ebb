package debug

import "notional/vm/view"

// search looks through the past.
type search struct {
	motion
	// start, if set, is called where a stretch of the run begins to be searched.
	start func()
	// match fills in the stop if it reports true.
	match func(at Moment, stop *Stop) bool
	// whole searches from the first step in one stretch, as counting hits needs.
	whole bool
	// watches marks a search for changes, whose stretches must not divide a call of library code.
	watches bool
}

// last finds the last match before the present. It replays ever longer stretches, so its cost is linear in the distance.
// The stop's Reason is notFound if there is none, and Paused if the user gave up.
func (s *Session) last(query search) (found Moment, stop Stop) {
	const firstWidth, growth = 128, 8
	end, inclusive := s.now, false
	if end.Part == busyPart || end.Part == endPart { // the clause after the last label may never end
		end, inclusive = Moment{max(end.Step-1, 0), 0}, true
	}
	for width := int64(firstWidth); ; width *= growth {
		first := s.history.First()
		from := Moment{max(first, end.Step-width), 0}
		if query.whole {
			from.Step = first
			s.resetCounts()
		}
		if !s.seek(from) {
			return s.now, Stop{Reason: Paused}
		}
		if query.watches && from.Step > first && !view.Shown(s.machine.Top.Code) {
			if !s.run(motion{traps: everyClause, from: from.Step, until: end.Step, visit: func(at Moment) bool {
				return at.reaches(end) || at.Part == 0 && view.Shown(s.machine.Top.Code)
			}}) {
				return s.now, Stop{Reason: Paused}
			} else if from = s.now; from.reaches(end) {
				continue
			}
		}
		if query.start != nil {
			query.start()
		}
		scan := query.motion
		scan.from, scan.until = from.Step, end.Step
		scan.visit = func(at Moment) bool {
			over := at.reaches(end)
			if (!over || at == end && inclusive) && query.match(at, &stop) {
				found = at
			}
			return over
		}
		// A stretch leaves its own first label to the next, which knows how that was reached.
		if over := from.Step == first && scan.visit(from) || from.Compare(end) >= 0; !over && !s.run(scan) {
			return s.now, Stop{Reason: Paused}
		}
		if stop.Reason != notFound || from.Step == first {
			return found, stop
		}
		end, inclusive = from, true
	}
}

// backward goes to the last match, or else to the first stop of a size.
func (s *Session) backward(query search, size Size) Stop {
	s.trail = nil
	from := s.now
	if found, stop := s.last(query); stop.Reason != notFound {
		return s.arrive(found, stop)
	}
	first := goal{size: size}
	start := Moment{s.history.First(), 0}
	visit := func(at Moment) bool { return s.reached(first, at) || at.Compare(from) >= 0 }
	if !s.seek(start) || !visit(start) && !s.run(motion{visit: visit, traps: first.traps, until: from.Step, from: start.Step}) {
		return s.interrupted()
	}
	return s.conclude(Stop{Reason: Entry})
}

// Story tells what happened between the stop of a size before this one and the present.
// It replays that step, so whatever View gave before is stale afterwards.
func (s *Session) Story(size Size) view.Story {
	here, stop := s.now, s.stop
	switch {
	case here.isCommand():
		return s.commandStory()
	case here.Part == busyPart || s.ending != nil:
		return view.Story{}
	}
	var story view.Story
	from, before := s.last(s.searchFor(goal{size: min(size, Label)}))
	if before.Reason == notFound {
		story.Narration = beginning
	} else if before.Reason != Paused && s.seek(from) {
		story = s.narrate(here)
	}
	if s.arrive(here, stop.again()); stop.Returned != nil && s.now == here {
		s.stop.Returned = stop.Returned
	}
	return story
}

const beginning = "The program is about to begin."

func (s *Session) commandStory() view.Story {
	return view.Story{Narration: "The rule " + s.Rule() + " fires."}
}

func (s *Session) narrate(until Moment) view.Story {
	narrator, written, observed := s.View.Narrator(), s.history.Written(), s.now.Step
	if s.now.Step == until.Step { // from an expression's value to the line that follows it
		return narrator.Starting()
	}
	narrator.Start()
	s.run(motion{traps: everyClause, from: s.now.Step, until: until.Step, visit: func(at Moment) bool {
		if at.isRaise() && s.raises.fresh {
			narrator.Raised(s.raises.current)
		} else if at.Part >= resultPart && at.Step > observed && view.Shown(s.machine.Top.Code) {
			observed = at.Step
			narrator.Observe()
		}
		return at.Compare(until) >= 0
	}})
	narrator.Printed(s.history.OutputSince(written))
	return narrator.Story()
}

// State is the picture of the present, with the Story of the last step of a size.
func (s *Session) State(size Size, limits view.Limits) view.State {
	story := s.Story(size)
	state := s.View.State(limits)
	if state.Story = story; len(state.Frames) > 0 {
		f := s.View.Frames()[0]
		state.Frames[0] = s.View.FrameState(f, s.Clause(f))
	}
	return state
}
