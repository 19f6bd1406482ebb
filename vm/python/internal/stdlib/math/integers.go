package math

import (
	"math"
	"math/big"
	"math/bits"

	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

func defineIntegers(d *py.Definition) {
	d.Function("factorial(n, /)", factorial)
	d.Function("isqrt(n, /)", squareRoot)
	d.Function("comb(n, k, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) { return choose(t, args, false) })
	d.Function("perm(n, k=, /)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
		if !args.Given(1) {
			return factorial(t, Value{}, args)
		}
		return choose(t, args, true)
	})
	for identity, name := range []string{"gcd", "lcm"} {
		combine := [...]func(*py.Interp, Value, Value) (Value, error){gcd, lcm}[identity]
		qualname := "math." + name
		d.RawFunction(name, func(t *py.Interp, _ Value, args []Value, keywords []string) (Value, error) {
			result := vm.Int(identity)
			args, err := py.SplitKeywords(qualname, args, keywords, nil)
			for i := 0; i < len(args) && err == nil; i++ {
				var n Value
				if n, err = t.Index(args[i]); err == nil {
					result, err = combine(t, result, n)
				}
			}
			return t.Fresh(result), err
		})
	}
}

func bigIndex(t *py.Interp, v Value) (*big.Int, error) {
	v, err := t.Index(v)
	n, _ := py.AsBigInt(v)
	return n, err
}

func gcd(t *py.Interp, a, b Value) (Value, error) {
	if x, y := a.Int(), b.Int(); a.IsInt() && b.IsInt() && min(x, y) > math.MinInt64 {
		for y != 0 {
			x, y = y, x%y
		}
		return vm.Int(max(x, -x)), nil
	}
	x, _ := py.AsBigInt(a)
	y, _ := py.AsBigInt(b)
	// math/big's method is quadratic and cannot be interrupted, so huge numbers first shrink by Euclid's.
	for min(x.BitLen(), y.BitLen()) > 1<<21 {
		_, rest, err := number.DivMod(t, x, y)
		if err == nil {
			err = t.Poll()
		}
		if x, y = y, rest; err != nil {
			return Value{}, err
		}
	}
	return py.NewBigInt(new(big.Int).GCD(nil, nil, x, y)), nil
}

func lcm(t *py.Interp, a, b Value) (Value, error) {
	result, err := gcd(t, a, b)
	if err != nil || result.IsInt() && result.Int() == 0 {
		return result, err
	}
	if result, err = t.Binary(py.FloorDiv, a, result); err == nil {
		result, err = t.Binary(py.Mul, result, b)
	}
	if err != nil {
		return Value{}, err
	}
	return t.CallSpecial(result, "__abs__")
}

func squareRoot(t *py.Interp, _ Value, args py.Args) (Value, error) {
	if n := args[0].Int(); args[0].IsInt() && uint64(n) < 1<<52 {
		return t.Fresh(vm.Int(int64(math.Sqrt(float64(n))))), nil
	}
	n, err := bigIndex(t, args[0])
	if err != nil {
		return Value{}, err
	} else if n.Sign() < 0 {
		return Value{}, py.ValueError.New("isqrt() argument must be nonnegative")
	}
	root, err := bigSquareRoot(t, n)
	return number.BigResult(t, root, err)
}

// bigSquareRoot takes one step of Newton's method from the root of the upper half.
func bigSquareRoot(t *py.Interp, n *big.Int) (*big.Int, error) {
	if n.BitLen() < 4096 {
		return new(big.Int).Sqrt(n), nil
	}
	shift := uint(n.BitLen()/4 - 2)
	root, err := bigSquareRoot(t, new(big.Int).Rsh(n, 2*shift))
	if err != nil {
		return nil, err
	}
	quotient, _, err := number.DivMod(t, n, root.Lsh(root, shift))
	if err != nil {
		return nil, err
	}
	root.Add(root, quotient).Rsh(root, 1)
	square, err := number.Multiply(t, root, root)
	if err == nil && square.Cmp(n) > 0 {
		root.Sub(root, big.NewInt(1))
	}
	return root, err
}

// falling is top × (top-1) × …, with count factors.
func falling(t *py.Interp, top *big.Int, count int64) (*big.Int, error) {
	if width := int64(top.BitLen()); count <= 62 && width*count <= 62 {
		product := int64(1)
		for i := range count {
			product *= top.Int64() - i
		}
		return big.NewInt(product), t.Poll()
	} else if count == 1 {
		return top, nil
	} else if err := t.Reserve(int64(min(float64(count)*float64(width)/10, 1<<62))); err != nil {
		return nil, err
	}
	high, err := falling(t, top, count/2)
	if err != nil {
		return nil, err
	}
	low, err := falling(t, new(big.Int).Sub(top, big.NewInt(count/2)), count-count/2)
	if err != nil {
		return nil, err
	}
	return number.Multiply(t, high, low)
}

// smallWays is perm(n, k) or comb(n, k), or the zero Value unless all fit a word and the arguments are in order.
func smallWays(n, k Value, ordered bool) Value {
	if !n.IsInt() || !k.IsInt() || k.Int() < 0 || k.Int() > n.Int() {
		return Value{}
	}
	count, ways := k.Int(), uint64(1)
	if !ordered {
		count = min(count, n.Int()-count)
	}
	for i := range count {
		high, low := bits.Mul64(ways, uint64(n.Int()-i))
		if high != 0 || low > math.MaxInt64 {
			return Value{}
		} else if ways = low; !ordered {
			ways /= uint64(i + 1)
		}
	}
	return vm.Int(int64(ways))
}

func factorial(t *py.Interp, _ Value, args py.Args) (Value, error) {
	if ways := smallWays(args[0], args[0], true); ways.IsBound() {
		return t.Fresh(ways), nil
	}
	n, err := bigIndex(t, args[0])
	switch {
	case err != nil:
	case n.Sign() < 0:
		err = py.ValueError.New("factorial() not defined for negative values")
	case !n.IsInt64():
		err = py.OverflowError.New("factorial() argument should not exceed %d", math.MaxInt64)
	default:
		n, err = falling(t, n, n.Int64())
	}
	return number.BigResult(t, n, err)
}

func choose(t *py.Interp, args py.Args, ordered bool) (Value, error) {
	if ways := smallWays(args[0], args[1], ordered); ways.IsBound() {
		return t.Fresh(ways), nil
	}
	n, err := bigIndex(t, args[0])
	if err != nil {
		return Value{}, err
	}
	k, err := bigIndex(t, args[1])
	switch {
	case err != nil:
		return Value{}, err
	case n.Sign() < 0:
		return Value{}, py.ValueError.New("n must be a non-negative integer")
	case k.Sign() < 0:
		return Value{}, py.ValueError.New("k must be a non-negative integer")
	case k.Cmp(n) > 0:
		return vm.Int(0), nil
	}
	what := "k"
	if !ordered {
		what = "min(n - k, k)"
		if others := new(big.Int).Sub(n, k); others.Cmp(k) < 0 {
			k = others
		}
	}
	if !k.IsInt64() {
		return Value{}, py.OverflowError.New("%s must not exceed %d", what, math.MaxInt64)
	}
	ways, err := falling(t, n, k.Int64())
	if err == nil && !ordered {
		if k, err = falling(t, k, k.Int64()); err == nil {
			ways, _, err = number.DivMod(t, ways, k)
		}
	}
	return number.BigResult(t, ways, err)
}
