// Package sys is the modules sys and gc. A run that never imports sys does not pay for it.
package sys

import (
	"math"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"unicode"

	"notional/analysis/python/catalog"
	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/stdlib/io"
	"notional/vm/python/internal/traceback"
)

type state struct {
	argv     []string
	folder   string
	interned py.Dict
}

// Prepare records how the program was started.
func Prepare(t *py.Interp, program string, args []string) {
	found := t.Host.File(vm.FileRequest{Operation: vm.ResolvePath, Path: program})
	if found.Errno != 0 { // it may be an editor's unsaved text
		found.Data = io.Absolute(t, filepath.ToSlash(program))
	}
	s := py.State[state](t)
	s.argv, s.folder = append([]string{program}, args...), path.Dir(found.Data)
}

// ProgramFolder is the first place where modules are looked for.
func ProgramFolder(t *py.Interp) string { return py.State[state](t).folder }

// Path is sys.path.
func Path(t *py.Interp) py.Value {
	if t.Sys != nil {
		return t.Setting("path")
	}
	return t.NewList([]py.Value{py.NewStr(ProgramFolder(t))})
}

func init() {
	py.GoModules["sys"] = define
	py.GoModules["gc"] = defineCollector
}

func constantFunction(d *py.Definition, name string, result py.Value) {
	d.Function(name+"()", func(*py.Interp, py.Value, py.Args) (py.Value, error) { return result, nil })
}

func define(t *py.Interp, d *py.Definition) error {
	d.Constant("argv", t.NewList(py.NewStrs(py.State[state](t).argv)))
	d.Constant("path", Path(t))
	d.Constant("modules", vm.Ref(t.Modules))
	for descriptor, name := range io.StandardNames {
		d.Constant(name, io.Standard(t, descriptor))
		d.Constant("__"+name+"__", io.Standard(t, descriptor))
	}
	d.Constant("maxsize", vm.Int(math.MaxInt64))
	d.Constant("maxunicode", vm.Int(unicode.MaxRune))
	d.Constant("warnoptions", t.NewList(nil))
	constantFunction(d, "getdefaultencoding", py.NewStr("utf-8"))
	constantFunction(d, "getfilesystemencoding", py.NewStr("utf-8"))
	constantFunction(d, "getfilesystemencodeerrors", py.NewStr("surrogateescape"))
	constantFunction(d, "gettrace", py.None)
	constantFunction(d, "getprofile", py.None)
	constantFunction(d, "is_finalizing", py.False)
	d.RawFunction("audit", func(*py.Interp, py.Value, []py.Value, []string) (py.Value, error) { return py.None, nil })
	d.Function("getsizeof(object, default=)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) { return sizeOf(t, args[0]) })
	d.Function("intern(string, /)", intern)
	defineExceptions(d)
	defineLimits(d)
	d.Function("displayhook(object, /)", display)
	d.RawFunction("breakpointhook", Breakpoint)
	t.Sys = d.Dict()
	for _, hook := range []string{"excepthook", "displayhook", "breakpointhook"} {
		d.Constant("__"+hook+"__", t.Setting(hook))
	}
	d.Later(&facts)
	return nil
}

// facts are easier to state in Python. Their classes would double the time that a short program takes.
var facts = py.LaterAttributes{
	Names: []string{
		"version", "version_info", "hexversion", "platform", "implementation", "byteorder", "executable", "prefix", "exec_prefix",
		"base_prefix", "base_exec_prefix", "dont_write_bytecode", "float_repr_style", "stdlib_module_names", "builtin_module_names",
		"float_info", "int_info", "hash_info", "flags",
	},
	Make: func(t *py.Interp) (*py.Dict, error) {
		made, err := t.ImportFrom("_sysinfo", "facts")
		if err == nil {
			made, err = t.Call(made, py.NewStr(platform()), py.NewStr(catalog.StandardModuleNames()))
		}
		dict, _ := py.AsDict(made)
		return dict, err
	},
}

func defineExceptions(d *py.Definition) {
	d.Function("exit(status=, /)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		if tuple, ok := args.Get(0).Object().(*vm.Tuple); ok {
			args = tuple.Items
		} else if !args.Given(0) {
			args = nil
		}
		return py.Value{}, py.SystemExit.With(append([]py.Value(nil), args...)...)
	})
	d.Function("exception()", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) { return t.Handling().Value(), nil })
	d.Function("exc_info()", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) {
		if e := t.Handling(); e != nil {
			return t.NewTuple(e.Type().Value(), e.Value(), e.Traceback.Value()), nil
		}
		return t.NewTuple(py.None, py.None, py.None), nil
	})
	d.Function("excepthook(exctype, value, traceback, /)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		e, ok := args[1].Object().(*py.Exception)
		if !ok {
			e = py.TypeError.New("print_exception(): Exception expected for value, %s found", py.TypeName(args[1]))
		} else if given, ok := args[2].Object().(*py.Traceback); ok && e.Traceback == nil {
			e.Traceback = given
		}
		traceback.Print(t, e)
		return py.None, nil
	})
	d.Function("_getframe(depth=, /)", func(t *py.Interp, _ py.Value, args py.Args) (_ py.Value, err error) {
		f, depth := t.Top, 0
		if len(args) > 0 {
			depth, err = t.Int(args[0])
		}
		for ; depth > 0 && f != nil; depth-- {
			f = f.Caller
		}
		if f == nil {
			err = py.ValueError.New("call stack is not deep enough")
		}
		return traceback.Frame(t, f), err
	})
}

func defineLimits(d *py.Definition) {
	d.Function("getrecursionlimit()", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) { return vm.Int(t.MaxDepth), nil })
	d.Function("setrecursionlimit(limit, /)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		limit, err := t.ClampedInt(args[0])
		switch {
		case err != nil:
		case limit > math.MaxInt32 || limit < math.MinInt32:
			err = py.OverflowError.New("Python int too large to convert to C int")
		case limit < 1:
			err = py.ValueError.New("recursion limit must be greater or equal than 1")
		case limit <= t.Depth:
			err = py.RecursionError.New("cannot set the recursion limit to %d at the recursion depth %d: the limit is too low", limit, t.Depth)
		default:
			t.MaxDepth = limit
		}
		return py.None, err
	})
	d.Function("get_int_max_str_digits()", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) {
		return vm.Int(number.DigitLimit(t)), nil
	})
	d.Function("set_int_max_str_digits(maxdigits)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		limit, err := t.Int(args[0])
		if err == nil {
			err = number.SetDigitLimit(t, limit)
		}
		return py.None, err
	})
}

func intern(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	if !py.IsA(args[0], py.StrType) {
		return py.Value{}, py.TypeError.New("intern() argument must be str, not %s", py.ArgumentTypeName(args[0]))
	} else if py.TypeOf(args[0]) != py.StrType {
		return py.Value{}, py.TypeError.New("can't intern subclass of string")
	}
	interned := &py.State[state](t).interned
	if known := interned.GetString(py.Text(args[0])); known.IsBound() {
		return known, nil
	}
	return args[0], interned.Set(t, args[0], args[0])
}

func display(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	value := args[0]
	if value.IsNone() {
		return py.None, nil
	}
	t.Builtins.Globals.SetString("_", py.None)
	shown, err := t.Repr(value)
	if file := io.Current(t, io.Stdout); err == nil && py.OrNone(file).IsNone() {
		err = py.RuntimeError.New("lost sys.stdout")
	} else if err == nil {
		if err = io.Write(t, file, shown); err == nil {
			err = io.Write(t, file, "\n")
		}
		if err == nil {
			t.Builtins.Globals.SetString("_", value)
		}
	}
	return py.None, err
}

// Breakpoint is sys.breakpointhook. It asks the debugger, if there is one, to stop before the next clause.
func Breakpoint(t *py.Interp, _ py.Value, _ []py.Value, _ []string) (py.Value, error) {
	if debugger, ok := t.Monitor.(vm.Pauser); ok {
		debugger.Pause(t.Machine)
	} else {
		t.Host.Write(vm.Stderr, "notional: breakpoint() stops only under the debugger; there is no pdb\n")
	}
	return py.None, nil
}

func platform() string { return strings.Replace(runtime.GOOS, "windows", "win32", 1) }

type collector struct{ disabled bool }

// defineCollector has little to do: Go collects the garbage, and a program can tell only by __del__.
func defineCollector(_ *py.Interp, d *py.Definition) error {
	d.Function("collect(generation=)", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) {
		return vm.Int(0), t.Finalize(py.Unreachable)
	})
	d.Function("isenabled()", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) {
		return vm.Bool(!py.State[collector](t).disabled), nil
	})
	for _, name := range []string{"enable", "disable"} {
		d.Function(name+"()", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) {
			py.State[collector](t).disabled = name == "disable"
			return py.None, nil
		})
	}
	return nil
}
