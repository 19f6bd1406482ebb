package syntax

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// number takes a number token.
func (p *parser) number() *Constant {
	c, text := p.constants.New(Constant{At: At{p.span()}, Kind: IntConstant}), p.tokenText()
	name := "decimal"
	if value, plain := smallDecimal(text); plain {
		c.Int = value
	} else {
		name = p.evaluate(c, strings.ReplaceAll(text, "_", ""))
	}
	if p.next(); p.span().Start == c.End && int(c.End) < len(p.text) && isNameByte(p.text[c.End]) {
		p.warn(syntaxWarning(c.Span, "invalid %s literal", name))
	}
	return c
}

// smallDecimal reads a number that is nothing but a few digits.
func smallDecimal(text string) (value int64, ok bool) {
	const mostDigits = 18
	for i := range len(text) {
		if !isDigit(text[i]) {
			return 0, false
		}
		value = 10*value + int64(text[i]-'0')
	}
	return value, len(text) <= mostDigits
}

// evaluate gives a constant the value of a number, and returns the name of its notation.
func (p *parser) evaluate(c *Constant, text string) string {
	base, name := numberBase(text)
	if base != 10 {
		text = text[2:]
	}
	switch {
	case text[len(text)-1]|0x20 == 'j':
		c.Kind, name = ImaginaryConstant, "imaginary"
		c.Float, _ = strconv.ParseFloat(text[:len(text)-1], 64) // out of range is infinity, as in Python
	case base == 10 && strings.ContainsAny(text, ".eE"):
		c.Kind = FloatConstant
		c.Float, _ = strconv.ParseFloat(text, 64)
	case base == 10 && len(strings.TrimLeft(text, "0")) > maxDecimalWidth:
		p.raise(c.Span, "Exceeds the limit (%d digits) for integer string conversion: value has %d digits; "+
			"use sys.set_int_max_str_digits() to increase the limit - "+
			"Consider hexadecimal for huge integer literals to avoid decimal conversion limits.", maxDecimalWidth, len(text))
	default:
		if small, err := strconv.ParseInt(text, int(base), 64); err == nil {
			c.Int = small
		} else {
			c.Big, _ = new(big.Int).SetString(text, int(base))
		}
	}
	return name
}

func normalizeLineEnds(text string) string {
	if strings.IndexByte(text, '\r') < 0 {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

const simpleEscapes, simpleEscapeValues = `\'"abfnrtv`, "\\'\"\a\b\f\n\r\t\v"

// unescape gives the value of the text between a literal's quotes, or CPython's complaint.
func unescape(text string, flags uint8) (value, problem string) {
	isBytes := flags&bytesString != 0
	if isBytes && strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return "", "bytes can only contain ASCII literal characters"
	}
	text = normalizeLineEnds(text)
	if flags&rawString != 0 || strings.IndexByte(text, '\\') < 0 {
		return text, ""
	}
	out := slices.Grow(make([]byte, 0, 256), len(text)) // on the stack, if it fits
	for i := 0; ; {
		plain := strings.IndexByte(text[i:], '\\')
		if plain < 0 || i+plain == len(text)-1 {
			return string(append(out, text[i:]...)), ""
		}
		out = append(out, text[i:i+plain]...)
		i += plain
		r, size, reason := escape(text[i:], isBytes)
		switch {
		case reason != "" && isBytes:
			return "", fmt.Sprintf(`(value error) invalid \x escape at position %d`, i)
		case reason != "":
			return "", fmt.Sprintf("(unicode error) 'unicodeescape' codec can't decode bytes in position %d-%d: %s",
				escapedLength(text[:i]), escapedLength(text[:i+size])-1, reason)
		case r < 0:
		case isBytes:
			out = append(out, byte(r))
		case 0xD800 <= r && r <= 0xDFFF:
			out = append(out, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F)
		default:
			out = utf8.AppendRune(out, r)
		}
		i += size
	}
}

// escapedLength measures text as CPython's messages do, with ten bytes for each character beyond ASCII.
func escapedLength(text string) (length int) {
	for _, r := range text {
		if length++; r >= utf8.RuneSelf {
			length += 9
		}
	}
	return length
}

// escape reads the sequence at the start of text. It gives -1 for a continued
// line, and a backslash of size 1 for a sequence that Python does not know.
func escape(text string, isBytes bool) (r rune, size int, reason string) {
	c := text[1]
	if i := strings.IndexByte(simpleEscapes, c); i >= 0 {
		return rune(simpleEscapeValues[i]), 2, ""
	}
	switch {
	case c == '\n':
		return -1, 2, ""
	case digitValue(c) < 8:
		for size = 1; size < min(4, len(text)) && digitValue(text[size]) < 8; size++ {
			r = r*8 + rune(text[size]-'0')
		}
		return r, size, ""
	case c == 'x':
		return hexEscape(text, 2)
	case isBytes:
	case c == 'u':
		return hexEscape(text, 4)
	case c == 'U':
		return hexEscape(text, 8)
	case c == 'N':
		return namedEscape(text)
	}
	return '\\', 1, ""
}

func hexEscape(text string, digits int) (r rune, size int, reason string) {
	var value uint32
	for size = 2; size < 2+digits; size++ {
		if size == len(text) || digitValue(text[size]) >= 16 {
			return 0, size, "truncated " + text[:2] + strings.Repeat("X", digits) + " escape"
		}
		value = value*16 + uint32(digitValue(text[size]))
	}
	if value > unicode.MaxRune {
		return 0, size, "illegal Unicode character"
	}
	return rune(value), size, ""
}

func namedEscape(text string) (r rune, size int, reason string) {
	const malformed = `malformed \N character escape`
	if !strings.HasPrefix(text, `\N{`) {
		return 0, 2, malformed
	}
	name, _, closed := strings.Cut(text[3:], "}")
	if !closed || name == "" {
		return 0, 3 + len(name), malformed
	}
	if r, ok := RuneNamed(name); ok {
		return r, 4 + len(name), ""
	}
	return 0, 4 + len(name), "unknown Unicode character name"
}
