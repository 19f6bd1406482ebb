package py

import (
	"fmt"
	"slices"

	"notional/vm"
)

// SuperType is super.
var SuperType = NewType("super", 0, ObjectType)

type super struct {
	vm.Header
	after    *Type
	receiver Value // unbound in super(Class)
	class    *Type // whose MRO is followed
}

func (*super) Type() *Type { return SuperType }

func init() {
	SuperType.Define(&Slots{
		New:     func(*Interp, *Type, []Value, []string) (Value, error) { return vm.Ref(&super{after: ObjectType}), nil },
		Init:    InitWith("super(type=, object=, /)", initSuper),
		GetAttr: getSuperAttribute,
		Get: func(t *Interp, self, instance Value, _ *Type) (Value, error) {
			if s := Self[super](self); instance.IsBound() && !s.receiver.IsBound() {
				return t.Call(TypeOf(self).Value(), s.after.Value(), instance)
			}
			return self, nil
		},
		Repr: func(_ *Interp, self Value) (string, error) {
			s := Self[super](self)
			if s.class == nil {
				return fmt.Sprintf("<super: <class '%s'>, NULL>", s.after.Name), nil
			}
			return fmt.Sprintf("<super: <class '%s'>, <%s object>>", s.after.Name, s.class.Name), nil
		},
	}, func(d *Definition) {
		d.Property("__thisclass__", func(_ *Interp, self Value) (Value, error) { return Self[super](self).after.Value(), nil }, nil)
		d.Property("__self__", func(_ *Interp, self Value) (Value, error) { return OrNone(Self[super](self).receiver), nil }, nil)
		d.Property("__self_class__", func(_ *Interp, self Value) (Value, error) {
			if class := Self[super](self).class; class != nil {
				return class.Value(), nil
			}
			return None, nil
		}, nil)
	})
}

func initSuper(t *Interp, self Value, args Args) (err error) {
	after, receiver := args.Get(0), args.Get(1)
	if len(args) == 0 {
		if after, receiver, err = implicitSuperArguments(t.Top); err != nil {
			return err
		}
	}
	s := Self[super](self)
	class, ok := after.Object().(*Type)
	if !ok {
		return TypeError.New("super() argument 1 must be a type, not %s", ArgumentTypeName(after))
	}
	if s.after = class; !receiver.IsBound() || receiver.IsNone() {
		return nil
	}
	s.receiver, s.class = receiver, TypeOf(receiver)
	kind, named := "instance of", s.class
	if receiverClass, ok := receiver.Object().(*Type); ok {
		if kind, named = "type", receiverClass; receiverClass.IsSubtype(class) {
			s.class = receiverClass
		}
	}
	if !s.class.IsSubtype(class) {
		return TypeError.New("super(type, obj): obj (%s %s) is not an instance or subtype of type (%s).", kind, named.Name, class.Name)
	}
	return nil
}

func implicitSuperArguments(f *vm.Frame) (class, receiver Value, err error) {
	if f == nil || f.Code.Positional == 0 {
		return class, receiver, RuntimeError.New("super(): no arguments")
	}
	if receiver = f.Slots[0]; !receiver.IsBound() {
		return class, receiver, RuntimeError.New("super(): arg[0] deleted")
	}
	free := InfoOf(f.Code).Free
	index := 0
	for index < len(free) && free[index].Name != "__class__" {
		index++
	}
	if index == len(free) {
		return class, receiver, RuntimeError.New("super(): __class__ cell not found")
	}
	if class = *f.Cell(&free[index]); !class.IsBound() {
		err = RuntimeError.New("super(): empty __class__ cell")
	}
	return class, receiver, err
}

// inherited finds an attribute in the classes that come after, without binding it.
func (s *super) inherited(name string) Value {
	if s.class == nil || name == "__class__" {
		return Value{}
	}
	rest := s.class.MRO[slices.Index(s.class.MRO, s.after)+1:]
	if len(rest) > 0 && len(rest) == len(rest[0].MRO) {
		return rest[0].Lookup(name)
	}
	return lookupAlong(rest, name)
}

func getSuperAttribute(t *Interp, self Value, name string) (Value, error) {
	s := Self[super](self)
	found, instance := s.inherited(name), s.receiver
	if !found.IsBound() {
		return GenericGetAttr(t, self, name)
	} else if instance == s.class.Value() {
		instance = Value{}
	}
	return joinMethod(t.bindAttribute(found, instance, s.class))
}
