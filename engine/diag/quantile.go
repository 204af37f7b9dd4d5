package diag

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/mathext"
)

// QuantileSorted is R's default (type 7) quantile of values in increasing order.
func QuantileSorted(sorted []float64, p float64) float64 {
	if len(sorted) == 0 || !(p >= 0 && p <= 1) {
		return nan
	}
	below, above, fraction := position(len(sorted), p)
	return between(sorted[below], sorted[above], fraction)
}

// position repeats R's arithmetic, since a draw that equals a quantile must fall on the same side of it.
func position(n int, p float64) (below, above int, fraction float64) {
	index := 1 + float64(float64(n-1)*p)
	return int(index) - 1, int(math.Ceil(index)) - 1, index - math.Floor(index)
}

func between(a, b, fraction float64) float64 {
	if a == b {
		return a
	}
	return float64((1-fraction)*a) + float64(fraction*b)
}

func median(sorted []float64) float64 { return QuantileSorted(sorted, 0.5) }

// Quantiles gives R's default (type 7) quantiles of values in any order, without sorting them all.
func Quantiles(x []float64, probs ...float64) []float64 {
	w := borrow()
	defer workspaces.Put(w)
	return w.quantiles(x, probs)
}

// quantiles counts the values into buckets and sorts only the buckets that hold a wanted rank.
func (w *workspace) quantiles(x, probs []float64) []float64 {
	out := make([]float64, len(probs))
	if len(x) < 256 || len(probs) > 32 {
		sorted, _ := w.sort(x)
		for i, p := range probs {
			if out[i] = QuantileSorted(sorted, p); len(x) > 0 && math.IsNaN(sorted[len(x)-1]) {
				out[i] = nan
			}
		}
		return out
	}
	width := uint(min(16, bits.Len(uint(len(x)))))
	low, shift, _ := keyRange(x, width)
	counts := resize(&w.buckets, 1<<width)
	clear(counts)
	hasNaN := false
	for _, v := range x {
		counts[(key(v)-low)>>(shift&63)]++
		hasNaN = hasNaN || v != v
	}
	ranks := make([]int, 2*len(probs))
	for i, p := range probs {
		if p >= 0 && p <= 1 {
			ranks[2*i], ranks[2*i+1], _ = position(len(x), p)
		}
	}
	kept := resize(&w.centred, keepBuckets(counts, ranks))[:0]
	for _, v := range x {
		if counts[(key(v)-low)>>(shift&63)] != 0 {
			kept = append(kept, v)
		}
	}
	sorted, _ := w.sort(kept)
	for i, p := range probs {
		if out[i] = nan; p >= 0 && p <= 1 && !hasNaN {
			_, _, fraction := position(len(x), p)
			out[i] = between(sorted[ranks[2*i]], sorted[ranks[2*i+1]], fraction)
		}
	}
	return out
}

// keepBuckets empties the buckets that hold none of the ranks, and renumbers the ranks among what is left.
func keepBuckets(counts []uint32, ranks []int) (kept int) {
	wanted, seen := append([]int(nil), ranks...), 0
	for b, count := range counts {
		if count == 0 {
			continue
		}
		needed := false
		for i, rank := range wanted {
			if rank >= seen && rank < seen+int(count) {
				ranks[i], needed = rank-seen+kept, true
			}
		}
		if seen += int(count); needed {
			kept += int(count)
		} else {
			counts[b] = 0
		}
	}
	return kept
}

// ShortestInterval is the shortest interval that holds the given share of sorted draws (coda's HPDinterval).
func ShortestInterval(sorted []float64, mass float64) (lower, upper float64) {
	n := len(sorted)
	if n < 2 || math.IsNaN(sorted[n-1]) {
		return nan, nan
	}
	gap, best := max(1, min(n-1, int(math.RoundToEven(float64(n)*mass)))), 0
	for i := range n - gap {
		if sorted[i+gap]-sorted[i] < sorted[best+gap]-sorted[best] {
			best = i
		}
	}
	return sorted[best], sorted[best+gap]
}

// QuantileESS is the effective sample size for estimating the p quantile (posterior's ess_quantile).
func QuantileESS(chains [][]float64, p float64) float64 {
	ess, _ := quantileError(chains, p)
	return ess
}

// QuantileMCSE is the Monte Carlo standard error of the p quantile (posterior's mcse_quantile).
func QuantileMCSE(chains [][]float64, p float64) float64 {
	_, mcse := quantileError(chains, p)
	return mcse
}

func quantileError(chains [][]float64, p float64) (ess, mcse float64) {
	w := borrow()
	defer workspaces.Put(w)
	draws := w.split(chains)
	if m := measure(draws.all); !m.finite() || m.high-m.low < epsilon || !(p >= 0 && p <= 1) {
		return nan, nan
	}
	sorted, _ := w.sort(draws.all)
	n := float64(len(sorted))
	ess = w.essBelow(draws, QuantileSorted(sorted, min(p, (n-0.5)/n)))
	return ess, QuantileMCSESorted(sorted, p, ess)
}

// QuantileMCSESorted is the standard error of the p quantile of sorted draws that are worth ess independent ones.
func QuantileMCSESorted(sorted []float64, p, ess float64) float64 {
	if len(sorted) == 0 || !(ess > 0 && p >= 0 && p <= 1) {
		return nan
	}
	n, a, b := float64(len(sorted)), ess*p+1, ess*(1-p)+1
	low := max(math.Floor(n*mathext.InvRegIncBeta(a, b, 0.1586553)), 1)
	high := min(math.Ceil(n*mathext.InvRegIncBeta(a, b, 0.8413447)), n)
	return (sorted[int(high)-1] - sorted[int(low)-1]) / 2
}

// RunningQuantiles gives, for each of probs, the quantile of x[:end] at each of the increasing ends.
// It sorts once, and then spends one pass on each end.
func RunningQuantiles(x []float64, ends []int, probs ...float64) [][]float64 {
	w := borrow()
	defer workspaces.Put(w)
	out := make([][]float64, len(probs))
	for i := range out {
		out[i] = make([]float64, len(ends))
	}
	sorted, order := w.sort(x)
	for j := len(ends) - 1; j >= 0; j-- {
		sorted, order = keepFirst(sorted, order, ends[j])
		for i, p := range probs {
			out[i][j] = QuantileSorted(sorted, p)
		}
	}
	return out
}
