package generate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
)

// offerQQ adds a Q-Q plot of the name on view: against its truth where that is known, and against a normal.
func offerQQ(out *method.Output, report *method.Report) {
	if out.Longest() < 2 {
		return
	}
	report.Picture("qq", "Q-Q plot", method.Further, func(view method.View) figure.Figure {
		name := out.Names[view.X]
		if truth := out.Marginal(name); truth != nil {
			return qqPlot(name, sortedDraws(out, name), truth, "exact")
		}
		return normalQQ(out, name)
	})
	report.Picture("normal-qq", "Normal Q-Q plot", method.Costly, func(view method.View) figure.Figure { return normalQQ(out, out.Names[view.X]) })
}

func normalQQ(out *method.Output, name string) figure.Figure {
	sorted := sortedDraws(out, name)
	normal, err := dist.Normal.New(diag.MeanSD(sorted))
	if err != nil {
		normal = dist.Normal.Must(0, 1)
	}
	return qqPlot(name, sorted, method.LawMarginal{Law: normal}, "normal")
}

func sortedDraws(out *method.Output, name string) []float64 {
	sorted := slices.DeleteFunc(slices.Clone(out.Pooled(name)), func(x float64) bool { return !figure.Finite(x) })
	diag.Sort(sorted)
	return sorted
}

// shownRanks picks ranks below n that are evenly spaced in their log odds, so that both tails are shown in full.
func shownRanks(n int) (ranks []int) {
	reach := math.Log(2 * float64(n))
	for _, logOdds := range figure.Span(-reach, reach, 240) {
		ranks = append(ranks, min(int(float64(n)/(1+math.Exp(-logOdds))), n-1))
	}
	return slices.Compact(ranks)
}

// qqPlot sets order statistics against quantiles, in the band where each falls 95% of the time.
func qqPlot(name string, sorted []float64, truth exact.Marginal, source string) figure.Figure {
	n := len(sorted)
	panel := figure.Plot(source+" quantile", "quantile of "+name)
	if n == 0 {
		return panel.Figure("No draw of " + name + " is a finite number.")
	}
	var x, y, low, high []float64
	outside := 0
	for _, rank := range shownRanks(n) {
		place := dist.Beta.Must(float64(rank+1), float64(n-rank))
		x, y = append(x, truth.Quantile((float64(rank)+0.5)/float64(n))), append(y, sorted[rank])
		least, most := truth.Quantile(place.Quantile(0.025, dist.Lower)), truth.Quantile(place.Quantile(0.975, dist.Lower))
		if low, high = append(low, least), append(high, most); sorted[rank] < least || sorted[rank] > most {
			outside++
		}
	}
	panel.Add(figure.Band(figure.Truth, x, low, high).Loose().Named("pointwise 95% band"), figure.Line(figure.Truth, x, x).Named(source),
		figure.Points(figure.Draws, x, y).Named("draws"))
	return panel.Figure(fmt.Sprintf("Quantiles of %s, from %s to %s, against %s quantiles from %s to %s. Of the %d points, %d are outside the pointwise 95%% band.",
		name, figure.Number(y[0]), figure.Number(y[len(y)-1]), source, figure.Number(x[0]), figure.Number(x[len(x)-1]), len(x), outside))
}
