package number

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"notional/vm/python/internal/py"
)

// Spec is a format specification. A part that was left out is zero, except Precision, which is -1.
type Spec struct {
	Fill                      string
	Align, Sign, Grouping     byte
	NoNegativeZero, Alternate bool
	Width, Precision          int
	Code                      rune
}

// ParseSpec reads the specification for a value whose presentation type is defaultCode unless it names one.
func ParseSpec(t *py.Interp, whole string, value Value, defaultCode rune) (spec Spec, err error) {
	text := whole
	take := func(choices string) (taken byte) {
		taken, text = TakeOneOf(choices, text)
		return taken
	}
	if _, size := py.DecodeChar(text); size < len(text) && strings.IndexByte("<>=^", text[size]) >= 0 {
		spec.Fill, text = text[:size], text[size:]
	}
	spec.Align, spec.Sign, spec.NoNegativeZero, spec.Alternate = take("<>=^"), take("+- "), take("z") != 0, take("#") != 0
	if spec.Fill == "" && take("0") != 0 {
		if spec.Fill = "0"; spec.Align == 0 && defaultCode != 's' {
			spec.Align = '='
		}
	}
	if spec.Width, text, err = ReadCount(text); err != nil {
		return spec, err
	}
	spec.Width, spec.Precision, spec.Grouping = max(spec.Width, 0), -1, take(",_")
	if text != "" && (spec.Grouping == ',' && text[0] == '_' || spec.Grouping == '_' && text[0] == ',') {
		return spec, py.ValueError.New("Cannot specify both ',' and '_'.")
	}
	if take(".") != 0 {
		if spec.Precision, text, err = ReadCount(text); err != nil {
			return spec, err
		} else if spec.Precision < 0 {
			return spec, py.ValueError.New("Format specifier missing precision")
		}
	}
	if code, size := py.DecodeChar(text); size < len(text) {
		return spec, py.ValueError.New("Invalid format specifier '%s' for object of type '%s'", whole, py.TypeName(value))
	} else if spec.Code = code; size == 0 {
		spec.Code = defaultCode
	}
	if spec.Grouping != 0 && !strings.ContainsRune("\x00deEfFgG%", spec.Code) && (spec.Grouping == ',' || !strings.ContainsRune("boxX", spec.Code)) {
		return spec, py.ValueError.New("Cannot specify '%c' with '%s'.", spec.Grouping, ShowCode(spec.Code))
	}
	return spec, t.Reserve(int64(spec.Width))
}

// TakeOneOf cuts the first byte off a text if it is among a few choices. Otherwise taken is 0.
func TakeOneOf(choices, text string) (taken byte, rest string) {
	for i := 0; i < len(choices) && text != ""; i++ {
		if choices[i] == text[0] {
			return text[0], text[1:]
		}
	}
	return 0, text
}

// ReadCount reads the decimal number at the start of text, or gives -1.
func ReadCount(text string) (count int, rest string, err error) {
	for count = -1; text != ""; {
		digit, size := int(text[0]-'0'), 1
		if text[0] >= utf8.RuneSelf {
			var char rune
			char, size = py.DecodeChar(text)
			digit = DecimalValue(char)
		}
		if uint(digit) > 9 {
			break
		}
		if count > (math.MaxInt-digit)/10 {
			return 0, "", py.ValueError.New("Too many decimal digits in format string")
		}
		count, text = max(count, 0)*10+digit, text[size:]
	}
	return count, text, nil
}

// ShowCode writes a letter of a format string in an error message.
func ShowCode(code rune) string {
	if ' ' < code && code < 0x7f {
		return string(code)
	}
	return fmt.Sprintf(`\x%x`, code)
}

// UnknownCode is the error for a presentation type that does not suit a value.
func (s *Spec) UnknownCode(value Value) error {
	return py.ValueError.New("Unknown format code '%s' for object of type '%s'", ShowCode(s.Code), py.TypeName(value))
}

func repeat(c byte, count int) string { return strings.Repeat(string(rune(c)), max(count, 0)) }

// Pad fills prefix and body out to the width. Alignment '=' fills between them.
func (s *Spec) Pad(prefix, body string, defaultAlign byte) string {
	if s.Width == 0 {
		return prefix + body
	}
	room, fill := max(s.Width-len(prefix)-py.CountChars(body), 0), cmp.Or(s.Fill, " ")
	switch cmp.Or(s.Align, defaultAlign) {
	case '<':
		return prefix + body + strings.Repeat(fill, room)
	case '=':
		return prefix + strings.Repeat(fill, room) + body
	case '^':
		return strings.Repeat(fill, room/2) + prefix + body + strings.Repeat(fill, room-room/2)
	}
	return strings.Repeat(fill, room) + prefix + body
}

// LayOut signs, groups and pads a number. Text is its digits, after any minus sign; prefix is like "0x".
func (s *Spec) LayOut(prefix, text string) string {
	if text[0] == '-' {
		prefix, text = "-"+prefix, text[1:]
	} else if s.Sign == '+' || s.Sign == ' ' {
		prefix = string(rune(s.Sign)) + prefix
	}
	if s.Grouping != 0 {
		text = s.group(text, s.Width-len(prefix))
	}
	return s.Pad(prefix, text, '>')
}

func (s *Spec) group(text string, width int) string {
	size, whole := 3, countDigits(text, 10)
	if strings.ContainsRune("boxX", s.Code) {
		size, whole = 4, len(text)
	}
	count := whole
	for whole > 0 && s.Fill == "0" && s.Align == '=' && count+(count-1)/size+len(text)-whole < width {
		count++ // zeros that pad are grouped too
	}
	digits := repeat('0', count-whole) + text[:whole]
	grouped := make([]byte, 0, len(text)+count/size)
	for i := range count {
		if i > 0 && (count-i)%size == 0 {
			grouped = append(grouped, s.Grouping)
		}
		grouped = append(grouped, digits[i])
	}
	return string(append(grouped, text[whole:]...))
}
