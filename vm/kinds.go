package vm

// The engine tells its own objects by the word that holds their Go type, which is quicker than a type assertion.
var (
	recordKind        = kindOf[Record]()
	listKind          = kindOf[List]()
	tupleKind         = kindOf[Tuple]()
	closureKind       = kindOf[Closure]()
	methodKind        = kindOf[Method]()
	generatorKind     = kindOf[Generator]()
	rangeIteratorKind = kindOf[RangeIterator]()
	listIteratorKind  = kindOf[ListIterator]()
	tupleIteratorKind = kindOf[TupleIterator]()
)

func kindOf[T any]() uint64 { return Ref((*T)(nil)).word }

func (v Value) is(kind uint64) bool { return v.word == kind && v.isReference() }

// Each of these is only for a value that is of its kind.

func (v Value) record() *Record   { return (*Record)(v.pointer) }
func (v Value) list() *List       { return (*List)(v.pointer) }
func (v Value) tuple() *Tuple     { return (*Tuple)(v.pointer) }
func (v Value) closure() *Closure { return (*Closure)(v.pointer) }

// items are those of a list or tuple, or else none.
func (v Value) items() []Value {
	if !v.isReference() {
		return nil
	} else if v.word == listKind {
		return v.list().Items
	} else if v.word == tupleKind {
		return v.tuple().Items
	}
	return nil
}
