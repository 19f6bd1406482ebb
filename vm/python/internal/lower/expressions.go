package lower

import (
	"slices"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

// expr gives an operand for an expression's value. A name is not read until a clause uses the operand.
func (b *builder) expr(e syntax.Expr) vm.Operand { return b.exprInto(anywhere, e) }

// exprInto evaluates into a target, which only its last clause writes.
func (b *builder) exprInto(target vm.Operand, e syntax.Expr) vm.Operand {
	outer, before := b.position, len(b.code.Clauses)
	b.at(e)
	result := b.evaluate(target, e)
	if len(b.code.Clauses) > before && b.last().Origin == syntax.Node(e) && b.last().Target == result {
		b.last().Expression = true
	}
	b.position = outer
	return result
}

func (b *builder) evaluate(target vm.Operand, e syntax.Expr) vm.Operand {
	if value := b.fold(e); value.IsBound() {
		return b.move(target, b.constant(value))
	}
	mark := b.temporaries
	switch e := e.(type) {
	case *syntax.Name:
		return b.move(target, b.name(e.ID, e.Span, syntax.Load))
	case *syntax.BinOp:
		return b.apply(mark, magic.Binary[e.Op], target, b.operands(e.Left, e.Right)...)
	case *syntax.UnaryOp:
		return b.apply(mark, magic.Unary[e.Op], target, b.expr(e.Operand))
	case *syntax.BoolOp:
		return b.shortCircuit(target, e)
	case *syntax.Compare:
		return b.comparison(target, e)
	case *syntax.IfExp:
		return b.conditional(target, e)
	case *syntax.NamedExpr:
		value := b.hold(b.expr(e.Value))
		b.move(b.name(e.Target.ID, e.Target.Span, syntax.Store), value)
		return b.move(target, value)
	case *syntax.Attribute:
		return b.retrieve(mark, target, b.expr(e.Value), e)
	case *syntax.Subscript:
		return b.apply(mark, magic.GetItem, target, b.operands(e.Value, e.Index)...)
	case *syntax.Slice:
		return b.apply(mark, magic.MakeSlice, target, b.operands(e.Lower, e.Upper, e.Step)...)
	case *syntax.Call:
		return b.call(target, e)
	case *syntax.List:
		return b.sequence(target, vm.MakeList, e.Elements)
	case *syntax.Tuple:
		return b.sequence(target, vm.MakeTuple, e.Elements)
	case *syntax.Set:
		return b.set(target, e)
	case *syntax.Dict:
		return b.dict(target, e)
	case *syntax.Comprehension:
		return b.comprehension(target, e)
	case *syntax.JoinedStr:
		if len(e.Values) == 1 {
			return b.evaluate(target, e.Values[0])
		}
		return b.apply(mark, magic.Join, target, b.operands(e.Values...)...)
	case *syntax.FormattedValue:
		return b.formatted(target, e)
	case *syntax.Lambda:
		return b.lambda(target, e)
	case *syntax.Yield:
		return b.yield(mark, target, b.operands(e.Value)[0])
	case *syntax.YieldFrom:
		return b.delegate(mark, target, b.apply(mark, magic.YieldFrom, anywhere, b.expr(e.Value)))
	case *syntax.Await:
		return b.delegate(mark, target, b.apply(mark, magic.Await, anywhere, b.expr(e.Value)))
	case *syntax.Starred: // an annotation of *args, or the default of a *Ts
		return b.apply(mark, magic.GetItem, target, b.derive(magic.Unpack, b.expr(e.Value), b.integer(1)), b.integer(0))
	}
	panic("lower: an expression that the parser refuses")
}

// operands evaluates from left to right; nil is None. A name is read at once if something after it could run code.
func (b *builder) operands(list ...syntax.Expr) []vm.Operand {
	lastEffect := -1
	for i, e := range list {
		if b.hasClauses(e) {
			lastEffect = i
		}
	}
	operands := make([]vm.Operand, len(list))
	for i, e := range list {
		operands[i] = b.operand(e, i < lastEffect)
	}
	return operands
}

func (b *builder) hasClauses(e syntax.Expr) bool {
	_, isName := e.(*syntax.Name)
	return e != nil && !isName && !b.fold(e).IsBound()
}

// operand is expr, with a name read at once if other code runs before its use.
func (b *builder) operand(e syntax.Expr, usedLater bool) vm.Operand {
	if e == nil {
		return b.constant(py.None)
	}
	if name, isName := e.(*syntax.Name); isName && usedLater && !b.isSteady(name) {
		return b.exprInto(b.temporary(), e)
	}
	return b.expr(e)
}

// atAttribute is at for an attribute or a call of one. Spread over lines, it is blamed from the attribute's name on.
func (b *builder) atAttribute(node syntax.Node, attribute *syntax.Attribute) {
	if b.at(node); b.line(attribute.Attr.Span) != b.line(b.span) {
		b.span.Start = attribute.Attr.Start
	}
}

func (b *builder) retrieve(mark int32, target, object vm.Operand, attribute *syntax.Attribute) vm.Operand {
	b.atAttribute(attribute, attribute)
	target = b.compute(mark, vm.Retrieve, target, object)
	b.last().Site = &vm.Site{Name: b.mangle(attribute.Attr.Name)}
	return target
}

func (b *builder) formatted(target vm.Operand, e *syntax.FormattedValue) vm.Operand {
	mark := b.temporaries
	var spec syntax.Expr
	if e.Spec != nil {
		spec = e.Spec
	}
	value := b.operand(e.Value, spec != nil)
	if e.Conversion != 0 {
		value = b.apply(mark, magic.Conversions[e.Conversion], anywhere, value)
	}
	if spec == nil {
		return b.apply(mark, magic.Format, target, value)
	}
	return b.apply(mark, magic.Format, target, value, b.expr(spec))
}

func isStarred(e syntax.Expr) bool {
	_, starred := e.(*syntax.Starred)
	return starred
}

func (b *builder) sequence(target vm.Operand, directive vm.Directive, elements []syntax.Expr) vm.Operand {
	mark := b.temporaries
	if !slices.ContainsFunc(elements, isStarred) {
		return b.compute(mark, directive, target, b.operands(elements...)...)
	}
	list := b.compute(mark, vm.MakeList, anywhere)
	b.addEach(list, elements, magic.Append, magic.Extend)
	if directive == vm.MakeTuple {
		return b.apply(mark, magic.ToTuple, target, list)
	}
	return b.move(target, list)
}

func (b *builder) addEach(collection vm.Operand, elements []syntax.Expr, add, addAll *vm.Magic) {
	for _, element := range elements {
		mark := b.temporaries
		if starred, ok := element.(*syntax.Starred); ok {
			b.apply(mark, addAll, nowhere, collection, b.expr(starred.Value))
		} else {
			b.apply(mark, add, nowhere, collection, b.expr(element))
		}
	}
}

func (b *builder) set(target vm.Operand, e *syntax.Set) vm.Operand {
	mark := b.temporaries
	constants := py.Value{}
	if len(e.Elements) > 2 {
		constants = b.frozenSet(e.Elements)
	}
	if !constants.IsBound() && !slices.ContainsFunc(e.Elements, isStarred) {
		return b.apply(mark, magic.MakeSet, target, b.operands(e.Elements...)...)
	}
	set := b.derive(magic.MakeSet)
	if constants.IsBound() {
		b.update(nowhere, magic.UpdateSet, set, b.constant(constants))
	} else {
		b.addEach(set, e.Elements, magic.AddToSet, magic.UpdateSet)
	}
	return b.move(target, set)
}

func (b *builder) dict(target vm.Operand, e *syntax.Dict) vm.Operand {
	mark := b.temporaries
	plain := slices.Index(append(slices.Clip(e.Keys), nil), nil)
	var pairs []syntax.Expr
	for i := range plain {
		pairs = append(pairs, e.Keys[i], e.Values[i])
	}
	if plain == len(e.Keys) {
		return b.apply(mark, magic.MakeDict, target, b.operands(pairs...)...)
	}
	dict := b.apply(mark, magic.MakeDict, anywhere, b.operands(pairs...)...)
	for i := plain; i < len(e.Keys); i++ {
		if mark := b.temporaries; e.Keys[i] == nil {
			b.apply(mark, magic.UpdateDict, nowhere, dict, b.expr(e.Values[i]))
		} else {
			b.apply(mark, magic.SetItem, nowhere, append([]vm.Operand{dict}, b.operands(e.Keys[i], e.Values[i])...)...)
		}
	}
	return b.move(target, dict)
}
