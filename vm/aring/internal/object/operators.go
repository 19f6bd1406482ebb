package object

import (
	"cmp"
	"math"

	"notional/analysis/aring/check"
	"notional/vm"
)

// Operator is the magic function for a binary operator on numbers of a kind, chars or bools. Both operands have
// that kind, except that the count of a shift is any integer.
func Operator(op string, kind check.Kind) *vm.Magic {
	magic := &vm.Magic{Name: op, Format: "{0} " + op + " {1}"}
	switch op {
	case "+":
		magic.Apply = add
	case "-":
		magic.Apply = subtract
	case "*":
		magic.Apply = multiply
	case "/":
		magic.Apply = divide
	case "%":
		magic.Apply = remainder
	case "&":
		magic.Apply = and
	case "|":
		magic.Apply = or
	case "<<":
		magic.Apply = shiftLeft
	case ">>":
		magic.Apply = shiftRight
	case "<":
		magic.Apply, magic.Primitive = less, vm.Less
	case "<=":
		magic.Apply, magic.Primitive = lessOrEqual, vm.LessOrEqual
	case ">":
		magic.Apply, magic.Primitive = greater, vm.Greater
	case ">=":
		magic.Apply, magic.Primitive = greaterOrEqual, vm.GreaterOrEqual
	case "==":
		magic.Apply, magic.Primitive = equal, vm.Equal
	case "!=":
		magic.Apply, magic.Primitive = notEqual, vm.NotEqual
	}
	if kind == check.ULong || kind > check.Double { // the engine compares bits as signed, whatever their types
		magic.Primitive = vm.NoPrimitive
	}
	return magic
}

func add(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	if a.IsInt() {
		return Integer(a.Int()+b.Int(), kindOf(a)), nil
	}
	return Real(a.Float()+b.Float(), kindOf(a)), nil
}

func subtract(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	if a.IsInt() {
		return Integer(a.Int()-b.Int(), kindOf(a)), nil
	}
	return Real(a.Float()-b.Float(), kindOf(a)), nil
}

func multiply(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	if a.IsInt() {
		return Integer(a.Int()*b.Int(), kindOf(a)), nil
	}
	return Real(a.Float()*b.Float(), kindOf(a)), nil
}

func divide(m *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	switch kind := kindOf(a); {
	case a.IsFloat():
		return Real(a.Float()/b.Float(), kind), nil
	case b.Int() == 0:
		return vm.Value{}, divisionByZero(m)
	case kind == check.ULong:
		return Integer(int64(uint64(a.Int())/uint64(b.Int())), kind), nil
	default:
		return Integer(a.Int()/b.Int(), kind), nil
	}
}

func remainder(m *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	switch kind := kindOf(a); {
	case a.IsFloat():
		return Real(math.Mod(a.Float(), b.Float()), kind), nil
	case b.Int() == 0:
		return vm.Value{}, divisionByZero(m)
	case kind == check.ULong:
		return Integer(int64(uint64(a.Int())%uint64(b.Int())), kind), nil
	default:
		return Integer(a.Int()%b.Int(), kind), nil
	}
}

func divisionByZero(m *vm.Machine) error {
	return fault(m, check.DivideByZero, "integer division by zero")
}

func and(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error) { return like(a, a.Int()&b.Int()), nil }
func or(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error)  { return like(a, a.Int()|b.Int()), nil }

// like gives bits the type of a bool or an integer.
func like(model vm.Value, bits int64) vm.Value {
	if model.IsBool() {
		return vm.Bool(bits != 0)
	}
	return Integer(bits, kindOf(model))
}

func shiftCount(a, count vm.Value) int64 {
	if kind := kindOf(a); kind == check.Long || kind == check.ULong {
		return count.Int() & 63
	}
	return count.Int() & 31
}

func shiftLeft(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	return like(a, a.Int()<<shiftCount(a, b)), nil
}

func shiftRight(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	if kindOf(a) == check.ULong {
		return like(a, int64(uint64(a.Int())>>shiftCount(a, b))), nil
	}
	return like(a, a.Int()>>shiftCount(a, b)), nil
}

// order is below, at or above 0 as a is to b, and NaN if either is.
func order(a, b vm.Value) float64 {
	switch {
	case a.IsFloat() || b.IsFloat():
		if x, y := realOf(a), realOf(b); x != y {
			return x - y
		}
		return 0
	case kindOf(a) == check.ULong && a.Int() < 0 && kindOf(b) != check.ULong:
		return 1
	case kindOf(b) == check.ULong && b.Int() < 0 && kindOf(a) != check.ULong:
		return -1
	case kindOf(a) == check.ULong && kindOf(b) == check.ULong:
		return float64(cmp.Compare(uint64(a.Int()), uint64(b.Int())))
	}
	return float64(cmp.Compare(a.Int(), b.Int()))
}

func less(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error) { return vm.Bool(order(a, b) < 0), nil }

func lessOrEqual(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	return vm.Bool(order(a, b) <= 0), nil
}

func greater(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error) { return vm.Bool(order(a, b) > 0), nil }

func greaterOrEqual(_ *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	return vm.Bool(order(a, b) >= 0), nil
}

func equal(m *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	same, err := comparison{m: m}.same(a, b, 0)
	return vm.Bool(same), err
}

func notEqual(m *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	same, err := comparison{m: m}.same(a, b, 0)
	return vm.Bool(!same), err
}

// comparison is `==` or, if deep, Equals, which looks into tagged objects and asks the program's own.
type comparison struct {
	m    *vm.Machine
	deep bool
	// plain keeps the outermost object from being asked.
	plain bool
}

func (c comparison) same(a, b vm.Value, depth int) (bool, error) {
	if isScalar(a) && isScalar(b) {
		return (kindOf(a) == check.Char) == (kindOf(b) == check.Char) && order(a, b) == 0, nil
	}
	class := ClassOf(a)
	if c.deep && class != nil && class.Equals != nil && (depth > 0 || !c.plain) {
		answer, err := runtimeOf(c.m).callMethod(class.Equals, a, b)
		return answer == vm.True, err
	}
	switch x := a.Object().(type) {
	case *String:
		y, ok := b.Object().(*String)
		return ok && x.Text == y.Text, nil
	case *vm.Tuple:
		if y, ok := b.Object().(*vm.Tuple); ok && len(x.Items) == len(y.Items) {
			return c.sameParts(x.Items, y.Items, depth)
		}
	case *vm.Record:
		if c.deep && a != b && class.Tagged && ClassOf(b) == class {
			return c.sameParts(ListedFields(x), ListedFields(b.Object().(*vm.Record)), depth)
		}
	}
	return a == b, nil
}

func (c comparison) sameParts(these, those []vm.Value, depth int) (bool, error) {
	if err := descend(c.m, depth); err != nil {
		return false, err
	}
	for i := range these {
		if same, err := c.same(these[i], those[i], depth+1); !same || err != nil {
			return false, err
		}
	}
	return true, nil
}

// descend is due before going into the parts of a value.
func descend(m *vm.Machine, depth int) error {
	if depth >= MaxDepth/(1+m.Reentries) { // each of the program's methods that waits may be as deep
		return m.Runtime.TooDeep()
	}
	return m.Poll()
}

// ListedFields are the values of those after the name of an object's class.
func ListedFields(record *vm.Record) []vm.Value {
	listed := ClassOf(vm.Ref(record)).Listed
	values := make([]vm.Value, len(listed))
	for i, field := range listed {
		values[i] = record.Fields[field.Index]
	}
	return values
}

func (r *Runtime) callMethod(method *check.Function, self vm.Value, args ...vm.Value) (vm.Value, error) {
	return r.Machine.Reenter(r.Globals.Get(method.Key).Object().(*vm.Closure), self, args, nil)
}
