package text

import (
	"strings"
	"unicode"

	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

func init() {
	py.StrType.Define(&py.Slots{
		New:    py.NewWith("str(object=, encoding=, errors=)", newStr),
		Repr:   func(_ *py.Interp, self Value) (string, error) { return Quote(py.Text(self)), nil },
		Str:    func(_ *py.Interp, self Value) (string, error) { return py.Text(self), nil },
		Hash:   func(_ *py.Interp, self Value) (int64, error) { return py.Self[py.Str](self).Hash(), nil },
		Len:    func(_ *py.Interp, self Value) (int, error) { return py.Self[py.Str](self).Len(), nil },
		Format: formatStr, Compare: strKind.compare, Binary: strKind.binary, Operators: sequenceOperators,
		GetItem: strItem, Iter: strKind.iterate,
		Contains: func(_ *py.Interp, self, item Value) (bool, error) {
			needle, ok := py.AsString(item)
			if !ok {
				return false, py.TypeError.New("'in <string>' requires string as left operand, not %s", py.TypeName(item))
			}
			return strings.Contains(py.Text(self), needle), nil
		},
	}, func(d *py.Definition) {
		strKind.defineShared(d)
		d.Function("encode(encoding=, errors=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			encoding, errors, err := codecArguments("encode", args.Get(0), args.Get(1))
			if err != nil {
				return Value{}, err
			}
			data, err := Encode(t, py.Text(self), encoding, errors)
			return py.NewBytes(data), err
		})
		d.RawFunction("format", func(t *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
			return py.StrResult((&template{t: t, args: args, keywords: keywords}).expand(py.Text(self), 0))
		})
		d.Function("format_map(mapping, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return py.StrResult((&template{t: t, mapping: args[0]}).expand(py.Text(self), 0))
		})
		d.Function("translate(table, /)", translateStr)
		d.StaticMethod("maketrans(x, y=, z=, /)", makeStrTable)
	})
}

func newStr(t *py.Interp, _ *py.Type, args py.Args) (Value, error) {
	object := args.Get(0)
	if !args.Get(1).IsBound() && !args.Get(2).IsBound() {
		if _, exact := object.Object().(*py.Str); exact {
			return object, nil
		} else if object.IsInt() {
			return py.DecimalStr(object.Int()), nil
		} else if !object.IsBound() {
			return py.NewStr(""), nil
		}
		return py.StrResult(t.Str(object))
	}
	data, ok := py.AsBytes(object)
	encoding, errors, err := codecArguments("str", args.Get(1), args.Get(2))
	if err == nil && py.IsA(object, py.StrType) {
		err = py.TypeError.New("decoding str is not supported")
	} else if err == nil && !ok && object.IsBound() {
		err = py.TypeError.New("decoding to str: need a bytes-like object, %s found", py.TypeName(object))
	}
	if err != nil || data == "" {
		return py.NewStr(""), err
	}
	return py.StrResult(Decode(t, data, encoding, errors))
}

// position reads a subscript that has __index__. It is -1 if that is out of range.
func position(t *py.Interp, key Value, length func() int) (index int, err error) {
	if index = int(key.Int()); !key.IsInt() {
		if index, err = t.IndexInt(key, py.IndexError); err != nil {
			return -1, err
		}
	}
	size := length()
	if index < 0 {
		index += size
	}
	if uint(index) >= uint(size) {
		return -1, nil
	}
	return index, nil
}

func strItem(t *py.Interp, self, key Value) (Value, error) {
	s := py.Self[py.Str](self)
	if key.IsInt() && uint64(key.Int()) < uint64(len(s.Text)) && s.IsASCII() {
		return py.NewStr(s.Text[key.Int():][:1]), nil
	}
	if slice, ok := key.Object().(*py.Slice); ok {
		bounds, err := slice.Bounds(t)
		if err != nil {
			return Value{}, err
		}
		return sliceStr(s, bounds), nil
	} else if !py.HasIndex(key) {
		return Value{}, py.TypeError.New("string indices must be integers, not '%s'", py.TypeName(key))
	}
	index, err := position(t, key, s.Len)
	if err != nil {
		return Value{}, err
	} else if index < 0 {
		return Value{}, py.IndexError.New("string index out of range")
	}
	return s.Slice(index, index+1), nil
}

func sliceStr(s *py.Str, bounds py.Bounds) Value {
	bounds, count := bounds.Fit(s.Len())
	switch {
	case bounds.Step == 1:
		return s.Slice(bounds.Start, bounds.Start+count)
	case s.IsASCII() && count > 1:
		selected, room := py.BlankStr(count)
		for i := range room {
			room[i] = s.Text[bounds.Start+i*bounds.Step]
		}
		return vm.Ref(selected)
	}
	out := make([]byte, 0, count)
	for i := range count {
		rest := s.Text[s.Offset(bounds.Start+i*bounds.Step):]
		_, size := py.DecodeChar(rest)
		out = append(out, rest[:size]...)
	}
	return py.NewStr(frozen(out))
}

// stride copies count bytes that are step apart.
func stride(text string, start, step, count int) string {
	out := make([]byte, count)
	for i := range out {
		out[i] = text[start+i*step]
	}
	return frozen(out)
}

// prefix is the first count characters.
func (k kind) prefix(text string, count int) string {
	end := 0
	for ; count > 0 && end < len(text); count-- {
		_, size := k.first(text[end:])
		end += size
	}
	return text[:end]
}

func formatStr(t *py.Interp, self Value, specText string) (string, error) {
	if specText == "" {
		return t.Str(self)
	}
	spec, err := number.ParseSpec(t, specText, self, 's')
	text, refused := py.Text(self), ""
	switch {
	case err != nil:
		return "", err
	case spec.Code != 's':
		return "", spec.UnknownCode(self)
	case spec.Sign == ' ':
		refused = "Space"
	case spec.Sign != 0:
		refused = "Sign"
	case spec.NoNegativeZero:
		refused = "Negative zero coercion (z)"
	case spec.Alternate:
		refused = "Alternate form (#)"
	case spec.Align == '=':
		refused = "'=' alignment"
	case spec.Precision >= 0:
		text = strKind.prefix(text, spec.Precision)
	}
	if refused != "" {
		return "", py.ValueError.New("%s not allowed in string format specifier", refused)
	}
	return spec.Pad("", text, '<'), nil
}

func translateStr(t *py.Interp, self Value, args py.Args) (Value, error) {
	var out []byte
	table, plain := args[0].Object().(*py.Dict)
	for text := py.Text(self); text != ""; {
		char, size := strKind.first(text)
		var mapped Value
		var err error
		if plain {
			mapped, err = table.Get(t, vm.Int(char))
		} else {
			mapped, err = py.Ignore(py.LookupError)(t.GetItem(args[0], vm.Int(char)))
		}
		switch code, small := py.AsInt(mapped); {
		case err != nil:
			return Value{}, err
		case !mapped.IsBound():
			out = append(out, text[:size]...)
		case small && 0 <= code && code <= unicode.MaxRune:
			out = py.AppendChar(out, rune(code))
		case py.IsA(mapped, py.StrType):
			if err := reserve(t, 0, 0, len(out)+len(py.Text(mapped))); err != nil {
				return Value{}, err
			}
			out = append(out, py.Text(mapped)...)
		case py.IsA(mapped, py.IntType):
			return Value{}, py.ValueError.New("character mapping must be in range(0x110000)")
		case !mapped.IsNone():
			return Value{}, py.TypeError.New("character mapping must return integer, None or str")
		}
		text = text[size:]
	}
	return py.NewStr(frozen(out)), nil
}

// Chars lists the characters of a str's text.
func Chars(text string) []rune {
	chars := make([]rune, 0, py.CountChars(text))
	for text != "" {
		char, size := strKind.first(text)
		chars, text = append(chars, char), text[size:]
	}
	return chars
}

func makeStrTable(t *py.Interp, _ Value, args py.Args) (Value, error) {
	table := t.NewDict()
	if len(args) == 1 {
		return vm.Ref(table), copyStrTable(t, table, args[0])
	}
	var texts [3][]rune
	for turn := range args {
		i := (turn + 1) % len(args) // CPython checks the first last
		text, err := strKind.argument(args[i], "maketrans() argument ", "123"[i:i+1])
		if err != nil && i == 0 {
			return Value{}, py.TypeError.New("first maketrans argument must be a string if there is a second argument")
		} else if err != nil {
			return Value{}, err
		}
		texts[i] = Chars(text)
	}
	if len(texts[0]) != len(texts[1]) {
		return Value{}, py.ValueError.New("the first two maketrans arguments must have equal length")
	}
	for i, char := range append(texts[0], texts[2]...) {
		mapped := py.None
		if i < len(texts[1]) {
			mapped = vm.Int(texts[1][i])
		}
		if err := table.Set(t, vm.Int(char), mapped); err != nil {
			return Value{}, err
		}
	}
	return vm.Ref(table), nil
}

func copyStrTable(t *py.Interp, table *py.Dict, from Value) error {
	given, ok := from.Object().(*py.Dict)
	if !ok {
		return py.TypeError.New("if you give only one argument to maketrans it must be a dict")
	}
	for key, mapped := range given.All() {
		if text, ok := py.AsString(key); ok {
			if py.CountChars(text) != 1 {
				return py.ValueError.New("string keys in translate table must be of length 1")
			}
			key = vm.Int(Chars(text)[0])
		} else if !py.IsA(key, py.IntType) {
			return py.TypeError.New("keys in translate table must be strings or integers")
		}
		if err := table.Set(t, key, mapped); err != nil {
			return err
		}
	}
	return nil
}
