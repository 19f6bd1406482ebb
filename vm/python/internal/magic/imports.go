package magic

import (
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// Import statements.
var (
	// Import takes the module's name, the names wanted from it or None, and the number of leading dots.
	Import = define("import", "", func(t *py.Interp, name, names, level Value) (Value, error) {
		var load Value
		if builtins := t.Top.Code.Globals.Builtins; builtins != nil {
			load = builtins.Get("__import__")
		}
		if !load.IsBound() {
			return Value{}, py.ImportError.New("__import__ not found")
		}
		return t.Call(load, name, vm.Ref(py.GlobalsOf(t.Top.Code)), py.None, names, level)
	})
	ImportFrom = define("import_from", "", importFrom)
	ImportAll  = define("import_all", "", importAll)
)

func importFrom(t *py.Interp, module, name, _ Value) (Value, error) {
	value, missing := t.GetAttr(module, py.Text(name))
	if !py.Matches(missing, py.AttributeError) {
		return value, missing
	}
	moduleName, file := "<unknown module name>", py.None
	loaded, isModule := py.As[py.Module](module)
	if isModule {
		moduleName, file = loaded.Name(), py.OrNone(loaded.Globals.GetString("__file__"))
	}
	// In a circular import, a submodule is not yet an attribute of its package.
	if submodule := t.Modules.GetString(moduleName + "." + py.Text(name)); submodule.IsBound() {
		return submodule, nil
	}
	location, known := py.AsString(file)
	if !known {
		location = "unknown location"
	}
	failure := py.ImportError.New("cannot import name '%s' from '%s' (%s)", py.Text(name), moduleName, location)
	if isModule && loaded.Loading {
		failure = py.ImportError.New("cannot import name '%s' from partially initialized module '%s' (most likely due to a circular import) (%s)",
			py.Text(name), moduleName, location)
	}
	failure.SetField("name", py.NewStr(moduleName))
	failure.SetField("path", file)
	failure.SetField("name_from", name)
	return Value{}, failure
}

func importAll(t *py.Interp, module, _, _ Value) (Value, error) {
	names, err := t.FindAttr(module, "__all__")
	listed := names.IsBound()
	if err == nil && !listed {
		if names, err = t.GetAttr(module, "__dict__"); err == nil {
			names, err = t.Call(py.ListType.Value(), names)
		}
	}
	if err != nil {
		return Value{}, err
	}
	namespace := namespaceOf(t.Top)
	return py.None, t.Each(names, func(key Value) error {
		name, ok := py.AsString(key)
		if !ok {
			moduleName, _ := t.FindAttr(module, "__name__")
			shown, _ := py.AsString(moduleName)
			return py.TypeError.New("Item in %s.__all__ must be str, not %s", shown, py.TypeName(key))
		} else if !listed && strings.HasPrefix(name, "_") {
			return nil
		}
		value, err := t.GetAttr(module, name)
		if err != nil {
			return err
		}
		return t.SetItem(namespace, key, value)
	})
}
