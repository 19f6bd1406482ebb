package analysis

import (
	"cmp"
	"errors"
	"slices"
)

// ErrStatic is the error of a Grapher whose language refuses the program for the errors among its diagnostics.
var ErrStatic = errors.New("the program has a static error")

// Grapher is the optional interface, on Result.Details, of a language that can show its control flow.
type Grapher interface {
	// ControlGraph's error is shown to the user. It is asked only of a program without syntax errors.
	ControlGraph() (*ControlGraph, error)
}

// ControlGraph is a program's control transfer functions. A location is a line.
type ControlGraph struct {
	// End is the last line of code plus one.
	End int
	// Statements are in order of line, one for each location but End.
	Statements []Statement
	// Transfers are in order of From, with no two alike.
	Transfers []Transfer
}

// Sort puts a graph's parts in order, and drops repeated transfers.
func (g *ControlGraph) Sort() {
	slices.SortFunc(g.Statements, func(a, b Statement) int { return a.Line - b.Line })
	slices.SortFunc(g.Transfers, func(a, b Transfer) int {
		if a.From != b.From {
			return a.From - b.From
		}
		return cmp.Or(a.Kind.Rank()-b.Kind.Rank(), a.Index-b.Index, a.To-b.To)
	})
	g.Transfers = slices.Compact(g.Transfers)
}

// MaxGraphWork bounds a closure analysis and the edges that it gives, whose number can be the square of the program's size.
const MaxGraphWork = 3_000_000

// ErrGraphTooLarge is a Grapher's error beyond MaxGraphWork.
var ErrGraphTooLarge = errors.New("the graph is too large: it takes more than 3,000,000 steps to find which calls lead where")

// Statement is a location in the structural abstraction.
type Statement struct {
	Line int
	Kind string // such as "assign", "call" or "if"
}

// TransferKind names a control transfer function.
type TransferKind string

// The control transfer functions, in the order of the table's columns.
const (
	NextTransfer  TransferKind = "next"
	TrueTransfer  TransferKind = "true"
	FalseTransfer TransferKind = "false"
	CallTransfer  TransferKind = "call"
	RetTransfer   TransferKind = "ret"
	ErrTransfer   TransferKind = "err"
)

// Transfer is an edge of the graph.
type Transfer struct {
	From, To int
	Kind     TransferKind
	// Index is the subscript: for call the line of the function's definition, for ret that of the call. Otherwise it is 0.
	Index int
}

// LexicalBlock is a scope with its names, each list in order of first mention.
type LexicalBlock struct {
	Name          string
	Line, EndLine int
	// Declared are the decvars. Free are the other names that the block itself reads.
	Declared, Free, Globals, Nonlocals []string
}

// Blocks lists the lexical blocks, parents first.
func (r *Result) Blocks() (blocks []LexicalBlock) {
	type mention struct {
		scope    *Scope
		variable *Variable
	}
	accesses := map[mention]Access{}
	for _, reference := range r.References {
		accesses[mention{reference.Scope, reference.Variable}] |= reference.Access
	}
	for scope := range r.Root.All() {
		block := LexicalBlock{Name: scope.Name, Line: max(scope.Line, 1), EndLine: r.File.Line(max(scope.Span.End-1, 0))}
		for _, use := range scope.Uses {
			var list *[]string
			switch access := accesses[mention{scope, use.Variable}]; {
			case use.Class == Local || scope == r.Root && access&Write != 0:
				list = &block.Declared
			case use.Class == Global && scope != r.Root:
				list = &block.Globals
			case use.Class == Nonlocal:
				list = &block.Nonlocals
			}
			if list != nil {
				*list = append(*list, use.Name)
			}
			if list != &block.Declared && accesses[mention{scope, use.Variable}]&Read != 0 {
				block.Free = append(block.Free, use.Name)
			}
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// Rank is the place of a kind's columns in the table.
func (k TransferKind) Rank() int {
	return slices.Index([]TransferKind{NextTransfer, TrueTransfer, FalseTransfer, CallTransfer, RetTransfer, ErrTransfer}, k)
}
