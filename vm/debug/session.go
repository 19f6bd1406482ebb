// Package debug runs a program under control: it steps by any size in both
// directions, stops at breakpoints, and evaluates at a stop. It knows no protocol and no language.
//
// The machine runs in a coroutine, which is suspended inside the Monitor while
// the program is stopped. So a method that moves the program reads as plain
// code, and returns where it has stopped. Going back aborts the coroutine,
// restores a checkpoint, and starts another.
package debug

import (
	"cmp"
	"iter"
	"math"
	"sync/atomic"
	"time"

	"notional/vm"
	"notional/vm/history"
	"notional/vm/view"
)

// Moment names a point of a run.
type Moment struct {
	// Step counts the clauses begun.
	Step int64
	// Part is 0 at the label of the next clause. What happens inside the clause before it has negative parts.
	Part int64
}

// The parts of a step, in order. Commands and raises count up from theirs.
const (
	commandPart = -1 << 50
	raisePart   = -1 << 40
	busyPart    = -2 // inside a builtin or a wait; no replay stops there again
	resultPart  = -1 // the state is that of the label, but the clause just completed is shown
	endPart     = 1
	never       = math.MaxInt64
)

// Compare orders moments.
func (m Moment) Compare(other Moment) int {
	return cmp.Or(cmp.Compare(m.Step, other.Step), cmp.Compare(m.Part, other.Part))
}

// reaches reports whether a run that is at m has come to a moment. A raise may come before its step's last commands.
func (m Moment) reaches(goal Moment) bool {
	return m.Compare(goal) >= 0 && (m.Step > goal.Step || !m.isRaise() || !goal.isCommand())
}

func (m Moment) isCommand() bool { return m.Part < raisePart }
func (m Moment) isRaise() bool   { return raisePart <= m.Part && m.Part < busyPart }

// Options adjust a Session. The callbacks run on the goroutine that moves it.
type Options struct {
	// HistoryBytes bounds the checkpoints and logged inputs; 0 is history.DefaultBudget.
	HistoryBytes int64
	// HistoryGap, unless 0, fixes the running time between checkpoints.
	HistoryGap time.Duration
	// KeepInput has a new future read the lines that the old one read. Otherwise it asks again.
	KeepInput bool
	// StopAtEnd stops before the program's state is gone.
	StopAtEnd bool
	// NoDebug stops for nothing but Pause.
	NoDebug bool
	// Attend is called soon after Session.Attend, while the program moves. It may set breakpoints.
	Attend func()
	// Log gets the lines of log points, and complaints about conditions.
	Log func(line string)
	// Replaying is called often during a replay, with the share of it that is done.
	Replaying func(share float64)
}

// Session is one run. Only Attend, Pause and Halt may be called from another goroutine, or while it moves.
type Session struct {
	// View shows the present. Whatever it gave is stale once the session has moved.
	View *view.View

	options  Options
	machine  *vm.Machine
	program  vm.Program
	history  *history.History
	maxSteps int64

	resume    func() (struct{}, bool) // nil unless the coroutine exists
	cancel    func()
	suspend   func(struct{}) bool
	unwinding bool
	ending    *ending // set once the coroutine has run to the end

	now      Moment
	frontier int64 // the latest step reached
	stop     Stop
	motion   motion
	paused   bool  // the last motion was cut short
	jumpEnd  int64 // the step after the last jump that was seen
	raises   raises
	trail    []footprint

	attention, pause atomic.Bool
	halt             atomic.Pointer[string]
	wake             chan struct{}
	asked            bool // the program has called for a stop

	codes
	breakpoints
	evaluation
	microcode
}

// ending is how a run ended.
type ending struct {
	result vm.Value
	err    error
	step   int64
}

// motion is what the machine is running for.
type motion struct {
	// visit is given each moment that the Monitor hears of, and reports whether to stop there.
	visit func(Moment) bool
	// traps and until make the Monitor hear of clauses and of a step. Traps may be nil.
	traps traps
	until int64
	// breaks adds the traps of the breakpoints; commands runs the microcode engine.
	breaks, commands bool
	// from is where a replay began. It is -1 for a motion that may go past the frontier.
	from int64
}

// New starts a loaded program, and leaves it before its first clause. Close the session when done.
func New(m *vm.Machine, program vm.Program, options Options) (*Session, error) {
	if err := m.Start(program.Main()); err != nil {
		return nil, err
	}
	s := &Session{View: view.New(m, program), options: options, machine: m, program: program, maxSteps: m.MaxSteps, wake: make(chan struct{}, 1)}
	s.View.Trial = s.trial
	s.history = history.New(m, history.Options{
		Budget: options.HistoryBytes, Gap: options.HistoryGap, Wake: s.wake, Busy: func() error { return s.monitor().Busy(m) },
	})
	s.now, s.jumpEnd = Moment{0, busyPart}, -1
	m.Monitor = s.monitor()
	s.load(program.Main().Code)
	return s, nil
}

// Close abandons the run.
func (s *Session) Close() { s.abandon() }

// Now is the present moment.
func (s *Session) Now() Moment { return s.now }

// Step is the machine's count of steps, also while it moves.
func (s *Session) Step() int64 { return s.machine.Steps }

// Extent is the earliest step that history reaches, and the latest that the run has.
func (s *Session) Extent() (first, latest int64) { return s.history.First(), s.frontier }

// Output is what the program has written up to the present moment; only its first megabyte is kept.
func (s *Session) Output() string { return s.history.Output() }

// HistorySize is about how many bytes the history holds. Any goroutine may ask.
func (s *Session) HistorySize() int64 { return s.history.Size() }

// Attend has Options.Attend called as soon as the program moves.
func (s *Session) Attend() {
	s.attention.Store(true)
	s.nudge()
}

// Pause ends the current motion, or else the next, as soon as possible.
func (s *Session) Pause() {
	s.pause.Store(true)
	s.nudge()
}

// Halt stops the program as at a limit: it can be inspected, and ends if it is continued.
func (s *Session) Halt(reason string) {
	s.halt.Store(&reason)
	s.nudge()
}

func (s *Session) nudge() {
	s.machine.Attend()
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// run moves forward. It reports false if it was paused, or the program ended, before the motion was done.
func (s *Session) run(motion motion) bool {
	if s.ending != nil {
		return false
	}
	s.motion, s.paused, s.undo = motion, false, nil
	s.arm()
	s.useMicrocode(motion.commands)
	if s.machine.MaxSteps = s.maxSteps; motion.from >= 0 {
		s.machine.MaxSteps = never // a builtin's work may be counted a little differently this time
	}
	if s.resume == nil {
		s.machine.StopAt = s.machine.Steps
		s.resume, s.cancel = iter.Pull(s.coroutine)
	} else {
		s.schedule()
	}
	if s.attention.Load() || s.pause.Load() || s.halt.Load() != nil {
		s.nudge()
	}
	s.history.Resume()
	s.still = false
	_, suspended := s.resume()
	if s.still = true; !suspended {
		s.resume, s.now = nil, Moment{s.machine.Steps, endPart}
	}
	s.frontier = max(s.frontier, s.machine.Steps)
	return s.ending == nil && !s.paused
}

func (s *Session) coroutine(suspend func(struct{}) bool) {
	s.suspend = suspend
	result, err := s.machine.Run()
	if !s.unwinding {
		s.ending = &ending{result, err, s.machine.Steps}
	}
}

// schedule tells the engine at which step it must call next.
func (s *Session) schedule() {
	next := min(s.motion.until, s.nextEditStep(), s.history.Due())
	if s.asked {
		next = 0
	}
	s.machine.StopAt = next
	s.machine.Rearm()
}

func (s *Session) abandon() {
	if s.resume != nil {
		s.unwinding, s.machine.StopAt = true, 0
		s.cancel()
		s.resume, s.unwinding = nil, false
	}
}

// rewind puts the machine at the last checkpoint that is not after a moment.
func (s *Session) rewind(to Moment) {
	s.abandon()
	if to.Part < resultPart {
		to.Step--
	}
	s.history.Restore(to.Step)
	s.undo = nil
	s.now = Moment{s.machine.Steps, busyPart}
	s.ending, s.asked, s.jumpEnd, s.raises, s.command = nil, false, -1, raises{}, Moment{}
	s.rewindEdits()
}

// seek goes to a moment by the quickest way. It reports false if it was paused or the program ended first.
func (s *Session) seek(to Moment) bool {
	if to == s.now && s.resume != nil {
		return true
	}
	if to.Compare(s.now) <= 0 || s.ending != nil || s.history.Nearest(to.Step-1) > s.now.Step || to.isCommand() && s.now.Step == to.Step {
		s.rewind(to)
	}
	s.history.Approach(to.Step)
	if label := (Moment{to.Step - 1, 0}); to.isCommand() && s.now.Compare(label) < 0 && !s.run(s.toward(label)) {
		return false
	}
	return s.run(s.toward(to))
}

func (s *Session) toward(to Moment) motion {
	toward := motion{until: to.Step, from: s.now.Step, commands: to.isCommand(), visit: func(at Moment) bool { return at.reaches(to) }}
	if to.Step > s.frontier {
		toward.from = -1
	}
	return toward
}
