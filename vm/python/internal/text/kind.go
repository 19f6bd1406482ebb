// Package text defines str, bytes, bytearray and memoryview, and the codecs between them.
//
// The methods that the first three share are written once, over Go strings; a kind supplies what differs.
package text

import (
	"math"
	"strings"
	"unicode/utf8"
	"unsafe"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

type kind uint8

const (
	strKind kind = iota
	bytesKind
	byteArrayKind
)

func (k kind) String() string { return [...]string{"str", "bytes", "bytearray"}[k] }

// view is a receiver's contents. A bytearray's are not copied, so they must not outlive the call.
func (k kind) view(self Value) string {
	switch k {
	case strKind:
		return py.Text(self)
	case bytesKind:
		return py.Self[py.Bytes](self).Data
	}
	return frozen(py.Self[ByteArray](self).Data)
}

// frozen is data as a string, without a copy.
func frozen(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }

func (k kind) make(t *py.Interp, text string) Value {
	switch k {
	case strKind:
		return py.NewStr(text)
	case bytesKind:
		return py.NewBytes(text)
	}
	return vm.Ref(&ByteArray{t.NewHeader(), []byte(text)})
}

// result is make, but gives the receiver itself if that is immutable and the text is its own.
func (k kind) result(t *py.Interp, self Value, text string) Value {
	if own := k.view(self); k != byteArrayKind && len(own) == len(text) && unsafe.StringData(own) == unsafe.StringData(text) {
		return py.Unwrap(self)
	}
	return k.make(t, text)
}

func (k kind) read(v Value) (string, bool) {
	if k == strKind {
		return py.AsString(v)
	}
	return py.AsBytes(v)
}

// argument reads a str or a bytes-like object. What begins a str's complaint, as in "find() argument 1 ".
func (k kind) argument(v Value, what ...string) (string, error) {
	switch text, ok := k.read(v); {
	case ok:
		return text, nil
	case k != strKind:
		return "", py.TypeError.New("a bytes-like object is required, not '%s'", py.TypeName(v))
	case what == nil:
		return "", py.TypeError.New("must be str, not %s", py.TypeName(v))
	}
	return "", py.TypeError.New("%s must be str, not %s", strings.Join(what, ""), py.ArgumentTypeName(v))
}

func (k kind) length(text string) int {
	if k == strKind {
		return py.CountChars(text)
	}
	return len(text)
}

// first is the first character of a text that is not empty.
func (k kind) first(text string) (char rune, size int) {
	if c := text[0]; c < utf8.RuneSelf || k != strKind {
		return rune(c), 1
	}
	return py.DecodeChar(text)
}

// last is the last character of a text that is not empty.
func (k kind) last(text string) (char rune, size int) {
	start := len(text) - 1
	for k == strKind && start > 0 && !utf8.RuneStart(text[start]) {
		start--
	}
	return k.first(text[start:])
}

func (k kind) appendChar(text []byte, char rune) []byte {
	if char < utf8.RuneSelf || k != strKind {
		return append(text, byte(char))
	}
	return py.AppendChar(text, char)
}

// knows reports whether the kind gives the character any class or case. Bytes know only ASCII.
func (k kind) knows(char rune) bool { return k == strKind || char < utf8.RuneSelf }

func (k kind) spaceTest() func(rune) bool {
	if k == strKind {
		return IsSpace
	}
	return isASCIISpace
}

func isASCIISpace(char rune) bool { return char == ' ' || '\t' <= char && char <= '\r' }

// reserve is called before making a text of count × size + extra bytes.
func reserve(t *py.Interp, count, size, extra int) error {
	const longest = math.MaxInt32 - 1 // what a py.Str can count
	if size > 0 && count|size >= 1<<16 && count > longest/size || count*size+extra > longest {
		return py.MemoryError.With()
	}
	return t.Reserve(int64(count*size + extra))
}

func intArgument(t *py.Interp, v Value, otherwise int) (int, error) {
	if !v.IsBound() {
		return otherwise, nil
	}
	return t.Int(v)
}

func (k kind) compare(_ *py.Interp, op py.Comparison, self, other Value) (Value, error) {
	text, ok := k.read(other)
	if !ok {
		return py.NotImplemented, nil
	}
	return vm.Bool(op.Holds(strings.Compare(k.view(self), text))), nil
}

var sequenceOperators = py.OperatorsOf(py.Add, py.Mul, py.Mod)

func (k kind) binary(t *py.Interp, op py.Operator, self, other Value, reflected bool) (Value, error) {
	if op == py.Mul {
		if !py.HasIndex(other) {
			return py.NotImplemented, nil
		}
		text, err := k.repeat(t, self, other)
		return k.result(t, self, text), err
	}
	if reflected {
		if op == py.Add || !py.IsA(other, [...]*py.Type{py.StrType, py.BytesType, ByteArrayType}[k]) {
			return py.NotImplemented, nil
		}
		self, other = other, self
	}
	if op == py.Mod {
		text, err := k.interpolate(t, self, other)
		return k.make(t, text), err
	}
	text, ok := k.read(other)
	if !ok {
		return py.NotImplemented, nil
	} else if err := reserve(t, 0, 0, len(k.view(self))+len(text)); err != nil {
		return Value{}, err
	} else if k == strKind {
		return py.Self[py.Str](self).Concat(py.Self[py.Str](other)), nil
	}
	return k.make(t, k.view(self)+text), nil
}

func (k kind) repeat(t *py.Interp, self, times Value) (string, error) {
	count, err := t.IndexInt(times, py.OverflowError)
	text := k.view(self)
	if err != nil || count <= 0 || text == "" {
		return "", err
	} else if tooLong := count|len(text) >= 1<<31 && count > math.MaxInt/len(text); tooLong && k == strKind {
		return "", py.OverflowError.New("repeated string is too long")
	} else if tooLong && k == bytesKind {
		return "", py.OverflowError.New("repeated bytes are too long")
	} else if err := reserve(t, count, len(text), 0); err != nil {
		return "", err
	}
	return strings.Repeat(text, count), nil
}

func (k kind) defineShared(d *py.Definition) {
	k.defineSearches(d)
	k.defineSplits(d)
	k.defineLayout(d)
	k.defineCases(d)
	k.defineClasses(d)
	if k != byteArrayKind {
		d.Unary("__getnewargs__", func(t *py.Interp, self Value) (Value, error) { return t.NewTuple(k.make(t, k.view(self))), nil })
	}
}
