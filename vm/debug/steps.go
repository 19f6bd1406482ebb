package debug

import (
	"fmt"
	"slices"

	"notional/vm"
	"notional/vm/view"
)

// Size is how far a step goes.
type Size uint8

// The sizes.
const (
	Line Size = iota
	Expression
	Label
	Microcode
)

var sizeNames = [...]string{"line", "expression", "label", "microcode"}

func (size Size) String() string { return sizeNames[size] }

// ParseSize reads what String writes.
func ParseSize(name string) (Size, error) {
	if index := slices.Index(sizeNames[:], name); index >= 0 {
		return Size(index), nil
	}
	return Line, fmt.Errorf("unknown step size %q: choose line, expression, label or microcode", name)
}

// goal says where a step may end.
type goal struct {
	size Size
	// frames, unless nil, has the IDs of the frames to stop in, by depth, and within has their code.
	frames []int64
	within map[codeKey]bool
}

// stackGoal stops only in the frames of the stack from top down.
func (s *Session) stackGoal(size Size, top *vm.Frame) goal {
	g := goal{size: size, frames: []int64{}, within: map[codeKey]bool{}}
	for f := top; f != nil; f = f.Caller {
		g.frames, g.within[keyOf(f.Code)] = append(g.frames, f.ID), true
	}
	slices.Reverse(g.frames)
	return g
}

func (g goal) traps(code *vm.Code) func(int) bool {
	switch {
	case g.frames != nil && !g.within[keyOf(code)]:
		return nil
	case g.size != Line:
		return always
	}
	return func(pc int) bool { return code.Clauses[pc].Statement || code.Clauses[pc].Directive == vm.Return }
}

func (g goal) admits(m *vm.Machine) bool {
	return m.Top != nil && view.Shown(m.Top.Code) && (g.frames == nil || m.Depth <= len(g.frames) && g.frames[m.Depth-1] == m.Top.ID)
}

func (s *Session) reached(g goal, at Moment) bool {
	switch {
	case !g.admits(s.machine):
		return false
	case at.Part == 0:
		return g.size >= Label || s.machine.Top.Clause().Statement
	case at.Part == resultPart && g.size == Expression:
		done := s.completed()
		return done != nil && done.Expression
	}
	return g.size == Microcode && at.isCommand()
}

// footprint is where a step forward began, so that a step back can undo exactly that step.
type footprint struct {
	from, to Moment
	size     Size
}

const longestTrail = 10_000

// Continue runs to the next breakpoint, or to the end.
func (s *Session) Continue() Stop {
	s.trail = nil
	return s.forward(motion{})
}

// Enter goes to the program's first stop of a size.
func (s *Session) Enter(size Size) Stop {
	s.step(goal{size: size}, nil)
	if s.trail = nil; s.stop.Reason == Stepped {
		s.stop.Reason = Entry
	}
	return s.stop
}

// StepIn goes to the next stop of a size, wherever that is.
func (s *Session) StepIn(size Size) Stop { return s.step(goal{size: size}, nil) }

// StepOver goes to the next stop of a size that is not in a new call.
func (s *Session) StepOver(size Size) Stop { return s.step(s.stackGoal(size, s.machine.Top), nil) }

// StepInto is StepOver, except that it enters the call which one of Targets makes.
func (s *Session) StepInto(size Size, target int) Stop {
	over, caller := s.stackGoal(size, s.machine.Top), s.machine.Top
	if caller == nil {
		return s.StepIn(size)
	}
	depth, id := s.machine.Depth, caller.ID
	return s.step(goal{size: size}, func(Moment) bool {
		return over.admits(s.machine) || s.machine.Depth > depth && caller.ID == id && int(caller.PC) == target
	})
}

// Target is a call that the current statement has yet to make.
type Target struct {
	ID     int
	Clause *vm.Clause
}

// Targets lists them for the top frame.
func (s *Session) Targets() (targets []Target) {
	f := s.machine.Top
	if f == nil || !view.Shown(f.Code) {
		return nil
	}
	for pc := int(f.PC); pc < len(f.Code.Clauses) && (pc == int(f.PC) || !f.Code.Clauses[pc].Statement); pc++ {
		if clause := &f.Code.Clauses[pc]; clause.Directive == vm.Call {
			targets = append(targets, Target{pc, clause})
		}
	}
	return targets
}

// StepOut goes on until the innermost of the learner's frames has left, and a caller of the learner's goes on.
func (s *Session) StepOut(size Size) Stop {
	frames := s.View.Frames()
	if len(frames) == 0 {
		return s.Continue()
	}
	leaving, callers := frames[0].Code, s.stackGoal(Label, frames[0].Caller)
	resumptions := map[codeKey][]int{}
	for _, f := range frames[1:] {
		if key := keyOf(f.Code); !slices.Contains(resumptions[key], int(f.PC)+1) {
			resumptions[key] = append(resumptions[key], int(f.PC)+1)
		}
	}
	return s.travel(size, motion{
		visit: func(at Moment) bool { return s.reached(callers, at) },
		traps: func(code *vm.Code) func(int) bool {
			after := resumptions[keyOf(code)]
			return func(pc int) bool {
				return code == leaving && code.Clauses[pc].Directive == vm.Return ||
					after != nil && pc > 0 && (code.Clauses[pc-1].Directive == vm.Catch || slices.Contains(after, pc))
			}
		},
	})
}

func (s *Session) step(g goal, also func(Moment) bool) Stop {
	return s.travel(g.size, motion{traps: g.traps, commands: g.size == Microcode, visit: func(at Moment) bool {
		return s.reached(g, at) && (also == nil || also(at))
	}})
}

// travel makes a step forward, noting what the frame that it starts in returns.
func (s *Session) travel(size Size, step motion) Stop {
	from, arrived := s.now, step.visit
	var returned *Returned
	if frames := s.View.Frames(); len(frames) > 0 && !frames[0].Code.Module {
		f, id := frames[0], frames[0].ID
		note := func(at Moment) {
			if at.Part == 0 && s.machine.Top == f && f.ID == id && f.Clause().Directive == vm.Return {
				returned = &Returned{f.Code.Name, view.Operand(f, &f.Clause().Args[0])}
			}
		}
		note(from)
		step.visit = func(at Moment) bool {
			if arrived(at) {
				return true
			}
			note(at)
			return false
		}
	}
	if s.forward(step); s.stop.Reason == Stepped && returned != nil && returned.Value.IsBound() {
		s.stop.Returned = returned
	}
	if from.Part != busyPart && from.Compare(s.now) < 0 {
		s.trail = append(s.trail[max(0, len(s.trail)-longestTrail):], footprint{from, s.now, size})
	}
	return s.stop
}

// forward runs with the breakpoints on, until one is hit or the motion's own visit, if any, is content.
func (s *Session) forward(onward motion) Stop {
	if s.stop.Reason.isFinal() {
		return s.finish()
	}
	if !s.recount() {
		return s.conclude(Stop{Reason: Paused})
	}
	s.startWatches()
	var stop Stop
	arrived := onward.visit
	onward.until, onward.from, onward.breaks = never, -1, true
	onward.visit = func(at Moment) bool {
		hit := s.hit(at, &stop, true)
		if arrived != nil && arrived(at) && !hit {
			stop = Stop{Reason: Stepped}
			return true
		}
		return hit
	}
	done := s.run(onward)
	s.counted = s.now
	if !done {
		return s.interrupted()
	}
	return s.conclude(stop)
}

// StepBack undoes the last step if that was of this size. Otherwise it goes to the stop of the size before this one, in whichever frame.
func (s *Session) StepBack(size Size) Stop {
	if last := len(s.trail) - 1; last >= 0 && s.trail[last].to == s.now && s.trail[last].size == size {
		from := s.trail[last].from
		s.trail = s.trail[:last]
		return s.arrive(from, Stop{Reason: Stepped})
	}
	return s.stepBack(goal{size: size})
}

// StepBackOver goes back to the stop of a size before this one in the same frame, or else in a caller.
func (s *Session) StepBackOver(size Size) Stop { return s.stepBack(s.stackGoal(size, s.machine.Top)) }

func (s *Session) stepBack(g goal) Stop {
	return s.backward(s.searchFor(g), g.size)
}

func (s *Session) searchFor(g goal) search {
	return search{motion: motion{traps: g.traps, commands: g.size == Microcode}, match: func(at Moment, stop *Stop) bool {
		if !s.reached(g, at) {
			return false
		}
		*stop = Stop{Reason: Stepped}
		return true
	}}
}

// ReverseContinue goes back to the last breakpoint hit, or else to the first stop of a size.
func (s *Session) ReverseContinue(size Size) Stop {
	return s.backward(search{
		motion: motion{breaks: true}, start: s.startWatches, whole: s.counting(), watches: len(s.data) > 0,
		match: func(at Moment, stop *Stop) bool { return s.hit(at, stop, false) },
	}, size)
}

// LastChange goes back to just after any of some places was last changed. If none ever was, the session stays, and the result is false.
func (s *Session) LastChange(places ...view.Place) (Stop, bool) {
	watches := make([]*view.Watch, len(places))
	from, stop := s.now, s.stop
	if from.Part == busyPart {
		from = Moment{max(from.Step-1, 0), 0}
	}
	start := func() {
		for i, place := range places {
			watches[i] = s.View.Watch(place)
		}
	}
	found, result := s.last(search{motion: motion{traps: everyClause}, start: start, watches: true, match: func(at Moment, stop *Stop) (changed bool) {
		if at.Part != resultPart || !view.Shown(s.machine.Top.Code) {
			return false
		}
		for i, watch := range watches {
			if watch.Changed() {
				*stop, changed = Stop{Reason: DataChanged, Text: s.change(places[i], watch)}, true
			}
		}
		return changed
	}})
	if result.Reason == notFound {
		return s.arrive(from, stop.again()), false
	}
	s.trail = nil
	return s.arrive(found, result), true
}

// RestartFrame goes back to where the call of one of View.Frames began.
func (s *Session) RestartFrame(frame *vm.Frame, size Size) Stop {
	id, key := frame.ID, keyOf(frame.Code)
	if s.now.Part == 0 && frame == s.machine.Top && frame.ID == s.machine.Environments && frame.PC == 0 && s.jumpEnd != s.now.Step {
		return s.conclude(Stop{Reason: Restarted})
	}
	traps := func(code *vm.Code) func(int) bool {
		if keyOf(code) != key {
			return nil
		}
		return entryTraps(code)
	}
	return s.backward(search{motion: motion{traps: traps}, match: func(at Moment, stop *Stop) bool {
		if f := s.machine.Top; at.Part != 0 || f.ID != id || !s.entered() || keyOf(f.Code) != key {
			return false
		}
		*stop = Stop{Reason: Restarted}
		return true
	}}, size)
}

// GoTo goes to a moment that Now gave, or to any Step with Part 0, ignoring breakpoints. Beyond the end it stops there.
func (s *Session) GoTo(to Moment) Stop {
	s.trail = nil
	if to.Part == busyPart {
		to = Moment{max(to.Step-1, 0), 0}
	}
	if to.Step < s.history.First() {
		to = Moment{s.history.First(), 0}
	}
	return s.StopAtEnd(func() Stop { return s.arrive(to, Stop{Reason: Jumped}) })
}

// StopAtEnd makes one motion as if Options.StopAtEnd were set.
func (s *Session) StopAtEnd(motion func() Stop) Stop {
	stopAtEnd := s.options.StopAtEnd
	defer func() { s.options.StopAtEnd = stopAtEnd }()
	s.options.StopAtEnd = true
	return motion()
}

func (s *Session) arrive(at Moment, stop Stop) Stop {
	if stop.Reason != Paused && !s.seek(at) {
		return s.interrupted()
	}
	return s.conclude(stop)
}
