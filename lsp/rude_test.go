package lsp_test

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"notional/analysis"
	. "notional/internal/lsptest"
	"notional/internal/programs"
	"notional/lsp"
)

const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	invalidParams  = -32602
	internalError  = -32603
	notInitialized = -32002
	cancelled      = -32800
	requestFailed  = -32803
)

func expectCode(t *testing.T, failure *Error, code int) {
	t.Helper()
	if failure == nil || failure.Code != code {
		t.Errorf("got error %+v, want code %d", failure, code)
	}
}

func expectEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if difference := cmp.Diff(want, got); difference != "" {
		t.Errorf("(-want +got)\n%s", difference)
	}
}

func expectText(t *testing.T, got, part string) {
	t.Helper()
	if !strings.Contains(got, part) {
		t.Errorf("%q is not in %q", part, got)
	}
}

func expectWarning(t *testing.T, client *Client, part string) {
	t.Helper()
	var shown struct{ Message string }
	client.Expect("window/showMessage", &shown)
	expectText(t, shown.Message, part)
}

// expectAlive wants toyURI to start with a binding of x.
func expectAlive(t *testing.T, client *Client) {
	t.Helper()
	expectText(t, client.Hover(toyURI, Position{}), "x is declared here")
}

func TestMalformedMessagesAreAnswered(t *testing.T) {
	for name, test := range map[string]struct {
		raw  string
		id   any
		code int
	}{
		"not JSON":        {Frame(`{"jsonrpc":`), nil, parseError},
		"bad params":      {Frame(`{"jsonrpc":"2.0","id":7,"method":"shutdown","params":{"a":tru}}`), nil, parseError},
		"deep":            {Frame(strings.Repeat("[", 1e6) + strings.Repeat("]", 1e6)), nil, parseError},
		"empty":           {Frame(""), nil, parseError},
		"no length":       {"Content-Type: x\r\n\r\n", nil, parseError},
		"negative length": {"Content-Length: -5\r\n\r\n", nil, parseError},
		"wordy length":    {"Content-Length: many\r\n\r\n", nil, parseError},
		"short length":    {"Content-Length: 3\r\n\r\n{\"a\":1}", nil, parseError},
		"endless header":  {strings.Repeat("x", 1e6) + "\r\n\r\n", nil, parseError},
		"number":          {Frame("42"), nil, invalidRequest},
		"batch":           {Frame("[]"), nil, invalidRequest},
		"method mistyped": {Frame(`{"jsonrpc":"2.0","id":"a","method":5}`), "a", invalidRequest},
		"no method":       {Frame(`{"jsonrpc":"2.0","id":70}`), 70, invalidRequest},
		"unknown":         {Frame(`{"jsonrpc":"2.0","id":70,"method":"no/such"}`), 70, methodNotFound},
		"unknown $":       {Frame(`{"jsonrpc":"2.0","id":70,"method":"$/such","params":{}}`), 70, methodNotFound},
		"no params":       {Frame(`{"jsonrpc":"2.0","id":70,"method":"textDocument/hover"}`), 70, invalidParams},
	} {
		t.Run(name, func(t *testing.T) {
			client := startToy(t, nil, "x=")
			client.Write(test.raw)
			expectCode(t, client.Response(test.id).Error, test.code)
			expectAlive(t, client)
		})
	}
}

func TestWrongParamsAreRefused(t *testing.T) {
	client := startToy(t, nil, "x=\n")
	for _, params := range []any{
		[]int{1}, Object{}, Object{"textDocument": 5}, About(toyURI),
		With(About(toyURI), "position", "here"),
		With(About(toyURI), "position", Object{"line": 0}),
		With(About(toyURI), "position", Object{"line": 0.5, "character": 0}),
		At(toyURI, Position{Line: -1}), At(toyURI, Position{Line: 99}), At(toyURI, Position{Line: 1 << 40}),
		At("file:///never/opened.toy", Position{}), At("::%zz", Position{}),
	} {
		expectCode(t, client.Try("textDocument/hover", params, nil), invalidParams)
	}
	expectCode(t, client.Try("textDocument/rename", At(toyURI, Position{}), nil), invalidParams)
	expectCode(t, client.Try("textDocument/inlayHint", About(toyURI), nil), invalidParams)
	expectCode(t, client.Try("workspace/executeCommand", Object{"command": "other"}, nil), invalidParams)
	expectEqual(t, client.Hover(toyURI, Position{Character: 1<<32 - 1}), "") // the end of the line
	expectAlive(t, client)
}

func TestBadNotificationsChangeNothing(t *testing.T) {
	client := startToy(t, nil, "x=")
	for _, method := range []string{
		"no/such", "$/such", "$/cancelRequest", "initialized", "textDocument/didOpen", "textDocument/didClose",
		"workspace/didChangeConfiguration", "workspace/didChangeWatchedFiles", "workspace/didChangeWorkspaceFolders",
	} {
		for _, params := range []any{nil, []int{1}, Object{}, Object{"textDocument": 1, "id": true, "changes": 1, "event": 1}} {
			client.Notify(method, params)
		}
	}
	client.Write(Frame(`{"jsonrpc":"2.0","id":999,"result":null}`))
	expectAlive(t, client)

	for _, change := range []Object{{"range": Span(-1, 0, 0), "text": "gone"}, {"range": Object{}, "text": "gone"}, {}, nil} {
		client.Change(toyURI, 2, change)
		expectWarning(t, client, "could not be applied")
		expectAlive(t, client)
	}
}

func TestLifecycle(t *testing.T) {
	client := Connect(t, toyConfig(nil))
	client.Open(toyURI, "toy", "early=")
	expectCode(t, client.Try("textDocument/hover", At(toyURI, Position{}), nil), notInitialized)
	expectCode(t, client.Try("shutdown", nil, nil), notInitialized)
	expectCode(t, client.Try("initialize", Object{"rootUri": 5}, nil), invalidParams)
	client.Initialize(Object{"capabilities": Object{"workspace": []any{}, "window": nil}, "initializationOptions": []any{}})
	expectCode(t, client.Try("initialize", Object{}, nil), invalidRequest)
	expectCode(t, client.Try("textDocument/hover", At(toyURI, Position{}), nil), invalidParams)
	expectEqual(t, string(client.Response(client.Send("shutdown", nil)).Result), "null")
	expectCode(t, client.Try("workspace/symbol", Object{}, nil), invalidRequest)
	client.Notify("exit", nil)
	if err := client.Wait(); err != nil {
		t.Error(err)
	}

	client = Start(t, toyConfig(nil), nil)
	client.Notify("exit", nil)
	if err := client.Wait(); !errors.Is(err, lsp.ErrNoShutdown) {
		t.Errorf("exit without shutdown gave %v", err)
	}
}

func requestFrame(id int, method string, params any) string {
	return Frame(Object{"jsonrpc": "2.0", "id": id, "method": method, "params": params})
}

func opening(text string) string {
	return requestFrame(1, "initialize", Object{}) + Frame(Object{
		"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": Object{"textDocument": Object{"uri": toyURI, "text": text}},
	})
}

// converse sends all of input, ends it, and returns what the server said.
func converse(t *testing.T, config lsp.Config, input io.Reader) (messages []Message) {
	var output bytes.Buffer
	if err := lsp.Serve(input, &output, config); err != nil && !errors.Is(err, lsp.ErrNoShutdown) {
		t.Fatal(err)
	}
	for reader := bufio.NewReader(&output); ; {
		message, err := ReadMessage(reader)
		if err == io.EOF {
			return messages
		} else if err != nil {
			t.Fatal(err)
		}
		messages = append(messages, message)
	}
}

func TestRepliesOutliveTheInput(t *testing.T) {
	input := opening("x")
	for id := range 200 {
		input += requestFrame(id+2, "textDocument/hover", At(toyURI, Position{}))
	}
	messages := converse(t, toyConfig(nil), strings.NewReader(input+"Content-Length: 50\r\n\r\n{"))
	expectEqual(t, len(messages), 1+1+200) // initialize, the diagnostics and the hovers
}

type blanks struct{}

func (blanks) Read(buffer []byte) (int, error) { return len(buffer), nil }

func TestOversizeMessageIsSkipped(t *testing.T) {
	const size = 64<<20 + 1
	messages := converse(t, toyConfig(nil), io.MultiReader(
		strings.NewReader(fmt.Sprintf("Content-Length: %d\r\n\r\n", size)), io.LimitReader(blanks{}, size),
		strings.NewReader(requestFrame(1, "initialize", Object{}))))
	expectText(t, string(messages[0].Params), "the limit is 64 MiB")
	expectCode(t, messages[1].Error, invalidRequest)
	expectText(t, string(messages[2].Result), "capabilities")
}

func TestOversizeDocumentSaysSo(t *testing.T) {
	client := startToy(t, nil, "x="+strings.Repeat(" ", programs.MaxSize))
	expectText(t, client.Published(toyURI, 1)[0].Message, "limit of 16 MiB")
	client.Change(toyURI, 2, Object{"range": Span(0, 2, 9), "text": ""})
	expectAlive(t, client)
}

func TestPanicsAreLoggedAndAnswered(t *testing.T) {
	core, logs := observer.New(zap.ErrorLevel)
	config := toyConfig(describer(func(analysis.Workspace) *analysis.Description { panic("in a hover") }))
	config.Log = zap.New(core)
	client := Start(t, config, nil)
	client.Open(toyURI, "toy", "CRASH")
	expectText(t, client.Published(toyURI, 1)[0].Message, "the toy crashed")
	client.Change(toyURI, 2, Object{"text": "x="})
	for range 40 { // more than may run at once
		expectCode(t, client.Try("textDocument/hover", At(toyURI, Position{}), nil), internalError)
	}
	client.Call("textDocument/definition", At(toyURI, Position{}), nil)
	expectEqual(t, logs.Len(), 41)
}

func TestCancellationStorm(t *testing.T) {
	release := make(chan struct{})
	client := Start(t, toyConfig(describer(func(analysis.Workspace) *analysis.Description { <-release; return nil })), nil)
	client.Open(toyURI, "toy", "x=")
	var ids []int
	for range 500 {
		id := client.Send("textDocument/hover", At(toyURI, Position{}))
		client.Notify("$/cancelRequest", Object{"id": id})
		client.Notify("$/cancelRequest", Object{"id": "never sent"})
		ids = append(ids, id)
	}
	expectCode(t, client.Try("no/such", nil, nil), methodNotFound) // so every cancellation has been read
	close(release)
	for _, id := range ids {
		expectCode(t, client.Response(id).Error, cancelled)
	}
	expectAlive(t, client)
}

// FuzzMessages sends any method with any params, or any bytes, and wants a reply and no panic.
func FuzzMessages(f *testing.F) {
	params := fmt.Sprintf(`{"textDocument":{"uri":%q,"version":2,"text":"y"},"position":{"line":1,"character":3},`+
		`"range":{"start":{"line":0,"character":0},"end":{"line":1,"character":2}},"newName":"z","query":"x","id":1,`+
		`"positions":[{"line":0,"character":1}],"settings":{"notional":{"disabled":["a"]}},`+
		`"contentChanges":[{"range":{"start":{"line":0,"character":1},"end":{"line":2,"character":0}},"text":"\ud800\r"}]}`, toyURI)
	for _, method := range append(DocumentMethods(), "textDocument/didOpen", "textDocument/didChange", "textDocument/didClose",
		"workspace/symbol", "workspace/executeCommand", "workspace/didChangeConfiguration", "$/cancelRequest", "shutdown", "exit") {
		f.Add(method, params, "Content-Length: 2\r\n\r\n{}")
	}
	f.Fuzz(func(t *testing.T, method, params, tail string) {
		core, logs := observer.New(zap.ErrorLevel)
		config := toyConfig(nil)
		config.Log = zap.New(core)
		// The fuzzer must not make a real folder the workspace.
		if strings.Contains(method+tail, "Folders") {
			return
		}
		rest := fmt.Sprintf(`"method":"%s","params":%s}`, method, params)
		messages := converse(t, config, strings.NewReader(opening("x= f{\r\n 😀x y }\n")+
			Frame(`{"jsonrpc":"2.0","id":2,`+rest)+Frame(`{"jsonrpc":"2.0",`+rest)+
			requestFrame(3, "textDocument/semanticTokens/full", About(toyURI))+tail))
		replies := 0
		for _, message := range messages {
			if message.Method == "" {
				replies++
			}
		}
		if replies < 2 || logs.Len() > 0 {
			t.Errorf("%d replies; logged %v", replies, logs.All())
		}
	})
}
