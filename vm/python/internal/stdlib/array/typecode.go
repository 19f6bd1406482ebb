package array

import (
	"encoding/binary"
	"math"
	"math/big"
	"unicode"

	"notional/vm"
	"notional/vm/python/internal/py"
)

const typecodes = "bBuwhHiIlLqQfd"

// typecode is one of typecodes. Its items are as on 64-bit Linux.
type typecode byte

func (c typecode) isText() bool   { return c == 'u' || c == 'w' }
func (c typecode) isFloat() bool  { return c == 'f' || c == 'd' }
func (c typecode) isSigned() bool { return unicode.IsLower(rune(c)) }

func (c typecode) size() int {
	switch c {
	case 'b', 'B':
		return 1
	case 'h', 'H':
		return 2
	case 'u', 'w', 'i', 'I', 'f':
		return 4
	}
	return 8
}

// admit is the item that an array holds for a value.
func (c typecode) admit(t *py.Interp, v Value) (Value, error) {
	switch {
	case c.isText():
		if text, ok := py.AsString(v); ok && py.CountChars(text) == 1 {
			return py.Unwrap(v), nil
		}
		return Value{}, py.TypeError.New("array item must be unicode character")
	case c.isFloat():
		x, err := t.Float(v)
		if c == 'f' {
			x = float64(float32(x))
		}
		return vm.Float(x), err
	}
	n, err := t.Index(v)
	if err != nil {
		return Value{}, err
	}
	bits := 8 * c.size()
	if large, ok := n.Object().(*big.Int); ok {
		if bits < 64 || c.isSigned() || !large.IsUint64() {
			err = c.overflow(large.Sign() < 0, true)
		}
	} else if high := n.Int() >> (bits - 1); high != 0 && (c.isSigned() && high != -1 || !c.isSigned() && high != 1) {
		err = c.overflow(high < 0, false)
	}
	return n, err
}

func (c typecode) overflow(negative, large bool) error {
	var message string
	switch {
	case negative && (c == 'I' || c == 'L'):
		message = "can't convert negative value to unsigned int"
	case negative && c == 'Q':
		message = "can't convert negative int to unsigned"
	case c == 'q' || c == 'Q':
		message = "int too big to convert"
	case large && (c == 'I' || c == 'L'):
		message = "Python int too large to convert to C unsigned long"
	case large:
		message = "Python int too large to convert to C long"
	default:
		message = map[typecode]string{
			'b': "signed char", 'B': "unsigned byte integer", 'h': "signed short integer",
			'H': "unsigned short", 'i': "signed integer", 'I': "unsigned int",
		}[c] + map[bool]string{true: " is less than minimum", false: " is greater than maximum"}[negative]
	}
	return py.OverflowError.New("%s", message)
}

func (c typecode) encode(items []Value) []byte {
	data := make([]byte, 0, len(items)*c.size()+8)
	for _, item := range items {
		word := uint64(item.Int())
		if large, ok := item.Object().(*big.Int); ok {
			word = large.Uint64()
		} else if c == 'f' {
			word = uint64(math.Float32bits(float32(item.Float())))
		} else if c == 'd' {
			word = math.Float64bits(item.Float())
		} else if c.isText() {
			char, _ := py.DecodeChar(py.Text(item))
			word = uint64(char)
		}
		data = binary.LittleEndian.AppendUint64(data, word)[:len(data)+c.size()]
	}
	return data
}

func (c typecode) decode(data string) ([]Value, error) {
	size := c.size()
	if len(data)%size != 0 {
		return nil, py.ValueError.New("bytes length not a multiple of item size")
	}
	items := make([]Value, len(data)/size)
	for i := range items {
		var padded [8]byte
		copy(padded[:size], data[i*size:])
		switch word, spare := binary.LittleEndian.Uint64(padded[:]), 64-8*size; {
		case c == 'f':
			items[i] = vm.Float(float64(math.Float32frombits(uint32(word))))
		case c == 'd':
			items[i] = vm.Float(math.Float64frombits(word))
		case c.isText() && word > unicode.MaxRune:
			return nil, py.ValueError.New("character U+%x is not in range [U+0000; U+10ffff]", word)
		case c.isText():
			items[i] = py.NewStr(string(py.AppendChar(nil, rune(word))))
		case c.isSigned():
			items[i] = vm.Int(int64(word<<spare) >> spare)
		default:
			items[i] = py.NewBigInt(new(big.Int).SetUint64(word))
		}
	}
	return items, nil
}
