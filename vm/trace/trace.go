// Package trace shows a run of any language as the SimpliPy machine sees it:
// a state (e, h, k) before each statement, and one at the end location.
package trace

import (
	"strings"

	"notional/vm"
	"notional/vm/view"
)

// Ender is a vm.Program that knows its last line of code. Otherwise that is the last line that a clause comes from.
type Ender interface{ LastLine() int }

// Printer is a vm.Program whose Literal is not how its language shows a value.
type Printer interface {
	// Repr may run the program's code, which is then undone.
	Repr(vm.Value) (string, error)
}

// Recorder is the vm.Monitor that makes a trace. Environments are numbered from 0 as they are first seen.
type Recorder struct {
	m       *vm.Machine
	program vm.Program
	view    *view.View
	host    vm.Host
	output  strings.Builder
	emit    func(*State) error

	state          State     // being gathered
	k              []Context // of the last state, or of the moment when failure was raised
	failure        error
	environments   map[environmentKey]*environment
	created, scans int
	// begun has the clause that each frame last began, and touched is set if one may have changed an object.
	begun   map[*vm.Frame]int32
	touched bool
	// blocks has the block of statements that each frame was last in, if any.
	blocks map[*vm.Frame]*view.Environment
}

// Record watches a machine that has not run yet, and takes over its standard output. Emit gets
// each state, which it may keep. If it returns an error, that must be a *vm.Abort, and ends the run.
func Record(m *vm.Machine, program vm.Program, emit func(*State) error) *Recorder {
	r := &Recorder{
		m: m, program: program, view: view.New(m, program), host: m.Host, emit: emit,
		environments: map[environmentKey]*environment{}, begun: map[*vm.Frame]int32{}, blocks: map[*vm.Frame]*view.Environment{},
	}
	m.Monitor, m.StopAt, m.Host = r, 0, capturing{m.Host, &r.output}
	r.environment(r.view.Globals(nil))
	return r
}

type capturing struct {
	vm.Host
	output *strings.Builder
}

func (c capturing) Write(stream vm.Stream, text string) {
	if stream == vm.Stdout {
		c.output.WriteString(text)
	} else {
		c.Host.Write(stream, text)
	}
}

// Label emits a state where a statement begins.
func (r *Recorder) Label(m *vm.Machine, _ bool) error {
	f := m.Top
	if !view.Shown(f.Code) {
		r.touched = true
		return nil
	}
	if pc, known := r.begun[f]; known && pc == f.PC-1 {
		r.noteBinding(f, &f.Code.Clauses[pc])
	}
	r.begun[f] = f.PC
	clause := f.Clause()
	r.followBlocks(f)
	if clause.Statement {
		frames := r.view.Frames()
		r.scan(frames)
		r.touched = false
		r.k, r.failure = r.continuation(frames), nil
		if err := r.flush(r.k); err != nil {
			return err
		}
	}
	if clause.Directive == vm.Return || clause.Magic == vm.YieldMagic {
		r.scan([]*vm.Frame{f}) // what it has bound since the last state is about to go out of sight
		delete(r.begun, f)
		r.retire(f, clause)
	}
	r.touched = r.touched || mayMutate(f, clause)
	return nil
}

// mayMutate is false for the many clauses that only move or compute numbers.
func mayMutate(f *vm.Frame, clause *vm.Clause) bool {
	if clause.Directive != vm.CallMagic {
		return clause.Directive != vm.Copy && clause.Directive != vm.Pass && !view.IsJump(clause) || clause.Target.Place == vm.Dynamic
	}
	for i := range clause.Args {
		if operand := view.Operand(f, &clause.Args[i]); operand.Object() != nil || !operand.IsBound() {
			return true
		}
	}
	return false
}

// Busy has nothing to do.
func (*Recorder) Busy(*vm.Machine) error { return nil }

// Raised keeps the continuation of the moment of failure, which the state at the end location has.
func (r *Recorder) Raised(m *vm.Machine, err error) error {
	if err != r.failure {
		r.k, r.failure = r.continuation(r.view.Frames()), err
	}
	if view.Shown(m.Top.Code) {
		r.scan([]*vm.Frame{m.Top})
		delete(r.begun, m.Top)
	}
	r.touched = true
	return nil
}

func (r *Recorder) continuation(frames []*vm.Frame) []Context {
	k := make([]Context, len(frames))
	for i, f := range frames {
		k[i] = Context{Line: int(f.Clause().Line), Env: r.environment(r.own(f)).number}
		if f.Code.File != r.program.Main().Code.File {
			k[i].Path = f.Code.File.Path
		}
	}
	return k
}

// own is a frame's environment, without the blocks of expressions inside it.
func (r *Recorder) own(f *vm.Frame) *view.Environment {
	env := r.view.Environment(f)
	for env.Scope != nil && env.Scope.Parent != nil && env.Scope.Number == 0 {
		env = env.Parent
	}
	return env
}

func (r *Recorder) flush(k []Context) error {
	state := r.state
	state.K, state.Output = k, r.output.String()
	r.output.Reset()
	r.state = State{Step: state.Step + 1}
	return r.emit(&state)
}

// Finish takes what Machine.Run returned, and emits the state at the end location. Report is called just before,
// to end the program as its language does. The machine's host is then its own again.
func (r *Recorder) Finish(err error, report func()) {
	r.m.Monitor, r.touched = nil, true
	r.scan(nil)
	k := []Context{{}}
	if err != nil {
		r.view.Trial = r.trial
		if failure := r.view.Explain(err); !failure.Exit {
			r.state.Error = strings.TrimSuffix(failure.Type+": "+failure.Message, ": ")
		}
		if len(r.k) > 0 {
			k = append([]Context{{Env: r.k[0].Env}}, r.k[1:]...)
		}
	}
	k[0].Line = r.lastLine() + 1
	report()
	r.m.Host = r.host
	_ = r.flush(k) // there is no run left to end
}

func (r *Recorder) lastLine() (last int) {
	if ender, ok := r.program.(Ender); ok {
		return ender.LastLine()
	}
	r.program.Main().Code.Walk(func(code *vm.Code) {
		for i := range code.Clauses {
			last = max(last, code.File.Line(code.Clauses[i].Span.End-1))
		}
	})
	return last
}
