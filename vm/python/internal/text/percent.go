package text

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
)

// interpolation is one use of the operator %.
type interpolation struct {
	t       *py.Interp
	kind    kind
	rest    string // of the format
	args    []Value
	mapping Value
}

func (k kind) interpolate(t *py.Interp, format, operand Value) (string, error) {
	whole, _ := k.read(format)
	p := interpolation{t: t, kind: k, rest: whole}
	if tuple, ok := py.As[vm.Tuple](operand); ok {
		p.args = tuple.Items
	} else if p.args = []Value{operand}; py.TypeOf(operand).GetItem != nil && !py.IsA(operand, py.StrType) {
		if _, isText := k.read(operand); !isText {
			p.mapping = operand
		}
	}
	out := make([]byte, 0, len(whole)+16)
	for {
		literal, rest, found := strings.Cut(p.rest, "%")
		if out, p.rest = append(out, literal...), rest; !found {
			break
		} else if p.take("%") != 0 {
			out = append(out, '%')
			continue
		}
		if plain, ok := p.appendPlain(out); ok {
			out = plain
			continue
		}
		piece, err := p.directive(whole)
		if err == nil {
			err = reserve(t, 0, 0, len(out)+len(piece))
		}
		if err != nil {
			return "", err
		}
		out = append(out, piece...)
	}
	if len(p.args) > 0 && !p.mapping.IsBound() {
		return "", py.TypeError.New("not all arguments converted during %s formatting", [...]string{"string", "bytes", "bytes"}[k])
	}
	return frozen(out), nil
}

// appendPlain takes the commonest directives: a bare %s or %d with an int, or %s with a short str.
func (p *interpolation) appendPlain(out []byte) ([]byte, bool) {
	if p.kind != strKind || p.rest == "" || len(p.args) == 0 {
		return nil, false
	}
	code, arg := p.rest[0], p.args[0]
	if s, ok := arg.Object().(*py.Str); ok && code == 's' && len(s.Text) < 1<<8 {
		out = append(out, s.Text...)
	} else if arg.IsInt() && (code == 's' || code == 'd') {
		out = strconv.AppendInt(out, arg.Int(), 10)
	} else {
		return nil, false
	}
	p.rest, p.args = p.rest[1:], p.args[1:]
	return out, true
}

func (p *interpolation) take(choices string) (taken byte) {
	taken, p.rest = number.TakeOneOf(choices, p.rest)
	return taken
}

func (p *interpolation) nextArgument() (arg Value, err error) {
	if len(p.args) == 0 {
		return Value{}, py.TypeError.New("not enough arguments for format string")
	}
	arg, p.args = p.args[0], p.args[1:]
	return arg, nil
}

// readKey makes the value of a %(key) the only argument.
func (p *interpolation) readKey() error {
	if !p.mapping.IsBound() {
		return py.TypeError.New("format requires a mapping")
	}
	for end, open := 0, 1; end < len(p.rest); end++ {
		switch p.rest[end] {
		case '(':
			open++
		case ')':
			if open--; open == 0 {
				value, err := p.t.GetItem(p.mapping, min(p.kind, bytesKind).make(p.t, p.rest[:end]))
				p.args, p.rest = []Value{value}, p.rest[end+1:]
				return err
			}
		}
	}
	return py.ValueError.New("incomplete format key")
}

func (p *interpolation) readSize(name string, largest int) (size int, err error) {
	if p.take("*") != 0 {
		arg, err := p.nextArgument()
		if err != nil {
			return 0, err
		} else if !py.IsA(arg, py.IntType) {
			return 0, py.TypeError.New("* wants int")
		} else if size, err = p.t.Int(arg); err == nil && size > largest {
			err = py.OverflowError.New("Python int too large to convert to C int")
		}
		return max(size, -largest), err
	}
	for digit := p.take("0123456789"); digit != 0; digit = p.take("0123456789") {
		if size > (largest-int(digit-'0'))/10 {
			return 0, py.ValueError.New("%s too big", name)
		}
		size = size*10 + int(digit-'0')
	}
	return size, nil
}

func (p *interpolation) readSpec() (spec number.Spec, err error) {
	flags := p.rest
	p.rest = strings.TrimLeft(flags, "-+ #0")
	flags = flags[:len(flags)-len(p.rest)]
	has := func(flag byte) bool { return strings.IndexByte(flags, flag) >= 0 }
	if spec.Width, err = p.readSize("width", math.MaxInt); err != nil {
		return spec, err
	}
	if spec.Precision = -1; p.take(".") != 0 {
		if spec.Precision, err = p.readSize("precision", math.MaxInt32); err != nil {
			return spec, err
		}
		spec.Precision = max(spec.Precision, 0)
	}
	if p.take("hlL"); p.rest == "" {
		return spec, py.ValueError.New("incomplete format")
	}
	code, size := p.kind.first(p.rest)
	spec.Code, spec.Alternate, p.rest = code, has('#'), p.rest[size:]
	if has('-') || spec.Width < 0 {
		spec.Align, spec.Width = '<', max(spec.Width, -spec.Width)
	} else if has('0') && !strings.ContainsRune("srabc", code) {
		spec.Align, spec.Fill = '=', "0"
	}
	if has('+') {
		spec.Sign = '+'
	} else if has(' ') {
		spec.Sign = ' '
	}
	return spec, reserve(p.t, spec.Width, 1, 0)
}

func (p *interpolation) directive(whole string) (string, error) {
	if p.take("(") != 0 {
		if err := p.readKey(); err != nil {
			return "", err
		}
	}
	spec, err := p.readSpec()
	if err != nil {
		return "", err
	}
	arg, err := p.nextArgument()
	var text string
	switch code := spec.Code; {
	case err != nil:
	case strings.ContainsRune("diuoxX", code):
		return p.integer(&spec, arg)
	case strings.ContainsRune("eEfFgG", code):
		x, err := p.t.Float(arg)
		if py.Matches(err, py.TypeError) && p.kind != strKind {
			err = py.TypeError.New("float argument required, not %s", py.TypeName(arg))
		}
		if err != nil {
			return "", err
		}
		return spec.FormatFloat(p.t, x)
	case code == 'c':
		spec.Precision = -1
		text, err = p.character(arg)
	case p.kind != strKind && (code == 's' || code == 'b'):
		text, err = p.bytes(arg)
	case p.kind != strKind && code == 'r':
		text, err = convert(p.t, arg, 'a')
	case code == 's' || code == 'r' || code == 'a':
		text, err = convert(p.t, arg, code)
	default:
		shown := code
		if p.kind == strKind && (code < 0x1f || code > '~') {
			shown = '?'
		}
		err = py.ValueError.New("unsupported format character '%c' (%#x) at index %d", shown, code, p.kind.length(whole)-p.kind.length(p.rest)-1)
	}
	if spec.Precision >= 0 {
		text = p.kind.prefix(text, spec.Precision)
	}
	if p.kind != strKind {
		spec.Width -= len(text) - py.CountChars(text) // Pad counts characters
	}
	return spec.Pad("", text, '>'), err
}

func (p *interpolation) integer(spec *number.Spec, arg Value) (_ string, err error) {
	n, wanted := py.Unwrap(arg), "a real number"
	switch {
	case py.IsA(arg, py.IntType):
	case strings.ContainsRune("oxX", spec.Code):
		wanted = "an integer"
		n, err = p.t.Index(arg)
	case number.IsReal(arg) || py.TypeOf(arg).Lookup("__int__").IsBound():
		n, err = number.ToInt(p.t, arg)
	default:
		err = py.TypeError.With()
	}
	if py.Matches(err, py.TypeError) {
		if spec.Code == 'i' && p.kind != strKind {
			spec.Code = 'd'
		}
		err = py.TypeError.New("%%%c format: %s is required, not %s", spec.Code, wanted, py.TypeName(arg))
	} else if err == nil {
		err = reserve(p.t, spec.Precision, 1, 1)
	}
	if err != nil {
		return "", err
	}
	return spec.FormatInt(p.t, n)
}

func (p *interpolation) character(arg Value) (string, error) {
	if text, ok := p.kind.read(arg); ok && p.kind.length(text) == 1 {
		return text, nil
	}
	code, err := p.t.ClampedInt(arg)
	switch {
	case py.Matches(err, py.TypeError) && p.kind == strKind:
		err = py.TypeError.New("%%c requires int or char")
	case py.Matches(err, py.TypeError):
		err = py.TypeError.New("%%c requires an integer in range(256) or a single byte")
	case err == nil && p.kind == strKind && uint(code) > unicode.MaxRune:
		err = py.OverflowError.New("%%c arg not in range(0x110000)")
	case err == nil && p.kind != strKind && uint(code) > math.MaxUint8:
		err = py.OverflowError.New("%%c arg not in range(256)")
	}
	return string(p.kind.appendChar(nil, rune(code))), err
}

func (p *interpolation) bytes(arg Value) (string, error) {
	if data, ok := py.AsBytes(arg); ok {
		return data, nil
	}
	converted, err := callBytesMethod(p.t, arg)
	if err == nil && !converted.IsBound() {
		err = py.TypeError.New("%%b requires a bytes-like object, or an object that implements __bytes__, not '%s'", py.TypeName(arg))
	}
	data, _ := py.AsBytes(converted)
	return data, err
}
