package vm

import "unsafe"

// run is the fast engine. It runs until floor is the top frame again, first raising err unless that is nil.
//
// It is one function so that the frame, the instruction and the step count
// stay in registers. For the same reason none of them is live across a call that
// is not inlined, which would make Go store it at every dispatch: a case saves
// them by hand, calls, and loads them again. Each case takes only what it can
// finish without an error, and leaves the rest to the magic function or to Execute.
func (m *Machine) run(floor *Frame, err error) (Value, error) {
	var (
		f       *Frame
		in      *instruction
		steps   int64
		a, b, c Value
		outcome bool
		parked  = new(position)
	)
resume:
	if err != nil {
		if err = m.unwind(err, floor); err != nil {
			return Value{}, err
		}
	}
	if f = m.Top; f == floor {
		return m.result, nil
	}
	in, steps = f.instruction(), m.Steps
dispatch:
	if steps++; steps > m.limit.Load() {
		f.PC, m.Steps = in.pc, steps-1
		err = m.attend()
		goto resume
	}
	switch in.op & opMask {
	case 0, opMask: // no instruction has them
	case opTrap:
		f.PC, m.Steps = in.pc, steps-1
		if in = m.detour(in); in != nil {
			f, steps = m.Top, m.Steps
			goto dispatch
		}
		err = m.attend()
		goto resume
	case opRejoin:
		in, steps = &f.Code.instructions[in.pc], steps-1
		goto dispatch
	case opFetch:
		f.PC, m.Steps = in.pc, steps-1
		in = f.fetch(in.clause)
		f, steps = m.Top, m.Steps
		goto dispatch
	case opPass:
		in = in.after(instructionSize)
		goto dispatch
	case opGoto:
		in = in.after(in.jump)
		goto dispatch
	case opGotoIfNot:
		if a = *f.at(in.aIn, in.a); !a.IsBool() {
			goto general
		}
		if a.word != 0 {
			in = in.after(instructionSize)
			goto dispatch
		}
		in = in.after(in.jump)
		goto dispatch
	case opCopy:
		if a = *f.at(in.aIn, in.a); !a.IsBound() {
			if a = f.standIn(in.aBuiltin); !a.IsBound() {
				goto general
			}
		}
		in = f.store(in, a)
		goto dispatch

	case opcode(Add):
		if a, b = f.operands(in); bothInts(a, b) {
			if sum := a.Int() + b.Int(); (sum^a.Int())&(sum^b.Int()) >= 0 {
				in = f.store(in, stampedInt(sum, steps))
				goto dispatch
			}
		} else if bothFloats(a, b) {
			in = f.store(in, stampedFloat(a.Float()+b.Float(), steps))
			goto dispatch
		}
		goto mixed
	case opcode(Subtract):
		if a, b = f.operands(in); bothInts(a, b) {
			if difference := a.Int() - b.Int(); (a.Int()^b.Int())&(difference^a.Int()) >= 0 {
				in = f.store(in, stampedInt(difference, steps))
				goto dispatch
			}
		} else if bothFloats(a, b) {
			in = f.store(in, stampedFloat(a.Float()-b.Float(), steps))
			goto dispatch
		}
		goto mixed
	case opcode(Multiply):
		if a, b = f.operands(in); bothInts(a, b) {
			if product, fits := MultiplyInts(a.Int(), b.Int()); fits {
				in = f.store(in, stampedInt(product, steps))
				goto dispatch
			}
			goto binary
		} else if bothFloats(a, b) {
			in = f.store(in, stampedFloat(a.Float()*b.Float(), steps))
			goto dispatch
		}
		goto mixed
	case opcode(Divide):
		if a, b = f.operands(in); bothFloats(a, b) && b.Float() != 0 {
			in = f.store(in, stampedFloat(a.Float()/b.Float(), steps))
			goto dispatch
		}
		goto mixed
	case opcode(FloorDivide):
		if a, b = f.operands(in); bothInts(a, b) && b.Int() > 0 {
			sign := uint64(a.Int() >> 63) // for a negative a, the floor is ^(^a / b)
			in = f.store(in, stampedInt(int64((a.word^sign)/b.word^sign), steps))
			goto dispatch
		}
		goto binary
	case opcode(Modulo):
		if a, b = f.operands(in); bothInts(a, b) && b.Int() > 0 {
			sign := uint64(a.Int() >> 63)
			in = f.store(in, stampedInt(int64((a.word^sign)%b.word^sign+b.word&sign), steps))
			goto dispatch
		}
		goto binary
	case opcode(BitAnd):
		if a, b = f.operands(in); bothInts(a, b) {
			in = f.store(in, stampedInt(a.Int()&b.Int(), steps))
			goto dispatch
		}
		goto binary
	case opcode(BitOr):
		if a, b = f.operands(in); bothInts(a, b) {
			in = f.store(in, stampedInt(a.Int()|b.Int(), steps))
			goto dispatch
		}
		goto binary
	case opcode(BitXor):
		if a, b = f.operands(in); bothInts(a, b) {
			in = f.store(in, stampedInt(a.Int()^b.Int(), steps))
			goto dispatch
		}
		goto binary
	case opcode(ShiftRight):
		if a, b = f.operands(in); bothInts(a, b) && b.word < 64 {
			in = f.store(in, stampedInt(a.Int()>>b.word, steps))
			goto dispatch
		}
		goto binary

	case opcode(Less):
		if a, b = f.operands(in); bothInts(a, b) {
			outcome = a.Int() < b.Int()
			goto decide
		} else if bothFloats(a, b) {
			outcome = a.Float() < b.Float()
			goto decide
		}
		goto mixed
	case opcode(LessOrEqual):
		if a, b = f.operands(in); bothInts(a, b) {
			outcome = a.Int() <= b.Int()
			goto decide
		} else if bothFloats(a, b) {
			outcome = a.Float() <= b.Float()
			goto decide
		}
		goto mixed
	case opcode(Greater):
		if a, b = f.operands(in); bothInts(a, b) {
			outcome = a.Int() > b.Int()
			goto decide
		} else if bothFloats(a, b) {
			outcome = a.Float() > b.Float()
			goto decide
		}
		goto mixed
	case opcode(GreaterOrEqual):
		if a, b = f.operands(in); bothInts(a, b) {
			outcome = a.Int() >= b.Int()
			goto decide
		} else if bothFloats(a, b) {
			outcome = a.Float() >= b.Float()
			goto decide
		}
		goto mixed
	case opcode(Equal), opcode(NotEqual):
		if a, b = f.operands(in); bothInts(a, b) {
			outcome = (a.word == b.word) != in.negated
			goto decide
		} else if bothFloats(a, b) {
			outcome = (a.Float() == b.Float()) != in.negated
			goto decide
		}
		goto binary
	case opcode(Identical), opcode(NotIdentical):
		if a, b = f.operands(in); a.IsBound() && b.IsBound() && !a.isNumber() {
			outcome = (a == b) != in.negated
			goto decide
		}
		goto binary
	case opcode(Truth), opcode(Not):
		if a = *f.at(in.aIn, in.a); a.IsBool() || a.IsInt() || a.IsNone() {
			outcome = (a.word != 0) != in.negated
			goto decide
		} else if a.is(listKind) {
			outcome = (len(a.list().Items) != 0) != in.negated
			goto decide
		}
		goto unary

	case opcode(Index):
		a, b = f.operands(in)
		items := a.items()
		if index := indexIn(items, b); b.IsInt() && index < uint64(len(items)) {
			in = f.store(in, items[index])
			goto dispatch
		}
		goto binary
	case opcode(SetIndex):
		if a, b = f.operands(in); a.is(listKind) && b.IsInt() {
			items := a.list().Items
			if index, value := indexIn(items, b), *f.at(in.cIn, in.c); index < uint64(len(items)) && value.IsBound() {
				items[index] = value
				in = in.after(instructionSize)
				goto dispatch
			}
		}
		goto ternary
	case opcode(Unpack):
		if a, b = f.operands(in); !a.IsBound() || !b.IsInt() {
			goto gather
		} else if !a.is(tupleKind) || int64(len(a.tuple().Items)) != b.Int() {
			parked.save(m, f, in, steps)
			if a, err = in.apply(m, a, b, Value{}); err != nil || m.Top != parked.frame {
				goto resume
			}
			f, in, steps = parked.frame, parked.in, m.Steps
		}
		items := a.items()
		takesItems := in.jump == int32(len(items)+1)*instructionSize && steps+int64(len(items)) <= m.limit.Load()
		if in = f.store(in, a); takesItems {
			for _, item := range items {
				in = f.store(in, item)
			}
			steps += int64(len(items))
		}
		goto dispatch
	case opcode(Next):
		switch a = *f.at(in.aIn, in.a); {
		case !a.isReference():
			goto unary
		case a.word == rangeIteratorKind:
			counter := (*RangeIterator)(a.pointer)
			if counter.Left > 0 {
				in = f.store(in, stampedInt(counter.Next, steps))
				counter.Next, counter.Left = counter.Next+counter.Step, counter.Left-1
				goto dispatch
			}
			m.spareRange.release(counter)
		case a.word == listIteratorKind:
			walker := (*ListIterator)(a.pointer)
			if list, index := walker.List, walker.Index; list != nil && uint(index) < uint(len(list.Items)) {
				in, walker.Index = f.store(in, list.Items[index]), index+1
				goto dispatch
			}
			walker.List = nil
			m.spareList.release(walker)
		case a.word == tupleIteratorKind:
			walker := (*TupleIterator)(a.pointer)
			if items, index := walker.Tuple.Items, walker.Index; uint(index) < uint(len(items)) {
				in, walker.Index = f.store(in, items[index]), index+1
				goto dispatch
			}
			m.spareTuple.release(walker)
		case a.word == generatorKind:
			generator := (*Generator)(a.pointer)
			if generator.Frame == nil || generator.Running || !generator.Started || m.Depth >= m.MaxDepth {
				goto unary
			}
			yield := generator.Frame.instruction()
			if yield.targetIn == indirect {
				goto unary
			}
			f.PC, generator.Running = in.pc, true
			f = generator.Frame
			f.locateGlobals()
			m.push(f, toLoop)
			in = f.store(yield, None)
			goto dispatch
		default:
			parked.save(m, f, in, steps)
			if a, err = in.apply(m, a, Value{}, Value{}); err != ErrExhausted || parked.in.jump == 0 {
				goto returned
			}
			f, in, steps = parked.frame, parked.in, m.Steps
		}
		if in.jump == 0 {
			goto unary
		}
		in = f.store(in.after(in.jump), Exhausted) // as its catch clause would
		goto dispatch
	case opcode(EndLoop):
		if a = *f.at(in.aIn, in.a); a != Exhausted {
			goto unary
		}
		in = f.store(in, None)
		goto dispatch

	case opRetrieve:
		if a = *f.at(in.aIn, in.a); !a.is(recordKind) {
			a = in.site.held(a)
		} else if entry := in.site.entry(a.record().Shape); entry != nil {
			a = entry.read(a.record())
		} else {
			goto attribute
		}
		if a.IsBound() {
			in = f.store(in, a)
			goto dispatch
		}
		goto attribute
	case opRetrieveMethod:
		if b = *f.at(in.aIn, in.a); b.is(recordKind) {
			if entry := in.site.entry(b.record().Shape); entry == nil {
				goto attribute
			} else if a = entry.method; !a.IsBound() {
				a, b = entry.read(b.record()), Value{}
			}
		} else if b.is(in.site.kind) {
			a = in.site.kindMethod
		} else {
			a, b = in.site.held(b), Value{}
		}
		if a.IsBound() {
			*f.at(inSlots, in.target+valueSize) = b
			method := in.target
			if in = f.store(in, a); in.op == opCallMethod && in.a == method && steps < m.limit.Load() {
				steps++ // the call comes next, so it needs no dispatch
				goto callMethod
			}
			goto dispatch
		}
		goto attribute
	case opcode(SetField):
		if a, b = f.operands(in); a.is(recordKind) && b.IsBound() {
			record := a.record()
			if entry := in.site.entry(record.Shape); entry != nil && entry.field < cap(record.Fields) {
				if entry.becomes != nil {
					record.Shape, record.Fields = entry.becomes, record.Fields[:entry.field+1]
				}
				record.Fields[entry.field] = b
				in = in.after(instructionSize)
				goto dispatch
			}
		}
		goto binary

	case opCall:
		if a, b = *f.at(in.aIn, in.a), (Value{}); !a.IsBound() {
			a = f.standIn(in.aBuiltin)
		}
		if a.pointer == m.Length.pointer && a.IsBound() && in.count == 2 {
			if c = *f.at(in.bIn, in.b); c.is(listKind) {
				in = f.store(in, stampedInt(int64(len(c.list().Items)), steps))
				goto dispatch
			}
		}
		goto call
	case opCallMethod:
		a, b = *f.at(in.aIn, in.a), *f.at(inSlots, in.a+valueSize)
		goto callMethod
	case opReturn:
		if a = *f.at(in.aIn, in.a); !a.IsBound() {
			goto general
		}
		if caller := f.Caller; f.exit == toClause {
			if call := caller.instruction(); call.targetIn != indirect {
				f.PC = in.pc
				f, m.Top = caller, caller
				m.Depth--
				in = f.store(call, a)
				goto dispatch
			}
		}
		f.PC, m.Steps = in.pc, steps
		if f.exit == toGo && f.Generator == nil {
			m.Top = floor
			m.Depth--
			return a, nil
		}
		err = m.Return(a)
		goto resume
	case opYield:
		if a = *f.at(in.aIn, in.a); !a.IsBound() {
			goto general
		}
		if parked.save(m, f, in, steps); f.finish != nil { // under Fold
			b, _ = f.finish(m, a, f.kept)
			if f, in, steps = parked.frame, parked.in, m.Steps; b.IsBound() {
				f.kept = b
				in = f.store(in, None)
				goto dispatch
			}
			a = *f.at(in.aIn, in.a)
		}
		if m.suspend(f); f.exit == toGo {
			return a, nil
		}
		if f = m.Top; f.instruction().targetIn != indirect {
			in = f.store(f.instruction(), a)
			goto dispatch
		}
		err = m.complete(f, a)
		goto resume
	case opPair:
		if a, b = f.operands(in); !a.IsBound() || !b.IsBound() {
			goto gather
		}
		parked.save(m, f, in, steps)
		a = m.newPair(a, b)
		goto made
	case opTuple:
		parked.save(m, f, in, steps)
		a = m.makeTuple(f, in)
		goto made
	case opList:
		parked.save(m, f, in, steps)
		a = m.makeList(f, in)
		goto made
	case opDef:
		parked.save(m, f, in, steps)
		a = m.makeClosure(f, in)
		goto made
	case opGather:
		goto gather
	case opUnary:
		a = *f.at(in.aIn, in.a)
		goto unary
	case opBinary:
		a, b = f.operands(in)
		goto binary
	case opTernary:
		a, b = f.operands(in)
		goto ternary
	}

	// The endings that cases share. Each names what it expects to be set.
general:
	f.PC, m.Steps = in.pc, steps
	err = m.Execute()
	goto resume

mixed: // a and b, if they are an int and a float
	if !a.isExactFloat() || !b.isExactFloat() {
		goto binary
	}
	switch x, y := a.asFloat(), b.asFloat(); in.clause.Magic.Primitive {
	case Add:
		a = stampedFloat(x+y, steps)
	case Subtract:
		a = stampedFloat(x-y, steps)
	case Multiply:
		a = stampedFloat(x*y, steps)
	case Divide:
		if y == 0 {
			goto binary
		}
		a = stampedFloat(x/y, steps)
	default:
		outcome = in.clause.Magic.Primitive.orders(x, y)
		goto decide
	}
	in = f.store(in, a)
	goto dispatch

callMethod: // a, with the receiver b
	if a.pointer == m.Append.pointer && a.IsBound() && in.count == 2 {
		if c = *f.at(in.bIn, in.b); b.is(listKind) && c.IsBound() && len(b.list().Items)+1 < cap(b.list().Items) {
			list := b.list()
			list.Items = list.Items[:len(list.Items)+1]
			list.Items[len(list.Items)-1] = c
			in = f.store(in, None)
			goto dispatch
		}
	}
call: // the same, where b may be ⊥
	if a.is(closureKind) {
		parked.save(m, f, in, steps)
		if f = m.pushPlainCall(f, in.clause.Args[1:], a.closure(), b); f != nil {
			in, steps = f.first, m.Steps
			goto dispatch
		}
		f, in, steps = parked.frame, parked.in, m.Steps
	} else if a.is(methodKind) {
		if !b.IsBound() {
			a, b = (*Method)(a.pointer).Function, (*Method)(a.pointer).Self
			goto call
		}
	} else if in.count < manyOperands && a.IsBound() {
		room := (*[manyOperands - 2]Value)(unsafe.Pointer(f.at(inSlots, in.scratch)))
		if in.count > 1 {
			if room[0] = *f.at(in.bIn, in.b); !room[0].IsBound() {
				goto gather
			} else if in.count > 2 {
				if c = *f.at(in.cIn, in.c); !c.IsBound() {
					c = f.standIn(in.cBuiltin)
				}
				if room[1] = c; !c.IsBound() {
					goto gather
				}
			}
		}
		parked.save(m, f, in, steps)
		a, err = m.Runtime.Call(a, b, room[:in.count-1:in.count-1], nil)
		goto returned
	}
	goto gather
made: // a, unless an operand was unbound
	if f, in, steps = parked.frame, parked.in, m.Steps; a.IsBound() {
		in = f.store(in, a)
		goto dispatch
	}
gather: // the operands by their names, for a builtin or an error in place of one that is unbound
	parked.save(m, f, in, steps)
	a, err = m.gatherAndEvaluate(f, in.clause)
	goto returned
attribute:
	if a = *f.at(in.aIn, in.a); !a.IsBound() {
		goto gather
	}
	parked.save(m, f, in, steps)
	a, err = m.retrieve(f, in.clause, a)
	goto returned
ternary: // a, b and the third operand
	if c = *f.at(in.cIn, in.c); !a.IsBound() || !b.IsBound() || !c.IsBound() {
		goto gather
	}
	parked.save(m, f, in, steps)
	a, err = in.apply(m, a, b, c)
	goto returned
unary: // a
	if b = (Value{}); a.IsBound() {
		goto apply
	}
	goto gather
binary: // a and b
	if !a.IsBound() || !b.IsBound() {
		goto gather
	}
apply:
	parked.save(m, f, in, steps)
	if a, err = in.apply(m, a, b, Value{}); parked.in.op.isTest() && err == nil && a.IsBool() && m.Top == parked.frame {
		f, in, steps, outcome = parked.frame, parked.in, m.Steps, a.word != 0
		goto decide
	}
returned: // a and err, unless another frame has taken over
	if f, in, steps = parked.frame, parked.in, m.Steps; err == nil && m.Top == f {
		in = f.store(in, a)
		goto dispatch
	}
	goto resume

decide: // outcome, and the branch on it if that is fused
	if limit := m.limit.Load(); in.jump == 0 || steps >= limit {
		in = f.store(in, Bool(outcome))
		goto dispatch
	}
	if steps++; outcome {
		in = f.store(in, Bool(true)).after(instructionSize)
		goto dispatch
	}
	f.store(in, Bool(false))
	in = in.after(in.jump)
	goto dispatch
}
