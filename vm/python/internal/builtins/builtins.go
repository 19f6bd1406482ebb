// Package builtins is the module of the names that need no import.
package builtins

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/importer"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/stdlib/io"
	"notional/vm/python/internal/stdlib/sys"
	"notional/vm/python/internal/text"
)

// functions are in CPython's order, which settles ties between the names offered for a misspelt one.
var functions = [...]struct {
	signature string
	function  py.Func
	raw       py.RawFunc
}{
	{"__import__(name, globals=, locals=, fromlist=, level=)", importer.Import, nil},
	{"abs(x, /)", absolute, nil},
	{"all(iterable, /)", all, nil},
	{"any(iterable, /)", anyOf, nil},
	{"ascii(obj, /)", ascii, nil},
	{"bin(number, /)", inBase(2, "0b"), nil},
	{"breakpoint", nil, breakpoint},
	{"callable(obj, /)", callable, nil},
	{"chr(i, /)", chr, nil},
	{"compile(source, filename, mode, flags=, dont_inherit=, optimize=, *, _feature_version=)", compile, nil},
	{"delattr(obj, name, /)", setattr, nil},
	{"dir(object=, /)", dir, nil},
	{"divmod(x, y, /)", divmod, nil},
	{"eval(source, /, globals=, locals=)", eval, nil},
	{"exec(source, /, globals=, locals=, *, closure=)", exec, nil},
	{"format(value, format_spec=, /)", format, nil},
	{"getattr(object, name, default=, /)", getattr, nil},
	{"globals()", globals, nil},
	{"hasattr(obj, name, /)", hasattr, nil},
	{"hash(obj, /)", hash, nil},
	{"hex(number, /)", inBase(16, "0x"), nil},
	{"id(obj, /)", id, nil},
	{"input(prompt=, /)", input, nil},
	{"isinstance(obj, class_or_tuple, /)", isinstance, nil},
	{"issubclass(cls, class_or_tuple, /)", issubclass, nil},
	{"iter(object, sentinel=, /)", iter, nil},
	{"aiter(async_iterable, /)", aiter, nil},
	{"len(obj, /)", length, nil},
	{"locals()", locals, nil},
	{"max", nil, (&extreme{"max", py.Gt, takeGreater}).find},
	{"min", nil, (&extreme{"min", py.Lt, takeLess}).find},
	{"next(iterator, default=, /)", next, nil},
	{"anext(aiterator, default=, /)", anext, nil},
	{"oct(number, /)", inBase(8, "0o"), nil},
	{"ord(c, /)", ord, nil},
	{"pow(base, exp, mod=)", pow, nil},
	{"print", nil, printValues},
	{"repr(obj, /)", repr, nil},
	{"round(number, ndigits=)", round, nil},
	{"setattr(obj, name, value, /)", setattr, nil},
	{"sorted", nil, sorted},
	{"sum(iterable, /, start=)", sum, nil},
	{"vars(object=, /)", vars, nil},
}

// Install readies an interpreter to run the program at path, as it was named on the command line.
func Install(t *py.Interp, path string, args []string) error {
	t.Builtins.Library = true
	names := t.Builtins.Globals
	names.SetString("__name__", py.NewStr("builtins"))
	names.SetString("__doc__", py.NewStr("The names that need no import."))
	names.SetString("__package__", py.NewStr(""))
	names.SetString("__loader__", py.None)
	names.SetString("__spec__", py.None)
	d := t.Builtins.Definition()
	d.RawFunction("__build_class__", magic.BuildClass)
	for _, builtin := range functions {
		if builtin.raw != nil {
			d.RawFunction(builtin.signature, builtin.raw)
		} else {
			d.Function(builtin.signature, builtin.function)
		}
	}
	d.Constant("None", py.None)
	d.Constant("Ellipsis", py.Ellipsis)
	d.Constant("NotImplemented", py.NotImplemented)
	d.Constant("False", py.False)
	d.Constant("True", py.True)
	for _, typ := range []*py.Type{
		py.BoolType, text.MemoryViewType, text.ByteArrayType, py.BytesType, py.ClassMethodType, py.ComplexType, py.DictType,
		container.EnumerateType, container.FilterType, py.FloatType, container.FrozenSetType, py.PropertyType, py.IntType,
		py.ListType, container.MapType, py.ObjectType, container.RangeType, container.ReversedType, container.SetType,
		py.SliceType, py.StaticMethodType, py.StrType, py.SuperType, py.TupleType, py.TypeType, container.ZipType,
	} {
		d.Type(typ)
	}
	d.Constant("__debug__", py.True)
	for _, typ := range py.BuiltinExceptions {
		d.Type(typ)
	}
	d.Constant("EnvironmentError", py.OSError.Value())
	d.Constant("IOError", py.OSError.Value())
	io.DefineOpen(d)
	defineInteractive(d)
	t.Modules.SetString("builtins", vm.Ref(t.Builtins))
	sys.Prepare(t, path, args)
	return nil
}
