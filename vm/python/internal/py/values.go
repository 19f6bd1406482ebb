package py

import (
	"math"
	"math/big"

	"notional/vm"
)

// Bytes is a bytes object.
type Bytes struct{ Data string }

// Type is bytes.
func (*Bytes) Type() *Type { return BytesType }

// Frozen is true: it never changes.
func (*Bytes) Frozen() bool { return true }

// NewBytes makes a bytes object.
func NewBytes(data string) Value { return vm.Ref(&Bytes{data}) }

// Complex is a complex number.
type Complex struct{ Value complex128 }

// Type is complex.
func (*Complex) Type() *Type { return ComplexType }

// Frozen is true: it never changes.
func (*Complex) Frozen() bool { return true }

// NewComplex makes a complex number.
func NewComplex(z complex128) Value { return vm.Ref(&Complex{z}) }

// NewBigInt makes an int of any size. An int beyond 64 bits is a *big.Int, which must never change afterwards.
func NewBigInt(n *big.Int) Value {
	if n.IsInt64() {
		return vm.Int(n.Int64())
	}
	return vm.Ref(n)
}

// OrNone is None in place of the zero Value.
func OrNone(v Value) Value {
	if !v.IsBound() {
		return None
	}
	return v
}

// ArgumentTypeName is TypeName as in "must be str, not None".
func ArgumentTypeName(v Value) string {
	if v.IsNone() {
		return "None"
	}
	return TypeName(v)
}

// ItemsOf reads a list or a tuple, or an instance of a subclass, without copying.
func ItemsOf(v Value) ([]Value, bool) {
	switch sequence := Unwrap(v).Object().(type) {
	case *vm.List:
		return sequence.Items, true
	case *vm.Tuple:
		return sequence.Items, true
	}
	return nil, false
}

// AsInt reads an int that fits 64 bits, a bool, or an instance of a subclass.
func AsInt(v Value) (int64, bool) {
	if !v.IsInt() {
		v = Unwrap(v)
	}
	return v.Int(), v.IsInt() || v.IsBool()
}

// AsBigInt reads any int, bool or instance of a subclass. The result must not be changed.
func AsBigInt(v Value) (*big.Int, bool) {
	if n, ok := AsInt(v); ok {
		return big.NewInt(n), true
	}
	return As[big.Int](v)
}

// HasIndex reports whether v is an int or has __index__.
func HasIndex(v Value) bool { return v.IsInt() || TypeOf(v).Lookup("__index__").IsBound() }

// Index is operator.index(v): an exact int of any size.
func (t *Interp) Index(v Value) (Value, error) {
	if v.IsInt() {
		return vm.Int(v.Int()), nil
	} else if n, ok := AsInt(v); ok {
		return vm.Int(n), nil
	} else if n, ok := As[big.Int](v); ok {
		return vm.Ref(n), nil
	}
	result, err := t.TrySpecial(v, "__index__")
	switch {
	case err != nil:
		return Value{}, err
	case !result.IsBound():
		return Value{}, TypeError.New("'%s' object cannot be interpreted as an integer", TypeName(v))
	case !IsA(result, IntType):
		return Value{}, TypeError.New("__index__ returned non-int (type %s)", TypeName(result))
	}
	return t.Index(result)
}

// Int is Index for an argument that must fit a Go int.
func (t *Interp) Int(v Value) (int, error) {
	if v.IsInt() {
		return int(v.Int()), nil
	}
	n, err := t.Index(v)
	if err == nil && !n.IsInt() {
		err = OverflowError.New("Python int too large to convert to C ssize_t")
	}
	return int(n.Int()), err
}

// IndexInt is Int for a subscript or a count, which fails with the given class if it is too large.
func (t *Interp) IndexInt(v Value, tooLarge *Type) (int, error) {
	n, err := t.Index(v)
	if err == nil && !n.IsInt() {
		err = tooLarge.New("cannot fit '%s' into an index-sized integer", TypeName(v))
	}
	return int(n.Int()), err
}

// ClampedInt is Int with the nearest Go int in place of one that is too large.
func (t *Interp) ClampedInt(v Value) (int, error) {
	n, err := t.Index(v)
	if large, ok := n.Object().(*big.Int); ok {
		return large.Sign() * math.MaxInt, nil
	}
	return int(n.Int()), err
}

// Float reads a real number as the math module does: through __float__ or __index__, but not from a str.
func (t *Interp) Float(v Value) (float64, error) {
	if v.IsFloat() {
		return v.Float(), nil
	} else if v.IsInt() || v.IsBool() {
		return float64(v.Int()), nil
	}
	return t.convertToFloat(v)
}

func (t *Interp) convertToFloat(v Value) (float64, error) {
	if plain := Unwrap(v); plain.IsFloat() {
		return plain.Float(), nil
	}
	if large, ok := v.Object().(*big.Int); ok {
		x, _ := large.Float64()
		if math.IsInf(x, 0) {
			return 0, OverflowError.New("int too large to convert to float")
		}
		return x, nil
	}
	result, err := t.TrySpecial(v, "__float__")
	switch {
	case err != nil:
	case result.IsBound() && !IsA(result, FloatType):
		err = TypeError.New("%s.__float__ returned non-float (type %s)", TypeName(v), TypeName(result))
	case result.IsBound():
	case HasIndex(v):
		result, err = t.Index(v)
	default:
		err = TypeError.New("must be real number, not %s", TypeName(v))
	}
	if err != nil {
		return 0, err
	}
	return t.Float(result)
}

// Buffer is a bytes-like object other than bytes.
type Buffer interface {
	// Contents is a copy of its bytes.
	Contents() string
}

// AsBytes reads any bytes-like object.
func AsBytes(v Value) (string, bool) {
	switch object := Unwrap(v).Object().(type) {
	case *Bytes:
		return object.Data, true
	case Buffer:
		return object.Contents(), true
	}
	return "", false
}
