// Package importer finds, runs and remembers modules: the program's own, and those of the library.
package importer

import (
	"strings"

	"notional/analysis/python/catalog"
	"notional/vm"
	"notional/vm/python/internal/py"
)

func init() {
	py.Import = func(t *py.Interp, name string) (py.Value, error) { return loader{t, true}.module(name) }
	// importlib is in the library, but what it imports is for the program.
	py.GoModules["_importer"] = func(_ *py.Interp, d *py.Definition) error {
		d.Function("load(name, globals, locals, fromlist, level, /)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
			return loader{t, false}.statement(args)
		})
		d.Function("reload(module)", reload)
		return nil
	}
}

// loader imports on behalf of the program, or of the library.
type loader struct {
	t *py.Interp
	// forLibrary keeps the program's files from hiding library modules. Our modules need other
	// modules than CPython's do, so a learner's queue.py or types.py must not break them.
	forLibrary bool
}

// hidden holds the library modules that are left out of sys.modules: helpers, and those whose name the program has taken.
type hidden struct{ modules py.Dict }

// isHelper reports whether a module is ours alone. One may be loaded at any time, even while the program walks sys.modules.
func isHelper(name string) bool {
	return strings.HasPrefix(name, "_") && !catalog.IsStandardModule(name) && inLibrary(name)
}

// Import is the builtin __import__.
func Import(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	return loader{t, t.Top != nil && t.Top.Code.Library}.statement(args)
}

// statement takes the arguments of __import__.
func (l loader) statement(args py.Args) (py.Value, error) {
	t := l.t
	name, ok := py.AsString(args[0])
	if !ok {
		return py.Value{}, py.TypeError.New("module name must be a string")
	}
	level, err := 0, error(nil)
	if args.Get(4).IsBound() {
		level, err = t.Int(args[4])
	}
	absolute := name
	switch {
	case err != nil:
	case level < 0:
		err = py.ValueError.New("level must be >= 0")
	case level > 0:
		absolute, err = resolve(name, args.Get(1), level)
	case name == "":
		err = py.ValueError.New("Empty module name")
	}
	if err != nil {
		return py.Value{}, err
	}
	module, err := l.module(absolute)
	if err != nil {
		return py.Value{}, err
	}
	if wanted, err := t.Truth(py.OrNone(args.Get(3))); err != nil {
		return py.Value{}, err
	} else if wanted {
		return module, l.submodules(module, absolute, args[3], true)
	}
	if dot := strings.IndexByte(name, '.'); dot >= 0 {
		return l.module(absolute[:len(absolute)-len(name)+dot])
	}
	return module, nil
}

// resolve makes a relative name absolute.
func resolve(name string, globals py.Value, level int) (string, error) {
	names, ok := py.AsDict(globals)
	if !ok {
		return "", py.TypeError.New("globals must be a dict")
	}
	home, known := py.AsString(names.GetString("__package__"))
	if !known {
		if home, _ = py.AsString(names.GetString("__name__")); !names.GetString("__path__").IsBound() {
			home, _ = splitName(home)
		}
	}
	if home == "" {
		return "", py.ImportError.New("attempted relative import with no known parent package")
	}
	for range level - 1 {
		if home, _ = splitName(home); home == "" {
			return "", py.ImportError.New("attempted relative import beyond top-level package")
		}
	}
	return strings.TrimSuffix(home+"."+name, "."), nil
}

func splitName(name string) (parent, last string) {
	dot := strings.LastIndexByte(name, '.')
	return name[:max(dot, 0)], name[dot+1:]
}

// submodules imports those of the names wanted from a package that it does not have yet.
func (l loader) submodules(module py.Value, name string, wanted py.Value, mayExpand bool) error {
	t := l.t
	if plain, ok := module.Object().(*py.Module); !ok || !plain.Globals.GetString("__path__").IsBound() {
		return nil
	}
	return t.Each(wanted, func(item py.Value) error {
		member, ok := py.AsString(item)
		if !ok {
			return py.TypeError.New("Item in ``from list'' must be str, not %s", py.TypeName(item))
		} else if member == "*" {
			all, err := t.FindAttr(module, "__all__")
			if all.IsBound() && mayExpand {
				err = l.submodules(module, name, all, false)
			}
			return err
		}
		if present, err := t.FindAttr(module, member); err != nil || present.IsBound() {
			return err
		}
		_, err := l.module(name + "." + member)
		if py.Matches(err, py.ModuleNotFoundError) {
			if missing, _ := py.AsString(py.AsException(err).Field("name")); missing == name+"."+member {
				return nil
			}
		}
		return err
	})
}

// registry is where a module is remembered.
func (l loader) registry(name string) *py.Dict {
	top, _, _ := strings.Cut(name, ".")
	if !l.forLibrary {
		return l.t.Modules
	}
	private := &py.State[hidden](l.t).modules
	switch loaded := l.t.Modules.GetString(top); {
	case private.GetString(top).IsBound() || isHelper(top):
		return private
	case py.IsLibraryModule(loaded) || !inLibrary(top):
	case loaded.IsBound() || !cannotBeHidden(top) && l.onPath(top).file != "":
		return private
	}
	return l.t.Modules
}

// module gives the module with an absolute name, loading it and its packages if need be.
func (l loader) module(name string) (py.Value, error) {
	registry := l.registry(name)
	parentName, last := splitName(name)
	var parent py.Value
	if parentName != "" && !registry.GetString(name).IsBound() {
		if err := l.t.Descend(" while importing"); err != nil {
			return py.Value{}, err
		}
		var err error
		parent, err = l.module(parentName)
		if l.t.Ascend(); err != nil {
			return py.Value{}, err
		}
	}
	if loaded := registry.GetString(name); loaded.IsNone() {
		return py.Value{}, failure(py.ModuleNotFoundError.New("import of %s halted; None in sys.modules", name), name)
	} else if loaded.IsBound() {
		return loaded, nil
	}
	found, err := l.find(name, parent)
	if err != nil {
		return py.Value{}, err
	}
	module := l.t.NewModule(name)
	registry.SetString(name, vm.Ref(module))
	module.Loading = true
	err = found.run(l.t, module)
	module.Loading = false
	loaded := registry.GetString(name)
	switch {
	case err != nil:
		registry.DeleteString(name)
	case !loaded.IsBound():
		err = py.KeyError.With(py.NewStr(name))
	case parent.IsBound():
		err = l.t.SetAttr(parent, last, loaded)
	}
	return loaded, err
}

// reload runs a module's file again in the same globals.
func reload(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	module, ok := py.As[py.Module](args[0])
	if !ok {
		return py.Value{}, py.TypeError.New("reload() argument must be a module")
	}
	name := module.Name()
	if t.Modules.GetString(name) != args[0] {
		return py.Value{}, failure(py.ImportError.New("module %s not in sys.modules", name), name)
	} else if module.Library {
		return args[0], nil
	}
	parent, _ := splitName(name)
	found, err := loader{t, false}.find(name, t.Modules.GetString(parent))
	if err == nil {
		err = found.run(t, module)
	}
	return args[0], err
}

func failure(e *py.Exception, name string) error {
	e.SetField("name", py.NewStr(name))
	return e
}
