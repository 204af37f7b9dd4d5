package generate

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
)

// fitFigure shows what the test of a claim measures.
func fitFigure(name string, sorted []float64, law dist.Law) figure.Figure {
	n := float64(len(sorted))
	if law.Discrete() {
		tops, counts, chances := countCells(sorted, law)
		residuals, worst := make([]float64, len(tops)), 0
		for i, chance := range chances {
			if residuals[i] = (counts[i] - n*chance) / math.Sqrt(n*chance); math.Abs(residuals[i]) > math.Abs(residuals[worst]) {
				worst = i
			}
		}
		panel := figure.Plot(name+" (rare values pooled)", "(seen − expected) / √expected",
			figure.YSpan(figure.Truth, -2, 2).Named("usual range"), figure.BarsAt(figure.Draws, tops, residuals, 0.8).Named("draws"))
		panel.X.Integer = true
		reach := 1.1 * max(3, math.Abs(residuals[worst]))
		return panel.YRange(-reach, reach).Figure(fmt.Sprintf("Pearson residuals of %s against %s. The largest is %s, at %s.",
			name, law, figure.Number(residuals[worst]), figure.Number(tops[worst])))
	}
	chances, gaps, widest := make([]float64, len(sorted)), make([]float64, len(sorted)), 0.0
	for i, x := range sorted {
		chances[i] = law.CDF(x, dist.Lower)
		gaps[i] = (float64(i)+0.5)/n - chances[i]
		widest = max(widest, math.Abs(gaps[i])+0.5/n)
	}
	limit := 1.358 / (math.Sqrt(n) + 0.12 + 0.11/math.Sqrt(n)) // Stephens's form of Kolmogorov's 95% point
	chances, gaps = figure.ThinLine(chances, gaps, 1000)
	panel := figure.Plot("claimed distribution function at "+name, "empirical − claimed",
		figure.YSpan(figure.Truth, -limit, limit).Named("holds the whole curve 95% of the time"), figure.Line(figure.Draws, chances, gaps).Named("draws"))
	reach := 1.15 * max(limit, widest)
	return panel.XRange(0, 1).YRange(-reach, reach).Figure(fmt.Sprintf(
		"The empirical distribution function of %s differs from that of %s by at most %s. Chance would keep it within %s, 95%% of the time.",
		name, law, figure.Number(widest), figure.Number(limit)))
}

// tailFigure compares both tails on a log scale, where a histogram shows nothing.
func tailFigure(name string, sorted []float64, law dist.Law) figure.Figure {
	n := len(sorted)
	var x, seen, claimed []float64
	for _, at := range slices.Compact(figure.Pick(sorted, shownRanks(n))) {
		atMost, under := sort.Search(n, func(i int) bool { return sorted[i] > at }), sort.SearchFloat64s(sorted, at)
		atLeast := law.CDF(at, dist.TailOf(false, false))
		if law.Discrete() {
			atLeast += math.Exp(law.LogDensity(at))
		}
		x, seen = append(x, at), append(seen, float64(min(atMost, n-under))/float64(n))
		claimed = append(claimed, min(law.CDF(at, dist.Lower), atLeast))
	}
	panel := figure.Plot(name, "chance of a value this far out",
		figure.Line(figure.Truth, x, claimed).Loose().Named("claimed"), figure.Points(figure.Draws, x, seen).Named("draws"))
	panel.Y.Log = true
	far := diag.QuantileSorted(sorted, 0.999)
	return panel.Figure(fmt.Sprintf("Tail probabilities of %s on a log scale. One draw in 1,000 is above %s, where the claim puts a chance of %s.",
		name, figure.Number(far), figure.Number(law.CDF(far, dist.TailOf(false, false)))))
}
