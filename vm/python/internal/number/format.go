package number

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"notional/vm/python/internal/py"
)

// FloatRepr is repr(x).
func FloatRepr(x float64) string {
	var room [32]byte
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case size != 0 && (size < 1e-4 || size >= 1e16):
		return strconv.FormatFloat(x, 'e', -1, 64)
	case x == math.Trunc(x):
		return string(append(strconv.AppendFloat(room[:0], x, 'f', -1, 64), ".0"...))
	}
	return string(strconv.AppendFloat(room[:0], x, 'f', -1, 64))
}

// FloatDigits writes x as the code, precision and flags say, with no grouping, padding or plus sign.
func (s *Spec) FloatDigits(t *py.Interp, x float64) (string, error) {
	precision := s.Precision
	if precision > math.MaxInt32 {
		return "", py.ValueError.New("precision too big")
	} else if precision < 0 {
		precision = 6
	} else if err := t.Reserve(int64(precision)); err != nil {
		return "", err
	}
	if s.Code == '%' {
		x *= 100
	}
	var text string
	switch code := unicode.ToLower(s.Code); {
	case !IsFinite(x) || code == 0 && s.Precision < 0:
		text = FloatRepr(x)
	case code == 'f' || code == '%':
		text = strconv.FormatFloat(x, 'f', precision, 64)
	case code == 'e':
		text = strconv.FormatFloat(x, 'e', precision, 64)
	default:
		text = s.general(x, max(precision, 1))
	}
	if s.Alternate && IsFinite(x) && !strings.Contains(text, ".") {
		mantissa, _, _ := strings.Cut(text, "e")
		text = mantissa + "." + text[len(mantissa):]
	}
	if s.NoNegativeZero && text[0] == '-' && (x == 0 || strings.Trim(text, "-0.") == "") {
		text = text[1:]
	}
	if s.Code == '%' {
		return text + "%", nil
	} else if unicode.IsUpper(s.Code) {
		return strings.ToUpper(text), nil
	}
	return text, nil
}

// general is the presentation 'g', or its cousin without a code, which always shows that the number is a float.
func (s *Spec) general(x float64, digits int) string {
	mantissa, suffix, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	exponent, _ := strconv.Atoi(suffix)
	suffix = "e" + suffix
	if -4 <= exponent && exponent < digits && (s.Code != 0 || exponent < digits-1) {
		mantissa, suffix = strconv.FormatFloat(x, 'f', digits-1-exponent, 64), ""
	}
	if !s.Alternate && strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	if s.Code == 0 && suffix == "" && !strings.Contains(mantissa, ".") {
		suffix = ".0"
	}
	return mantissa + suffix
}

func formatFloat(t *py.Interp, self Value, text string) (string, error) {
	if text == "" {
		return t.Str(self)
	}
	spec, err := ParseSpec(t, text, self, 0)
	if err != nil {
		return "", err
	} else if !strings.ContainsRune("\x00eEfFgGn%", spec.Code) {
		return "", spec.UnknownCode(self)
	}
	return spec.FormatFloat(t, floatOf(self))
}

// FormatFloat applies a specification whose code suits a float.
func (s *Spec) FormatFloat(t *py.Interp, x float64) (string, error) {
	digits, err := s.FloatDigits(t, x)
	if err != nil {
		return "", err
	}
	return s.LayOut("", digits), nil
}

func formatInt(t *py.Interp, self Value, text string) (string, error) {
	if text == "" {
		return t.Str(self)
	}
	spec, err := ParseSpec(t, text, self, 'd')
	switch {
	case err != nil:
		return "", err
	case strings.ContainsRune("eEfFgG%", spec.Code):
		x, err := t.Float(self)
		if err != nil {
			return "", err
		}
		return spec.FormatFloat(t, x)
	case !strings.ContainsRune("bcdoxXn", spec.Code):
		return "", spec.UnknownCode(self)
	case spec.Precision >= 0:
		return "", py.ValueError.New("Precision not allowed in integer format specifier")
	case spec.NoNegativeZero:
		return "", py.ValueError.New("Negative zero coercion (z) not allowed in integer format specifier")
	case spec.Code != 'c':
		return spec.FormatInt(t, self)
	case spec.Sign != 0:
		return "", py.ValueError.New("Sign not allowed with integer format specifier 'c'")
	case spec.Alternate:
		return "", py.ValueError.New("Alternate form (#) not allowed with integer format specifier 'c'")
	}
	char, small := py.AsInt(self)
	if !small {
		return "", py.OverflowError.New("Python int too large to convert to C long")
	} else if char < 0 || char > unicode.MaxRune {
		return "", py.OverflowError.New("%%c arg not in range(0x110000)")
	}
	return spec.Pad("", string(py.AppendChar(nil, rune(char))), '>'), nil
}

// FormatInt writes an int in the base that the code names. A precision is the least number of digits, as in %.3d.
func (s *Spec) FormatInt(t *py.Interp, n Value) (string, error) {
	base, prefix := [...]int{10, 2, 8, 16, 16}[1+strings.IndexRune("boxX", s.Code)], ""
	digits, err := Digits(t, n, base)
	if err != nil {
		return "", err
	}
	if s.Alternate && base != 10 {
		prefix = "0" + string(s.Code)
	}
	if s.Code == 'X' {
		digits = strings.ToUpper(digits)
	}
	if unsigned, _ := cutSign(digits); len(unsigned) < s.Precision {
		digits = digits[:len(digits)-len(unsigned)] + repeat('0', s.Precision-len(unsigned)) + unsigned
	}
	return s.LayOut(prefix, digits), nil
}

func formatComplex(t *py.Interp, self Value, text string) (string, error) {
	if text == "" {
		return t.Str(self)
	}
	spec, err := ParseSpec(t, text, self, 0)
	switch {
	case err != nil:
		return "", err
	case !strings.ContainsRune("\x00eEfFgGn", spec.Code):
		return "", spec.UnknownCode(self)
	case spec.Fill == "0":
		return "", py.ValueError.New("Zero padding is not allowed in complex format specifier")
	case spec.Align == '=':
		return "", py.ValueError.New("'=' alignment flag is not allowed in complex format specifier")
	}
	return complexText(t, complexOf(self), spec)
}

func complexText(t *py.Interp, z complex128, spec Spec) (string, error) {
	part, likeRepr := spec, spec.Code == 0
	if part.Width = 0; likeRepr && spec.Precision >= 0 {
		part.Code = 'g'
	}
	write := func(x float64) (string, error) {
		text, err := part.FormatFloat(t, x)
		if part.Code == 0 && spec.Alternate && strings.HasSuffix(text, ".0") {
			text = text[:len(text)-1]
		} else if part.Code == 0 {
			text = strings.TrimSuffix(text, ".0")
		}
		return text, err
	}
	if likeRepr && math.Float64bits(real(z)) == 0 {
		y, err := write(imag(z))
		return spec.Pad("", y+"j", '>'), err
	}
	x, err := write(real(z))
	if err != nil {
		return "", err
	}
	part.Sign = '+'
	y, err := write(imag(z))
	if likeRepr {
		return spec.Pad("", "("+x+y+"j)", '>'), err
	}
	return spec.Pad("", x+y+"j", '>'), err
}
