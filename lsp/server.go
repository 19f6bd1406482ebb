// Package lsp is a language server for any analysis.FrontEnd. It never runs
// the user's code.
//
// The connection's reading goroutine applies notifications in order. Each
// request takes a snapshot of the state there, and is then answered on a
// goroutine of its own. One more goroutine publishes diagnostics, always for
// the latest text, and another indexes the workspace.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"notional/analysis"
	"notional/internal/programs"
)

// Config is what a server is made from.
type Config struct {
	Languages []analysis.FrontEnd
	Version   string
	Log       *zap.Logger // nil for none
}

// ErrNoShutdown reports that the client sent exit without asking for shutdown first.
var ErrNoShutdown = errors.New("the client sent exit before shutdown")

const (
	mostRunningRequests = 16
	// farewellTime is how long work under way may take once the client has gone.
	farewellTime = 3 * time.Second
	// patience is how long the client may take to answer a request of ours.
	patience = 30 * time.Second

	codeRequestFailed jsonrpc2.Code = -32803
)

type phase uint8

const (
	awaitingInitialize phase = iota
	serving
	shutDown
)

type server struct {
	languages programs.Languages
	version   string
	log       *zap.Logger
	stream    *stream
	conn      jsonrpc2.Conn
	life      context.Context // done once the client has gone
	busy      sync.WaitGroup
	slots     chan struct{}
	index     index
	publisher publisher

	// Only the reading goroutine writes these.
	phase    phase
	greeted  bool   // the client has sent initialized
	client   client // fixed by initialize
	defaults settings
	outcome  error

	mutex           sync.Mutex
	state           snapshot
	settingsVersion int
	running         map[jsonrpc2.ID]context.CancelFunc
}

// Serve answers one client until it sends exit or its input ends.
func Serve(input io.Reader, output io.Writer, config Config) error {
	life, end := context.WithCancel(context.Background())
	defer end()
	s := &server{
		languages: config.Languages,
		version:   config.Version,
		log:       config.Log,
		life:      life,
		slots:     make(chan struct{}, mostRunningRequests),
		defaults:  settings{InlayHints: true, CodeLens: true},
		running:   map[jsonrpc2.ID]context.CancelFunc{},
	}
	if s.log == nil {
		s.log = zap.NewNop()
	}
	s.state.documents = map[string]*document{}
	s.stream = newStream(input, output, s.warn)
	s.conn = jsonrpc2.NewConn(s.stream, jsonrpc2.WithCodec(codec{}))
	s.conn.Go(context.Background(), s.handle)

	defer close(s.stream.released)
	select {
	case <-s.stream.ended:
	case <-s.conn.Done():
		return s.conn.Err()
	}
	end()
	s.finishWork()
	return s.outcome
}

// finishWork lets replies and diagnostics reach a client that has closed only its own half.
func (s *server) finishWork() {
	idle := make(chan struct{})
	go func() {
		s.busy.Wait()
		close(idle)
	}()
	select {
	case <-idle:
	case <-time.After(farewellTime):
	}
}

// handle never fails a notification, because the connection would close.
func (s *server) handle(ctx context.Context, message *jsonrpc2.Request) (result any, err error) {
	started := time.Now()
	defer func() {
		if fault := recover(); fault != nil {
			s.logFault(message.Method(), fault)
			result, err = nil, jsonrpc2.Errorf(jsonrpc2.InternalError, "a fault in notional itself: %v", fault)
		}
		s.log.Debug(message.Method(), zap.Duration("took", time.Since(started)), zap.Error(err))
		if !message.IsCall() && err != nil {
			s.log.Warn("ignored a notification", zap.String("method", message.Method()), zap.Error(err))
			err = nil
		}
	}()
	if message.IsCall() {
		return s.call(ctx, message)
	}
	return nil, s.notified(message.Method(), message.Params())
}

func (s *server) call(ctx context.Context, message *jsonrpc2.Request) (any, error) {
	name := message.Method()
	switch {
	case s.phase == shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case name == protocol.MethodInitialize:
		return s.initialize(message.Params())
	case s.phase == awaitingInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case name == protocol.MethodShutdown:
		s.phase = shutDown
		return nil, nil
	}
	method, known := methods[name]
	if !known {
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", name)
	}

	cancellable, finish := s.admit(ctx, message.ID())
	defer finish()
	state := s.snapshot()
	jsonrpc2.Async(ctx)
	select {
	case s.slots <- struct{}{}:
		defer func() { <-s.slots }()
	case <-cancellable.Done():
		return nil, protocol.ErrRequestCancelled
	}
	result, err := method.answer(&request{server: s, ctx: cancellable, snapshot: state, params: message.Params()})
	if cancellable.Err() != nil { // the result may be partial
		return nil, protocol.ErrRequestCancelled
	}
	if _, coded := errors.AsType[*jsonrpc2.Error](err); err != nil && !coded {
		err = jsonrpc2.NewError(codeRequestFailed, err.Error())
	}
	return result, err
}

// admit makes a request cancellable, and counts the server as busy until its reply is written.
func (s *server) admit(ctx context.Context, id jsonrpc2.ID) (context.Context, func()) {
	replied := ctx.Done()
	s.busy.Go(func() { <-replied })
	cancellable, cancel := context.WithCancel(jsonrpc2.DetachContext(ctx))
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.running[id] = cancel
	return cancellable, func() {
		cancel()
		s.mutex.Lock()
		defer s.mutex.Unlock()
		delete(s.running, id)
	}
}

func (s *server) cancel(raw []byte) error {
	var params protocol.CancelParams
	if err := decode(raw, &params); err != nil {
		return err
	}
	var id jsonrpc2.ID
	switch given := params.ID.(type) {
	case protocol.Integer:
		id = jsonrpc2.NewNumberID(int64(given))
	case protocol.String:
		id = jsonrpc2.NewStringID(string(given))
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if cancel := s.running[id]; cancel != nil {
		cancel()
	}
	return nil
}

func (s *server) notified(method string, params []byte) error {
	if method == protocol.MethodExit {
		if s.phase != shutDown {
			s.outcome = ErrNoShutdown
		}
		s.stream.exited = true
		return nil
	}
	if s.phase != serving {
		return nil
	}
	switch method {
	case protocol.MethodInitialized:
		s.initialized()
	case protocol.MethodCancelRequest:
		return s.cancel(params)
	case protocol.MethodTextDocumentDidOpen:
		return s.didOpen(params)
	case protocol.MethodTextDocumentDidChange:
		return s.didChange(params)
	case protocol.MethodTextDocumentDidClose:
		return s.didClose(params)
	case protocol.MethodWorkspaceDidChangeConfiguration:
		s.didChangeConfiguration(params)
	case protocol.MethodWorkspaceDidChangeWatchedFiles:
		return s.didChangeWatchedFiles(params)
	case protocol.MethodWorkspaceDidChangeWorkspaceFolders:
		return s.didChangeFolders(params)
	}
	return nil
}

// background runs work on its own goroutine, where a panic must not end the process.
func (s *server) background(what string, work func()) {
	s.busy.Go(func() {
		defer s.survive(what)
		work()
	})
}

// survive, deferred, logs a panic and ends it.
func (s *server) survive(what string) {
	if fault := recover(); fault != nil {
		s.logFault(what, fault)
	}
}

func (s *server) logFault(what string, fault any) {
	s.log.Error("panic", zap.String("in", what), zap.String("cause", fmt.Sprint(fault)), zap.StackSkip("stack", 2))
}

func (s *server) notify(method string, params any) {
	if err := s.conn.Notify(context.Background(), method, params); err != nil {
		s.log.Warn("cannot notify the client", zap.String("method", method), zap.Error(err))
	}
}

// ask waits for the client's answer, so the reading goroutine must not call it.
func (s *server) ask(method string, params, result any) bool {
	ctx, cancel := context.WithTimeout(s.life, patience)
	defer cancel()
	_, err := s.conn.Call(ctx, method, params, result)
	if err != nil && s.life.Err() == nil {
		s.log.Warn("the client did not oblige", zap.String("method", method), zap.Error(err))
	}
	return err == nil
}

// warn tells the user of something that would otherwise go wrong unseen.
func (s *server) warn(message string) {
	s.notify(protocol.MethodWindowShowMessage,
		protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: "notional: " + message})
}
