package builtins

import (
	"math"

	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/text"
)

// total is a sum in progress. Like CPython's, it goes through phases in order and never returns
// to one: adding machine ints, adding floats with their rounding errors kept aside, and adding anything.
type total struct {
	value py.Value
	// lost is the rounding error of the floats so far.
	lost    float64
	generic bool
}

// addPlainly adds an item if that keeps to the phase and runs no code.
func (s *total) addPlainly(item py.Value) bool {
	isInt := item.IsInt() || item.IsBool()
	switch {
	case s.generic:
		return false
	case s.value.IsInt():
		sum := plusInt(s.value, item)
		if sum.IsBound() {
			s.value = sum
		}
		return sum.IsBound()
	case s.value.IsFloat() && isInt:
		s.value = vm.Float(s.value.Float() + float64(item.Int()))
		return true
	case s.value.IsFloat() && item.IsFloat():
		sum, lost := plusFloat(s.value.Float(), item.Float())
		s.value, s.lost = vm.Float(sum), s.lost+lost
		return true
	}
	return false
}

func plusFloat(a, b float64) (sum, lost float64) {
	if sum = a + b; math.Abs(a) < math.Abs(b) {
		return sum, b - sum + a
	}
	return sum, a - sum + b
}

// addLeading adds the first items, while they are of the kind of the total, and counts them.
func (s *total) addLeading(items []py.Value) (count int) {
	if s.value.IsFloat() {
		sum, lost := s.value.Float(), s.lost
		for ; count < len(items) && items[count].IsFloat(); count++ {
			next, more := plusFloat(sum, items[count].Float())
			sum, lost = next, lost+more
		}
		s.value, s.lost = vm.Float(sum), lost
	} else if s.value.IsInt() {
		sum := s.value
		for ; count < len(items); count++ {
			next := plusInt(sum, items[count])
			if !next.IsBound() {
				break
			}
			sum = next
		}
		s.value = sum
	}
	return count
}

// plusInt is the zero Value unless the item is an int or a bool, and the sum fits.
func plusInt(sum, item py.Value) py.Value {
	a, b := sum.Int(), item.Int()
	if c := a + b; (c^a)&(c^b) >= 0 && (item.IsInt() || item.IsBool()) {
		return vm.Int(c)
	}
	return py.Value{}
}

func (s *total) add(t *py.Interp, item py.Value) (err error) {
	if s.addPlainly(item) {
		return nil
	}
	wasInt := s.value.IsInt()
	s.value, err = t.Binary(py.Add, s.result(), item)
	s.lost, s.generic = 0, s.generic || !wasInt || !s.value.IsFloat()
	return err
}

// next adds the items that it can without running code, or some of them, and gives the one after.
func (s *total) next(t *py.Interp, items *walker) (item py.Value, err error) {
	const unitOfWork = 16 // items
	switch {
	case s.generic:
	case items.items != nil:
		rest := (*items.items)[min(items.index, len(*items.items)):]
		items.index += s.addLeading(rest[:min(len(rest), unitOfWork)])
	case s.value.IsInt():
		item, s.value, err = t.NextUntaken(items.iterator, takeInt, s.value)
		return item, err
	case py.TypeOf(items.iterator) == py.GeneratorType:
		running := new(*s)
		item, _, err = t.NextUntaken(items.iterator, takeNumber, vm.Ref(running))
		*s = *running
		return item, err
	}
	return items.next(t)
}

func takeInt(_ *vm.Machine, item, sum py.Value) (py.Value, error) { return plusInt(sum, item), nil }

func takeNumber(_ *vm.Machine, item, running py.Value) (py.Value, error) {
	if running.Object().(*total).addPlainly(item) {
		return running, nil
	}
	return py.Value{}, nil
}

func (s *total) result() py.Value {
	if s.lost != 0 && number.IsFinite(s.lost) {
		return vm.Float(s.value.Float() + s.lost)
	}
	return s.value
}

func sum(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	items, err := walk(t, args[0])
	if err != nil {
		return py.Value{}, err
	}
	s := total{value: vm.Int(0)}
	if args.Get(1).IsBound() {
		s.value = args[1]
	}
	switch {
	case s.value.IsInt():
	case py.IsA(s.value, py.StrType):
		return py.Value{}, py.TypeError.New("sum() can't sum strings [use ''.join(seq) instead]")
	case py.IsA(s.value, py.BytesType):
		return py.Value{}, py.TypeError.New("sum() can't sum bytes [use b''.join(seq) instead]")
	case py.IsA(s.value, text.ByteArrayType):
		return py.Value{}, py.TypeError.New("sum() can't sum bytearray [use b''.join(seq) instead]")
	}
	for {
		item, err := s.next(t, &items)
		if !item.IsBound() {
			return t.Fresh(s.result()), err
		} else if err = s.add(t, item); err != nil {
			return py.Value{}, err
		}
	}
}
