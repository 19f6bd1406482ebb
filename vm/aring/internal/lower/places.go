package lower

import (
	"notional/analysis/aring/check"
	"notional/analysis/aring/syntax"
	"notional/vm"
	"notional/vm/aring/internal/object"
)

// place is something that can be read, with its parts evaluated: a variable, or else a field, a tuple's part or an element of owner.
type place struct {
	variable     vm.Operand
	owner, index vm.Operand
	field        *check.Symbol
	reader       *vm.Magic
}

// placeOf evaluates the parts of a place. With hold, they keep their values whatever runs next.
func (b *builder) placeOf(node syntax.Node, hold bool) (p place) {
	switch n := syntax.Unwrap(node).(type) {
	case *syntax.Index:
		parts := b.operands(n.Object, n.Index)
		p = place{owner: parts[0], index: parts[1], reader: object.Element}
	case *syntax.Member:
		if p = (place{owner: b.expr(anywhere, n.Object), field: b.Symbols[n.Name]}); p.field == nil {
			index, _ := check.TuplePart(n.Name.Text)
			p.index, p.reader = b.number(int64(index+1), check.Int), object.Part
		}
	default:
		symbol := b.Symbols[syntax.LastName(n)]
		if symbol.Role == check.FieldRole {
			return place{owner: b.this(), field: symbol}
		}
		return place{variable: b.variable(symbol, n)}
	}
	if hold {
		if p.owner = b.Hold(p.owner); p.field == nil {
			p.index = b.Hold(p.index)
		}
	}
	return p
}

func (b *builder) load(mark int32, target vm.Operand, p place) vm.Operand {
	switch {
	case p.field != nil:
		return b.retrieve(mark, target, p.owner, p.field.Key)
	case p.reader != nil:
		return b.Apply(mark, p.reader, target, p.owner, p.index)
	}
	return b.Move(target, p.variable)
}

func (b *builder) retrieve(mark int32, target, owner vm.Operand, key string) vm.Operand {
	target = b.Compute(mark, vm.Retrieve, target, owner)
	b.Last().Site = &vm.Site{Name: key}
	return target
}

func (b *builder) setField(owner vm.Operand, field *check.Symbol, value vm.Operand) {
	b.Update(nowhere, object.SetField, owner, value)
	b.Last().Site = &vm.Site{Name: field.Key}
}

// store gives a place the value that compute puts in a target, and returns where that value can be read.
func (b *builder) store(p place, compute func(target vm.Operand) vm.Operand) vm.Operand {
	if p.variable != nowhere {
		compute(p.variable)
		return p.variable
	}
	value := compute(anywhere)
	if p.field != nil {
		b.setField(p.owner, p.field, value)
	} else {
		b.Update(nowhere, object.SetElement, p.owner, p.index, value)
	}
	return value
}

func (b *builder) assign(target vm.Operand, n *syntax.Assign) vm.Operand {
	hasEffects := !b.onlyReads(n.Value, 0)
	p := b.placeOf(n.Target, hasEffects)
	return b.deliver(target, b.store(p, func(into vm.Operand) vm.Operand {
		if n.Op == "" {
			return b.expr(into, n.Value)
		}
		mark, old := b.Temporaries, b.load(b.Temporaries, anywhere, p)
		if hasEffects {
			old = b.Hold(old)
		}
		return b.Apply(mark, b.binary(n.Op, n.Target, n.Value), into, old, b.expr(anywhere, n.Value))
	}))
}

func (b *builder) step(target vm.Operand, n *syntax.Step) vm.Operand {
	p, kind := b.placeOf(n.Target, false), b.Types[n].Kind
	old := b.load(b.Temporaries, anywhere, p)
	if n.Postfix && target != nowhere {
		old = b.Hold(old)
	}
	value := b.store(p, func(into vm.Operand) vm.Operand {
		return b.Apply(b.Temporaries, b.operator(n.Op[:1], kind), into, old, b.number(1, kind))
	})
	if n.Postfix {
		value = old
	}
	return b.deliver(target, value)
}
