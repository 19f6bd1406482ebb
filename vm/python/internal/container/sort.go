package container

import (
	"slices"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// Sort is list.sort. Key is None or the zero Value if there is none.
func Sort(t *py.Interp, list *vm.List, key Value, reverse bool) error {
	items := list.Items
	list.Items = nil // what the program sees meanwhile
	err := sortItems(t, items, key, reverse)
	if err == nil && cap(list.Items) > 0 {
		err = py.ValueError.New("list modified during sort")
	}
	list.Items = items
	return err
}

func sortItems(t *py.Interp, items []Value, key Value, reverse bool) (err error) {
	keys := items
	if py.OrNone(key).IsNone() && !reverse && sortFew(items) {
		return nil
	} else if !py.OrNone(key).IsNone() {
		keys = make([]Value, len(items))
		for i, item := range items {
			if keys[i], err = t.Call(key, item); err != nil {
				return err
			}
		}
	}
	all := func(holds func(Value) bool) bool {
		return !slices.ContainsFunc(keys, func(v Value) bool { return !holds(v) })
	}
	switch {
	case len(items) < 2:
		return nil
	case all(Value.IsInt):
		if sorted, err := sortByInts(t, items, keys, reverse); sorted {
			return err
		}
		return sortBy(t, items, keys, reverse, Value.Int, func(_ *sorter[int64], a, b int64) bool { return a < b })
	case all(Value.IsFloat):
		return sortBy(t, items, keys, reverse, Value.Float, func(_ *sorter[float64], a, b float64) bool { return a < b })
	case all(func(v Value) bool { return py.TypeOf(v) == py.StrType }):
		return sortBy(t, items, keys, reverse, py.Text, func(_ *sorter[string], a, b string) bool { return precedes(a, b) })
	case all(startsWithInt):
		return sortBy(t, items, keys, reverse, func(v Value) ranked { return ranked{py.Self[vm.Tuple](v).Items[0].Int(), v} }, lessRanked)
	}
	return sortBy(t, items, keys, reverse, func(v Value) Value { return v }, lessValues)
}

// ranked is a tuple with its first item at hand, which mostly decides a comparison without fetching the tuple.
type ranked struct {
	first int64
	tuple Value
}

func startsWithInt(v Value) bool {
	tuple, ok := v.Object().(*vm.Tuple)
	return ok && len(tuple.Items) > 0 && tuple.Items[0].IsInt()
}

func lessRanked(s *sorter[ranked], a, b ranked) (less bool) {
	if s.err != nil || a.first != b.first {
		return s.err == nil && a.first < b.first
	}
	less, s.err = Less(s.t, a.tuple, b.tuple)
	return less && s.err == nil
}

// sortFew sorts in place, and reports whether it could: the items must be few, and all ints or all strs.
func sortFew(items []Value) bool {
	const few = 24
	if len(items) > few {
		return false
	} else if !slices.ContainsFunc(items, func(v Value) bool { return !v.IsInt() }) {
		insertAll(items, func(a, b Value) bool { return a.Int() < b.Int() })
		return true
	} else if !slices.ContainsFunc(items, func(v Value) bool { _, ok := v.Object().(*py.Str); return !ok }) {
		insertAll(items, func(a, b Value) bool { return precedes(a.Object().(*py.Str).Text, b.Object().(*py.Str).Text) })
		return true
	}
	return false
}

// precedes is a < b, without a call where the first bytes decide.
func precedes(a, b string) bool {
	if a != "" && b != "" && a[0] != b[0] {
		return a[0] < b[0]
	}
	return a < b
}

func insertAll(items []Value, less func(a, b Value) bool) {
	for place, item := range items {
		for ; place > 0 && less(item, items[place-1]); place-- {
			items[place] = items[place-1]
		}
		items[place] = item
	}
}

func lessValues(s *sorter[Value], a, b Value) (less bool) {
	if s.err == nil {
		less, s.err = Less(s.t, a, b)
	}
	return less && s.err == nil
}

// keyed is an item's key, and where the item was.
type keyed[K any] struct {
	key   K
	index int
}

func sortBy[K any](t *py.Interp, items, keys []Value, reverse bool, read func(Value) K, less func(*sorter[K], K, K) bool) error {
	entries := keyEntries(keys, reverse, read)
	s := sorter[K]{t: t, compare: less, gallopAfter: worthGalloping}
	s.sort(entries)
	arrange(items, entries, reverse)
	return s.err
}

// keyEntries reverses for a descending sort, as arrange does again, so that equal items keep their order.
func keyEntries[K any](keys []Value, reverse bool, read func(Value) K) []keyed[K] {
	entries := make([]keyed[K], len(keys))
	for i, key := range keys {
		entries[i] = keyed[K]{read(key), i}
	}
	if reverse {
		slices.Reverse(entries)
	}
	return entries
}

func arrange[K any](items []Value, entries []keyed[K], reverse bool) {
	if reverse {
		slices.Reverse(entries)
	}
	before := append(make([]Value, 0, 16), items...)
	for i := range entries {
		items[i] = before[entries[i].index]
	}
}
