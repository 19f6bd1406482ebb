package vm

// Namespace is a global environment. A name keeps its slot for good, bound or
// not, so that lowered code can address it directly.
type Namespace struct {
	Values []Value
	// Builtins supplies the names that are unbound here. It may be nil.
	Builtins *Namespace
	Owner    any // the language's own

	table   *nameTable
	machine *Machine
}

// nameTable only grows, also when a checkpoint is restored, as code lowered since may still use its slots.
type nameTable struct {
	names        []string
	slots        map[string]int
	builtinSlots []int32 // -1 where the builtins lacked the name
}

func (*nameTable) Frozen() bool { return true }

// NewNamespace makes an empty global environment.
func (m *Machine) NewNamespace(builtins *Namespace) *Namespace {
	table := &nameTable{slots: map[string]int{}}
	return &Namespace{Values: make([]Value, 0, 8), Builtins: builtins, table: table, machine: m}
}

// Name is the name of a slot.
func (n *Namespace) Name(slot int) string { return n.table.names[slot] }

// Find is the slot of a name, if it has one.
func (n *Namespace) Find(name string) (int, bool) {
	slot, found := n.table.slots[name]
	return slot, found && slot < len(n.Values)
}

// Get is the value of a name in this namespace alone, or ⊥.
func (n *Namespace) Get(name string) Value {
	if slot, found := n.Find(name); found {
		return n.Values[slot]
	}
	return Value{}
}

// Set binds a name, or unbinds it if value is ⊥.
func (n *Namespace) Set(name string, value Value) {
	slot := n.Reserve(name)
	n.Values[slot] = value
}

// Reserve is the slot of a name, which is added unbound if it is new.
func (n *Namespace) Reserve(name string) int {
	table := n.table
	slot, known := table.slots[name]
	if !known {
		slot = len(table.names)
		table.slots[name] = slot
		table.names = append(table.names, name)
		builtinSlot := -1
		if n.Builtins != nil {
			if found, ok := n.Builtins.Find(name); ok {
				builtinSlot = found
			}
		}
		table.builtinSlots = append(table.builtinSlots, int32(builtinSlot))
	}
	n.Fit()
	return slot
}

// Fit gives every reserved name a place in Values. It is due after a checkpoint is restored.
func (n *Namespace) Fit() {
	room := cap(n.Values)
	for len(n.Values) < len(n.table.names) {
		n.Values = append(n.Values, Value{})
	}
	if cap(n.Values) != room {
		n.machine.relocateGlobals()
		n.machine.ForgetSites() // one may point into the old Values
	}
}

func (n *Namespace) builtin(slot int) Value {
	if builtinSlot := n.table.builtinSlots[slot]; builtinSlot >= 0 {
		return n.Builtins.Values[builtinSlot]
	}
	return Value{}
}
