package py

import "notional/vm"

// A clause that reads or writes an attribute has a vm.Site. What the site is taught
// here, the engine uses by itself; what is only in its Cache saves a search by name.

// siteMemory is a site's Cache.
type siteMemory struct {
	// inherited is what the name last meant along the MRO of typ, from after a class unless that is nil.
	typ, after *Type
	inherited  Value

	settled settledLookup

	// On class itself the name is classMethod for a read, and in cell for a store.
	class       *Type
	classMethod Value
	cell        *Value
}

// settledLookup is a method, getter or descriptor that the name means on all records of a shape or, if that is nil, all instances of a type.
type settledLookup struct {
	typ      *Type
	shape    *vm.Shape
	function Value
	getter   *vm.Closure
	onClass  bool
	// descriptor, if set, is the type of function, which is written in Go and has a Set slot.
	descriptor *Type
}

func (t *Interp) memoryOf(site *vm.Site) *siteMemory {
	memory, ok := site.Cache.(*siteMemory)
	if !ok {
		memory = new(siteMemory)
		t.RememberCache(site, memory)
	}
	return memory
}

// lookupAt is typ.Lookup of the site's name.
func (t *Interp) lookupAt(site *vm.Site, typ *Type) Value {
	memory := t.memoryOf(site)
	if memory.typ == typ && memory.after == nil {
		return memory.inherited
	}
	inherited := typ.Lookup(site.Name)
	if !isData(inherited) {
		memory.typ, memory.after, memory.inherited = typ, nil, inherited
	}
	return inherited
}

// retrieve reads an attribute for the running clause, and teaches the site what it can.
func (t *Interp) retrieve(object Value, site *vm.Site) (attribute, self Value, err error) {
	memory, ok := site.Cache.(*siteMemory)
	if !ok {
		return t.retrieveAnew(object, site)
	}
	known := &memory.settled
	if record, ok := object.Object().(*vm.Record); ok && record.Shape != known.shape || !ok && (known.shape != nil || TypeOf(object) != known.typ) {
		return t.retrieveAnew(object, site)
	} else if known.getter != nil {
		attribute, err = t.TailCall(known.getter, object, nil, nil)
		return attribute, Value{}, err
	} else if known.descriptor != nil {
		if attribute, err = known.descriptor.Get(t, known.function, object, known.typ); err == nil && !attribute.IsBound() {
			err = t.MissingAttribute(object, site.Name)
		}
		return attribute, Value{}, err
	} else if known.onClass {
		return known.function, known.typ.Value(), nil
	}
	return known.function, object, nil
}

func (t *Interp) retrieveAnew(object Value, site *vm.Site) (attribute, self Value, err error) {
	name, typ := site.Name, TypeOf(object)
	switch receiver := object.Object().(type) {
	case *Module:
		if slot, found := receiver.Globals.namespace.Find(name); found && !typ.Lookup(name).IsBound() {
			t.RememberCell(site, object, &receiver.Globals.namespace.Values[slot])
		}
	case *Type:
		if attribute, self = t.retrieveFromClass(receiver, site); attribute.IsBound() {
			return attribute, self, nil
		}
	case *super:
		if found := t.inheritedAt(site, receiver); isMethod(found) && receiver.receiver != receiver.class.Value() {
			return found, receiver.receiver, nil
		}
	case *vm.Record:
		if typ.GetAttr != nil {
			break
		}
		inherited := t.lookupAt(site, typ)
		if getter := plainGetter(inherited); getter != nil && !typ.class.hasGetAttr {
			t.memoryOf(site).settled = settledLookup{shape: receiver.Shape, getter: getter}
			attribute, err = t.TailCall(getter, object, nil, nil)
			return attribute, Value{}, err
		}
		if field := typ.fieldFor(receiver, name, inherited); field >= 0 {
			t.RememberField(site, receiver.Shape, nil, field)
		} else if descriptor := TypeOf(inherited); descriptor.class == nil && isDataDescriptor(inherited) && !typ.class.hasGetAttr {
			t.memoryOf(site).settled = settledLookup{typ: typ, shape: receiver.Shape, function: inherited, descriptor: descriptor}
		} else if !typ.hasOnlyFields(receiver) {
			break
		} else if isMethod(inherited) {
			t.RememberMethod(site, object, inherited)
			return inherited, object, nil
		} else if cell := typ.dataCell(name, inherited); cell != nil {
			t.RememberCell(site, object, cell)
		} else if function := classMethodIn(inherited); function.IsBound() {
			t.memoryOf(site).settled = settledLookup{typ: typ, shape: receiver.Shape, function: function, onClass: true}
			return function, typ.Value(), nil
		}
	default:
		if typ.GetAttr != nil || typ.class != nil && typ.class.hasGetAttr {
			break
		}
		inherited := t.lookupAt(site, typ)
		if typ.Flags&OwnsGoType != 0 && isMethod(inherited) {
			t.RememberMethod(site, object, inherited)
			return inherited, object, nil
		} else if isMethod(inherited) && typ.class == nil && !canHaveDict(object) {
			t.memoryOf(site).settled = settledLookup{typ: typ, function: inherited}
			return inherited, object, nil
		}
		if attribute, self, err = t.findGiven(object, typ, name, inherited); err != nil || attribute.IsBound() {
			return attribute, self, err
		}
		return Value{}, Value{}, t.MissingAttribute(object, name)
	}
	if attribute, self, err = t.findMethod(object, name); err == nil && !attribute.IsBound() {
		err = t.MissingAttribute(object, name)
	}
	return attribute, self, err
}

func canHaveDict(object Value) bool {
	_, holds := object.Object().(AttributeHolder)
	return holds || is[vm.Closure](object.Object())
}

// hasOnlyFields reports whether a record's shape names all its own attributes.
func (typ *Type) hasOnlyFields(record *vm.Record) bool {
	_, holds := Unwrap(vm.Ref(record)).Object().(AttributeHolder)
	return !holds && record.Shape != typ.class.dictShape
}

// dataCell holds what reading an inherited attribute gives, if that is the same for every reader. Otherwise it is nil.
func (typ *Type) dataCell(name string, inherited Value) *Value {
	if wrapper, ok := inherited.Object().(*methodWrapper); ok && !wrapper.bindsClass {
		return &wrapper.Function
	} else if isData(inherited) {
		return typ.cell(name)
	}
	return nil
}

// classMethodIn is the Python function in an exact classmethod, or the zero Value.
func classMethodIn(attribute Value) Value {
	if wrapper, ok := attribute.Object().(*methodWrapper); ok && wrapper.bindsClass && TypeOf(wrapper.Function) == FunctionType {
		return wrapper.Function
	}
	return Value{}
}

// retrieveFromClass reads the plainer attributes of a class of the program, and gives the zero Value for the rest.
func (t *Interp) retrieveFromClass(class *Type, site *vm.Site) (attribute, self Value) {
	meta := class.Type()
	if class.class == nil || meta.class != nil && meta.class.overridesGetAttribute || isSpecial(site.Name) && site.Name != "__init__" {
		return Value{}, Value{}
	} else if memory := t.memoryOf(site); memory.class == class {
		return classMethodIn(memory.classMethod), class.Value()
	} else if isDataDescriptor(meta.Lookup(site.Name)) {
		return Value{}, Value{}
	}
	own := class.Lookup(site.Name)
	cell := class.dataCell(site.Name, own)
	if TypeOf(own) == FunctionType {
		cell = class.cell(site.Name)
	}
	if cell != nil {
		t.RememberCell(site, class.Value(), cell)
		return *cell, Value{}
	} else if classMethodIn(own).IsBound() {
		t.memoryOf(site).class, t.memoryOf(site).classMethod = class, own
	}
	return classMethodIn(own), class.Value()
}

func (t *Interp) inheritedAt(site *vm.Site, s *super) Value {
	memory := t.memoryOf(site)
	if memory.typ == s.class && memory.after == s.after {
		return memory.inherited
	}
	found := s.inherited(site.Name)
	if isMethod(found) {
		memory.typ, memory.after, memory.inherited = s.class, s.after, found
	}
	return found
}

// StoreAttribute is SetAttr for a clause, whose site it teaches.
func (t *Interp) StoreAttribute(object Value, site *vm.Site, value Value) error {
	if class, ok := object.Object().(*Type); ok {
		return t.storeInClass(class, site, value)
	}
	typ := TypeOf(object)
	if typ.SetAttr != nil {
		return t.SetAttr(object, site.Name, value)
	}
	inherited := t.lookupAt(site, typ)
	record, ok := object.Object().(*vm.Record)
	if !ok {
		return t.setGiven(object, typ, site.Name, inherited, value)
	}
	before := record.Shape
	if err := t.setGiven(object, typ, site.Name, inherited, value); err != nil {
		return err
	}
	if field := typ.fieldFor(record, site.Name, inherited); field >= 0 && before == record.Shape {
		t.RememberField(site, before, nil, field)
	} else if field == len(before.Names) {
		t.RememberField(site, before, record.Shape, field)
	}
	return nil
}

// storeInClass is quick where data replaces data, as in a counter of instances.
func (t *Interp) storeInClass(class *Type, site *vm.Site, value Value) error {
	if memory := t.memoryOf(site); memory.class == class && isData(value) {
		*memory.cell = value
		return nil
	}
	err := t.SetAttr(class.Value(), site.Name, value)
	plain := class.Type() == TypeType && !isSpecial(site.Name) && !TypeType.Lookup(site.Name).IsBound()
	if err == nil && plain && isData(value) {
		t.memoryOf(site).class, t.memoryOf(site).cell = class, class.cell(site.Name)
	}
	return err
}
