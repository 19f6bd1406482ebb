package names

import (
	"strconv"
	"strings"
	"testing"
)

func TestTableKeepsEachNameApart(t *testing.T) {
	var table Table[int]
	for _, count := range []int{3000, 0, 10, 500} {
		name := func(i int) string { return strings.Repeat("x", i%20) + strconv.Itoa(i) }
		var places []*int
		for i := range count {
			places = append(places, table.Place(name(i)))
			*places[i] += i + 1
		}
		for i := range count {
			if table.Get(name(i)) != i+1 || table.Place(name(i)) != places[i] {
				t.Fatalf("%s has %d", name(i), table.Get(name(i)))
			}
		}
		if table.Get(name(count)) != 0 || table.Get("") != 0 {
			t.Error("a name that was never added has a value")
		}
		listed := 0
		for _, value := range table.All() {
			if listed++; value != listed {
				t.Fatalf("value %d comes at place %d", value, listed)
			}
		}
		if listed != count {
			t.Errorf("%d of %d names are listed", listed, count)
		}
		table.Reset()
	}
}
