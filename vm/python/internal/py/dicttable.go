package py

import (
	"math"
	"math/bits"

	"notional/vm"
)

// A dict drops its deleted entries at the same moments as CPython's, because a
// loop that replaces keys while it iterates can see when that happens.

const (
	largestSearched = 8 // of the table sizes at which the entries are searched instead
	smallestRoom    = largestSearched * 2 / 3
	deletedEntry    = -1
	rebuiltSize     = 92 // the bytes that a rebuild takes for each entry kept
)

// probe walks the places of the table where a hash may be.
type probe struct{ index, perturb uint64 }

func (d *Dict) firstProbe(hash int64) probe {
	return probe{uint64(hash) & uint64(len(d.table)-1), uint64(hash)}
}

func (d *Dict) nextProbe(p probe) probe {
	p.perturb >>= 5
	return probe{(p.index*5 + p.perturb + 1) & uint64(len(d.table)-1), p.perturb}
}

// tableItem is what the table holds for an entry. The bits that its position leaves
// free are of its hash, so that most entries with other hashes need not be fetched.
func (d *Dict) tableItem(position int, hash int64) int32 { return d.hashBits(hash) | int32(position+1) }

func (d *Dict) hashBits(hash int64) int32 {
	return int32(hash<<1) & math.MaxInt32 &^ int32(2*len(d.table)-1)
}

// candidate is the position at a probe's place if that entry may have the hash, and otherwise negative.
func (d *Dict) candidate(p probe, hash int64) int {
	if position := uint32(d.table[p.index] ^ d.hashBits(hash)); position < uint32(2*len(d.table)) {
		return int(position) - 1
	}
	return -1
}

// PlainlyEqual reports whether two values are the same object, or equal ints, strs or flat tuples of those.
// If not, they may still be equal.
func PlainlyEqual(a, b Value) bool {
	left, ok := a.Object().(*vm.Tuple)
	right, both := b.Object().(*vm.Tuple)
	if !ok || !both {
		return equalAtoms(a, b)
	} else if len(left.Items) != len(right.Items) {
		return false
	}
	for i, item := range left.Items {
		if other := right.Items[i]; item.IsInt() && other.IsInt() {
			if item.Int() != other.Int() {
				return false
			}
		} else if !equalAtoms(item, other) {
			return false
		}
	}
	return true
}

func equalAtoms(a, b Value) bool {
	if a.IsInt() {
		return b.IsInt() && a.Int() == b.Int()
	} else if a == b {
		return true
	}
	left, ok := a.Object().(*Str)
	right, both := b.Object().(*Str)
	return ok && both && left.Text == right.Text
}

// find is the position of a key, or -1.
func (d *Dict) find(t *Interp, key Value, hash int64) (int, error) {
	position := d.firstWithHash(hash)
	if position < 0 {
		return -1, nil
	}
	if candidate := d.entries[position].key; candidate == key || candidate.IsInt() && key.IsInt() && candidate.Int() == key.Int() || PlainlyEqual(candidate, key) {
		return position, nil
	}
	return d.search(t, key, hash)
}

// findStr is find for a str whose hash is known.
func (d *Dict) findStr(t *Interp, s *Str) (int, error) {
	position := d.firstWithHash(int64(s.hash))
	if position < 0 {
		return -1, nil
	} else if candidate, ok := d.entries[position].key.Object().(*Str); ok && (candidate == s || candidate.Text == s.Text) {
		return position, nil
	}
	return d.search(t, vm.Ref(s), int64(s.hash))
}

// firstWithHash is the position of the first entry that a search for a hash compares, or -1.
func (d *Dict) firstWithHash(hash int64) int {
	if d.table == nil {
		for position := range d.entries {
			if d.entries[position].hash == hash {
				return position
			}
		}
		return -1
	}
	for p := d.firstProbe(hash); d.table[p.index] != 0; p = d.nextProbe(p) {
		if position := d.candidate(p, hash); position >= 0 && d.entries[position].hash == hash {
			return position
		}
	}
	return -1
}

// search is find where that takes more than one comparison, or the program's own.
func (d *Dict) search(t *Interp, key Value, hash int64) (int, error) {
	for p, position := d.firstProbe(hash), -1; ; {
		if d.table == nil {
			if position++; position >= len(d.entries) {
				return -1, nil
			}
		} else if d.table[p.index] == 0 {
			return -1, nil
		} else if position, p = d.candidate(p, hash), d.nextProbe(p); position < 0 {
			continue
		}
		entry := &d.entries[position]
		candidate := entry.key
		if entry.hash != hash || !candidate.IsBound() {
			continue
		}
		if PlainlyEqual(candidate, key) {
			return position, nil
		}
		size := len(d.table)
		equal, err := t.Equal(candidate, key)
		switch {
		case err != nil:
			return -1, err
		case size != len(d.table) || position >= len(d.entries) || d.entries[position].key != candidate:
			p, position = d.firstProbe(hash), -1 // __eq__ changed the dict
		case equal:
			return position, nil
		}
	}
}

func (d *Dict) findString(name string) int {
	matches := func(entry *dictEntry) bool {
		if s, ok := entry.key.Object().(*Str); ok {
			return s.Text == name
		}
		text, ok := AsString(entry.key)
		return ok && text == name
	}
	if d.table == nil {
		for position := range d.entries {
			if matches(&d.entries[position]) {
				return position
			}
		}
		return -1
	}
	hash := HashText(name)
	for p := d.firstProbe(hash); d.table[p.index] != 0; p = d.nextProbe(p) {
		if position := d.candidate(p, hash); position >= 0 && d.entries[position].hash == hash && matches(&d.entries[position]) {
			return position
		}
	}
	return -1
}

func (d *Dict) add(entry dictEntry) {
	if d.room <= 0 {
		d.rebuild(0)
	}
	d.entries = append(d.entries, entry)
	d.index(len(d.entries) - 1)
	d.count++
	d.room--
	d.version++
}

func (d *Dict) index(position int) {
	if d.table != nil {
		hash := d.entries[position].hash
		*d.place(hash, 0) = d.tableItem(position, hash)
	}
}

// place is the first place of the table for a hash that holds content.
func (d *Dict) place(hash int64, content int32) *int32 {
	p := d.firstProbe(hash)
	for d.table[p.index] != content {
		p = d.nextProbe(p)
	}
	return &d.table[p.index]
}

// rebuild drops deleted entries, and makes room for as many again as are left. It leaves a gap before the first.
func (d *Dict) rebuild(gap int) {
	size := 1 << bits.Len(uint(int(d.count)*3|8)-1)
	kept := MakeTable[dictEntry](gap+int(d.count), gap+size*2/3)[:gap]
	for i := range d.entries {
		if d.entries[i].key.IsBound() {
			kept = append(kept, d.entries[i])
		}
	}
	d.entries, d.table, d.first, d.room = kept, nil, int32(gap), int32(size*2/3)-d.count
	if size > largestSearched {
		d.table = MakeTable[int32](size, size)
	}
	for position := gap; position < len(kept); position++ {
		d.index(position)
	}
}

// DeleteAt removes the entry at a position.
func (d *Dict) DeleteAt(position int) {
	if position >= len(d.entries) {
		d.namespace.Values[position-len(d.entries)] = Value{}
		return
	}
	if d.table != nil {
		hash := d.entries[position].hash
		*d.place(hash, d.tableItem(position, hash)) = deletedEntry
	}
	d.entries[position] = dictEntry{}
	d.count--
	d.version++
	for int(d.first) < len(d.entries) && !d.entries[d.first].key.IsBound() {
		d.first++
	}
}

// PopLast removes the newest entry, which must exist.
func (d *Dict) PopLast() (key, value Value) {
	position := d.last()
	key, value = d.At(position)
	d.DeleteAt(position)
	d.entries = d.entries[:min(position, len(d.entries))]
	d.first = min(d.first, int32(position))
	return key, value
}

// last is the position of the newest entry, or -1. It forgets the deleted ones after it.
func (d *Dict) last() int {
	position := d.Positions() - 1
	for ; position >= d.First(); position-- {
		if key, _ := d.At(position); key.IsBound() {
			d.entries = d.entries[:min(position+1, len(d.entries))]
			return position
		}
	}
	return -1
}

// Move makes the entry at a position the last or the first, in amortized constant time. A global name stays where it is.
func (d *Dict) Move(position int, last bool) {
	if position >= len(d.entries) || last && position == d.last() || !last && position == d.First() {
		return
	}
	entry := d.entries[position]
	if d.DeleteAt(position); last {
		d.add(entry)
		return
	}
	if d.first == 0 || d.room <= 0 {
		d.rebuild(int(d.count) + 1)
	}
	d.first--
	d.entries[d.first] = entry
	d.index(d.First())
	d.count++
	d.room--
}
