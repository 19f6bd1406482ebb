package lower

import (
	"slices"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/internal/emit"
	"notional/vm/python/internal/magic"
)

// capture is a name of a pattern, and the temporary that holds its value until the whole pattern has matched.
type capture struct {
	name  syntax.Ident
	value vm.Operand
}

// matcher writes the tests of one case.
type matcher struct {
	*builder
	captures []capture
}

func (b *builder) match(s *syntax.Match) {
	subject, end := b.Hold(b.expr(s.Subject)), b.NewLabel()
	for _, option := range s.Cases {
		next := b.NewLabel()
		b.Settle()
		b.maybe(func() {
			b.StartStatement(option.Pattern)
			m := matcher{builder: b}
			m.reserveCaptures(option.Pattern)
			m.pattern(option.Pattern, subject, next)
			for _, capture := range m.captures {
				b.bind(capture.name, capture.value)
			}
			if option.Guard != nil {
				b.branch(option.Guard, false, next)
			}
			b.statements(option.Body)
			b.Jump(end)
		})
		b.Place(next)
	}
	b.Place(end)
}

func (m *matcher) reserveCaptures(pattern syntax.Pattern) {
	syntax.Inspect(pattern, func(node syntax.Node) bool {
		var name syntax.Ident
		switch node := node.(type) {
		case *syntax.MatchAs:
			name = node.Name
		case *syntax.MatchStar:
			name = node.Name
		case *syntax.MatchMapping:
			name = node.Rest
		}
		if name.Name != "" && m.holderOf(name) == nowhere {
			m.captures = append(m.captures, capture{name, m.Temporary()})
		}
		return true
	})
}

// holderOf is the temporary of a capture, or nowhere for a wildcard.
func (m *matcher) holderOf(name syntax.Ident) vm.Operand {
	for _, capture := range m.captures {
		if capture.name.Name == name.Name {
			return capture.value
		}
	}
	return nowhere
}

func (m *matcher) capture(name syntax.Ident, value vm.Operand) {
	if name.Name != "" {
		m.Move(m.holderOf(name), value)
	}
}

func isWildcard(pattern syntax.Pattern) bool {
	switch p := pattern.(type) {
	case *syntax.MatchAs:
		return p.Pattern == nil && p.Name.Name == ""
	case *syntax.MatchStar:
		return p.Name.Name == ""
	}
	return false
}

func (m *matcher) pattern(pattern syntax.Pattern, subject vm.Operand, fail emit.Label) {
	mark := m.Temporaries
	m.At(pattern)
	switch p := pattern.(type) {
	case *syntax.MatchValue:
		m.JumpUnless(m.Derive(magic.Test[syntax.Eq], subject, m.expr(p.Value)), fail)
	case *syntax.MatchSingleton:
		m.JumpUnless(m.Derive(magic.Test[syntax.Is], subject, m.expr(p.Value)), fail)
	case *syntax.MatchStar:
		m.capture(p.Name, subject)
	case *syntax.MatchAs:
		if p.Pattern != nil {
			m.pattern(p.Pattern, subject, fail)
		}
		m.capture(p.Name, subject)
	case *syntax.MatchOr:
		matched := m.NewLabel()
		for _, alternative := range p.Patterns[:len(p.Patterns)-1] {
			next := m.NewLabel()
			m.pattern(alternative, subject, next)
			m.Jump(matched)
			m.Place(next)
		}
		m.pattern(p.Patterns[len(p.Patterns)-1], subject, fail)
		m.Place(matched)
	case *syntax.MatchSequence:
		m.sequencePattern(p, subject, fail)
	case *syntax.MatchMapping:
		m.JumpUnless(m.Derive(magic.IsMapping, subject, m.integer(len(p.Keys))), fail)
		keys := m.sequence(anywhere, vm.MakeTuple, p.Keys)
		m.parts(p.Patterns, m.Derive(magic.MatchKeys, subject, keys), fail)
		if p.Rest.Name != "" {
			m.Update(m.holderOf(p.Rest), magic.OtherKeys, subject, keys)
		}
	case *syntax.MatchClass:
		var names []string
		for _, keyword := range p.Keywords {
			names = append(names, keyword.Name)
		}
		values := m.Derive(magic.MatchClass, subject, m.expr(p.Class), m.integer(len(p.Patterns)), m.texts(names))
		m.parts(slices.Concat(p.Patterns, p.KeywordPatterns), values, fail)
	}
	m.Temporaries = mark
}

// parts matches the items of a tuple, and fails if it is None instead.
func (m *matcher) parts(patterns []syntax.Pattern, values vm.Operand, fail emit.Label) {
	m.jumpIfNone(values, fail)
	for i, pattern := range patterns {
		if !isWildcard(pattern) {
			m.pattern(pattern, m.Derive(magic.GetItem, values, m.integer(i)), fail)
		}
	}
}

func (m *matcher) sequencePattern(p *syntax.MatchSequence, subject vm.Operand, fail emit.Label) {
	count := len(p.Patterns)
	star := slices.IndexFunc(p.Patterns, func(part syntax.Pattern) bool { _, is := part.(*syntax.MatchStar); return is })
	m.JumpUnless(m.Derive(magic.IsSequence, subject, m.integer(count), m.constant(vm.Bool(star >= 0))), fail)
	// With *_ the subject is indexed, so that a long one is not copied.
	byIndex := star >= 0 && isWildcard(p.Patterns[star])
	items := subject
	if !byIndex && slices.ContainsFunc(p.Patterns, func(part syntax.Pattern) bool { return !isWildcard(part) }) {
		items = m.unpack(subject, count, star)
	}
	for i, part := range p.Patterns {
		if isWildcard(part) {
			continue
		}
		index := m.integer(i)
		if byIndex && i > star {
			index = m.Derive(magic.FromEnd, subject, m.integer(count-i))
		}
		m.pattern(part, m.Derive(magic.GetItem, items, index), fail)
	}
}
