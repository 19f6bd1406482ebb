package io

import (
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"

	"notional/vm"
	"notional/vm/python/internal/py"
)

var stringType = py.NewType("_io.StringIO", 0, textBaseType)

// stringIO is a StringIO.
type stringIO struct {
	stream
	newlines newlines
	text     []byte
	// length and position count characters. The position may be past the end.
	length, position int
	offset           int // of the position in text, or of the end
}

func (s *stringIO) ahead() string {
	return unsafe.String(unsafe.SliceData(s.text), len(s.text))[s.offset:]
}

func (s *stringIO) moveTo(position int) {
	switch {
	case position >= s.length:
		s.offset = len(s.text)
	case s.length == len(s.text):
		s.offset = position
	default:
		at := min(s.position, s.length)
		if position < at-position {
			at, s.offset = 0, 0
		}
		for ; at > position; at-- {
			for s.offset--; !utf8.RuneStart(s.text[s.offset]); s.offset-- {
			}
		}
		size, _ := new(newlines).prefixLength(s.ahead(), position-at)
		s.offset += size
	}
	s.position = position
}

func (s *stringIO) write(t *py.Interp, written string) error {
	s.newlines.note(written)
	if written = s.newlines.outgoing(s.newlines.incoming(written)); written == "" {
		return nil
	}
	gap := max(0, s.position-s.length)
	if err := t.Reserve(int64(gap) + int64(len(s.text)+len(written))); err != nil {
		return err
	}
	s.text, s.length, s.offset = append(s.text, make([]byte, gap)...), s.length+gap, s.offset+gap
	count := py.CountChars(written)
	if s.offset == len(s.text) {
		s.text = append(s.text, written...)
	} else {
		covered, _ := new(newlines).prefixLength(s.ahead(), count)
		s.text = slices.Replace(s.text, s.offset, s.offset+covered, []byte(written)...)
	}
	s.position, s.offset = s.position+count, s.offset+len(written)
	s.length = max(s.length, s.position)
	return nil
}

func (s *stringIO) read(size int, oneLine bool) string {
	taken := s.ahead()
	if size >= 0 {
		length, _ := new(newlines).prefixLength(taken, size)
		taken = taken[:length]
	}
	if oneLine {
		if length := s.newlines.lineLength(taken); length >= 0 {
			taken = taken[:length]
		}
	}
	s.position, s.offset = s.position+py.CountChars(taken), s.offset+len(taken)
	return strings.Clone(taken)
}

func (s *stringIO) check() error {
	if s.closed {
		return py.ValueError.New("I/O operation on closed file")
	}
	return nil
}

func init() {
	stringType.Define(slotsOf[stringIO](stringType, func(slots *py.Slots) {
		slots.Init = py.InitWith("StringIO(initial_value=, newline=)", initString)
	}), defineString)
}

func initString(t *py.Interp, self py.Value, args py.Args) (err error) {
	s, ends := py.Self[stringIO](self), newlines{ending: "\n"}
	if args.Given(1) && !py.IsA(args[1], py.StrType) {
		return py.TypeError.New("newline must be str or None, not %s", py.TypeName(args[1]))
	} else if args.Get(1).IsBound() {
		var ok bool
		if ends, ok = parseNewline(args[1]); !ok {
			shown, _ := t.Repr(args[1])
			return py.ValueError.New("illegal newline value: %s", shown)
		}
	}
	if args.Given(0) && !py.IsA(args[0], py.StrType) {
		return py.TypeError.New("initial_value must be str or None, not %s", py.TypeName(args[0]))
	}
	*s = stringIO{stream: s.stream, newlines: ends}
	if s.closed = false; args.Given(0) {
		err = s.write(t, py.Text(args[0]))
	}
	s.position, s.offset = 0, 0
	return err
}

func defineString(d *py.Definition) {
	method := func(signature string, method func(*py.Interp, *stringIO, py.Args) (py.Value, error)) {
		d.Function(signature, func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
			s := py.Self[stringIO](self)
			if err := s.check(); err != nil {
				return py.Value{}, err
			}
			return method(t, s, args)
		})
	}
	for _, name := range []string{"readable()", "writable()", "seekable()"} {
		method(name, func(*py.Interp, *stringIO, py.Args) (py.Value, error) { return py.True, nil })
	}
	for _, name := range []string{"read", "readline"} {
		method(name+"(size=, /)", func(t *py.Interp, s *stringIO, args py.Args) (py.Value, error) {
			size, err := sizeArgument(t, args)
			if err != nil {
				return py.Value{}, err
			}
			return py.NewStr(s.read(size, name == "readline")), nil
		})
	}
	method("write(s, /)", func(t *py.Interp, s *stringIO, args py.Args) (py.Value, error) {
		written, ok := py.As[py.Str](args[0])
		if !ok {
			return py.Value{}, py.TypeError.New("string argument expected, got '%s'", py.TypeName(args[0]))
		}
		return vm.Int(written.Len()), s.write(t, written.Text)
	})
	method("getvalue()", func(_ *py.Interp, s *stringIO, _ py.Args) (py.Value, error) { return py.NewStr(string(s.text)), nil })
	method("tell()", func(_ *py.Interp, s *stringIO, _ py.Args) (py.Value, error) { return vm.Int(s.position), nil })
	method("seek(pos, whence=, /)", seekString)
	method("truncate(pos=, /)", truncateString)
	defineState(d, 2, func(_ *py.Interp, self py.Value) []py.Value {
		s := py.Self[stringIO](self)
		if s.newlines.translates {
			return []py.Value{py.NewStr(string(s.text)), py.None}
		}
		return []py.Value{py.NewStr(string(s.text)), py.NewStr(s.newlines.ending)}
	}, func(t *py.Interp, self py.Value, args py.Args) error {
		if err := initString(t, self, args); err != nil || !args.Given(0) {
			return err
		}
		s := py.Self[stringIO](self) // its line ends were translated once already
		s.text, s.length = []byte(py.Text(args[0])), py.Self[py.Str](args[0]).Len()
		return nil
	})
	d.Unary("flush", func(*py.Interp, py.Value) (py.Value, error) { return py.None, nil })
	property(d, "newlines", func(t *py.Interp, self py.Value) (py.Value, error) {
		return py.Self[stringIO](self).newlines.kinds(t), py.Self[stringIO](self).check()
	})
	property(d, "line_buffering", func(_ *py.Interp, self py.Value) (py.Value, error) { return py.False, py.Self[stringIO](self).check() })
}

func seekString(t *py.Interp, s *stringIO, args py.Args) (py.Value, error) {
	offset, whence, err := seekArguments(t, args)
	switch {
	case err != nil:
		return py.Value{}, err
	case whence < 0 || whence > 2:
		return py.Value{}, py.ValueError.New("Invalid whence (%d, should be 0, 1 or 2)", whence)
	case whence > 0 && offset != 0:
		return py.Value{}, py.OSError.New("Can't do nonzero cur-relative seeks")
	case offset < 0:
		return py.Value{}, py.ValueError.New("Negative seek position %d", offset)
	}
	s.moveTo([...]int{offset, s.position, s.length}[whence])
	return vm.Int(s.position), nil
}

func truncateString(t *py.Interp, s *stringIO, args py.Args) (py.Value, error) {
	size, err := sizeArgument(t, args)
	switch {
	case err != nil:
		return py.Value{}, err
	case !args.Given(0):
		size = s.position
	case size < 0:
		return py.Value{}, py.ValueError.New("Negative size value %d", size)
	}
	if position := s.position; size < s.length {
		s.moveTo(size)
		s.text, s.length = s.text[:s.offset], size
		s.moveTo(position)
	}
	return vm.Int(size), nil
}
