package container

import (
	"math/big"

	"notional/vm"
	"notional/vm/python/internal/py"
)

func sliceParts(self Value) []Value {
	s := py.Self[py.Slice](self)
	return []Value{s.Start, s.Stop, s.Step}
}

func init() {
	py.SliceType.Define(&py.Slots{
		New: py.NewWith("slice(start, stop=, step=, /)", func(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
			if len(args) == 1 {
				args = py.Args{py.None, args[0]}
			}
			return vm.Ref(&py.Slice{Header: t.NewHeader(), Start: args[0], Stop: args[1], Step: py.OrNone(args.Get(2))}), nil
		}),
		Repr: func(t *py.Interp, self Value) (string, error) {
			return CallRepr(t, "slice", sliceParts(self), nil)
		},
		Hash: func(t *py.Interp, self Value) (int64, error) { return t.MixHashes(sliceParts(self), 0) },
		Compare: func(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
			if py.TypeOf(other) != py.SliceType {
				return py.NotImplemented, nil
			}
			return CompareItems(t, op, new(sliceParts(self)), new(sliceParts(other)))
		},
	}, func(d *py.Definition) {
		defineParts(d, sliceParts)
		d.Function("indices(length, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			length, err := t.Index(args[0])
			if err != nil {
				return Value{}, err
			} else if bigOf(length).Sign() < 0 {
				return Value{}, py.ValueError.New("length should not be negative")
			}
			start, stop, step, err := sliceIndices(t, py.Self[py.Slice](self), bigOf(length))
			if err != nil {
				return Value{}, err
			}
			return t.NewTuple(py.NewBigInt(start), py.NewBigInt(stop), py.NewBigInt(step)), nil
		})
	})
}

// defineParts adds start, stop and step to a type that is made from those.
func defineParts(d *py.Definition, parts func(self Value) []Value) {
	for i, name := range []string{"start", "stop", "step"} {
		ReadOnly(d, name, func(self Value) Value { return parts(self)[i] })
	}
	d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
		return Reduction(t, py.TypeOf(self).Value(), parts(self)), nil
	})
}

// sliceIndices is Slice.Bounds and Bounds.Fit for ints of any size.
func sliceIndices(t *py.Interp, s *py.Slice, length *big.Int) (start, stop, step *big.Int, err error) {
	var parts [3]*big.Int
	for i, part := range []Value{s.Step, s.Start, s.Stop} {
		if part.IsNone() {
			continue
		} else if !py.HasIndex(part) {
			return nil, nil, nil, py.TypeError.New("slice indices must be integers or None or have an __index__ method")
		} else if part, err = t.Index(part); err != nil {
			return nil, nil, nil, err
		}
		parts[i] = bigOf(part)
	}
	if step = parts[0]; step == nil {
		step = big.NewInt(1)
	} else if step.Sign() == 0 {
		return nil, nil, nil, py.ValueError.New("slice step cannot be zero")
	}
	lowest, highest := new(big.Int), length
	first, last := lowest, highest
	if step.Sign() < 0 {
		lowest, highest = big.NewInt(-1), new(big.Int).Sub(length, big.NewInt(1))
		first, last = highest, lowest
	}
	clip := func(index, otherwise *big.Int) *big.Int {
		if index == nil {
			return otherwise
		} else if index.Sign() < 0 {
			index = new(big.Int).Add(index, length)
		}
		if index.Cmp(lowest) < 0 {
			return lowest
		} else if index.Cmp(highest) > 0 {
			return highest
		}
		return index
	}
	return clip(parts[1], first), clip(parts[2], last), step, nil
}
