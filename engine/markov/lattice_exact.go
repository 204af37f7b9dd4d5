package markov

import (
	"math"
	"math/bits"
	"slices"

	"montelab/internal/engine/special"
)

// mostTransferWork bounds the entries that the transfer matrix visits, and mostTransferStored those that it keeps.
const (
	mostTransferWork   = 5e6
	mostTransferStored = 1e6
)

// latticeTruth holds exact means. Where only symmetry gives them, pairs and logNormaliser are NaN.
type latticeTruth struct {
	sites                []float64
	pairs, logNormaliser float64
}

// solve gives nil if the lattice is too large and has no symmetry.
func (l *lattice) solve() *latticeTruth {
	states := math.Pow(2, float64(min(l.rows, l.cols)))
	firstLines := either(l.torus, states, 1)
	if stored := float64(l.sites) * states; stored <= mostTransferStored && stored*firstLines <= mostTransferWork {
		return l.transferAll(int(states), int(firstLines))
	}
	// Exchanging 0 and 1 everywhere changes no weight if a site with half of its neighbours at 1 has even odds.
	for site, alpha := range l.alpha {
		if math.Abs(alpha*math.Pow(l.beta, float64((1-l.zeroPairs)*int(l.degrees[site]))/2)-1) > 1e-13 {
			return nil
		}
	}
	return &latticeTruth{slices.Repeat([]float64{0.5}, l.sites), math.NaN(), math.NaN()}
}

// transferAll sums over the first line of a torus, which its last line has to meet.
func (l *lattice) transferAll(states, firstLines int) *latticeTruth {
	forward := tabulate(l.sites+1, func(int) []float64 { return make([]float64, states) })
	parts := tabulate(firstLines, func(first int) latticeTruth { return l.transfer(first, forward) })
	logs := tabulate(firstLines, func(first int) float64 { return parts[first].logNormaliser })
	all := &latticeTruth{sites: make([]float64, l.sites), logNormaliser: special.LogSumExp(logs)}
	for first, share := range fromLogs(logs) {
		for site, mean := range parts[first].sites {
			all.sites[site] += share * mean
		}
		all.pairs += share * parts[first].pairs
	}
	return all
}

// transfer adds the sites one at a time, line by line across the narrower side. A state holds the latest site of each
// column as a bit. One pass forward and one back give the mean of every site.
func (l *lattice) transfer(first int, forward [][]float64) (part latticeTruth) {
	width := min(l.rows, l.cols)
	siteOf := func(k int) int { return either(width == l.cols, k, k%width*l.cols+k/width) }
	moves := func(k int, visit func(state, next, value, pairs int, weight float64)) {
		col, alpha := k%width, l.alpha[siteOf(k)]
		before := either(k >= width, 1<<col, 0) | 1<<col>>1 | either(l.torus && col == width-1, 1, 0)
		wrapped := either(l.torus && k >= l.sites-width, 1<<col, 0)
		known := bits.OnesCount(uint(before)) + bits.OnesCount(uint(wrapped))
		for state, mass := range forward[k] {
			ones := bits.OnesCount(uint(state&before)) + bits.OnesCount(uint(first&wrapped))
			for value := range 2 {
				if pairs := l.pairsMade(uint8(value), ones, known); mass > 0 && (!l.torus || k >= width || value == first>>col&1) {
					visit(state, state&^(1<<col)|value<<col, value, pairs, either(value == 1, alpha, 1)*l.powers[pairs])
				}
			}
		}
	}
	forward[0][0] = 1
	for k := range l.sites {
		clear(forward[k+1])
		moves(k, func(state, next, _, _ int, weight float64) { forward[k+1][next] += forward[k][state] * weight })
		total := sum(forward[k+1])
		if part.logNormaliser += math.Log(total); total == 0 {
			return part
		}
		divide(forward[k+1], total)
	}
	part.sites = make([]float64, l.sites)
	later, back := slices.Repeat([]float64{1}, len(forward[0])), make([]float64, len(forward[0]))
	for k := l.sites - 1; k >= 0; k-- {
		var total, ones, made float64
		clear(back)
		moves(k, func(state, next, value, pairs int, weight float64) {
			back[state] += weight * later[next]
			mass := forward[k][state] * weight * later[next]
			total, ones, made = total+mass, ones+mass*float64(value), made+mass*float64(pairs)
		})
		part.sites[siteOf(k)], part.pairs = ones/total, part.pairs+made/total
		later, back = normalise(back), later
	}
	return part
}

func (l *lattice) exactMean(name string) (float64, bool) {
	i := slices.Index(latticeNames, name)
	if i < 0 || l.exact() == nil {
		return 0, false
	}
	truth := l.exact()
	mean := []float64{sum(truth.sites), truth.pairs, truth.sites[l.watched]}[i]
	return mean, !math.IsNaN(mean)
}
