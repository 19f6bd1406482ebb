package vm

import (
	"math/bits"
	"unsafe"
)

// run is the fast engine. It runs until floor is the top frame again, first raising err unless that is nil.
//
// It is one function so that the frame, the instruction and the step count
// stay in registers. For the same reason no case calls anything that is not
// inlined: it jumps to a label at the bottom, which saves those three, calls,
// and has them loaded again. Each case takes only what it can finish without
// an error, and leaves the rest to Execute.
func (m *Machine) run(floor *Frame, err error) (Value, error) {
	var (
		f       *Frame
		in      *instruction
		steps   int64
		a, b    Value
		outcome bool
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
	in, steps = &f.Code.instructions[f.PC], m.Steps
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
			if a = f.builtin(in.aIn, in.a); !a.IsBound() {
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
		} else if x, ok := a.exactFloat(); ok {
			if y, ok := b.exactFloat(); ok {
				a = stampedFloat(x+y, steps)
				goto store
			}
		}
		goto magic
	case opcode(Subtract):
		if a, b = f.operands(in); bothInts(a, b) {
			if difference := a.Int() - b.Int(); (a.Int()^b.Int())&(difference^a.Int()) >= 0 {
				a = stampedInt(difference, steps)
				goto store
			}
		} else if x, ok := a.exactFloat(); ok {
			if y, ok := b.exactFloat(); ok {
				a = stampedFloat(x-y, steps)
				goto store
			}
		}
		goto magic
	case opcode(Multiply):
		if a, b = f.operands(in); bothInts(a, b) {
			if product, fits := MultiplyInts(a.Int(), b.Int()); fits {
				a = stampedInt(product, steps)
				goto store
			}
		} else if x, ok := a.exactFloat(); ok {
			if y, ok := b.exactFloat(); ok {
				a = stampedFloat(x*y, steps)
				goto store
			}
		}
		goto magic
	case opcode(Divide):
		a, b = f.operands(in)
		if x, ok := a.exactFloat(); ok {
			if y, ok := b.exactFloat(); ok && y != 0 {
				a = stampedFloat(x/y, steps)
				goto store
			}
		}
		goto magic
	case opcode(FloorDivide):
		if a, b = f.operands(in); bothInts(a, b) && a.Int() >= 0 && b.Int() > 0 {
			a = stampedInt(int64(a.word/b.word), steps)
			goto store
		}
		goto magic
	case opcode(Modulo):
		if a, b = f.operands(in); bothInts(a, b) && a.Int() >= 0 && b.Int() > 0 {
			a = stampedInt(int64(a.word%b.word), steps)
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
		} else if x, ok := a.exactFloat(); ok {
			if y, ok := b.exactFloat(); ok {
				outcome = x < y
				goto decide
			}
		}
		goto magic
	case opcode(LessOrEqual):
		if a, b = f.operands(in); bothInts(a, b) {
			outcome = a.Int() <= b.Int()
			goto decide
		} else if x, ok := a.exactFloat(); ok {
			if y, ok := b.exactFloat(); ok {
				outcome = x <= y
				goto decide
			}
		}
		goto magic
	case opcode(Greater):
		if a, b = f.operands(in); bothInts(a, b) {
			outcome = a.Int() > b.Int()
			goto decide
		} else if x, ok := a.exactFloat(); ok {
			if y, ok := b.exactFloat(); ok {
				outcome = x > y
				goto decide
			}
		}
		goto magic
	case opcode(GreaterOrEqual):
		if a, b = f.operands(in); bothInts(a, b) {
			outcome = a.Int() >= b.Int()
			goto decide
		} else if x, ok := a.exactFloat(); ok {
			if y, ok := b.exactFloat(); ok {
				outcome = x >= y
				goto decide
			}
		}
		goto magic
	case opcode(Equal), opcode(NotEqual):
		if a, b = f.operands(in); bothInts(a, b) {
			outcome = (a.word == b.word) == (in.op == opcode(Equal))
			goto decide
		} else if a.IsFloat() && b.IsFloat() {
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
			if item, value := itemAt(list.Items, b.Int()), f.read(&in.clause.Args[2]); item != nil && value.IsBound() {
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
			if counter := iterator.(*RangeIterator); counter.Left > 0 {
				a = stampedInt(counter.Next, steps)
				counter.Next += counter.Step
				counter.Left--
				goto store
			}
		case isA[ListIterator](iterator):
			walker := iterator.(*ListIterator)
			if walker.List != nil && walker.Index < len(walker.List.Items) {
				a = walker.List.Items[walker.Index]
				walker.Index++
				goto store
			}
			walker.List = nil
		case isA[TupleIterator](iterator):
			if walker := iterator.(*TupleIterator); walker.Index < len(walker.Tuple.Items) {
				a = walker.Tuple.Items[walker.Index]
				walker.Index++
				goto store
			}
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
		if record, ok := f.at(in.aIn, in.a).Object().(*Record); ok {
			if entry := in.clause.Site.entry(record.Shape); entry != nil && !entry.method.IsBound() {
				if a = record.Fields[entry.field]; a.IsBound() {
					goto store
				}
			}
		}
		goto attribute
	case opRetrieveMethod:
		b = *f.at(in.aIn, in.a)
		if a = in.clause.Site.method(b); a.IsBound() {
			*f.at(inSlots, in.target+valueSize) = b
			goto store
		}
		goto attribute
	case opcode(SetField):
		a, b = f.operands(in)
		if record, ok := a.Object().(*Record); ok && b.IsBound() {
			if entry := in.clause.Site.entry(record.Shape); entry != nil && entry.field < cap(record.Fields) {
				if entry.becomes != nil {
					record.Shape, record.Fields = entry.becomes, record.Fields[:entry.field+1]
				}
				record.Fields[entry.field] = b
				goto advance
			}
		}
		goto magic

	case opCall:
		if a = *f.at(in.aIn, in.a); !a.IsBound() {
			a = f.builtin(in.aIn, in.a)
		}
		if a.pointer == m.Length.pointer && a.IsBound() && in.clause.passesOne() && !in.clause.Receiver {
			if list, ok := f.at(in.bIn, in.b).Object().(*List); ok {
				a = stampedInt(int64(len(list.Items)), steps)
				goto store
			}
		} else if a.pointer == m.Append.pointer && a.IsBound() && in.clause.passesOne() && in.clause.Receiver {
			b = *f.at(in.bIn, in.b)
			if list, ok := f.at(inSlots, in.a+valueSize).Object().(*List); ok && b.IsBound() && len(list.Items)+1 < cap(list.Items) {
				list.Items = list.Items[:len(list.Items)+1]
				list.Items[len(list.Items)-1], a = b, None
				goto store
			}
		}
		f.PC, m.Steps = in.pc, steps
		if !isA[Closure](a.Object()) {
			err = m.call(f, in)
		} else if callee := m.pushPlainCall(f, in); callee != nil {
			f, in, steps = callee, &callee.Code.instructions[0], m.Steps
			goto dispatch
		} else {
			err = m.call(m.Top, &m.Top.Code.instructions[m.Top.PC])
		}
		goto resume
	case opReturn:
		if a = *f.at(in.aIn, in.a); !a.IsBound() {
			goto general
		}
		if caller := f.Caller; f.exit == toClause {
			if call := &caller.Code.instructions[caller.PC]; call.targetIn != indirect {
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
		err = m.yield(a)
		goto resume
	case opTuple:
		f.PC, m.Steps = in.pc, steps
		err = m.makeTuple(f, in)
		goto resume
	case opMagic:
		goto magic
	}
general:
	f.PC, m.Steps = in.pc, steps
	err = m.Execute()
	goto resume
attribute:
	f.PC, m.Steps = in.pc, steps
	err = m.retrieveUncached(f, in)
	goto resume
magic:
	f.PC, m.Steps = in.pc, steps
	err = m.applyMagic(f, in)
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
