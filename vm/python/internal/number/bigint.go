package number

import (
	"math"
	"math/big"
	"math/bits"

	"notional/vm/python/internal/py"
)

// pieceWords is the size of number that math/big handles in a few milliseconds.
// Larger work is cut into such pieces, so that it can be paused and stopped.
const pieceWords = 4096

var one = big.NewInt(1)

// pause polls often enough for the machine to look up at once.
func pause(t *py.Interp) error {
	for range 256 {
		if err := t.Poll(); err != nil {
			return err
		}
	}
	return nil
}

// split cuts |n| into its high part and its low words, sharing its memory.
func split(n *big.Int, words int) (high, low *big.Int) {
	all := n.Bits()
	words = min(words, len(all))
	return new(big.Int).SetBits(all[words:len(all):len(all)]), new(big.Int).SetBits(all[:words:words])
}

func join(high, low *big.Int, words int) *big.Int {
	joined := new(big.Int).Lsh(high, uint(words*bits.UintSize))
	return joined.Add(joined, low)
}

// Multiply is a × b. It can be interrupted.
func Multiply(t *py.Interp, a, b *big.Int) (*big.Int, error) {
	sizeA, sizeB := len(a.Bits()), len(b.Bits())
	if sizeA*sizeB < pieceWords*pieceWords/16 {
		return new(big.Int).Mul(a, b), nil
	} else if err := t.Reserve(int64(sizeA+sizeB) * 8); err != nil {
		return nil, err
	} else if sizeA*sizeB <= pieceWords*pieceWords || min(sizeA, sizeB) < 8 {
		return new(big.Int).Mul(a, b), pause(t)
	}
	half := max(sizeA, sizeB) / 2 // Karatsuba's method
	highA, lowA := split(a, half)
	highB, lowB := split(b, half)
	high, err := Multiply(t, highA, highB)
	if err != nil {
		return nil, err
	}
	low, err := Multiply(t, lowA, lowB)
	if err != nil {
		return nil, err
	}
	middle, err := Multiply(t, new(big.Int).Add(highA, lowA), new(big.Int).Add(highB, lowB))
	if err != nil {
		return nil, err
	}
	product := join(join(high, middle.Sub(middle, high).Sub(middle, low), half), low, half)
	if a.Sign() != b.Sign() {
		product.Neg(product)
	}
	return product, nil
}

// divideMagnitudes is divmod(|a|, |b|).
func divideMagnitudes(t *py.Interp, a, b *big.Int) (q, r *big.Int, err error) {
	size := len(a.Bits()) - len(b.Bits())
	if size <= pieceWords || len(b.Bits()) < 64 {
		q, r = new(big.Int).QuoRem(a, b, new(big.Int))
		if size > 64 && len(b.Bits()) > pieceWords/4 {
			err = pause(t)
		}
		return q.Abs(q), r.Abs(r), err
	}
	high, low := split(a, size/2)
	upper, r, err := divideMagnitudes(t, high, b)
	if err != nil {
		return nil, nil, err
	}
	if q, r, err = divideMagnitudes(t, join(r, low, size/2), b); err != nil {
		return nil, nil, err
	}
	return join(upper, q, size/2), r, nil
}

// DivMod is divmod(a, b) for a b that is not zero. It can be interrupted.
func DivMod(t *py.Interp, a, b *big.Int) (q, r *big.Int, err error) {
	if q, r, err = divideMagnitudes(t, a, b); err != nil {
		return nil, nil, err
	}
	if a.Sign() < 0 {
		r.Neg(r)
	}
	if a.Sign() != b.Sign() {
		if q.Neg(q); r.Sign() != 0 {
			q.Sub(q, one)
			r.Add(r, b)
		}
	}
	return q, r, nil
}

// power is base**exponent for an exponent that is not negative, reduced by a positive modulus if there is one.
func power(t *py.Interp, base, exponent, modulus *big.Int) (result *big.Int, err error) {
	if modulus != nil {
		if words := len(modulus.Bits()); words*words*exponent.BitLen() < 1<<26 {
			return new(big.Int).Exp(base, exponent, modulus), nil
		}
	} else if base.BitLen() > 1 {
		times, _ := exponent.Float64()
		if err := t.Reserve(int64(min(times*float64(base.BitLen()-1)/8, 1<<62))); err != nil {
			return nil, err
		}
		if base.Sign() > 0 && base.TrailingZeroBits() == uint(base.BitLen()-1) {
			return new(big.Int).Lsh(one, base.TrailingZeroBits()*uint(exponent.Uint64())), nil
		}
	}
	result = one
	for bit := exponent.BitLen() - 1; bit >= 0 && err == nil; bit-- {
		if result, err = Multiply(t, result, result); err == nil && exponent.Bit(bit) != 0 {
			result, err = Multiply(t, result, base)
		}
		if err == nil && modulus != nil {
			if _, result, err = DivMod(t, result, modulus); err == nil {
				err = t.Poll()
			}
		}
	}
	return result, err
}

// divideExactly is a / b rounded once.
func divideExactly(a, b *big.Int) (float64, error) {
	if b.Sign() == 0 {
		return 0, py.ZeroDivisionError.New("division by zero")
	}
	const keptBits = 66
	shift := keptBits - (a.BitLen() - b.BitLen())
	x := 0.0
	if shift < -1100 {
		x = math.Inf(1)
	} else if shift < 1300 {
		q, r := new(big.Int).Lsh(a, uint(max(shift, 0))), new(big.Int)
		q.QuoRem(q, new(big.Int).Lsh(b, uint(max(-shift, 0))), r)
		if q.Abs(q); r.Sign() != 0 {
			q.SetBit(q, 0, 1)
		}
		exact := new(big.Float).SetInt(q)
		x, _ = exact.SetMantExp(exact, -shift).Float64()
	}
	if math.IsInf(x, 0) {
		return 0, py.OverflowError.New("integer division result too large for a float")
	} else if (a.Sign() < 0) != (b.Sign() < 0) {
		x = -x
	}
	return x, nil
}

func shiftBig(t *py.Interp, op py.Operator, a, count *big.Int) (*big.Int, error) {
	switch {
	case count.Sign() < 0:
		return nil, py.ValueError.New("negative shift count")
	case a.Sign() == 0:
		return a, nil
	case op == py.RShift && !count.IsInt64():
		return new(big.Int).Rsh(a, uint(a.BitLen())), nil
	case op == py.RShift:
		return new(big.Int).Rsh(a, uint(count.Int64())), nil
	case count.BitLen() > 66:
		return nil, py.OverflowError.New("too many digits in integer")
	case !count.IsInt64():
		return nil, py.MemoryError.With()
	}
	if err := t.Reserve(count.Int64()/8 + int64(a.BitLen()/8)); err != nil {
		return nil, err
	}
	return new(big.Int).Lsh(a, uint(count.Int64())), nil
}

// roundToMultiple is the multiple of unit nearest to n, and the even one of two.
func roundToMultiple(t *py.Interp, n, unit *big.Int) (*big.Int, error) {
	q, r, err := DivMod(t, n, unit)
	if err != nil {
		return nil, err
	}
	if order := r.Lsh(r, 1).Cmp(unit); order > 0 || order == 0 && q.Bit(0) != 0 {
		q.Add(q, one)
	}
	return Multiply(t, q, unit)
}
