package container

import (
	"iter"
	"slices"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// Set is a set or a frozenset. Learners print sets, so its table is laid out,
// probed and grown exactly as CPython's is, and each operation adds items in the same order.
type Set struct {
	vm.Header
	table        []setEntry // nil stands for smallestTable free places
	used, filled int        // the second counts removed entries too
	finger       int        // where pop looks next
	hash         int64      // of a frozenset, or 0 until it is known
	frozen       bool
}

// setEntry has no key if its place is free, or if it was removed and its hash is removedHash.
type setEntry struct {
	hash int64
	key  Value
}

const (
	smallestTable = 8
	neighbours    = 9 // places tried after each jump
	removedHash   = -1
)

// NewSet makes an empty set.
func NewSet(t *py.Interp) *Set { return &Set{Header: t.NewHeader()} }

func (s *Set) emptyLike(t *py.Interp) *Set { return &Set{Header: t.NewHeader(), frozen: s.frozen} }

// Len counts the items.
func (s *Set) Len() int { return s.used }

// All ranges over the items in Python's order.
func (s *Set) All() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for i := 0; i < len(s.table); i++ {
			if key := s.table[i].key; key.IsBound() && !yield(key) {
				return
			}
		}
	}
}

func (s *Set) each(visit func(setEntry) error) error {
	for i := 0; i < len(s.table); i++ {
		if entry := s.table[i]; entry.key.IsBound() {
			if err := visit(entry); err != nil {
				return err
			}
		}
	}
	return nil
}

// setProbe walks the places of a table where a hash may be.
type setProbe struct{ index, last, jump, perturb, mask uint64 }

func (s *Set) probe(hash int64) setProbe {
	p := setProbe{perturb: uint64(hash), mask: uint64(len(s.table) - 1)}
	p.land(uint64(hash))
	return p
}

func (p *setProbe) land(at uint64) {
	at &= p.mask
	if p.index, p.jump, p.last = at, at, at; at+neighbours <= p.mask {
		p.last += neighbours
	}
}

func (p *setProbe) advance() {
	if p.index++; p.index > p.last {
		p.perturb >>= 5
		p.land(p.jump*5 + 1 + p.perturb)
	}
}

// find is the place of an item, or else the place where it would be added.
func (s *Set) find(t *py.Interp, item setEntry) (place int, found bool, err error) {
	if s.table == nil {
		return int(item.hash & (smallestTable - 1)), false, nil
	}
	place = s.firstOfInterest(item.hash)
	if entry := &s.table[place]; !entry.key.IsBound() && entry.hash != removedHash {
		return place, false, nil
	} else if entry.key.IsInt() && item.key.IsInt() && entry.key.Int() == item.key.Int() || entry.key.IsBound() && py.PlainlyEqual(entry.key, item.key) {
		return place, true, nil
	}
	return s.search(t, item)
}

// firstOfInterest is the first place probed that has a hash, or has no item.
func (s *Set) firstOfInterest(hash int64) int {
	table := s.table
	mask, perturb := uint64(len(table)-1), uint64(hash)
	for jump := perturb & mask; ; jump = (jump*5 + 1 + perturb) & mask {
		last := jump
		if jump+neighbours <= mask {
			last += neighbours
		}
		for place := jump; place <= last; place++ {
			if entry := &table[place]; entry.hash == hash || !entry.key.IsBound() {
				return int(place)
			}
		}
		perturb >>= 5
	}
}

// search is find where that takes more than one comparison, or the program's own.
func (s *Set) search(t *py.Interp, item setEntry) (place int, found bool, err error) {
	reusable := -1
	for p := s.probe(item.hash); ; p.advance() {
		entry, place := &s.table[p.index], int(p.index)
		switch key := entry.key; {
		case !key.IsBound() && entry.hash == removedHash:
			reusable = place
		case !key.IsBound() && reusable >= 0 && !s.table[reusable].key.IsBound():
			return reusable, false, nil
		case !key.IsBound():
			return place, false, nil
		case entry.hash != item.hash:
		case py.PlainlyEqual(key, item.key):
			return place, true, nil
		default:
			equal, err := t.Equal(key, item.key)
			if err != nil {
				return 0, false, err
			} else if uint64(len(s.table)-1) != p.mask || entry != &s.table[place] || entry.key != key {
				return s.findAgain(t, item)
			} else if equal {
				return place, true, nil
			}
		}
	}
}

// findAgain starts over because __eq__ has changed the set.
func (s *Set) findAgain(t *py.Interp, item setEntry) (int, bool, error) {
	if err := t.Descend(" in comparison"); err != nil {
		return 0, false, err
	}
	defer t.Ascend()
	return s.find(t, item)
}

func entryOf(t *py.Interp, item Value) (setEntry, error) {
	hash, err := t.Hash(item)
	return setEntry{hash, item}, err
}

// Add is set.add.
func (s *Set) Add(t *py.Interp, item Value) error {
	entry, err := entryOf(t, item)
	if err != nil {
		return err
	}
	return s.insert(t, entry)
}

func (s *Set) insert(t *py.Interp, entry setEntry) error {
	place, found, err := s.find(t, entry)
	if found || err != nil {
		return err
	}
	if s.table == nil {
		s.table = new([smallestTable]setEntry)[:]
	}
	reused := s.table[place].hash == removedHash
	s.table[place] = entry
	if s.used++; reused {
		return nil
	} else if s.filled++; s.crowdedBy(0) {
		if err := ReserveItems(t, len(s.table), 3); err != nil {
			s.table[place], s.used, s.filled = setEntry{}, s.used-1, s.filled-1
			return err
		}
		s.regrow()
	}
	return nil
}

func (s *Set) crowdedBy(more int) bool {
	return (s.filled+more)*5 >= (max(len(s.table), smallestTable)-1)*3
}

func (s *Set) regrow() {
	if s.used > 50_000 {
		s.resize(s.used * 2)
	} else {
		s.resize(s.used * 4)
	}
}

func (s *Set) makeRoom(more int) {
	if s.crowdedBy(more) {
		s.resize((s.used + more) * 2)
	} else if s.table == nil {
		s.resize(0)
	}
}

// resize moves the items to a table of more than least places.
func (s *Set) resize(least int) {
	size := smallestTable
	for size <= least {
		size *= 2
	}
	old := s.table
	s.table, s.filled = py.MakeTable[setEntry](size, size), s.used
	s.place(old)
}

// place adds entries that are all new to a table without removed ones.
func (s *Set) place(entries []setEntry) {
	for _, entry := range entries {
		if entry.key.IsBound() {
			p := s.probe(entry.hash)
			for s.table[p.index].key.IsBound() {
				p.advance()
			}
			s.table[p.index] = entry
		}
	}
}

func (s *Set) remove(t *py.Interp, entry setEntry) (bool, error) {
	place, found, err := s.find(t, entry)
	if found {
		s.removeAt(place)
	}
	return found, err
}

func (s *Set) removeAt(place int) {
	s.table[place] = setEntry{hash: removedHash}
	s.used--
}

func (s *Set) clear() { s.table, s.used, s.filled = nil, 0, 0 }

func (s *Set) pop() Value {
	mask := len(s.table) - 1
	place := s.finger & mask
	for !s.table[place].key.IsBound() {
		place = (place + 1) & mask
	}
	item := s.table[place].key
	s.removeAt(place)
	s.finger = place + 1
	return item
}

func (s *Set) merge(t *py.Interp, other *Set) error {
	if s == other || other.used == 0 {
		return nil
	}
	if s.makeRoom(other.used); s.filled > 0 {
		return other.each(func(entry setEntry) error { return s.insert(t, entry) })
	}
	if s.used, s.filled = other.used, other.used; len(s.table) == len(other.table) && other.filled == other.used {
		s.table = slices.Clone(other.table)
	} else {
		s.place(other.table)
	}
	return nil
}

// Update is set.update for one iterable.
func (s *Set) Update(t *py.Interp, iterable Value) error {
	if other, ok := py.As[Set](iterable); ok {
		return s.merge(t, other)
	} else if dict, ok := iterable.Object().(*py.Dict); ok {
		s.makeRoom(dict.Len())
	} else if py.TypeOf(iterable) == py.GeneratorType {
		return s.addYielded(t, iterable)
	}
	return eachEntry(t, iterable, func(entry setEntry) error { return s.insert(t, entry) })
}

func (s *Set) addYielded(t *py.Interp, generator Value) error {
	for {
		item, _, err := t.NextUntaken(generator, takeIntoSet, vm.Ref(s))
		if !item.IsBound() {
			return err
		} else if err := s.Add(t, item); err != nil {
			return err
		}
	}
}

// takeIntoSet adds an int or a str that is plainly there or plainly new, if there is room.
func takeIntoSet(m *vm.Machine, item, set Value) (Value, error) {
	s := set.Object().(*Set)
	if _, isStr := item.Object().(*py.Str); !isStr && !item.IsInt() || s.table == nil {
		return Value{}, nil
	}
	hash, _ := py.Of(m).Hash(item)
	if entry := &s.table[s.firstOfInterest(hash)]; *entry == (setEntry{}) && !s.crowdedBy(1) {
		*entry, s.used, s.filled = setEntry{hash, item}, s.used+1, s.filled+1
	} else if !py.PlainlyEqual(entry.key, item) {
		return Value{}, nil
	}
	return set, nil
}

// eachEntry visits the items of an iterable with their hashes, which a set or a dict already knows.
func eachEntry(t *py.Interp, iterable Value, visit func(setEntry) error) error {
	if set, ok := py.As[Set](iterable); ok {
		return set.each(visit)
	}
	dict, ok := iterable.Object().(*py.Dict)
	if !ok {
		return t.Each(iterable, func(item Value) error {
			entry, err := entryOf(t, item)
			if err != nil {
				return err
			}
			return visit(entry)
		})
	}
	for position := dict.First(); position < dict.Positions(); position++ {
		if key, _ := dict.At(position); key.IsBound() {
			if err := visit(setEntry{dict.HashAt(position), key}); err != nil {
				return err
			}
		}
	}
	return nil
}

// frozenHash is CPython's, as it decides the order of a set of frozensets.
func (s *Set) frozenHash() int64 {
	var mixed uint64
	for _, entry := range s.table {
		if hash := uint64(entry.hash); entry.key.IsBound() {
			mixed ^= (hash ^ 89869747 ^ hash<<16) * 3644798167
		}
	}
	mixed ^= uint64(s.used+1) * 1927868237
	mixed ^= mixed>>11 ^ mixed>>25
	if hash := int64(mixed*69069 + 907133923); hash != -1 {
		return hash
	}
	return 590923713
}
