package flow

import (
	"iter"
	"math"
	"slices"
)

// Interval is the numbers from Low to High, with both ends.
type Interval struct{ Low, High int64 }

// Set is the values that something may have, as sorted intervals that do not
// touch. Each front end chooses how its values map to numbers. A Set never changes.
type Set []Interval

// Everything is the set that says nothing about a value.
var Everything = Set{{math.MinInt64, math.MaxInt64}}

// Between is the set of one interval, and empty if high is below low.
func Between(low, high int64) Set {
	if high < low {
		return nil
	}
	return Set{{low, high}}
}

// Point is the set of one value.
func Point(value int64) Set { return Set{{value, value}} }

// Only is the set's value, if it has exactly one.
func (s Set) Only() (int64, bool) {
	if len(s) == 1 && s[0].Low == s[0].High {
		return s[0].Low, true
	}
	return 0, false
}

// Small reports whether the set has at most limit values.
func (s Set) Small(limit int) bool {
	room := uint64(limit)
	for _, part := range s {
		width := uint64(part.High - part.Low)
		if width >= room {
			return false
		}
		room -= width + 1
	}
	return true
}

// Values goes through a small set in order.
func (s Set) Values() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for _, part := range s {
			for offset := range part.High - part.Low + 1 {
				if !yield(part.Low + offset) {
					return
				}
			}
		}
	}
}

// equal is quick for sets that share their memory, as those of related paths mostly do.
func (s Set) equal(other Set) bool {
	return len(s) == len(other) && (len(s) == 0 || &s[0] == &other[0] || slices.Equal(s, other))
}

// Within reports whether other has every value of s.
func (s Set) Within(other Set) bool {
	for _, part := range s {
		for len(other) > 0 && other[0].High < part.Low {
			other = other[1:]
		}
		if len(other) == 0 || other[0].Low > part.Low || other[0].High < part.High {
			return false
		}
	}
	return true
}

// Intersect is the values in both sets.
func (s Set) Intersect(other Set) Set {
	if s.Within(other) {
		return s
	}
	if other.Within(s) {
		return other
	}
	var both Set
	for len(s) > 0 && len(other) > 0 {
		if low, high := max(s[0].Low, other[0].Low), min(s[0].High, other[0].High); low <= high {
			both = append(both, Interval{low, high})
		}
		if s[0].High < other[0].High {
			s = s[1:]
		} else {
			other = other[1:]
		}
	}
	return both
}

// Union is the values in either set.
func (s Set) Union(other Set) Set {
	if other.Within(s) {
		return s
	}
	if s.Within(other) {
		return other
	}
	either := make(Set, 0, len(s)+len(other))
	for len(s)+len(other) > 0 {
		if len(s) == 0 || len(other) > 0 && other[0].Low < s[0].Low {
			s, other = other, s
		}
		part, last := s[0], len(either)-1
		if last >= 0 && (part.Low <= either[last].High || part.Low-1 == either[last].High) {
			either[last].High = max(either[last].High, part.High)
		} else {
			either = append(either, part)
		}
		s = s[1:]
	}
	return either
}

// Without is the values of s that other lacks.
func (s Set) Without(other Set) Set {
	rest := make(Set, 0, len(other)+1)
	low := int64(math.MinInt64)
	for _, part := range other {
		if part.Low > low {
			rest = append(rest, Interval{low, part.Low - 1})
		}
		if part.High == math.MaxInt64 {
			return s.Intersect(rest)
		}
		low = part.High + 1
	}
	return s.Intersect(append(rest, Interval{low, math.MaxInt64}))
}

// Subject is something that a Reasoner keeps track of: a variable, an expression or a counter.
type Subject int32

type fact struct {
	subject Subject
	values  Set
}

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
		return f.known[i].values
	}
	return Everything
}

// With is f with the subject's values replaced.
func (f Facts) With(subject Subject, values Set) Facts {
	i, found := f.find(subject)
	before, after := f.known[:i], f.known[i:]
	if found {
		if after[0].values.equal(values) {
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
	return Facts{append(append(known, fact{subject, values}), after...)}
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

// compare counts the subjects on which the two differ, and reports whether f allows every run that other does.
func (f Facts) compare(other Facts) (differences int, covers bool) {
	a, b := f.known, other.known
	covers = true
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].subject < b[0].subject:
			differences, covers, a = differences+1, false, a[1:]
		case a[0].subject > b[0].subject:
			differences, b = differences+1, b[1:]
		default:
			if !a[0].values.equal(b[0].values) {
				differences++
				covers = covers && b[0].values.Within(a[0].values)
			}
			a, b = a[1:], b[1:]
		}
	}
	return differences + len(a) + len(b), covers && len(a) == 0
}

// merge allows the runs of both. Widening forgets each subject that would grow, so that loops settle.
func (f Facts) merge(other Facts, widen bool) Facts {
	merged := make([]fact, 0, len(f.known))
	for _, k := range f.known {
		values := other.Of(k.subject)
		if widen && !values.Within(k.values) {
			continue
		}
		if values = k.values.Union(values); !Everything.Within(values) && len(values) <= mostIntervals {
			merged = append(merged, fact{k.subject, values})
		}
	}
	return Facts{merged}
}
