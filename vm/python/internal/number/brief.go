package number

import (
	"math/big"
	"math/bits"
	"slices"
	"unsafe"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// Most arithmetic on big ints is too brief to need interrupting, and costs more in allocations than in digits.
// It is done here, in the interpreter's scratch numbers, with at most one allocation for each short result.

const (
	mostBriefWork = 1 << 18 // in products of words
	mostCopied    = 48      // words of a result that is made in scratch
)

// briefBinary gives the zero Value if the work is not brief, or is an error.
func briefBinary(t *py.Interp, op py.Operator, left, right Value) Value {
	a, b := operandIn(t.Scratch.Left, left), operandIn(t.Scratch.Right, right)
	sizeA, sizeB := len(a.Bits()), len(b.Bits())
	if (sizeA+1)*(sizeB+1) > mostBriefWork && op != py.Add && op != py.Sub {
		return Value{}
	}
	result := t.Scratch.Result
	if sizeA+sizeB > mostCopied && op != py.Mod {
		result = new(big.Int)
	}
	switch op {
	case py.Add:
		result.Add(a, b)
	case py.Sub:
		result.Sub(a, b)
	case py.Mul:
		result.Mul(a, b)
	case py.And:
		result.And(a, b)
	case py.Or:
		result.Or(a, b)
	case py.Xor:
		result.Xor(a, b)
	case py.RShift, py.LShift:
		if !right.IsInt() || uint64(right.Int()) > mostCopied*bits.UintSize {
			return Value{}
		} else if op == py.RShift {
			result.Rsh(a, uint(right.Int()))
		} else {
			result.Lsh(a, uint(right.Int()))
		}
	case py.FloorDiv, py.Mod, py.DivMod:
		if sizeB == 0 {
			return Value{}
		}
		return briefDivision(t, op, result, a, b)
	default:
		return Value{}
	}
	return kept(t, result)
}

// operandIn reads any int, into scratch if it is not a big one already.
func operandIn(scratch *big.Int, v Value) *big.Int {
	if n, large := v.Object().(*big.Int); large {
		return n
	}
	return scratch.SetInt64(v.Int())
}

func briefDivision(t *py.Interp, op py.Operator, quotient, a, b *big.Int) Value {
	rest, divisor := t.Scratch.Rest, b.Bits()
	last := len(divisor) - 1
	switch natural := a.Sign() >= 0 && b.Sign() > 0; {
	case natural && op == py.Mod && divisor[last]&(divisor[last]-1) == 0 && b.TrailingZeroBits() >= uint(last*bits.UintSize):
		low := append(rest.Bits()[:0], a.Bits()[:min(len(a.Bits()), last+1)]...)
		if len(low) > last {
			low[last] &= divisor[last] - 1
		}
		rest.SetBits(low)
	case natural && last == 0:
		// The processor's own division is several times as quick as that of math/big.
		dividend, remainder := a.Bits(), uint(0)
		words := slices.Grow(quotient.Bits()[:0], len(dividend))[:len(dividend)]
		for i := len(dividend) - 1; i >= 0; i-- {
			var word uint
			word, remainder = bits.Div(remainder, uint(dividend[i]), uint(divisor[0]))
			words[i] = big.Word(word)
		}
		quotient.SetBits(words)
		rest.SetUint64(uint64(remainder))
	default:
		if quotient.QuoRem(a, b, rest); rest.Sign() != 0 && rest.Sign() != b.Sign() {
			quotient.Sub(quotient, one)
			rest.Add(rest, b)
		}
	}
	switch op {
	case py.FloorDiv:
		return kept(t, quotient)
	case py.Mod:
		return kept(t, rest)
	}
	return pick(t, op, kept(t, quotient), kept(t, rest))
}

// kept is a result as a value, copied if it is in scratch.
func kept(t *py.Interp, n *big.Int) Value {
	if n != t.Scratch.Result && n != t.Scratch.Rest {
		return py.NewBigInt(n)
	}
	return compact(n.Bits(), n.Sign() < 0)
}

// compact makes an int with a copy of the words of its magnitude.
//
// A big one and its words are one block that the collector takes for plain
// numbers. That is sound as it only points into the block, and never changes.
func compact(words []big.Word, negative bool) Value {
	const headerWords = int(unsafe.Sizeof(big.Int{}) / unsafe.Sizeof(big.Word(0)))
	for len(words) > 0 && words[len(words)-1] == 0 {
		words = words[:len(words)-1]
	}
	if len(words)*bits.UintSize <= 64 {
		var size uint64
		for i, word := range words {
			size |= uint64(word) << (i * bits.UintSize)
		}
		if negative && size <= 1<<63 {
			return vm.Int(-int64(size))
		} else if size < 1<<63 {
			return vm.Int(int64(size))
		}
	}
	block := make([]big.Word, headerWords+len(words))
	copy(block[headerWords:], words)
	n := (*big.Int)(unsafe.Pointer(&block[0])).SetBits(block[headerWords:])
	if negative {
		n.Neg(n)
	}
	return vm.Ref(n)
}
