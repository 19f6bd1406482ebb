package check

import (
	"slices"
	"strings"
	"unicode/utf8"

	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

// numbering gives each of some things a small number, from 1.
type numbering[T comparable] struct {
	numbers map[T]int64
	things  []T
}

func (n *numbering[T]) of(thing T) int64 {
	if n.numbers == nil {
		n.numbers = map[T]int64{}
	}
	if n.numbers[thing] == 0 {
		n.things = append(n.things, thing)
		n.numbers[thing] = int64(len(n.things))
	}
	return n.numbers[thing]
}

// at is the thing that a set stands for, if it is a single numbered value of the region that begins at first.
func (n *numbering[T]) at(s flow.Set, first int64) (thing T, found bool) {
	if value, single := s.Only(); single && value > first && value <= first+int64(len(n.things)) {
		return n.things[value-first-1], true
	}
	return thing, false
}

func (r *reasoner) textValue(text string) flow.Set {
	if text == "" {
		return flow.Point(emptyText)
	}
	return flow.Point(emptyText + r.texts.of(text))
}

func (r *reasoner) memberValue(node syntax.Node) flow.Set {
	return flow.Point(firstMember + r.members.of(node))
}

// evaluate is the values that an expression may have. It is never empty.
func (r *reasoner) evaluate(expression syntax.Expr, facts flow.Facts) flow.Set {
	if r.fuel--; r.fuel < 0 || expression == nil {
		return flow.Everything
	}
	values := r.compute(expression, facts)
	if _, isConstant := expression.(*syntax.Constant); !isConstant {
		known := facts.Of(r.subjectOf(expression))
		if values = values.Intersect(known); len(values) == 0 {
			return known
		}
	}
	return values
}

// compute is what the form of an expression says of its value.
func (r *reasoner) compute(expression syntax.Expr, facts flow.Facts) flow.Set {
	switch e := expression.(type) {
	case *syntax.Constant:
		return r.constantValue(e)
	case *syntax.Name:
		if v := r.variableAt(e.Start); v == nil || v.from == nil || v.writes > 1 {
			return r.lifelongValue(v)
		}
		return r.libraryValue(e)
	case *syntax.Attribute:
		return r.attributeValue(e)
	case *syntax.Lambda:
		return r.memberValue(e)
	case *syntax.JoinedStr:
		if slices.ContainsFunc(e.Values, func(part syntax.Expr) bool { text, _ := textOf(part); return text != "" }) {
			return texts.Intersect(truthy)
		}
		return texts
	case *syntax.Subscript:
		if item, _ := r.lookUp(e, facts); item != nil {
			return afterChanges(r.evaluate(item, flow.Facts{}), true, true)
		}
		if slice, ok := e.Index.(*syntax.Slice); ok && slice.Step == nil {
			return r.sliceValue(e.Value, slice, facts)
		}
	case *syntax.Tuple, *syntax.List, *syntax.Set:
		return r.displayValue(e, elementsOf(e))
	case *syntax.Dict:
		return r.displayValue(e, e.Keys)
	case *syntax.Comprehension:
		if e.Kind != syntax.GeneratorExp {
			return ofLength(collections, r.length(e, facts))
		}
	case *syntax.BinOp:
		return arithmetic(e.Op, r.evaluate(e.Left, facts), r.evaluate(e.Right, facts))
	case *syntax.UnaryOp:
		if e.Op == syntax.Not {
			return booleans
		}
		if operand := r.evaluate(e.Operand, facts); e.Op == syntax.USub && operand.Within(numbers) {
			return negated(operand)
		}
	case *syntax.Compare:
		return booleans
	case *syntax.BoolOp:
		values := r.evaluate(e.Values[len(e.Values)-1], facts)
		for _, operand := range e.Values[:len(e.Values)-1] {
			values = values.Union(r.evaluate(operand, facts).Intersect(withTruth(e.Op == syntax.Or)))
		}
		return values
	case *syntax.IfExp:
		return r.evaluate(e.Body, facts).Union(r.evaluate(e.OrElse, facts))
	case *syntax.Call:
		return r.callValue(e, facts)
	}
	return flow.Everything
}

func (r *reasoner) constantValue(e *syntax.Constant) flow.Set {
	switch e.Kind {
	case syntax.NoneConstant:
		return none
	case syntax.TrueConstant:
		return one
	case syntax.FalseConstant:
		return zero
	case syntax.IntConstant:
		if e.Big != nil {
			return flow.Point(endless)
		}
		return flow.Point(clamp(e.Int))
	case syntax.FloatConstant:
		return floatValue(e.Float)
	case syntax.StrConstant, syntax.BytesConstant:
		return r.textValue(e.Text)
	}
	return flow.Everything
}

func (r *reasoner) displayValue(display syntax.Expr, items []syntax.Expr) flow.Set {
	switch {
	case len(items) == 0:
		return flow.Point(emptyCollection)
	case hasStar(items) || slices.Contains(items, nil):
		return ofLength(collections, displayLength(items))
	}
	return flow.Point(emptyCollection + r.displays.of(display))
}

// itemsOf is what going through a display gives.
func itemsOf(display syntax.Expr) []syntax.Expr {
	if dict, ok := display.(*syntax.Dict); ok {
		return dict.Keys
	}
	return elementsOf(display)
}

// ofLength narrows strings or collections to those whose length is among lengths.
func ofLength(kind, lengths flow.Set) flow.Set {
	switch {
	case lengths.Within(zero):
		return kind.Intersect(falsy)
	case lengths.Within(positives):
		return kind.Intersect(truthy)
	}
	return kind
}

// lifelongValue is what holds of a variable wherever it has a value.
func (r *reasoner) lifelongValue(v *variable) flow.Set {
	bound := r.soleBinder(v)
	if bound == nil {
		return flow.Everything
	}
	if values, known := r.lifelong[v]; known {
		return values
	}
	values := flow.Everything
	r.lifelong[v] = values // in case it is defined by itself
	switch node := bound.(type) {
	case *syntax.Param:
		if node.Kind != syntax.VarPositional && node.Kind != syntax.VarKeyword {
			values = r.annotationValue(node.Annotation)
		}
		if _, isConstant := node.Default.(*syntax.Constant); isConstant {
			values = values.Union(r.evaluate(node.Default, flow.Facts{}))
		}
	case *syntax.FunctionDef:
		values = r.memberValue(node)
	case syntax.Expr:
		values = afterChanges(r.evaluate(node, flow.Facts{}), v.grown || r.isHandedOn(v, node), v.shrunk)
	}
	r.lifelong[v] = values
	return values
}

func (r *reasoner) isHandedOn(v *variable, value syntax.Expr) bool {
	_, isTuple := value.(*syntax.Tuple)
	return v.leaked && !isTuple
}

// afterChanges is what a container may have become. One that was only handed on is taken to keep its items.
func afterChanges(values flow.Set, grown, shrunk bool) flow.Set {
	switch {
	case !grown && !shrunk || !overlap(values, collections):
		return values
	case shrunk || overlap(values, flow.Point(emptyCollection)):
		return values.Union(collections)
	}
	return values.Union(collections.Intersect(truthy))
}

// attributeValue knows the members of an enumeration, attributes that are set only once, and some constants of the library.
func (r *reasoner) attributeValue(e *syntax.Attribute) flow.Set {
	class := r.classNamed(e.Value)
	if class != nil && isEnumeration(class) {
		if value := r.soleBinder(r.boundIn(r.ScopeOf(class), e.Attr.Name)); value != nil {
			return r.memberValue(value)
		}
	}
	if v := r.variableOf(e.Value); v != nil && class == nil {
		if method := r.methodWithSelf(v); method != nil {
			class = method.class
		} else {
			class = r.classOfInstance(e.Value)
		}
	}
	stored := r.storedAttributes.Get(e.Attr.Name)
	switch {
	case class == nil:
		return r.libraryValue(e)
	case !stored.exist():
		return afterChanges(r.lifelongValue(r.boundIn(r.ScopeOf(class), e.Attr.Name)), true, false)
	case !stored.later && r.boundIn(r.ScopeOf(class), e.Attr.Name) == nil:
		return afterChanges(r.evaluate(stored.initial, flow.Facts{}), true, false)
	}
	return flow.Everything
}

func (r *reasoner) libraryValue(e syntax.Expr) flow.Set {
	switch module, member := r.origin(e); {
	case module == "math" && member == "inf", module == "sys" && member == "maxsize":
		return infinity
	case module == "string":
		return texts.Intersect(truthy)
	}
	return flow.Everything
}

func isEnumeration(class *syntax.ClassDef) bool {
	return len(class.Bases) > 0 && strings.HasSuffix(lastName(class.Bases[len(class.Bases)-1]), "Enum")
}

// enumerationValue is all the members of a class, or nothing if it is not an enumeration.
func (r *reasoner) enumerationValue(class *syntax.ClassDef) (members flow.Set) {
	if class == nil || !isEnumeration(class) || len(class.Body) > 2*mostEnumerated {
		return nil
	}
	for _, statement := range class.Body {
		if assignment, ok := statement.(*syntax.Assign); ok {
			members = members.Union(r.memberValue(assignment.Value))
		}
	}
	return members
}

// classValue is the instances of the class that an expression names.
func (r *reasoner) classValue(e syntax.Expr) flow.Set {
	switch r.builtin(e) {
	case "int":
		return integers
	case "bool":
		return booleans
	case "float":
		return numbers
	case "str":
		return texts
	case "object":
		return flow.Everything
	}
	if members := r.enumerationValue(r.classNamed(e)); members != nil {
		return members
	}
	number := r.classes.of(strings.ToLower(lastName(e))) // List and list are the same
	return flow.Point(firstInstance + number).Union(flow.Point(firstFalsyObject + number))
}

// annotationValue trusts an annotation where it lists alternatives, so that tests which cover them all are seen to.
func (r *reasoner) annotationValue(annotation syntax.Expr) flow.Set {
	if r.fuel--; r.fuel < 0 {
		return flow.Everything
	}
	switch e := annotation.(type) {
	case *syntax.Constant:
		if e.Kind == syntax.NoneConstant {
			return none
		}
	case *syntax.BinOp:
		return r.alternatives([]syntax.Expr{e.Left, e.Right})
	case *syntax.Subscript:
		parts := elementsOf(e.Index)
		if parts == nil {
			parts = []syntax.Expr{e.Index}
		}
		switch lastName(e.Value) {
		case "Literal":
			var values flow.Set
			for _, part := range parts {
				values = values.Union(r.evaluate(part, flow.Facts{}))
			}
			return values
		case "Union":
			return r.alternatives(parts)
		case "Optional":
			return r.alternatives(parts).Union(none)
		}
	case *syntax.Name:
		if alias, ok := r.soleBinder(r.variableOf(e)).(syntax.Expr); ok {
			return r.annotationValue(alias)
		}
		if values := r.classValue(e); !overlap(values, instances) {
			return values
		}
	}
	return flow.Everything
}

func (r *reasoner) alternatives(annotations []syntax.Expr) (values flow.Set) {
	for _, annotation := range annotations {
		part := r.annotationValue(annotation)
		if generic, ok := annotation.(*syntax.Subscript); ok && flow.Everything.Within(part) {
			annotation = generic.Value
		}
		if flow.Everything.Within(part) && (r.builtin(annotation) != "" || r.classNamed(annotation) != nil) {
			part = r.classValue(annotation)
		}
		values = values.Union(part)
	}
	return values
}

// span is the integers from first to last, less the given number at the top. A nil first is 0.
func (r *reasoner) span(first, last syntax.Expr, less int64, facts flow.Facts) flow.Set {
	low, high := zero, r.integerValue(last, facts)
	if first != nil {
		low = r.integerValue(first, facts)
	}
	top := high[len(high)-1].High
	return flow.Between(low[0].Low, max(low[0].Low, unlessEndless(top-less, endless, top, 0)))
}

// integerValue evaluates an expression that has to be an int.
func (r *reasoner) integerValue(e syntax.Expr, facts flow.Facts) flow.Set {
	if values := r.evaluate(e, facts).Intersect(integers); len(values) > 0 {
		return values
	}
	return integers
}

// lengthOfValue is the lengths that strings or collections with these values have.
func (r *reasoner) lengthOfValue(values flow.Set) flow.Set {
	if text, found := r.texts.at(values, emptyText); found {
		return flow.Point(int64(utf8.RuneCountInString(text)))
	}
	if display, found := r.displays.at(values, emptyCollection); found {
		if _, isSet := display.(*syntax.Set); isSet {
			return flow.Between(1, int64(len(itemsOf(display))))
		}
		return flow.Point(int64(len(itemsOf(display))))
	}
	switch {
	case values.Within(falsy):
		return zero
	case values.Within(truthy):
		return positives
	}
	return naturals
}
