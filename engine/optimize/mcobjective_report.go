package optimize

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

func (g *integral) reviewWeights(out *method.Output, report *method.Report) {
	const fewDraws, quickTerms = 5, 10_000
	outcomes := g.outcomes(out)
	winner := g.winner(outcomes)
	best, own := outcomes[winner].best, g.newEstimator(g.job.NewChain(0, winner).Stream, true)
	own.at(best.x)
	report.Stat("ess", "Effective draws at the best point", own.worth())
	if negative := g.model.Negative(); negative != nil {
		report.Warn("negative-integrand", "The formula is negative in places, where it counts as 0. Add a constant to make it positive.")
	}
	if !(own.worth() >= fewDraws) {
		report.Warn("few-effective-draws", "The estimate at the best point rests on about %s of the %s draws. Take more, or move the proposal to where the latent unknowns lie at that point.",
			figure.Digits(own.worth(), 2), figure.Count(g.count))
	}
	if !g.job.Settings.Bool("shared") {
		report.Caution("fresh-draws", "With fresh draws the best value is partly luck, so it is too good and its place is unreliable. Share the draws.")
	}
	report.Assurance = "This is the optimum of an estimate. Change the seed to see how far it moves."
	var curves *estimates
	build := func(view method.View) *estimates {
		if i, _ := g.shown(view); curves == nil || curves.i != i {
			curves = g.drawCurves(i, best.x)
		}
		return curves
	}
	rank, terms := method.Featured, 1
	for _, group := range g.model.Observations().Groups {
		terms += group.Size
	}
	if g.count*terms > quickTerms {
		rank = method.Costly
	}
	report.Picture("estimates", "Shared draws and fresh draws", rank, func(view method.View) figure.Figure { return build(view).compared(g) })
	report.Picture("effective-draws", "Effective draws", rank, func(view method.View) figure.Figure { return build(view).effective(g) })
}

// estimates are several independent estimates of the objective along one unknown, with the others at the best point.
type estimates struct {
	i                    int
	xs, exact            []float64
	shared, fresh, worth [][]float64
}

func (g *integral) drawCurves(i int, through []float64) *estimates {
	const points, sharedCurves, freshCurves = 31, 4, 2
	side := g.framing(i, through, nil)
	c := &estimates{i: i, xs: figure.Span(side.low, side.high, points)}
	along := func(f func(x []float64) float64) []float64 {
		x, values := slices.Clone(through), make([]float64, points)
		for k := range values {
			x[i] = g.inside(i, c.xs[k])
			values[k] = f(x)
		}
		return values
	}
	for k := range sharedCurves + freshCurves {
		e := g.newEstimator(g.job.Stream(method.PurposeReport, k), k < sharedCurves)
		var worth []float64
		curve := along(func(x []float64) float64 {
			h := e.at(x)
			worth = append(worth, e.worth())
			return h
		})
		if e.shared {
			c.shared, c.worth = append(c.shared, curve), append(c.worth, worth)
		} else {
			c.fresh = append(c.fresh, curve)
		}
	}
	if truth := g.exactObjective(); truth != nil {
		c.exact = along(truth)
	}
	return c
}

func (c *estimates) compared(g *integral) figure.Figure {
	panel := func(title string, curves [][]float64) figure.Panel {
		panel := figure.Plot(g.names[c.i], g.label).Titled(title)
		for _, curve := range curves {
			panel.Add(figure.Line(figure.Draws, c.xs, curve).Named("estimates"))
		}
		if c.exact != nil {
			panel.Add(figure.Line(figure.Truth, c.xs, c.exact).Named("exact"))
		}
		return panel
	}
	fig := figure.Grid(fmt.Sprintf("Estimates of the objective along %s from %s draws each: %d curves whose points share their draws, and %d whose points do not.",
		g.names[c.i], figure.Count(g.count), len(c.shared), len(c.fresh)), 0, panel("Shared draws", c.shared), panel("Fresh draws", c.fresh))
	fig.ShareY = true
	return fig
}

func (c *estimates) effective(g *integral) figure.Figure {
	panel := figure.Plot(g.names[c.i], "effective draws, of "+figure.Count(g.count)).YRange(0, math.NaN())
	for _, worth := range c.worth {
		panel.Add(figure.Line(figure.Draws, c.xs, worth))
	}
	first := c.worth[0]
	return panel.Figure(fmt.Sprintf("How many draws each estimate really rests on. For one set it is %s at %s, %s in the middle and %s at %s.",
		figure.Digits(first[0], 2), figure.Number(c.xs[0]), figure.Digits(first[len(first)/2], 2), figure.Digits(first[len(first)-1], 2), figure.Number(c.xs[len(first)-1])))
}
