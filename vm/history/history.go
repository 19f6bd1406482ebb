// Package history lets a run go back: it restores the nearest checkpoint, from
// which the machine runs forward again on logged inputs, with outside effects muted.
package history

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync/atomic"
	"time"

	"notional/vm"
	"notional/vm/internal/checkpoint"
)

// DefaultBudget is how many bytes a history may hold unless told otherwise.
const DefaultBudget = 256 << 20

const (
	// Checkpoints are this far apart in running time, and so far that taking them costs no more than one part in costShare.
	shortestGap = 8 * time.Millisecond
	costShare   = 20
	mostMarks   = 48
	// The clock is read about once a tickTime, which takes between these numbers of steps.
	tickTime                  = 500 * time.Microsecond
	shortestTick, longestTick = 64, 1 << 16
	// lead is how far before a place that the user goes to a checkpoint is put, so that steps back from there are short.
	lead  = 4096
	never = math.MaxInt64
)

// History is the past of one run. It belongs to the machine's goroutine.
type History struct {
	machine *vm.Machine
	log     *log
	budget  int64
	gap     time.Duration
	marks   []mark // by step
	size    atomic.Int64

	due, wanted int64
	tick        int64 // in steps
	retries     int
	ticked      time.Time
	tickedAt    int64
	running     time.Duration // since the last mark
	repeated    time.Duration // of earlier replays since then, which a nearer mark would have spared
	cost        time.Duration // of the last checkpoint
}

type mark struct {
	step   int64
	state  *checkpoint.Checkpoint
	size   int64
	cursor cursor
}

// Options adjust a History.
type Options struct {
	// Budget is in bytes; 0 is DefaultBudget. The first checkpoint is kept whatever its size.
	Budget int64
	// Gap, unless 0, is the running time between checkpoints, whatever they cost.
	Gap time.Duration
	// While the program waits for input or sleeps, each signal on Wake has Busy called. Its error ends the wait.
	Wake <-chan struct{}
	Busy func() error
}

// New begins the history of a machine that has been started, and puts itself between it and its Host.
func New(m *vm.Machine, options Options) *History {
	h := &History{machine: m, budget: options.Budget, gap: options.Gap, wanted: never, tick: shortestTick}
	if h.budget == 0 {
		h.budget = DefaultBudget
	}
	h.log = &log{live: m.Host, wake: options.Wake, busy: options.Busy}
	m.Host = h.log
	h.take()
	h.Resume()
	return h
}

// First is the earliest step that can be reached: 0, unless the log of inputs has outgrown the budget.
func (h *History) First() int64 { return h.marks[0].step }

// Size is about how many bytes the history holds. Any goroutine may ask.
func (h *History) Size() int64 { return h.size.Load() }

// Cost is how long the last checkpoint took.
func (h *History) Cost() time.Duration { return h.cost }

// Due is the step at which Tick should next be called.
func (h *History) Due() int64 { return min(h.due, h.wanted) }

// Resume is due when the machine goes on after a stop, whose length must not count as running time.
func (h *History) Resume() { h.ticked, h.tickedAt = time.Now(), h.machine.Steps }

// Tick takes a checkpoint if it is time for one. Call it only from the Monitor's Label.
func (h *History) Tick() {
	const quickRetries, soon, later = 1000, 101, 5003 // primes, so as not to keep in step with a loop
	step := h.machine.Steps
	if h.retries == 0 {
		h.measure()
	}
	wanted := step >= h.wanted && h.running+h.repeated > h.cost && h.running > h.cost/8
	if step >= h.wanted {
		h.wanted = never
	}
	switch h.due = step + h.tick; {
	case !wanted && h.retries == 0 && h.running < cmp.Or(h.gap, max(shortestGap, costShare*h.cost)):
	case h.machine.Reentries == 0:
		h.take()
	case h.retries < quickRetries:
		h.retries, h.due = h.retries+1, step+soon
	default:
		h.due = step + later
	}
	if h.retries == 0 {
		h.trim()
	}
}

func (h *History) measure() {
	now, step := time.Now(), h.machine.Steps
	elapsed := now.Sub(h.ticked)
	if h.running += elapsed; h.Nearest(step) > h.tickedAt {
		h.running = 0 // a replay has passed a checkpoint
	}
	if elapsed > 4*tickTime {
		h.tick = max(h.tick/4, shortestTick)
	} else if elapsed < tickTime && step >= h.due {
		h.tick = min(2*h.tick, longestTick)
	}
	h.ticked, h.tickedAt = now, step
}

// after is the index of the first mark later than a step.
func (h *History) after(step int64) int {
	return sort.Search(len(h.marks), func(i int) bool { return h.marks[i].step > step })
}

func (h *History) take() {
	step, started := h.machine.Steps, time.Now()
	h.running, h.repeated, h.retries = 0, 0, 0
	at := h.after(step)
	if at > 0 && h.marks[at-1].step == step {
		return
	}
	room := int64(never)
	if len(h.marks) > 0 {
		room = h.budget - h.marks[0].size - h.log.size()
		h.size.Add(max(room, 0)) // what is being saved is not the program's
	}
	state := checkpoint.TakeWithin(h.machine, room)
	if h.cost = time.Since(started); state == nil {
		h.cost *= 4 // the next is unlikely to fit either
	} else {
		h.marks = slices.Insert(h.marks, at, mark{step, state, state.Size(), h.log.cursor})
	}
	h.trim()
	h.Resume()
}

// trim keeps the history within its budget.
func (h *History) trim() {
	if h.log.size() > h.budget/2 {
		h.forget()
	}
	for h.weigh() > h.budget && len(h.marks) > 1 || len(h.marks) > mostMarks {
		h.thin(h.machine.Steps)
	}
}

func (h *History) weigh() int64 {
	size := h.log.size()
	for _, mark := range h.marks {
		size += mark.size
	}
	h.size.Store(size)
	return size
}

// thin drops the mark that is missed least: gaps may grow with their distance from where the user is.
func (h *History) thin(now int64) {
	victim, least := 0, math.Inf(1)
	for i := 1; i < len(h.marks); i++ {
		from, to := h.marks[i-1].step, max(now, h.marks[i].step)+lead
		if i+1 < len(h.marks) {
			to = h.marks[i+1].step
		}
		distance := math.Abs(float64(now - h.marks[i].step))
		if loss := float64(to-from) / (distance + 1); loss < least {
			victim, least = i, loss
		}
	}
	h.marks = slices.Delete(h.marks, victim, victim+1)
}

// forget gives up the oldest part of the run, when its inputs alone no longer fit.
func (h *History) forget() {
	for len(h.marks) > 1 && h.marks[1].step <= h.machine.Steps && h.log.size() > h.budget/4 {
		h.marks = slices.Delete(h.marks, 0, 1)
		h.log.forget(h.marks[0].cursor)
	}
}

// Nearest is the step of the last checkpoint at or before a step, or else of the first.
func (h *History) Nearest(step int64) int64 { return h.marks[max(h.after(step)-1, 0)].step }

// Restore puts the machine at the Nearest checkpoint. It must not be running.
func (h *History) Restore(step int64) {
	mark := h.marks[max(h.after(step)-1, 0)]
	mark.state.Restore()
	h.log.cursor = mark.cursor
	h.repeated += h.running
	h.running, h.retries, h.due, h.wanted = 0, 0, mark.step+h.tick, never
}

// Approach says that the machine is on its way to a step, near which a checkpoint will be useful.
func (h *History) Approach(step int64) {
	if h.wanted = never; step-lead > h.machine.Steps+lead {
		h.wanted = step - lead
	}
}

// Branch makes the present the end of history, keeping the checkpoints up to a step.
// With keepInput, the lines that the lost future read are read again.
func (h *History) Branch(step int64, keepInput bool) {
	h.marks = slices.Delete(h.marks, max(h.after(step), 1), len(h.marks))
	h.log.truncate(keepInput)
}

// Save returns a function that puts the machine and its log back as they are now, however
// deep in builtins the machine is, provided that it is still there. It can be called many times.
func (h *History) Save() (restore func()) {
	state, cursor := checkpoint.Take(h.machine), h.log.cursor
	return func() {
		state.Restore()
		h.log.cursor = cursor
	}
}

// Output is what the program has written up to the present, on both streams, as far as it is kept.
func (h *History) Output() string { return h.OutputSince(0) }

// WholeOutput is Output at the latest step that the run has reached.
func (h *History) WholeOutput() string { return string(h.log.output) }

// Written counts the bytes of all output up to the present.
func (h *History) Written() int64 { return h.log.cursor.written }

// OutputSince is the part of Output after the first so many bytes.
func (h *History) OutputSince(written int64) string {
	kept := h.log.output[:min(int64(len(h.log.output)), h.log.cursor.written)]
	return string(kept[min(int64(len(kept)), written):])
}

// Detached is a host for code whose effects will be undone: it reads the clock and files, and does nothing else.
func (h *History) Detached() vm.Host { return detached{h.log.live} }
