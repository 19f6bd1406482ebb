package object

import (
	"unsafe"

	"notional/analysis/aring/check"
	"notional/vm"
)

// A type is passed to a magic function as a constant.
func typeIn(v vm.Value) *check.Type { return v.Object().(*check.Type) }

// The magic functions of expressions.
var (
	Negate = &vm.Magic{Name: "negate", Format: "-{0}", Apply: func(_ *vm.Machine, a, _, _ vm.Value) (vm.Value, error) {
		if a.IsInt() {
			return Integer(-a.Int(), kindOf(a)), nil
		}
		return Real(-a.Float(), kindOf(a)), nil
	}}
	Not = &vm.Magic{Name: "not", Format: "!{0}", Primitive: vm.Not, Apply: func(_ *vm.Machine, a, _, _ vm.Value) (vm.Value, error) {
		return vm.Bool(a == vm.False), nil
	}}
	Length = &vm.Magic{Name: "length", Format: "#{0}", Apply: func(m *vm.Machine, a, _, _ vm.Value) (vm.Value, error) {
		length, err := lengthOf(m, a)
		return vm.Int(length), err
	}}
	Cast = &vm.Magic{Name: "cast", Format: "({1}){0}", Apply: cast}
	// Test is how a catch and a pattern ask for a type. Null has none.
	Test = &vm.Magic{Name: "is", Format: "{0} is {1}", Apply: func(_ *vm.Machine, v, t, _ vm.Value) (vm.Value, error) {
		return vm.Bool(!v.IsNone() && Is(v, typeIn(t))), nil
	}}
	Part = &vm.Magic{Name: "part", Format: "{0}._{1}", Apply: func(m *vm.Machine, v, number, _ vm.Value) (vm.Value, error) {
		if tuple, ok := v.Object().(*vm.Tuple); ok && number.Int() <= int64(len(tuple.Items)) {
			return tuple.Items[number.Int()-1], nil
		}
		return vm.Value{}, unusable(m, v, "has no such part")
	}}
	Element    = &vm.Magic{Name: "element", Format: "{0}[{1}]", Apply: element}
	SetElement = &vm.Magic{Name: "setElement", Format: "{0}[{1}] ← {2}", Apply: setElement}
	SetField   = &vm.Magic{Name: "setField", Format: "{0}.{.} ← {1}", Primitive: vm.SetField, Apply: setField}
	// Receiver refuses null before a call that is not virtual. The clause's Site names the method.
	Receiver = &vm.Magic{Name: "receiver", Format: "notNull({0})", Apply: func(m *vm.Machine, v, _, _ vm.Value) (vm.Value, error) {
		if v.IsNone() {
			return v, unusable(m, v, "has no member '"+m.Top.Clause().Site.Name+"'")
		}
		return v, nil
	}}
	// Blank gives a type's zero.
	Blank = &vm.Magic{Name: "zero", Apply: func(m *vm.Machine, t, _, _ vm.Value) (vm.Value, error) { return Zero(m, typeIn(t)), nil }}
	// Allocate makes an object whose fields are zero.
	Allocate = &vm.Magic{Name: "allocate", Format: "new {0}", Apply: func(m *vm.Machine, t, _, _ vm.Value) (vm.Value, error) {
		return vm.Ref(runtimeOf(m).newObject(typeIn(t).Class)), nil
	}}
	// NewArray takes an array type and the sizes of its first dimensions.
	NewArray = &vm.Magic{Name: "newArray", Format: "new {0}({*})", ApplyAll: func(m *vm.Machine, args []vm.Value) (vm.Value, error) {
		return newArray(m, typeIn(args[0]), args[1:])
	}}
	NoMatch = &vm.Magic{Name: "noMatch", Apply: func(m *vm.Machine, v, _, _ vm.Value) (vm.Value, error) {
		const width = 80
		return vm.Value{}, fault(m, check.MatchError, "no case matches %s", Summary(v, width))
	}}
)

func lengthOf(m *vm.Machine, v vm.Value) (int, error) {
	switch object := v.Object().(type) {
	case *Array:
		return len(object.Items), nil
	case *String:
		return object.length(), nil
	}
	return 0, unusable(m, v, "has no length and no elements")
}

func checkIndex(m *vm.Machine, v, index vm.Value) error {
	length, err := lengthOf(m, v)
	if err == nil && uint64(index.Int()) >= uint64(length) {
		return fault(m, check.IndexOutOfRange, "index %s is outside this %s, whose length is %d", ScalarText(index), TypeName(v), length)
	}
	return err
}

func element(m *vm.Machine, v, index, _ vm.Value) (vm.Value, error) {
	if array, ok := v.Object().(*Array); ok && uint64(index.Int()) < uint64(len(array.Items)) {
		return array.Items[index.Int()], nil
	}
	if err := checkIndex(m, v, index); err != nil {
		return vm.Value{}, err
	}
	text := v.Object().(*String)
	if text.runes != nil {
		return Integer(int64(text.runes[index.Int()]), check.Char), nil
	}
	return Integer(int64(text.Text[index.Int()]), check.Char), nil
}

func setElement(m *vm.Machine, v, index, value vm.Value) (vm.Value, error) {
	if array, ok := v.Object().(*Array); ok && uint64(index.Int()) < uint64(len(array.Items)) {
		array.Items[index.Int()] = value
		return value, nil
	}
	return value, checkIndex(m, v, index)
}

func setField(m *vm.Machine, v, value, _ vm.Value) (vm.Value, error) {
	site := m.Top.Clause().Site
	if record, ok := v.Object().(*vm.Record); ok {
		if index := runtimeOf(m).fieldAt(record, site); index >= 0 {
			record.Fields[index] = value
			return value, nil
		}
	}
	return value, unusable(m, v, "has no member '"+site.Name+"'")
}

func cast(m *vm.Machine, v, target, _ vm.Value) (vm.Value, error) {
	to := typeIn(target)
	member, isMember := v.Object().(*check.Symbol)
	switch {
	case isScalar(v) && to.Kind <= check.Double:
		return Convert(v, to.Kind), nil
	case isMember && to.Kind.IsInteger():
		return Integer(int64(member.Index), to.Kind), nil
	case v.IsInt() && to.Kind == check.Enum:
		if uint64(v.Int()) < uint64(len(to.Class.Members)) {
			return vm.Ref(to.Class.Members[v.Int()]), nil
		}
		return v, fault(m, check.InvalidCast, "%s has no member number %s", to, ScalarText(v))
	case Is(v, to):
		return v, nil
	}
	return v, fault(m, check.InvalidCast, "a value of type %s cannot be cast to %s", TypeName(v), to)
}

func newArray(m *vm.Machine, t *check.Type, sizes []vm.Value) (vm.Value, error) {
	const beyondAnyLimit = 1 << 50
	cells := 1.0
	for _, size := range sizes {
		if realOf(size) < 0 {
			return vm.Value{}, fault(m, check.IndexOutOfRange, "an array cannot have the size %s", ScalarText(size))
		}
		cells *= realOf(size)
		if err := m.Reserve(int64(min(cells*float64(unsafe.Sizeof(size)), beyondAnyLimit))); err != nil {
			return vm.Value{}, err
		}
	}
	array := &Array{Header: m.NewHeader(), Type: t, Items: make([]vm.Value, sizes[0].Int())}
	if len(sizes) == 1 {
		zero := Zero(m, t.Parts[0])
		for i := range array.Items {
			array.Items[i] = zero
		}
		return vm.Ref(array), nil
	}
	for i := range array.Items {
		err := m.Poll()
		if err == nil {
			array.Items[i], err = newArray(m, t.Parts[0], sizes[1:])
		}
		if err != nil {
			return vm.Value{}, err
		}
	}
	return vm.Ref(array), nil
}
