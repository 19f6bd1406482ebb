// Package resolve decides which variable each Python name means, as CPython does.
//
// It makes two passes. The first walks the tree and notes, for each block, what
// the block does with each name: binds it, reads it, declares it global. Only
// then can a name be classed, because one binding anywhere in a block makes the
// name local to all of it. The second pass goes through the blocks from the
// outside in, and gives a name that is not local to the nearest function around
// it that binds it, or else to the module. Class bodies are passed over.
//
// Both passes keep, for each spelling, a stack of the open blocks' symbols, so a
// mention costs one look-up however deep it lies. The tree is never changed.
package resolve

import (
	"cmp"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// Resolution is the scopes of a module and the variable behind each name. It never changes.
//
// Besides the names that it mentions, a scope has a Use for each variable that
// passes through it to a scope inside, and for `__class__` where it says `super`.
// The module has one for each name that any scope declares global.
type Resolution struct {
	Root       *analysis.Scope
	References []*analysis.Reference // in source order
	Errors     []*syntax.Error       // in the order that CPython would meet them
	// FutureAnnotations is set by `from __future__ import annotations`.
	FutureAnnotations bool
	// VariableCount and ScopeCount are one more than the highest Index of each.
	VariableCount, ScopeCount int

	opened []*block // by where the node starts: see openedAt
	blocks []*block // by Index
	memory *memory
}

// opening names one of the blocks that a node opens.
type opening struct {
	node syntax.Node
	part part
}

type part uint8

const (
	bodyPart part = iota
	typeParamsPart
	boundPart
	defaultPart
	// postponedPart is an annotation that FutureAnnotations keeps from being evaluated.
	// Its scope is not among its parent's Children, and it captures nothing.
	postponedPart
)

// Resolve accepts any tree, also one recovered from syntax errors.
func Resolve(file *source.File, module *syntax.Module) *Resolution {
	r := &resolver{
		Resolution: &Resolution{FutureAnnotations: postponesAnnotations(module), memory: spareMemory.Get().(*memory)},
		file:       file,
		scratch:    scratchFor(file),
	}
	r.opened = r.memory.blockLists.Zeros(len(file.Text)/bytesPerStretch + 1)
	r.module = r.enter(module, bodyPart, analysis.ModuleScope, "<module>", source.Span{})
	r.module.Span, r.module.Line = source.Span{End: int32(len(file.Text))}, 1
	r.Root = &r.module.Scope
	r.statements(module.Body)
	r.leave()
	r.classify(r.module)
	r.link()
	r.ScopeCount = len(r.blocks)
	r.release()
	return r.Resolution
}

func postponesAnnotations(module *syntax.Module) bool {
	for i, statement := range module.Body {
		if _, isExpression := statement.(*syntax.ExprStmt); isExpression && i == 0 {
			continue
		}
		from, ok := statement.(*syntax.ImportFrom)
		if !ok || from.Level != 0 || from.Module.Name != "__future__" {
			break
		}
		if slices.ContainsFunc(from.Names, func(a *syntax.Alias) bool { return a.Name.Name == "annotations" }) {
			return true
		}
	}
	return false
}

// ScopeOf is the scope of the body of a module, def, lambda, class or
// comprehension, or of the value of a type alias. It is nil for other nodes.
func (r *Resolution) ScopeOf(node syntax.Node) *analysis.Scope { return r.scope(node, bodyPart) }

// TypeParamScope is the scope that holds the type parameters of a generic def, class or alias, or nil.
func (r *Resolution) TypeParamScope(node syntax.Node) *analysis.Scope {
	return r.scope(node, typeParamsPart)
}

// BoundScope is the scope in which a type parameter's bound is evaluated, or nil.
func (r *Resolution) BoundScope(param *syntax.TypeParam) *analysis.Scope {
	return r.scope(param, boundPart)
}

// DefaultScope is the scope in which a type parameter's default is evaluated, or nil.
func (r *Resolution) DefaultScope(param *syntax.TypeParam) *analysis.Scope {
	return r.scope(param, defaultPart)
}

func (r *Resolution) scope(node syntax.Node, part part) *analysis.Scope {
	if node == nil {
		return nil
	}
	for b := *r.openedAt(node.Range().Start); b != nil; b = b.neighbour {
		if b.opening == (opening{node, part}) {
			return &b.Scope
		}
	}
	return nil
}

const bytesPerStretch = 64

// openedAt is the head of the list of blocks whose nodes start in the same stretch of text as offset.
func (r *Resolution) openedAt(offset int32) **block {
	return &r.opened[min(int(offset)/bytesPerStretch, len(r.opened)-1)]
}

// NodeOf is the node that opens a scope.
func (r *Resolution) NodeOf(scope *analysis.Scope) syntax.Node { return r.blocks[scope.Index].node }

// Mangle spells a name as it is stored when scope mentions it: `__x` in class C is `_C__x`.
func (r *Resolution) Mangle(scope *analysis.Scope, name string) string {
	if !strings.HasPrefix(name, "__") {
		return name
	}
	return r.blocks[scope.Index].mangle(name)
}

// ReferenceAt is the reference of the Name or Ident that starts at offset, or nil.
func (r *Resolution) ReferenceAt(offset int32) *analysis.Reference {
	i, found := slices.BinarySearchFunc(r.References, offset, func(ref *analysis.Reference, offset int32) int {
		return cmp.Compare(ref.Span.Start, offset)
	})
	if !found {
		return nil
	}
	return r.References[i]
}

// IsGenerator reports whether a scope yields or is a generator expression.
func (r *Resolution) IsGenerator(scope *analysis.Scope) bool { return r.blocks[scope.Index].generator }

// IsCoroutine reports whether a scope is an `async def`, or a comprehension that awaits.
func (r *Resolution) IsCoroutine(scope *analysis.Scope) bool { return r.blocks[scope.Index].coroutine }

// ClassCell is the implicit `__class__` of a class, or nil if nothing inside uses it or `super`.
func (r *Resolution) ClassCell(class *analysis.Scope) *analysis.Variable {
	return r.blocks[class.Index].cell
}

// VisibleClass is the class whose body an annotation scope searches before
// anything else, or nil. A name which that class binds has the class's Variable
// but the Class Module, because it falls back to the module.
func (r *Resolution) VisibleClass(scope *analysis.Scope) *analysis.Scope {
	if class := r.blocks[scope.Index].visibleClass; class != nil {
		return &class.Scope
	}
	return nil
}
