package generate

import (
	"math"
	"sort"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/method"
)

// testTails counts the draws beyond the claim's 0.001 and 0.999 quantiles, and gives the two-sided binomial p.
func testTails(draws []float64, law dist.Law) (seen int, expected, p float64) {
	low, high := law.Quantile(0.001, dist.Lower), law.Quantile(0.999, dist.Lower)
	chance := law.CDF(math.Nextafter(low, math.Inf(-1)), dist.Lower) + law.CDF(high, dist.TailOf(false, false))
	if law.Discrete() {
		chance = law.CDF(low-1, dist.Lower) + law.CDF(high, dist.TailOf(false, false))
	}
	for _, x := range draws {
		if x < low || x > high {
			seen++
		}
	}
	count := dist.Binomial.Must(float64(len(draws)), min(chance, 1))
	p = 2 * min(count.CDF(float64(seen), dist.Lower), count.CDF(float64(seen-1), dist.TailOf(false, false)))
	return seen, chance * float64(len(draws)), min(p, 1)
}

// testFit is the Kolmogorov-Smirnov test, or for a discrete law the chi-squared.
func testFit(draws []float64, law dist.Law) diag.Test {
	if !law.Discrete() {
		return diag.KS(draws, method.LawMarginal{Law: law}.CDF)
	}
	for _, x := range draws {
		if math.IsNaN(x) || math.IsInf(law.LogDensity(x), -1) {
			return diag.Test{Statistic: math.Inf(1)}
		}
	}
	_, counts, chances := countCells(draws, law)
	return diag.ChiSquared(counts, chances)
}

// countCells splits a discrete law into cells that each expect at least five draws. Cell i ends at tops[i], and the
// last takes all that is left.
func countCells(draws []float64, law dist.Law) (tops, counts, chances []float64) {
	least, below := max(5/float64(len(draws)), 1e-3), 0.0
	for below+2*least <= 1 {
		top := law.Quantile(below+least, dist.Lower)
		upTo := law.CDF(top, dist.Lower)
		if 1-upTo < least || upTo <= below {
			break
		}
		tops, chances, below = append(tops, top), append(chances, upTo-below), upTo
	}
	chances, counts = append(chances, 1-below), make([]float64, len(tops)+1)
	for _, x := range draws {
		counts[sort.SearchFloat64s(tops, x)]++
	}
	return append(tops, law.Quantile(below+(1-below)/100, dist.Lower)), counts, chances
}
