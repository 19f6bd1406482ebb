package builtins

import (
	"slices"
	"strings"
	"unicode/utf8"

	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/python/internal/lower"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/stdlib/io"
	"notional/vm/python/internal/text"
	"notional/vm/python/internal/traceback"
)

// compileText takes a str or bytes. The unit is nil, with no error, for anything else.
func compileText(t *py.Interp, program py.Value, path string, mode lower.Mode) (*lower.Unit, error) {
	var file *source.File
	if written, ok := py.AsString(program); ok {
		if !utf8.ValidString(written) { // it holds a surrogate
			_, err := text.Encode(t, written, "utf-8", "strict")
			return nil, err
		} else if mode == lower.Eval {
			written = strings.TrimLeft(written, " \t")
		}
		file = source.New(path, written)
	} else if saved, ok := py.AsBytes(program); ok {
		var problem *syntax.Error
		if file, problem = syntax.Decode(path, []byte(saved)); problem != nil {
			return nil, traceback.SyntaxError(t, file, problem)
		}
	} else {
		return nil, nil
	}
	unit, errs := lower.Compile(file, mode)
	if len(errs) > 0 {
		return nil, traceback.SyntaxError(t, file, errs[0])
	}
	module := unit.Module
	if mode == lower.Eval {
		module, _ = syntax.Parse(file) // only a module keeps its warnings
	}
	return unit, traceback.Warn(t, file, module)
}

func compile(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	const onlyTree, knownFlags = 0x400, 0x1fef610
	path, err := io.Path(t, args[1])
	flags := 0
	if err == nil && args.Get(3).IsBound() {
		flags, err = t.Int(args[3])
	}
	modeName, isString := py.AsString(args[2])
	mode := slices.Index([]string{lower.Exec: "exec", lower.Eval: "eval", lower.Single: "single"}, modeName)
	switch {
	case err != nil:
		return py.Value{}, err
	case !isString:
		return py.Value{}, py.TypeError.New("compile() argument 'mode' must be str, not %s", py.ArgumentTypeName(args[2]))
	case flags&^knownFlags != 0:
		return py.Value{}, py.ValueError.New("compile(): unrecognised flags")
	case flags&onlyTree != 0:
		return py.Value{}, py.Unsupported("compiling to an ast")
	case mode < 0:
		return py.Value{}, py.ValueError.New("compile() mode must be 'exec', 'eval' or 'single'")
	}
	unit, err := compileText(t, args[0], path, lower.Mode(mode))
	if err == nil && unit == nil {
		err = py.TypeError.New("compile() arg 1 must be a string, bytes or AST object")
	}
	return vm.Ref(&traceback.Compiled{Header: t.NewHeader(), Unit: unit}), err
}

func isMapping(v py.Value) bool { return py.TypeOf(v).GetItem != nil }

func eval(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	switch {
	case args.Given(2) && !isMapping(args[2]):
		return py.Value{}, py.TypeError.New("locals must be a mapping")
	case !args.Given(1) || py.IsA(args[1], py.DictType):
		return run(t, "eval", lower.Eval, args)
	case isMapping(args[1]):
		return py.Value{}, py.TypeError.New("globals must be a real dict; try eval(expr, {}, mapping)")
	}
	return py.Value{}, py.TypeError.New("globals must be a dict")
}

func exec(t *py.Interp, _ py.Value, args py.Args) (_ py.Value, err error) {
	switch {
	case args.Given(1) && !py.IsA(args[1], py.DictType):
		err = py.TypeError.New("exec() globals must be a dict, not %s", py.TypeName(args[1]))
	case args.Given(2) && !isMapping(args[2]):
		err = py.TypeError.New("locals must be a mapping or None, not %s", py.TypeName(args[2]))
	case args.Given(3):
		err = py.Unsupported("the closure argument of exec")
	default:
		_, err = run(t, "exec", lower.Exec, args)
	}
	return py.None, err
}

// run takes the program, the globals and the locals.
func run(t *py.Interp, function string, mode lower.Mode, args py.Args) (_ py.Value, err error) {
	program, outer, inner := args[0], args.Get(1), py.Value{}
	if args.Given(2) {
		inner = args[2]
	} else if !args.Given(1) {
		inner, err = locals(t, py.Value{}, nil)
	}
	if err == nil && !args.Given(1) {
		outer, err = globals(t, py.Value{}, nil)
	}
	if err != nil {
		return py.Value{}, err
	}
	names, _ := py.AsDict(outer)
	if chosen := names.GetString("__builtins__"); !chosen.IsBound() {
		names.SetString("__builtins__", vm.Ref(t.Builtins.Globals))
	} else if py.TypeOf(chosen) != py.DictType && !chosen.IsNone() && chosen != vm.Ref(t.Builtins) {
		return py.Value{}, py.Unsupported("a __builtins__ that is not a plain dict")
	}
	var unit *lower.Unit
	switch code := program.Object().(type) {
	case *traceback.Compiled:
		unit = code.Unit
	case *vm.Code:
		if len(py.InfoOf(code).Free) > 0 {
			return py.Value{}, py.TypeError.New("code object passed to %s() may not contain free variables", function)
		} else if py.GlobalsOf(code) != names || code.Module || code.Scope.Dynamic {
			return py.Value{}, py.Unsupported("running a function's code with other globals")
		}
		return t.Call(vm.Ref(&vm.Closure{Code: code}))
	default:
		if unit, err = compileText(t, program, "<string>", mode); err != nil {
			return py.Value{}, err
		} else if unit == nil {
			return py.Value{}, py.TypeError.New("%s() arg 1 must be a string, bytes or code object", function)
		}
	}
	if inner == outer {
		inner = py.Value{}
	}
	// Code that the library makes, such as a dataclass's __init__, is the library's too; a doctest is not.
	return unit.Run(t, names, inner, t.Top != nil && t.Top.Code.Library && unit.File.Path == "<string>")
}
