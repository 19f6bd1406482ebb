package magic

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// Calls with * and **.
var (
	// AddKeywords adds a mapping to the dict of a call's keyword arguments. The callee is for messages.
	AddKeywords = define("add_keywords", "add_keywords({0}, {1}) for {2}", addKeywords)
	// CallUnpacked takes the callee, an iterable, and a dict or None.
	CallUnpacked = define("call", "{0}(*{1}, **{2})", callUnpacked)
	// CallWithMapping is CallUnpacked where one mapping gives all the keywords.
	CallWithMapping = define("call", "{0}(*{1}, **{2})", callWithMapping)
)

// calleeName is how messages about unpacked arguments name a function.
func calleeName(t *py.Interp, callee Value) string {
	qualname, _ := t.FindAttr(callee, "__qualname__")
	name, ok := py.AsString(qualname)
	if !ok {
		name, _ = t.Str(callee)
		return name
	}
	module, _ := t.FindAttr(callee, "__module__")
	if prefix, ok := py.AsString(module); ok && prefix != "builtins" {
		return prefix + "." + name + "()"
	}
	return name + "()"
}

func addKeywords(t *py.Interp, dict, mapping, callee Value) (Value, error) {
	keywords := dict.Object().(*py.Dict)
	isMapping, err := eachEntry(t, mapping, func(key, value Value) error {
		if known, err := keywords.Get(t, key); err != nil || !known.IsBound() {
			return keywords.Set(t, key, value)
		}
		name, _ := t.Str(key)
		return py.TypeError.New("%s got multiple values for keyword argument '%s'", calleeName(t, callee), name)
	})
	if !isMapping && err == nil {
		err = py.TypeError.New("%s argument after ** must be a mapping, not %s", calleeName(t, callee), py.TypeName(mapping))
	}
	return py.None, err
}

func callWithMapping(t *py.Interp, callee, positional, mapping Value) (Value, error) {
	_, plain := mapping.Object().(*py.Dict)
	if _, fixed := positional.Object().(*vm.Tuple); !plain || !fixed { // else no code runs that could change the mapping
		named := vm.Ref(t.NewDict())
		if _, err := addKeywords(t, named, mapping, callee); err != nil {
			return Value{}, err
		}
		mapping = named
	}
	return callUnpacked(t, callee, positional, mapping)
}

func callUnpacked(t *py.Interp, callee, positional, named Value) (_ Value, err error) {
	dict, _ := named.Object().(*py.Dict)
	var args []Value
	if tuple, ok := positional.Object().(*vm.Tuple); ok {
		args = tuple.Items
	} else if !py.Iterable(positional) {
		return Value{}, py.TypeError.New("%s argument after * must be an iterable, not %s", calleeName(t, callee), py.TypeName(positional))
	} else if args, err = t.Collect(positional); err != nil {
		return Value{}, err
	}
	var keywords []string
	if dict != nil && dict.Len() > 0 {
		args, keywords = append(make([]Value, 0, len(args)+dict.Len()), args...), make([]string, 0, dict.Len())
		for key, value := range dict.All() {
			name, ok := py.AsString(key)
			if !ok {
				return Value{}, py.TypeError.New("keywords must be strings")
			}
			args, keywords = append(args, value), append(keywords, name)
		}
	}
	return t.Invoke(callee, Value{}, args, keywords)
}

// Classes.
var (
	// BuildClassFunction is __build_class__.
	BuildClassFunction = py.NewRawBuiltin("__build_class__", BuildClass)
	// ClassCell gives the cell for a slot of the running class body, which type.__new__ fills with the class.
	ClassCell = define("class_cell", "", func(t *py.Interp, slot, _, _ Value) (Value, error) {
		return vm.Ref(&py.Cell{Env: t.Top.Env, Slot: int32(slot.Int())}), nil
	})
	// Typing fetches a name from the typing module.
	Typing = define("typing", "", func(t *py.Interp, name, _, _ Value) (Value, error) { return t.ImportFrom("typing", py.Text(name)) })
)

// BuildClass runs a class body and calls the metaclass. Its arguments are the body, the name, and those of the class statement.
func BuildClass(t *py.Interp, _ Value, args []Value, keywords []string) (Value, error) {
	given := len(args) - len(keywords)
	if given < 2 {
		return Value{}, py.TypeError.New("__build_class__: not enough arguments")
	}
	body, name, written := args[0], args[1], t.NewTuple(args[2:given]...)
	bases, err := resolveBases(t, written)
	if err != nil {
		return Value{}, err
	}
	var meta Value
	var options []Value
	var optionNames []string
	for i, keyword := range keywords {
		if keyword == "metaclass" {
			meta = args[given+i]
		} else {
			options, optionNames = append(options, args[given+i]), append(optionNames, keyword)
		}
	}
	if meta, err = chooseMetaclass(meta, py.Self[vm.Tuple](bases).Items); err != nil {
		return Value{}, err
	}
	namespace, err := prepareNamespace(t, meta, append([]Value{name, bases}, options...), optionNames)
	if err == nil {
		_, err = t.Call(body, namespace)
	}
	if err == nil && bases != written {
		err = t.SetItem(namespace, py.NewStr("__orig_bases__"), written)
	}
	if err != nil {
		return Value{}, err
	}
	return t.Apply(meta, Value{}, append([]Value{name, bases, namespace}, options...), optionNames)
}

// resolveBases replaces what has __mro_entries__, as list[int] has. It returns written itself if nothing does.
func resolveBases(t *py.Interp, written Value) (Value, error) {
	var bases []Value
	changed := false
	for _, base := range py.Self[vm.Tuple](written).Items {
		var entries Value
		var err error
		if !py.IsA(base, py.TypeType) {
			entries, err = t.FindAttr(base, "__mro_entries__")
		}
		if entries.IsBound() {
			entries, err = t.Call(entries, written)
		}
		switch tuple, ok := py.As[vm.Tuple](entries); {
		case err != nil:
			return Value{}, err
		case ok:
			bases, changed = append(bases, tuple.Items...), true
		case entries.IsBound():
			return Value{}, py.TypeError.New("__mro_entries__ must return a tuple")
		default:
			bases = append(bases, base)
		}
	}
	if changed {
		return t.NewTuple(bases...), nil
	}
	return written, nil
}

func chooseMetaclass(explicit Value, bases []Value) (Value, error) {
	meta, isClass := explicit.Object().(*py.Type)
	switch {
	case isClass:
	case explicit.IsBound():
		return explicit, nil
	case len(bases) > 0:
		meta = py.TypeOf(bases[0])
	default:
		meta = py.TypeType
	}
	meta, err := py.Metaclass(meta, bases)
	return meta.Value(), err
}

func prepareNamespace(t *py.Interp, meta Value, args []Value, keywords []string) (Value, error) {
	prepare, err := t.FindAttr(meta, "__prepare__")
	if !prepare.IsBound() {
		return vm.Ref(t.NewDict()), err
	}
	namespace, err := t.Apply(prepare, Value{}, args, keywords)
	if err == nil && py.TypeOf(namespace).GetItem == nil {
		name := "<metaclass>"
		if class, ok := meta.Object().(*py.Type); ok {
			name = class.Name
		}
		err = py.TypeError.New("%s.__prepare__() must return a mapping, not %s", name, py.TypeName(namespace))
	}
	return namespace, err
}
