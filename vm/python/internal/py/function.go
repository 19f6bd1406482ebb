package py

import (
	"fmt"
	"slices"

	"notional/vm"
)

// The types of functions and their parts.
var (
	FunctionType = NewType("function", Final, ObjectType)
	MethodType   = NewType("method", Final, ObjectType)
	CellType     = NewType("cell", Final, ObjectType)
)

// CodeInfo is what Python adds to a vm.Code.
type CodeInfo struct {
	Qualname                    string
	Doc                         Value // None if there is none
	PositionalOnly, KeywordOnly int
	VarArgs, VarKeywords        bool
	Coroutine, AsyncGenerator   bool
	// Free locates the variables of enclosing functions that it, or anything in it, uses, in order of name.
	Free []vm.Operand
}

// InfoOf reads a code's CodeInfo.
func InfoOf(code *vm.Code) *CodeInfo { return code.Extra.(*CodeInfo) }

// functionDetails is made when a function first differs from its code.
type functionDetails struct {
	name, qualname, doc, module Value
	annotations, typeParams     Value
	keywordDefaults, dict       *Dict
}

func detailsOf(function *vm.Closure) *functionDetails {
	details, ok := function.Extra.(*functionDetails)
	if !ok {
		code := function.Code
		details = &functionDetails{
			name: NewStr(code.Name), qualname: NewStr(InfoOf(code).Qualname),
			doc: InfoOf(code).Doc, module: OrNone(code.Globals.Get("__name__")),
		}
		function.Extra = details
	}
	return details
}

// Qualname is a function's __qualname__.
func Qualname(function *vm.Closure) string {
	if details, ok := function.Extra.(*functionDetails); ok {
		return Text(details.qualname)
	}
	return InfoOf(function.Code).Qualname
}

// Cell is one variable of an environment, as __closure__ shows it.
type Cell struct {
	vm.Header
	Env  *vm.Env
	Slot int32
}

// Type is cell.
func (*Cell) Type() *Type { return CellType }

// Place is where the variable lives.
func (c *Cell) Place() *Value { return &c.Env.Slots[c.Slot] }

// NewMethod binds a function to a receiver.
func NewMethod(function, self Value) Value { return vm.Ref(&vm.Method{Self: self, Function: function}) }

func methodTypeOf(method *vm.Method) *Type {
	switch builtin, ok := method.Function.Object().(*Builtin); {
	case !ok || builtin.kind <= staticMethod:
		return MethodType
	case builtin.kind == slotMethod:
		return methodWrapperType
	}
	return BuiltinType
}

func init() {
	FunctionType.Define(&Slots{
		Call: callSelf, Get: BindFunction,
		Repr: func(t *Interp, self Value) (string, error) {
			return fmt.Sprintf("<function %s at %#x>", Qualname(Self[vm.Closure](self)), t.ID(self)), nil
		},
	}, defineFunction)
	MethodType.Define(&Slots{
		New: NewWith("method(function, instance, /)", func(_ *Interp, _ *Type, args Args) (Value, error) {
			if !Callable(args[0]) {
				return Value{}, TypeError.New("first argument must be callable")
			} else if args[1].IsNone() {
				return Value{}, TypeError.New("instance must not be None")
			}
			return NewMethod(args[0], args[1]), nil
		}),
		Call: callSelf, Repr: methodRepr, Compare: compareMethods, Hash: hashMethod,
		GetAttr: func(t *Interp, self Value, name string) (Value, error) {
			if name != "__doc__" && MethodType.Lookup(name).IsBound() {
				return GenericGetAttr(t, self, name)
			}
			return t.GetAttr(Self[vm.Method](self).Function, name)
		},
	}, func(d *Definition) {
		d.Unary("__dir__", func(t *Interp, self Value) (Value, error) {
			return t.attributeNames(Self[vm.Method](self).Function, MethodType), nil
		})
		d.Property("__self__", func(_ *Interp, self Value) (Value, error) { return Self[vm.Method](self).Self, nil }, nil)
		d.Property("__func__", func(_ *Interp, self Value) (Value, error) { return Self[vm.Method](self).Function, nil }, nil)
	})
	CellType.Define(&Slots{Repr: cellRepr}, func(d *Definition) {
		d.Property("cell_contents", func(_ *Interp, self Value) (Value, error) {
			if contents := *Self[Cell](self).Place(); contents.IsBound() {
				return contents, nil
			}
			return Value{}, ValueError.New("Cell is empty")
		}, func(_ *Interp, self, value Value) error { *Self[Cell](self).Place() = value; return nil })
	})
}

// BindFunction is the Get slot of anything that becomes a method as a function does.
func BindFunction(_ *Interp, self, instance Value, _ *Type) (Value, error) {
	if !instance.IsBound() {
		return self, nil
	}
	return NewMethod(self, instance), nil
}

func cellRepr(t *Interp, self Value) (string, error) {
	contents := *Self[Cell](self).Place()
	if !contents.IsBound() {
		return fmt.Sprintf("<cell at %#x: empty>", t.ID(self)), nil
	}
	return fmt.Sprintf("<cell at %#x: %s object at %#x>", t.ID(self), TypeName(contents), t.ID(contents)), nil
}

func methodRepr(t *Interp, self Value) (string, error) {
	method := Self[vm.Method](self)
	qualname, err := t.FindAttr(method.Function, "__qualname__")
	if err != nil {
		return "", err
	}
	name, ok := AsString(qualname)
	if !ok {
		name = "?"
	}
	receiver, err := t.Repr(method.Self)
	return "<bound method " + name + " of " + receiver + ">", err
}

func compareMethods(_ *Interp, op Comparison, self, other Value) (Value, error) {
	a, aBound := self.Object().(*vm.Method)
	b, bBound := other.Object().(*vm.Method)
	if op > Ne || !aBound || !bBound {
		return NotImplemented, nil
	}
	return vm.Bool((a.Function == b.Function && Is(a.Self, b.Self)) == (op == Eq)), nil
}

func hashMethod(t *Interp, self Value) (int64, error) {
	if method, ok := self.Object().(*vm.Method); ok {
		return (t.ID(method.Self.Stamped(0))*31 + t.ID(method.Function)) >> 4, nil
	}
	return IdentityHash(t, self)
}

func defineFunction(d *Definition) {
	// property defines an attribute that only takes values of one type, if that is not nil, or else None if optional.
	property := func(name string, wanted *Type, optional bool, get func(*Interp, *vm.Closure) Value, set func(*vm.Closure, Value)) {
		setter := func(_ *Interp, self, value Value) error {
			if value = OrNone(value); wanted != nil && !IsA(value, wanted) && (!optional || !value.IsNone()) {
				if wanted == StrType {
					return TypeError.New("%s must be set to a string object", name)
				}
				return TypeError.New("%s must be set to a %s object", name, wanted.Name)
			}
			set(Self[vm.Closure](self), value)
			return nil
		}
		if set == nil {
			setter = nil
		}
		d.Property(name, func(t *Interp, self Value) (Value, error) { return get(t, Self[vm.Closure](self)), nil }, setter)
	}
	detail := func(name string, wanted *Type, place func(*functionDetails) *Value) {
		property(name, wanted, wanted == DictType, func(t *Interp, function *vm.Closure) Value {
			value := place(detailsOf(function))
			if unset := OrNone(*value).IsNone(); unset && wanted == DictType {
				*value = vm.Ref(t.NewDict())
			} else if unset && wanted == TupleType {
				*value = t.NewTuple()
			}
			return *value
		}, func(function *vm.Closure, value Value) { *place(detailsOf(function)) = value })
	}
	detail("__name__", StrType, func(details *functionDetails) *Value { return &details.name })
	detail("__qualname__", StrType, func(details *functionDetails) *Value { return &details.qualname })
	detail("__doc__", nil, func(details *functionDetails) *Value { return &details.doc })
	detail("__module__", nil, func(details *functionDetails) *Value { return &details.module })
	detail("__annotations__", DictType, func(details *functionDetails) *Value { return &details.annotations })
	detail("__type_params__", TupleType, func(details *functionDetails) *Value { return &details.typeParams })
	property("__defaults__", TupleType, true, func(t *Interp, function *vm.Closure) Value {
		if len(function.Defaults) == 0 {
			return None
		}
		return t.NewTuple(function.Defaults...)
	}, func(function *vm.Closure, value Value) {
		items, _ := ItemsOf(value)
		function.Defaults = slices.Clone(items)
	})
	property("__kwdefaults__", DictType, true, func(_ *Interp, function *vm.Closure) Value {
		if defaults := detailsOf(function).keywordDefaults; defaults != nil {
			return vm.Ref(defaults)
		}
		return None
	}, func(function *vm.Closure, value Value) { detailsOf(function).keywordDefaults, _ = AsDict(value) })
	property("__code__", nil, false, func(_ *Interp, function *vm.Closure) Value { return vm.Ref(function.Code) }, nil)
	property("__globals__", nil, false, func(_ *Interp, function *vm.Closure) Value { return vm.Ref(GlobalsOf(function.Code)) }, nil)
	property("__builtins__", nil, false, func(t *Interp, _ *vm.Closure) Value { return vm.Ref(t.Builtins.Globals) }, nil)
	property("__closure__", nil, false, closureCells, nil)
	d.DictProperty()
}

func closureCells(t *Interp, function *vm.Closure) Value {
	var cells []Value
	for _, variable := range InfoOf(function.Code).Free {
		cells = append(cells, vm.Ref(cellOf(function, variable)))
	}
	if cells == nil {
		return None
	}
	return t.NewTuple(cells...)
}

func cellOf(function *vm.Closure, variable vm.Operand) *Cell {
	env := function.Env
	for range variable.Depth {
		env = env.Parent
	}
	return &Cell{Env: env, Slot: variable.Index}
}
