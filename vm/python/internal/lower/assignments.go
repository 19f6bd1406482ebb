package lower

import (
	"slices"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/magic"
)

func elementsOf(e syntax.Expr) ([]syntax.Expr, bool) {
	switch e := e.(type) {
	case *syntax.Tuple:
		return e.Elements, true
	case *syntax.List:
		return e.Elements, true
	}
	return nil, false
}

func (b *builder) assignment(targets []syntax.Expr, value syntax.Expr) {
	if len(targets) > 1 {
		held := b.hold(b.expr(value))
		for _, target := range targets {
			b.assign(target, held)
		}
		return
	}
	switch target := targets[0].(type) {
	case *syntax.Name:
		b.exprInto(b.name(target.ID, target.Span, syntax.Store), value)
		b.assignedTo(target.ID)
		return
	case *syntax.Attribute:
		b.assign(target, b.operand(value, !b.isQuiet(target.Value)))
		return
	case *syntax.Subscript:
		b.assign(target, b.operand(value, !b.isQuiet(target.Value) || !b.isQuiet(target.Index)))
		return
	}
	places, _ := elementsOf(targets[0])
	values, isDisplay := elementsOf(value)
	if !isDisplay || len(places) != len(values) || slices.ContainsFunc(places, isStarred) || slices.ContainsFunc(values, isStarred) {
		b.assign(targets[0], b.expr(value))
		return
	}
	held := make([]vm.Operand, len(values)) // a, b = b, a needs no tuple
	for i, value := range values {
		held[i] = b.hold(b.expr(value))
	}
	for i, place := range places {
		b.assign(place, held[i])
	}
}

// isQuiet reports whether evaluating an expression can neither fail nor run code.
func (b *builder) isQuiet(e syntax.Expr) bool {
	name, isName := e.(*syntax.Name)
	return isName && b.isSteady(name) || b.fold(e).IsBound()
}

// assign stores a value that is already evaluated.
func (b *builder) assign(target syntax.Expr, value vm.Operand) {
	mark := b.temporaries
	b.at(target)
	switch target := target.(type) {
	case *syntax.Name:
		b.bind(syntax.Ident{At: target.At, Name: target.ID}, value)
	case *syntax.Attribute:
		b.storeAttribute(b.expr(target.Value), target, value)
	case *syntax.Subscript:
		b.update(nowhere, magic.SetItem, append(b.operands(target.Value, target.Index), value)...)
	case *syntax.Starred:
		b.assign(target.Value, value)
	default:
		places, _ := elementsOf(target)
		items := b.unpack(value, len(places), slices.IndexFunc(places, isStarred))
		for i, place := range places {
			b.at(place)
			if name, isName := place.(*syntax.Name); isName {
				b.update(b.name(name.ID, name.Span, syntax.Store), magic.GetItem, items, b.integer(i))
				b.assignedTo(name.ID)
			} else {
				b.assign(place, b.derive(magic.GetItem, items, b.integer(i)))
			}
		}
	}
	b.temporaries = mark
}

// unpack gives a tuple of count items, of which the one at star, unless that is -1, is a list of the surplus.
func (b *builder) unpack(value vm.Operand, count, star int) vm.Operand {
	if star < 0 {
		return b.derive(magic.Unpack, value, b.integer(count))
	}
	return b.derive(magic.UnpackStar, value, b.integer(star), b.integer(count-star-1))
}

func (b *builder) storeAttribute(object vm.Operand, attribute *syntax.Attribute, value vm.Operand) {
	b.atAttribute(attribute, attribute)
	b.setAttribute(object, b.mangle(attribute.Attr.Name), value)
}

func (b *builder) setAttribute(object vm.Operand, name string, value vm.Operand) {
	b.update(nowhere, magic.SetAttr, object, value)
	b.last().Site = &vm.Site{Name: name}
}

func (b *builder) augmentedAssignment(s *syntax.AugAssign) {
	operator := magic.InPlace[s.Op]
	switch target := s.Target.(type) {
	case *syntax.Name:
		current := b.operand(target, b.hasClauses(s.Value))
		b.update(b.name(target.ID, target.Span, syntax.Store), operator, current, b.expr(s.Value))
		b.last().Expression = true
	case *syntax.Attribute:
		object := b.operand(target.Value, true)
		current := b.retrieve(b.temporaries, anywhere, object, target)
		b.at(s)
		b.update(current, operator, current, b.expr(s.Value))
		b.storeAttribute(object, target, current)
	case *syntax.Subscript:
		object, index := b.operand(target.Value, true), b.operand(target.Index, true)
		b.at(target)
		current := b.derive(magic.GetItem, object, index)
		b.at(s)
		b.update(current, operator, current, b.expr(s.Value))
		b.at(target)
		b.update(nowhere, magic.SetItem, object, index, current)
	}
}

func (b *builder) annotatedAssignment(s *syntax.AnnAssign) {
	if s.Value != nil {
		b.assignment([]syntax.Expr{s.Target}, s.Value)
	} else if attribute, ok := s.Target.(*syntax.Attribute); ok {
		b.exprInto(nowhere, attribute.Value)
	} else if subscript, ok := s.Target.(*syntax.Subscript); ok {
		b.exprInto(nowhere, subscript.Value)
		b.exprInto(nowhere, subscript.Index)
	}
	if b.own.lexical.Kind == analysis.FunctionScope {
		return
	}
	b.at(s)
	if annotation := b.hold(b.annotation(s.Annotation)); s.Simple {
		annotations := b.name("__annotations__", s.Span, syntax.Load)
		b.update(nowhere, magic.SetItem, annotations, b.text(b.mangle(s.Target.(*syntax.Name).ID)), annotation)
	}
}

func (b *builder) annotation(e syntax.Expr) vm.Operand {
	if b.Resolution.FutureAnnotations {
		return b.text(syntax.Unparse(e))
	}
	return b.expr(e)
}

func (b *builder) deleteAll(targets []syntax.Expr) {
	for _, target := range targets {
		mark := b.temporaries
		b.at(target)
		switch target := target.(type) {
		case *syntax.Name:
			b.update(b.name(target.ID, target.Span, syntax.Del), magic.Delete)
		case *syntax.Attribute:
			b.apply(mark, magic.DelAttr, nowhere, b.expr(target.Value))
			b.last().Site = &vm.Site{Name: b.mangle(target.Attr.Name)}
		case *syntax.Subscript:
			b.apply(mark, magic.DelItem, nowhere, b.operands(target.Value, target.Index)...)
		default:
			elements, _ := elementsOf(target)
			b.deleteAll(elements)
		}
	}
}
