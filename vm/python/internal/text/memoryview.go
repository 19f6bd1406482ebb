package text

import (
	"fmt"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// MemoryViewType is memoryview.
var MemoryViewType = py.NewType("memoryview", py.Final|py.MatchesSequence, py.ObjectType)

// memoryView is a view of bytes, or of the numbers that they spell. Without reference counts we cannot tell when a view is
// gone, so a bytearray may be resized under it; using the view is then the error.
type memoryView struct {
	vm.Header
	object             Value // bytes or a bytearray; unbound once released
	start, step, count int   // start and step are in bytes
	readOnly           bool
	format             string // a type code of array
	size               int    // of an item
}

func (*memoryView) Type() *py.Type { return MemoryViewType }

func (m *memoryView) backing() string {
	if array, ok := py.As[ByteArray](m.object); ok {
		return frozen(array.Data)
	}
	return bytesKind.view(m.object)
}

func (m *memoryView) check() error {
	if !m.object.IsBound() {
		return py.ValueError.New("operation forbidden on released memoryview object")
	} else if m.count > 0 && max(m.start, m.start+(m.count-1)*m.step)+m.size > len(m.backing()) {
		return py.BufferError.New("the bytearray was resized while a memoryview of it was in use")
	}
	return nil
}

func (m *memoryView) Contents() string {
	if m.check() != nil {
		return ""
	}
	if m.size == 1 {
		return stride(m.backing(), m.start, m.step, m.count)
	}
	var data []byte
	for i := range m.count {
		data = append(data, m.backing()[m.start+i*m.step:][:m.size]...)
	}
	return string(data)
}

// newArray converts between numbers and bytes, as the module array does.
func newArray(t *py.Interp, format string, contents Value) (Value, error) {
	class, err := t.ImportFrom("array", "array")
	if err != nil {
		return Value{}, err
	}
	return t.Call(class, py.NewStr(format), contents)
}

func (m *memoryView) first(t *py.Interp) (Value, error) {
	if m.format == "B" {
		return vm.Int(int(m.backing()[m.start])), nil
	}
	numbers, err := newArray(t, m.format, py.NewBytes(m.Contents()))
	if err != nil {
		return Value{}, err
	}
	return t.GetItem(numbers, vm.Int(0))
}

func castView(t *py.Interp, self Value, args py.Args) (Value, error) {
	view := *py.Self[memoryView](self)
	format, _ := py.AsString(args[0])
	const formats, sizes = "bBhHiIlLqQfd", "112244888848"
	kind := strings.Index(formats, format)
	if len(format) != 1 || kind < 0 || args.Given(1) {
		return Value{}, py.Unsupported("a memoryview of anything but one row of numbers")
	}
	size, length := int(sizes[kind]-'0'), view.count*view.size
	switch {
	case view.step != view.size:
		return Value{}, py.TypeError.New("memoryview: casts are restricted to C-contiguous views")
	case view.size > 1 && size > 1:
		return Value{}, py.TypeError.New("memoryview: cannot cast between two non-byte formats")
	case length%size != 0:
		return Value{}, py.TypeError.New("memoryview: length is not a multiple of itemsize")
	}
	view.Header, view.format, view.size, view.step, view.count = t.NewHeader(), format, size, size, length/size
	return vm.Ref(&view), view.check()
}

// Writable is the memory of a bytearray, or of a contiguous view of one.
func Writable(v Value) ([]byte, bool) {
	if view, ok := v.Object().(*memoryView); ok && view.check() == nil && !view.readOnly && view.step == view.size {
		data := py.Self[ByteArray](view.object).Data
		return data[min(view.start, len(data)):][:view.count*view.size], true
	} else if array, ok := py.As[ByteArray](v); ok {
		return array.Data, true
	}
	return nil, false
}

func newMemoryView(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
	view := memoryView{object: args[0], step: 1, format: "B", size: 1, readOnly: py.IsA(args[0], py.BytesType)}
	if other, ok := args[0].Object().(*memoryView); ok {
		view = *other
	} else if view.readOnly || py.IsA(args[0], ByteArrayType) {
		view.count = len(view.backing())
	} else {
		return Value{}, py.TypeError.New("memoryview: a bytes-like object is required, not '%s'", py.TypeName(args[0]))
	}
	view.Header = t.NewHeader()
	return vm.Ref(&view), view.check()
}

// part is the view that a subscript selects.
func (m memoryView) part(t *py.Interp, key Value) (_ *memoryView, single bool, err error) {
	bounds, count := py.Bounds{Step: 1}, 1
	if slice, ok := key.Object().(*py.Slice); ok {
		if bounds, err = slice.Bounds(t); err == nil {
			bounds, count = bounds.Fit(m.count)
		}
	} else if single = true; !py.HasIndex(key) {
		err = py.TypeError.New("memoryview: invalid slice key")
	} else if bounds.Start, err = position(t, key, func() int { return m.count }); err == nil && bounds.Start < 0 {
		err = py.IndexError.New("index out of bounds on dimension 1")
	}
	if err != nil {
		return nil, false, err
	}
	m.Header, m.start, m.step, m.count = vm.Header{}, max(m.start+bounds.Start*m.step, 0), m.step*bounds.Step, count
	return &m, single, m.check()
}

func setViewed(t *py.Interp, self, key, value Value) error {
	part, single, err := py.Self[memoryView](self).part(t, key)
	var data string
	switch {
	case err != nil:
	case part.readOnly:
		err = py.TypeError.New("cannot modify read-only memory")
	case part.format != "B":
		err = py.Unsupported("assignment through a memoryview of anything but single bytes")
	case !single:
		if data, err = bytesKind.argument(value); err == nil && len(data) != part.count {
			err = py.ValueError.New("memoryview assignment: lvalue and rvalue have different structures")
		}
	case !py.HasIndex(value):
		err = py.TypeError.New("memoryview: invalid type for format 'B'")
	default:
		if data, err = bytesKind.needle(t, "", value); py.Matches(err, py.ValueError) {
			err = py.ValueError.New("memoryview: invalid value for format 'B'")
		} else if err == nil {
			err = part.check()
		}
	}
	for i := 0; err == nil && i < len(data); i++ {
		py.Self[ByteArray](part.object).Data[part.start+i*part.step] = data[i]
	}
	return err
}

func init() {
	MemoryViewType.Define(&py.Slots{
		New: py.NewWith("memoryview(object)", newMemoryView), SetItem: setViewed,
		Repr: func(t *py.Interp, self Value) (string, error) {
			if !py.Self[memoryView](self).object.IsBound() {
				return fmt.Sprintf("<released memory at %#x>", t.ID(self)), nil
			}
			return fmt.Sprintf("<memory at %#x>", t.ID(self)), nil
		},
		Len: func(_ *py.Interp, self Value) (int, error) {
			return py.Self[memoryView](self).count, py.Self[memoryView](self).check()
		},
		Hash: func(_ *py.Interp, self Value) (int64, error) {
			view := py.Self[memoryView](self)
			if !view.readOnly {
				return 0, py.ValueError.New("cannot hash writable memoryview object")
			}
			return py.HashText(view.Contents()), view.check()
		},
		Compare: func(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
			if op > py.Ne {
				return py.NotImplemented, nil
			}
			for _, operand := range []Value{self, other} {
				if view, ok := operand.Object().(*memoryView); ok && view.format != "B" {
					return Value{}, py.Unsupported("comparing a memoryview of anything but single bytes")
				}
			}
			return bytesKind.compare(t, op, py.NewBytes(py.Self[memoryView](self).Contents()), other)
		},
		GetItem: func(t *py.Interp, self, key Value) (Value, error) {
			part, single, err := py.Self[memoryView](self).part(t, key)
			if err == nil && single {
				return part.first(t)
			}
			return vm.Ref(part), err
		},
	}, defineMemoryView)
}

func defineMemoryView(d *py.Definition) {
	type reader = func(t *py.Interp, view *memoryView) Value
	checked := func(read reader) func(*py.Interp, Value) (Value, error) {
		return func(t *py.Interp, self Value) (Value, error) {
			if err := py.Self[memoryView](self).check(); err != nil {
				return Value{}, err
			}
			return read(t, py.Self[memoryView](self)), nil
		}
	}
	property := func(name string, read reader) { d.Property(name, checked(read), nil) }
	property("obj", func(_ *py.Interp, view *memoryView) Value { return view.object })
	property("nbytes", func(_ *py.Interp, view *memoryView) Value { return vm.Int(view.count * view.size) })
	property("readonly", func(_ *py.Interp, view *memoryView) Value { return vm.Bool(view.readOnly) })
	property("itemsize", func(_ *py.Interp, view *memoryView) Value { return vm.Int(view.size) })
	property("ndim", func(*py.Interp, *memoryView) Value { return vm.Int(1) })
	property("format", func(_ *py.Interp, view *memoryView) Value { return py.NewStr(view.format) })
	property("shape", func(t *py.Interp, view *memoryView) Value { return t.NewTuple(vm.Int(view.count)) })
	property("strides", func(t *py.Interp, view *memoryView) Value { return t.NewTuple(vm.Int(view.step)) })
	property("suboffsets", func(t *py.Interp, _ *memoryView) Value { return t.NewTuple() })
	for _, name := range []string{"contiguous", "c_contiguous", "f_contiguous"} {
		property(name, func(_ *py.Interp, view *memoryView) Value { return vm.Bool(view.step == view.size || view.count == 1) })
	}
	itself := checked(func(_ *py.Interp, view *memoryView) Value { return vm.Ref(view) })
	d.Unary("__enter__", itself)
	d.Unary("tobytes", checked(func(_ *py.Interp, view *memoryView) Value { return py.NewBytes(view.Contents()) }))
	d.Unary("toreadonly", checked(func(t *py.Interp, view *memoryView) Value {
		return vm.Ref(&memoryView{t.NewHeader(), view.object, view.start, view.step, view.count, true, view.format, view.size})
	}))
	d.Unary("tolist", func(t *py.Interp, self Value) (Value, error) {
		items, err := t.Collect(self)
		return t.NewList(items), err
	})
	d.Function("hex(sep=, bytes_per_sep=)", hexDigits)
	d.Function("cast(format, shape=)", castView)
	release := func(_ *py.Interp, self Value, _ py.Args) (Value, error) {
		py.Self[memoryView](self).object = Value{}
		return py.None, nil
	}
	d.Function("release()", release)
	d.Function("__exit__(type=, value=, traceback=, /)", release)
}
