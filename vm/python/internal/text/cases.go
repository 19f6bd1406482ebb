package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"notional/vm"
	"notional/vm/python/internal/py"
)

type letterCase uint8

const (
	upperCase letterCase = unicode.UpperCase
	lowerCase letterCase = unicode.LowerCase
	titleCase letterCase = unicode.TitleCase
	foldCase  letterCase = unicode.MaxCase
)

func (k kind) defineCases(d *py.Definition) {
	method := func(name string, choose func(text string, at int) letterCase) {
		d.Function(name+"()", func(t *py.Interp, self Value, _ py.Args) (Value, error) {
			return k.make(t, k.changeCase(k.view(self), choose)), nil
		})
	}
	d.Function("lower()", func(t *py.Interp, self Value, _ py.Args) (Value, error) { return k.inCase(t, self, lowerCase), nil })
	d.Function("upper()", func(t *py.Interp, self Value, _ py.Args) (Value, error) { return k.inCase(t, self, upperCase), nil })
	method("capitalize", func(_ string, at int) letterCase {
		if at == 0 {
			return titleCase
		}
		return lowerCase
	})
	method("title", func(text string, at int) letterCase {
		if at > 0 && (text[at-1]|0x20)-'a' < 26 {
			return lowerCase
		} else if at > 0 && text[at-1] >= utf8.RuneSelf {
			if before, _ := k.last(text[:at]); k.knows(before) && isCased(before) {
				return lowerCase
			}
		}
		return titleCase
	})
	method("swapcase", func(text string, at int) letterCase {
		if char, _ := k.first(text[at:]); isUpper(char) {
			return lowerCase
		} else if isLower(char) {
			return upperCase
		}
		return titleCase
	})
	if k == strKind {
		method("casefold", func(string, int) letterCase { return foldCase })
	}
}

// inCase is lower or upper.
func (k kind) inCase(t *py.Interp, self Value, wanted letterCase) Value {
	text := k.view(self)
	if k != strKind || text == "" || !isASCII(text) {
		return k.make(t, k.changeCase(text, func(string, int) letterCase { return wanted }))
	} else if len(text) == 1 {
		return py.ASCIIChar(asciiInCase(text[0], wanted))
	}
	changed, room := py.BlankStr(len(text))
	for i := range room {
		room[i] = asciiInCase(text[i], wanted)
	}
	return vm.Ref(changed)
}

func asciiInCase(c byte, wanted letterCase) byte {
	if wanted == lowerCase && c-'A' < 26 || wanted == upperCase && c-'a' < 26 {
		return c ^ 0x20
	}
	return c
}

func (k kind) changeCase(text string, choose func(text string, at int) letterCase) string {
	out := make([]byte, 0, len(text))
	for at := 0; at < len(text); {
		char, size := rune(text[at]), 1
		if char >= utf8.RuneSelf {
			char, size = k.first(text[at:])
		}
		switch wanted := choose(text, at); {
		case 'a' <= char|0x20 && char|0x20 <= 'z' && (wanted == lowerCase || wanted == foldCase):
			out = append(out, byte(char|0x20))
		case 'a' <= char|0x20 && char|0x20 <= 'z':
			out = append(out, byte(char&^0x20))
		case char < utf8.RuneSelf || k != strKind:
			out = append(out, byte(char))
		case char == 'Σ' && wanted == lowerCase && endsWord(text[:at], text[at+size:]):
			out = append(out, "ς"...)
		default:
			out = appendInCase(out, char, wanted)
		}
		at += size
	}
	return frozen(out)
}

func appendInCase(out []byte, char rune, wanted letterCase) []byte {
	expands := strings.ContainsRune("ßİŉǰ\u0390\u03b0և", char) || 0x1e96 <= char && char <= 0x1e9e ||
		0x1f50 <= char && char <= 0x1fff || 0xfb00 <= char && char <= 0xfb17
	switch {
	case expands && wanted == foldCase:
		return append(out, cases.Fold().String(string(char))...)
	case expands:
		caser := [...]func(language.Tag, ...cases.Option) cases.Caser{cases.Upper, cases.Lower, cases.Title}[wanted]
		return append(out, caser(language.Und).String(string(char))...)
	case wanted != foldCase:
		char = unicode.To(int(wanted), char)
	case unicode.Is(unicode.Cherokee, char):
		char = unicode.ToUpper(char)
	case char != 'ı':
		char = unicode.ToLower(unicode.ToUpper(char))
	}
	return py.AppendChar(out, char)
}

// endsWord is Unicode's condition Final_Sigma.
func endsWord(before, after string) bool {
	ignorable := func(char rune) bool {
		return unicode.In(char, unicode.Mn, unicode.Me, unicode.Cf, unicode.Lm, unicode.Sk) ||
			strings.ContainsRune("'.:\u00b7\u0387\u055f\u05f4\u2018\u2019\u2024\u2027\ufe13\ufe52\ufe55\uff07\uff0e\uff1a", char)
	}
	previous, _ := utf8.DecodeLastRuneInString(strKind.trimRight(before, ignorable))
	next, _ := utf8.DecodeRuneInString(strKind.trimLeft(after, ignorable))
	return isCased(previous) && !isCased(next)
}
