package resolve

import (
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// role is a set of things that a block does with a name.
type role uint16

const (
	isRead role = 1 << iota
	isAssigned
	isImported
	isParameter
	isTypeParameter
	isAnnotated
	isGlobal
	isNonlocal
	isLoopTarget   // stands in the target of a comprehension's `for`
	isGlobalWithin // of the module: some block declares it global

	isBound = isAssigned | isImported | isParameter
)

// spelling is what all blocks share about one mangled name.
type spelling struct {
	text      string
	innermost *symbol            // among the open blocks
	global    *analysis.Variable // the module's variable
}

// symbol is one name in one block.
type symbol struct {
	analysis.Use
	roles       role
	block       *block
	spelling    *spelling
	outer       *symbol     // the same name in the next open block that has it
	first       source.Span // the first mention
	declaration source.Span // the first global or nonlocal statement that names it
}

type block struct {
	analysis.Scope
	opening
	parent  *block
	nested  []*block
	symbols []*symbol
	depth   int
	// neighbour is the next in its list of Resolution.opened.
	neighbour *block

	class        *block // the nearest class around it
	visibleClass *block
	cell         *analysis.Variable

	private string // the class name that mangles
	// onlyMangled is set in the header of a generic class, where only its type parameters are mangled.
	onlyMangled *[]string

	// construct names an annotation scope in errors.
	construct string
	iterables int // how many iterables of comprehensions the walk is inside

	inLoopTarget, generator, coroutine, postponed bool
}

// mention is a reference whose variable is not known yet.
type mention struct {
	span   source.Span
	symbol *symbol
	access analysis.Access
}

type resolver struct {
	*Resolution
	*scratch
	file            *source.File
	module, current *block
}

func (r *resolver) enter(node syntax.Node, part part, kind analysis.ScopeKind, name string, nameSpan source.Span) *block {
	span := node.Range()
	opened := r.openedAt(span.Start)
	b := r.memory.blocks.New(block{})
	b.Kind, b.Name, b.Line, b.Span, b.NameSpan, b.Index = kind, name, r.file.Line(span.Start), span, nameSpan, int32(len(r.blocks))
	b.opening, b.neighbour = opening{node, part}, *opened
	if parent := r.current; parent != nil {
		b.parent, b.Parent, b.depth = parent, &parent.Scope, parent.depth+1
		b.class, b.private, b.onlyMangled = parent.class, parent.private, parent.onlyMangled
		b.iterables, b.postponed = parent.iterables, parent.postponed || part == postponedPart
		if parent.Kind == analysis.ClassScope {
			b.class = parent
		}
		if kind == analysis.AnnotationScope && (parent == b.class || parent.visibleClass != nil) {
			b.visibleClass = b.class
		}
		parent.nested = r.memory.blockLists.Append(parent.nested, b)
	}
	*opened, r.blocks, r.current = b, r.memory.blockLists.Append(r.blocks, b), b
	return b
}

func (r *resolver) leave() {
	r.current.close()
	r.current = r.current.parent
}

func (b *block) open() {
	for _, s := range b.symbols {
		s.outer, s.spelling.innermost = s.spelling.innermost, s
	}
}

func (b *block) close() {
	for _, s := range b.symbols {
		s.spelling.innermost = s.outer
	}
}

func (b *block) mangle(name string) string {
	if b.private == "" || !strings.HasPrefix(name, "__") || strings.HasSuffix(name, "__") || strings.Contains(name, ".") {
		return name
	}
	class := strings.TrimLeft(b.private, "_")
	if class == "" || b.onlyMangled != nil && !slices.Contains(*b.onlyMangled, name) {
		return name
	}
	return "_" + class + name
}

// spell mangles a name as the current block does.
func (r *resolver) spell(name string) *spelling {
	if strings.HasPrefix(name, "__") {
		name = r.current.mangle(name)
	}
	s := r.spellings.Place(name)
	s.text = name
	return s
}

// place is the link in the stack where the open block b has, or would have, its symbol.
func (s *spelling) place(b *block) **symbol {
	link := &s.innermost
	for *link != nil && (*link).block.depth > b.depth {
		link = &(*link).outer
	}
	return link
}

// in is the symbol of an open block, or nil.
func (s *spelling) in(b *block) *symbol {
	if found := *s.place(b); found != nil && found.block == b {
		return found
	}
	return nil
}

// symbol finds or adds the symbol of an open block.
func (r *resolver) symbol(b *block, name *spelling, span source.Span) *symbol {
	link := name.place(b)
	if *link == nil || (*link).block != b {
		s := r.memory.symbols.New(symbol{})
		s.Name, s.block, s.spelling, s.outer, s.first = name.text, b, name, *link, span
		b.symbols = r.memory.symbolLists.Append(b.symbols, s)
		*link = s
	}
	return *link
}

// note records a mention of name in the current block.
func (r *resolver) note(name string, span source.Span, roles role, access analysis.Access) {
	if name == "" {
		return
	}
	// Most mentions can neither be mangled nor be an error.
	var s *symbol
	if name[0] != '_' && roles&(isParameter|isTypeParameter) == 0 && !r.current.inLoopTarget {
		spelling := r.spellings.Place(name)
		if s = spelling.innermost; s == nil || s.block != r.current {
			spelling.text = name
			s = r.symbol(r.current, spelling, span)
		}
		s.roles |= roles
	} else {
		s = r.addRoles(name, span, roles)
	}
	r.mentions = append(r.mentions, mention{})
	m := &r.mentions[len(r.mentions)-1]
	m.span, m.symbol, m.access = span, s, access
}

func (r *resolver) addRoles(name string, span source.Span, roles role) *symbol {
	s := r.symbol(r.current, r.spell(name), span)
	if repeated := s.roles & roles & (isParameter | isTypeParameter); repeated != 0 {
		r.duplicateParameter(name, span, s)
	}
	s.roles |= roles
	if r.current.inLoopTarget {
		if s.roles&(isGlobal|isNonlocal) != 0 {
			r.fail(span, misplacedWalrus, walrusOnLoopVariable,
				"comprehension inner loop cannot rebind assignment expression target '%s'", name)
		}
		s.roles |= isLoopTarget
	}
	return s
}

func (r *resolver) bind(name syntax.Ident, roles role) {
	r.note(name.Name, name.Span, roles, analysis.Write)
}

// declare makes a name of the current block global or nonlocal.
func (r *resolver) declare(s *symbol, how role, at source.Span) {
	if s.roles&(isGlobal|isNonlocal) == 0 {
		s.declaration = at
	}
	s.roles |= how
	if how == isGlobal {
		r.symbol(r.module, s.spelling, at).roles |= isGlobalWithin
	}
}
