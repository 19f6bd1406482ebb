// Package resolve decides what each name of a MATLAB file stands for.
//
// The script and each function have a workspace of their own, and none sees
// another. A name is a variable of a workspace if anything there assigns or
// declares it; otherwise it names a function. An anonymous function copies the
// variables that it mentions from the workspace around it. Functions and global
// variables belong to the root scope, apart from the script's own variables.
package resolve

import (
	"cmp"
	"slices"

	"notional/analysis"
	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
)

// Storage says where a name lives.
type Storage uint8

// The kinds of storage.
const (
	Workspace Storage = iota
	Global
	Persistent
	Function // no variable: a function of this file, of another, a builtin, or nothing
)

// Anonymous is the name of an anonymous function's scope.
const Anonymous = "<lambda>"

// Resolution is the meaning of every name in a file.
type Resolution struct {
	Root       *analysis.Scope
	References []*analysis.Reference // in source order
	// Functions has the last definition of each name.
	Functions map[string]*syntax.Function

	storage   []Storage // by Variable.Index
	variables map[*syntax.Name]*analysis.Variable
	scopes    map[syntax.Node]*analysis.Scope
	open      map[*analysis.Scope]bool
	shared    [Function + 1]map[string]*analysis.Variable
}

// Variable is what a name stands for. It is nil for ~ and for a name that is missing.
func (r *Resolution) Variable(name *syntax.Name) *analysis.Variable { return r.variables[name] }

// Storage says where a variable lives.
func (r *Resolution) Storage(v *analysis.Variable) Storage { return r.storage[v.Index] }

// IsFunction reports whether a name is no variable where it stands.
func (r *Resolution) IsFunction(name *syntax.Name) bool {
	v := r.variables[name]
	return v != nil && r.Storage(v) == Function
}

// Callee is the function that an expression surely calls, with or without parentheses, and its arguments.
func (r *Resolution) Callee(e syntax.Expr) (name string, args []syntax.Expr) {
	if call, ok := e.(*syntax.Index); ok && call.Kind == '(' {
		e, args = call.X, call.Args
	}
	if callee, ok := e.(*syntax.Name); ok && r.IsFunction(callee) {
		return callee.ID, args
	}
	return "", nil
}

// ScopeOf is the scope of a *syntax.Function or a *syntax.Lambda.
func (r *Resolution) ScopeOf(node syntax.Node) *analysis.Scope { return r.scopes[node] }

// IsOpen reports whether code that the file does not show, such as that of eval, may add variables to a scope.
func (r *Resolution) IsOpen(scope *analysis.Scope) bool { return r.open[scope] }

// Resolve resolves a file. Given names the variables that its top level already has.
func Resolve(file *syntax.File, given ...string) *Resolution {
	r := &Resolution{
		Root:      &analysis.Scope{Kind: analysis.ModuleScope, Name: "<module>", Line: 1, Span: source.Span{End: int32(len(file.Source.Text))}},
		Functions: map[string]*syntax.Function{},
		variables: map[*syntax.Name]*analysis.Variable{},
		scopes:    map[syntax.Node]*analysis.Scope{},
		open:      map[*analysis.Scope]bool{},
	}
	r.shared[Global], r.shared[Function] = map[string]*analysis.Variable{}, map[string]*analysis.Variable{}
	script := &workspace{Resolution: r, file: file.Source, scope: r.Root, declared: map[string]Storage{}}
	for _, name := range given {
		script.declared[name] = Workspace
	}
	script.body(file.Body)
	for _, function := range file.Functions {
		r.Functions[function.Name.ID] = function
		script.function(function.Name, analysis.Write)
		inner := script.nested(function, function.Name.ID, function.Name.Span)
		r.open[inner.scope] = function.SharesVariables
		for _, name := range slices.Concat(function.Parameters, function.Results) {
			inner.declared[name.ID] = Workspace
		}
		inner.parameters(function.Parameters)
		for _, name := range function.Results {
			inner.mention(name, analysis.Declare)
		}
		inner.body(function.Body)
	}
	slices.SortStableFunc(r.Root.Children, func(a, b *analysis.Scope) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	slices.SortStableFunc(r.References, func(a, b *analysis.Reference) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return r
}

type workspace struct {
	*Resolution
	file     *source.File
	scope    *analysis.Scope
	declared map[string]Storage
	outer    *workspace // of an anonymous function
}

func (w *workspace) nested(node syntax.Node, name string, nameSpan source.Span) *workspace {
	scope := &analysis.Scope{
		Kind: analysis.FunctionScope, Name: name, Line: w.file.Line(node.Range().Start), Span: node.Range(), NameSpan: nameSpan, Parent: w.scope,
	}
	w.scope.Children, w.scopes[node] = append(w.scope.Children, scope), scope
	return &workspace{Resolution: w.Resolution, file: w.file, scope: scope, declared: map[string]Storage{}}
}

func (w *workspace) parameters(names []*syntax.Name) {
	for _, name := range names {
		w.declared[name.ID] = Workspace
		if w.mention(name, analysis.Write); w.variables[name] != nil {
			w.variables[name].Parameter = true
		}
	}
}

func (w *workspace) body(body []syntax.Stmt) {
	declare := func(name *syntax.Name) {
		if name != nil && w.declared[name.ID] == Workspace {
			w.declared[name.ID] = Workspace
		}
	}
	w.declared["ans"] = Workspace
	syntax.InspectAll(body, func(node syntax.Node) bool {
		switch s := node.(type) {
		case *syntax.Assign:
			for _, target := range s.Targets {
				declare(syntax.Base(target))
			}
		case *syntax.For:
			declare(s.Variable)
		case *syntax.Try:
			declare(s.Caught)
		case *syntax.Declare:
			if w.declared[s.Name.ID] = Global; s.Persistent {
				w.declared[s.Name.ID] = Persistent
			}
		}
		return true
	})
	syntax.InspectAll(body, w.visit)
}

func (w *workspace) visit(node syntax.Node) bool {
	switch n := node.(type) {
	case *syntax.Name:
		w.mention(n, analysis.Read)
		return false
	case *syntax.Handle:
		if w.isVariable(n.Name.ID) {
			w.function(n.Name, analysis.Read)
			return false
		}
	case *syntax.Lambda:
		inner := w.nested(n, Anonymous, source.Span{Start: n.Span.Start, End: n.Span.Start + 1})
		inner.outer = w
		inner.parameters(n.Parameters)
		syntax.Inspect(n.Body, inner.visit)
		return false
	case *syntax.Assign:
		for _, target := range n.Targets {
			if _, whole := target.(*syntax.Name); whole && n.Op == "" {
				w.mention(syntax.Base(target), analysis.Write)
			} else {
				w.mention(syntax.Base(target), analysis.Read|analysis.Write)
			}
		}
	case *syntax.For:
		w.mention(n.Variable, analysis.Write)
	case *syntax.Try:
		w.mention(n.Caught, analysis.Write)
	case *syntax.Declare:
		if n.Value != nil {
			w.mention(n.Name, analysis.Write)
		}
		w.mention(n.Name, analysis.Declare)
	}
	return true
}

func (w *workspace) isVariable(name string) bool {
	_, declared := w.declared[name]
	return declared || w.outer != nil && w.outer.isVariable(name)
}

func (w *workspace) newVariable(name string, owner *analysis.Scope, storage Storage) *analysis.Variable {
	w.storage = append(w.storage, storage)
	return &analysis.Variable{Name: name, Owner: owner, Index: int32(len(w.storage) - 1)}
}

func (w *workspace) sharedVariable(name string, storage Storage) *analysis.Variable {
	if w.shared[storage][name] == nil {
		w.shared[storage][name] = w.newVariable(name, w.Root, storage)
	}
	return w.shared[storage][name]
}

func (w *workspace) use(name string) *analysis.Use {
	if use := w.scope.Lookup(name); use != nil {
		return use
	}
	use := &analysis.Use{Name: name, Class: analysis.Module}
	switch storage, declared := w.declared[name]; {
	case declared && storage == Global:
		use.Class, use.Variable = analysis.Global, w.sharedVariable(name, Global)
	case declared:
		use.Class, use.Variable = analysis.Local, w.newVariable(name, w.scope, storage)
	case w.isVariable(name):
		if use.Variable = w.outer.use(name).Variable; use.Variable.Owner != w.Root {
			use.Class, use.Variable.Captured = analysis.Enclosing, true
		}
	default:
		use.Variable = w.sharedVariable(name, Function)
		if name == "eval" || name == "evalc" || name == "load" || name == "run" || name == "source" {
			w.open[w.scope] = true
		}
	}
	w.scope.Add(use)
	return use
}

func (w *workspace) mention(name *syntax.Name, access analysis.Access) {
	if name != nil && name.ID != "" && name.ID != "~" && w.variables[name] == nil {
		w.refer(name, w.use(name.ID).Variable, access)
	}
}

// function mentions a name where it can only be a function's.
func (w *workspace) function(name *syntax.Name, access analysis.Access) {
	if name.ID == "" {
		return
	}
	w.refer(name, w.sharedVariable(name.ID, Function), access)
	if access == analysis.Write && !w.isVariable(name.ID) {
		w.use(name.ID).Class = analysis.Local
	}
}

func (w *workspace) refer(name *syntax.Name, v *analysis.Variable, access analysis.Access) {
	reference := &analysis.Reference{Span: name.Span, Scope: w.scope, Variable: v, Access: access}
	w.variables[name], v.References, w.References = v, append(v.References, reference), append(w.References, reference)
}
