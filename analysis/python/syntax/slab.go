package syntax

// slab hands out values from chunks that grow, so that a node costs a fraction of an allocation.
type slab[T any] struct {
	chunk []T
	used  int
}

const maxChunk = 256

func (s *slab[T]) grow(atLeast int) {
	s.chunk, s.used = make([]T, max(atLeast, min(2*len(s.chunk)+4, maxChunk))), 0
}

func (s *slab[T]) new(value T) *T {
	if s.used == len(s.chunk) {
		s.grow(1)
	}
	node := &s.chunk[s.used]
	s.used++
	*node = value
	return node
}

// list copies items, so that callers can gather them on the stack.
func (s *slab[T]) list(items ...T) []T {
	if len(items) == 0 {
		return nil
	}
	if s.used+len(items) > len(s.chunk) {
		s.grow(len(items))
	}
	start := s.used
	s.used += copy(s.chunk[start:], items)
	return s.chunk[start:s.used:s.used]
}

// slabs holds the kinds of node and list that are common.
type slabs struct {
	names      slab[Name]
	constants  slab[Constant]
	attributes slab[Attribute]
	calls      slab[Call]
	keywords   slab[Keyword]
	subscripts slab[Subscript]
	binOps     slab[BinOp]
	unaryOps   slab[UnaryOp]
	compares   slab[Compare]
	tuples     slab[Tuple]
	lists      slab[List]
	params     slab[Param]
	assigns    slab[Assign]
	exprStmts  slab[ExprStmt]
	returns    slab[Return]
	ifs        slab[If]
	functions  slab[FunctionDef]

	exprLists    slab[Expr]
	stmtLists    slab[Stmt]
	paramLists   slab[*Param]
	keywordLists slab[*Keyword]
	opLists      slab[Operator]
}
