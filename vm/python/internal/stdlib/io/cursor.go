package io

import (
	"slices"
	"strings"
	"unsafe"

	"notional/vm"
	"notional/vm/python/internal/exceptions"
	"notional/vm/python/internal/py"
)

// state is what a run's streams share.
type state struct {
	// recent are the files last opened, so that two handles on one file see each other's writes.
	recent      []*content
	descriptors []*cursor // by number; nil where closed
	standard    [3]*wrapper
	// marked is the last file read as plain UTF-8 that began with a byte order mark.
	marked string
}

// content is the bytes of a file or BytesIO. They stay a string, which is cheap to slice and to checkpoint, until they are written to.
type content struct {
	path   string // empty if it is only in memory
	saved  string
	edited []byte
	// unread is set on a file that has only been opened for writing, of which only size is kept.
	unread bool
	size   int
}

// view is only good until the next change.
func (c *content) view() string {
	if c.edited != nil {
		return unsafe.String(unsafe.SliceData(c.edited), len(c.edited))
	}
	return c.saved
}

func (c *content) slice(from, to int) string {
	if c.edited != nil {
		return string(c.edited[from:to])
	}
	return c.saved[from:to]
}

func (c *content) load(data string) {
	c.saved, c.edited, c.unread, c.size = data, nil, false, len(data)
}

func (c *content) resize(t *py.Interp, size int) error {
	if c.unread {
		c.size = size
		return nil
	}
	if err := t.Reserve(int64(size)); err != nil {
		return err
	}
	if c.edited == nil {
		c.edited, c.saved = append([]byte{}, c.saved[:min(size, c.size)]...), ""
	}
	kept := min(size, len(c.edited))
	c.edited, c.size = append(c.edited[:kept], make([]byte, size-kept)...), size
	return nil
}

// device says what a cursor reads and writes. The standard streams have their descriptors' numbers, plus one.
type device uint8

const (
	stored device = iota
	standardInput
	standardOutput
	standardError
)

// cursor is a place in some content. For standard input that content is the line last read.
type cursor struct {
	*content
	device    device
	position  int
	appending bool
}

// FileOperation asks the host, and words a failure as one about the given paths.
func FileOperation(t *py.Interp, request vm.FileRequest, shown ...py.Value) (vm.FileReply, error) {
	reply := t.Host.File(request)
	if reply.Errno != 0 {
		return reply, exceptions.FromErrno(reply.Errno, shown...)
	}
	return reply, nil
}

// contentAt is the one content that handles on an absolute path share.
func (s *state) contentAt(path string) *content {
	const remembered = 16
	found := &content{path: path, unread: true}
	if index := slices.IndexFunc(s.recent, func(c *content) bool { return c.path == path }); index >= 0 {
		return s.recent[index]
	} else if len(s.recent) >= remembered {
		s.recent = slices.Delete(s.recent, 0, 1)
	}
	s.recent = append(s.recent, found)
	return found
}

// Forget is due when the file at a path is removed or replaced: handles that are open keep what it held.
func Forget(t *py.Interp, path string) {
	s, path := py.State[state](t), Absolute(t, path)
	s.recent = slices.DeleteFunc(s.recent, func(c *content) bool { return c.path == path })
}

// Absolute starts a relative path at the working folder.
func Absolute(t *py.Interp, path string) string {
	if strings.HasPrefix(path, "/") || strings.Index(path, ":") == 1 {
		return path
	}
	return t.Host.File(vm.FileRequest{Operation: vm.WorkingFolder}).Data + "/" + path
}

// ahead is what can be read at once. It is empty only at the end, and good until the next change.
func (c *cursor) ahead(t *py.Interp) (string, error) {
	if c.device == standardInput && c.position >= c.size {
		line, err := t.Host.ReadLine()
		if err != nil {
			return "", err
		}
		c.load(line)
		c.position = 0
	}
	return c.view()[min(c.position, c.size):], nil
}

func (c *cursor) take(size int) string {
	if size == 0 {
		return ""
	}
	c.position += size
	return c.slice(c.position-size, c.position)
}

// readOnce gives at most size bytes, without waiting for more than a line of standard input.
func (c *cursor) readOnce(t *py.Interp, size int) (string, error) {
	if size == 0 {
		return "", nil
	}
	ready, err := c.ahead(t)
	if size < 0 || size > len(ready) {
		size = len(ready)
	}
	return c.take(size), err
}

func (c *cursor) read(t *py.Interp, size int) (string, error) {
	if c.device != standardInput {
		return c.readOnce(t, size)
	}
	var data []byte
	for size < 0 || len(data) < size {
		part, err := c.readOnce(t, size-len(data))
		if err == nil {
			err = t.Poll()
		}
		if err == nil {
			err = t.Reserve(int64(len(data) + len(part)))
		}
		if err != nil {
			return "", err
		} else if part == "" {
			break
		}
		data = append(data, part...)
	}
	return string(data), nil
}

func (c *cursor) readLine(t *py.Interp, size int) (string, error) {
	ready, err := c.ahead(t)
	if size >= 0 && size < len(ready) {
		ready = ready[:size]
	}
	if end := strings.IndexByte(ready, '\n'); end >= 0 {
		return c.take(end + 1), err
	}
	return c.take(len(ready)), err
}

func (c *cursor) write(t *py.Interp, data string) error {
	switch {
	case data == "":
		return nil
	case c.device == standardOutput:
		t.Host.Write(vm.Stdout, data)
		return nil
	case c.device == standardError:
		t.Host.Write(vm.Stderr, data)
		return nil
	}
	offset := c.position
	if c.appending {
		offset, c.position = -1, c.size
	}
	if c.path != "" {
		if _, err := FileOperation(t, vm.FileRequest{Operation: vm.WriteFile, Path: c.path, Data: data, Offset: int64(offset)}); err != nil {
			return err
		}
	}
	end := c.position + len(data)
	if end < 0 {
		return py.OverflowError.New("new buffer size too large")
	}
	if err := c.resize(t, max(c.size, end)); err != nil {
		return err
	}
	if !c.unread {
		copy(c.edited[c.position:], data)
	}
	c.position = end
	return nil
}

func (c *cursor) truncate(t *py.Interp, size int) error {
	if c.path == "" {
		return c.resize(t, min(size, c.size))
	}
	if _, err := FileOperation(t, vm.FileRequest{Operation: vm.TruncateFile, Path: c.path, Offset: int64(size)}); err != nil {
		return err
	}
	return c.resize(t, size)
}

func (s *state) table() []*cursor {
	if s.descriptors == nil {
		for _, standard := range []device{standardInput, standardOutput, standardError} {
			s.descriptors = append(s.descriptors, &cursor{content: new(content), device: standard})
		}
	}
	return s.descriptors
}

// descriptorOf numbers a file only when the program asks, so that one that is never closed is not kept alive.
func (s *state) descriptorOf(c *cursor) int {
	number := slices.Index(s.table(), c)
	if number < 0 {
		if number = slices.Index(s.descriptors, nil); number < 0 {
			number, s.descriptors = len(s.descriptors), append(s.descriptors, nil)
		}
		s.descriptors[number] = c
	}
	return number
}

// sizeOf is the size of the file with a descriptor. For standard input it first waits for all of it.
func sizeOf(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	var file binary
	if err := file.adopt(t, args[0]); err != nil {
		return py.Value{}, err
	}
	if c := file.cursor; c.device == standardInput {
		rest, err := c.read(t, -1)
		if err != nil {
			return py.Value{}, err
		}
		c.load(rest)
		c.position = 0
	}
	return vm.Int(file.cursor.size), nil
}
