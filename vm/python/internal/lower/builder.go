package lower

import (
	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/python/internal/py"
)

// builder writes the clauses of one vm.Code.
type builder struct {
	*lowering
	*emit.Builder
	info *py.CodeInfo
	// namespace is the slot of the mapping that Dynamic names live in, if there is one.
	namespace int32
	exits     []exit
	// assigned lists the variables that are surely bound here, and bound marks them.
	assigned []*analysis.Variable
	bound    map[*analysis.Variable]bool
}

var nowhere, anywhere = emit.Nowhere, emit.Anywhere

func (l *lowering) newBuilder(outer *emit.Block, node syntax.Node, scope *analysis.Scope, name string, parameters []string) *builder {
	info := &py.CodeInfo{Qualname: l.qualname(outer, name), Doc: py.None}
	code := &vm.Code{Name: name, File: l.File, Globals: l.globals, Library: l.Library, Extra: info, Parameters: parameters, Positional: len(parameters)}
	b := &builder{lowering: l, Builder: emit.New(code, node, scope, outer), info: info, bound: map[*analysis.Variable]bool{}}
	b.openOwnBlock(scope)
	return b
}

func (b *builder) returnNone() { b.ReturnAtEnd(b.constant(py.None)) }
