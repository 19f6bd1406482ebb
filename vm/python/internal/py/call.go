package py

import (
	"slices"
	"strings"

	"notional/vm"
)

// Call calls any value from Go.
func (t *Interp) Call(callee Value, args ...Value) (Value, error) {
	if function, ok := callee.Object().(*vm.Closure); ok {
		return t.ReenterPlainly(function, Value{}, args)
	}
	return t.callWithSelf(callee, Value{}, args)
}

// callWithSelf copies args, so that they need not escape from the caller's Go frame.
func (t *Interp) callWithSelf(callee, self Value, args []Value) (result Value, err error) {
	if method, ok := callee.Object().(*vm.Method); ok && !self.IsBound() {
		callee, self = method.Function, method.Self
	}
	if function, ok := callee.Object().(*vm.Closure); ok {
		return t.ReenterPlainly(function, self, args)
	}
	base := len(t.arguments)
	if len(args) == 1 {
		t.arguments = append(t.arguments, args[0]) // without a call of the runtime's copy
	} else {
		t.arguments = append(t.arguments, args...)
	}
	if b, ok := callee.Object().(*Builtin); ok {
		result, err = b.call(t, self, slices.Clip(t.arguments[base:]), nil)
	} else {
		result, err = t.Apply(callee, self, slices.Clip(t.arguments[base:]), nil)
	}
	t.arguments = t.arguments[:base]
	return result, err
}

// Apply is Call in full. Self, unless it is the zero Value, comes before args; the last of args are named by keywords.
func (t *Interp) Apply(callee, self Value, args []Value, keywords []string) (Value, error) {
	switch function := callee.Object().(type) {
	case *vm.Closure:
		return t.Reenter(function, self, args, keywords)
	case *Builtin:
		return function.call(t, self, args, keywords)
	}
	if self.IsBound() {
		args = slices.Concat([]Value{self}, args)
	}
	if err := t.Descend(" while calling a Python object"); err != nil {
		return Value{}, err
	}
	defer t.Ascend()
	if method, ok := callee.Object().(*vm.Method); ok {
		return t.Apply(method.Function, method.Self, args, keywords)
	}
	call := TypeOf(callee).Call
	if call == nil {
		return Value{}, TypeError.New("'%s' object is not callable%s", TypeName(callee), namesakeHint(callee))
	}
	return call(t, callee, args, keywords)
}

// namesakeHint helps with a module that was called in place of its member of the same name, such as datetime.
func namesakeHint(callee Value) string {
	if module, ok := callee.Object().(*Module); ok {
		name := module.Name()
		if member := module.Globals.GetString(name); member.IsBound() && TypeOf(member).Call != nil {
			return ". Did you mean: '" + name + "." + name + "(...)'?"
		}
	}
	return ""
}

func callSelf(t *Interp, self Value, args []Value, keywords []string) (Value, error) {
	return t.Apply(self, Value{}, args, keywords)
}

// Callable is callable(v).
func Callable(v Value) bool { return TypeOf(v).Call != nil }

// CallMethod is object.name(args…).
func (t *Interp) CallMethod(object Value, name string, args ...Value) (Value, error) {
	function, self, err := t.findMethod(object, name)
	if err == nil && !function.IsBound() {
		err = t.MissingAttribute(object, name)
	}
	if err != nil {
		return Value{}, err
	}
	return t.callWithSelf(function, self, args)
}

// TrySpecial calls a method that is looked up on the object's type alone, as
// Python does for special methods. It returns the zero Value if there is none.
func (t *Interp) TrySpecial(object Value, name string, args ...Value) (Value, error) {
	function, self, err := t.findSpecial(object, name)
	if err != nil || !function.IsBound() {
		return Value{}, err
	}
	return t.callWithSelf(function, self, args)
}

// CallSpecial is TrySpecial for a method that must be there.
func (t *Interp) CallSpecial(object Value, name string, args ...Value) (Value, error) {
	result, err := t.TrySpecial(object, name, args...)
	if err == nil && !result.IsBound() {
		err = AttributeError.New("%s", name)
	}
	return result, err
}

// Special is a special method bound to the object, or the zero Value.
func (t *Interp) Special(object Value, name string) (Value, error) {
	return joinMethod(t.findSpecial(object, name))
}

func (t *Interp) findSpecial(object Value, name string) (function, self Value, err error) {
	typ := TypeOf(object)
	return t.bindAttribute(typ.Lookup(name), object, typ)
}

func (t *Interp) applySpecial(object Value, name string, args []Value, keywords []string) (Value, error) {
	function, self, err := t.findSpecial(object, name)
	if err != nil {
		return Value{}, err
	}
	return t.Apply(function, self, args, keywords)
}

// callFromClause is Apply on behalf of the running clause. Where it can, it leaves the program's code to the engine.
func (t *Interp) callFromClause(callee, self Value, args []Value, keywords []string) (Value, error) {
	switch object := callee.Object().(type) {
	case *Type:
		class := object.class
		if self.IsBound() || class != nil && class.meta != TypeType && class.meta.overridesCall() {
			break
		}
		if class == nil && object.Init == nil && object.Slots.New != nil {
			return object.Slots.New(t, object, args, keywords)
		} else if class == nil || class.initializer == nil || class.overridesNew {
			return callType(t, callee, args, keywords)
		}
		instance, err := object.construct(t, object, args, keywords)
		if err != nil {
			return Value{}, err
		}
		return t.TailCallThen(finishInit, class.initializer, instance, args, keywords)
	case *vm.Record:
		if function, ok := TypeOf(callee).Lookup("__call__").Object().(*vm.Closure); ok && !self.IsBound() {
			return t.TailCall(function, callee, args, keywords)
		}
	}
	return t.Apply(callee, self, args, keywords)
}

func (typ *Type) overridesCall() bool { return typ.class != nil && typ.class.overridesCall }

// callType is type.__call__.
func callType(t *Interp, self Value, args []Value, keywords []string) (Value, error) {
	class := Self[Type](self)
	switch {
	case class == TypeType && len(args) == 1 && len(keywords) == 0:
		return TypeOf(args[0]).Value(), nil
	case class.Slots.New == nil:
		return Value{}, TypeError.New("cannot create '%s' instances", class.Name)
	}
	instance, err := class.Slots.New(t, class, args, keywords)
	if err != nil {
		return Value{}, err
	}
	if class.class != nil && !class.class.overridesNew {
		instance = t.Wrap(class, instance)
	}
	if made := TypeOf(instance); made.Init != nil && made.IsSubtype(class) {
		err = made.Init(t, instance, args, keywords)
	}
	return instance, err
}

// IsInstance is isinstance(v, classes).
func (t *Interp) IsInstance(v, classes Value) (bool, error) {
	if class, ok := classes.Object().(*Type); ok && (class.Type() == TypeType || TypeOf(v) == class) {
		return t.isInstanceOf(v, class)
	}
	if tuple, ok := classes.Object().(*vm.Tuple); ok && TypeOf(v).class == nil && !slices.ContainsFunc(tuple.Items, isNoSharedType) {
		return slices.ContainsFunc(tuple.Items, func(class Value) bool { return IsA(v, Self[Type](class)) }), nil
	}
	return t.checkClasses(v, classes, " in __instancecheck__", "isinstance() arg 2 must be a type, a tuple of types, or a union", t.IsInstance)
}

func isNoSharedType(v Value) bool {
	typ, ok := v.Object().(*Type)
	return !ok || typ.class != nil
}

func (t *Interp) isInstanceOf(v Value, class *Type) (bool, error) {
	typ := TypeOf(v)
	if is := typ.IsSubtype(class); is || typ.class == nil {
		return is, nil
	}
	if !typ.class.overridesClass && typ.GetAttr == nil {
		return false, nil
	}
	claimed, err := t.FindAttr(v, "__class__")
	claimedType, ok := claimed.Object().(*Type)
	return ok && claimedType.IsSubtype(class), err
}

// IsSubclass is issubclass(class, classes).
func (t *Interp) IsSubclass(class, classes Value) (bool, error) {
	return t.checkClasses(class, classes, " in __subclasscheck__", "issubclass() arg 2 must be a class, a tuple of classes, or a union", t.IsSubclass)
}

func (t *Interp) checkClasses(v, classes Value, doing, complaint string, check func(v, classes Value) (bool, error)) (bool, error) {
	method := strings.TrimPrefix(doing, " in ")
	if err := t.Descend(doing); err != nil {
		return false, err
	}
	defer t.Ascend()
	if tuple, ok := As[vm.Tuple](classes); ok {
		for _, class := range tuple.Items {
			if is, err := check(v, class); is || err != nil {
				return is, err
			}
		}
		return false, nil
	}
	result, err := t.TrySpecial(classes, method, v)
	if err == nil && !result.IsBound() {
		err = TypeError.New("%s", complaint)
	}
	return t.TruthOf(result, err)
}
