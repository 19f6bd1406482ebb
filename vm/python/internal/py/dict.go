package py

import (
	"iter"
	"slices"

	"notional/vm"
)

// Dict is a dict: entries in order of insertion, and a hash table of their positions.
// A Go type that embeds a Dict is a subtype of dict for AsDict.
type Dict struct {
	vm.Header
	entries []dictEntry // a deleted one has no key
	table   []int32     // positions counted from 1; nil while there are few enough entries to search
	count   int32
	filled  int32 // of the table, deleted entries included
	// namespace, if set, holds the values of all str keys, so that the dict can serve as globals.
	namespace *vm.Namespace
}

type dictEntry struct {
	hash       int64
	key, value Value
}

const (
	mostSearched = 8
	deletedEntry = -1
)

// NewDict makes an empty dict.
func (t *Interp) NewDict() *Dict { return &Dict{Header: t.NewHeader()} }

// CopyDict makes a plain dict with the same entries.
func (t *Interp) CopyDict(d *Dict) *Dict {
	duplicate := t.NewDict()
	duplicate.entries, duplicate.table = slices.Clone(d.entries), slices.Clone(d.table)
	duplicate.count, duplicate.filled = d.count, d.filled
	for position := len(d.entries); position < d.Positions(); position++ {
		if key, value := d.At(position); key.IsBound() {
			duplicate.SetString(Text(key), value)
		}
	}
	return duplicate
}

// Embedded is how AsDict finds the Dict in a type that embeds one.
func (d *Dict) Embedded() *Dict { return d }

// AsDict reads a dict, or an instance of any subtype.
func AsDict(v Value) (*Dict, bool) {
	if d, ok := v.Object().(*Dict); ok {
		return d, true
	}
	if holder, ok := Unwrap(v).Object().(interface{ Embedded() *Dict }); ok {
		return holder.Embedded(), true
	}
	return nil, false
}

// NewGlobals makes an empty dict that code can use as its globals.
func (t *Interp) NewGlobals(builtins *vm.Namespace) *Dict {
	d := t.NewDict()
	d.namespace = t.NewNamespace(builtins)
	d.namespace.Owner = d
	return d
}

// GlobalsOf is the dict of a code's globals.
func GlobalsOf(code *vm.Code) *Dict { return code.Globals.Owner.(*Dict) }

// Namespace makes any dict fit to be used as globals from now on.
func (d *Dict) Namespace(t *Interp) *vm.Namespace {
	if d.namespace == nil {
		entries := d.entries
		d.Clear()
		d.namespace = t.NewNamespace(t.Builtins.Globals.namespace)
		d.namespace.Owner = d
		for _, entry := range entries {
			if name, ok := d.globalName(entry.key); ok {
				d.namespace.Set(name, entry.value)
			} else if entry.key.IsBound() {
				d.add(entry)
			}
		}
	}
	return d.namespace
}

func (d *Dict) globalName(key Value) (string, bool) {
	if d.namespace == nil {
		return "", false
	}
	return AsString(key)
}

// Len counts the entries.
func (d *Dict) Len() int {
	count := int(d.count)
	if d.namespace != nil {
		for _, value := range d.namespace.Values {
			if value.IsBound() {
				count++
			}
		}
	}
	return count
}

// Positions bounds the argument of At.
func (d *Dict) Positions() int {
	if d.namespace != nil {
		return len(d.entries) + len(d.namespace.Values)
	}
	return len(d.entries)
}

// At is the entry at a position in order of insertion. Both results are the zero Value where one was deleted.
func (d *Dict) At(position int) (key, value Value) {
	if position < len(d.entries) {
		return d.entries[position].key, d.entries[position].value
	}
	slot := position - len(d.entries)
	if value = d.namespace.Values[slot]; value.IsBound() {
		key = NewStr(d.namespace.Name(slot))
	}
	return key, value
}

// All ranges over the entries. It is safe, though not exact, while the dict changes.
func (d *Dict) All() iter.Seq2[Value, Value] {
	return func(yield func(key, value Value) bool) {
		for position := 0; position < d.Positions(); position++ {
			if key, value := d.At(position); key.IsBound() && !yield(key, value) {
				return
			}
		}
	}
}

// Keys lists the keys in a new slice.
func (d *Dict) Keys() []Value {
	keys := make([]Value, 0, d.count)
	for key := range d.All() {
		keys = append(keys, key)
	}
	return keys
}

// probe walks the places of the table where a hash may be.
type probe struct{ index, perturb uint64 }

func (d *Dict) firstProbe(hash int64) probe {
	return probe{uint64(hash) & uint64(len(d.table)-1), uint64(hash)}
}

func (d *Dict) nextProbe(p probe) probe {
	p.perturb >>= 5
	return probe{(p.index*5 + p.perturb + 1) & uint64(len(d.table)-1), p.perturb}
}

// find is the position of a key, or -1.
func (d *Dict) find(t *Interp, key Value, hash int64) (int, error) {
	for p, position := d.firstProbe(hash), -1; ; {
		if d.table == nil {
			if position++; position >= len(d.entries) {
				return -1, nil
			}
		} else if position, p = int(d.table[p.index])-1, d.nextProbe(p); position == -1 {
			return -1, nil
		} else if position < 0 {
			continue
		}
		entry := &d.entries[position]
		candidate := entry.key
		if entry.hash != hash || !candidate.IsBound() {
			continue
		}
		if candidate == key || candidate.IsInt() && key.IsInt() && candidate.Int() == key.Int() {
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
		if position := int(d.table[p.index]) - 1; position >= 0 && d.entries[position].hash == hash && matches(&d.entries[position]) {
			return position
		}
	}
	return -1
}

func (d *Dict) add(entry dictEntry) {
	if d.table == nil && len(d.entries) >= mostSearched || d.table != nil && int(d.filled) >= len(d.table)*2/3 {
		d.rebuild()
	}
	d.entries = append(d.entries, entry)
	d.count++
	if d.table != nil {
		d.index(len(d.entries) - 1)
	}
}

func (d *Dict) index(position int) {
	p := d.firstProbe(d.entries[position].hash)
	for d.table[p.index] != 0 {
		p = d.nextProbe(p)
	}
	d.table[p.index] = int32(position + 1)
	d.filled++
}

// rebuild drops deleted entries, and makes room for as many again as are left.
func (d *Dict) rebuild() {
	size := 16
	for size < int(d.count)*3 {
		size *= 2
	}
	kept := make([]dictEntry, 0, size*2/3)
	for _, entry := range d.entries {
		if entry.key.IsBound() {
			kept = append(kept, entry)
		}
	}
	d.entries, d.table, d.filled = kept, make([]int32, size), 0
	for position := range kept {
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
		p := d.firstProbe(d.entries[position].hash)
		for int(d.table[p.index]) != position+1 {
			p = d.nextProbe(p)
		}
		d.table[p.index] = deletedEntry
	}
	d.entries[position] = dictEntry{}
	d.count--
	for last := len(d.entries) - 1; last >= 0 && !d.entries[last].key.IsBound(); last-- {
		d.entries = d.entries[:last]
	}
}

// Find is the position of a key, or -1.
func (d *Dict) Find(t *Interp, key Value) (int, error) {
	if name, ok := d.globalName(key); ok {
		if slot, found := d.namespace.Find(name); found && d.namespace.Values[slot].IsBound() {
			return len(d.entries) + slot, nil
		}
		return -1, nil
	}
	hash, err := t.Hash(key)
	if err != nil {
		return -1, err
	}
	return d.find(t, key, hash)
}

// Get is the value of a key, or the zero Value.
func (d *Dict) Get(t *Interp, key Value) (Value, error) {
	position, err := d.Find(t, key)
	switch {
	case position < 0:
		return Value{}, err
	case position < len(d.entries):
		return d.entries[position].value, nil
	}
	return d.namespace.Values[position-len(d.entries)], nil
}

// Set binds a key.
func (d *Dict) Set(t *Interp, key, value Value) error {
	if name, ok := d.globalName(key); ok {
		d.namespace.Set(name, value)
		return nil
	}
	hash, err := t.Hash(key)
	if err != nil {
		return err
	}
	position, err := d.find(t, key, hash)
	if position >= 0 {
		d.entries[position].value = value
	} else if err == nil {
		d.add(dictEntry{hash, key, value})
	}
	return err
}

// Delete removes a key and returns its value, or the zero Value.
func (d *Dict) Delete(t *Interp, key Value) (Value, error) {
	position, err := d.Find(t, key)
	if position < 0 {
		return Value{}, err
	}
	_, value := d.At(position)
	d.DeleteAt(position)
	return value, nil
}

// Clear removes every entry.
func (d *Dict) Clear() {
	d.entries, d.table, d.count, d.filled = nil, nil, 0, 0
	if d.namespace != nil {
		clear(d.namespace.Values)
	}
}

// GetString is Get for a str key. It runs none of the program's code.
func (d *Dict) GetString(name string) Value {
	if d.namespace != nil {
		return d.namespace.Get(name)
	}
	if position := d.findString(name); position >= 0 {
		return d.entries[position].value
	}
	return Value{}
}

// SetString is Set for a str key.
func (d *Dict) SetString(name string, value Value) {
	if d.namespace != nil {
		d.namespace.Set(name, value)
	} else if position := d.findString(name); position >= 0 {
		d.entries[position].value = value
	} else {
		key := NewSharedStr(name)
		d.add(dictEntry{Self[Str](key).Hash(), key, value})
	}
}

// DeleteString is Delete for a str key. It reports whether the key was there.
func (d *Dict) DeleteString(name string) bool {
	present := d.GetString(name).IsBound()
	if present && d.namespace != nil {
		d.namespace.Set(name, Value{})
	} else if present {
		d.DeleteAt(d.findString(name))
	}
	return present
}
