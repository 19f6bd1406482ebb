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
	outer, before := b.Position, len(b.Code.Clauses)
	b.At(e)
	result := b.evaluate(target, e)
	if len(b.Code.Clauses) > before && b.Last().Origin == syntax.Node(e) && b.Last().Target == result {
		b.Last().Expression = true
	}
	b.Position = outer
	return result
}

func (b *builder) evaluate(target vm.Operand, e syntax.Expr) vm.Operand {
	if value := b.fold(e); value.IsBound() {
		return b.Move(target, b.constant(value))
	}
	mark := b.Temporaries
	switch e := e.(type) {
	case *syntax.Name:
		return b.Move(target, b.name(e.ID, e.Span, syntax.Load))
	case *syntax.BinOp:
		return b.Apply(mark, magic.Binary[e.Op], target, b.operands(e.Left, e.Right)...)
	case *syntax.UnaryOp:
		return b.Apply(mark, magic.Unary[e.Op], target, b.expr(e.Operand))
	case *syntax.BoolOp:
		return b.shortCircuit(target, e)
	case *syntax.Compare:
		return b.comparison(target, e)
	case *syntax.IfExp:
		return b.conditional(target, e)
	case *syntax.NamedExpr:
		value := b.Hold(b.expr(e.Value))
		b.Move(b.name(e.Target.ID, e.Target.Span, syntax.Store), value)
		return b.Move(target, value)
	case *syntax.Attribute:
		return b.retrieve(mark, target, b.expr(e.Value), e)
	case *syntax.Subscript:
		if slice, ok := e.Index.(*syntax.Slice); ok && slice.Step == nil {
			return b.Apply(mark, magic.GetSlice, target, b.operands(e.Value, slice.Lower, slice.Upper)...)
		}
		return b.Apply(mark, magic.GetItem, target, b.subscriptOperands(e)...)
	case *syntax.Slice:
		return b.Apply(mark, magic.MakeSlice, target, b.operands(e.Lower, e.Upper, e.Step)...)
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
		return b.Apply(mark, magic.Join, target, b.operands(e.Values...)...)
	case *syntax.FormattedValue:
		return b.formatted(target, e)
	case *syntax.Lambda:
		return b.lambda(target, e)
	case *syntax.Yield:
		return b.yield(mark, target, b.operands(e.Value)[0])
	case *syntax.YieldFrom:
		return b.delegate(mark, target, b.Apply(mark, magic.YieldFrom, anywhere, b.expr(e.Value)))
	case *syntax.Await:
		return b.delegate(mark, target, b.Apply(mark, magic.Await, anywhere, b.expr(e.Value)))
	case *syntax.Starred: // an annotation of *args, or the default of a *Ts
		return b.Apply(mark, magic.GetItem, target, b.Derive(magic.Unpack, b.expr(e.Value), b.integer(1)), b.integer(0))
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

// subscriptOperands are the object and the key, for the very next clause.
func (b *builder) subscriptOperands(e *syntax.Subscript) []vm.Operand {
	operands := b.operands(e.Value, e.Index)
	if _, isSlice := e.Index.(*syntax.Slice); isSlice && b.Last().Magic == magic.MakeSlice {
		b.Last().Magic = magic.SubscriptSlice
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
		return b.exprInto(b.Temporary(), e)
	}
	return b.expr(e)
}

// atAttribute is at for an attribute or a call of one. Spread over lines, it is blamed from the attribute's name on.
func (b *builder) atAttribute(node syntax.Node, attribute *syntax.Attribute) {
	if b.At(node); b.Line(attribute.Attr.Span) != b.Line(b.Span) {
		b.Span.Start = attribute.Attr.Start
	}
}

func (b *builder) retrieve(mark int32, target, object vm.Operand, attribute *syntax.Attribute) vm.Operand {
	b.atAttribute(attribute, attribute)
	target = b.Compute(mark, vm.Retrieve, target, object)
	b.Last().Site = &vm.Site{Name: b.mangle(attribute.Attr.Name)}
	return target
}

func (b *builder) formatted(target vm.Operand, e *syntax.FormattedValue) vm.Operand {
	mark := b.Temporaries
	var spec syntax.Expr
	if e.Spec != nil {
		spec = e.Spec
	}
	value := b.operand(e.Value, spec != nil)
	if e.Conversion != 0 {
		value = b.Apply(mark, magic.Conversions[e.Conversion], anywhere, value)
	}
	if spec == nil {
		return b.Apply(mark, magic.Format, target, value)
	}
	return b.Apply(mark, magic.Format, target, value, b.expr(spec))
}

func isStarred(e syntax.Expr) bool {
	_, starred := e.(*syntax.Starred)
	return starred
}

func (b *builder) sequence(target vm.Operand, directive vm.Directive, elements []syntax.Expr) vm.Operand {
	mark := b.Temporaries
	if !slices.ContainsFunc(elements, isStarred) {
		return b.Compute(mark, directive, target, b.operands(elements...)...)
	}
	list := b.Compute(mark, vm.MakeList, anywhere)
	b.addEach(list, elements, magic.Append, magic.Extend)
	if directive == vm.MakeTuple {
		return b.Apply(mark, magic.ToTuple, target, list)
	}
	return b.Move(target, list)
}

func (b *builder) addEach(collection vm.Operand, elements []syntax.Expr, add, addAll *vm.Magic) {
	for _, element := range elements {
		mark := b.Temporaries
		if starred, ok := element.(*syntax.Starred); ok {
			b.Apply(mark, addAll, nowhere, collection, b.expr(starred.Value))
		} else {
			b.Apply(mark, add, nowhere, collection, b.expr(element))
		}
	}
}

func (b *builder) set(target vm.Operand, e *syntax.Set) vm.Operand {
	mark := b.Temporaries
	constants := py.Value{}
	if len(e.Elements) > 2 {
		constants = b.frozenSet(e.Elements)
	}
	if !constants.IsBound() && !slices.ContainsFunc(e.Elements, isStarred) {
		return b.Apply(mark, magic.MakeSet, target, b.operands(e.Elements...)...)
	}
	set := b.Derive(magic.MakeSet)
	if constants.IsBound() {
		b.Update(nowhere, magic.UpdateSet, set, b.constant(constants))
	} else {
		b.addEach(set, e.Elements, magic.AddToSet, magic.UpdateSet)
	}
	return b.Move(target, set)
}

func (b *builder) dict(target vm.Operand, e *syntax.Dict) vm.Operand {
	mark := b.Temporaries
	plain := slices.Index(append(slices.Clip(e.Keys), nil), nil)
	var pairs []syntax.Expr
	for i := range plain {
		pairs = append(pairs, e.Keys[i], e.Values[i])
	}
	if plain == len(e.Keys) {
		return b.Apply(mark, magic.MakeDict, target, b.operands(pairs...)...)
	}
	dict := b.Apply(mark, magic.MakeDict, anywhere, b.operands(pairs...)...)
	for i := plain; i < len(e.Keys); i++ {
		if mark := b.Temporaries; e.Keys[i] == nil {
			b.Apply(mark, magic.UpdateDict, nowhere, dict, b.expr(e.Values[i]))
		} else {
			b.Apply(mark, magic.SetItem, nowhere, append([]vm.Operand{dict}, b.operands(e.Keys[i], e.Values[i])...)...)
		}
	}
	return b.Move(target, dict)
}
