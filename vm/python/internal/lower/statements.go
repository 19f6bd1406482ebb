package lower

import (
	"slices"
	"strings"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

func (b *builder) statements(body []syntax.Stmt) {
	for _, statement := range body {
		b.Settle()
		mark := b.Temporaries
		b.StartStatement(statement)
		b.lowerStatement(statement)
		b.Settle()
		b.Temporaries = mark
		b.At(statement)
		b.finalize()
	}
}

// finalize calls __del__ on what has just become unreachable.
func (b *builder) finalize() {
	if b.finalizes {
		b.Update(nowhere, magic.Finalize)
	}
}

// branchBody is statements for a body that may not run.
func (b *builder) branchBody(body []syntax.Stmt) { b.maybe(func() { b.statements(body) }) }

func (b *builder) lowerStatement(statement syntax.Stmt) {
	switch s := statement.(type) {
	case *syntax.ExprStmt:
		if b.mode == Single && b.Own.Parent == nil {
			b.Update(nowhere, magic.Display, b.expr(s.Value))
		} else if b.mode == Eval || !b.fold(s.Value).IsBound() {
			b.exprInto(nowhere, s.Value)
		}
	case *syntax.Assign:
		b.assignment(s.Targets, s.Value)
	case *syntax.AugAssign:
		b.augmentedAssignment(s)
	case *syntax.AnnAssign:
		b.annotatedAssignment(s)
	case *syntax.Delete:
		b.deleteAll(s.Targets)
	case *syntax.If:
		b.ifStatement(s)
	case *syntax.While:
		b.whileLoop(s)
	case *syntax.For:
		b.forLoop(s)
	case *syntax.Break:
		b.leaveLoop(func(loop exit) emit.Label { return loop.end })
	case *syntax.Continue:
		b.leaveLoop(func(loop exit) emit.Label { return loop.again })
	case *syntax.Return:
		b.returnStatement(s)
	case *syntax.Raise:
		b.raise(s)
	case *syntax.Assert:
		b.assert(s)
	case *syntax.Try:
		b.try(s)
	case *syntax.With:
		b.with(s, s.Items)
	case *syntax.Match:
		b.match(s)
	case *syntax.FunctionDef:
		b.functionDef(s)
	case *syntax.ClassDef:
		b.classDef(s)
	case *syntax.TypeAlias:
		b.typeAlias(s)
	case *syntax.Import:
		b.importModules(s)
	case *syntax.ImportFrom:
		b.importNames(s)
	}
}

func (b *builder) ifStatement(s *syntax.If) {
	end := b.NewLabel()
	b.maybe(func() {
		for {
			otherwise := b.NewLabel()
			b.condition(s.Test, otherwise)
			if b.branchBody(s.Body); len(s.OrElse) > 0 {
				b.Jump(end)
			}
			b.Place(otherwise)
			if len(s.OrElse) != 1 {
				break
			}
			next, chained := s.OrElse[0].(*syntax.If)
			if !chained {
				break
			}
			s = next
			b.StartStatement(s)
		}
		b.statements(s.OrElse)
	})
	b.Place(end)
}

func (b *builder) raise(s *syntax.Raise) {
	switch {
	case s.Exception == nil:
		b.Reraise(b.Derive(magic.Handled))
	case s.Cause == nil:
		b.Emit(vm.Raise, nowhere, b.expr(s.Exception))
	default:
		b.Emit(vm.Raise, nowhere, b.Apply(b.Temporaries, magic.CausedBy, anywhere, b.operands(s.Exception, s.Cause)...))
	}
}

func (b *builder) assert(s *syntax.Assert) {
	holds := b.NewLabel()
	b.branch(s.Test, true, holds)
	failure := b.constant(py.AssertionError.Value())
	if s.Message != nil {
		failure = b.Compute(b.Temporaries, vm.Call, anywhere, failure, b.expr(s.Message))
	}
	b.At(s.Test)
	b.Emit(vm.Raise, nowhere, failure)
	b.Place(holds)
}

func (b *builder) importModules(s *syntax.Import) {
	for _, alias := range s.Names {
		parts := strings.Split(alias.Name.Name, ".")
		name := alias.As
		if name.Name == "" {
			name, parts = syntax.Ident{At: alias.Name.At, Name: parts[0]}, parts[:1]
		}
		module := b.Derive(magic.Import, b.text(alias.Name.Name), b.constant(py.None), b.integer(0))
		for _, part := range parts[1:] {
			b.Update(module, magic.ImportFrom, module, b.text(part))
		}
		b.bind(name, module)
	}
}

func (b *builder) importNames(s *syntax.ImportFrom) {
	if s.Module.Name == "__future__" && b.Library {
		return // only there to postpone annotations
	}
	var names []string
	for _, alias := range s.Names {
		names = append(names, alias.Name.Name)
	}
	module := b.Derive(magic.Import, b.text(s.Module.Name), b.texts(names), b.integer(s.Level))
	if slices.Contains(names, "*") {
		b.Update(nowhere, magic.ImportAll, module)
		return
	}
	for _, alias := range s.Names {
		name := alias.As
		if name.Name == "" {
			name = alias.Name
		}
		b.Update(b.target(name), magic.ImportFrom, module, b.text(b.mangle(alias.Name.Name)))
		b.assignedTo(name.Name)
	}
}
