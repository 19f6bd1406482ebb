package flow

import (
	"slices"
	"unsafe"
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
type Facts struct{ known []fact }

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
		return Facts{slices.Concat(before, after)}
	}
	if !found && len(f.known) >= mostFacts {
		// Subjects are numbered as they are met, so the farthest one is the least likely to matter.
		if len(before) > len(after) {
			before = before[1:]
		} else {
			after = after[:len(after)-1]
		}
	}
	known := append(make([]fact, 0, len(before)+1+len(after)), before...)
	return Facts{append(append(known, newFact(subject, values)), after...)}
}

// Forget is f without the subjects that are stale.
func (f Facts) Forget(stale func(Subject) bool) Facts {
	for i := range f.known {
		if stale(f.known[i].subject) {
			return Facts{slices.DeleteFunc(slices.Clone(f.known), func(k fact) bool { return stale(k.subject) })}
		}
	}
	return f
}

// compare counts the subjects on which the two differ, and reports whether f allows
// every run that other does. If it does not, counting may stop once it is past enough.
func (f Facts) compare(other Facts, enough int) (differences int, covers bool) {
	a, b := f.known, other.known
	covers = len(a) <= len(b)
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		switch ours, theirs := &a[i], &b[j]; {
		case ours.first == theirs.first && ours.subject == theirs.subject && ours.count == theirs.count:
			i, j = i+1, j+1
			continue
		case ours.subject < theirs.subject:
			differences, covers, i = differences+1, false, i+1
		case ours.subject > theirs.subject:
			differences, j = differences+1, j+1
		default:
			if !slices.Equal(ours.values(), theirs.values()) {
				differences++
				covers = covers && theirs.values().Within(ours.values())
			}
			i, j = i+1, j+1
		}
		if !covers && differences > enough {
			return differences, false
		}
	}
	return differences + len(a) - i + len(b) - j, covers && i == len(a)
}

// merge allows the runs of both. Widening forgets each subject that would grow, so that loops settle.
func (f Facts) merge(other Facts, widen bool) Facts {
	merged := make([]fact, 0, len(f.known))
	for _, k := range f.known {
		values := other.Of(k.subject)
		if widen && !values.Within(k.values()) {
			continue
		}
		if values = k.values().Union(values); !Everything.Within(values) && len(values) <= mostIntervals {
			merged = append(merged, newFact(k.subject, values))
		}
	}
	return Facts{merged}
}
