package syntax

import (
	"sync"

	"notional/analysis/internal/arena"
	"notional/analysis/source"
)

// slabs holds the kinds of node and list that are common.
type slabs struct {
	names      arena.Slab[Name]
	constants  arena.Slab[Constant]
	attributes arena.Slab[Attribute]
	calls      arena.Slab[Call]
	keywords   arena.Slab[Keyword]
	subscripts arena.Slab[Subscript]
	binOps     arena.Slab[BinOp]
	unaryOps   arena.Slab[UnaryOp]
	compares   arena.Slab[Compare]
	tuples     arena.Slab[Tuple]
	lists      arena.Slab[List]
	params     arena.Slab[Param]
	assigns    arena.Slab[Assign]
	exprStmts  arena.Slab[ExprStmt]
	returns    arena.Slab[Return]
	ifs        arena.Slab[If]
	functions  arena.Slab[FunctionDef]
	classes    arena.Slab[ClassDef]
	fors       arena.Slab[For]
	tries      arena.Slab[Try]
	withs      arena.Slab[With]
	items      arena.Slab[WithItem]
	imported   arena.Slab[Alias]

	exprLists    arena.Slab[Expr]
	stmtLists    arena.Slab[Stmt]
	paramLists   arena.Slab[*Param]
	keywordLists arena.Slab[*Keyword]
	itemLists    arena.Slab[*WithItem]
	aliasLists   arena.Slab[*Alias]
	spanLists    arena.Slab[source.Span]
	textLists    arena.Slab[string]
	opLists      arena.Slab[Operator]

	suspects []int32
}

var spareSlabs = sync.Pool{New: func() any { return new(slabs) }}

// Recycle lets a later Parse use the tree's memory. No part of the tree may be used again.
func (m *Module) Recycle() {
	if s := m.slabs; s != nil {
		arena.Reset(&s.names, &s.constants, &s.attributes, &s.calls, &s.keywords, &s.subscripts, &s.binOps, &s.unaryOps, &s.compares,
			&s.tuples, &s.lists, &s.params, &s.assigns, &s.exprStmts, &s.returns, &s.ifs, &s.functions,
			&s.classes, &s.fors, &s.tries, &s.withs, &s.items, &s.imported,
			&s.exprLists, &s.stmtLists, &s.paramLists, &s.keywordLists, &s.itemLists, &s.aliasLists, &s.spanLists, &s.textLists, &s.opLists)
		s.suspects = s.suspects[:0]
		*m = Module{}
		spareSlabs.Put(s)
	}
}
