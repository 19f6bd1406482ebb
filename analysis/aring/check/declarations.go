package check

import (
	"slices"

	"notional/analysis"
	"notional/analysis/aring/syntax"
)

// placed is a declaration with the scope that it stands in.
type placed[N any] struct {
	node  N
	scope *Scope
}

// hoisted is what a list of statements declares before it runs, with the namespaces and classes in it.
type hoisted struct {
	usings    []placed[*syntax.Using]
	classes   []*Class
	functions []placed[*syntax.Function]
}

func (c *checker) hoist(body []syntax.Node) {
	if !slices.ContainsFunc(body, syntax.IsStatic) {
		return
	}
	var found hoisted
	c.declareTypes(body, &found)
	for _, using := range found.usings {
		c.within(using.scope, func() { c.using(using.node) })
	}
	for _, class := range found.classes {
		c.layOut(class)
	}
	for _, function := range found.functions {
		c.within(function.scope, func() { c.declareFunction(function.node, FunctionRole) })
	}
	for _, function := range found.functions {
		c.register(c.Symbols[function.node.Name].Function)
	}
}

func (c *checker) declareTypes(body []syntax.Node, found *hoisted) {
	for _, node := range body {
		switch n := node.(type) {
		case *syntax.Using:
			found.usings = append(found.usings, placed[*syntax.Using]{n, c.scope})
		case *syntax.Function:
			if c.scope.Class == nil {
				found.functions = append(found.functions, placed[*syntax.Function]{n, c.scope})
			}
		case *syntax.Class:
			class := c.declareClass(n, n.Name, Object, found)
			class.Tagged, class.Abstract = n.Modifiers.Has("tagged"), n.Modifiers.Has("abstract")
			c.within(class.Inner, func() { c.declareTypes(n.Body, found) })
		case *syntax.Enum:
			class := c.declareClass(n, n.Name, Enum, found)
			class.Inner.Lexical.Caption = "enum " + class.Name
			c.within(class.Inner, func() {
				for i, name := range n.Members {
					class.Members = append(class.Members, c.declare(name, &Symbol{Role: MemberRole, Type: class.Type, Const: true, Index: i, Node: name}))
				}
				c.declareTypes(n.Body, found)
			})
		case *syntax.Namespace:
			outer := c.scope
			for _, name := range n.Names {
				c.scope = c.openNamespace(n, name)
			}
			c.Scopes[n] = c.scope
			c.declareTypes(n.Body, found)
			c.scope = outer
		}
	}
}

func newClass(symbol *Symbol, kind Kind, fullName string, inner *Scope) *Class {
	class := &Class{Symbol: symbol}
	symbol.Type, symbol.Inner = &Type{Kind: kind, Class: class, name: fullName}, inner
	inner.Class, inner.This, inner.prefix = class, nil, fullName+"::"
	return class
}

func (c *checker) declareClass(node syntax.Node, name *syntax.Name, kind Kind, found *hoisted) *Class {
	symbol := c.declare(name, &Symbol{Role: TypeRole, Node: node})
	class := newClass(symbol, kind, c.scope.prefix+name.Text, c.open(node, analysis.ClassScope, name.Text, name.Span))
	class.Inner.Lexical.HasMembers, c.Scopes[node] = true, class.Inner
	found.classes = append(found.classes, class)
	return class
}

// openNamespace makes the scope of one written part of a namespace.
func (c *checker) openNamespace(node *syntax.Namespace, name *syntax.Name) *Scope {
	scope := c.open(node, analysis.BlockScope, name.Text, name.Span)
	scope.Lexical.Caption, scope.Lexical.HasMembers = "namespace "+name.Text, true
	scope.prefix, scope.isGlobal = c.scope.prefix+name.Text+"::", true
	if earlier := first(c.scope.Named(name.Text)); earlier != nil && earlier.Role == NamespaceRole {
		scope.shared = earlier.Inner
		c.mention(name, earlier, analysis.Write|analysis.Declare)
		c.refer(name, earlier, analysis.Write)
	} else {
		c.declare(name, &Symbol{Role: NamespaceRole, Node: node, Inner: scope})
	}
	return scope
}

func (c *checker) using(node *syntax.Using) {
	from := c.resolve(node.From, sought{wanted: isNamespace, code: unknownNamespace, noun: "namespace"})
	if from == nil {
		return
	}
	using, name := imported{from: from.Inner}, node.Name
	if name != nil {
		using.name = name.Text
		c.later = append(c.later, func() { // by when the namespace has its functions and variables
			if symbol := first(from.Inner.Named(name.Text)); symbol != nil {
				c.mention(name, symbol, analysis.Read)
			} else if name.Text != "" {
				suggest(c.errorf(name, unknownType, "there is no '%s' in %s", name.Text, from.Name), name, from.Inner.Symbols)
			}
		})
	}
	switch {
	case slices.Contains(c.scope.imports, using):
	case len(c.scope.imports) == maxUsings:
		c.errorf(node, syntax.TooComplex, "a block can have at most %d usings", maxUsings)
	default:
		c.scope.imports = append(c.scope.imports, using)
	}
}

// newFunction opens a function's scope inside the current one. Class is that of its receiver, if it has one.
func (c *checker) newFunction(node syntax.Node, name *syntax.Name, role Role, class *Class) *Function {
	f := &Function{Symbol: &Symbol{Name: name.Text, Role: role, Span: name.Span, Node: node, Scope: c.scope}}
	f.Function, f.Own = f, c.open(node, analysis.FunctionScope, name.Text, name.Span)
	f.Own.routine = &routine{function: f}
	if _, isClass := node.(*syntax.Class); !isClass {
		c.Scopes[node] = f.Own
	}
	if class != nil {
		f.This = &Symbol{Name: "this", Role: ParameterRole, Type: class.Type, Const: true, Span: name.Span, Scope: f.Own}
		f.Own.This, f.Own.Symbols = f.This, []*Symbol{f.This}
	}
	return f
}

func (c *checker) declareParameters(f *Function, params []*syntax.Variable) {
	types := make([]*Type, len(params))
	for i, param := range params {
		types[i] = c.typeOf(param.Type)
	}
	c.within(f.Own, func() {
		for i, param := range params {
			f.Params = append(f.Params, c.declare(param.Name, &Symbol{Role: ParameterRole, Type: types[i], Const: param.Modifiers.Has("const"), Node: param}))
		}
	})
}

func (f *Function) setResult(result *Type) {
	f.Type, f.Own.routine.result = functionType(result, f.Params), result
}

// declareFunction declares a function or a method in the current scope.
func (c *checker) declareFunction(node *syntax.Function, role Role) *Function {
	f := c.newFunction(node, node.Name, role, c.scope.Class)
	if node.Body != nil {
		f.Body = node.Body
	}
	result := c.resultTypeOf(node.Result)
	c.declareParameters(f, node.Params)
	f.setResult(result)
	c.declare(node.Name, f.Symbol)
	return f
}

// register makes a function a global, or else a closure of its block.
func (c *checker) register(f *Function) {
	key := f.Scope.prefix + f.Name
	switch class := f.Scope.Class; {
	case class != nil:
		key = class.Type.name + "." + f.Name
	case !f.Scope.isGlobal:
		key = f.Name
	}
	if len(f.Scope.shared.byName[f.Name]) > 1 || f.Role == ConstructorRole && len(f.Scope.Class.Constructors) > 1 {
		key += "(" + typeList(f.Type.Parts) + ")"
	}
	if f.Global = f.Scope.Class != nil || f.Scope.isGlobal; !f.Global {
		f.Key = key
		c.noteClosure()
	} else if f.Key = c.globalKey(key); !f.isAbstract() {
		c.Statics = append(c.Statics, f)
	}
}

// whenKnown runs a check once all that it can see is declared: at the end of the file for a global, and at once in a block.
func (c *checker) whenKnown(check func()) {
	if c.scope.isGlobal {
		c.later = append(c.later, check)
	} else {
		check()
	}
}

func (c *checker) functionBody(f *Function) {
	body, ok := f.Body.(*syntax.Block)
	if !ok {
		return
	}
	c.within(f.Own, func() {
		result := f.Type.Result
		c.Types[body] = c.statements(body.Body, result)
		switch {
		case f.Role == ConstructorRole:
		case result.Kind == Void:
			c.refuseValue(body, f)
		default:
			c.coerce(body, result, resultOf(f))
		}
	})
}

// refuseValue reports each way in which the body of a void function ends in a value.
func (c *checker) refuseValue(node syntax.Node, f *Function) {
	node = syntax.Unwrap(node)
	if c.Types[node].Kind == Never {
		return
	}
	if tails, isCompound := Tails(node); isCompound {
		for _, tail := range tails {
			if tail != nil {
				c.refuseValue(tail, f)
			}
		}
		return
	}
	_, isStep := node.(*syntax.Step)
	if t := c.statementType(node); !isStep && t.Kind < Void && t.Class != c.Builtin(FileStream) {
		relate(c.errorf(node, voidValue, "%s is void, but its body ends in a value of type %s", f.Name, t), f.Symbol, "declared void here")
	}
}

func (c *checker) variable(node *syntax.Variable) {
	symbol := &Symbol{Role: VariableRole, Const: node.Modifiers.Has("const"), Node: node, Global: c.scope.isGlobal}
	if node.Type != nil {
		symbol.Type = c.typeOf(node.Type)
	}
	if symbol.Type = c.initialValue(node, symbol.Type); symbol.Global {
		symbol.Key = c.globalKey(c.scope.prefix + node.Name.Text)
	}
	c.declare(node.Name, symbol)
}

// initialValue checks a declaration's value, and gives its type. Written is nil for `var`.
func (c *checker) initialValue(node *syntax.Variable, written *Type) *Type {
	if written != nil {
		if node.Value != nil {
			c.expect(node.Value, written, need{what: "'" + node.Name.Text + "'"})
		}
		return written
	}
	t := c.value(node.Value)
	if t.Kind == Null {
		return c.invalid(node.Value, typeMismatch, "null does not tell 'var' what type '%s' has: write the type", node.Name.Text)
	}
	return t
}
