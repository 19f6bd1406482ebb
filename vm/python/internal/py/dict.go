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
	table   []int32     // positions counted from 1, under some bits of their hashes; nil while there are few enough entries to search
	count   int32
	room    int32 // how many more entries can be added before a rebuild
	first   int32 // all entries before it are deleted
	version uint32
	// namespace, if set, holds the values of all str keys, so that the dict can serve as globals.
	namespace *vm.Namespace
}

type dictEntry struct {
	hash       int64
	key, value Value
}

// NewDict makes an empty dict.
func (t *Interp) NewDict() *Dict { return &Dict{Header: t.NewHeader()} }

// NewDictFor is NewDict for a dict that is about to get some entries. A few share its allocation.
func (t *Interp) NewDictFor(entries int) (d *Dict) {
	switch {
	case entries == 0 || entries > smallestRoom:
		return t.NewDict()
	case entries == 1:
		both := new(joinedDict[[1]dictEntry])
		d, both.entries = &both.Dict, both.inline[:0]
	case entries <= 3:
		both := new(joinedDict[[3]dictEntry])
		d, both.entries = &both.Dict, both.inline[:0]
	default:
		both := new(joinedDict[[smallestRoom]dictEntry])
		d, both.entries = &both.Dict, both.inline[:0]
	}
	d.Header, d.room = t.NewHeader(), smallestRoom
	return d
}

type joinedDict[Array any] struct {
	Dict
	inline Array
}

// CopyDict makes a plain dict with the same entries.
func (t *Interp) CopyDict(d *Dict) *Dict {
	duplicate := t.NewDict()
	duplicate.copyFrom(d)
	return duplicate
}

func (d *Dict) copyFrom(other *Dict) {
	d.entries, d.count, d.room, d.first = other.entries, other.count, other.room, other.first
	if d.version++; int(d.count) < len(d.entries) {
		d.rebuild(0)
	} else {
		d.entries, d.table = slices.Clone(d.entries), slices.Clone(other.table)
	}
	for position := len(other.entries); position < other.Positions(); position++ {
		if key, value := other.At(position); key.IsBound() {
			d.SetString(Text(key), value)
		}
	}
}

// Merge sets every entry of other, without hashing its keys again.
func (d *Dict) Merge(t *Interp, other *Dict) error {
	if d == other {
		return nil
	} else if d.count == 0 && d.namespace == nil {
		d.copyFrom(other)
		return nil
	}
	for position, version := other.First(), other.version; position < other.Positions(); position++ {
		var err error
		switch key, value := other.At(position); {
		case !key.IsBound():
		case d.namespace != nil:
			err = d.Set(t, key, value)
		default:
			err = d.SetHashed(t, key, other.HashAt(position), value)
		}
		if err != nil {
			return err
		} else if other.version != version {
			return RuntimeError.New("dict mutated during update")
		}
	}
	return nil
}

// Version changes whenever an entry is added, removed or moved, except for a global name.
func (d *Dict) Version() uint32 { return d.version }

// First is a position before which there are no entries.
func (d *Dict) First() int { return int(d.first) }

// HashAt is the hash of the key at a position.
func (d *Dict) HashAt(position int) int64 {
	if position < len(d.entries) {
		return d.entries[position].hash
	}
	return HashText(d.namespace.Name(position - len(d.entries)))
}

// SetAt replaces the value of the entry at a position.
func (d *Dict) SetAt(position int, value Value) {
	if position < len(d.entries) {
		d.entries[position].value = value
	} else {
		d.namespace.Values[position-len(d.entries)] = value
	}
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
		entries, chosen, builtins := d.entries, d.GetString("__builtins__"), t.Builtins.Globals.namespace
		d.Clear()
		if own, ok := AsDict(chosen); ok && own != d {
			builtins = own.Namespace(t)
		} else if chosen.IsNone() {
			builtins = nil
		}
		d.namespace = t.NewNamespace(builtins)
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
	return d.globalAt(position - len(d.entries))
}

func (d *Dict) globalAt(slot int) (key, value Value) {
	if value = d.namespace.Values[slot]; value.IsBound() {
		key = NewStr(d.namespace.Name(slot))
	}
	return key, value
}

// All ranges over the entries. It is safe, though not exact, while the dict changes.
func (d *Dict) All() iter.Seq2[Value, Value] {
	return func(yield func(key, value Value) bool) {
		for position := d.First(); position < d.Positions(); position++ {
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

// Find is the position of a key, or -1.
func (d *Dict) Find(t *Interp, key Value) (int, error) {
	if d.namespace != nil {
		if name, ok := AsString(key); ok {
			return d.findGlobal(name), nil
		}
	}
	if key.IsInt() {
		return d.find(t, key, HashInt(key.Int()))
	} else if s, ok := key.Object().(*Str); ok && s.hash != 0 {
		return d.findStr(t, s)
	}
	hash, err := t.Hash(key)
	if err != nil {
		return -1, err
	}
	return d.find(t, key, hash)
}

func (d *Dict) findGlobal(name string) int {
	if slot, found := d.namespace.Find(name); found && d.namespace.Values[slot].IsBound() {
		return len(d.entries) + slot
	}
	return -1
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
	if d.namespace != nil {
		if name, ok := AsString(key); ok {
			d.namespace.Set(name, value)
			return nil
		}
	} else if s, ok := key.Object().(*Str); ok && s.hash != 0 {
		position, err := d.findStr(t, s)
		return d.setFound(t, position, err, dictEntry{int64(s.hash), key, value})
	}
	hash, err := t.Hash(key)
	if err != nil {
		return err
	}
	return d.SetHashed(t, key, hash, value)
}

// FindHashed is Find for a key whose hash is known.
func (d *Dict) FindHashed(t *Interp, key Value, hash int64) (int, error) {
	if d.namespace != nil && IsA(key, StrType) {
		return d.Find(t, key)
	}
	return d.find(t, key, hash)
}

// SetHashed is Set for a key whose hash is known.
func (d *Dict) SetHashed(t *Interp, key Value, hash int64, value Value) error {
	if d.namespace != nil && IsA(key, StrType) {
		return d.Set(t, key, value)
	}
	position, err := d.find(t, key, hash)
	return d.setFound(t, position, err, dictEntry{hash, key, value})
}

// setFound stores an entry, given the result of searching for its key.
func (d *Dict) setFound(t *Interp, position int, err error, entry dictEntry) error {
	if position >= 0 {
		d.entries[position].value = entry.value
		return nil
	}
	if err == nil && d.room <= 0 {
		err = t.Reserve(int64(d.count) * rebuiltSize)
	}
	if err == nil {
		d.add(entry)
	}
	return err
}

// AddHashed is SetHashed for a key that is known to be absent.
func (d *Dict) AddHashed(key Value, hash int64, value Value) {
	if name, ok := d.globalName(key); ok {
		d.namespace.Set(name, value)
	} else {
		d.add(dictEntry{hash, key, value})
	}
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
	d.entries, d.table, d.count, d.room, d.first = nil, nil, 0, 0, 0
	d.version++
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
		key := sharedStr(name)
		d.add(dictEntry{key.Hash(), vm.Ref(key), value})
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
