package sys

import (
	"math/bits"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// sizeOf is what the object would take in CPython. That is exact for numbers, text and
// tuples; for a container that grows, it depends on a history that we do not keep.
func sizeOf(t *py.Interp, v py.Value) (py.Value, error) {
	const word, collected = 8, 16
	if _, own := py.TypeOf(v).Lookup("__sizeof__").Object().(*vm.Closure); own {
		size, err := t.CallSpecial(v, "__sizeof__")
		if err != nil {
			return size, err
		}
		return t.Binary(py.Add, size, vm.Int(2*collected))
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
	case *vm.Tuple:
		size = 40 + word*len(object.Items)
	case *vm.List:
		size = 56 + word*((len(object.Items)+1)&^1)
	case *py.Dict:
		size = dictSize(object.Len())
	case *vm.Closure:
		size = 160
	case *vm.Generator:
		size = 176 + word*(object.Code.Locals+2)
	default:
		if typ := py.TypeOf(v); typ.Name == "set" || typ.Name == "frozenset" {
			count, err := t.Len(v)
			return vm.Int(setSize(count)), err
		}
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

func dictSize(count int) int {
	if count == 0 {
		return 64
	}
	places := 8
	for places*2/3 < count {
		places *= 2
	}
	indexWidth := 1 << bits.Len(uint(bits.Len(uint(places-1))/8))
	return 96 + places*indexWidth + places*2/3*24
}

func setSize(count int) int {
	if count < 5 {
		return 216
	}
	places := 32
	for count*5 >= (places-1)*3 {
		places *= 4
	}
	return 216 + 16*places
}
