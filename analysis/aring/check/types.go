package check

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"notional/analysis/aring/syntax"
)

// Kind says what sort of type a Type is.
type Kind uint8

// The kinds. Those from Int to Char are held as integers.
const (
	Int Kind = iota
	Long
	UInt
	ULong
	Short
	UShort
	Byte
	SByte
	Char
	Float
	Double
	Bool
	String
	Any
	Array
	Tuple
	Func
	Object // of a class
	Enum
	Null
	Void
	Never   // of what does not finish, such as a return
	Invalid // of what has an error, and so fits anywhere
)

// Type is a type of Å.
type Type struct {
	Kind Kind
	// Parts are an array's element, a tuple's parts or a function's parameters.
	Parts  []*Type
	Result *Type
	Class  *Class // of an Object or an Enum

	name string
	size int // how many types it is made of
}

// Frozen tells a checkpoint that a type never changes.
func (*Type) Frozen() bool { return true }

var basics = [...]Type{
	Int: {Kind: Int, name: "int"}, Long: {Kind: Long, name: "long"}, UInt: {Kind: UInt, name: "uint"}, ULong: {Kind: ULong, name: "ulong"},
	Short: {Kind: Short, name: "short"}, UShort: {Kind: UShort, name: "ushort"}, Byte: {Kind: Byte, name: "byte"}, SByte: {Kind: SByte, name: "sbyte"},
	Char: {Kind: Char, name: "char"}, Float: {Kind: Float, name: "float"}, Double: {Kind: Double, name: "double"},
	Bool: {Kind: Bool, name: "bool"}, String: {Kind: String, name: "string"}, Any: {Kind: Any, name: "Any"},
	Null: {Kind: Null, name: "null"}, Void: {Kind: Void, name: "void"}, Never: {Kind: Never, name: "void"}, Invalid: {Kind: Invalid, name: "?"},
}

var objectType = Type{Kind: Any, name: "object"}

// Type is the one type of a kind that has no parts and no class.
func (k Kind) Type() *Type { return &basics[k] }

// IsInteger is true of the eight integer kinds, and not of Char.
func (k Kind) IsInteger() bool { return k <= SByte }

// IsReal is true of Float and Double.
func (k Kind) IsReal() bool { return k == Float || k == Double }

// IsNumber is true of integers and reals.
func (k Kind) IsNumber() bool { return k.IsInteger() || k.IsReal() }

// IsReference reports whether null is a value of the kind.
func (k Kind) IsReference() bool {
	return k == String || k == Any || k == Array || k == Func || k == Object
}

// Range is the least and the greatest value of an integer kind or of Char.
func (k Kind) Range() (low int64, high uint64) {
	switch k {
	case Int:
		return math.MinInt32, math.MaxInt32
	case Long:
		return math.MinInt64, math.MaxInt64
	case UInt:
		return 0, math.MaxUint32
	case ULong:
		return 0, math.MaxUint64
	case Short:
		return math.MinInt16, math.MaxInt16
	case UShort:
		return 0, math.MaxUint16
	case Byte:
		return 0, math.MaxUint8
	case SByte:
		return math.MinInt8, math.MaxInt8
	}
	return 0, 0x10FFFF
}

func primitive(name string) *Type {
	if name == objectType.name {
		return &objectType
	}
	for kind := range Any + 1 {
		if basics[kind].name == name {
			return kind.Type()
		}
	}
	return nil
}

func compose(kind Kind, result *Type, parts ...*Type) *Type {
	t := &Type{Kind: kind, Parts: parts, Result: result, size: 1}
	for _, part := range parts {
		t.size += 1 + part.size
	}
	if result != nil {
		t.size += 1 + result.size
	}
	return t
}

// String is the type as a program would write it.
func (t *Type) String() string {
	switch t.Kind {
	case Array:
		return t.Parts[0].String() + "[]"
	case Tuple:
		return "(" + typeList(t.Parts) + ")"
	case Func:
		if len(t.Parts) == 1 && t.Parts[0].Kind != Tuple {
			return "(" + t.Parts[0].String() + " => " + t.Result.String() + ")"
		}
		return "((" + typeList(t.Parts) + ") => " + t.Result.String() + ")"
	}
	return t.name
}

func typeList(types []*Type) string {
	names := make([]string, len(types))
	for i, t := range types {
		names[i] = t.String()
	}
	return strings.Join(names, ", ")
}

func identical(a, b *Type) bool {
	return a == b || a.Kind == b.Kind && a.Class == b.Class && slices.EqualFunc(a.Parts, b.Parts, identical) &&
		(a.Kind != Func || identical(a.Result, b.Result))
}

// Within reports whether every value of t is, as it stands, a value of other.
func (t *Type) Within(other *Type) bool {
	switch {
	case t.Kind == Never || t.Kind == Invalid || other.Kind == Invalid:
		return true
	case other.Kind == Any:
		return t.Kind != Void
	case t.Kind == Null && other.Kind.IsReference():
		return true
	case t.Kind != other.Kind:
		return false
	case t.Kind == Object:
		return t.Class.Extends(other.Class)
	case t.Kind == Tuple:
		return slices.EqualFunc(t.Parts, other.Parts, (*Type).Within)
	case t.Kind == Func:
		return slices.EqualFunc(other.Parts, t.Parts, (*Type).Within) && t.Result.Within(other.Result)
	}
	return identical(t, other)
}

// Widens reports whether a number of one kind becomes one of another without a cast.
func Widens(from, to Kind) bool {
	if from.IsInteger() && to.IsInteger() {
		low, high := from.Range()
		lowest, highest := to.Range()
		return lowest <= low && high <= highest
	}
	return from.IsNumber() && to.IsReal() && from <= to
}

func assignable(from, to *Type) bool { return from.Within(to) || Widens(from.Kind, to.Kind) }

// join is the type of what may be either of two things.
func join(a, b *Type) *Type {
	switch {
	case a.Kind == Never || b.Kind == Invalid:
		return b
	case a.Kind == Invalid || assignable(b, a):
		return a
	case a.Kind == Void || b.Kind == Void:
		return Void.Type()
	case assignable(a, b):
		return b
	case a.Kind == Object && b.Kind == Object:
		for base := a.Class.Base; base != nil; base = base.Base {
			if b.Class.Extends(base) {
				return base.Type
			}
		}
	}
	return Any.Type()
}

// Integer is an integer literal, with its sign if it has one.
type Integer struct {
	Magnitude uint64
	Negative  bool
}

// IntegerOf reads `7` or `-7`. It fails for anything else, and beyond 64 bits.
func IntegerOf(node syntax.Node) (n Integer, ok bool) {
	if negation, is := node.(*syntax.Unary); is && negation.Op == "-" {
		node, n.Negative = negation.Operand, true
	}
	literal, is := node.(*syntax.Literal)
	if !is || literal.Kind != syntax.IntegerLiteral {
		return n, false
	}
	var err error
	n.Magnitude, err = strconv.ParseUint(literal.Text, 10, 64)
	return n, err == nil
}

func (n Integer) fits(kind Kind) bool {
	low, high := kind.Range()
	if n.Negative {
		high = -uint64(low)
	}
	return kind.IsInteger() && n.Magnitude <= high
}

func isLiteralOf(node syntax.Node, kind Kind) bool {
	n, ok := IntegerOf(syntax.Unwrap(node))
	return ok && n.fits(kind)
}
