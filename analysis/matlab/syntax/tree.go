// Package syntax parses the MATLAB subset, with Octave's extra spellings. Any text gives a tree.
package syntax

import (
	"notional/analysis"
	"notional/analysis/source"
)

// Node is any part of a tree.
type Node interface{ Range() source.Span }

// Expr is an expression, and Stmt a statement.
type (
	Expr = Node
	Stmt = Node
)

// Extent is the stretch of source that a node covers.
type Extent struct{ Span source.Span }

// Range is the node's span.
func (e *Extent) Range() source.Span { return e.Span }

// File is a script or a function file.
type File struct {
	Source    *source.File
	Body      []Stmt
	Functions []*Function
	// IsFunctionFile is set if the file starts with a function and holds nothing else.
	IsFunctionFile bool
	Comments       []source.Span
	Errors         []*Error // in source order
}

// Error is text that cannot be read, or that is outside the subset.
type Error struct {
	Span        source.Span
	Message     string
	Unsupported bool
	Fixes       []analysis.Fix
}

// The expressions.
type (
	// Number is a numeric literal.
	Number struct {
		Extent
		Text      string
		Value     float64
		Imaginary bool
	}
	// String is a literal in either kind of quotes.
	String struct {
		Extent
		Value        string
		DoubleQuoted bool
	}
	// Name is an identifier. Its ID is "~" for an ignored parameter or result.
	Name struct {
		Extent
		ID string
	}
	// Colon is the subscript that means all.
	Colon struct{ Extent }
	// End is the subscript that means the last.
	End struct{ Extent }
	// Bad stands for text that could not be read.
	Bad struct{ Extent }
	// Unary applies one of - + ! ' and .' to X.
	Unary struct {
		Extent
		Op string
		X  Expr
	}
	// Binary applies an operator. Of those with two spellings, Op has != and ^.
	Binary struct {
		Extent
		Op   string
		X, Y Expr
	}
	// Sequence is Start:Step:Stop. Step may be nil.
	Sequence struct {
		Extent
		Start, Step, Stop Expr
	}
	// Paren is an expression in parentheses.
	Paren struct {
		Extent
		X Expr
	}
	// Matrix is a literal in brackets, or in braces if IsCell.
	Matrix struct {
		Extent
		Rows   [][]Expr
		IsCell bool
	}
	// Index is X(Args), X{Args} or X.(Args[0]), as Kind is '(', '{' or '.'. X.name has a String for its argument.
	Index struct {
		Extent
		X    Expr
		Kind byte
		Args []Expr
		// Field is the name after a dot, unless that is computed.
		Field string
	}
	// Handle is @Name.
	Handle struct {
		Extent
		Name *Name
	}
	// Lambda is an anonymous function.
	Lambda struct {
		Extent
		Parameters []*Name
		Body       Expr
	}
)

// The statements.
type (
	// Evaluate is an expression on its own. Show is set where no semicolon follows.
	Evaluate struct {
		Extent
		X    Expr
		Show bool
	}
	// Assign has an Op, such as "+", if it updates its target. One to a name can also be an expression.
	Assign struct {
		Extent
		Targets []Expr
		Op      string
		Value   Expr
		Show    bool
		// Increment is set for x++ and ++x, which show the old and the new value as ans.
		Increment, Prefix bool
	}
	// Branch is one arm of an If or a Switch. Test is nil for else and otherwise.
	Branch struct {
		Extent
		Test Expr
		Body []Stmt
	}
	// If takes its first true branch.
	If struct {
		Extent
		Branches []*Branch
	}
	// Switch takes the first branch that matches Subject.
	Switch struct {
		Extent
		Subject  Expr
		Branches []*Branch
	}
	// While is a while loop, or a do … until loop if Until.
	While struct {
		Extent
		Test  Expr
		Body  []Stmt
		Until bool
	}
	// For visits the columns of Values.
	For struct {
		Extent
		Variable *Name
		Values   Expr
		Body     []Stmt
	}
	// Try is try … catch, or unwind_protect if Always. Caught may be nil.
	Try struct {
		Extent
		Body, Handler []Stmt
		Caught        *Name
		Always        bool
	}
	// Jump is break, continue or return.
	Jump struct {
		Extent
		Keyword string
	}
	// Declare is one name of a global or persistent statement. Value may be nil.
	Declare struct {
		Extent
		Name       *Name
		Value      Expr
		Persistent bool
	}
	// Function is a definition. Header covers its first line, and Last is its end keyword or last statement.
	Function struct {
		Extent
		Name                *Name
		Parameters, Results []*Name
		Body                []Stmt
		Header, Last        source.Span
		// SharesVariables marks a nested function and its parent. The file then has an error.
		SharesVariables bool
	}
)

// Base is the name at the root of a chain of subscripts, or nil.
func Base(e Expr) *Name {
	for {
		index, ok := e.(*Index)
		if !ok {
			name, _ := e.(*Name)
			return name
		}
		e = index.X
	}
}

// Inspect visits a node, and then its children in source order unless visit returns false.
func Inspect(node Node, visit func(Node) bool) {
	if node == nil || !visit(node) {
		return
	}
	each := func(nodes ...Node) { InspectAll(nodes, visit) }
	switch n := node.(type) {
	case *Unary:
		each(n.X)
	case *Binary:
		each(n.X, n.Y)
	case *Sequence:
		each(n.Start, n.Step, n.Stop)
	case *Paren:
		each(n.X)
	case *Matrix:
		for _, row := range n.Rows {
			each(row...)
		}
	case *Index:
		each(n.X)
		each(n.Args...)
	case *Handle:
		each(n.Name)
	case *Lambda:
		InspectAll(n.Parameters, visit)
		each(n.Body)
	case *Evaluate:
		each(n.X)
	case *Assign:
		each(n.Targets...)
		each(n.Value)
	case *Branch:
		each(n.Test)
		each(n.Body...)
	case *If:
		InspectAll(n.Branches, visit)
	case *Switch:
		each(n.Subject)
		InspectAll(n.Branches, visit)
	case *While:
		each(n.Test)
		each(n.Body...)
	case *For:
		each(n.Variable, n.Values)
		each(n.Body...)
	case *Try:
		each(n.Body...)
		if n.Caught != nil {
			each(n.Caught)
		}
		each(n.Handler...)
	case *Declare:
		each(n.Name, n.Value)
	case *Function:
		InspectAll(n.Results, visit)
		each(n.Name)
		InspectAll(n.Parameters, visit)
		each(n.Body...)
	}
}

// InspectAll is Inspect for each of some nodes.
func InspectAll[N Node](nodes []N, visit func(Node) bool) {
	for _, node := range nodes {
		Inspect(node, visit)
	}
}

// Inspect visits the script's statements and then the functions.
func (f *File) Inspect(visit func(Node) bool) {
	InspectAll(f.Body, visit)
	InspectAll(f.Functions, visit)
}

// IsExpression reports whether the file is one expression and nothing else.
func (f *File) IsExpression() bool {
	if len(f.Body) != 1 || len(f.Functions) > 0 {
		return false
	}
	_, is := f.Body[0].(*Evaluate)
	return is
}
