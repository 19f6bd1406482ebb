package check

import (
	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

// function is a def, a lambda, or a generator expression that runs later.
type function struct {
	node    syntax.Node
	name    string
	params  []*syntax.Param
	scope   *analysis.Scope
	class   *syntax.ClassDef // if it is defined in a class body
	routine *flow.Routine
	// lazy functions are generators and coroutines: calling one does not run its body.
	lazy, decorated, static, classMethod, neverReturns bool
	// swallows, once exitKnown, is set if a context manager that runs it can suppress an exception.
	exitKnown, swallows bool
	// A guarded call stands where a NameError is expected and handled.
	calledGuarded, calledUnguarded bool
	results                        []syntax.Expr // what it returns, with nil for no value
	assignsOuter                   bool          // it has a global or nonlocal statement
	// risk is what it may raise, once it is built. lastRisk is the offset of the last statement or operation that is expected to.
	risk                     risk
	lastRisk                 int32
	built, property          bool
	mentions, calls          int      // of a method: how often its name is an attribute, and how many of those are known to call it
	sets                     []string // the attributes that it stores to, outside __init__
	setsSorted, callsMethods bool
	kept                     bool // it is stored for later, and what it captures has been checked
}

func (c *checker) functionOf(node syntax.Node) *function {
	scope := c.ScopeOf(node)
	f := &c.functions[scope.Index]
	if f.node != nil {
		return f
	}
	f.node, f.scope, f.routine = node, scope, c.program.NewRoutine()
	f.name, f.lazy = f.scope.Name, c.IsGenerator(f.scope)
	switch n := node.(type) {
	case *syntax.Lambda:
		f.params = n.Params
	case *syntax.FunctionDef:
		f.params, f.lazy = n.Params, f.lazy || n.Async
		for _, decorator := range n.Decorators {
			switch lastName(decorator) {
			case "staticmethod":
				f.static = true
			case "classmethod":
				f.classMethod = true
			case "property", "cached_property":
				f.property, f.decorated = true, true
			default:
				f.decorated = true
			}
		}
		returns, quoted := textOf(n.Returns)
		if !quoted {
			returns = lastName(n.Returns)
		}
		f.neverReturns = returns == "NoReturn" || returns == "Never"
	}
	return f
}

// knownFunction is nil unless functionOf has been asked about the node.
func (c *checker) knownFunction(node syntax.Node) *function {
	if scope := c.ScopeOf(node); scope != nil && c.functions[scope.Index].node != nil {
		return &c.functions[scope.Index]
	}
	return nil
}

// namesakes is the methods of one name: the last of them, and how many there are.
type namesakes struct {
	*function
	count int
}

// target is the function of this file that a call runs.
type target struct {
	*function
	constructed *syntax.ClassDef // set when the call makes an instance; function is then __init__, or nil for object's
	receiver    bool             // the first parameter is passed implicitly
	virtual     bool             // a subclass could supply another method
}

// receivers is how many arguments are passed implicitly.
func (t target) receivers() int {
	if t.receiver {
		return 1
	}
	return 0
}

const longestChain = 8 // of aliases, or of base classes

// targetOf resolves the expression that a call starts with.
func (c *checker) targetOf(e syntax.Expr) (found target, ok bool) {
	for range longestChain {
		switch callee := e.(type) {
		case *syntax.Lambda:
			return target{function: c.functionOf(callee)}, true
		case *syntax.Attribute:
			return c.methodTarget(callee)
		}
		switch bound := c.soleBinder(c.variableOf(e)).(type) {
		case *syntax.FunctionDef:
			return target{function: c.functionOf(bound)}, true
		case *syntax.ClassDef:
			init, known := c.member(bound, "__init__")
			return target{function: init, constructed: bound, receiver: true}, known
		case syntax.Expr:
			e = bound
		default:
			return target{}, false
		}
	}
	return target{}, false
}

func (c *checker) methodTarget(attribute *syntax.Attribute) (found target, ok bool) {
	name := attribute.Attr.Name
	namesakes := c.methods.Get(name).count
	if namesakes == 0 {
		return target{}, false
	}
	v := c.variableOf(attribute.Value)
	class, _ := c.soleBinder(v).(*syntax.ClassDef)
	instance := false
	if class == nil {
		class, instance = c.classOfInstance(attribute.Value), true
	}
	if class == nil && v != nil && namesakes == 1 {
		if method := c.methodWithSelf(v); method != nil {
			class, instance, found.virtual = method.class, !method.classMethod, true
		}
	}
	if call, ok := attribute.Value.(*syntax.Call); ok && len(call.Args) == 0 && c.builtin(call.Func) == "super" {
		// With several bases in a subclass, another class could come next.
		if method := c.methodAround(c.References[c.referenceAt(call.Func.Range().Start)].Scope); method != nil {
			class, _ = c.base(method.class)
			instance, found.virtual = !method.classMethod && method.name != "__new__", true
		}
	}
	if class == nil {
		return target{}, false
	}
	if found.function, _ = c.member(class, name); found.function == nil {
		return target{}, false
	}
	found.receiver = found.classMethod || instance && !found.static
	return found, true
}

// methodWithSelf is the method whose first parameter v is, or nil.
func (c *checker) methodWithSelf(v *variable) *function {
	if !v.Parameter || v.writes != 1 || v.Name != "self" && v.Name != "cls" {
		return nil
	}
	f := c.knownFunction(c.NodeOf(v.Owner))
	if f == nil || f.class == nil || f.static || f.params[0].Name.Name != v.Name || v.Name == "cls" && !f.classMethod {
		return nil
	}
	return f
}

func (c *checker) classNamed(e syntax.Expr) *syntax.ClassDef {
	class, _ := c.soleBinder(c.variableOf(e)).(*syntax.ClassDef)
	return class
}

// classOfInstance knows `Class(…)`, and a variable that only ever holds that.
func (c *checker) classOfInstance(e syntax.Expr) *syntax.ClassDef {
	if value, ok := c.soleBinder(c.variableOf(e)).(syntax.Expr); ok {
		e = value
	}
	if call, ok := e.(*syntax.Call); ok {
		return c.classNamed(call.Func)
	}
	return nil
}

// base is the class's only base, and nil for object. It is not known if that lies outside this file.
func (c *checker) base(class *syntax.ClassDef) (base *syntax.ClassDef, known bool) {
	switch {
	case len(class.Bases) == 0 || len(class.Bases) == 1 && c.builtin(class.Bases[0]) == "object":
		return nil, true
	case len(class.Bases) == 1:
		base = c.classNamed(class.Bases[0])
	}
	return base, base != nil
}

// member looks a method up in a class and its bases. It is known and nil if none of them has the name.
func (c *checker) member(class *syntax.ClassDef, name string) (method *function, known bool) {
	for range longestChain {
		scope := c.ScopeOf(class)
		if v := c.boundIn(scope, c.Mangle(scope, name)); v != nil {
			if v.writes == 1 && len(v.functions) == 1 {
				return v.functions[0], true
			}
			return nil, false
		}
		if class, known = c.base(class); class == nil {
			return nil, known
		}
	}
	return nil, false
}

// isPlain reports whether nothing but its text decides how a class and its bases behave.
func (c *checker) isPlain(class *syntax.ClassDef) bool {
	for range longestChain {
		scope, known := c.ScopeOf(class), false
		if len(class.Decorators)+len(class.Keywords) > 0 || c.boundIn(scope, "__new__") != nil || c.boundIn(scope, "__init_subclass__") != nil {
			return false
		}
		if class, known = c.base(class); class == nil {
			return known
		}
	}
	return false
}

// callsParameter reports whether f's own body calls its parameter at a position.
func (c *checker) callsParameter(f *function, position int) bool {
	if position >= len(f.params) || f.lazy {
		return false
	}
	v := c.variableAt(f.params[position].Name.Start)
	return v != nil && c.firstCall(v) != nil
}

// firstCall is a reference in its owner at which a parameter is called, or nil.
func (c *checker) firstCall(v *variable) *analysis.Reference {
	const farthest = 16
	if v.writes != 1 {
		return nil
	}
	for _, reference := range v.References[:min(farthest, len(v.References))] {
		if end := int(reference.Span.End); reference.Scope == v.Owner && end < len(c.file.Text) && c.file.Text[end] == '(' {
			return reference
		}
	}
	return nil
}
