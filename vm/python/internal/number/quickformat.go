package number

import (
	"math"
	"strconv"

	"notional/vm/python/internal/py"
)

// AppendFormatted is format(v, spec) for the commonest cases, such as 6d, .2f and <10, without an allocation.
// It is not ok for anything else, which includes every error.
func AppendFormatted(out []byte, v Value, spec string) (_ []byte, ok bool) {
	align, spec := TakeOneOf("<>", spec)
	width, spec := shortCount(spec)
	start, precision := len(out), -1
	if point, rest := TakeOneOf(".", spec); point != 0 && rest != "" && rest[0] == '0' {
		precision, spec = 0, rest[1:]
	} else if point != 0 {
		if precision, spec = shortCount(rest); precision == 0 {
			return nil, false
		}
	}
	s, isStr := v.Object().(*py.Str)
	switch {
	case v.IsInt() && precision < 0 && (spec == "" || spec == "d"):
		out = strconv.AppendInt(out, v.Int(), 10)
	case v.IsFloat() && precision >= 0 && spec == "f" && math.Abs(v.Float()) < 1e16:
		out = strconv.AppendFloat(out, v.Float(), 'f', precision, 64)
	case isStr && precision < 0 && (spec == "" || spec == "s") && len(s.Text) < 100 && s.IsASCII():
		out = append(out, s.Text...)
	default:
		return nil, false
	}
	room, end := width-(len(out)-start), len(out)
	for range room {
		out = append(out, ' ')
	}
	if room > 0 && (align == '>' || align == 0 && !isStr) {
		copy(out[start+room:], out[start:end])
		for i := range room {
			out[start+i] = ' '
		}
	}
	return out, true
}

// shortCount reads a number from 1 to 99, or gives 0.
func shortCount(text string) (count int, rest string) {
	for ; text != "" && count < 10 && text[0]-'0' <= 9 && (count > 0 || text[0] != '0'); text = text[1:] {
		count = count*10 + int(text[0]-'0')
	}
	return count, text
}
