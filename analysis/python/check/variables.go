package check

import (
	"cmp"
	"sort"
	"strings"

	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// variable is what the checks know of a variable, beyond its resolution.
// What every mention needs comes first, so that it lies in one line of the cache.
type variable struct {
	*analysis.Variable
	traits
	// id is valid once declared is set. A variable that shadows a builtin has a
	// second flow variable, callable, which has a value while it can be called.
	id, callable flow.Variable
	subject      flow.Subject
	reads        int32
	writes       int32
	firstWrite   int32 // the index of its reference
	imported     *syntax.Alias

	from *syntax.ImportFrom // of imported, if it is not a module
	// firstBinder gives firstWrite its value: a *FunctionDef, *ClassDef, *For or *Param, or the value of an assignment.
	firstBinder syntax.Node
	functions   []*function
	hidden      *variable // of a class variable: the module's, which its reads fall back to
	seldom      *rarities
}

// rarities are what few variables have.
type rarities struct {
	generator *syntax.Comprehension // a generator expression that it is assigned
	holds     []syntax.Expr         // the functions that are put into its value
	setters   []*function           // other than its owner, that assign it
	binding   *analysis.Reference   // see bindingReference
}

var noRarities rarities

// rare is for reading only.
func (v *variable) rare() *rarities { return cmp.Or(v.seldom, &noRarities) }

func (v *variable) changeRare() *rarities {
	if v.seldom == nil {
		v.seldom = new(rarities)
	}
	return v.seldom
}

type traits struct {
	// These repeat what would take a look at the resolution.
	parameter, inClass, inAnnotation bool
	runnable                         bool // it has functions or a generator

	declared bool
	deleted  bool
	provided bool // the module's variable has the name of a builtin or a module attribute
	shadows  bool // it is assigned, and has the name of a builtin function

	annotated        bool
	assignedPlainly  bool // by a def, a class or an assignment that does not unpack
	triedImport      bool // it is imported to see whether that works
	reportedAsShadow bool

	stored  bool // its value is put in an attribute or a container
	tested  bool // it is itself a test, or what a loop goes through
	passed  bool // it is an argument of a function of this file
	watched bool // its value bears on a test
	leaked  bool // its value was handed on, so it may be changed under another name
	grown   bool
	shrunk  bool
	// changedElsewhere is set when a function other than the owner grows or shrinks the value.
	changedElsewhere bool
	mayBeCallable    bool // the assignments that are taken to give it plain data might not
}

// mention is what the checks know of a reference.
type mention struct {
	variable  int32
	caught    catch
	evaluated bool // the graph has a place where it is read
}

func (c *checker) listVariables() {
	for i, reference := range c.References {
		index := reference.Variable.Index
		v := &c.variables[index]
		c.mentions[i].variable, v.Variable = index, reference.Variable
		c.starts.mark(reference.Span.Start, i)
		if reference.Access&analysis.Read != 0 {
			v.reads++
		}
		if reference.Access&analysis.Write != 0 {
			if v.writes++; v.writes == 1 {
				v.firstWrite = int32(i)
			}
		}
		v.deleted = v.deleted || reference.Access&analysis.Delete != 0
	}
	for i := range c.variables {
		v := &c.variables[i]
		if v.Variable == nil {
			continue // nothing mentions it
		}
		v.subject, v.parameter = flow.Subject(i), v.Parameter
		v.inClass, v.inAnnotation = v.Owner.Kind == analysis.ClassScope, v.Owner.Kind == analysis.AnnotationScope
		if v.Owner == c.Root {
			v.provided = isProvided(v.Name)
		}
		v.shadows = v.writes > 0 && v.reads > 0 && !v.inClass && isBuiltinFunction(v.Name)
	}
}

func isProvided(name string) bool {
	return catalog.IsBuiltin(name) || name[0] == '_' && (name == "__debug__" || name == "_IncompleteInputError" || catalog.IsModuleAttribute(name))
}

func isBuiltinFunction(name string) bool {
	return 'a' <= name[0] && name[0] <= 'z' && len(name) > 1 && catalog.IsBuiltin(name) && strings.IndexByte(name, '_') < 0
}

// referenceAt is the index of the reference that starts at offset, or -1.
func (c *checker) referenceAt(offset int32) int { return c.starts.number(offset) }

// variableAt is the variable of the name that starts at offset, or nil.
func (c *checker) variableAt(offset int32) *variable {
	if i := c.referenceAt(offset); i >= 0 {
		return &c.variables[c.mentions[i].variable]
	}
	return nil
}

// variableOf is nil unless the expression is a name.
func (c *checker) variableOf(e syntax.Expr) *variable {
	if name, ok := e.(*syntax.Name); ok {
		return c.variableAt(name.Start)
	}
	return nil
}

// boundIn is the variable that scope itself gives a value under this name, or nil.
func (c *checker) boundIn(scope *analysis.Scope, name string) *variable {
	if use := scope.Lookup(name); use != nil && use.Variable.Owner == scope {
		if v := &c.variables[use.Variable.Index]; v.writes > 0 {
			return v
		}
	}
	return nil
}

func (c *checker) firstWrite(v *variable) source.Span { return c.References[v.firstWrite].Span }

func firstFrom(references []*analysis.Reference, offset int32) int {
	return sort.Search(len(references), func(i int) bool { return references[i].Span.Start >= offset })
}

func referencesIn(v *variable, span source.Span) []*analysis.Reference {
	return v.References[firstFrom(v.References, span.Start):firstFrom(v.References, max(span.Start, span.End))]
}

// writeIn finds an assignment to v within span that has no other accesses than those allowed, or nil.
func writeIn(v *variable, span source.Span, allowed analysis.Access) *analysis.Reference {
	const farthest = 64
	references := referencesIn(v, span)
	for _, reference := range references[:min(farthest, len(references))] {
		if reference.Access&analysis.Write != 0 && reference.Access&^allowed == 0 {
			return reference
		}
	}
	return nil
}

// soleBinder is what gives a variable the only value that it ever has, or nil.
func (c *checker) soleBinder(v *variable) syntax.Node {
	if v == nil || v.writes != 1 || v.provided {
		return nil
	}
	return v.firstBinder
}

// listBinder notes what gives the name at offset its value, and returns its variable or nil.
func (c *checker) listBinder(offset int32, binder syntax.Node) *variable {
	i := c.referenceAt(offset)
	if i < 0 {
		return nil
	}
	v := &c.variables[c.mentions[i].variable]
	if int(v.firstWrite) == i {
		v.firstBinder = binder
	}
	return v
}

// origin names what an expression refers to in the builtins or an imported
// module, such as ("sys", "exit"). Both parts are empty if it is anything else.
func (c *checker) origin(e syntax.Expr) (module, member string) {
	if attribute, ok := e.(*syntax.Attribute); ok {
		if v := c.variableOf(attribute.Value); v != nil && v.imported != nil {
			return v.importedName(), attribute.Attr.Name
		}
		return "", ""
	}
	switch v := c.variableOf(e); {
	case v == nil:
	case v.provided && v.writes == 0:
		return catalog.Builtins, v.Name
	case v.from != nil:
		return v.from.Module.Name, v.imported.Name.Name
	}
	return "", ""
}

func (v *variable) importedName() string {
	if v.imported.As.Name != "" {
		return v.imported.Name.Name
	}
	return v.Name
}

// builtin is the name of the builtin that an expression means, or empty.
func (c *checker) builtin(e syntax.Expr) string {
	if v := c.variableOf(e); v != nil && v.provided && v.writes == 0 {
		return v.Name
	}
	return ""
}

// lastName is the final identifier of a name or an attribute, or empty.
func lastName(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Name:
		return e.ID
	case *syntax.Attribute:
		return e.Attr.Name
	}
	return ""
}

// listBinders goes through the statements ahead of the builder, because a function may use what is defined below it.
func (c *checker) listBinders(body []syntax.Stmt, class *syntax.ClassDef) {
	for _, statement := range body {
		switch s := statement.(type) {
		case *syntax.Assign:
			for _, target := range s.Targets {
				c.listAssignment(target, s.Value)
			}
		case *syntax.AnnAssign:
			if s.Value != nil {
				c.listAssignment(s.Target, s.Value)
			}
		case *syntax.FunctionDef:
			c.listFunction(s, class)
		case *syntax.ClassDef:
			c.listBinder(s.Name.Start, s)
			c.listBinders(s.Body, s)
		case *syntax.Import:
			c.listImports(s.Names, nil)
		case *syntax.ImportFrom:
			c.listImports(s.Names, s)
		case *syntax.For:
			if name, ok := s.Target.(*syntax.Name); ok {
				c.listBinder(name.Start, s)
			}
			c.listBinders(s.Body, class)
			c.listBinders(s.OrElse, class)
		case *syntax.BadStmt:
			c.damage.spans = append(c.damage.spans, s.Span)
		default:
			eachBlock(statement, func(block []syntax.Stmt) { c.listBinders(block, class) })
		}
	}
}

// eachBlock visits the blocks of a compound statement other than a def or class.
func eachBlock(statement syntax.Stmt, visit func([]syntax.Stmt)) {
	switch s := statement.(type) {
	case *syntax.If:
		visit(s.Body)
		visit(s.OrElse)
	case *syntax.For:
		visit(s.Body)
		visit(s.OrElse)
	case *syntax.While:
		visit(s.Body)
		visit(s.OrElse)
	case *syntax.With:
		visit(s.Body)
	case *syntax.Try:
		visit(s.Body)
		for _, handler := range s.Handlers {
			visit(handler.Body)
		}
		visit(s.OrElse)
		visit(s.Finally)
	case *syntax.Match:
		for _, matchCase := range s.Cases {
			visit(matchCase.Body)
		}
	}
}

func (c *checker) listAssignment(target, value syntax.Expr) {
	name, ok := target.(*syntax.Name)
	if !ok {
		return
	}
	v := c.listBinder(name.Start, value)
	if v == nil {
		return
	}
	switch made := value.(type) {
	case *syntax.Lambda:
		c.listCandidate(v, c.functionOf(made))
	case *syntax.Comprehension:
		if made.Kind == syntax.GeneratorExp {
			v.changeRare().generator, v.runnable = made, true
		}
	}
}

func (c *checker) listCandidate(v *variable, f *function) {
	v.functions, v.runnable = c.spare.functionLists.Append(v.functions, f), true
}

func (c *checker) listFunction(def *syntax.FunctionDef, class *syntax.ClassDef) {
	f := c.functionOf(def)
	if f.class = class; class != nil {
		methods := c.methods.Place(f.name)
		methods.function, methods.count = f, methods.count+1
	}
	if v := c.listBinder(def.Name.Start, def); v != nil {
		c.listCandidate(v, f)
	}
	for _, param := range def.Params {
		if param.Annotation != nil {
			c.listBinder(param.Name.Start, param)
		}
	}
	c.listBinders(def.Body, nil)
}

func (c *checker) listImports(aliases []*syntax.Alias, from *syntax.ImportFrom) {
	if from != nil && from.Level == 1 && c.isPackage() {
		// Importing from a package's own submodule also binds the submodule's name.
		submodule, _, _ := strings.Cut(from.Module.Name, ".")
		c.opaque.provide(submodule)
	}
	for _, alias := range aliases {
		if alias.Name.Name == "*" && from != nil {
			c.opaque.importAll(from)
		} else if v := c.variableAt(boundName(alias).Start); v != nil && v.imported == nil {
			v.imported, v.from = alias, from
		}
	}
}

func boundName(alias *syntax.Alias) *syntax.Ident {
	if alias.As.Name != "" {
		return &alias.As
	}
	return &alias.Name
}

func (c *checker) isPackage() bool { return strings.HasSuffix(c.file.Path, "__init__.py") }
