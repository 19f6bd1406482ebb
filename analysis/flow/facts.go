package flow

import (
	"math/bits"
	"slices"
	"unsafe"

	"notional/analysis/internal/arena"
)

// Subject is something that a Reasoner keeps track of: a variable, an expression or a counter.
type Subject int32

// fact packs a Set into half the room, since paths copy their facts at nearly every step.
type fact struct {
	subject Subject
	count   int32
	first   *Interval
}

func newFact(subject Subject, values Set) fact {
	return fact{subject, int32(len(values)), unsafe.SliceData(values)}
}

func (f *fact) values() Set { return unsafe.Slice(f.first, f.count) }

// Facts is what one path has shown about some subjects. It never changes, and its zero value knows nothing.
type Facts struct {
	known    []fact
	subjects uint64      // a bit for each, which several share: see made
	memory   *factMemory // for the facts that are made from these; nil for the heap
}

// factMemory serves one search after another. It frees nothing during a search, so a long one goes over to the heap.
type factMemory struct {
	slab arena.Slab[fact]
	used int
}

const mostFactsInMemory = 1 << 18

func (m *factMemory) reset() {
	m.slab.Reset()
	m.used = 0
}

// made is the facts in a list from f.room.
func (f Facts) made(known []fact) Facts {
	var subjects uint64
	for i := range known {
		subjects |= 1 << (known[i].subject & 63)
	}
	return Facts{known, subjects, f.memory}
}

// room is an empty list for count facts.
func (f Facts) room(count int) []fact {
	if f.memory == nil || f.memory.used > mostFactsInMemory {
		return make([]fact, 0, count)
	}
	f.memory.used += count
	return f.memory.slab.Room(count)
}

// These limits keep the cost of one step bounded; what exceeds them is forgotten.
const (
	mostFacts     = 48
	mostIntervals = 64
)

func (f Facts) find(subject Subject) (int, bool) {
	for i := range f.known {
		if f.known[i].subject >= subject {
			return i, f.known[i].subject == subject
		}
	}
	return len(f.known), false
}

// Of is the values that the subject may have.
func (f Facts) Of(subject Subject) Set {
	if i, found := f.find(subject); found {
		return f.known[i].values()
	}
	return Everything
}

// With is f with the subject's values replaced.
func (f Facts) With(subject Subject, values Set) Facts {
	i, found := f.find(subject)
	before, after := f.known[:i], f.known[i:]
	if found {
		if after[0].values().equal(values) {
			return f
		}
		after = after[1:]
	}
	if Everything.Within(values) || len(values) > mostIntervals {
		if !found {
			return f
		}
		return f.made(append(append(f.room(len(f.known)-1), before...), after...))
	}
	if !found && len(f.known) >= mostFacts {
		// Subjects are numbered as they are met, so the farthest one is the least likely to matter.
		if len(before) > len(after) {
			before = before[1:]
		} else {
			after = after[:len(after)-1]
		}
	}
	known := append(f.room(len(before)+1+len(after)), before...)
	return f.made(append(append(known, newFact(subject, values)), after...))
}

// Forget is f without the subjects that are stale.
func (f Facts) Forget(stale func(Subject) bool) Facts {
	for i := range f.known {
		if !stale(f.known[i].subject) {
			continue
		}
		kept := append(f.room(len(f.known)-1), f.known[:i]...)
		for _, k := range f.known[i+1:] {
			if !stale(k.subject) {
				kept = append(kept, k)
			}
		}
		return f.made(kept)
	}
	return f
}

// compare counts the subjects on which the two differ, and reports whether f allows
// every run that other does. If it does not, counting may stop once it is past enough.
func (f Facts) compare(other Facts, enough int) (differences int, covers bool) {
	rest := other.known
	covers = len(f.known) <= len(rest) && f.subjects&^other.subjects == 0
	if unshared := bits.OnesCount64(f.subjects ^ other.subjects); !covers && unshared > enough {
		return unshared, false
	}
	j := 0
	for i := range f.known {
		ours := &f.known[i]
		for ; j < len(rest) && rest[j].subject < ours.subject; j++ {
			differences++
		}
		if j < len(rest) && rest[j].subject == ours.subject {
			theirs := &rest[j]
			// Related paths mostly share their sets, and sets that differ mostly do so at the start.
			if j++; ours.count == theirs.count && (ours.first == theirs.first || ours.count == 0 ||
				*ours.first == *theirs.first && slices.Equal(ours.values(), theirs.values())) {
				continue
			}
			covers = covers && theirs.values().Within(ours.values())
		} else {
			covers = false
		}
		if differences++; !covers && differences > enough {
			return differences, false
		}
	}
	return differences + len(rest) - j, covers
}

// merge allows the runs of both. Widening forgets each subject that would grow, so that loops settle.
func (f Facts) merge(other Facts, widen bool) Facts {
	merged := f.room(len(f.known))
	for _, k := range f.known {
		for len(other.known) > 0 && other.known[0].subject < k.subject {
			other.known = other.known[1:]
		}
		if len(other.known) > 0 && other.known[0] == k {
			merged = append(merged, k)
			continue
		}
		values := other.Of(k.subject)
		if widen && !values.Within(k.values()) {
			continue
		}
		if values = k.values().Union(values); !Everything.Within(values) && len(values) <= mostIntervals {
			merged = append(merged, newFact(k.subject, values))
		}
	}
	return f.made(merged)
}
