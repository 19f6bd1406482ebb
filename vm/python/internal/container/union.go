package container

import (
	"slices"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// UnionType is types.UnionType, the type of int | str.
var UnionType = py.NewType("types.UnionType", py.Final, py.ObjectType)

type union struct {
	vm.Header
	members *vm.Tuple
}

func (*union) Type() *py.Type { return UnionType }

func init() {
	py.Union = unite
	UnionType.Define(&py.Slots{
		Binary: uniteOperands, Operators: py.OperatorsOf(py.Or), GetItem: unionGetItem,
		Repr: func(t *py.Interp, self Value) (string, error) {
			return joinTypes(py.Self[union](self).members.Items, " | ", func(member Value) (string, error) {
				if member == py.NoneType.Value() {
					return "None", nil
				}
				return typeRepr(t, member)
			})
		},
		Hash: func(t *py.Interp, self Value) (int64, error) {
			members, err := memberSet(t, self)
			return members.frozenHash(), err
		},
		Compare: compareUnions,
	}, func(d *py.Definition) {
		defineTypeArguments(d, func(self Value) *vm.Tuple { return py.Self[union](self).members })
		ReadOnly(d, "__module__", func(Value) Value { return py.NewStr("types") })
		d.Function("__instancecheck__(object, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return py.BoolResult(t.IsInstance(args[0], vm.Ref(py.Self[union](self).members)))
		})
		d.Function("__subclasscheck__(class, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return py.BoolResult(t.IsSubclass(args[0], vm.Ref(py.Self[union](self).members)))
		})
	})
}

// membersOf is what an operand of | adds to a union, or nil if it cannot be in one.
func membersOf(v Value) []Value {
	if u, ok := v.Object().(*union); ok {
		return u.members.Items
	} else if v.IsNone() {
		return []Value{py.NoneType.Value()}
	} else if py.IsA(v, py.TypeType) || py.IsA(v, GenericAliasType) {
		return []Value{v}
	}
	return nil
}

func unite(t *py.Interp, left, right Value) (Value, error) {
	members, more := slices.Clone(membersOf(left)), membersOf(right)
	if members == nil || more == nil {
		return py.NotImplemented, nil
	}
	for _, member := range more {
		known := slices.Index(members, member)
		if known < 0 && py.IsA(member, GenericAliasType) {
			var err error
			if known, err = findItem(t, &members, member, 0, len(members)); err != nil {
				return Value{}, err
			}
		}
		if known < 0 {
			members = append(members, member)
		}
	}
	if len(members) == 1 {
		return members[0], nil
	}
	return vm.Ref(&union{members: &vm.Tuple{Items: members}}), nil
}

func uniteOperands(t *py.Interp, _ py.Operator, self, other Value, reflected bool) (Value, error) {
	if reflected {
		return unite(t, other, self)
	}
	return unite(t, self, other)
}

func memberSet(t *py.Interp, u Value) (*Set, error) {
	members := new(Set)
	return members, members.Update(t, vm.Ref(py.Self[union](u).members))
}

func compareUnions(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
	if py.TypeOf(other) != UnionType || op > py.Ne {
		return py.NotImplemented, nil
	}
	left, err := memberSet(t, self)
	if err != nil {
		return Value{}, err
	}
	right, err := memberSet(t, other)
	if err != nil {
		return Value{}, err
	}
	return compareSets(t, op, vm.Ref(left), vm.Ref(right))
}

func unionGetItem(t *py.Interp, self, key Value) (Value, error) {
	members, err := substitute(t, self, py.Self[union](self).members, key)
	if err != nil || len(members.Items) == 0 {
		return self, err
	}
	result := members.Items[0]
	for i := 1; err == nil && i < len(members.Items); i++ {
		result, err = t.Binary(py.Or, result, members.Items[i])
	}
	return result, err
}
