package main

import (
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"sync"
	"time"

	"notional/vm"
	"notional/vm/host"
)

// supervisor applies the memory limit to a run, and passes Ctrl-C on to the program. Its threads take longer to
// start than a short program takes to run, so it arrives only once the run has lasted a moment or shown something.
type supervisor struct {
	machine *vm.Machine
	system  *host.System
	arrival sync.Once
	stop    func() // nil unless it has arrived
}

func (s *supervisor) watch(m *vm.Machine, system *host.System) {
	const moment = 2 * time.Millisecond
	host.PaceCollector()
	s.machine, s.system = m, system
	time.AfterFunc(moment, s.arrive)
}

func (s *supervisor) arrive() { s.arrival.Do(s.start) }

// stayAway says that the run has ended.
func (s *supervisor) stayAway() { s.arrival.Do(func() {}) }

func (s *supervisor) leave() {
	if s.stayAway(); s.stop != nil {
		s.stop()
	}
}

func (s *supervisor) start() {
	const ownMemory = 32 << 20
	m, interrupts := s.machine, make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	go func() {
		for range interrupts {
			if err := m.Runtime.Interrupted(); !s.system.Interrupt(err) {
				m.Interrupt(err)
			}
		}
	}()
	debug.SetMemoryLimit(m.MaxMemory + m.MaxMemory/2 + ownMemory) // so that garbage is collected before it doubles the heap
	stopWatching := host.WatchMemory(m, nil)
	s.stop = func() {
		stopWatching()
		signal.Stop(interrupts)
		close(interrupts)
	}
}

// alertedBy wraps one of the program's streams.
func (s *supervisor) alertedBy(stream io.Writer) io.Writer { return alerting{stream, s} }

type alerting struct {
	io.Writer
	supervisor *supervisor
}

func (a alerting) Write(data []byte) (int, error) {
	if a.supervisor.machine != nil {
		a.supervisor.arrive()
	}
	return a.Writer.Write(data)
}
