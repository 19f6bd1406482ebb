// Package analysis holds what is known of a program before it runs, in terms
// that fit every language: scopes, variables, references and diagnostics.
package analysis

import (
	"sync/atomic"

	"notional/analysis/source"
)

// ScopeKind says what sort of lexical block a scope is.
type ScopeKind string

// The kinds of scope, spelt as the scopes command prints them.
const (
	ModuleScope        ScopeKind = "module"
	FunctionScope      ScopeKind = "function"
	ClassScope         ScopeKind = "class"
	ComprehensionScope ScopeKind = "comprehension"
	AnnotationScope    ScopeKind = "annotation"
	BlockScope         ScopeKind = "block"
)

// Class says how a name resolves in one scope.
type Class string

// The classes of a name, spelt as the scopes command prints them.
const (
	Local     Class = "local"     // declared here
	Global    Class = "global"    // by a global statement
	Nonlocal  Class = "nonlocal"  // by a nonlocal statement
	Enclosing Class = "enclosing" // free; a block further out declares it
	Module    Class = "module"    // free; looked up in the module, then the builtins
)

// Scope is a lexical block.
type Scope struct {
	Kind     ScopeKind
	Name     string
	Line     int
	Span     source.Span // the whole construct
	NameSpan source.Span // its name, or else its opening token
	// Caption, if set, is the scope's Title, such as "namespace shop".
	Caption string
	// HasMembers marks a class or namespace whose names are seen by the blocks within it, and can be reached from outside.
	HasMembers bool
	Parent     *Scope
	Children   []*Scope
	// Uses has one entry for each name that the block mentions, in order of first mention.
	Uses []*Use
	// Index is for the front end, which may number its scopes so that a slice can serve as a side table.
	Index int32

	byName atomic.Pointer[map[string]*Use] // made at the first look-up in a block too large to search
}

// Use is how one name resolves in one scope.
type Use struct {
	Name     string
	Class    Class
	Variable *Variable
}

// Variable is one name of one scope, with every mention of it from any scope.
type Variable struct {
	Name string
	// Owner is the declaring scope. A builtin or undefined name belongs to the
	// module, and none of its references is a Write.
	Owner     *Scope
	Parameter bool
	// Captured is set when a scope nested in an Owner other than the module refers to it.
	Captured bool
	// Index numbers the variables of a file from 0, so that a slice can serve as a side table.
	Index      int32
	References []*Reference
}

// Access is a set of things that a reference does to its variable.
type Access uint8

// The accesses. An augmented assignment is Read|Write.
const (
	Read Access = 1 << iota
	Write
	Delete
	Declare // mentions it without touching its value: global, nonlocal, a bare annotation
)

// Reference is one mention of a variable.
type Reference struct {
	Span     source.Span
	Scope    *Scope
	Variable *Variable
	Access   Access
}

const longestSearchedUses = 24

// Lookup finds how name resolves in this scope, or nil if the scope never mentions it.
func (s *Scope) Lookup(name string) *Use {
	if len(s.Uses) > longestSearchedUses {
		return s.usesByName()[name]
	}
	for _, use := range s.Uses {
		if use.Name == name {
			return use
		}
	}
	return nil
}

// Add records a name that the scope did not mention before.
func (s *Scope) Add(use *Use) {
	s.Uses = append(s.Uses, use)
	if byName := s.byName.Load(); byName != nil {
		(*byName)[use.Name] = use
	}
}

func (s *Scope) usesByName() map[string]*Use {
	if byName := s.byName.Load(); byName != nil {
		return *byName
	}
	byName := make(map[string]*Use, len(s.Uses))
	for _, use := range s.Uses {
		byName[use.Name] = use
	}
	s.byName.Store(&byName)
	return byName
}
