package debug

import (
	"errors"
	"slices"
	"sort"
	"time"

	"notional/vm"
	"notional/vm/view"
)

// evaluation is the state of what runs aside.
type evaluation struct {
	aside *aside
	plain aside // that of the guards
	// still is set unless the program is moving. Undo then puts back the present, if it has been saved.
	still     bool
	undo      func()
	undoing   int
	trialTime time.Duration

	edits    []edit
	nextEdit int
}

// edit is something that the user did to the program. It is done again in every replay.
type edit struct {
	at    Moment
	apply func() error
}

type fragmentKey struct {
	text   string
	clause *vm.Clause
}

var (
	errNoFrame = refusal("there is no frame to evaluate in")
	errBusy    = refusal("the program is inside a builtin, so it cannot be changed now: step first")
)

func (s *Session) compile(text string, f *vm.Frame, mode view.Mode) (view.Fragment, error) {
	evaluator, ok := s.View.Inspector.(view.Evaluator)
	if !ok {
		return view.Fragment{}, refusal("this language has no expressions to evaluate")
	}
	fragment, err := evaluator.Compile(text, f, mode)
	if err != nil {
		return fragment, refusal(err.Error())
	}
	return fragment, nil
}

// fragmentFor compiles a breakpoint's text once for each clause that it is met at.
func (s *Session) fragmentFor(b *Breakpoint, text string, mode view.Mode, f *vm.Frame) (fragment view.Fragment, err error) {
	const mostKept = 256 // replays that import a file again bring new clauses
	key := fragmentKey{text, f.Clause()}
	if fragment = b.fragments[key]; fragment.Run != nil {
		return fragment, nil
	}
	if s.quietly(func() { fragment, err = s.compile(text, f, mode) }); b.fragments == nil || len(b.fragments) > mostKept {
		b.fragments = map[fragmentKey]view.Fragment{}
	}
	b.fragments[key] = fragment
	return fragment, err
}

func (s *Session) valueFor(b *Breakpoint, text string, mode view.Mode, f *vm.Frame, use func(vm.Value)) (vm.Value, error) {
	fragment, err := s.fragmentFor(b, text, mode, f)
	if err != nil {
		return vm.Value{}, err
	}
	return s.observe(fragment, f, use)
}

// observe runs a fragment and leaves no trace. Use, if set, sees the value before any changes are undone.
func (s *Session) observe(fragment view.Fragment, f *vm.Frame, use func(vm.Value)) (value vm.Value, err error) {
	run := func() (err error) {
		value, err = fragment.Run(f)
		return err
	}
	var then func()
	if use != nil {
		then = func() { use(value) }
	}
	done, err := s.harmlessly(run, then)
	if !done {
		err = s.undoably(&aside{time: watchTime}, run, then)
	}
	return value, err
}

// Answer is the outcome of an evaluation.
type Answer struct {
	// Value is ⊥ if there is none. Text was made before any changes were undone.
	Value vm.Value
	Text  string
	// Passing is set if Value is an object that the evaluation made, and that the run will never have.
	Passing bool
	// Changed is set if the program may have been changed, and Branched if that was in the past, so that its old future is lost.
	Changed, Branched bool
}

func (s *Session) answer(into *Answer, width int) func(vm.Value) {
	serials := s.machine.Serials()
	return func(value vm.Value) {
		if into.Value = value; value.IsBound() {
			into.Text = s.View.Text(value, width)
		}
		if object, ok := value.Object().(vm.Identified); ok {
			into.Passing = !into.Changed && object.Identity().Serial > serials
		}
	}
}

func (s *Session) frame(index int) (*vm.Frame, error) {
	frames := s.View.Frames()
	if index >= len(frames) || s.stop.Reason == Exited {
		return nil, errNoFrame
	}
	return frames[index], nil
}

// Evaluate gives the value of an expression in one of View.Frames, in about width bytes. It never changes the run.
func (s *Session) Evaluate(text string, frame, width int) (answer Answer, err error) {
	f, err := s.frame(frame)
	if err != nil {
		return answer, err
	}
	var fragment view.Fragment
	if s.quietly(func() { fragment, err = s.compile(text, f, view.Expression) }); err == nil {
		_, err = s.observe(fragment, f, s.answer(&answer, width))
	}
	return answer, err
}

// Execute runs statements or an expression in one of View.Frames. What they change stays changed, in replays too.
func (s *Session) Execute(text string, frame, width int) (answer Answer, err error) {
	var value vm.Value
	run := func() (err error) {
		value, err = s.runText(text, frame, view.Statements)
		return err
	}
	tell := s.answer(&answer, width)
	if done, err := s.harmlessly(run, func() { tell(value) }); done {
		return answer, err
	} else if s.now.Part == busyPart || s.now.isCommand() {
		if answer, err = s.Evaluate(text, frame, width); err != nil {
			err = errors.Join(err, errBusy)
		}
		return answer, err
	}
	err = s.edit(&answer, func() error {
		if f, err := s.frame(frame); err == nil {
			s.machine.Keep(f) // a function made here may outlive the call
		}
		return run()
	})
	if err == nil {
		tell(value)
	}
	return answer, err
}

func (s *Session) runText(text string, frame int, mode view.Mode) (vm.Value, error) {
	f, err := s.frame(frame)
	if err != nil {
		return vm.Value{}, err
	}
	fragment, err := s.compile(text, f, mode)
	if err != nil {
		return vm.Value{}, err
	}
	return fragment.Run(f)
}

// Assign gives any target that the language allows the value of an expression.
func (s *Session) Assign(target, expression string, frame, width int) (Answer, error) {
	evaluator, ok := s.View.Inspector.(view.Evaluator)
	if !ok {
		return Answer{}, refusal("this language has no expressions to evaluate")
	}
	assigned, err := s.Execute(evaluator.Assignment(target, expression), frame, width)
	if err != nil {
		return assigned, err
	}
	answer, err := s.Evaluate(target, frame, width)
	answer.Changed, answer.Branched = assigned.Changed, assigned.Branched
	return answer, err
}

// Set gives a place the value that an expression has in one of View.Frames.
func (s *Session) Set(place view.Place, expression string, frame, width int) (answer Answer, err error) {
	if s.now.Part == busyPart || s.now.isCommand() {
		return answer, errBusy
	}
	var value vm.Value
	apply := func() (err error) {
		if value, err = s.runText(expression, frame, view.Expression); err == nil {
			if value, err = s.View.Set(place, value); errors.Is(err, view.ErrFixed) {
				err = refusal(place.Title + " cannot be changed")
			}
		}
		return err
	}
	if err := s.undoably(&aside{time: watchTime}, apply, nil); err != nil { // a slip of the finger must not cost the future
		return answer, err
	}
	if err = s.edit(&answer, apply); err == nil {
		s.answer(&answer, width)(value)
	}
	return answer, err
}

// edit changes the present, which begins a new future.
func (s *Session) edit(answer *Answer, apply func() error) (err error) {
	at, kept := s.now, s.now.Step-1
	if at.Part >= resultPart {
		at.Part, kept = resultPart, at.Step
	}
	answer.Changed, answer.Branched = true, s.frontier > at.Step && !s.stop.Reason.isFinal()
	s.history.Branch(kept, s.options.KeepInput)
	s.edits, s.frontier, s.undo = slices.Delete(s.edits, s.nextEdit, len(s.edits)), at.Step, nil
	undo := s.history.Save()
	s.applyAside(&aside{time: consoleTime}, func() { err = apply() })
	if _, aborted := errors.AsType[*vm.Abort](err); aborted {
		undo()
		s.history.Branch(kept, s.options.KeepInput)
	} else {
		s.edits = append(s.edits, edit{at, apply})
		s.nextEdit++
	}
	return s.worded(err, nil)
}

// noInput is the host of a console statement, which must not wait for the console.
type noInput struct{ vm.Host }

func (noInput) ReadLine() (string, error) { return "", nil }

func (s *Session) applyAside(bounds *aside, apply func()) {
	host := s.machine.Host
	s.machine.Host = noInput{host}
	defer func() { s.machine.Host = host }()
	s.setAside(bounds, apply)
}

func (s *Session) replayEdits(at Moment) {
	for ; s.nextEdit < len(s.edits) && s.edits[s.nextEdit].at.Compare(at) <= 0; s.nextEdit++ {
		s.applyAside(&aside{}, func() { _ = s.edits[s.nextEdit].apply() }) // the user has seen the error
	}
}

func (s *Session) rewindEdits() {
	at := Moment{s.machine.Steps, resultPart}
	s.nextEdit = sort.Search(len(s.edits), func(i int) bool { return s.edits[i].at.Compare(at) >= 0 })
}

func (s *Session) nextEditStep() int64 {
	if s.nextEdit < len(s.edits) {
		return s.edits[s.nextEdit].at.Step
	}
	return never
}

func (s *Session) editedAt(step int64) bool {
	return s.nextEdit > 0 && s.edits[s.nextEdit-1].at.Step == step
}
