package check

// The classes that the language supplies. All but FileStream are faults, which a program can catch.
const (
	FileStream            = "FileStream"
	IndexOutOfRange       = "IndexOutOfRange"
	NullPointerException  = "NullPointerException"
	DivideByZero          = "DivideByZero"
	InvalidCast           = "InvalidCast"
	MatchError            = "MatchError"
	UninitializedVariable = "UninitializedVariable"
	IOError               = "IOError"
	StackOverflow         = "StackOverflow"
	OutOfMemory           = "OutOfMemory"
)

// library is what the language supplies. Its scope lies around the file's.
type library struct {
	scope                    *Scope
	classes                  map[string]*Class
	toString, equals, length *Symbol
}

func newLibrary() *library {
	l := &library{scope: newScope(nil), classes: map[string]*Class{}}
	parameter := func(name string, kind Kind) *Symbol {
		return &Symbol{Name: name, Role: ParameterRole, Type: kind.Type()}
	}
	l.scope.add(builtin("println", FunctionRole, Void.Type(), parameter("value", Any)))
	l.toString = builtin("ToString", MethodRole, String.Type())
	l.equals = builtin("Equals", MethodRole, Bool.Type(), parameter("other", Any))
	l.length = builtin("length", MethodRole, Int.Type())
	for _, name := range []string{
		IndexOutOfRange, NullPointerException, DivideByZero, InvalidCast, MatchError, UninitializedVariable, IOError, StackOverflow, OutOfMemory,
	} {
		l.class(l.scope, name, parameter("message", String))
	}
	stream := l.class(builtinNamespace(builtinNamespace(l.scope, "std"), "io"), FileStream, parameter("path", String))
	stream.Inner.add(builtin("close", MethodRole, Void.Type()))
	stream.Fields = append(stream.Fields, &Symbol{Name: "open", Key: "open", Role: FieldRole, Type: Bool.Type(), Index: 1})
	return l
}

func builtin(name string, role Role, result *Type, params ...*Symbol) *Symbol {
	symbol := &Symbol{Name: name, Role: role, Type: functionType(result, params)}
	symbol.Function = &Function{Symbol: symbol, Params: params}
	return symbol
}

func functionType(result *Type, params []*Symbol) *Type {
	parts := make([]*Type, len(params))
	for i, param := range params {
		parts[i] = param.Type
	}
	return compose(Func, result, parts...)
}

func builtinNamespace(outer *Scope, name string) *Scope {
	symbol := &Symbol{Name: name, Role: NamespaceRole, Scope: outer, Inner: newScope(outer)}
	outer.add(symbol)
	return symbol.Inner
}

// class adds one whose constructor takes its one field.
func (l *library) class(outer *Scope, name string, param *Symbol) *Class {
	class := newClass(&Symbol{Name: name, Role: TypeRole, Scope: outer}, Object, name, newScope(outer))
	class.laidOut = true
	class.Fields = []*Symbol{{Name: param.Name, Key: param.Name, Role: FieldRole, Type: param.Type, Const: true, Scope: class.Inner}}
	class.Inner.add(class.Fields[0])
	class.Constructors = []*Function{builtin(name, ConstructorRole, class.Type, param).Function}
	class.Constructors[0].Scope = class.Inner
	outer.add(class.Symbol)
	l.classes[name] = class
	return class
}

// Builtin is one of the classes that the language supplies.
func (p *Program) Builtin(name string) *Class { return p.library.classes[name] }

// universal lists the methods that a value has without its class declaring them.
func (l *library) universal(t *Type) []*Symbol {
	if t.Kind == String || t.Kind == Array {
		return []*Symbol{l.length, l.toString, l.equals}
	}
	return []*Symbol{l.toString, l.equals}
}

// MembersOf lists the fields and methods of a type, the nearest first.
func (p *Program) MembersOf(t *Type) (members []*Symbol) {
	for class := t.Class; class != nil; class = class.Base {
		for _, symbol := range class.Inner.Symbols {
			if symbol.Role == FieldRole || symbol.Role == MethodRole {
				members = append(members, symbol)
			}
		}
	}
	return append(members, p.library.universal(t)...)
}
