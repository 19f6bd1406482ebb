package py

import (
	"fmt"
	"slices"
	"strings"

	"notional/vm"
)

// plainObject is what object() makes.
type plainObject struct{ vm.Header }

func (*plainObject) Type() *Type { return ObjectType }

func init() {
	ObjectType.Define(&Slots{
		New: newObject, Init: initObject, Repr: objectRepr, Format: objectFormat, Hash: IdentityHash, Compare: compareObjects,
		Str: func(t *Interp, self Value) (string, error) { return t.Repr(self) },
	}, defineObject)
	defineSingleton(NoneType, &None, "None")
	defineSingleton(NotImplementedType, &NotImplemented, "NotImplemented")
	defineSingleton(EllipsisType, &Ellipsis, "Ellipsis")
	NoneType.Truth = func(*Interp, Value) (bool, error) { return false, nil }
	NotImplementedType.Truth = func(t *Interp, _ Value) (bool, error) {
		return true, t.Warn(DeprecationWarning, "NotImplemented should not be used in a boolean context")
	}
	NoneType.Hash = func(*Interp, Value) (int64, error) { return 0xfca86420, nil } // CPython's, which orders sets
}

func defineSingleton(typ *Type, value *Value, name string) {
	typ.Define(&Slots{
		Repr: func(*Interp, Value) (string, error) { return name, nil },
		New: func(_ *Interp, _ *Type, args []Value, _ []string) (Value, error) {
			if len(args) > 0 {
				return Value{}, TypeError.New("%s takes no arguments", typ.Name)
			}
			return *value, nil
		},
	}, nil)
}

func defineObject(d *Definition) {
	// These are not slots of object, so that a nil slot can mean the generic behaviour.
	d.slot(true, "__getattribute__(name, /)", getAttributeMethod(GenericGetAttr))
	d.slot(true, "__setattr__(name, value, /)", setAttributeMethod(GenericSetAttr))
	d.slot(true, "__delattr__(name, /)", setAttributeMethod(GenericSetAttr))
	d.Property("__class__", func(_ *Interp, self Value) (Value, error) { return TypeOf(self).Value(), nil }, setClass)
	d.Unary("__dir__", func(t *Interp, self Value) (Value, error) { return t.attributeNames(self, TypeOf(self)), nil })
	d.ClassMethod("__subclasshook__(subclass, /)", func(*Interp, Value, Args) (Value, error) { return NotImplemented, nil })
	d.RawClassMethod("__init_subclass__", func(_ *Interp, class Value, args []Value, keywords []string) (Value, error) {
		switch name := Self[Type](class).Qualname(); {
		case len(keywords) > 0:
			return Value{}, TypeError.New("%s.__init_subclass__() takes no keyword arguments", name)
		case len(args) > 0:
			return Value{}, TypeError.New("%s.__init_subclass__() takes no arguments (%d given)", name, len(args))
		}
		return None, nil
	})
}

func (t *Interp) attributeNames(object Value, typ *Type) Value {
	var names []Value
	seen := map[string]bool{}
	add := func(name string, _ Value) {
		if !seen[name] {
			seen[name], names = true, append(names, NewStr(name))
		}
	}
	EachAttribute(object, add)
	for _, base := range typ.MRO {
		for key, value := range base.Dict().All() {
			if name, ok := AsString(key); ok {
				add(name, value)
			}
		}
	}
	return t.NewList(names)
}

func newObject(t *Interp, typ *Type, args []Value, _ []string) (Value, error) {
	class := typ.class
	switch {
	case len(args) > 0 && class != nil && class.overridesNew:
		return Value{}, TypeError.New("object.__new__() takes exactly one argument (the type to instantiate)")
	case len(args) > 0 && (class == nil || !class.overridesInit):
		return Value{}, TypeError.New("%s() takes no arguments", typ.Name)
	case class == nil:
		return vm.Ref(&plainObject{t.NewHeader()}), nil
	case typ.Flags&Abstract != 0:
		return Value{}, t.abstractClassError(typ)
	}
	return vm.Ref(t.newInstance(class)), nil
}

func (t *Interp) abstractClassError(typ *Type) error {
	var names []string
	if err := t.Each(typ.dict.GetString("__abstractmethods__"), func(name Value) error {
		text, err := t.Str(name)
		names = append(names, text)
		return err
	}); err != nil {
		return err
	}
	slices.Sort(names)
	return TypeError.New("Can't instantiate abstract class %s without an implementation for abstract method%s '%s'",
		typ.Name, Plural(len(names)), strings.Join(names, "', '"))
}

func initObject(_ *Interp, self Value, args []Value, _ []string) error {
	switch typ := TypeOf(self); {
	case len(args) == 0:
	case typ.class != nil && typ.class.overridesInit:
		return TypeError.New("object.__init__() takes exactly one argument (the instance to initialize)")
	case typ.layout == ObjectType && (typ.class == nil || !typ.class.overridesNew):
		return TypeError.New("%s.__init__() takes exactly one argument (the instance to initialize)", typ.Name)
	}
	return nil
}

func objectRepr(t *Interp, self Value) (string, error) {
	return fmt.Sprintf("<%s object at %#x>", TypeOf(self).FullName(), t.ID(self)), nil
}

func objectFormat(t *Interp, self Value, spec string) (string, error) {
	if spec != "" {
		return "", TypeError.New("unsupported format string passed to %s.__format__", TypeName(self))
	}
	return t.Str(self)
}

// IdentityHash is object.__hash__.
func IdentityHash(t *Interp, self Value) (int64, error) { return t.ID(self) >> 4, nil }

func compareObjects(t *Interp, op Comparison, self, other Value) (Value, error) {
	switch compare := TypeOf(self).Compare; {
	case op == Eq && Is(self, other):
		return True, nil
	case op == Ne && compare != nil:
		equal, err := compare(t, Eq, self, other)
		if err != nil || equal == NotImplemented {
			return equal, err
		}
		truth, err := t.Truth(equal)
		return vm.Bool(!truth), err
	}
	return NotImplemented, nil
}
