package editor

import (
	"cmp"
	"maps"
	"slices"

	"notional/analysis"
	"notional/analysis/matlab/syntax"
)

// grapher works backwards through each block, so that it always knows the line that comes next.
type grapher struct {
	*File
	kinds     map[int]string
	transfers map[analysis.Transfer]bool
	calls     []callSite
	// handles has the functions that each variable is assigned, and under nil all whose handle is taken.
	handles map[*analysis.Variable][]string
	targets
}

type callSite struct {
	line, next int
	callee     *syntax.Function
}

// targets are where break, continue, return and an error lead.
type targets struct{ broken, again, exit, failed int }

// ControlGraph gives the control transfer functions. A function returns from the line of its end.
func (f *File) ControlGraph() (*analysis.ControlGraph, error) {
	g := &grapher{File: f, kinds: map[int]string{}, transfers: map[analysis.Transfer]bool{}, handles: map[*analysis.Variable][]string{}}
	graph := &analysis.ControlGraph{End: 1}
	f.tree.Inspect(func(node syntax.Node) bool {
		graph.End = max(graph.End, g.line(node.Range().End)+1)
		if handle, ok := node.(*syntax.Handle); ok {
			g.handles[nil] = append(g.handles[nil], handle.Name.ID)
		} else if s, ok := node.(*syntax.Assign); ok {
			if handle, ok := s.Value.(*syntax.Handle); ok {
				v := f.names.Variable(syntax.Base(s.Targets[0]))
				g.handles[v] = append(g.handles[v], handle.Name.ID)
			}
		}
		return true
	})
	g.targets = targets{exit: graph.End, failed: graph.End}
	g.block(f.tree.Body, graph.End)
	entries := map[*syntax.Function]int{}
	for _, function := range f.tree.Functions {
		g.exit = g.line(function.Last.Start)
		g.kinds[g.exit] = "return"
		entries[function] = g.block(function.Body, g.exit)
	}
	for _, call := range g.calls {
		g.transfers[analysis.Transfer{From: call.line, To: entries[call.callee], Kind: analysis.CallTransfer, Index: g.line(call.callee.Span.Start)}] = true
		g.transfers[analysis.Transfer{From: g.line(call.callee.Last.Start), To: call.next, Kind: analysis.RetTransfer, Index: call.line}] = true
	}
	for line, kind := range g.kinds {
		graph.Statements = append(graph.Statements, analysis.Statement{Line: line, Kind: kind})
	}
	graph.Transfers = slices.Collect(maps.Keys(g.transfers))
	graph.Sort()
	return graph, nil
}

func (g *grapher) line(offset int32) int { return g.result.File.Line(offset) }

func (g *grapher) edge(from, to int, kind analysis.TransferKind) {
	if from != to || kind != analysis.NextTransfer {
		g.transfers[analysis.Transfer{From: from, To: to, Kind: kind}] = true
	}
}

// step makes a location of a node's line. The calls that it evaluates return to next.
func (g *grapher) step(node syntax.Node, kind string, evaluated syntax.Node, next int) int {
	line, calls := g.line(node.Range().Start), len(g.calls)
	syntax.Inspect(evaluated, func(node syntax.Node) bool {
		var callees []string
		switch n := node.(type) {
		case *syntax.Lambda, *syntax.Handle:
			return false
		case *syntax.Name:
			callee, _ := g.names.Callee(n)
			callees = []string{callee}
		case *syntax.Index:
			if v := g.names.Variable(syntax.Base(n)); v != nil && v.Parameter && n.Kind == '(' {
				callees = g.handles[nil]
			} else if v != nil && n.Kind == '(' {
				callees = g.handles[v]
			}
		}
		for _, name := range callees {
			if callee := g.names.Functions[name]; callee != nil {
				g.calls = append(g.calls, callSite{line, cmp.Or(next, line), callee})
			}
		}
		return true
	})
	if g.kinds[line] = kind; next != 0 && len(g.calls) > calls {
		g.kinds[line] = "call"
	}
	if evaluated != nil {
		g.edge(line, g.failed, analysis.ErrTransfer)
	}
	return line
}

func (g *grapher) fork(node syntax.Node, kind string, test syntax.Expr, yes, no int) int {
	line := g.step(node, kind, test, 0)
	g.edge(line, yes, analysis.TrueTransfer)
	g.edge(line, no, analysis.FalseTransfer)
	return line
}

func (g *grapher) straight(node syntax.Node, kind string, evaluated syntax.Node, next int) int {
	line := g.step(node, kind, evaluated, next)
	g.edge(line, next, analysis.NextTransfer)
	return line
}

// block gives the line at which some statements start.
func (g *grapher) block(body []syntax.Stmt, next int) int {
	for _, statement := range slices.Backward(body) {
		next = g.statement(statement, next)
	}
	return next
}

func (g *grapher) loopBody(body []syntax.Stmt, again, next int) int {
	outer := g.targets
	defer func() { g.targets = outer }()
	g.broken, g.again = next, again
	return g.block(body, again)
}

func (g *grapher) branches(kind string, branches []*syntax.Branch, next int) int {
	otherwise := next
	for _, branch := range slices.Backward(branches) {
		if start := g.block(branch.Body, next); branch.Test == nil {
			otherwise = start
		} else {
			otherwise = g.fork(branch, kind, branch.Test, start, otherwise)
		}
	}
	return otherwise
}

func (g *grapher) statement(statement syntax.Stmt, next int) int {
	line := g.line(statement.Range().Start)
	switch s := statement.(type) {
	case *syntax.If:
		return g.branches("if", s.Branches, next)
	case *syntax.Switch:
		return g.straight(s, "switch", s.Subject, g.branches("case", s.Branches, next))
	case *syntax.For:
		return g.fork(s, "for", s.Values, g.loopBody(s.Body, line, next), next)
	case *syntax.While:
		if !s.Until {
			return g.fork(s, "while", s.Test, g.loopBody(s.Body, line, next), next)
		}
		start := g.loopBody(s.Body, g.line(s.Test.Range().Start), next)
		g.fork(s.Test, "until", s.Test, next, start)
		return start
	case *syntax.Try:
		outer, handler := g.failed, g.block(s.Handler, next)
		if g.failed = handler; s.Always {
			next = handler
		}
		start := g.block(s.Body, next)
		g.failed = outer
		return g.straight(s, "try", nil, start)
	case *syntax.Jump:
		return g.straight(s, s.Keyword, nil, map[string]int{"break": g.broken, "continue": g.again, "return": g.exit}[s.Keyword])
	case *syntax.Declare:
		return g.straight(s, map[bool]string{false: "global", true: "persistent"}[s.Persistent], s.Value, next)
	case *syntax.Assign:
		return g.straight(s, "assign", s, next)
	}
	return g.straight(statement, "expression", statement, next)
}
