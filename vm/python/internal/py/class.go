package py

import (
	"slices"
	"strings"

	"notional/vm"
)

// classInfo is what a class made by the program has beyond a shared type.
type classInfo struct {
	meta       *Type
	qualname   string
	subclasses []*Type
	// builtin is set on a library class that passes for one written in Go: immutable, with a dotted Name.
	builtin bool

	shape, dictShape *vm.Shape // of a new instance, and of one with a real __dict__
	fields           int       // how many fields instances have come to need
	hasDict          bool

	frequent                                               frequentMethods
	initializer                                            *vm.Closure
	overridesNew, overridesInit, overridesCall, hasGetAttr bool
	hasFinalizer, overridesClass, overridesGetAttribute    bool
	overridesIter                                          bool
}

// Metaclass is the most derived of meta and the types of bases.
func Metaclass(meta *Type, bases []Value) (*Type, error) {
	for _, base := range bases {
		if other := TypeOf(base); other.IsSubtype(meta) {
			meta = other
		} else if !meta.IsSubtype(other) {
			return nil, TypeError.New("metaclass conflict: the metaclass of a derived class must be a (non-strict) subclass of the metaclasses of all its bases")
		}
	}
	return meta, nil
}

// newClass is type.__new__.
func newClass(t *Interp, meta *Type, args []Value, keywords []string) (Value, error) {
	if given := len(args) - len(keywords); given != 3 {
		if meta == TypeType {
			return Value{}, TypeError.New("type() takes 1 or 3 arguments")
		}
		return Value{}, TypeError.New("type.__new__() takes exactly 3 arguments (%d given)", given)
	}
	for i, wanted := range []*Type{StrType, TupleType, DictType} {
		if !IsA(args[i], wanted) {
			return Value{}, TypeError.New("type.__new__() argument %d must be %s, not %s", i+1, wanted.Name, ArgumentTypeName(args[i]))
		}
	}
	bases := Self[vm.Tuple](args[1]).Items
	winner, err := Metaclass(meta, bases)
	if err != nil {
		return Value{}, err
	}
	if winner != meta && winner.class != nil && winner.class.overridesNew {
		return winner.Slots.New(t, winner, args, keywords)
	}
	namespace, _ := AsDict(args[2])
	name := Text(args[0])
	typ := &Type{Header: t.NewHeader(), Name: name, dict: t.CopyDict(namespace), found: map[string]Value{}}
	typ.class = &classInfo{meta: winner, qualname: name}
	if err := typ.inherit(bases); err != nil {
		return Value{}, err
	}
	if err := t.layOut(typ); err != nil {
		return Value{}, err
	}
	if err := t.adoptNamespace(typ); err != nil {
		return Value{}, err
	}
	for _, base := range typ.Bases {
		t.setSubclasses(base, append(t.Subclasses(base), typ))
	}
	typ.refreshSlots()
	if hook := winner.Lookup("mro"); hook != TypeType.Lookup("mro") && TypeOf(hook) == FunctionType {
		return Value{}, Unsupported("a metaclass that overrides mro()")
	}
	return typ.Value(), t.announce(typ, args[3:], keywords)
}

// inherit sets the bases, the MRO and the Go layout.
func (typ *Type) inherit(bases []Value) error {
	typ.Bases, typ.layout = nil, ObjectType
	for _, value := range bases {
		base, ok := value.Object().(*Type)
		switch {
		case !ok:
			return TypeError.New("bases must be types")
		case base.Flags&Final != 0:
			return TypeError.New("type '%s' is not an acceptable base type", base.Name)
		case slices.Contains(typ.Bases, base):
			return TypeError.New("duplicate base class %s", base.ShortName())
		case base.layout.IsSubtype(typ.layout):
			typ.layout = base.layout
		case !typ.layout.IsSubtype(base.layout):
			return layoutConflict()
		}
		typ.Bases = append(typ.Bases, base)
		typ.Flags |= base.Flags & (Sequence | MatchesSelf)
		if typ.Flags&(MatchesSequence|MatchesMapping) == 0 {
			typ.Flags |= base.Flags & (MatchesSequence | MatchesMapping)
		}
	}
	if len(bases) == 0 {
		typ.Bases = []*Type{ObjectType}
	}
	var conflict []*Type
	if typ.MRO, conflict = linearize(typ); conflict != nil {
		var names []string
		for _, head := range conflict {
			names = append(names, head.ShortName())
		}
		return TypeError.New("Cannot create a consistent method resolution order (MRO) for bases %s", strings.Join(names, ", "))
	}
	return nil
}

func layoutConflict() error { return TypeError.New("multiple bases have instance lay-out conflict") }

// layOut fixes the first fields of instances, and whether they have a __dict__.
func (t *Interp) layOut(typ *Type) error {
	var fields []string
	if typ.layout != ObjectType {
		fields = []string{wrappedField}
	}
	inheritsDict, inheritsWeakref := false, false
	for _, base := range typ.Bases {
		inheritsDict = inheritsDict || base.Lookup("__dict__").IsBound()
		inheritsWeakref = inheritsWeakref || base.Lookup("__weakref__").IsBound()
		if base.class == nil {
			continue
		}
		shorter, longer := base.class.shape.Names, fields
		if len(shorter) > len(longer) {
			shorter, longer = longer, shorter
		}
		if fields = longer; !slices.Equal(shorter, longer[:len(shorter)]) {
			return layoutConflict()
		}
	}
	slots, err := t.slotNames(typ)
	if err != nil {
		return err
	}
	class, definition := typ.class, &Definition{owner: typ, dict: typ.dict}
	class.hasDict = inheritsDict
	for _, name := range slots {
		switch taken := typ.dict.GetString(name).IsBound(); {
		case name == "__dict__":
			if class.hasDict = true; !taken && !inheritsDict {
				definition.DictProperty()
			}
		case name == "__qualname__" || name == "__classcell__":
		case name == "__weakref__":
			if !taken && !inheritsWeakref && typ.layout != TypeType {
				definition.Property(name, func(*Interp, Value) (Value, error) { return None, nil }, nil)
			}
		case taken:
			return ValueError.New("'%s' in __slots__ conflicts with class variable", name)
		case typ.layout == TupleType || typ.layout == IntType || typ.layout == BytesType || typ.layout == TypeType:
			return TypeError.New("nonempty __slots__ not supported for subtype of '%s'", typ.layout.Name)
		default:
			definition.Constant(name, vm.Ref(&member{name: name, owner: typ, field: len(fields)}))
			fields = append(slices.Clip(fields), hiddenPrefix+name)
		}
	}
	class.shape = &vm.Shape{Class: typ, Names: fields}
	class.dictShape = class.shape.With(dictField)
	return nil
}

func (t *Interp) slotNames(typ *Type) ([]string, error) {
	declared := typ.dict.GetString("__slots__")
	if !declared.IsBound() {
		return []string{"__dict__", "__weakref__"}, nil
	}
	if IsA(declared, StrType) {
		declared = t.NewTuple(declared)
	}
	var names []string
	err := t.Each(declared, func(item Value) error {
		name, ok := AsString(item)
		if !ok {
			return TypeError.New("__slots__ items must be strings, not '%s'", TypeName(item))
		}
		if identifier, err := t.CallMethod(NewStr(name), "isidentifier"); err != nil || identifier != True {
			return TypeError.New("__slots__ must be identifiers")
		}
		if class := strings.TrimLeft(typ.Name, "_"); class != "" && strings.HasPrefix(name, "__") && !strings.HasSuffix(name, "__") {
			name = "_" + class + name
		}
		names = append(names, name)
		return nil
	})
	return names, err
}

// adoptNamespace makes the changes that Python makes to a class body's names.
func (t *Interp) adoptNamespace(typ *Type) error {
	dict := typ.dict
	if qualname := dict.GetString("__qualname__"); qualname.IsBound() {
		var ok bool
		if typ.class.qualname, ok = AsString(qualname); !ok {
			return TypeError.New("type __qualname__ must be a str, not %s", TypeName(qualname))
		}
		dict.DeleteString("__qualname__")
	}
	if value := dict.GetString("__classcell__"); value.IsBound() {
		cell, ok := value.Object().(*Cell)
		if !ok {
			return TypeError.New("__classcell__ must be a nonlocal cell, not <class '%s'>", TypeOf(value).FullName())
		}
		*cell.Place() = typ.Value()
		dict.DeleteString("__classcell__")
	}
	if !dict.GetString("__module__").IsBound() && t.Top != nil {
		if module := t.Top.Code.Globals.Get("__name__"); module.IsBound() {
			dict.SetString("__module__", module)
		}
	}
	if !dict.GetString("__doc__").IsBound() {
		dict.SetString("__doc__", None)
	}
	if dict.GetString("__eq__").IsBound() && !dict.GetString("__hash__").IsBound() {
		dict.SetString("__hash__", None)
	}
	for i, name := range []string{"__new__", "__init_subclass__", "__class_getitem__"} {
		if function := dict.GetString(name); TypeOf(function) == FunctionType {
			dict.SetString(name, vm.Ref(&methodWrapper{Function: function, bindsClass: i > 0}))
		}
	}
	return nil
}

// announce tells descriptors their names, and the parent that it has a subclass.
func (t *Interp) announce(typ *Type, args []Value, keywords []string) error {
	for name, attribute := range t.CopyDict(typ.dict).All() {
		if _, err := t.TrySpecial(attribute, "__set_name__", typ.Value(), name); err != nil {
			if exception, ok := err.(*Exception); ok {
				exception.AddNote(t, "Error calling __set_name__ on '"+TypeName(attribute)+"' instance '"+Text(name)+"' in '"+typ.Name+"'")
			}
			return err
		}
	}
	hook, _, err := t.bindAttribute(lookupAlong(typ.MRO[1:], "__init_subclass__"), Value{}, typ)
	if err != nil {
		return err
	}
	return dropResult(t.Apply(hook, Value{}, args, keywords))
}

// Subclasses lists the program's classes that name typ as a base.
func (t *Interp) Subclasses(typ *Type) []*Type {
	if typ.class == nil {
		return t.subclasses[typ]
	}
	return typ.class.subclasses
}

func (t *Interp) setSubclasses(typ *Type, subclasses []*Type) {
	if typ.class == nil {
		t.subclasses[typ] = subclasses
	} else {
		typ.class.subclasses = subclasses
	}
}

// setClassAttribute changes a class's own dict, and forgets what was derived from it.
func (t *Interp) setClassAttribute(typ *Type, name string, value Value) bool {
	old := typ.dict.GetString(name)
	if value.IsBound() {
		typ.dict.SetString(name, value)
	} else if !typ.dict.DeleteString(name) {
		return false
	}
	special := isSpecial(name)
	if typ.forget(name, special); special || !isData(old) || !isData(value) {
		t.ForgetSites()
	}
	return true
}

func (typ *Type) forget(name string, special bool) {
	delete(typ.found, name)
	if special {
		typ.refreshSlots()
	}
	for _, subclass := range typ.class.subclasses {
		subclass.forget(name, special)
	}
}
