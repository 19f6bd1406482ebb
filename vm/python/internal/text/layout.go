package text

import (
	"math"
	"strings"

	"notional/vm/python/internal/py"
)

func (k kind) defineLayout(d *py.Definition) {
	for _, name := range []string{"ljust", "rjust", "center"} {
		d.Function(name+"(width, fillchar=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return k.justify(t, name, self, args)
		})
	}
	d.Function("zfill(width, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		room, err := k.room(t, self, args[0], "0")
		text, sign := k.view(self), 0
		if text != "" && (text[0] == '+' || text[0] == '-') {
			sign = 1
		}
		return k.result(t, self, text[:sign]+strings.Repeat("0", room)+text[sign:]), err
	})
	d.Function("expandtabs(tabsize=)", k.expandTabs)
}

// room counts the fill characters that bring the receiver to a width.
func (k kind) room(t *py.Interp, self, width Value, fill string) (int, error) {
	wanted, err := t.Int(width)
	length := k.length(k.view(self))
	if err != nil || wanted <= length {
		return 0, err
	} else if err := reserve(t, wanted, len(fill), 0); err != nil {
		return 0, err
	}
	return wanted - length, nil
}

func (k kind) justify(t *py.Interp, method string, self Value, args py.Args) (Value, error) {
	width, err := t.Index(args[0])
	if err != nil {
		return Value{}, err
	}
	fill := " "
	if given := args.Get(1); given.IsBound() {
		var ok bool
		switch fill, ok = k.read(given); {
		case k != strKind && len(fill) != 1:
			return Value{}, py.TypeError.New("%s() argument 2 must be a byte string of length 1, not %s", method, py.ArgumentTypeName(given))
		case !ok:
			return Value{}, py.TypeError.New("The fill character must be a unicode character, not %s", py.TypeName(given))
		case k.length(fill) != 1:
			return Value{}, py.TypeError.New("The fill character must be exactly one character long")
		}
	}
	room, err := k.room(t, self, width, fill)
	text, left := k.view(self), 0
	switch method {
	case "rjust":
		left = room
	case "center":
		left = room/2 + room&(room+k.length(text))&1
	}
	return k.result(t, self, strings.Repeat(fill, left)+text+strings.Repeat(fill, room-left)), err
}

func (k kind) expandTabs(t *py.Interp, self Value, args py.Args) (Value, error) {
	tabSize, err := intArgument(t, args.Get(0), 8)
	text := k.view(self)
	if err != nil || !strings.Contains(text, "\t") {
		return k.result(t, self, text), err
	} else if tabSize > math.MaxInt32 {
		return Value{}, py.OverflowError.New("Python int too large to convert to C int")
	} else if err := reserve(t, strings.Count(text, "\t"), max(tabSize, 0), len(text)); err != nil {
		return Value{}, err
	}
	var out []byte
	for column := 0; text != ""; {
		char, size := k.first(text)
		switch {
		case char == '\n' || char == '\r':
			out, column = append(out, byte(char)), 0
		case char != '\t':
			out, column = append(out, text[:size]...), column+1
		case tabSize > 0:
			out, column = append(out, strings.Repeat(" ", tabSize-column%tabSize)...), 0
		}
		text = text[size:]
	}
	return k.make(t, frozen(out)), nil
}
