// Package itertools is the module itertools.
package itertools

import (
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

func newType(name string) *py.Type { return py.NewType("itertools."+name, 0, py.ObjectType) }

var (
	accumulateType   = newType("accumulate")
	batchedType      = newType("batched")
	chainType        = newType("chain")
	combinationsType = newType("combinations")
	compressType     = newType("compress")
	countType        = newType("count")
	cycleType        = newType("cycle")
	dropWhileType    = newType("dropwhile")
	filterFalseType  = newType("filterfalse")
	groupByType      = newType("groupby")
	groupType        = newType("_grouper")
	isliceType       = newType("islice")
	multisetsType    = newType("combinations_with_replacement")
	pairwiseType     = newType("pairwise")
	permutationsType = newType("permutations")
	productType      = newType("product")
	repeatType       = newType("repeat")
	starMapType      = newType("starmap")
	takeWhileType    = newType("takewhile")
	teeType          = newType("_tee")
	zipLongestType   = newType("zip_longest")
)

func init() {
	py.GoModules["itertools"] = func(_ *py.Interp, d *py.Definition) error {
		for _, typ := range []*py.Type{
			accumulateType, batchedType, chainType, combinationsType, compressType, countType, cycleType, dropWhileType,
			filterFalseType, groupByType, groupType, isliceType, multisetsType, pairwiseType, permutationsType, productType,
			repeatType, starMapType, takeWhileType, teeType, zipLongestType,
		} {
			d.Type(typ)
		}
		d.Function("tee(iterable, n=, /)", tee)
		return nil
	}
}

// define gives a type a constructor with these parameters.
func define[T any](typ *py.Type, parameters string, construct func(*py.Interp, py.Args) (Value, error), next func(*T, *py.Interp) (Value, error)) {
	container.DefineAdapter(typ, py.NewWith(typ.ShortName()+parameters, func(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
		return construct(t, args)
	}), next, nil)
}

// intArgument reads an optional int.
func intArgument(t *py.Interp, arg Value, otherwise int) (int, error) {
	if !arg.IsBound() {
		return otherwise, nil
	}
	return t.Int(arg)
}
