package page

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"
	"time"

	"notional/vm/debug"
	"notional/vm/view"
)

const (
	// longestWatch is how long a page's poll waits for news.
	longestWatch = 20 * time.Second
	outputTail   = 32 << 10
	// beyond is a step that no run reaches.
	beyond = math.MaxInt64 / 4
)

// Query is what a page asks.
type Query struct {
	// Do is watch, size, input, or a motion: forward, over, back, end, goto, near or last.
	Do string `json:"do"`
	// Seen, for watch, is the version that the page has.
	Seen int `json:"seen"`
	// At is where goto goes, and what near goes near.
	At moment `json:"at"`
	// Text is a size, or a line of input.
	Text string `json:"text"`
	// For last: a binding, an object, or one of its children.
	Env      string `json:"env"`
	Name     string `json:"name"`
	Object   int    `json:"object"`
	Position *int   `json:"position"`
}

// Status says what a session is doing.
type Status string

// The statuses.
const (
	Running Status = "running"
	Stopped Status = "stopped"
	Reading Status = "reading" // stopped for a line that the page must give
	Ended   Status = "ended"
)

// scene is all that a page shows of a stop.
type scene struct {
	Picture *picture `json:"picture"`
	Output  string   `json:"output"`
	Size    string   `json:"size"`
	// First and Latest bound the run, in steps of the machine. Finished is set once its end has been seen.
	First    int64  `json:"first"`
	Latest   int64  `json:"latest"`
	Finished bool   `json:"finished"`
	Notice   string `json:"notice,omitempty"`
}

// part is sent to a page only if it has changed since the version that the page has.
type part struct {
	version int
	json    json.RawMessage
}

// Follower publishes a session to any number of pages. Watch may be called from
// any goroutine, and the other methods only from the one that owns the session.
type Follower struct {
	camera
	chronicles [debug.Microcode + 1]*chronicle
	finished   bool
	notice     string
	sentFiles  int
	sentMark   mark
	sentFrom   *chronicle

	lock    sync.Mutex
	version int
	status  Status
	parts   map[string]part
	news    chan struct{} // closed by the next change
}

// NewFollower has nothing to show yet.
func NewFollower(grapher Grapher) *Follower {
	return &Follower{camera: camera{grapher: grapher}, version: 1, status: Running, parts: map[string]part{}, news: make(chan struct{})}
}

// Watch waits a while for a later version than a page has seen, and gives what has changed.
func (f *Follower) Watch(seen int) map[string]any {
	f.lock.Lock()
	defer f.lock.Unlock()
	if news := f.news; seen == f.version {
		f.lock.Unlock()
		select {
		case <-news:
		case <-time.After(longestWatch):
		}
		f.lock.Lock()
	}
	update := map[string]any{"version": f.version, "status": f.status}
	for name, part := range f.parts {
		if part.version > seen {
			update[name] = part.json
		}
	}
	return update
}

// Tell changes the status alone.
func (f *Follower) Tell(status Status) { f.publish(status, nil) }

func (f *Follower) publish(status Status, parts map[string]any) {
	f.lock.Lock()
	defer f.lock.Unlock()
	f.version++
	for name, value := range parts {
		f.parts[name] = part{f.version, encode(value)}
	}
	close(f.news)
	f.status, f.news = status, make(chan struct{})
}

func encode(value any) json.RawMessage {
	encoded, _ := json.Marshal(value) // only strings, integers and collections of them
	return encoded
}

// Show publishes a stop. It replays, so whatever the session's View gave before is stale afterwards.
func (f *Follower) Show(s *debug.Session, size debug.Size, status Status) {
	f.chronicle(s, size).extend(s, func(view.Story, string) bool { return true })
	f.show(size, status, s.Story(size))
}

// Edited publishes a state that the user has changed, and forgets the future that it had. It replays nothing.
func (f *Follower) Edited(s *debug.Session, size debug.Size) {
	f.chronicle(s, size)
	for _, c := range f.chronicles {
		if c != nil {
			c.cut(s.Now())
		}
	}
	f.finished, f.sentFrom = false, nil
	f.show(size, Stopped, view.Story{Narration: "The state is as the debugger has left it."})
}

func (f *Follower) chronicle(s *debug.Session, size debug.Size) *chronicle {
	if f.session != s {
		f.camera, f.finished, f.sentFiles = camera{session: s, grapher: f.grapher}, false, 0
		clear(f.chronicles[:])
	}
	if f.chronicles[size] == nil {
		f.chronicles[size] = newChronicle(size, DefaultSteps)
	}
	return f.chronicles[size]
}

func (f *Follower) show(size debug.Size, status Status, story view.Story) {
	s, c := f.session, f.chronicles[size]
	now := scene{Picture: f.picture(size, story), Output: tail(s.ShownOutput()), Size: size.String(), Notice: f.notice}
	now.Picture.Ending = endingOf(s.Stop())
	f.finished, f.notice = f.finished || now.Picture.Ending != nil, ""
	now.First, now.Latest = s.Extent()
	now.Finished = f.finished
	parts := map[string]any{"scene": now}
	if f.sentFiles != len(f.files) {
		parts["files"] = f.files
	}
	if f.sentFrom != c || f.sentMark != c.mark() {
		parts["chronicle"] = c
	}
	f.sentFiles, f.sentFrom, f.sentMark = len(f.files), c, c.mark()
	f.publish(status, parts)
}

func tail(output string) string {
	if len(output) <= outputTail {
		return output
	}
	return "…" + strings.ToValidUTF8(output[len(output)-outputTail:], "")
}

// Motion is what a query asks of the session that was last shown, which must be stopped.
func (f *Follower) Motion(query Query, size debug.Size) (func() debug.Stop, error) {
	s := f.session
	if s == nil {
		return nil, errors.New("the program has not stopped yet")
	}
	goTo := func(at debug.Moment) func() debug.Stop { return func() debug.Stop { return s.GoTo(at) } }
	switch query.Do {
	case "forward", "over":
		if endingOf(s.Stop()) != nil {
			return s.Stop, nil // one more step would end the session
		} else if query.Do == "over" {
			return func() debug.Stop { return s.StopAtEnd(func() debug.Stop { return s.StepOver(size) }) }, nil
		}
		return func() debug.Stop { return s.StopAtEnd(func() debug.Stop { return s.StepIn(size) }) }, nil
	case "back":
		return func() debug.Stop { return s.StepBack(size) }, nil
	case "end":
		return goTo(debug.Moment{Step: beyond}), nil
	case "goto":
		return goTo(query.At.moment()), nil
	case "near":
		return func() debug.Stop { return near(s, query.At[0], size) }, nil
	case "last":
		return f.lastChange(query)
	}
	return nil, fmt.Errorf("the page cannot ask for %q", query.Do)
}

// near goes to the last stop of a size that is not after a step of the machine, or else to the first.
func near(s *debug.Session, step int64, size debug.Size) debug.Stop {
	if stop := s.GoTo(debug.Moment{Step: min(max(step, 0), beyond) + 1}); stop.Reason == debug.Paused {
		return stop
	}
	return s.StepBack(size)
}

func (f *Follower) lastChange(query Query) (func() debug.Stop, error) {
	s := f.session
	m, _ := f.memory()
	places := s.WithContents(m.find(query))
	if places == nil {
		return nil, errors.New("that is no longer in the picture")
	}
	return func() debug.Stop {
		stop, found := s.LastChange(places...)
		if f.notice = stop.Text; !found {
			f.notice = places[0].Title + " has not changed before this point."
		}
		return stop
	}, nil
}
