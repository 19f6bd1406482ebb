package text

import (
	"encoding/hex"
	"strconv"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
)

func init() {
	slots := bytesKind.byteSlots()
	slots.New = py.NewWith("bytes(source=, encoding=, errors=)", newBytes)
	slots.Hash = func(_ *py.Interp, self Value) (int64, error) { return py.HashText(bytesKind.view(self)), nil }
	py.BytesType.Define(slots, func(d *py.Definition) {
		bytesKind.defineByteMethods(d)
		d.Unary("__bytes__", func(_ *py.Interp, self Value) (Value, error) { return py.Unwrap(self), nil })
	})
}

// byteSlots are those that bytes and bytearray share.
func (k kind) byteSlots() *py.Slots {
	repr := func(_ *py.Interp, self Value) (string, error) {
		if k == bytesKind {
			return k.quote(k.view(self)), nil
		}
		return py.TypeOf(self).ShortName() + "(" + k.quote(k.view(self)) + ")", nil
	}
	return &py.Slots{
		Repr: repr, Str: repr, Compare: k.compare, Binary: k.binary, Operators: sequenceOperators, GetItem: k.byteItem, Iter: k.iterate,
		Len: func(_ *py.Interp, self Value) (int, error) { return len(k.view(self)), nil },
		Contains: func(t *py.Interp, self, item Value) (bool, error) {
			needle, err := k.argument(item)
			if err != nil && py.HasIndex(item) {
				needle, err = k.needle(t, "", item)
			}
			return strings.Contains(k.view(self), needle), err
		},
	}
}

func (k kind) defineByteMethods(d *py.Definition) {
	k.defineShared(d)
	d.Function("decode(encoding=, errors=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		encoding, errors, err := codecArguments("decode", args.Get(0), args.Get(1))
		if data, _ := py.AsBytes(self); err == nil && data != "" {
			return py.StrResult(Decode(t, data, encoding, errors))
		}
		return py.NewStr(""), err
	})
	d.Function("hex(sep=, bytes_per_sep=)", hexDigits)
	d.ClassMethod("fromhex(string, /)", fromHex)
	d.Function("translate(table, /, delete=)", k.translateBytes)
	d.StaticMethod("maketrans(frm, to, /)", func(_ *py.Interp, _ Value, args py.Args) (Value, error) {
		from, err := k.argument(args[0])
		if err != nil {
			return Value{}, err
		}
		to, err := k.argument(args[1])
		if err != nil {
			return Value{}, err
		} else if len(from) != len(to) {
			return Value{}, py.ValueError.New("maketrans arguments must have same length")
		}
		table := make([]byte, 256)
		for b := range table {
			table[b] = byte(b)
		}
		for i := range len(from) {
			table[from[i]] = to[i]
		}
		return py.NewBytes(frozen(table)), nil
	})
}

func readByte(t *py.Interp, v Value) (byte, error) {
	n, err := t.ClampedInt(v)
	if err == nil && uint(n) > 0xff {
		err = py.ValueError.New("byte must be in range(0, 256)")
	}
	return byte(n), err
}

// callBytesMethod gives the zero Value if v has no __bytes__.
func callBytesMethod(t *py.Interp, v Value) (Value, error) {
	result, err := t.TrySpecial(v, "__bytes__")
	if err == nil && result.IsBound() && !py.IsA(result, py.BytesType) {
		err = py.TypeError.New("__bytes__ returned non-bytes (type %s)", py.TypeName(result))
	}
	return result, err
}

func newBytes(t *py.Interp, class *py.Type, args py.Args) (Value, error) {
	if source := args.Get(0); source.IsBound() && !args.Get(1).IsBound() && !args.Get(2).IsBound() {
		if result, err := callBytesMethod(t, source); err != nil || result.IsBound() {
			if class != py.BytesType {
				result = py.Unwrap(result)
			}
			return result, err
		}
	}
	data, err := bytesKind.construct(t, args)
	return py.NewBytes(data), err
}

// construct reads the arguments of bytes() or bytearray().
func (k kind) construct(t *py.Interp, args py.Args) (string, error) {
	source, encoding, errors := args.Get(0), args.Get(1), args.Get(2)
	codec, handler, err := codecArguments(k.String(), encoding, errors)
	switch text, isStr := py.AsString(source); {
	case err != nil:
		return "", err
	case isStr && encoding.IsBound():
		return Encode(t, text, codec, handler)
	case isStr:
		return "", py.TypeError.New("string argument without an encoding")
	case encoding.IsBound():
		return "", py.TypeError.New("encoding without a string argument")
	case errors.IsBound():
		return "", py.TypeError.New("errors without a string argument")
	case !source.IsBound():
		return "", nil
	case py.HasIndex(source):
		count, err := t.IndexInt(source, py.OverflowError)
		if py.Matches(err, py.TypeError) {
			break
		} else if err == nil && count < 0 {
			err = py.ValueError.New("negative count")
		} else if err == nil {
			err = reserve(t, count, 1, 0)
		}
		if err != nil {
			return "", err
		}
		return frozen(make([]byte, count)), nil
	}
	if !py.Iterable(source) {
		return "", py.TypeError.New("cannot convert '%s' object to %s", py.TypeName(source), k)
	}
	return k.collect(t, source)
}

// collect reads a bytes-like object or an iterable of ints.
func (k kind) collect(t *py.Interp, source Value) (string, error) {
	if data, ok := py.AsBytes(source); ok {
		return data, nil
	}
	var data []byte
	err := t.Each(source, func(item Value) error {
		b, err := readByte(t, item)
		if py.Matches(err, py.ValueError) && k == bytesKind {
			return py.ValueError.New("bytes must be in range(0, 256)")
		}
		data = append(data, b)
		return err
	})
	return frozen(data), err
}

// bytePosition reads a subscript that is no slice.
func (k kind) bytePosition(t *py.Interp, self, key Value) (int, error) {
	if !py.HasIndex(key) {
		return 0, py.TypeError.New("%s indices must be integers or slices, not %s", [...]string{bytesKind: "byte", byteArrayKind: "bytearray"}[k], py.TypeName(key))
	}
	index, err := position(t, key, func() int { return len(k.view(self)) })
	if err == nil && index < 0 {
		err = py.IndexError.New("%sindex out of range", [...]string{byteArrayKind: "bytearray "}[k])
	}
	return index, err
}

func (k kind) byteItem(t *py.Interp, self, key Value) (Value, error) {
	slice, ok := key.Object().(*py.Slice)
	if !ok {
		index, err := k.bytePosition(t, self, key)
		if err != nil {
			return Value{}, err
		}
		return vm.Int(int(k.view(self)[index])), nil
	}
	bounds, err := slice.Bounds(t)
	if err != nil {
		return Value{}, err
	}
	data := k.view(self)
	bounds, count := bounds.Fit(len(data))
	if bounds.Step == 1 {
		return k.result(t, self, data[bounds.Start:][:count]), nil
	}
	return k.make(t, stride(data, bounds.Start, bounds.Step, count)), nil
}

func hexDigits(t *py.Interp, self Value, args py.Args) (Value, error) {
	group, err := intArgument(t, args.Get(1), 1)
	if err != nil {
		return Value{}, err
	}
	separator := ""
	if given := args.Get(0); given.IsBound() {
		length, err := t.Len(given)
		data, isBytes := py.AsBytes(given)
		text, isStr := py.AsString(given)
		switch separator = data + text; {
		case err != nil:
			return Value{}, err
		case length != 1:
			return Value{}, py.ValueError.New("sep must be length 1.")
		case !isStr && !isBytes:
			return Value{}, py.TypeError.New("sep must be str or bytes.")
		case !isASCII(separator):
			return Value{}, py.ValueError.New("sep must be ASCII.")
		}
	}
	data, _ := py.AsBytes(self)
	var out []byte
	for i := range len(data) {
		if i > 0 && (group > 0 && (len(data)-i)%group == 0 || group < 0 && i%group == 0) {
			out = append(out, separator...)
		}
		out = hex.AppendEncode(out, []byte{data[i]})
	}
	return py.NewStr(frozen(out)), nil
}

func fromHex(t *py.Interp, class Value, args py.Args) (Value, error) {
	text, err := strKind.argument(args[0], "fromhex() argument")
	if err != nil {
		return Value{}, err
	}
	var data []byte
	for rest := text; ; rest = rest[2:] {
		if rest = bytesKind.trimLeft(rest, isASCIISpace); rest == "" {
			return t.Call(class, py.NewBytes(frozen(data)))
		}
		b, err := strconv.ParseUint(rest[:min(2, len(rest))], 16, 8)
		if err != nil || len(rest) < 2 {
			at := len(text) - len(rest)
			if _, err := strconv.ParseUint(rest[:1], 16, 8); err == nil {
				at++
			}
			return Value{}, py.ValueError.New("non-hexadecimal number found in fromhex() arg at position %d", at)
		}
		data = append(data, byte(b))
	}
}

func (k kind) translateBytes(t *py.Interp, self Value, args py.Args) (_ Value, err error) {
	var table, unwanted string
	if args.Given(0) {
		if table, err = k.argument(args[0]); err != nil {
			return Value{}, err
		} else if len(table) != 256 {
			return Value{}, py.ValueError.New("translation table must be 256 characters long")
		}
	}
	if args.Get(1).IsBound() {
		unwanted, err = k.argument(args[1])
	}
	var out []byte
	for _, b := range []byte(k.view(self)) {
		if strings.IndexByte(unwanted, b) >= 0 {
			continue
		} else if table != "" {
			b = table[b]
		}
		out = append(out, b)
	}
	return k.make(t, frozen(out)), err
}
