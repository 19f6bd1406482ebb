package trace

import (
	"math"
	"time"

	"notional/vm"
	"notional/vm/internal/checkpoint"
	"notional/vm/view"
)

const (
	printSteps   = 200_000 // for the program's own way of printing one value
	summaryWidth = 1000    // of what is shown if that fails
)

// printing writes values without changing the run. Most need none of the program's
// code. At the first that does, it takes a checkpoint, which done restores.
type printing struct {
	*Recorder
	saved *checkpoint.Checkpoint
}

func (p *printing) text(value vm.Value) string {
	printer, ok := p.program.(Printer)
	if !ok {
		return p.program.Literal(value)
	}
	var text string
	write := func() (err error) { text, err = printer.Repr(value); return err }
	if value.Object() == nil && write() == nil || p.saved == nil && p.aside(0, write) {
		return text
	}
	if p.saved == nil {
		p.saved = checkpoint.Take(p.m)
	}
	if p.aside(printSteps, write) {
		return text
	}
	if facts := p.view.Describe(value); facts.Kind == view.Record { // such as one whose __init__ has not ended
		return "<" + facts.Type + " whose repr fails>"
	}
	return p.view.Summary(value, summaryWidth, nil)
}

func (p *printing) done() {
	if p.saved != nil {
		p.saved.Restore()
	}
}

// trial is a view.Trial.
func (r *Recorder) trial(run func() error) bool {
	defer checkpoint.Take(r.m).Restore()
	return r.aside(printSteps, run)
}

// aside runs something unseen and unheard, lets it begin so many clauses, and reports whether it succeeded.
func (r *Recorder) aside(steps int64, run func() error) bool {
	m := r.m
	state, serials, monitor, host, stopAt, maxSteps := m.State, m.Serials(), m.Monitor, m.Host, m.StopAt, m.MaxSteps
	m.Monitor, m.Host, m.StopAt, m.MaxSteps = budget{}, muted{host}, m.Steps+steps, math.MaxInt64
	m.Rearm()
	err := run()
	if m.Serials() == serials && steps == 0 {
		m.State = state // so that the work does not count towards MaxSteps
	}
	m.Monitor, m.Host, m.StopAt, m.MaxSteps = monitor, host, stopAt, maxSteps
	m.Rearm()
	return err == nil
}

// budget is a Monitor that ends the run at StopAt.
type budget struct{}

func (budget) Label(m *vm.Machine, _ bool) error { return m.Abort("printing takes too long") }
func (budget) Busy(*vm.Machine) error            { return nil }
func (budget) Raised(*vm.Machine, error) error   { return nil }

// muted is a Host on which nothing has an effect.
type muted struct{ vm.Host }

func (muted) Write(vm.Stream, string)   {}
func (muted) ReadLine() (string, error) { return "", nil }
func (muted) Sleep(time.Duration) error { return nil }

func (muted) File(vm.FileRequest) vm.FileReply {
	const permissionDenied = 13
	return vm.FileReply{Errno: permissionDenied}
}
