package check

import (
	"math"

	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

// Python's values are laid out on flow's number line in regions. True and False are 1 and 0.
const (
	endless = int64(1) << 40 // stands for every number from there on; also the size of a region

	fractionZero      = 4 * endless // fractionZero+n is the numbers between n and n+1
	noneValue         = 6 * endless
	emptyText         = 7 * endless  // then the other strings that the program spells out
	emptyCollection   = 8 * endless  // then one value for each display
	firstMember       = 9 * endless  // functions and members of enumerations
	firstInstance     = 10 * endless // one value for each class
	firstFalsyObject  = 11 * endless // the same, for its instances that count as false
	mostEnumerated    = 24           // how many values are worked out one by one
	largestExactFloat = float64(endless / 2)
)

func region(first int64) flow.Set { return flow.Between(first, first+endless-1) }

var (
	integers    = flow.Between(-endless, endless)
	fractions   = flow.Between(fractionZero-endless, fractionZero+endless)
	numbers     = integers.Union(fractions)
	booleans    = flow.Between(0, 1)
	naturals    = flow.Between(0, endless)
	positives   = flow.Between(1, endless)
	zero, one   = flow.Point(0), flow.Point(1)
	none        = flow.Point(noneValue)
	texts       = region(emptyText)
	collections = region(emptyCollection)
	instances   = region(firstInstance).Union(region(firstFalsyObject))
	falsy       = zero.Union(none).Union(flow.Point(emptyText)).Union(flow.Point(emptyCollection)).Union(region(firstFalsyObject))
	truthy      = flow.Everything.Without(falsy)
	notNone     = flow.Everything.Without(none)
	// comparable values are equal only if they are the same point.
	comparableValues = integers.Union(none).Union(texts).Union(flow.Point(emptyCollection)).Union(region(firstMember))
)

// The order of two values is -1, 0 or 1.
var ordersOf = map[syntax.Operator]flow.Set{
	syntax.Lt: flow.Point(-1), syntax.LtE: flow.Between(-1, 0), syntax.Gt: one, syntax.GtE: flow.Between(0, 1),
	syntax.Eq: zero, syntax.NotEq: flow.Point(-1).Union(one),
}

var allOrders = flow.Between(-1, 1)

func withTruth(truth bool) flow.Set {
	if truth {
		return truthy
	}
	return falsy
}

func overlap(a, b flow.Set) bool { return len(a.Intersect(b)) > 0 }

// exact reports whether a set is one value that equals nothing but itself.
func exact(s flow.Set) bool {
	value, single := s.Only()
	return single && value != endless && value != -endless && s.Within(comparableValues)
}

func clamp(n int64) int64 { return min(max(n, -endless), endless) }

func floatValue(f float64) flow.Set {
	switch floor := math.Floor(f); {
	case !(math.Abs(f) < largestExactFloat):
		return numbers
	case floor == f:
		// It equals an int without being one, so it also takes the fractions above.
		return flow.Point(int64(f)).Union(flow.Point(fractionZero + int64(f)))
	default:
		return flow.Point(fractionZero + int64(floor))
	}
}

// bounds gives the ends of a set of numbers in halves: 2n is n, and 2n+1 lies between n and n+1.
func bounds(s flow.Set) (low, high int64) {
	low, high = math.MaxInt64, math.MinInt64
	for _, part := range s {
		if part.Low > endless {
			low, high = min(low, 2*(part.Low-fractionZero)+1), max(high, 2*(part.High-fractionZero)+1)
		} else {
			low, high = min(low, 2*part.Low), max(high, 2*part.High)
		}
	}
	return low, high
}

// inHalves is the numbers between two such ends.
func inHalves(low, high int64) flow.Set {
	whole := flow.Between(clamp((low+1)>>1), clamp(high>>1))
	return whole.Union(flow.Between(fractionZero+clamp(low>>1), fractionZero+clamp((high-1)>>1)))
}

// ordered is the numbers that stand in one of the orders to some number of other.
func ordered(orders, other flow.Set) (result flow.Set) {
	low, high := bounds(other)
	if overlap(orders, flow.Point(-1)) {
		result = inHalves(-4*endless, high-1+high&1)
	}
	if overlap(orders, zero) {
		result = result.Union(other)
	}
	if overlap(orders, one) {
		result = result.Union(inHalves(low+1-low&1, 4*endless))
	}
	return result
}

// arithmetic gives what it can tell of `left op right`.
func arithmetic(op syntax.Operator, left, right flow.Set) flow.Set {
	switch {
	case len(left) == 0 || len(right) == 0:
		return flow.Everything
	case left.Within(integers) && right.Within(integers):
		return integerArithmetic(op, left, right)
	case op == syntax.Mod && right.Within(positives) && !left.Within(texts):
		// An unknown left side is taken for an int, as `n % 2` nearly always means.
		return flow.Between(0, right[len(right)-1].High-1)
	case op == syntax.BitAnd && right.Within(naturals):
		return flow.Between(0, right[len(right)-1].High)
	case (op == syntax.Add || op == syntax.Sub) && left.Within(numbers) && right.Within(numbers):
		leftLow, leftHigh := bounds(left)
		low, high := bounds(right)
		if op == syntax.Sub {
			low, high = -high, -low
		}
		return inHalves(unlessEndless(leftLow+low-leftLow&low&1, -4*endless, leftLow, low), unlessEndless(leftHigh+high+leftHigh&high&1, 4*endless, leftHigh, high))
	case op == syntax.Add && left.Within(texts) && right.Within(texts):
		return joined(texts, left, right)
	case op == syntax.Add && (left.Within(collections) || right.Within(collections)):
		return joined(collections, left, right)
	case op == syntax.Mod && left.Within(texts):
		return joined(texts, left, left)
	}
	return notNone
}

// unlessEndless is sum, or else limit if one of its parts had no end.
func unlessEndless(sum, limit, a, b int64) int64 {
	if max(a, -a, b, -b) >= endless {
		return limit
	}
	return sum
}

func joined(kind, left, right flow.Set) flow.Set {
	if left.Within(truthy) || right.Within(truthy) {
		return kind.Intersect(truthy)
	}
	return kind
}

func integerArithmetic(op syntax.Operator, left, right flow.Set) (result flow.Set) {
	const largestFactor = 1 << 19
	modest := flow.Between(-largestFactor, largestFactor)
	if b, single := right.Only(); single && left.Small(mostEnumerated) && left.Within(modest) && right.Within(modest) {
		for a := range left.Values() {
			result = result.Union(calculate(op, a, b))
		}
		return result
	}
	leftLow, leftHigh, low, high := left[0].Low, left[len(left)-1].High, right[0].Low, right[len(right)-1].High
	switch op {
	case syntax.Sub:
		low, high = -high, -low
		fallthrough
	case syntax.Add:
		return flow.Between(clamp(unlessEndless(leftLow+low, -endless, leftLow, low)), clamp(unlessEndless(leftHigh+high, endless, leftHigh, high)))
	case syntax.Mod:
		if low > 0 {
			return flow.Between(0, high-1)
		}
	case syntax.BitAnd:
		if low >= 0 {
			return flow.Between(0, high)
		}
	case syntax.Mult, syntax.FloorDiv:
		if low > 0 && leftLow > 0 && op == syntax.Mult {
			return positives
		} else if low >= 0 && leftLow >= 0 {
			return naturals
		}
	case syntax.Div, syntax.Pow:
		return numbers
	}
	return integers
}

func calculate(op syntax.Operator, a, b int64) flow.Set {
	switch {
	case op == syntax.Add:
		return flow.Point(a + b)
	case op == syntax.Sub:
		return flow.Point(a - b)
	case op == syntax.Mult:
		return flow.Point(a * b)
	case op == syntax.BitAnd:
		return flow.Point(a & b)
	case op == syntax.Mod && b != 0:
		return flow.Point((a%b + b) % b)
	case op == syntax.FloorDiv && b != 0:
		return flow.Point((a - (a%b+b)%b) / b)
	case op == syntax.Div || op == syntax.Pow:
		return numbers
	}
	return integers
}
