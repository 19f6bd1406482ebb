package vm

import (
	"math/bits"
	"unsafe"
)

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
	if steps >= m.limit.Load() {
		goto attend
	}
	steps++
	switch in.op {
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
		goto advance
	case opGoto:
		in = in.after(in.jump)
		goto dispatch
	case opGotoIfNot:
		if a = *f.at(in.aIn, in.a); !a.IsBool() {
			goto general
		}
		if a.word != 0 {
			goto advance
		}
		in = in.after(in.jump)
		goto dispatch
	case opCopy:
		if a = *f.at(in.aIn, in.a); !a.IsBound() {
			if a = f.standIn(in); !a.IsBound() {
				goto general
			}
		}
		goto store

	case opcode(Add):
		if a, b = f.operands(in); bothInts(a, b) {
			if sum := a.Int() + b.Int(); (sum^a.Int())&(sum^b.Int()) >= 0 {
				a = stampedInt(sum, steps)
				goto store
			}
		} else if bothFloats(a, b) {
			a = stampedFloat(a.Float()+b.Float(), steps)
			goto store
		}
		goto mixed
	case opcode(Subtract):
		if a, b = f.operands(in); bothInts(a, b) {
			if difference := a.Int() - b.Int(); (a.Int()^b.Int())&(difference^a.Int()) >= 0 {
				a = stampedInt(difference, steps)
				goto store
			}
		} else if bothFloats(a, b) {
			a = stampedFloat(a.Float()-b.Float(), steps)
			goto store
		}
		goto mixed
	case opcode(Multiply):
		if a, b = f.operands(in); bothInts(a, b) {
			if product, fits := MultiplyInts(a.Int(), b.Int()); fits {
				a = stampedInt(product, steps)
				goto store
			}
			goto magic
		} else if bothFloats(a, b) {
			a = stampedFloat(a.Float()*b.Float(), steps)
			goto store
		}
		goto mixed
	case opcode(Divide):
		if a, b = f.operands(in); bothFloats(a, b) && b.Float() != 0 {
			a = stampedFloat(a.Float()/b.Float(), steps)
			goto store
		}
		goto mixed
	case opcode(FloorDivide):
		if a, b = f.operands(in); bothInts(a, b) && b.Int() > 0 {
			sign := uint64(a.Int() >> 63) // for a negative a, the floor is ^(^a / b)
			a = stampedInt(int64((a.word^sign)/b.word^sign), steps)
			goto store
		}
		goto magic
	case opcode(Modulo):
		if a, b = f.operands(in); bothInts(a, b) && b.Int() > 0 {
			sign := uint64(a.Int() >> 63)
			a = stampedInt(int64((a.word^sign)%b.word^sign+b.word&sign), steps)
			goto store
		}
		goto magic
	case opcode(BitAnd):
		if a, b = f.operands(in); bothInts(a, b) {
			a = stampedInt(a.Int()&b.Int(), steps)
			goto store
		}
		goto magic
	case opcode(BitOr):
		if a, b = f.operands(in); bothInts(a, b) {
			a = stampedInt(a.Int()|b.Int(), steps)
			goto store
		}
		goto magic
	case opcode(BitXor):
		if a, b = f.operands(in); bothInts(a, b) {
			a = stampedInt(a.Int()^b.Int(), steps)
			goto store
		}
		goto magic
	case opcode(ShiftRight):
		if a, b = f.operands(in); bothInts(a, b) && b.word < 64 {
			a = stampedInt(a.Int()>>b.word, steps)
			goto store
		}
		goto magic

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
			outcome = (a.word == b.word) == (in.op == opcode(Equal))
			goto decide
		} else if bothFloats(a, b) {
			outcome = (a.Float() == b.Float()) == (in.op == opcode(Equal))
			goto decide
		}
		goto magic
	case opcode(Identical), opcode(NotIdentical):
		if a, b = f.operands(in); a.IsBound() && b.IsBound() && a.tag() >= boolTag {
			outcome = (a == b) == (in.op == opcode(Identical))
			goto decide
		}
		goto magic
	case opcode(Truth), opcode(Not):
		if a = *f.at(in.aIn, in.a); a.IsBool() || a.IsInt() || a.IsNone() {
			outcome = (a.word != 0) == (in.op == opcode(Truth))
			goto decide
		} else if list, ok := a.Object().(*List); ok {
			outcome = (len(list.Items) != 0) == (in.op == opcode(Truth))
			goto decide
		}
		goto magic

	case opcode(Index):
		if a, b = f.operands(in); b.IsInt() {
			if item := itemAt(a.items(), b.Int()); item != nil {
				a = *item
				goto store
			}
		}
		goto magic
	case opcode(SetIndex):
		a, b = f.operands(in)
		if list, ok := a.Object().(*List); ok && b.IsInt() {
			if item, value := itemAt(list.Items, b.Int()), *f.at(in.cIn, in.c); item != nil && value.IsBound() {
				*item = value
				goto advance
			}
		}
		goto magic
	case opcode(Unpack):
		a, b = f.operands(in)
		if tuple, ok := a.Object().(*Tuple); ok && int64(len(tuple.Items)) == b.Int() {
			goto store
		}
		goto magic
	case opcode(Next):
		switch iterator := f.at(in.aIn, in.a).Object(); {
		case isA[RangeIterator](iterator):
			counter := iterator.(*RangeIterator)
			if counter.Left > 0 {
				a = stampedInt(counter.Next, steps)
				counter.Next += counter.Step
				counter.Left--
				goto store
			}
			m.spareRange.release(counter)
		case isA[ListIterator](iterator):
			walker := iterator.(*ListIterator)
			if walker.List != nil && walker.Index < len(walker.List.Items) {
				a = walker.List.Items[walker.Index]
				walker.Index++
				goto store
			}
			walker.List = nil
			m.spareList.release(walker)
		case isA[TupleIterator](iterator):
			walker := iterator.(*TupleIterator)
			if walker.Index < len(walker.Tuple.Items) {
				a = walker.Tuple.Items[walker.Index]
				walker.Index++
				goto store
			}
			m.spareTuple.release(walker)
		case isA[Generator](iterator):
			generator := iterator.(*Generator)
			if generator.Frame == nil || generator.Running || !generator.Started || m.Depth >= m.MaxDepth {
				goto magic
			}
			yield := generator.Frame.instruction()
			if yield.targetIn == indirect {
				goto magic
			}
			f.PC, generator.Running = in.pc, true
			f, in, a = generator.Frame, yield, None
			f.locateGlobals()
			m.push(f, toLoop)
			goto store
		default:
			goto magic
		}
		if in.jump == 0 {
			goto magic
		}
		in, a = in.after(in.jump), Exhausted // as its catch clause would
		goto store
	case opcode(EndLoop):
		if *f.at(in.aIn, in.a) != Exhausted {
			goto magic
		}
		a = None
		goto store

	case opRetrieve:
		if a = *f.at(in.aIn, in.a); !a.isRecord() {
			a = in.site.held(a)
		} else if entry := in.site.entry(a.record().Shape); entry != nil {
			a = entry.read(a.record())
		} else {
			goto attribute
		}
		if a.IsBound() {
			goto store
		}
		goto attribute
	case opRetrieveMethod:
		if b = *f.at(in.aIn, in.a); b.isRecord() {
			if entry := in.site.entry(b.record().Shape); entry == nil {
				goto attribute
			} else if a = entry.method; !a.IsBound() {
				a, b = entry.read(b.record()), Value{}
			}
		} else if b.word == in.site.kind && b.tag() >= tagCount {
			a = in.site.kindMethod
		} else {
			a, b = in.site.held(b), Value{}
		}
		if a.IsBound() {
			*f.at(inSlots, in.target+valueSize) = b
			goto store
		}
		goto attribute
	case opcode(SetField):
		a, b = f.operands(in)
		if record, ok := a.Object().(*Record); ok && b.IsBound() {
			if entry := in.site.entry(record.Shape); entry != nil && entry.field < cap(record.Fields) {
				if entry.becomes != nil {
					record.Shape, record.Fields = entry.becomes, record.Fields[:entry.field+1]
				}
				record.Fields[entry.field] = b
				goto advance
			}
		}
		goto magic

	case opCall:
		if a, b = *f.at(in.aIn, in.a), (Value{}); !a.IsBound() {
			a = f.standIn(in)
		}
		if a.pointer == m.Length.pointer && a.IsBound() && in.count == 2 {
			if list, ok := f.at(in.bIn, in.b).Object().(*List); ok {
				a = stampedInt(int64(len(list.Items)), steps)
				goto store
			}
		}
		goto call
	case opCallMethod:
		if a, b = *f.at(in.aIn, in.a), *f.at(inSlots, in.a+valueSize); a.pointer == m.Append.pointer && a.IsBound() && in.count == 2 {
			c = *f.at(in.bIn, in.b)
			if list, ok := b.Object().(*List); ok && c.IsBound() && len(list.Items)+1 < cap(list.Items) {
				list.Items = list.Items[:len(list.Items)+1]
				list.Items[len(list.Items)-1], a = c, None
				goto store
			}
		}
		goto call
	case opReturn:
		if a = *f.at(in.aIn, in.a); !a.IsBound() {
			goto general
		}
		if caller := f.Caller; f.exit == toClause {
			if call := caller.instruction(); call.targetIn != indirect {
				f.PC = in.pc
				f, in, m.Top = caller, call, caller
				m.Depth--
				goto store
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
		f.PC, m.Steps = in.pc, steps
		if m.suspend(f); f.exit == toGo {
			return a, nil
		}
		if f = m.Top; f.instruction().targetIn != indirect {
			in = f.instruction()
			goto store
		}
		err = m.complete(f, a)
		goto resume
	case opTuple:
		parked.at(m, f, in, steps)
		a = m.makeTuple(f, in)
		if f, in, steps = parked.frame, parked.in, m.Steps; a.IsBound() {
			goto store
		}
	case opGather:
		goto gather
	case opMagic:
		goto magic
	}
general:
	f.PC, m.Steps = in.pc, steps
	err = m.Execute()
	goto resume

mixed: // a and b, if they are an int and a float
	if !a.isExactFloat() || !b.isExactFloat() {
		goto magic
	}
	switch x, y := a.asFloat(), b.asFloat(); Primitive(in.op) {
	case Add:
		a = stampedFloat(x+y, steps)
	case Subtract:
		a = stampedFloat(x-y, steps)
	case Multiply:
		a = stampedFloat(x*y, steps)
	case Divide:
		if a = stampedFloat(x/y, steps); y == 0 {
			goto magic
		}
	default:
		outcome = Primitive(in.op).orders(x, y)
		goto decide
	}
	goto store

call: // a, with the receiver b
	if function, ok := a.Object().(*Closure); ok {
		parked.at(m, f, in, steps)
		if f = m.pushPlainCall(f, in, function, b); f != nil {
			in, steps = unsafe.SliceData(f.Code.instructions), m.Steps
			goto dispatch
		}
		f, in, steps = parked.frame, parked.in, m.Steps
	} else if in.count < manyOperands && a.IsBound() && !isA[Method](a.Object()) {
		room := (*[manyOperands - 2]Value)(unsafe.Pointer(f.at(inSlots, in.scratch)))
		if in.count > 1 {
			if room[0] = *f.at(in.bIn, in.b); !room[0].IsBound() {
				goto gather
			} else if in.count > 2 {
				if room[1] = *f.at(in.cIn, in.c); !room[1].IsBound() {
					goto gather
				}
			}
		}
		parked.at(m, f, in, steps)
		a, err = m.Runtime.Call(a, b, room[:in.count-1:in.count-1], nil)
		goto returned
	}
gather:
	parked.at(m, f, in, steps)
	a, err = m.gatherAndEvaluate(f, in.clause)
	goto returned
attribute:
	if a = *f.at(in.aIn, in.a); !a.IsBound() {
		goto gather
	}
	parked.at(m, f, in, steps)
	a, err = m.retrieve(f, in.clause, a)
	goto returned
magic:
	if a, b = f.operands(in); !a.IsBound() || !b.IsBound() {
		goto gather
	}
	if c = (Value{}); in.count == 1 {
		b = Value{}
	} else if in.count == 3 {
		if c = *f.at(in.cIn, in.c); !c.IsBound() {
			goto gather
		}
	}
	parked.at(m, f, in, steps)
	a, err = in.apply(m, a, b, c)
returned:
	if f, in, steps = parked.frame, parked.in, m.Steps; err == nil && m.Top == f {
		goto store
	}
	goto resume
attend:
	f.PC, m.Steps = in.pc, steps
	err = m.attend()
	goto resume

decide:
	*f.at(in.targetIn, in.target) = Bool(outcome)
	if in.jump == 0 || steps >= m.limit.Load() {
		goto advance
	}
	steps++
	if outcome {
		in = in.after(2 * instructionSize)
	} else {
		in = in.after(in.jump)
	}
	goto dispatch
store:
	*f.at(in.targetIn, in.target) = a
advance:
	in = in.after(instructionSize)
	goto dispatch
}

// position is where the engine is while it waits for a call.
type position struct {
	frame *Frame
	in    *instruction
}

func (p *position) at(m *Machine, f *Frame, in *instruction, steps int64) {
	p.frame, p.in, f.PC, m.Steps = f, in, in.pc, steps
}

func isA[T any](object any) bool {
	_, is := object.(*T)
	return is
}

func (in *instruction) after(bytes int32) *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(in), bytes))
}

// MultiplyInts reports whether the product fits 64 bits.
func MultiplyInts(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-a>>63&b-b>>63&a == int64(low)>>63
}

// orders applies a comparison from Less to GreaterOrEqual.
func (p Primitive) orders(x, y float64) bool {
	if p >= Greater {
		x, y = y, x
	}
	return x < y || x == y && (p == LessOrEqual || p == GreaterOrEqual)
}
