package check

import (
	"slices"

	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/matlab/resolve"
	"notional/analysis/matlab/syntax"
)

// paths describes one workspace to package flow.
type paths struct {
	*checker
	*flow.Routine
	scope     *analysis.Scope
	variables map[string]flow.Variable
	reads     []*syntax.Name // by flow.Note
	// again and end are the labels of the innermost loop, and handler that of the innermost try.
	again, end, handler, exit flow.Label
}

// assignments finds the reads of variables that may have no value, and the outputs that may be left without one.
func (c *checker) assignments(scope *analysis.Scope, body []syntax.Stmt, results []*syntax.Name) {
	var program flow.Program
	p := &paths{checker: c, Routine: program.NewRoutine(), scope: scope, variables: map[string]flow.Variable{}}
	for _, use := range scope.Uses {
		// A variable without a value is tried as a function.
		if c.Storage(use.Variable) != resolve.Workspace || use.Name == "ans" || use.Name == "varargout" || c.isKnown(use.Name) && !isResult(results, use.Name) {
			continue
		} else if use.Variable.Parameter {
			p.variables[use.Name] = program.NewParameter(p.Routine)
		} else {
			p.variables[use.Name] = program.NewVariable(p.Routine)
		}
	}
	p.exit = p.NewLabel()
	p.statements(body)
	p.Place(p.exit)
	for _, result := range results {
		skipped := p.NewLabel()
		if scope.Lookup("nargout") == nil || result == results[0] {
			p.Fork(skipped) // a caller may not want it, and the others are still to be checked
			p.read(result)
			p.Stop()
		}
		p.Place(skipped)
	}
	for _, finding := range program.Analyze(nil) {
		p.explain(p.reads[finding.Read], finding.Certainty, results)
	}
}

func isResult(results []*syntax.Name, id string) bool {
	return slices.Contains(syntax.IDs(results), id)
}

func (p *paths) explain(name *syntax.Name, certainty flow.Certainty, results []*syntax.Name) {
	first := p.Variable(name).FirstBinding()
	var d *analysis.Diagnostic
	switch isOutput := slices.Contains(results, name); {
	case certainty < flow.OnSomePath || p.hasFile(name.ID) && !isOutput:
		return
	case isOutput && first == nil:
		d = p.report(name.Span, analysis.Warning, "output-not-set", "the output %s is never given a value", name.ID)
	case isOutput:
		d = p.report(name.Span, analysis.Warning, "output-not-set", "%s can end without giving its output %s a value", p.scope.Name, name.ID)
	case certainty == flow.Always:
		d = p.report(name.Span, analysis.Error, "unassigned-variable", "'%s' is undefined here: it has no value yet, or has been cleared", name.ID)
	default:
		d = p.report(name.Span, analysis.Warning, "unassigned-variable", "'%s' may be undefined here: not every path gives it a value", name.ID)
	}
	if d.Raises = undefined; first != nil {
		d.Related = []analysis.Related{{Span: first.Span, Message: name.ID + " is given a value here"}}
	}
}

func (p *paths) read(name *syntax.Name) {
	if v, tracked := p.variables[name.ID]; tracked && p.Variable(name) != nil && p.Variable(name).Owner == p.scope && !p.IsFunction(name) {
		p.reads = append(p.reads, name)
		p.Read(v, flow.Note(len(p.reads)-1))
	}
}

func (p *paths) assign(name *syntax.Name) {
	if name == nil {
		return
	} else if v, tracked := p.variables[name.ID]; tracked {
		p.Assign(v)
	}
}

func (p *paths) expression(e syntax.Expr) {
	syntax.Inspect(e, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Name:
			p.read(n)
		case *syntax.Assign:
			p.statement(n)
			return false
		case *syntax.Lambda:
			return false // what it lacks matters only if it is called
		case *syntax.Binary:
			if n.Op == "&&" || n.Op == "||" {
				skipped := p.NewLabel()
				p.expression(n.X)
				p.Fork(skipped)
				p.expression(n.Y)
				p.Place(skipped)
				return false
			}
		case *syntax.Index:
			if callee, args := p.Callee(n); callee == "exist" && len(args) > 0 {
				if text, ok := args[0].(*syntax.String); ok {
					p.assign(&syntax.Name{ID: text.Value}) // the program looks after this one itself
				}
			}
		}
		return true
	})
}

func (p *paths) statements(body []syntax.Stmt) {
	for _, statement := range body {
		if p.handler != 0 {
			p.ForkRarely(p.handler)
		}
		p.statement(statement)
	}
}

func (p *paths) statement(statement syntax.Stmt) {
	switch s := statement.(type) {
	case *syntax.Evaluate:
		p.expression(s.X)
		p.effect(p.Callee(s.X))
	case *syntax.Assign:
		p.expression(s.Value)
		for _, target := range s.Targets {
			if s.Op != "" {
				p.expression(target)
			}
			p.assign(syntax.Base(target))
			p.expression(target)
		}
	case *syntax.If:
		p.branches(s.Branches)
	case *syntax.Switch:
		p.expression(s.Subject)
		p.branches(s.Branches)
	case *syntax.While:
		p.loop(s.Body, s.Test, s.Until)
	case *syntax.For:
		p.expression(s.Values)
		p.assign(s.Variable)
		p.loop(s.Body, nil, false)
	case *syntax.Try:
		p.try(s)
	case *syntax.Jump:
		p.Jump(map[string]flow.Label{"break": p.end, "continue": p.again, "return": p.exit}[s.Keyword])
	case *syntax.Declare:
		p.expression(s.Value)
	}
}

func (p *paths) effect(callee string, args []syntax.Expr) {
	switch callee {
	case "error", "rethrow", "throw", "print_usage":
		p.Jump(p.handler)
	case "exit", "quit":
		p.Stop()
	case "clear":
		for _, arg := range args {
			if text, ok := arg.(*syntax.String); !ok || !syntax.IsName(text.Value) {
				return
			} else if v, tracked := p.variables[text.Value]; tracked {
				p.Unbind(v, 0)
			}
		}
	}
}

func (p *paths) branches(branches []*syntax.Branch) {
	end := p.NewLabel()
	for _, branch := range branches {
		next := p.NewLabel()
		if p.expression(branch.Test); branch.Test != nil {
			p.Fork(next)
		}
		p.statements(branch.Body)
		p.Jump(end)
		p.Place(next)
	}
	p.Place(end)
}

// loop expects the body to run at least once. It has no test if it is a for loop.
func (p *paths) loop(body []syntax.Stmt, test syntax.Expr, testsLast bool) {
	again, end := p.again, p.end
	p.again, p.end = p.NewLabel(), p.NewLabel()
	number, isNumber := test.(*syntax.Number)
	callee, _ := p.Callee(test)
	endless := !testsLast && (isNumber && number.Value != 0 || callee == "true")
	head := p.StartLoop()
	if !testsLast && !endless {
		p.expression(test)
		p.ForkRarely(p.end)
	}
	p.statements(body)
	if p.Place(p.again); testsLast {
		p.expression(test)
	}
	if !endless {
		p.Fork(p.end)
	}
	p.EndLoop(head)
	p.Place(p.end)
	p.again, p.end = again, end
}

func (p *paths) try(s *syntax.Try) {
	outer, handler, end := p.handler, p.NewLabel(), p.NewLabel()
	p.handler = handler
	p.statements(s.Body)
	if p.handler = outer; !s.Always {
		p.Jump(end)
	}
	p.Place(handler)
	p.assign(s.Caught)
	p.statements(s.Handler)
	p.Place(end)
}
