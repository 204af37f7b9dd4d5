package bayes

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
)

func (a *analysis) readTransform() *model.Function {
	f, text := a.job.Function("transform"), a.job.Settings.Text("transform")
	if a.m.Dim() != 1 || a.box[0].Discrete || f.Size() != 1 || f.Random() {
		panic(method.Refuse("transform", "Another scale needs one continuous unknown, and one number computed from it.").Hinting("For example: log(%s)", a.names[0]))
	}
	if a.proper() {
		ys := mapped(mapped(figure.Span(1e-5, 1-1e-5, 200), a.margin(0).Quantile), a.along(f.Value))
		if ys[0] > ys[len(ys)-1] {
			slices.Reverse(ys)
		}
		if slices.ContainsFunc(ys, math.IsNaN) || !slices.IsSorted(ys) || ys[0] == ys[len(ys)-1] {
			panic(method.Refuse("transform", "%s does not keep rising, or keep falling, over the posterior.", text).
				Hinting("To see its distribution, add it as an estimate and pick a sampler."))
		}
	}
	return f
}

// moved is a density on the other scale, as a function of the unknown: it is divided by the slope of the map.
func (a *analysis) moved(density func(float64) float64) func(float64) float64 {
	slope := []float64{0}
	return func(x float64) float64 {
		a.transform.Gradient(a.point(x), slope)
		if height := density(x) / math.Abs(slope[0]); !math.IsNaN(height) {
			return height
		}
		return 0
	}
}

func (a *analysis) movedRelief() relief {
	return reliefOf(a.margin(0), a.box[0], a.moved(a.margin(0).Density))
}

func (a *analysis) transformedStats(report *method.Report) {
	m, relief, to := a.margin(0), a.movedRelief(), a.along(a.transform.Value)
	carry := func(r region) []float64 { return slices.Sorted(slices.Values(mapped(r, to))) }
	highest, _ := relief.highest(m, a.level)
	mean, median, mode, tails := a.truth(exact.Accurate).Expect(a.transform)[0], to(m.Quantile(0.5)), to(relief.summit()), carry(equalTailed(m, a.level))
	report.Stat("transformed", "", map[string]any{"mean": mean.X, "median": median, "mode": mode, "equalTailed": tails, "highestDensity": carry(highest)})
	table := &report.Tables[0]
	table.Rows = append(table.Rows, []string{
		a.job.Settings.Text("transform"), cell(mean, 4), "–", cell(method.Known(median), 4), cell(method.Known(mode), 4), region(tails).String(), region(carry(highest)).String(),
	})
}

func (a *analysis) anotherScale() figure.Figure {
	m, v, to, text := a.margin(0), a.windows()[0], a.along(a.transform.Value), a.job.Settings.Text("transform")
	own, _ := a.threeCurves()
	relief := a.movedRelief()
	xs := slices.Sorted(slices.Values(append(places(&v, resolution), relief.xs...)))
	low, high := method.ShownRange(func(p float64) float64 {
		if to(m.Quantile(0.1)) > to(m.Quantile(0.9)) {
			p = 1 - p
		}
		return to(m.Quantile(p))
	})
	curve := func(role figure.Role, density func(float64) float64) figure.Mark {
		return figure.Line(role, mapped(xs, to), mapped(xs, a.moved(density)))
	}
	top := slices.Max(mapped(mapped(figure.Span(0.02, 0.98, 49), m.Quantile), relief.f))
	other := figure.Plot(text, "density", curve(figure.Truth, m.Density).Filled().Named("posterior")).XRange(low, high).YRange(0, 1.12*top)
	if own.Marks = own.Marks[:min(len(own.Marks), 2)]; a.m.HasData() {
		centre := m.Quantile(0.5)
		prior := func(x float64) float64 { return math.Exp(a.prior(a.point(x)) - a.prior(a.point(centre))) }
		unit := top / 3 / a.moved(prior)(centre)
		if proper := a.priorMargin(); proper != nil {
			unit = proper.Density(centre)
		}
		other.Add(curve(figure.Prior, func(x float64) float64 { return unit * prior(x) }).Named(own.Marks[1].Label))
	}
	mode, middle := a.accountOf(0, a.tier()).mode, median(m)
	own.Add(figure.VRule(figure.Neutral, middle).Named("median"), figure.VRule(figure.Proposal, mode).Dashed().Named("mode of "+v.Name))
	other.Add(figure.VRule(figure.Neutral, to(middle)).Named("median"), figure.VRule(figure.Proposal, to(mode)).Dashed().Named("mode of "+v.Name))
	return figure.Grid(fmt.Sprintf("The posterior of %s and of %s. The median, %s, maps to the median, %s. The mode maps to %s, and the mode on that scale is %s.",
		v.Name, text, figure.Number(middle), figure.Number(to(middle)), figure.Number(to(mode)), figure.Number(to(relief.summit()))), 0, own, other)
}
