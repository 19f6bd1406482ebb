package builtins

import (
	"math"
	"strings"
	"unicode"

	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/text"
)

func absolute(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	switch x := args[0]; {
	case x.IsInt() && x.Int() >= 0:
		return x, nil
	case x.IsInt() && x.Int() != math.MinInt64:
		return t.Fresh(vm.Int(-x.Int())), nil
	case x.IsFloat():
		return t.Fresh(vm.Float(math.Abs(x.Float()))), nil
	}
	return t.Unary("__abs__", "abs()", args[0])
}

func divmod(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	if number.IsPlain(args[0]) && number.IsPlain(args[1]) {
		return number.Arithmetic(t, py.DivMod, args[0], args[1])
	}
	return t.Binary(py.DivMod, args[0], args[1])
}

func pow(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	if args.Given(2) {
		return number.PowMod(t, args[0], args[1], args[2])
	}
	return t.Binary(py.Pow, args[0], args[1])
}

func round(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	if !args.Given(1) {
		args = args[:1]
	}
	result, err := t.TrySpecial(args[0], "__round__", args[1:]...)
	if err == nil && !result.IsBound() {
		err = py.TypeError.New("type %s doesn't define __round__ method", py.TypeName(args[0]))
	}
	return result, err
}

func inBase(base int, prefix string) py.Func {
	return func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		n, err := t.Index(args[0])
		if err != nil {
			return py.Value{}, err
		}
		digits, err := number.Digits(t, n, base)
		if digits, negative := strings.CutPrefix(digits, "-"); negative {
			return py.NewStr("-" + prefix + digits), err
		}
		return py.NewStr(prefix + digits), err
	}
}

func chr(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	if code := args[0]; code.IsInt() && uint64(code.Int()) <= unicode.MaxASCII {
		return py.ASCIIChar(byte(code.Int())), nil
	}
	code, err := t.ClampedInt(args[0])
	switch {
	case err != nil:
		return py.Value{}, err
	case code < 0 || code > unicode.MaxRune:
		return py.Value{}, py.ValueError.New("chr() arg not in range(0x110000)")
	}
	return py.NewChar(rune(code)), nil
}

func ord(_ *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	var size int
	if s, ok := args[0].Object().(*py.Str); ok && len(s.Text) == 1 {
		return vm.Int(int(s.Text[0])), nil
	} else if s, ok := py.As[py.Str](args[0]); ok {
		if size = s.Len(); size == 1 {
			char, _ := py.DecodeChar(s.Text)
			return vm.Int(char), nil
		}
	} else if data, ok := py.AsBytes(args[0]); !ok {
		return py.Value{}, py.TypeError.New("ord() expected string of length 1, but %s found", py.TypeName(args[0]))
	} else if size = len(data); size == 1 {
		return vm.Int(int(data[0])), nil
	}
	return py.Value{}, py.TypeError.New("ord() expected a character, but string of length %d found", size)
}

// total is a sum in progress. Like CPython's, it goes through phases in order and never returns
// to one: adding machine ints, adding floats with their rounding errors kept aside, and adding anything.
type total struct {
	value py.Value
	// lost is the rounding error of the floats so far.
	lost    float64
	generic bool
}

func (s *total) add(t *py.Interp, item py.Value) (err error) {
	isInt := item.IsInt() || item.IsBool()
	switch {
	case s.generic:
	case s.value.IsInt() && isInt:
		a, b := s.value.Int(), item.Int()
		if sum := a + b; (sum^a)&(sum^b) >= 0 {
			s.value = vm.Int(sum)
			return nil
		}
	case s.value.IsFloat() && isInt:
		s.value = vm.Float(s.value.Float() + float64(item.Int()))
		return nil
	case s.value.IsFloat() && item.IsFloat():
		larger, smaller := s.value.Float(), item.Float()
		if math.Abs(larger) < math.Abs(smaller) {
			larger, smaller = smaller, larger
		}
		sum := larger + smaller
		s.value, s.lost = vm.Float(sum), s.lost+(larger-sum+smaller)
		return nil
	}
	wasInt := s.value.IsInt()
	s.value, err = t.Binary(py.Add, s.result(), item)
	s.lost, s.generic = 0, s.generic || !wasInt || !s.value.IsFloat()
	return err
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
		if items.items != nil && s.value.IsInt() && !s.generic {
			s.value = addInts(s.value.Int(), &items)
		}
		item, err := items.next(t)
		if !item.IsBound() {
			return t.Fresh(s.result()), err
		} else if err = s.add(t, item); err != nil {
			return py.Value{}, err
		}
	}
}

// addInts adds some of a sequence's next items, while they are ints and the sum fits. They count as one unit of work.
func addInts(sum int64, w *walker) py.Value {
	const most = 16
	items, index := *w.items, w.index
	for end := min(len(items), index+most); index < end && (items[index].IsInt() || items[index].IsBool()); index++ {
		next := sum + items[index].Int()
		if (next^sum)&(next^items[index].Int()) < 0 {
			break
		}
		sum = next
	}
	w.index = index
	return vm.Int(sum)
}
