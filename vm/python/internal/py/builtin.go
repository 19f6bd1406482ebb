package py

import (
	"fmt"
	"slices"
	"strings"

	"notional/analysis/python/catalog"
	"notional/vm"
)

// Func is a builtin whose arguments have been checked against its signature.
// Self is the zero Value in a plain function. It must not keep args.
type Func func(t *Interp, self Value, args Args) (Value, error)

// RawFunc is a builtin that reads its own arguments, the last of which are named by keywords. It must not keep args.
type RawFunc func(t *Interp, self Value, args []Value, keywords []string) (Value, error)

// Builtin is a function or method written in Go. Bound to a receiver, it is inside a vm.Method.
type Builtin struct {
	Name   string
	Owner  *Type
	Module string

	kind      builtinKind
	fromSlot  bool // it only calls its Owner's slot
	signature Signature
	function  Func
	raw       RawFunc
}

type builtinKind uint8

const (
	plain builtinKind = iota
	staticMethod
	instanceMethod
	slotMethod
	classMethod
)

// The types of builtins.
var (
	BuiltinType               = NewType("builtin_function_or_method", Final, ObjectType)
	methodDescriptorType      = NewType("method_descriptor", Final, ObjectType)
	wrapperDescriptorType     = NewType("wrapper_descriptor", Final, ObjectType)
	classMethodDescriptorType = NewType("classmethod_descriptor", Final, ObjectType)
	methodWrapperType         = NewType("method-wrapper", Final, ObjectType)
)

// NewBuiltin makes a function that belongs to no type or module. Its Func must hold nothing that changes.
func NewBuiltin(signature string, function Func) Value {
	return vm.Ref((&Definition{dict: new(Dict)}).add(plain, signature, function, nil))
}

// NewRawBuiltin is NewBuiltin for a function that reads its own arguments.
func NewRawBuiltin(name string, function RawFunc) Value {
	return vm.Ref(&Builtin{Name: name, Module: "builtins", raw: function})
}

// Type depends on how the builtin binds.
func (b *Builtin) Type() *Type {
	switch b.kind {
	case instanceMethod:
		return methodDescriptorType
	case slotMethod:
		return wrapperDescriptorType
	case classMethod:
		return classMethodDescriptorType
	}
	return BuiltinType
}

// Frozen is true: builtins never change.
func (*Builtin) Frozen() bool { return true }

func (b *Builtin) bindsInstance() bool { return b.kind == instanceMethod || b.kind == slotMethod }

// Qualname is __qualname__.
func (b *Builtin) Qualname() string {
	if b.Owner == nil {
		return b.Name
	}
	return b.Owner.ShortName() + "." + b.Name
}

func (b *Builtin) call(t *Interp, self Value, args []Value, keywords []string) (Value, error) {
	switch {
	case b.kind <= staticMethod:
		if self.IsBound() {
			self, args = Value{}, slices.Concat([]Value{self}, args)
		}
	case !self.IsBound() && len(args) == len(keywords):
		if b.kind == instanceMethod {
			return Value{}, TypeError.New("unbound method %s() needs an argument", b.Qualname())
		}
		return Value{}, TypeError.New("descriptor '%s' of '%s' object needs an argument", b.Name, b.Owner.Name)
	default:
		if !self.IsBound() {
			self, args = args[0], args[1:]
		}
		if TypeOf(self) != b.Owner {
			if err := b.checkReceiver(self); err != nil {
				return Value{}, err
			}
		}
	}
	if b.raw != nil {
		return b.raw(t, self, args, keywords)
	}
	if len(keywords) == 0 && b.signature.accepts(len(args)) {
		return b.function(t, self, args)
	}
	bound, err := b.signature.Bind(args, keywords)
	if err != nil {
		return Value{}, err
	}
	return b.function(t, self, bound)
}

func (b *Builtin) checkReceiver(self Value) error {
	switch {
	case b.kind == classMethod:
		if class, ok := self.Object().(*Type); ok && class.IsSubtype(b.Owner) {
			return nil
		}
		return TypeError.New("descriptor '%s' requires a subtype of '%s'", b.Name, b.Owner.Name)
	case IsA(self, b.Owner):
		return nil
	case b.kind == slotMethod:
		return TypeError.New("descriptor '%s' requires a '%s' object but received a '%s'", b.Name, b.Owner.Name, TypeName(self))
	}
	return wrongReceiver(b.Name, b.Owner, self)
}

func wrongReceiver(name string, owner *Type, self Value) error {
	return TypeError.New("descriptor '%s' for '%s' objects doesn't apply to a '%s' object", name, owner.Name, TypeName(self))
}

// builtinOf reads a builtin, bound or not.
func builtinOf(v Value) (builtin *Builtin, receiver Value) {
	if method, ok := v.Object().(*vm.Method); ok {
		v, receiver = method.Function, method.Self
	}
	return Self[Builtin](v), receiver
}

func builtinRepr(t *Interp, self Value) (string, error) {
	b, receiver := builtinOf(self)
	switch {
	case receiver.IsBound() && b.kind == slotMethod:
		return fmt.Sprintf("<method-wrapper '%s' of %s object at %#x>", b.Name, TypeName(receiver), t.ID(receiver)), nil
	case receiver.IsBound():
		return fmt.Sprintf("<built-in method %s of %s object at %#x>", b.Name, TypeName(receiver), t.ID(receiver)), nil
	case b.kind == plain:
		return fmt.Sprintf("<built-in function %s>", b.Name), nil
	case b.kind == staticMethod:
		return fmt.Sprintf("<built-in method %s of type object at %#x>", b.Name, t.ID(b.Owner.Value())), nil
	case b.kind == slotMethod:
		return fmt.Sprintf("<slot wrapper '%s' of '%s' objects>", b.Name, b.Owner.Name), nil
	}
	return fmt.Sprintf("<method '%s' of '%s' objects>", b.Name, b.Owner.Name), nil
}

func bindBuiltin(_ *Interp, self, instance Value, owner *Type) (Value, error) {
	b := Self[Builtin](self)
	if b.kind == classMethod {
		instance = owner.Value()
	} else if !instance.IsBound() {
		return self, nil
	}
	return NewMethod(self, instance), b.checkReceiver(instance)
}

func init() {
	callable := Slots{Repr: builtinRepr, Call: callSelf, Compare: compareMethods, Hash: hashMethod}
	descriptor := Slots{Repr: builtinRepr, Call: callSelf, Get: bindBuiltin}
	for _, typ := range []*Type{BuiltinType, methodWrapperType} {
		typ.Define(&callable, defineBuiltinAttributes)
	}
	for _, typ := range []*Type{methodDescriptorType, wrapperDescriptorType, classMethodDescriptorType} {
		typ.Define(&descriptor, defineBuiltinAttributes)
	}
}

func defineBuiltinAttributes(d *Definition) {
	attribute := func(name string, read func(b *Builtin, receiver Value) Value) {
		d.Property(name, func(_ *Interp, self Value) (Value, error) { return read(builtinOf(self)), nil }, nil)
	}
	attribute("__name__", func(b *Builtin, _ Value) Value { return NewStr(b.Name) })
	attribute("__doc__", func(b *Builtin, _ Value) Value {
		owner := strings.TrimPrefix(b.Module, "_")
		if b.Owner != nil {
			owner = strings.TrimPrefix(b.Owner.Name, "_")
		}
		if entry, _ := catalog.Lookup(owner, b.Name); entry.Doc != "" {
			return NewStr(entry.Doc)
		}
		return None
	})
	attribute("__qualname__", func(b *Builtin, _ Value) Value { return NewStr(b.Qualname()) })
	if d.owner == BuiltinType || d.owner == methodWrapperType {
		attribute("__self__", func(_ *Builtin, receiver Value) Value { return OrNone(receiver) })
	}
	if d.owner != BuiltinType {
		attribute("__objclass__", func(b *Builtin, _ Value) Value { return b.Owner.Value() })
		return
	}
	attribute("__module__", func(b *Builtin, _ Value) Value {
		if b.Module == "" {
			return None
		}
		return NewStr(b.Module)
	})
}
