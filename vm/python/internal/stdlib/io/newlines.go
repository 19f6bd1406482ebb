package io

import (
	"strings"

	"notional/vm/python/internal/py"
	"notional/vm/python/internal/text"
)

// newlines is how a text stream treats line ends.
type newlines struct {
	// ending is the only one that ends a line, and stands for "\n" in what is written. It is empty if any does.
	ending string
	// translates is set if each one that is read becomes "\n".
	translates bool
	seen       [3]bool // of lineEnds
}

var lineEnds = [3]string{"\r", "\n", "\r\n"}

func parseNewline(v py.Value) (_ newlines, ok bool) {
	if py.OrNone(v).IsNone() {
		return newlines{translates: true}, true
	}
	ending := py.Text(v)
	return newlines{ending: ending}, ending == "" || ending == "\n" || ending == "\r" || ending == "\r\n"
}

// lineLength is that of the first line with its end, or -1 if it has none.
func (n *newlines) lineLength(s string) int {
	if n.ending != "" {
		if at := strings.Index(s, n.ending); at >= 0 {
			return at + len(n.ending)
		}
		return -1
	}
	for i := range len(s) {
		if c := s[i]; c > '\r' {
			continue
		} else if c == '\n' || c == '\r' && !strings.HasPrefix(s[i+1:], "\n") {
			return i + 1
		}
	}
	return -1
}

// prefixLength is how many bytes of s give up to count characters once translated, and how many they give.
func (n *newlines) prefixLength(s string, count int) (size, characters int) {
	for ; size < len(s) && characters < count; characters++ {
		_, width := py.DecodeChar(s[size:])
		if n.translates && strings.HasPrefix(s[size:], "\r\n") {
			width = 2
		}
		size += width
	}
	return size, characters
}

// note records the kinds of line end in s.
func (n *newlines) note(s string) {
	if n.ending != "" {
		return
	}
	returns, pairs := strings.Count(s, "\r"), 0
	if returns > 0 {
		pairs = strings.Count(s, "\r\n")
	}
	for i, found := range [...]bool{returns > pairs, !n.seen[1] && strings.Count(s, "\n") > pairs, pairs > 0} {
		n.seen[i] = n.seen[i] || found
	}
}

func (n *newlines) incoming(s string) string {
	if !n.translates || strings.IndexByte(s, '\r') < 0 {
		return s
	}
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

func (n *newlines) outgoing(s string) string {
	if n.ending == "" || n.ending == "\n" {
		return s
	}
	return strings.ReplaceAll(s, "\n", n.ending)
}

// kinds is the attribute newlines.
func (n *newlines) kinds(t *py.Interp) py.Value {
	var kinds []py.Value
	for i, end := range lineEnds {
		if n.seen[i] {
			kinds = append(kinds, py.NewStr(end))
		}
	}
	if len(kinds) > 1 {
		return t.NewTuple(kinds...)
	}
	return py.OrNone(py.Args(kinds).Get(0))
}

// codec is an encoding as a stream needs it: applied piece by piece, with a byte order mark only at the start.
type codec struct {
	name, errors string
	family       family
	// body is the encoding of what follows the mark.
	body string
}

type family uint8

const (
	// byLines is any encoding that can be cut after a "\n" byte.
	byLines family = iota
	plainUTF8
	markedUTF8
	// wide is UTF-16 or UTF-32.
	wide
)

func newCodec(name, errors string) (codec, error) {
	c := codec{name: name, errors: errors, body: name}
	switch plain := strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name)); {
	case plain == "utf8" || plain == "u8" || plain == "locale":
		c.family, c.body = plainUTF8, "utf-8"
	case plain == "utf8sig":
		c.family, c.body = markedUTF8, "utf-8"
	case plain == "utf16" || plain == "utf32":
		c.family, c.body = wide, "utf-"+plain[3:]+"-le"
	case strings.HasPrefix(plain, "utf16") || strings.HasPrefix(plain, "utf32"):
		c.family = wide
	}
	return c, text.CheckEncoding(c.body)
}

func (c *codec) hasMark() bool { return c.family != plainUTF8 && c.body != c.name }

func (c *codec) encode(t *py.Interp, s string, atStart bool) (string, error) {
	if atStart && c.hasMark() {
		s = "\uFEFF" + s
	}
	if c.body == "utf-8" && strings.IndexByte(s, 0xed) < 0 { // the first byte of every surrogate
		return s, nil
	}
	return text.Encode(t, s, c.body, c.errors)
}

// whole is how much of data can be decoded without seeing what follows.
func (c *codec) whole(data string) int {
	switch c.family {
	case byLines:
		return strings.LastIndexByte(data, '\n') + 1
	case wide:
		return 0
	}
	for back := 1; back <= min(3, len(data)); back++ {
		if first := data[len(data)-back]; first < 0x80 {
			break
		} else if needs := 2 + int(first/0xe0) + int(first/0xf0); first >= 0xc0 {
			if back < needs {
				return len(data) - back
			}
			break
		}
	}
	return len(data)
}

func (c *codec) decode(t *py.Interp, data string, atStart bool) (string, error) {
	if atStart && c.family == wide && c.hasMark() {
		if strings.HasPrefix(data, "\xFE\xFF") || strings.HasPrefix(data, "\x00\x00\xFE\xFF") {
			c.body = strings.Replace(c.body, "le", "be", 1)
		} else if len(data) >= 2 && !strings.HasPrefix(data, "\xFF\xFE") {
			return "", py.UnicodeError.New("%s stream does not start with BOM", strings.ToUpper(c.body[:6]))
		}
	}
	decoded, err := text.Decode(t, data, c.body, c.errors)
	if atStart && c.hasMark() {
		decoded = strings.TrimPrefix(decoded, "\uFEFF")
	}
	return decoded, err
}
