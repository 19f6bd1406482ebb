package debug

import (
	"errors"
	"sync/atomic"
	"time"

	"notional/vm"
	"notional/vm/view"
)

// aside is code that runs while the program stands still: a condition, a watch, a value's own printing, a console statement.
type aside struct {
	// vetter, if set, must approve each clause.
	vetter view.Vetter
	// steps and time bound it, unless they are 0.
	steps int64
	time  time.Duration

	lastStep int64
	expired  atomic.Bool
	operands []vm.Value
}

var (
	errHarmful = &vm.Abort{Reason: "it may change the program"}
	errTooLong = &vm.Abort{Reason: "it was cut off because it ran too long"}
)

const (
	vettedSteps = 5000
	vettedTime  = 100 * time.Millisecond
	watchTime   = time.Second
	consoleTime = 10 * time.Second
	// At one stop, values may print themselves for printTime each and printTimeInAll together.
	printSteps     = 200_000
	printTime      = 200 * time.Millisecond
	printTimeInAll = 500 * time.Millisecond
	// spareDepth lets code run at a stop that is at the limit of recursion.
	spareDepth = 100
)

func (a *aside) label(s *Session) error {
	m := s.machine
	if m.Steps >= a.lastStep {
		return errTooLong
	} else if a.vetter != nil && !a.approves(m) {
		return errHarmful
	}
	return a.busy(s)
}

func (a *aside) busy(s *Session) error {
	if a.expired.Load() {
		s.machine.Attend() // in case a builtin swallows the error
		return errTooLong
	} else if a == &s.plain && (s.attention.Load() || s.pause.Load()) {
		s.machine.Attend() // a guard has taken what was meant for the program
	}
	return nil
}

// approves the top frame's clause if it writes only to that frame, which is new.
func (a *aside) approves(m *vm.Machine) bool {
	f := m.Top
	clause := f.Clause()
	if place := clause.Target.Place; place == vm.Global || place == vm.Enclosing || place == vm.Dynamic || f.Generator != nil {
		return false
	}
	if clause.Directive != vm.Retrieve && clause.Directive != vm.Call && clause.Directive != vm.CallMagic {
		return clause.Directive != vm.Raise
	}
	a.operands = a.operands[:0]
	for i := range clause.Args {
		operand, err := m.LookUp(f, &clause.Args[i])
		if err != nil {
			return true // the clause will only raise that
		}
		a.operands = append(a.operands, operand)
	}
	if clause.Directive == vm.Call && clause.Receiver && f.Temporary(clause.Args[0].Index+1).IsBound() {
		a.operands = append(a.operands, *f.Temporary(clause.Args[0].Index + 1))
	}
	return a.vetter.Harmless(clause, a.operands)
}

// setAside runs code without counting its steps, and without the Monitor taking them for the program's.
func (s *Session) setAside(a *aside, run func()) {
	m := s.machine
	outer, engine, steps, stopAt, maxSteps := s.aside, m.Engine, m.Steps, m.StopAt, m.MaxSteps
	if a.lastStep = never; a.steps > 0 {
		a.lastStep = steps + a.steps
	}
	if s.aside, m.Engine, m.StopAt, m.MaxSteps = a, nil, a.lastStep, never; a.vetter != nil {
		m.StopAt = 0
	}
	if a.time > 0 {
		defer time.AfterFunc(a.time, func() {
			a.expired.Store(true)
			s.nudge()
		}).Stop()
	}
	m.MaxDepth += spareDepth
	m.Rearm()
	defer func() {
		m.MaxDepth -= spareDepth
		s.aside, m.Engine, m.Steps, m.StopAt, m.MaxSteps = outer, engine, steps, stopAt, maxSteps
		if m.Rearm(); s.attention.Load() || s.pause.Load() {
			m.Attend()
		}
	}()
	run()
}

// quietly runs Go code that may make objects but changes none, and puts the machine's counters back.
func (s *Session) quietly(run func()) {
	state := s.machine.State
	s.setAside(&aside{}, run)
	s.machine.State = state
}

// harmlessly runs code only as long as it is sure to change nothing, which needs no checkpoint.
// If that is to its end, it calls then, if set, before the objects made are forgotten.
func (s *Session) harmlessly(run func() error, then func()) (done bool, err error) {
	vetter, ok := s.View.Inspector.(view.Vetter)
	if !ok {
		return false, nil
	}
	state := s.machine.State
	s.setAside(&aside{vetter: vetter, steps: vettedSteps, time: vettedTime}, func() { err = run() })
	if done = err != error(errHarmful) && err != error(errTooLong); done {
		err = s.worded(err, then)
	}
	s.machine.State = state
	return done, err
}

// undoably runs any code within bounds, then calls then, if set, and puts everything back.
func (s *Session) undoably(bounds *aside, run func() error, then func()) (err error) {
	m := s.machine
	undo, host := s.undo, m.Host
	if undo == nil || s.undoing > 0 {
		undo = s.history.Save()
	}
	m.Host = s.history.Detached()
	s.undoing++
	defer func() {
		s.undoing--
		m.Host = host
		undo()
		if s.undoing == 0 && s.still {
			s.undo = undo
		}
	}()
	s.setAside(bounds, func() { err = run() })
	return s.worded(err, then)
}

// worded turns an error of the program into one for the user, or calls then if there is none.
func (s *Session) worded(err error, then func()) error {
	if err == nil {
		if then != nil {
			then()
		}
		return nil
	} else if abort, aborted := errors.AsType[*vm.Abort](err); aborted {
		return errors.New("Not evaluated: " + abort.Reason + ".")
	} else if refusal, refused := errors.AsType[refusal](err); refused {
		return refusal
	}
	failure := s.View.Explain(err)
	if failure.Message == "" {
		return errors.New(failure.Type)
	}
	return errors.New(failure.Type + ": " + failure.Message)
}

// refusal is an error of ours, and not of the program.
type refusal string

func (r refusal) Error() string { return string(r) }

// trial is the View's.
func (s *Session) trial(run func() error) (succeeded bool) {
	if s.trialTime > printTimeInAll || s.history.Cost() > printTimeInAll {
		return false
	}
	started := time.Now()
	_ = s.undoably(&aside{steps: printSteps, time: printTime}, func() error {
		succeeded = run() == nil
		return nil
	}, nil)
	if s.still {
		s.trialTime += time.Since(started)
	}
	return succeeded
}
