package vm

import (
	"math"
	"math/bits"
)

// What the fast engine needs of numbers beyond Go's operators.

// MultiplyInts reports whether the product fits 64 bits.
func MultiplyInts(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-a>>63&b-b>>63&a == int64(low)>>63
}

// orders applies a comparison from Less to GreaterOrEqual.
func (p Primitive) orders(x, y float64) bool {
	if p >= Greater {
		x, y = y, x
	}
	return x < y || x == y && (p == LessOrEqual || p == GreaterOrEqual)
}

func stampedInt(n, stamp int64) Value { return tagged(intTag+uintptr(stamp)%stamps, uint64(n)) }

func stampedFloat(x float64, stamp int64) Value {
	return tagged(floatTag+uintptr(stamp)%stamps, math.Float64bits(x))
}

func bothInts(a, b Value) bool { return (a.tag()-intTag)|(b.tag()-intTag) < stamps }

func bothFloats(a, b Value) bool { return (a.tag()-floatTag)|(b.tag()-floatTag) < stamps }

// isExactFloat reports whether v is a float, or an int that a float holds exactly.
func (v Value) isExactFloat() bool { return v.IsFloat() || v.IsInt() && v.word+1<<53 <= 1<<54 }

func (v Value) asFloat() float64 {
	if v.IsInt() {
		return float64(v.Int())
	}
	return v.Float()
}
