package arena

import (
	"slices"
	"testing"
)

func TestListsNeverOverlap(t *testing.T) {
	var slab Slab[int]
	for _, sizes := range [][]int{{1, 3, 1000, 2}, {700, 700, 5, 5000}, {2, 2, 300}} {
		var lists [][]int
		for i, size := range sizes {
			list := slab.Zeros(size)
			if slices.Max(list) != 0 {
				t.Fatalf("list %d of %v has old values", i, sizes)
			}
			for j := range list {
				list[j] = i + 1
			}
			lists = append(lists, slab.Append(list, i+1), list)
			slab.New(9)
		}
		for i, list := range lists {
			if slices.Min(list) != i/2+1 || slices.Max(list) != i/2+1 {
				t.Errorf("list %d of %v was overwritten", i/2, sizes)
			}
		}
		slab.Reset()
	}
}
