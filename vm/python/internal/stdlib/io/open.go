package io

import (
	"runtime"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// DefineOpen adds the function open to a module.
func DefineOpen(d *py.Definition) {
	d.Function("open(file, mode=, buffering=, encoding=, errors=, newline=, closefd=, opener=)", open)
}

func stringArgument(function, name string, v py.Value) (string, error) {
	s, ok := py.AsString(v)
	if !ok {
		return "", py.TypeError.New("%s() argument '%s' must be str, not %s", function, name, py.ArgumentTypeName(v))
	}
	return s, nil
}

func open(t *py.Interp, _ py.Value, given py.Args) (file py.Value, err error) {
	args := make(py.Args, 8)
	copy(args, given)
	mode, buffering, textArgs := "r", -1, args[3:6]
	if args[1].IsBound() {
		mode, err = stringArgument("open", "mode", args[1])
	}
	if err == nil && args[2].IsBound() {
		buffering, err = t.Int(args[2])
	}
	if err == nil {
		err = checkMode(mode, textArgs)
	}
	if file = args[0]; err == nil && !py.HasIndex(file) {
		file, err = PathObject(t, file)
	}
	if err != nil {
		return py.Value{}, err
	}
	rawMode := py.NewStr(strings.ReplaceAll(mode, "t", ""))
	closefd := py.True
	if args[6].IsBound() {
		closefd = args[6]
	}
	raw, err := t.Call(fileType.Value(), file, rawMode, closefd, py.OrNone(args[7]))
	isBinary := strings.Contains(mode, "b")
	if err != nil || buffering == 0 && isBinary {
		return raw, err
	} else if buffering == 0 {
		return py.Value{}, py.ValueError.New("can't have unbuffered text I/O")
	}
	buffer := vm.Ref(newBuffered(t, py.Self[binary](raw)))
	if isBinary && buffering == 1 {
		return buffer, t.Warn(py.RuntimeWarning, "line buffering (buffering=1) isn't supported in binary mode, the default buffer size will be used")
	} else if isBinary {
		return buffer, nil
	}
	file, err = t.Call(wrapperType.Value(), buffer, py.OrNone(args[3]), py.OrNone(args[4]), py.OrNone(args[5]), vm.Bool(buffering == 1))
	if err != nil {
		return py.Value{}, err
	}
	return file, t.SetAttr(file, "mode", py.NewStr(mode))
}

func checkMode(mode string, textArgs py.Args) error {
	for i, name := range []string{"encoding", "errors", "newline"} {
		if textArgs.Given(i) && !py.IsA(textArgs[i], py.StrType) {
			return py.TypeError.New("open() argument '%s' must be str or None, not %s", name, py.TypeName(textArgs[i]))
		}
	}
	kinds := 0
	for _, letter := range mode {
		if !strings.ContainsRune("rwxabt+", letter) || strings.Count(mode, string(letter)) > 1 {
			return py.ValueError.New("invalid mode: '%s'", mode)
		} else if strings.ContainsRune("rwxa", letter) {
			kinds++
		}
	}
	isBinary := strings.Contains(mode, "b")
	if isBinary && strings.Contains(mode, "t") {
		return py.ValueError.New("can't have text and binary mode at once")
	} else if kinds > 1 {
		return py.ValueError.New("must have exactly one of create/read/write/append mode")
	}
	for i, name := range []string{"an encoding", "an errors", "a newline"} {
		if isBinary && textArgs.Given(i) {
			return py.ValueError.New("binary mode doesn't take %s argument", name)
		}
	}
	return nil
}

func newBuffered(t *py.Interp, raw *binary) *layer {
	class := randomType
	if !raw.writable {
		class = readerType
	} else if !raw.readable {
		class = writerType
	}
	return &layer{stream{Header: t.NewHeader(), class: class}, vm.Ref(raw)}
}

// The descriptors of the standard streams.
const (
	Stdin = iota
	Stdout
	Stderr
)

// StandardNames are the streams' names in sys, by descriptor.
var StandardNames = [...]string{"stdin", "stdout", "stderr"}

// Standard is sys.__stdin__, sys.__stdout__ or sys.__stderr__, by its descriptor.
func Standard(t *py.Interp, descriptor int) py.Value {
	s := py.State[state](t)
	if s.standard[descriptor] != nil {
		return vm.Ref(s.standard[descriptor])
	}
	raw := &binary{stream: stream{Header: t.NewHeader(), class: fileType, dict: t.NewDict()}, cursor: s.table()[descriptor]}
	if raw.cursor == nil { // the program has closed the descriptor
		raw.cursor, raw.closed = &cursor{content: new(content)}, true
	}
	mode := "rww"[descriptor : descriptor+1]
	raw.setMode(mode[0], false)
	raw.dict.SetString("name", py.NewStr("<"+StandardNames[descriptor]+">"))
	w := &wrapper{
		layer:    layer{stream{Header: t.NewHeader(), class: wrapperType, dict: t.NewDict()}, vm.Ref(newBuffered(t, raw))},
		codec:    codec{name: "utf-8", body: "utf-8", family: plainUTF8, errors: "surrogateescape"},
		newlines: newlines{ending: "\n"}, readable: raw.readable, writable: raw.writable,
	}
	if descriptor == Stderr {
		w.codec.errors, w.lineBuffering = "backslashreplace", true
	} else if descriptor == Stdin && runtime.GOOS == "windows" {
		w.newlines = newlines{translates: true}
	}
	w.dict.SetString("mode", py.NewStr(mode))
	s.standard[descriptor] = w
	return vm.Ref(w)
}

// IsBuiltin reports whether a stream's write runs none of the program's code, so that pieces of text may be joined first.
func IsBuiltin(file py.Value) bool {
	switch object := file.Object().(type) {
	case *wrapper:
		return fileUnder(object.below) != nil && !object.overrides("write")
	case *stringIO:
		return !object.overrides("write")
	}
	return false
}

func (s *stream) overrides(method string) bool {
	return s.dict != nil && s.dict.GetString(method).IsBound()
}

// Write is file.write(s).
func Write(t *py.Interp, file py.Value, s string) error {
	if w, ok := file.Object().(*wrapper); ok && w.writable && IsBuiltin(file) {
		return w.write(t, s)
	}
	return second(t.CallMethod(file, "write", py.NewStr(s)))
}

// Current is sys.stdin, sys.stdout or sys.stderr. It is unbound if the program has deleted it.
func Current(t *py.Interp, descriptor int) py.Value {
	if t.Sys == nil {
		return Standard(t, descriptor)
	}
	return t.Setting(StandardNames[descriptor])
}
