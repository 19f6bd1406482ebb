package syntax

import "notional/analysis/source"

// Module is a whole file.
type Module struct {
	At
	Body     []Stmt
	Comments []source.Span

	warnings []*Error      // found while parsing, for Warnings
	doubtful []source.Span // where recovery had to guess the nesting, in order
	slabs    *slabs
}

// Stmt is a statement.
type Stmt interface {
	Node
	stmt()
}

type (
	// BadStmt stands where a statement could not be parsed.
	BadStmt struct{ At }

	// FunctionDef is a `def`. Its span starts at the keyword, after any decorators.
	FunctionDef struct {
		At
		Name       Ident
		Decorators []Expr
		TypeParams []*TypeParam
		Params     []*Param
		Returns    Expr
		Body       []Stmt
		Async      bool
	}

	// ClassDef is a `class`. Its span starts at the keyword, after any decorators.
	ClassDef struct {
		At
		Name       Ident
		Decorators []Expr
		TypeParams []*TypeParam
		Bases      []Expr
		Keywords   []*Keyword
		Body       []Stmt
	}

	// Return is `return value`; Value may be nil.
	Return struct {
		At
		Value Expr
	}

	// Delete is `del targets`.
	Delete struct {
		At
		Targets []Expr
	}

	// Assign is `target = target = value`.
	Assign struct {
		At
		Targets []Expr
		Value   Expr
	}

	// TypeAlias is `type name[params] = value`.
	TypeAlias struct {
		At
		Name       *Name
		TypeParams []*TypeParam
		Value      Expr
	}

	// AugAssign is `target op= value`.
	AugAssign struct {
		At
		Target, Value Expr
		Op            Operator
	}

	// AnnAssign is `target: annotation = value`; Value may be nil.
	AnnAssign struct {
		At
		Target, Annotation, Value Expr
		Simple                    bool // the target is a name without parentheses
	}

	// For is a `for` loop.
	For struct {
		At
		Target, Iter Expr
		Body, OrElse []Stmt
		Async        bool
	}

	// While is a `while` loop.
	While struct {
		At
		Test         Expr
		Body, OrElse []Stmt
	}

	// If is an `if`, or an `elif` that is alone in its parent's OrElse.
	If struct {
		At
		Test         Expr
		Body, OrElse []Stmt
		Elif         bool
	}

	// With is a `with` statement.
	With struct {
		At
		Items []*WithItem
		Body  []Stmt
		Async bool
	}

	// Match is a `match` statement.
	Match struct {
		At
		Subject Expr
		Cases   []*MatchCase
	}

	// Raise is `raise exception from cause`; either may be nil.
	Raise struct {
		At
		Exception, Cause Expr
	}

	// Try is a `try` statement; Star marks `except*`.
	Try struct {
		At
		Body            []Stmt
		Handlers        []*ExceptHandler
		OrElse, Finally []Stmt
		Star            bool
	}

	// Assert is `assert test, message`; Message may be nil.
	Assert struct {
		At
		Test, Message Expr
	}

	// Import is `import names`.
	Import struct {
		At
		Names []*Alias
	}

	// ImportFrom is `from module import names`, after Level leading dots.
	ImportFrom struct {
		At
		Module Ident // dotted
		Names  []*Alias
		Level  int
	}

	// Global is `global names`.
	Global struct {
		At
		Names []Ident
	}

	// Nonlocal is `nonlocal names`.
	Nonlocal struct {
		At
		Names []Ident
	}

	// ExprStmt is an expression evaluated for its effect.
	ExprStmt struct {
		At
		Value Expr
	}

	// Pass is `pass`.
	Pass struct{ At }

	// Break is `break`.
	Break struct{ At }

	// Continue is `continue`.
	Continue struct{ At }
)

// Alias is one imported name: dotted in an Import, and possibly "*" in an ImportFrom.
type Alias struct {
	At
	Name, As Ident
}

// WithItem is `context as target`; Target may be nil.
type WithItem struct {
	At
	Context, Target Expr
}

// ExceptHandler is `except type as name:`; Type may be nil.
type ExceptHandler struct {
	At
	Type Expr
	Name Ident
	Body []Stmt
}

// TypeParamKind tells `T`, `*Ts` and `**P` apart.
type TypeParamKind uint8

// The kinds of type parameter.
const (
	TypeVar TypeParamKind = iota
	TypeVarTuple
	ParamSpec
)

// TypeParam is one entry in the brackets of a generic function, class or alias.
type TypeParam struct {
	At
	Name           Ident
	Kind           TypeParamKind
	Bound, Default Expr
}

func (*BadStmt) stmt()     {}
func (*FunctionDef) stmt() {}
func (*ClassDef) stmt()    {}
func (*Return) stmt()      {}
func (*Delete) stmt()      {}
func (*Assign) stmt()      {}
func (*TypeAlias) stmt()   {}
func (*AugAssign) stmt()   {}
func (*AnnAssign) stmt()   {}
func (*For) stmt()         {}
func (*While) stmt()       {}
func (*If) stmt()          {}
func (*With) stmt()        {}
func (*Match) stmt()       {}
func (*Raise) stmt()       {}
func (*Try) stmt()         {}
func (*Assert) stmt()      {}
func (*Import) stmt()      {}
func (*ImportFrom) stmt()  {}
func (*Global) stmt()      {}
func (*Nonlocal) stmt()    {}
func (*ExprStmt) stmt()    {}
func (*Pass) stmt()        {}
func (*Break) stmt()       {}
func (*Continue) stmt()    {}
