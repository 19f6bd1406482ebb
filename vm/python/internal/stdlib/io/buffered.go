package io

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

var (
	readerType = py.NewType("_io.BufferedReader", 0, bufferedBaseType)
	writerType = py.NewType("_io.BufferedWriter", 0, bufferedBaseType)
	randomType = py.NewType("_io.BufferedRandom", 0, bufferedBaseType)
)

// layer is a stream over another one.
type layer struct {
	stream
	below py.Value // unbound before __init__, and None once it is detached
}

func (l *layer) inner() *layer { return l }

func layerOf(self py.Value) *layer {
	return py.Unwrap(self).Object().(interface{ inner() *layer }).inner()
}

// beneath is the stream under a layer.
func beneath(self py.Value) (py.Value, error) {
	l := layerOf(self)
	switch {
	case !l.below.IsBound():
		return l.below, py.ValueError.New("I/O operation on uninitialized object")
	case l.below.IsNone() && l.class == wrapperType:
		return l.below, py.ValueError.New("underlying buffer has been detached")
	case l.below.IsNone():
		return l.below, py.ValueError.New("raw stream has been detached")
	}
	return l.below, nil
}

// defineLayer adds what a layer leaves to the stream under it, which is its attribute called below.
func defineLayer(d *py.Definition, below string, attributes ...string) {
	property(d, below, func(_ *py.Interp, self py.Value) (py.Value, error) {
		under, _ := beneath(self)
		return py.OrNone(under), nil
	})
	for _, name := range attributes {
		property(d, name, func(t *py.Interp, self py.Value) (py.Value, error) {
			under, err := beneath(self)
			if err != nil {
				return py.Value{}, err
			}
			return t.GetAttr(under, name)
		})
	}
	for _, name := range []string{"fileno", "isatty", "readable", "writable", "seekable", "close"} {
		d.Unary(name, func(t *py.Interp, self py.Value) (py.Value, error) {
			under, err := beneath(self)
			if err != nil {
				return py.Value{}, err
			}
			return t.CallMethod(under, name)
		})
	}
	d.Unary("detach", func(_ *py.Interp, self py.Value) (py.Value, error) {
		under, err := beneath(self)
		if err == nil {
			layerOf(self).below = py.None
		}
		return under, err
	})
}

// fileUnder is the open FileIO or BytesIO that a binary stream comes down to, if none of the program's code is in between.
func fileUnder(v py.Value) *binary {
	switch object := v.Object().(type) {
	case *binary:
		if object.check(nothing) == nil {
			return object
		}
	case *layer:
		if raw, ok := object.below.Object().(*binary); ok && raw.check(nothing) == nil {
			return raw
		}
	}
	return nil
}

func init() {
	for _, typ := range []*py.Type{readerType, writerType, randomType} {
		slots := slotsOf[layer](typ, func(slots *py.Slots) {
			slots.Init = py.InitWith(typ.ShortName()+"(raw, buffer_size=)", initBuffered)
			slots.Repr = func(t *py.Interp, self py.Value) (string, error) {
				name, err := attributeRepr(t, self, "name")
				return "<" + py.TypeName(self) + name + ">", err
			}
		})
		typ.Define(slots, func(d *py.Definition) {
			defineLayer(d, "raw", "closed", "name", "mode")
			for _, name := range []string{"flush", "seek", "tell", "truncate"} {
				forward(d, name, name)
			}
			if typ != writerType {
				defineReader(d)
			}
			if typ != readerType {
				forward(d, "write", "write to")
			}
		})
	}
}

func initBuffered(t *py.Interp, self py.Value, args py.Args) error {
	l := py.Self[layer](self)
	abilities := []string{"seekable", "readable", "writable"}
	switch l.class {
	case readerType:
		abilities = abilities[1:2]
	case writerType:
		abilities = abilities[2:]
	}
	for _, ability := range abilities {
		if able, err := t.TruthOf(t.CallMethod(args[0], ability)); err != nil {
			return err
		} else if !able {
			return unsupportedOperation.New("File or stream is not %s.", ability)
		}
	}
	if args.Get(1).IsBound() {
		if size, err := t.Int(args[1]); err != nil {
			return err
		} else if size <= 0 {
			return py.ValueError.New("buffer size must be strictly positive")
		}
	}
	l.below = args[0]
	return nil
}

// openRaw is the stream under a buffered one. Doing, as in "read of", words the error if it is closed.
func openRaw(t *py.Interp, self py.Value, doing string) (py.Value, error) {
	raw, err := beneath(self)
	if err != nil || fileUnder(raw) != nil {
		return raw, err
	}
	closed, err := t.TruthOf(t.GetAttr(raw, "closed"))
	if closed {
		err = py.ValueError.New("%s closed file", doing)
	}
	return raw, err
}

func forward(d *py.Definition, name, doing string) {
	if name == doing {
		doing += " of"
	}
	d.RawFunction(name, func(t *py.Interp, self py.Value, args []py.Value, keywords []string) (py.Value, error) {
		raw, err := openRaw(t, self, doing)
		if err != nil {
			return py.Value{}, err
		} else if len(keywords) > 0 {
			return py.Value{}, py.TypeError.New("%s.%s() takes no keyword arguments", py.TypeOf(self).ShortName(), name)
		}
		return t.CallMethod(raw, name, args...)
	})
}

func defineReader(d *py.Definition) {
	forward(d, "readline", "readline")
	method := func(name, doing string, read func(t *py.Interp, raw py.Value, size int) (string, error)) {
		d.Function(name+"(size=, /)", func(t *py.Interp, self py.Value, args py.Args) (py.Value, error) {
			size, err := sizeArgument(t, args)
			if err != nil {
				return py.Value{}, err
			} else if size < -1 && name == "read" {
				return py.Value{}, py.ValueError.New("read length must be non-negative or -1")
			}
			raw, err := openRaw(t, self, doing)
			if err != nil {
				return py.Value{}, err
			}
			data, err := read(t, raw, size)
			return py.NewBytes(data), err
		})
	}
	method("read", "read of", func(t *py.Interp, raw py.Value, size int) (string, error) {
		if file := fileUnder(raw); file != nil {
			return file.cursor.read(t, size)
		}
		return readUpTo(t, raw, size)
	})
	method("read1", "read of", func(t *py.Interp, raw py.Value, size int) (string, error) {
		if size < 0 {
			size = chunkSize
		}
		if file := fileUnder(raw); file != nil {
			return file.cursor.readOnce(t, size)
		}
		return readFrom(t, raw, "read", vm.Int(size))
	})
	method("peek", "peek of", func(t *py.Interp, raw py.Value, _ int) (string, error) {
		file := fileUnder(raw)
		if file == nil {
			return "", py.Unsupported("peek into a stream of the program's own")
		}
		data, err := file.cursor.readOnce(t, chunkSize)
		file.cursor.position -= len(data)
		return data, err
	})
}
