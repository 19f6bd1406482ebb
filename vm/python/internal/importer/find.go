package importer

import (
	"slices"
	"strings"

	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/python/internal/lower"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/stdlib"
	"notional/vm/python/internal/stdlib/io"
	"notional/vm/python/internal/stdlib/sys"
	"notional/vm/python/internal/traceback"
)

// origin is where a module comes from.
type origin struct {
	// file is the program's own. With none, and no folders either, it is the library's.
	file string
	// folders are where a package's modules are.
	folders []string
}

// cannotBeHidden lists the modules that CPython has built in, or has loaded before the program starts.
func cannotBeHidden(name string) bool {
	return strings.HasPrefix(name, "_") && catalog.IsStandardModule(name) && name != "__future__" || slices.Contains([]string{
		"abc", "atexit", "builtins", "codecs", "errno", "gc", "genericpath", "io", "itertools", "os", "posixpath", "stat", "sys", "time",
	}, name)
}

func inLibrary(name string) bool { return py.GoModules[name] != nil || stdlib.Has(name) }

// find looks for a module, which is inside parent if that is bound.
func (l loader) find(name string, parent py.Value) (found origin, err error) {
	ours, standard := inLibrary(name), !parent.IsBound() || py.IsLibraryModule(parent)
	switch {
	case standard && ours && (parent.IsBound() || l.forLibrary || cannotBeHidden(name)):
		return found, nil
	case !parent.IsBound():
		found = l.onPath(name)
	case !standard || !catalog.LacksModule(name):
		parentName, last := splitName(name)
		folders, err := l.t.FindAttr(parent, "__path__")
		if err == nil && !folders.IsBound() {
			err = failure(py.ModuleNotFoundError.New("No module named '%s'; '%s' is not a package", name, parentName), name)
		}
		if err != nil {
			return found, err
		}
		found = l.search(folders, last)
	}
	switch {
	case found.file != "":
	case standard && ours:
		return origin{}, nil
	case standard && catalog.LacksModule(name):
		err = failure(py.ImportError.With(py.Unsupported("the module "+name).Args...), name)
	case found.folders == nil:
		err = failure(py.ModuleNotFoundError.New("No module named '%s'", name), name)
	}
	return found, err
}

func (l loader) onPath(name string) origin { return l.search(sys.Path(l.t), name) }

// search takes the first package or file in a list of folders. Failing that, it gathers the folders of a namespace package.
func (l loader) search(folders py.Value, name string) (found origin) {
	exists := func(path string, asFolder bool) bool {
		reply := l.t.Host.File(vm.FileRequest{Operation: vm.StatFile, Path: path})
		return reply.Errno == 0 && reply.IsFolder == asFolder
	}
	listed, _ := py.ItemsOf(folders)
	for _, entry := range listed {
		folder, ok := py.AsString(entry)
		if !ok || name == "" || strings.ContainsAny(name, "/\\\x00") {
			continue
		} else if folder == "." {
			folder = ""
		}
		path := strings.TrimSuffix(io.Absolute(l.t, folder), "/") + "/" + name
		isFolder := exists(path, true)
		switch {
		case isFolder && exists(path+"/__init__.py", false):
			return origin{path + "/__init__.py", []string{path}}
		case exists(path+".py", false):
			return origin{file: path + ".py"}
		case isFolder:
			found.folders = append(found.folders, path)
		}
	}
	return found
}

// run fills a new module.
func (o origin) run(t *py.Interp, module *py.Module) error {
	name, globals := module.Name(), module.Globals
	module.Library = o.file == "" && o.folders == nil
	if define := py.GoModules[name]; module.Library && define != nil {
		globals.SetString("__package__", py.NewStr(""))
		return define(t, module.Definition())
	}
	file, isPackage, err := o.read(t, name)
	home, _ := splitName(name)
	if isPackage {
		home = name
		globals.SetString("__path__", t.NewList(py.NewStrs(o.folders)))
	}
	if globals.SetString("__package__", py.NewStr(home)); err != nil || file == nil {
		globals.SetString("__file__", py.None)
		return err
	}
	globals.SetString("__file__", py.NewStr(file.Path))
	globals.SetString("__cached__", py.None)
	globals.SetString("__builtins__", vm.Ref(t.Builtins.Globals))
	unit, errs := lower.Compile(file, lower.Exec)
	if len(errs) > 0 {
		return traceback.SyntaxError(t, file, errs[0])
	}
	if !module.Library {
		module.BesideProgram = strings.TrimSuffix(strings.TrimSuffix(o.file, "/__init__.py"), ".py") == sys.ProgramFolder(t)+"/"+name
		if err := traceback.Warn(t, file, unit.Module); err != nil {
			return err
		}
	}
	_, err = unit.Run(t, globals, py.Value{}, module.Library)
	return err
}

// read gives no file for a namespace package.
func (o origin) read(t *py.Interp, name string) (file *source.File, isPackage bool, err error) {
	if isPackage = o.folders != nil; o.file == "" && isPackage {
		return nil, true, nil
	} else if o.file == "" {
		text, isPackage := stdlib.Source(name)
		return source.New("<frozen "+name+">", text), isPackage, nil
	}
	saved, err := io.FileOperation(t, vm.FileRequest{Operation: vm.ReadFile, Path: o.file}, py.NewStr(o.file))
	if err != nil {
		return nil, isPackage, err
	}
	file, problem := syntax.Decode(o.file, []byte(saved.Data))
	if problem != nil {
		err = traceback.SyntaxError(t, file, problem)
	}
	return file, isPackage, err
}
