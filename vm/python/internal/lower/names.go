package lower

import (
	"cmp"
	"slices"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

// Parameters that no program can name.
const (
	namespaceParameter = ".namespace"
	iteratorParameter  = ".0"
)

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
	code := b.Code
	switch lexical.Kind {
	case analysis.ModuleScope:
		code.Locals, code.Scope.Dynamic = len(code.Parameters), b.SeparateLocals
		return
	case analysis.ClassScope:
		code.Locals, code.Scope.Dynamic = 1, true
		cell := b.Resolution.ClassCell(lexical)
		if cell != nil {
			b.declare(cell)
		}
		code.Captured = cell != nil || slices.ContainsFunc(lexical.Children, func(child *analysis.Scope) bool { return child.Kind == analysis.AnnotationScope })
	default:
		for _, name := range code.Parameters {
			if name == iteratorParameter {
				b.NewSlot()
			} else {
				b.declare(lexical.Lookup(name).Variable)
				b.noteAssigned(lexical.Lookup(name).Variable)
			}
		}
		for _, use := range lexical.Uses {
			if use.Class == analysis.Local && !use.Variable.Parameter {
				b.declare(use.Variable)
			}
		}
		code.Captured = b.makesClosures(lexical)
	}
	b.Own.HasEnv = code.Captured
	b.listFreeVariables()
}

func (b *builder) listFreeVariables() {
	for _, use := range b.Own.Lexical.Uses {
		if place, found := b.homes[use.Variable]; found && place.Block != b.Own {
			b.info.Free = append(b.info.Free, b.Locate(place, use.Name))
		}
	}
	slices.SortFunc(b.info.Free, func(x, y vm.Operand) int { return cmp.Compare(x.Name, y.Name) })
}

func (b *builder) declare(variable *analysis.Variable) { b.homes[variable] = b.Declare(variable.Name) }

// inBlock writes body inside an inline scope, which gets an environment of its own if closures are made in it.
func (b *builder) inBlock(lexical *analysis.Scope, body func()) {
	b.InBlock(lexical, lexical.Name, b.makesClosures(lexical), func() {
		for _, use := range lexical.Uses {
			if use.Class == analysis.Local {
				b.declare(use.Variable)
			}
		}
		b.maybe(body)
	})
}

func (b *builder) mangle(name string) string { return b.Resolution.Mangle(b.Block.Lexical, name) }

// name is the operand for a name mentioned in the current block.
func (b *builder) name(spelling string, span source.Span, context syntax.Context) vm.Operand {
	name := b.mangle(spelling)
	use := b.Block.Lexical.Lookup(name)
	if use == nil {
		use = &analysis.Use{Class: analysis.Local} // one that Python adds to a module or class, such as __doc__
	}
	var operand vm.Operand
	if place, found := b.homes[use.Variable]; found && !b.isOwnClassCell(place) {
		operand = b.Locate(place, name)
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
func (b *builder) isOwnClassCell(place emit.Home) bool {
	return place.Block == b.Own && b.Own.Lexical.Kind == analysis.ClassScope
}

// searchesNamespace reports whether a name is first sought in the mapping of a class body, or of exec's locals.
func (b *builder) searchesNamespace(use *analysis.Use, context syntax.Context) bool {
	switch lexical := b.Block.Lexical; {
	case use.Class == analysis.Global:
		return false
	case lexical.Kind == analysis.ClassScope:
		return use.Class != analysis.Nonlocal || context == syntax.Load
	case lexical.Kind == analysis.AnnotationScope && b.Resolution.VisibleClass(lexical) != nil:
		return use.Class != analysis.Local
	}
	return b.SeparateLocals && b.Own.Parent == nil && (use.Variable == nil || use.Variable.Owner == b.Own.Lexical && !b.declaredGlobal[use.Variable])
}

func (b *builder) enclosingInDebugger(name string) (vm.Operand, bool) {
	for depth, scope := range b.Enclosing {
		for _, variable := range scope.Variables {
			if variable.Name == name {
				return b.LocateOutside(depth, variable), true
			}
		}
	}
	return vm.Operand{}, false
}

// seeClass lets an annotation scope with a frame of its own search the body of the class around it.
func (b *builder) seeClass() {
	class := b.Resolution.VisibleClass(b.Own.Lexical)
	for outer := b.Own.Parent; outer != nil; outer = outer.Parent {
		if outer.Lexical == class {
			b.namespace = b.NewSlot()
			b.Move(b.Locate(emit.Home{Block: b.Own, Slot: b.namespace}, namespaceParameter), b.Locate(emit.Home{Block: outer, Slot: 0}, namespaceParameter))
		}
	}
}

// target is the operand for binding a name. Call assignedTo once it has been bound.
func (b *builder) target(name syntax.Ident) vm.Operand {
	return b.name(name.Name, name.Span, syntax.Store)
}

func (b *builder) bind(name syntax.Ident, value vm.Operand) {
	b.Move(b.target(name), value)
	b.assignedTo(name.Name)
}

func (b *builder) unbind(name syntax.Ident) { b.Update(b.target(name), magic.Unbound) }

func (b *builder) variable(spelling string) *analysis.Variable {
	if use := b.Block.Lexical.Lookup(b.mangle(spelling)); use != nil {
		return use.Variable
	}
	return nil
}

func (b *builder) assignedTo(spelling string) { b.noteAssigned(b.variable(spelling)) }

func (b *builder) noteAssigned(variable *analysis.Variable) {
	if place, found := b.homes[variable]; found && place.Block.Builder == b.Builder && !b.bound[variable] {
		b.bound[variable], b.assigned = true, append(b.assigned, variable)
	}
}

// maybe writes code that may not run, or not to its end, and frees its temporaries.
func (b *builder) maybe(body func()) {
	known, mark := len(b.assigned), b.Temporaries
	body()
	for _, variable := range b.assigned[known:] {
		delete(b.bound, variable)
	}
	b.assigned, b.Temporaries = b.assigned[:known], mark
}

// isSteady reports whether reading a name later, after other expressions, is the same as reading it now.
func (b *builder) isSteady(name *syntax.Name) bool {
	variable := b.variable(name.ID)
	return b.bound[variable] && !b.volatile[variable]
}

func (l *lowering) qualname(outer *emit.Block, name string) string {
	for outer != nil && (outer != outer.Builder.Own || outer.Lexical.Kind == analysis.AnnotationScope) {
		outer = outer.Parent
	}
	if outer == nil || outer.Parent == nil {
		return name
	}
	if use := outer.Lexical.Lookup(l.Resolution.Mangle(outer.Lexical, name)); use != nil && use.Class == analysis.Global {
		return name
	}
	qualname := outer.Builder.Code.Extra.(*py.CodeInfo).Qualname
	if outer.Lexical.Kind == analysis.FunctionScope {
		return qualname + ".<locals>." + name
	}
	return qualname + "." + name
}
