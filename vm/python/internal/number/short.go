package number

import (
	"math/big"
	"math/bits"

	"notional/vm/python/internal/py"
)

// mostShort is the most words in an operand of shortBinary.
const mostShort = 4

// shortBinary is the arithmetic of hashes and random generators, on naturals just beyond 64 bits, where
// math/big takes longer to get ready than to work. It gives the zero Value for anything else.
func shortBinary(op py.Operator, left, right Value) Value {
	var a, b [mostShort]uint
	sizeA, sizeB := readShort(&a, left), readShort(&b, right)
	if sizeA < 0 || sizeB < 0 {
		return Value{}
	}
	var result [2 * mostShort]big.Word
	size := max(sizeA, sizeB)
	switch op {
	case py.Add:
		var sum, carry uint
		for i := range size {
			sum, carry = bits.Add(a[i], b[i], carry)
			result[i] = big.Word(sum)
		}
		result[size], size = big.Word(carry), size+1
	case py.Mul:
		for j := range sizeB {
			var carry uint
			for i := range sizeA {
				high, low := bits.Mul(a[i], b[j])
				low, first := bits.Add(low, carry, 0)
				low, second := bits.Add(low, uint(result[i+j]), 0)
				result[i+j], carry = big.Word(low), high+first+second
			}
			result[sizeA+j] = big.Word(carry)
		}
		size = sizeA + sizeB
	case py.And:
		for i := range size {
			result[i] = big.Word(a[i] & b[i])
		}
	case py.Xor:
		for i := range size {
			result[i] = big.Word(a[i] ^ b[i])
		}
	case py.Mod:
		ones, borrow := 0, uint(1)
		for i := range sizeB {
			var mask uint
			mask, borrow = bits.Sub(b[i], 0, borrow)
			result[i], ones = big.Word(a[i]&mask), ones+bits.OnesCount(b[i])
		}
		if size = sizeB; ones != 1 { // only a power of two is a matter of masking
			return Value{}
		}
	default:
		return Value{}
	}
	return compact(result[:size], false)
}

// readShort gives the number of words, or -1 if the int is negative or too long.
func readShort(words *[mostShort]uint, v Value) int {
	n, large := v.Object().(*big.Int)
	if !large && v.Int() >= 0 && uint64(uint(v.Int())) == uint64(v.Int()) {
		words[0] = uint(v.Int())
		return 1
	} else if !large || n.Sign() < 0 || len(n.Bits()) > mostShort {
		return -1
	}
	for i, word := range n.Bits() {
		words[i] = uint(word)
	}
	return len(n.Bits())
}
