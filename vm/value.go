// Package vm is the label machine: programs of labelled clauses, the state
// that they run on, and the fast engine. It knows no language; a Runtime gives
// meaning to whatever the clauses leave open.
package vm

import (
	"math"
	"unsafe"
)

// Value is an int, a float, a bool, None, a reference to an object, or, as the
// zero Value, unbound (⊥). It is two words and holds numbers without allocating.
//
// A reference is the two words of a Go interface. Anything else has a tag in
// place of the pointer, and keeps its bits in word. Ints and floats each own a
// range of tags; the place in the range is a stamp that tells separately
// computed numbers apart, as a language's identity test must.
// So == on Values is not equality of numbers.
type Value struct {
	pointer unsafe.Pointer
	word    uint64
}

// Tags are addresses that the collector ignores and no object has. They lie above the first
// page, where Go rejects pointers, and below both its heap and the data of any program.
const (
	stamps       = 1 << 16
	intTag       = stamps
	floatTag     = 2 * stamps
	boolTag      = 3 * stamps
	noneTag      = boolTag + 1
	exhaustedTag = boolTag + 2
	lastTag      = exhaustedTag
)

// The values that stand alone.
var (
	None  = tagged(noneTag, 0)
	False = Bool(false)
	True  = Bool(true)
	// Exhausted is what a catch clause binds for ErrExhausted.
	Exhausted = tagged(exhaustedTag, 0)
)

type interfaceWords struct {
	kind uintptr // Go's type descriptors are never collected or moved
	data unsafe.Pointer
}

func tagged(tag uintptr, word uint64) Value { return Value{unsafe.Add(nil, tag), word} }

func (v Value) tag() uintptr { return uintptr(v.pointer) }

func (v Value) isReference() bool { return uintptr(v.pointer) > lastTag }

func (v Value) isNumber() bool { return uintptr(v.pointer)-intTag < 2*stamps }

// Int makes an int without a stamp.
func Int[T ~int | ~int32 | ~int64](n T) Value { return Value{unsafe.Add(nil, intTag), uint64(n)} }

// Float makes a float without a stamp.
func Float(x float64) Value { return tagged(floatTag, math.Float64bits(x)) }

// Bool makes True or False.
func Bool(b bool) Value {
	var word uint64
	if b {
		word = 1
	}
	return tagged(boolTag, word)
}

// Ref refers to an object.
func Ref[T any](object *T) Value { return RefAny(object) }

// RefAny refers to an object that is held in an interface. It must be a pointer.
func RefAny(object any) Value {
	words := (*interfaceWords)(unsafe.Pointer(&object))
	return Value{words.data, uint64(words.kind)}
}

// Object is what v refers to, or nil if v is no reference.
func (v Value) Object() any {
	if uintptr(v.pointer) <= lastTag {
		return nil
	}
	return *(*any)(unsafe.Pointer(&interfaceWords{uintptr(v.word), v.pointer}))
}

// IsBound reports whether v is anything but ⊥.
func (v Value) IsBound() bool { return v.pointer != nil }

// IsInt reports whether v is an int of 64 bits. A bool is not.
func (v Value) IsInt() bool { return uintptr(v.pointer)-intTag < stamps }

// IsFloat reports whether v is a float.
func (v Value) IsFloat() bool { return uintptr(v.pointer)-floatTag < stamps }

// IsBool reports whether v is True or False.
func (v Value) IsBool() bool { return uintptr(v.pointer) == boolTag }

// IsNone reports whether v is None.
func (v Value) IsNone() bool { return uintptr(v.pointer) == noneTag }

// Int is the number in an int, or 0 or 1 for a bool.
func (v Value) Int() int64 { return int64(v.word) }

// Float is the number in a float.
func (v Value) Float() float64 { return math.Float64frombits(v.word) }

// Stamp tells where a number came from. It is 0 if that is unknown, and for anything else.
func (v Value) Stamp() int64 {
	if !v.isNumber() {
		return 0
	}
	return int64(v.tag() % stamps)
}

// Stamped gives a number a stamp, and leaves anything else as it is.
func (v Value) Stamped(stamp int64) Value {
	if !v.isNumber() {
		return v
	}
	return tagged(v.tag()&^(stamps-1)+uintptr(stamp)%stamps, v.word)
}
