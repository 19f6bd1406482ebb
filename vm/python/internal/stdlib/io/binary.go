package io

import (
	"fmt"
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/exceptions"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/text"
)

var (
	fileType  = py.NewType("_io.FileIO", 0, rawBaseType)
	bytesType = py.NewType("_io.BytesIO", 0, bufferedBaseType)
)

// binary is a FileIO or a BytesIO.
type binary struct {
	stream
	cursor             *cursor // nil until __init__ has run
	readable, writable bool
	mode               string
	// ownsDescriptor is closefd.
	ownsDescriptor bool
}

// need is what a method requires of a stream that is open.
type need uint8

const (
	nothing need = iota
	reading
	writing
	seeking
)

func (b *binary) allows(need need) bool {
	return [...]bool{true, b.readable, b.writable, b.cursor.device == stored}[need]
}

func (b *binary) check(need need) error {
	switch {
	case b.class == bytesType && b.closed:
		return closedError()
	case b.class == bytesType && b.cursor == nil:
		b.cursor, b.readable, b.writable = &cursor{content: new(content)}, true, true
	case b.closed || b.cursor == nil:
		return py.ValueError.New("I/O operation on closed file")
	case b.allows(need):
	case need == seeking:
		return unsupportedOperation.New("File or stream is not seekable.")
	default:
		return unsupportedOperation.New("File not open for %s", [...]string{reading: "reading", writing: "writing"}[need])
	}
	return nil
}

func binaryMethod(d *py.Definition, signature string, need need, method func(*py.Interp, *binary, py.Args) (py.Value, error)) {
	d.Function(signature, func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
		b := py.Self[binary](self)
		if err := b.check(need); err != nil {
			return py.Value{}, err
		}
		return method(t, b, args)
	})
}

func readMethod(d *py.Definition, signature string, read func(*cursor, *py.Interp, int) (string, error)) {
	binaryMethod(d, signature, reading, func(t *py.Interp, b *binary, args py.Args) (py.Value, error) {
		size, err := sizeArgument(t, args)
		if err != nil {
			return py.Value{}, err
		}
		data, err := read(b.cursor, t, size)
		return py.NewBytes(data), err
	})
}

func init() {
	fileType.Define(slotsOf[binary](fileType, func(slots *py.Slots) {
		slots.Init, slots.Repr = py.InitWith("FileIO(file, mode=, closefd=, opener=)", initFile), fileRepr
	}), defineFile)
	bytesType.Define(slotsOf[binary](bytesType, func(slots *py.Slots) {
		slots.Init = py.InitWith("BytesIO(initial_bytes=)", initBytes)
	}), defineBytes)
}

func defineBinary(d *py.Definition) {
	for i, signature := range []string{"readable()", "writable()", "seekable()"} {
		binaryMethod(d, signature, nothing, func(_ *py.Interp, b *binary, _ py.Args) (py.Value, error) {
			return vm.Bool(b.allows(reading + need(i))), nil
		})
	}
	readMethod(d, "read(size=, /)", (*cursor).read)
	readMethod(d, "readline(size=, /)", (*cursor).readLine)
	binaryMethod(d, "write(b, /)", writing, func(t *py.Interp, b *binary, args py.Args) (py.Value, error) {
		data, err := bytesArgument(args[0])
		if err != nil {
			return py.Value{}, err
		}
		return vm.Int(len(data)), b.cursor.write(t, strings.Clone(data))
	})
	binaryMethod(d, "tell()", seeking, func(_ *py.Interp, b *binary, _ py.Args) (py.Value, error) { return vm.Int(b.cursor.position), nil })
	binaryMethod(d, "seek(pos, whence=, /)", seeking, seekBinary)
	binaryMethod(d, "truncate(size=, /)", writing, func(t *py.Interp, b *binary, args py.Args) (py.Value, error) {
		size, err := sizeArgument(t, args)
		switch {
		case err != nil:
			return py.Value{}, err
		case !args.Given(0):
			size = b.cursor.position
		case size < 0 && b.class == bytesType:
			return py.Value{}, py.ValueError.New("negative size value %d", size)
		case size < 0 || b.cursor.device != stored:
			return py.Value{}, exceptions.FromErrno(exceptions.InvalidArgument)
		}
		return vm.Int(size), b.cursor.truncate(t, size)
	})
	d.Unary("close", func(t *py.Interp, self py.Value) (py.Value, error) {
		b, descriptors := py.Self[binary](self), py.State[state](t).descriptors
		if number := slices.Index(descriptors, b.cursor); number >= 0 && b.ownsDescriptor {
			descriptors[number] = nil
		}
		b.closed = true
		return py.None, nil
	})
}

func seekBinary(t *py.Interp, b *binary, args py.Args) (py.Value, error) {
	offset, whence, err := seekArguments(t, args)
	inMemory := b.class == bytesType
	switch {
	case err != nil:
		return py.Value{}, err
	case whence < 0 || whence > 2:
		return py.Value{}, py.ValueError.New("invalid whence (%d, should be 0, 1 or 2)", whence)
	case whence == 0 && offset < 0 && inMemory:
		return py.Value{}, py.ValueError.New("negative seek value %d", offset)
	}
	position := [...]int{0, b.cursor.position, b.cursor.size}[whence] + offset
	if position < 0 && !inMemory {
		return py.Value{}, exceptions.FromErrno(exceptions.InvalidArgument)
	} else if position < 0 && offset > 0 {
		return py.Value{}, py.OverflowError.New("new position too large")
	}
	b.cursor.position = max(position, 0)
	return vm.Int(b.cursor.position), nil
}

func initBytes(_ *py.Interp, self py.Value, args py.Args) (err error) {
	b, data := py.Self[binary](self), ""
	if args.Given(0) {
		data, err = bytesArgument(args[0])
	}
	b.cursor, b.readable, b.writable, b.closed = &cursor{content: new(content)}, true, true, false
	b.cursor.load(strings.Clone(data))
	return err
}

func defineBytes(d *py.Definition) {
	defineBinary(d)
	defineState(d, 1, func(_ *py.Interp, self py.Value) []py.Value {
		if c := py.Self[binary](self).cursor; c != nil {
			return []py.Value{py.NewBytes(c.slice(0, c.size))}
		}
		return []py.Value{py.NewBytes("")}
	}, initBytes)
	readMethod(d, "read1(size=, /)", (*cursor).read)
	binaryMethod(d, "getvalue()", nothing, func(_ *py.Interp, b *binary, _ py.Args) (py.Value, error) {
		return py.NewBytes(b.cursor.slice(0, b.cursor.size)), nil
	})
}

func defineFile(d *py.Definition) {
	defineBinary(d)
	readMethod(d, "readall()", (*cursor).read)
	defineReadInto(d, "readinto", "read")
	binaryMethod(d, "fileno()", nothing, func(t *py.Interp, b *binary, _ py.Args) (py.Value, error) {
		return vm.Int(py.State[state](t).descriptorOf(b.cursor)), nil
	})
	property(d, "mode", func(_ *py.Interp, self py.Value) (py.Value, error) { return py.NewStr(py.Self[binary](self).mode), nil })
	property(d, "closefd", func(_ *py.Interp, self py.Value) (py.Value, error) {
		return vm.Bool(py.Self[binary](self).ownsDescriptor), nil
	})
}

func fileRepr(t *py.Interp, self py.Value) (string, error) {
	b := py.Self[binary](self)
	if b.check(nothing) != nil {
		return "<" + py.TypeName(self) + " [closed]>", nil
	}
	name, err := attributeRepr(t, self, "name")
	closefd, _ := t.Repr(vm.Bool(b.ownsDescriptor))
	return fmt.Sprintf("<%s%s mode='%s' closefd=%s>", py.TypeName(self), name, b.mode, closefd), err
}

// attributeRepr is " name=value", or empty if there is no such attribute.
func attributeRepr(t *py.Interp, self py.Value, name string) (string, error) {
	value, err := py.Ignore(py.ValueError)(t.FindAttr(self, name))
	if !value.IsBound() {
		return "", err
	}
	shown, err := t.Repr(value)
	return " " + name + "=" + shown, err
}

func initFile(t *py.Interp, self py.Value, args py.Args) (err error) {
	b, mode := py.Self[binary](self), "r"
	if args.Get(1).IsBound() {
		if mode, err = stringArgument("FileIO", "mode", args[1]); err != nil {
			return err
		}
	}
	kind := strings.NewReplacer("b", "", "+", "").Replace(mode)
	if strings.Trim(kind, "rwxa") != "" {
		return py.ValueError.New("invalid mode: %s", mode)
	} else if len(kind) != 1 {
		return py.ValueError.New("Must have exactly one of create/read/write/append mode and at most one plus")
	}
	b.ownsDescriptor = true
	if args.Get(2).IsBound() {
		if b.ownsDescriptor, err = t.Truth(args[2]); err != nil {
			return err
		}
	}
	if args.Given(3) {
		return py.Unsupported("the opener argument of open")
	}
	if b.setMode(kind[0], strings.Contains(mode, "+")); py.HasIndex(args[0]) {
		err = b.adopt(t, args[0])
	} else {
		err = b.open(t, args[0], kind[0])
	}
	if err != nil {
		return err
	}
	b.closed = false
	return t.SetAttr(self, "name", args[0])
}

func (b *binary) setMode(kind byte, updating bool) {
	b.readable, b.writable, b.mode = kind == 'r' || updating, kind != 'r' || updating, string(kind)+"b"
	if updating {
		b.mode = strings.Replace(b.mode, "w", "r", 1) + "+"
	}
}

// adopt opens a descriptor.
func (b *binary) adopt(t *py.Interp, descriptor py.Value) error {
	number, err := t.Int(descriptor)
	switch table := py.State[state](t).table(); {
	case err != nil:
		return err
	case number < 0:
		return py.ValueError.New("negative file descriptor")
	case number >= len(table) || table[number] == nil:
		return exceptions.FromErrno(exceptions.BadDescriptor)
	default:
		b.cursor = table[number]
		return nil
	}
}

func (b *binary) open(t *py.Interp, name py.Value, kind byte) error {
	path, err := Path(t, name)
	if err != nil {
		return err
	} else if !b.ownsDescriptor {
		return py.ValueError.New("Cannot use closefd=False with file name")
	}
	if number := slices.Index([]string{"/dev/stdin", "/dev/stdout", "/dev/stderr"}, path); number >= 0 {
		b.ownsDescriptor = false
		return b.adopt(t, vm.Int(number))
	}
	var operations []vm.FileOperation
	switch {
	case kind == 'x':
		operations = append(operations, vm.CreateNewFile)
	case kind == 'w':
		operations = append(operations, vm.CreateFile, vm.TruncateFile)
	case kind == 'a' && !b.readable:
		operations = append(operations, vm.CreateFile, vm.StatFile)
	case kind == 'a':
		operations = append(operations, vm.CreateFile, vm.ReadFile)
	case b.writable:
		operations = append(operations, vm.StatFile, vm.CreateFile, vm.ReadFile)
	default:
		operations = append(operations, vm.ReadFile)
	}
	var reply vm.FileReply
	for _, operation := range operations {
		if reply, err = FileOperation(t, vm.FileRequest{Operation: operation, Path: path}, name); err != nil {
			return err
		}
	}
	if err := t.Reserve(int64(len(reply.Data))); err != nil {
		return err
	}
	shared := py.State[state](t).contentAt(Absolute(t, path))
	switch {
	case b.readable || !shared.unread && kind != 'a':
		shared.load(reply.Data)
	case shared.unread:
		shared.size = int(reply.Size)
	}
	if b.cursor = (&cursor{content: shared, appending: kind == 'a'}); kind == 'a' {
		b.cursor.position = shared.size
	}
	return nil
}

// PathObject is os.fspath.
func PathObject(t *py.Interp, v py.Value) (py.Value, error) {
	isPath := func(v py.Value) bool { return py.IsA(v, py.StrType) || py.IsA(v, py.BytesType) }
	if isPath(v) {
		return v, nil
	} else if py.OrNone(py.TypeOf(v).Lookup("__fspath__")).IsNone() {
		return py.Value{}, py.TypeError.New("expected str, bytes or os.PathLike object, not %s", py.TypeOf(v).ShortName())
	}
	path, err := t.CallSpecial(v, "__fspath__")
	if err == nil && !isPath(path) {
		err = py.TypeError.New("expected %s.__fspath__() to return str or bytes, not %s", py.TypeOf(v).ShortName(), py.TypeOf(path).ShortName())
	}
	return path, err
}

// Path reads a str, bytes or os.PathLike as the host wants it.
func Path(t *py.Interp, v py.Value) (string, error) {
	v, err := PathObject(t, v)
	if err != nil {
		return "", err
	}
	path, isBytes := py.AsBytes(v)
	if !isBytes {
		path, err = text.Encode(t, py.Text(v), "utf-8", "surrogateescape")
	}
	if strings.Contains(path, "\x00") {
		err = py.ValueError.New("embedded null byte")
	}
	return path, err
}
