package py

import (
	"notional/analysis/python/catalog"
	"notional/vm"
)

// ModuleType is the type of modules.
var ModuleType = NewType("module", 0, ObjectType)

// Module is a module. Its Globals are always backed by a vm.Namespace.
type Module struct {
	vm.Header
	Globals *Dict
	// Loading is set while its top level runs.
	Loading bool
	// Library is set on notional's own modules.
	Library bool
	// BesideProgram is set if its file is in the program's folder, where it hides any other module of its name.
	BesideProgram bool

	later *LaterAttributes // nil once they are made
}

// Type is module.
func (*Module) Type() *Type { return ModuleType }

// Attributes is its __dict__.
func (m *Module) Attributes() **Dict { return &m.Globals }

// NewModule makes a module with only the attributes that every module has.
func (t *Interp) NewModule(name string) *Module {
	module := &Module{Header: t.NewHeader(), Globals: t.NewGlobals(t.Builtins.Globals.namespace)}
	module.initialize(NewStr(name), None)
	return module
}

func (m *Module) initialize(name, doc Value) {
	m.Globals.SetString("__name__", name)
	m.Globals.SetString("__doc__", doc)
	for _, attribute := range []string{"__package__", "__loader__", "__spec__"} {
		m.Globals.SetString(attribute, None)
	}
}

// Name is __name__, or "?".
func (m *Module) Name() string {
	if name, ok := AsString(m.Globals.GetString("__name__")); ok {
		return name
	}
	return "?"
}

// Definition adds attributes written in Go to the module.
func (m *Module) Definition() *Definition {
	return &Definition{module: m.Name(), home: m, dict: m.Globals}
}

func (m *Module) missingAttribute(name string) *Exception {
	const renaming = "module '%s' has no attribute '%s' (consider renaming '%s' "
	switch file, _ := AsString(m.Globals.GetString("__file__")); {
	case m.BesideProgram && catalog.IsStandardModule(m.Name()):
		return AttributeError.New(renaming+"since it has the same name as the standard library module named '%[1]s' and the import system gives it precedence)",
			m.Name(), name, file)
	case m.BesideProgram && m.Loading:
		return AttributeError.New(renaming+"if it has the same name as a third-party module you intended to import)", m.Name(), name, file)
	case m.Loading:
		return AttributeError.New("partially initialized module '%s' from '%s' has no attribute '%s' (most likely due to a circular import)", m.Name(), file, name)
	}
	return AttributeError.New("module '%s' has no attribute '%s'", m.Name(), name)
}

// GoModule fills a module written in Go, when a run first imports it.
type GoModule func(t *Interp, d *Definition) error

// GoModules are the modules written in Go, by name. Each package adds its own at start-up.
var GoModules = map[string]GoModule{}

// Import gives the module with an absolute dotted name. The package that loads modules sets it at start-up.
var Import func(t *Interp, name string) (Value, error)

// ImportFrom is `from module import name`, for Go code.
func (t *Interp) ImportFrom(module, name string) (Value, error) {
	imported, err := Import(t, module)
	if err != nil {
		return Value{}, err
	}
	return t.GetAttr(imported, name)
}

func init() {
	ModuleType.Define(&Slots{
		New: func(t *Interp, _ *Type, _ []Value, _ []string) (Value, error) {
			return vm.Ref(&Module{Header: t.NewHeader(), Globals: t.NewGlobals(t.Builtins.Globals.namespace)}), nil
		},
		Init: InitWith("module(name, doc=)", func(_ *Interp, self Value, args Args) error {
			if !IsA(args[0], StrType) {
				return TypeError.New("module() argument 'name' must be str, not %s", ArgumentTypeName(args[0]))
			}
			Self[Module](self).initialize(args[0], OrNone(args.Get(1)))
			return nil
		}),
		Repr: func(_ *Interp, self Value) (string, error) {
			module := Self[Module](self)
			if file, ok := AsString(module.Globals.GetString("__file__")); ok {
				return "<module '" + module.Name() + "' from '" + file + "'>", nil
			} else if GoModules[module.Name()] != nil {
				return "<module '" + module.Name() + "' (built-in)>", nil
			}
			return "<module '" + module.Name() + "'>", nil
		},
		GetAttr: func(t *Interp, self Value, name string) (Value, error) {
			if err := Self[Module](self).completeFor(t, name); err != nil {
				return Value{}, err
			}
			attribute, err := GenericGetAttr(t, self, name)
			if err == nil && !attribute.IsBound() {
				if fallback := Self[Module](self).Globals.GetString("__getattr__"); fallback.IsBound() {
					if attribute, err = t.Call(fallback, NewStr(name)); IsLibraryModule(self) {
						return unlessMissing(name, attribute, err) // it may be one that we lack
					}
				}
			}
			return attribute, err
		},
		SetAttr: func(t *Interp, self Value, name string, value Value) error {
			if err := Self[Module](self).completeFor(t, name); err != nil {
				return err
			}
			return GenericSetAttr(t, self, name, value)
		},
	}, func(d *Definition) {
		d.Property("__dict__", func(t *Interp, self Value) (Value, error) {
			return vm.Ref(Self[Module](self).Globals), Self[Module](self).complete(t)
		}, nil)
		d.Unary("__dir__", func(t *Interp, self Value) (Value, error) {
			globals := Self[Module](self).Globals
			if custom := globals.GetString("__dir__"); custom.IsBound() {
				return t.Call(custom)
			}
			err := Self[Module](self).complete(t)
			return t.NewList(globals.Keys()), err
		})
	})
}

// Warn is warnings.warn, blamed on the running line.
func (t *Interp) Warn(class *Type, message string) error {
	warn, err := t.ImportFrom("warnings", "warn")
	if err == nil {
		_, err = t.Call(warn, NewStr(message), class.Value())
	}
	return err
}
