package editor

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"notional/analysis"
	"notional/analysis/internal/lazy"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// binding is how a variable or attribute gets its value at one place.
type binding struct {
	node              syntax.Node // the statement, or the Param, Alias, ForClause, WithItem, ExceptHandler or TypeParam
	value, annotation syntax.Expr // of an assignment to this target alone
	from              *syntax.ImportFrom
	reach             source.Span // the code that runs only after it
}

type siteKind uint8

const (
	attributeSite siteKind = iota // x.name, getattr(x, "name"), case X(name=…)
	slotSite                      // "name" in __slots__ or __match_args__
	keywordSite                   // f(name=…)
	importedSite                  // from m import name
	moduleSite                    // one part of a dotted module name
	exportedSite                  // "name" in __all__
	quotedSite                    // a name in an annotation that is written as a string
)

// site is a mention of a name that is not a reference to a variable.
type site struct {
	kind   siteKind
	span   source.Span
	name   string // as stored; of a moduleSite, the dotted name up to here
	access analysis.Access
	scope  *analysis.Scope // of its statement
	// verbatim is set where Python does not mangle the name.
	verbatim bool
	subject  syntax.Expr // the object, or the function called
	alias    *syntax.Alias
	from     *syntax.ImportFrom
}

// index is what one walk of the tree gathers for the questions to come.
type index struct {
	file       *File
	bindings   map[int32]*binding // by the start of the name bound
	sites      []*site            // in source order
	named      map[string][]*site
	variables  map[string][]*analysis.Variable
	defined    map[*analysis.Variable]bool
	fields     map[field][]*site      // assignments through self
	calls      map[int32]*syntax.Call // by the end of what is called
	returns    map[*analysis.Scope][]syntax.Expr
	classes    []*syntax.ClassDef
	stars      []*syntax.ImportFrom
	loops      []source.Span
	strings    []*syntax.Constant // other than docstrings
	docstrings []source.Span
	// exports holds __all__, if that is there and made of literals alone.
	exports         map[string]bool
	computedExports bool

	scope *analysis.Scope
}

type field struct {
	class *syntax.ClassDef
	name  string
}

func buildIndex(f *File) *index {
	x := &index{
		file: f, scope: f.Resolution.Root, defined: map[*analysis.Variable]bool{},
		bindings: map[int32]*binding{}, named: map[string][]*site{}, variables: map[string][]*analysis.Variable{},
		fields: map[field][]*site{}, calls: map[int32]*syntax.Call{}, returns: map[*analysis.Scope][]syntax.Expr{},
	}
	x.block(f.Module.Body)
	slices.SortStableFunc(x.sites, func(a, b *site) int { return cmp.Compare(a.span.Start, b.span.Start) })
	for _, s := range x.sites {
		x.named[s.name] = append(x.named[s.name], s)
		if receiver, ok := s.subject.(*syntax.Name); ok && s.kind == attributeSite && s.access&(analysis.Write|analysis.Declare) != 0 {
			if class, _ := f.receiverOf(f.variableOf(receiver)); class != nil {
				x.fields[field{class, s.name}] = append(x.fields[field{class, s.name}], s)
			}
		}
	}
	for _, reference := range f.Resolution.References {
		if defines(reference) {
			x.defined[reference.Variable] = true
		}
		if v := reference.Variable; v.References[0] == reference {
			x.variables[v.Name] = append(x.variables[v.Name], v)
		}
	}
	if x.computedExports {
		x.exports = nil
	}
	return x
}

func (f *File) variableOf(name *syntax.Name) *analysis.Variable {
	if reference := f.Resolution.ReferenceAt(name.Start); reference != nil {
		return reference.Variable
	}
	return nil
}

// siteAt is the site that a cursor touches, or nil.
func (x *index) siteAt(offset int32) *site {
	next := sort.Search(len(x.sites), func(i int) bool { return x.sites[i].span.Start > offset })
	if next > 0 && x.sites[next-1].span.Contains(offset) {
		return x.sites[next-1]
	}
	return nil
}

// bindingAt is never nil.
func (x *index) bindingAt(name source.Span) *binding {
	if x.bindings[name.Start] == nil {
		return &binding{reach: source.Span{Start: name.End, End: name.End}}
	}
	return x.bindings[name.Start]
}

func (x *index) add(s site) {
	if s.name == "" {
		return
	}
	s.scope = x.scope
	if !s.verbatim {
		s.name = x.file.Resolution.Mangle(x.scope, s.name)
	}
	if s.access == 0 {
		s.access = analysis.Read
	}
	x.sites = append(x.sites, &s)
}

// blocks lists the blocks directly inside a statement. Some may be empty.
func blocks(statement syntax.Stmt) [][]syntax.Stmt {
	var inside [][]syntax.Stmt
	switch s := statement.(type) {
	case *syntax.FunctionDef:
		return append(inside, s.Body)
	case *syntax.ClassDef:
		return append(inside, s.Body)
	case *syntax.With:
		return append(inside, s.Body)
	case *syntax.For:
		return append(inside, s.Body, s.OrElse)
	case *syntax.While:
		return append(inside, s.Body, s.OrElse)
	case *syntax.If:
		return append(inside, s.Body, s.OrElse)
	case *syntax.Try:
		inside = append(inside, s.Body)
		for _, handler := range s.Handlers {
			inside = append(inside, handler.Body)
		}
		return append(inside, s.OrElse, s.Finally)
	case *syntax.Match:
		for _, c := range s.Cases {
			inside = append(inside, c.Body)
		}
	}
	return inside
}

func spanOf(block []syntax.Stmt) source.Span {
	if len(block) == 0 {
		return source.Span{}
	}
	return source.Span{Start: extent(block[0]).Start, End: block[len(block)-1].Range().End}
}

// extent is a statement's span together with its decorators.
func extent(statement syntax.Stmt) source.Span {
	span := statement.Range()
	if decorators := decoratorsOf(statement); len(decorators) > 0 {
		span.Start = max(0, decorators[0].Range().Start-1)
	}
	return span
}

func decoratorsOf(node syntax.Node) []syntax.Expr {
	switch def := node.(type) {
	case *syntax.FunctionDef:
		return def.Decorators
	case *syntax.ClassDef:
		return def.Decorators
	}
	return nil
}

func (x *index) block(body []syntax.Stmt) {
	for _, statement := range body {
		if e, ok := statement.(*syntax.ExprStmt); ok && isString(e.Value) {
			x.docstrings = append(x.docstrings, e.Value.Range())
			continue
		}
		rest := source.Span{Start: statement.Range().End, End: body[len(body)-1].Range().End}
		syntax.Inspect(statement, func(node syntax.Node) bool {
			if _, isStatement := node.(syntax.Stmt); isStatement && node != syntax.Node(statement) {
				return false
			}
			x.noteBindings(node, rest)
			x.noteSites(node)
			return true
		})
		outer := x.scope
		switch statement.(type) {
		case *syntax.FunctionDef, *syntax.ClassDef:
			x.scope = x.file.Resolution.ScopeOf(statement)
		}
		for _, inner := range blocks(statement) {
			x.block(inner)
		}
		x.scope = outer
	}
}

func isString(e syntax.Expr) bool {
	constant, ok := e.(*syntax.Constant)
	return ok && constant.Kind == syntax.StrConstant
}

func (x *index) bindName(name syntax.Ident, b binding) {
	if name.Name != "" {
		x.bindings[name.Start] = &b
	}
}

func (x *index) bindTarget(target syntax.Expr, b binding) {
	var parts []syntax.Expr
	switch t := target.(type) {
	case *syntax.Name:
		x.bindings[t.Start] = &b
	case *syntax.Attribute:
		x.bindName(t.Attr, b)
	case *syntax.Starred:
		parts = []syntax.Expr{t.Value}
	case *syntax.Tuple:
		parts = t.Elements
	case *syntax.List:
		parts = t.Elements
	}
	for _, part := range parts {
		x.bindTarget(part, binding{node: b.node, reach: b.reach})
	}
}

// noteBindings is given the code after the node's statement, to the end of its block.
func (x *index) noteBindings(node syntax.Node, rest source.Span) {
	b := binding{node: node, reach: rest}
	switch n := node.(type) {
	case *syntax.FunctionDef:
		x.bindName(n.Name, b)
	case *syntax.ClassDef:
		x.bindName(n.Name, b)
		x.classes = append(x.classes, n)
	case *syntax.TypeAlias:
		x.bindTarget(n.Name, b)
	case *syntax.TypeParam:
		x.bindName(n.Name, b)
	case *syntax.Param:
		b.annotation = n.Annotation
		x.bindName(n.Name, b)
	case *syntax.Assign:
		b.value = n.Value
		for _, target := range n.Targets {
			x.bindTarget(target, b)
		}
	case *syntax.AnnAssign:
		b.value, b.annotation = n.Value, n.Annotation
		x.bindTarget(n.Target, b)
	case *syntax.AugAssign:
		x.bindTarget(n.Target, b)
	case *syntax.NamedExpr:
		b.value, b.reach.Start = n.Value, n.End
		x.bindTarget(n.Target, b)
	case *syntax.WithItem:
		b.reach.Start = n.End
		x.bindTarget(n.Target, b)
	case *syntax.For:
		b.reach = spanOf(n.Body)
		x.bindTarget(n.Target, b)
		x.loops = append(x.loops, n.Span)
	case *syntax.ForClause:
		x.bindTarget(n.Target, b)
	case *syntax.While:
		x.loops = append(x.loops, n.Span)
	case *syntax.ExceptHandler:
		b.reach = spanOf(n.Body)
		x.bindName(n.Name, b)
	case *syntax.MatchAs:
		b.reach = source.Span{Start: n.End, End: rest.Start}
		x.bindName(n.Name, b)
	case *syntax.Import:
		x.bindImports(n.Names, b)
	case *syntax.ImportFrom:
		b.from = n
		x.bindImports(n.Names, b)
	case *syntax.Return:
		x.returns[x.scope] = append(x.returns[x.scope], n.Value)
	}
}

func (x *index) bindImports(aliases []*syntax.Alias, b binding) {
	for _, alias := range aliases {
		b.node = alias
		switch {
		case alias.As.Name != "":
			x.bindName(alias.As, b)
		case alias.Name.Name == "*":
			x.stars = append(x.stars, b.from)
		default:
			x.bindName(alias.Name, b)
		}
	}
}

// words matches what could be a name.
var words = lazy.Pattern(`[\pL\pN\pM_]+`)

func wordSpans(file *source.File, within source.Span) []source.Span {
	var spans []source.Span
	for _, at := range words().FindAllStringIndex(file.Slice(within), -1) {
		spans = append(spans, source.Span{Start: within.Start + int32(at[0]), End: within.Start + int32(at[1])})
	}
	return spans
}

func holdsWord(text, word string) bool {
	return strings.Contains(text, word) && slices.Contains(words().FindAllString(text, -1), word)
}
