// Package lsptest drives the real language server over pipes, as an editor
// would. It shares no protocol code with the server.
package lsptest

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"notional/lsp"
)

// patience only turns a hang into a failure.
const patience = 2 * time.Minute

// Object is a JSON object.
type Object = map[string]any

// Error is the error of a response.
type Error struct {
	Code    int
	Message string
}

// Message is anything that the server sends.
type Message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *Error
}

// Client is one connection to a server of its own.
type Client struct {
	t       testing.TB
	input   io.WriteCloser
	arrived chan struct{}
	served  chan struct{}
	outcome error
	nextID  int

	mutex   sync.Mutex
	inbox   []Message
	answers map[string]any
}

// Connect starts a server and sends it nothing.
func Connect(t testing.TB, config lsp.Config) *Client {
	serverInput, input := io.Pipe()
	output, serverOutput := io.Pipe()
	return Attach(t, input, output, func() error {
		defer serverInput.Close()
		defer serverOutput.Close()
		return lsp.Serve(serverInput, serverOutput, config)
	})
}

// Attach talks to any server. The function run returns when that server has ended.
func Attach(t testing.TB, input io.WriteCloser, output io.Reader, run func() error) *Client {
	c := &Client{t: t, input: input, arrived: make(chan struct{}, 1), served: make(chan struct{}), answers: Object{}}
	go func() {
		c.outcome = run()
		close(c.served)
	}()
	go c.read(bufio.NewReader(output))
	t.Cleanup(func() { _ = c.Close() })
	return c
}

// Start connects and initializes. Params are those of initialize.
func Start(t testing.TB, config lsp.Config, params Object) *Client {
	t.Helper()
	c := Connect(t, config)
	c.Initialize(params)
	return c
}

// Initialize does the handshake and returns the server's capabilities.
func (c *Client) Initialize(params Object) Object {
	c.t.Helper()
	if params == nil {
		params = Object{"capabilities": Object{}}
	}
	var result struct{ Capabilities Object }
	c.Call("initialize", params, &result)
	c.Notify("initialized", Object{})
	return result.Capabilities
}

// Close ends the server's input, and returns what Serve did.
func (c *Client) Close() error {
	c.input.Close()
	return c.Wait()
}

// Wait returns what Serve did.
func (c *Client) Wait() error {
	select {
	case <-c.served:
	case <-time.After(patience):
		c.t.Fatal("the server did not end")
	}
	return c.outcome
}

// ReadMessage reads one framed message.
func ReadMessage(output *bufio.Reader) (message Message, err error) {
	header, err := textproto.NewReader(output).ReadMIMEHeader()
	if err != nil {
		return message, err
	}
	length, err := strconv.Atoi(header.Get("Content-Length"))
	if err != nil {
		return message, err
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(output, body); err != nil {
		return message, err
	}
	return message, json.Unmarshal(body, &message)
}

func (c *Client) read(output *bufio.Reader) {
	for {
		message, err := ReadMessage(output)
		if err != nil {
			return // whoever awaits a message fails
		}
		c.mutex.Lock()
		c.inbox = append(c.inbox, message)
		answer := c.answers[message.Method]
		c.mutex.Unlock()
		if message.Method != "" && message.ID != nil {
			go c.Write(Frame(Object{"jsonrpc": "2.0", "id": message.ID, "result": answer}))
		}
		select {
		case c.arrived <- struct{}{}:
		default:
		}
	}
}

// Answer sets the result for the server's requests of one method. It is null until then.
func (c *Client) Answer(method string, result any) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.answers[method] = result
}

// Frame adds the header to a body: a string as it is, or anything else as JSON.
func Frame(body any) string {
	text, ok := body.(string)
	if !ok {
		encoded, err := json.Marshal(body)
		if err != nil {
			panic(err)
		}
		text = string(encoded)
	}
	return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(text), text)
}

// Write sends bytes as they are. A server that has ended shows when its answer is awaited.
func (c *Client) Write(raw string) { _, _ = io.WriteString(c.input, raw) }

// Notify sends a notification.
func (c *Client) Notify(method string, params any) {
	c.Write(Frame(Object{"jsonrpc": "2.0", "method": method, "params": params}))
}

// Send sends a request and returns its id.
func (c *Client) Send(method string, params any) int {
	c.nextID++
	c.Write(Frame(Object{"jsonrpc": "2.0", "id": c.nextID, "method": method, "params": params}))
	return c.nextID
}

// Take removes the first message received so far that is wanted.
func (c *Client) Take(wanted func(Message) bool) (Message, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	at := slices.IndexFunc(c.inbox, wanted)
	if at < 0 {
		return Message{}, false
	}
	message := c.inbox[at]
	c.inbox = slices.Delete(c.inbox, at, at+1)
	return message, true
}

// Await is Take that waits.
func (c *Client) Await(wanted func(Message) bool) Message {
	c.t.Helper()
	deadline := time.After(patience)
	for {
		if message, ok := c.Take(wanted); ok {
			return message
		}
		select {
		case <-c.arrived:
		case <-deadline:
			c.t.Fatal("the awaited message did not come")
		}
	}
}

// Response awaits the response with an id, which is nil for JSON's null.
func (c *Client) Response(id any) Message {
	c.t.Helper()
	encoded, _ := json.Marshal(id)
	return c.Await(func(m Message) bool { return m.Method == "" && string(m.ID) == string(encoded) })
}

// Expect awaits a notification or request from the server, and decodes its params unless they are nil.
func (c *Client) Expect(method string, params any) {
	c.t.Helper()
	c.decode(c.Await(func(m Message) bool { return m.Method == method }).Params, params)
}

// Try makes a request and returns the server's error, if any.
func (c *Client) Try(method string, params, result any) *Error {
	c.t.Helper()
	response := c.Response(c.Send(method, params))
	if response.Error == nil {
		c.decode(response.Result, result)
	}
	return response.Error
}

// Call makes a request that must succeed.
func (c *Client) Call(method string, params, result any) {
	c.t.Helper()
	if failure := c.Try(method, params, result); failure != nil {
		c.t.Fatalf("%s: error %d: %s", method, failure.Code, failure.Message)
	}
}

func (c *Client) decode(raw json.RawMessage, into any) {
	c.t.Helper()
	if into == nil {
		return
	}
	if err := json.Unmarshal(raw, into); err != nil {
		c.t.Fatalf("cannot decode %s: %v", raw, err)
	}
}

// Open opens version 1 of a document.
func (c *Client) Open(uri, language, text string) {
	c.Notify("textDocument/didOpen", Object{"textDocument": Object{"uri": uri, "languageId": language, "version": 1, "text": text}})
}

// Change sends a new version of a document.
func (c *Client) Change(uri string, version int, changes ...Object) {
	c.Notify("textDocument/didChange", Object{"textDocument": Object{"uri": uri, "version": version}, "contentChanges": changes})
}

// Published awaits the diagnostics pushed for a version, dropping earlier ones. A closed document's version is 0.
func (c *Client) Published(uri string, version int) []Diagnostic {
	c.t.Helper()
	for {
		var params struct {
			URI         string
			Version     int
			Diagnostics []Diagnostic
		}
		c.Await(func(m Message) bool {
			params.Version = 0
			return m.Method == "textDocument/publishDiagnostics" && json.Unmarshal(m.Params, &params) == nil && params.URI == uri
		})
		if params.Version == version {
			return params.Diagnostics
		}
	}
}

// Hover is the text of the hover at a position, or empty.
func (c *Client) Hover(uri string, at Position) string {
	c.t.Helper()
	var hover struct{ Contents struct{ Value string } }
	c.Call("textDocument/hover", At(uri, at), &hover)
	return hover.Contents.Value
}

// About is the params that name a document.
func About(uri string) Object { return Object{"textDocument": Object{"uri": uri}} }

// At is the params that name a position.
func At(uri string, at Position) Object { return With(About(uri), "position", at) }

// With adds a field to params.
func With(params Object, key string, value any) Object {
	params[key] = value
	return params
}

// URI spells an absolute path.
func URI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
