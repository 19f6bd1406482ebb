package json

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"

	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

type encoder struct {
	t        *py.Interp
	settings Value
	out      []byte
	depth    int
	open     map[Value]bool // the containers being written; nil if cycles are not looked for

	itemSeparator, keySeparator, indent          string
	indented, onlyASCII, allowNaN, sorted, skips bool
}

func encode(t *py.Interp, _ Value, args py.Args) (Value, error) {
	e := &encoder{t: t, settings: args[0]}
	err := e.configure()
	if err == nil {
		err = e.value(args[1])
	}
	return py.NewStr(string(e.out)), err
}

func (e *encoder) configure() (err error) {
	var checksCycles bool
	flags := [...]*bool{&e.onlyASCII, &e.allowNaN, &e.sorted, &e.skips, &checksCycles}
	for i, name := range [...]string{"ensure_ascii", "allow_nan", "sort_keys", "skipkeys", "check_circular"} {
		if *flags[i], err = e.t.TruthOf(e.t.GetAttr(e.settings, name)); err != nil {
			return err
		}
	}
	if checksCycles {
		e.open = map[Value]bool{}
	}
	var indent, keySeparator, itemSeparator Value
	err = attributes(e.t, e.settings, []string{"indent", "key_separator", "item_separator"}, &indent, &keySeparator, &itemSeparator)
	if e.indented = !indent.IsNone(); !e.indented {
		indent = py.NewStr("")
	} else if err == nil && !py.IsA(indent, py.StrType) {
		indent, err = e.t.Binary(py.Mul, py.NewStr(" "), indent)
	}
	texts := [...]*string{&e.indent, &e.keySeparator, &e.itemSeparator}
	for i, given := range [...]Value{indent, keySeparator, itemSeparator} {
		var ok bool
		if *texts[i], ok = py.AsString(given); !ok && err == nil {
			err = py.TypeError.New("make_encoder() argument %d must be str, not %s", i+4, py.ArgumentTypeName(given))
		}
	}
	return err
}

func (e *encoder) string(text string) {
	e.out = append(e.out, '"')
	for at := 0; at < len(text); at++ {
		switch c := text[at]; {
		case c >= ' ' && c != '"' && c != '\\' && (c <= '~' || !e.onlyASCII):
			e.out = append(e.out, c)
		case strings.IndexByte(escaped, c) >= 0:
			e.out = append(e.out, '\\', escapeLetters[strings.IndexByte(escaped, c)])
		default:
			char, size := py.DecodeChar(text[at:])
			if at += size - 1; char > math.MaxUint16 {
				high, low := utf16.EncodeRune(char)
				e.out, char = fmt.Appendf(e.out, `\u%04x`, high), low
			}
			e.out = fmt.Appendf(e.out, `\u%04x`, char)
		}
	}
	e.out = append(e.out, '"')
}

// scalar writes None, a bool or a number, and gives "" for anything else.
func (e *encoder) scalar(v Value) (string, error) {
	switch v = py.Unwrap(v); {
	case v.IsNone():
		return "null", nil
	case v.IsBool():
		return strconv.FormatBool(v == py.True), nil
	case py.TypeOf(v) == py.IntType:
		return number.Digits(e.t, v, 10)
	case !v.IsFloat():
		return "", nil
	case number.IsFinite(v.Float()):
		return number.FloatRepr(v.Float()), nil
	case !e.allowNaN:
		return "", py.ValueError.New("Out of range float values are not JSON compliant: %s", number.FloatRepr(v.Float()))
	}
	return strings.NewReplacer("nan", "NaN", "inf", "Infinity").Replace(number.FloatRepr(v.Float())), nil
}

func (e *encoder) value(v Value) error {
	if text, ok := py.AsString(v); ok {
		e.string(text)
		return nil
	} else if text, err := e.scalar(v); text != "" || err != nil {
		e.out = append(e.out, text...)
		return err
	}
	if e.open != nil {
		if e.open[v] {
			return py.ValueError.New("Circular reference detected")
		}
		e.open[v] = true
		defer delete(e.open, v)
	}
	if err := e.t.Descend(" while encoding a JSON object"); err != nil {
		return err
	}
	defer e.t.Ascend()
	if _, ok := py.ItemsOf(v); ok {
		return e.array(v)
	} else if _, ok := py.AsDict(v); ok {
		return e.object(v)
	}
	substitute, err := e.t.CallMethod(e.settings, "default", v)
	if err != nil {
		return err
	}
	return e.value(substitute)
}

func (e *encoder) newLine() {
	if e.indented {
		e.out = append(e.out, '\n')
		for range e.depth {
			e.out = append(e.out, e.indent...)
		}
	}
}

// nest changes the indentation inside a container that is not empty.
func (e *encoder) nest(size, levels int) {
	if size > 0 {
		e.depth += levels
		e.newLine()
	}
}

func (e *encoder) beginMember(first bool) error {
	if !first {
		e.out = append(e.out, e.itemSeparator...)
		e.newLine()
	}
	return e.t.Reserve(int64(len(e.out)))
}

func (e *encoder) array(v Value) (err error) {
	items, _ := py.ItemsOf(v)
	size := len(items)
	e.out = append(e.out, '[')
	e.nest(size, +1)
	for i := 0; i < len(items) && err == nil; i++ {
		if err = e.beginMember(i == 0); err == nil {
			err = e.value(items[i])
		}
		items, _ = py.ItemsOf(v) // the program's default() may have changed it
	}
	e.nest(size, -1)
	e.out = append(e.out, ']')
	return err
}

// entries lists keys and values in turn.
func (e *encoder) entries(v Value) (flat []Value, err error) {
	if dict, ok := v.Object().(*py.Dict); ok && !e.sorted {
		flat = make([]Value, 0, 2*dict.Len())
		for key, value := range dict.All() {
			flat = append(flat, key, value)
		}
		return flat, nil
	}
	items, err := e.t.CallMethod(v, "items")
	if err == nil {
		items, err = e.t.Call(py.ListType.Value(), items)
	}
	if err == nil && e.sorted {
		_, err = e.t.CallMethod(items, "sort")
	}
	if err != nil {
		return nil, err
	}
	err = e.t.Each(items, func(item Value) error {
		if pair, ok := py.As[vm.Tuple](item); ok && len(pair.Items) == 2 {
			flat = append(flat, pair.Items...)
			return nil
		}
		return py.ValueError.New("items must return 2-tuples")
	})
	return flat, err
}

func (e *encoder) object(v Value) error {
	entries, err := e.entries(v)
	e.out = append(e.out, '{')
	size, empty := len(entries), true
	e.nest(size, +1)
	for ; len(entries) > 0 && err == nil; entries = entries[2:] {
		name, ok := py.AsString(entries[0])
		if !ok {
			if name, err = e.scalar(entries[0]); err != nil || name == "" && e.skips {
				continue
			} else if name == "" {
				return py.TypeError.New("keys must be str, int, float, bool or None, not %s", py.TypeOf(entries[0]).ShortName())
			}
		}
		if err, empty = e.beginMember(empty), false; err == nil {
			e.string(name)
			e.out = append(e.out, e.keySeparator...)
			err = e.value(entries[1])
		}
	}
	e.nest(size, -1)
	e.out = append(e.out, '}')
	return err
}
