// Package io is the module _io: files, the standard streams, StringIO and BytesIO.
//
// Nothing is buffered on the way out. CPython closes a forgotten file when its last
// reference goes, and we count no references, so each write goes to the host at once.
package io

import (
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/text"
)

var (
	baseType         = py.NewType("_io._IOBase", 0, py.ObjectType)
	rawBaseType      = py.NewType("_io._RawIOBase", 0, baseType)
	bufferedBaseType = py.NewType("_io._BufferedIOBase", 0, baseType)
	textBaseType     = py.NewType("_io._TextIOBase", 0, baseType)

	unsupportedOperation *py.Type
)

const chunkSize = 8192

// stream is what every stream has, and the whole of one that the program defines.
type stream struct {
	vm.Header
	class  *py.Type
	dict   *py.Dict
	closed bool
}

// Type is the stream's class.
func (s *stream) Type() *py.Type { return s.class }

// Attributes is its __dict__.
func (s *stream) Attributes() **py.Dict { return &s.dict }

func (s *stream) core() *stream { return s }

func coreOf(self py.Value) *stream {
	return py.Unwrap(self).Object().(interface{ core() *stream }).core()
}

// slotsOf are those of a stream type whose Go object is a T.
func slotsOf[T any, P interface {
	*T
	core() *stream
}](typ *py.Type, change func(*py.Slots)) *py.Slots {
	slots := &py.Slots{
		New: func(t *py.Interp, _ *py.Type, _ []py.Value, _ []string) (py.Value, error) {
			object := P(new(T))
			*object.core() = stream{Header: t.NewHeader(), class: typ}
			return vm.RefAny(object), nil
		},
		Iter: func(t *py.Interp, self py.Value) (py.Value, error) { return self, checkOpen(t, self) },
		Next: nextLine,
	}
	if change != nil {
		change(slots)
	}
	return slots
}

func nextLine(t *py.Interp, self py.Value) (py.Value, error) {
	line, err := t.CallMethod(self, "readline")
	if more, err := t.TruthOf(line, err); !more {
		return py.Value{}, err
	}
	return line, nil
}

func closedError() error { return py.ValueError.New("I/O operation on closed file.") }

func checkOpen(t *py.Interp, self py.Value) error {
	closed, err := t.TruthOf(t.GetAttr(self, "closed"))
	if closed {
		return closedError()
	}
	return err
}

func done(err error) (py.Value, error) { return py.None, err }

func second[T any](_ T, err error) error { return err }

// sizeArgument reads how much to read. It is negative for everything.
func sizeArgument(t *py.Interp, args py.Args) (int, error) {
	if !args.Given(0) {
		return -1, nil
	} else if !py.HasIndex(args[0]) {
		return 0, py.TypeError.New("argument should be integer or None, not '%s'", py.TypeName(args[0]))
	}
	return t.IndexInt(args[0], py.OverflowError)
}

// seekArguments reads an offset and what it is counted from.
func seekArguments(t *py.Interp, args py.Args) (offset, whence int, err error) {
	if offset, err = t.Int(args[0]); err == nil && args.Get(1).IsBound() {
		whence, err = t.Int(args[1])
	}
	return offset, whence, err
}

func bytesArgument(v py.Value) (string, error) {
	data, ok := py.AsBytes(v)
	if !ok {
		return "", py.TypeError.New("a bytes-like object is required, not '%s'", py.TypeName(v))
	}
	return data, nil
}

func property(d *py.Definition, name string, get func(t *py.Interp, self py.Value) (py.Value, error)) {
	d.Property(name, get, nil)
}

func refuse(d *py.Definition, names ...string) {
	for _, name := range names {
		d.RawFunction(name, func(*py.Interp, py.Value, []py.Value, []string) (py.Value, error) {
			return py.Value{}, unsupportedOperation.New("%s", name)
		})
	}
}

func init() {
	unsupportedOperation = py.NewExceptionType("io.UnsupportedOperation", py.OSError, py.ValueError)
	baseType.Define(slotsOf[stream](baseType, nil), defineBase)
	rawBaseType.Define(slotsOf[stream](rawBaseType, nil), defineRawBase)
	bufferedBaseType.Define(slotsOf[stream](bufferedBaseType, nil), func(d *py.Definition) {
		refuse(d, "detach", "read", "read1", "write")
		defineReadInto(d, "readinto", "read")
		defineReadInto(d, "readinto1", "read1")
	})
	textBaseType.Define(slotsOf[stream](textBaseType, nil), func(d *py.Definition) {
		refuse(d, "detach", "read", "readline", "write")
		for _, name := range []string{"encoding", "errors", "newlines"} {
			property(d, name, func(*py.Interp, py.Value) (py.Value, error) { return py.None, nil })
		}
	})
	py.GoModules["_io"] = func(_ *py.Interp, d *py.Definition) error {
		for _, typ := range []*py.Type{
			baseType, rawBaseType, bufferedBaseType, textBaseType, fileType, bytesType, readerType, writerType, randomType,
			wrapperType, stringType, unsupportedOperation, py.BlockingIOError,
		} {
			d.Type(typ)
		}
		d.Constant("DEFAULT_BUFFER_SIZE", vm.Int(chunkSize))
		d.Function("size(descriptor, /)", sizeOf)
		DefineOpen(d)
		return nil
	}
}

func defineBase(d *py.Definition) {
	d.DictProperty()
	d.Unary("__getstate__", func(_ *py.Interp, self py.Value) (py.Value, error) {
		if _, own := py.Unwrap(self).Object().(*stream); !own {
			return py.Value{}, py.TypeError.New("cannot pickle '%s' instances", py.TypeOf(self).ShortName())
		}
		return attributesOf(self), nil
	})
	refuse(d, "seek", "truncate", "fileno")
	for _, name := range []string{"readable", "writable", "seekable"} {
		d.Unary(name, func(*py.Interp, py.Value) (py.Value, error) { return py.False, nil })
	}
	property(d, "closed", func(_ *py.Interp, self py.Value) (py.Value, error) { return vm.Bool(coreOf(self).closed), nil })
	d.Unary("isatty", func(t *py.Interp, self py.Value) (py.Value, error) { return py.False, checkOpen(t, self) })
	d.Unary("tell", func(t *py.Interp, self py.Value) (py.Value, error) {
		return t.CallMethod(self, "seek", vm.Int(0), vm.Int(1))
	})
	d.Unary("flush", func(_ *py.Interp, self py.Value) (py.Value, error) {
		if coreOf(self).closed {
			return py.Value{}, closedError()
		}
		return py.None, nil
	})
	d.Unary("close", func(t *py.Interp, self py.Value) (_ py.Value, err error) {
		if !coreOf(self).closed {
			_, err = t.CallMethod(self, "flush")
			coreOf(self).closed = true
		}
		return done(err)
	})
	d.Unary("__enter__", func(t *py.Interp, self py.Value) (py.Value, error) { return self, checkOpen(t, self) })
	d.RawFunction("__exit__", func(t *py.Interp, self py.Value, _ []py.Value, _ []string) (py.Value, error) {
		return t.CallMethod(self, "close")
	})
	d.Function("readline(size=, /)", readLineByBytes)
	d.Function("readlines(hint=, /)", readLines)
	d.Function("writelines(lines, /)", func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
		if err := checkOpen(t, self); err != nil {
			return py.Value{}, err
		}
		return done(t.Each(args[0], func(line py.Value) error { return second(t.CallMethod(self, "write", line)) }))
	})
}

func readLineByBytes(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
	size, err := sizeArgument(t, args)
	var line []byte
	for err == nil && (size < 0 || len(line) < size) && !slices.Contains(line[max(0, len(line)-1):], '\n') {
		var next string
		if next, err = readFrom(t, self, "read", vm.Int(1)); next == "" {
			break
		}
		line = append(line, next...)
	}
	return py.NewBytes(string(line)), err
}

// readFrom calls a method of a binary stream that should give bytes.
func readFrom(t *py.Interp, source py.Value, method string, args ...py.Value) (string, error) {
	result, err := t.CallMethod(source, method, args...)
	if err != nil || result.IsNone() {
		return "", err
	}
	data, ok := py.AsBytes(result)
	if !ok {
		return "", py.TypeError.New("underlying %s() should have returned a bytes-like object, not '%s'", method, py.TypeName(result))
	}
	return strings.Clone(data), t.Poll()
}

func readLines(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
	hint, err := sizeArgument(t, args)
	if err != nil {
		return py.Value{}, err
	}
	iterator, err := t.Iter(self)
	var lines []py.Value
	for total := 0; err == nil && (hint <= 0 || total <= hint); {
		var line py.Value
		if line, err = t.Next(iterator); !line.IsBound() {
			break
		}
		if lines = append(lines, line); hint > 0 {
			var length int
			length, err = t.Len(line)
			total += length
		}
	}
	return t.NewList(lines), err
}

func defineReadInto(d *py.Definition, name, read string) {
	d.Function(name+"(buffer, /)", func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
		room, ok := text.Writable(args[0])
		if py.TypeName(args[0]) == "array.array" {
			return py.Value{}, py.Unsupported("reading into an array")
		} else if !ok {
			return py.Value{}, py.TypeError.New("%s() argument must be read-write bytes-like object, not %s", name, py.ArgumentTypeName(args[0]))
		}
		data, err := readFrom(t, self, read, vm.Int(len(room)))
		return vm.Int(copy(room, data)), err
	})
}

func defineRawBase(d *py.Definition) {
	for _, name := range []string{"readinto", "write"} {
		d.RawFunction(name, func(*py.Interp, py.Value, []py.Value, []string) (py.Value, error) {
			return py.Value{}, py.NotImplementedError.With()
		})
	}
	d.Unary("readall", func(t *py.Interp, self py.Value) (py.Value, error) {
		data, err := readUpTo(t, self, -1)
		return py.NewBytes(data), err
	})
	d.Function("read(size=, /)", func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
		size, err := sizeArgument(t, args)
		if err != nil {
			return py.Value{}, err
		} else if size < 0 {
			return t.CallMethod(self, "readall")
		}
		room, err := t.Call(text.ByteArrayType.Value(), vm.Int(size))
		if err != nil {
			return py.Value{}, err
		}
		count, err := t.CallMethod(self, "readinto", room)
		if err != nil || count.IsNone() {
			return count, err
		}
		size, err = t.Int(count)
		data, _ := py.AsBytes(room)
		return py.NewBytes(strings.Clone(data[:min(max(size, 0), len(data))])), err
	})
}

// readUpTo reads from a stream that may give less than it is asked for. A negative size means all.
func readUpTo(t *py.Interp, source py.Value, size int) (string, error) {
	var data []byte
	for size < 0 || len(data) < size {
		wanted := chunkSize
		if size >= 0 {
			wanted = size - len(data)
		}
		part, err := readFrom(t, source, "read", vm.Int(wanted))
		if err == nil {
			err = t.Reserve(int64(len(data) + len(part)))
		}
		if err != nil || part == "" {
			return string(data), err
		}
		data = append(data, part...)
	}
	return string(data), nil
}
