package debug

import (
	"notional/vm"
	"notional/vm/view"
)

// monitor is the side of a Session that the machine calls, on the coroutine.
type monitor Session

func (s *Session) monitor() *monitor { return (*monitor)(s) }

var errAbandoned = &vm.Abort{Reason: "the debugger has left this run"}

func (mo *monitor) Label(m *vm.Machine, _ bool) error {
	s := (*Session)(mo)
	if s.unwinding {
		return errAbandoned
	} else if s.aside != nil {
		return s.aside.label(s)
	}
	step := m.Steps
	if s.lastLabel = step; !view.Shown(m.Top.Code) {
		s.lastLabel = never // a library's return uncovers the program's frame, but its commands are no stops
	}
	if step >= s.history.Due() {
		s.tick()
	}
	s.replayEdits(Moment{step, resultPart})
	if err := s.reach(Moment{step, resultPart}); err != nil {
		return err
	}
	s.asked = false
	if err := s.reach(Moment{step, 0}); err != nil {
		return err
	}
	if view.IsJump(m.Top.Clause()) {
		s.jumpEnd = step + 1
	}
	s.schedule()
	return nil
}

func (s *Session) tick() {
	s.history.Tick()
	if from, until := s.motion.from, s.motion.until; from >= 0 && until > from && s.options.Replaying != nil {
		s.options.Replaying(float64(s.machine.Steps-from) / float64(until-from))
	}
}

func (mo *monitor) Busy(m *vm.Machine) error {
	s := (*Session)(mo)
	if s.unwinding {
		return errAbandoned
	} else if s.aside != nil {
		return s.aside.busy(s)
	}
	return s.reach(Moment{m.Steps, busyPart})
}

func (mo *monitor) Raised(m *vm.Machine, err error) error {
	s := (*Session)(mo)
	if s.unwinding {
		return errAbandoned
	} else if s.aside != nil || !view.Shown(m.Top.Code) {
		return nil
	}
	at := s.raises.note(err, m)
	s.replayEdits(at)
	return s.reach(at)
}

func (mo *monitor) Pause(m *vm.Machine) {
	if s := (*Session)(mo); s.aside == nil && !s.options.NoDebug {
		s.asked = true
		m.Attend()
	}
}

func (mo *monitor) Loaded(code *vm.Code) { (*Session)(mo).load(code) }

// reach offers a moment to the motion, and suspends the coroutine if that or the user wants it.
func (s *Session) reach(at Moment) error {
	s.now = at
	if s.attention.Load() && s.attention.Swap(false) && s.options.Attend != nil {
		s.options.Attend()
	}
	if at.Part == busyPart || !s.motion.visit(at) {
		if at.Part != 0 && at.Part != busyPart {
			return nil
		}
		if s.halt.Load() != nil && s.motion.from < 0 {
			return s.machine.Abort("%s", *s.halt.Swap(nil))
		}
		if s.paused = s.pause.Load() && s.pause.Swap(false); !s.paused {
			return nil
		}
	}
	if at.Part == 0 && !s.editedAt(at.Step) {
		s.history.Tick() // so that a slow builtin before a stop need not run again
	}
	if !s.suspend(struct{}{}) {
		return errAbandoned
	}
	return nil
}

// completed is the clause that the top frame has just completed, or nil if it has just begun or jumped.
// Jumps must have been trapped.
func (s *Session) completed() *vm.Clause {
	f := s.machine.Top
	if f.PC == 0 || s.jumpEnd == s.machine.Steps {
		return nil
	}
	return &f.Code.Clauses[f.PC-1]
}

// entered reports whether the top frame has just begun. Jumps must have been trapped.
func (s *Session) entered() bool { return s.machine.Top.PC == 0 && s.jumpEnd != s.machine.Steps }

// raises remembers where the latest errors were first raised in the learner's code.
type raises struct {
	last    Moment
	current error // at the last raise
	fresh   bool  // it was raised there, and is not just passing through
	origins [32]struct {
		err error
		at  Moment
	}
	count int
}

// note gives the moment of a raise.
func (r *raises) note(err error, m *vm.Machine) Moment {
	if r.last.Part++; r.last.Step != m.Steps {
		r.last = Moment{m.Steps, raisePart}
	}
	if r.current, r.fresh = err, m.Top.Clause().Directive == vm.Raise; !r.fresh {
		_, known := r.origin(err)
		r.fresh = !known
	}
	if r.fresh {
		slot := &r.origins[r.count%len(r.origins)]
		slot.err, slot.at = err, r.last
		r.count++
	}
	return r.last
}

func (r *raises) origin(err error) (Moment, bool) {
	for i := r.count - 1; i >= max(0, r.count-len(r.origins)); i-- {
		if slot := &r.origins[i%len(r.origins)]; slot.err == err {
			return slot.at, true
		}
	}
	return Moment{}, false
}
