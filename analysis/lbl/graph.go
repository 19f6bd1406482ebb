package lbl

import (
	"errors"
	"slices"

	"notional/analysis"
)

// call is a clause that may call some def.
type call struct {
	block *Block
	index int
}

type graphBuilder struct {
	*Program
	work    int
	holds   map[any][]*Block // by variable, or by block for its result
	callers map[*Block][]call
	changed bool
	graph   analysis.ControlGraph
}

// ControlGraph has a location for each clause, and one for each closing brace.
func (p *Program) ControlGraph() (*analysis.ControlGraph, error) {
	if len(p.Refusals) > 0 {
		return nil, errors.New(p.Refusals[0].Message)
	}
	g := &graphBuilder{Program: p, holds: map[any][]*Block{}, callers: map[*Block][]call{}, changed: true}
	for g.graph.End = p.LastLine() + 1; g.changed && g.work < analysis.MaxGraphWork; {
		g.changed = false
		for _, b := range p.blocks {
			for index := range b.Clauses {
				g.pass(b, index)
			}
		}
	}
	for _, b := range p.blocks {
		for index, c := range b.Clauses {
			if c.Form == Call {
				for _, callee := range g.functions(b, c.Args[0]) {
					g.callers[callee] = append(g.callers[callee], call{b, index})
				}
			}
		}
	}
	for _, b := range p.blocks {
		g.addBlock(b)
	}
	if g.work >= analysis.MaxGraphWork {
		return nil, analysis.ErrGraphTooLarge
	}
	g.graph.Sort()
	return &g.graph, nil
}

// functions lists those that a name may be, in whichever environment it is found.
func (g *graphBuilder) functions(b *Block, words ...Word) (all []*Block) {
	for _, word := range words {
		for owner := b.binder(word.Text); owner != nil; owner = owner.Parent.binder(word.Text) {
			held := g.holds[owner.Scope.Lookup(word.Text).Variable]
			if g.work += len(held); g.work < analysis.MaxGraphWork {
				all = append(all, held...)
			}
		}
	}
	return all
}

func (g *graphBuilder) flow(to any, functions []*Block) {
	for _, function := range functions {
		if g.work += 1 + len(g.holds[to]); g.work < analysis.MaxGraphWork && !slices.Contains(g.holds[to], function) {
			g.holds[to], g.changed = append(g.holds[to], function), true
		}
	}
}

// pass takes functions through a clause. A container or a builtin's result is taken to hold whatever went in.
func (g *graphBuilder) pass(b *Block, index int) {
	const raised = "raised"
	c := b.Clauses[index]
	var target any
	if g.work++; c.Target.Text != "" {
		target = b.Scope.Lookup(c.Target.Text).Variable
	}
	switch c.Form {
	case Def:
		g.flow(target, []*Block{c.Body})
	case Return:
		g.flow(b, g.functions(b, c.Args...))
	case Raise:
		g.flow(raised, g.functions(b, c.Args...))
	case Catch:
		g.flow(target, g.holds[raised])
	case Copy, List, Tuple:
		g.flow(target, g.functions(b, c.Args...))
	case Call:
		if b.binder(c.Args[0].Text) == nil {
			g.flow(target, g.functions(b, c.Args[1:]...))
		}
		for _, callee := range g.functions(b, c.Args[0]) {
			g.flow(target, g.holds[callee])
			for i, parameter := range callee.Parameters[:min(len(callee.Parameters), len(c.Args)-1)] {
				g.flow(callee.Scope.Lookup(parameter.Text).Variable, g.functions(b, c.Args[i+1]))
			}
		}
	}
}

// line is the location of a block's clause, or of the label * after the last.
func (g *graphBuilder) line(b *Block, index int) int {
	if index < len(b.Clauses) {
		return g.file.Line(b.Clauses[index].Span.Start)
	} else if b.Parent == nil {
		return g.graph.End
	}
	return g.file.Line(b.End.Start)
}

func (g *graphBuilder) add(from, to int, kind analysis.TransferKind, index int) {
	if g.work++; g.work < analysis.MaxGraphWork {
		g.graph.Transfers = append(g.graph.Transfers, analysis.Transfer{From: from, To: to, Kind: kind, Index: index})
	}
}

var kinds = [...]string{
	Constant: "assign", Copy: "assign", Def: "def", List: "assign", Tuple: "assign", Attribute: "assign", Call: "call",
	Return: "return", Goto: "goto", GotoIfNot: "goto if not", Raise: "raise", Catch: "catch", Pass: "pass",
}

func (g *graphBuilder) addBlock(b *Block) {
	returns := func(from int) {
		for _, caller := range g.callers[b] {
			g.add(from, g.line(caller.block, caller.index+1), analysis.RetTransfer, g.line(caller.block, caller.index))
		}
	}
	escapes := g.handlers(b)
	for index, c := range b.Clauses {
		line, next := g.line(b, index), g.line(b, index+1)
		g.graph.Statements = append(g.graph.Statements, analysis.Statement{Line: line, Kind: kinds[c.Form]})
		switch c.Form {
		case Return:
			returns(line)
		case Goto:
			g.add(line, g.line(b, b.Find(c.Jump)), analysis.NextTransfer, 0)
		case GotoIfNot:
			g.add(line, next, analysis.TrueTransfer, 0)
			g.add(line, g.line(b, b.Find(c.Jump)), analysis.FalseTransfer, 0)
		case Raise:
		case Call:
			for _, callee := range g.functions(b, c.Args[0]) {
				g.add(line, g.line(callee, 0), analysis.CallTransfer, callee.Scope.Line)
			}
			fallthrough
		default:
			g.add(line, next, analysis.NextTransfer, 0)
		}
		if handler := b.Find(c.Handler); len(c.Args) > 0 && handler >= 0 {
			g.add(line, g.line(b, handler), analysis.ErrTransfer, 0)
		} else if len(c.Args) > 0 {
			for _, to := range escapes {
				g.add(line, to, analysis.ErrTransfer, 0)
			}
		}
	}
	if end := g.line(b, len(b.Clauses)); b.Parent != nil {
		if returns(end); end != b.Scope.Line {
			g.graph.Statements = append(g.graph.Statements, analysis.Statement{Line: end, Kind: "end of function"})
		}
	}
}

// handlers lists where an exception that leaves a block can lead.
func (g *graphBuilder) handlers(from *Block) (lines []int) {
	seen := map[*Block]bool{from: true}
	for pending := []*Block{from}; len(pending) > 0 && g.work < analysis.MaxGraphWork; pending = pending[1:] {
		if len(g.callers[pending[0]]) == 0 {
			lines = append(lines, g.graph.End)
		}
		for _, caller := range g.callers[pending[0]] {
			g.work++
			if handler := caller.block.Find(caller.block.Clauses[caller.index].Handler); handler >= 0 {
				lines = append(lines, g.line(caller.block, handler))
			} else if !seen[caller.block] {
				seen[caller.block], pending = true, append(pending, caller.block)
			}
		}
	}
	return lines
}
