package py

import (
	"strings"

	"notional/vm"
)

// Definition collects the attributes of a shared type, or of a module written in Go.
type Definition struct {
	owner  *Type
	module string
	home   *Module
	dict   *Dict
}

// Constant adds any value. On a shared type it must never change.
func (d *Definition) Constant(name string, value Value) { d.dict.SetString(name, value) }

// Dict holds what has been defined.
func (d *Definition) Dict() *Dict { return d.dict }

// Alias gives an attribute that has been added a second name.
func (d *Definition) Alias(name, original string) { d.Constant(name, d.dict.GetString(original)) }

// Type adds a type to a module under its own name.
func (d *Definition) Type(typ *Type) { d.Constant(typ.ShortName(), typ.Value()) }

// Function adds a method to a type, or a function to a module.
// See Signature for how a signature is written; a RawFunc needs only the name.
func (d *Definition) Function(signature string, function Func) {
	d.add(plain, signature, function, nil)
}

// RawFunction is Function for one that reads its own arguments.
func (d *Definition) RawFunction(name string, function RawFunc) { d.add(plain, name, nil, function) }

// ClassMethod adds a method whose self is the class.
func (d *Definition) ClassMethod(signature string, function Func) {
	d.add(classMethod, signature, function, nil)
}

// RawClassMethod is ClassMethod for one that reads its own arguments.
func (d *Definition) RawClassMethod(name string, function RawFunc) {
	d.add(classMethod, name, nil, function)
}

// StaticMethod adds a function without self to a type.
func (d *Definition) StaticMethod(signature string, function Func) {
	d.add(staticMethod, signature, function, nil)
}

// Unary adds a method without arguments, such as "__neg__" or "clear".
func (d *Definition) Unary(name string, method func(t *Interp, self Value) (Value, error)) {
	d.Function(name+"()", func(t *Interp, self Value, _ Args) (Value, error) { return method(t, self) })
}

// Property adds a computed attribute. Get returns the zero Value if it is absent.
// Set is nil if it is read-only, and gets the zero Value for a deletion.
func (d *Definition) Property(name string, get func(t *Interp, self Value) (Value, error), set func(t *Interp, self, value Value) error) {
	d.Constant(name, vm.Ref(&getSet{name: name, owner: d.owner, get: get, set: set}))
}

func (d *Definition) add(kind builtinKind, signature string, function Func, raw RawFunc) *Builtin {
	name, _, _ := strings.Cut(signature, "(")
	if kind == plain && d.owner != nil {
		kind = instanceMethod
		if slotMethods[name] {
			kind = slotMethod
		}
	}
	builtin := &Builtin{Name: name, Owner: d.owner, Module: d.module, kind: kind, function: function, raw: raw}
	builtin.signature.text, builtin.signature.builtin = signature, builtin
	d.Constant(name, vm.Ref(builtin))
	return builtin
}

// slotMethods are those that CPython shows as slot wrappers, and whose argument errors it words apart.
var slotMethods = map[string]bool{
	"__neg__": true, "__pos__": true, "__abs__": true, "__invert__": true,
	"__int__": true, "__float__": true, "__index__": true, "__await__": true,
}

func (typ *Type) build() {
	typ.dict = new(Dict)
	definition := &Definition{owner: typ, dict: typ.dict}
	definition.Constant("__doc__", None)
	if !typ.inheritsSlots {
		definition.addSlotMethods()
	}
	for _, define := range typ.definitions {
		define(definition)
	}
	typ.found = map[string]Value{}
	for i := len(typ.MRO) - 1; i >= 0; i-- {
		dict := typ.dict
		if i > 0 {
			dict = typ.MRO[i].Dict()
		}
		for name, attribute := range dict.All() {
			typ.found[Text(name)] = attribute
		}
	}
}
