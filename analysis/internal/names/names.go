// Package names has a table keyed by identifier. Unlike a map, it hashes a name
// once to find or add it, and its memory serves one file after another.
package names

import (
	"iter"
	"slices"

	"notional/analysis/internal/arena"
)

// Table maps names to values. Its zero value is ready for use.
type Table[V any] struct {
	slots   []*entry[V] // a power of two of them; a name takes the first free one from its hash on
	entries []*entry[V]
	memory  arena.Slab[entry[V]]
}

type entry[V any] struct {
	name  string
	hash  uint64
	value V
}

const fewestSlots, slotsPerEntry = 256, 4

func (t *Table[V]) slot(name string, hash uint64) **entry[V] {
	for i := hash >> 32; ; i++ {
		slot := &t.slots[i&uint64(len(t.slots)-1)]
		if e := *slot; e == nil || e.hash == hash && len(e.name) == len(name) && (len(name) <= longestExact || e.name == name) {
			return slot
		}
	}
}

// Get is the value of a name, or else the zero value.
func (t *Table[V]) Get(name string) (value V) {
	if len(t.entries) > 0 {
		if e := *t.slot(name, hashOf(name)); e != nil {
			return e.value
		}
	}
	return value
}

// Place is where the value of a name is kept until Reset. A new name starts with the zero value.
func (t *Table[V]) Place(name string) *V {
	if slotsPerEntry*len(t.entries) >= len(t.slots) {
		t.grow()
	}
	hash := hashOf(name)
	slot := t.slot(name, hash)
	if *slot == nil {
		*slot = t.memory.New(entry[V]{name: name, hash: hash})
		t.entries = append(t.entries, *slot)
	}
	return &(*slot).value
}

func (t *Table[V]) grow() {
	size := max(fewestSlots, 4*len(t.slots))
	t.slots = slices.Grow(t.slots[:0], size)[:size]
	clear(t.slots)
	for _, e := range t.entries {
		*t.slot(e.name, e.hash) = e
	}
}

// All goes through the names in the order that they were added.
func (t *Table[V]) All() iter.Seq2[string, V] {
	return func(yield func(string, V) bool) {
		for _, e := range t.entries {
			if !yield(e.name, e.value) {
				return
			}
		}
	}
}

// Reset empties the table and keeps its memory.
func (t *Table[V]) Reset() {
	t.slots, t.entries = t.slots[:0], t.entries[:0]
	t.memory.Clear()
}
