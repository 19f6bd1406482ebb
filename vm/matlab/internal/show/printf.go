package show

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"notional/vm"
	"notional/vm/matlab/internal/array"
)

// piece is some text and the conversion after it. Its verb is 0 at the end of a format.
type piece struct {
	text, flags      string
	width, precision int // absent, starred, or a number
	verb             byte
}

const (
	absent  = -1
	starred = -2
)

func parseFormat(who, format string) (pieces []piece) {
	count := func() int {
		if strings.HasPrefix(format, "*") {
			format = format[1:]
			return starred
		}
		rest := strings.TrimLeft(format, "0123456789")
		n, err := strconv.Atoi(format[:len(format)-len(rest)])
		if format = rest; err != nil {
			return absent
		}
		return n
	}
	for text := ""; ; {
		before, rest, found := strings.Cut(format, "%")
		if text += before; !found {
			return append(pieces, piece{text: text})
		} else if strings.HasPrefix(rest, "%") {
			text, format = text+"%", rest[1:]
			continue
		}
		format = strings.TrimLeft(rest, "-+ 0#")
		p := piece{text: text, flags: rest[:len(rest)-len(format)], precision: absent}
		if p.width = count(); strings.HasPrefix(format, ".") {
			format = format[1:]
			if p.precision = count(); p.precision == absent {
				p.precision = 0
			}
		}
		if format = strings.TrimLeft(format, "lhL"); format == "" || !strings.Contains("diuxXofFeEgGsc", format[:1]) {
			panic(array.Errorf("%s: invalid format specified", who))
		}
		p.verb, format, text = format[0], format[1:], ""
		pieces = append(pieces, p)
	}
}

// supply hands out the elements of the arguments. An empty argument counts as one, and so does a string given to %s.
type supply struct {
	args []*array.Array
	next int
}

// take gives a number, or else text.
func (s *supply) take(verb byte) (x float64, class array.Class, text string, isText bool) {
	a := s.args[0]
	if len(a.Re) == 0 || verb == 's' && a.Class == array.Char && s.next == 0 {
		s.args = s.args[1:]
		return 0, a.Class, a.String(), true
	}
	x = a.Re[s.next]
	if s.next++; s.next == len(a.Re) {
		s.args, s.next = s.args[1:], 0
	}
	return x, a.Class, "", false
}

// Printf applies a format, again and again until the arguments are used up.
func Printf(m *vm.Machine, who, format string, args []vm.Value) string {
	var s supply
	for _, arg := range args {
		a := array.Of(arg)
		if !a.IsNumbers() {
			panic(array.Errorf("%s: wrong type argument '%s'", who, array.TypeName(arg)))
		}
		s.args = append(s.args, a)
	}
	pieces := parseFormat(who, format)
	var out strings.Builder
	for {
		array.Check(m.Poll())
		array.Check(m.Reserve(8 * int64(out.Len())))
		for _, p := range pieces {
			if out.WriteString(p.text); p.verb == 0 {
				break
			}
			for _, count := range []*int{&p.width, &p.precision} {
				if *count == starred && len(s.args) > 0 {
					x, _, _, _ := s.take('d')
					if *count = int(math.Abs(x)); x < 0 {
						p.flags += "-"
					}
				}
			}
			if len(s.args) == 0 {
				return out.String()
			}
			array.Reserve(m, max(p.width, p.precision))
			if x, class, text, isText := s.take(p.verb); isText {
				out.WriteString(p.string(text))
			} else {
				out.WriteString(p.number(x, class))
			}
		}
		if len(s.args) == 0 || len(pieces) == 1 {
			return out.String()
		}
	}
}

func (p piece) has(flag string) bool { return strings.Contains(p.flags, flag) }

func (p piece) pad(text string) string {
	if p.has("-") {
		return text + strings.Repeat(" ", max(0, p.width-len(text)))
	}
	return padLeft(text, p.width)
}

func (p piece) string(text string) string {
	if p.verb == 's' && p.precision >= 0 {
		text = text[:min(len(text), p.precision)]
	}
	return p.pad(text)
}

func (p piece) number(x float64, class array.Class) string {
	isWhole := x == math.Floor(x)
	if text := NonFinite(x); text != "" {
		if p.has("+") && text[0] != '-' {
			text = "+" + text
		}
		return p.pad(text)
	}
	switch p.verb {
	case 's', 'c':
		switch {
		case isWhole && 0 <= x && x < 256:
			return p.string(string([]byte{byte(x)}))
		case p.verb == 's':
			return ""
		case isWhole && 0 <= x && x <= unicode.MaxRune:
			return p.string(string(rune(x)))
		}
		p.verb = 'g'
	case 'd', 'i', 'u', 'x', 'X', 'o':
		signed := p.verb == 'd' || p.verb == 'i'
		if class.IsInteger() && math.Abs(x) >= 1<<63 {
			return p.pad(whole(x, class))
		} else if isWhole && math.Abs(x) < 1<<63 && (signed || x >= 0) {
			if signed || p.verb == 'u' {
				p.verb = 'd'
			}
			return p.apply(int64(x))
		}
		p.verb = 'g'
	}
	if p.precision == absent {
		p.precision = 6
	}
	return p.apply(x)
}

func (p piece) apply(number any) string {
	format := "%" + p.flags
	if p.width > 0 {
		format += strconv.Itoa(p.width)
	}
	if p.precision >= 0 {
		format += "." + strconv.Itoa(p.precision)
	}
	return fmt.Sprintf(format+string(p.verb), number)
}
