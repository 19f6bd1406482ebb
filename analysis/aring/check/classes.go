package check

import (
	"maps"
	"slices"

	"notional/analysis"
	"notional/analysis/aring/syntax"
)

// layOut gives a class its base, fields, methods and constructors, after doing the same for that base.
func (c *checker) layOut(class *Class) {
	if class.laidOut {
		return
	}
	class.layingOut = true
	c.depth++
	var body []syntax.Node
	node, isClass := class.Node.(*syntax.Class)
	if isClass {
		if body = node.Body; node.Base != nil {
			c.within(class.Scope, func() { c.inherit(class, node.Base) })
		}
	} else {
		body = class.Node.(*syntax.Enum).Body
	}
	c.depth--
	c.within(class.Inner, func() {
		if isClass {
			c.listFields(class, node.Params)
		}
		c.declareMembers(class, body)
		if isClass {
			c.generateConstructors(class, node)
			c.needImplementations(class, node)
		}
	})
	class.layingOut, class.laidOut = false, true
}

func (c *checker) inherit(class *Class, written syntax.Node) {
	t := c.typeOf(written)
	switch base := t.Class; {
	case t.Kind == Invalid || t == &objectType:
	case t.Kind == Enum:
		c.errorf(written, badBase, "%s is an enum, and a class can only derive from a class", t)
	case t.Kind != Object || base.IsBuiltin():
		c.errorf(written, badBase, "%s is built into the language, and a class can only derive from one of the program's classes", t)
	case base.layingOut:
		relate(c.errorf(written, badBase, "%s would derive from itself", class.Name), base.Symbol, "the cycle goes through here")
	default:
		if c.depth < syntax.MaxHeight {
			c.layOut(base)
		}
		if !base.laidOut || base.depth >= maxInheritance {
			c.errorf(written, syntax.TooComplex, "a class can have at most %d classes above it", maxInheritance)
			return
		}
		class.Base, class.depth, class.ToString, class.Equals = base, base.depth+1, base.ToString, base.Equals
		class.Fields, class.Virtuals = slices.Clip(base.Fields), maps.Clone(base.Virtuals)
	}
}

// listFields declares the fields after a class's name. One that the class inherits with the same type is not repeated.
func (c *checker) listFields(class *Class, params []*syntax.Variable) {
	for _, param := range params {
		t := c.typeOf(param.Type)
		field := first(class.Inner.Named(param.Name.Text))
		if field != nil && field.Role == FieldRole && field.Scope != class.Inner && field.Type != nil && identical(field.Type, t) && !slices.Contains(class.Listed, field) {
			c.mention(param.Name, field, analysis.Write)
		} else {
			field = c.declareField(class, param, t)
		}
		class.Listed = append(class.Listed, field)
	}
}

func (c *checker) declareField(class *Class, node *syntax.Variable, t *Type) *Symbol {
	key := node.Name.Text
	if len(class.Inner.Named(key)) > 0 {
		key = c.globalKey(class.Name + "." + key) // it hides an inherited one, which the object still has
	}
	field := c.declare(node.Name, &Symbol{Role: FieldRole, Type: t, Const: node.Modifiers.Has("const"), Node: node, Key: key, Index: len(class.Fields)})
	class.Fields = append(class.Fields, field)
	return field
}

func (c *checker) declareMembers(class *Class, body []syntax.Node) {
	var methods []*Function
	for _, member := range body {
		switch n := member.(type) {
		case *syntax.Variable:
			if class.Type.Kind == Enum {
				c.errorf(n.Name, misplaced, "an enum has members and methods, but no fields; a comma goes between its members")
				continue
			}
			var t *Type
			if n.Type != nil {
				t = c.typeOf(n.Type)
			}
			if c.declareField(class, n, t); n.Value != nil && class.Initializer == nil {
				class.Initializer = c.generated(class, "<fields>", MethodRole, nil)
				methods = append(methods, class.Initializer)
			}
		case *syntax.Function:
			if n.Result == nil {
				c.declareConstructor(class, n)
			} else {
				methods = append(methods, c.declareMethod(class, n))
			}
		}
	}
	for _, method := range methods {
		c.register(method)
	}
}

func (c *checker) declareMethod(class *Class, node *syntax.Function) *Function {
	inherited := c.methodsOf(class.Type, node.Name.Text)
	f := c.declareFunction(node, MethodRole)
	var hidden *Function
	if at := slices.IndexFunc(inherited, func(other *Function) bool { return sameParameters(f, other) }); at >= 0 {
		hidden = inherited[at]
	}
	switch overrides := node.Modifiers.Has("override"); {
	case hidden != nil && hidden.Scope == class.Inner:
	case overrides && hidden == nil:
		c.errorf(node.Name, badOverride, "no base class of %s has a method %s(%s) to override", class.Name, f.Name, typeList(f.Type.Parts))
	case overrides && hidden.Slot == "" && !hidden.IsBuiltin():
		relate(c.errorf(node.Name, badOverride, "%s cannot be overridden: it is neither virtual nor abstract", f.Name), hidden.Symbol, "declared here")
	case overrides || hidden != nil && hidden.isAbstract():
		if !f.Type.Result.Within(hidden.Type.Result) {
			relate(c.errorf(node.Name, badOverride, "%s must give %s, as the method that it overrides does", f.Name, hidden.Type.Result), hidden.Symbol, "declared here")
		}
		if f.Overrides, f.Slot = hidden, hidden.Slot; f.Slot == "" {
			f.Slot = c.newSlot(class, f)
		}
	case node.Modifiers.Has("virtual") || node.Modifiers.Has("abstract"):
		f.Slot = c.newSlot(class, f)
	}
	if f.Slot != "" {
		if class.Virtuals == nil {
			class.Virtuals = map[string]*Function{}
		}
		class.Virtuals[f.Slot] = f
	}
	switch {
	case f.Body == nil && class.Type.Kind == Enum:
		c.errorf(node.Name, abstractClass, "a method of an enum cannot be abstract")
	case f.Name == "ToString" && identical(f.Type, c.library.toString.Type):
		class.ToString = f
	case f.Name == "Equals" && identical(f.Type, c.library.equals.Type):
		class.Equals = f
	}
	return f
}

// newSlot is a key that no field or other virtual method of the class has.
func (c *checker) newSlot(class *Class, f *Function) string {
	if class.Virtuals[f.Name] == nil && !slices.ContainsFunc(class.Inner.Named(f.Name), (*Symbol).IsStorage) {
		return f.Name
	}
	return c.globalKey(f.Name + "(" + typeList(f.Type.Parts) + ")")
}

// methodsOf lists the methods of a name that a type has and does not hide.
func (c *checker) methodsOf(t *Type, name string) []*Function {
	var symbols []*Symbol
	if t.Class != nil {
		symbols = t.Class.Inner.Named(name)
	}
	return overloads(slices.Concat(symbols, c.library.universal(t)), name)
}

// overloads keeps the functions of a name, and of a class's methods with the same parameters only the first.
func overloads(symbols []*Symbol, name string) (found []*Function) {
	for _, symbol := range symbols {
		f := symbol.Function
		if f != nil && f.Name == name && (f.Role != MethodRole || !slices.ContainsFunc(found, func(nearer *Function) bool { return sameParameters(nearer, f) })) {
			found = append(found, f)
		}
	}
	return found
}

func (c *checker) declareConstructor(class *Class, node *syntax.Function) {
	f := c.newFunction(node, node.Name, ConstructorRole, class)
	if node.Body != nil {
		f.Body = node.Body
	}
	c.declareParameters(f, node.Params)
	f.setResult(Void.Type())
	c.mention(node.Name, f.Symbol, analysis.Write|analysis.Declare)
	others := make([]*Symbol, len(class.Constructors))
	for i, other := range class.Constructors {
		others[i] = other.Symbol
	}
	switch {
	case class.Type.Kind == Enum:
		c.errorf(node.Name, misplaced, "an enum has no constructor")
	case class.Abstract:
		c.errorf(node.Name, abstractClass, "an abstract class cannot have a constructor; list its fields after its name instead")
	case !c.clashes(node.Name, f.Symbol, others):
		class.Constructors = append(class.Constructors, f)
	}
}

// generated makes a function that the source does not spell out. Its parameters mirror the fields that it fills.
func (c *checker) generated(class *Class, name string, role Role, fills []*Symbol) *Function {
	f := c.newFunction(class.Node, &syntax.Name{At: syntax.At{Span: class.Span}, Text: name}, role, class)
	lexical := class.Inner.Lexical
	f.Own.Lexical, f.Fills = lexical, fills
	lexical.Children = lexical.Children[:len(lexical.Children)-1]
	for _, field := range fills {
		param := &Symbol{Name: field.Name, Role: ParameterRole, Type: field.Type, Span: field.Span, Scope: f.Own, mirrors: field}
		f.Params = append(f.Params, param)
		f.Own.add(param)
	}
	f.setResult(Void.Type())
	return f
}

func (c *checker) generateConstructors(class *Class, node *syntax.Class) {
	takes := func(fields []*Symbol) bool {
		parts := functionType(nil, fields).Parts
		return slices.ContainsFunc(class.Constructors, func(f *Function) bool { return slices.EqualFunc(f.Type.Parts, parts, identical) })
	}
	if len(class.Constructors) == 0 || len(class.Listed) > 0 && !takes(class.Listed) {
		class.Constructors = append(class.Constructors, c.generated(class, class.Name, ConstructorRole, class.Listed))
	}
	for _, f := range class.Constructors {
		c.register(f)
	}
	if len(class.Listed) > 0 && !takes(nil) && node.BaseArgs == nil && (class.Base == nil || class.Base.implicitConstructor() != nil) {
		class.bare = c.generated(class, "<base>", ConstructorRole, nil)
	}
}

// implicitConstructor is what a derived class runs first unless it says otherwise. It may be nil.
func (c *Class) implicitConstructor() *Function {
	for _, f := range c.Constructors {
		if len(f.Params) == 0 {
			return f
		}
	}
	return c.bare
}

func (c *checker) needImplementations(class *Class, node *syntax.Class) {
	if class.Abstract {
		return
	}
	for _, slot := range slices.Sorted(maps.Keys(class.Virtuals)) {
		if f := class.Virtuals[slot]; f.isAbstract() {
			relate(c.errorf(node.Name, abstractClass, "%s must give the abstract method %s a body, or be abstract itself", class.Name, f.Name), f.Symbol, "declared here")
			return
		}
	}
}

// classBodies checks the code in a class or an enum.
func (c *checker) classBodies(class *Class, body []syntax.Node) {
	c.fieldValues(class)
	for _, member := range body {
		switch n := member.(type) {
		case *syntax.Function:
			f := c.Symbols[n.Name].Function
			if f.Role == ConstructorRole {
				c.chainToBase(class, f, n.Base)
			}
			c.functionBody(f)
		case *syntax.Class:
			c.classBodies(c.Symbols[n.Name].Type.Class, n.Body)
		case *syntax.Enum:
			c.classBodies(c.Symbols[n.Name].Type.Class, n.Body)
		}
	}
	for _, f := range class.Constructors {
		if f.Body == nil {
			c.chainToBase(class, f, class.Node.(*syntax.Class).BaseArgs)
		}
	}
}

// chainToBase chooses the constructor of the base class that f runs first. Args is nil if none are written.
func (c *checker) chainToBase(class *Class, f *Function, args *syntax.Arguments) {
	base, passes := class.Base, args != nil && len(args.List) > 0
	switch {
	case passes && base != nil:
		f.BaseArgs = args.List
		c.within(f.Own, func() { f.Base = c.choose(args, args, [][]*Function{base.Constructors}) })
	case passes:
		c.within(f.Own, func() { c.unmatched(args) })
		c.errorf(args, misplaced, "%s has no base class to pass these to", class.Name)
	case base != nil:
		if f.Base = base.implicitConstructor(); f.Base == nil {
			const problem = "%s has no constructor without parameters to run first: pass it arguments with ': base(…)'"
			relate(c.errorf(syntax.At{Span: f.Span}, noOverload, problem, base.Name), base.Symbol, "the base class")
		}
	}
	if chosen := f.Base; chosen != nil && chosen.Key == "" { // a bare one is made only if it is needed
		c.register(chosen)
		c.chainToBase(base, chosen, nil)
	}
}

// fieldValues checks the initializers of a class's fields. It is due early if the type of a `var` field is needed.
func (c *checker) fieldValues(class *Class) {
	if class.initializersWereStarted || class.Initializer == nil {
		return
	}
	class.initializersWereStarted = true
	c.within(class.Initializer.Own, func() {
		for _, field := range class.Initialized() {
			field.Type = c.initialValue(field.Node.(*syntax.Variable), field.Type)
		}
	})
}

// Initialized lists the class's own fields that are declared with a value.
func (c *Class) Initialized() []*Symbol {
	return slices.DeleteFunc(slices.Clone(c.Fields), func(field *Symbol) bool {
		return field.Scope != c.Inner || field.Node.(*syntax.Variable).Value == nil
	})
}

// storedType is the type of a variable or a field that is mentioned at node.
func (c *checker) storedType(node syntax.Node, symbol *Symbol) *Type {
	if symbol.Type == nil {
		c.fieldValues(symbol.Scope.Class)
	}
	if symbol.Type == nil {
		return c.invalid(node, typeMismatch, "the type of '%s' is not known yet: declare it with a type in place of 'var'", symbol.Name)
	}
	return symbol.Type
}
