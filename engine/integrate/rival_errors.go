package integrate

import (
	"fmt"
	"math"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// offerRivalErrors sets the error of a self-normalised mean beside two shortcuts that are often used for it.
func offerRivalErrors(out *method.Output, report *method.Report) {
	name := out.Headlines()[0]
	n, summary := float64(out.Kept()), out.Summary(name)
	naive := summary.SD * summary.SD
	liu := naive * float64(len(out.Weights().Relative)) / out.Weights().ESS
	report.Stat("naiveVariance", "", naive)
	report.Stat("liuVariance", "", liu)
	report.Picture("rival-errors", "Three ways to judge the error", method.Further, func(method.View) figure.Figure {
		path := plots.PathOf(out, name)
		var marks []figure.Mark
		if len(out.Replicates) > 1 {
			draws := out.Replicates[0].Draws
			low, high, values := make([]float64, len(draws)), make([]float64, len(draws)), make([]float64, len(out.Replicates))
			for k := range draws {
				for r, replicate := range out.Replicates {
					values[r] = replicate.Paths[name][k]
				}
				ends := diag.Quantiles(values, 0.025, 0.975)
				low[k], high[k] = ends[0], ends[1]
			}
			marks = append(marks, figure.Band(figure.Draws, draws, low, high).Named("95% of repeated runs"))
		}
		centre, variances := summary.Mean, []float64{n * summary.MCSE * summary.MCSE, liu, naive}
		if truth := out.Exact(name); truth.Known() {
			centre = truth.X
		}
		for i, label := range []string{"delta method", "variance over ESS", "weights ignored"} {
			for _, side := range []float64{-1, 1} {
				edge := make([]float64, len(path.Draws))
				for k, draws := range path.Draws {
					edge[k] = centre + side*method.Z95*math.Sqrt(variances[i]/draws)
				}
				marks = append(marks, figure.Line(figure.Series(i+1), path.Draws, edge).Named(label))
			}
		}
		reach := method.Z95 * math.Sqrt(max(variances[0], liu)/n*30)
		panel := plots.RunningPanel(out, name, centre-reach, centre+reach, marks...)
		return panel.XRange(n/100, n).Figure(fmt.Sprintf("95%% bands for the %s. The variance per draw is %s by the delta method, %s from the effective sample size, and %s if the weights are ignored.",
			out.Estimand(name), figure.Number(variances[0]), figure.Number(liu), figure.Number(naive)))
	})
}
