package check

import (
	"strings"

	"notional/analysis"
	"notional/analysis/aring/syntax"
	"notional/analysis/source"
)

// Role says what a Symbol declares.
type Role uint8

// The roles.
const (
	VariableRole Role = iota
	ParameterRole
	FieldRole
	FunctionRole
	MethodRole
	ConstructorRole
	TypeRole // a class or an enum
	MemberRole
	NamespaceRole
)

// Symbol is one declared thing. Each overload is a Symbol of its own.
type Symbol struct {
	Name  string
	Role  Role
	Type  *Type
	Const bool
	// Span is that of the declaring name. It is empty for what the language supplies.
	Span source.Span
	Node syntax.Node
	// Scope is where it is declared. Inner has the members of a class, an enum or a namespace.
	Scope, Inner *Scope
	// Key is unique among the globals, if Global is set, or among an object's fields.
	Key    string
	Global bool
	// Index is the place of a field in its object, or of a member in its enum.
	Index    int
	Function *Function
	// Shadows is the variable or field that a variable hides, if any.
	Shadows *Symbol

	variable *analysis.Variable
	mirrors  *Symbol // the field that a generated constructor's parameter is written as
}

// Frozen tells a checkpoint that a symbol never changes. An enum's members are values of a run.
func (*Symbol) Frozen() bool { return true }

// IsBuiltin reports whether the language supplies the symbol.
func (s *Symbol) IsBuiltin() bool { return s.Span == source.Span{} }

// IsStorage is true of variables, parameters and fields.
func (s *Symbol) IsStorage() bool { return s.Role <= FieldRole }

// Function is anything that can be called.
type Function struct {
	*Symbol
	Params []*Symbol
	// This is the receiver of a method or a constructor.
	This *Symbol
	// Own is the scope of the parameters and the body. It is nil for a builtin.
	Own *Scope
	// Body is nil if the function is builtin, abstract or generated.
	Body syntax.Node
	// Slot is a virtual method's key in Class.Virtuals, and empty for any other function.
	Slot      string
	Overrides *Function
	// IsValue is set on a lambda, and on a function that is named without being called.
	IsValue bool

	// Base is the constructor that a constructor runs first, if any, and BaseArgs its arguments.
	Base     *Function
	BaseArgs []syntax.Node
	// Fills are the fields that a generated constructor sets from its parameters.
	Fills []*Symbol
}

// Signature is the function's heading, as in "int max(int a, int b)".
func (f *Function) Signature() string {
	params := make([]string, len(f.Params))
	for i, param := range f.Params {
		params[i] = param.Type.String() + " " + param.Name
	}
	heading := f.Name + "(" + strings.Join(params, ", ") + ")"
	if f.Role == ConstructorRole {
		return heading
	}
	return f.Type.Result.String() + " " + heading
}

// isAbstract reports whether a method has no body.
func (f *Function) isAbstract() bool { return f.Slot != "" && f.Body == nil }

// Class is a class or an enum.
type Class struct {
	*Symbol
	Base             *Class
	Tagged, Abstract bool
	// Fields are all that an object has, the inherited ones first. Listed are those after the class's name.
	Fields, Listed []*Symbol
	Members        []*Symbol // of an enum
	Constructors   []*Function
	// Initializer gives values to the fields that are declared with one. It may be nil.
	Initializer *Function
	Virtuals    map[string]*Function
	// ToString and Equals are the program's own, and nil where the language's apply.
	ToString, Equals *Function

	// bare is what a derived class runs when a class that lists fields has no constructor without parameters.
	bare                    *Function
	depth                   int
	layingOut, laidOut      bool
	initializersWereStarted bool
}

// Extends reports whether c is base or derives from it.
func (c *Class) Extends(base *Class) bool {
	for ; c != nil; c = c.Base {
		if c == base {
			return true
		}
	}
	return false
}

// Scope is a lexical block with what it declares.
type Scope struct {
	Lexical *analysis.Scope
	Parent  *Scope
	// Symbols are in order of declaration.
	Symbols []*Symbol
	// Class is set if this is the body of a class or an enum.
	Class *Class
	// This is the receiver that the block sees, if any.
	This *Symbol
	// MakesClosures is set if a lambda or a local function is defined here, or in a block within.
	MakesClosures bool

	// shared is the scope that keeps the symbols: this one, or the first part of a namespace that is written in several.
	shared   *Scope
	byName   map[string][]*Symbol
	imports  []imported
	routine  *routine
	prefix   string // of the keys of what is declared here
	isGlobal bool   // its variables and functions exist once in a run
}

// imported is a using: all of a namespace or, with a name, one thing in it.
type imported struct {
	from *Scope
	name string
}

func (s *Scope) add(symbol *Symbol) {
	if s = s.shared; s.byName == nil {
		s.byName = map[string][]*Symbol{}
	}
	s.byName[symbol.Name] = append(s.byName[symbol.Name], symbol)
	s.Symbols = append(s.Symbols, symbol)
}

// Named lists what a scope declares under a name. For a class that includes what it inherits, nearest first.
func (s *Scope) Named(name string) []*Symbol {
	found := s.shared.byName[name]
	if s.Class != nil {
		for base := s.Class.Base; base != nil; base = base.Base {
			found = append(found[:len(found):len(found)], base.Inner.byName[name]...)
		}
	}
	return found
}

// Members is Symbols, from all the parts of a namespace.
func (s *Scope) Members() []*Symbol { return s.shared.Symbols }

// Imported lists what the scope's usings bring in.
func (s *Scope) Imported() (found []*Symbol) {
	for _, using := range s.imports {
		if using.name == "" {
			found = append(found, using.from.Symbols...)
		} else {
			found = append(found, using.from.Named(using.name)...)
		}
	}
	return found
}

// Mention is one place where a name stands for a symbol.
type Mention struct {
	Span   source.Span
	Symbol *Symbol
	Access analysis.Access
}

// Selection is the place after a dot or a `::`, with what can stand there.
type Selection struct {
	Span  source.Span
	Type  *Type  // before a dot
	Scope *Scope // before a `::`
}

// CallSite is a list of arguments, and the functions that it could be for.
type CallSite struct {
	Args       *syntax.Arguments
	Candidates []*Function
}

// Program is a checked file. It never changes.
type Program struct {
	File        *source.File
	Tree        *syntax.Tree
	Root        *Scope
	Diagnostics []analysis.Diagnostic // in the order of the source
	References  []*analysis.Reference // likewise
	Mentions    []Mention             // likewise
	Selections  []Selection
	CallSites   []CallSite

	// Types has each expression's, and what each catch and each tagged pattern tests for.
	Types map[syntax.Node]*Type
	// Conversions has the numbers that change type implicitly.
	Conversions map[syntax.Node]*Type
	// Symbols has what each name means. It lacks `_`, and the parts of a tuple.
	Symbols map[*syntax.Name]*Symbol
	Scopes  map[syntax.Node]*Scope
	// Functions has what each lambda defines, and what each Call or New runs unless that is a value.
	Functions map[syntax.Node]*Function
	// Statics are the functions, methods and constructors that are globals.
	Statics []*Function
	// Main is the function that runs in place of the Skipped statements. It may be nil.
	Main    *Function
	Skipped map[syntax.Node]bool

	library    *library
	byVariable []*Symbol
}

// Frozen tells a checkpoint that a program never changes.
func (*Program) Frozen() bool { return true }

// Global is the variable that has a key, or nil.
func (p *Program) Global(key string) *Symbol {
	for _, symbol := range p.byVariable {
		if symbol.Global && symbol.Key == key {
			return symbol
		}
	}
	return nil
}

// SymbolOf is what a variable of the lexical scopes stands for: one of them, if it names overloads.
func (p *Program) SymbolOf(variable *analysis.Variable) *Symbol { return p.byVariable[variable.Index] }
