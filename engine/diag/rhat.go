package diag

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// splitChains holds count half-chains of one length end to end, and after them the draws that fit in none.
type splitChains struct {
	all           []float64
	count, length int
	unequal       bool
}

func (s splitChains) size() int         { return s.count * s.length }
func (s splitChains) halves() []float64 { return s.all[:s.size()] }

func (s splitChains) anyConstant() bool {
	for i := range s.count {
		if constant(s.all[i*s.length : (i+1)*s.length]) {
			return true
		}
	}
	return false
}

// equalise drops empty chains and keeps the same number of last draws from the others.
func equalise(chains [][]float64) (equal [][]float64, n int) {
	for _, chain := range chains {
		if len(chain) > 0 && (n == 0 || len(chain) < n) {
			n = len(chain)
		}
	}
	equal = make([][]float64, 0, len(chains))
	for _, chain := range chains {
		if len(chain) > 0 {
			equal = append(equal, chain[len(chain)-n:])
		}
	}
	return equal, n
}

func (w *workspace) split(chains [][]float64) splitChains {
	equal, n := equalise(chains)
	all, half := resize(&w.values, total(chains))[:0], n/2
	for _, chain := range equal {
		all = append(append(all, chain[:half]...), chain[n-half:]...)
	}
	for _, chain := range chains {
		if extra := len(chain) - n; extra >= 0 {
			all = append(append(all, chain[:extra]...), chain[extra+half:extra+n-half]...)
		}
	}
	return splitChains{all, 2 * len(equal), half, len(all) != n*len(equal)}
}

// keepFirst filters, in place, a sorted sample down to the values that came from its first n positions.
func keepFirst(sorted []float64, order []uint64, n int) ([]float64, []uint64) {
	if n >= len(sorted) {
		return sorted, order
	}
	kept := 0
	for i, item := range order {
		if int(uint32(item)) < n {
			sorted[kept], order[kept] = sorted[i], item
			kept++
		}
	}
	return sorted[:kept], order[:kept]
}

// normalScores remembers the normal score of each whole and half rank up to the middle one, for one sample
// size. Zero marks a score not yet needed.
type normalScores struct {
	size  int
	table []float64
}

func (s *normalScores) forSize(n int) []float64 {
	table := resize(&s.table, n+2)
	if s.size != n {
		s.size = n
		clear(table)
	}
	return table
}

// rankNormalise gives each value's normal score, at the position that the value came from.
func (w *workspace) rankNormalise(sorted []float64, order []uint64) []float64 {
	n := len(sorted)
	z, table := resize(&w.scores, n), w.normal.forSize(n)
	var end int
	for start := 0; start < n; start = end {
		for end = start + 1; end < n && sorted[end] == sorted[start]; {
			end++
		}
		twiceRank, sign := start+end+1, 1.0
		if twiceRank > n+1 {
			twiceRank, sign = 2*(n+1)-twiceRank, -1
		}
		if table[twiceRank] == 0 {
			table[twiceRank] = mathext.NormalQuantile((float64(twiceRank)/2 - 0.375) / (float64(n) + 0.25))
		}
		score := sign * table[twiceRank]
		for _, item := range order[start:end] {
			z[uint32(item)] = score
		}
	}
	return z
}

// fold orders the distances from the middle by merging the two sides, which are in order already.
func (w *workspace) fold(sorted []float64, order []uint64, middle float64) ([]float64, []uint64) {
	n := len(sorted)
	distances, folded := resize(&w.distances, n), resize(&w.spare, n)
	left, right := 0, n-1
	for i := n - 1; i >= 0; i-- {
		below, above := middle-sorted[left], sorted[right]-middle
		if below > above {
			distances[i], folded[i] = below, order[left]
			left++
		} else {
			distances[i], folded[i] = above, order[right]
			right--
		}
	}
	return distances, folded
}

func splitRhat(x []float64, length int) float64 {
	means, within := make([]float64, len(x)/length), 0.0
	for i := range means {
		mean, v := meanVariance(x[i*length : (i+1)*length])
		means[i] = mean
		within += v / float64(len(means))
	}
	n := float64(length)
	return math.Sqrt((n*variance(means)/within + n - 1) / n)
}

// Rhat is the rank-normalised, folded, split R-hat of posterior.
func Rhat(chains [][]float64) float64 { return SummariseWithoutCoda(chains).Rhat }
