package itertools

import (
	"slices"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// chooser gives tuples that take one item from each pool. Its class decides how the indices advance.
type chooser struct {
	vm.Header
	class          *py.Type
	pools          [][]Value
	indices        []int // a permutation's go on, past the pools, with those not chosen
	started, ended bool
}

func (it *chooser) Type() *py.Type { return it.class }

func init() {
	container.DefineAdapter(productType, newProduct, advancingBy((*chooser).nextProduct), nil)
	defineChooser := func(typ *py.Type, parameters string, advance func(*chooser) bool) {
		define(typ, parameters, func(t *py.Interp, args py.Args) (Value, error) { return newChooser(t, typ, args) }, advancingBy(advance))
	}
	defineChooser(combinationsType, "(iterable, r)", func(it *chooser) bool { return it.nextCombination(1) })
	defineChooser(multisetsType, "(iterable, r)", func(it *chooser) bool { return it.nextCombination(0) })
	defineChooser(permutationsType, "(iterable, r=)", (*chooser).nextPermutation)
}

//go:noinline
func advancingBy(advance func(*chooser) bool) func(*chooser, *py.Interp) (Value, error) {
	return func(it *chooser, t *py.Interp) (Value, error) {
		if it.ended = it.ended || it.started && !advance(it); it.ended {
			return Value{}, nil
		}
		it.started = true
		chosen := make([]Value, 0, 12)
		for i, pool := range it.pools {
			chosen = append(chosen, pool[it.indices[i]])
		}
		return t.NewTuple(chosen...), nil
	}
}

// choosing makes a chooser of pools repeated, with all indices 0.
func choosing(t *py.Interp, class *py.Type, pools [][]Value, times int) (*chooser, error) {
	if err := container.ReserveItems(t, 3*len(pools), times); err != nil {
		return nil, err
	}
	it := &chooser{class: class, pools: slices.Repeat(pools, times)}
	it.indices = make([]int, len(it.pools))
	it.ended = slices.ContainsFunc(it.pools, func(pool []Value) bool { return len(pool) == 0 })
	return it, nil
}

func newProduct(t *py.Interp, _ *py.Type, args []Value, keywords []string) (Value, error) {
	var repeat [1]Value
	iterables, err := py.SplitKeywords("product", args, keywords, repeat[:], "repeat")
	if err != nil {
		return Value{}, err
	}
	times, err := intArgument(t, repeat[0], 1)
	if err != nil {
		return Value{}, err
	} else if times < 0 {
		return Value{}, py.ValueError.New("repeat argument cannot be negative")
	}
	pools := make([][]Value, len(iterables))
	for i := 0; i < len(pools) && times > 0; i++ {
		if pools[i], err = t.Collect(iterables[i]); err != nil {
			return Value{}, err
		}
	}
	it, err := choosing(t, productType, pools, times)
	return vm.Ref(it), err
}

func newChooser(t *py.Interp, class *py.Type, args py.Args) (Value, error) {
	pool, err := t.Collect(args[0])
	size := len(pool)
	switch {
	case err != nil || class == permutationsType && !args.Given(1):
	case class == permutationsType && !py.IsA(args[1], py.IntType):
		err = py.TypeError.New("Expected int as r")
	default:
		size, err = t.Int(args[1])
	}
	if err != nil {
		return Value{}, err
	} else if size < 0 {
		return Value{}, py.ValueError.New("r must be non-negative")
	} else if class != multisetsType && size > len(pool) {
		return vm.Ref(&chooser{class: class, ended: true}), nil
	}
	it, err := choosing(t, class, [][]Value{pool}, size)
	if err != nil || class == multisetsType {
		return vm.Ref(it), err
	} else if class == permutationsType {
		it.indices = make([]int, len(pool))
	}
	for i := range it.indices {
		it.indices[i] = i
	}
	return vm.Ref(it), nil
}

func (it *chooser) nextProduct() bool {
	for i := len(it.indices) - 1; i >= 0; i-- {
		if it.indices[i]++; it.indices[i] < len(it.pools[i]) {
			return true
		}
		it.indices[i] = 0
	}
	return false
}

// nextCombination keeps each index at least gap above the one before.
func (it *chooser) nextCombination(gap int) bool {
	last := len(it.indices) - 1
	for i := last; i >= 0; i-- {
		if it.indices[i]+gap*(last-i) < len(it.pools[i])-1 {
			for it.indices[i]++; i < last; i++ {
				it.indices[i+1] = it.indices[i] + gap
			}
			return true
		}
	}
	return false
}

// nextPermutation skips every order of the indices that are not chosen, by putting them in their last.
func (it *chooser) nextPermutation() bool {
	indices := it.indices
	slices.Reverse(indices[len(it.pools):])
	rise := len(indices) - 2
	for rise >= 0 && indices[rise] > indices[rise+1] {
		rise--
	}
	if rise < 0 {
		return false
	}
	successor := len(indices) - 1
	for indices[successor] < indices[rise] {
		successor--
	}
	indices[rise], indices[successor] = indices[successor], indices[rise]
	slices.Reverse(indices[rise+1:])
	return true
}
