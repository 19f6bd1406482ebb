package lower

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"notional/analysis/aring/check"
	"notional/analysis/aring/syntax"
	"notional/vm"
	"notional/vm/aring/internal/object"
)

// expr lowers any node. Its value, on the ways that have one, goes to the target, which is written last.
func (b *builder) expr(target vm.Operand, node syntax.Node) (result vm.Operand) {
	outer, mark := b.Position, b.Temporaries
	b.At(node)
	_, isCompound := check.Tails(node)
	paren, isParen := node.(*syntax.Paren)
	to, constant := b.Conversions[node], b.constantOf(node)
	switch {
	case constant != nowhere:
		result = b.deliver(target, constant)
	case to != nil && target != nowhere:
		value := b.unconverted(anywhere, node)
		b.Temporaries = mark
		result = b.produce(target, node, func(target vm.Operand) vm.Operand { return b.convert(target, value, to) })
	case isParen:
		result = b.expr(target, paren.Inner)
	case isCompound:
		result = b.unconverted(target, node)
	case b.Types[node].Kind >= check.Void:
		b.evaluate(nowhere, node)
		b.Temporaries = mark
		result = b.SettleTarget(target) // never read, but what follows a jump is lowered all the same
	default:
		result = b.produce(target, node, func(target vm.Operand) vm.Operand { return b.evaluate(target, node) })
	}
	b.Position = outer
	return result
}

// produce has evaluate put a node's value in a place, marks the clause that does, and returns the value if the target says so.
func (b *builder) produce(target vm.Operand, node syntax.Node, evaluate func(target vm.Operand) vm.Operand) vm.Operand {
	before, place := len(b.Code.Clauses), target
	if target == returning {
		place = anywhere
	}
	result := evaluate(place)
	if len(b.Code.Clauses) > before && b.Last().Origin == node && b.Last().Target == result && b.Last().Directive != vm.GotoIfNot {
		b.Last().Expression = true
	}
	if target == returning {
		return b.deliver(target, result)
	}
	return result
}

func (b *builder) unconverted(target vm.Operand, node syntax.Node) vm.Operand {
	if paren, ok := node.(*syntax.Paren); ok {
		return b.expr(target, paren.Inner)
	} else if _, isCompound := check.Tails(node); !isCompound {
		return b.produce(target, node, func(target vm.Operand) vm.Operand { return b.evaluate(target, node) })
	}
	target = b.SettleTarget(target)
	b.compound(target, node)
	return target
}

func (b *builder) convert(target, value vm.Operand, to *check.Type) vm.Operand {
	return b.Apply(b.Temporaries, object.Cast, target, value, b.typeConstant(to))
}

func (b *builder) typeConstant(t *check.Type) vm.Operand { return b.Constant(vm.Ref(t)) }

func (b *builder) number(n int64, kind check.Kind) vm.Operand {
	return b.Constant(object.Convert(vm.Int(n), kind))
}

// constantOf is the operand for a literal or an enum's member, converted as its place needs. It is nowhere for anything else.
func (b *builder) constantOf(node syntax.Node) vm.Operand {
	var value vm.Value
	if literal, ok := node.(*syntax.Literal); ok && literal.Kind != syntax.IntegerLiteral {
		value = b.literal(literal)
	} else if n, ok := check.IntegerOf(syntax.Unwrap(node)); ok {
		if value = object.Integer(int64(n.Magnitude), check.ULong); n.Negative {
			value = object.Integer(-int64(n.Magnitude), check.Long)
		}
		value = object.Convert(value, b.Types[node].Kind)
	} else if symbol := b.Symbols[syntax.LastName(node)]; symbol != nil && symbol.Role == check.MemberRole {
		value = vm.Ref(symbol)
	} else if negation, ok := node.(*syntax.Unary); ok && negation.Op == "-" {
		if literal, ok := negation.Operand.(*syntax.Literal); ok {
			value = object.Real(-check.RealOf(literal), b.Types[node].Kind)
		}
	}
	if !value.IsBound() {
		return nowhere
	} else if to := b.Conversions[node]; to != nil {
		value = object.Convert(value, to.Kind)
	}
	return b.Constant(value)
}

func (b *builder) literal(n *syntax.Literal) vm.Value {
	switch n.Kind {
	case syntax.FloatLiteral:
		return object.Real(check.RealOf(n), check.Float)
	case syntax.DoubleLiteral:
		return object.Real(check.RealOf(n), check.Double)
	case syntax.CharLiteral:
		character, _ := utf8.DecodeRuneInString(n.Value)
		return object.Integer(int64(character), check.Char)
	case syntax.BoolLiteral:
		return vm.Bool(n.Text == "true")
	case syntax.NullLiteral:
		return vm.None
	}
	if _, known := b.strings[n.Value]; !known {
		b.strings[n.Value] = object.NewString(n.Value)
	}
	return b.strings[n.Value]
}

// evaluate lowers what is neither constant nor compound. The target is not returning.
func (b *builder) evaluate(target vm.Operand, node syntax.Node) vm.Operand {
	mark := b.Temporaries
	switch n := node.(type) {
	case *syntax.Name, *syntax.Path, *syntax.Member, *syntax.Index:
		return b.load(mark, target, b.placeOf(n, false))
	case *syntax.Tuple:
		return b.Compute(mark, vm.MakeTuple, target, b.operands(n.Parts...)...)
	case *syntax.Unary:
		magic := object.Negate
		switch n.Op {
		case "!":
			magic = object.Not
		case "#":
			magic = object.Length
		}
		return b.Apply(mark, magic, target, b.expr(anywhere, n.Operand))
	case *syntax.Binary:
		if n.Op == "&&" || n.Op == "||" {
			return b.shortCircuit(target, n)
		}
		return b.Apply(mark, b.binary(n.Op, n.Left, n.Right), target, b.operands(n.Left, n.Right)...)
	case *syntax.Cast:
		return b.Apply(mark, object.Cast, target, b.expr(anywhere, n.Operand), b.typeConstant(b.Types[n]))
	case *syntax.Step:
		return b.step(target, n)
	case *syntax.Assign:
		return b.assign(target, n)
	case *syntax.Call:
		return b.call(target, n)
	case *syntax.New:
		return b.construct(target, b.Functions[n], n.Args)
	case *syntax.NewArray:
		return b.Apply(mark, object.NewArray, target, append([]vm.Operand{b.typeConstant(b.Types[n])}, b.operands(n.Sizes...)...)...)
	case *syntax.Lambda:
		return b.define(target, b.Functions[n])
	}
	b.control(node)
	return nowhere
}

// operands evaluates from left to right. A variable is copied if what follows could change it.
func (b *builder) operands(nodes ...syntax.Node) []vm.Operand {
	lastEffect := len(nodes) - 1
	for lastEffect > 0 && b.onlyReads(nodes[lastEffect], 0) {
		lastEffect--
	}
	values := make([]vm.Operand, len(nodes))
	for i, node := range nodes {
		if values[i] = b.expr(anywhere, node); i < lastEffect {
			values[i] = b.Hold(values[i])
		}
	}
	return values
}

// onlyReads reports whether an expression plainly changes no variable. It gives up a few levels down.
func (b *builder) onlyReads(node syntax.Node, depth int) bool {
	const deepest = 4
	all := func(nodes ...syntax.Node) bool {
		return depth < deepest && !slices.ContainsFunc(nodes, func(part syntax.Node) bool { return !b.onlyReads(part, depth+1) })
	}
	switch n := node.(type) {
	case *syntax.Literal, *syntax.Name, *syntax.Path:
		return true
	case *syntax.Paren:
		return all(n.Inner)
	case *syntax.Unary:
		return all(n.Operand)
	case *syntax.Member:
		return all(n.Object)
	case *syntax.Index:
		return all(n.Object, n.Index)
	case *syntax.Binary: // joining strings and writing can run a ToString
		return b.Types[n].Kind <= check.Bool && all(n.Left, n.Right)
	}
	return false
}

func (b *builder) operator(op string, kind check.Kind) *vm.Magic {
	key := operator{op, kind}
	if b.operators[key] == nil {
		b.operators[key] = object.Operator(op, kind)
	}
	return b.operators[key]
}

// kindOf is that of an operand once it is converted.
func (b *builder) kindOf(node syntax.Node) check.Kind {
	return cmp.Or(b.Conversions[node], b.Types[node]).Kind
}

func (b *builder) binary(op string, left, right syntax.Node) *vm.Magic {
	kind := b.kindOf(left)
	switch {
	case op == "+" && (kind == check.String || b.kindOf(right) == check.String):
		return object.Concatenate
	case op == "<<" && kind == check.Object:
		return object.WriteStream
	case kind != b.kindOf(right):
		kind = check.Any
	}
	return b.operator(op, kind)
}

func (b *builder) shortCircuit(target vm.Operand, n *syntax.Binary) vm.Operand {
	end, outcome := b.NewLabel(), b.Temporary()
	b.expr(outcome, n.Left)
	b.At(n.Left)
	if n.Op == "&&" {
		b.JumpUnless(outcome, end)
	} else {
		b.JumpUnless(b.Derive(object.Not, outcome), end)
	}
	b.At(n)
	b.expr(outcome, n.Right)
	b.Place(end)
	b.Temporaries = outcome.Index + 1
	return b.Move(target, outcome)
}

func (b *builder) call(target vm.Operand, n *syntax.Call) vm.Operand {
	mark, f := b.Temporaries, b.Functions[n]
	switch {
	case f == nil:
		return b.Compute(mark, vm.Call, target, b.operands(append([]syntax.Node{n.Callee}, n.Args.List...)...)...)
	case f.Role == check.ConstructorRole:
		return b.construct(target, f, n.Args)
	case f.Role == check.FunctionRole:
		return b.invoke(mark, target, f, false, b.operands(n.Args.List...))
	}
	var args []vm.Operand
	throughBase, mayBeNull := false, false
	if member, ok := n.Callee.(*syntax.Member); ok {
		name, isName := member.Object.(*syntax.Name)
		throughBase = isName && name.Text == "base"
		mayBeNull = b.Types[member.Object].Kind.IsReference() && !throughBase && (!isName || name.Text != "this")
		args = b.operands(append([]syntax.Node{member.Object}, n.Args.List...)...)
	} else {
		args = append([]vm.Operand{b.this()}, b.operands(n.Args.List...)...)
	}
	if f.Slot != "" && !throughBase && f.This.Type.Kind == check.Object {
		method := b.Temporary()
		b.Temporary() // for the receiver
		b.retrieve(b.Temporaries, method, args[0], f.Slot)
		b.Last().Receiver = true
		target = b.Compute(mark, vm.Call, target, append([]vm.Operand{method}, args[1:]...)...)
		b.Last().Receiver = true
		return target
	}
	if mayBeNull {
		b.Update(nowhere, object.Receiver, args[0])
		b.Last().Site = &vm.Site{Name: f.Name}
	}
	return b.invoke(mark, target, f, throughBase, args)
}

// invoke calls a function that is known before the run.
func (b *builder) invoke(mark int32, target vm.Operand, f *check.Function, throughBase bool, args []vm.Operand) vm.Operand {
	if f.IsBuiltin() {
		return b.Apply(mark, object.Builtin(f, throughBase), target, args...)
	}
	return b.Compute(mark, vm.Call, target, append([]vm.Operand{b.variable(f.Symbol, b.Node)}, args...)...)
}

func (b *builder) construct(target vm.Operand, constructor *check.Function, written *syntax.Arguments) vm.Operand {
	mark, args := b.Temporaries, b.operands(written.List...)
	blank := b.Derive(object.Allocate, b.typeConstant(constructor.Scope.Class.Type))
	return b.invoke(mark, target, constructor, false, append([]vm.Operand{blank}, args...))
}
