package lower

import (
	"notional/analysis/matlab/syntax"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
)

// use is what a place in the code takes: how many results of a call, and whether a comma-separated list.
type use struct {
	wanted int
	list   bool
}

var (
	one     = use{wanted: 1}
	several = use{wanted: 1, list: true}
)

func (b *builder) value(e syntax.Expr) vm.Operand { return b.evaluate(emit.Anywhere, e, one) }

func (b *builder) operator(symbol string) *vm.Magic {
	if b.operators[symbol] == nil {
		b.operators[symbol] = interp.Binary(symbol)
	}
	return b.operators[symbol]
}

func (b *builder) isVariable(name *syntax.Name) bool {
	_, is := b.variables[name.ID]
	return is
}

func (b *builder) function(name *syntax.Name) vm.Value {
	if own := b.functions[name.ID]; own != nil {
		return vm.Ref(own)
	}
	return vm.Ref(&interp.Function{Name: name.ID, IsBuiltin: b.Library})
}

func (b *builder) handle(name *syntax.Name) vm.Operand { return b.Constant(b.function(name)) }

func constant(e syntax.Expr) vm.Value {
	switch e := e.(type) {
	case *syntax.Number:
		if e.Imaginary {
			return (&array.Array{Dims: []int{1, 1}, Re: []float64{0}, Im: []float64{e.Value}}).Value()
		}
		return vm.Float(e.Value)
	case *syntax.String:
		text := array.Text(e.Value)
		if e.DoubleQuoted {
			array.Of(text).Form = array.DoubleQuoted
		}
		return text
	case *syntax.Colon:
		return array.Text(":")
	case *syntax.Unary:
		if number, ok := e.X.(*syntax.Number); ok && e.Op == "-" {
			return array.Unary("-", constant(number))
		}
	}
	return vm.Value{}
}

// evaluate writes the clauses of an expression, and returns where its value is.
func (b *builder) evaluate(target vm.Operand, expression syntax.Expr, u use) vm.Operand {
	if known := constant(expression); known.IsBound() {
		return b.Move(target, b.Constant(known))
	}
	mark := b.Temporaries
	apply := func(magic *vm.Magic, args ...vm.Operand) vm.Operand {
		b.At(expression)
		result := b.Apply(mark, magic, target, args...)
		b.Last().Expression = true
		return result
	}
	switch e := expression.(type) {
	case *syntax.Name:
		if b.isVariable(e) {
			return b.Move(target, b.variable(e))
		}
		return b.call(target, e, b.handle(e), u, nil)
	case *syntax.Paren:
		return b.evaluate(target, e.X, u)
	case *syntax.Assign:
		b.assignment(e)
		b.Temporaries = mark
		return b.Apply(mark, interp.Copy(), target, b.variable(syntax.Base(e.Targets[0])))
	case *syntax.Handle:
		return b.Move(target, b.handle(e.Name))
	case *syntax.Lambda:
		return b.lambda(target, e)
	case *syntax.End:
		if b.subscripted == nil {
			return apply(interp.Fail("'end': nonconformant arguments"))
		}
		return apply(b.end, b.subscripted())
	case *syntax.Unary:
		return apply(interp.Unary(e.Op), b.value(e.X))
	case *syntax.Binary:
		if e.Op == "&&" || e.Op == "||" {
			return b.shortCircuit(target, e)
		}
		return apply(b.operator(e.Op), b.operands(one, e.X, e.Y)...)
	case *syntax.Sequence:
		bounds := b.bounds(e)
		return apply(interp.Range(len(bounds)), bounds...)
	case *syntax.Matrix:
		var items []syntax.Expr
		var lengths []int
		for _, row := range e.Rows {
			items, lengths = append(items, row...), append(lengths, len(row))
		}
		return apply(interp.Literal(lengths, e.IsCell), b.operands(several, items...)...)
	case *syntax.Index:
		if e.Kind == '(' {
			return b.parentheses(target, e, u)
		}
		base, site := b.value(e.X), newSite(e, u)
		if e.Field != "" {
			return apply(interp.Field(site, e.Field), base)
		} else if e.Kind == '.' {
			return apply(interp.Field(site, ""), base, b.value(e.Args[0]))
		}
		return apply(interp.Contents(site), append([]vm.Operand{base}, b.subscripts(e.Args, func() vm.Operand { return base })...)...)
	}
	return apply(interp.Fail("invalid expression"))
}

// operands evaluates from left to right. A global is read at once, as a later call may change it.
func (b *builder) operands(u use, expressions ...syntax.Expr) []vm.Operand {
	operands := make([]vm.Operand, len(expressions))
	for i, e := range expressions {
		operands[i] = b.evaluate(emit.Anywhere, e, u)
		if name := syntax.Base(unparenthesised(e)); name != nil && b.t.IsShared(b.variables[name.ID]) {
			operands[i] = b.Derive(interp.Copy(), operands[i])
		}
	}
	return operands
}

func (b *builder) bounds(e *syntax.Sequence) []vm.Operand {
	if e.Step == nil {
		return b.operands(one, e.Start, e.Stop)
	}
	return b.operands(one, e.Start, e.Step, e.Stop)
}

// subscripts evaluates arguments in which end measures what subscripted gives.
func (b *builder) subscripts(args []syntax.Expr, subscripted func() vm.Operand) (operands []vm.Operand) {
	outer, end := b.subscripted, b.end
	for i, arg := range args {
		b.subscripted, b.end = subscripted, interp.End(i, len(args))
		operands = append(operands, b.operands(several, arg)...)
	}
	b.subscripted, b.end = outer, end
	return operands
}

func newSite(e syntax.Expr, u use) *interp.Site {
	site := &interp.Site{Node: e, Wanted: u.wanted, List: u.list}
	if name := syntax.Base(e); name != nil {
		site.Name = name.ID
	}
	return site
}

// parentheses is f(…) or x(…), which only the run can always tell apart.
func (b *builder) parentheses(target vm.Operand, e *syntax.Index, u use) vm.Operand {
	mark := b.Temporaries
	name, isName := e.X.(*syntax.Name)
	var callee vm.Operand
	switch {
	case !isName:
		callee = b.value(e.X)
	case b.isVariable(name):
		callee = b.orElse(b.variable(name), b.function(name))
	default:
		callee = b.handle(name)
	}
	var args []vm.Operand
	if isName && b.IsFunction(name) && (b.subscripted != nil || !b.isVariable(name)) {
		args = b.operands(several, e.Args...)
	} else {
		args = b.subscripts(e.Args, func() vm.Operand { return callee })
	}
	b.Temporaries = mark
	return b.call(target, e, callee, u, args)
}

func (b *builder) call(target vm.Operand, e syntax.Expr, callee vm.Operand, u use, args []vm.Operand) vm.Operand {
	b.At(e)
	result := b.Compute(b.Temporaries, vm.Call, target, append([]vm.Operand{callee}, args...)...)
	b.Last().Origin, b.Last().Expression = newSite(e, u), u.wanted != 0
	return result
}

func (b *builder) shortCircuit(target vm.Operand, e *syntax.Binary) vm.Operand {
	result, otherwise, end := b.SettleTarget(target), b.NewLabel(), b.NewLabel()
	b.branchUnless(e, otherwise)
	b.At(e)
	b.Emit(vm.Copy, result, b.Constant(vm.True)).Expression = true
	b.Jump(end)
	b.Place(otherwise)
	b.Emit(vm.Copy, result, b.Constant(vm.False)).Expression = true
	b.Place(end)
	return result
}

// branchUnless goes to a label if a condition is false.
func (b *builder) branchUnless(condition syntax.Expr, otherwise emit.Label) {
	mark, holds := b.Temporaries, b.NewLabel()
	test := func(value vm.Operand) { b.JumpUnless(b.Apply(mark, interp.Truth(), emit.Anywhere, value), otherwise) }
	switch e, isBinary := unparenthesised(condition).(*syntax.Binary); {
	case isBinary && e.Op == "&&":
		b.branchUnless(e.X, otherwise)
		b.branchUnless(e.Y, otherwise)
	case isBinary && e.Op == "||":
		second := b.NewLabel()
		b.branchUnless(e.X, second)
		b.Jump(holds)
		b.Place(second)
		b.branchUnless(e.Y, otherwise)
	case isBinary && (e.Op == "|" || e.Op == "&"):
		// In a condition these stop early too, if the left operand is a scalar.
		left, second := b.value(e.X), b.NewLabel()
		b.JumpUnless(b.Derive(interp.Decides(e.Op == "|"), left), second)
		b.Jump(map[string]emit.Label{"|": holds, "&": otherwise}[e.Op])
		b.Place(second)
		test(b.Apply(mark, b.operator(e.Op), emit.Anywhere, left, b.value(e.Y)))
	default:
		test(b.value(condition))
	}
	b.Place(holds)
	b.Temporaries = mark
}
