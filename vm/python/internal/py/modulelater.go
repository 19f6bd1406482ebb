package py

import "slices"

// LaterAttributes are those of a module written in Go that cost much to make and are seldom used.
type LaterAttributes struct {
	Names []string
	Make  func(t *Interp) (*Dict, error)
}

// Frozen is true: all runs share them.
func (*LaterAttributes) Frozen() bool { return true }

// Later has a module make some attributes when one of them, or its whole __dict__, is first asked for.
func (d *Definition) Later(attributes *LaterAttributes) { d.home.later = attributes }

// complete adds the attributes that were left for later.
func (m *Module) complete(t *Interp) error {
	later := m.later
	if later == nil {
		return nil
	}
	made, err := later.Make(t)
	if err != nil {
		return err
	}
	m.later = nil
	for _, name := range later.Names {
		m.Globals.SetString(name, made.GetString(name))
	}
	return nil
}

func (m *Module) completeFor(t *Interp, name string) error {
	if m.later == nil || !slices.Contains(m.later.Names, name) {
		return nil
	}
	return m.complete(t)
}
