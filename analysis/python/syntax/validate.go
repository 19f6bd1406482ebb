package syntax

import (
	"cmp"
	"slices"
	"sort"

	"notional/analysis/source"
)

// Validate finds what CPython's compiler rejects in a module that parses, apart
// from the errors of its symbol table. The errors come in the order in which
// CPython generates code, after those about unknown __future__ features. In a
// recovered tree, the lines under a broken one are passed over.
func Validate(_ *source.File, module *Module) []*Error {
	return newValidator(module).module(module)
}

func newValidator(module *Module) *validator {
	v := &validator{generators: map[Stmt]bool{}, doubtful: module.doubtful}
	v.walk = v.visit
	return v
}

func (v *validator) module(module *Module) []*Error {
	v.futureImports(module.Body)
	v.statements(module.Body)
	return v.errors
}

type validator struct {
	walk      inspector
	errors    []*Error
	doubtful  []source.Span
	suspects  *suspects
	unit      unit
	futureEnd int32 // where the leading __future__ imports end
	postponed bool  // annotations are never compiled
	// generators says of the functions that have been asked about, by their first statement, whether they yield.
	generators map[Stmt]bool
}

// unit is the module, class or function being compiled.
type unit struct {
	function, async bool
	body            []Stmt // of a def
	blocks          int
	loop            bool
	// handlingGroup is set in an except* block, and leavesGroup where a break would leave one.
	handlingGroup, leavesGroup bool
	// comprehension is set inside one; awaits says that it has proved asynchronous.
	comprehension, awaits bool
}

const debugName = "__debug__"

func (v *validator) fail(at source.Span, advice, format string, args ...any) {
	i := sort.Search(len(v.doubtful), func(i int) bool { return v.doubtful[i].End > at.Start })
	if len(v.errors) < maxErrors && (i == len(v.doubtful) || at.Start < v.doubtful[i].Start) {
		err := syntaxError(at, format, args...)
		err.Advice = advice
		v.errors = append(v.errors, err)
	}
}

func (v *validator) binds(name string, at source.Span) {
	if name == debugName {
		v.fail(at, "", "cannot assign to __debug__")
	}
}

func (v *validator) futureImports(body []Stmt) {
	for i, stmt := range body {
		if doc, ok := stmt.(*ExprStmt); ok && i == 0 {
			if text, ok := doc.Value.(*Constant); ok && text.Kind == StrConstant {
				continue
			}
		}
		from, ok := stmt.(*ImportFrom)
		if !ok || !isFutureImport(from) {
			return
		}
		v.futureEnd = from.End
		for _, feature := range from.Names {
			switch name := feature.Name.Name; name {
			case "annotations":
				v.postponed = true
			case "nested_scopes", "generators", "division", "absolute_import", "with_statement",
				"print_function", "unicode_literals", "barry_as_FLUFL", "generator_stop":
			case "braces":
				v.fail(from.Span, "", "not a chance")
			default:
				v.fail(from.Span, "", "future feature %.100s is not defined", name)
			}
		}
	}
}

func isFutureImport(from *ImportFrom) bool {
	return from.Level == 0 && from.Module.Name == "__future__"
}

func (v *validator) exprs(list ...Expr) {
	for _, e := range list {
		v.expr(e)
	}
}

// expr checks an expression, which may be nil. It walks the commonest kinds itself, and leaves the others to visit.
func (v *validator) expr(e Expr) {
	switch n := e.(type) {
	case nil, *Constant:
	case *Name:
		if n.Context == Store {
			v.binds(n.ID, n.Span)
		} else if n.Context == Del && n.ID == debugName {
			v.fail(n.Span, "", "cannot delete __debug__")
		}
	case *Attribute:
		if n.Context == Store {
			v.binds(n.Attr.Name, n.Span)
		}
		v.expr(n.Value)
	case *Call:
		if len(n.Keywords) > 0 {
			v.keywordNames(n.Keywords)
		}
		v.expr(n.Func)
		v.elements(n.Args...)
		v.keywordValues(n.Keywords)
	case *BinOp:
		v.expr(n.Left)
		v.expr(n.Right)
	case *Subscript:
		v.expr(n.Value)
		v.expr(n.Index)
	case *Compare:
		v.expr(n.Left)
		v.exprs(n.Comparators...)
	default:
		v.walk.node(e)
	}
}

func (v *validator) keywordValues(keywords []*Keyword) {
	for _, keyword := range keywords {
		v.expr(keyword.Value)
	}
}

// visit checks a node, and says whether to go on into its parts in source order.
func (v *validator) visit(node Node) bool {
	switch n := node.(type) {
	case *Constant:
	case *Name, *Attribute, *Call:
		v.expr(n.(Expr))
	case *Tuple:
		v.sequence(n.Elements, n.Context, n.Span)
	case *List:
		v.sequence(n.Elements, n.Context, n.Span)
	case *Set:
		v.elements(n.Elements...)
	case *Starred:
		if n.Context == Store {
			v.fail(n.Span, "Put a comma after it to collect the values in a list.", "starred assignment target must be in a list or tuple")
		} else {
			v.fail(n.Span, "A star spreads values into a call, a list, a tuple or a set.", "can't use starred expression here")
		}
		return true
	case *Lambda:
		v.parameters(n.Params)
		outer := v.enter(unit{function: true})
		v.expr(n.Body)
		v.unit = outer
	case *Comprehension:
		v.comprehension(n)
	case *Yield, *YieldFrom, *Await:
		v.suspension(n)
		return true
	default:
		return true
	}
	return false
}

// enter starts a unit, and returns the one to go back to.
func (v *validator) enter(inner unit) (outer unit) {
	outer, v.unit = v.unit, inner
	return outer
}

// elements checks expressions that may have a star.
func (v *validator) elements(elements ...Expr) {
	for _, element := range elements {
		if starred, ok := element.(*Starred); ok {
			element = starred.Value
		}
		v.expr(element)
	}
}

func (v *validator) sequence(elements []Expr, context Context, at source.Span) {
	if context == Store {
		if star := slices.IndexFunc(elements, isStarred); star >= maxBeforeStar {
			v.fail(at, "", "too many expressions in star-unpacking assignment")
		} else if slices.ContainsFunc(elements[star+1:], isStarred) {
			v.fail(at, "Only one target can take the values that are left over.", "multiple starred expressions in assignment")
		}
	}
	v.elements(elements...)
}

func (v *validator) keywordNames(keywords []*Keyword) {
	if len(keywords) < 2 && (len(keywords) == 0 || keywords[0].Name.Name != debugName) {
		return
	}
	seen := make(map[string]bool, 8)
	for _, keyword := range keywords {
		name := keyword.Name.Name
		if v.binds(name, keyword.Span); seen[name] {
			v.fail(keyword.Span, "A call can give each parameter only one value.", "keyword argument repeated: %s", name)
		}
		seen[name] = name != ""
	}
}

func (v *validator) parameters(params []*Param) {
	for _, param := range params {
		v.binds(param.Name.Name, param.Span)
		v.expr(param.Default)
	}
}

func (v *validator) suspension(node Node) {
	const indent = "It belongs in the body of a def. Check this line's indentation."
	at, u := node.Range(), &v.unit
	switch node.(type) {
	case *Yield:
		if !u.function && !u.comprehension {
			v.fail(at, indent, "'yield' outside function")
		}
	case *YieldFrom:
		if !u.function && !u.comprehension {
			v.fail(at, indent, "'yield from' outside function")
		} else if u.async {
			v.fail(at, "Loop over the values, and yield each one.", "'yield from' inside async function")
		}
	default:
		switch {
		case u.comprehension:
			u.awaits = true
		case !u.function:
			v.fail(at, needsAsyncDef, "'await' outside function")
		case !u.async:
			v.fail(at, needsAsyncDef, "'await' outside async function")
		}
	}
}

const needsAsyncDef = "It works only in a function defined with async def."

func (v *validator) comprehension(c *Comprehension) {
	v.expr(c.Clauses[0].Iter)
	outer, before := v.unit, len(v.errors)
	v.unit.comprehension, v.unit.awaits = true, false
	for i, clause := range c.Clauses {
		if v.unit.awaits = v.unit.awaits || clause.Async; i > 0 {
			v.expr(clause.Iter)
		}
		v.expr(clause.Target)
		v.exprs(clause.Ifs...)
	}
	v.exprs(c.Element, c.Value)
	awaits := v.unit.awaits && c.Kind != GeneratorExp
	v.unit = outer
	if awaits && outer.comprehension {
		v.unit.awaits = true
	} else if awaits && !outer.async {
		v.fail(c.Span, needsAsyncDef, "asynchronous comprehension outside of an asynchronous function")
		slices.SortStableFunc(v.errors[before:], func(a, b *Error) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	}
}
