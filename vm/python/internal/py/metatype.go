package py

import (
	"fmt"

	"notional/vm"
)

// MappingProxy is a read-only view of a mapping.
type MappingProxy struct {
	vm.Header
	Mapping Value
}

// Type is mappingproxy.
func (*MappingProxy) Type() *Type { return MappingProxyType }

// Union is `left | right` for types, or NotImplemented. The package that defines types.UnionType sets it at start-up.
var Union func(t *Interp, left, right Value) (Value, error)

// UnionSlot is the Binary slot of anything that can be part of a union.
func UnionSlot(t *Interp, _ Operator, self, other Value, reflected bool) (Value, error) {
	if reflected {
		return Union(t, other, self)
	}
	return Union(t, self, other)
}

func init() {
	TypeType.Define(&Slots{
		New: newClass, Call: callType, GetAttr: getTypeAttribute, SetAttr: setTypeAttribute,
		Binary: UnionSlot, Operators: OperatorsOf(Or),
		Init: func(_ *Interp, _ Value, args []Value, keywords []string) error {
			if given := len(args) - len(keywords); given != 1 && given != 3 {
				return TypeError.New("type.__init__() takes 1 or 3 arguments")
			}
			return nil
		},
		Repr: func(_ *Interp, self Value) (string, error) {
			return fmt.Sprintf("<class '%s'>", Self[Type](self).FullName()), nil
		},
	}, defineTypeAttributes)
	TypeType.Define(nil, defineTypeMethods)
}

func getTypeAttribute(t *Interp, self Value, name string) (Value, error) {
	typ := Self[Type](self)
	fromMeta := typ.Type().Lookup(name)
	if !isDataDescriptor(fromMeta) {
		if own := typ.Lookup(name); own.IsBound() {
			return joinMethod(t.bindAttribute(own, Value{}, typ))
		}
	}
	return joinMethod(t.bindAttribute(fromMeta, self, typ.Type()))
}

func setTypeAttribute(t *Interp, self Value, name string, value Value) error {
	typ := Self[Type](self)
	if !typ.isMutable() {
		return TypeError.New("cannot set '%s' attribute of immutable type '%s'", name, typ.Name)
	}
	fromMeta := typ.Type().Lookup(name)
	if set := TypeOf(fromMeta).Set; set != nil {
		return set(t, fromMeta, self, value)
	}
	if !t.setClassAttribute(typ, name, value) {
		return t.MissingAttribute(self, name)
	}
	return nil
}

// TypeValues lists types as Python values.
func TypeValues(types []*Type) []Value {
	values := make([]Value, len(types))
	for i, typ := range types {
		values[i] = typ.Value()
	}
	return values
}

func defineTypeAttributes(d *Definition) {
	property := func(name string, get func(t *Interp, typ *Type) Value, set func(t *Interp, typ *Type, value Value) error) {
		var setter func(t *Interp, self, value Value) error
		if set != nil {
			setter = func(t *Interp, self, value Value) error {
				if typ := Self[Type](self); typ.class != nil {
					return set(t, typ, value)
				}
				return setTypeAttribute(t, self, name, value)
			}
		}
		d.Property(name, func(t *Interp, self Value) (Value, error) { return get(t, Self[Type](self)), nil }, setter)
	}
	text := func(name string, get func(*Type) string, place func(*Type) *string) {
		property(name, func(_ *Interp, typ *Type) Value { return NewStr(get(typ)) }, func(_ *Interp, typ *Type, value Value) error {
			if !IsA(value, StrType) {
				return TypeError.New("can only assign string to %s.%s, not '%s'", typ.Name, name, TypeName(value))
			}
			*place(typ) = Text(value)
			return nil
		})
	}
	// stored is an attribute that a class keeps in its own dict, and does not inherit.
	stored := func(name string, otherwise func(t *Interp, typ *Type) Value, changed func(t *Interp, typ *Type, value Value) error) {
		property(name, func(t *Interp, typ *Type) Value {
			if own := typ.Dict().GetString(name); own.IsBound() && TypeOf(own) != getSetType {
				return own
			}
			return otherwise(t, typ)
		}, func(t *Interp, typ *Type, value Value) error {
			if !t.setClassAttribute(typ, name, value) {
				return AttributeError.New("%s", name)
			}
			if changed != nil {
				return changed(t, typ, value)
			}
			return nil
		})
	}
	text("__name__", (*Type).ShortName, func(typ *Type) *string { return &typ.Name })
	text("__qualname__", (*Type).Qualname, func(typ *Type) *string { return &typ.class.qualname })
	stored("__module__", func(_ *Interp, typ *Type) Value { return NewStr(typ.ModuleName()) }, nil)
	stored("__doc__", func(*Interp, *Type) Value { return None }, nil)
	stored("__type_params__", func(t *Interp, _ *Type) Value { return t.NewTuple() }, nil)
	stored("__annotations__", func(t *Interp, typ *Type) (annotations Value) {
		if typ.class != nil {
			annotations = vm.Ref(t.NewDict())
			t.setClassAttribute(typ, "__annotations__", annotations)
		}
		return annotations
	}, nil)
	stored("__abstractmethods__", func(*Interp, *Type) Value { return Value{} }, func(t *Interp, typ *Type, value Value) error {
		abstract, err := t.Truth(OrNone(value))
		if typ.Flags &^= Abstract; abstract {
			typ.Flags |= Abstract
		}
		return err
	})
	property("__mro__", func(t *Interp, typ *Type) Value { return t.NewTuple(TypeValues(typ.MRO)...) }, nil)
	property("__bases__", func(t *Interp, typ *Type) Value { return t.NewTuple(TypeValues(typ.Bases)...) },
		func(*Interp, *Type, Value) error { return Unsupported("assignment to __bases__") })
	property("__base__", func(_ *Interp, typ *Type) Value {
		for _, base := range typ.Bases {
			if base.layout == typ.layout || typ.class == nil {
				return base.Value()
			}
		}
		return None
	}, nil)
	property("__dict__", func(_ *Interp, typ *Type) Value { return vm.Ref(&MappingProxy{Mapping: vm.Ref(typ.Dict())}) }, nil)
}

func defineTypeMethods(d *Definition) {
	d.Unary("mro", func(t *Interp, self Value) (Value, error) { return t.NewList(TypeValues(Self[Type](self).MRO)), nil })
	d.Unary("__subclasses__", func(t *Interp, self Value) (Value, error) {
		return t.NewList(TypeValues(append(builtinSubclasses(Self[Type](self)), t.Subclasses(Self[Type](self))...))), nil
	})
	d.Unary("__dir__", func(t *Interp, self Value) (Value, error) { return t.attributeNames(Value{}, Self[Type](self)), nil })
	d.RawClassMethod("__prepare__", func(t *Interp, _ Value, _ []Value, _ []string) (Value, error) { return vm.Ref(t.NewDict()), nil })
	d.Function("__instancecheck__(instance, /)", func(t *Interp, self Value, args Args) (Value, error) {
		return BoolResult(t.isInstanceOf(args[0], Self[Type](self)))
	})
	d.Function("__subclasscheck__(subclass, /)", func(_ *Interp, self Value, args Args) (Value, error) {
		subclass, ok := args[0].Object().(*Type)
		if !ok {
			return Value{}, TypeError.New("issubclass() arg 1 must be a class")
		}
		return vm.Bool(subclass.IsSubtype(Self[Type](self))), nil
	})
}
