package vm

// postponement is how to write the clauses of a Code that has none yet.
type postponement struct {
	write   func(apart *Machine)
	serials uint64 // those after it are set aside for the constants
}

// Postpone leaves a function's clauses unwritten until its first call. It is for Library code, most of which never runs.
// Write must assemble the code, and make its constants, which number at most objects, on the machine that
// it is given. The run is then the same whether or not an earlier replay has written the code already.
func (m *Machine) Postpone(code *Code, objects int, write func(apart *Machine)) {
	code.postponed, code.plainArity = &postponement{write, m.serials}, -1
	m.serials += uint64(objects)
}

// Complete writes the clauses if they were postponed.
func (c *Code) Complete() {
	if postponed := c.postponed; postponed != nil {
		apart := New(nil)
		c.postponed, apart.serials = nil, postponed.serials
		postponed.write(apart)
	}
}
