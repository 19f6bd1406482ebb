package sys

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// sizeOf is what the object would take in CPython. That is exact for numbers, text and
// tuples; for a container that grows, it depends on a history that we do not keep.
func sizeOf(t *py.Interp, v py.Value) (py.Value, error) {
	if typ := py.TypeOf(v); typ.Lookup("__sizeof__") != py.ObjectType.Lookup("__sizeof__") {
		overhead := collected
		if !typ.Frozen() {
			overhead *= 2
		} else if typ.Name == "range" {
			overhead = 0
		}
		size, err := t.CallSpecial(v, "__sizeof__")
		if err != nil {
			return size, err
		}
		return t.Binary(py.Add, size, vm.Int(overhead))
	}
	own, overhead := plainSize(v)
	return vm.Int(own + overhead), nil
}

const word, collected = 8, 16

func init() {
	py.ObjectType.Define(nil, func(d *py.Definition) {
		d.Unary("__sizeof__", func(_ *py.Interp, self py.Value) (py.Value, error) {
			own, _ := plainSize(self)
			return vm.Int(own), nil
		})
	})
}

// plainSize is the size of an object that is no container, and what CPython keeps in front of it.
func plainSize(v py.Value) (size, overhead int) {
	if n, ok := py.AsBigInt(v); ok {
		return 24 + 4*max(1, (n.BitLen()+29)/30), 0
	}
	switch object := py.Unwrap(v).Object().(type) {
	case nil:
		if size = 16; v.IsFloat() {
			size = 24
		}
	case *py.Str:
		size = strSize(object)
	case *py.Bytes:
		size = 33 + len(object.Data)
	case *py.Complex:
		size = 32
	case *vm.Closure:
		size, overhead = 144, collected
	case *vm.Generator:
		size, overhead = 160+word*(object.Code.Locals+2), collected
	default:
		size, overhead = 16, 2*collected
	}
	return size, overhead
}

func strSize(s *py.Str) int {
	if s.IsASCII() {
		return 41 + s.Len()
	}
	width := 1
	for _, char := range s.Text {
		if char > 0xffff {
			width = 4
		} else if char > 0xff {
			width = max(width, 2)
		}
	}
	return 56 + width*(s.Len()+1)
}
