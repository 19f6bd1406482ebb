// Package random defines _random, the Mersenne Twister under the module random.
package random

import (
	"crypto/sha512"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

const size = 624

var generatorType = py.NewType("_random.Random", 0, py.ObjectType)

// generator is Matsumoto and Nishimura's MT19937.
type generator struct {
	vm.Header
	state [size]uint32
	next  int
}

func (*generator) Type() *py.Type { return generatorType }

func (g *generator) seed(key []uint32) {
	state := &g.state
	state[0], g.next = 19650218, size
	for i := 1; i < size; i++ {
		state[i] = 1812433253*(state[i-1]^state[i-1]>>30) + uint32(i)
	}
	i := 1
	mix := func(factor, addend uint32) {
		state[i] = state[i] ^ (state[i-1]^state[i-1]>>30)*factor + addend
		if i++; i == size {
			state[0], i = state[size-1], 1
		}
	}
	for n := range max(size, len(key)) {
		mix(1664525, key[n%len(key)]+uint32(n%len(key)))
	}
	for range size - 1 {
		mix(1566083941, -uint32(i))
	}
	state[0] = 1 << 31
}

func (g *generator) word() uint32 {
	if g.next >= size {
		for i := range size {
			y := g.state[i]&(1<<31) | g.state[(i+1)%size]&^(1<<31)
			g.state[i] = g.state[(i+397)%size] ^ y>>1 ^ y&1*0x9908b0df
		}
		g.next = 0
	}
	y := g.state[g.next]
	g.next++
	y ^= y >> 11
	y ^= y << 7 & 0x9d2c5680
	y ^= y << 15 & 0xefc60000
	return y ^ y>>18
}

// bits draws a number of count random bits, the lowest word first.
func (g *generator) bits(count int) Value {
	if count == 0 {
		return vm.Int(0)
	} else if count <= 32 {
		return vm.Int(int64(g.word() >> (32 - count)))
	}
	data := make([]byte, (count+31)/32*4)
	for end := len(data); end > 0; end, count = end-4, count-32 {
		binary.BigEndian.PutUint32(data[end-4:], g.word()>>max(32-count, 0))
	}
	return py.NewBigInt(new(big.Int).SetBytes(data))
}

func seed(t *py.Interp, self Value, args py.Args) error {
	n, isInt := py.AsBigInt(args.Get(0))
	if !args.Given(0) {
		n = new(big.Int).SetUint64(t.Host.Entropy())
	} else if !isInt {
		hash, err := t.Hash(args[0])
		if err != nil {
			return err
		}
		n = new(big.Int).SetUint64(uint64(hash))
	}
	key := make([]uint32, max(1, (n.BitLen()+31)/32))
	data := n.FillBytes(make([]byte, 4*len(key)))
	for i := range key {
		key[i] = binary.BigEndian.Uint32(data[len(data)-4*(i+1):])
	}
	py.Self[generator](self).seed(key)
	return nil
}

func randomBits(t *py.Interp, self Value, args py.Args) (Value, error) {
	count, err := t.ClampedInt(args[0])
	switch {
	case err != nil:
	case count > math.MaxInt32 || count < math.MinInt32:
		err = py.OverflowError.New("Python int too large to convert to C int")
	case count < 0:
		err = py.ValueError.New("number of bits must be non-negative")
	default:
		err = t.Reserve(int64(count / 8))
	}
	if err != nil {
		return Value{}, err
	}
	return t.Fresh(py.Self[generator](self).bits(count)), nil
}

// below draws until it has a number under a positive limit.
func below(t *py.Interp, self Value, args py.Args) (Value, error) {
	g, limit := py.Self[generator](self), args[0]
	count := bits.Len64(uint64(limit.Int()))
	if !limit.IsInt() || limit.Int() <= 0 {
		n, ok := py.AsBigInt(limit)
		if !ok || n.Sign() <= 0 {
			return Value{}, py.ValueError.New("the limit must be a positive int")
		}
		count = n.BitLen()
	}
	for {
		drawn := g.bits(count)
		if fits, err := t.Test(py.Lt, drawn, limit); fits || err != nil {
			return t.Fresh(drawn), err
		} else if err := t.Poll(); err != nil {
			return Value{}, err
		}
	}
}

func getState(t *py.Interp, self Value) (Value, error) {
	g, tuple := py.Self[generator](self), t.BlankTuple(size+1)
	for i, word := range g.state {
		tuple.Items[i] = vm.Int(int64(word))
	}
	tuple.Items[size] = vm.Int(g.next)
	return vm.Ref(tuple), nil
}

func setState(_ *py.Interp, self Value, args py.Args) (Value, error) {
	tuple, ok := py.As[vm.Tuple](args[0])
	if !ok {
		return Value{}, py.TypeError.New("state vector must be a tuple")
	} else if len(tuple.Items) != size+1 {
		return Value{}, py.ValueError.New("state vector is the wrong size")
	}
	g := *py.Self[generator](self)
	for i, item := range tuple.Items {
		switch n, ok := py.AsBigInt(item); {
		case !ok:
			return Value{}, py.TypeError.New("an integer is required")
		case i == size && (!n.IsUint64() || n.Uint64() > size):
			return Value{}, py.ValueError.New("invalid state")
		case i == size:
			g.next = int(n.Int64())
		case !n.IsUint64():
			return Value{}, py.OverflowError.New("can't convert negative value to unsigned int")
		default:
			g.state[i] = uint32(n.Uint64())
		}
	}
	*py.Self[generator](self) = g
	return py.None, nil
}

func init() {
	generatorType.Define(&py.Slots{
		New: func(t *py.Interp, _ *py.Type, _ []Value, _ []string) (Value, error) {
			return vm.Ref(&generator{Header: t.NewHeader()}), nil
		},
		Init: py.InitWith("Random(seed=, /)", seed),
	}, func(d *py.Definition) {
		d.Function("seed(n=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) { return py.None, seed(t, self, args) })
		d.Function("random()", func(t *py.Interp, self Value, _ py.Args) (Value, error) {
			g := py.Self[generator](self)
			high, low := uint64(g.word()>>5), uint64(g.word()>>6)
			return t.Fresh(vm.Float(float64(high<<26|low) / (1 << 53))), nil
		})
		d.Function("getrandbits(k, /)", randomBits)
		d.Function("_randbelow(n, /)", below)
		d.Unary("getstate", getState)
		d.Function("setstate(state, /)", setState)
	})
	py.GoModules["_random"] = func(_ *py.Interp, d *py.Definition) error {
		d.Type(generatorType)
		d.Function("sha512(data, /)", func(_ *py.Interp, _ Value, args py.Args) (Value, error) {
			data, _ := py.AsBytes(args[0])
			digest := sha512.Sum512([]byte(data))
			return py.NewBytes(string(digest[:])), nil
		})
		return nil
	}
}
