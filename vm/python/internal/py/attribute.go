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
	return t.findGiven(object, typ, name, typ.Lookup(name))
}

// findGiven is findGeneric for a caller that knows what the name means on the type.
func (t *Interp) findGiven(object Value, typ *Type, name string, inherited Value) (attribute, self Value, err error) {
	if isMethod(inherited) || !isDataDescriptor(inherited) {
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
	return t.setGiven(object, typ, name, typ.Lookup(name), value)
}

// setGiven is GenericSetAttr for a caller that knows what the name means on the type.
func (t *Interp) setGiven(object Value, typ *Type, name string, inherited, value Value) error {
	if set := TypeOf(inherited).Set; set != nil {
		return set(t, inherited, object, value)
	}
	if record, ok := object.Object().(*vm.Record); ok && value.IsBound() && typ.setField(record, name, value) {
		return nil
	} else if ok && !value.IsBound() && typ.deleteField(record, name) {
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
