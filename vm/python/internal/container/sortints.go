package container

import (
	"slices"

	"notional/vm/python/internal/py"
)

const (
	indexBits         = 9
	worthRadixSorting = 1 << indexBits
)

// sortPacked sorts by int keys, if each leaves room in a word for its index, which keeps equal ones in order.
func sortPacked(items, keys []Value, reverse bool) bool {
	packed := make([]int64, 0, 32)
	packed = slices.Grow(packed, len(keys))
	for i := range keys {
		key := keys[i].Int()
		if key<<indexBits>>indexBits != key {
			return false
		} else if reverse {
			key = ^key
		}
		packed = append(packed, key<<indexBits|int64(i))
	}
	slices.Sort(packed)
	// Each cycle of the permutation moves in place, and leaves its words pointing at themselves.
	for start := range packed {
		first, at := items[start], start
		for from := int(packed[at] & (1<<indexBits - 1)); from != start; from = int(packed[at] & (1<<indexBits - 1)) {
			items[at], packed[at], at = items[from], int64(at), from
		}
		items[at], packed[at] = first, int64(at)
	}
	return true
}

// radixSort sorts by int keys, whose comparisons no program can see.
func radixSort(t *py.Interp, items, keys []Value, reverse bool) error {
	const digitBits = 11
	entries := keyEntries(keys, reverse, Value.Int)
	lowest, highest, sorted := entries[0].key, entries[0].key, true
	for _, entry := range entries {
		sorted = sorted && entry.key >= highest
		lowest, highest = min(lowest, entry.key), max(highest, entry.key)
	}
	if sorted {
		return nil
	}
	spare := make([]keyed[int64], len(entries))
	for shift := 0; uint64(highest-lowest)>>shift != 0; shift += digitBits {
		if err := t.Poll(); err != nil {
			return err
		}
		digit := func(key int64) uint64 { return uint64(key-lowest) >> shift % (1 << digitBits) }
		var starts [1<<digitBits + 1]int
		for _, entry := range entries {
			starts[digit(entry.key)+1]++
		}
		for i := 1; i < len(starts); i++ {
			starts[i] += starts[i-1]
		}
		for _, entry := range entries {
			place := &starts[digit(entry.key)]
			spare[*place] = entry
			*place++
		}
		entries, spare = spare, entries
	}
	arrange(items, entries, reverse)
	return nil
}
