package lbl

import (
	"fmt"
	"slices"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/source"
)

func (p *Program) report(span source.Span, severity analysis.Severity, code, message string) *analysis.Diagnostic {
	p.findings = append(p.findings, analysis.Diagnostic{Span: span, Severity: severity, Code: code, Message: message})
	return &p.findings[len(p.findings)-1]
}

func (p *Program) indexLabels(b *Block) {
	b.byLabel = make(map[int32]int, len(b.Clauses))
	for i, clause := range b.Clauses {
		label := clause.Label
		if label.Number == Star {
			continue
		}
		first := func(b *Block) analysis.Related {
			return analysis.Related{Span: b.Clauses[b.Find(label)].Label.Span, Message: "it is also used here"}
		}
		if b.Find(label) >= 0 {
			p.refuse(label.Span, repeatedLabel, fmt.Sprintf("label %d is already in use", label.Number), first(b))
			continue
		}
		b.byLabel[label.Number] = i
		if owner := p.owners[label.Number]; owner != nil {
			message := fmt.Sprintf("label %d is also used in %s, so it does not name one clause of the file", label.Number, owner.title())
			p.report(label.Span, analysis.Warning, repeatedLabel, message).Related = []analysis.Related{first(owner)}
		} else {
			p.owners[label.Number] = b
		}
	}
}

func (b *Block) title() string {
	if b.Parent == nil {
		return "the top level"
	}
	return "def " + b.Name.Text
}

func (p *Program) checkLabels(b *Block) {
	for _, clause := range b.Clauses {
		p.follow(b, clause.Jump)
		if handler := p.follow(b, clause.Handler); handler != nil && handler.Form != Catch && handler.Form != Broken {
			p.refuse(clause.Handler.Span, handlerNotCatch, fmt.Sprintf("the handler must be a catch, and clause %d is not", handler.Label.Number),
				analysis.Related{Span: handler.Span, Message: "this is the clause"})
		}
		if clause.Form == Return && b.Parent == nil {
			p.refuse(clause.Directive, returnOutside, "there is no call to return to: a program ends after its last clause")
		}
	}
}

// follow finds the clause that a label names, and reports if there is none.
func (p *Program) follow(b *Block, label Label) *Clause {
	if index := b.Find(label); index >= 0 {
		return b.Clauses[index]
	} else if owner := p.owners[label.Number]; owner != nil {
		p.refuse(label.Span, unknownLabel, fmt.Sprintf("label %d belongs to %s, and cannot be reached from %s", label.Number, owner.title(), b.title()),
			analysis.Related{Span: owner.Clauses[owner.Find(label)].Label.Span, Message: "it is here"})
	} else if label.Number != Star {
		p.refuse(label.Span, unknownLabel, fmt.Sprintf("no clause has the label %d", label.Number))
	}
	return nil
}

// read is a mention that only its own block's binding can serve.
type read struct {
	clause int
	word   Word
}

// flowBudget bounds the clauses that the search for unbound names visits, for each clause of a block.
const flowBudget = 400

func (p *Program) checkFlow(b *Block) {
	broken := slices.ContainsFunc(b.Clauses, func(c *Clause) bool { return c.Form == Broken })
	entries := p.checkEntries(b, broken)
	doubtful, justBound := map[string][]read{}, map[string]bool{}
	var names []string
	for i, clause := range b.Clauses {
		if entries[i] {
			justBound = map[string]bool{}
		}
		for _, word := range clause.Args {
			name := word.Text
			switch {
			case clause.Form == Broken || justBound[name] || b.Parent.binder(name) != nil || catalog.IsBuiltin(name):
			case !b.Binds(name):
				p.reportUnbound(clause, word, analysis.Error, undefinedName, "no clause binds %s, and it is not a builtin")
			case !broken && !b.Scope.Lookup(name).Variable.Parameter:
				if doubtful[name] == nil {
					names = append(names, name)
				}
				doubtful[name] = append(doubtful[name], read{i, word})
			}
		}
		justBound[clause.Target.Text] = true
	}
	budget, graph := flowBudget*len(b.Clauses), b.flowGraph()
	for batch := range slices.Chunk(names, 64) {
		states := graph.bindings(batch, &budget)
		if budget < 0 {
			return
		}
		for bit, name := range batch {
			for _, read := range doubtful[name] {
				switch state, clause := states[read.clause], b.Clauses[read.clause]; {
				case state.unbound>>bit&1 == 0:
				case state.bound>>bit&1 == 0:
					p.reportUnbound(clause, read.word, analysis.Error, unboundName, "%s is read before any clause has bound it")
				default:
					p.reportUnbound(clause, read.word, analysis.Warning, unboundName, "%s is not bound on every way to this clause")
				}
			}
		}
	}
}

// checkEntries marks the clauses that a jump or an exception leads to, and reports other ways into a catch.
func (p *Program) checkEntries(b *Block, broken bool) []bool {
	entries := make([]bool, len(b.Clauses))
	entered := func(index int, from source.Span) {
		if catch := b.Clauses[index]; catch.Form == Catch && !broken {
			p.report(from, analysis.Warning, catchReached,
				fmt.Sprintf("the catch at label %d can be reached with no exception, and the machine is then stuck: use a goto to pass it", catch.Label.Number))
		}
	}
	for i, clause := range b.Clauses {
		if i == 0 {
			entered(0, clause.Directive)
		}
		for _, label := range []Label{clause.Jump, clause.Handler} {
			if index := b.Find(label); index >= 0 {
				entries[index] = true
			}
		}
		for _, next := range b.next(i) {
			if next == b.Find(clause.Jump) {
				entered(next, clause.Jump.Span)
			} else {
				entered(next, b.Clauses[next].Directive)
			}
		}
	}
	return entries
}

func (p *Program) reportUnbound(clause *Clause, word Word, severity analysis.Severity, code, format string) {
	message := fmt.Sprintf(format, word.Text)
	if clause.Handler.Number != Star {
		severity, message = analysis.Hint, fmt.Sprintf("%s; clause %d catches the NameError", message, clause.Handler.Number)
	}
	p.report(word.Span, severity, code, message).Raises = "NameError"
}

// possible has a bit for each of up to 64 names: whether it can be bound, and unbound, before a clause.
type possible struct{ bound, unbound uint64 }

// flowGraph has, for each clause, where control can go from it. Binders lists the clauses that bind each name.
type flowGraph struct {
	next     [][]int
	handlers []int // or -1
	binders  map[string][]int
}

func (b *Block) flowGraph() flowGraph {
	g := flowGraph{binders: map[string][]int{}}
	for i, clause := range b.Clauses {
		handler := b.Find(clause.Handler)
		if len(clause.Args) == 0 { // it cannot fail
			handler = -1
		}
		g.next, g.handlers = append(g.next, b.next(i)), append(g.handlers, handler)
		g.binders[clause.Target.Text] = append(g.binders[clause.Target.Text], i)
	}
	return g
}

func (g flowGraph) bindings(names []string, budget *int) []possible {
	states, binds := make([]possible, len(g.next)), make([]uint64, len(g.next))
	for bit, name := range names {
		for _, index := range g.binders[name] {
			binds[index] = 1 << bit
		}
	}
	var pending []int
	reach := func(index int, state possible) {
		known := states[index]
		if states[index] = (possible{known.bound | state.bound, known.unbound | state.unbound}); states[index] != known {
			pending = append(pending, index)
		}
	}
	*budget -= len(states)
	for reach(0, possible{unbound: ^uint64(0)}); len(pending) > 0 && *budget >= 0; *budget-- {
		index := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		state := states[index]
		if handler := g.handlers[index]; handler >= 0 {
			reach(handler, state)
		}
		for _, next := range g.next[index] {
			reach(next, possible{state.bound | binds[index], state.unbound &^ binds[index]})
		}
	}
	return states
}
