package py

// Suggest picks the candidate that CPython would offer after "Did you mean", or "".
func Suggest(wrong string, candidates []string) string {
	const mostCandidates, longestName = 750, 40
	if len(candidates) >= mostCandidates || len(wrong) > longestName {
		return ""
	}
	best, bestCost := "", 1<<30
	for _, candidate := range candidates {
		if candidate == wrong || len(candidate) > longestName {
			continue
		}
		// At most a third of the letters involved may change.
		if cost := editCost(wrong, candidate); cost < bestCost && cost <= (len(wrong)+len(candidate)+3)*editPrice/6 {
			best, bestCost = candidate, cost
		}
	}
	return best
}

// editPrice is the cost of any edit but a change of case, which costs 1.
const editPrice = 2

func editCost(from, to string) int {
	row := make([]int, len(to)+1)
	for j := range row {
		row[j] = j * editPrice
	}
	for i := range len(from) {
		diagonal := row[0]
		row[0] += editPrice
		for j := range len(to) {
			replace := editPrice
			if lower := from[i] | ' '; from[i] == to[j] {
				replace = 0
			} else if lower == to[j]|' ' && 'a' <= lower && lower <= 'z' {
				replace = 1
			}
			diagonal, row[j+1] = row[j+1], min(diagonal+replace, row[j]+editPrice, row[j+1]+editPrice)
		}
	}
	return row[len(to)]
}
