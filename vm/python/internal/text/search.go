package text

import (
	"math"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// window is the part of a receiver between the optional arguments start and end, and the index where it starts.
// That is -1 if start is beyond end, when not even the empty text is found.
func (k kind) window(t *py.Interp, self Value, args py.Args) (text string, start int, err error) {
	if len(args) == 1 {
		return k.view(self), 0, nil
	}
	if start, err = t.SliceIndex(args.Get(1), 0); err != nil {
		return "", 0, err
	}
	end, err := t.SliceIndex(args.Get(2), math.MaxInt)
	text = k.view(self)
	s, isStr := py.As[py.Str](self)
	length := len(text)
	if isStr {
		length = s.Len()
	}
	bounds, _ := py.Bounds{Start: start, Stop: end, Step: 1}.Fit(length)
	if start > length || bounds.Start > bounds.Stop {
		return "", -1, err
	} else if isStr {
		return text[s.Offset(bounds.Start):s.Offset(bounds.Stop)], bounds.Start, err
	}
	return text[bounds.Start:bounds.Stop], bounds.Start, err
}

// needle reads what to search for, which in bytes may be an int.
func (k kind) needle(t *py.Interp, method string, v Value) (string, error) {
	switch text, ok := k.read(v); {
	case ok:
		return text, nil
	case k == strKind:
		return k.argument(v, method, "() argument 1")
	case !py.HasIndex(v):
		return "", py.TypeError.New("argument should be integer or bytes-like object, not '%s'", py.TypeName(v))
	}
	b, err := readByte(t, v)
	return string([]byte{b}), err
}

func (k kind) defineSearches(d *py.Definition) {
	for _, name := range []string{"find", "rfind", "index", "rindex", "count"} {
		d.Function(name+"(sub, start=, end=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return k.search(t, name, self, args)
		})
	}
	for i, name := range []string{"startswith", "endswith"} {
		has := [...]func(string, string) bool{strings.HasPrefix, strings.HasSuffix}[i]
		d.Function(name+"(affix, start=, end=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return py.BoolResult(k.hasAffix(t, name, has, self, args))
		})
	}
	for i, name := range []string{"removeprefix", "removesuffix"} {
		remove := [...]func(string, string) string{strings.TrimPrefix, strings.TrimSuffix}[i]
		d.Function(name+"(affix, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			affix, err := k.argument(args[0], name, "() argument")
			return k.result(t, self, remove(k.view(self), affix)), err
		})
	}
	if k == strKind {
		d.Function("replace(old, new, /, count=)", k.replace)
	} else {
		d.Function("replace(old, new, count=, /)", k.replace)
	}
}

func (k kind) search(t *py.Interp, method string, self Value, args py.Args) (Value, error) {
	needle, wrongNeedle := k.needle(t, method, args[0])
	text, start, err := k.window(t, self, args)
	found := -1
	switch {
	case wrongNeedle != nil && (err == nil || k == strKind):
		return Value{}, wrongNeedle
	case err != nil:
		return Value{}, err
	case method == "count" && start < 0:
		return vm.Int(0), nil
	case method == "count":
		return t.Fresh(vm.Int(k.count(text, needle))), nil
	case start < 0:
	case method[0] == 'r':
		found = strings.LastIndex(text, needle)
	default:
		found = strings.Index(text, needle)
	}
	switch {
	case found >= 0 && k == strKind && !py.Self[py.Str](self).IsASCII():
		return t.Fresh(vm.Int(start + py.CountChars(text[:found]))), nil
	case found >= 0:
		return t.Fresh(vm.Int(start + found)), nil
	case strings.HasSuffix(method, "find"):
		return vm.Int(-1), nil
	case k == strKind:
		return Value{}, py.ValueError.New("substring not found")
	}
	return Value{}, py.ValueError.New("subsection not found")
}

func (k kind) count(text, needle string) int {
	if needle == "" {
		return k.length(text) + 1
	}
	return strings.Count(text, needle)
}

func (k kind) hasAffix(t *py.Interp, method string, has func(string, string) bool, self Value, args py.Args) (bool, error) {
	text, start, err := k.window(t, self, args)
	if affix, ok := k.read(args[0]); ok || err != nil {
		return start >= 0 && has(text, affix), err
	}
	choices, ok := py.As[vm.Tuple](args[0])
	if !ok {
		return false, py.TypeError.New("%s first arg must be %s or a tuple of %[2]s, not %s", method, min(k, bytesKind), py.TypeName(args[0]))
	}
	for _, choice := range choices.Items {
		affix, err := k.argument(choice)
		if err != nil && k == strKind {
			err = py.TypeError.New("tuple for %s must only contain str, not %s", method, py.TypeName(choice))
		}
		if err != nil || start >= 0 && has(text, affix) {
			return true, err
		}
	}
	return false, nil
}

func (k kind) replace(t *py.Interp, self Value, args py.Args) (Value, error) {
	old, err := k.argument(args[0], "replace() argument 1")
	if err != nil {
		return Value{}, err
	}
	replacement, err := k.argument(args[1], "replace() argument 2")
	if err != nil {
		return Value{}, err
	}
	count, err := intArgument(t, args.Get(2), -1)
	if err != nil {
		return Value{}, err
	}
	text := k.view(self)
	if len(replacement) > len(old) || old == "" {
		if found := k.count(text, old); count < 0 || found < count {
			count = found
		}
		if err := reserve(t, count, len(replacement)-len(old), len(text)); err != nil {
			return Value{}, err
		}
	}
	if old != "" {
		return k.result(t, self, strings.Replace(text, old, replacement, count)), nil
	}
	var out []byte
	for ; count > 0; count-- {
		if out = append(out, replacement...); text != "" {
			_, size := k.first(text)
			out, text = append(out, text[:size]...), text[size:]
		}
	}
	return k.make(t, frozen(append(out, text...))), nil
}
