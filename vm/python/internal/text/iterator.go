package text

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

var (
	asciiIteratorType = py.NewType("str_ascii_iterator", py.Final, py.ObjectType)
	iteratorTypes     = [...]*py.Type{
		strKind:       py.NewType("str_iterator", py.Final, py.ObjectType),
		bytesKind:     py.NewType("bytes_iterator", py.Final, py.ObjectType),
		byteArrayKind: py.NewType("bytearray_iterator", py.Final, py.ObjectType),
	}
)

type iterator struct {
	vm.Header
	class    *py.Type
	sequence Value // unbound once it has ended
	offset   int
	kind     kind
}

func (it *iterator) Type() *py.Type { return it.class }

func (k kind) iterate(_ *py.Interp, self Value) (Value, error) {
	it := &iterator{class: iteratorTypes[k], sequence: py.Unwrap(self), kind: k}
	if k == strKind && py.Self[py.Str](self).IsASCII() {
		it.class = asciiIteratorType
	}
	return vm.Ref(it), nil
}

func (it *iterator) rest() string {
	if !it.sequence.IsBound() {
		return ""
	}
	text := it.kind.view(it.sequence)
	return text[min(it.offset, len(text)):]
}

func (it *iterator) Step(*py.Interp, *vm.Tuple) (Value, error) {
	if s, ok := it.sequence.Object().(*py.Str); ok && it.offset < len(s.Text) && it.class == asciiIteratorType {
		it.offset++
		return py.ASCIIChar(s.Text[it.offset-1]), nil
	}
	rest := it.rest()
	if rest == "" {
		it.sequence = Value{}
		return Value{}, nil
	}
	char, size := it.kind.first(rest)
	if it.offset += size; it.kind == strKind {
		return py.NewStr(rest[:size]), nil
	}
	return vm.Int(char), nil
}

func init() {
	slots := py.Slots{Iter: py.SelfIter, Next: func(t *py.Interp, self Value) (Value, error) { return py.Self[iterator](self).Step(t, nil) }}
	for _, typ := range append(iteratorTypes[:], asciiIteratorType) {
		typ.Define(&slots, func(d *py.Definition) {
			d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
				it := py.Self[iterator](self)
				if !it.sequence.IsBound() {
					return t.ReduceToIter(t.NewTuple()), nil
				}
				return t.ReduceToIter(it.sequence, vm.Int(it.kind.length(it.kind.view(it.sequence))-it.kind.length(it.rest()))), nil
			})
			d.Function("__setstate__(index, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
				it := py.Self[iterator](self)
				index, err := t.Int(args[0])
				for it.offset = 0; index > 0 && it.rest() != ""; index-- {
					_, size := it.kind.first(it.rest())
					it.offset += size
				}
				return py.None, err
			})
			d.Unary("__length_hint__", func(_ *py.Interp, self Value) (Value, error) {
				it := py.Self[iterator](self)
				return vm.Int(it.kind.length(it.rest())), nil
			})
		})
	}
}
