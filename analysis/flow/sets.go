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
