package simplipy

import (
	"slices"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/python/resolve"
	"notional/analysis/python/syntax"
)

// facts are what lets a rewriting stay short: which names need not be held, and which values need no check.
type facts struct {
	resolution *resolve.Resolution
	written    map[*analysis.Variable]bool
	rebound    map[string]bool // the names of the written variables
	// volatile variables can change in the middle of an expression.
	volatile map[*analysis.Variable]bool
	// early variables are bound before the top level makes its first call.
	early         map[*analysis.Variable]bool
	hasContainers bool

	// definitions are the functions whose name is bound by nothing else.
	definitions map[*analysis.Variable]*syntax.FunctionDef
	sources     map[slot][]syntax.Expr // a nil source is unknown
	doubted     [typeCount]map[slot]bool
}

// slot is a *analysis.Variable, or a *syntax.FunctionDef for its result.
type slot any

type valueType uint8

const (
	intType valueType = iota
	boolType
	typeCount
)

func (f *facts) variable(name syntax.Node) *analysis.Variable {
	if reference := f.resolution.ReferenceAt(name.Range().Start); reference != nil {
		return reference.Variable
	}
	return nil
}

// builtin is the name of the builtin that an expression surely is, or empty.
func (f *facts) builtin(e syntax.Expr) string {
	if name, ok := e.(*syntax.Name); ok && !f.written[f.variable(name)] && catalog.IsBuiltin(name.ID) {
		return name.ID
	}
	return ""
}

// rangeArguments is nil unless e is a plain call of range.
func (f *facts) rangeArguments(e syntax.Expr) []syntax.Expr {
	if call, ok := e.(*syntax.Call); ok && f.builtin(call.Func) == "range" && len(call.Keywords) == 0 && len(call.Args) > 0 && len(call.Args) <= 3 {
		return call.Args
	}
	return nil
}

func callsIn(node syntax.Node) (found bool) {
	syntax.Inspect(node, func(inner syntax.Node) bool {
		_, isCall := inner.(*syntax.Call)
		found = found || isCall
		return !found
	})
	return found
}

func elementsOf(e syntax.Expr) ([]syntax.Expr, bool) {
	switch e := e.(type) {
	case *syntax.Tuple:
		return e.Elements, true
	case *syntax.List:
		return e.Elements, true
	}
	return nil, false
}

// eachPair visits each name of a target with its value, and reports whether the two sides have one shape.
func eachPair(target, value syntax.Expr, visit func(*syntax.Name, syntax.Expr)) bool {
	if name, ok := target.(*syntax.Name); ok {
		visit(name, value)
		return true
	}
	targets, unpacks := elementsOf(target)
	values, isDisplay := elementsOf(value)
	return unpacks && isDisplay && slices.EqualFunc(targets, values, func(target, value syntax.Expr) bool { return eachPair(target, value, visit) })
}

func gatherFacts(module *syntax.Module, resolution *resolve.Resolution) *facts {
	f := &facts{
		resolution: resolution, written: map[*analysis.Variable]bool{}, rebound: map[string]bool{}, volatile: map[*analysis.Variable]bool{},
		early: map[*analysis.Variable]bool{}, definitions: map[*analysis.Variable]*syntax.FunctionDef{}, sources: map[slot][]syntax.Expr{},
	}
	for _, reference := range resolution.References {
		if variable := reference.Variable; reference.Access&analysis.Write != 0 {
			f.written[variable], f.rebound[variable.Name] = true, true
			f.volatile[variable] = f.volatile[variable] || reference.Scope != variable.Owner
		}
	}
	containers := []string{"list", "set", "sorted", "bytearray", "getattr", "type"}
	f.hasContainers = slices.ContainsFunc(resolution.References, func(r *analysis.Reference) bool {
		return !f.written[r.Variable] && slices.Contains(containers, r.Variable.Name)
	})
	f.findEarly(module.Body)
	f.findSources(module)
	for wanted := range typeCount {
		f.findDoubts(wanted)
	}
	return f
}

func (f *facts) findEarly(body []syntax.Stmt) {
	for _, statement := range body {
		if function, ok := statement.(*syntax.FunctionDef); ok && len(function.Decorators) == 0 {
			f.early[f.variable(&function.Name)] = true
		} else if ok || callsIn(statement) {
			return
		} else if assignment, ok := statement.(*syntax.Assign); ok {
			eachPair(assignment.Targets[0], assignment.Value, func(name *syntax.Name, _ syntax.Expr) { f.early[f.variable(name)] = true })
		}
	}
}

// findSources notes what each variable and result can get. It need only know the statements that can be rewritten.
func (f *facts) findSources(module *syntax.Module) {
	add := func(to slot, source syntax.Expr) { f.sources[to] = append(f.sources[to], source) }
	bind := func(name *syntax.Name, value syntax.Expr) { add(f.variable(name), value) }
	calls := map[*analysis.Variable][]*syntax.Call{}
	var functions []*syntax.FunctionDef
	syntax.Inspect(module, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Assign:
			for _, target := range n.Targets {
				eachPair(target, n.Value, bind)
			}
		case *syntax.AnnAssign:
			if n.Value != nil {
				eachPair(n.Target, n.Value, bind)
			}
		case *syntax.AugAssign:
			eachPair(n.Target, &syntax.BinOp{Left: n.Target, Op: n.Op, Right: n.Value}, bind)
		case *syntax.NamedExpr:
			bind(n.Target, n.Value)
			f.volatile[f.variable(n.Target)] = true
		case *syntax.For:
			eachPair(n.Target, &syntax.Constant{Kind: syntax.IntConstant}, bind)
		case *syntax.Lambda:
			for _, param := range n.Params {
				add(f.variable(&param.Name), nil)
			}
		case *syntax.FunctionDef:
			functions = append(functions, n)
		case *syntax.Call:
			if name, ok := n.Func.(*syntax.Name); ok {
				calls[f.variable(name)] = append(calls[f.variable(name)], n)
			}
		}
		return true
	})
	for _, function := range functions {
		add(f.variable(&function.Name), nil)
	}
	for _, function := range functions {
		variable := f.variable(&function.Name)
		if len(f.sources[variable]) == 1 && !variable.Parameter && len(function.Decorators) == 0 {
			f.definitions[variable] = function
			f.sources[function] = returnedBy(function)
		}
		onlyCalled := f.definitions[variable] != nil && len(variable.References) == len(calls[variable])+1
		for i, param := range function.Params {
			parameter := f.variable(&param.Name)
			if !onlyCalled {
				add(parameter, nil)
				continue
			}
			for _, call := range calls[variable] {
				if len(call.Args) == len(function.Params) {
					add(parameter, call.Args[i])
				}
			}
		}
	}
}

func returnedBy(function *syntax.FunctionDef) (values []syntax.Expr) {
	syntax.Inspect(function, func(node syntax.Node) bool {
		if returned, ok := node.(*syntax.Return); ok {
			values = append(values, returned.Value)
		}
		inner, isFunction := node.(*syntax.FunctionDef)
		return !isFunction || inner == function
	})
	if !alwaysReturns(function.Body) {
		values = append(values, nil)
	}
	return values
}

func alwaysReturns(body []syntax.Stmt) bool {
	if endsIn[*syntax.If](body) {
		last := body[len(body)-1].(*syntax.If)
		return alwaysReturns(last.Body) && alwaysReturns(last.OrElse)
	}
	return endsIn[*syntax.Return](body)
}

// findDoubts takes every slot to have a type until one of its sources may not, and passes that doubt on.
func (f *facts) findDoubts(wanted valueType) {
	doubted, dependents := map[slot]bool{}, map[slot][]slot{}
	var pending []slot
	for to, sources := range f.sources {
		for _, source := range sources {
			if !f.holds(wanted, source, func(from slot) bool { dependents[from] = append(dependents[from], to); return true }) {
				pending = append(pending, to)
			}
		}
	}
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; !doubted[next] {
			doubted[next], pending = true, append(pending, dependents[next]...)
		}
	}
	f.doubted[wanted] = doubted
}

// is reports whether an expression surely has a type, if it has a value at all.
func (f *facts) is(wanted valueType, e syntax.Expr) bool {
	return f.holds(wanted, e, func(from slot) bool { return !f.doubted[wanted][from] })
}

func (f *facts) holds(wanted valueType, e syntax.Expr, trusted func(slot) bool) bool {
	all := func(operands ...syntax.Expr) bool {
		return !slices.ContainsFunc(operands, func(operand syntax.Expr) bool { return !f.holds(wanted, operand, trusted) })
	}
	switch e := e.(type) {
	case *syntax.Constant:
		return wanted == intType && e.Kind == syntax.IntConstant ||
			wanted == boolType && (e.Kind == syntax.TrueConstant || e.Kind == syntax.FalseConstant)
	case *syntax.Name: // a global that is not yet bound may be found among the builtins
		return f.written[f.variable(e)] && (f.variable(e).Owner.Parent != nil || !catalog.IsBuiltin(e.ID)) && trusted(f.variable(e))
	case *syntax.Compare:
		return wanted == boolType
	case *syntax.BoolOp:
		return all(e.Values...)
	case *syntax.IfExp:
		return all(e.Body, e.OrElse)
	case *syntax.NamedExpr:
		return all(e.Value)
	case *syntax.UnaryOp:
		return wanted == boolType && e.Op == syntax.Not || wanted == intType && e.Op != syntax.Not && all(e.Operand)
	case *syntax.BinOp:
		return wanted == intType && e.Op != syntax.Div && e.Op != syntax.Pow && all(e.Left, e.Right)
	case *syntax.Call:
		if name, ok := e.Func.(*syntax.Name); ok && f.definitions[f.variable(name)] != nil {
			return trusted(f.definitions[f.variable(name)])
		}
		return slices.Contains([typeCount][]string{{"int", "len", "ord"}, {"bool", "isinstance", "callable"}}[wanted], f.builtin(e.Func))
	}
	return false
}
