package py

import (
	"math/big"
	"slices"
	"strings"
	"sync"

	"notional/vm"
)

// Type is a class. One made by NewType is written in Go, never changes, and is shared by all runs.
type Type struct {
	vm.Header
	Slots
	// Name is the name that error messages use: "collections.deque", but "int" and "Point".
	Name  string
	Flags Flags
	Bases []*Type
	MRO   []*Type

	class *classInfo // nil on a shared type
	// layout is the shared type that makes the Go object inside this type's instances.
	layout *Type
	dict   *Dict
	// found holds attributes looked up along the MRO: all of them on a shared type, else those asked for so far that are not data.
	found       map[string]Value
	once        sync.Once
	definitions []func(*Definition)
	// inheritsSlots is set if the slots are only a copy of the base's.
	inheritsSlots bool
}

// Flags are facts about a type.
type Flags uint8

// The flags.
const (
	// Final types cannot be subclassed.
	Final Flags = 1 << iota
	// Sequence types concatenate and repeat, and say so when + or * fails.
	Sequence
	// MatchesSequence types match sequence patterns.
	MatchesSequence
	// MatchesMapping types match mapping patterns.
	MatchesMapping
	// MatchesSelf types bind the whole subject in a class pattern, as int(n) does.
	MatchesSelf
	// Abstract classes have abstract methods.
	Abstract
	// OwnsGoType promises that no other type's instances have the same Go type, and that
	// its own have no __dict__ or GetAttr. Calls of its methods are then much quicker.
	OwnsGoType
)

// Object is a Go type whose pointers are Python values. It should embed a vm.Header, unless it is vm.Frozen.
type Object interface{ Type() *Type }

// The types that the object model itself must know.
var (
	ObjectType         = NewType("object", 0)
	TypeType           = NewType("type", 0, ObjectType)
	NoneType           = NewType("NoneType", Final, ObjectType)
	NotImplementedType = NewType("NotImplementedType", Final, ObjectType)
	EllipsisType       = NewType("ellipsis", Final, ObjectType)
	IntType            = NewType("int", MatchesSelf, ObjectType)
	BoolType           = NewType("bool", Final|MatchesSelf, IntType)
	FloatType          = NewType("float", MatchesSelf, ObjectType)
	ComplexType        = NewType("complex", 0, ObjectType)
	StrType            = NewType("str", OwnsGoType|Sequence|MatchesSelf, ObjectType)
	BytesType          = NewType("bytes", OwnsGoType|Sequence|MatchesSelf, ObjectType)
	ListType           = NewType("list", OwnsGoType|Sequence|MatchesSelf|MatchesSequence, ObjectType)
	TupleType          = NewType("tuple", OwnsGoType|Sequence|MatchesSelf|MatchesSequence, ObjectType)
	DictType           = NewType("dict", OwnsGoType|MatchesSelf|MatchesMapping, ObjectType)
	SliceType          = NewType("slice", Final, ObjectType)
	RangeIteratorType  = NewType("range_iterator", Final, ObjectType)
	ListIteratorType   = NewType("list_iterator", Final, ObjectType)
	TupleIteratorType  = NewType("tuple_iterator", Final, ObjectType)
	CodeType           = NewType("code", Final, ObjectType)
	TracebackType      = NewType("traceback", Final, ObjectType)
	MappingProxyType   = NewType("mappingproxy", Final|MatchesMapping, ObjectType)
)

// NewType declares a type written in Go, as a package-level variable. Its package's init then calls Define.
func NewType(name string, flags Flags, bases ...*Type) *Type {
	typ := &Type{Name: name, Flags: flags, Bases: bases}
	typ.layout = typ
	typ.MRO, _ = linearize(typ)
	return typ
}

// Define gives a shared type its slots, and a function that adds its other
// attributes when the first is needed. It may be called again to add attributes.
// A slot left nil behaves as object's does, so a subtype starts from a copy of its base's Slots.
func (typ *Type) Define(slots *Slots, attributes func(*Definition)) {
	if slots != nil {
		typ.Slots = *slots
	}
	if attributes != nil {
		typ.definitions = append(typ.definitions, attributes)
	}
}

// Type is the metaclass.
func (typ *Type) Type() *Type {
	if typ.class == nil {
		return TypeType
	}
	return typ.class.meta
}

// Frozen reports whether the type is shared.
func (typ *Type) Frozen() bool { return typ.class == nil }

// Value is the type as a Python value.
func (typ *Type) Value() Value { return vm.Ref(typ) }

// ShortName is __name__.
func (typ *Type) ShortName() string {
	if typ.isMutable() {
		return typ.Name
	}
	return typ.Name[strings.LastIndexByte(typ.Name, '.')+1:]
}

// Qualname is __qualname__.
func (typ *Type) Qualname() string {
	if typ.class != nil {
		return typ.class.qualname
	}
	return typ.ShortName()
}

// ModuleName is __module__, or "builtins" if that is no str.
func (typ *Type) ModuleName() string {
	if typ.class != nil {
		if module, ok := AsString(typ.dict.GetString("__module__")); ok {
			return module
		}
	} else if dot := strings.LastIndexByte(typ.Name, '.'); dot >= 0 {
		return typ.Name[:dot]
	}
	return "builtins"
}

// FullName is the name in the type's repr.
func (typ *Type) FullName() string {
	if module := typ.ModuleName(); module != "builtins" {
		return module + "." + typ.Qualname()
	}
	return typ.Qualname()
}

// Dict is the type's own attributes. Change them only through Interp.SetAttr.
func (typ *Type) Dict() *Dict {
	if typ.class == nil {
		typ.once.Do(typ.build)
	}
	return typ.dict
}

// Lookup finds an attribute along the MRO, without binding it. It is unbound if there is none.
func (typ *Type) Lookup(name string) Value {
	if typ.class == nil {
		typ.once.Do(typ.build)
		return typ.found[name]
	}
	attribute, known := typ.found[name]
	if !known {
		if attribute = lookupAlong(typ.MRO, name); isSpecial(name) || !isData(attribute) {
			typ.found[name] = attribute
		}
	}
	return attribute
}

func isSpecial(name string) bool {
	return strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__")
}

// isData reports whether a class's attribute is no descriptor. Replacing such a value by another makes no cache stale.
func isData(attribute Value) bool {
	typ := TypeOf(attribute)
	return attribute.IsBound() && typ.Get == nil && typ.Set == nil
}

// cell is where a class of the program keeps an attribute that the type has, or nil. It moves only when sites are forgotten.
func (typ *Type) cell(name string) *Value {
	for _, base := range typ.MRO {
		if position := base.Dict().findString(name); position >= 0 && base.class != nil {
			return &base.dict.entries[position].value
		} else if position >= 0 {
			break
		}
	}
	return nil
}

func lookupAlong(types []*Type, name string) Value {
	for _, typ := range types {
		if attribute := typ.Dict().GetString(name); attribute.IsBound() {
			return attribute
		}
	}
	return Value{}
}

// IsSubtype reports whether base is in the MRO. It ignores __subclasscheck__.
func (typ *Type) IsSubtype(base *Type) bool { return typ == base || slices.Contains(typ.MRO, base) }

// IsA reports whether v's type is typ or a subtype. It ignores __instancecheck__.
func IsA(v Value, typ *Type) bool { return TypeOf(v).IsSubtype(typ) }

// TypeName is the name of v's type, for an error message.
func TypeName(v Value) string { return TypeOf(v).Name }

// TypeOf is type(v).
func TypeOf(v Value) *Type {
	switch object := v.Object().(type) {
	case nil:
		switch {
		case v.IsInt():
			return IntType
		case v.IsFloat():
			return FloatType
		case v.IsBool():
			return BoolType
		}
		return NoneType
	case *Str:
		return StrType
	case *vm.Record:
		return object.Shape.Class.(*Type)
	case *vm.List:
		return ListType
	case *vm.Tuple:
		return TupleType
	case *Dict:
		return DictType
	case *vm.Closure:
		return FunctionType
	case *big.Int:
		return IntType
	case *Exception:
		return object.class
	case *Type:
		return object.Type()
	case *Builtin:
		return object.Type()
	case *vm.Method:
		return methodTypeOf(object)
	case *vm.Generator:
		return InfoOf(object.Code).generatorType()
	case *vm.RangeIterator:
		return RangeIteratorType
	case *vm.ListIterator:
		return ListIteratorType
	case *vm.TupleIterator:
		return TupleIteratorType
	case *vm.Code:
		return CodeType
	case Object:
		return object.Type()
	}
	return ObjectType
}

// linearize computes the C3 order. If there is none, it returns the heads that conflict.
func linearize(typ *Type) (order, conflict []*Type) {
	order = []*Type{typ}
	if len(typ.Bases) == 1 {
		return append(order, typ.Bases[0].MRO...), nil
	}
	var lists [][]*Type
	for _, base := range typ.Bases {
		lists = append(lists, base.MRO)
	}
	lists = append(lists, typ.Bases)
	for {
		if lists = slices.DeleteFunc(lists, func(list []*Type) bool { return len(list) == 0 }); len(lists) == 0 {
			return order, nil
		}
		free := slices.IndexFunc(lists, func(list []*Type) bool {
			return !slices.ContainsFunc(lists, func(other []*Type) bool { return slices.Contains(other[1:], list[0]) })
		})
		if free < 0 {
			for _, list := range lists {
				if !slices.Contains(conflict, list[0]) {
					conflict = append(conflict, list[0])
				}
			}
			return nil, conflict
		}
		next := lists[free][0]
		order = append(order, next)
		for i, list := range lists {
			if list[0] == next {
				lists[i] = list[1:]
			}
		}
	}
}
