package syntax

// MatchCase is `case pattern if guard:`; Guard may be nil.
type MatchCase struct {
	At
	Pattern Pattern
	Guard   Expr
	Body    []Stmt
}

// Pattern is what follows `case`.
type Pattern interface {
	Node
	pattern()
}

type (
	// MatchValue compares with a literal or a dotted name.
	MatchValue struct {
		At
		Value Expr
	}

	// MatchSingleton is None, True or False, compared by identity.
	MatchSingleton struct {
		At
		Value *Constant
	}

	// MatchSequence is `[patterns]`.
	MatchSequence struct {
		At
		Patterns []Pattern
	}

	// MatchMapping is `{key: pattern, **rest}`.
	MatchMapping struct {
		At
		Keys     []Expr
		Patterns []Pattern
		Rest     Ident
	}

	// MatchClass is `class(patterns, keyword=pattern)`.
	MatchClass struct {
		At
		Class           Expr
		Patterns        []Pattern
		Keywords        []Ident
		KeywordPatterns []Pattern
	}

	// MatchStar is `*name` in a sequence; Name is empty for `*_`.
	MatchStar struct {
		At
		Name Ident
	}

	// MatchAs is `pattern as name`, a capture (Pattern is nil), or `_` (Name is empty too).
	MatchAs struct {
		At
		Pattern Pattern
		Name    Ident
	}

	// MatchOr is `pattern | pattern`.
	MatchOr struct {
		At
		Patterns []Pattern
	}
)

func (*MatchValue) pattern()     {}
func (*MatchSingleton) pattern() {}
func (*MatchSequence) pattern()  {}
func (*MatchMapping) pattern()   {}
func (*MatchClass) pattern()     {}
func (*MatchStar) pattern()      {}
func (*MatchAs) pattern()        {}
func (*MatchOr) pattern()        {}
