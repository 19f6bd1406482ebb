package container

import (
	"math/bits"
	"slices"

	"notional/vm/python/internal/py"
)

// sortByInts sorts by int keys, whose comparisons no program can see. Each key shares a word with its
// index, which keeps equal ones in order. It reports false, and does nothing, if the two do not fit.
func sortByInts(t *py.Interp, items, keys []Value, reverse bool) (bool, error) {
	lowest, highest := keys[0].Int(), keys[0].Int()
	for i := range keys {
		lowest, highest = min(lowest, keys[i].Int()), max(highest, keys[i].Int())
	}
	keyBits, indexBits := bits.Len64(uint64(highest-lowest)), bits.Len(uint(len(keys)-1))
	if keyBits+indexBits > 64 {
		return false, nil
	}
	words := slices.Grow(make([]uint64, 0, 32), len(keys))
	for i := range keys {
		rank := keys[i].Int() - lowest
		if reverse {
			rank = highest - keys[i].Int()
		}
		words = append(words, uint64(rank)<<indexBits|uint64(i))
	}
	const worthRadixSorting = 512
	if len(words) < worthRadixSorting || slices.IsSorted(words) {
		slices.Sort(words)
	} else if err := radixSort(t, words, indexBits, indexBits+keyBits); err != nil {
		return true, err
	}
	before := append(make([]Value, 0, 16), items...)
	for i, word := range words {
		items[i] = before[word&(1<<indexBits-1)]
	}
	return true, nil
}

// radixSort orders words by their bits from low up to high.
func radixSort(t *py.Interp, words []uint64, low, high int) error {
	const digitBits = 11
	from, to := words, make([]uint64, len(words))
	for shift := low; shift < high; shift += digitBits {
		if err := t.Poll(); err != nil {
			return err
		}
		var starts [1<<digitBits + 1]int
		for _, word := range from {
			starts[word>>shift%(1<<digitBits)+1]++
		}
		for i := 1; i < len(starts); i++ {
			starts[i] += starts[i-1]
		}
		for _, word := range from {
			place := &starts[word>>shift%(1<<digitBits)]
			to[*place] = word
			*place++
		}
		from, to = to, from
	}
	copy(words, from)
	return nil
}
