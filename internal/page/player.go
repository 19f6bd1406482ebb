package page

import (
	"errors"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"notional/vm"
	"notional/vm/debug"
)

const (
	// longestRun is how long a program may run on at one go, so that one which never ends can still be looked at.
	longestRun = 2 * time.Second
	lookPeriod = 20 * time.Millisecond
)

// Keyboard is standard input that is typed in the page.
type Keyboard struct {
	lines   chan string
	unread  string
	waiting atomic.Bool
}

// NewKeyboard makes one for a Player.
func NewKeyboard() *Keyboard { return &Keyboard{lines: make(chan string)} }

func (k *Keyboard) Read(into []byte) (int, error) {
	if k.unread == "" {
		k.waiting.Store(true)
		if k.unread = <-k.lines; k.unread == "" {
			return 0, io.EOF
		}
	}
	count := copy(into, k.unread)
	k.unread = k.unread[count:]
	return count, nil
}

// echo is a host that writes out what it reads, as a terminal would.
type echo struct{ vm.Host }

func (e echo) ReadLine() (string, error) {
	line, err := e.Host.ReadLine()
	e.Write(vm.Stdout, line)
	return line, err
}

// NewSession starts a program that only a page will show.
func NewSession(m *vm.Machine, program vm.Program, attend func()) (*debug.Session, error) {
	session, err := debug.New(m, program, debug.Options{StopAtEnd: true, Attend: attend})
	m.Host = echo{m.Host} // outside the session's log, so that a replay echoes too
	return session, err
}

// Player is a session that only pages move. Any goroutine may use it.
type Player struct {
	*Follower
	// Session is for the methods that it allows any goroutine to call.
	Session *debug.Session

	turn     sync.Mutex
	keyboard *Keyboard
	size     debug.Size
	moving   bool
	deadline time.Time // of the motion, once it has come to what has never run
}

// NewPlayer runs a loaded program, whose standard input is keyboard, far enough to give it a timeline, and shows its beginning.
func NewPlayer(m *vm.Machine, program vm.Program, keyboard *Keyboard, size debug.Size, grapher Grapher) (*Player, error) {
	p := &Player{Follower: NewFollower(grapher), keyboard: keyboard, size: size}
	var err error
	if p.Session, err = NewSession(m, program, p.look); err != nil {
		return nil, err
	}
	p.chronicle(p.Session, size)
	p.turn.Lock()
	go func() {
		defer p.turn.Unlock()
		p.move(func() debug.Stop { return p.Session.Enter(size) })
		p.scout()
		p.present()
	}()
	return p, nil
}

// Order carries out any query but watch.
func (p *Player) Order(query Query) error {
	p.turn.Lock()
	defer p.turn.Unlock()
	switch query.Do {
	case "size":
		size, err := debug.ParseSize(query.Text)
		if err != nil {
			return err
		}
		p.size = size
	case "input":
		if !p.keyboard.waiting.Swap(false) {
			return errors.New("the program is not waiting for input")
		}
		p.Tell(Running)
		p.keyboard.lines <- query.Text
		forward, _ := p.Motion(Query{Do: "forward"}, p.size)
		p.move(forward)
		p.scout()
	default:
		motion, err := p.Motion(query, p.size)
		if err != nil {
			return err
		}
		p.Tell(Running)
		if p.move(motion).Reason == debug.Paused && !p.reading() {
			p.notice = "The program has not ended yet. Go to the end again to let it run on."
		}
	}
	p.present()
	return nil
}

func (p *Player) reading() bool { return p.Session.Busy() && p.keyboard.waiting.Load() }

func (p *Player) present() {
	status := Stopped
	if p.reading() {
		status = Reading
	}
	p.Show(p.Session, p.size, status)
}

// scout runs ahead and comes back.
func (p *Player) scout() {
	s := p.Session
	if here := s.Now(); !s.Busy() && endingOf(s.Stop()) == nil {
		p.finished = endingOf(p.move(func() debug.Stop { return s.GoTo(debug.Moment{Step: beyond}) })) != nil
		s.GoTo(here)
	}
}

func (p *Player) move(motion func() debug.Stop) debug.Stop {
	done, gone := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(gone)
		for {
			select {
			case <-done:
				return
			case <-time.After(lookPeriod):
				p.Session.Attend()
			}
		}
	}()
	p.deadline, p.moving = time.Time{}, true
	stop := motion()
	close(done)
	<-gone
	p.moving = false
	return stop
}

// look ends a motion that has run new code for long enough, or waits for input. A replay always goes on.
func (p *Player) look() {
	if _, latest := p.Session.Extent(); !p.moving || p.Session.Step() < latest {
		return
	} else if p.deadline.IsZero() {
		p.deadline = time.Now().Add(longestRun)
	}
	if p.reading() || time.Now().After(p.deadline) {
		p.Session.Pause()
	}
}
