package py

import "notional/vm"

// weakCell holds an object without keeping it alive. Only instances of classes are watched: other objects never die.
type weakCell struct {
	vm.Header
	target, callback Value
}

var weakCellType = NewType("_weakref.cell", Final, ObjectType)

// Type is _weakref.cell.
func (*weakCell) Type() *Type { return weakCellType }

func init() {
	weakCellType.Define(nil, func(d *Definition) {
		d.Unary("get", func(_ *Interp, self Value) (Value, error) { return Self[weakCell](self).target, nil })
	})
	GoModules["_weakcell"] = func(_ *Interp, d *Definition) error {
		d.Function("watch(target, callback, /)", func(t *Interp, _ Value, args Args) (Value, error) {
			cell := &weakCell{Header: t.NewHeader(), target: args[0], callback: args[1]}
			if record, ok := args[0].Object().(*vm.Record); ok {
				t.mortals.watch(record, cell)
			}
			return vm.Ref(cell), nil
		})
		return nil
	}
}

func (m *mortals) watch(record *vm.Record, cell *weakCell) {
	if m.cells == nil {
		m.cells = map[*vm.Record][]*weakCell{}
	}
	if m.cells[record] == nil && !record.Shape.Class.(*Type).class.hasFinalizer {
		m.waiting = append(m.waiting, record)
	}
	m.cells[record] = append(m.cells[record], cell)
}

// clearWeakCells empties the cells of an object that has died, then calls their callbacks, latest first.
func (t *Interp) clearWeakCells(record *vm.Record) error {
	cells := t.mortals.cells[record]
	delete(t.mortals.cells, record)
	for _, cell := range cells {
		cell.target = None
	}
	for i := len(cells) - 1; i >= 0; i-- {
		_, err := t.Call(cells[i].callback)
		if exception, ok := err.(*Exception); ok {
			ReportIgnored(t, cells[i].callback, exception)
		} else if err != nil {
			return err
		}
	}
	return nil
}
