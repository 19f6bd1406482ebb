// Package spelling finds the name that another is likeliest a slip for.
package spelling

import "strings"

// Search keeps the closest of the candidates that it is shown.
type Search struct {
	// Best is empty while no candidate is close enough.
	Best  string
	name  string
	limit int
}

// For starts a search. The longer the name, the more may be wrong with it.
func For(name string) *Search {
	return &Search{name: name, limit: min(len(name)/3, 3)*editCost + editCost - 1}
}

// Consider weighs one candidate. Of two that are as close, the first stays.
func (s *Search) Consider(candidate string) {
	if distance := editDistance(s.name, candidate, s.limit); distance <= s.limit && distance > 0 {
		s.Best, s.limit = candidate, distance-1
	}
}

// WithinOneEdit reports whether two names differ by at most one slip.
func WithinOneEdit(a, b string) bool { return editDistance(a, b, editCost) <= editCost }

// editCost is the cost of adding, dropping, changing or swapping letters. A change of case costs 1.
const editCost = 4

// editDistance is the cost of turning a into b, or some number above limit.
func editDistance(a, b string, limit int) int {
	const longest = 48
	if strings.EqualFold(a, b) && a != b {
		return 1
	}
	if max(len(a), len(b)) > longest || max(len(a)-len(b), len(b)-len(a))*editCost > limit {
		return limit + 1
	}
	var rows [3][longest + 1]int
	for j := range len(b) + 1 {
		rows[0][j] = j * editCost
	}
	for i := 1; i <= len(a); i++ {
		row, above, twoAbove := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		row[0] = i * editCost
		least := row[0]
		for j := 1; j <= len(b); j++ {
			change := editCost
			if a[i-1] == b[j-1] {
				change = 0
			} else if a[i-1]|0x20 == b[j-1]|0x20 {
				change = 1
			}
			row[j] = min(above[j-1]+change, above[j]+editCost, row[j-1]+editCost)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], twoAbove[j-2]+editCost)
			}
			least = min(least, row[j])
		}
		if least > limit { // no later row costs less
			return least
		}
	}
	return rows[len(a)%3][len(b)]
}
