package check

import (
	"slices"
	"strings"

	"notional/analysis/flow"
	"notional/analysis/internal/lazy"
	"notional/analysis/python/syntax"
)

// assumeOutcome assumes that a division, a look-up or a conversion to a number did or did not raise.
func (r *reasoner) assumeOutcome(operation syntax.Expr, raised bool, facts flow.Facts, out []flow.Facts) []flow.Facts {
	var fails, works bool
	switch e := operation.(type) {
	case *syntax.BinOp:
		left, right := r.evaluate(e.Left, facts), r.evaluate(e.Right, facts)
		divides := (e.Op == syntax.Div || e.Op == syntax.FloorDiv || e.Op == syntax.Mod) && !left.Within(texts)
		if divides && !raised {
			return r.restrict(e.Right, among(equals(zero), false), facts, out)
		}
		works = left.Within(numbers) && right.Within(numbers) && (!divides || !overlap(right, equals(zero))) && e.Op != syntax.Pow
		fails = e.Op == syntax.Add && (left.Within(texts) && right.Within(numbers) || left.Within(numbers) && right.Within(texts))
	case *syntax.Subscript:
		item, absent := r.lookUp(e, facts)
		fails, works = absent, item != nil
	case *syntax.Call:
		fails, works = r.converts(r.builtin(e.Func), r.evaluate(e.Args[0], facts))
	}
	if raised && works || !raised && fails {
		return out
	}
	return append(out, facts)
}

var (
	plainInteger = lazy.Pattern(`^ *[-+]?[0-9]{1,18} *$`)
	plainFloat   = lazy.Pattern(`^ *[-+]?[0-9]+\.[0-9]* *$`)
	// No number is spelt with one of these characters; the others include those of "infinity", "nan" and exponents.
	notNumeric = lazy.Pattern(`[b-dghj-mo-suvwxzB-DGHJ-MO-SUVWXZ!-*,/:-@]|^ *$|^[ten]+$`)
)

// converts tells whether int or float is sure to fail on all of these values, or to work on all.
func (r *reasoner) converts(builtin string, values flow.Set) (fails, works bool) {
	if values.Within(integers) || values.Within(none) || !values.Small(mostEnumerated) {
		return values.Within(none), values.Within(integers)
	}
	fails, works = true, true
	for value := range values.Values() {
		text, known := r.texts.at(flow.Point(value), emptyText)
		if !known && value != emptyText {
			return false, false
		}
		fractional := plainFloat().MatchString(text)
		works = works && (plainInteger().MatchString(text) || fractional && builtin == "float")
		fails = fails && (notNumeric().MatchString(text) || fractional && builtin == "int")
	}
	return fails, works
}

// lookUp finds the item of a display that a subscript gives, or that there is sure to be none.
func (r *reasoner) lookUp(e *syntax.Subscript, facts flow.Facts) (item syntax.Expr, absent bool) {
	container := r.evaluate(e.Value, facts)
	display, found := r.displays.at(container, emptyCollection)
	if _, isSlice := e.Index.(*syntax.Slice); isSlice || !found {
		return nil, !isSlice && container.Within(flow.Point(emptyCollection))
	}
	key := r.evaluate(e.Index, facts)
	if dict, ok := display.(*syntax.Dict); ok {
		return r.entry(dict, key)
	}
	items := elementsOf(display)
	index, single := key.Only()
	if !single || !key.Within(integers) || typeOfLiteral(display) == "set" {
		return nil, false
	}
	if index < 0 {
		index += int64(len(items))
	}
	if index < 0 || index >= int64(len(items)) {
		return nil, true
	}
	return items[index], false
}

// sliceValue tells whether a slice with known ends has items.
func (r *reasoner) sliceValue(whole syntax.Expr, slice *syntax.Slice, facts flow.Facts) flow.Set {
	shortest := r.length(whole, facts)[0].Low
	end := func(e syntax.Expr, absent int64) (int64, bool) {
		if e == nil {
			return absent, true
		}
		index, known := r.integerValue(e, facts).Only()
		if index < 0 {
			return index + shortest, known && absent > 0 // a start from the end moves as the whole grows
		}
		return min(index, shortest), known
	}
	from, fromKnown := end(slice.Lower, 0)
	to, toKnown := end(slice.Upper, shortest)
	if fromKnown && toKnown && from < to {
		return collections.Union(texts).Intersect(truthy)
	}
	return flow.Everything
}

// entry finds the value under a key in a dict display, or that there is sure to be none.
func (r *reasoner) entry(dict *syntax.Dict, key flow.Set) (value syntax.Expr, absent bool) {
	if len(dict.Keys) > mostEnumerated || !exact(key) {
		return nil, false
	}
	for i, written := range slices.Backward(dict.Keys) {
		candidate := r.evaluate(written, flow.Facts{})
		if !exact(candidate) {
			return nil, false
		}
		if overlap(equals(candidate), key) {
			return dict.Values[i], false
		}
	}
	return nil, true
}

// textMethodValue works out the commonest methods of a known ASCII string. It is nil for anything else.
func (r *reasoner) textMethodValue(call *syntax.Call, facts flow.Facts) flow.Set {
	method, ok := call.Func.(*syntax.Attribute)
	if !ok {
		return nil
	}
	receiver := r.evaluate(method.Value, facts)
	text, known := r.texts.at(receiver, emptyText)
	if !known && !receiver.Within(flow.Point(emptyText)) || len(text) > 256 || strings.ContainsFunc(text, func(c rune) bool { return c > '~' || c < ' ' && c != '\n' }) {
		return nil
	}
	if len(call.Args) == 1 {
		part, known := r.texts.at(r.evaluate(call.Args[0], facts), emptyText)
		switch {
		case known && method.Attr.Name == "startswith":
			return truthValue(strings.HasPrefix(text, part))
		case known && method.Attr.Name == "endswith":
			return truthValue(strings.HasSuffix(text, part))
		}
	}
	switch name := method.Attr.Name; {
	case len(call.Args) > 0:
	case name == "lower":
		return r.textValue(strings.ToLower(text))
	case name == "upper":
		return r.textValue(strings.ToUpper(text))
	case name == "strip":
		return r.textValue(strings.TrimSpace(text))
	case name == "isdigit":
		return truthValue(text != "" && strings.Trim(text, "0123456789") == "")
	}
	return nil
}

func truthValue(truth bool) flow.Set {
	if truth {
		return one
	}
	return zero
}
