package check

import (
	"math"

	"notional/analysis/flow"
	"notional/analysis/python/syntax"
)

// Python's values are laid out on flow's number line in regions. True and False are 1 and 0.
const (
	endless = int64(1) << 40 // stands for every number from there on; also the size of a region

	ticksPerUnit = 2000

	// floatZero+2n is the float n/1000, and floatZero+2n+1 is those between it and the next such.
	floatZero        = 4 * endless
	noneValue        = 6 * endless
	emptyText        = 7 * endless  // then the other strings that the program spells out
	emptyCollection  = 8 * endless  // then one value for each display
	firstMember      = 9 * endless  // functions and members of enumerations
	firstInstance    = 10 * endless // one value for each class
	firstFalsyObject = 11 * endless // the same, for its instances that count as false
	mostEnumerated   = 24           // how many values are worked out one by one
)

func region(first int64) flow.Set { return flow.Between(first, first+endless-1) }

var (
	integers                = flow.Between(-endless, endless)
	floats                  = flow.Between(floatZero-endless, floatZero+endless)
	infinity, minusInfinity = flow.Point(floatZero + endless), flow.Point(floatZero - endless)
	numbers                 = integers.Union(floats)
	booleans                = flow.Between(0, 1)
	naturals                = flow.Between(0, endless)
	positives               = flow.Between(1, endless)
	zero, one               = flow.Point(0), flow.Point(1)
	none                    = flow.Point(noneValue)
	texts                   = region(emptyText)
	collections             = region(emptyCollection)
	instances               = region(firstInstance).Union(region(firstFalsyObject))
	falsy                   = zero.Union(flow.Point(floatZero)).Union(none).Union(flow.Point(emptyText)).Union(flow.Point(emptyCollection)).Union(region(firstFalsyObject))
	truthy                  = flow.Everything.Without(falsy)
	notNone                 = flow.Everything.Without(none)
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
	if single && s.Within(floats) {
		return value%2 == 0 && value != floatZero+endless && value != floatZero-endless
	}
	return single && value != endless && value != -endless && s.Within(comparableValues)
}

func clamp(n int64) int64 { return min(max(n, -endless), endless) }

func floatValue(f float64) flow.Set {
	thousandths := math.Round(f * 1000)
	switch {
	case !(math.Abs(f) < float64(endless/ticksPerUnit)):
		return inTicks(endless-ticksPerUnit, endless*ticksPerUnit).Intersect(floats) // a literal has no sign
	case thousandths/1000 == f:
		return flow.Point(floatZero + 2*int64(thousandths))
	}
	return flow.Point(floatZero + 2*int64(math.Floor(f*1000)) + 1)
}

// bounds gives the ends of a set of numbers in ticks, the unit in which floats are laid out.
func bounds(s flow.Set) (low, high int64) {
	low, high = math.MaxInt64, math.MinInt64
	for _, part := range s {
		from, to := part.Low*ticksPerUnit, part.High*ticksPerUnit
		if part.Low > endless {
			from, to = part.Low-floatZero, part.High-floatZero
			from, to = unlessEndless(from, -endless*ticksPerUnit, min(from, 0), 0), unlessEndless(to, endless*ticksPerUnit, max(to, 0), 0)
		}
		low, high = min(low, from), max(high, to)
	}
	return low, high
}

const endlessTicks = 2 * endless * ticksPerUnit

// inTicks is the numbers between two such ends.
func inTicks(low, high int64) flow.Set {
	floor := func(ticks int64) int64 {
		return (ticks - (ticks%ticksPerUnit+ticksPerUnit)%ticksPerUnit) / ticksPerUnit
	}
	return flow.Between(clamp(-floor(-low)), clamp(floor(high))).Union(flow.Between(floatZero+clamp(low), floatZero+clamp(high)))
}

// equals is the values that are == to an exact one.
func equals(value flow.Set) flow.Set {
	if value.Within(numbers) {
		return inTicks(bounds(value)).Without(infinity).Without(minusInfinity)
	}
	return value
}

// ordered is the numbers that stand in one of the orders to some number of other.
func ordered(orders, other flow.Set) (result flow.Set) {
	low, high := bounds(other)
	if overlap(orders, flow.Point(-1)) {
		result = inTicks(-endlessTicks, high-1+high&1)
	}
	if overlap(orders, zero) {
		result = result.Union(inTicks(low, high))
	}
	if overlap(orders, one) {
		result = result.Union(inTicks(low+1-low&1, endlessTicks))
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
	case op == syntax.Mod && right.Within(positives) && !left.Within(texts) && !left.Within(floats):
		// An unknown left side is taken for an int, as `n % 2` nearly always means.
		return flow.Between(0, right[len(right)-1].High-1)
	case op == syntax.BitAnd && right.Within(naturals):
		return flow.Between(0, right[len(right)-1].High)
	case op == syntax.Add && left.Within(numbers) && right.Within(numbers):
		leftLow, leftHigh := bounds(left)
		low, high := bounds(right)
		return inTicks(unlessEndless(leftLow+low-1, -endlessTicks, leftLow, low), unlessEndless(leftHigh+high+1, endlessTicks, leftHigh, high))
	case op == syntax.Sub && left.Within(numbers) && right.Within(numbers):
		return arithmetic(syntax.Add, left, negated(right))
	case op == syntax.Mult && (left.Within(texts) || left.Within(collections)) && left.Within(truthy) && right.Within(positives):
		return collections.Union(texts).Intersect(truthy)
	case op == syntax.Add && left.Within(texts) && right.Within(texts):
		return joined(texts, left, right)
	case op == syntax.Add && (left.Within(collections) || right.Within(collections)):
		return joined(collections, left, right)
	case op == syntax.Mod && left.Within(texts):
		return joined(texts, left, left)
	}
	return notNone
}

func negated(s flow.Set) (result flow.Set) {
	for _, part := range s.Intersect(numbers) {
		if part.Low > endless {
			result = result.Union(flow.Between(2*floatZero-part.High, 2*floatZero-part.Low))
		} else {
			result = result.Union(flow.Between(-part.High, -part.Low))
		}
	}
	return result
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
