package lower

import (
	"slices"
	"strings"

	"notional/analysis/python/syntax"
)

// findClosers finds the generator functions in which a program can tell that a dropped generator is closed.
func (l *lowering) findClosers() {
	if !strings.Contains(l.File.Text, "yield") {
		return
	}
	l.closers = map[*syntax.FunctionDef]bool{}
	syntax.Inspect(l.Module, func(node syntax.Node) bool {
		if def, ok := node.(*syntax.FunctionDef); ok && !def.Async && l.Resolution.IsGenerator(l.Resolution.ScopeOf(def)) {
			// A context manager's generator is always run to its end.
			managed := slices.ContainsFunc(def.Decorators, func(e syntax.Expr) bool { return strings.HasSuffix(syntax.Unparse(e), "contextmanager") })
			if !managed && contains(def, func(node syntax.Node) bool { return seesClosing(node) && contains(node, isYield) }) {
				l.closers[def] = true
			}
		}
		_, isExpression := node.(syntax.Expr)
		return !isExpression
	})
}

func seesClosing(node syntax.Node) bool {
	switch s := node.(type) {
	case *syntax.Try:
		return len(s.Finally) > 0 || slices.ContainsFunc(s.Handlers, func(handler *syntax.ExceptHandler) bool {
			return handler.Type == nil || mentions(handler.Type, "GeneratorExit") || mentions(handler.Type, "BaseException")
		})
	case *syntax.With: // that a file is closed cannot be seen, as its writes are never held back
		return slices.ContainsFunc(s.Items, func(item *syntax.WithItem) bool { return !mentions(item.Context, "open") })
	}
	return false
}

func mentions(e syntax.Expr, spelling string) bool {
	return contains(e, func(node syntax.Node) bool {
		name, ok := node.(*syntax.Name)
		return ok && name.ID == spelling
	})
}

func isYield(node syntax.Node) bool {
	switch node.(type) {
	case *syntax.Yield, *syntax.YieldFrom:
		return true
	}
	return false
}

func contains(root syntax.Node, wanted func(syntax.Node) bool) (found bool) {
	syntax.Inspect(root, func(node syntax.Node) bool {
		found = found || wanted(node)
		return !found
	})
	return found
}
