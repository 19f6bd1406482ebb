// Package json defines _json, which reads and writes JSON for the module json.
package json

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf16"

	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

func init() {
	py.GoModules["_json"] = func(_ *py.Interp, d *py.Definition) error {
		d.Function("decode(decoder, text, index, /)", decode)
		d.Function("encode(encoder, value, /)", encode)
		return nil
	}
}

// attributes reads the settings of an encoder or decoder.
func attributes(t *py.Interp, object Value, names []string, into ...*Value) (err error) {
	for i := 0; i < len(names) && err == nil; i++ {
		*into[i], err = t.GetAttr(object, names[i])
	}
	return err
}

type decoder struct {
	t        *py.Interp
	document Value
	text     string
	at       int
	strict   bool
	keys     map[string]Value

	objectHook, pairsHook, parseFloat, parseInt, parseConstant Value
}

// decode gives a value and the index after it.
func decode(t *py.Interp, _ Value, args py.Args) (Value, error) {
	s, ok := py.As[py.Str](args[1])
	start, err := t.Int(args[2])
	if err != nil {
		return Value{}, err
	} else if !ok {
		return Value{}, py.TypeError.New("first argument must be a string, not %s", py.TypeName(args[1]))
	} else if start < 0 {
		return Value{}, py.ValueError.New("idx cannot be negative")
	}
	d := &decoder{t: t, document: args[1], text: s.Text, at: s.Offset(min(start, s.Len())), keys: map[string]Value{}}
	var strict Value
	err = attributes(t, args[0], []string{"strict", "object_hook", "object_pairs_hook", "parse_float", "parse_int", "parse_constant"},
		&strict, &d.objectHook, &d.pairsHook, &d.parseFloat, &d.parseInt, &d.parseConstant)
	if d.strict, err = t.TruthOf(strict, err); err != nil {
		return Value{}, err
	}
	from := d.at
	value, err := d.value()
	if err != nil {
		return Value{}, err
	}
	return t.NewTuple(value, vm.Int(start+py.CountChars(d.text[from:d.at]))), nil
}

func (d *decoder) fail(message string, at int) error {
	class, err := d.t.ImportFrom("json.decoder", "JSONDecodeError")
	if err != nil {
		return err
	}
	failure, err := d.t.Call(class, py.NewStr(message), d.document, vm.Int(py.CountChars(d.text[:at])))
	if err != nil {
		return err
	}
	return d.t.Runtime.Raise(failure)
}

// peek skips spaces and gives the next byte, or 0 at the end.
func (d *decoder) peek() byte {
	for ; d.at < len(d.text); d.at++ {
		if c := d.text[d.at]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

func (d *decoder) take(word string) bool {
	found := strings.HasPrefix(d.text[d.at:], word)
	if found {
		d.at += len(word)
	}
	return found
}

func (d *decoder) value() (Value, error) {
	switch {
	case d.take(`"`):
		return py.StrResult(d.string())
	case d.take("{"):
		return d.object()
	case d.take("["):
		var items []Value
		err := d.members("array", ']', func() error {
			item, err := d.value()
			items = append(items, item)
			return err
		})
		return d.t.NewList(items), err
	case d.take("null"):
		return py.None, nil
	case d.take("true"):
		return py.True, nil
	case d.take("false"):
		return py.False, nil
	}
	for _, constant := range [...]string{"NaN", "Infinity", "-Infinity"} {
		if d.take(constant) {
			return d.t.Call(d.parseConstant, py.NewStr(constant))
		}
	}
	return d.number()
}

// members reads what stands between the commas of an array or object.
func (d *decoder) members(what string, closer byte, member func() error) error {
	if err := d.t.Descend(""); py.Matches(err, py.RecursionError) {
		return py.RecursionError.New("maximum recursion depth exceeded while decoding a JSON %s from a unicode string", what)
	} else if err != nil {
		return err
	}
	defer d.t.Ascend()
	for d.peek() != closer {
		if err := member(); err != nil {
			return err
		} else if err := d.t.Poll(); err != nil {
			return err
		} else if d.peek() == closer {
			break
		}
		if comma := d.at; !d.take(",") {
			return d.fail("Expecting ',' delimiter", d.at)
		} else if d.peek() == closer {
			return d.fail("Illegal trailing comma before end of "+what, comma)
		}
	}
	d.at++
	return nil
}

func (d *decoder) object() (Value, error) {
	dict := d.t.NewDict()
	var pairs []Value
	err := d.members("object", '}', func() error {
		if !d.take(`"`) {
			return d.fail("Expecting property name enclosed in double quotes", d.at)
		}
		name, err := d.string()
		if err != nil {
			return err
		} else if d.peek(); !d.take(":") {
			return d.fail("Expecting ':' delimiter", d.at)
		}
		key, known := d.keys[name]
		if !known {
			key = py.NewStr(name)
			d.keys[name] = key
		}
		d.peek()
		value, err := d.value()
		if err != nil {
			return err
		} else if d.pairsHook.IsNone() {
			return dict.Set(d.t, key, value)
		}
		pairs = append(pairs, d.t.NewTuple(key, value))
		return nil
	})
	if err == nil && !d.pairsHook.IsNone() {
		return d.t.Call(d.pairsHook, d.t.NewList(pairs))
	} else if err == nil && !d.objectHook.IsNone() {
		return d.t.Call(d.objectHook, vm.Ref(dict))
	}
	return vm.Ref(dict), err
}

// digitsAfter skips a prefix and the digits that must follow it, or nothing.
func (d *decoder) digitsAfter(prefixes ...string) bool {
	for _, prefix := range prefixes {
		if start := d.at; d.take(prefix) {
			for d.at < len(d.text) && d.text[d.at]-'0' <= 9 {
				d.at++
			}
			if d.at > start+len(prefix) {
				return true
			}
			d.at = start
		}
	}
	return false
}

func (d *decoder) number() (Value, error) {
	start := d.at
	if !d.take("0") && !d.take("-0") && !d.digitsAfter("", "-") {
		return Value{}, d.fail("Expecting value", d.at)
	}
	fraction := d.digitsAfter(".")
	exponent := d.at < len(d.text) && d.text[d.at]|0x20 == 'e' && d.digitsAfter("e", "e+", "e-", "E", "E+", "E-")
	text, parse := d.text[start:d.at], d.parseInt
	if fraction || exponent {
		if parse = d.parseFloat; parse == py.FloatType.Value() {
			x, _ := strconv.ParseFloat(text, 64) // out of range is infinite
			return number.FloatResult(d.t, x, nil)
		}
	} else if n, err := strconv.Atoi(text); err == nil && parse == py.IntType.Value() {
		return d.t.Fresh(vm.Int(n)), nil
	}
	return d.t.Call(parse, py.NewStr(text))
}

// string reads from after an opening quotation mark.
func (d *decoder) string() (string, error) {
	opening := d.at - 1
	var out []byte
	for start := d.at; d.at < len(d.text); {
		switch c := d.text[d.at]; {
		case c == '"':
			if d.at++; out == nil {
				return d.text[start : d.at-1], nil
			}
			return string(append(out, d.text[start:d.at-1]...)), nil
		case c < ' ' && d.strict:
			return "", d.fail("Invalid control character at", d.at)
		case c == '\\' && d.at+1 < len(d.text):
			out = append(out, d.text[start:d.at]...)
			char, err := d.escape()
			if err != nil {
				return "", err
			}
			out, start = py.AppendChar(out, char), d.at
		default:
			d.at++
		}
	}
	return "", d.fail("Unterminated string starting at", opening)
}

const escaped, escapeLetters = "\"\\\b\f\n\r\t/", `"\bfnrt/`

func (d *decoder) escape() (rune, error) {
	if letter := strings.IndexByte(escapeLetters, d.text[d.at+1]); letter >= 0 {
		d.at += 2
		return rune(escaped[letter]), nil
	} else if d.text[d.at+1] != 'u' {
		return 0, d.fail(`Invalid \escape`, d.at)
	}
	unit := func() rune {
		if rest := d.text[d.at:]; len(rest) > 6 && rest[:2] == `\u` {
			if code, err := strconv.ParseUint(rest[2:6], 16, 16); err == nil {
				return rune(code)
			}
		}
		return -1
	}
	char := unit()
	if char < 0 {
		return 0, d.fail(`Invalid \uXXXX escape`, d.at+1)
	}
	d.at += 6
	if pair := utf16.DecodeRune(char, unit()); pair > math.MaxUint16 {
		char, d.at = pair, d.at+6
	}
	return char, nil
}
