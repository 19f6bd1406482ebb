package lower

import (
	"cmp"
	"slices"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/python/internal/magic"
)

// Parameters that no program can name.
const (
	namespaceParameter = ".namespace"
	iteratorParameter  = ".0"
)

// block is a lexical scope as it is laid out.
type block struct {
	lexical *analysis.Scope
	scope   *vm.Scope
	parent  *block // also across functions
	builder *builder
	hasEnv  bool
}

// home is where a variable of a function or block lives.
type home struct {
	block *block
	slot  int32
}

// isInline reports whether a scope runs in its parent's frame.
func (l *lowering) isInline(scope *analysis.Scope) bool {
	switch scope.Kind {
	case analysis.ComprehensionScope:
		return !l.Resolution.IsGenerator(scope)
	case analysis.AnnotationScope:
		return l.Resolution.TypeParamScope(l.Resolution.NodeOf(scope)) == scope
	}
	return false
}

// makesClosures reports whether a frame running the scope can define a function.
func (l *lowering) makesClosures(scope *analysis.Scope) bool {
	return slices.ContainsFunc(scope.Children, func(child *analysis.Scope) bool { return !l.isInline(child) || l.makesClosures(child) })
}

// openOwnBlock lays out the code's parameters and other variables.
func (b *builder) openOwnBlock(lexical *analysis.Scope) {
	code := b.code
	code.Scope = &vm.Scope{Name: code.Name, Holder: vm.NoHolder, Origin: lexical}
	b.own = &block{lexical: lexical, scope: code.Scope, parent: b.block, builder: b}
	b.block = b.own
	switch lexical.Kind {
	case analysis.ModuleScope:
		code.Locals, code.Scope.Dynamic = len(code.Parameters), b.SeparateLocals
		return
	case analysis.ClassScope:
		code.Locals, code.Scope.Dynamic = 1, true
		cell := b.Resolution.ClassCell(lexical)
		if cell != nil {
			b.declare(cell, b.newSlot())
		}
		code.Captured = cell != nil || slices.ContainsFunc(lexical.Children, func(child *analysis.Scope) bool { return child.Kind == analysis.AnnotationScope })
	default:
		for _, name := range code.Parameters {
			if slot := b.newSlot(); name != iteratorParameter {
				b.declare(lexical.Lookup(name).Variable, slot)
				b.noteAssigned(lexical.Lookup(name).Variable)
			}
		}
		for _, use := range lexical.Uses {
			if use.Class == analysis.Local && !use.Variable.Parameter {
				b.declare(use.Variable, b.newSlot())
			}
		}
		code.Captured = b.makesClosures(lexical)
	}
	b.own.hasEnv = code.Captured
	b.listFreeVariables()
}

func (b *builder) listFreeVariables() {
	for _, use := range b.own.lexical.Uses {
		if place, found := b.homes[use.Variable]; found && place.block != b.own {
			b.info.Free = append(b.info.Free, b.locate(place, use.Name))
		}
	}
	slices.SortFunc(b.info.Free, func(x, y vm.Operand) int { return cmp.Compare(x.Name, y.Name) })
}

func (b *builder) newSlot() int32 {
	b.code.Locals++
	return int32(b.code.Locals - 1)
}

func (b *builder) declare(variable *analysis.Variable, slot int32) {
	b.homes[variable] = home{b.block, slot}
	b.block.scope.Variables = append(b.block.scope.Variables, vm.Variable{Name: variable.Name, Slot: slot})
}

// inBlock writes body inside an inline scope, which gets an environment of its own if closures are made in it.
func (b *builder) inBlock(lexical *analysis.Scope, body func()) {
	outer := b.block
	scope := &vm.Scope{Name: lexical.Name, Parent: outer.scope, Holder: vm.NoHolder, Origin: lexical}
	b.settle()
	b.block = &block{lexical: lexical, scope: scope, parent: outer, builder: b, hasEnv: b.makesClosures(lexical)}
	for _, use := range lexical.Uses {
		if use.Class == analysis.Local && b.block.hasEnv {
			b.declare(use.Variable, int32(len(scope.Variables)))
		} else if use.Class == analysis.Local {
			b.declare(use.Variable, b.newSlot())
		}
	}
	if b.block.hasEnv {
		scope.Holder = b.newSlot()
		b.update(vm.Operand{Place: vm.Local, Index: scope.Holder, Name: lexical.Name}, vm.EnterMagic)
	}
	b.maybe(body)
	b.block = outer
}

// locate is the operand that reaches a home from the current block.
func (b *builder) locate(place home, name string) vm.Operand {
	switch {
	case place.block.builder != b:
		return vm.Operand{Place: vm.Enclosing, Index: place.slot, Depth: b.environmentsBelow(place.block), Name: name}
	case place.block.scope.Holder != vm.NoHolder:
		return vm.Operand{Place: vm.Block, Index: place.slot, Depth: place.block.scope.Holder, Name: name}
	}
	return vm.Operand{Place: vm.Local, Index: place.slot, Name: name}
}

// environmentsBelow counts those from the closure's own up to, but not including, a block's.
func (b *builder) environmentsBelow(goal *block) (count int32) {
	for between := b.own.parent; between != goal; between = between.parent {
		if between.hasEnv {
			count++
		}
	}
	return count
}

func (b *builder) mangle(name string) string { return b.Resolution.Mangle(b.block.lexical, name) }

// name is the operand for a name mentioned in the current block.
func (b *builder) name(spelling string, span source.Span, context syntax.Context) vm.Operand {
	name := b.mangle(spelling)
	use := b.block.lexical.Lookup(name)
	if use == nil {
		use = &analysis.Use{Class: analysis.Local} // one that Python adds to a module or class, such as __doc__
	}
	var operand vm.Operand
	if place, found := b.homes[use.Variable]; found && !b.isOwnClassCell(place) {
		operand = b.locate(place, name)
	} else if operand, found = b.enclosingInDebugger(name); !found || use.Class == analysis.Global {
		operand = vm.Operand{Place: vm.Global, Index: int32(b.globals.Reserve(name)), Name: name}
	}
	operand.Span = span
	if b.searchesNamespace(use, context) {
		return vm.Operand{Place: vm.Dynamic, Index: b.namespace, Name: name, Span: span, Otherwise: new(operand)}
	}
	return operand
}

// isOwnClassCell reports whether a home is the __class__ of the class body being run, which only its functions see.
func (b *builder) isOwnClassCell(place home) bool {
	return place.block == b.own && b.own.lexical.Kind == analysis.ClassScope
}

// searchesNamespace reports whether a name is first sought in the mapping of a class body, or of exec's locals.
func (b *builder) searchesNamespace(use *analysis.Use, context syntax.Context) bool {
	switch lexical := b.block.lexical; {
	case use.Class == analysis.Global:
		return false
	case lexical.Kind == analysis.ClassScope:
		return use.Class != analysis.Nonlocal || context == syntax.Load
	case lexical.Kind == analysis.AnnotationScope && b.Resolution.VisibleClass(lexical) != nil:
		return use.Class != analysis.Local
	}
	return b.SeparateLocals && b.own.parent == nil && (use.Variable == nil || use.Variable.Owner == b.own.lexical && !b.declaredGlobal[use.Variable])
}

func (b *builder) enclosingInDebugger(name string) (vm.Operand, bool) {
	for depth, scope := range b.Enclosing {
		for _, variable := range scope.Variables {
			if variable.Name == name {
				return vm.Operand{Place: vm.Enclosing, Index: variable.Slot, Depth: b.environmentsBelow(nil) + int32(depth), Name: name}, true
			}
		}
	}
	return vm.Operand{}, false
}

// seeClass lets an annotation scope with a frame of its own search the body of the class around it.
func (b *builder) seeClass() {
	class := b.Resolution.VisibleClass(b.own.lexical)
	for outer := b.own.parent; outer != nil; outer = outer.parent {
		if outer.lexical == class {
			b.namespace = b.newSlot()
			b.move(b.locate(home{b.own, b.namespace}, namespaceParameter), b.locate(home{outer, 0}, namespaceParameter))
		}
	}
}

// target is the operand for binding a name. Call assignedTo once it has been bound.
func (b *builder) target(name syntax.Ident) vm.Operand {
	return b.name(name.Name, name.Span, syntax.Store)
}

func (b *builder) bind(name syntax.Ident, value vm.Operand) {
	b.move(b.target(name), value)
	b.assignedTo(name.Name)
}

func (b *builder) unbind(name syntax.Ident) { b.update(b.target(name), magic.Unbound) }

func (b *builder) variable(spelling string) *analysis.Variable {
	if use := b.block.lexical.Lookup(b.mangle(spelling)); use != nil {
		return use.Variable
	}
	return nil
}

func (b *builder) assignedTo(spelling string) { b.noteAssigned(b.variable(spelling)) }

func (b *builder) noteAssigned(variable *analysis.Variable) {
	if place, found := b.homes[variable]; found && place.block.builder == b && !b.bound[variable] {
		b.bound[variable], b.assigned = true, append(b.assigned, variable)
	}
}

// maybe writes code that may not run, or not to its end, and frees its temporaries.
func (b *builder) maybe(body func()) {
	known, mark := len(b.assigned), b.temporaries
	body()
	for _, variable := range b.assigned[known:] {
		delete(b.bound, variable)
	}
	b.assigned, b.temporaries = b.assigned[:known], mark
}

// isSteady reports whether reading a name later, after other expressions, is the same as reading it now.
func (b *builder) isSteady(name *syntax.Name) bool {
	variable := b.variable(name.ID)
	return b.bound[variable] && !b.volatile[variable]
}

func (l *lowering) qualname(outer *block, name string) string {
	for outer != nil && (outer != outer.builder.own || outer.lexical.Kind == analysis.AnnotationScope) {
		outer = outer.parent
	}
	if outer == nil || outer.parent == nil {
		return name
	}
	if use := outer.lexical.Lookup(l.Resolution.Mangle(outer.lexical, name)); use != nil && use.Class == analysis.Global {
		return name
	}
	if outer.lexical.Kind == analysis.FunctionScope {
		return outer.builder.info.Qualname + ".<locals>." + name
	}
	return outer.builder.info.Qualname + "." + name
}
