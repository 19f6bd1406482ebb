package text

import (
	"bytes"
	"slices"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// ByteArrayType is bytearray.
var ByteArrayType = py.NewType("bytearray", py.OwnsGoType|py.Sequence|py.MatchesSelf, py.ObjectType)

// ByteArray is a bytearray.
type ByteArray struct {
	vm.Header
	Data []byte
}

// Type is bytearray.
func (*ByteArray) Type() *py.Type { return ByteArrayType }

// Contents is a copy of its bytes.
func (a *ByteArray) Contents() string { return string(a.Data) }

func init() {
	slots := byteArrayKind.byteSlots()
	slots.New = func(t *py.Interp, _ *py.Type, _ []Value, _ []string) (Value, error) {
		return byteArrayKind.make(t, ""), nil
	}
	slots.Init = py.InitWith("bytearray(source=, encoding=, errors=)", func(t *py.Interp, self Value, args py.Args) error {
		data, err := byteArrayKind.construct(t, args)
		py.Self[ByteArray](self).Data = []byte(data)
		return err
	})
	slots.SetItem = setBytes
	slots.DelItem = func(t *py.Interp, self, key Value) error { return setBytes(t, self, key, Value{}) }
	slots.InPlace, slots.InPlaceOperators = changeInPlace, py.OperatorsOf(py.Add, py.Mul)
	ByteArrayType.Define(slots, defineByteArray)
}

func (a *ByteArray) extend(t *py.Interp, data string) error {
	err := reserve(t, 0, 0, len(a.Data)+len(data))
	if err == nil {
		a.Data = append(a.Data, data...)
	}
	return err
}

func changeInPlace(t *py.Interp, op py.Operator, self, other Value) (Value, error) {
	array := py.Self[ByteArray](self)
	if data, ok := py.AsBytes(other); ok && op == py.Add {
		return self, array.extend(t, data)
	} else if op == py.Add || !py.HasIndex(other) {
		return py.NotImplemented, nil
	}
	data, err := byteArrayKind.repeat(t, self, other)
	if err == nil {
		array.Data = []byte(data)
	}
	return self, err
}

// setBytes deletes if value is the zero Value.
func setBytes(t *py.Interp, self, key, value Value) (err error) {
	array := py.Self[ByteArray](self)
	if slice, ok := key.Object().(*py.Slice); ok {
		return array.setSlice(t, slice, value)
	}
	var b byte
	if value.IsBound() && py.HasIndex(key) {
		if b, err = readByte(t, value); err != nil {
			return err
		}
	}
	index, err := byteArrayKind.bytePosition(t, self, key)
	if err == nil && value.IsBound() {
		array.Data[index] = b
	} else if err == nil {
		array.Data = slices.Delete(array.Data, index, index+1)
	}
	return err
}

func (a *ByteArray) setSlice(t *py.Interp, slice *py.Slice, value Value) error {
	bounds, err := slice.Bounds(t)
	var data string
	switch {
	case err != nil || !value.IsBound():
	case py.IsA(value, py.StrType) || py.HasIndex(value) || value.IsFloat():
		err = py.TypeError.New("can assign only bytes, buffers, or iterables of ints in range(0, 256)")
	default:
		data, err = byteArrayKind.construct(t, py.Args{value})
	}
	if err != nil {
		return err
	}
	switch bounds, count := bounds.Fit(len(a.Data)); {
	case bounds.Step == 1:
		if err = reserve(t, 0, 0, len(a.Data)+len(data)); err == nil {
			a.Data = slices.Replace(a.Data, bounds.Start, bounds.Start+count, []byte(data)...)
		}
	case data == "":
		kept := a.Data[:0]
		for i, b := range a.Data {
			if nth := (i - bounds.Start) / bounds.Step; nth < 0 || nth >= count || bounds.Start+nth*bounds.Step != i {
				kept = append(kept, b)
			}
		}
		a.Data = kept
	case len(data) != count:
		err = py.ValueError.New("attempt to assign bytes of size %d to extended slice of size %d", len(data), count)
	default:
		for i := range count {
			a.Data[bounds.Start+i*bounds.Step] = data[i]
		}
	}
	return err
}

func defineByteArray(d *py.Definition) {
	byteArrayKind.defineByteMethods(d)
	change := func(signature string, do func(t *py.Interp, a *ByteArray, args py.Args) error) {
		d.Function(signature, func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return py.None, do(t, py.Self[ByteArray](self), args)
		})
	}
	change("append(item, /)", func(t *py.Interp, a *ByteArray, args py.Args) error {
		b, err := readByte(t, args[0])
		if err == nil {
			a.Data = append(a.Data, b)
		}
		return err
	})
	change("extend(iterable, /)", func(t *py.Interp, a *ByteArray, args py.Args) error {
		if text, _ := py.AsString(args[0]); text != "" {
			return py.TypeError.New("expected iterable of integers; got: 'str'")
		} else if !py.Iterable(args[0]) {
			return py.TypeError.New("can't extend bytearray with %s", py.TypeName(args[0]))
		}
		data, err := byteArrayKind.collect(t, args[0])
		if err != nil {
			return err
		}
		return a.extend(t, data)
	})
	change("insert(index, item, /)", func(t *py.Interp, a *ByteArray, args py.Args) error {
		index, err := t.Int(args[0])
		if err != nil {
			return err
		}
		b, err := readByte(t, args[1])
		if bounds, _ := (py.Bounds{Start: index, Step: 1}).Fit(len(a.Data)); err == nil {
			a.Data = slices.Insert(a.Data, bounds.Start, b)
		}
		return err
	})
	change("remove(value, /)", func(t *py.Interp, a *ByteArray, args py.Args) error {
		b, err := readByte(t, args[0])
		if index := bytes.IndexByte(a.Data, b); err == nil && index < 0 {
			err = py.ValueError.New("value not found in bytearray")
		} else if err == nil {
			a.Data = slices.Delete(a.Data, index, index+1)
		}
		return err
	})
	change("clear()", func(_ *py.Interp, a *ByteArray, _ py.Args) error { a.Data = nil; return nil })
	change("reverse()", func(_ *py.Interp, a *ByteArray, _ py.Args) error { slices.Reverse(a.Data); return nil })
	d.Unary("copy", func(t *py.Interp, self Value) (Value, error) {
		return byteArrayKind.make(t, byteArrayKind.view(self)), nil
	})
	d.Unary("__alloc__", func(_ *py.Interp, self Value) (Value, error) { return vm.Int(len(byteArrayKind.view(self)) + 1), nil })
	d.Function("pop(index=, /)", popByte)
	reduce := func(t *py.Interp, self Value, _ py.Args) (Value, error) {
		state, err := t.CallMethod(self, "__getstate__")
		return t.NewTuple(py.TypeOf(self).Value(), t.NewTuple(py.NewBytes(py.Self[ByteArray](self).Contents())), state), err
	}
	d.Function("__reduce__()", reduce)
	d.Function("__reduce_ex__(proto=, /)", reduce)
}

func popByte(t *py.Interp, self Value, args py.Args) (Value, error) {
	index, err := intArgument(t, args.Get(0), -1)
	array := py.Self[ByteArray](self)
	if index < 0 {
		index += len(array.Data)
	}
	switch {
	case err != nil:
		return Value{}, err
	case len(array.Data) == 0:
		return Value{}, py.IndexError.New("pop from empty bytearray")
	case uint(index) >= uint(len(array.Data)):
		return Value{}, py.IndexError.New("pop index out of range")
	}
	b := array.Data[index]
	array.Data = slices.Delete(array.Data, index, index+1)
	return vm.Int(int(b)), nil
}
