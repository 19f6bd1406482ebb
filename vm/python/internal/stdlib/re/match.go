package re

import (
	"fmt"

	"notional/vm"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/regex"
)

var matchType = py.NewType("re.Match", py.Final|py.OwnsGoType, py.ObjectType)

type match struct {
	subject
	spans regex.Spans
}

func (*match) Type() *py.Type { return matchType }

func init() {
	matchType.Define(&py.Slots{GetItem: matchedGroup, Repr: func(t *py.Interp, self Value) (string, error) {
		m := py.Self[match](self)
		text, err := t.Repr(m.group(m.spans, 0, py.None))
		return fmt.Sprintf("<re.Match object; span=(%d, %d), match=%.50s>", m.index(m.spans[0]), m.index(m.spans[1]), text), err
	}}, defineMatch)
}

// groupNumber reads a group's number or name. The zero Value is the whole match.
func (m *match) groupNumber(t *py.Interp, key Value) (group int, err error) {
	if name, ok := py.AsString(key); ok {
		group = m.pattern.GroupNamed(name)
	} else if py.HasIndex(key) {
		group, err = t.ClampedInt(key)
	} else if key.IsBound() {
		group = -1
	}
	if err == nil && uint(group) >= uint(len(m.pattern.Names)) {
		err = py.IndexError.New("no such group")
	}
	return group, err
}

func matchedGroup(t *py.Interp, self, key Value) (Value, error) {
	m := py.Self[match](self)
	group, err := m.groupNumber(t, key)
	if err != nil {
		return Value{}, err
	}
	return m.group(m.spans, group, py.None), nil
}

func (m *match) span(group int) [2]Value {
	start, end := m.spans.Of(group)
	return [2]Value{vm.Int(m.index(start)), vm.Int(m.index(end))}
}

func defineMatch(d *py.Definition) {
	defineImmutable(d)
	defineMatchProperties(d)
	d.RawFunction("group", func(t *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
		args, err := py.SplitKeywords("Match.group", args, keywords, nil)
		if err == nil && len(args) <= 1 {
			return matchedGroup(t, self, py.Args(args).Get(0))
		}
		tuple := t.BlankTuple(len(args))
		for i := 0; i < len(args) && err == nil; i++ {
			tuple.Items[i], err = matchedGroup(t, self, args[i])
		}
		return vm.Ref(tuple), err
	})
	d.Function("groups(default=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		m := py.Self[match](self)
		return m.groups(t, m.spans, py.OrNone(args.Get(0))), nil
	})
	d.Function("groupdict(default=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		m := py.Self[match](self)
		return vm.Ref(m.pattern.named(t, func(group int) Value { return m.group(m.spans, group, py.OrNone(args.Get(0))) })), nil
	})
	for part, name := range []string{"start", "end", "span"} {
		d.Function(name+"(group=, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			m := py.Self[match](self)
			group, err := m.groupNumber(t, args.Get(0))
			if err != nil {
				return Value{}, err
			}
			span := m.span(group)
			if name == "span" {
				return t.NewTuple(span[:]...), nil
			}
			return span[part], nil
		})
	}
	d.Function("expand(template)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		m := py.Self[match](self)
		template, err := m.parseTemplate(t, args[0])
		if err == nil {
			_, err = m.piece(args[0], 0)
		}
		return m.make(string(m.expand(nil, template, m.spans))), err
	})
}

func defineMatchProperties(d *py.Definition) {
	property := func(name string, get func(t *py.Interp, m *match) Value) {
		d.Property(name, func(t *py.Interp, self Value) (Value, error) { return get(t, py.Self[match](self)), nil }, nil)
	}
	property("re", func(_ *py.Interp, m *match) Value { return vm.Ref(m.pattern) })
	property("string", func(_ *py.Interp, m *match) Value { return m.value })
	property("pos", func(_ *py.Interp, m *match) Value { return vm.Int(m.pos) })
	property("endpos", func(_ *py.Interp, m *match) Value { return vm.Int(m.endpos) })
	property("lastindex", func(_ *py.Interp, m *match) Value {
		if m.spans.Last() < 0 {
			return py.None
		}
		return vm.Int(m.spans.Last())
	})
	property("lastgroup", func(_ *py.Interp, m *match) Value {
		if name := m.pattern.Names[max(m.spans.Last(), 0)]; name != "" {
			return py.NewStr(name)
		}
		return py.None
	})
	property("regs", func(t *py.Interp, m *match) Value {
		tuple := t.BlankTuple(len(m.pattern.Names))
		for group := range tuple.Items {
			span := m.span(group)
			tuple.Items[group] = t.NewTuple(span[:]...)
		}
		return vm.Ref(tuple)
	})
}
