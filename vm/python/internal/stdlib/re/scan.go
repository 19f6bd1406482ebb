package re

import (
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/regex"
)

var (
	iteratorType = py.NewType("callable_iterator", py.Final, py.ObjectType)
	scannerType  = py.NewType("_sre.SRE_Scanner", py.Final, py.ObjectType)
)

// cursor goes from match to match.
type cursor struct {
	subject
	at         int
	afterEmpty bool
}

type scanner struct {
	vm.Header
	cursor
	class *py.Type
}

func (s *scanner) Type() *py.Type { return s.class }

func init() {
	iteratorType.Define(&py.Slots{Iter: py.SelfIter, Next: func(t *py.Interp, self Value) (Value, error) {
		found, err := py.Self[scanner](self).nextMatch(t, regex.Search)
		if found.IsNone() {
			return Value{}, err
		}
		return found, err
	}}, nil)
	scannerType.Define(nil, func(d *py.Definition) {
		d.Unary("search", func(t *py.Interp, self Value) (Value, error) {
			return py.Self[scanner](self).nextMatch(t, regex.Search)
		})
		d.Unary("match", func(t *py.Interp, self Value) (Value, error) {
			return py.Self[scanner](self).nextMatch(t, regex.AtStart)
		})
		d.Property("pattern", func(_ *py.Interp, self Value) (Value, error) { return vm.Ref(py.Self[scanner](self).pattern), nil }, nil)
	})
}

func (c *cursor) next(t *py.Interp, mode regex.Mode, room regex.Spans) (regex.Spans, error) {
	if c.afterEmpty {
		mode |= regex.Advancing
	}
	spans, err := c.pattern.Find(t.Machine, c.text, c.at, mode, room)
	if spans != nil {
		c.at, c.afterEmpty = spans[1], spans[0] == spans[1]
	} else if err == nil {
		c.at = len(c.text) + 1
	}
	return spans, err
}

// nextMatch is None at the end.
func (c *cursor) nextMatch(t *py.Interp, mode regex.Mode) (Value, error) {
	var room [16]int
	spans, err := c.next(t, mode, room[:0])
	if spans == nil {
		return py.None, err
	}
	return c.newMatch(spans), nil
}

func (c *cursor) newMatch(spans regex.Spans) Value {
	return vm.Ref(&match{c.subject, slices.Clone(spans)})
}

// each visits the matches, all of them if limit is 0, and counts them. Visit must not keep the spans.
func (c *cursor) each(t *py.Interp, limit int, visit func(regex.Spans) error) (count int, err error) {
	var spans regex.Spans
	for ; err == nil && (limit == 0 || count < limit); count++ {
		if spans, err = c.next(t, regex.Search, spans[:0]); spans == nil {
			break
		} else if err = visit(spans); err == nil {
			err = t.Poll()
		}
	}
	return count, err
}

func findAll(t *py.Interp, c cursor) (Value, error) {
	var found []Value
	empty, groups := c.make(""), len(c.pattern.Names)-1
	_, err := c.each(t, 0, func(spans regex.Spans) error {
		if groups <= 1 {
			found = append(found, c.group(spans, groups, empty))
		} else {
			found = append(found, c.groups(t, spans, empty))
		}
		return nil
	})
	return t.NewList(found), err
}

// limitedCursor reads a string and the optional count that follows it.
func limitedCursor(t *py.Interp, self Value, args py.Args) (c cursor, limit int, err error) {
	if args.Get(1).IsBound() {
		if limit, err = t.Int(args[1]); err != nil {
			return c, 0, err
		}
	}
	c.subject, err = newSubject(t, self, args[0], Value{}, Value{})
	return c, limit, err
}

func split(t *py.Interp, self Value, args py.Args) (Value, error) {
	c, limit, err := limitedCursor(t, self, args)
	if err != nil {
		return Value{}, err
	}
	var pieces []Value
	done := 0
	_, err = c.each(t, limit, func(spans regex.Spans) error {
		pieces, done = append(pieces, c.make(c.text[done:spans[0]])), spans[1]
		for group := 1; group < len(c.pattern.Names); group++ {
			pieces = append(pieces, c.group(spans, group, py.None))
		}
		return nil
	})
	return t.NewList(append(pieces, c.make(c.text[done:]))), err
}

// piece reads text that is to be joined with the subject's.
func (s *subject) piece(v Value, index int) (string, error) {
	if text, ok := py.AsString(v); ok && !s.pattern.IsBytes {
		return text, nil
	} else if !s.pattern.IsBytes {
		return "", py.TypeError.New("sequence item %d: expected str instance, %s found", index, py.TypeName(v))
	} else if data, ok := py.AsBytes(v); ok {
		return data, nil
	}
	return "", py.TypeError.New("sequence item %d: expected a bytes-like object, %s found", index, py.TypeName(v))
}

func (s *subject) parseTemplate(t *py.Interp, v Value) ([]regex.Piece, error) {
	text, isStr := py.AsString(v)
	data, isBytes := py.AsBytes(v)
	if !isStr && !isBytes {
		return nil, py.TypeError.New("decoding to str: need a bytes-like object, %s found", py.TypeName(v))
	} else if text += data; !strings.Contains(text, `\`) {
		return []regex.Piece{{Text: text, Group: -1}}, nil
	}
	pieces, err := s.pattern.ParseTemplate(text, isBytes)
	if err != nil {
		return nil, raise(t, err, v)
	}
	return pieces, nil
}

func (s *subject) expand(out []byte, template []regex.Piece, spans regex.Spans) []byte {
	for _, piece := range template {
		if out = append(out, piece.Text...); piece.Group >= 0 {
			if start, end := spans.Of(piece.Group); start >= 0 {
				out = append(out, s.text[start:end]...)
			}
		}
	}
	return out
}

func substitute(t *py.Interp, self Value, args py.Args) (Value, int, error) {
	replacement := args[0]
	c, limit, err := limitedCursor(t, self, args[1:])
	var template []regex.Piece
	if err == nil && !py.Callable(replacement) {
		template, err = c.parseTemplate(t, replacement)
	}
	if err != nil {
		return Value{}, 0, err
	}
	out := make([]byte, 0, len(c.text))
	done, joined := 0, 0
	count, err := c.each(t, limit, func(spans regex.Spans) (err error) {
		if spans[0] > done {
			out, joined = append(out, c.text[done:spans[0]]...), joined+1
		}
		result := replacement
		if done = spans[1]; template == nil {
			if result, err = t.Call(replacement, c.newMatch(spans)); err != nil || result.IsNone() {
				return err
			}
		}
		text, err := c.piece(result, joined)
		if joined++; err != nil {
			return err
		} else if template == nil {
			out = append(out, text...)
		}
		out = c.expand(out, template, spans)
		return t.Reserve(int64(len(out)))
	})
	return c.make(string(append(out, c.text[done:]...))), count, err
}
