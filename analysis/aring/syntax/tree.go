// Package syntax reads Å into a tree, and writes a tree back as text.
//
// Parsing always gives a tree. Å is made of expressions: a block, an if, a try
// and a match all have values, so statements and expressions are one kind of Node.
package syntax

import (
	"slices"

	"notional/analysis/source"
)

// Node is a declaration, statement, expression, pattern or type.
type Node interface{ Range() source.Span }

// At is where a node stands.
type At struct{ source.Span }

// Range is the node's span.
func (a At) Range() source.Span { return a.Span }

// Expressions. Literals, names, paths, tuples, calls and negated numbers also serve as patterns.
type (
	// Bad stands for what could not be parsed.
	Bad struct{ At }
	// Name is an identifier, `this` or `base`. Its Text is empty where one is missing.
	Name struct {
		At
		Text string
	}
	// Path is `Owner::Name`, where Owner is a Name or a Path.
	Path struct {
		At
		Owner Node
		Name  *Name
	}
	// Literal is a constant. Text is as written, and Value is the content of a string or a char.
	Literal struct {
		At
		Kind        LiteralKind
		Text, Value string
	}
	// Paren is an expression in parentheses.
	Paren struct {
		At
		Inner Node
	}
	// Tuple is `(a, b)`, as a value, a pattern or a type.
	Tuple struct {
		At
		Parts []Node
	}
	// Unary is `-x`, `!x` or `#x`.
	Unary struct {
		At
		Op      string
		Operand Node
	}
	// Step is `++` or `--`, before or after its target.
	Step struct {
		At
		Op      string
		Postfix bool
		Target  Node
	}
	// Binary is an operator between two operands.
	Binary struct {
		At
		Op          string
		Left, Right Node
	}
	// Assign is `=`, for which Op is empty, or `+=` and the like, for which it is `+`.
	Assign struct {
		At
		Op            string
		Target, Value Node
	}
	// Cast is `(Type)Operand`.
	Cast struct {
		At
		Type, Operand Node
	}
	// Member is `Object.Name`.
	Member struct {
		At
		Object Node
		Name   *Name
	}
	// Index is `Object[Index]`.
	Index struct {
		At
		Object, Index Node
	}
	// Arguments is a list in parentheses. Its span ends at the next token if they are not closed.
	Arguments struct {
		At
		List []Node
	}
	// Call is `Callee(…)`.
	Call struct {
		At
		Callee Node
		Args   *Arguments
	}
	// New is `new Type(…)`.
	New struct {
		At
		Type Node
		Args *Arguments
	}
	// NewArray is `new Element[size]…`, followed by Unsized pairs of empty brackets.
	NewArray struct {
		At
		Element Node
		Sizes   []Node
		Unsized int
	}
	// Lambda is `(T a) => Body`.
	Lambda struct {
		At
		Params []*Variable
		Body   Node
	}
	// Match is `Subject match {…}`.
	Match struct {
		At
		Subject Node
		Cases   []*Case
	}
	// Case is `case Pattern when Guard => Value`. Guard may be nil.
	Case struct {
		At
		Pattern, Guard, Value Node
	}
)

// LiteralKind says what sort of constant a Literal is.
type LiteralKind uint8

// The kinds of literal.
const (
	IntegerLiteral LiteralKind = iota + 1
	FloatLiteral
	DoubleLiteral
	CharLiteral
	StringLiteral
	BoolLiteral
	NullLiteral
)

// Types, besides a Name, a Path and a Tuple.
type (
	// ArrayType is `Element[]`.
	ArrayType struct {
		At
		Element Node
	}
	// FunctionType is `(A, B => Result)`.
	FunctionType struct {
		At
		Params []Node
		Result Node
	}
)

// Control flow. A body that is written without braces is still a Block.
type (
	// Block is statements in braces, or a whole file.
	Block struct {
		At
		Body []Node
	}
	// If has as Else nil, a Block or an If.
	If struct {
		At
		Condition Node
		Then      *Block
		Else      Node
	}
	// Loop is a `for`, a `while` or a `do`, as Keyword says. Only a `for` has Setup and Steps, and may lack a Condition.
	Loop struct {
		At
		Keyword      string
		Setup, Steps []Node
		Condition    Node
		Body         *Block
	}
	// Foreach is `foreach (Item in Items) Body`.
	Foreach struct {
		At
		Item  *Variable
		Items Node
		Body  *Block
	}
	// Jump is `break`, `continue`, `return` or `throw`. Value may be nil.
	Jump struct {
		At
		Keyword string
		Value   Node
	}
	// Try is a block and its catches.
	Try struct {
		At
		Body    *Block
		Catches []*Catch
	}
	// Catch is `catch (Type Name) Body`. Name may be nil, and then Type too.
	Catch struct {
		At
		Type Node
		Name *Name
		Body *Block
	}
)

// Declarations.
type (
	// Variable declares a variable, a field or a parameter. Type is nil for `var`, and Value may be nil.
	Variable struct {
		At
		Modifiers Modifiers
		Type      Node
		Name      *Name
		Value     Node
	}
	// Function declares a function, a method or, with a nil Result, a constructor. Base and Body may be nil.
	Function struct {
		At
		Modifiers Modifiers
		Result    Node
		Name      *Name
		Params    []*Variable
		Base      *Arguments
		Body      *Block
	}
	// Class declares a class. Params are the fields listed after its name. Base and BaseArgs may be nil.
	Class struct {
		At
		Modifiers Modifiers
		Name      *Name
		Params    []*Variable
		Base      Node
		BaseArgs  *Arguments
		Body      []Node
	}
	// Enum declares an enum and its methods.
	Enum struct {
		At
		Modifiers Modifiers
		Name      *Name
		Members   []*Name
		Body      []Node
	}
	// Namespace is `namespace a::b {…}`.
	Namespace struct {
		At
		Names []*Name
		Body  []Node
	}
	// Using is `using From;` or, with a Name, `using Name from From;`.
	Using struct {
		At
		Name *Name
		From Node
	}
)

// Modifiers are the words before a declaration, such as `const` and `virtual`.
type Modifiers []string

// Has reports whether the word is among them.
func (m Modifiers) Has(word string) bool { return slices.Contains(m, word) }

// Unwrap is an expression without the parentheses around it.
func Unwrap(node Node) Node {
	for {
		paren, ok := node.(*Paren)
		if !ok {
			return node
		}
		node = paren.Inner
	}
}

// IsStatic reports whether a node declares something that exists before its block starts to run.
func IsStatic(node Node) bool {
	switch node.(type) {
	case *Function, *Class, *Enum, *Namespace, *Using:
		return true
	}
	return false
}

// Tail is the statement that gives a list its value: the last, apart from static declarations. It may be nil.
func Tail(body []Node) Node {
	for _, node := range slices.Backward(body) {
		if !IsStatic(node) {
			return node
		}
	}
	return nil
}

// LastName is the final identifier of a Name or a Path, and nil for any other node.
func LastName(node Node) *Name {
	if path, ok := node.(*Path); ok {
		return path.Name
	}
	name, _ := node.(*Name)
	return name
}
