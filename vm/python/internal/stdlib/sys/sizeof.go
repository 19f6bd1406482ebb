package sys

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// sizeOf is what the object would take in CPython. That is exact for numbers, text and
// tuples; for a container that grows, it depends on a history that we do not keep.
func sizeOf(t *py.Interp, v py.Value) (py.Value, error) {
	const word, collected = 8, 16
	if typ := py.TypeOf(v); typ.Lookup("__sizeof__").IsBound() {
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
	if n, ok := py.AsBigInt(v); ok {
		return vm.Int(24 + 4*max(1, (n.BitLen()+29)/30)), nil
	}
	size := 48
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
		size = 160
	case *vm.Generator:
		size = 176 + word*(object.Code.Locals+2)
	}
	return vm.Int(size), nil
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
