package dap

import (
	"bufio"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/google/go-dap"
)

const (
	// endOfInput is sent as a line of its own, so that the connection to a terminal outlives Ctrl-D.
	endOfInput = "\x04\n"
	// keptForTerminal bounds the earlier output that a terminal is given when it opens.
	keptForTerminal = 64 << 10
	terminalWait    = 20 * time.Second
	// A flood of output is paced, so that the client can still show it and be heard.
	floodSize, floodPause = 16 << 10, 10 * time.Millisecond
)

// console is the program's standard streams. Output always goes to the debug console. Input comes from
// there too, or from the client's terminal, which is opened at launch or when the program first reads.
// Any goroutine may use it.
type console struct {
	*wire
	relay   []string
	attend  func()
	lines   chan string
	waiting atomic.Int32 // how many reads are blocked
	closed  chan struct{}

	lock       sync.Mutex
	request    *dap.RunInTerminalRequestArguments // nil if no terminal is to be had
	atLaunch   bool
	listener   net.Listener
	folder     string // of the listener's socket
	terminal   net.Conn
	transcript []byte
}

func newConsole(w *wire, relay []string, attend func()) *console {
	return &console{wire: w, relay: relay, attend: attend, lines: make(chan string, 1), closed: make(chan struct{})}
}

// offer decides whether a launch may use a terminal.
func (c *console) offer(launch *launchArguments, clientHasOne bool) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.request, c.atLaunch = nil, launch.Console != ""
	if clientHasOne && c.relay != nil && launch.Console != "internalConsole" {
		c.request = &dap.RunInTerminalRequestArguments{Kind: "integrated", Title: filepath.Base(launch.Program), Cwd: launch.Cwd}
		if launch.Console == "externalTerminal" {
			c.request.Kind = "external"
		}
	}
}

func (c *console) openAtLaunch() {
	if c.atLaunch {
		c.openTerminal()
	}
}

// openTerminal reports whether there is one, after waiting for the client to start it if need be.
func (c *console) openTerminal() bool {
	listener, isOpen := c.askForTerminal()
	if listener == nil {
		return isOpen
	}
	defer time.AfterFunc(terminalWait, c.terminalFailed).Stop()
	terminal, err := listener.Accept()
	c.terminalFailed() // either way, nothing more may connect
	if err != nil {
		return false
	}
	c.lock.Lock()
	defer c.lock.Unlock()
	c.terminal = terminal
	_, _ = terminal.Write(c.transcript) // a terminal that has gone is noticed by its reader
	c.transcript = nil
	go c.readTerminal(terminal)
	return true
}

// askForTerminal listens in a folder that only the user can enter. It asks once for each launch.
func (c *console) askForTerminal() (listener net.Listener, isOpen bool) {
	c.lock.Lock()
	defer c.lock.Unlock()
	request := c.request
	if c.request = nil; c.terminal != nil || request == nil || c.listener != nil {
		return nil, c.terminal != nil
	}
	folder, err := os.MkdirTemp("", "notional")
	if err != nil {
		return nil, false
	}
	address := filepath.Join(folder, "io")
	if listener, err = net.Listen("unix", address); err != nil {
		_ = os.Remove(folder)
		return nil, false
	}
	c.listener, c.folder, request.Args = listener, folder, append(slices.Clone(c.relay), address)
	c.send(map[string]any{"type": "request", "command": "runInTerminal", "arguments": request})
	return listener, false
}

// terminalFailed ends the wait for a terminal.
func (c *console) terminalFailed() {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.listener != nil {
		_ = c.listener.Close()
		_ = os.RemoveAll(c.folder)
		c.listener = nil
	}
}

func (c *console) readTerminal(terminal net.Conn) {
	for lines := bufio.NewReader(terminal); ; {
		line, err := lines.ReadString('\n')
		if err != nil {
			break
		}
		select {
		case c.lines <- line:
		case <-c.closed:
		}
	}
	c.lock.Lock()
	c.terminal = nil
	c.lock.Unlock()
	if _ = terminal.Close(); c.waiting.Load() > 0 {
		c.prompt()
	}
}

func (c *console) prompt() {
	c.say("\n▸ The program is waiting for input. Type a line in this console (:eof ends the input).")
}

// enter takes a line typed in the debug console, for which a read must be waiting.
func (c *console) enter(line string) {
	if line += "\n"; line == ":eof\n" {
		line = endOfInput
	}
	select {
	case c.lines <- line:
	default: // one from the terminal came first
	}
}

func (c *console) wantsLine() bool { return c.waiting.Load() > 0 && len(c.lines) == 0 }

func (c *console) close() {
	close(c.closed)
	c.terminalFailed()
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.request = nil; c.terminal != nil {
		_ = c.terminal.Close()
	}
}

// input is the standard input of one run.
type input struct {
	console *console
	flush   func()
	closed  chan struct{}
	rest    string
}

func (c *console) newInput() *input { return &input{console: c, closed: make(chan struct{})} }

func (in *input) Read(into []byte) (int, error) {
	if in.rest == "" {
		if in.rest = in.nextLine(); in.rest == endOfInput {
			in.rest = ""
			return 0, io.EOF
		}
	}
	count := copy(into, in.rest)
	in.rest = in.rest[count:]
	return count, nil
}

func (in *input) nextLine() string {
	c := in.console
	select {
	case line := <-c.lines:
		return line
	default:
	}
	in.flush()
	c.waiting.Add(1)
	defer c.waiting.Add(-1)
	c.attend() // a line may be among the requests that are held
	inTerminal := c.openTerminal()
	if !inTerminal {
		c.prompt()
	}
	c.event("notional/input", map[string]bool{"terminal": inTerminal})
	select {
	case line := <-c.lines:
		return line
	case <-in.closed:
		return endOfInput
	}
}

// stream is standard output or standard error.
type stream struct {
	*console
	category string
}

func (c *console) stream(category string) io.Writer { return stream{c, category} }

func (s stream) Write(text []byte) (int, error) {
	const longestEvent = 1 << 20
	for rest := string(text); rest != ""; {
		end := min(len(rest), longestEvent)
		for end < len(rest) && end > longestEvent-4 && rest[end]&0xc0 == 0x80 {
			end--
		}
		s.output(s.category, rest[:end])
		rest = rest[end:]
	}
	s.lock.Lock()
	terminal := s.terminal
	if terminal == nil && s.request != nil || s.listener != nil {
		s.transcript = append(s.transcript, text...)
		s.transcript = s.transcript[max(0, len(s.transcript)-keptForTerminal):]
	}
	s.lock.Unlock()
	if terminal != nil {
		_, _ = terminal.Write(text)
	}
	if len(text) >= floodSize {
		time.Sleep(floodPause)
	}
	return len(text), nil
}

// Relay is what runs in the client's terminal: it joins that to the adapter at an address, until the adapter has gone.
func Relay(address string, in io.Reader, out io.Writer) error {
	adapter, err := net.Dial("unix", address)
	if err != nil {
		return err
	}
	defer adapter.Close()
	go func() {
		for lines := bufio.NewReader(in); ; {
			line, err := lines.ReadString('\n')
			if line != "" {
				line = strings.TrimRight(line, "\r\n") + "\n"
			}
			if err != nil {
				line += endOfInput
			}
			if _, failed := io.WriteString(adapter, line); failed != nil || err != nil && err != io.EOF {
				return
			}
			if err != nil {
				time.Sleep(100 * time.Millisecond) // a terminal can be read again after Ctrl-D; a file ends at once each time
			}
		}
	}()
	_, _ = io.Copy(out, adapter) // the adapter may go with lines unread, which resets the connection
	return nil
}
