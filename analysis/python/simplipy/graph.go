package simplipy

import (
	"notional/analysis"
	"notional/analysis/python/resolve"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// junction is where control goes: a line, or else any of several junctions.
type junction struct {
	line    int
	onTo    []*junction
	calls   []resumption // if it is the return from a routine
	isTaken bool
	mark    int
}

// resumption is where control goes on after a return to a call at some line.
type resumption struct {
	call int
	to   *junction
}

func anyOf(junctions ...*junction) *junction { return &junction{onTo: junctions} }

// step is one statement's transfers.
type step struct {
	site
	line  int
	exits []exit
}

type exit struct {
	kind analysis.TransferKind
	to   *junction
}

// ways are where control goes when it leaves a statement other than by its end.
type ways struct{ raises, returns, breaks, continues *junction }

// graphBuilder walks the tree once, for the statements' exits and for the closure analysis.
type graphBuilder struct {
	closures
	ways
	file    *source.File
	defined map[*analysis.Variable]bool // by anything but an import
	routine *routine
	site    *site
	inClass bool
	handles bool // set if the program can catch an exception at all

	steps      []*step
	routines   []*routine
	statements map[int]string
	marks      int
}

// LastLine is the last line of code, or 0 if there is none.
func LastLine(file *source.File, module *syntax.Module) int {
	if len(module.Body) == 0 {
		return 0
	}
	return file.Line(module.Body[len(module.Body)-1].Range().End - 1)
}

// Graph finds the control transfer functions of a program that compiles.
func Graph(file *source.File, module *syntax.Module, resolution *resolve.Resolution) (*analysis.ControlGraph, error) {
	end := &junction{line: LastLine(file, module) + 1}
	b := &graphBuilder{
		closures: closures{resolution: resolution, variables: map[*analysis.Variable]*place{}, attributes: map[string]*place{}, properties: map[string]*place{}},
		ways:     ways{raises: end}, file: file, routine: new(routine), statements: map[int]string{}, defined: map[*analysis.Variable]bool{},
	}
	b.survey(module)
	b.block(withoutDocstring(module.Body), end)
	b.solve()
	b.connect(end)
	graph := &analysis.ControlGraph{End: end.line, Transfers: b.transfers()}
	if b.work >= analysis.MaxGraphWork {
		return nil, analysis.ErrGraphTooLarge
	}
	for line, kind := range b.statements {
		graph.Statements = append(graph.Statements, analysis.Statement{Line: line, Kind: kind})
	}
	graph.Sort()
	return graph, nil
}

func (b *graphBuilder) survey(module *syntax.Module) {
	imported := map[*analysis.Reference]bool{}
	syntax.Inspect(module, func(node syntax.Node) bool {
		if alias, ok := node.(*syntax.Alias); ok {
			imported[b.resolution.ReferenceAt(alias.Name.Start)], imported[b.resolution.ReferenceAt(alias.As.Start)] = true, true
		} else if function, ok := node.(*syntax.FunctionDef); ok && isProperty(function) {
			placeIn(b.properties, function.Name.Name)
		}
		return true
	})
	for _, reference := range b.resolution.References {
		if reference.Access&analysis.Write != 0 && !imported[reference] {
			b.defined[reference.Variable] = true
		}
	}
}

// connect joins each routine's ways out to the statements that call it.
func (b *graphBuilder) connect(end *junction) {
	for _, s := range b.steps {
		raises := anyOf()
		for _, exit := range s.exits {
			if exit.kind == analysis.ErrTransfer && b.handles {
				raises.onTo = append(raises.onTo, exit.to)
			}
		}
		// One call's return may lead straight into a later call of the statement.
		from := make([]*junction, len(s.calls)+1)
		for i := range s.calls {
			from[i] = anyOf()
		}
		from[len(s.calls)] = s.goesOn
		for i, call := range s.calls {
			after := anyOf(from[i+1], from[i+1-call.again])
			from[i].onTo = append(from[i].onTo, after)
			for _, callee := range call.callees {
				from[i].onTo = append(from[i].onTo, callee.entry)
				callee.returns.calls = append(callee.returns.calls, resumption{s.line, after})
				callee.raises.onTo = append(callee.raises.onTo, raises)
			}
		}
	}
	for _, r := range b.routines {
		if len(b.lines(r.raises)) == 0 {
			r.raises.onTo = append(r.raises.onTo, end)
		}
	}
}

// lines lists where a junction leads.
func (b *graphBuilder) lines(from *junction) (lines []int) {
	b.marks++
	for pending := []*junction{from}; len(pending) > 0 && b.work < analysis.MaxGraphWork; b.work++ {
		j := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; j.mark == b.marks {
			continue
		}
		if j.mark = b.marks; j.line > 0 {
			lines = append(lines, j.line)
		}
		pending = append(pending, j.onTo...)
		for _, call := range j.calls {
			pending = append(pending, call.to)
		}
	}
	return lines
}

func (b *graphBuilder) transfers() (all []analysis.Transfer) {
	raised := map[*junction][]int{} // most statements share theirs
	for _, s := range b.steps {
		add := func(kind analysis.TransferKind, index int, lines ...int) {
			for _, line := range lines {
				if b.work++; b.work < analysis.MaxGraphWork {
					all = append(all, analysis.Transfer{From: s.line, To: line, Kind: kind, Index: index})
				}
			}
		}
		returnsTo := func(returns *junction) {
			for _, call := range returns.calls {
				add(analysis.RetTransfer, call.call, b.lines(call.to)...)
			}
		}
		if s.suspends != nil {
			returnsTo(s.suspends)
		}
		for _, call := range s.calls {
			for _, callee := range call.callees {
				add(analysis.CallTransfer, callee.line, b.lines(callee.entry)...)
			}
		}
		for _, exit := range s.exits {
			switch {
			case exit.kind == analysis.ErrTransfer:
				if raised[exit.to] == nil {
					raised[exit.to] = b.lines(exit.to)
				}
				add(exit.kind, 0, raised[exit.to]...)
			case exit.kind == analysis.NextTransfer && len(exit.to.calls) > 0:
				returnsTo(exit.to)
			default:
				add(exit.kind, 0, b.lines(exit.to)...)
			}
		}
	}
	return all
}
