package lsp

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// maxMessageSize holds the largest program with room for JSON's escapes.
const maxMessageSize = 64 << 20

// stream frames messages. The library's own closes the connection on anything
// malformed, and trusts Content-Length; this one answers and reads on.
type stream struct {
	input  *bufio.Reader
	warn   func(string)
	exited bool // set by the reading goroutine, to read no more

	// Read closes ended at the end of the input, and then waits for released,
	// because the connection drops the replies that it has not yet written.
	ended, released chan struct{}

	writing sync.Mutex
	output  io.Writer
}

func newStream(input io.Reader, output io.Writer, warn func(string)) *stream {
	return &stream{
		input: bufio.NewReaderSize(input, 64<<10), output: output, warn: warn,
		ended: make(chan struct{}), released: make(chan struct{}),
	}
}

// Read returns the next well-formed message.
func (s *stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for !s.exited {
		body, err := s.readBody()
		if err == nil {
			var message jsonrpc2.Message
			if message, err = parseMessage(body); err == nil {
				return message, int64(len(body)), nil
			}
		}
		refusal, answerable := errors.AsType[*jsonrpc2.Error](err)
		if !answerable {
			break
		}
		if _, err := s.Write(ctx, jsonrpc2.NewResponse(salvageID(body), nil, refusal)); err != nil {
			break
		}
	}
	close(s.ended)
	<-s.released
	return nil, 0, io.EOF
}

func (s *stream) readBody() ([]byte, error) {
	length, err := s.readHeader()
	if err != nil {
		return nil, err
	}
	if length > maxMessageSize {
		complaint := fmt.Sprintf("a message of %d bytes was ignored: the limit is %d MiB", length, maxMessageSize>>20)
		s.warn(complaint)
		if _, err := io.CopyN(io.Discard, s.input, length); err != nil {
			return nil, err
		}
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, complaint)
	}
	var body bytes.Buffer
	body.Grow(int(min(length, 1<<20)) + bytes.MinRead) // the rest only as it arrives
	_, err = io.CopyN(&body, s.input, length)
	return body.Bytes(), err
}

// readHeader finds Content-Length anywhere in a line, so that after a wrong
// length it picks up again at the next header.
func (s *stream) readHeader() (int64, error) {
	length, begun := int64(-1), false
	for {
		line, err := s.input.ReadSlice('\n')
		if err != nil && err != bufio.ErrBufferFull {
			return 0, err
		}
		line = bytes.ToLower(bytes.TrimSpace(line))
		const field = "content-length:"
		if at := bytes.LastIndex(line, []byte(field)); at >= 0 {
			if length, err = strconv.ParseInt(string(bytes.TrimSpace(line[at+len(field):])), 10, 64); err != nil {
				length = -1
			}
		}
		switch {
		case len(line) > 0:
			begun = true
		case length >= 0:
			return length, nil
		case begun:
			return 0, jsonrpc2.NewError(jsonrpc2.ParseError, "the header has no valid Content-Length")
		}
	}
}

func parseMessage(body []byte) (jsonrpc2.Message, error) {
	if !json.Valid(body) { // the library's scanner does not look inside params
		return nil, jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not JSON")
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the message is not one JSON-RPC 2.0 request or response")
	}
	return message, nil
}

// salvageID finds the id of an invalid request, so that its sender does not wait for ever.
func salvageID(body []byte) jsonrpc2.ID {
	var envelope struct{ ID any }
	if json.Unmarshal(body, &envelope) == nil {
		switch id := envelope.ID.(type) {
		case string:
			return jsonrpc2.NewStringID(id)
		case float64:
			if whole := int64(id); float64(whole) == id {
				return jsonrpc2.NewNumberID(whole)
			}
		}
	}
	return jsonrpc2.ID{}
}

// Write sends a message in one piece.
func (s *stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body := jsonrpc2.AppendMessage(nil, message)
	frame := append(fmt.Appendf(make([]byte, 0, len(body)+32), "Content-Length: %d\r\n\r\n", len(body)), body...)
	s.writing.Lock()
	defer s.writing.Unlock()
	count, err := s.output.Write(frame)
	return int64(count), err
}

// Close does nothing: the input and output belong to the caller of Serve.
func (s *stream) Close() error { return nil }

// codec is the protocol's own, which knows its unions and tolerates invalid UTF-8.
type codec struct{}

func (codec) Marshal(value any) ([]byte, error)      { return protocol.Marshal(value) }
func (codec) Unmarshal(data []byte, value any) error { return protocol.Unmarshal(data, value) }

// encode is for the fields that the protocol leaves untyped. The value is plain data.
func encode(value any) protocol.LSPAny {
	encoded, err := protocol.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}

func decode(raw []byte, params any) error {
	if len(raw) == 0 {
		return invalidParams("params are missing")
	}
	if err := protocol.Unmarshal(raw, params); err != nil {
		return invalidParams("%v", err)
	}
	return nil
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, format, args...)
}
