package py

import (
	"fmt"

	"notional/vm"
)

// The descriptor types.
var (
	PropertyType     = NewType("property", 0, ObjectType)
	StaticMethodType = NewType("staticmethod", 0, ObjectType)
	ClassMethodType  = NewType("classmethod", 0, ObjectType)
	getSetType       = NewType("getset_descriptor", Final, ObjectType)
	memberType       = NewType("member_descriptor", Final, ObjectType)
)

// getSet is an attribute computed in Go.
type getSet struct {
	name  string
	owner *Type
	get   func(t *Interp, self Value) (Value, error)
	set   func(t *Interp, self, value Value) error
}

func (*getSet) Type() *Type  { return getSetType }
func (*getSet) Frozen() bool { return true }

// member is one of a class's __slots__.
type member struct {
	name  string
	owner *Type
	field int
}

func (*member) Type() *Type { return memberType }

type property struct {
	vm.Header
	accessors     [3]Value // get, set, delete; None if absent
	doc, name     Value
	docFromGetter bool
}

func (*property) Type() *Type { return PropertyType }

// methodWrapper is a staticmethod or a classmethod.
type methodWrapper struct {
	vm.Header
	Function   Value
	bindsClass bool
	dict       *Dict
}

func (w *methodWrapper) Attributes() **Dict { return &w.dict }

func (w *methodWrapper) Type() *Type {
	if w.bindsClass {
		return ClassMethodType
	}
	return StaticMethodType
}

func init() {
	getSetType.Define(&Slots{Get: readGetSet, Set: writeGetSet, Repr: func(_ *Interp, self Value) (string, error) {
		return fmt.Sprintf("<attribute '%s' of '%s' objects>", Self[getSet](self).name, Self[getSet](self).owner.Name), nil
	}}, func(d *Definition) {
		d.Property("__name__", func(_ *Interp, self Value) (Value, error) { return NewStr(Self[getSet](self).name), nil }, nil)
	})
	memberType.Define(&Slots{Get: readMember, Set: writeMember, Repr: func(_ *Interp, self Value) (string, error) {
		return fmt.Sprintf("<member '%s' of '%s' objects>", Self[member](self).name, Self[member](self).owner.Name), nil
	}}, func(d *Definition) {
		d.Property("__name__", func(_ *Interp, self Value) (Value, error) { return NewStr(Self[member](self).name), nil }, nil)
	})
	PropertyType.Define(&Slots{
		New: func(*Interp, *Type, []Value, []string) (Value, error) {
			return vm.Ref(&property{accessors: [3]Value{None, None, None}, doc: None}), nil
		},
		Init: InitWith("property(fget=, fset=, fdel=, doc=)", initProperty), Get: readProperty, Set: writeProperty,
	}, defineProperty)
	defineMethodWrapper(ClassMethodType)
	defineMethodWrapper(StaticMethodType)
	StaticMethodType.Call = func(t *Interp, self Value, args []Value, keywords []string) (Value, error) {
		return t.Apply(Self[methodWrapper](self).Function, Value{}, args, keywords)
	}
}

func readGetSet(t *Interp, self, instance Value, _ *Type) (Value, error) {
	attribute := Self[getSet](self)
	if !instance.IsBound() {
		return self, nil
	} else if !IsA(instance, attribute.owner) {
		return Value{}, wrongReceiver(attribute.name, attribute.owner, instance)
	}
	value, err := attribute.get(t, instance)
	if err == nil && !value.IsBound() {
		err = t.MissingAttribute(instance, attribute.name)
	}
	return value, err
}

func writeGetSet(t *Interp, self, instance, value Value) error {
	switch attribute := Self[getSet](self); {
	case !IsA(instance, attribute.owner):
		return wrongReceiver(attribute.name, attribute.owner, instance)
	case attribute.set == nil:
		return AttributeError.New("attribute '%s' of '%s' objects is not writable", attribute.name, attribute.owner.Name)
	default:
		return attribute.set(t, instance, value)
	}
}

// place is where an instance keeps the slot.
func (slot *member) place(instance Value) (*Value, error) {
	if !IsA(instance, slot.owner) {
		return nil, wrongReceiver(slot.name, slot.owner, instance)
	}
	if exception, ok := instance.Object().(*Exception); ok {
		return exception.fieldPlace(slot.name), nil
	}
	return &instance.Object().(*vm.Record).Fields[slot.field], nil
}

func readMember(t *Interp, self, instance Value, _ *Type) (Value, error) {
	if !instance.IsBound() {
		return self, nil
	}
	slot := Self[member](self)
	place, err := slot.place(instance)
	if err != nil {
		return Value{}, err
	} else if !place.IsBound() {
		return Value{}, t.MissingAttribute(instance, slot.name)
	}
	return *place, nil
}

func writeMember(_ *Interp, self, instance, value Value) error {
	slot := Self[member](self)
	place, err := slot.place(instance)
	if err != nil {
		return err
	} else if !value.IsBound() && !place.IsBound() {
		return AttributeError.New("%s", slot.name)
	}
	*place = value
	return nil
}

// plainGetter is the Python function that reads an exact property, or nil.
func plainGetter(attribute Value) (getter *vm.Closure) {
	if p, ok := attribute.Object().(*property); ok {
		getter, _ = p.accessors[0].Object().(*vm.Closure)
	}
	return getter
}

func initProperty(t *Interp, self Value, args Args) (err error) {
	p := Self[property](self)
	if plainGetter(self) != nil {
		t.ForgetSites() // they may know the old getter
	}
	for i := range p.accessors {
		p.accessors[i] = OrNone(args.Get(i))
	}
	p.doc = args.Get(3)
	if p.docFromGetter = !args.Given(3) && args.Given(0); p.docFromGetter {
		p.doc, err = t.FindAttr(args[0], "__doc__")
	}
	p.doc = OrNone(p.doc)
	if TypeOf(self) != PropertyType && t.DictOf(self) != nil {
		t.DictOf(self).SetString("__doc__", p.doc)
	}
	return err
}

func (p *property) findName(t *Interp) (Value, error) {
	if p.name.IsBound() || p.accessors[0].IsNone() {
		return p.name, nil
	}
	return t.FindAttr(p.accessors[0], "__name__")
}

func (p *property) access(t *Interp, accessor int, args ...Value) (Value, error) {
	if !p.accessors[accessor].IsNone() {
		return t.Call(p.accessors[accessor], args...)
	}
	subject := "property"
	if name, err := p.findName(t); err == nil && IsA(name, StrType) {
		subject += " '" + Text(name) + "'"
	}
	return Value{}, AttributeError.New("%s of '%s' object has no %s", subject, TypeOf(args[0]).Qualname(), accessorNames[accessor])
}

var accessorNames = [3]string{"getter", "setter", "deleter"}

func readProperty(t *Interp, self, instance Value, _ *Type) (Value, error) {
	if !instance.IsBound() {
		return self, nil
	}
	return Self[property](self).access(t, 0, instance)
}

func writeProperty(t *Interp, self, instance, value Value) error {
	if value.IsBound() {
		return dropResult(Self[property](self).access(t, 1, instance, value))
	}
	return dropResult(Self[property](self).access(t, 2, instance))
}

func defineProperty(d *Definition) {
	for i, field := range []string{"fget", "fset", "fdel"} {
		d.Property(field, func(_ *Interp, self Value) (Value, error) { return Self[property](self).accessors[i], nil }, nil)
		d.Function(accessorNames[i]+"(function, /)", func(t *Interp, self Value, args Args) (Value, error) {
			changed := *Self[property](self)
			if changed.accessors[i] = args[0]; changed.docFromGetter {
				changed.doc = None
			}
			made, err := t.Call(TypeOf(self).Value(), append(changed.accessors[:], changed.doc)...)
			if p, ok := As[property](made); ok {
				p.name = changed.name
			}
			return made, err
		})
	}
	d.Property("__doc__", func(_ *Interp, self Value) (Value, error) { return Self[property](self).doc, nil },
		func(_ *Interp, self, value Value) error { Self[property](self).doc = OrNone(value); return nil })
	d.Property("__name__", func(t *Interp, self Value) (Value, error) { return Self[property](self).findName(t) },
		func(_ *Interp, self, value Value) error { Self[property](self).name = value; return nil })
	d.Function("__set_name__(owner, name, /)", func(_ *Interp, self Value, args Args) (Value, error) {
		Self[property](self).name = args[1]
		return None, nil
	})
	d.Property("__isabstractmethod__", func(t *Interp, self Value) (Value, error) {
		return t.anyAbstract(Self[property](self).accessors[:]...)
	}, nil)
}

func (t *Interp) anyAbstract(functions ...Value) (Value, error) {
	for _, function := range functions {
		flag, err := t.FindAttr(function, "__isabstractmethod__")
		if abstract, err := t.TruthOf(OrNone(flag), err); abstract || err != nil {
			return True, err
		}
	}
	return False, nil
}

func defineMethodWrapper(typ *Type) {
	typ.Define(&Slots{
		New: func(*Interp, *Type, []Value, []string) (Value, error) {
			return vm.Ref(&methodWrapper{Function: None, bindsClass: typ == ClassMethodType}), nil
		},
		Init: InitWith(typ.Name+"(function, /)", initMethodWrapper),
		Get: func(_ *Interp, self, _ Value, owner *Type) (Value, error) {
			wrapper := Self[methodWrapper](self)
			if wrapper.bindsClass {
				return NewMethod(wrapper.Function, owner.Value()), nil
			}
			return wrapper.Function, nil
		},
		Repr: func(t *Interp, self Value) (string, error) {
			inner, err := t.Repr(Self[methodWrapper](self).Function)
			return "<" + typ.Name + "(" + inner + ")>", err
		},
	}, func(d *Definition) {
		d.DictProperty()
		for _, name := range []string{"__func__", "__wrapped__"} {
			d.Property(name, func(_ *Interp, self Value) (Value, error) { return Self[methodWrapper](self).Function, nil }, nil)
		}
		d.Property("__isabstractmethod__", func(t *Interp, self Value) (Value, error) {
			return t.anyAbstract(Self[methodWrapper](self).Function)
		}, nil)
	})
}

func initMethodWrapper(t *Interp, self Value, args Args) error {
	if !Self[methodWrapper](self).Function.IsNone() {
		t.ForgetSites() // they may know the old function
	}
	Self[methodWrapper](self).Function = args[0]
	for _, name := range []string{"__module__", "__name__", "__qualname__", "__doc__", "__annotations__"} {
		value, err := t.FindAttr(args[0], name)
		if err != nil {
			return err
		} else if value.IsBound() {
			t.DictOf(self).SetString(name, value)
		}
	}
	return nil
}
