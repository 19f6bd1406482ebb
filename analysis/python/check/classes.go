package check

import (
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

func (b *builder) classDef(s *syntax.ClassDef) {
	b.multipleInheritance = b.multipleInheritance || len(s.Bases) > 1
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
	class := b.NodeOf(b.scope).(*syntax.ClassDef)
	prepared := b.methods.Get("__prepare__").count > 0 && len(class.Keywords)+len(class.Bases) > 0
	return v.writes == 0 && (prepared || b.opaque.usesLocals[b.scope] || b.listsNamesForBase(class))
}

// listsNamesForBase recognises a class that starts with a bare name, which the metaclass of an unseen base may supply.
func (b *builder) listsNamesForBase(class *syntax.ClassDef) bool {
	if len(class.Bases) != 1 || len(class.Body) == 0 {
		return false
	}
	first, ok := class.Body[0].(*syntax.ExprStmt)
	if !ok {
		return false
	}
	_, bare := first.Value.(*syntax.Name)
	module, _ := b.origin(class.Bases[0])
	return bare && module != "" && !catalog.IsStandardModule(module)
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

// stores is what the file does to the attributes of one name, whatever their object.
type stores struct {
	initial       syntax.Expr // the value that __init__ gives it, if there is just one such place
	inInit, later bool
}

func (s stores) exist() bool { return s.inInit || s.later }

func (b *builder) storeAttribute(name string, value syntax.Expr) {
	s := b.storedAttributes.Place(name)
	switch {
	case b.function == nil || b.function.name != "__init__":
		s.later = true
		if f := b.function; f != nil {
			f.sets = b.spare.nameLists.Append(f.sets, name)
		}
	case s.inInit:
		s.initial = nil
	default:
		s.inInit, s.initial = true, value
	}
}

// setsAttribute may be asked only once f is built.
func (f *function) setsAttribute(name string) bool {
	if !f.setsSorted {
		slices.Sort(f.sets)
		f.setsSorted = true
	}
	_, found := slices.BinarySearch(f.sets, name)
	return found
}

// readAttribute describes the running of a property, and counts the mentions of methods.
func (b *builder) readAttribute(e *syntax.Attribute) {
	methods := b.methods.Get(e.Attr.Name)
	if methods.count == 0 {
		return
	}
	methods.mentions++
	if methods.property {
		if callee, known := b.methodTarget(e); known && callee.receiver {
			b.enter(nil, callee, false)
		}
	}
}

// callSpecial describes Python calling the first of these methods that an instance has.
func (b *builder) callSpecial(object syntax.Expr, names ...string) {
	for _, name := range names {
		if b.methods.Get(name).count == 0 {
			continue
		}
		if class := b.classOfInstance(object); class != nil {
			if method, _ := b.member(class, name); method != nil {
				b.enter(nil, target{function: method, receiver: true}, false)
				return
			}
		}
	}
}

// confineMethods tells flow of the methods that run only where the file is seen to call them.
func (c *checker) confineMethods() {
	for name, method := range c.methods.All() {
		if method.count == 1 && method.calls > 0 && method.calls == method.mentions && !method.decorated && !method.lazy &&
			!strings.HasPrefix(name, "__") && c.isPlain(method.class) && c.boundIn(c.ScopeOf(method.class), name).isUnread() {
			method.routine.Confine()
		}
	}
}

func (v *variable) isUnread() bool { return v != nil && v.reads == 0 }
