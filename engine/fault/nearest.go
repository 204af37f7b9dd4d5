package fault

import "strings"

// Nearest returns the candidate that name most likely misspells, or "" if none is close.
// The order of candidates does not matter.
func Nearest(name string, candidates []string) string {
	typed := []rune(strings.ToLower(name))
	best, bestDistance := "", 1+min(3, (len(typed)+1)/3)
	for _, candidate := range candidates {
		if candidate == name {
			continue
		}
		other := []rune(strings.ToLower(candidate))
		if len(other) == 0 || len(typed) == 0 || max(len(other)-len(typed), len(typed)-len(other)) > 3 {
			continue
		}
		distance := editDistance(typed, other)
		if distance < bestDistance || distance == bestDistance && best != "" && ranksBefore(name, candidate, best) {
			best, bestDistance = candidate, distance
		}
	}
	return best
}

// ranksBefore prefers the candidate that starts as name does, so that Gama finds Gamma and not gamma.
func ranksBefore(name, a, b string) bool {
	if sameA, sameB := a[0] == name[0], b[0] == name[0]; sameA != sameB {
		return sameA
	}
	return a < b
}

// editDistance counts insertions, deletions, substitutions and swaps of neighbours.
func editDistance(a, b []rune) int {
	before, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			cost := 1
			if a[i] == b[j] {
				cost = 0
			}
			row[j+1] = min(last[j]+cost, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
		before, last, row = last, row, before
	}
	return last[len(b)]
}
