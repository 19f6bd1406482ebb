package syntax

import (
	"slices"

	"notional/analysis/source"
)

// Only a star, yield, await, async, second keyword argument or __debug__ can make an expression
// invalid. The parser notes where these suspects stand, so that validation can pass over most statements.

// ParseAndValidate gives the results of Parse and of Validate, in less time than the two would take.
func ParseAndValidate(file *source.File) (module *Module, unparsed, invalid []*Error) {
	module, unparsed = Parse(file)
	v := newValidator(module)
	if len(unparsed) == 0 {
		slices.Sort(module.slabs.suspects)
		v.suspects = &suspects{offsets: module.slabs.suspects}
	}
	return module, unparsed, v.module(module)
}

// suspect notes the current token.
func (p *parser) suspect() { p.suspects = append(p.suspects, p.tokens[p.pos].Start) }

type suspects struct {
	offsets []int32 // in order
	next    int     // validation mostly goes in source order, so each search starts where the last ended
}

// within reports whether a span holds a suspect. Without a list of them, any span may.
func (s *suspects) within(span source.Span) bool {
	if s == nil {
		return true
	}
	for s.next > 0 && s.offsets[s.next-1] >= span.Start {
		s.next--
	}
	for s.next < len(s.offsets) && s.offsets[s.next] < span.Start {
		s.next++
	}
	return s.next < len(s.offsets) && s.offsets[s.next] < span.End
}
