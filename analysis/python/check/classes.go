package check

import (
	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

func (b *builder) classDef(s *syntax.ClassDef) {
	b.exprs(s.Decorators)
	b.inScope(b.typeParamScope(s, s.TypeParams), func() {
		b.exprs(s.Bases)
		for _, keyword := range s.Keywords {
			b.expr(keyword.Value)
		}
	})
	b.inScope(b.ScopeOf(s), func() {
		b.findFallbacks()
		b.block(s.Body)
	})
	if len(s.Bases)+len(s.Keywords) > 0 {
		b.mayRaise(risk{possible: anyException})
	}
	b.decorate(s.Decorators)
	b.bindIdent(&s.Name, nil)
}

// findFallbacks links the variables that a class body reads to the module's of the same name.
func (b *builder) findFallbacks() {
	for _, use := range b.scope.Uses {
		if use.Class != analysis.Local {
			continue
		}
		if v := &b.variables[use.Variable.Index]; v.reads > 0 {
			if v.hidden = b.boundIn(b.Root, v.Name); v.hidden != nil {
				v.hidden.reads++
				b.Learn(b.note(classLostNote, nil, nil, int(v.subject)))
			}
		}
	}
}

// classProvides reports whether a class body starts with a value for v.
func (b *builder) classProvides(v *variable) bool {
	switch v.Name {
	case "__module__", "__qualname__", "__firstlineno__", "__type_params__":
		return true
	}
	// A metaclass can fill the namespace beforehand, and a class body can write to it.
	prepared := b.methods["__prepare__"].count > 0 && len(b.NodeOf(b.scope).(*syntax.ClassDef).Keywords) > 0
	return v.writes == 0 && (prepared || b.opaque.usesLocals[b.scope])
}

// readInClass describes a read of a class variable. While that has no value,
// Python looks in the module and the builtins, but not in the functions around the class.
func (b *builder) readInClass(v *variable, index int) {
	switch {
	case v.Name == "__class__" || isProvided(v.Name) || b.opaque.unknownStar || b.opaque.names[v.Name]:
	case v.hidden == nil || b.References[index].Access&analysis.Delete != 0:
		b.require(v, index)
	case b.tracks(v.hidden):
		found := b.NewLabel()
		b.Fork(found)
		b.Learn(b.note(fellBackNote, nil, nil, int(v.subject)))
		b.mentions[index].caught = b.catches(nameError)
		b.ReadInDoubt(v.hidden.id, ^flow.Note(index))
		b.Place(found)
	}
}
