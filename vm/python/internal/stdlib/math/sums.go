package math

import (
	"math"

	"notional/vm"
	"notional/vm/internal/libm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

func defineSums(d *py.Definition) {
	d.Function("fsum(seq, /)", fsum)
	d.Function("sumprod(p, q, /)", sumOfProducts)
	d.Function("dist(p, q, /)", distance)
	d.Function("prod(iterable, /, *, start=)", func(t *py.Interp, _ Value, args py.Args) (Value, error) {
		product := args.Get(1)
		if !product.IsBound() {
			product = vm.Int(1)
		}
		err := t.Each(args[0], func(item Value) (err error) {
			product, err = t.Binary(py.Mul, product, item)
			return err
		})
		return product, err
	})
	d.RawFunction("hypot", func(t *py.Interp, _ Value, args []Value, keywords []string) (Value, error) {
		if _, err := py.SplitKeywords("math.hypot", args, keywords, nil); err != nil {
			return Value{}, err
		}
		coordinates, err := floats(t, args)
		return number.FloatResult(t, libm.Norm(coordinates...), err)
	})
}

func distance(t *py.Interp, _ Value, args py.Args) (Value, error) {
	var points [2][]float64
	for i := range points {
		items, err := t.Collect(args[i])
		if err == nil {
			points[i], err = floats(t, items)
		}
		if err != nil {
			return Value{}, err
		}
	}
	if len(points[0]) != len(points[1]) {
		return Value{}, py.ValueError.New("both points must have the same number of dimensions")
	}
	for i, x := range points[1] {
		points[0][i] -= x
	}
	return number.FloatResult(t, libm.Norm(points[0]...), nil)
}

// exactSum is a sum without rounding: floats whose bits do not overlap, smallest first (Shewchuk's expansion).
type exactSum []float64

// add reports whether the sum is still finite.
func (s *exactSum) add(x float64) bool {
	kept := (*s)[:0]
	for _, part := range *s {
		pair := libm.Sum(x, part)
		if x = pair.Hi; pair.Lo != 0 {
			kept = append(kept, pair.Lo)
		}
	}
	if *s = kept; x != 0 {
		*s = append(kept, x)
	}
	return number.IsFinite(x)
}

func (s exactSum) rounded() float64 {
	var total libm.Pair
	for len(s) > 0 && total.Lo == 0 {
		total, s = libm.Sum(total.Hi, s[len(s)-1]), s[:len(s)-1]
	}
	// What looked like a tie is none if the remaining parts lean the same way.
	if beyond := total.Hi + 2*total.Lo; len(s) > 0 && (total.Lo < 0) == (s[len(s)-1] < 0) && beyond-total.Hi == 2*total.Lo {
		return beyond
	}
	return total.Hi
}

func fsum(t *py.Interp, _ Value, args py.Args) (Value, error) {
	var sum exactSum
	var infinities, nans float64
	err := t.Each(args[0], func(item Value) error {
		switch x, err := t.Float(item); {
		case err != nil:
			return err
		case math.IsNaN(x):
			nans, sum = x, nil
		case math.IsInf(x, 0):
			infinities, sum = infinities+x, nil
		case !sum.add(x):
			return py.OverflowError.New("intermediate overflow in fsum")
		}
		return nil
	})
	if err == nil && math.IsNaN(infinities) {
		err = py.ValueError.New("-inf + inf in fsum")
	}
	return number.FloatResult(t, sum.rounded()+infinities+nans, err)
}

// sumOfProducts adds exactly while the items are plain numbers with a float in each pair, and with + from then on.
func sumOfProducts(t *py.Interp, _ Value, args py.Args) (_ Value, err error) {
	var iterators, pair [2]Value
	for i := range iterators {
		if iterators[i], err = t.Iter(args[i]); err != nil {
			return Value{}, err
		}
	}
	total, exact, used := vm.Int(0), true, false
	var sum exactSum
	for err == nil {
		for i := 0; i < len(pair) && err == nil; i++ {
			pair[i], err = t.Next(iterators[i])
		}
		if err != nil {
			break
		} else if pair[0].IsBound() != pair[1].IsBound() {
			return Value{}, py.ValueError.New("Inputs are not the same length")
		}
		if product, ok := floatProduct(t, pair); ok && exact && math.Abs(sum.rounded()+product.Hi) < math.MaxFloat64 {
			used = sum.add(product.Lo) && sum.add(product.Hi)
			continue
		} else if used {
			total, err = t.Binary(py.Add, total, vm.Float(sum.rounded()))
		}
		exact, used = exact && !used && pair[0].IsInt() && pair[1].IsInt(), false
		if err != nil || !pair[0].IsBound() {
			break
		}
		var product Value
		if product, err = t.Binary(py.Mul, pair[0], pair[1]); err == nil {
			total, err = t.Binary(py.Add, total, product)
		}
	}
	return total, err
}

func floatProduct(t *py.Interp, pair [2]Value) (libm.Pair, bool) {
	var x [2]float64
	for i, v := range pair {
		if !v.IsFloat() && !v.IsInt() && !v.IsBool() {
			return libm.Pair{}, false
		}
		x[i], _ = t.Float(v)
	}
	return libm.Product(x[0], x[1]), pair[0].IsFloat() || pair[1].IsFloat()
}
