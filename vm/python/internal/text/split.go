package text

import (
	"slices"
	"strings"
	"unicode/utf8"

	"notional/vm/python/internal/py"
)

// bytesPerPiece is what one more item of a list of texts costs.
const bytesPerPiece = 48

func (k kind) defineSplits(d *py.Definition) {
	for _, side := range []string{"", "r"} {
		d.Function(side+"split(sep=, maxsplit=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return k.split(t, self, args, side == "r")
		})
		d.Function(side+"partition(sep, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return k.partition(t, self, args[0], side == "r")
		})
	}
	for _, side := range []string{"", "l", "r"} {
		d.Function(side+"strip(chars=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return k.strip(t, side, self, args)
		})
	}
	d.Function("splitlines(keepends=)", k.splitLines)
	d.Function("join(iterable, /)", k.join)
}

func (k kind) trimLeft(text string, unwanted func(rune) bool) string {
	for text != "" {
		char, size := rune(text[0]), 1
		if char >= utf8.RuneSelf {
			char, size = k.first(text)
		}
		if !unwanted(char) {
			break
		}
		text = text[size:]
	}
	return text
}

func (k kind) trimRight(text string, unwanted func(rune) bool) string {
	for text != "" {
		char, size := k.last(text)
		if !unwanted(char) {
			break
		}
		text = text[:len(text)-size]
	}
	return text
}

func isVisibleASCII(c byte) bool { return ' ' < c && c <= '~' }

func (k kind) strip(t *py.Interp, side string, self Value, args py.Args) (Value, error) {
	text, unwanted := k.view(self), k.spaceTest()
	if !args.Given(0) && text != "" && isVisibleASCII(text[0]) && isVisibleASCII(text[len(text)-1]) && k != byteArrayKind {
		return py.Unwrap(self), nil
	} else if args.Given(0) {
		chars, err := k.argument(args[0])
		if err != nil && k == strKind {
			return Value{}, py.TypeError.New("%sstrip arg must be None or str", side)
		} else if err != nil {
			return Value{}, err
		}
		if len(chars) <= 32 && isASCII(chars) {
			return k.result(t, self, stripBytes(text, chars, side)), nil
		}
		unwanted = func(char rune) bool {
			var room [4]byte
			return strings.Contains(chars, string(k.appendChar(room[:0], char)))
		}
	}
	if side != "r" {
		text = k.trimLeft(text, unwanted)
	}
	if side != "l" {
		text = k.trimRight(text, unwanted)
	}
	return k.result(t, self, text), nil
}

func stripBytes(text, chars, side string) string {
	for side != "r" && text != "" && strings.IndexByte(chars, text[0]) >= 0 {
		text = text[1:]
	}
	for side != "l" && text != "" && strings.IndexByte(chars, text[len(text)-1]) >= 0 {
		text = text[:len(text)-1]
	}
	return text
}

func (k kind) split(t *py.Interp, self Value, args py.Args, fromRight bool) (Value, error) {
	limit, err := intArgument(t, args.Get(1), -1)
	if err != nil {
		return Value{}, err
	}
	var pieces []Value
	if !args.Given(0) {
		pieces, err = k.splitWords(t, k.view(self), limit, fromRight)
	} else if separator, failure := k.argument(args[0]); failure == nil {
		pieces, err = k.splitAt(t, k.view(self), separator, limit, fromRight)
	} else if err = failure; k == strKind {
		err = py.TypeError.New("must be str or None, not %s", py.TypeName(args[0]))
	}
	if fromRight {
		slices.Reverse(pieces)
	}
	return t.NewList(pieces), err
}

func (k kind) splitWords(t *py.Interp, text string, limit int, fromRight bool) ([]Value, error) {
	if k == strKind && limit < 0 && !fromRight && len(text) < 1<<12 {
		if words, plain := splitPlainWords(text); plain {
			return words, nil
		}
	}
	pieces := make([]Value, 0, min(len(text)/5+1, 4096))
	isSpace := k.spaceTest()
	inWord := func(char rune) bool { return !isSpace(char) }
	for ; ; limit-- {
		var word string
		if fromRight {
			text = k.trimRight(text, isSpace)
			word = text[len(k.trimRight(text, inWord)):]
		} else {
			text = k.trimLeft(text, isSpace)
			plain := 0
			for plain < len(text) && isVisibleASCII(text[plain]) {
				plain++
			}
			word = text[:len(text)-len(k.trimLeft(text[plain:], inWord))]
		}
		if text == "" {
			return pieces, nil
		} else if limit == 0 {
			return append(pieces, k.make(t, text)), nil
		} else if fromRight {
			text = text[:len(text)-len(word)]
		} else {
			text = text[len(word):]
		}
		if pieces = append(pieces, k.make(t, word)); len(pieces)%4096 == 0 {
			if err := t.Reserve(int64(len(pieces)) * bytesPerPiece); err != nil {
				return nil, err
			}
		}
	}
}

// splitPlainWords is split() for a text with only visible ASCII and its usual spaces.
func splitPlainWords(text string) (words []Value, plain bool) {
	bounds := make([]int, 0, 64)
	for at := 0; at < len(text); at++ {
		start := at
		for at < len(text) && isVisibleASCII(text[at]) {
			at++
		}
		if at < len(text) && !isASCIISpace(rune(text[at])) {
			return nil, false
		} else if at > start {
			bounds = append(bounds, start, at)
		}
	}
	words = make([]Value, len(bounds)/2)
	batch := py.StrBatch{Expected: len(words)}
	for i := range words {
		words[i] = batch.New(text[bounds[2*i]:bounds[2*i+1]])
	}
	return words, true
}

func (k kind) splitAt(t *py.Interp, text, separator string, limit int, fromRight bool) ([]Value, error) {
	if separator == "" {
		return nil, py.ValueError.New("empty separator")
	}
	if limit < 0 || limit > 16 {
		limit = int(min(uint(limit), uint(strings.Count(text, separator))))
	}
	if err := t.Reserve(int64(limit) * bytesPerPiece); err != nil {
		return nil, err
	}
	pieces, batch := make([]Value, 0, limit+1), py.StrBatch{Expected: limit + 1}
	piece := func(text string) Value {
		if k == strKind {
			return batch.New(text)
		}
		return k.make(t, text)
	}
	for range limit {
		before, after, found := cut(text, separator, fromRight)
		if !found {
			break
		} else if fromRight {
			before, after = after, before
		}
		pieces, text = append(pieces, piece(before)), after
	}
	return append(pieces, piece(text)), nil
}

func cut(text, separator string, fromRight bool) (before, after string, found bool) {
	if !fromRight {
		return strings.Cut(text, separator)
	} else if at := strings.LastIndex(text, separator); at >= 0 {
		return text[:at], text[at+len(separator):], true
	}
	return "", text, false
}

func (k kind) partition(t *py.Interp, self, at Value, fromRight bool) (Value, error) {
	separator, err := k.argument(at)
	if err != nil {
		return Value{}, err
	} else if separator == "" {
		return Value{}, py.ValueError.New("empty separator")
	}
	before, after, found := cut(k.view(self), separator, fromRight)
	if !found {
		separator = ""
	}
	return t.NewTuple(k.make(t, before), k.make(t, separator), k.make(t, after)), nil
}

func (k kind) splitLines(t *py.Interp, self Value, args py.Args) (Value, error) {
	keepEnds, err := t.Truth(py.OrNone(args.Get(0)))
	inLine := func(char rune) bool {
		switch char {
		case '\n', '\r':
			return false
		case '\v', '\f', 0x1c, 0x1d, 0x1e, 0x85, 0x2028, 0x2029:
			return k != strKind
		}
		return true
	}
	var lines []Value
	for text := k.view(self); text != "" && err == nil; err = t.Reserve(int64(len(lines)) * bytesPerPiece) {
		rest := k.trimLeft(text, inLine)
		line, size := text[:len(text)-len(rest)], 0
		if strings.HasPrefix(rest, "\r\n") {
			size = 2
		} else if rest != "" {
			_, size = k.first(rest)
		}
		if keepEnds {
			line = text[:len(line)+size]
		}
		lines, text = append(lines, k.make(t, line)), rest[size:]
	}
	return t.NewList(lines), err
}

func (k kind) join(t *py.Interp, self Value, args py.Args) (_ Value, err error) {
	items, ok := py.ItemsOf(args[0])
	if !ok || py.Unwrap(args[0]) != args[0] {
		if !py.Iterable(args[0]) {
			return Value{}, py.TypeError.New("can only join an iterable")
		} else if items, err = t.Collect(args[0]); err != nil {
			return Value{}, err
		}
	}
	separator, size, plain := k.view(self), 0, k == strKind
	for i, item := range items {
		if s, ok := item.Object().(*py.Str); ok && k == strKind {
			size += len(s.Text)
			continue
		}
		text, ok := k.read(item)
		if !ok && k == strKind {
			return Value{}, py.TypeError.New("sequence item %d: expected str instance, %s found", i, py.TypeName(item))
		} else if !ok {
			return Value{}, py.TypeError.New("sequence item %d: expected a bytes-like object, %s found", i, py.TypeName(item))
		}
		size, plain = size+len(text), false
	}
	if len(items) == 1 && k == strKind {
		return py.Unwrap(items[0]), nil
	} else if err := reserve(t, len(items), len(separator), size); err != nil {
		return Value{}, err
	} else if plain {
		return py.JoinStrs(separator, items, size), nil
	}
	joined := make([]byte, 0, size+max(len(items)-1, 0)*len(separator))
	for i, item := range items {
		if i > 0 {
			joined = append(joined, separator...)
		}
		text, _ := k.read(item)
		joined = append(joined, text...)
	}
	return k.make(t, frozen(joined)), nil
}
