package dap

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-dap"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"notional/analysis/source"
	"notional/internal/programs"
	"notional/vm"
	"notional/vm/python"
)

func loadPython(system vm.Host, path string, options vm.Options) (*vm.Machine, vm.Program, error) {
	saved, err := programs.Read(path)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	m := vm.New(system)
	program, err := python.Language{}.Load(m, source.New(path, string(saved)), options)
	if err != nil {
		system.Write(vm.Stderr, err.Error()+"\n")
		return nil, nil, ErrRefused
	}
	return m, program, nil
}

// protocolSchema gives the definition of a message in the schema that go-dap was generated from, or nil.
var protocolSchema = sync.OnceValue(func() func(name string) *jsonschema.Schema {
	folder, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/google/go-dap").Output()
	if err != nil {
		panic(err)
	}
	path := filepath.Join(strings.TrimSpace(string(folder)), "cmd", "gentypes", "debugProtocol.json")
	var lock sync.Mutex
	compiler, known := jsonschema.NewCompiler(), map[string]*jsonschema.Schema{}
	return func(name string) *jsonschema.Schema {
		lock.Lock()
		defer lock.Unlock()
		if known[name] == nil {
			known[name], _ = compiler.Compile(path + "#/definitions/" + name)
		}
		return known[name]
	}
})

type object = map[string]any

// received is any message from the adapter.
type received struct {
	Seq, RequestSeq               int `json:"-"`
	Type, Command, Event, Message string
	Success                       bool
	Body, Arguments               json.RawMessage
}

func (r received) validate(raw []byte) error {
	name := r.Command + r.Event
	if strings.HasPrefix(name, "notional/") {
		name = ""
	} else if r.Type == "response" && !r.Success {
		name = "error"
	}
	name += strings.ToUpper(r.Type[:1]) + r.Type[1:]
	schema := protocolSchema()(strings.ToUpper(name[:1]) + name[1:])
	if schema == nil {
		return errors.New("the schema has no " + name)
	}
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(raw))
	if err != nil {
		return err
	}
	return schema.Validate(value)
}

// client holds a conversation with an adapter, and checks every message against the protocol's schema.
type client struct {
	testing.TB
	in       io.WriteCloser
	messages chan received
	backlog  []received
	seq      int
	done     chan error

	folder, path string
	printed      map[string]string // by category
	stop         dap.StoppedEventBody
}

const testPatience = 60 * time.Second

func connect(t testing.TB, config Config) *client {
	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	c := newClient(t, clientOut, clientIn)
	if config.Load == nil {
		config.Load = loadPython
	}
	go func() {
		c.done <- Serve(serverIn, serverOut, config)
		_, _ = serverOut.Close(), serverIn.Close()
	}()
	t.Cleanup(c.close)
	return c
}

func newClient(t testing.TB, out io.WriteCloser, in io.Reader) *client {
	c := &client{TB: t, in: out, messages: make(chan received, 1<<12), done: make(chan error, 1), folder: t.TempDir(), printed: map[string]string{}}
	go func() {
		defer close(c.messages)
		for reader, seq := bufio.NewReader(in), 1; ; seq++ {
			raw, err := dap.ReadBaseMessage(reader)
			if err != nil {
				return
			}
			var message received
			var numbers struct {
				Seq        int
				RequestSeq int `json:"request_seq"`
			}
			if err = errors.Join(json.Unmarshal(raw, &message), json.Unmarshal(raw, &numbers)); err == nil {
				err = message.validate(raw)
			}
			if message.Seq, message.RequestSeq = numbers.Seq, numbers.RequestSeq; err != nil || message.Seq != seq {
				t.Errorf("message %d is wrong: %v\n%.500s", seq, err, raw)
			}
			c.messages <- message
		}
	}()
	return c
}

// close ends the adapter's input, and waits for it to end.
func (c *client) close() {
	_ = c.in.Close()
	for timeout := time.After(testPatience); ; {
		select {
		case _, open := <-c.messages:
			if !open {
				return
			}
		case <-timeout:
			c.Fatal("the adapter did not end with its input")
		}
	}
}

func (c *client) sendRaw(body string) {
	if err := dap.WriteBaseMessage(c.in, []byte(body)); err != nil {
		c.Fatal(err)
	}
}

func (c *client) send(command string, arguments any) int {
	c.seq++
	body, _ := json.Marshal(object{"seq": c.seq, "type": "request", "command": command, "arguments": arguments})
	c.sendRaw(string(body))
	return c.seq
}

// await takes the first message that is wanted, and keeps the others for later.
func (c *client) await(what string, wanted func(received) bool) received {
	c.Helper()
	for timeout := time.After(testPatience); ; {
		if at := slices.IndexFunc(c.backlog, wanted); at >= 0 {
			found := c.backlog[at]
			c.backlog = slices.Delete(c.backlog, at, at+1)
			return found
		}
		select {
		case message, open := <-c.messages:
			if !open {
				c.Fatalf("the adapter ended before %s", what)
			} else if message.Event == "output" {
				output := decoded[dap.OutputEventBody](c, message.Body)
				c.printed[output.Category] += output.Output
			}
			c.backlog = append(c.backlog, message)
		case <-timeout:
			c.Fatalf("no %s came; output: %q", what, c.printed)
		}
	}
}

func decoded[T any](c *client, raw json.RawMessage) (value T) {
	if err := json.Unmarshal(raw, &value); err != nil && len(raw) > 0 {
		c.Fatal(err)
	}
	return value
}

func (c *client) response(seq int) received {
	c.Helper()
	return c.await("response", func(r received) bool { return r.Type == "response" && r.RequestSeq == seq })
}

func (c *client) event(names ...string) received {
	c.Helper()
	return c.await(strings.Join(names, " or "), func(r received) bool { return slices.Contains(names, r.Event) })
}

func (c *client) outputWith(text string) {
	c.Helper()
	c.await("output with "+text, func(r received) bool { return r.Event == "output" && strings.Contains(string(r.Body), text) })
}

// ask sends a request that must succeed.
func ask[T any](c *client, command string, arguments any) T {
	c.Helper()
	response := c.response(c.send(command, arguments))
	if !response.Success {
		c.Fatalf("%s %v failed: %s", command, arguments, response.Message)
	}
	return decoded[T](c, response.Body)
}

func (c *client) do(command string, arguments any) {
	c.Helper()
	ask[any](c, command, arguments)
}

func (c *client) refused(command string, arguments any, complaint string) {
	c.Helper()
	if response := c.response(c.send(command, arguments)); response.Success || !strings.Contains(response.Message, complaint) {
		c.Errorf("%s %v: wanted a refusal with %q, got %t %q", command, arguments, complaint, response.Success, response.Message)
	}
}

func (c *client) write(name, text string) string {
	path := filepath.Join(c.folder, name)
	if err := os.WriteFile(path, []byte(strings.TrimPrefix(text, "\n")), 0o600); err != nil {
		c.Fatal(err)
	}
	return path
}

// launch leaves the adapter waiting for configurationDone.
func (c *client) launch(program string, arguments, capabilities object) *client {
	c.Helper()
	c.path = c.write("main.py", program)
	c.do("initialize", capabilities)
	c.event("initialized")
	if arguments == nil {
		arguments = object{}
	}
	arguments["program"] = c.path
	c.do("launch", arguments)
	return c
}

func launch(t *testing.T, program string, arguments object) *client {
	t.Helper()
	t.Parallel()
	return connect(t, Config{}).launch(program, arguments, nil)
}

// stopAt runs a program to the first of some lines.
func stopAt(t *testing.T, program string, lines ...int) *client {
	t.Helper()
	c := launch(t, program, nil)
	c.breakAt(lines...)
	c.move("configurationDone", "breakpoint", lines[0])
	return c
}

func (c *client) breakAt(lines ...int) []dap.Breakpoint {
	c.Helper()
	var wanted []object
	for _, line := range lines {
		wanted = append(wanted, object{"line": line})
	}
	return c.breakWith(wanted...)
}

func (c *client) breakWith(wanted ...object) []dap.Breakpoint {
	c.Helper()
	return ask[dap.SetBreakpointsResponseBody](c, "setBreakpoints", object{"source": object{"path": c.path}, "breakpoints": wanted}).Breakpoints
}

func (c *client) awaitStop() {
	c.Helper()
	event := c.event("stopped", "exited")
	if event.Event == "exited" {
		c.Fatalf("the program ended instead of stopping; output: %q", c.printed)
	}
	c.stop = decoded[dap.StoppedEventBody](c, event.Body)
}

func (c *client) stopped(reason string, line int) {
	c.Helper()
	if c.awaitStop(); c.stop.Reason != reason || c.top().Line != line {
		c.Fatalf("stopped for %q at line %d (%s), wanted %q at line %d", c.stop.Reason, c.top().Line, c.stop.Description, reason, line)
	}
}

func (c *client) move(command, reason string, line int) {
	c.Helper()
	c.do(command, object{"threadId": threadID})
	c.stopped(reason, line)
}

func (c *client) steps(command string, lines ...int) {
	c.Helper()
	for _, line := range lines {
		c.move(command, "step", line)
	}
}

func (c *client) exits(status int, stdout string) {
	c.Helper()
	event := c.event("stopped", "exited")
	if event.Event == "stopped" {
		c.Fatalf("stopped at line %d instead of ending: %s", c.top().Line, event.Body)
	}
	c.event("terminated")
	c.equal(decoded[dap.ExitedEventBody](c, event.Body).ExitCode, status)
	c.equal(c.printed["stdout"], stdout)
}

func (c *client) finish(status int, stdout string) {
	c.Helper()
	c.do("continue", nil)
	c.exits(status, stdout)
}

func (c *client) frames() []dap.StackFrame {
	c.Helper()
	return ask[dap.StackTraceResponseBody](c, "stackTrace", object{"threadId": threadID}).StackFrames
}

func (c *client) top() dap.StackFrame {
	c.Helper()
	return c.frames()[0]
}

func (c *client) scopes() []dap.Scope {
	c.Helper()
	return ask[dap.ScopesResponseBody](c, "scopes", object{"frameId": c.top().Id}).Scopes
}

func (c *client) children(reference int) []dap.Variable {
	c.Helper()
	return ask[dap.VariablesResponseBody](c, "variables", object{"variablesReference": reference}).Variables
}

// find goes from a scope down through the names of variables.
func (c *client) find(scope string, names ...string) (found dap.Variable) {
	c.Helper()
	for _, candidate := range c.scopes() {
		if candidate.Name == scope {
			found.VariablesReference = candidate.VariablesReference
		}
	}
	for _, name := range names {
		children := c.children(found.VariablesReference)
		at := slices.IndexFunc(children, func(v dap.Variable) bool { return v.Name == name })
		if at < 0 {
			c.Fatalf("no %s among %q", name, rows(children))
		}
		found = children[at]
	}
	return found
}

func rows(variables []dap.Variable) (texts []string) {
	for _, variable := range variables {
		texts = append(texts, variable.Name+" = "+variable.Value)
	}
	return texts
}

func (c *client) list(scope string, names ...string) []string {
	c.Helper()
	return rows(c.children(c.find(scope, names...).VariablesReference))
}

func (c *client) evaluate(context, text string) string {
	c.Helper()
	return ask[dap.EvaluateResponseBody](c, "evaluate", object{"expression": text, "context": context, "frameId": c.top().Id}).Result
}

func (c *client) is(expression, want string) {
	c.Helper()
	c.equal(c.evaluate("watch", expression), want)
}

func (c *client) equal(got, want any) {
	c.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		c.Errorf("(-want +got):\n%s", diff)
	}
}

func (c *client) contains(text, part string) {
	c.Helper()
	if !strings.Contains(text, part) {
		c.Errorf("%q is not in %q", part, text)
	}
}
