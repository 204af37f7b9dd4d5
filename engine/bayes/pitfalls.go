package bayes

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/model"
	"montelab/internal/engine/special"
)

// growingMass integrates between limits that approach the ends of the support.
func (b *belief) growingMass() figure.Figure {
	const step, perDecade, decades = math.Ln10 / 50, 50, 10
	place, _, logSlope := b.unbounded()
	mass := func(t float64) float64 { return b.together(b.point(place(t))) + logSlope(t) }
	var logs []float64
	total := math.Inf(-1)
	for i := range perDecade * decades {
		t := (float64(i) + 0.5) * step
		if total = special.LogAddExp(total, special.LogAddExp(mass(t), mass(-t))); (i+1)%perDecade == 0 {
			logs = append(logs, total)
		}
	}
	masses := mapped(logs, func(log float64) float64 { return math.Exp(log - logs[0]) })
	panel := figure.Plot("tenfold steps of the limits towards the ends", "mass, relative to the first", figure.Line(figure.Truth, figure.Span(1, decades, decades), masses).WithDots())
	panel.X.Integer, panel.Y.Log = true, masses[decades-1] > 1000
	return panel.Figure(fmt.Sprintf("As the limits of %s widen from %v to %v, the mass between them grows %s times over and does not settle.", b.names[0],
		region{place(-math.Ln10), place(math.Ln10)}, region{place(-decades * math.Ln10), place(decades * math.Ln10)}, figure.Number(masses[decades-1])))
}

// censored tells whether any line gives censored data.
func (b *belief) censored() bool {
	return slices.ContainsFunc(b.m.Terms(), func(term model.Term) bool { return term.Family == "Censored" })
}

// lifelines shows which observations are censored, and what dropping them would do to the posterior.
func (b *belief) lifelines() figure.Figure {
	const mostLines = 60
	data, members := b.m.Observations(), b.m.Members(b.point(median(b.margin(0))), nil)
	v, start := b.windows()[0], min(0, slices.Min(data.Values))
	lines, reach := figure.Plot(data.Groups[0].Name, "observation"), (slices.Max(data.Values)-start)/8
	lines.Y.Integer, lines.Y.Reversed = true, true
	var complete []int
	for k, y := range data.Values {
		row, end := float64(k+1), figure.Points(figure.Neutral, []float64{y}, []float64{float64(k + 1)}).Named("observed")
		switch lower, upper := members.Bounds(k); {
		case members.Law(k) != nil && y >= upper && members.Law(k).Quantile(1, dist.Lower) > y:
			end = figure.Arrow(figure.Likelihood, y, row, y+reach, row).Named("censored")
		case members.Law(k) != nil && y <= lower && members.Law(k).Quantile(0, dist.Lower) < y:
			end = figure.Arrow(figure.Likelihood, y, row, y-reach, row).Named("censored")
		default:
			complete = append(complete, k)
		}
		if k < mostLines {
			lines.Add(figure.Segment(figure.Neutral, start, row, y, row).Faint(), end)
		}
	}
	description := fmt.Sprintf("%d of %d observations are censored. The posterior median of %s is %s", len(data.Values)-len(complete), len(data.Values),
		v.Name, figure.Number(median(b.margin(0))))
	without := b.alone(b.given(complete))
	if without == nil || data.Units != len(data.Values) {
		return lines.Figure(description + ".")
	}
	if low, high := without.Range(); !v.Whole {
		v.Low, v.High = min(v.Low, low), max(v.High, high)
	}
	with, dropped := trace(figure.Truth, &v, b.margin(0).Density), trace(figure.Rejected, &v, without.Density)
	return figure.Grid(description+", or "+figure.Number(median(without))+" if they are dropped.", 0, lines,
		densityPanel(&v, max(ceiling(with), ceiling(dropped)), with.Filled().Named("posterior"), dropped.Named("without the censored")))
}
