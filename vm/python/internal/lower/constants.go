package lower

import (
	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

// constantStamp makes equal numeric literals one object, as CPython's compiler does.
const constantStamp = 1

func (b *builder) constant(value py.Value) vm.Operand {
	return b.Constant(value.Stamped(constantStamp))
}

func (b *builder) text(text string) vm.Operand { return b.constant(b.intern(text)) }
func (b *builder) integer(n int) vm.Operand    { return b.constant(vm.Int(n)) }

func (b *builder) texts(texts []string) vm.Operand {
	tuple := b.t.BlankTuple(len(texts))
	for i, text := range texts {
		tuple.Items[i] = b.intern(text)
	}
	return b.constant(vm.Ref(tuple))
}

func (l *lowering) intern(text string) py.Value {
	value, known := l.strings[text]
	if !known {
		value = py.NewStr(text)
		l.strings[text] = value
	}
	return value
}

// fold is the value of an expression that CPython's compiler would compute, or the zero Value.
// Programs can tell, by `is` and by the order of sets.
func (l *lowering) fold(e syntax.Expr) py.Value {
	switch e := e.(type) {
	case *syntax.Constant:
		return l.literal(e)
	case *syntax.Name:
		if e.ID == "__debug__" {
			return py.True
		}
	case *syntax.UnaryOp, *syntax.BinOp, *syntax.Tuple:
		value, known := l.folded[e]
		if !known {
			value = l.share(l.foldOperation(e))
			l.folded[e] = value
		}
		return value
	}
	return py.Value{}
}

func (l *lowering) literal(c *syntax.Constant) py.Value {
	switch c.Kind {
	case syntax.TrueConstant, syntax.FalseConstant:
		return vm.Bool(c.Kind == syntax.TrueConstant)
	case syntax.EllipsisConstant:
		return py.Ellipsis
	case syntax.IntConstant:
		if c.Big != nil {
			return l.share(py.NewBigInt(c.Big))
		}
		return vm.Int(c.Int).Stamped(constantStamp)
	case syntax.FloatConstant:
		return vm.Float(c.Float).Stamped(constantStamp)
	case syntax.ImaginaryConstant:
		return l.share(py.NewComplex(complex(0, c.Float)))
	case syntax.StrConstant:
		return l.intern(c.Text)
	case syntax.BytesConstant:
		return l.share(py.NewBytes(c.Text))
	}
	return py.None
}

// share makes constants that are written alike one object.
func (l *lowering) share(value py.Value) py.Value {
	if text, ok := py.AsString(value); ok {
		return l.intern(text)
	}
	if value.Object() == nil || l.Library {
		return value.Stamped(constantStamp)
	}
	written, err := l.t.Repr(value)
	if err != nil {
		return value
	}
	key := "\xff" + written // no str has that byte
	if _, known := l.strings[key]; !known {
		l.strings[key] = value
	}
	return l.strings[key]
}

func (l *lowering) foldOperation(e syntax.Expr) (value py.Value) {
	var err error
	switch e := e.(type) {
	case *syntax.Tuple:
		if items := l.foldAll(e.Elements); items != nil && e.Context == syntax.Load {
			value = l.t.NewTuple(items...)
		}
	case *syntax.UnaryOp:
		if operand := l.fold(e.Operand); operand.IsBound() {
			value, err = magic.Unary[e.Op].Apply(l.t.Machine, operand, py.Value{}, py.Value{})
		}
	case *syntax.BinOp:
		if left, right := l.fold(e.Left), l.fold(e.Right); left.IsBound() && right.IsBound() && staysSmall(e.Op, left, right) {
			value, err = l.t.Binary(py.Operator(e.Op), left, right)
		}
	}
	if err != nil {
		return py.Value{} // it fails when it runs, if it does
	}
	return value
}

// foldAll is nil unless every element is a constant.
func (l *lowering) foldAll(elements []syntax.Expr) []py.Value {
	items := []py.Value{}
	for _, element := range elements {
		if items = append(items, l.fold(element)); !items[len(items)-1].IsBound() {
			return nil
		}
	}
	return items
}

func staysSmall(op syntax.Operator, left, right py.Value) bool {
	const mostBits, longestText = 128, 4096
	if text, isText := py.AsString(left); isText {
		return op == syntax.Add && len(text) < longestText || op == syntax.Mult && right.IsInt() && right.Int() <= int64(longestText/max(1, len(text)))
	}
	if py.TypeOf(left).Len != nil || py.TypeOf(right).Len != nil {
		return false
	}
	base, wholeLeft := py.AsBigInt(left)
	amount, wholeRight := py.AsBigInt(right)
	switch {
	case !wholeLeft || !wholeRight:
		return true
	case op == syntax.Pow:
		return amount.BitLen() < 16 && int64(base.BitLen())*amount.Int64() <= mostBits
	case op == syntax.LShift:
		return amount.BitLen() < 16 && int64(base.BitLen())+amount.Int64() <= mostBits
	}
	return op != syntax.Mult || base.BitLen()+amount.BitLen() <= mostBits
}

// frozenSet is the constant for a set display of constants, or the zero Value.
func (l *lowering) frozenSet(elements []syntax.Expr) py.Value {
	items := l.foldAll(elements)
	if items == nil {
		return py.Value{}
	}
	// CPython builds it twice, the second time in the order of the first.
	first, _ := l.t.Call(container.FrozenSetType.Value(), l.t.NewTuple(items...))
	items, _ = l.t.Collect(first)
	second, _ := l.t.Call(container.FrozenSetType.Value(), l.t.NewTuple(items...))
	return second
}

// readOnly lowers what is only iterated over or searched, which lets a display of constants be a constant.
func (b *builder) readOnly(e syntax.Expr) vm.Operand {
	var value py.Value
	switch e := e.(type) {
	case *syntax.Set:
		value = b.frozenSet(e.Elements)
	case *syntax.List:
		if items := b.foldAll(e.Elements); items != nil {
			value = b.t.NewTuple(items...)
		}
	}
	if value.IsBound() {
		return b.constant(value)
	}
	return b.expr(e)
}
