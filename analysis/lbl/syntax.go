package lbl

import (
	"math/big"

	"notional/analysis"
	"notional/analysis/source"
)

// Block is a program S: the top level, or the body of a def.
type Block struct {
	Name       Word // empty at the top level
	Parameters []Word
	Clauses    []*Clause
	// End is the closing brace, or the end of the last line of code.
	End    source.Span
	Parent *Block
	Scope  *analysis.Scope

	byLabel map[int32]int
}

// Word is a name as it was written. Its Text is empty where it is absent.
type Word struct {
	Text string
	Span source.Span
}

// Label is a mention of a label. Its Number is Star for * and where it is absent.
type Label struct {
	Number int32
	Span   source.Span
}

// Star is the label *.
const Star = -1

// Form is the shape of a directive.
type Form uint8

// The forms.
const (
	Broken    Form = iota // could not be read
	Constant              // Target = Number, or None if that is nil
	Copy                  // Target = Args[0]
	Def                   // Target = def Body
	List                  // Target = [Args…]
	Tuple                 // Target = (Args…)
	Attribute             // Target = Args[0].Attribute
	Call                  // Target = Args[0](Args[1:]…)
	Return                // return Args[0]
	Goto                  // goto Jump
	GotoIfNot             // goto Jump if not Args[0]
	Raise                 // raise Args[0]
	Catch                 // catch Target
	Pass
)

// Clause is `label : handler : directive`.
type Clause struct {
	Span                 source.Span // on its own line, so a def ends at its opening brace
	Directive            source.Span
	Label, Handler, Jump Label
	Form                 Form
	Target, Attribute    Word
	Args                 []Word
	Number               *big.Int
	Body                 *Block
}

// Find is the index of the block's clause with a label, or -1.
func (b *Block) Find(label Label) int {
	if index, found := b.byLabel[label.Number]; found {
		return index
	}
	return -1
}

// Binds reports whether the block has a name as a parameter or a target.
func (b *Block) Binds(name string) bool {
	use := b.Scope.Lookup(name)
	return use != nil && use.Class == analysis.Local
}

// next lists the clauses that can follow one that ends without an exception.
func (b *Block) next(index int) (indices []int) {
	clause := b.Clauses[index]
	if jump := b.Find(clause.Jump); jump >= 0 {
		indices = append(indices, jump)
	}
	if clause.Form != Goto && clause.Form != Return && clause.Form != Raise && index+1 < len(b.Clauses) {
		indices = append(indices, index+1)
	}
	return indices
}
