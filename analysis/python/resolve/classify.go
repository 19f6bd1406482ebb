package resolve

import (
	"cmp"
	"slices"

	"notional/analysis"
)

const classCellName = "__class__"

// classify gives each symbol of b, and of the blocks inside it, its class and variable.
func (r *resolver) classify(b *block) {
	b.open()
	for _, s := range b.symbols {
		r.classifySymbol(s)
	}
	for _, nested := range b.nested {
		r.classify(nested)
		if nested.part != postponedPart {
			b.Children = r.memory.scopeLists.Append(b.Children, &nested.Scope)
		}
	}
	if len(b.Children) > 1 {
		slices.SortStableFunc(b.Children, func(x, y *analysis.Scope) int { return cmp.Compare(x.Span.Start, y.Span.Start) })
	}
	b.Uses = r.memory.useLists.Room(len(b.symbols))
	for _, s := range b.symbols {
		b.Uses = append(b.Uses, &s.Use)
	}
	b.close()
}

func (r *resolver) classifySymbol(s *symbol) {
	b := s.block
	if s.roles&isNonlocal != 0 && r.classifyNonlocal(s) {
		return
	}
	switch {
	case s.roles&isGlobal != 0 || s.roles == isGlobalWithin:
		s.Class, s.Variable = analysis.Global, r.global(s.spelling)
	case s.roles&isBound != 0 && b == r.module:
		s.Class, s.Variable = analysis.Local, r.global(s.spelling)
	case s.roles&isBound != 0:
		s.Class, s.Variable = analysis.Local, r.variable(s.Name, b)
		s.Variable.Parameter = s.roles&isParameter != 0
	case r.classifyByVisibleClass(s):
	case r.capture(s):
		s.Class = analysis.Enclosing
	default:
		s.Class, s.Variable = analysis.Module, r.global(s.spelling)
	}
}

// classifyNonlocal reports whether the declaration stands. One that does not is then ignored.
func (r *resolver) classifyNonlocal(s *symbol) bool {
	switch {
	case s.roles&(isGlobal|isGlobalWithin) != 0:
		r.fail(s.declaration, conflictingDeclaration, "A name lives either in the module or in a function around this one. Keep one of the two declarations.",
			"name '%s' is nonlocal and global", s.Name)
	case s.block == r.module:
		r.fail(s.declaration, nonlocalWithoutBinding, "There is no function around this line. At the top level of a file a name needs no declaration.",
			"nonlocal declaration not allowed at module level")
	case !r.capture(s):
		r.unboundNonlocal(s)
	default:
		s.Class = analysis.Nonlocal
		binder := s.outer
		for binder != nil && binder.Class != analysis.Local {
			binder = binder.outer
		}
		if binder != nil && binder.roles&isTypeParameter != 0 {
			r.fail(s.declaration, conflictingDeclaration, "A type parameter cannot be assigned to. Use another name for the variable.",
				"nonlocal binding not allowed for type parameter '%s'", s.Name)
		}
		return true
	}
	return false
}

// classifyByVisibleClass settles a name of an annotation scope that the class around it binds or declares global.
func (r *resolver) classifyByVisibleClass(s *symbol) bool {
	if s.block.visibleClass == nil {
		return false
	}
	switch member := s.spelling.in(s.block.visibleClass); {
	case member == nil:
		return false
	case member.Class == analysis.Global:
		s.Class, s.Variable = analysis.Global, member.Variable
	case member.Class == analysis.Local:
		s.Class, s.Variable = analysis.Module, member.Variable
		s.Variable.Captured = s.Variable.Captured || !s.block.postponed
	default:
		return false
	}
	return true
}

// capture gives s the variable of the nearest function around it that binds the name, if there is one.
func (r *resolver) capture(s *symbol) bool {
	b := s.block
	binder := s.outer
	for binder != nil && (binder.block.Kind == analysis.ClassScope || binder.Class != analysis.Local && binder.roles&isGlobal == 0) {
		binder = binder.outer
	}
	switch {
	case s.Name == classCellName && b.class != nil && (binder == nil || binder.block.depth < b.class.depth):
		s.Variable = b.class.cell
		if s.Variable == nil {
			s.Variable = r.variable(s.Name, b.class)
		}
		if !b.postponed {
			b.class.cell = s.Variable
		}
	case binder == nil || binder.block == r.module || binder.Class == analysis.Global:
		return false
	default:
		s.Variable = binder.Variable
	}
	if b.postponed {
		return true
	}
	s.Variable.Captured = true
	for between := b.parent; &between.Scope != s.Variable.Owner; between = between.parent {
		if passing := r.symbol(between, s.spelling, s.first); passing.Variable == nil {
			passing.Class, passing.Variable = analysis.Enclosing, s.Variable
		}
	}
	return true
}

func (r *resolver) variable(name string, owner *block) *analysis.Variable {
	v := r.memory.variables.New(analysis.Variable{})
	v.Name, v.Owner, v.Index = name, &owner.Scope, int32(r.VariableCount)
	r.VariableCount++
	return v
}

func (r *resolver) global(name *spelling) *analysis.Variable {
	if name.global == nil {
		name.global = r.variable(name.text, r.module)
	}
	return name.global
}

// link turns the mentions into references, in source order.
func (r *resolver) link() {
	sortMentions(r.mentions)
	counts := r.memory.counts.Zeros(r.VariableCount)
	for i := range r.mentions {
		counts[r.mentions[i].symbol.Variable.Index]++
	}
	references := r.memory.references.Room(len(r.mentions))[:len(r.mentions)]
	r.References = r.memory.referenceLists.Room(len(r.mentions))[:len(r.mentions)]
	for i := range r.mentions {
		m := &r.mentions[i]
		v, reference := m.symbol.Variable, &references[i]
		reference.Span, reference.Scope, reference.Variable, reference.Access = m.span, &m.symbol.block.Scope, v, m.access
		r.References[i] = reference
		if v.References == nil {
			v.References = r.memory.referenceLists.Room(int(counts[v.Index]))
		}
		v.References = append(v.References, reference)
	}
}

// sortMentions sorts by insertion for as long as that is cheap: the walk seldom strays far from source order.
func sortMentions(mentions []mention) {
	moves := 8 * len(mentions)
	for i := 1; i < len(mentions) && moves > 0; i++ {
		if mentions[i].span.Start >= mentions[i-1].span.Start {
			continue
		}
		for j := i; j > 0 && mentions[j].span.Start < mentions[j-1].span.Start; j-- {
			mentions[j], mentions[j-1] = mentions[j-1], mentions[j]
			moves--
		}
	}
	if moves <= 0 {
		slices.SortFunc(mentions, func(x, y mention) int { return cmp.Compare(x.span.Start, y.span.Start) })
	}
}
