package traceback

import (
	"fmt"

	"notional/vm"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

var frameType = py.NewType("frame", py.Final, py.ObjectType)

type frameObject struct {
	vm.Header
	frame *vm.Frame
}

func (*frameObject) Type() *py.Type { return frameType }

// Frame is the one frame object of a frame, or None for nil.
func Frame(t *py.Interp, frame *vm.Frame) py.Value {
	if frame == nil {
		return py.None
	}
	object, known := frame.Extra.(*frameObject)
	if !known {
		t.Keep(frame)
		object = &frameObject{t.NewHeader(), frame}
		frame.Extra = object
	}
	return vm.Ref(object)
}

func init() {
	frameType.Define(&py.Slots{Repr: func(t *py.Interp, self py.Value) (string, error) {
		f := py.Self[frameObject](self).frame
		return fmt.Sprintf("<frame at %#x, file '%s', line %d, code %s>", t.ID(self), f.Code.File.Path, f.Clause().Line, f.Code.Name), nil
	}}, defineFrame)
	py.TracebackType.Define(&py.Slots{New: py.NewWith("traceback(tb_next, tb_frame, tb_lasti, tb_lineno)", newTraceback)}, defineTraceback)
	for typ, name := range map[*py.Type]string{py.GeneratorType: "gi_frame", py.CoroutineType: "cr_frame", py.AsyncGeneratorType: "ag_frame"} {
		typ.Define(nil, func(d *py.Definition) {
			d.Property(name, func(t *py.Interp, self py.Value) (py.Value, error) { return Frame(t, py.GeneratorOf(self).Frame), nil }, nil)
		})
	}
}

func defineFrame(d *py.Definition) {
	attribute := func(name string, get func(*py.Interp, *vm.Frame) py.Value) {
		d.Property(name, func(t *py.Interp, self py.Value) (py.Value, error) {
			return get(t, py.Self[frameObject](self).frame), nil
		}, nil)
	}
	attribute("f_back", func(t *py.Interp, f *vm.Frame) py.Value {
		if f.Generator != nil && !f.Generator.Running {
			return py.None
		}
		return Frame(t, f.Caller)
	})
	attribute("f_code", func(_ *py.Interp, f *vm.Frame) py.Value { return vm.Ref(f.Code) })
	attribute("f_globals", func(_ *py.Interp, f *vm.Frame) py.Value { return vm.Ref(py.GlobalsOf(f.Code)) })
	attribute("f_builtins", func(t *py.Interp, _ *vm.Frame) py.Value { return vm.Ref(t.Builtins.Globals) })
	attribute("f_lasti", func(_ *py.Interp, f *vm.Frame) py.Value { return vm.Int(f.PC) })
	attribute("f_trace", func(*py.Interp, *vm.Frame) py.Value { return py.None })
	attribute("f_lineno", func(_ *py.Interp, f *vm.Frame) py.Value {
		if f.Generator != nil && !f.Generator.Started {
			return vm.Int(f.Code.Line)
		}
		return vm.Int(f.Clause().Line)
	})
	d.Property("f_locals", func(t *py.Interp, self py.Value) (py.Value, error) {
		return magic.Locals(t, py.Self[frameObject](self).frame)
	}, nil)
	d.Unary("clear", func(t *py.Interp, self py.Value) (py.Value, error) {
		frame := py.Self[frameObject](self).frame
		for f := t.Top; f != nil; f = f.Caller {
			if f == frame {
				return py.Value{}, py.RuntimeError.New("cannot clear an executing frame")
			}
		}
		if g := frame.Generator; g != nil && g.Frame != nil && g.Started {
			return py.Value{}, py.RuntimeError.New("cannot clear a suspended frame")
		}
		return py.None, nil
	})
}

func newTraceback(t *py.Interp, _ *py.Type, args py.Args) (py.Value, error) {
	next, ok := args[0].Object().(*py.Traceback)
	object, isFrame := args[1].Object().(*frameObject)
	if !isFrame {
		return py.Value{}, py.TypeError.New("traceback() argument 'tb_frame' must be frame, not %s", py.ArgumentTypeName(args[1]))
	} else if !ok && !args[0].IsNone() {
		return py.Value{}, py.TypeError.New("expected traceback object or None, got '%s'", py.TypeName(args[0]))
	}
	pc, err := t.Int(args[2])
	clauses := object.frame.Code.Clauses
	pc = min(max(pc, 0), len(clauses)-1)
	return vm.Ref(&py.Traceback{Frame: object.frame, PC: int32(pc), Span: clauses[pc].Span, Next: next}), err
}

func defineTraceback(d *py.Definition) {
	attribute := func(name string, get func(*py.Interp, *py.Traceback) py.Value, set func(*py.Interp, py.Value, py.Value) error) {
		d.Property(name, func(t *py.Interp, self py.Value) (py.Value, error) { return get(t, py.Self[py.Traceback](self)), nil }, set)
	}
	attribute("tb_frame", func(t *py.Interp, entry *py.Traceback) py.Value { return Frame(t, entry.Frame) }, nil)
	attribute("tb_lineno", func(_ *py.Interp, entry *py.Traceback) py.Value { return vm.Int(lineOf(entry)) }, nil)
	attribute("tb_lasti", func(_ *py.Interp, entry *py.Traceback) py.Value { return vm.Int(entry.PC) }, nil)
	attribute("tb_next", func(_ *py.Interp, entry *py.Traceback) py.Value { return entry.Next.Value() }, func(_ *py.Interp, self, value py.Value) error {
		entry := py.Self[py.Traceback](self)
		next, ok := value.Object().(*py.Traceback)
		if !value.IsBound() {
			return py.TypeError.New("can't delete tb_next attribute")
		} else if !ok && !value.IsNone() {
			return py.TypeError.New("expected traceback object, got '%s'", py.TypeName(value))
		}
		for link := next; link != nil; link = link.Next {
			if link == entry {
				return py.ValueError.New("traceback loop detected")
			}
		}
		entry.Next = next
		return nil
	})
}
