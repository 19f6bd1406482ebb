// Package check finds the mistakes in a MATLAB file that can be seen without running it.
package check

import (
	"fmt"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/internal/spelling"
	"notional/analysis/matlab/catalog"
	"notional/analysis/matlab/resolve"
	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
)

// Findings are the diagnostics of a file, in no order, and the sizes that are known where variables are mentioned.
type Findings struct {
	Diagnostics []analysis.Diagnostic
	Sizes       map[source.Span]Size
}

type checker struct {
	Findings
	*resolve.Resolution
	file *syntax.File
	// isFile reports whether there is a file for a name, and files remembers its answers.
	isFile func(name string) bool
	files  map[string]bool
	// open marks the workspaces whose variables other code may make.
	open   map[*analysis.Scope]bool
	broken map[int]bool // the lines with a syntax error
}

// Run checks a file. IsFile reports whether a function or script file of some name lies beside it.
func Run(file *syntax.File, resolution *resolve.Resolution, isFile func(name string) bool) Findings {
	c := &checker{
		Findings: Findings{Sizes: map[source.Span]Size{}}, Resolution: resolution, file: file, isFile: isFile,
		files: map[string]bool{}, open: map[*analysis.Scope]bool{}, broken: map[int]bool{},
	}
	for _, err := range file.Errors {
		d := analysis.Diagnostic{Span: err.Span, Severity: analysis.Error, Code: "syntax-error", Message: err.Message, Raises: "SyntaxError", Fixes: err.Fixes}
		if err.Unsupported {
			d.Code, d.Raises = "outside-subset", ""
		}
		c.Diagnostics, c.broken[file.Source.Line(err.Span.Start)] = append(c.Diagnostics, d), true
	}
	c.workspace(resolution.Root, file.Body, nil)
	for _, function := range file.Functions {
		c.workspace(resolution.ScopeOf(function), function.Body, function.Results)
	}
	c.unknownNames()
	return c.Findings
}

func (c *checker) workspace(scope *analysis.Scope, body []syntax.Stmt, results []*syntax.Name) {
	c.open[scope] = c.IsOpen(scope)
	syntax.InspectAll(body, func(node syntax.Node) bool {
		if s, ok := node.(*syntax.Evaluate); ok {
			name, isName := s.X.(*syntax.Name)
			c.open[scope] = c.open[scope] || isName && c.IsFunction(name) && !c.isKnown(name.ID) && c.hasFile(name.ID)
		}
		return true
	})
	c.calls(body)
	if !c.open[scope] {
		c.sizes(body)
		c.assignments(scope, body, results)
	}
	c.hiddenFunctions(scope)
}

// report adds a diagnostic, unless its line is broken. The result is good until the next.
func (c *checker) report(span source.Span, severity analysis.Severity, code, format string, args ...any) *analysis.Diagnostic {
	d := analysis.Diagnostic{Span: span, Severity: severity, Code: code, Message: fmt.Sprintf(format, args...)}
	if c.broken[c.file.Source.Line(span.Start)] {
		return &d
	}
	c.Diagnostics = append(c.Diagnostics, d)
	return &c.Diagnostics[len(c.Diagnostics)-1]
}

func (c *checker) isKnown(name string) bool {
	return c.Functions[name] != nil || catalog.Lookup(name) != nil
}

func (c *checker) hasFile(name string) bool {
	if _, asked := c.files[name]; !asked {
		c.files[name] = c.isFile(name)
	}
	return c.files[name]
}

func (c *checker) unknownNames() {
	addsPath := slices.ContainsFunc(c.References, func(r *analysis.Reference) bool { return r.Variable.Name == "addpath" })
	suggestions := 100 // each looks at every name
	for _, reference := range c.References {
		name, workspace := reference.Variable.Name, reference.Scope
		for workspace.Name == resolve.Anonymous {
			workspace = workspace.Parent
		}
		if c.Storage(reference.Variable) != resolve.Function || c.isKnown(name) || c.open[workspace] || addsPath || c.hasFile(name) {
			continue
		} else if catalog.IsOutside(name) {
			c.report(reference.Span, analysis.Error, "outside-subset", "the function %s is outside the MATLAB subset", name)
			continue
		}
		d := c.report(reference.Span, analysis.Error, "undefined-name", "'%s' is undefined: it is no variable of this workspace, and no function", name)
		d.Raises = undefined
		if use := c.Root.Lookup(name); use != nil && use.Variable.Bound() {
			d.Message += ". A function cannot see the script's variables: pass " + name + " as an argument"
			d.Related = []analysis.Related{{Span: use.Variable.FirstBinding().Span, Message: "the script's " + name}}
		} else if suggestions--; suggestions >= 0 {
			c.suggest(d, reference)
		}
	}
}

const undefined = "Octave:undefined-function"

func (c *checker) suggest(d *analysis.Diagnostic, reference *analysis.Reference) {
	search := spelling.For(reference.Variable.Name)
	for scope := range reference.Scope.Chain() {
		for _, use := range scope.Uses {
			if use.Variable.Bound() && (scope == reference.Scope || c.Storage(use.Variable) == resolve.Function) {
				search.Consider(use.Name)
			}
		}
	}
	for _, entry := range catalog.All() {
		search.Consider(entry.Name)
	}
	if search.Best != "" {
		d.Message += ". Did you mean " + search.Best + "?"
		d.Fixes = []analysis.Fix{{Title: "Change to " + search.Best, Edits: []analysis.Edit{{Span: reference.Span, Text: search.Best}}}}
	}
}

// hiddenFunctions warns where a hidden function looks to be called, and otherwise hints.
func (c *checker) hiddenFunctions(scope *analysis.Scope) {
	for _, use := range scope.Uses {
		first := use.Variable.FirstBinding()
		if c.Storage(use.Variable) != resolve.Workspace || first == nil || len(use.Name) == 1 || !c.isKnown(use.Name) || c.Functions[use.Name] != nil && scope.Name == use.Name {
			continue
		}
		call := slices.IndexFunc(use.Variable.References, func(r *analysis.Reference) bool {
			return r.Access == analysis.Read && c.Sizes[r.Span].isScalar() && strings.HasPrefix(c.file.Source.Text[r.Span.End:], "(")
		})
		if call < 0 {
			c.report(first.Span, analysis.Hint, "hidden-function", "the variable %s hides the function %[1]s in this workspace", use.Name)
			continue
		}
		d := c.report(use.Variable.References[call].Span, analysis.Warning, "hidden-function",
			"%s is a variable here, and hides the function %[1]s: this indexes a single number instead of calling it", use.Name)
		d.Related = []analysis.Related{{Span: first.Span, Message: use.Name + " becomes a variable here"}}
	}
}

func (c *checker) condition(test syntax.Expr) {
	if paren, ok := test.(*syntax.Paren); ok {
		test = paren.X
	}
	if assign, ok := test.(*syntax.Assign); ok {
		between := source.Span{Start: assign.Targets[0].Range().End, End: assign.Value.Range().Start}
		d := c.report(assign.Span, analysis.Warning, "assignment-in-condition", "this assigns to %s; to compare, use ==", syntax.Base(assign.Targets[0]).ID)
		d.Fixes = []analysis.Fix{{Title: "Compare with ==", Edits: []analysis.Edit{{Span: between, Text: " == "}}}}
	}
}

// calls checks the numbers of arguments and results, and the conditions on the way.
func (c *checker) calls(body []syntax.Stmt) {
	wanted := map[syntax.Node]int{} // where that is not 1
	callees := map[syntax.Node]bool{}
	syntax.InspectAll(body, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Evaluate:
			wanted[n.X] = 0
		case *syntax.Lambda:
			wanted[n.Body] = 0
		case *syntax.Assign:
			wanted[n.Value] = len(n.Targets)
		case *syntax.Branch:
			c.condition(n.Test)
		case *syntax.While:
			c.condition(n.Test)
		case *syntax.Handle:
			return false
		case *syntax.Index:
			callees[n.X] = n.Kind == '('
		}
		if name, args := c.Callee(node); name != "" && (!callees[node] || args != nil) {
			count, isSet := wanted[node]
			if !isSet {
				count = 1
			}
			c.call(node.Range(), name, args, count)
		}
		return true
	})
}

func mayBeList(e syntax.Expr) bool {
	index, ok := e.(*syntax.Index)
	return ok && index.Kind != '('
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}

func limit(names []*syntax.Name, open string) int {
	if len(names) > 0 && names[len(names)-1].ID == open {
		return catalog.Any
	}
	return len(names)
}

func (c *checker) call(span source.Span, name string, args []syntax.Expr, wanted int) {
	entry, own := catalog.Lookup(name), c.Functions[name]
	var related []analysis.Related
	if own != nil && !c.broken[c.file.Source.Line(own.Span.Start)] {
		entry = &catalog.Entry{Most: limit(own.Parameters, "varargin"), Results: limit(own.Results, "varargout")}
		related = []analysis.Related{{Span: own.Header, Message: name + " is defined here"}}
		if scope := c.ScopeOf(own); entry.Most != catalog.Any && scope.Lookup("nargin") == nil && scope.Lookup("exist") == nil {
			entry.Least = entry.Most
		}
	} else if own != nil || entry == nil {
		return
	}
	severity, problem := analysis.Error, ""
	switch {
	case wanted > entry.Results && entry.Results == 0:
		problem = "gives no result, but one is needed here"
	case wanted > entry.Results:
		problem = fmt.Sprintf("gives %s, but %d are needed here", counted(entry.Results, "result"), wanted)
	case slices.ContainsFunc(args, mayBeList):
	case len(args) > entry.Most:
		problem = fmt.Sprintf("takes at most %s, but is given %d", counted(entry.Most, "argument"), len(args))
	case len(args) < entry.Least:
		if problem = fmt.Sprintf("needs %s, but is given %d", counted(entry.Least, "argument"), len(args)); own != nil {
			severity = analysis.Warning // it fails only if it reads the missing one
		}
	}
	if problem != "" && (own != nil || !c.hasFile(name)) {
		c.report(span, severity, "argument-count", "%s %s", name, problem).Related = related
	}
}
