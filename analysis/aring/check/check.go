// Package check resolves the names of an Å program and checks its types.
//
// A list of statements is read twice. The first reading declares what exists
// before the list runs: namespaces, classes and enums, then usings, then base
// classes, members and functions. The second goes through the statements in
// order, so a variable is known only after its declaration, and its initializer
// still sees the one that it shadows. The bodies of global functions wait until
// the end of the file, and so see every global. The results are side tables.
package check

import (
	"cmp"
	"fmt"
	"slices"

	"notional/analysis"
	"notional/analysis/aring/syntax"
	"notional/analysis/internal/diagnostics"
	"notional/analysis/source"
)

// The limits, which keep the cost linear.
const (
	maxTypeSize    = 1000
	maxInheritance = 200
	maxOverloads   = 200
	maxUsings      = 200
)

type checker struct {
	*Program
	scope *Scope
	depth int
	// later holds the checks of bodies that wait for the end of the file.
	later []func()
	keys  map[string]int
	// ended has, for each name, the last variable that went out of scope.
	ended    map[string]*Symbol
	badLines map[int]bool
	// canSee is set when checking a debugger's fragment, and hides the variables that the frame cannot reach.
	canSee func(*Symbol) bool
}

// routine is a function, or the top level, while its body is checked.
type routine struct {
	function *Function // nil for the top level
	// result is nil while a lambda's is being worked out from its returns.
	result  *Type
	returns []*syntax.Jump
	loop    *loop
}

type loop struct{ breaks, continues bool }

func newChecker(file *source.File, library *library) *checker {
	c := &checker{keys: map[string]int{}, ended: map[string]*Symbol{}, badLines: map[int]bool{}, Program: &Program{
		File: file, Tree: syntax.Parse(file), library: library,
		Types: map[syntax.Node]*Type{}, Conversions: map[syntax.Node]*Type{}, Symbols: map[*syntax.Name]*Symbol{},
		Scopes: map[syntax.Node]*Scope{}, Functions: map[syntax.Node]*Function{}, Skipped: map[syntax.Node]bool{},
	}}
	c.Diagnostics = slices.Clone(c.Tree.Errors)
	for _, err := range c.Tree.Errors {
		c.badLines[file.Line(err.Span.Start)] = true
	}
	return c
}

// Check accepts any text.
func Check(file *source.File) *Program {
	c := newChecker(file, newLibrary())
	c.Root = newScope(c.library.scope)
	c.Root.isGlobal = true
	c.checkRoot()
	c.findMain()
	return c.finish()
}

// Fragment checks text as a block inside one of the program's scopes, for a debugger.
// Of the variables outside it, it sees those for which canSee is true.
func (p *Program) Fragment(file *source.File, within *Scope, canSee func(*Symbol) bool) *Program {
	c := newChecker(file, p.library)
	c.Root, c.canSee = newScope(within), canSee
	syntax.Inspect(c.Tree.Root, func(node syntax.Node) bool {
		switch node.(type) {
		case *syntax.Class, *syntax.Enum, *syntax.Namespace:
			c.errorf(node, syntax.Unsupported, "classes, enums and namespaces cannot be declared while the program runs")
		}
		return true
	})
	if len(c.Errors()) == 0 {
		c.checkRoot()
	}
	return c.finish()
}

func (c *checker) checkRoot() {
	root := c.Tree.Root
	c.Root.Lexical = &analysis.Scope{Kind: analysis.ModuleScope, Name: "<module>", Line: 1, Span: root.Span}
	c.Root.routine = &routine{}
	c.scope, c.Scopes[root] = c.Root, c.Root
	c.Types[root] = c.statements(root.Body, nil)
	for i := 0; i < len(c.later); i++ {
		c.later[i]()
	}
}

func (c *checker) finish() *Program {
	diagnostics.Sort(c.Diagnostics)
	slices.SortStableFunc(c.References, func(a, b *analysis.Reference) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	slices.SortStableFunc(c.Mentions, func(a, b Mention) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	if c.Root.Lexical != nil {
		for scope := range c.Root.Lexical.All() {
			slices.SortStableFunc(scope.Children, func(a, b *analysis.Scope) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
		}
	}
	return c.Program
}

// Errors lists the diagnostics that keep the program from running.
func (p *Program) Errors() []analysis.Diagnostic {
	return slices.DeleteFunc(slices.Clone(p.Diagnostics), func(d analysis.Diagnostic) bool { return d.Severity != analysis.Error })
}

// report returns the diagnostic, to add to until the next one is made. A line with a syntax error gets no others.
func (c *checker) report(span source.Span, severity analysis.Severity, code, message string) *analysis.Diagnostic {
	if c.badLines[c.File.Line(span.Start)] {
		return new(analysis.Diagnostic)
	}
	c.Diagnostics = append(c.Diagnostics, analysis.Diagnostic{Span: span, Severity: severity, Code: code, Message: message})
	return &c.Diagnostics[len(c.Diagnostics)-1]
}

func (c *checker) errorf(node syntax.Node, code, format string, args ...any) *analysis.Diagnostic {
	return c.report(node.Range(), analysis.Error, code, fmt.Sprintf(format, args...))
}

// invalid is errorf for an expression or a type that is then of no use.
func (c *checker) invalid(node syntax.Node, code, format string, args ...any) *Type {
	c.errorf(node, code, format, args...)
	return Invalid.Type()
}

func relate(diagnostic *analysis.Diagnostic, symbol *Symbol, message string) {
	if !symbol.IsBuiltin() {
		diagnostic.Related = append(diagnostic.Related, analysis.Related{Span: symbol.Span, Message: message})
	}
}

// findMain looks for the function that runs in place of the top-level statements.
func (c *checker) findMain() {
	for _, symbol := range c.Root.Named("main") {
		if symbol.Role == FunctionRole && len(symbol.Function.Params) == 0 {
			c.Main = symbol.Function
		}
	}
	if c.Main == nil {
		return
	}
	for _, node := range c.Tree.Root.Body {
		_, isVariable := node.(*syntax.Variable)
		callsMain := false
		syntax.Inspect(node, func(inner syntax.Node) bool {
			callsMain = callsMain || c.Functions[inner] == c.Main
			_, isLambda := inner.(*syntax.Lambda)
			return !isLambda && !syntax.IsStatic(inner)
		})
		if syntax.IsStatic(node) || isVariable && !callsMain {
			continue
		}
		if c.Skipped[node] = true; c.Functions[node] != c.Main {
			skipped := c.report(node.Range(), analysis.Hint, skippedStatement, "this never runs: a program that has a main runs main alone")
			skipped.Faded = true
			relate(skipped, c.Main.Symbol, "main is declared here")
		}
	}
}

// CallOfMain is where the top level stands while main runs: at its own call if it has one, and else at main's name.
func (p *Program) CallOfMain() syntax.Node {
	for _, node := range p.Tree.Root.Body {
		if p.Functions[node] == p.Main {
			return node
		}
	}
	return syntax.At{Span: p.Main.Span}
}

// LastLine is that of the program's last token, or 0 if it has none.
func (p *Program) LastLine() int {
	body := p.Tree.Root.Body
	if len(body) == 0 {
		return 0
	}
	return p.File.Line(body[len(body)-1].Range().End - 1)
}
