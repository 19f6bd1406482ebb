package debug

import (
	"reflect"
	"slices"

	"notional/vm"
	"notional/vm/view"
)

// guard evaluates a simple condition straight from the frame, many times faster than a
// call of its fragment. Where it meets anything that it is not sure of, it leaves the condition to that.
type guard struct {
	session    *Session
	vetter     view.Vetter
	operations []operation
}

// operation is a clause of the condition.
type operation struct {
	*vm.Clause
	primitive vm.Primitive
	args      [2]input
	target    *vm.Value
	// approved has the Go types of the last operands that the language called Instant, and callee the function, if any.
	approved [2]reflect.Type
	callee   vm.Value
}

// input is a constant or temporary of the condition, or else a variable of the program.
type input struct {
	own      *vm.Value
	variable vm.Operand
}

// guardTrap spares the Monitor a breakpoint whose condition has just been false, if nothing else needs its trap.
func (s *Session) guardTrap(b *Breakpoint, f *vm.Frame) {
	clause, pc := f.Clause(), int(f.PC)
	if _, tried := s.guarded[clause]; tried || len(s.data)+len(s.functions) > 0 || len(s.fileOf(f.Code).breaks[clause.Label]) != 1 {
		return
	}
	if s.guarded == nil {
		s.guarded = map[*vm.Clause]func(){}
	}
	s.guarded[clause] = func() {}
	if s.motion.traps != nil {
		if needed := s.motion.traps(f.Code); needed != nil && needed(pc) {
			return
		}
	}
	fragment, _ := s.fragmentFor(b, b.Condition, view.Condition, f)
	if g, code := s.newGuard(fragment.Code, f), f.Code; g != nil {
		code.SetGuard(pc, g.isFalse)
		s.guarded[clause] = func() { code.SetTrap(pc, true) }
	}
}

func (s *Session) dropGuards() {
	for _, drop := range s.guarded {
		drop()
	}
	clear(s.guarded)
}

func (s *Session) newGuard(code *vm.Code, f *vm.Frame) *guard {
	g := &guard{session: s}
	g.vetter, _ = s.View.Inspector.(view.Vetter)
	temporaries, scopes := make([]vm.Value, code.Temporaries+1), view.ScopesOf(f)
	own := int32(slices.Index(scopes, f.Code.Scope) + 1) // how many of the scopes are the frame's
	for pc := range code.Clauses {
		clause := &code.Clauses[pc]
		op := operation{Clause: clause, target: &temporaries[code.Temporaries]}
		if clause.Target.Place == vm.Temporary {
			op.target = &temporaries[clause.Target.Index]
		} else if clause.Target.Place != vm.Nowhere {
			return nil
		}
		if len(clause.Args) > len(op.args) || clause.Receiver || clause.Keywords != nil || view.IsJump(clause) && int(clause.Jump) <= pc {
			return nil
		} else if clause.Magic != nil {
			op.primitive = clause.Magic.Primitive
		}
		op.args[0].own, op.args[1].own = new(vm.Value), new(vm.Value)
		for i, operand := range clause.Args {
			switch outer := operand.Place == vm.Enclosing; {
			case operand.Place == vm.Temporary:
				op.args[i].own = &temporaries[operand.Index]
			case operand.Place == vm.Constant:
				op.args[i].own = &code.Constants[operand.Index]
			case operand.Place == vm.Global && code.Globals == f.Code.Globals:
				op.args[i] = input{variable: operand}
			case outer && operand.Depth >= own:
				op.args[i] = input{variable: vm.Operand{Place: vm.Enclosing, Index: operand.Index, Depth: operand.Depth - own}}
			case outer && scopes[operand.Depth].Holder == vm.NoHolder:
				op.args[i] = input{variable: vm.Operand{Place: vm.Local, Index: operand.Index}}
			default:
				return nil
			}
		}
		g.operations = append(g.operations, op)
	}
	return g
}

func (from *input) read(f *vm.Frame) vm.Value {
	if from.own != nil {
		return *from.own
	} else if from.variable.Place == vm.Local {
		return f.Slots[from.variable.Index]
	}
	return from.readOuter(f)
}

func (from *input) readOuter(f *vm.Frame) vm.Value {
	value := *f.Cell(&from.variable)
	if builtins := f.Code.Globals.Builtins; !value.IsBound() && from.variable.Place == vm.Global && builtins != nil {
		return builtins.Get(from.variable.Name)
	}
	return value
}

func (g *guard) isFalse(f *vm.Frame) bool {
	for pc := 0; pc < len(g.operations); pc++ {
		op := &g.operations[pc]
		a, b := op.args[0].read(f), op.args[1].read(f)
		var result vm.Value
		switch {
		case a.IsInt() && b.IsInt():
			result = onInts(op.primitive, a.Int(), b.Int())
		case op.Directive == vm.Return:
			return a == vm.False
		case op.Directive == vm.Goto || op.Directive == vm.GotoIfNot && a == vm.False:
			pc = int(op.Jump) - 1
			continue
		case op.Directive == vm.GotoIfNot && a == vm.True:
			continue
		}
		if !result.IsBound() {
			if result = g.onOthers(op, a, b); !result.IsBound() {
				return false
			}
		}
		*op.target = result
	}
	return false
}

// onInts is ⊥ for what it leaves to the language.
func onInts(primitive vm.Primitive, a, b int64) vm.Value {
	const safe = 1 << 31
	switch small := -safe < a && a < safe && -safe < b && b < safe; {
	case primitive == vm.Equal:
		return vm.Bool(a == b)
	case primitive == vm.NotEqual:
		return vm.Bool(a != b)
	case primitive == vm.Less:
		return vm.Bool(a < b)
	case primitive == vm.LessOrEqual:
		return vm.Bool(a <= b)
	case primitive == vm.Greater:
		return vm.Bool(a > b)
	case primitive == vm.GreaterOrEqual:
		return vm.Bool(a >= b)
	case primitive == vm.Add && small:
		return vm.Int(a + b)
	case primitive == vm.Subtract && small:
		return vm.Int(a - b)
	case primitive == vm.Multiply && small:
		return vm.Int(a * b)
	case primitive == vm.Modulo && a >= 0 && b > 0:
		return vm.Int(a % b)
	}
	return vm.Value{}
}

func (g *guard) onOthers(op *operation, a, b vm.Value) vm.Value {
	switch list, isList := a.Object().(*vm.List); {
	case !a.IsBound() || len(op.Args) == 2 && !b.IsBound():
	case op.Directive == vm.Copy || op.primitive == vm.Truth && a.IsBool():
		return a
	case op.primitive == vm.Not && a.IsBool():
		return vm.Bool(a == vm.False)
	case (op.primitive == vm.Identical || op.primitive == vm.NotIdentical) && b.IsNone():
		return vm.Bool(a.IsNone() == (op.primitive == vm.Identical))
	case op.primitive == vm.Index && isList && b.IsInt() && uint64(b.Int()) < uint64(len(list.Items)):
		return list.Items[b.Int()]
	case op.Directive == vm.Retrieve:
		return op.Site.Field(a)
	case op.Directive == vm.Call || op.Directive == vm.CallMagic:
		return g.byLanguage(op, a, b)
	}
	return vm.Value{}
}

func (g *guard) byLanguage(op *operation, a, b vm.Value) vm.Value {
	s, m := g.session, g.session.machine
	s.plain.operands = append(s.plain.operands[:0], a, b)
	operands := s.plain.operands[:len(op.Args)]
	if types := [...]reflect.Type{reflect.TypeOf(a.Object()), reflect.TypeOf(b.Object())}; !op.callee.IsBound() || types != op.approved || op.Directive == vm.Call && a != op.callee {
		if g.vetter == nil || !g.vetter.Instant(op.Clause, operands) {
			return vm.Value{}
		}
		op.approved, op.callee = types, a
	}
	var result vm.Value
	var err error
	state, outer := m.State, s.aside
	if s.aside = &s.plain; op.Directive == vm.Call {
		result, err = m.Runtime.Call(a, vm.Value{}, operands[1:], nil)
	} else {
		result, err = m.ApplyMagic(op.Magic, operands)
	}
	if m.State, s.aside = state, outer; err != nil {
		return vm.Value{}
	}
	return result
}
