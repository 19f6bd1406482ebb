package lower

import (
	"slices"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
)

func unpacks(args []syntax.Expr, keywords []*syntax.Keyword) bool {
	return slices.ContainsFunc(args, isStarred) || slices.ContainsFunc(keywords, func(k *syntax.Keyword) bool { return k.Name.Name == "" })
}

func (b *builder) call(target vm.Operand, e *syntax.Call) vm.Operand {
	mark := b.Temporaries
	if unpacks(e.Args, e.Keywords) {
		return b.unpackingCall(mark, target, b.operand(e.Func, true), nil, e.Args, e.Keywords, nil)
	}
	values, names := slices.Clone(e.Args), []string(nil)
	for _, keyword := range e.Keywords {
		values, names = append(values, keyword.Value), append(names, keyword.Name.Name)
	}
	var args []vm.Operand
	attribute, isMethod := e.Func.(*syntax.Attribute)
	if isMethod {
		method := b.retrieve(mark, anywhere, b.expr(attribute.Value), attribute)
		b.Last().Receiver, b.Last().Expression = true, true
		b.Temporary() // for the receiver
		b.At(e)
		args = append([]vm.Operand{method}, b.operands(values...)...)
		b.atAttribute(e, attribute)
	} else {
		args = b.operands(append([]syntax.Expr{e.Func}, values...)...)
	}
	target = b.Compute(mark, vm.Call, target, args...)
	b.Last().Keywords, b.Last().Receiver = names, isMethod
	if target.Place == vm.Temporary {
		b.Last().Expression = true
		b.finalize()
	}
	return target
}

// unpackingCall gathers the arguments in a list and a dict. Before and after are further positional ones.
func (b *builder) unpackingCall(mark int32, target, callee vm.Operand, before []vm.Operand, args []syntax.Expr, keywords []*syntax.Keyword, after []vm.Operand) vm.Operand {
	var positional vm.Operand
	if len(before) == 0 && len(args) == 1 && isStarred(args[0]) {
		positional = b.operand(args[0].(*syntax.Starred).Value, len(keywords) > 0)
	} else {
		positional = b.Compute(b.Temporaries, vm.MakeList, anywhere, before...)
		b.addEach(positional, args, magic.Append, magic.Extend)
		for _, arg := range after {
			b.Update(nowhere, magic.Append, positional, arg)
		}
	}
	named := b.constant(py.None)
	if len(keywords) == 1 && keywords[0].Name.Name == "" {
		return b.Apply(mark, magic.CallWithMapping, target, callee, positional, b.expr(keywords[0].Value))
	} else if len(keywords) > 0 {
		named = b.Derive(magic.MakeDict)
	}
	for _, keyword := range keywords {
		mark := b.Temporaries
		more := b.expr(keyword.Value)
		if keyword.Name.Name != "" {
			more = b.Apply(mark, magic.MakeDict, anywhere, b.text(keyword.Name.Name), more)
		}
		b.Apply(mark, magic.AddKeywords, nowhere, named, more, callee)
	}
	return b.Apply(mark, magic.CallUnpacked, target, callee, positional, named)
}

func (b *builder) yield(mark int32, target, item vm.Operand) vm.Operand {
	if b.info.AsyncGenerator {
		item = b.Apply(mark, magic.AsyncItem, anywhere, item)
	}
	return b.Apply(mark, vm.YieldMagic, target, item)
}

// delegate is `yield from` or `await`: it passes items out, and what is sent or thrown in, until the inner iterator ends.
func (b *builder) delegate(mark int32, target, delegation vm.Operand) vm.Operand {
	item := b.Move(b.Temporary(), b.constant(py.None))
	send, pass := b.NewLabel(), b.NewLabel()
	b.Place(send)
	ended := b.Guarded(func() {
		b.Update(item, magic.Send, delegation, item)
		b.Place(pass)
		thrown := b.Guarded(func() { b.Update(item, vm.YieldMagic, item) })
		b.Jump(send)
		b.Catch(thrown, item)
		b.Update(item, magic.Throw, delegation, item)
		b.Jump(pass)
	})
	b.Catch(ended, item)
	target = b.Apply(mark, magic.Outcome, target, delegation, item)
	b.Last().Reraise = true
	return target
}
