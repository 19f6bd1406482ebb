package check

import (
	"slices"
	"strconv"

	"notional/analysis"
	"notional/analysis/aring/syntax"
)

// namespaceOf is where a class is declared. A declared type lends it to the `new` that follows.
func namespaceOf(t *Type) *Scope {
	if t == nil || t.Class == nil {
		return nil
	}
	return t.Class.Scope
}

func (c *checker) call(n *syntax.Call, want *Type) *Type {
	switch callee := n.Callee.(type) {
	case *syntax.Member:
		object := c.receiver(callee)
		if object.Kind == Invalid || object.Kind == Tuple && len(c.methodsOf(object, callee.Name.Text)) == 0 || c.fieldOf(object, callee.Name.Text) != nil {
			c.Types[callee] = c.field(callee, object, analysis.Read)
			return c.callValue(n)
		}
		methods := c.methodsOf(object, callee.Name.Text)
		if len(methods) == 0 {
			c.reportUnknownMember(callee.Name, object, "method")
			return c.unmatched(n.Args)
		}
		return c.callFunction(n, [][]*Function{methods})
	case *syntax.Name, *syntax.Path:
		if !isWord(callee, "this") && !isWord(callee, "base") {
			return c.callNamed(n, want)
		}
	}
	c.Types[n.Callee] = c.value(n.Callee)
	return c.callValue(n)
}

func (c *checker) callNamed(n *syntax.Call, want *Type) *Type {
	name, isBare := n.Callee.(*syntax.Name)
	if isBare && c.scope.This != nil && len(c.lookUp(name.Text, anySymbol)) == 0 {
		if methods := c.methodsOf(c.scope.This.Type, name.Text); len(methods) > 0 {
			return c.callFunction(n, [][]*Function{methods})
		}
	}
	found := c.find(n.Callee, sought{wanted: isNotNamespace, code: undefinedName, noun: "function", also: namespaceOf(want)})
	if len(found) == 0 {
		return c.unmatched(n.Args)
	}
	switch symbol := found[0]; {
	case symbol.Role == TypeRole:
		c.use(n.Callee, symbol, analysis.Read)
		if class := symbol.Type.Class; symbol.Type.Kind == Object && !class.Tagged && class != c.Builtin(FileStream) {
			missing := c.errorf(n.Callee, typeMismatch, "an object of %s is made with 'new': only a tagged class can do without", symbol.Name)
			span := n.Span
			span.End = span.Start
			missing.Fixes = []analysis.Fix{{Title: "Add 'new'", Edits: []analysis.Edit{{Span: span, Text: "new "}}}}
		}
		return c.construct(n, n.Callee, symbol.Type, n.Args)
	case symbol.Function == nil:
		c.use(n.Callee, symbol, analysis.Read)
		c.Types[n.Callee] = c.storedType(n.Callee, symbol)
		return c.callValue(n)
	}
	groups := [][]*Function{overloads(found, found[0].Name)}
	for scope := c.scope; isBare && scope != nil; scope = scope.Parent {
		if group := overloads(c.visibleIn(scope, name.Text, anySymbol), name.Text); len(group) > 0 && group[0] != groups[0][0] {
			groups = append(groups, group)
		}
	}
	return c.callFunction(n, groups)
}

func (c *checker) callFunction(n *syntax.Call, groups [][]*Function) *Type {
	blamed := n.Callee
	if member, ok := blamed.(*syntax.Member); ok {
		blamed = member.Name
	}
	f := c.choose(blamed, n.Args, groups)
	if f == nil {
		c.use(n.Callee, groups[0][0].Symbol, analysis.Read)
		return Invalid.Type()
	}
	c.use(n.Callee, f.Symbol, analysis.Read)
	if member, ok := n.Callee.(*syntax.Member); ok && isWord(member.Object, "base") && f.isAbstract() {
		c.errorf(blamed, abstractClass, "%s is abstract in the base class, so there is no body to call", f.Name)
	}
	c.Functions[n] = f
	return f.Type.Result
}

// unmatched checks the arguments of a call that has already failed.
func (c *checker) unmatched(args *syntax.Arguments) *Type {
	for _, arg := range args.List {
		c.expr(arg, nil)
	}
	return Invalid.Type()
}

func (c *checker) callValue(n *syntax.Call) *Type {
	t := c.Types[n.Callee]
	if t.Kind != Func {
		if t.Kind != Invalid {
			c.errorf(n.Callee, typeMismatch, "only a function can be called, but this has type %s", t)
		}
		return c.unmatched(n.Args)
	}
	if len(t.Parts) != len(n.Args.List) {
		c.errorf(n.Args, noOverload, "a function of type %s takes %s, but is given %d", t, arguments(len(t.Parts)), len(n.Args.List))
		return c.unmatched(n.Args)
	}
	for i, arg := range n.Args.List {
		c.expect(arg, t.Parts[i], need{what: "parameter " + strconv.Itoa(i+1)})
	}
	return t.Result
}

func arguments(count int) string {
	if count == 1 {
		return "1 argument"
	}
	return strconv.Itoa(count) + " arguments"
}

func (c *checker) allocation(n *syntax.New, want *Type) *Type {
	if name, isBare := n.Type.(*syntax.Name); isBare && namespaceOf(want) != nil {
		nearest, lent := first(c.lookUp(name.Text, isType)), first(c.visibleIn(namespaceOf(want), name.Text, isType))
		if lent != nil && (nearest == nil || !nearest.Type.Within(want)) {
			c.use(name, lent, analysis.Read)
			return c.construct(n, name, lent.Type, n.Args)
		}
	}
	return c.construct(n, n.Type, c.typeOf(n.Type), n.Args)
}

func (c *checker) construct(node, written syntax.Node, t *Type, args *syntax.Arguments) *Type {
	switch {
	case t.Kind == Invalid:
	case t.Kind != Object:
		c.errorf(written, typeMismatch, "%s is not a class, so no object can be made of it", t)
	case t.Class.Abstract:
		relate(c.errorf(written, abstractClass, "%s is abstract, so no object can be made of it", t), t.Class.Symbol, "declared here")
	default:
		c.Functions[node] = c.choose(written, args, [][]*Function{t.Class.Constructors})
		return t
	}
	return c.unmatched(args)
}

// choose checks arguments and picks the overload for them, from the nearest group that has one. It is nil after an error.
func (c *checker) choose(blamed syntax.Node, args *syntax.Arguments, groups [][]*Function) *Function {
	all := slices.Concat(groups...)
	c.CallSites = append(c.CallSites, CallSite{args, all})
	possible := slices.DeleteFunc(slices.Clone(all), func(f *Function) bool { return len(f.Params) != len(args.List) })
	types := make([]*Type, len(args.List))
	for i, arg := range args.List {
		var hint *Type
		if len(possible) > 0 && !slices.ContainsFunc(possible, func(f *Function) bool { return !identical(f.Params[i].Type, possible[0].Params[i].Type) }) {
			hint = possible[0].Params[i].Type
		}
		types[i] = c.expr(arg, hint)
	}
	if len(possible) == 1 {
		return c.pass(args, possible[0])
	} else if slices.ContainsFunc(types, isInvalid) {
		return nil
	}
	for _, group := range groups {
		fitting := slices.DeleteFunc(slices.Clone(group), func(f *Function) bool { return !slices.EqualFunc(args.List, f.Type.Parts, c.fits) })
		if len(fitting) == 0 {
			continue
		}
		best := fitting[0]
		for _, f := range fitting[1:] {
			if suitsAsWell(f, best, types) {
				best = f
			}
		}
		if !slices.ContainsFunc(fitting, func(f *Function) bool {
			return f != best && (!suitsAsWell(best, f, types) || suitsAsWell(f, best, types))
		}) {
			return c.pass(args, best)
		}
		listCandidates(c.errorf(blamed, ambiguous, "more than one %s takes (%s), and none fits best", best.Name, typeList(types)), fitting)
		return nil
	}
	if len(all) == 1 {
		listCandidates(c.errorf(blamed, noOverload, "%s takes %s, but is given %d", all[0].Name, arguments(len(all[0].Params)), len(types)), all)
	} else if len(all) > 0 {
		listCandidates(c.errorf(blamed, noOverload, "no overload of %s takes (%s)", all[0].Name, typeList(types)), all)
	}
	return nil
}

func listCandidates(diagnostic *analysis.Diagnostic, candidates []*Function) {
	const mostListed = 5
	for _, f := range candidates[:min(len(candidates), mostListed)] {
		relate(diagnostic, f.Symbol, f.Signature())
	}
}

// suitsAsWell reports whether each of f's parameters is at least as close to its argument as other's is.
func suitsAsWell(f, other *Function, args []*Type) bool {
	for i, arg := range args {
		own, theirs := f.Params[i].Type, other.Params[i].Type
		if !identical(arg, own) && (identical(arg, theirs) || !assignable(own, theirs)) {
			return false
		}
	}
	return true
}

func (c *checker) pass(args *syntax.Arguments, f *Function) *Function {
	for i, arg := range args.List {
		c.coerce(arg, f.Params[i].Type, need{what: "the parameter '" + f.Params[i].Name + "' of " + f.Name})
	}
	return f
}
