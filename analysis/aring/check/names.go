package check

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"notional/analysis"
	"notional/analysis/aring/syntax"
	"notional/analysis/internal/spelling"
	"notional/analysis/source"
)

func newScope(parent *Scope) *Scope {
	scope := &Scope{Parent: parent}
	if scope.shared = scope; parent != nil {
		scope.This, scope.routine, scope.prefix = parent.This, parent.routine, parent.prefix
	}
	return scope
}

// open makes a scope inside the current one, without entering it. Name is its name, or else its opening token.
func (c *checker) open(node syntax.Node, kind analysis.ScopeKind, name string, nameSpan source.Span) *Scope {
	scope, outer := newScope(c.scope), c.scope.Lexical
	scope.Lexical = &analysis.Scope{Kind: kind, Name: name, Line: c.File.Line(nameSpan.Start), Span: node.Range(), NameSpan: nameSpan, Parent: outer}
	outer.Children = append(outer.Children, scope.Lexical)
	return scope
}

func (c *checker) within(scope *Scope, body func()) {
	outer := c.scope
	c.scope = scope
	body()
	c.scope = outer
}

// inBlock checks body in a new block scope. Keyword starts the construct, and is empty for plain braces.
func (c *checker) inBlock(node syntax.Node, keyword string, body func()) {
	span, name, noun := node.Range(), "<block>", "block"
	span.End = min(span.End, span.Start+int32(max(1, len(keyword))))
	if keyword != "" {
		name, noun = "<"+keyword+">", keyword+" block"
	}
	scope := c.open(node, analysis.BlockScope, name, span)
	scope.Lexical.Caption = "the " + noun + " on line " + strconv.Itoa(scope.Lexical.Line)
	c.Scopes[node] = scope
	c.within(scope, body)
	for _, symbol := range scope.Symbols {
		c.ended[symbol.Name] = symbol
	}
}

// noteClosure marks the blocks of the current function as ones that a closure may outlive.
func (c *checker) noteClosure() {
	for scope := c.scope; scope != nil && scope.routine == c.scope.routine && !scope.MakesClosures; scope = scope.Parent {
		scope.MakesClosures = true
	}
}

// globalKey makes a name unique among the globals.
func (c *checker) globalKey(name string) string {
	if c.keys[name]++; c.keys[name] > 1 {
		return name + "#" + strconv.Itoa(c.keys[name])
	}
	return name
}

// declare adds a symbol to the current scope, unless its name is taken.
func (c *checker) declare(name *syntax.Name, symbol *Symbol) *Symbol {
	symbol.Name, symbol.Span, symbol.Scope = name.Text, name.Span, c.scope
	if c.Symbols[name] = symbol; name.Text == "" {
		return symbol
	}
	namesakes := c.scope.shared.byName[name.Text]
	if !c.clashes(name, symbol, namesakes) {
		if symbol.Role == VariableRole || symbol.Role == ParameterRole {
			symbol.Shadows = first(c.lookUp(name.Text, (*Symbol).IsStorage))
		}
		if len(namesakes) > 0 {
			symbol.variable = namesakes[0].variable
		}
		c.scope.add(symbol)
	}
	c.mention(name, symbol, analysis.Write|analysis.Declare)
	c.refer(name, symbol, analysis.Write)
	return symbol
}

func first(symbols []*Symbol) *Symbol {
	if len(symbols) == 0 {
		return nil
	}
	return symbols[0]
}

func (c *checker) clashes(name *syntax.Name, symbol *Symbol, namesakes []*Symbol) bool {
	if len(namesakes) >= maxOverloads {
		c.errorf(name, syntax.TooComplex, "a name can have at most %d overloads", maxOverloads)
		return true
	}
	for _, other := range namesakes {
		problem := "'%s' is already declared in %s"
		if other.Function != nil && symbol.Function != nil {
			if problem += " with the same parameter types"; !sameParameters(other.Function, symbol.Function) {
				continue
			}
		}
		relate(c.errorf(name, duplicateDefinition, problem, name.Text, c.scope.Lexical.Title()), other, "the other declaration")
		return true
	}
	return false
}

func sameParameters(a, b *Function) bool {
	return slices.EqualFunc(a.Type.Parts, b.Type.Parts, identical)
}

func (c *checker) mention(name *syntax.Name, symbol *Symbol, access analysis.Access) {
	c.Symbols[name] = symbol
	c.Mentions = append(c.Mentions, Mention{name.Span, cmp.Or(symbol.mirrors, symbol), access})
}

// refer records a bare name in the language-neutral scopes, if one of the blocks around it declares it.
func (c *checker) refer(name *syntax.Name, symbol *Symbol, access analysis.Access) {
	owner := c.scope
	for owner != nil && owner != symbol.Scope {
		owner = owner.Parent
	}
	if c.canSee != nil || symbol.mirrors != nil || owner == nil && symbol.Scope != nil {
		return
	}
	if owner == nil || owner.Lexical == nil {
		owner = c.Root // a builtin
	}
	if symbol.variable == nil || symbol.variable.Owner != owner.Lexical {
		symbol.variable = &analysis.Variable{Name: symbol.Name, Owner: owner.Lexical, Parameter: symbol.Role == ParameterRole, Index: int32(len(c.byVariable))}
		c.byVariable = append(c.byVariable, symbol)
	}
	variable := symbol.variable
	variable.Captured = variable.Captured || !owner.isGlobal && owner.Class == nil && owner.routine != c.scope.routine
	reference := &analysis.Reference{Span: name.Span, Scope: c.scope.Lexical, Variable: variable, Access: access}
	c.References, variable.References = append(c.References, reference), append(variable.References, reference)

	class := analysis.Enclosing
	if owner == c.Root {
		class = analysis.Module
	}
	scope := c.scope.Lexical
	for ; scope != owner.Lexical && scope.Lookup(symbol.Name) == nil; scope = scope.Parent {
		scope.Add(&analysis.Use{Name: symbol.Name, Class: class, Variable: variable})
	}
	if scope == owner.Lexical {
		if !symbol.IsBuiltin() {
			class = analysis.Local
		}
		if use := scope.Lookup(symbol.Name); use == nil {
			scope.Add(&analysis.Use{Name: symbol.Name, Class: class, Variable: variable})
		} else if use.Variable != variable {
			moveOutwards(use.Variable, scope)
			use.Class, use.Variable = class, variable
		}
	}
}

// moveOutwards is due when a block declares a name after using an outer one. Those uses belong to the scope around it.
func moveOutwards(outer *analysis.Variable, block *analysis.Scope) {
	for _, reference := range slices.Backward(outer.References) {
		if !block.Span.Contains(reference.Span.Start) {
			return
		} else if reference.Scope == block && block.Parent != nil {
			reference.Scope = block.Parent
		}
	}
}

// visibleIn lists what one scope offers under a name: its own symbols, or else those of its usings.
func (c *checker) visibleIn(scope *Scope, name string, wanted func(*Symbol) bool) (found []*Symbol) {
	consider := func(symbols []*Symbol) {
		for _, symbol := range symbols {
			if wanted(symbol) && !slices.Contains(found, symbol) && (c.canSee == nil || c.isReachable(symbol)) {
				found = append(found, symbol)
			}
		}
	}
	if consider(scope.Named(name)); len(found) > 0 {
		return found
	}
	for _, using := range scope.imports {
		if using.name == "" || using.name == name {
			consider(using.from.Named(name))
		}
	}
	return found
}

func (c *checker) isReachable(symbol *Symbol) bool {
	if !symbol.isLocal() {
		return true
	}
	for scope := symbol.Scope; scope != nil; scope = scope.Parent {
		if scope == c.Root {
			return true
		}
	}
	return c.canSee(symbol)
}

// isLocal reports whether a symbol's value lives in a frame.
func (s *Symbol) isLocal() bool {
	return !s.Global && !s.IsBuiltin() && (s.Role == VariableRole || s.Role == ParameterRole || s.Role == FunctionRole)
}

// lookUp finds the nearest symbols of a name.
func (c *checker) lookUp(name string, wanted func(*Symbol) bool) []*Symbol {
	for scope := c.scope; scope != nil; scope = scope.Parent {
		if found := c.visibleIn(scope, name, wanted); len(found) > 0 {
			return found
		}
	}
	return nil
}

func anySymbol(*Symbol) bool        { return true }
func isType(s *Symbol) bool         { return s.Role == TypeRole }
func isNamespace(s *Symbol) bool    { return s.Role == NamespaceRole }
func hasMembers(s *Symbol) bool     { return s.Inner != nil }
func isNotNamespace(s *Symbol) bool { return s.Role != NamespaceRole }

// sought says what a name must be, and how to report that it is not.
type sought struct {
	wanted     func(*Symbol) bool
	code, noun string
	// also is searched when the blocks around a bare name do not have it. It may be nil.
	also *Scope
}

// find resolves a Name or a Path. It reports a failure, but leaves the mention of a success to use.
func (c *checker) find(node syntax.Node, s sought) []*Symbol {
	name := syntax.LastName(node)
	path, qualified := node.(*syntax.Path)
	if !qualified {
		found := c.lookUp(name.Text, s.wanted)
		if len(found) == 0 && s.also != nil {
			found = c.visibleIn(s.also, name.Text, s.wanted)
		}
		if len(found) == 0 && name.Text != "" {
			c.reportUnknown(name, s)
		} else if len(found) > 1 && found[0].Function == nil && found[0].Scope.Class == nil {
			ambiguity := c.errorf(name, ambiguous, "more than one using brings in a '%s': write its namespace before it", name.Text)
			relate(ambiguity, found[0], "one is here")
			relate(ambiguity, found[1], "another is here")
		}
		return found
	}
	owner := c.resolve(path.Owner, sought{wanted: hasMembers, code: unknownNamespace, noun: "namespace or enum", also: s.also})
	if owner == nil {
		return nil
	}
	c.Selections = append(c.Selections, Selection{Span: source.Span{Start: path.Owner.Range().End + 2, End: name.End}, Scope: owner.Inner})
	found := slices.DeleteFunc(slices.Clone(owner.Inner.Named(name.Text)), func(symbol *Symbol) bool {
		return !s.wanted(symbol) || symbol.Role == FieldRole || symbol.Role == MethodRole
	})
	switch {
	case len(found) > 0 || name.Text == "":
	case owner.Role == TypeRole && owner.Type.Kind == Enum:
		suggest(c.errorf(name, unknownEnumMember, "the enum %s has no member '%s'", owner.Name, name.Text), name, owner.Type.Class.Members)
	default:
		suggest(c.errorf(name, s.code, "there is no %s '%s' in %s", s.noun, name.Text, owner.Name), name, owner.Inner.Symbols)
	}
	return found
}

// resolve is find and use for what cannot be overloaded. It is nil after an error.
func (c *checker) resolve(node syntax.Node, s sought) *Symbol {
	symbol := first(c.find(node, s))
	if symbol != nil {
		c.use(node, symbol, analysis.Read)
	}
	return symbol
}

// use records that a Name, a Path or a Member means a symbol, and checks that it can be reached from here.
func (c *checker) use(node syntax.Node, symbol *Symbol, access analysis.Access) {
	switch n := node.(type) {
	case *syntax.Path:
		c.mention(n.Name, symbol, access)
	case *syntax.Member:
		c.mention(n.Name, symbol, access)
	case *syntax.Name:
		c.mention(n, symbol, access)
		c.refer(n, symbol, access)
		if symbol.Role == FieldRole || symbol.Role == MethodRole {
			c.needReceiver(n, symbol)
		} else if symbol.isLocal() {
			for scope := c.scope; scope != symbol.Scope && scope != nil; scope = scope.Parent {
				if scope.Class != nil {
					relate(c.errorf(n, syntax.Unsupported, "a class cannot use '%s', which belongs to the block around it", n.Text), symbol, "declared here")
					return
				}
			}
		}
	}
}

func (c *checker) needReceiver(name *syntax.Name, member *Symbol) {
	if this := c.scope.This; this == nil || member.Scope != nil && !this.Type.Class.Extends(member.Scope.Class) {
		c.errorf(name, misplaced, "'%s' belongs to an object, and there is none of its class here", name.Text)
	}
}

func (c *checker) reportUnknown(name *syntax.Name, s sought) {
	if other := first(c.lookUp(name.Text, anySymbol)); other != nil {
		relate(c.errorf(name, s.code, "'%s' is not a %s", name.Text, s.noun), other, "it is declared here")
		return
	}
	unknown := c.errorf(name, s.code, "there is no %s '%s' here", s.noun, name.Text)
	switch ended := c.ended[name.Text]; {
	case ended != nil && s.wanted(ended):
		unknown.Message += fmt.Sprintf(": the one declared on line %d exists only inside %s", c.File.Line(ended.Span.Start), ended.Scope.Lexical.Title())
		relate(unknown, ended, "declared in a block that has ended")
	case name.Text == FileStream:
		unknown.Message += ": it is in std::io"
		unknown.Fixes = []analysis.Fix{{Title: "Add 'using std::io;'", Edits: []analysis.Edit{{Text: "using std::io;\n"}}}}
	case len(c.Diagnostics) < mostSuggestions:
		var visible []*Symbol
		for scope := c.scope; scope != nil; scope = scope.Parent {
			visible = append(append(visible, scope.shared.Symbols...), scope.Imported()...)
		}
		suggest(unknown, name, slices.DeleteFunc(visible, func(symbol *Symbol) bool { return !s.wanted(symbol) }))
	}
}

// mostSuggestions and mostCandidates bound the search for misspellings.
const (
	mostSuggestions = 50
	mostCandidates  = 2000
)

// suggest offers the candidate that a name is likeliest a slip for.
func suggest(diagnostic *analysis.Diagnostic, name *syntax.Name, candidates []*Symbol) {
	search := spelling.For(name.Text)
	for _, candidate := range candidates[:min(len(candidates), mostCandidates)] {
		search.Consider(candidate.Name)
	}
	if search.Best != "" {
		diagnostic.Message += "; did you mean '" + search.Best + "'?"
		diagnostic.Fixes = []analysis.Fix{{Title: "Change to '" + search.Best + "'", Edits: []analysis.Edit{{Span: name.Span, Text: search.Best}}}}
	}
}

// typeOf resolves a written type that values can have.
func (c *checker) typeOf(node syntax.Node) *Type {
	t := c.resultTypeOf(node)
	if t.Kind == Void {
		return c.invalid(node, typeMismatch, "void is only for the result of a function: nothing can hold it")
	}
	return t
}

func (c *checker) resultTypeOf(node syntax.Node) *Type {
	switch n := node.(type) {
	case *syntax.ArrayType:
		return c.composite(n, Array, nil, c.typeOf(n.Element))
	case *syntax.Tuple:
		return c.composite(n, Tuple, nil, c.typesOf(n.Parts)...)
	case *syntax.FunctionType:
		params := n.Params
		if len(params) == 1 && isWord(params[0], "void") {
			params = nil
		}
		return c.composite(n, Func, c.resultTypeOf(n.Result), c.typesOf(params)...)
	case *syntax.Name:
		if n.Text == "void" {
			return Void.Type()
		} else if t := primitive(n.Text); t != nil && n.Text != "" {
			return t
		}
	case *syntax.Bad:
		return Invalid.Type()
	}
	if symbol := c.resolve(node, sought{wanted: isType, code: unknownType, noun: "type"}); symbol != nil {
		return symbol.Type
	}
	return Invalid.Type()
}

func isWord(node syntax.Node, word string) bool {
	name, ok := node.(*syntax.Name)
	return ok && name.Text == word
}

func (c *checker) typesOf(nodes []syntax.Node) []*Type {
	types := make([]*Type, len(nodes))
	for i, node := range nodes {
		types[i] = c.typeOf(node)
	}
	return types
}

func isInvalid(t *Type) bool { return t != nil && t.Kind == Invalid }

// composite is compose within the limit on size. A type with an invalid part is invalid.
func (c *checker) composite(node syntax.Node, kind Kind, result *Type, parts ...*Type) *Type {
	if isInvalid(result) || slices.ContainsFunc(parts, isInvalid) {
		return Invalid.Type()
	}
	t := compose(kind, result, parts...)
	if t.size > maxTypeSize {
		return c.invalid(node, syntax.TooComplex, "this type has more than the limit of %d parts", maxTypeSize)
	}
	return t
}
