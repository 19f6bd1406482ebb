package container

import (
	"slices"

	"notional/vm/python/internal/py"
)

// sorter is Timsort with Powersort's order of merges. A program can watch its
// comparisons through __lt__, and NaNs make the result depend on them, so they are CPython's exactly.
// Once err is set every comparison is false, and the entries end in some order with none lost.
type sorter[K any] struct {
	t           *py.Interp
	compare     func(s *sorter[K], a, b K) bool
	err         error
	gallopAfter int // wins in a row by one side of a merge
	spare       []keyed[K]
}

const worthGalloping = 7

// run is a sorted stretch that waits to be merged. Power ranks the boundary after it.
type run struct{ start, end, power int }

func (s *sorter[K]) less(a, b K) bool { return s.compare(s, a, b) }

func (s *sorter[K]) sort(entries []keyed[K]) {
	shortest, roundUp := len(entries), 0
	for ; shortest >= 64; shortest >>= 1 {
		roundUp |= shortest & 1
	}
	shortest += roundUp
	runs := make([]run, 0, 8)
	mergeAt := func(i int) {
		s.merge(entries[runs[i].start:runs[i+1].end], runs[i].end-runs[i].start)
		runs[i].end = runs[i+1].end
		runs = slices.Delete(runs, i+1, i+2)
	}
	for start := 0; start < len(entries) && s.err == nil; {
		end := start + s.findRun(entries[start:])
		if wanted := min(start+shortest, len(entries)); end < wanted {
			s.insertionSort(entries[start:wanted], end-start)
			end = wanted
		}
		if len(runs) > 0 {
			power := boundaryPower(runs[len(runs)-1].start, start, end, len(entries))
			for len(runs) > 1 && runs[len(runs)-2].power > power {
				mergeAt(len(runs) - 2)
			}
			runs[len(runs)-1].power = power
		}
		if runs, start = append(runs, run{start: start, end: end}), end; s.err == nil {
			s.err = s.t.Poll()
		}
	}
	for len(runs) > 1 && s.err == nil {
		i := len(runs) - 2
		if i > 0 && runs[i-1].end-runs[i-1].start < runs[i+1].end-runs[i+1].start {
			i--
		}
		mergeAt(i)
	}
}

// boundaryPower is the first binary digit in which the midpoints of two adjacent runs differ, as fractions of total.
func boundaryPower(start, middle, end, total int) int {
	left, right := start+middle, middle+end
	for power := 1; ; power++ {
		if left/total != right/total {
			return power
		}
		left, right = left%total*2, right%total*2
	}
}

// findRun is the length of the ordered stretch that entries start with, which it turns round if it descends.
func (s *sorter[K]) findRun(entries []keyed[K]) int {
	n := 1
	falls := func() bool { return s.less(entries[n].key, entries[n-1].key) }
	for n < len(entries) && !falls() {
		n++
	}
	if n == len(entries) || n > 1 && s.less(entries[0].key, entries[n-1].key) || s.err != nil {
		return n
	}
	// Each stretch of equal entries is reversed twice, to keep its order.
	slices.Reverse(entries[:n])
	equalFrom := n
	for n++; n < len(entries); n++ {
		if falls() {
			slices.Reverse(entries[equalFrom:n])
			equalFrom = n
		} else if s.less(entries[n-1].key, entries[n].key) {
			break
		} else if s.err != nil {
			return len(entries)
		}
	}
	slices.Reverse(entries[equalFrom:n])
	slices.Reverse(entries[:n])
	for n < len(entries) && !falls() {
		n++
	}
	return n
}

func (s *sorter[K]) insertionSort(entries []keyed[K], sorted int) {
	for ; sorted < len(entries); sorted++ {
		entry, low, high := entries[sorted], 0, sorted
		for low < high {
			if middle := (low + high) / 2; s.less(entry.key, entries[middle].key) {
				high = middle
			} else {
				low = middle + 1
			}
		}
		if s.err != nil {
			return
		}
		copy(entries[low+1:sorted+1], entries[low:sorted])
		entries[low] = entry
	}
}

// gallop is where key belongs among entries, before or after those equal to it. It searches outwards from hint.
func (s *sorter[K]) gallop(key K, entries []keyed[K], hint int, afterEqual bool) int {
	precedes := func(i int) bool {
		if afterEqual {
			return !s.less(key, entries[i].key)
		}
		return s.less(entries[i].key, key)
	}
	near, far := 0, 1
	var low, high int
	if precedes(hint) {
		for hint+far < len(entries) && precedes(hint+far) {
			near, far = far, far*2+1
		}
		low, high = hint+near+1, min(hint+far, len(entries))
	} else {
		for hint-far >= 0 && !precedes(hint-far) {
			near, far = far, far*2+1
		}
		low, high = max(hint-far+1, 0), hint-near
	}
	for low < high {
		if middle := (low + high) / 2; precedes(middle) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return high
}

// merge joins the runs before and after middle.
func (s *sorter[K]) merge(entries []keyed[K], middle int) {
	placed := s.gallop(entries[middle].key, entries[:middle], 0, true)
	if entries, middle = entries[placed:], middle-placed; middle == 0 {
		return
	}
	second := s.gallop(entries[middle-1].key, entries[middle:], len(entries)-middle-1, false)
	if entries = entries[:middle+second]; second == 0 {
		return
	} else if middle <= second {
		s.mergeForwards(entries, middle)
	} else {
		s.mergeBackwards(entries, middle)
	}
}

// mergeForwards and mergeBackwards rely on the second run holding the least entry, and the first the greatest.
func (s *sorter[K]) mergeForwards(out []keyed[K], middle int) {
	s.spare = append(s.spare[:0], out[:middle]...)
	a, b := s.spare, out[middle:]
	take := func(from *[]keyed[K], count int) (more bool) {
		if count == 1 {
			out[0] = (*from)[0]
		} else {
			copy(out, (*from)[:count])
		}
		out, *from = out[count:], (*from)[count:]
		return len(a) > 1 && len(b) > 0
	}
	for more := take(&b, 1); more; {
		for winsA, winsB := 0, 0; more && max(winsA, winsB) < s.gallopAfter; {
			if s.less(b[0].key, a[0].key) {
				more, winsA, winsB = take(&b, 1), 0, winsB+1
			} else {
				more, winsA, winsB = take(&a, 1), winsA+1, 0
			}
		}
		more = more && s.gallopWhilePaying(func() (int, bool) {
			fromA := s.gallop(b[0].key, a, 0, true)
			if !take(&a, fromA) || !take(&b, 1) {
				return 0, false
			}
			fromB := s.gallop(a[0].key, b, 0, false)
			return max(fromA, fromB), take(&b, fromB) && take(&a, 1)
		})
	}
	take(&b, len(b))
	take(&a, len(a))
}

func (s *sorter[K]) mergeBackwards(out []keyed[K], middle int) {
	s.spare = append(s.spare[:0], out[middle:]...)
	a, b := out[:middle], s.spare
	take := func(from *[]keyed[K], count int) (more bool) {
		to, left := len(a)+len(b)-count, len(*from)-count
		if count == 1 {
			out[to] = (*from)[left]
		} else {
			copy(out[to:], (*from)[left:])
		}
		*from = (*from)[:left]
		return len(a) > 0 && len(b) > 1
	}
	for more := take(&a, 1); more; {
		for winsA, winsB := 0, 0; more && max(winsA, winsB) < s.gallopAfter; {
			if s.less(b[len(b)-1].key, a[len(a)-1].key) {
				more, winsA, winsB = take(&a, 1), winsA+1, 0
			} else {
				more, winsA, winsB = take(&b, 1), 0, winsB+1
			}
		}
		more = more && s.gallopWhilePaying(func() (int, bool) {
			fromA := len(a) - s.gallop(b[len(b)-1].key, a, len(a)-1, true)
			if !take(&a, fromA) || !take(&b, 1) {
				return 0, false
			}
			fromB := len(b) - s.gallop(a[len(a)-1].key, b, len(b)-1, false)
			return max(fromA, fromB), take(&b, fromB) && take(&a, 1)
		})
	}
	take(&a, len(a))
	take(&b, len(b))
}

// gallopWhilePaying repeats a round while it leaps far, and reports whether the merge has more to do.
func (s *sorter[K]) gallopWhilePaying(round func() (leap int, more bool)) bool {
	for s.gallopAfter++; ; {
		s.gallopAfter = max(1, s.gallopAfter-1)
		if leap, more := round(); !more {
			return false
		} else if leap < worthGalloping {
			s.gallopAfter++
			return true
		}
	}
}
