package vm

import "slices"

// Record is the machine's B as an object: named fields, whose names are kept
// in a Shape that like objects share.
type Record struct {
	Header
	Shape  *Shape
	Fields []Value
}

// Shape lists the fields of records of one class that got the same names in the same order.
type Shape struct {
	Class any // the language's own
	Names []string
	next  map[string]*Shape
}

// NewRecord makes a record with the shape's fields unbound, and room for capacity fields.
func (m *Machine) NewRecord(shape *Shape, capacity int) *Record {
	record, fields := withValues[Record](max(capacity, len(shape.Names)))
	record.Header, record.Shape, record.Fields = m.NewHeader(), shape, fields[:len(shape.Names)]
	return record
}

// With is the shape that has one more field.
func (s *Shape) With(name string) *Shape {
	next := s.next[name]
	if next == nil {
		if s.next == nil {
			s.next = map[string]*Shape{}
		}
		next = &Shape{Class: s.Class, Names: append(slices.Clip(s.Names), name)}
		s.next[name] = next
	}
	return next
}

// Site is one place where a program reads or writes an attribute. The runtime
// tells it what it found, so that the engine need not ask again.
type Site struct {
	Name string
	// Cache is for whatever else the runtime wants to remember here.
	Cache any

	shapes     [4]shapeEntry
	kind       uint64 // the Go type of receivers that all have kindMethod
	kindMethod Value
	holder     Value // the one object whose attribute is in cell
	cell       *Value
	registered bool
}

// shapeEntry is what a site means for the records of one shape: a field, a method, or a cell that they share.
type shapeEntry struct {
	shape   *Shape
	becomes *Shape // when a store adds the field
	field   int    // or noField
	method  Value
	cell    *Value
}

const noField = -1

// Frozen is true because a site is only a cache; ForgetSites empties it.
func (*Site) Frozen() bool { return true }

func (s *Site) entry(shape *Shape) *shapeEntry {
	if s.shapes[0].shape == shape {
		return &s.shapes[0]
	}
	for i := 1; i < len(s.shapes); i++ {
		if s.shapes[i].shape == shape {
			return &s.shapes[i]
		}
	}
	return nil
}

// read is ⊥ for a method.
func (e *shapeEntry) read(record *Record) Value {
	if uint(e.field) < uint(len(record.Fields)) {
		return record.Fields[e.field]
	} else if e.cell != nil {
		return *e.cell
	}
	return Value{}
}

// held is the attribute of an object that is no record, if the site remembers its cell. Otherwise it is ⊥.
func (s *Site) held(object Value) Value {
	if object == s.holder && s.cell != nil {
		return *s.cell
	}
	return Value{}
}

// Field is what the site reads from an object, if it remembers where that is kept. Otherwise it is ⊥.
func (s *Site) Field(object Value) Value {
	if !object.is(recordKind) {
		return s.held(object)
	} else if entry := s.entry(object.record().Shape); entry != nil {
		return entry.read(object.record())
	}
	return Value{}
}

func (m *Machine) remember(site *Site, entry shapeEntry) {
	m.RememberCache(site, site.Cache)
	place := site.entry(entry.shape)
	if place == nil {
		place = site.entry(nil)
	}
	if place == nil {
		place = &site.shapes[m.Steps%int64(len(site.shapes))] // any will do
	}
	*place = entry
}

// RememberCell says that the site reads a cell: for all records of the receiver's
// shape or, if it is no record, for it alone. The cell must stay where it is until ForgetSites.
func (m *Machine) RememberCell(site *Site, receiver Value, cell *Value) {
	if receiver.is(recordKind) {
		m.remember(site, shapeEntry{shape: receiver.record().Shape, field: noField, cell: cell})
		return
	}
	m.RememberCache(site, site.Cache)
	site.holder, site.cell = receiver, cell
}

// RememberField says that the site means a field of records of this shape.
// If becomes is not nil, a store appends the field and gives the record that shape.
func (m *Machine) RememberField(site *Site, shape, becomes *Shape, field int) {
	m.remember(site, shapeEntry{shape: shape, becomes: becomes, field: field})
}

// RememberMethod says that the site means a method for all receivers of this
// one's shape or, if it is no record, of its Go type.
func (m *Machine) RememberMethod(site *Site, receiver, function Value) {
	switch object := receiver.Object().(type) {
	case nil:
	case *Record:
		m.remember(site, shapeEntry{shape: object.Shape, field: noField, method: function})
	default:
		m.RememberCache(site, site.Cache)
		site.kind, site.kindMethod = receiver.word, function
	}
}

// RememberCache sets the site's Cache until the next ForgetSites.
func (m *Machine) RememberCache(site *Site, cache any) {
	site.Cache = cache
	if !site.registered {
		site.registered = true
		m.sites = append(m.sites, site)
	}
}

// ForgetSites empties every site. It is due when a class changes, and before a checkpoint is restored.
func (m *Machine) ForgetSites() {
	for _, site := range m.sites {
		*site = Site{Name: site.Name}
	}
	m.sites = m.sites[:0]
}
