package builtins

import (
	"math"
	"strings"
	"unicode"

	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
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
