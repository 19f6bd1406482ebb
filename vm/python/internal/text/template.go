package text

import (
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

// template is one call of str.format or str.format_map.
type template struct {
	t        *py.Interp
	args     []Value
	keywords []string
	mapping  Value
	next     int // the number of the next field that has none
	numbered bool
}

type field struct {
	name, spec string
	conversion rune
}

func (f *template) expand(text string, depth int) (string, error) {
	if depth >= 2 {
		return "", py.ValueError.New("Max string recursion exceeded")
	}
	out := make([]byte, 0, len(text)+16)
	for {
		at := 0
		for at < len(text) && text[at] != '{' && text[at] != '}' {
			at++
		}
		if at == len(text) {
			return frozen(append(out, text...)), nil
		}
		brace := text[at]
		if out, text = append(out, text[:at]...), text[at+1:]; text != "" && text[0] == brace {
			out, text = append(out, brace), text[1:]
			continue
		} else if brace == '}' || text == "" {
			return "", py.ValueError.New("Single '%c' encountered in format string", brace)
		}
		if plain, rest, ok := f.appendPlain(out, text); ok {
			out, text = plain, rest
			continue
		}
		field, rest, err := readField(text)
		if err != nil {
			return "", err
		}
		piece, err := f.render(field, depth)
		if err == nil {
			err = reserve(f.t, 0, 0, len(out)+len(piece))
		}
		if err != nil {
			return "", err
		}
		out, text = append(out, piece...), rest
	}
}

// appendPlain takes a field with no name and a common specification, from after its opening brace.
func (f *template) appendPlain(out []byte, text string) (_ []byte, rest string, ok bool) {
	spec, rest, closed := strings.Cut(text, "}")
	if !closed || spec != "" && spec[0] != ':' || f.numbered || f.next >= len(f.args)-len(f.keywords) {
		return nil, "", false
	}
	if out, ok = number.AppendFormatted(out, f.args[f.next], strings.TrimPrefix(spec, ":")); ok {
		f.next++
	}
	return out, rest, ok
}

// readField reads from after an opening brace to after its partner.
func readField(text string) (f field, rest string, err error) {
	end := 0
	for inIndex := false; end < len(text) && (inIndex || !strings.ContainsRune("{}:!", rune(text[end]))); end++ {
		inIndex = text[end] == '[' || inIndex && text[end] != ']'
	}
	if f.name, text = text[:end], text[end:]; text == "" {
		return f, "", py.ValueError.New("expected '}' before end of string")
	} else if text[0] == '{' {
		return f, "", py.ValueError.New("unexpected '{' in field name")
	} else if text == "!" {
		return f, "", py.ValueError.New("end of string while looking for conversion specifier")
	} else if text[0] == '!' {
		f.conversion, end = py.DecodeChar(text[1:])
		if text = text[1+end:]; text != "" && text[0] != '}' && text[0] != ':' {
			return f, "", py.ValueError.New("expected ':' after conversion specifier")
		}
	}
	text = strings.TrimPrefix(text, ":")
	for end, open := 0, 1; end < len(text); end++ {
		switch text[end] {
		case '{':
			open++
		case '}':
			if open--; open == 0 {
				f.spec = text[:end]
				return f, text[end+1:], nil
			}
		}
	}
	return f, "", py.ValueError.New("unmatched '{' in format spec")
}

func (f *template) render(field field, depth int) (string, error) {
	name, path := cutPath(field.name)
	value, err := f.argument(name)
	for err == nil && path != "" {
		value, path, err = f.follow(value, path)
	}
	switch {
	case err != nil || field.conversion == 0:
	case strings.ContainsRune("sra", field.conversion):
		value, err = py.StrResult(convert(f.t, value, field.conversion))
	default:
		err = py.ValueError.New("Unknown conversion specifier %s", number.ShowCode(field.conversion))
	}
	if err == nil && strings.Contains(field.spec, "{") {
		field.spec, err = f.expand(field.spec, depth+1)
	}
	if err != nil {
		return "", err
	}
	return f.t.Format(value, field.spec)
}

func cutPath(text string) (name, path string) {
	if at := strings.IndexAny(text, ".["); at >= 0 {
		return text[:at], text[at:]
	}
	return text, ""
}

func (f *template) argument(name string) (Value, error) {
	index, rest, err := number.ReadCount(name)
	positional := len(f.args) - len(f.keywords)
	switch {
	case err != nil:
		return Value{}, err
	case rest != "" && f.mapping.IsBound():
		return f.t.GetItem(f.mapping, py.NewStr(name))
	case rest != "":
		if index = slices.Index(f.keywords, name); index < 0 {
			return Value{}, py.KeyError.With(py.NewStr(name))
		}
		return f.args[positional+index], nil
	case name == "" && f.numbered:
		return Value{}, py.ValueError.New("cannot switch from manual field specification to automatic field numbering")
	case name == "":
		index, f.next = f.next, f.next+1
	case f.next > 0:
		return Value{}, py.ValueError.New("cannot switch from automatic field numbering to manual field specification")
	default:
		f.numbered = true
	}
	if f.mapping.IsBound() {
		return Value{}, py.ValueError.New("Format string contains positional fields")
	} else if index >= positional {
		return Value{}, py.IndexError.New("Replacement index %d out of range for positional args tuple", index)
	}
	return f.args[index], nil
}

// follow applies the first .attribute or [key] of a path.
func (f *template) follow(value Value, path string) (_ Value, rest string, err error) {
	name, rest := cutPath(path[1:])
	if path[0] == '[' {
		name, rest, _ = strings.Cut(path[1:], "]")
	} else if path[0] != '.' {
		return Value{}, "", py.ValueError.New("Only '.' or '[' may follow ']' in format field specifier")
	}
	switch index, letters, tooLong := number.ReadCount(name); {
	case name == "":
		err = py.ValueError.New("Empty attribute in format string")
	case path[0] == '.':
		value, err = f.t.GetAttr(value, name)
	case tooLong != nil:
		err = tooLong
	case letters == "":
		value, err = f.t.GetItem(value, vm.Int(index))
	default:
		value, err = f.t.GetItem(value, py.NewStr(name))
	}
	return value, rest, err
}
