package number

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"notional/vm"
	"notional/vm/python/internal/py"
)

func trimSpaces(text string) string {
	if text != "" && text[0] > ' ' && text[len(text)-1] > ' ' {
		return text
	}
	return strings.Trim(text, " \t\n\r\v\f")
}

// DecimalValue is what a decimal digit of any script stands for, or -1.
func DecimalValue(char rune) int {
	if !unicode.IsDigit(char) {
		return -1
	}
	first := char // digits come in runs of ten, some of them adjacent
	for unicode.IsDigit(first - 1) {
		first--
	}
	return int(char-first) % 10
}

// asciiDigits replaces the digits and spaces of other scripts.
func asciiDigits(text string) string {
	if py.CountChars(text) == len(text) {
		return text
	}
	return strings.Map(func(char rune) rune {
		switch {
		case char < utf8.RuneSelf:
			return char
		case unicode.IsDigit(char):
			return '0' + rune(DecimalValue(char))
		case unicode.IsSpace(char):
			return ' '
		}
		return '?'
	}, text)
}

// numberText reads a str or a bytes-like object for parsing.
func numberText(v Value) (string, bool) {
	if text, ok := py.AsString(v); ok {
		return asciiDigits(text), true
	}
	return py.AsBytes(v)
}

func digitValue(c byte) int {
	if '0' <= c && c <= '9' {
		return int(c - '0')
	} else if c |= 0x20; 'a' <= c && c <= 'z' {
		return int(c-'a') + 10
	}
	return math.MaxInt
}

func cutSign(text string) (rest string, negative bool) {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:], text[0] == '-'
	}
	return text, false
}

// dropUnderscores removes those that stand between two digits.
func dropUnderscores(text string, base int) (string, bool) {
	if strings.IndexByte(text, '_') < 0 {
		return text, true
	}
	for i := range len(text) {
		if text[i] == '_' && (i == 0 || i == len(text)-1 || max(digitValue(text[i-1]), digitValue(text[i+1])) >= base) {
			return "", false
		}
	}
	return strings.ReplaceAll(text, "_", ""), true
}

func countDigits(text string, base int) (count int) {
	for count < len(text) && digitValue(text[count]) < base {
		count++
	}
	return count
}

func parseInt(t *py.Interp, original Value, text string, givenBase int) (Value, error) {
	text, negative := cutSign(trimSpaces(text))
	base := givenBase
	if len(text) > 2 && text[0] == '0' {
		if named := [...]int{0, 2, 8, 16}[1+strings.IndexByte("box", text[1]|0x20)]; named != 0 && (base == 0 || base == named) {
			base, text = named, strings.TrimPrefix(text[2:], "_")
		}
	}
	ambiguous := base == 0 && strings.HasPrefix(text, "0") && strings.Trim(text, "0_") != ""
	if base == 0 {
		base = 10
	}
	text, ok := dropUnderscores(text, base)
	if !ok || ambiguous || text == "" || countDigits(text, base) < len(text) {
		if data, isBytes := py.AsBytes(original); isBytes {
			original = py.NewBytes(data)
		}
		shown, err := t.Repr(original)
		if err != nil {
			return Value{}, err
		}
		return Value{}, py.ValueError.New("invalid literal for int() with base %d: %.200s", givenBase, shown)
	}
	if len(text) > 640 && base&(base-1) != 0 {
		if limit := DigitLimit(t); limit > 0 && len(text) > limit {
			return Value{}, py.ValueError.New("Exceeds the limit (%d digits) for integer string conversion: value has %d digits; use sys.set_int_max_str_digits() to increase the limit", limit, len(text))
		}
	}
	if len(text) <= 12 || len(text) <= 18 && base <= 10 {
		n := 0
		for i := range len(text) {
			n = n*base + digitValue(text[i])
		}
		if negative {
			n = -n
		}
		return t.Fresh(vm.Int(n)), nil
	}
	n, err := readDigits(t, text, base)
	if err == nil && negative {
		n.Neg(n)
	}
	return BigResult(t, n, err)
}

// readDigits halves long input, which math/big would read in quadratic time.
func readDigits(t *py.Interp, digits string, base int) (*big.Int, error) {
	if len(digits) <= 2*pieceWords {
		n, _ := new(big.Int).SetString(digits, base)
		return n, t.Poll()
	}
	half := len(digits) / 2
	high, err := readDigits(t, digits[:len(digits)-half], base)
	if err != nil {
		return nil, err
	}
	low, err := readDigits(t, digits[len(digits)-half:], base)
	if err != nil {
		return nil, err
	}
	unit, err := power(t, big.NewInt(int64(base)), big.NewInt(int64(half)), nil)
	if err == nil {
		high, err = Multiply(t, high, unit)
	}
	if err != nil {
		return nil, err
	}
	return high.Add(high, low), nil
}

// scanSpecial reads inf, infinity or nan from the start of text.
func scanSpecial(text string) (x float64, size int) {
	for _, word := range [...]string{"infinity", "inf", "nan"} {
		if len(text) >= len(word) && strings.EqualFold(text[:len(word)], word) {
			if word == "nan" {
				return math.NaN(), len(word)
			}
			return math.Inf(1), len(word)
		}
	}
	return 0, 0
}

// scanMantissa measures digits with at most one point, and an exponent after the given letter.
func scanMantissa(text string, base int, exponentLetter byte) int {
	size := countDigits(text, base)
	if size < len(text) && text[size] == '.' {
		if size += 1 + countDigits(text[size+1:], base); size == 1 {
			return 0
		}
	}
	if 0 < size && size < len(text) && text[size]|0x20 == exponentLetter {
		if exponent, _ := cutSign(text[size+1:]); countDigits(exponent, 10) > 0 {
			size = len(text) - len(exponent) + countDigits(exponent, 10)
		}
	}
	return size
}

// scanFloat reads the longest float at the start of text. If there is none, rest is all of text.
func scanFloat(text string) (x float64, rest string) {
	unsigned, negative := cutSign(text)
	size := scanMantissa(unsigned, 10, 'e')
	if size > 0 {
		x, _ = strconv.ParseFloat(unsigned[:size], 64) // out of range is infinite
	} else if x, size = scanSpecial(unsigned); size == 0 {
		return 0, text
	}
	if negative {
		x = math.Copysign(x, -1)
	}
	return x, unsigned[size:]
}

func parseFloat(t *py.Interp, original Value, text string) (Value, error) {
	text, ok := dropUnderscores(trimSpaces(text), 10)
	if x, rest := scanFloat(text); ok && text != "" && rest == "" {
		return FloatResult(t, x, nil)
	}
	shown, err := t.Repr(original)
	if err != nil {
		return Value{}, err
	}
	return Value{}, py.ValueError.New("could not convert string to float: %s", shown)
}

func parseHexFloat(text string) (x float64, err error) {
	text, negative := cutSign(strings.ToLower(trimSpaces(text)))
	x, size := scanSpecial(text)
	if size == 0 || size < len(text) {
		if text = strings.TrimPrefix(text, "0x"); text == "" || scanMantissa(text, 16, 'p') < len(text) {
			return 0, py.ValueError.New("invalid hexadecimal floating-point string")
		} else if !strings.Contains(text, "p") {
			text += "p0"
		}
		if x, err = strconv.ParseFloat("0x"+text, 64); err != nil {
			return 0, py.OverflowError.New("hexadecimal value too large to represent as a float")
		}
	}
	if negative {
		x = math.Copysign(x, -1)
	}
	return x, nil
}

func parseComplex(text string) (complex128, bool) {
	text = trimSpaces(text)
	if len(text) >= 2 && text[0] == '(' && text[len(text)-1] == ')' {
		text = trimSpaces(text[1 : len(text)-1])
	}
	x, rest := scanFloat(text)
	if rest == "" {
		return complex(x, 0), text != ""
	} else if rest[0] != '+' && rest[0] != '-' {
		x, rest = 0, text
	}
	y, suffix := scanFloat(rest)
	if len(suffix) == len(rest) {
		var negative bool
		y = 1
		if suffix, negative = cutSign(rest); negative {
			y = -1
		}
	}
	return complex(x, y), suffix == "j" || suffix == "J"
}
