package py

import "notional/vm"

// AttributeName reads the name given to getattr and its kin.
func AttributeName(v Value) (string, error) {
	name, ok := AsString(v)
	if !ok {
		return "", TypeError.New("attribute name must be string, not '%s'", TypeName(v))
	}
	return name, nil
}

// GetAttr is object.name.
func (t *Interp) GetAttr(object Value, name string) (Value, error) {
	attribute, err := joinMethod(t.findMethod(object, name))
	if err == nil && !attribute.IsBound() {
		err = t.MissingAttribute(object, name)
	}
	return attribute, err
}

// FindAttr is GetAttr with the zero Value in place of an AttributeError.
func (t *Interp) FindAttr(object Value, name string) (Value, error) {
	attribute, err := joinMethod(t.findMethod(object, name))
	return unlessMissing(name, attribute, err)
}

// MissingAttribute is the error for an attribute that an object lacks.
func (t *Interp) MissingAttribute(object Value, name string) error {
	if lacked := lackedAttribute(object, name); lacked != nil {
		return lacked
	}
	var failure *Exception
	if class, ok := object.Object().(*Type); ok {
		failure = AttributeError.New("type object '%s' has no attribute '%s'", class.Name, name)
	} else if module, ok := As[Module](object); ok {
		failure = module.missingAttribute(name)
	} else {
		failure = AttributeError.New("'%s' object has no attribute '%s'", TypeName(object), name)
	}
	failure.SetField("name", NewStr(name))
	failure.SetField("obj", object)
	return failure
}

func joinMethod(function, self Value, err error) (Value, error) {
	if self.IsBound() {
		return NewMethod(function, self), err
	}
	return function, err
}

// findMethod reads an attribute, leaving a method as its function and receiver. Both are unbound if it is absent.
func (t *Interp) findMethod(object Value, name string) (attribute, self Value, err error) {
	typ := TypeOf(object)
	if typ.GetAttr != nil {
		attribute, err = typ.GetAttr(t, object, name)
	} else {
		attribute, self, err = t.findGeneric(object, typ, name)
	}
	if typ.class != nil && typ.class.hasGetAttr && (err == nil && !attribute.IsBound() || Matches(err, AttributeError)) {
		attribute, err = t.CallSpecial(object, "__getattr__", NewStr(name))
	}
	return attribute, self, err
}

// GenericGetAttr is object.__getattribute__, in the manner of the GetAttr slot.
func GenericGetAttr(t *Interp, object Value, name string) (Value, error) {
	return joinMethod(t.findGeneric(object, TypeOf(object), name))
}

func (t *Interp) findGeneric(object Value, typ *Type, name string) (attribute, self Value, err error) {
	inherited := typ.Lookup(name)
	if !isDataDescriptor(inherited) {
		if own := ownAttribute(object, name); own.IsBound() {
			return own, Value{}, nil
		}
	}
	return t.bindAttribute(inherited, object, typ)
}

func isDataDescriptor(attribute Value) bool {
	typ := TypeOf(attribute)
	return typ.Set != nil && typ.Get != nil
}

func isMethod(attribute Value) bool {
	switch function := attribute.Object().(type) {
	case *vm.Closure:
		return true
	case *Builtin:
		return function.bindsInstance()
	}
	return false
}

// bindAttribute applies the descriptor protocol to something found on owner. Instance is unbound for the class itself.
func (t *Interp) bindAttribute(found, instance Value, owner *Type) (attribute, self Value, err error) {
	if isMethod(found) {
		return found, instance, nil
	}
	if get := TypeOf(found).Get; get != nil {
		found, err = get(t, found, instance, owner)
	}
	return found, Value{}, err
}

// SetAttr is object.name = value, or del object.name if value is the zero Value.
func (t *Interp) SetAttr(object Value, name string, value Value) error {
	if set := TypeOf(object).SetAttr; set != nil {
		return set(t, object, name, value)
	}
	return GenericSetAttr(t, object, name, value)
}

// GenericSetAttr is object.__setattr__ and __delattr__, in the manner of the SetAttr slot.
func GenericSetAttr(t *Interp, object Value, name string, value Value) error {
	typ := TypeOf(object)
	inherited := typ.Lookup(name)
	if set := TypeOf(inherited).Set; set != nil {
		return set(t, inherited, object, value)
	}
	if record, ok := object.Object().(*vm.Record); ok && value.IsBound() && typ.setField(record, name, value) {
		return nil
	}
	switch dict := t.DictOf(object); {
	case dict == nil && inherited.IsBound():
		return AttributeError.New("'%s' object attribute '%s' is read-only", typ.Name, name)
	case dict == nil:
		return AttributeError.New("'%s' object has no attribute '%s' and no __dict__ for setting new attributes", typ.Name, name)
	case value.IsBound():
		dict.SetString(name, value)
	case !dict.DeleteString(name):
		return AttributeError.New("'%s' object has no attribute '%s'", typ.Name, name)
	}
	return nil
}

// moduleSlot is what a site remembers of a module's attribute.
type moduleSlot struct {
	module *Module
	slot   int
}

// retrieve reads an attribute for the running clause, and teaches the site what it can.
func (t *Interp) retrieve(object Value, site *vm.Site) (attribute, self Value, err error) {
	if known, ok := site.Cache.(*moduleSlot); ok && object == vm.Ref(known.module) {
		if attribute = known.module.Globals.namespace.Values[known.slot]; attribute.IsBound() {
			return attribute, Value{}, nil
		}
	}
	name, typ := site.Name, TypeOf(object)
	switch receiver := object.Object().(type) {
	case *Module:
		if slot, found := receiver.Globals.namespace.Find(name); found && !typ.Lookup(name).IsBound() {
			t.RememberCache(site, &moduleSlot{receiver, slot})
		}
	case *super:
		if found := receiver.inherited(name); isMethod(found) && receiver.receiver != receiver.class.Value() {
			return found, receiver.receiver, nil
		}
	case *vm.Record:
		if typ.GetAttr != nil {
			break
		}
		inherited := typ.Lookup(name)
		if getter := plainGetter(inherited); getter != nil && !typ.class.hasGetAttr {
			attribute, err = t.TailCall(getter, object, nil, nil)
			return attribute, Value{}, err
		}
		if field := typ.fieldFor(receiver, name, inherited); field >= 0 {
			t.RememberField(site, receiver.Shape, nil, field)
		} else if isMethod(inherited) && receiver.Shape != typ.class.dictShape {
			t.RememberMethod(site, object, inherited)
			return inherited, object, nil
		}
	default:
		if method := typ.Lookup(name); typ.Flags&OwnsGoType != 0 && isMethod(method) {
			t.RememberMethod(site, object, method)
			return method, object, nil
		}
	}
	if attribute, self, err = t.findMethod(object, name); err == nil && !attribute.IsBound() {
		err = t.MissingAttribute(object, name)
	}
	return attribute, self, err
}

// StoreAttribute is SetAttr for a clause, whose site it teaches.
func (t *Interp) StoreAttribute(object Value, site *vm.Site, value Value) error {
	record, ok := object.Object().(*vm.Record)
	typ := TypeOf(object)
	if !ok || typ.SetAttr != nil {
		return t.SetAttr(object, site.Name, value)
	}
	before, inherited := record.Shape, typ.Lookup(site.Name)
	if err := GenericSetAttr(t, object, site.Name, value); err != nil {
		return err
	}
	if field := typ.fieldFor(record, site.Name, inherited); field >= 0 && before == record.Shape {
		t.RememberField(site, before, nil, field)
	} else if field == len(before.Names) {
		t.RememberField(site, before, record.Shape, field)
	}
	return nil
}
