package editor

import (
	"cmp"
	"maps"
	"slices"

	"notional/analysis"
	"notional/analysis/aring/check"
	"notional/analysis/aring/syntax"
)

// exit is a transfer that does not know yet where it leads.
type exit struct {
	line int
	kind analysis.TransferKind
}

// routine is the graph of a function: the line that it starts on, and those that it can return from.
type routine struct {
	entry int
	exits []exit
}

type callSite struct {
	line int
	node syntax.Node
}

// grapher walks each body forwards, carrying the exits that lead to whatever comes next.
type grapher struct {
	program   *check.Program
	end       int
	kinds     map[int]string
	transfers map[analysis.Transfer]bool
	routines  map[*check.Function]*routine
	functions []*check.Function
	calls     []callSite
	surroundings
}

// surroundings are where control goes when it leaves a statement other than by its end.
type surroundings struct {
	routine           *routine
	handler           int
	breaks, continues *[]exit
}

// ControlGraph gives the control transfer functions, line by line.
func (f *File) ControlGraph() (*analysis.ControlGraph, error) {
	p := f.program
	if len(p.Errors()) > 0 {
		return nil, analysis.ErrStatic
	}
	g := &grapher{program: p, end: p.LastLine() + 1, kinds: map[int]string{}, transfers: map[analysis.Transfer]bool{}, routines: map[*check.Function]*routine{}}
	g.surroundings = surroundings{routine: new(routine), handler: g.end}
	open := g.walk(p.Tree.Root, nil)
	if p.Main != nil {
		call := p.CallOfMain()
		open = g.visit(call, "call", open)
		g.calls = append(g.calls, callSite{open[0].line, nil})
	}
	g.connect(open, g.end)
	for _, function := range p.Statics {
		g.function(function)
	}
	if !g.linkCalls() {
		return nil, analysis.ErrGraphTooLarge
	}
	graph := &analysis.ControlGraph{End: g.end, Transfers: slices.Collect(maps.Keys(g.transfers))}
	for line, kind := range g.kinds {
		graph.Statements = append(graph.Statements, analysis.Statement{Line: line, Kind: kind})
	}
	graph.Sort()
	return graph, nil
}

func (g *grapher) lineOf(node syntax.Node) int { return g.program.File.Line(node.Range().Start) }

func (g *grapher) connect(open []exit, to int) {
	for _, from := range open {
		g.transfers[analysis.Transfer{From: from.line, To: to, Kind: from.kind}] = true
	}
}

// visit makes a node's line a location. Going on within one line is no transfer.
func (g *grapher) visit(node syntax.Node, kind string, open []exit) []exit {
	line := g.lineOf(node)
	g.kinds[line], g.routine.entry = cmp.Or(g.kinds[line], kind), cmp.Or(g.routine.entry, line)
	g.connect(slices.DeleteFunc(slices.Clone(open), func(from exit) bool { return from == exit{line, analysis.NextTransfer} }), line)
	return []exit{{line, analysis.NextTransfer}}
}

func (g *grapher) function(f *check.Function) {
	outer := g.surroundings
	g.surroundings = surroundings{routine: new(routine), handler: g.end}
	g.routines[f], g.functions = g.routine, append(g.functions, f)
	var open []exit
	if f.Base != nil || f.Role == check.ConstructorRole && f.Scope.Class.Initializer != nil {
		open = g.visit(syntax.At{Span: f.Span}, "call", nil)
		g.calls = append(g.calls, callSite{open[0].line, prologue{function: f}})
		for _, arg := range f.BaseArgs {
			open = g.parts(arg, open)
		}
	}
	if f.Body != nil {
		open = g.walk(f.Body, open)
	} else if f.Role == check.MethodRole {
		for _, field := range f.Scope.Class.Initialized() {
			open = g.walk(field.Node, open)
		}
	}
	if g.routine.entry == 0 {
		open = g.visit(syntax.At{Span: f.Span}, "pass", nil)
	}
	g.routine.exits = append(g.routine.exits, open...)
	g.surroundings = outer
}

// prologue stands for the calls that a constructor makes before its body.
type prologue struct {
	syntax.At
	function *check.Function
}

// walk adds a statement, and gives its exits.
func (g *grapher) walk(node syntax.Node, open []exit) []exit {
	if g.program.Skipped[node] {
		return open
	}
	switch n := node.(type) {
	case *syntax.Class, *syntax.Enum, *syntax.Using:
		return open
	case *syntax.Function:
		if symbol := g.program.Symbols[n.Name]; !symbol.Global {
			g.function(symbol.Function)
		}
		return open
	case *syntax.Namespace:
		return g.sequence(n.Body, open)
	case *syntax.Block:
		return g.sequence(n.Body, open)
	case *syntax.If:
		yes, no := branches(g.parts(n.Condition, g.visit(n, "if", open)))
		if yes = g.walk(n.Then, yes); n.Else != nil {
			no = g.walk(n.Else, no)
		}
		return append(no, yes...)
	case *syntax.Match:
		return g.match(n, open)
	case *syntax.Loop:
		return g.loop(n, open)
	case *syntax.Foreach:
		yes, no := branches(g.parts(n.Items, g.visit(n, "foreach", open)))
		yes, breaks := g.loopBody(n.Body, yes)
		g.connect(yes, g.lineOf(n))
		return append(no, breaks...)
	case *syntax.Try:
		return g.try(n, open)
	case *syntax.Jump:
		g.jump(n, open)
		return nil
	case *syntax.Variable, *syntax.Assign, *syntax.Step:
		return g.parts(n, g.visit(n, "assign", open))
	case *syntax.Call, *syntax.New:
		return g.parts(n, g.visit(n, "call", open))
	}
	return g.parts(node, g.visit(node, "expression", open))
}

func (g *grapher) sequence(body []syntax.Node, open []exit) []exit {
	for _, node := range body {
		open = g.walk(node, open)
	}
	return open
}

func branches(open []exit) (yes, no []exit) {
	for _, from := range open {
		yes, no = append(yes, exit{from.line, analysis.TrueTransfer}), append(no, exit{from.line, analysis.FalseTransfer})
	}
	return yes, no
}

// parts notes what an expression calls and whether it can fail, and walks the statements inside it.
func (g *grapher) parts(node syntax.Node, open []exit) []exit {
	if len(open) == 0 {
		return nil
	}
	line := open[0].line
	syntax.Inspect(node, func(part syntax.Node) bool {
		canFail := true
		switch n := part.(type) {
		case *syntax.Block, *syntax.If, *syntax.Try, *syntax.Match:
			open = g.walk(n, open)
			return false
		case *syntax.Jump:
			g.jump(n, open)
			return false
		case *syntax.Lambda:
			g.function(g.program.Functions[n])
			return false
		case *syntax.Call, *syntax.New:
			g.calls = append(g.calls, callSite{line, n})
		case *syntax.Binary:
			canFail = n.Op == "/" || n.Op == "%"
		case *syntax.Assign:
			canFail = n.Op == "/" || n.Op == "%"
		case *syntax.Unary:
			canFail = n.Op == "#"
		case *syntax.Index, *syntax.Member, *syntax.Cast, *syntax.NewArray:
		default:
			canFail = false
		}
		if canFail {
			g.fail(line)
		}
		return true
	})
	return open
}

func (g *grapher) fail(line int) { g.connect([]exit{{line, analysis.ErrTransfer}}, g.handler) }

func (g *grapher) jump(n *syntax.Jump, open []exit) {
	if open = g.visit(n, n.Keyword, open); n.Value != nil {
		open = g.parts(n.Value, open)
	}
	switch n.Keyword {
	case "break":
		*g.breaks = append(*g.breaks, open...)
	case "continue":
		*g.continues = append(*g.continues, open...)
	case "return":
		g.routine.exits = append(g.routine.exits, open...)
	default:
		g.fail(g.lineOf(n))
	}
}

func (g *grapher) match(n *syntax.Match, open []exit) (done []exit) {
	open = g.parts(n.Subject, g.visit(n, "match", open))
	for _, arm := range n.Cases {
		if open = g.visit(arm, "case", open); arm.Guard != nil {
			open = g.parts(arm.Guard, open)
		}
		var yes []exit
		if yes, open = branches(open); g.lineOf(arm.Value) == g.lineOf(arm) {
			if _, isBlock := arm.Value.(*syntax.Block); !isBlock { // the arm is one location, which true leaves
				yes, _ = branches(g.walk(arm.Value, nil))
				done = append(done, yes...)
				continue
			}
		}
		done = append(done, g.walk(arm.Value, yes)...)
	}
	g.fail(g.lineOf(n.Cases[len(n.Cases)-1]))
	return done
}

func (g *grapher) loopBody(body *syntax.Block, open []exit) (again, breaks []exit) {
	outer := g.surroundings
	g.breaks, g.continues = &breaks, &again
	open = g.walk(body, open)
	g.surroundings = outer
	return append(again, open...), breaks
}

func (g *grapher) loop(n *syntax.Loop, open []exit) []exit {
	var yes, no, breaks []exit
	if open = g.visit(n, n.Keyword, open); n.Keyword == "do" {
		open, breaks = g.loopBody(n.Body, open)
		yes, no = branches(g.parts(n.Condition, g.visit(n.Condition, "while", open)))
	} else {
		for _, part := range slices.Concat(n.Setup, n.Steps) {
			open = g.parts(part, open)
		}
		if yes = open; n.Condition != nil {
			yes, no = branches(g.parts(n.Condition, open))
		}
		yes, breaks = g.loopBody(n.Body, yes)
	}
	g.connect(yes, g.lineOf(n))
	return append(no, breaks...)
}

func (g *grapher) try(n *syntax.Try, open []exit) []exit {
	open = g.visit(n, "try", open)
	outer := g.handler
	g.handler = g.lineOf(n.Catches[0])
	done := g.walk(n.Body, open)
	g.handler, open = outer, nil
	for _, catch := range n.Catches {
		var yes []exit
		yes, open = branches(g.visit(catch, "catch", open))
		done = append(done, g.walk(catch.Body, yes)...)
	}
	g.fail(g.lineOf(n.Catches[len(n.Catches)-1]))
	return done
}

// callees are the functions that a call can run: by name, by overriding, or as a value of the right type.
func (g *grapher) callees(node syntax.Node, work *int) []*check.Function {
	if node == nil {
		return []*check.Function{g.program.Main}
	} else if start, ok := node.(prologue); ok {
		return []*check.Function{start.function.Base, start.function.Scope.Class.Initializer}
	}
	named := g.program.Functions[node]
	if named != nil && named.Slot == "" {
		return []*check.Function{named}
	}
	callee := node.(*syntax.Call).Callee
	if member, ok := callee.(*syntax.Member); ok && syntax.LastName(member.Object) != nil && syntax.LastName(member.Object).Text == "base" {
		return []*check.Function{named}
	}
	*work += len(g.functions)
	return slices.DeleteFunc(slices.Clone(g.functions), func(f *check.Function) bool {
		if named == nil {
			return !f.IsValue || !f.Type.Within(g.program.Types[callee])
		}
		return f.Slot != named.Slot || !f.Scope.Class.Extends(named.Scope.Class)
	})
}

// linkCalls adds call and ret. A return leads to next of the call, or to the call's own line if that has more to decide.
func (g *grapher) linkCalls() bool {
	next := map[int][]int{}
	for transfer := range g.transfers {
		if transfer.Kind == analysis.NextTransfer {
			next[transfer.From] = append(next[transfer.From], transfer.To)
		}
	}
	work := 0
	for _, call := range g.calls {
		resumes := next[call.line]
		if len(resumes) == 0 {
			resumes = []int{call.line}
		}
		for _, f := range g.callees(call.node, &work) {
			callee := g.routines[f]
			if callee == nil {
				continue
			}
			g.transfers[analysis.Transfer{From: call.line, To: callee.entry, Kind: analysis.CallTransfer, Index: g.program.File.Line(f.Span.Start)}] = true
			for _, from := range callee.exits {
				for _, to := range resumes {
					g.transfers[analysis.Transfer{From: from.line, To: to, Kind: analysis.RetTransfer, Index: call.line}] = true
				}
			}
			work += len(callee.exits) * len(resumes)
		}
		if work > analysis.MaxGraphWork {
			return false
		}
	}
	return true
}
