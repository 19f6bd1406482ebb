package py

import (
	"slices"

	"notional/vm"
)

// An instance of a class is a vm.Record. Its first fields are fixed by the class: the
// wrapped Go object if it derives from a builtin type, then its __slots__. Its
// attributes follow, until something needs a real __dict__, which then takes their place.
// Classes and exceptions are not records; they carry their own class.

// The names of fields that are no attributes. A slot's is hiddenPrefix and its name.
const (
	hiddenPrefix = "\x00"
	wrappedField = hiddenPrefix + "<value>"
	dictField    = hiddenPrefix + "<dict>"
	mostFields   = 64
)

// AttributeHolder is a Go object with a __dict__.
type AttributeHolder interface {
	// Attributes is where the __dict__ is kept. It holds nil until one is needed.
	Attributes() **Dict
}

// Unwrap is the builtin value inside an instance of a subclass of a builtin type, and otherwise v.
func Unwrap(v Value) Value {
	if record, ok := v.Object().(*vm.Record); ok && record.Shape.Class.(*Type).layout != ObjectType {
		return record.Fields[0]
	}
	return v
}

// As reads a value as a Go object, looking inside an instance of a subclass.
func As[T any](v Value) (*T, bool) {
	if object, ok := v.Object().(*T); ok {
		return object, true
	}
	object, ok := Unwrap(v).Object().(*T)
	return object, ok
}

// Self is As for the receiver of a method or slot, whose type has been checked.
func Self[T any](self Value) *T {
	object, _ := As[T](self)
	return object
}

// Wrap makes an instance of class out of a value of the builtin type that it
// derives from. A value that already has that class, or any class of the program, stays as it is.
func (t *Interp) Wrap(class *Type, value Value) Value {
	if class.class == nil || TypeOf(value).class != nil {
		return value
	}
	record := t.newInstance(class.class)
	record.Fields[0] = value
	return vm.Ref(record)
}

func (t *Interp) newInstance(class *classInfo) *vm.Record {
	record := t.NewRecord(class.shape, class.fields)
	if class.hasFinalizer {
		t.mortals.waiting = append(t.mortals.waiting, record)
	}
	return record
}

// fieldFor is the field that alone decides an attribute of records of this shape, or -1.
func (typ *Type) fieldFor(record *vm.Record, name string, inherited Value) int {
	if slot, ok := inherited.Object().(*member); ok && typ.IsSubtype(slot.owner) {
		return slot.field
	}
	if TypeOf(inherited).Set != nil {
		return -1
	}
	return slices.Index(record.Shape.Names, name)
}

// setField stores an attribute in a field, if the record can keep it there.
func (typ *Type) setField(record *vm.Record, name string, value Value) bool {
	class := typ.class
	if field := slices.Index(record.Shape.Names, name); field >= 0 {
		record.Fields[field] = value
		return true
	}
	if !class.hasDict || record.Shape == class.dictShape || len(record.Fields) >= mostFields {
		return false
	}
	if _, holds := Unwrap(vm.Ref(record)).Object().(AttributeHolder); holds {
		return false
	}
	record.Shape, record.Fields = record.Shape.With(name), append(record.Fields, value)
	class.fields = max(class.fields, min(len(record.Fields), mostFields/4))
	return true
}

// deleteField removes an attribute that a record keeps in a field, and reports whether there was one.
func (typ *Type) deleteField(record *vm.Record, name string) bool {
	field := slices.Index(record.Shape.Names, name)
	if field < len(typ.class.shape.Names) || name == dictField {
		return false
	}
	shape := typ.class.shape
	for _, kept := range record.Shape.Names[len(shape.Names):] {
		if kept != name {
			shape = shape.With(kept)
		}
	}
	record.Shape, record.Fields = shape, slices.Delete(record.Fields, field, field+1)
	return true
}

// PlainTuple reads a tuple, or an instance of a subclass that iterates as one does.
func PlainTuple(v Value) (*vm.Tuple, bool) {
	tuple, ok := As[vm.Tuple](v)
	return tuple, ok && (TypeOf(v).class == nil || !TypeOf(v).class.overridesIter)
}

func ownAttribute(object Value, name string) Value {
	if record, ok := object.Object().(*vm.Record); ok {
		if field := slices.Index(record.Shape.Names, name); field >= 0 {
			return record.Fields[field]
		}
	}
	if dict := existingDict(object); dict != nil {
		return dict.GetString(name)
	}
	return Value{}
}

func existingDict(object Value) *Dict {
	if record, ok := object.Object().(*vm.Record); ok && record.Shape == TypeOf(object).class.dictShape {
		return Self[Dict](record.Fields[len(record.Fields)-1])
	}
	switch holder := Unwrap(object).Object().(type) {
	case *vm.Closure:
		if details, ok := holder.Extra.(*functionDetails); ok {
			return details.dict
		}
	case *Exception:
		return holder.dict
	case AttributeHolder:
		return *holder.Attributes()
	}
	return nil
}

// DictOf is an object's __dict__, or nil if it can have none. Instances are slower once it has been asked for.
func (t *Interp) DictOf(object Value) *Dict {
	if dict := existingDict(object); dict != nil {
		return dict
	}
	dict := t.NewDictFor(1)
	if record, ok := object.Object().(*vm.Record); ok {
		for field := len(TypeOf(object).class.shape.Names); field < len(record.Fields); field++ {
			dict.SetString(record.Shape.Names[field], record.Fields[field])
		}
	}
	if !replaceDict(object, dict) {
		return nil
	}
	return dict
}

func replaceDict(object Value, dict *Dict) bool {
	switch holder := Unwrap(object).Object().(type) {
	case AttributeHolder:
		*holder.Attributes() = dict
		return true
	case *vm.Closure:
		detailsOf(holder).dict = dict
		return true
	}
	record, ok := object.Object().(*vm.Record)
	class := TypeOf(object).class
	if !ok || !class.hasDict {
		return false
	}
	record.Shape, record.Fields = class.dictShape, append(record.Fields[:len(class.shape.Names)], vm.Ref(dict))
	return true
}

// EachAttribute visits an object's own attributes, __slots__ first, without changing anything or running any code.
func EachAttribute(object Value, visit func(name string, value Value)) {
	if record, ok := object.Object().(*vm.Record); ok {
		for field, name := range record.Shape.Names {
			if name != wrappedField && name != dictField && record.Fields[field].IsBound() {
				if name != "" && name[:1] == hiddenPrefix {
					name = name[1:]
				}
				visit(name, record.Fields[field])
			}
		}
	}
	if dict := existingDict(object); dict != nil {
		for key, value := range dict.All() {
			if name, ok := AsString(key); ok {
				visit(name, value)
			}
		}
	}
}

// DictProperty adds __dict__ to a type whose Go object is an AttributeHolder.
func (d *Definition) DictProperty() {
	d.Property("__dict__", func(t *Interp, self Value) (Value, error) {
		return vm.Ref(t.DictOf(self)), nil
	}, func(t *Interp, self, value Value) error {
		dict, ok := AsDict(value)
		if !value.IsBound() {
			dict = t.NewDict()
		} else if !ok {
			return TypeError.New("__dict__ must be set to a dictionary, not a '%s'", TypeName(value))
		}
		replaceDict(self, dict)
		return nil
	})
}

func setClass(t *Interp, self, value Value) error {
	class, ok := value.Object().(*Type)
	old := TypeOf(self)
	switch {
	case !value.IsBound():
		return TypeError.New("can't delete __class__ attribute")
	case !ok:
		return TypeError.New("__class__ must be set to a class, not '%s' object", TypeName(value))
	case class.class == nil || old.class == nil:
		return TypeError.New("__class__ assignment only supported for mutable types or ModuleType subclasses")
	case class.layout != old.layout || class.class.hasDict != old.class.hasDict || !slices.Equal(class.class.shape.Names, old.class.shape.Names):
		return TypeError.New("__class__ assignment: '%s' object layout differs from '%s'", class.Name, old.Name)
	}
	if class.Get != nil || class.Set != nil || old.Get != nil || old.Set != nil {
		t.ForgetSites() // it may be a class's attribute
	}
	switch object := self.Object().(type) {
	case *Exception:
		object.class = class
	case *Type:
		object.class.meta = class
	case *vm.Record:
		shape := class.class.shape
		for _, name := range object.Shape.Names[len(shape.Names):] {
			shape = shape.With(name)
		}
		object.Shape = shape
	}
	return nil
}
