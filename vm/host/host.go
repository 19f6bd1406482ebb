// Package host connects a machine to the computer that it runs on: its standard streams, clock and files.
package host

import (
	"bufio"
	"bytes"
	"io"
	"math/rand/v2"
	"sync"
	"time"

	"notional/vm"
)

// Options say what a program can reach. A nil stream is empty, or drops what it is given.
type Options struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Folder is the program's working folder. Empty means that of the process.
	Folder string
	// Sandbox, if set, is the only folder that can be read. Whatever is written then stays in memory.
	Sandbox string
}

// Output is held back until there is this much of it, or it is this old.
const (
	bufferSize  = 32 << 10
	flushPeriod = 15 * time.Millisecond
)

// System is a vm.Host. Flush and Interrupt may be called from any goroutine.
type System struct {
	stdin   *bufio.Reader
	reading chan string // the read that an interruption left waiting, if any

	waitLock sync.Mutex
	waker    chan error // nil unless ReadLine or Sleep is blocked

	lock           sync.Mutex // guards all below, which the flush timer shares
	stdout, stderr io.Writer
	held           []byte
	flushDue       bool
	folder         string
	files          store
}

// New makes a host. Call Flush when the run is over.
func New(options Options) *System {
	s := &System{stdout: options.Stdout, stderr: options.Stderr, folder: realPath(options.Folder)}
	if options.Stdin != nil {
		s.stdin = bufio.NewReaderSize(options.Stdin, bufferSize)
	}
	if s.stdout == nil {
		s.stdout = io.Discard
	}
	if s.stderr == nil {
		s.stderr = io.Discard
	}
	if s.files = new(disk); options.Sandbox != "" {
		s.files = newSandbox(options.Sandbox, s.folder)
	}
	return s
}

// Write keeps the two streams in order.
func (s *System) Write(stream vm.Stream, text string) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if stream == vm.Stderr {
		s.flushOutput()
		_, _ = io.WriteString(s.stderr, text) // there is nowhere left to report a failure
		return
	}
	if s.held = append(s.held, text...); len(s.held) >= bufferSize {
		s.flushOutput()
	}
	s.flushSoon()
}

func (s *System) flushSoon() {
	if !s.flushDue {
		s.flushDue = true
		time.AfterFunc(flushPeriod, s.Flush)
	}
}

func (s *System) flushOutput() {
	if len(s.held) == 0 {
		return
	}
	_, _ = s.stdout.Write(s.held) // a reader that has gone away is no fault of the program
	if s.held = s.held[:0]; cap(s.held) > 4*bufferSize {
		s.held = nil
	}
}

// Flush writes out all that is held back, and leaves no file open.
func (s *System) Flush() {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.flushDue = false
	s.flushOutput()
	s.files.flush()
}

// ReadLine shows what has been printed before it waits.
func (s *System) ReadLine() (string, error) {
	if s.stdin == nil {
		return "", nil
	}
	if s.reading == nil {
		if ready, _ := s.stdin.Peek(s.stdin.Buffered()); bytes.IndexByte(ready, '\n') >= 0 {
			return s.nextLine(), nil
		}
		reading := make(chan string, 1)
		s.reading = reading
		go func() { reading <- s.nextLine() }()
	}
	line, err := await(s, s.reading)
	if err == nil {
		s.reading = nil
	}
	return line, err
}

// nextLine cuts a line that is longer than a file may be, so that endless input cannot fill the memory.
func (s *System) nextLine() string {
	var line []byte
	for {
		part, err := s.stdin.ReadSlice('\n')
		if err != bufio.ErrBufferFull && line == nil {
			return string(part)
		}
		if line = append(line, part...); err != bufio.ErrBufferFull || len(line) >= largestFile {
			return string(line)
		}
	}
}

// Sleep shows what has been printed before it waits.
func (s *System) Sleep(duration time.Duration) error {
	over := make(chan struct{}, 1)
	defer time.AfterFunc(duration, func() { over <- struct{}{} }).Stop()
	_, err := await(s, over)
	return err
}

// await leaves the event in its channel, which must have room for it, if it is interrupted.
func await[T any](s *System, event chan T) (result T, err error) {
	waker := make(chan error, 1)
	s.setWaker(waker)
	s.Flush()
	select {
	case result = <-event:
		s.setWaker(nil)
	case err = <-waker:
		return result, err
	}
	if len(waker) > 0 { // Interrupt has promised that it was delivered
		event <- result
		return *new(T), <-waker
	}
	return result, nil
}

func (s *System) setWaker(waker chan error) {
	s.waitLock.Lock()
	defer s.waitLock.Unlock()
	s.waker = waker
}

// Interrupt makes a blocked ReadLine or Sleep return err. It reports false, and does nothing, if none is blocked.
func (s *System) Interrupt(err error) bool {
	s.waitLock.Lock()
	defer s.waitLock.Unlock()
	if s.waker == nil {
		return false
	}
	s.waker <- err
	s.waker = nil
	return true
}

// Now is the real time.
func (*System) Now() time.Time { return time.Now() }

// Entropy differs from run to run.
func (*System) Entropy() uint64 { return rand.Uint64() }
