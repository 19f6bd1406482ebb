package syntax

import (
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"

	"notional/analysis/source"
)

// captures are the names that a pattern binds.
type captures map[string]bool

func (v *validator) match(s *Match) {
	v.expr(s.Subject)
	for i, clause := range s.Cases {
		v.pattern(clause.Pattern, captures{}, clause.Guard != nil || i == len(s.Cases)-1)
		v.expr(clause.Guard)
		v.statements(clause.Body)
	}
}

func (v *validator) capture(name string, at source.Span, bound captures) {
	if name == "" {
		return
	}
	if v.binds(name, at); bound[name] {
		v.fail(at, "To compare two parts, capture them under two names and add an if.", "multiple assignments to name '%s' in pattern", name)
	}
	bound[name] = true
}

// pattern checks one that may match everything only if it is the last that could be tried.
func (v *validator) pattern(pattern Pattern, bound captures, last bool) {
	switch p := pattern.(type) {
	case *MatchValue:
		if _, formatted := p.Value.(*JoinedStr); formatted {
			v.fail(p.Span, "", "patterns may only match literals and attribute lookups")
		}
	case *MatchStar:
		v.capture(p.Name.Name, p.Span, bound)
	case *MatchAs:
		switch {
		case p.Pattern != nil:
			v.pattern(p.Pattern, bound, last)
		case last:
		case p.Name.Name == "":
			v.fail(p.Span, "_ matches everything. Make it the last case.", "wildcard makes remaining patterns unreachable")
		default:
			v.fail(p.Span, "A plain name in a pattern is not compared: it matches everything and is assigned. To compare with a variable, add an if.",
				"name capture '%s' makes remaining patterns unreachable", p.Name.Name)
		}
		v.capture(p.Name.Name, p.Span, bound)
	case *MatchOr:
		v.alternatives(p, bound, last)
	case *MatchSequence:
		v.sequenceStars(p)
		v.subpatterns(p.Patterns, bound)
	case *MatchMapping:
		v.mappingKeys(p)
		v.subpatterns(p.Patterns, bound)
		v.capture(p.Rest.Name, p.Span, bound)
	case *MatchClass:
		seen := captures{}
		for i, keyword := range p.Keywords {
			at := p.KeywordPatterns[i].Range()
			if v.binds(keyword.Name, at); seen[keyword.Name] {
				v.fail(at, "", "attribute name repeated in class pattern: %s", keyword.Name)
			}
			seen[keyword.Name] = true
		}
		v.subpatterns(p.Patterns, bound)
		v.subpatterns(p.KeywordPatterns, bound)
	}
}

func (v *validator) subpatterns(patterns []Pattern, bound captures) {
	for _, pattern := range patterns {
		v.pattern(pattern, bound, true)
	}
}

func (v *validator) alternatives(p *MatchOr, bound captures, last bool) {
	var first captures
	for i, choice := range p.Patterns {
		names := captures{}
		if v.pattern(choice, names, last && i == len(p.Patterns)-1); i == 0 {
			first = names
		} else if !maps.Equal(first, names) {
			v.fail(p.Span, "The body must get the same variables whichever side of | matches.", "alternative patterns bind different names")
			break
		}
	}
	for _, name := range slices.Sorted(maps.Keys(first)) {
		v.capture(name, p.Span, bound)
	}
}

func (v *validator) sequenceStars(p *MatchSequence) {
	seen := false
	for i, pattern := range p.Patterns {
		if star, ok := pattern.(*MatchStar); ok {
			if seen {
				v.fail(p.Span, "", "multiple starred names in sequence pattern")
				return
			}
			if seen = true; i >= maxBeforeStar && star.Name.Name != "" {
				v.fail(p.Span, "", "too many expressions in star-unpacking sequence pattern")
			}
		}
	}
}

func (v *validator) mappingKeys(p *MatchMapping) {
	seen := map[literalKey]bool{}
	for _, key := range p.Keys {
		switch key.(type) {
		case *Attribute:
		case *JoinedStr:
			v.fail(p.Span, "", "mapping pattern keys may only match literals and attribute lookups")
		default:
			value, text := keyOf(key), Unparse(key)
			if _, sum := key.(*BinOp); sum {
				if text = strings.ReplaceAll(text, " ", ""); value.real != "0" {
					text = "(" + text + ")"
				} else {
					text = reprImaginary(value.imaginary)
				}
			}
			if text == "-0" {
				text = "0"
			}
			if seen[value] {
				v.fail(p.Span, "", "mapping pattern checks duplicate key (%s)", text)
			}
			seen[value] = true
		}
	}
}

// literalKey is equal for literals that Python holds equal, such as 1, 1.0 and True.
type literalKey struct {
	kind      ConstantKind
	real      string
	imaginary float64
}

func keyOf(e Expr) literalKey {
	switch e := e.(type) {
	case *UnaryOp:
		key := keyOf(e.Operand)
		if key.imaginary = -key.imaginary; key.real != "0" {
			key.real = "-" + key.real
		}
		return key
	case *BinOp:
		key := keyOf(e.Left)
		if key.imaginary = keyOf(e.Right).imaginary; e.Op == Sub {
			key.imaginary = -key.imaginary
		}
		return key
	case *Constant:
		number := new(big.Rat)
		switch {
		case e.Kind == ImaginaryConstant:
			return literalKey{IntConstant, "0", e.Float}
		case e.Kind == FloatConstant && math.IsInf(e.Float, 0):
			return literalKey{IntConstant, "inf", 0}
		case e.Kind == FloatConstant:
			number.SetFloat64(e.Float)
		case e.Kind == TrueConstant:
			number.SetInt64(1)
		case e.Big != nil:
			number.SetInt(e.Big)
		case e.Kind == IntConstant || e.Kind == FalseConstant:
			number.SetInt64(e.Int)
		default:
			return literalKey{e.Kind, e.Text, 0}
		}
		return literalKey{IntConstant, number.RatString(), 0}
	}
	return literalKey{}
}
