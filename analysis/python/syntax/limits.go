package syntax

// CPython's own limits.
const (
	maxBrackets     = 200
	maxIndents      = 100
	maxFStrings     = 150 // one inside another
	maxFields       = 3   // a replacement field, and those nested in its format spec
	maxDecimalWidth = 4300
	maxBlocks       = 21  // loops, with items and parts of try statements, one inside another
	maxBeforeStar   = 256 // targets before a starred one
)

// These bound the height of a tree, so that any walk over it may recurse.
// CPython runs out of stack before it reaches them.
const (
	maxNesting  = 10_000 // operators, calls or subscripts applied one to the result of another
	maxBranches = 20_000 // the elif clauses before a statement, in all the chains around it
)

// maxErrors is where reporting stops; recovery goes on.
const maxErrors = 100
