package py

// Slots are a type's special methods as Go functions. A shared type gets its
// __dunder__ attributes from them; a class gets them from its attributes.
//
// Self is always an instance of the type or of a subclass, so read it with Self or Unwrap.
type Slots struct {
	// New makes a plain instance of the shared type; it is wrapped afterwards if class is a subclass.
	New  func(t *Interp, class *Type, args []Value, keywords []string) (Value, error)
	Init func(t *Interp, self Value, args []Value, keywords []string) error
	Call RawFunc

	Repr   func(t *Interp, self Value) (string, error)
	Str    func(t *Interp, self Value) (string, error)
	Format func(t *Interp, self Value, spec string) (string, error)
	// Hash may be nil on a type with Compare, which is then unhashable.
	Hash  func(t *Interp, self Value) (int64, error)
	Truth func(t *Interp, self Value) (bool, error)

	// Compare, Binary and InPlace may return NotImplemented. Each is asked only for the operators in its set.
	Compare func(t *Interp, op Comparison, self, other Value) (Value, error)
	// Binary computes self op other or, if reflected, other op self.
	Binary                      func(t *Interp, op Operator, self, other Value, reflected bool) (Value, error)
	InPlace                     func(t *Interp, op Operator, self, other Value) (Value, error)
	Operators, InPlaceOperators OperatorSet

	Len      func(t *Interp, self Value) (int, error)
	GetItem  func(t *Interp, self, key Value) (Value, error)
	SetItem  func(t *Interp, self, key, value Value) error
	DelItem  func(t *Interp, self, key Value) error
	Contains func(t *Interp, self, item Value) (bool, error)
	Iter     func(t *Interp, self Value) (Value, error)
	// Next returns the zero Value and no error at the end.
	Next func(t *Interp, self Value) (Value, error)

	// GetAttr returns the zero Value and no error if there is no such attribute.
	GetAttr func(t *Interp, self Value, name string) (Value, error)
	// SetAttr deletes if value is the zero Value.
	SetAttr func(t *Interp, self Value, name string, value Value) error
	// Get is __get__. Instance is the zero Value for an access through the class.
	Get func(t *Interp, self, instance Value, owner *Type) (Value, error)
	// Set is __set__, and __delete__ if value is the zero Value.
	Set func(t *Interp, self, instance, value Value) error
}

// SelfIter is the Iter slot of an iterator.
func SelfIter(_ *Interp, self Value) (Value, error) { return self, nil }

// Operator is a binary arithmetic operator.
type Operator uint8

// The operators, in the order of syntax.Operator.
const (
	Add Operator = iota
	Sub
	Mul
	MatMul
	TrueDiv
	Mod
	Pow
	LShift
	RShift
	Or
	Xor
	And
	FloorDiv
	DivMod
	operatorCount
)

var operatorNames = [operatorCount]struct{ symbol, method, reflected, inPlace string }{
	{"+", "__add__", "__radd__", "__iadd__"},
	{"-", "__sub__", "__rsub__", "__isub__"},
	{"*", "__mul__", "__rmul__", "__imul__"},
	{"@", "__matmul__", "__rmatmul__", "__imatmul__"},
	{"/", "__truediv__", "__rtruediv__", "__itruediv__"},
	{"%", "__mod__", "__rmod__", "__imod__"},
	{"**", "__pow__", "__rpow__", "__ipow__"},
	{"<<", "__lshift__", "__rlshift__", "__ilshift__"},
	{">>", "__rshift__", "__rrshift__", "__irshift__"},
	{"|", "__or__", "__ror__", "__ior__"},
	{"^", "__xor__", "__rxor__", "__ixor__"},
	{"&", "__and__", "__rand__", "__iand__"},
	{"//", "__floordiv__", "__rfloordiv__", "__ifloordiv__"},
	{"divmod()", "__divmod__", "__rdivmod__", ""},
}

func (op Operator) String() string { return operatorNames[op].symbol }

// OperatorSet is a set of operators.
type OperatorSet uint16

// OperatorsOf makes a set.
func OperatorsOf(ops ...Operator) (set OperatorSet) {
	for _, op := range ops {
		set |= 1 << op
	}
	return set
}

// Has reports whether op is in the set.
func (set OperatorSet) Has(op Operator) bool { return set>>op&1 != 0 }

// Comparison is a rich comparison operator.
type Comparison uint8

// The comparisons, in the order of syntax.Operator.
const (
	Eq Comparison = iota
	Ne
	Lt
	Le
	Gt
	Ge
	comparisonCount
)

var comparisonNames = [comparisonCount]struct {
	symbol, method string
	swapped        Comparison
}{{"==", "__eq__", Eq}, {"!=", "__ne__", Ne}, {"<", "__lt__", Gt}, {"<=", "__le__", Ge}, {">", "__gt__", Lt}, {">=", "__ge__", Le}}

func (op Comparison) String() string { return comparisonNames[op].symbol }

// Holds applies the comparison to an order that is negative, zero or positive, as from cmp.Compare.
func (op Comparison) Holds(order int) bool {
	switch op {
	case Eq:
		return order == 0
	case Ne:
		return order != 0
	case Lt:
		return order < 0
	case Le:
		return order <= 0
	case Gt:
		return order > 0
	}
	return order >= 0
}
