package check

import (
	"slices"

	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

func (r *reasoner) assumeMatch(subject syntax.Expr, pattern syntax.Pattern, truth bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
	r.fuel--
	switch p := pattern.(type) {
	case *syntax.MatchValue:
		return r.assumeEqual(subject, p.Value, truth, false, facts, out)
	case *syntax.MatchSingleton:
		return r.assumeEqual(subject, p.Value, truth, true, facts, out)
	case *syntax.MatchAs:
		if p.Pattern != nil {
			return r.assumeMatch(subject, p.Pattern, truth, facts, out)
		}
	case *syntax.MatchOr:
		return r.chain(len(p.Patterns), true, truth, facts, out, func(i int) condition { return r.matching(subject, p.Patterns[i]) })
	case *syntax.MatchClass:
		if truth || allIrrefutable(p.Patterns) && allIrrefutable(p.KeywordPatterns) {
			return r.assumeInstance(subject, p.Class, truth, facts, out)
		}
	case *syntax.MatchSequence:
		return r.assumeSequence(subject, p, truth, facts, out)
	case *syntax.MatchMapping:
		return r.assumeMapping(subject, p, truth, facts, out)
	}
	if !truth && isIrrefutable(pattern) {
		return out
	}
	return append(out, facts)
}

func (r *reasoner) matching(subject syntax.Expr, pattern syntax.Pattern) condition {
	return func(truth bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
		return r.assumeMatch(subject, pattern, truth, facts, out)
	}
}

func allIrrefutable(patterns []syntax.Pattern) bool {
	for _, pattern := range patterns {
		if !isIrrefutable(pattern) {
			return false
		}
	}
	return true
}

// literalOf is the display that an expression is, or is known to hold, or nil.
func (r *reasoner) literalOf(e syntax.Expr, facts flow.Facts) syntax.Expr {
	if len(itemsOf(e)) > 0 && !hasStar(itemsOf(e)) && !slices.Contains(itemsOf(e), nil) {
		return e
	}
	if display, found := r.displays.at(r.evaluate(e, facts), emptyCollection); found && r.isSteady(display) {
		return display
	}
	return nil
}

func (r *reasoner) assumeSequence(subject syntax.Expr, p *syntax.MatchSequence, truth bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
	count := len(p.Patterns)
	star := slices.IndexFunc(p.Patterns, func(part syntax.Pattern) bool {
		_, starred := part.(*syntax.MatchStar)
		return starred
	})
	lengths := flow.Point(int64(count))
	if star >= 0 {
		lengths = flow.Between(int64(count-1), endless)
	}
	literal := r.literalOf(subject, facts)
	if kind := typeOfLiteral(literal); (kind == "list" || kind == "tuple") && flow.Point(int64(len(itemsOf(literal)))).Within(lengths) {
		parts := itemsOf(literal)
		return r.chain(count, false, truth, facts, out, func(i int) condition {
			if star >= 0 && i >= star {
				return r.matching(parts[max(0, len(parts)-count+i)], p.Patterns[i])
			}
			return r.matching(parts[i], p.Patterns[i])
		})
	}
	values := r.evaluate(subject, facts)
	// Where nothing says otherwise, what is matched against sequence patterns is taken for a sequence.
	if !truth && (!allIrrefutable(p.Patterns) || !overlap(values, collections) || typeOfLiteral(literal) == "dict" || typeOfLiteral(literal) == "set") {
		return append(out, facts)
	}
	if !truth {
		lengths = naturals.Without(lengths)
	}
	return r.relate("length", subject, subject, lengths.Intersect(r.lengthOfValue(values)), facts, out)
}

func (r *reasoner) assumeMapping(subject syntax.Expr, p *syntax.MatchMapping, truth bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
	dict, isDict := r.literalOf(subject, facts).(*syntax.Dict)
	if !isDict {
		return append(out, facts)
	}
	parts := make([]syntax.Expr, len(p.Keys))
	for i, key := range p.Keys {
		if parts[i], _ = r.entry(dict, r.evaluate(key, facts)); parts[i] == nil {
			return append(out, facts)
		}
	}
	return r.chain(len(parts), false, truth, facts, out, func(i int) condition { return r.matching(parts[i], p.Patterns[i]) })
}
