package dap

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/google/go-dap"
	"go.uber.org/zap"
)

// maxMessage is the length in bytes of the largest message that is read.
const maxMessage = 16 << 20

// message is any that a client sends.
type message struct {
	Seq       int             `json:"seq"`
	Type      string          `json:"type"`
	Command   string          `json:"command"`
	Arguments json.RawMessage `json:"arguments"`
	Success   bool            `json:"success"`

	fault error // why it could not be read
}

// readMessage fails only if the stream has ended or lost its framing.
func readMessage(in *bufio.Reader) (*message, error) {
	length := int64(-1)
	for {
		line, err := in.ReadSlice('\n')
		if err != nil {
			return nil, err
		}
		header := strings.TrimSpace(string(line))
		if header == "" && length >= 0 {
			break
		}
		if name, value, _ := strings.Cut(header, ":"); strings.EqualFold(name, "Content-Length") {
			if length, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64); err != nil || length < 0 {
				return nil, fmt.Errorf("bad header %q", header)
			}
		}
	}
	m := &message{}
	if length > maxMessage {
		m.fault = fmt.Errorf("the message is larger than the limit of %d MiB", maxMessage>>20)
		_, err := io.CopyN(io.Discard, in, length)
		return m, err
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(in, body); err != nil {
		return nil, err
	}
	if err := json.Unmarshal(body, m); err != nil {
		m.fault = fmt.Errorf("malformed message: %w", err)
	} else if m.Type != "request" && m.Type != "response" {
		m.fault = errors.New("malformed message: its type must be request or response")
	}
	return m, nil
}

// wire sends messages. Any goroutine may use it.
type wire struct {
	lock sync.Mutex
	out  *bufio.Writer
	seq  int
	log  *zap.Logger
}

func (w *wire) send(fields map[string]any) {
	w.lock.Lock()
	defer w.lock.Unlock()
	w.seq++
	fields["seq"] = w.seq
	body, err := json.Marshal(fields)
	if err == nil {
		w.log.Debug("sent", zap.ByteString("message", body))
		err = errors.Join(dap.WriteBaseMessage(w.out, body), w.out.Flush())
	}
	if err != nil {
		w.log.Debug("a message was not sent", zap.Error(err)) // the client has gone, and its input ends too
	}
}

func (w *wire) event(name string, body any) {
	fields := map[string]any{"type": "event", "event": name}
	if body != nil {
		fields["body"] = body
	}
	w.send(fields)
}

func (w *wire) output(category, text string) {
	w.event("output", dap.OutputEventBody{Category: category, Output: text})
}

// say writes a line of ours in the debug console.
func (w *wire) say(line string) { w.output("console", line+"\n") }

func (w *wire) respond(request *message, body any, err error) {
	fields := map[string]any{"type": "response", "request_seq": request.Seq, "command": request.Command, "success": err == nil}
	if err != nil {
		// The text goes in a variable, because braces in a format would be taken for one.
		detail := &dap.ErrorMessage{Id: 1, Format: "{_reason}", Variables: map[string]string{"_reason": err.Error()}}
		if !strings.Contains(err.Error(), "{") {
			detail.Format, detail.Variables = err.Error(), nil
		}
		detail.ShowUser = request.Command == "launch" || request.Command == "restart"
		fields["message"], body = err.Error(), dap.ErrorResponseBody{Error: detail}
	}
	if body != nil {
		fields["body"] = body
	}
	w.send(fields)
}
