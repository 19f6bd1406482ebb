// Package syntax parses Python 3.13. Its tree follows CPython's ast module,
// with the same spans, so that the two can be compared node for node.
package syntax

import (
	"math/big"

	"notional/analysis/source"
)

// Node is any part of the tree. Every node is a pointer, so it can key a side table.
type Node interface{ Range() source.Span }

// At is the span that every node embeds.
type At struct{ source.Span }

// Range is where the node stands in its file.
func (a *At) Range() source.Span { return a.Span }

// Expr is an expression.
type Expr interface {
	Node
	expr()
}

// Ident is a name that is not an expression: of a function, parameter, attribute or keyword.
// Name is NFKC-normalised and not mangled. It is empty where the name is optional and absent.
type Ident struct {
	At
	Name string
}

// Context says whether an expression is read, assigned to or deleted.
type Context uint8

// The contexts.
const (
	Load Context = iota
	Store
	Del
)

// Operator is a binary, unary, boolean or comparison operator.
type Operator uint8

// The operators.
const (
	Add Operator = iota
	Sub
	Mult
	MatMult
	Div
	Mod
	Pow
	LShift
	RShift
	BitOr
	BitXor
	BitAnd
	FloorDiv
	Invert
	Not
	UAdd
	USub
	And
	Or
	Eq
	NotEq
	Lt
	LtE
	Gt
	GtE
	Is
	IsNot
	In
	NotIn
)

var operatorText = [...]string{
	"+", "-", "*", "@", "/", "%", "**", "<<", ">>", "|", "^", "&", "//", "~", "not", "+", "-",
	"and", "or", "==", "!=", "<", "<=", ">", ">=", "is", "is not", "in", "not in",
}

func (o Operator) String() string { return operatorText[o] }

// ConstantKind is the type of a literal.
type ConstantKind uint8

// The kinds of literal.
const (
	NoneConstant ConstantKind = iota
	TrueConstant
	FalseConstant
	EllipsisConstant
	IntConstant
	FloatConstant
	ImaginaryConstant
	StrConstant
	BytesConstant
)

// ComprehensionKind tells the three comprehensions and the generator expression apart.
type ComprehensionKind uint8

// The kinds of comprehension.
const (
	ListComp ComprehensionKind = iota
	SetComp
	DictComp
	GeneratorExp
)

type (
	// BadExpr stands where an expression could not be parsed.
	BadExpr struct{ At }

	// Name is a variable. ID is NFKC-normalised and not mangled.
	Name struct {
		At
		ID      string
		Context Context
	}

	// Constant is a literal; adjacent strings are already joined.
	Constant struct {
		At
		Kind  ConstantKind
		Int   int64
		Big   *big.Int // in place of Int when that is too small
		Float float64  // of a float or imaginary literal
		// Text is the bytes, or the str as UTF-8 in which a surrogate takes three bytes like its neighbours.
		Text string
	}

	// JoinedStr is an f-string: str Constants and FormattedValues.
	JoinedStr struct {
		At
		Values []Expr
	}

	// FormattedValue is one replacement field. The text of `{x=}` is a Constant before it.
	FormattedValue struct {
		At
		Value      Expr
		Conversion byte // 's', 'r', 'a' or 0
		Spec       *JoinedStr
	}

	// BoolOp is a chain of `and`, or of `or`.
	BoolOp struct {
		At
		Op     Operator
		Values []Expr
	}

	// NamedExpr is `target := value`.
	NamedExpr struct {
		At
		Target *Name
		Value  Expr
	}

	// BinOp is `left op right`.
	BinOp struct {
		At
		Left, Right Expr
		Op          Operator
	}

	// UnaryOp is `op operand`.
	UnaryOp struct {
		At
		Op      Operator
		Operand Expr
	}

	// Lambda is `lambda params: body`.
	Lambda struct {
		At
		Params []*Param
		Body   Expr
	}

	// IfExp is `body if test else orElse`.
	IfExp struct {
		At
		Test, Body, OrElse Expr
	}

	// Dict is a dict display. A nil key marks `**value`.
	Dict struct {
		At
		Keys, Values []Expr
	}

	// Set is a set display.
	Set struct {
		At
		Elements []Expr
	}

	// List is a list display or target.
	List struct {
		At
		Elements []Expr
		Context  Context
	}

	// Tuple is a tuple display or target.
	Tuple struct {
		At
		Elements      []Expr
		Context       Context
		Parenthesized bool
	}

	// Comprehension is any of the four kinds. In a DictComp, Element is the key.
	Comprehension struct {
		At
		Kind           ComprehensionKind
		Element, Value Expr
		Clauses        []*ForClause
	}

	// Await is `await value`.
	Await struct {
		At
		Value Expr
	}

	// Yield is `yield value`; Value may be nil.
	Yield struct {
		At
		Value Expr
	}

	// YieldFrom is `yield from value`.
	YieldFrom struct {
		At
		Value Expr
	}

	// Compare is a chain of comparisons.
	Compare struct {
		At
		Left        Expr
		Ops         []Operator
		Comparators []Expr
	}

	// Call is `func(args, keywords)`.
	Call struct {
		At
		Func     Expr
		Args     []Expr
		Keywords []*Keyword
	}

	// Attribute is `value.attr`. While `value.` is being typed, Attr is empty and stands after the dot.
	Attribute struct {
		At
		Value   Expr
		Attr    Ident
		Context Context
	}

	// Subscript is `value[index]`.
	Subscript struct {
		At
		Value, Index Expr
		Context      Context
	}

	// Starred is `*value`.
	Starred struct {
		At
		Value   Expr
		Context Context
	}

	// Slice is `lower:upper:step`; any part may be nil.
	Slice struct {
		At
		Lower, Upper, Step Expr
	}
)

// ForClause is one `for target in iter if …` of a comprehension.
type ForClause struct {
	At
	Target, Iter Expr
	Ifs          []Expr
	Async        bool
}

// Keyword is `name=value` in a call, or `**value` when Name is empty.
type Keyword struct {
	At
	Name  Ident
	Value Expr
}

// ParamKind says how a parameter takes its argument.
type ParamKind uint8

// The kinds of parameter, in the order that they are written.
const (
	PositionalOnly ParamKind = iota
	PositionalOrKeyword
	VarPositional
	KeywordOnly
	VarKeyword
)

// Param is a parameter. Its span covers the name and annotation.
type Param struct {
	At
	Name                Ident
	Kind                ParamKind
	Annotation, Default Expr
}

func (*BadExpr) expr()        {}
func (*Name) expr()           {}
func (*Constant) expr()       {}
func (*JoinedStr) expr()      {}
func (*FormattedValue) expr() {}
func (*BoolOp) expr()         {}
func (*NamedExpr) expr()      {}
func (*BinOp) expr()          {}
func (*UnaryOp) expr()        {}
func (*Lambda) expr()         {}
func (*IfExp) expr()          {}
func (*Dict) expr()           {}
func (*Set) expr()            {}
func (*List) expr()           {}
func (*Tuple) expr()          {}
func (*Comprehension) expr()  {}
func (*Await) expr()          {}
func (*Yield) expr()          {}
func (*YieldFrom) expr()      {}
func (*Compare) expr()        {}
func (*Call) expr()           {}
func (*Attribute) expr()      {}
func (*Subscript) expr()      {}
func (*Starred) expr()        {}
func (*Slice) expr()          {}
