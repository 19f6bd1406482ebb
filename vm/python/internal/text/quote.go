package text

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"notional/vm/python/internal/py"
)

// Quote is repr of a str.
func Quote(text string) string { return strKind.quote(text) }

func (k kind) quote(text string) string {
	mark := '\''
	if strings.IndexByte(text, '\'') >= 0 && strings.IndexByte(text, '"') < 0 {
		mark = '"'
	}
	out := make([]byte, 0, len(text)+3)
	if k != strKind {
		out = append(out, 'b')
	}
	for out = append(out, byte(mark)); text != ""; {
		char, size := k.first(text)
		switch {
		case char == mark || char == '\\' || char == '\'' && k == byteArrayKind:
			out = append(out, '\\', byte(char))
		case ' ' <= char && char <= '~':
			out = append(out, byte(char))
		case char >= utf8.RuneSelf && k == strKind && isPrintable(char):
			out = append(out, text[:size]...)
		default:
			out = appendControl(out, char)
		}
		text = text[size:]
	}
	return frozen(append(out, byte(mark)))
}

// appendControl is appendEscape, with the short forms that repr uses.
func appendControl(out []byte, char rune) []byte {
	if short := strings.IndexRune("\t\n\r", char); short >= 0 {
		return append(out, '\\', "tnr"[short])
	}
	return appendEscape(out, char)
}

func appendEscape(out []byte, char rune) []byte {
	switch {
	case char <= 0xff:
		return fmt.Appendf(out, `\x%02x`, char)
	case char <= 0xffff:
		return fmt.Appendf(out, `\u%04x`, char)
	}
	return fmt.Appendf(out, `\U%08x`, char)
}

// ASCII escapes all other characters, as ascii() does to a repr.
func ASCII(text string) string {
	if isASCII(text) {
		return text
	}
	var out []byte
	for text != "" {
		char, size := py.DecodeChar(text)
		if text = text[size:]; char < utf8.RuneSelf {
			out = append(out, byte(char))
		} else {
			out = appendEscape(out, char)
		}
	}
	return frozen(out)
}

// convert applies the conversion 's', 'r' or 'a'.
func convert(t *py.Interp, v Value, conversion rune) (string, error) {
	if conversion == 's' {
		return t.Str(v)
	}
	text, err := t.Repr(v)
	if conversion == 'a' {
		text = ASCII(text)
	}
	return text, err
}
