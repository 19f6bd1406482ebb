package syntax

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func reprConstant(c *Constant) string {
	switch c.Kind {
	case IntConstant:
		if c.Big != nil {
			return c.Big.String()
		}
		return strconv.FormatInt(c.Int, 10)
	case FloatConstant:
		text := shortestFloat(c.Float)
		if !strings.ContainsAny(text, ".e") {
			text += ".0"
		}
		return text
	case ImaginaryConstant:
		return reprImaginary(c.Float)
	case StrConstant:
		return reprText(c.Text, false)
	case BytesConstant:
		return "b" + reprText(c.Text, true)
	}
	return [...]string{"None", "True", "False", "..."}[c.Kind]
}

func reprImaginary(value float64) string { return shortestFloat(value) + "j" }

// shortestFloat writes infinity as a literal that overflows to it.
func shortestFloat(value float64) string {
	switch size := math.Abs(value); {
	case math.IsInf(size, 0):
		return "1e309"
	case size != 0 && (size < 1e-4 || size >= 1e16):
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

func reprText(text string, isBytes bool) string {
	quote := '\''
	if strings.Contains(text, "'") && !strings.Contains(text, `"`) {
		quote = '"'
	}
	out := utf8.AppendRune(nil, quote)
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if isBytes {
			r, size = rune(text[0]), 1
		} else if size == 1 && text[0] == 0xED && len(text) >= 3 { // a surrogate
			r, size = 0xD000|rune(text[1]&0x3F)<<6|rune(text[2]&0x3F), 3
		}
		text = text[size:]
		switch {
		case r == quote || r == '\\' || r == '\n' || r == '\r' || r == '\t':
			out = append(out, '\\', simpleEscapes[strings.IndexRune(simpleEscapeValues, r)])
		case unicode.IsPrint(r) && (!isBytes || r < utf8.RuneSelf):
			out = utf8.AppendRune(out, r)
		case r <= 0xFF:
			out = fmt.Appendf(out, `\x%02x`, r)
		case r <= 0xFFFF:
			out = fmt.Appendf(out, `\u%04x`, r)
		default:
			out = fmt.Appendf(out, `\U%08x`, r)
		}
	}
	return string(utf8.AppendRune(out, quote))
}
