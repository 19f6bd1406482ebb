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
		held := b.Hold(b.expr(value))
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
		held[i] = b.Hold(b.expr(value))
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
	mark := b.Temporaries
	b.At(target)
	switch target := target.(type) {
	case *syntax.Name:
		b.bind(syntax.Ident{At: target.At, Name: target.ID}, value)
	case *syntax.Attribute:
		b.storeAttribute(b.expr(target.Value), target, value)
	case *syntax.Subscript:
		b.Update(nowhere, magic.SetItem, append(b.subscriptOperands(target), value)...)
	case *syntax.Starred:
		b.assign(target.Value, value)
	default:
		places, _ := elementsOf(target)
		items := b.unpack(value, len(places), slices.IndexFunc(places, isStarred))
		if b.areVariables(places) {
			b.Last().Magic = magic.UnpackToVariables
		}
		for i, place := range places {
			b.At(place)
			if name, isName := place.(*syntax.Name); isName {
				b.Update(b.name(name.ID, name.Span, syntax.Store), magic.GetItem, items, b.integer(i))
				b.assignedTo(name.ID)
			} else {
				b.assign(place, b.Derive(magic.GetItem, items, b.integer(i)))
			}
		}
	}
	b.Temporaries = mark
}

// unpack gives a tuple of count items, of which the one at star, unless that is -1, is a list of the surplus.
func (b *builder) unpack(value vm.Operand, count, star int) vm.Operand {
	if star < 0 {
		return b.Derive(magic.Unpack, value, b.integer(count))
	}
	return b.Derive(magic.UnpackStar, value, b.integer(star), b.integer(count-star-1))
}

func (b *builder) storeAttribute(object vm.Operand, attribute *syntax.Attribute, value vm.Operand) {
	b.atAttribute(attribute, attribute)
	b.setAttribute(object, b.mangle(attribute.Attr.Name), value)
}

func (b *builder) setAttribute(object vm.Operand, name string, value vm.Operand) {
	b.Update(nowhere, magic.SetAttr, object, value)
	b.Last().Site = &vm.Site{Name: name}
}

func (b *builder) augmentedAssignment(s *syntax.AugAssign) {
	operator := magic.InPlace[s.Op]
	switch target := s.Target.(type) {
	case *syntax.Name:
		current := b.operand(target, b.hasClauses(s.Value))
		b.Update(b.name(target.ID, target.Span, syntax.Store), operator, current, b.expr(s.Value))
		b.Last().Expression = true
	case *syntax.Attribute:
		object := b.operand(target.Value, true)
		current := b.retrieve(b.Temporaries, anywhere, object, target)
		b.At(s)
		b.Update(current, operator, current, b.expr(s.Value))
		b.storeAttribute(object, target, current)
	case *syntax.Subscript:
		object, index := b.operand(target.Value, true), b.operand(target.Index, true)
		b.At(target)
		current := b.Derive(magic.GetItem, object, index)
		b.At(s)
		b.Update(current, operator, current, b.expr(s.Value))
		b.At(target)
		b.Update(nowhere, magic.SetItem, object, index, current)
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
	if b.Own.Lexical.Kind == analysis.FunctionScope {
		return
	}
	b.At(s)
	if annotation := b.Hold(b.annotation(s.Annotation)); s.Simple {
		annotations := b.name("__annotations__", s.Span, syntax.Load)
		b.Update(nowhere, magic.SetItem, annotations, b.text(b.mangle(s.Target.(*syntax.Name).ID)), annotation)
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
		mark := b.Temporaries
		b.At(target)
		switch target := target.(type) {
		case *syntax.Name:
			b.Update(b.name(target.ID, target.Span, syntax.Del), magic.Delete)
		case *syntax.Attribute:
			b.Apply(mark, magic.DelAttr, nowhere, b.expr(target.Value))
			b.Last().Site = &vm.Site{Name: b.mangle(target.Attr.Name)}
		case *syntax.Subscript:
			b.Apply(mark, magic.DelItem, nowhere, b.operands(target.Value, target.Index)...)
		default:
			elements, _ := elementsOf(target)
			b.deleteAll(elements)
		}
	}
}
