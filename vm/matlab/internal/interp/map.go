package interp

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"notional/vm"
	"notional/vm/matlab/internal/array"
)

// Map is a containers.Map, the one value that assignment does not copy.
type Map struct {
	vm.Header
	KeyType, ValueType string
	Entries            map[Key]vm.Value
}

// Key is a map's key: its Text if the KeyType is char, and otherwise its Number.
type Key struct {
	Text   string
	Number float64
}

// ClassName is "containers.Map".
func (*Map) ClassName() string { return "containers.Map" }

// Show lists the map's properties.
func (m *Map) Show() (string, bool) {
	const layout = "  containers.Map object with properties:\n\n    Count     : %d\n    KeyType   : %s\n    ValueType : %s\n"
	return fmt.Sprintf(layout, len(m.Entries), m.KeyType, m.ValueType), true
}

// KeyOf reports whether a value can be one of the map's keys.
func (m *Map) KeyOf(v vm.Value) (Key, bool) {
	switch a := array.Of(v); {
	case !a.IsNumbers() || (a.Class == array.Char) != (m.KeyType == "char"):
	case a.Class == array.Char:
		return Key{Text: a.String()}, true
	case a.Len() == 1 && a.Re[0] == a.Re[0]:
		return Key{Number: a.Re[0]}, true
	}
	return Key{}, false
}

func (m *Map) key(args []vm.Value) Key {
	if len(args) != 1 {
		panic(array.Errorf("containers.Map: only one key may be given"))
	}
	key, ok := m.KeyOf(args[0])
	if !ok {
		panic(array.Errorf("containers.Map: specified key type does not match the type of this container"))
	}
	return key
}

// Value is a key as the program sees it.
func (m *Map) Value(key Key) vm.Value {
	if m.KeyType == "char" {
		return array.Text(key.Text)
	}
	return vm.Float(key.Number)
}

// Keys are sorted.
func (m *Map) Keys() []Key {
	return slices.SortedFunc(maps.Keys(m.Entries), func(a, b Key) int {
		return cmp.Or(cmp.Compare(a.Text, b.Text), cmp.Compare(a.Number, b.Number))
	})
}

// Get is m(key).
func (m *Map) Get(args ...vm.Value) vm.Value {
	key := m.key(args)
	value, found := m.Entries[key]
	if !found {
		if m.KeyType != "char" {
			key.Text = strconv.FormatFloat(key.Number, 'g', -1, 64)
		}
		panic(array.Errorf("containers.Map: specified key <%s> does not exist", key.Text))
	}
	return value
}

// Set is m(key) = value.
func (m *Map) Set(value vm.Value, args ...vm.Value) { m.Entries[m.key(args)] = array.Share(value) }

func (t *Interp) property(m *Map, name string) vm.Value {
	switch name {
	case "Count":
		return array.Row(float64(len(m.Entries))).Convert(array.Uint64).Value()
	case "KeyType":
		return array.Text(m.KeyType)
	case "ValueType":
		return array.Text(m.ValueType)
	case "keys", "values", "length", "numel":
		return t.Apply(t.Builtin(name), 1, vm.Ref(m))
	case "isKey", "remove":
		return vm.Ref(&Function{Name: name, Native: t.Builtin(name).Native, Entry: t.Builtin(name).Entry, Bound: vm.Ref(m)})
	}
	panic(array.Errorf("containers.Map: unknown property '%s'", name))
}
