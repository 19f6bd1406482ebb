package io

import (
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
)

var wrapperType = py.NewType("_io.TextIOWrapper", 0, textBaseType)

// wrapper is a TextIOWrapper.
type wrapper struct {
	layer
	codec    codec
	newlines newlines
	// decoded has been read from below but not yet given out. Its line ends are as saved.
	decoded string
	// undecoded came after that, and is too little to decode.
	undecoded          string
	readable, writable bool
	atStart            bool
	// iterating is set during a for loop, when CPython refuses to tell the position.
	iterating                   bool
	lineBuffering, writeThrough bool
}

func init() {
	wrapperType.Define(slotsOf[wrapper](wrapperType, func(slots *py.Slots) {
		slots.Init = py.InitWith("TextIOWrapper(buffer, encoding=, errors=, newline=, line_buffering=, write_through=)", initWrapper)
		slots.Next = nextTextLine
		slots.Repr = func(t *py.Interp, self py.Value) (string, error) {
			shown := "<" + py.TypeName(self)
			for _, name := range []string{"name", "mode", "encoding"} {
				attribute, err := attributeRepr(t, self, name)
				if err != nil {
					return "", err
				}
				shown += attribute
			}
			return shown + ">", nil
		}
	}), defineWrapper)
}

func initWrapper(t *py.Interp, self py.Value, args py.Args) (err error) {
	w, buffer := py.Self[wrapper](self), args[0]
	*w = wrapper{layer: layer{stream: w.stream}, codec: codec{name: "UTF-8", errors: "strict"}, newlines: newlines{translates: true}}
	if err = w.configure(t, "TextIOWrapper", args[1:]); err != nil {
		return err
	}
	var seekable bool
	for i, ability := range []*bool{&w.readable, &w.writable, &seekable} {
		if *ability, err = t.TruthOf(t.CallMethod(buffer, []string{"readable", "writable", "seekable"}[i])); err != nil {
			return err
		}
	}
	if w.below, w.atStart = buffer, true; seekable {
		var position py.Value
		position, err = t.CallMethod(buffer, "tell")
		w.atStart = position.Int() == 0
	}
	return err
}

// configure takes encoding, errors, newline, line_buffering and write_through, and keeps what is not given.
func (w *wrapper) configure(t *py.Interp, function string, args py.Args) (err error) {
	for i, name := range []string{"encoding", "errors", "newline"} {
		if args.Given(i) && !py.IsA(args[i], py.StrType) {
			return py.TypeError.New("%s() argument '%s' must be str or None, not %s", function, name, py.TypeName(args[i]))
		}
	}
	name, errors := w.codec.name, w.codec.errors
	if args.Given(0) {
		name, errors = py.Text(args[0]), "strict"
	}
	if args.Given(1) {
		errors = py.Text(args[1])
	}
	if args.Get(2).IsBound() {
		parsed, ok := parseNewline(args[2])
		if !ok {
			return py.ValueError.New("illegal newline value: %s", py.Text(args[2]))
		}
		w.newlines = parsed
	}
	for i, flag := range []*bool{&w.lineBuffering, &w.writeThrough} {
		if args.Given(3 + i) {
			if *flag, err = t.Truth(args[3+i]); err != nil {
				return err
			}
		}
	}
	chosen, err := newCodec(name, errors)
	if err == nil {
		w.codec = chosen
	}
	return err
}

func (w *wrapper) check(t *py.Interp, need need) (err error) {
	if fileUnder(w.below) == nil {
		if _, err = beneath(vm.Ref(w)); err == nil {
			err = checkOpen(t, w.below)
		}
	}
	switch {
	case err != nil:
	case need == reading && !w.readable:
		err = unsupportedOperation.New("not readable")
	case need == writing && !w.writable:
		err = unsupportedOperation.New("not writable")
	case need == seeking:
		var able bool
		if able, err = t.TruthOf(t.CallMethod(w.below, "seekable")); err == nil && !able {
			err = unsupportedOperation.New("underlying stream is not seekable")
		}
	}
	return err
}

// fetch reads bytes from below: all that are left if needed is negative, and otherwise that many or what is ready.
func (w *wrapper) fetch(t *py.Interp, needed int) (string, error) {
	size := max(chunkSize, len(w.decoded)+len(w.undecoded)) // so that a long line costs linear time
	switch file := fileUnder(w.below); {
	case file != nil && (needed < 0 || needed > 0 && file.cursor.device == standardInput):
		return file.cursor.read(t, needed)
	case file != nil:
		return file.cursor.readOnce(t, size)
	case needed < 0:
		return readFrom(t, w.below, "read")
	case py.TypeOf(w.below).Lookup("read1").IsBound():
		return readFrom(t, w.below, "read1", vm.Int(size))
	}
	return readFrom(t, w.below, "read", vm.Int(size))
}

// fill decodes what fetch gives. It reports whether there may be more still.
func (w *wrapper) fill(t *py.Interp, needed int) (more bool, err error) {
	if w.codec.family == wide {
		needed = -1
	}
	data, err := w.fetch(t, needed)
	if err == nil {
		err = t.Poll()
	}
	if err != nil {
		return false, err
	}
	more, data = needed >= 0 && data != "", w.undecoded+data
	whole := len(data)
	if more {
		if whole = w.codec.whole(data); strings.HasSuffix(data[:whole], "\r") && w.newlines.ending != "\n" {
			whole-- // it may be half of a line end
		}
	}
	decoded, err := w.codec.decode(t, data[:whole], w.atStart)
	if err != nil {
		w.explain(t, err)
		return false, err
	}
	if w.atStart && strings.HasPrefix(decoded, "\uFEFF") {
		w.noteMark(t)
	}
	w.newlines.note(decoded)
	w.decoded, w.undecoded, w.atStart = w.decoded+decoded, data[whole:], w.atStart && whole == 0
	return more, nil
}

// read gives up to size characters, or all if that is negative, and stops after a line end if oneLine is set.
func (w *wrapper) read(t *py.Interp, size int, oneLine bool) (string, error) {
	for more := true; ; {
		length, characters := len(w.decoded), 0
		if size >= 0 {
			length, characters = w.newlines.prefixLength(w.decoded, size)
		}
		needed := size - characters
		enough := needed == 0
		if oneLine {
			needed = 0
			if line := w.newlines.lineLength(w.decoded[:length]); line >= 0 {
				length, enough = line, true
			}
		}
		if enough || !more {
			taken := w.decoded[:length]
			w.decoded = w.decoded[length:]
			return w.newlines.incoming(taken), nil
		}
		var err error
		if more, err = w.fill(t, needed); err != nil {
			return "", err
		}
	}
}

func nextTextLine(t *py.Interp, self py.Value) (py.Value, error) {
	w, exact := self.Object().(*wrapper)
	if !exact {
		return nextLine(t, self)
	} else if err := w.check(t, reading); err != nil {
		return py.Value{}, err
	}
	line, err := w.read(t, -1, true)
	if w.iterating = line != ""; line == "" {
		return py.Value{}, err
	}
	return py.NewStr(line), nil
}

func (w *wrapper) write(t *py.Interp, s string) error {
	data, err := w.codec.encode(t, w.newlines.outgoing(s), w.atStart)
	if err != nil {
		return err
	}
	w.decoded, w.undecoded, w.atStart = "", "", false
	if file := fileUnder(w.below); file != nil {
		return file.cursor.write(t, data)
	}
	return second(t.CallMethod(w.below, "write", py.NewBytes(data)))
}

func (w *wrapper) tell(t *py.Interp) (py.Value, error) {
	if w.iterating {
		return py.Value{}, py.OSError.New("telling position disabled by next() call")
	}
	position, err := t.CallMethod(w.below, "tell")
	if err != nil {
		return py.Value{}, err
	}
	waiting, err := w.codec.encode(t, w.decoded, false)
	return vm.Int(position.Int() - int64(len(waiting)+len(w.undecoded))), err
}

func seekText(t *py.Interp, w *wrapper, args py.Args) (py.Value, error) {
	offset, whence, err := seekArguments(t, args)
	switch {
	case err != nil:
		return py.Value{}, err
	case whence < 0 || whence > 2:
		return py.Value{}, py.ValueError.New("invalid whence (%d, should be 0, 1 or 2)", whence)
	case whence > 0 && offset != 0:
		return py.Value{}, unsupportedOperation.New("can't do nonzero %s-relative seeks", []string{"cur", "end"}[whence-1])
	case whence == 1:
		return w.tell(t)
	case offset < 0:
		return py.Value{}, py.ValueError.New("negative seek position %d", offset)
	}
	position, err := t.CallMethod(w.below, "seek", vm.Int(offset), vm.Int(whence))
	w.decoded, w.undecoded, w.iterating, w.atStart = "", "", false, position.Int() == 0
	return position, err
}

func defineWrapper(d *py.Definition) {
	method := func(signature string, need need, method func(*py.Interp, *wrapper, py.Args) (py.Value, error)) {
		d.Function(signature, func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
			w := py.Self[wrapper](self)
			if err := w.check(t, need); err != nil {
				return py.Value{}, err
			}
			return method(t, w, args)
		})
	}
	attribute := func(name string, get func(*py.Interp, *wrapper) py.Value) {
		property(d, name, func(t *py.Interp, self py.Value) (py.Value, error) { return get(t, py.Self[wrapper](self)), nil })
	}
	defineLayer(d, "buffer", "closed", "name")
	for _, name := range []string{"read", "readline"} {
		method(name+"(size=, /)", reading, func(t *py.Interp, w *wrapper, args py.Args) (py.Value, error) {
			size, err := sizeArgument(t, args)
			if err != nil {
				return py.Value{}, err
			}
			return py.StrResult(w.read(t, size, name == "readline"))
		})
	}
	d.Function("write(text, /)", func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
		w := py.Self[wrapper](self)
		s, ok := py.As[py.Str](args[0])
		if !ok {
			return py.Value{}, py.TypeError.New("write() argument must be str, not %s", py.ArgumentTypeName(args[0]))
		} else if err := w.check(t, writing); err != nil {
			return py.Value{}, err
		}
		return vm.Int(s.Len()), w.write(t, s.Text)
	})
	method("flush()", nothing, func(t *py.Interp, w *wrapper, _ py.Args) (py.Value, error) {
		if w.iterating = false; fileUnder(w.below) != nil {
			return py.None, nil
		}
		return t.CallMethod(w.below, "flush")
	})
	method("tell()", seeking, func(t *py.Interp, w *wrapper, _ py.Args) (py.Value, error) { return w.tell(t) })
	method("seek(cookie, whence=, /)", seeking, seekText)
	method("truncate(pos=, /)", nothing, func(t *py.Interp, w *wrapper, args py.Args) (py.Value, error) {
		return t.CallMethod(w.below, "truncate", py.OrNone(args.Get(0)))
	})
	method("reconfigure(*, encoding=, errors=, newline=, line_buffering=, write_through=)", nothing,
		func(t *py.Interp, w *wrapper, args py.Args) (py.Value, error) {
			if w.decoded != "" && (args.Given(0) || args.Given(1) || args.Get(2).IsBound()) {
				return py.Value{}, unsupportedOperation.New("It is not possible to set the encoding or newline of stream after the first read")
			}
			return done(w.configure(t, "reconfigure", args))
		})
	attribute("encoding", func(_ *py.Interp, w *wrapper) py.Value { return py.NewStr(w.codec.name) })
	attribute("errors", func(_ *py.Interp, w *wrapper) py.Value { return py.NewStr(w.codec.errors) })
	attribute("newlines", func(t *py.Interp, w *wrapper) py.Value { return w.newlines.kinds(t) })
	attribute("line_buffering", func(_ *py.Interp, w *wrapper) py.Value { return vm.Bool(w.lineBuffering) })
	attribute("write_through", func(_ *py.Interp, w *wrapper) py.Value { return vm.Bool(w.writeThrough) })
}
