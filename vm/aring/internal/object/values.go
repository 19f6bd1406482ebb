// Package object is Å's values and what the clauses of a lowered program do with them.
//
// A number or a char is a vm int or float whose stamp is its type, so a value
// knows its type without a box, even in an Any. No arithmetic is a vm.Primitive,
// as those neither wrap nor keep the stamp. An object is a vm.Record, a tuple a
// vm.Tuple, a function a vm.Closure, an enum's member its *check.Symbol, and null is vm.None.
package object

import (
	"math"
	"slices"
	"unicode/utf8"

	"notional/analysis/aring/check"
	"notional/vm"
)

// String is a string, which is indexed by character.
type String struct {
	Text string
	// runes is made at the first need, and stays nil for ASCII.
	runes    []rune
	measured bool
}

// Frozen is true: all that changes in a string is a cache.
func (*String) Frozen() bool { return true }

// NewString wraps text.
func NewString(text string) vm.Value { return vm.Ref(&String{Text: text}) }

func (s *String) length() int {
	if !s.measured && utf8.RuneCountInString(s.Text) != len(s.Text) {
		s.runes = []rune(s.Text)
	}
	if s.measured = true; s.runes != nil {
		return len(s.runes)
	}
	return len(s.Text)
}

// Array has a fixed length.
type Array struct {
	vm.Header
	Type  *check.Type
	Items []vm.Value
}

// Void is the result of what has none.
func Void() vm.Value { return vm.Ref(check.Void.Type()) }

// Integer wraps n into the range of an integer kind or of Char.
func Integer(n int64, kind check.Kind) vm.Value {
	switch kind {
	case check.Int:
		return vm.Int(int32(n))
	case check.UInt:
		n = int64(uint32(n))
	case check.Short:
		n = int64(int16(n))
	case check.UShort:
		n = int64(uint16(n))
	case check.Byte:
		n = int64(uint8(n))
	case check.SByte:
		n = int64(int8(n))
	case check.Char:
		const characters = utf8.MaxRune + 1
		n = (n%characters + characters) % characters
	}
	return vm.Int(n).Stamped(int64(kind))
}

// Real rounds x to a float or a double.
func Real(x float64, kind check.Kind) vm.Value {
	if kind == check.Float {
		x = float64(float32(x))
	}
	return vm.Float(x).Stamped(int64(kind))
}

// kindOf is for a number or a char.
func kindOf(v vm.Value) check.Kind { return check.Kind(v.Stamp()) }

func isScalar(v vm.Value) bool { return v.IsInt() || v.IsFloat() }

func realOf(v vm.Value) float64 {
	switch {
	case v.IsFloat():
		return v.Float()
	case kindOf(v) == check.ULong:
		return float64(uint64(v.Int()))
	}
	return float64(v.Int())
}

// Convert changes the type of a number or a char. An integer wraps; a real is cut towards zero, and stops at the ends of the range.
func Convert(v vm.Value, to check.Kind) vm.Value {
	switch {
	case to.IsReal():
		return Real(realOf(v), to)
	case v.IsInt():
		return Integer(v.Int(), to)
	}
	x := v.Float()
	switch low, high := to.Range(); {
	case math.IsNaN(x):
		return Integer(0, to)
	case x >= float64(high):
		return Integer(int64(high), to)
	case x < 0:
		return Integer(int64(max(x, float64(low))), to)
	}
	return Integer(int64(uint64(x)), to)
}

// Zero is what a variable of a type holds before it is given a value.
func Zero(m *vm.Machine, t *check.Type) vm.Value {
	switch {
	case t.Kind <= check.Double:
		return Convert(vm.Int(0), t.Kind)
	case t.Kind == check.Bool:
		return vm.False
	case t.Kind == check.Enum:
		return vm.Ref(t.Class.Members[0])
	case t.Kind == check.Tuple:
		tuple := m.BlankTuple(len(t.Parts))
		for i, part := range t.Parts {
			tuple.Items[i] = Zero(m, part)
		}
		return vm.Ref(tuple)
	}
	return vm.None
}

// ClassOf is the class of an object or the enum of a member, and nil for any other value.
func ClassOf(v vm.Value) *check.Class {
	switch object := v.Object().(type) {
	case *vm.Record:
		return object.Shape.Class.(*check.Type).Class
	case *check.Symbol:
		return object.Type.Class
	}
	return nil
}

// TypeOf is the type that a value has at run time. A tuple's has no parts; see Is.
func TypeOf(v vm.Value) *check.Type {
	switch object := v.Object().(type) {
	case *String:
		return check.String.Type()
	case *Array:
		return object.Type
	case *vm.Tuple:
		return &check.Type{Kind: check.Tuple}
	case *vm.Closure:
		return object.Code.Extra.(*check.Type)
	case *vm.Record, *check.Symbol:
		return ClassOf(v).Type
	case *check.Type:
		return check.Void.Type()
	}
	if isScalar(v) {
		return kindOf(v).Type()
	} else if v.IsBool() {
		return check.Bool.Type()
	}
	return check.Null.Type()
}

// TypeName names the type of a value.
func TypeName(v vm.Value) string {
	if t := TypeOf(v); t.Kind != check.Tuple {
		return t.String()
	}
	return "tuple"
}

// Is reports whether a variable of a type can hold a value.
func Is(v vm.Value, t *check.Type) bool {
	if tuple, ok := v.Object().(*vm.Tuple); ok && t.Kind == check.Tuple {
		return slices.EqualFunc(tuple.Items, t.Parts, Is)
	}
	return TypeOf(v).Within(t)
}
