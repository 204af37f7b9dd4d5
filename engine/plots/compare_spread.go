package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// calculated gives a rival's answer for a name that it has as a stat rather than as draws: quadrature's integral or
// mean, or the log evidence from importance weights. Its error is NaN unless it is a Monte Carlo error.
func (r Rival) calculated(name string) (estimate method.Estimate, found bool) {
	stats := r.Report.NumericStats()
	for _, key := range []string{name, "means." + name} {
		if estimate.Mean, found = stats[key]; found {
			break
		}
	}
	if estimate.Error = math.NaN(); stats[name+"Error"] > 0 {
		estimate.Error = stats[name+"Error"]
	}
	return estimate, found
}

// finals gives each replicate's answer for a name, whether it is an estimate or a stat.
func (r Rival) finals(name string) (finals []float64) {
	if r.has(name) {
		return FiniteOnly(r.Out.Finals(name))
	}
	for _, replicate := range r.Out.Replicates {
		if value, found := replicate.Stats[name]; found {
			finals = append(finals, value)
		}
	}
	return finals
}

func (r Rival) cost() float64 {
	if r.Out.Kind == method.Exact {
		return r.Report.NumericStats()["evaluations"]
	}
	return r.Out.Cost()
}

func compareCost(rivals []Rival, name string) figure.Figure {
	panel, truth := CostPanel(rivals[0].Out, name), rivals[0].Out.Exact(name)
	var endings []string
	for i, rival := range rivals {
		if !rival.has(name) {
			if answer, found := rival.calculated(name); found && truth.Known() && rival.Out.Kind == method.Exact {
				// The exact value is itself good to about this much.
				miss := max(math.Abs(answer.Mean-truth.X), 1e-10*math.Abs(truth.X))
				panel.Add(figure.Point(figure.Series(i), rival.cost(), miss).Named(rival.Label))
				endings = append(endings, rival.Label+" is within "+figure.Digits(miss, 2))
			}
			continue
		}
		c := CostOf(rival.Out, name)
		if len(c.Cost) == 0 {
			continue
		}
		if i == 0 {
			panel.Add(c.Guide())
		}
		panel.Add(figure.Line(figure.Series(i), c.Cost, c.Claimed).Named(rival.Label))
		endings = append(endings, fmt.Sprintf("%s reaches %s, with slope %s", rival.Label, figure.Digits(c.Claimed[len(c.Cost)-1], 2), figure.Digits(c.Slope(), 2)))
	}
	return panel.Figure("Each run's standard error against its evaluations of the target, on log scales: " + strings.Join(endings, "; ") + ".")
}

// compareSpread draws a box for each run's replicates.
func compareSpread(rivals []Rival, name string) figure.Figure {
	panel := figure.Plot(rivals[0].Out.Estimand(name), "")
	var spreads []string
	for i, rival := range rivals {
		finals := rival.finals(name)
		if len(finals) < 2 {
			continue
		}
		row, role, q := float64(len(panel.Y.Categories)), figure.Series(i), diag.Quantiles(finals, 0.025, 0.25, 0.5, 0.75, 0.975)
		beyond := slices.DeleteFunc(finals, func(x float64) bool { return x >= q[0] && x <= q[4] })
		panel.Add(figure.HIntervals(role, []float64{row}, q[:1], q[4:]), figure.Rects(role, q[1:2], []float64{row - 0.25}, q[3:4], []float64{row + 0.25}),
			figure.Segment(role, q[2], row-0.25, q[2], row+0.25).Bold(), figure.Points(role, beyond, slices.Repeat([]float64{row}, len(beyond))).Hollow())
		panel.Y.Categories = append(panel.Y.Categories, rival.Label)
		spreads = append(spreads, fmt.Sprintf("%s %s to %s", rival.Label, figure.Digits(q[0], 4), figure.Digits(q[4], 4)))
	}
	if truth := rivals[0].Out.Exact(name); truth.Known() {
		panel.Add(figure.VRule(figure.Truth, truth.X).Named("exact"))
	}
	return panel.YRange(-0.5, float64(len(spreads))-0.5).
		Figure("The final estimates of repeated runs, as boxes for the middle half and whiskers for the middle 95%: " + strings.Join(spreads, "; ") + ".")
}
